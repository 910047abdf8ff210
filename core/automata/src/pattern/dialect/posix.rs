//! The escapes and classes of extended regexes, as GNU `grep -E` has them in glibc's locale
//! C.UTF-8.

use super::class::Member;
use super::parser::{Item, Parsed, Parser, Reference};
use crate::chars::{CharSet, tables};
use crate::pattern::node::Node;

/// The members of `[:name:]`, if there is such a class.
fn named(name: &str) -> Option<CharSet> {
    let digit = CharSet::of("0-9");
    // The spaces that do not break a line are not blank.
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

/// The members of a class that is sure to exist.
pub(super) fn known(name: &str) -> CharSet {
    named(name).expect("it is one of POSIX's classes")
}

/// The members of `\w`.
pub(super) fn word() -> CharSet {
    known("alnum").union(&CharSet::one('_'))
}

impl Parser<'_> {
    /// Reads from after the backslash at `start`. Inside a class, POSIX has no escapes.
    pub(super) fn posix_escape(&mut self, start: usize) -> Parsed<Item> {
        let letter = self.take().unwrap_or_default();
        Ok(match letter {
            '1'..='9' => {
                let number = letter.to_digit(10).expect("it is a digit");
                self.reference(start, Reference::Number(number))
            }
            'w' | 'W' => self.outside_class(Member::named(letter, word())),
            's' | 'S' => self.outside_class(Member::named(letter, known("space"))),
            'b' => Item::Anchor(Node::boundary(&word())),
            'B' => Item::Anchor(Node::no_boundary(&word())),
            '<' => Item::Anchor(Node::between(&word(), [false, true])),
            '>' => Item::Anchor(Node::between(&word(), [true, false])),
            '`' => Item::Anchor(Node::start()),
            '\'' => Item::Anchor(Node::end()),
            // With `-i`, glibc matches such a letter with nothing, and grep's own matcher with
            // either case.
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
        self.skip_bracketed_name(&name);

        // `[:alpha:]` is a class, `[.a.]` a collating symbol, and `[=a=]` an equivalence class.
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

    /// Refuses a range that grep refuses, or that its two matchers read differently.
    pub(super) fn check_posix_range(&self, start: usize, low: u32, high: u32) -> Parsed<()> {
        if low > 127 || high > 127 {
            return Err(self.error(
                start,
                "grep takes no range with an end outside ASCII in the locale C.UTF-8",
            ));
        }

        // glibc takes the upper case of both ends, and grep's own matcher does not.
        let range = CharSet::range(low, high);
        let letters = [CharSet::of("a-z"), CharSet::of("A-Z")];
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
