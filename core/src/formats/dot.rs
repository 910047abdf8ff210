//! Writes a diagram in Graphviz's DOT. Names appear only in labels, and ids are numbers.

use super::Diagram;

/// Graphviz reads backslash escapes and HTML entities even inside quotes.
fn quoted(text: &str) -> String {
    format!("\"{}\"", text.replace('\\', "\\\\").replace('"', "\\\"").replace('&', "&amp;"))
}

impl Diagram {
    pub fn to_dot(&self) -> String {
        let mut lines = vec![
            "digraph {".to_owned(),
            "  graph [rankdir=LR, nodesep=0.4, ranksep=0.45, pad=0.15]".into(),
            "  node [shape=circle, fontname=\"Helvetica\", fontsize=13, width=0.55, margin=0.03]".into(),
            "  edge [fontname=\"Helvetica\", fontsize=13, arrowhead=vee, arrowsize=0.7]".into(),
        ];
        for node in &self.nodes {
            let (number, shape) = (node.state.index(), if node.is_accepting { ", shape=doublecircle" } else { "" });
            lines.push(format!("  s{number} [id=\"state-{number}\", label={}{shape}]", quoted(&node.label)));
            if node.is_start {
                lines.push(format!("  start{number} [shape=none, label=\"\", width=0, height=0]"));
                lines.push(format!("  start{number} -> s{number}"));
            }
        }
        for edge in &self.edges {
            let (from, to) = (edge.from.index(), edge.to.index());
            lines.push(format!("  s{from} -> s{to} [id=\"move-{from}-{to}\", label={}]", quoted(&edge.label)));
        }
        lines.join("\n") + "\n}\n"
    }
}
