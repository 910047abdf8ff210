//! Reads a drawing in DOT as an automaton.

use super::exact::Written;
use super::graph::{Attributes, Edge, Graph, parse};
use super::labels::{Labels, shown};
use crate::automata::{Alphabet, Names, NfaBuilder, State, Symbol};
use crate::formats::{Content, Foreign, ReadError, ReadErrorKind, Reading};
use crate::machine::Machine;
use crate::regex::Regex;
use fa_syntax::internal::{AutomatonKind, characters, composed, excerpt};

fn is_invisible(attributes: &Attributes) -> bool {
    attributes.text("style").contains("invis")
}

fn is_accepting(node: &Attributes) -> bool {
    match node.text("peripheries").parse::<u32>() {
        Ok(count) => count >= 2,
        Err(_) => node.text("shape").to_ascii_lowercase().starts_with("double"),
    }
}

/// Whether it is drawn as a point, or with no outline.
fn may_mark_start(node: &Attributes) -> bool {
    let shape = node.text("shape").to_ascii_lowercase();
    is_invisible(node)
        || matches!(shape.as_str(), "point" | "none" | "plain" | "plaintext")
        || node.text("peripheries") == "0"
}

fn label_of(edge: &Edge) -> Result<String, ReadError> {
    let Some(value) = edge.attributes.value("label").or(edge.attributes.value("xlabel")) else {
        return Ok(String::new());
    };
    shown(value)
        .ok_or_else(|| format!("the label <{}> is in HTML, whose tags fa does not read", excerpt(&value.text)).into())
}

/// What `fa` wrote beside the label, unless that has been edited since.
fn exact(edge: &Edge) -> Option<Result<Written, ReadError>> {
    let attributes = &edge.attributes;
    let text = attributes.value("fa_reads").filter(|_| attributes.value("label") == attributes.value("fa_label"))?;
    Some(shown(text).and_then(|text| Written::new(&text)).ok_or_else(|| bad_attribute(edge)))
}

fn bad_attribute(edge: &Edge) -> ReadError {
    ReadError::from("this `fa_reads` is not as fa writes it: remove it, and the label will be read").on_line(edge.line)
}

