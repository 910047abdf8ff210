//! `cargo bench --bench to_regex [-- --each]`: the size of each regex against the best of four libraries.

use fa_automata::Meter;
use fa_automata::regex::{Effort, Style};
use fa_core::NoImports;
use fa_core::internal::eval;
use fa_core::internal::lower::{Purpose, Source, analyze};
use std::collections::BTreeMap;
use std::path::Path;
use std::time::Instant;

fn main() -> Result<(), Box<dyn std::error::Error>> {
    let folder = Path::new(env!("CARGO_MANIFEST_DIR")).join("benches/to-regex");
    let shows_each = std::env::args().any(|argument| argument == "--each");
    // For each group, each automaton's ratio and milliseconds.
    let mut groups: BTreeMap<&str, Vec<(f64, f64)>> = BTreeMap::new();
    let peers = std::fs::read_to_string(folder.join("peers.tsv"))?;
    for row in peers
        .lines()
        .skip(1)
        .map(|line| line.split('\t').collect::<Vec<_>>())
    {
        let (file, best): (&str, f64) = (row[0], row[1].parse()?);
        let started = Instant::now();
        let analysis = analyze(
            Source::new(file, std::fs::read_to_string(folder.join(file))?),
            &NoImports,
            Purpose::Checking,
        );
        let id = analysis.find("M").ok_or("no automaton M")?;
        let regex = eval::regex(&analysis, id, Effort::Full, &Meter::default())
            .map_err(|why| format!("{file}: {why}"))?;
        let result = (
            regex.size() as f64 / best,
            started.elapsed().as_secs_f64() * 1e3,
        );
        if shows_each {
            let text = Style::new(&analysis.language(id).alphabet, true, None).regex(&regex);
            println!(
                "{file:36} {:4} of {best:4} {:4.0} ms  {text:.70}",
                regex.size(),
                result.1
            );
        }
        for group in [file.split('/').next().unwrap_or(file), "all"] {
            groups.entry(group).or_default().push(result);
        }
    }
    println!(
        "| group | automata | geometric mean size | worst size | median ms | slowest ms |\n|---|--:|--:|--:|--:|--:|"
    );
    for (group, mut results) in groups {
        let mean =
            (results.iter().map(|(ratio, _)| ratio.ln()).sum::<f64>() / results.len() as f64).exp();
        let worst = results.iter().map(|&(ratio, _)| ratio).fold(0.0, f64::max);
        results.sort_by(|a, b| a.1.total_cmp(&b.1));
        let (median, slowest) = (results[results.len() / 2].1, results[results.len() - 1].1);
        println!(
            "| {group} | {} | {mean:.3} | {worst:.2} | {median:.0} | {slowest:.0} |",
            results.len()
        );
    }
    Ok(())
}
