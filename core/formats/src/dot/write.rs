//! Writes a diagram in Graphviz's DOT. Names appear only in labels, and ids are numbers.

use super::exact;
use crate::jflap::meant::{is_epsilon, is_pattern};
use crate::machine::Machine;
use crate::{Diagram, Edge};
use fa_automata::Symbol;
use fa_automata::regex::Regex;

/// Graphviz reads backslash escapes and HTML entities even inside quotes.
fn quoted(text: &str) -> String {
    format!(
        "\"{}\"",
        text.replace('\\', "\\\\")
            .replace('"', "\\\"")
            .replace('&', "&amp;")
    )
}

/// What the arrow reads, unless its label lists just that.
fn exact_reading(edge: &Edge, machine: &Machine) -> Option<String> {
    let moves = machine
        .nfa
        .moves(edge.from)
        .iter()
        .filter(|step| step.target == edge.to);
    let symbols: Vec<Symbol> = moves.map(|step| step.symbol).collect();
    let labels = machine
        .regex_moves_from(edge.from)
        .filter(|&(_, to)| to == edge.to)
        .map(|(regex, _)| regex.clone());
    let labels: Vec<Regex> = labels.collect();
    let name = |&symbol: &Symbol| {
        if symbol == Symbol::EPSILON {
            "ε"
        } else {
            machine.alphabet.name(symbol)
        }
    };
    let is_plain = |symbol: &Symbol| {
        let is_ordinary = name(symbol)
            .chars()
            .all(|c| c.is_ascii_alphanumeric() || c == '_')
            && !matches!(name(symbol).to_lowercase().as_str(), "or" | "and");
        *symbol == Symbol::EPSILON
            || (is_ordinary && !is_epsilon(name(symbol)) && !is_pattern(name(symbol), 1))
    };
    let is_listed = edge.label == symbols.iter().map(name).collect::<Vec<_>>().join(", ")
        && symbols.iter().all(is_plain);
    if is_listed && labels.is_empty() && !machine.alphabet.has_ranges() {
        return None;
    }
    let plain = symbols.iter().map(|&symbol| {
        if symbol == Symbol::EPSILON {
            Regex::Epsilon
        } else {
            Regex::word(&[symbol])
        }
    });
    Some(exact::write(
        &Regex::union(plain.chain(labels).collect()),
        &machine.alphabet,
    ))
}

impl Diagram {
    /// Given the machine that it shows, the attributes that start with `fa_` let it be read back.
    pub fn to_dot(&self, machine: Option<&Machine>) -> String {
        let unicode = if machine.is_some_and(|machine| machine.alphabet.has_ranges()) {
            ", fa_unicode=true"
        } else {
            ""
        };
        let mut lines = vec![
            "digraph {".to_owned(),
            format!(
                "  graph [rankdir=LR, nodesep=0.4, ranksep=0.45, pad=0.15, fa_lists=true{unicode}]"
            ),
            "  node [shape=circle, fontname=\"Helvetica\", fontsize=13, width=0.55, margin=0.03]"
                .into(),
            "  edge [fontname=\"Helvetica\", fontsize=13, arrowhead=vee, arrowsize=0.7]".into(),
        ];
        for node in &self.nodes {
            let (number, shape) = (
                node.state.index(),
                if node.is_accepting {
                    ", shape=doublecircle"
                } else {
                    ""
                },
            );
            lines.push(format!(
                "  s{number} [id=\"state-{number}\", label={}{shape}]",
                quoted(&node.label)
            ));
            if node.is_start {
                lines.push(format!(
                    "  start{number} [shape=none, label=\"\", width=0, height=0]"
                ));
                lines.push(format!("  start{number} -> s{number}"));
            }
        }
        for edge in &self.edges {
            let (from, to) = (edge.from.index(), edge.to.index());
            let label = quoted(&edge.label);
            let exact = machine
                .and_then(|machine| exact_reading(edge, machine))
                .map_or(String::new(), |text| {
                    format!(", fa_label={label}, fa_reads={}", quoted(&text))
                });
            lines.push(format!(
                "  s{from} -> s{to} [id=\"move-{from}-{to}\", label={label}{exact}]"
            ));
        }
        lines.join("\n") + "\n}\n"
    }
}
