//! `cargo bench --bench patterns -- FOLDER`: what real edits of patterns change, beside regexsolver.

use fa_base::fenced_pattern;
use fa_core::{Budget, Language};
use regexsolver::Term;
use regexsolver::execution_profile::ExecutionProfileBuilder;
use std::time::{Duration, Instant};

const LIMIT: Duration = Duration::from_secs(2);

/// Whether each lies within the other.
type Verdict = [bool; 2];

/// Its fastest of three runs, in milliseconds. Slow work runs once.
fn timed<T>(work: impl Fn() -> T) -> (T, f64) {
    let once = || {
        let started = Instant::now();
        (work(), started.elapsed().as_secs_f64() * 1e3)
    };
    let (result, first) = once();
    (
        result,
        if first > 100.0 {
            first
        } else {
            first.min(once().1).min(once().1)
        },
    )
}

/// `None` if it is not read, and `Some(None)` if it is not decided in time.
fn by_fa(head: &str, patterns: [&str; 2], flags: &str) -> Option<Option<Verdict>> {
    let budget = Budget::new(LIMIT, 2 << 30);
    let read = |pattern| {
        Language::from_text(
            &format!("let L = {head}{}{flags}", fenced_pattern(pattern)),
            "L",
            &budget,
        )
    };
    let (old, new) = (read(patterns[0]).ok()?, read(patterns[1]).ok()?);
    let is_within = |smaller: &Language, larger| {
        smaller
            .word_outside(larger, &budget)
            .ok()
            .map(|word| word.is_none())
    };
    Some(
        is_within(&old, &new)
            .zip(is_within(&new, &old))
            .map(Verdict::from),
    )
}

fn by_regexsolver(patterns: [&str; 2]) -> Option<Option<Verdict>> {
    ExecutionProfileBuilder::new()
        .execution_timeout(LIMIT.as_millis() as u64)
        .build()
        .run(|| {
            let (old, new) = (
                Term::from_pattern(patterns[0]).ok()?,
                Term::from_pattern(patterns[1]).ok()?,
            );
            Some(
                old.subset(&new)
                    .ok()
                    .zip(new.subset(&old).ok())
                    .map(Verdict::from),
            )
        })
}

fn quantile(times: &mut [f64], share: f64) -> f64 {
    times.sort_by(f64::total_cmp);
    times[((times.len() - 1) as f64 * share) as usize]
}

fn main() {
    let folder = std::env::args()
        .skip(1)
        .find(|argument| !argument.starts_with('-'))
        .expect("the folder of edits.jsonl");
    let text = std::fs::read_to_string(format!("{folder}/edits.jsonl")).unwrap();
    let rows: Vec<serde_json::Value> = text
        .lines()
        .map(|line| serde_json::from_str(line).unwrap())
        .collect();
    let (mut times, mut undecided) = (Vec::new(), 0);
    let (mut ours, mut theirs, mut unfinished, mut worst_loss) =
        (Vec::new(), Vec::new(), 0, 0.0f64);
    for row in &rows {
        let field = |name: &str| row[name].as_str().unwrap();
        let (patterns, mode) = (
            [field("old"), field("new")],
            if field("mode") == "whole" {
                ""
            } else {
                ".search"
            },
        );
        if let (Some(verdict), time) = timed(|| {
            by_fa(
                &format!("{}{mode}", field("dialect")),
                patterns,
                field("flags"),
            )
        }) {
            times.push(time);
            undecided += usize::from(verdict.is_none());
        }
        // regexsolver matches whole words in the syntax of Rust, so that is the question that both get.
        let ((own, own_time), (other, other_time)) = (
            timed(|| by_fa("rust", patterns, "")),
            timed(|| by_regexsolver(patterns)),
        );
        match (own, other) {
            (Some(own), Some(Some(other))) => {
                if own != Some(other) {
                    eprintln!("fa says {own:?} and regexsolver {other:?} of {patterns:?}");
                }
                ours.push(own_time);
                theirs.push(other_time);
                worst_loss = worst_loss.max(own_time - other_time);
            }
            (Some(Some(_)), Some(None)) => unfinished += 1,
            _ => {}
        }
    }
    println!(
        "\n| edits | read | decided both ways within 2 s | median ms | 99 in 100 | slowest ms |\n|--:|--:|--:|--:|--:|--:|"
    );
    let [median, most, slowest] = [0.5, 0.99, 1.0].map(|share| quantile(&mut times, share));
    println!(
        "| {} | {} | {} | {median:.1} | {most:.0} | {slowest:.0} |",
        rows.len(),
        times.len(),
        times.len() - undecided
    );

    println!(
        "\n| the {} pairs that both decide | total ms | median ms | slowest ms |\n|---|--:|--:|--:|",
        ours.len()
    );
    for (name, times) in [("fa", &mut ours), ("regexsolver", &mut theirs)] {
        let total: f64 = times.iter().sum();
        println!(
            "| {name} | {total:.0} | {:.2} | {:.0} |",
            quantile(times, 0.5),
            quantile(times, 1.0)
        );
    }
    println!(
        "\nfa is at most {worst_loss:.1} ms slower on a pair. regexsolver does not finish {unfinished} more."
    );
    for patterns in [[r"\w{1,255}", r"\w{1,254}"], [".{0,1000}", ".{0,999}"]] {
        let (own, other) = (
            timed(|| by_fa("rust", patterns, "")).1,
            timed(|| by_regexsolver(patterns)).1,
        );
        println!(
            "`{}` against `{}`: {own:.1} ms, and {other:.1} ms for regexsolver.",
            patterns[0], patterns[1]
        );
    }
}
