//! The escapes and classes of extended regexes, as GNU `grep -E` has them in glibc's locale C.UTF-8.

use super::class::Member;
use super::parser::{Item, Parsed, Parser, Reference};
use crate::chars::{CharSet, tables};
use crate::pattern::node::Node;

pub(super) fn named(name: &str) -> Option<CharSet> {
    let digit = CharSet::of("0-9");
    let blank = || {
        tables::SPACE_SEPARATORS
            .minus(&CharSet::of("\u{a0}\u{2007}\u{202f}"))
            .union(&CharSet::one('\t'))
    };
    Some(match name {
        "digit" => digit,
        "xdigit" => CharSet::of("0-9A-Fa-f"),
        // The digits of other scripts must be letters, since only these ten may be digits.
        "alpha" => named("alnum")?.minus(&digit),
        "alnum" => tables::ALPHABETIC.union(&tables::DIGITS),
        "upper" => tables::UPPERCASE.clone(),
        "lower" => tables::LOWERCASE.minus(&CharSet::of(
            "\u{1f88}-\u{1f8f}\u{1f98}-\u{1f9f}\u{1fa8}-\u{1faf}\u{1fbc}\u{1fcc}\u{1ffc}",
        )),
        "blank" => blank(),
        "space" => blank().union(&CharSet::of("\n-\r\u{2028}\u{2029}")),
        "cntrl" => CharSet::of("\0-\x1f\x7f-\u{9f}\u{2028}\u{2029}"),
        "print" => tables::ASSIGNED.minus(&named("cntrl")?),
        "graph" => named("print")?.minus(&named("space")?),
        "punct" => named("graph")?.minus(&named("alnum")?),
        _ => return None,
    })
}

pub(super) fn word() -> CharSet {
    named("alnum").unwrap_or_default().union(&CharSet::one('_'))
}

impl Parser<'_> {
    pub(super) fn posix_escape(&mut self, start: usize) -> Parsed<Item> {
        let letter = self.take().unwrap_or_default();
        Ok(match letter {
            '1'..='9' => self.reference(
                start,
                Reference::Number(letter.to_digit(10).unwrap_or_default()),
            ),
            'w' | 'W' => self.outside_class(Member::named(letter, word())),
            's' | 'S' => {
                self.outside_class(Member::named(letter, named("space").unwrap_or_default()))
            }
            'b' => Item::Anchor(Node::boundary(&word())),
            'B' => Item::Anchor(Node::no_boundary(&word())),
            '<' => Item::Anchor(Node::between(&word(), [false, true])),
            '>' => Item::Anchor(Node::between(&word(), [true, false])),
            '`' => Item::Anchor(Node::start()),
            '\'' => Item::Anchor(Node::end()),
            // With `-i`, glibc matches such a letter with nothing, and grep's own matcher with either case.
            _ if letter.is_alphabetic() && self.flags.ignores_case => {
                return Err(self.unsupported(start, "a stray backslash under the flag `i`"));
            }
            _ => {
                if letter.is_ascii_alphanumeric() {
                    self.doubt(
                        start,
                        format!(
                            "posix has no escape `\\{letter}`, and grep reads it as `{letter}`"
                        ),
                    );
                }
                self.literal(self.taken())
            }
        })
    }

    /// After a `[` inside a class.
    pub(super) fn posix_bracket(&mut self, start: usize) -> Parsed<Member> {
        let Some(mark) = self.peek().filter(|mark| ":.=".contains(*mark)) else {
            return Ok('['.into());
        };
        let name = self
            .bracketed_name(mark)
            .ok_or_else(|| self.error(start, format!("`[{mark}` has no closing `{mark}]`")))?;
        self.at += name.chars().count() + 3;
        let found = match (mark, name.as_bytes()) {
            (':', b"upper" | b"lower") if self.flags.ignores_case => {
                named("alpha").map(Member::Many)
            }
            (':', _) => named(&name).map(Member::Many),
            ('.', &[only]) => Some(Member::One(only.into())),
            ('=', &[only]) => Some(Member::Many(self.folded(CharSet::one(only)))),
            _ => None,
        };
        found.ok_or_else(|| {
            self.error(
                start,
                format!("`{}` is no class of posix", self.since(start)),
            )
        })
    }

    pub(super) fn check_posix_range(&self, start: usize, low: u32, high: u32) -> Parsed<()> {
        if low > 127 || high > 127 {
            return Err(self.error(
                start,
                "grep takes no range with an end outside ASCII in the locale C.UTF-8",
            ));
        }
        // glibc takes the upper case of both ends, and grep's own matcher does not.
        let (range, letters) = (
            CharSet::range(low, high),
            [CharSet::of("a-z"), CharSet::of("A-Z")],
        );
        let is_mixed = letters
            .iter()
            .any(|case| !case.intersection(&range).is_empty() && !case.includes(&range));
        if self.flags.ignores_case && is_mixed {
            return Err(self.unsupported(
                start,
                "a range of letters and other characters under the flag `i`",
            ));
        }
        Ok(())
    }
}
