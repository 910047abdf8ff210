//! The escapes, classes and groups of PCRE2 10.42, with UTF and without UCP. A line ends with a
//! line feed.

use super::ascii_word;
use super::class::Member;
use super::parser::{Item, Opening, Parsed, Parser, Reference, Unit};
use crate::chars::{CharSet, tables};
use crate::pattern::node::Node;

const HORIZONTAL_SPACE: &str = "\t \u{a0}\u{1680}\u{180e}\u{2000}-\u{200a}\u{202f}\u{205f}\u{3000}";
const VERTICAL_SPACE: &str = "\n-\r\u{85}\u{2028}\u{2029}";

/// The classes such as `[:alpha:]`, with their members.
const NAMED: [(&str, &str); 14] = [
    ("alnum", "0-9A-Za-z"),
    ("alpha", "A-Za-z"),
    ("ascii", "\0-\x7f"),
    ("blank", "\t "),
    ("cntrl", "\0-\x1f\x7f"),
    ("digit", "0-9"),
    ("graph", "!-~"),
    ("lower", "a-z"),
    ("print", " -~"),
    ("punct", "!-/:-@[-`{-~"),
    ("space", "\t-\r "),
    ("upper", "A-Z"),
    ("word", "0-9A-Z_a-z"),
    ("xdigit", "0-9A-Fa-f"),
];

/// Drops each `\Q` and `\E`, and marks what stands between them as quoted.
pub(super) fn with_quotes_marked(units: &[Unit]) -> Vec<Unit> {
    let mut marked = Vec::new();
    let mut rest = units;
    let mut is_quoted = false;
    while let [first, after @ ..] = rest {
        let escaped = match after.first() {
            Some(next) if first.point == u32::from('\\') => char::from_u32(next.point),
            _ => None,
        };

        // An escape is taken whole, so that `\\Q` opens no quote. In a quote, only `\E` is one.
        let is_escape = escaped.is_some() && (!is_quoted || escaped == Some('E'));
        let (taken, remaining) = rest.split_at(if is_escape { 2 } else { 1 });
        rest = remaining;

        match escaped {
            Some('E') => is_quoted = false,
            Some('Q') if !is_quoted => is_quoted = true,
            _ => marked.extend(taken.iter().map(|&unit| Unit { is_quoted, ..unit })),
        }
    }
    marked
}

/// `\R`, which never parts a carriage return from its line feed.
pub(super) fn line_break() -> Node {
    let set = |members: &str| Node::Set(CharSet::of(members));
    Node::Union(vec![
        Node::Concat(vec![set("\r"), set("\n")]),
        Node::Concat(vec![set("\r"), set("\n").not_ahead()]),
        Node::Set(CharSet::of(VERTICAL_SPACE).minus(&CharSet::one('\r'))),
    ])
}

/// The members of `\p{name}`. Case, spaces, `_` and `-` do not matter in the name.
fn property(name: &str) -> Option<CharSet> {
    let name = name
        .to_ascii_lowercase()
        .replace([' ', '_', '-'], "")
        .replace(':', "=");
    let alphanumeric = || tables::LETTERS.union(&tables::NUMBERS);
    match name.as_str() {
        "any" => Some(CharSet::all()),
        "l&" | "lc" => tables::property("gc=LC"),
        "xan" => Some(alphanumeric()),
        "xwd" => Some(alphanumeric().union(&CharSet::one('_'))),
        "xsp" | "xps" => Some(tables::WHITE_SPACE.union(&CharSet::of(HORIZONTAL_SPACE))),
        _ => unicode_property(&name),
    }
}

/// Those of Unicode's properties that PCRE has. The name is in lower case.
fn unicode_property(name: &str) -> Option<CharSet> {
    if let Some((key, _)) = name.split_once('=') {
        let is_script = ["sc", "script", "scx", "scriptextensions"].contains(&key);
        return tables::property(name).filter(|_| is_script);
    }

    // A general category goes only by its short name.
    if let Some(category) = tables::property(&format!("gc={name}")) {
        return (name.len() <= 2 || name == "ascii").then_some(category);
    }

    // A script's name alone takes in the characters that it shares with others.
    if let Some(script) = tables::property(&format!("sc={name}")) {
        let shared = tables::property(&format!("scx={name}"))?;
        return Some(script.union(&shared));
    }
    tables::property(name)
}

