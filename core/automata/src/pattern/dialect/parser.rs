//! The state of the parser that Python, JavaScript, PCRE and POSIX share, and its ways to take
//! characters and to refuse them.
//!
//! It is a recursive descent, which starts in `sequence.rs`. Wherever a method takes `start`, that
//! is the position of the first unit of what is being read, so that a refusal can show all of it.

use super::hazards::Hazards;
use super::{Doubt, Flags, Refusal, RefusalKind};
use crate::chars::CharSet;
use crate::chars::case::Folding;
use crate::pattern::node::Node;
use fa_base::spelling::excerpt;
use fa_base::{Dialect, deep};
use std::ops::Range;

/// How deeply groups and classes may nest.
const DEEPEST: usize = 250;
/// What [`Parser::peek`] gives for a unit that can only mean itself.
const ORDINARY: char = char::REPLACEMENT_CHARACTER;

pub(super) type Parsed<T> = Result<T, Refusal>;

/// A character of the pattern, or half of one.
#[derive(Clone, Copy)]
pub(super) struct Unit {
    pub(super) point: u32,
    /// Where its character starts and ends in the text, in bytes.
    pub(super) place: (usize, usize),
    /// It stands between PCRE's `\Q` and `\E`.
    pub(super) is_quoted: bool,
}

/// One member of a sequence, before any count that follows it.
pub(super) enum Item {
    Repeatable(Node),
    /// No repetition may follow it.
    Anchor(Node),
    /// A repetition after it takes what comes before it.
    Comment,
}

/// How a backreference names its group.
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
    /// Only JavaScript counts them in advance.
    pub(super) all_groups: Option<Groups>,
    /// Whether anything but comments and flags has been read.
    pub(super) has_begun: bool,
    pub(super) hazards: Hazards,
    /// How many groups and classes are open.
    pub(super) depth: usize,
    references: Vec<(Reference, Range<usize>)>,
    doubts: Vec<Doubt>,
}

impl<'a> Parser<'a> {
    /// Reads a whole pattern. With `reads_halves`, its units are those of UTF-16.
    pub(super) fn read(
        text: &'a str,
        dialect: Dialect,
        flags: Flags,
        reads_halves: bool,
    ) -> Parsed<(Node, Vec<Doubt>)> {
        let mut units = units_of(text, reads_halves);
        if dialect == Dialect::Pcre {
            units = super::pcre::with_quotes_marked(&units);
        }
        let mut parser = Parser {
            text,
            units,
            at: 0,
            dialect,
            flags,
            groups: Groups::default(),
            all_groups: None,
            has_begun: false,
            hazards: Hazards::default(),
            depth: 0,
            references: Vec::new(),
            doubts: Vec::new(),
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

    /// The unit that is `ahead` places after the next, as far as syntax goes. A quoted unit or a
    /// surrogate is [`ORDINARY`], and [`Self::taken`] gives its true value.
    pub(super) fn peek_at(&self, ahead: usize) -> Option<char> {
        let unit = self.units.get(self.at + ahead)?;
        if unit.is_quoted {
            return Some(ORDINARY);
        }
        Some(char::from_u32(unit.point).unwrap_or(ORDINARY))
    }

    pub(super) fn peek(&self) -> Option<char> {
        self.peek_at(0)
    }

    pub(super) fn is_group_at(&self, position: usize) -> bool {
        let unit = self.units[position];
        unit.point == u32::from('(') && !unit.is_quoted
    }

    pub(super) fn take(&mut self) -> Option<char> {
        let next = self.peek()?;
        self.at += 1;
        Some(next)
    }

    /// The code point of the unit that was just taken.
    pub(super) fn taken(&self) -> u32 {
        self.units[self.at - 1].point
    }

    /// Takes `wanted` if it comes next.
    pub(super) fn eat(&mut self, wanted: char) -> bool {
        self.peek() == Some(wanted) && self.take().is_some()
    }

    /// Takes all of `wanted`, or nothing.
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
        let start = self.at;
        let mut value = 0u32;
        while self.at - start < most
            && let Some(digit) = self.peek().and_then(|next| next.to_digit(radix))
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
        let last = self.units[..units.end].last();
        first..last.map_or(first, |unit| unit.place.1.max(first))
    }

    pub(super) fn text_so_far(&self) -> &str {
        &self.text[self.place(0)]
    }

    /// What has been taken from `start` on, cut short for a message.
    pub(super) fn since(&self, start: usize) -> String {
        excerpt(&self.text[self.place(start)])
    }

    /// Refuses what has been taken from `start` on, as the engine does.
    pub(super) fn error(&self, start: usize, message: impl Into<String>) -> Refusal {
        Refusal {
            kind: RefusalKind::Syntax,
            place: Some(self.place(start)),
            message: message.into(),
        }
    }

    pub(super) fn bad_escape(&self, start: usize) -> Refusal {
        let written = self.since(start);
        let dialect = self.dialect.name();
        self.error(start, format!("`{written}` is no escape of {dialect} here"))
    }

    /// Refuses what the engine would take.
    pub(super) fn unsupported(&self, start: usize, what: &str) -> Refusal {
        let written = self.since(start);
        let message = format!("`{written}` is {what}, which is not supported");
        Refusal {
            kind: RefusalKind::Unsupported,
            ..self.error(start, message)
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

        let (kind, fault) = if exists {
            (
                RefusalKind::Unsupported,
                ", which is not supported: it is not regular",
            )
        } else {
            (RefusalKind::Syntax, " to a group that there is not")
        };
        let message = format!("`{written}` is a backreference{fault}");
        Err(Refusal {
            kind,
            place: Some(place.clone()),
            message,
        })
    }

    /// The set with the other cases of its members, if case is ignored here.
    pub(super) fn folded(&self, set: CharSet) -> CharSet {
        if !self.flags.ignores_case {
            return set;
        }

        let folding = match self.dialect {
            Dialect::Python if self.flags.is_ascii => Folding::Ascii,
            Dialect::Python => Folding::Python,
            Dialect::JavaScript if !self.flags.is_unicode => Folding::JavaScript,
            Dialect::Posix => Folding::Glibc,
            Dialect::JavaScript | Dialect::Pcre | Dialect::Rust => Folding::Simple,
        };
        folding.closure(&set)
    }

    /// The item for a character that was just taken, and means itself.
    pub(super) fn literal(&mut self, point: u32) -> Item {
        if self.is_wide_capital(point) {
            self.hazards.wide_capital = Some(self.at - 1..self.at);
        }
        Item::Repeatable(Node::Set(self.folded(CharSet::one(point))))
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
}

fn units_of(text: &str, reads_halves: bool) -> Vec<Unit> {
    let mut units = Vec::new();
    for (offset, character) in text.char_indices() {
        let unit = |point: u32| Unit {
            point,
            place: (offset, offset + character.len_utf8()),
            is_quoted: false,
        };
        if reads_halves {
            for &half in character.encode_utf16(&mut [0; 2]).iter() {
                units.push(unit(half.into()));
            }
        } else {
            units.push(unit(character.into()));
        }
    }
    units
}
