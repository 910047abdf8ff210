//! `cargo bench --bench exercises [-- [--each] [FILE.tsv]]`: how soon each exercise gets its automaton, or a proof that it
//! has none. The columns of the file are those of `tests/exercises.tsv`.

use fa_automata::{Meter, minimal};
use fa_core::internal::eval;
use fa_core::internal::lower::{Purpose, Source, analyze};
use fa_core::internal::report::describe_proof;
use fa_core::{Budget, NoImports};
use fa_logic::{Settled, count_of_length};
use std::error::Error;
use std::time::{Duration, Instant};

const GIVEN: &str =
    "regex Given = /0(01|110)*1(ε|00)/ over {0, 1}\nregex Other = /11(011)*/ over {0, 1}";

#[derive(Default)]
struct Tally {
    rows: usize,
    wrong: usize,
    /// Of the rows that were settled.
    milliseconds: Vec<f64>,
}

fn main() -> Result<(), Box<dyn Error>> {
    let shows_each = std::env::args().any(|argument| argument == "--each");
    let own = concat!(env!("CARGO_MANIFEST_DIR"), "/tests/exercises.tsv").to_owned();
    let table = std::fs::read_to_string(
        std::env::args()
            .find(|argument| argument.ends_with(".tsv"))
            .unwrap_or(own),
    )?;
    let mut tallies = [
        ("regular", Tally::default()),
        ("not regular", Tally::default()),
    ];
    for line in table.lines().skip(1) {
        let [id, symbols, description, regular, index, counts] =
            line.split('\t').collect::<Vec<_>>()[..]
        else {
            return Err(format!("this row does not have six columns: {line}").into());
        };
        let is_regular = regular == "yes";
        let symbols: Vec<String> = symbols
            .split(',')
            .map(|symbol| format!("'{symbol}'"))
            .collect();
        let text = format!(
            "{GIVEN}\nalphabet {{{}}}\nlet L = {description}",
            symbols.join(", ")
        );

        let (started, meter) = (
            Instant::now(),
            Meter::new(&Budget::new(
                Duration::from_secs(if is_regular { 2 } else { 3 }),
                2 << 30,
            )),
        );
        let analysis = analyze(Source::new("", text), &NoImports, Purpose::Checking);
        let language = analysis
            .find("L")
            .filter(|&id| analysis.language(id).fault.is_none())
            .ok_or(format!("{id} has an error"))?;
        let settled = eval::automaton(&eval::set(&analysis, language, &meter)?, &meter);
        let milliseconds = started.elapsed().as_secs_f64() * 1e3;

        let (mut is_right, outcome) = match &settled {
            Ok(Settled::Found(nfa)) => {
                let found = minimal(nfa, &Meter::default())?
                    .complete_size(symbols.len())
                    .to_string();
                (
                    is_regular && ["-", &found].contains(&index),
                    format!("{found} states"),
                )
            }
            Ok(Settled::NotRegular(proof)) => (
                !is_regular,
                describe_proof(&analysis.language(language).alphabet, proof),
            ),
            Err(stopped) => (true, format!("undecided: {stopped}")),
        };
        let set = eval::set(&analysis, language, &Meter::default())?;
        for (length, count) in (0..).zip(counts.split_whitespace()) {
            is_right &= count_of_length(&set, length, &Meter::default())
                .is_ok_and(|found| found.to_string() == count);
        }
        if shows_each || !is_right || settled.is_err() {
            println!(
                "{id:10} {milliseconds:7.1} ms  {}{outcome}",
                if is_right { "" } else { "WRONG: " }
            );
        }
        let tally = &mut tallies[usize::from(!is_regular)].1;
        tally.rows += 1;
        tally.wrong += usize::from(!is_right);
        tally
            .milliseconds
            .extend(settled.is_ok().then_some(milliseconds));
    }
    println!(
        "| exercises | rows | settled | within 50 ms | wrong | median ms | slowest ms |\n|---|--:|--:|--:|--:|--:|--:|"
    );
    for (
        name,
        Tally {
            rows,
            wrong,
            mut milliseconds,
        },
    ) in tallies
    {
        milliseconds.sort_by(f64::total_cmp);
        let (settled, quick) = (
            milliseconds.len(),
            milliseconds.partition_point(|&time| time <= 50.0),
        );
        let [median, slowest] = [milliseconds.get(settled / 2), milliseconds.last()]
            .map(|time| time.copied().unwrap_or(0.0));
        println!(
            "| {name} | {rows} | {settled} | {quick} | {wrong} | {median:.1} | {slowest:.0} |"
        );
    }
    Ok(())
}
