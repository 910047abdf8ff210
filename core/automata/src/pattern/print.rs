//! Prints a pattern in a dialect, with no flags, and with counts as a person would use them.

use super::dialect::word_characters;
use super::node::{Atomic, Greed, Look, Node};
use super::print_set::{Printed, print_set};
use super::tidy::tidy;
use fa_base::{Count, Dialect, deep};

/// What JavaScript is given for characters outside the basic plane.
#[derive(Clone, Copy, PartialEq)]
pub enum Halves {
    /// Each as a pair of surrogates, which is exact.
    Paired,
    /// A class with all of them takes each half alone. That is shorter, and is the same under most
    /// repetitions.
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

/// Puts a count after `once`, which is an atom.
fn with_count(once: String, count: Count) -> String {
    match (count.min, count.max) {
        (0, None) => once + "*",
        (1, None) => once + "+",
        (0, Some(1)) => once + "?",
        (min, None) => format!("{once}{{{min},}}"),
        (min, Some(max)) if min < max => format!("{once}{{{min},{max}}}"),
        // `aaa` and `\d\d` are shorter than their counts.
        (times @ 2..=3, _) if once.chars().count() <= 4 - times as usize => {
            once.repeat(times as usize)
        }
        (times, _) => format!("{once}{{{times}}}"),
    }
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
    /// A group that captures nothing, where the dialect has those.
    fn group(&self, inner: &str) -> String {
        if self.dialect == Dialect::Posix {
            format!("({inner})")
        } else {
            format!("(?:{inner})")
        }
    }

    /// The node's text, in a group if it holds together less tightly than is `needed`.
    fn bound(&self, node: &Node, needed: Binding) -> Option<String> {
        let Printed { text, binding } = deep(|| self.print(node))?;
        Some(if binding < needed {
            self.group(&text)
        } else {
            text
        })
    }

    fn print(&self, node: &Node) -> Option<Printed> {
        if let Some(anchor) = self.anchor(node) {
            // It is no atom, since not every dialect lets a count follow it.
            return Some(Printed::concat(anchor.into()));
        }

        match node {
            Node::Set(set) => print_set(set, self.dialect, self.halves),
            Node::Concat(parts) => self.joined(parts, Binding::Concat, ""),
            Node::Union(parts) => self.joined(parts, Binding::Union, "|"),
            Node::Repeat(inner, count, greed) => self.repetition(inner, *count, *greed),
            Node::Atomic(group) => self.atomic(group),
            Node::Look(look) => self.look(look),
        }
    }

    fn joined(&self, parts: &[Node], binding: Binding, joint: &str) -> Option<Printed> {
        let mut texts = Vec::new();
        for part in parts {
            texts.push(self.bound(part, binding)?);
        }

        let text = texts.join(joint);
        Some(Printed { text, binding })
    }

    fn repetition(&self, inner: &Node, count: Count, greed: Greed) -> Option<Printed> {
        let once = self.bound(inner, Binding::Atom)?;
        let mut text = with_count(once, count);

        // An exact count leaves nothing to be lazy about.
        if greed == Greed::Lazy && count.max != Some(count.min) {
            text.push('?');
        }
        Some(Printed::concat(text))
    }

    fn atomic(&self, group: &Atomic) -> Option<Printed> {
        if !matches!(self.dialect, Dialect::Python | Dialect::Pcre) {
            return None;
        }
        if is_greedy_run(&group.inner) {
            let run = self.bound(&group.inner, Binding::Concat)?;
            return Some(Printed::concat(run + "+"));
        }

        let inner = self.bound(&group.inner, Binding::Union)?;
        Some(Printed::atom(format!("(?>{inner})")))
    }

    fn look(&self, look: &Look) -> Option<Printed> {
        if matches!(self.dialect, Dialect::Rust | Dialect::Posix) {
            return None;
        }

        let side = if look.is_behind { "<" } else { "" };
        let sign = if look.is_negated { '!' } else { '=' };
        let inner = self.bound(&tidy(&look.inner), Binding::Union)?;
        Some(Printed::concat(format!("(?{side}{sign}{inner})")))
    }

    /// The dialect's own spelling, if the node is one of its anchors.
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