pub(in crate::formats) fn read(text: &str, reading: Option<Reading>) -> Result<Foreign, ReadError> {
    let mut graph = parse(text)?;
    graph.edges.retain(|edge| !is_invisible(&edge.attributes));
    if let Some(edge) = graph.edges.iter().find(|edge| !matches!(edge.attributes.text("dir"), "" | "forward")) {
        return Err(
            ReadError::from("this edge has a `dir` other than `forward`, which fa does not read").on_line(edge.line)
        );
    }
    let mut is_state: Vec<bool> = graph.nodes.iter().map(|node| !may_mark_start(node)).collect();
    for edge in &graph.edges {
        is_state[edge.to] = true;
    }
    let (mut builder, mut names, mut states) = (NfaBuilder::default(), Names::default(), Vec::new());
    for (index, node) in graph.nodes.iter().enumerate() {
        let state = if is_state[index] { builder.add_state() } else { State::DEAD };
        if is_state[index] {
            builder.set_accepting(state, is_accepting(node) || reading == Some(Reading::Traces));
            let label = node.value("label").filter(|label| label.text != "\\N").and_then(shown);
            let label = label.filter(|label| !label.is_empty() && names.find(label).is_none());
            let id = composed(graph.ids.get(index));
            names.add_fresh(label.as_deref().unwrap_or(if id.is_empty() { "q" } else { &id }));
        }
        states.push(state);
    }
    let (entries, moves): (Vec<&Edge>, Vec<&Edge>) = graph.edges.iter().partition(|edge| !is_state[edge.from]);
    let mut labels = Labels { reading, doubts: Vec::new() };
    if graph.attributes.text("fa_lists") == "true" && reading.is_none() {
        labels.reading = Some(Reading::Lists);
    } else if !graph.nodes.iter().any(is_accepting) {
        check_for_outputs(&graph, &moves, &mut labels)?;
    }
    let is_state_that_rejects = |(node, &is_state): (&Attributes, &bool)| is_state && !is_accepting(node);
    if reading == Some(Reading::Traces)
        && graph.nodes.iter().any(is_accepting)
        && graph.nodes.iter().zip(&is_state).any(is_state_that_rejects)
    {
        labels.doubt("it has accepting states of its own, and as traces every state accepts".into(), None);
    }
    if entries.is_empty() && graph.attributes.text("fa_lists").is_empty() {
        return Err("it has no start: that is the target of an arrow from an invisible node or a point".into());
    }
    entries.iter().for_each(|edge| builder.add_start(states[edge.to]));

    let exact: Vec<Option<Written>> = moves.iter().map(|edge| exact(edge).transpose()).collect::<Result<_, _>>()?;
    let mut alphabet = Alphabet::default();
    if graph.attributes.text("fa_unicode") == "true" {
        alphabet = alphabet.cut(0, &exact.iter().flatten().flat_map(Written::classes).collect::<Vec<_>>());
    }
    let mut regex_moves = Vec::new();
    for (edge, exact) in moves.into_iter().zip(exact) {
        let (from, to) = (states[edge.from], states[edge.to]);
        let mut pending = match exact {
            Some(written) => vec![written.read(&mut alphabet).ok_or_else(|| bad_attribute(edge))?],
            None if alphabet.has_ranges() => {
                return Err(ReadError::from(
                    "this label of a diagram over all of Unicode was edited, and cannot be read",
                )
                .on_line(edge.line));
            }
            None => {
                let names =
                    label_of(edge).and_then(|label| labels.symbols(&label)).map_err(|why| why.on_line(edge.line))?;
                names
                    .iter()
                    .map(|name| name.as_ref().map_or(Regex::Epsilon, |name| Regex::word(&[alphabet.add(name)])))
                    .collect()
            }
        };
        while let Some(regex) = pending.pop() {
            match regex {
                Regex::Epsilon => builder.add_move(from, Symbol::EPSILON, to),
                Regex::Symbols(symbols) => symbols.into_iter().for_each(|symbol| builder.add_move(from, symbol, to)),
                Regex::Union(parts) => pending.extend(parts),
                other => regex_moves.push((from, other, to)),
            }
        }
        if builder.move_count() > 10_000_000 {
            return Err(ReadError::past_limit("its labels make more than 10 million moves, which is the limit")
                .on_line(edge.line));
        }
    }
    if graph.attributes.text("fa_lists").is_empty() && reading != Some(Reading::Traces) {
        doubt_words(&alphabet, &mut labels);
    }
    let machine = Machine::new(alphabet.into(), names.into(), builder.build());
    let kind = if regex_moves.is_empty() { machine.kind } else { AutomatonKind::Gnfa };
    let content = Content::Automaton(Machine { kind, regex_moves, ..machine });
    Ok(Foreign { content, notes: Vec::new(), doubts: labels.doubts, encoding_doubt: None })
}

/// A graph with no accepting state is most often a machine with outputs.
fn check_for_outputs(graph: &Graph, moves: &[&Edge], labels: &mut Labels) -> Result<(), ReadError> {
    let has_output = |node: &Attributes| {
        node.text("shape").to_ascii_lowercase().ends_with("record") && node.text("label").contains('|')
    };
    if graph.nodes.iter().any(has_output) {
        return Err("it is a Moore machine, with outputs in its states, and fa reads acceptors and the traces of Mealy machines".into());
    }
    if labels.reading == Some(Reading::Traces) {
        return Ok(());
    }
    let mut have_slashes = !moves.is_empty();
    for edge in moves {
        have_slashes &= label_of(edge).map_err(|why| why.on_line(edge.line))?.contains('/');
    }
    if have_slashes {
        let mut refusal = ReadError::from("it is a Mealy machine, with labels `input/output` and no accepting state");
        refusal.kind = ReadErrorKind::NeedsReading(Reading::Traces);
        return Err(refusal);
    }
    labels.doubt("no state has `shape=doublecircle` or `peripheries=2`, so no word is accepted".into(), None);
    Ok(())
}

fn doubt_words(alphabet: &Alphabet, labels: &mut Labels) {
    for name in alphabet.names().filter(|name| characters(name).nth(1).is_some()) {
        if characters(name).all(|(_, letter)| alphabet.find(letter).is_some()) {
            labels.doubt(format!("the label `{}` is read as one symbol, and not as its letters", excerpt(name)), None);
        }
    }
}