impl Parser<'_> {
    /// Reads from after the backslash at `start`, outside a class.
    pub(super) fn pcre_escape(&mut self, start: usize) -> Parsed<Item> {
        // A number is a backreference if it can be one, and is otherwise read again as octal.
        if let Some('1'..='9') = self.peek() {
            let is_never_octal = matches!(self.peek(), Some('8' | '9'));
            let number = self.number(10, usize::MAX).unwrap_or_default();
            if number < 10 || is_never_octal || number <= self.groups.count {
                return Ok(self.reference(start, Reference::Number(number)));
            }
            self.at = start + 1;
        }
        Ok(match self.take() {
            Some('A' | 'G') => Item::Anchor(Node::start()),
            Some('Z') => Item::Anchor(Node::end_or_last_line_end()),
            Some('z') => Item::Anchor(Node::end()),
            Some('b') => Item::Anchor(Node::boundary(&ascii_word())),
            Some('B') => Item::Anchor(Node::no_boundary(&ascii_word())),
            // It only moves the start of the match that is reported.
            Some('K') => Item::Anchor(Node::EMPTY_WORD),
            Some('N') if self.peek() == Some('{') && self.peek_at(1) == Some(',') => {
                return Err(self.bad_escape(start));
            }
            // `\N{U+41}` is a character. Any other `\N` is anything but a line feed.
            Some('N') if self.peek_at(1) != Some('U') || self.peek() != Some('{') => {
                Item::Repeatable(Node::Set(CharSet::one('\n').complement()))
            }
            Some('R') => Item::Repeatable(line_break()),
            Some('g') if matches!(self.peek(), Some('<' | '\'')) => {
                return Err(self.unsupported(start, "recursion"));
            }
            Some('g' | 'k') => return Err(self.unsupported(start, "a backreference")),
            Some('X') => return Err(self.unsupported(start, "a grapheme cluster")),
            Some('C') => return Err(self.unsupported(start, "a single byte")),
            _ => {
                self.at -= 1;
                let member = self.pcre_member(start)?;
                self.outside_class(member)
            }
        })
    }

    /// An escape for a character or a class of them, which may also stand inside brackets.
    pub(super) fn pcre_member(&mut self, start: usize) -> Parsed<Member> {
        if let Some(point) = self.number(8, 3) {
            return Ok(Member::One(point));
        }
        let letter = self.take().unwrap_or_default();
        Ok(match letter {
            'd' | 'D' => Member::named(letter, CharSet::of("0-9")),
            's' | 'S' => Member::named(letter, CharSet::of("\t-\r ")),
            'w' | 'W' => Member::named(letter, ascii_word()),
            'h' | 'H' => Member::named(letter, CharSet::of(HORIZONTAL_SPACE)),
            'v' | 'V' => Member::named(letter, CharSet::of(VERTICAL_SPACE)),
            'p' | 'P' => self.pcre_property(start, letter)?,
            'a' => '\x07'.into(),
            'b' => '\x08'.into(),
            'e' => '\x1b'.into(),
            'f' => '\x0c'.into(),
            'n' => '\n'.into(),
            'r' => '\r'.into(),
            't' => '\t'.into(),
            'c' => match self.take() {
                Some(next @ ' '..='~') => Member::One(u32::from(next.to_ascii_uppercase()) ^ 0x40),
                _ => return Err(self.error(start, "`\\c` takes a printable character of ASCII")),
            },
            'x' if self.eat('{') => self.braced_code_point(start, 16)?,
            'x' => Member::One(self.number(16, 2).unwrap_or(0)),
            'o' if self.eat('{') => self.braced_code_point(start, 8)?,
            'N' if self.eat_all("{U+") => self.braced_code_point(start, 16)?,
            'g' => 'g'.into(),
            _ if letter.is_ascii_alphabetic() => return Err(self.bad_escape(start)),
            _ => Member::One(self.taken()),
        })
    }

    /// Reads the digits and the `}` of an escape such as `\x{41}`.
    fn braced_code_point(&mut self, start: usize, radix: u32) -> Parsed<Member> {
        match self.number(radix, usize::MAX).and_then(char::from_u32) {
            Some(character) if self.eat('}') => Ok(character.into()),
            _ => Err(self.error(start, "expected a Unicode scalar value, and then `}`")),
        }
    }

    /// Reads from after `\p` or `\P`, which `letter` tells apart.
    fn pcre_property(&mut self, start: usize, letter: char) -> Parsed<Member> {
        let text = if self.eat('{') {
            self.until('}', start)?
        } else {
            self.take().into_iter().collect()
        };
        let name = text.strip_prefix('^').unwrap_or(&text);
        let is_negated = name != text;

        let lower_case = name.to_ascii_lowercase();
        let own_prefixes = ["bc", "bidi", "xuc"];
        if own_prefixes.iter().any(|own| lower_case.starts_with(own)) {
            return Err(self.unsupported(start, "a property of PCRE's own"));
        }

        let Some(set) = property(name) else {
            return Err(self.error(start, format!("`{}` names no property", self.since(start))));
        };
        let set = if is_negated { set.complement() } else { set };
        Ok(Member::named(letter, set))
    }

    /// After a `[` inside a class.
    pub(super) fn pcre_bracket(&mut self, start: usize) -> Parsed<Member> {
        let mark = self.peek().filter(|mark| ":.=".contains(*mark));
        let Some(text) = mark.and_then(|mark| self.bracketed_name(mark)) else {
            return Ok('['.into());
        };
        self.skip_bracketed_name(&text);
        if text == "<" || text == ">" {
            return Err(self.unsupported(start, "an old spelling of a word's end"));
        }
        let name = text.strip_prefix('^').unwrap_or(&text);
        let is_negated = name != text;
        let wanted = if self.flags.ignores_case && matches!(name, "upper" | "lower") {
            "alpha"
        } else {
            name
        };

        // PCRE knows the forms `[.a.]` and `[=a=]`, but only to refuse them.
        let found = NAMED.iter().find(|(own, _)| *own == wanted);
        let (Some(':'), Some((_, members))) = (mark, found) else {
            let message = format!("`{}` is no class of pcre", self.since(start));
            return Err(self.error(start, message));
        };

        let set = CharSet::of(members);
        Ok(Member::Many(if is_negated {
            set.complement()
        } else {
            set
        }))
    }

    /// From after the `?`.
    pub(super) fn pcre_opening(&mut self, start: usize) -> Parsed<Opening> {
        let is_numbered = |next: Option<char>| next.is_some_and(|next| next.is_ascii_digit());
        let refused = match self.peek() {
            Some('R' | '&' | '+' | '0'..='9') => "recursion",
            Some('P') if self.peek_at(1) == Some('>') => "recursion",
            Some('-') if is_numbered(self.peek_at(1)) => "recursion",
            Some('C') => "a callout",
            Some('*') => "a lookaround that is not atomic",
            _ if self.eat('\'') => return self.named_group('\'', start),
            _ => return self.pcre_flags(start),
        };

        // The refusal shows all of it, whether or not it is closed.
        _ = self.until(')', start);
        Err(self.unsupported(start, refused))
    }

    /// `(?i)`, `(?i-s:` or `(?^i)`, from after the `?`.
    fn pcre_flags(&mut self, start: usize) -> Parsed<Opening> {
        let resets = self.eat('^');
        if resets {
            for letter in "imsx".chars() {
                self.flags.set(letter, false);
            }
            self.flags.has_verbose_classes = false;
        }

        let mut is_on = true;
        loop {
            match self.take() {
                Some(letter @ ('i' | 'm' | 'n' | 's' | 'J' | 'U')) => self.flags.set(letter, is_on),
                Some('x') => {
                    let is_doubled = self.eat('x');
                    self.flags.is_verbose = is_on;
                    self.flags.has_verbose_classes = is_doubled && is_on;
                }
                Some('-') if is_on && !resets => is_on = false,
                Some(':') => return Ok(Opening::Plain),
                Some(')') => return Ok(Opening::Closed(Item::Anchor(Node::EMPTY_WORD))),
                _ => return Err(self.no_group(start)),
            }
        }
    }
}
