//! What Python, JavaScript, PCRE and POSIX share: alternatives, sequences and groups.

use super::hazards::Hazards;
use super::{Doubt, Flags, Refusal, RefusalKind};
use crate::chars::CharSet;
use crate::chars::case::Folding;
use crate::pattern::node::Node;
use fa_base::spelling::excerpt;
use fa_base::{Dialect, deep};
use std::ops::Range;

const DEEPEST: usize = 250;
/// What [`Parser::peek`] gives for a unit that can only mean itself.
const ORDINARY: char = char::REPLACEMENT_CHARACTER;

pub(super) type Parsed<T> = Result<T, Refusal>;

/// A character of the pattern, or half of one.
#[derive(Clone, Copy)]
pub(super) struct Unit {
    pub(super) point: u32,
    pub(super) place: (usize, usize),
    /// It stands between PCRE's `\Q` and `\E`.
    pub(super) is_quoted: bool,
}

pub(super) enum Item {
    Repeatable(Node),
    /// No repetition may follow it.
    Anchor(Node),
    /// A repetition after it takes what comes before it.
    Comment,
}

pub(super) enum Reference {
    Number(u32),
    Name(String),
}

/// What follows the `(` of a group.
pub(super) enum Opening {
    Plain,
    Atomic,
    Look(fn(Node) -> Node),
    /// It has read the `)` too.
    Closed(Item),
}

/// The groups of the whole pattern, on which JavaScript's reading of `\1` and `\k` depends.
#[derive(Clone, Default)]
pub(super) struct Groups {
    pub(super) count: u32,
    pub names: Vec<String>,
}

pub(super) struct Parser<'a> {
    text: &'a str,
    units: Vec<Unit>,
    /// The position of the next unit.
    pub(super) at: usize,
    pub(super) dialect: Dialect,
    pub(super) flags: Flags,
    /// Those so far.
    pub(super) groups: Groups,
    pub(super) all_groups: Option<Groups>,
    /// Whether anything but comments and flags has been read.
    pub(super) has_begun: bool,
    pub(super) hazards: Hazards,
    depth: usize,
    references: Vec<(Reference, Range<usize>)>,
    doubts: Vec<Doubt>,
}

impl<'a> Parser<'a> {
    pub(super) fn read(
        text: &'a str,
        dialect: Dialect,
        flags: Flags,
        reads_halves: bool,
    ) -> Parsed<(Node, Vec<Doubt>)> {
        let mut units = Vec::new();
        for (offset, character) in text.char_indices() {
            let unit = |point: u32| Unit {
                point,
                place: (offset, offset + character.len_utf8()),
                is_quoted: false,
            };
            match reads_halves {
                true => units.extend(
                    character
                        .encode_utf16(&mut [0; 2])
                        .iter()
                        .map(|&half| unit(half.into())),
                ),
                false => units.push(unit(character.into())),
            }
        }
        if dialect == Dialect::Pcre {
            units = super::pcre::with_quotes_marked(&units);
        }
        let (groups, references, doubts) = Default::default();
        let mut parser = Parser {
            text,
            units,
            at: 0,
            dialect,
            flags,
            groups,
            all_groups: None,
            has_begun: false,
            hazards: Hazards::default(),
            depth: 0,
            references,
            doubts,
        };
        if dialect == Dialect::JavaScript {
            parser.all_groups = Some(parser.count_javascript_groups());
            parser.at = 0;
        }
        let node = parser.alternatives()?;
        if parser.eat(')') {
            return Err(parser.error(parser.at - 1, "this `)` closes nothing"));
        }
        parser.refuse_references()?;
        parser.refuse_hazards(&node)?;
        Ok((node, parser.doubts))
    }

    pub(super) fn peek_at(&self, ahead: usize) -> Option<char> {
        let unit = self.units.get(self.at + ahead)?;
        Some(
            char::from_u32(unit.point)
                .filter(|_| !unit.is_quoted)
                .unwrap_or(ORDINARY),
        )
    }

