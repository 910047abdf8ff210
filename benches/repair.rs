//! `cargo bench --bench repair`: how often, and how fast, a DFA with random slips is mended from its text.

use fa_core::{Budget, NoImports, Verdict, check};
use fa_syntax::internal::apply_edits;
use fastrand::Rng;
use std::time::Instant;

const TRIALS: usize = 300;

#[derive(Clone)]
struct Exercise {
    start: usize,
    accepting: Vec<bool>,
    rows: Vec<[usize; 2]>,
}

impl Exercise {
    /// The move of each state on `a` goes to the next, so that all are reached.
    fn new(states: usize, random: &mut Rng) -> Exercise {
        let rows = (0..states)
            .map(|state| [if state + 1 < states { state + 1 } else { random.usize(..states) }, random.usize(..states)])
            .collect();
        Exercise { start: 0, accepting: (0..states).map(|_| random.usize(..3) == 0).collect(), rows }
    }

    fn slip(&mut self, random: &mut Rng) {
        let (state, other) = (random.usize(..self.rows.len()), random.usize(..self.rows.len()));
        match random.usize(..10) {
            0 => self.start = state,
            1..4 => self.accepting[state] ^= true,
            _ => self.rows[state][random.usize(..2)] = other,
        }
    }

    fn text(&self, name: &str) -> String {
        let accepting: Vec<String> =
            (0..self.rows.len()).filter(|&state| self.accepting[state]).map(|state| format!("q{state}")).collect();
        let rows: String =
            self.rows.iter().enumerate().map(|(state, [a, b])| format!("q{state}: a -> q{a}, b -> q{b}\n")).collect();
        format!("dfa {name} {{\nstart q{}\naccept {{{}}}\n{rows}}}\n", self.start, accepting.join(", "))
    }
}

fn main() {
    println!(
        "\n| states | slips | mended with no more edits than slips | median ms | slowest ms |\n|--:|--:|--:|--:|--:|"
    );
    let (mut random, budget) = (Rng::with_seed(1), Budget::default());
    for (states, slips) in [(12, 1), (12, 2), (12, 3), (30, 1), (30, 2), (30, 3)] {
        let (mut mended, mut times) = (0, Vec::new());
        while times.len() < TRIALS {
            let right = Exercise::new(states, &mut random);
            let mut wrong = right.clone();
            (0..slips).for_each(|_| wrong.slip(&mut random));
            let text = wrong.text("Mine") + &right.text("Model") + "assert Mine == Model";
            let started = Instant::now();
            let report = check("", &text, &NoImports, &budget);
            let Some(failure) = report.diagnostics.iter().find(|found| found.code == fa_core::Code::ClaimFailed) else {
                continue;
            };
            times.push(started.elapsed().as_secs_f64() * 1e3);
            let is_good = |fix: &fa_core::Fix| {
                let edits = 1 + fix.title.matches(", ").count() + fix.title.matches(" and ").count();
                edits <= slips
                    && check("", &apply_edits(&text, &fix.edits), &NoImports, &budget).claims[0].verdict
                        == Verdict::Holds
            };
            mended += usize::from(failure.fixes.first().is_some_and(is_good));
        }
        times.sort_by(f64::total_cmp);
        println!("| {states} | {slips} | {mended} of {TRIALS} | {:.1} | {:.1} |", times[TRIALS / 2], times[TRIALS - 1]);
    }
}
