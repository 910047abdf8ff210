//! Rewrites a pattern as a person would write it, before it is printed: `aa*` becomes `a+`, and
//! `a|b|` becomes `[ab]?`.

use super::node::Node;
use crate::chars::CharSet;
use fa_base::{Count, deep};

/// The most parts in a block whose repetition is looked for.
const LONGEST_BLOCK: usize = 12;

/// Flattens it, joins the classes of a union, and makes counts of what is repeated.
pub(super) fn tidy(node: &Node) -> Node {
    let parts = node.children().iter().map(|part| deep(|| tidy(part)));
    match node {
        // In an atomic group, order and greed matter.
        Node::Set(_) | Node::Look(_) | Node::Atomic(_) => node.clone(),
        Node::Repeat(_, count, _) => repeated(Node::concat(parts.collect()), *count),
        Node::Concat(_) => tidy_concat(parts),
        Node::Union(_) => tidy_union(parts),
    }
}

fn tidy_concat(parts: impl Iterator<Item = Node>) -> Node {
    let mut flat = Vec::new();
    for part in parts {
        match part {
            Node::Concat(inner) => flat.extend(inner),
            other => flat.push(other),
        }
    }

    let mut result = Vec::new();
    for part in flat {
        // What has just been added may repeat the block before it.
        result.push(part);
        if let Some((start, merged)) = repetition_at_end(&result) {
            result.truncate(start);
            result.push(merged);
        }
    }
    Node::concat(result)
}

fn tidy_union(parts: impl Iterator<Item = Node>) -> Node {
    let mut kept: Vec<Node> = Vec::new();
    let mut is_optional = false;
    for part in parts {
        if part == Node::EMPTY_WORD {
            is_optional = true;
            continue;
        }

        let first_set = kept.iter_mut().find(|other| matches!(other, Node::Set(_)));
        match (&part, first_set) {
            (Node::Set(set), Some(Node::Set(earlier))) => *earlier = earlier.union(set),
            _ => kept.push(part),
        }
    }

    match (kept.is_empty(), is_optional) {
        (true, true) => Node::EMPTY_WORD,
        (true, false) => Node::Set(CharSet::default()),
        (false, true) => repeated(Node::union(kept), Count::OPTIONAL),
        (false, false) => Node::union(kept),
    }
}

/// If `parts` ends in two blocks that repeat the same thing: where they start, and one node for
/// both. The shortest such blocks win.
fn repetition_at_end(parts: &[Node]) -> Option<(usize, Node)> {
    let end = parts.len();
    for length in 1..=LONGEST_BLOCK.min(end - 1) {
        // Each has the starts of the two blocks, as in `ab(ab)*`, `(ab)*ab` and `abab`.
        let mut splits = vec![
            (end - 1 - length, end - 1),
            (end - 1 - length, end - length),
        ];
        if length > 1 && 2 * length <= end {
            splits.push((end - 2 * length, end - length));
        }

        for (start, middle) in splits {
            if let Some(merged) = merged(&parts[start..middle], &parts[middle..]) {
                return Some((start, merged));
            }
        }
    }
    None
}

/// One repetition for two neighbouring blocks, if they repeat the same thing.
fn merged(first: &[Node], second: &[Node]) -> Option<Node> {
    let first = Node::concat(first.to_vec());
    let second = Node::concat(second.to_vec());
    let (operand, first_count) = counted(&first);
    let (other, second_count) = counted(&second);
    if operand != other || operand.has_look() {
        return None;
    }

    // `papa` reads better as it is.
    let count = sum(first_count, second_count);
    if is_word(operand) && count == Count::exactly(2) {
        return None;
    }
    Some(repeated(operand.clone(), count))
}

/// Whether it is a sequence of single characters.
fn is_word(node: &Node) -> bool {
    let is_character = |part: &Node| matches!(part, Node::Set(set) if set.only().is_some());
    matches!(node, Node::Concat(parts) if parts.iter().all(is_character))
}

/// A repetition's operand and count, or else the node and one.
fn counted(node: &Node) -> (&Node, Count) {
    if let Node::Repeat(inner, count, _) = node {
        (inner, *count)
    } else {
        (node, Count::exactly(1))
    }
}

fn sum(first: Count, second: Count) -> Count {
    let maxima = first.max.zip(second.max);
    Count {
        min: first.min.saturating_add(second.min),
        max: maxima.map(|(one, other)| one.saturating_add(other)),
    }
}

/// Like [`Node::repeated`], but with no needless repetition.
fn repeated(inner: Node, count: Count) -> Node {
    if count == Count::exactly(1) || inner == Node::EMPTY_WORD {
        return inner;
    }

    match inner {
        // `(a+)?` is `a*`.
        Node::Repeat(innermost, own, _) if count == Count::OPTIONAL && own.min <= 1 => {
            innermost.repeated(Count { min: 0, ..own })
        }
        _ => inner.repeated(count),
    }
}