    pub(super) fn peek(&self) -> Option<char> {
        self.peek_at(0)
    }

    pub(super) fn is_group_at(&self, position: usize) -> bool {
        let unit = self.units[position];
        unit.point == u32::from('(') && !unit.is_quoted
    }

    pub(super) fn take(&mut self) -> Option<char> {
        self.peek().inspect(|_| self.at += 1)
    }

    /// The code point of the unit that was just taken.
    pub(super) fn taken(&self) -> u32 {
        self.units[self.at - 1].point
    }

    pub(super) fn eat(&mut self, wanted: char) -> bool {
        self.peek() == Some(wanted) && self.take().is_some()
    }

    pub(super) fn eat_all(&mut self, wanted: &str) -> bool {
        let is_next = wanted
            .chars()
            .enumerate()
            .all(|(ahead, own)| self.peek_at(ahead) == Some(own));
        if is_next {
            self.at += wanted.chars().count();
        }
        is_next
    }

    /// Takes up to `most` digits. A number too large to hold becomes the largest.
    pub(super) fn number(&mut self, radix: u32, most: usize) -> Option<u32> {
        let (start, mut value) = (self.at, 0u32);
        while let Some(digit) = self
            .peek()
            .and_then(|next| next.to_digit(radix))
            .filter(|_| self.at - start < most)
        {
            value = value.saturating_mul(radix).saturating_add(digit);
            self.at += 1;
        }
        if self.at > start { Some(value) } else { None }
    }

    /// Takes just this many hexadecimal digits, or none.
    pub(super) fn hexadecimal(&mut self, count: usize) -> Option<u32> {
        let is_next = (0..count).all(|ahead| {
            self.peek_at(ahead)
                .is_some_and(|next| next.is_ascii_hexdigit())
        });
        if is_next {
            self.number(16, count)
        } else {
            None
        }
    }

    /// Takes all up to and including `closer`, and gives what came before that.
    pub(super) fn until(&mut self, closer: char, start: usize) -> Parsed<String> {
        let mut text = String::new();
        loop {
            match self.take() {
                Some(next) if next == closer => return Ok(text),
                Some(next) => text.push(next),
                None => return Err(self.error(start, format!("this has no closing `{closer}`"))),
            }
        }
    }

    /// From the unit at `start` to the last that was taken.
    fn place(&self, start: usize) -> Range<usize> {
        self.place_of(&(start..self.at))
    }

    /// Where these units stand in the text.
    pub(super) fn place_of(&self, units: &Range<usize>) -> Range<usize> {
        let first = self
            .units
            .get(units.start)
            .map_or(self.text.len(), |unit| unit.place.0);
        first
            ..self.units[..units.end]
                .last()
                .map_or(first, |unit| unit.place.1.max(first))
    }

    pub(super) fn text_so_far(&self) -> &str {
        &self.text[self.place(0)]
    }

    pub(super) fn since(&self, start: usize) -> String {
        excerpt(&self.text[self.place(start)])
    }

    pub(super) fn error(&self, start: usize, message: impl Into<String>) -> Refusal {
        Refusal {
            kind: RefusalKind::Syntax,
            place: Some(self.place(start)),
            message: message.into(),
        }
    }

    pub(super) fn bad_escape(&self, start: usize) -> Refusal {
        self.error(
            start,
            format!(
                "`{}` is no escape of {} here",
                self.since(start),
                self.dialect.name()
            ),
        )
    }

    pub(super) fn unsupported(&self, start: usize, what: &str) -> Refusal {
        Refusal {
            kind: RefusalKind::Unsupported,
            ..self.error(
                start,
                format!("`{}` is {what}, which is not supported", self.since(start)),
            )
        }
    }

    pub(super) fn doubt(&mut self, start: usize, message: String) {
        self.doubts.push(Doubt {
            place: self.place(start),
            message,
        });
    }

