//! What stands in parentheses: groups, lookarounds, comments and flags.

use super::Refusal;
use super::parser::{Item, Opening, Parsed, Parser, Reference};
use crate::pattern::node::Node;
use fa_base::spelling::excerpt;
use fa_base::{Dialect, deep};

/// Makes a lookaround of its inside.
type MakeLook = fn(Node) -> Node;

/// Each lookaround, by what follows its `(?`.
const LOOKS: [(&str, MakeLook); 4] = [
    ("=", Node::ahead),
    ("!", Node::not_ahead),
    ("<=", Node::behind),
    ("<!", Node::not_behind),
];

impl Parser<'_> {
    /// Reads from after the `(` at `start`.
    pub(super) fn group(&mut self, start: usize) -> Parsed<Item> {
        let outer_flags = self.flags;
        // This matters only if it turns out to be a lookaround.
        let is_behind = self.peek_at(1) == Some('<');

        // The flags that `(?i)` sets outlast it.
        let opening = self.opening(start)?;
        if let Opening::Closed(item) = opening {
            return Ok(item);
        }

        self.has_begun = true;
        let branches = self.nested(start, |parser| parser.branches(start))?;
        self.flags = outer_flags;
        if !self.eat(')') {
            // The refusal shows only the parenthesis.
            self.at = start + 1;
            return Err(self.error(start, "this `(` is never closed"));
        }

        match opening {
            Opening::Plain | Opening::Closed(_) => Ok(Item::Repeatable(Node::union(branches))),
            Opening::Atomic => Ok(Item::Repeatable(self.atomic(Node::union(branches), start))),
            Opening::Look(look) if is_behind => self.lookbehind(start, look, branches),
            Opening::Look(look) => Ok(self.lookahead(look, branches)),
        }
    }

    /// The alternatives of the group at `start`.
    fn branches(&mut self, start: usize) -> Parsed<Vec<Node>> {
        let captures_before = self.groups.count;
        let mut branches = vec![self.sequence()?];
        while self.eat('|') {
            self.hazards.has_alternatives = true;
            self.hazards.choice = Some(self.at - 1);
            if self.groups.count > captures_before {
                self.hazards.abandoned_capture = self.hazards.abandoned_capture.max(Some(start));
            }
            branches.push(self.sequence()?);
        }
        Ok(branches)
    }

    fn lookahead(&self, look: MakeLook, branches: Vec<Node>) -> Item {
        let node = look(Node::union(branches));
        if self.dialect == Dialect::JavaScript && self.flags.is_unicode {
            Item::Anchor(node)
        } else {
            Item::Repeatable(node)
        }
    }

    /// Python and PCRE step back by a known length and match from there, so they need one.
    fn lookbehind(&self, start: usize, look: MakeLook, branches: Vec<Node>) -> Parsed<Item> {
        let is_loose = |branch: &Node| branch.fixed_length().is_none() || has_loose_count(branch);
        if self.dialect == Dialect::Pcre && branches.iter().any(is_loose) {
            let message = "each alternative in a lookbehind of pcre must have a fixed length";
            return Err(self.error(start, message));
        }

        let inner = Node::union(branches);
        if self.dialect == Dialect::Python && inner.fixed_length().is_none() {
            return Err(self.error(start, "a lookbehind of python must have a fixed length"));
        }

        if self.dialect == Dialect::JavaScript {
            Ok(Item::Anchor(look(inner)))
        } else {
            Ok(Item::Repeatable(look(inner)))
        }
    }

    /// Reads what says which kind of group it is.
    fn opening(&mut self, start: usize) -> Parsed<Opening> {
        if self.dialect == Dialect::Pcre {
            if self.eat_all("*atomic:") {
                return Ok(Opening::Atomic);
            }
            if self.is_at_verb() {
                // The refusal shows all of it, whether or not it is closed.
                _ = self.until(')', start);
                return Err(self.unsupported(start, "a verb"));
            }
        }

        if self.dialect == Dialect::Posix || !self.eat('?') {
            self.groups.count += 1;
            return Ok(Opening::Plain);
        }

        for (sign, look) in LOOKS {
            if self.eat_all(sign) {
                return Ok(Opening::Look(look));
            }
        }

        match (self.dialect, self.take()) {
            (_, Some(':')) | (Dialect::Pcre, Some('|')) => Ok(Opening::Plain),
            (Dialect::JavaScript | Dialect::Pcre, Some('<')) => self.named_group('>', start),
            (Dialect::JavaScript, _) | (_, None) => Err(self.no_group(start)),

            // Only Python and PCRE are left.
            (_, Some('P')) if self.eat('<') => self.named_group('>', start),
            (_, Some('P')) if self.eat('=') => {
                let name = self.until(')', start)?;
                let item = self.reference(start, Reference::Name(name));
                Ok(Opening::Closed(item))
            }
            (_, Some('#')) => self.comment(start),
            (_, Some('>')) => Ok(Opening::Atomic),
            (_, Some('(')) => Err(self.unsupported(start, "a conditional")),
            (dialect, Some(_)) => {
                self.at -= 1;
                if dialect == Dialect::Python {
                    self.python_flags(start)
                } else {
                    self.pcre_opening(start)
                }
            }
        }
    }

    /// Whether one of PCRE's verbs comes next, such as the `*SKIP` of `(*SKIP)`.
    fn is_at_verb(&self) -> bool {
        let starts_verb = |next: char| next.is_ascii_alphabetic() || next == ':';
        self.peek() == Some('*') && self.peek_at(1).is_some_and(starts_verb)
    }

    /// Reads a group's name, and the `closer` after it.
    pub(super) fn named_group(&mut self, closer: char, start: usize) -> Parsed<Opening> {
        let name = self.until(closer, start)?;
        if !self.is_group_name(&name) {
            let message = "a group's name has letters, digits and `_`, with no digit first";
            return Err(self.error(start, message));
        }
        if self.groups.names.contains(&name) && !self.flags.may_repeat_names {
            return Err(self.error(start, format!("two groups are named `{}`", excerpt(&name))));
        }

        self.groups.names.push(name);
        self.groups.count += 1;
        Ok(Opening::Plain)
    }

    fn is_group_name(&self, name: &str) -> bool {
        let allows_dollar = self.dialect == Dialect::JavaScript;
        let is_part =
            |part: char| part.is_alphanumeric() || part == '_' || (part == '$' && allows_dollar);
        let starts_with_digit = name.starts_with(|first: char| first.is_ascii_digit());
        !name.is_empty() && !starts_with_digit && name.chars().all(is_part)
    }

    /// Reads from after `(?#`.
    fn comment(&mut self, start: usize) -> Parsed<Opening> {
        loop {
            match self.take() {
                Some(')') => return Ok(Opening::Closed(Item::Comment)),
                Some('\\') if self.dialect == Dialect::Python => _ = self.take(),
                Some(_) => {}
                None => return Err(self.error(start, "this comment is never closed")),
            }
        }
    }

    pub(super) fn no_group(&self, start: usize) -> Refusal {
        let written = self.since(start);
        let dialect = self.dialect.name();
        self.error(start, format!("`{written}` starts no group of {dialect}"))
    }
}

/// To PCRE, even what has no length has no fixed one once it is repeated, unless it is a lookahead.
fn has_loose_count(node: &Node) -> bool {
    match node {
        Node::Look(_) => false,
        Node::Repeat(inner, ..) if matches!(&**inner, Node::Look(look) if !look.is_behind) => false,
        Node::Repeat(_, count, _) if count.max != Some(count.min) => true,
        Node::Set(_) | Node::Concat(_) | Node::Union(_) | Node::Repeat(..) | Node::Atomic(_) => {
            let mut parts = node.children().iter();
            parts.any(|part| deep(|| has_loose_count(part)))
        }
    }
}
