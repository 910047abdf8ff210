//! `cargo bench --bench repair`: how often, and how fast, an automaton or a regex with random slips is mended from its text.

#[path = "support/drawing.rs"]
mod drawing;

use drawing::{Drawing, Kind};
use fa_base::apply_edits;
use fa_core::{Budget, Code, Fix, NoImports, Verdict, check};
use fastrand::Rng;
use std::time::Instant;

const TRIALS: usize = 300;

fn automata(kind: Kind, states: usize, slips: usize, random: &mut Rng) -> String {
    let right = Drawing::random(kind, states, random);
    let mut wrong = right.clone();
    for _ in 0..slips {
        wrong.slip(random);
    }
    wrong.as_fa("Mine") + &right.as_fa("Model")
}

fn regex(symbols: usize, random: &mut Rng) -> String {
    if symbols == 1 {
        return ["a", "b", "a", "b", "a*", "b*"][random.usize(..6)].into();
    }
    let split = random.usize(1..symbols);
    let (left, right) = (regex(split, random), regex(symbols - split, random));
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
    let (mut wrong, place) = (right.clone(), random.usize(..right.len()));
    let (removed, added) = [(0, 1), (1, 0), (1, 1)][random.usize(..3)];
    wrong.replace_range(
        place..place + removed,
        &["a", "b", "*", "|"][random.usize(..4)][..added],
    );
    format!("regex Mine = /{wrong}/\nregex Model = /{right}/\n")
}

/// `declarations` gives Mine and Model. Only those for which the claim fails count.
fn row(name: &str, slips: usize, relation: &str, mut declarations: impl FnMut() -> String) {
    let (budget, mut mended, mut times) = (Budget::default(), 0, Vec::new());
    while times.len() < TRIALS {
        let text = format!(
            "alphabet {{a, b}}\n{}assert Mine {relation} Model",
            declarations()
        );
        let started = Instant::now();
        let report = check("", &text, &NoImports, &budget);
        let Some(failure) = report
            .diagnostics
            .iter()
            .find(|found| found.code == Code::ClaimFailed)
        else {
            continue;
        };
        times.push(started.elapsed().as_secs_f64() * 1e3);
        let is_good = |fix: &Fix| {
            let edits = 1 + fix.title.matches(", ").count() + fix.title.matches(" and ").count();
            let after = apply_edits(&text, &fix.edits);
            let keeps_model = after.ends_with(&text[text.find(" Model").unwrap()..]);
            edits <= slips
                && keeps_model
                && check("", &after, &NoImports, &budget).claims[0].verdict == Verdict::Holds
        };
        mended += usize::from(failure.fixes.first().is_some_and(is_good));
    }
    times.sort_by(f64::total_cmp);
    let (median, slowest) = (times[TRIALS / 2], times[TRIALS - 1]);
    println!(
        "| {name} | `{relation}` | {slips} | {mended} of {TRIALS} | {median:.1} | {slowest:.1} |"
    );
}

fn main() {
    println!(
        "\n| what | claim | slips | mended with no more edits | median ms | slowest ms |\n|---|---|--:|--:|--:|--:|"
    );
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
