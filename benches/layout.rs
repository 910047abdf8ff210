//! The diagrams of `fa` beside those of Graphviz.
//!
//! Run `cargo bench --bench layout`, with Graphviz's `dot` on the PATH.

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

/// The diagram of the automaton `M` in a text.
fn diagram(text: String) -> Outcome<Diagram> {
    let analysis = analyze(Source::new("", text), &NoImports, Purpose::Checking);
    let id = analysis.find("M").ok_or("no automaton M")?;
    let machine = eval::machine(&analysis, id, &Meter::default())?;
    Ok(Diagram::new(&machine, false, 1000)?)
}

/// The result of some work, and its milliseconds.
fn timed<T>(work: impl FnOnce() -> T) -> (T, f64) {
    let started = Instant::now();
    let result = work();
    (result, started.elapsed().as_secs_f64() * 1e3)
}

/// Graphviz's drawing, and its milliseconds.
fn by_graphviz(diagram: &Diagram) -> Outcome<(Figure, f64)> {
    let mut input = tempfile::tempfile()?;
    input.write_all(diagram.to_dot(None).as_bytes())?;
    input.rewind()?;

    let (output, time) = timed(|| Command::new("dot").arg("-Tplain").stdin(input).output());
    let plain = String::from_utf8(output?.stdout)?;
    Ok((read_plain(&plain)?, time))
}

/// Reads Graphviz's `plain` format.
fn read_plain(plain: &str) -> Outcome<Figure> {
    let mut figure = Figure::default();
    for line in plain.lines() {
        let words = shlex::split(line).ok_or("a quote is not closed")?;

        // Graphviz draws a start arrow as an edge from a node of its own. Neither is measured.
        if words.get(1).is_some_and(|name| name.starts_with("start")) {
            continue;
        }

        if words[0] == "node" {
            // node NAME X Y WIDTH …
            let width: f64 = words[4].parse()?;
            figure.states.push((point_at(&words, 2)?, width / 2.0));
        } else if words[0] == "edge" {
            add_edge(&mut figure, &words)?;
        }
    }
    Ok(figure)
}

fn point_at(words: &[String], index: usize) -> Outcome<Point> {
    Ok([words[index].parse()?, words[index + 1].parse()?])
}

/// Reads `edge FROM TO COUNT X₁ Y₁ … LABEL X Y …`. A node's name is a letter and its number.
fn add_edge(figure: &mut Figure, words: &[String]) -> Outcome<()> {
    let from = words[1][1..].parse()?;
    let to = words[2][1..].parse()?;
    let count: usize = words[3].parse()?;
    let controls = (0..count)
        .map(|index| point_at(words, 4 + 2 * index))
        .collect::<Outcome<Vec<Point>>>()?;

    // Each cubic curve starts at the last control point of the one before.
    let curves = controls.windows(4).step_by(3);
    let points = curves.flat_map(|four| sampled([four[0], four[1], four[2], four[3]]));
    figure.arrows.push(([from, to], points.collect()));

    // Only a label's centre is given, so its size is estimated.
    let label = &words[4 + 2 * count];
    let [x, y] = point_at(words, 5 + 2 * count)?;
    let across = 0.2 * GRAPHVIZ_EM * label.chars().count() as f64;
    let down = 0.4 * GRAPHVIZ_EM;
    figure
        .labels
        .push([[x - across, y - down], [x + across, y + down]]);
    Ok(())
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

fn random_dfa(states: usize, random: &mut fastrand::Rng) -> String {
    let mut text = String::from("dfa M {\nstart q0\naccept q1\n");
    for state in 0..states {
        let on_a = random.usize(..states);
        let on_b = random.usize(..states);
        text += &format!("q{state}: a -> q{on_a}, b -> q{on_b}\n");
    }
    text + "}"
}

fn median(mut times: Vec<f64>) -> f64 {
    times.sort_by(f64::total_cmp);
    times[times.len() / 2]
}

fn print_times() -> Outcome<()> {
    println!("\n| states | fresh, ms | with one state new, ms | Graphviz, ms |\n|--:|--:|--:|--:|");
    let mut random = fastrand::Rng::with_seed(1);
    for states in [10, 30, 100] {
        let mut fresh = Vec::new();
        let mut again = Vec::new();
        let mut graphviz = Vec::new();
        for _ in 0..9 {
            let diagram = diagram(random_dfa(states, &mut random))?;
            let (_, time) = by_graphviz(&diagram)?;
            graphviz.push(time);

            let (picture, time) = timed(|| Picture::new(diagram, Typesetter::Svg));
            fresh.push(time);

            // A state whose place is forgotten counts as new.
            let mut places = picture.places(&Places::default());
            places.cells.pop_last();
            let (_, time) = timed(|| Picture::following(&places, picture.diagram, Typesetter::Svg));
            again.push(time);
        }

        let [fresh, again, graphviz] = [fresh, again, graphviz].map(median);
        println!("| {states} | {fresh:.0} | {again:.0} | {graphviz:.0} |");
    }
    Ok(())
}

fn main() -> Outcome<()> {
    // The automata are those of the benchmark `to_regex`.
    let folder = Path::new(env!("CARGO_MANIFEST_DIR")).join("benches/to-regex");
    let table = std::fs::read_to_string(folder.join("peers.tsv"))?;

    let mut ours = Vec::new();
    let mut theirs = Vec::new();
    for row in table.lines().skip(1) {
        let file = row.split('\t').next().unwrap_or(row);
        let diagram = diagram(std::fs::read_to_string(folder.join(file))?)?;
        let (figure, _) = by_graphviz(&diagram)?;
        theirs.push(figure);

        let picture = Picture::new(diagram, Typesetter::Svg);
        let edges = picture.diagram.edges.iter();
        let ends = edges.map(|edge| [edge.from.index(), edge.to.index()]);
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
