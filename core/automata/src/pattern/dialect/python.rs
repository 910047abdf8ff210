//! The escapes and flags of Python 3.11's `re`, on `str`.

use super::ascii_word;
use super::class::Member;
use super::parser::{Item, Opening, Parsed, Parser, Reference};
use crate::chars::case::with_python_capital_in;
use crate::chars::{CharSet, tables};
use crate::pattern::node::Node;
use fa_base::Dialect;

/// The members of `\s` without the flag `a`.
pub(super) fn space() -> CharSet {
    tables::WHITE_SPACE.union(&CharSet::of("\x1c-\x1f"))
}

impl Parser<'_> {
    fn python_word(&self) -> CharSet {
        if self.flags.is_ascii {
            ascii_word()
        } else {
            tables::PYTHON_WORD.clone()
        }
    }

    /// Whether it is a capital outside the basic plane, whose case Python is told to ignore.
    pub(super) fn is_wide_capital(&self, point: u32) -> bool {
        let folds_unicode =
            self.dialect == Dialect::Python && self.flags.ignores_case && !self.flags.is_ascii;
        folds_unicode
            && CharSet::astral().contains(point)
            && tables::CASED.contains(point)
            && tables::UPPERCASE.contains(point)
    }

    /// When it ignores case, Python lets a range that ends outside the basic plane also match each
    /// character whose capital is in it. It takes Unicode's capitals for that, even under the flag
    /// `a`.
    pub(super) fn extras_of_wide_ranges(&self, ranges: &[(u32, u32)]) -> CharSet {
        if self.dialect != Dialect::Python || !self.flags.ignores_case {
            return CharSet::default();
        }

        let wide: CharSet = ranges
            .iter()
            .copied()
            .filter(|&(_, high)| CharSet::astral().contains(high))
            .collect();
        if wide.is_empty() {
            wide
        } else {
            with_python_capital_in(&wide, self.flags.is_ascii)
        }
    }

    /// Reads from after the backslash at `start`, outside a class.
    pub(super) fn python_escape(&mut self, start: usize) -> Parsed<Item> {
        let is_octal = |next: Option<char>| next.is_some_and(|next| next.is_digit(8));
        let anchor = match self.peek() {
            Some('A') => Node::start(),
            Some('Z') => Node::end(),
            Some('b') => Node::boundary(&self.python_word()),
            // It never matches in the empty string.
            Some('B') => Node::Concat(vec![
                Node::no_boundary(&self.python_word()),
                Node::Union(vec![Node::any().behind(), Node::any().ahead()]),
            ]),
            // Three octal digits are a character, and any other number is a backreference.
            Some('1'..='9') if !(0..3).all(|ahead| is_octal(self.peek_at(ahead))) => {
                let number = self.number(10, 2).unwrap_or_default();
                return Ok(self.reference(start, Reference::Number(number)));
            }
            _ => {
                let member = self.python_member(start)?;
                return Ok(self.outside_class(member));
            }
        };
        self.at += 1;
        Ok(Item::Anchor(anchor))
    }

    /// An escape for a character or a class of them, which may also stand inside brackets.
    pub(super) fn python_member(&mut self, start: usize) -> Parsed<Member> {
        if let Some(value) = self.number(8, 3) {
            return if value > 0o377 {
                Err(self.error(start, "an octal escape ends at `\\377`"))
            } else {
                Ok(Member::One(value))
            };
        }

        let letter = self.take().unwrap_or_default();
        let is_ascii = self.flags.is_ascii;
        Ok(match letter {
            'd' | 'D' if is_ascii => Member::named(letter, CharSet::of("0-9")),
            'd' | 'D' => Member::named(letter, tables::DIGITS.clone()),
            's' | 'S' if is_ascii => Member::named(letter, CharSet::of("\t-\r ")),
            's' | 'S' => Member::named(letter, space()),
            'w' | 'W' => Member::named(letter, self.python_word()),
            'a' => '\x07'.into(),
            'b' => '\x08'.into(),
            'f' => '\x0c'.into(),
            'n' => '\n'.into(),
            'r' => '\r'.into(),
            't' => '\t'.into(),
            'v' => '\x0b'.into(),
            'x' => self.python_code_point(start, letter, 2)?,
            'u' => self.python_code_point(start, letter, 4)?,
            'U' => self.python_code_point(start, letter, 8)?,
            'N' if self.eat('{') => {
                self.until('}', start)?;
                return Err(self.unsupported(start, "a character by its name"));
            }
            _ if letter.is_ascii_alphanumeric() => return Err(self.bad_escape(start)),
            _ => Member::One(self.taken()),
        })
    }

    /// Reads the digits of the escape that `letter` starts.
    fn python_code_point(&mut self, start: usize, letter: char, digits: usize) -> Parsed<Member> {
        match self.hexadecimal(digits) {
            Some(point) if point <= u32::from(char::MAX) => Ok(Member::One(point)),
            _ => {
                let message =
                    format!("`\\{letter}` takes a code point in {digits} hexadecimal digits");
                Err(self.error(start, message))
            }
        }
    }

    /// `(?i)` or `(?i-s:`, from after the `?`.
    pub(super) fn python_flags(&mut self, start: usize) -> Parsed<Opening> {
        let mut seen = String::new();
        let mut is_on = true;
        loop {
            let letter = self.take().ok_or_else(|| self.no_group(start))?;
            let is_after_letter = seen.ends_with(char::is_alphabetic);
            let was_turned_on = seen.split('-').next().is_some_and(|on| on.contains(letter));

            match letter {
                // One group cannot turn a flag both on and off.
                'i' | 'm' | 's' | 'x' if is_on || !was_turned_on => self.flags.set(letter, is_on),
                // These two exclude each other, and neither can be turned off.
                'a' if is_on && !seen.contains('u') => self.flags.is_ascii = true,
                'u' if is_on && !seen.contains('a') => self.flags.is_ascii = false,
                '-' if is_on => is_on = false,
                ':' if is_after_letter => return Ok(Opening::Plain),
                ')' if is_after_letter && is_on && self.has_begun => {
                    let flags = self.since(start);
                    let message = format!("python takes `{flags}` only at the start of a pattern");
                    return Err(self.error(start, message));
                }
                ')' if is_after_letter && is_on => return Ok(Opening::Closed(Item::Comment)),
                _ => return Err(self.no_group(start)),
            }
            seen.push(letter);
        }
    }
}
