//! The escapes and flags of Python 3.11's `re`, on `str`.

use super::ascii_word;
use super::class::Member;
use super::parser::{Item, Opening, Parsed, Parser, Reference};
use crate::chars::case::with_python_capital_in;
use crate::chars::{CharSet, tables};
use crate::pattern::node::Node;
use fa_base::Dialect;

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

    /// When it ignores case, Python lets a range that ends outside the basic plane also match each character whose
    /// capital is in it. It takes Unicode's capitals for that, even under the flag `a`.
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
            Some('1'..='9') if !(0..3).all(|ahead| is_octal(self.peek_at(ahead))) => {
                let number = self.number(10, 2).unwrap_or_default();
                return Ok(self.reference(start, Reference::Number(number)));
            }
            _ => {
                return self
                    .python_member(start)
                    .map(|member| self.outside_class(member));
            }
        };
        self.at += 1;
        Ok(Item::Anchor(anchor))
    }

    pub(super) fn python_member(&mut self, start: usize) -> Parsed<Member> {
        if let Some(value) = self.number(8, 3) {
            return if value > 0o377 {
                Err(self.error(start, "an octal escape ends at `\\377`"))
            } else {
                Ok(Member::One(value))
            };
        }
        let (letter, is_ascii) = (self.take().unwrap_or_default(), self.flags.is_ascii);
        Ok(match letter {
            'd' | 'D' => Member::named(
                letter,
                if is_ascii {
                    CharSet::of("0-9")
                } else {
                    tables::DIGITS.clone()
                },
            ),
            's' | 'S' => Member::named(
                letter,
                if is_ascii {
                    CharSet::of("\t-\r ")
                } else {
                    space()
                },
            ),
            'w' | 'W' => Member::named(letter, self.python_word()),
            'a' => '\x07'.into(),
            'b' => '\x08'.into(),
            'f' => '\x0c'.into(),
            'n' => '\n'.into(),
            'r' => '\r'.into(),
            't' => '\t'.into(),
            'v' => '\x0b'.into(),
            'x' | 'u' | 'U' => {
                let digits = match letter {
                    'x' => 2,
                    'u' => 4,
                    _ => 8,
                };
                let point = self
                    .hexadecimal(digits)
                    .filter(|&point| point <= char::MAX.into());
                Member::One(point.ok_or_else(|| {
                    self.error(
                        start,
                        format!("`\\{letter}` takes a code point in {digits} hexadecimal digits"),
                    )
                })?)
            }
            'N' if self.eat('{') => {
                self.until('}', start)?;
                return Err(self.unsupported(start, "a character by its name"));
            }
            _ if letter.is_ascii_alphanumeric() => return Err(self.bad_escape(start)),
            _ => Member::One(self.taken()),
        })
    }

    /// `(?i)` or `(?i-s:`, from after the `?`.
    pub(super) fn python_flags(&mut self, start: usize) -> Parsed<Opening> {
        let (mut seen, mut is_on) = (String::new(), true);
        loop {
            let letter = self.take().ok_or_else(|| self.no_group(start))?;
            let is_after_letter = seen.ends_with(char::is_alphabetic);
            match letter {
                'i' | 'm' | 's' | 'x'
                    if is_on || !seen.split('-').next().is_some_and(|on| on.contains(letter)) =>
                {
                    self.flags.set(letter, is_on)
                }
                'a' | 'u' if is_on && !seen.contains(if letter == 'a' { 'u' } else { 'a' }) => {
                    self.flags.is_ascii = letter == 'a'
                }
                '-' if is_on => is_on = false,
                ':' if is_after_letter => return Ok(Opening::Plain),
                ')' if is_after_letter && is_on && self.has_begun => {
                    return Err(self.error(
                        start,
                        format!(
                            "python takes `{}` only at the start of a pattern",
                            self.since(start)
                        ),
                    ));
                }
                ')' if is_after_letter && is_on => return Ok(Opening::Closed(Item::Comment)),
                _ => return Err(self.no_group(start)),
            }
            seen.push(letter);
        }
    }
}