    /// It is refused at the end, when it is known whether there is such a group.
    pub(super) fn reference(&mut self, start: usize, reference: Reference) -> Item {
        self.references.push((reference, self.place(start)));
        Item::Repeatable(Node::EMPTY_WORD)
    }

    fn refuse_references(&self) -> Parsed<()> {
        let Some((reference, place)) = self.references.first() else {
            return Ok(());
        };
        let exists = match reference {
            Reference::Number(number) => (1..=self.groups.count).contains(number),
            Reference::Name(name) => self.groups.names.contains(name),
        };
        let written = excerpt(&self.text[place.clone()]);
        let (kind, message) = match exists {
            true => (
                RefusalKind::Unsupported,
                format!(
                    "`{written}` is a backreference, which is not supported: it is not regular"
                ),
            ),
            false => (
                RefusalKind::Syntax,
                format!("`{written}` is a backreference to a group that there is not"),
            ),
        };
        Err(Refusal {
            kind,
            place: Some(place.clone()),
            message,
        })
    }

    pub(super) fn named_group(&mut self, closer: char, start: usize) -> Parsed<Opening> {
        let name = self.until(closer, start)?;
        let is_part = |c: char| {
            c.is_alphanumeric() || c == '_' || (c == '$' && self.dialect == Dialect::JavaScript)
        };
        if name.is_empty()
            || name.starts_with(|c: char| c.is_ascii_digit())
            || !name.chars().all(is_part)
        {
            return Err(self.error(
                start,
                "a group's name has letters, digits and `_`, with no digit first",
            ));
        }
        if self.groups.names.contains(&name) && !self.flags.may_repeat_names {
            return Err(self.error(start, format!("two groups are named `{}`", excerpt(&name))));
        }
        self.groups.names.push(name);
        self.groups.count += 1;
        Ok(Opening::Plain)
    }

    pub(super) fn folded(&self, set: CharSet) -> CharSet {
        let folding = match self.dialect {
            _ if !self.flags.ignores_case => return set,
            Dialect::Python if self.flags.is_ascii => Folding::Ascii,
            Dialect::Python => Folding::Python,
            Dialect::JavaScript if !self.flags.is_unicode => Folding::JavaScript,
            Dialect::Posix => Folding::Glibc,
            Dialect::JavaScript | Dialect::Pcre | Dialect::Rust => Folding::Simple,
        };
        folding.closure(&set)
    }

    pub(super) fn literal(&mut self, point: u32) -> Item {
        if self.is_wide_capital(point) {
            self.hazards.wide_capital = Some(self.at - 1..self.at);
        }
        Item::Repeatable(Node::Set(self.folded(CharSet::one(point))))
    }

    fn alternatives(&mut self) -> Parsed<Node> {
        let mut parts = vec![self.sequence()?];
        while self.eat('|') {
            self.has_begun = true;
            self.hazards.has_alternatives = true;
            parts.push(self.sequence()?);
        }
        Ok(Node::union(parts))
    }

    pub(super) fn skip_layout(&mut self) {
        while self.flags.is_verbose {
            match self.peek() {
                Some(' ' | '\t'..='\r') => self.at += 1,
                Some('\u{85}' | '\u{200e}' | '\u{200f}' | '\u{2028}' | '\u{2029}')
                    if self.dialect == Dialect::Pcre =>
                {
                    self.at += 1
                }
                Some('#') => {
                    while self.take().is_some_and(|next| next != '\n') {
                        // Python reads a backslash with the character after it, even here.
                        if self.dialect == Dialect::Python && self.taken() == u32::from('\\') {
                            self.take();
                        }
                    }
                }
                _ => return,
            }
        }
    }

