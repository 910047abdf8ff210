//! The escapes of ECMAScript 2024. Without the flag `u` or `v` it has the lenient ones of the
//! standard's Annex B.

use super::ascii_word;
use super::class::Member;
use super::parser::{Groups, Item, Parsed, Parser, Reference};
use crate::chars::{CharSet, tables};
use crate::pattern::node::{Node, joined_halves};

/// The members of `\s`.
pub(super) fn space() -> CharSet {
    tables::SPACE_SEPARATORS.union(&CharSet::of("\t-\r\u{2028}\u{2029}\u{feff}"))
}

/// The names must be spelt as Unicode spells them, and a script needs `Script=`.
fn property(text: &str) -> Option<CharSet> {
    let (key, value) = text.split_once('=').unwrap_or(("", text));
    let is_spelt = value.starts_with(|first: char| first.is_ascii_uppercase())
        || ["cntrl", "digit", "punct", "space"].contains(&value);
    let is_part = |part: char| part.is_ascii_alphanumeric() || part == '_';
    if !is_spelt || !value.chars().all(is_part) {
        return None;
    }

    match key {
        "General_Category" | "gc" | "Script" | "sc" | "Script_Extensions" | "scx" => {
            tables::property(text)
        }
        "" => property_without_key(value),
        _ => None,
    }
}

/// A general category or a binary property, but no script.
fn property_without_key(name: &str) -> Option<CharSet> {
    if let Some(category) = tables::property(&format!("gc={name}")) {
        return Some(category);
    }
    if tables::property(&format!("sc={name}")).is_some() {
        return None;
    }
    tables::property(name)
}

/// Their members are sequences of emoji, of which there is no table here.
const PROPERTIES_OF_STRINGS: [&str; 7] = [
    "Basic_Emoji",
    "Emoji_Keycap_Sequence",
    "RGI_Emoji",
    "RGI_Emoji_Flag_Sequence",
    "RGI_Emoji_Modifier_Sequence",
    "RGI_Emoji_Tag_Sequence",
    "RGI_Emoji_ZWJ_Sequence",
];

/// What `\p{…}` or `\P{…}` stands for under the flag `v`.
pub(super) struct Property {
    /// As Node 20 has them.
    pub(super) characters: CharSet,
    /// As the standard has them.
    pub(super) standard_characters: CharSet,
}

