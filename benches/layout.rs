//! `cargo bench --bench layout`: the diagrams of `fa` beside those of Graphviz, whose `dot` must be on the PATH.

#[path = "../tests/product/figure.rs"]
mod figure;

use fa_automata::Meter;
use fa_core::NoImports;
use fa_core::internal::eval;
use fa_core::internal::lower::{Purpose, Source, analyze};
use fa_formats::{Diagram, Picture, Places, Typesetter};
use figure::{Figure, Point, sampled};
use std::io::{Seek, Write};
use std::path::Path;
use std::process::Command;
use std::time::Instant;

type Outcome<T> = Result<T, Box<dyn std::error::Error>>;

/// The size of the type that `to_dot` asks for, in Graphviz's inches.
const GRAPHVIZ_EM: f64 = 13.0 / 72.0;

fn diagram(text: String) -> Outcome<Diagram> {
    let analysis = analyze(Source::new("", text), &NoImports, Purpose::Checking);
    let machine = eval::machine(
        &analysis,
        analysis.find("M").ok_or("no automaton M")?,
        &Meter::default(),
    )?;
    Ok(Diagram::new(&machine, false, 1000)?)
}

fn timed<T>(work: impl FnOnce() -> T) -> (T, f64) {
    let started = Instant::now();
    (work(), started.elapsed().as_secs_f64() * 1e3)
}

/// Reads Graphviz's `plain` format.
fn by_graphviz(diagram: &Diagram) -> Outcome<(Figure, f64)> {
    let mut input = tempfile::tempfile()?;
    input.write_all(diagram.to_dot(None).as_bytes())?;
    input.rewind()?;
    let (output, time) = timed(|| Command::new("dot").arg("-Tplain").stdin(input).output());
    let mut figure = Figure::default();
    for line in String::from_utf8(output?.stdout)?.lines() {
        let words = shlex::split(line).ok_or("a quote is not closed")?;
        let point =
            |at: usize| -> Outcome<Point> { Ok([words[at].parse()?, words[at + 1].parse()?]) };
        match words[0].as_str() {
            _ if words.get(1).is_some_and(|name| name.starts_with("start")) => {}
            "node" => figure
                .states
                .push((point(2)?, words[4].parse::<f64>()? / 2.0)),
            "edge" => {
                let count: usize = words[3].parse()?;
                let controls = (0..count)
                    .map(|index| point(4 + 2 * index))
                    .collect::<Outcome<Vec<Point>>>()?;
                let points = controls
                    .windows(4)
                    .step_by(3)
                    .flat_map(|four| sampled([four[0], four[1], four[2], four[3]]));
                figure.arrows.push((
                    [words[1][1..].parse()?, words[2][1..].parse()?],
                    points.collect(),
                ));
                let (label, [x, y]) = (&words[4 + 2 * count], point(5 + 2 * count)?);
                let [across, down] = [
                    0.2 * GRAPHVIZ_EM * label.chars().count() as f64,
                    0.4 * GRAPHVIZ_EM,
                ];
                figure
                    .labels
                    .push([[x - across, y - down], [x + across, y + down]]);
            }
            _ => {}
        }
    }
    Ok((figure, time))
}

fn print_row(tool: &str, results: &[Figure]) {
    let total = |count: fn(&Figure) -> usize| results.iter().map(count).sum::<usize>();
    let mut heights: Vec<f64> = results.iter().map(Figure::panel_height).collect();
    heights.sort_by(f64::total_cmp);
    println!(
        "| {tool} | {} | {} | {} | {:.1} | {:.1} | {:.1} |",
        total(Figure::collisions),
        total(Figure::struck_labels),
        total(Figure::crossings),
        heights[heights.len() / 2],
        heights[heights.len() * 9 / 10],
        heights[heights.len() - 1],
    );
}

fn print_times() -> Outcome<()> {
    println!("\n| states | fresh, ms | with one state new, ms | Graphviz, ms |\n|--:|--:|--:|--:|");
    let mut random = fastrand::Rng::with_seed(1);
    for count in [10, 30, 100] {
        let mut times = [Vec::new(), Vec::new(), Vec::new()];
        for _ in 0..9 {
            let row = |state| {
                format!(
                    "q{state}: a -> q{}, b -> q{}\n",
                    random.usize(..count),
                    random.usize(..count)
                )
            };
            let diagram = diagram(format!(
                "dfa M {{\nstart q0\naccept q1\n{}}}",
                (0..count).map(row).collect::<String>()
            ))?;
            times[2].push(by_graphviz(&diagram)?.1);
            let (picture, time) = timed(|| Picture::new(diagram, Typesetter::Svg));
            times[0].push(time);
            let mut places = picture.places(&Places::default());
            places.cells.pop_last();
            times[1]
                .push(timed(|| Picture::following(&places, picture.diagram, Typesetter::Svg)).1);
        }
        let [fresh, again, graphviz] = times.map(|mut times| {
            times.sort_by(f64::total_cmp);
            times[times.len() / 2]
        });
        println!("| {count} | {fresh:.0} | {again:.0} | {graphviz:.0} |");
    }
    Ok(())
}

fn main() -> Outcome<()> {
    let folder = Path::new(env!("CARGO_MANIFEST_DIR")).join("benches/to-regex");
    let (mut ours, mut theirs) = (Vec::new(), Vec::new());
    for row in std::fs::read_to_string(folder.join("peers.tsv"))?
        .lines()
        .skip(1)
    {
        let diagram = diagram(std::fs::read_to_string(
            folder.join(row.split('\t').next().unwrap_or(row)),
        )?)?;
        theirs.push(by_graphviz(&diagram)?.0);
        let picture = Picture::new(diagram, Typesetter::Svg);
        let ends = picture
            .diagram
            .edges
            .iter()
            .map(|edge| [edge.from.index(), edge.to.index()]);
        ours.push(Figure::new(&picture.layout, ends));
    }
    println!(
        "| | collisions | struck labels | crossings | median height | nine in ten | greatest |"
    );
    println!("|---|--:|--:|--:|--:|--:|--:|");
    print_row("fa", &ours);
    print_row("Graphviz", &theirs);
    print_times()
}
