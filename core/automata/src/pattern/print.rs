//! Prints a pattern in a dialect, with no flags, and with counts as a person would use them.

use super::dialect::word_characters;
use super::node::{Greed, Node};
use super::print_set::{Printed, print_set};
use fa_base::{Count, Dialect, deep};

/// What JavaScript is given for characters outside the basic plane.
#[derive(Clone, Copy, PartialEq)]
pub enum Halves {
    /// Each as a pair of surrogates, which is exact.
    Paired,
    /// A class with all of them takes each half alone. That is shorter, and is the same under most repetitions.
    Loose,
}

/// `None` if the dialect cannot say it.
pub fn print(node: &Node, dialect: Dialect, halves: Halves) -> Option<String> {
    let printer = Printer {
        dialect,
        halves,
        boundary: node
            .has_look()
            .then(|| Node::boundary(&word_characters(dialect))),
    };
    let text = printer.print(&tidy(node))?.text;
    Some(if text.is_empty() {
        printer.group("")
    } else {
        text
    })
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
    Count {
        min: first.min.saturating_add(second.min),
        max: first.max.zip(second.max).map(|(a, b)| a.saturating_add(b)),
    }
}

fn repeated(inner: Node, count: Count) -> Node {
    match inner {
        _ if count == Count::exactly(1) || inner == Node::EMPTY_WORD => inner,
        Node::Repeat(innermost, own, _) if count == Count::OPTIONAL && own.min <= 1 => {
            innermost.repeated(Count { min: 0, ..own })
        }
        _ => inner.repeated(count),
    }
}

/// Flattens it, joins the classes of a union, and makes counts of what is repeated.
fn tidy(node: &Node) -> Node {
    let parts = || node.children().iter().map(|part| deep(|| tidy(part)));
    match node {
        // In an atomic group, order and greed matter.
        Node::Set(_) | Node::Look(_) | Node::Atomic(_) => node.clone(),
        Node::Repeat(_, count, _) => repeated(Node::concat(parts().collect()), *count),
        Node::Concat(_) => {
            let flat = parts().flat_map(|part| {
                if let Node::Concat(inner) = part {
                    inner
                } else {
                    vec![part]
                }
            });
            Node::concat(with_counts(flat.collect()))
        }
        Node::Union(_) => {
            let (mut kept, mut is_optional) = (Vec::<Node>::new(), false);
            for part in parts() {
                match (
                    &part,
                    kept.iter_mut().find(|other| matches!(other, Node::Set(_))),
                ) {
                    (Node::Set(set), Some(Node::Set(earlier))) => *earlier = earlier.union(set),
                    _ if part == Node::EMPTY_WORD => is_optional = true,
                    _ => kept.push(part),
                }
            }
            match (kept.is_empty(), is_optional) {
                (true, true) => Node::EMPTY_WORD,
                (true, false) => Node::Set(Default::default()),
                (false, true) => repeated(Node::union(kept), Count::OPTIONAL),
                (false, false) => Node::union(kept),
            }
        }
    }
}

fn with_counts(parts: Vec<Node>) -> Vec<Node> {
    const LONGEST_BLOCK: usize = 12;
    let mut result: Vec<Node> = Vec::new();
    for part in parts {
        result.push(part);
        // What has just been added may repeat the block before it.
        for length in 1..=LONGEST_BLOCK.min(result.len() - 1) {
            let end = result.len();
            let block = |range: std::ops::Range<usize>| Node::concat(result[range].to_vec());
            let mut splits = vec![
                (end - 1 - length, end - 1),
                (end - 1 - length, end - length),
            ];
            if length > 1 && 2 * length <= end {
                splits.push((end - 2 * length, end - length));
            }
            let merged = splits.into_iter().find_map(|(start, middle)| {
                let (first, second) = (block(start..middle), block(middle..end));
                let ((own, before), (other, after)) = (counted(&first), counted(&second));
                // `papa` reads better as it is.
                let is_word = matches!(own, Node::Concat(parts) if parts.iter().all(|part| matches!(part, Node::Set(set) if set.only().is_some())));
                let is_worth = !is_word || sum(before, after) != Count::exactly(2);
                (own == other && is_worth && !own.has_look()).then(|| (start, repeated(own.clone(), sum(before, after))))
            });
            if let Some((start, merged)) = merged {
                result.truncate(start);
                result.push(merged);
                break;
            }
        }
    }
    result
}

