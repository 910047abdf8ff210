//! How soon each exercise gets its automaton, or a proof that it has none.
//!
//! Run `cargo bench --bench exercises [-- [--each] [FILE.tsv]]`. The columns of the file are those
//! of `tests/exercises.tsv`.

use fa_automata::{Meter, minimal};
use fa_core::internal::eval;
use fa_core::internal::lower::{Purpose, Source, analyze};
use fa_core::internal::report::describe_proof;
use fa_core::{Budget, NoImports};
use fa_logic::{Settled, count_of_length};
use std::error::Error;
use std::time::{Duration, Instant};

type Fallible<T> = Result<T, Box<dyn Error>>;

const OWN_TABLE: &str = concat!(env!("CARGO_MANIFEST_DIR"), "/tests/exercises.tsv");

/// Languages that a description may refer to.
const GIVEN: &str =
    "regex Given = /0(01|110)*1(ε|00)/ over {0, 1}\nregex Other = /11(011)*/ over {0, 1}";

/// One row of the table: a language, and what is known of it.
struct Exercise<'a> {
    id: &'a str,
    symbols: Vec<&'a str>,
    description: &'a str,
    is_regular: bool,
    /// The size of the minimal complete DFA, or `-` if it is not given.
    index: &'a str,
    /// How many words there are of each length from 0 on, with spaces between.
    counts: &'a str,
}

/// What `fa` made of an exercise.
struct Attempt {
    milliseconds: f64,
    is_settled: bool,
    /// Whether nothing contradicts the table. To leave an exercise undecided is not wrong.
    is_right: bool,
    outcome: String,
}

impl<'a> Exercise<'a> {
    fn parse(line: &'a str) -> Fallible<Self> {
        let columns: Vec<&str> = line.split('\t').collect();
        let [id, symbols, description, regular, index, counts] = columns[..] else {
            return Err(format!("this row does not have six columns: {line}").into());
        };
        Ok(Exercise {
            id,
            symbols: symbols.split(',').collect(),
            description,
            is_regular: regular == "yes",
            index,
            counts,
        })
    }

    /// A file that declares the language as `L`.
    fn as_fa(&self) -> String {
        let quote = |symbol| format!("'{symbol}'");
        let quoted: Vec<String> = self.symbols.iter().map(quote).collect();
        let alphabet = quoted.join(", ");
        let description = self.description;
        format!("{GIVEN}\nalphabet {{{alphabet}}}\nlet L = {description}")
    }

    fn attempt(&self) -> Fallible<Attempt> {
        let text = self.as_fa();
        let patience = Duration::from_secs(if self.is_regular { 2 } else { 3 });

        let started = Instant::now();
        let meter = Meter::new(&Budget::new(patience, 2 << 30));
        let analysis = analyze(Source::new("", text), &NoImports, Purpose::Checking);
        let language = analysis
            .find("L")
            .filter(|&id| analysis.language(id).fault.is_none())
            .ok_or(format!("{} has an error", self.id))?;
        let settled = eval::automaton(&eval::set(&analysis, language, &meter)?, &meter);
        let milliseconds = started.elapsed().as_secs_f64() * 1e3;

        // Checking the answer is not timed, and does not draw on the exercise's budget.
        let (mut is_right, outcome) = match &settled {
            Ok(Settled::Found(nfa)) => {
                let dfa = minimal(nfa, &Meter::default())?;
                let index = dfa.complete_size(self.symbols.len()).to_string();
                let index_agrees = self.index == "-" || self.index == index;
                (self.is_regular && index_agrees, format!("{index} states"))
            }
            Ok(Settled::NotRegular(proof)) => {
                let alphabet = &analysis.language(language).alphabet;
                (!self.is_regular, describe_proof(alphabet, proof))
            }
            Err(stopped) => (true, format!("undecided: {stopped}")),
        };

        // The counts show whether the description was understood, even where it is not settled.
        let set = eval::set(&analysis, language, &Meter::default())?;
        for (length, expected) in (0..).zip(self.counts.split_whitespace()) {
            let count = count_of_length(&set, length, &Meter::default());
            is_right &= count.is_ok_and(|count| count.to_string() == expected);
        }

        Ok(Attempt {
            milliseconds,
            is_settled: settled.is_ok(),
            is_right,
            outcome,
        })
    }
}

#[derive(Default)]
struct Tally {
    rows: usize,
    wrong: usize,
    /// Of the rows that were settled.
    milliseconds: Vec<f64>,
}

impl Tally {
    fn add(&mut self, attempt: &Attempt) {
        self.rows += 1;
        self.wrong += usize::from(!attempt.is_right);
        if attempt.is_settled {
            self.milliseconds.push(attempt.milliseconds);
        }
    }

    fn print_row(self, name: &str) {
        let Tally {
            rows,
            wrong,
            mut milliseconds,
        } = self;
        milliseconds.sort_by(f64::total_cmp);

        let settled = milliseconds.len();
        let quick = milliseconds.partition_point(|&time| time <= 50.0);
        let median = milliseconds.get(settled / 2).unwrap_or(&0.0);
        let slowest = milliseconds.last().unwrap_or(&0.0);
        println!(
            "| {name} | {rows} | {settled} | {quick} | {wrong} | {median:.1} | {slowest:.0} |"
        );
    }
}

fn main() -> Fallible<()> {
    let shows_each = std::env::args().any(|argument| argument == "--each");
    let path = std::env::args().find(|argument| argument.ends_with(".tsv"));
    let table = std::fs::read_to_string(path.as_deref().unwrap_or(OWN_TABLE))?;

    let mut regular = Tally::default();
    let mut not_regular = Tally::default();
    for line in table.lines().skip(1) {
        let exercise = Exercise::parse(line)?;
        let attempt = exercise.attempt()?;

        if shows_each || !attempt.is_right || !attempt.is_settled {
            let warning = if attempt.is_right { "" } else { "WRONG: " };
            println!(
                "{:10} {:7.1} ms  {warning}{}",
                exercise.id, attempt.milliseconds, attempt.outcome
            );
        }
        if exercise.is_regular {
            regular.add(&attempt);
        } else {
            not_regular.add(&attempt);
        }
    }

    println!("| exercises | rows | settled | within 50 ms | wrong | median ms | slowest ms |");
    println!("|---|--:|--:|--:|--:|--:|--:|");
    regular.print_row("regular");
    not_regular.print_row("not regular");
    Ok(())
}
