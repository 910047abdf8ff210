//! What real edits of patterns change, beside regexsolver.
//!
//! Run `cargo bench --bench patterns -- FOLDER`, where the folder holds `edits.jsonl`.

use fa_base::fenced_pattern;
use fa_core::{Budget, Language};
use regexsolver::Term;
use regexsolver::execution_profile::ExecutionProfileBuilder;
use std::time::{Duration, Instant};

const LIMIT: Duration = Duration::from_secs(2);

/// What a tool makes of an old pattern and a new one.
#[derive(Clone, Copy, Debug, PartialEq)]
enum Answer {
    /// One of the patterns is not read.
    Refused,
    /// They are read, but not compared in time.
    Undecided,
    Decided {
        old_within_new: bool,
        new_within_old: bool,
    },
}

impl Answer {
    /// From the two inclusions, each of which is `None` if it is undecided.
    fn new(old_within_new: Option<bool>, new_within_old: Option<bool>) -> Answer {
        match old_within_new.zip(new_within_old) {
            Some((old_within_new, new_within_old)) => Answer::Decided {
                old_within_new,
                new_within_old,
            },
            None => Answer::Undecided,
        }
    }
}

/// One line of `edits.jsonl`.
struct Edit {
    old: String,
    new: String,
    /// What stands before the pattern in `fa`, such as `python.search`.
    head: String,
    flags: String,
}

impl Edit {
    fn parse(line: &str) -> Edit {
        let row: serde_json::Value = serde_json::from_str(line).unwrap();
        let field = |name: &str| row[name].as_str().unwrap().to_owned();
        let mut head = field("dialect");
        if field("mode") != "whole" {
            head += ".search";
        }
        Edit {
            old: field("old"),
            new: field("new"),
            head,
            flags: field("flags"),
        }
    }

    fn patterns(&self) -> [&str; 2] {
        [&self.old, &self.new]
    }
}

/// Its fastest of three runs, in milliseconds. Slow work runs once.
fn timed(work: impl Fn() -> Answer) -> (Answer, f64) {
    let once = || {
        let started = Instant::now();
        let answer = work();
        (answer, started.elapsed().as_secs_f64() * 1e3)
    };

    let (answer, mut fastest) = once();
    if fastest <= 100.0 {
        for _ in 0..2 {
            let (_, time) = once();
            fastest = fastest.min(time);
        }
    }
    (answer, fastest)
}

fn by_fa(head: &str, [old, new]: [&str; 2], flags: &str) -> Answer {
    let budget = Budget::new(LIMIT, 2 << 30);
    let read = |pattern| {
        let text = format!("let L = {head}{}{flags}", fenced_pattern(pattern));
        Language::from_text(&text, "L", &budget)
    };
    let Ok(old) = read(old) else {
        return Answer::Refused;
    };
    let Ok(new) = read(new) else {
        return Answer::Refused;
    };

    let is_within = |smaller: &Language, larger: &Language| {
        let outside = smaller.word_outside(larger, &budget).ok()?;
        Some(outside.is_none())
    };
    Answer::new(is_within(&old, &new), is_within(&new, &old))
}

fn by_regexsolver([old, new]: [&str; 2]) -> Answer {
    let profile = ExecutionProfileBuilder::new()
        .execution_timeout(LIMIT.as_millis() as u64)
        .build();
    profile.run(|| {
        let Ok(old) = Term::from_pattern(old) else {
            return Answer::Refused;
        };
        let Ok(new) = Term::from_pattern(new) else {
            return Answer::Refused;
        };
        Answer::new(old.subset(&new).ok(), new.subset(&old).ok())
    })
}

fn quantile(times: &mut [f64], share: f64) -> f64 {
    times.sort_by(f64::total_cmp);
    times[((times.len() - 1) as f64 * share) as usize]
}

/// Each edit in its own dialect, which only `fa` reads.
#[derive(Default)]
struct Alone {
    /// Of the edits that were read.
    times: Vec<f64>,
    undecided: usize,
}

impl Alone {
    fn add(&mut self, edit: &Edit) {
        let (answer, time) = timed(|| by_fa(&edit.head, edit.patterns(), &edit.flags));
        if answer != Answer::Refused {
            self.times.push(time);
            self.undecided += usize::from(answer == Answer::Undecided);
        }
    }

    fn print(mut self, edits: usize) {
        let read = self.times.len();
        let decided = read - self.undecided;
        let [median, most, slowest] =
            [0.5, 0.99, 1.0].map(|share| quantile(&mut self.times, share));

        println!(
            "\n| edits | read | decided both ways within 2 s | median ms | 99 in 100 | slowest ms |"
        );
        println!("|--:|--:|--:|--:|--:|--:|");
        println!("| {edits} | {read} | {decided} | {median:.1} | {most:.0} | {slowest:.0} |");
    }
}

/// Both tools on the same question: whole words in the syntax of Rust, as regexsolver matches them.
#[derive(Default)]
struct Race {
    ours: Vec<f64>,
    theirs: Vec<f64>,
    /// How many pairs `fa` decides and regexsolver does not finish.
    unfinished: usize,
    /// The most milliseconds by which `fa` is slower on a pair.
    worst_loss: f64,
}

impl Race {
    fn add(&mut self, patterns: [&str; 2]) {
        let (own, own_time) = timed(|| by_fa("rust", patterns, ""));
        let (other, other_time) = timed(|| by_regexsolver(patterns));
        match (own, other) {
            (Answer::Refused, _) | (_, Answer::Refused) => {}
            (Answer::Undecided, Answer::Undecided) => {}
            (Answer::Decided { .. }, Answer::Undecided) => self.unfinished += 1,
            (_, Answer::Decided { .. }) => {
                if own != other {
                    eprintln!("fa says {own:?} and regexsolver {other:?} of {patterns:?}");
                }
                self.ours.push(own_time);
                self.theirs.push(other_time);
                self.worst_loss = self.worst_loss.max(own_time - other_time);
            }
        }
    }

    fn print(self) {
        let pairs = self.ours.len();
        println!("\n| the {pairs} pairs that both decide | total ms | median ms | slowest ms |");
        println!("|---|--:|--:|--:|");
        for (name, mut times) in [("fa", self.ours), ("regexsolver", self.theirs)] {
            let total: f64 = times.iter().sum();
            let median = quantile(&mut times, 0.5);
            let slowest = quantile(&mut times, 1.0);
            println!("| {name} | {total:.0} | {median:.2} | {slowest:.0} |");
        }

        println!(
            "\nfa is at most {:.1} ms slower on a pair. regexsolver does not finish {} more.",
            self.worst_loss, self.unfinished
        );
    }
}

fn main() {
    let folder = std::env::args()
        .skip(1)
        .find(|argument| !argument.starts_with('-'))
        .expect("the folder of edits.jsonl");
    let text = std::fs::read_to_string(format!("{folder}/edits.jsonl")).unwrap();
    let edits: Vec<Edit> = text.lines().map(Edit::parse).collect();

    let mut alone = Alone::default();
    let mut race = Race::default();
    for edit in &edits {
        alone.add(edit);
        race.add(edit.patterns());
    }
    alone.print(edits.len());
    race.print();

    // Long counted repetitions make large automata.
    for [old, new] in [[r"\w{1,255}", r"\w{1,254}"], [".{0,1000}", ".{0,999}"]] {
        let (_, own) = timed(|| by_fa("rust", [old, new], ""));
        let (_, other) = timed(|| by_regexsolver([old, new]));
        println!("`{old}` against `{new}`: {own:.1} ms, and {other:.1} ms for regexsolver.");
    }
}