/// Whether it takes as many as it can of one class, so that a `+` after it makes it possessive.
fn is_greedy_run(node: &Node) -> bool {
    let Node::Repeat(inner, count, Greed::Greedy) = node else {
        return false;
    };
    matches!(**inner, Node::Set(_)) && count.max != Some(count.min)
}

struct Printer {
    dialect: Dialect,
    halves: Halves,
    /// The dialect's `\b`, if there is any use for it.
    boundary: Option<Node>,
}

/// How loosely a text holds together.
#[derive(Clone, Copy, PartialEq, PartialOrd)]
pub(super) enum Binding {
    Union,
    Concat,
    Atom,
}

impl Printer {
    fn group(&self, inner: &str) -> String {
        if self.dialect == Dialect::Posix {
            format!("({inner})")
        } else {
            format!("(?:{inner})")
        }
    }

    fn bound(&self, node: &Node, needed: Binding) -> Option<String> {
        let Printed { text, binding } = deep(|| self.print(node))?;
        Some(if binding < needed {
            self.group(&text)
        } else {
            text
        })
    }

    fn print(&self, node: &Node) -> Option<Printed> {
        let joined = |needed: Binding, joint: &str| -> Option<String> {
            Some(
                node.children()
                    .iter()
                    .map(|part| self.bound(part, needed))
                    .collect::<Option<Vec<_>>>()?
                    .join(joint),
            )
        };
        let (text, binding) = match node {
            _ if let Some(anchor) = self.anchor(node) => (anchor.into(), Binding::Concat),
            Node::Set(set) => return print_set(set, self.dialect, self.halves),
            Node::Concat(_) => (joined(Binding::Concat, "")?, Binding::Concat),
            Node::Union(_) => (joined(Binding::Union, "|")?, Binding::Union),
            Node::Repeat(inner, count, greed) => {
                let once = self.bound(inner, Binding::Atom)?;
                let text = match (count.min, count.max) {
                    (0, None) => once + "*",
                    (1, None) => once + "+",
                    (0, Some(1)) => once + "?",
                    (min, None) => format!("{once}{{{min},}}"),
                    (min, Some(max)) if min < max => format!("{once}{{{min},{max}}}"),
                    (times @ 2..=3, _) if once.chars().count() <= 4 - times as usize => {
                        once.repeat(times as usize)
                    }
                    (times, _) => format!("{once}{{{times}}}"),
                };
                let is_lazy = *greed == Greed::Lazy && count.max != Some(count.min);
                (if is_lazy { text + "?" } else { text }, Binding::Concat)
            }
            Node::Atomic(_) if !matches!(self.dialect, Dialect::Python | Dialect::Pcre) => {
                return None;
            }
            Node::Atomic(group) if is_greedy_run(&group.inner) => (
                self.bound(&group.inner, Binding::Concat)? + "+",
                Binding::Concat,
            ),
            Node::Atomic(group) => (
                format!("(?>{})", self.bound(&group.inner, Binding::Union)?),
                Binding::Atom,
            ),
            Node::Look(_) if matches!(self.dialect, Dialect::Rust | Dialect::Posix) => return None,
            Node::Look(look) => {
                let (side, sign) = (
                    if look.is_behind { "<" } else { "" },
                    if look.is_negated { '!' } else { '=' },
                );
                (
                    format!(
                        "(?{side}{sign}{})",
                        self.bound(&tidy(&look.inner), Binding::Union)?
                    ),
                    Binding::Concat,
                )
            }
        };
        Some(Printed { text, binding })
    }

    fn anchor(&self, node: &Node) -> Option<&'static str> {
        let has_loose_dollar = matches!(self.dialect, Dialect::Python | Dialect::Pcre);
        match node {
            Node::Union(_) if Some(node) == self.boundary.as_ref() => Some(r"\b"),
            Node::Look(_) if *node == Node::start() => Some("^"),
            Node::Look(_) if has_loose_dollar && *node == Node::end_or_last_line_end() => Some("$"),
            Node::Look(_) if *node == Node::end() => Some(match self.dialect {
                Dialect::Python => r"\Z",
                Dialect::Pcre => r"\z",
                Dialect::JavaScript | Dialect::Rust | Dialect::Posix => "$",
            }),
            _ => None,
        }
    }
}