    fn sequence(&mut self) -> Parsed<Node> {
        let (mut parts, mut may_repeat) = (Vec::new(), false);
        let mut last_start = self.at;
        loop {
            self.skip_layout();
            let start = self.at;
            match self.peek() {
                // POSIX takes a `)` that closes nothing for itself.
                Some(')') if self.dialect == Dialect::Posix && self.depth == 0 => {}
                None | Some('|' | ')') => return Ok(Node::concat(parts)),
                Some(_) => {}
            }
            // grep's two matchers disagree about it.
            if self.dialect == Dialect::Posix && !may_repeat && self.eat('{') {
                return Err(self.nothing_to_repeat(start));
            }
            if let Some(count) = self.count()? {
                let Some(last) = parts.pop().filter(|_| may_repeat) else {
                    return Err(self.nothing_to_repeat(start));
                };
                parts.push(self.repetition(last, last_start, count, start)?);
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

    fn item(&mut self) -> Parsed<Item> {
        let (start, is_javascript) = (self.at, self.dialect == Dialect::JavaScript);
        let line_ends = || {
            CharSet::of(if is_javascript {
                "\n\r\u{2028}\u{2029}"
            } else {
                "\n"
            })
        };
        let Flags {
            is_multiline,
            dot_matches_all,
            has_strict_dollar,
            ..
        } = self.flags;
        self.hazards.has_dollar |= self.peek() == Some('$');
        Ok(match self.take() {
            Some('(') => return self.group(start),
            Some('[') if self.flags.has_class_sets => Item::Repeatable(self.class_set(start)?),
            Some('[') => Item::Repeatable(Node::Set(self.class(start)?)),
            Some('.') if dot_matches_all || self.dialect == Dialect::Posix => {
                Item::Repeatable(Node::any())
            }
            Some('.') => Item::Repeatable(Node::Set(line_ends().complement())),
            Some('^') if !is_multiline => Item::Anchor(Node::start()),
            // To PCRE, a line end that ends the text starts no line.
            Some('^') if self.dialect == Dialect::Pcre => {
                let inner_line =
                    Node::Concat(vec![Node::line_start(&line_ends()), Node::any().ahead()]);
                Item::Anchor(Node::Union(vec![Node::start(), inner_line]))
            }
            Some('^') => Item::Anchor(Node::line_start(&line_ends())),
            Some('$') if is_multiline => Item::Anchor(Node::line_end(&line_ends())),
            Some('$') if is_javascript || self.dialect == Dialect::Posix || has_strict_dollar => {
                Item::Anchor(Node::end())
            }
            Some('$') => Item::Anchor(Node::end_or_last_line_end()),
            Some('\\') if self.peek().is_none() => {
                return Err(self.error(start, "a pattern cannot end in a backslash"));
            }
            Some('\\') => match self.dialect {
                Dialect::Python => self.python_escape(start)?,
                Dialect::JavaScript => self.javascript_escape(start)?,
                Dialect::Pcre => self.pcre_escape(start)?,
                Dialect::Posix | Dialect::Rust => self.posix_escape(start)?,
            },
            Some(bracket @ ('{' | '}' | ']')) if is_javascript && self.flags.is_unicode => {
                let flag = if self.flags.has_class_sets { 'v' } else { 'u' };
                let message =
                    format!("with the flag `{flag}`, `{bracket}` itself is written `\\{bracket}`");
                return Err(self.error(start, message));
            }
            _ => self.literal(self.taken()),
        })
    }

    /// Runs `read` for the inside of the group or class at `start`.
    pub(super) fn nested<T>(
        &mut self,
        start: usize,
        read: impl FnOnce(&mut Self) -> Parsed<T>,
    ) -> Parsed<T> {
        if self.depth == DEEPEST {
            let message = format!("groups nest more than {DEEPEST} deep here, which is the limit");
            return Err(Refusal {
                kind: RefusalKind::Limit,
                ..self.error(start, message)
            });
        }

        self.depth += 1;
        let inside = deep(|| read(self));
        self.depth -= 1;
        inside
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

    fn group(&mut self, start: usize) -> Parsed<Item> {
        let (outer_flags, is_behind) = (self.flags, self.peek_at(1) == Some('<'));
        let opening = self.opening(start)?;
        if let Opening::Closed(item) = opening {
            return Ok(item);
        }
        self.has_begun = true;
        let branches = self.nested(start, |parser| parser.branches(start))?;
        self.flags = outer_flags;
        if !self.eat(')') {
            self.at = start + 1;
            return Err(self.error(start, "this `(` is never closed"));
        }
        let look = match opening {
            Opening::Look(look) => look,
            Opening::Atomic => {
                return Ok(Item::Repeatable(self.atomic(Node::union(branches), start)));
            }
            Opening::Plain | Opening::Closed(_) => {
                return Ok(Item::Repeatable(Node::union(branches)));
            }
        };
        let has_loose_branch = branches
            .iter()
            .any(|branch| branch.fixed_length().is_none() || has_loose_count(branch));
        let inner = Node::union(branches);
        match self.dialect {
            Dialect::Python if is_behind && inner.fixed_length().is_none() => {
                Err(self.error(start, "a lookbehind of python must have a fixed length"))
            }
            Dialect::Pcre if is_behind && has_loose_branch => Err(self.error(
                start,
                "each alternative in a lookbehind of pcre must have a fixed length",
            )),
            Dialect::JavaScript if is_behind || self.flags.is_unicode => {
                Ok(Item::Anchor(look(inner)))
            }
            _ => Ok(Item::Repeatable(look(inner))),
        }
    }

    fn opening(&mut self, start: usize) -> Parsed<Opening> {
        if self.dialect == Dialect::Pcre && self.eat_all("*atomic:") {
            return Ok(Opening::Atomic);
        }
        if self.dialect == Dialect::Pcre
            && self.peek() == Some('*')
            && self
                .peek_at(1)
                .is_some_and(|next| next.is_ascii_alphabetic() || next == ':')
        {
            _ = self.until(')', start);
            return Err(self.unsupported(start, "a verb"));
        }
        if self.dialect == Dialect::Posix || !self.eat('?') {
            self.groups.count += 1;
            return Ok(Opening::Plain);
        }
        type Look = fn(Node) -> Node;
        let looks: [(&str, Look); 4] = [
            ("=", Node::ahead),
            ("!", Node::not_ahead),
            ("<=", Node::behind),
            ("<!", Node::not_behind),
        ];
        if let Some((_, look)) = looks.into_iter().find(|(sign, _)| self.eat_all(sign)) {
            return Ok(Opening::Look(look));
        }
        match (self.dialect, self.take()) {
            (_, Some(':')) | (Dialect::Pcre, Some('|')) => Ok(Opening::Plain),
            (Dialect::JavaScript | Dialect::Pcre, Some('<')) => self.named_group('>', start),
            (Dialect::JavaScript, _) | (_, None) => Err(self.no_group(start)),
            (_, Some('P')) if self.eat('<') => self.named_group('>', start),
            (_, Some('P')) if self.eat('=') => {
                let name = self.until(')', start)?;
                Ok(Opening::Closed(
                    self.reference(start, Reference::Name(name)),
                ))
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
        self.error(
            start,
            format!(
                "`{}` starts no group of {}",
                self.since(start),
                self.dialect.name()
            ),
        )
    }
}

/// To PCRE, even what has no length has no fixed one once it is repeated, unless it is a lookahead.
fn has_loose_count(node: &Node) -> bool {
    match node {
        Node::Look(_) => false,
        Node::Repeat(inner, ..) if matches!(&**inner, Node::Look(look) if !look.is_behind) => false,
        Node::Repeat(_, count, _) if count.max != Some(count.min) => true,
        _ => node
            .children()
            .iter()
            .any(|part| deep(|| has_loose_count(part))),
    }
}
