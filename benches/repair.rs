//! How often, and how fast, an automaton or a regex with random slips is mended from its text.
//!
//! Run `cargo bench --bench repair`.

#[path = "support/drawing.rs"]
mod drawing;

use drawing::{Drawing, Kind};
use fa_base::apply_edits;
use fa_core::{Budget, Code, Fix, NoImports, Verdict, check};
use fastrand::Rng;
use std::time::Instant;

const TRIALS: usize = 300;

/// Declares a random automaton as `Model`, and a copy with slips as `Mine`.
fn automata(kind: Kind, states: usize, slips: usize, random: &mut Rng) -> String {
    let right = Drawing::random(kind, states, random);
    let mut wrong = right.clone();
    for _ in 0..slips {
        wrong.slip(random);
    }
    wrong.as_fa("Mine") + &right.as_fa("Model")
}

/// A random regex in which `a` and `b` occur this many times in all.
fn regex(symbols: usize, random: &mut Rng) -> String {
    if symbols == 1 {
        return ["a", "b", "a", "b", "a*", "b*"][random.usize(..6)].into();
    }

    let split = random.usize(1..symbols);
    let left = regex(split, random);
    let right = regex(symbols - split, random);
    match random.usize(..8) {
        0 => format!("({left}|{right})*"),
        1 => format!("({left}{right})*"),
        2..4 => format!("({left}|{right})"),
        _ => left + &right,
    }
}

/// One character is added, removed or changed. The result may be no regex.
fn regexes(symbols: usize, random: &mut Rng) -> String {
    let right = regex(symbols, random);

    let place = random.usize(..right.len());
    let (removed, added) = [(0, 1), (1, 0), (1, 1)][random.usize(..3)];
    let character = ["a", "b", "*", "|"][random.usize(..4)];
    let mut wrong = right.clone();
    wrong.replace_range(place..place + removed, &character[..added]);

    format!("regex Mine = /{wrong}/\nregex Model = /{right}/\n")
}

/// Whether a fix makes the claim hold, with no more edits than slips, and leaves `Model` alone.
fn mends(fix: &Fix, text: &str, slips: usize, budget: &Budget) -> bool {
    // The title lists the edits, as in "this, that and the other".
    let edits = 1 + fix.title.matches(", ").count() + fix.title.matches(" and ").count();
    let after = apply_edits(text, &fix.edits);
    let from_model_on = &text[text.find(" Model").unwrap()..];
    if edits > slips || !after.ends_with(from_model_on) {
        return false;
    }

    let report = check("", &after, &NoImports, budget);
    report.claims[0].verdict == Verdict::Holds
}

/// `declarations` gives Mine and Model. Only those for which the claim fails count.
fn row(name: &str, slips: usize, relation: &str, mut declarations: impl FnMut() -> String) {
    let budget = Budget::default();
    let mut mended = 0;
    let mut times = Vec::new();
    while times.len() < TRIALS {
        let declared = declarations();
        let text = format!("alphabet {{a, b}}\n{declared}assert Mine {relation} Model");

        let started = Instant::now();
        let report = check("", &text, &NoImports, &budget);
        let mut diagnostics = report.diagnostics.iter();
        let Some(failure) = diagnostics.find(|found| found.code == Code::ClaimFailed) else {
            continue;
        };
        times.push(started.elapsed().as_secs_f64() * 1e3);

        let first_fix = failure.fixes.first();
        if first_fix.is_some_and(|fix| mends(fix, &text, slips, &budget)) {
            mended += 1;
        }
    }

    times.sort_by(f64::total_cmp);
    let median = times[TRIALS / 2];
    let slowest = times[TRIALS - 1];
    println!(
        "| {name} | `{relation}` | {slips} | {mended} of {TRIALS} | {median:.1} | {slowest:.1} |"
    );
}

fn main() {
    println!("\n| what | claim | slips | mended with no more edits | median ms | slowest ms |");
    println!("|---|---|--:|--:|--:|--:|");

    let random = &mut Rng::with_seed(1);
    for (states, slips) in [(12, 1), (12, 3), (30, 3)] {
        row(&format!("a DFA of {states} states"), slips, "==", || {
            automata(Kind::Dfa, states, slips, random)
        });
    }
    for (relation, slips) in [("==", 1), ("==", 2), ("==", 3), ("<=", 1), ("<=", 2)] {
        row("an NFA of 8 states", slips, relation, || {
            automata(Kind::Nfa, 8, slips, random)
        });
    }
    row("an NFA of 3 to 7 states", 2, "==", || {
        automata(Kind::Nfa, random.usize(3..8), 2, random)
    });
    for relation in ["==", "<="] {
        row("a regex of 10 symbols", 1, relation, || regexes(10, random));
    }
}
