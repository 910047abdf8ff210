//! Alternatives, sequences, and the items that a sequence is made of.

use super::line_ends;
use super::parser::{Item, Parsed, Parser};
use crate::pattern::node::Node;
use fa_base::Dialect;

impl Parser<'_> {
    /// The outermost alternatives of the pattern.
    pub(super) fn alternatives(&mut self) -> Parsed<Node> {
        let mut parts = vec![self.sequence()?];
        while self.eat('|') {
            self.has_begun = true;
            self.hazards.has_alternatives = true;
            parts.push(self.sequence()?);
        }
        Ok(Node::union(parts))
    }

    /// Skips spaces and comments, under the flag `x`.
    pub(super) fn skip_layout(&mut self) {
        while self.flags.is_verbose {
            match self.peek() {
                Some(' ' | '\t'..='\r') => self.at += 1,
                Some('\u{85}' | '\u{200e}' | '\u{200f}' | '\u{2028}' | '\u{2029}')
                    if self.dialect == Dialect::Pcre =>
                {
                    self.at += 1
                }
                Some('#') => self.skip_line(),
                _ => return,
            }
        }
    }

    fn skip_line(&mut self) {
        while self.take().is_some_and(|next| next != '\n') {
            // Python reads a backslash with the character after it, even in a comment.
            if self.dialect == Dialect::Python && self.taken() == u32::from('\\') {
                self.take();
            }
        }
    }

    /// Reads items and their counts, up to a `|`, a `)` or the end.
    pub(super) fn sequence(&mut self) -> Parsed<Node> {
        let mut parts = Vec::new();
        // Whether a count may follow the last part, and where that part began.
        let mut may_repeat = false;
        let mut last_start = self.at;

        loop {
            self.skip_layout();
            if self.is_at_end_of_sequence() {
                return Ok(Node::concat(parts));
            }

            // grep's two matchers disagree about a brace with nothing before it.
            let start = self.at;
            if self.dialect == Dialect::Posix && !may_repeat && self.eat('{') {
                return Err(self.nothing_to_repeat(start));
            }

            if let Some(count) = self.count()? {
                let Some(last) = parts.pop().filter(|_| may_repeat) else {
                    return Err(self.nothing_to_repeat(start));
                };
                parts.push(self.repetition(last, last_start, count, start)?);
                // Only POSIX lets one count follow another.
                may_repeat = self.dialect == Dialect::Posix;
                continue;
            }

            let (node, is_repeatable) = match self.item()? {
                Item::Comment => continue,
                Item::Repeatable(node) => (node, true),
                Item::Anchor(node) => (node, false),
            };
            parts.push(node);
            last_start = start;
            may_repeat = is_repeatable;
            self.has_begun = true;
        }
    }

    fn is_at_end_of_sequence(&self) -> bool {
        match self.peek() {
            // POSIX takes a `)` that closes nothing for itself.
            Some(')') => self.dialect != Dialect::Posix || self.depth > 0,
            None | Some('|') => true,
            Some(_) => false,
        }
    }

    fn item(&mut self) -> Parsed<Item> {
        let start = self.at;
        let is_strict = self.dialect == Dialect::JavaScript && self.flags.is_unicode;
        self.hazards.has_dollar |= self.peek() == Some('$');

        Ok(match self.take() {
            Some('(') => self.group(start)?,
            Some('[') if self.flags.has_class_sets => Item::Repeatable(self.class_set(start)?),
            Some('[') => Item::Repeatable(Node::Set(self.class(start)?)),
            Some('.') => Item::Repeatable(self.dot()),
            Some('^') => Item::Anchor(self.caret()),
            Some('$') => Item::Anchor(self.dollar()),
            Some('\\') => self.escape(start)?,
            Some(bracket @ ('{' | '}' | ']')) if is_strict => {
                let flag = if self.flags.has_class_sets { 'v' } else { 'u' };
                let message =
                    format!("with the flag `{flag}`, `{bracket}` itself is written `\\{bracket}`");
                return Err(self.error(start, message));
            }
            _ => self.literal(self.taken()),
        })
    }

    fn dot(&self) -> Node {
        if self.flags.dot_matches_all || self.dialect == Dialect::Posix {
            Node::any()
        } else {
            Node::Set(line_ends(self.dialect).complement())
        }
    }

    fn caret(&self) -> Node {
        if !self.flags.is_multiline {
            return Node::start();
        }

        let line_start = Node::line_start(&line_ends(self.dialect));
        if self.dialect != Dialect::Pcre {
            return line_start;
        }

        // To PCRE, a line end that ends the text starts no line.
        let inner_line = Node::Concat(vec![line_start, Node::any().ahead()]);
        Node::Union(vec![Node::start(), inner_line])
    }

    fn dollar(&self) -> Node {
        let is_always_strict = matches!(self.dialect, Dialect::JavaScript | Dialect::Posix);
        if self.flags.is_multiline {
            Node::line_end(&line_ends(self.dialect))
        } else if is_always_strict || self.flags.has_strict_dollar {
            Node::end()
        } else {
            Node::end_or_last_line_end()
        }
    }

    /// Reads from after the backslash at `start`.
    fn escape(&mut self, start: usize) -> Parsed<Item> {
        if self.peek().is_none() {
            return Err(self.error(start, "a pattern cannot end in a backslash"));
        }

        match self.dialect {
            Dialect::Python => self.python_escape(start),
            Dialect::JavaScript => self.javascript_escape(start),
            Dialect::Pcre => self.pcre_escape(start),
            Dialect::Posix => self.posix_escape(start),
            Dialect::Rust => unreachable!("it has a parser of its own"),
        }
    }
}
