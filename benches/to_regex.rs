//! The size of each automaton's regex, against the best of four libraries.
//!
//! Run `cargo bench --bench to_regex [-- --each]`.

use fa_automata::Meter;
use fa_automata::regex::{Effort, Style};
use fa_core::NoImports;
use fa_core::internal::eval;
use fa_core::internal::lower::{Purpose, Source, analyze};
use std::collections::BTreeMap;
use std::path::Path;
use std::time::Instant;

/// One conversion of an automaton.
#[derive(Clone, Copy)]
struct Measure {
    /// The size of our regex, divided by the least of the libraries'.
    ratio: f64,
    milliseconds: f64,
}

fn print_row(group: &str, mut measures: Vec<Measure>) {
    let count = measures.len();
    let ratios = || measures.iter().map(|measure| measure.ratio);
    let sum_of_logarithms: f64 = ratios().map(f64::ln).sum();
    let mean = (sum_of_logarithms / count as f64).exp();
    let worst = ratios().fold(0.0, f64::max);

    measures.sort_by(|left, right| left.milliseconds.total_cmp(&right.milliseconds));
    let median = measures[count / 2].milliseconds;
    let slowest = measures[count - 1].milliseconds;
    println!("| {group} | {count} | {mean:.3} | {worst:.2} | {median:.0} | {slowest:.0} |");
}

fn main() -> Result<(), Box<dyn std::error::Error>> {
    let shows_each = std::env::args().any(|argument| argument == "--each");
    let folder = Path::new(env!("CARGO_MANIFEST_DIR")).join("benches/to-regex");
    let peers = std::fs::read_to_string(folder.join("peers.tsv"))?;

    let mut groups: BTreeMap<&str, Vec<Measure>> = BTreeMap::new();
    for line in peers.lines().skip(1) {
        let columns: Vec<&str> = line.split('\t').collect();
        let file = columns[0];
        let best: f64 = columns[1].parse()?;

        let started = Instant::now();
        let text = std::fs::read_to_string(folder.join(file))?;
        let analysis = analyze(Source::new(file, text), &NoImports, Purpose::Checking);
        let id = analysis.find("M").ok_or("no automaton M")?;
        let regex = eval::regex(&analysis, id, Effort::Full, &Meter::default())
            .map_err(|why| format!("{file}: {why}"))?;
        let size = regex.size();
        let milliseconds = started.elapsed().as_secs_f64() * 1e3;

        if shows_each {
            let text = Style::new(&analysis.language(id).alphabet, true, None).regex(&regex);
            println!("{file:36} {size:4} of {best:4} {milliseconds:4.0} ms  {text:.70}");
        }

        let measure = Measure {
            ratio: size as f64 / best,
            milliseconds,
        };
        let subfolder = file.split('/').next().unwrap_or(file);
        for group in [subfolder, "all"] {
            groups.entry(group).or_default().push(measure);
        }
    }

    println!("| group | automata | geometric mean size | worst size | median ms | slowest ms |");
    println!("|---|--:|--:|--:|--:|--:|");
    for (group, measures) in groups {
        print_row(group, measures);
    }
    Ok(())
}