impl Parser<'_> {
    /// Reads the property at `start`, if there is one. Unlike `u`, the flag `v` folds case before
    /// it complements.
    pub(super) fn unicode_sets_property(&mut self, start: usize) -> Parsed<Option<Property>> {
        let is_negated = self.eat_all("\\P{");
        if !is_negated && !self.eat_all("\\p{") {
            return Ok(None);
        }

        let name = self.until('}', start)?;
        if PROPERTIES_OF_STRINGS.contains(&name.as_str()) {
            if is_negated {
                return Err(self.error(start, "a property of strings cannot be negated"));
            }
            return Err(self.unsupported(start, "a property of strings"));
        }

        let set = self.known_property(&name, start)?;
        let folded = self.folded(set.clone());
        let signed = |set: CharSet| if is_negated { set.complement() } else { set };

        // Node 20 does not fold ASCII, and folds a property such as `Lowercase` only after it
        // complements.
        let is_category_or_script =
            name.contains('=') || tables::property(&format!("gc={name}")).is_some();
        let characters = match name.as_str() {
            "ASCII" => signed(set),
            _ if is_category_or_script => signed(folded.clone()),
            _ => self.folded(signed(set)),
        };
        Ok(Some(Property {
            characters,
            standard_characters: signed(folded),
        }))
    }

    fn known_property(&self, name: &str, start: usize) -> Parsed<CharSet> {
        property(name)
            .ok_or_else(|| self.error(start, format!("`{}` names no property", self.since(start))))
    }

    /// Reads to the end. The names that it gives are empty: it only matters whether there are any.
    pub(super) fn count_javascript_groups(&mut self) -> Groups {
        let mut groups = Groups::default();
        let mut is_in_class = false;
        while let Some(next) = self.take() {
            match next {
                '\\' => _ = self.take(),
                '[' | ']' => is_in_class = next == '[',
                '(' if is_in_class => {}
                '(' if self.peek() != Some('?') => groups.count += 1,
                '(' if self.eat_all("?<") && !matches!(self.peek(), Some('=' | '!')) => {
                    groups.count += 1;
                    groups.names.push(String::new());
                }
                _ => {}
            }
        }
        groups
    }

    fn has_named_groups(&self) -> bool {
        self.all_groups
            .as_ref()
            .is_some_and(|groups| !groups.names.is_empty())
    }

    /// With `i` and `u`, it has the long s and the Kelvin sign.
    fn javascript_word(&self) -> CharSet {
        self.folded(ascii_word())
    }

    /// Reads from after the backslash at `start`, outside a class.
    pub(super) fn javascript_escape(&mut self, start: usize) -> Parsed<Item> {
        if self.flags.has_class_sets {
            self.at = start;
            if let Some(property) = self.unicode_sets_property(start)? {
                let set =
                    self.node_20_reading(start, property.characters, &property.standard_characters);
                return Ok(Item::Repeatable(Node::Set(set)));
            }
            self.at = start + 1;
        }
        if self.eat('b') {
            return Ok(Item::Anchor(Node::boundary(&self.javascript_word())));
        }
        if self.eat('B') {
            return Ok(Item::Anchor(Node::no_boundary(&self.javascript_word())));
        }

        // Annex B has backreferences only where the pattern has such groups. Otherwise `\k` is a
        // letter, and a number is read again as a character.
        if (self.flags.is_unicode || self.has_named_groups()) && self.eat_all("k<") {
            let name = self.until('>', start)?;
            return Ok(self.reference(start, Reference::Name(name)));
        }
        if self.peek() != Some('0')
            && let Some(number) = self.number(10, usize::MAX)
        {
            let all_groups = self.all_groups.as_ref();
            let is_a_group = all_groups.is_some_and(|groups| number <= groups.count);
            if self.flags.is_unicode || is_a_group {
                return Ok(self.reference(start, Reference::Number(number)));
            }
            self.at = start + 1;
        }

        let member = self.javascript_character(start, |next| next.is_ascii_alphabetic())?;
        Ok(self.outside_class(member))
    }

    /// Reads from after the backslash at `start`, inside a class.
    pub(super) fn javascript_member(&mut self, start: usize) -> Parsed<Member> {
        if self.eat('b') {
            return Ok('\x08'.into());
        }
        if self.eat('-') {
            return Ok('-'.into());
        }
        let is_lenient = !self.flags.is_unicode;
        self.javascript_character(start, |next| {
            next.is_ascii_alphabetic() || (is_lenient && (next.is_ascii_digit() || next == '_'))
        })
    }

    /// `is_control` says what may follow `\c`.
    fn javascript_character(
        &mut self,
        start: usize,
        is_control: impl Fn(char) -> bool,
    ) -> Parsed<Member> {
        let is_strict = self.flags.is_unicode;
        if !is_strict && let Some(first @ '0'..='7') = self.peek() {
            // An octal escape ends at `\377`.
            let most_digits = if first < '4' { 3 } else { 2 };
            let point = self.number(8, most_digits).expect("a digit comes next");
            return Ok(Member::One(point));
        }

        let letter = self.take().unwrap_or_default();
        Ok(match letter {
            'd' | 'D' => Member::named(letter, CharSet::of("0-9")),
            's' | 'S' => Member::named(letter, space()),
            'w' | 'W' => Member::named(letter, self.javascript_word()),
            'f' => '\x0c'.into(),
            'n' => '\n'.into(),
            'r' => '\r'.into(),
            't' => '\t'.into(),
            'v' => '\x0b'.into(),
            '0' if !self.peek().is_some_and(|next| next.is_ascii_digit()) => '\0'.into(),
            'c' if self.peek().is_some_and(is_control) => {
                Member::One(self.take().map_or(0, u32::from) % 32)
            }
            // The backslash is itself, and the `c` is read again.
            'c' if !is_strict => {
                self.at -= 1;
                '\\'.into()
            }
            'x' if let Some(point) = self.hexadecimal(2) => Member::One(point),
            'u' if let Some(point) = self.javascript_code_point() => Member::One(point),
            'p' | 'P' if is_strict && self.eat('{') => {
                let name = self.until('}', start)?;
                let set = self.known_property(&name, start)?;
                Member::Many(self.folded(if letter == 'P' { set.complement() } else { set }))
            }
            _ if is_strict && !r"^$\.*+?()[]{}|/".contains(letter) => {
                return Err(self.bad_escape(start));
            }
            'k' if self.has_named_groups() => return Err(self.bad_escape(start)),
            _ => {
                self.doubt_needless_escape(start, letter);
                Member::One(self.taken())
            }
        })
    }

    /// A backslash before a letter was probably meant to do something.
    fn doubt_needless_escape(&mut self, start: usize, letter: char) {
        let why = match letter {
            'p' | 'P' | 'u' => " without the flag `u`",
            'a'..='z' | 'A'..='Z' => "",
            _ => return,
        };
        let message = format!("javascript reads `\\{letter}` as the letter `{letter}`{why}");
        self.doubt(start, message);
    }

    /// After `\u`.
    fn javascript_code_point(&mut self) -> Option<u32> {
        if !self.flags.is_unicode {
            return self.hexadecimal(4);
        }
        if self.eat('{') {
            return self
                .number(16, usize::MAX)
                .filter(|&point| point <= char::MAX.into() && self.eat('}'));
        }

        // Two escapes that make a pair of surrogates are one character.
        let high = self.hexadecimal(4)?;
        let after = self.at;
        if (0xd800..0xdc00).contains(&high)
            && self.eat_all("\\u")
            && let Some(low @ 0xdc00..0xe000) = self.hexadecimal(4)
        {
            return Some(joined_halves(high, low));
        }
        self.at = after;
        Some(high)
    }
}
