//! A pattern for the whole word, as a person would write it: its mode spelt out, and its outer
//! anchors left off.

use super::node::{Node, Pattern};
use crate::chars::CharSet;
use fa_base::{Count, Mode, deep};

#[derive(Clone, Copy, PartialEq)]
enum Edge {
    Start,
    End,
}

impl Pattern {
    /// It has the same words, unless the pattern [reads halves](Pattern::reads_halves) of
    /// characters.
    pub fn as_whole(&self) -> Node {
        let node = at_edge(&self.node, Edge::Start, self.mode == Mode::Search);
        at_edge(&node, Edge::End, self.mode != Mode::Whole)
    }
}

/// What an anchor at the edge leaves to match. With `is_open`, any text may lie beyond the pattern.
fn instead_of(node: &Node, edge: Edge, is_open: bool) -> Option<Node> {
    let Node::Look(look) = node else { return None };
    let looks_outward = look.is_behind == (edge == Edge::Start);
    if !looks_outward {
        return None;
    }

    if *node == Node::start() || *node == Node::end() {
        return Some(Node::EMPTY_WORD);
    }
    if *node == Node::end_or_last_line_end() {
        let line_end = Node::Set(CharSet::one('\n')).repeated(Count::OPTIONAL);
        return Some(if is_open { line_end } else { Node::EMPTY_WORD });
    }

    // Nothing lies beyond the edge of a whole word.
    let forbids_a_character = look.is_negated && matches!(look.inner, Node::Set(_));
    (forbids_a_character && !is_open).then_some(Node::EMPTY_WORD)
}

/// Whether some alternative has an anchor at the edge that can be left off.
fn has_anchor(node: &Node, edge: Edge, is_open: bool) -> bool {
    deep(|| match node {
        Node::Union(parts) => parts.iter().any(|part| has_anchor(part, edge, is_open)),
        Node::Concat(parts) => {
            let outer = if edge == Edge::Start {
                parts.first()
            } else {
                parts.last()
            };
            outer.is_some_and(|part| has_anchor(part, edge, is_open))
        }
        _ => instead_of(node, edge, is_open).is_some(),
    })
}

/// The node without its anchors at the edge. Where it is open and has none, it takes any text.
fn at_edge(node: &Node, edge: Edge, is_open: bool) -> Node {
    if !has_anchor(node, edge, is_open) {
        return match (is_open, edge) {
            (false, _) => node.clone(),
            (true, Edge::Start) => Node::Concat(vec![Node::anything(), node.clone()]),
            (true, Edge::End) => Node::Concat(vec![node.clone(), Node::anything()]),
        };
    }

    deep(|| match node {
        Node::Union(parts) => {
            let parts = parts.iter().map(|part| at_edge(part, edge, is_open));
            Node::Union(parts.collect())
        }
        Node::Concat(parts) => {
            let outer = match edge {
                Edge::Start => 0,
                Edge::End => parts.len() - 1,
            };
            let mut parts = parts.clone();
            parts[outer] = at_edge(&parts[outer], edge, is_open);
            Node::Concat(parts)
        }
        _ => instead_of(node, edge, is_open).expect("it is the anchor"),
    })
}
