//! Writes a diagram in Graphviz's DOT. Names appear only in labels, and ids are numbers.

use super::exact;
use crate::machine::Machine;
use crate::meant::{is_epsilon, is_pattern};
use crate::{Diagram, Edge, Node};
use fa_automata::regex::Regex;
use fa_automata::{Alphabet, Symbol};

const GRAPH_STYLE: &str = "rankdir=LR, nodesep=0.4, ranksep=0.45, pad=0.15";
const NODE_STYLE: &str =
    r#"shape=circle, fontname="Helvetica", fontsize=13, width=0.55, margin=0.03"#;
const EDGE_STYLE: &str = r#"fontname="Helvetica", fontsize=13, arrowhead=vee, arrowsize=0.7"#;
/// That of the node from which the arrow into a start comes.
const ENTRY_STYLE: &str = r#"shape=none, label="", width=0, height=0"#;

impl Diagram {
    /// Given the machine that it shows, the attributes that start with `fa_` let it be read back.
    pub fn to_dot(&self, machine: Option<&Machine>) -> String {
        let mut graph_attributes = format!("{GRAPH_STYLE}, fa_lists=true");
        if machine.is_some_and(|machine| machine.alphabet.has_ranges()) {
            graph_attributes += ", fa_unicode=true";
        }

        let mut lines = vec![
            "digraph {".to_owned(),
            format!("  graph [{graph_attributes}]"),
            format!("  node [{NODE_STYLE}]"),
            format!("  edge [{EDGE_STYLE}]"),
        ];
        for node in &self.nodes {
            push_node(&mut lines, node);
        }
        for edge in &self.edges {
            lines.push(edge_line(edge, machine));
        }
        lines.join("\n") + "\n}\n"
    }
}

fn push_node(lines: &mut Vec<String>, node: &Node) {
    let number = node.state.index();

    let mut attributes = format!(r#"id="state-{number}", label={}"#, quoted(&node.label));
    if node.is_accepting {
        attributes += ", shape=doublecircle";
    }
    lines.push(format!("  s{number} [{attributes}]"));

    if node.is_start {
        lines.push(format!("  start{number} [{ENTRY_STYLE}]"));
        lines.push(format!("  start{number} -> s{number}"));
    }
}

fn edge_line(edge: &Edge, machine: Option<&Machine>) -> String {
    let from = edge.from.index();
    let to = edge.to.index();
    let label = quoted(&edge.label);
    let mut attributes = format!(r#"id="move-{from}-{to}", label={label}"#);

    // The copy in `fa_label` lets a reader see whether the label has been edited since.
    if let Some(machine) = machine
        && let Some(reads) = exact_reading(edge, machine)
    {
        attributes += &format!(", fa_label={label}, fa_reads={}", quoted(&reads));
    }
    format!("  s{from} -> s{to} [{attributes}]")
}

/// Graphviz reads backslash escapes and HTML entities even inside quotes.
fn quoted(text: &str) -> String {
    let escaped = text
        .replace('\\', "\\\\")
        .replace('"', "\\\"")
        .replace('&', "&amp;");
    format!("\"{escaped}\"")
}

/// What the arrow reads, unless its label lists just that.
fn exact_reading(edge: &Edge, machine: &Machine) -> Option<String> {
    let moves = machine.nfa.moves(edge.from).iter();
    let along_edge = moves.filter(|step| step.target == edge.to);
    let symbols: Vec<Symbol> = along_edge.map(|step| step.symbol).collect();

    let mut regexes = Vec::new();
    for (regex, to) in machine.regex_moves_from(edge.from) {
        if to == edge.to {
            regexes.push(regex.clone());
        }
    }

    if regexes.is_empty() && reads_back_as(&edge.label, &symbols, &machine.alphabet) {
        return None;
    }

    let as_regex = |symbol: Symbol| match symbol {
        Symbol::EPSILON => Regex::Epsilon,
        _ => Regex::word(&[symbol]),
    };
    let alternatives = symbols.into_iter().map(as_regex).chain(regexes).collect();
    Some(exact::write(&Regex::union(alternatives), &machine.alphabet))
}

/// Whether the label, read as a list, is sure to give just these symbols.
fn reads_back_as(label: &str, symbols: &[Symbol], alphabet: &Alphabet) -> bool {
    if alphabet.has_ranges() {
        return false;
    }

    let mut names = Vec::new();
    for &symbol in symbols {
        if symbol == Symbol::EPSILON {
            names.push("ε");
        } else if is_plain_name(alphabet.name(symbol)) {
            names.push(alphabet.name(symbol));
        } else {
            return false;
        }
    }
    label == names.join(", ")
}

/// Whether no reader of a list could take it for anything but one symbol.
fn is_plain_name(name: &str) -> bool {
    let is_word = name
        .chars()
        .all(|one| one.is_ascii_alphanumeric() || one == '_');
    let joins_items = name.eq_ignore_ascii_case("or") || name.eq_ignore_ascii_case("and");
    is_word && !joins_items && !is_epsilon(name) && !is_pattern(name, 1)
}
