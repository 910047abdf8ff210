//! Reads the rows that large automata are made of straight from their bytes, many times faster than the grammar does.
//!
//! A plain row has only ASCII names, commas, arrows and braces, and has its line to itself.

use crate::tree::{Label, LabelKind, List, Row, Transition};
use fa_base::Span;
use fa_base::keywords::is_keyword;
use smallvec::{SmallVec, smallvec};

struct Scanner<'a> {
    source: &'a str,
    at: usize,
}

fn is_name_byte(byte: u8) -> bool {
    byte.is_ascii_alphanumeric() || byte == b'_'
}

impl Scanner<'_> {
    /// 0 at the end.
    #[inline]
    fn peek(&self) -> u8 {
        self.source.as_bytes().get(self.at).copied().unwrap_or(0)
    }

    #[inline]
    fn skip(&mut self, is_skipped: impl Fn(u8) -> bool) {
        while is_skipped(self.peek()) {
            self.at += 1;
        }
    }

    #[inline]
    fn skip_spaces(&mut self) {
        self.skip(|byte| byte == b' ' || byte == b'\t');
    }

    /// It takes the spaces after it too, as every method here does.
    #[inline]
    fn eat(&mut self, sign: &str) -> bool {
        let is_next = self.source.as_bytes()[self.at..].starts_with(sign.as_bytes());
        if is_next {
            self.at += sign.len();
            self.skip_spaces();
        }
        is_next
    }

    #[inline]
    fn name(&mut self) -> Option<Span> {
        let start = self.at;
        self.skip(is_name_byte);
        let span = Span::new(start, self.at);
        self.skip_spaces();
        (span.start() < span.end()).then_some(span)
    }

    /// A name that means itself wherever it stands.
    #[inline]
    fn ordinary_name(&mut self) -> Option<Span> {
        let span = self.name()?;
        let bytes = &self.source.as_bytes()[span.range()];
        let may_be_keyword = bytes.len() > 2 && bytes[bytes.len() - 1].is_ascii_alphabetic();
        let is_special = |text: &str| {
            is_keyword(text)
                || fa_base::spelling::is_epsilon_word(text)
                || text.eq_ignore_ascii_case("else")
        };
        (!may_be_keyword || !is_special(&self.source[span.range()])).then_some(span)
    }

    #[inline]
    fn targets(&mut self) -> Option<List<Span>> {
        let start = self.at;
        if !self.eat("{") {
            return self.name().map(|span| List {
                span,
                items: smallvec![span],
            });
        }
        let mut items = smallvec![self.name()?];
        while self.eat(",") {
            SmallVec::push(&mut items, self.name()?);
        }
        let span = Span::new(start, self.at + 1);
        self.eat("}").then_some(List { span, items })
    }

    #[inline]
    fn transition(&mut self) -> Option<Transition> {
        let label = |span| Label {
            span,
            kind: LabelKind::Symbol,
        };
        let mut labels: SmallVec<[Label; 1]> = smallvec![label(self.ordinary_name()?)];
        while self.eat(",") {
            labels.push(label(self.ordinary_name()?));
        }
        self.eat("->").then_some(())?;
        Some(Transition {
            labels,
            targets: self.targets()?,
        })
    }
}

impl Row {
    /// Becomes the plain row at `start`, if there is one. Gives where the next line's text starts.
    pub fn read_plain(&mut self, source: &str, start: usize) -> Option<usize> {
        let mut scanner = Scanner { source, at: start };
        self.state = scanner.ordinary_name()?;
        self.transitions.clear();
        scanner.eat(":").then_some(())?;
        self.transitions.push(scanner.transition()?);
        while scanner.eat(",") {
            self.transitions.push(scanner.transition()?);
        }
        matches!(scanner.peek(), b'\n' | b'\r').then_some(())?;
        scanner.skip(|byte| matches!(byte, b' ' | b'\t' | b'\n' | b'\r'));
        // Anything else might carry the row on.
        (is_name_byte(scanner.peek()) || scanner.peek() == b'}').then_some(scanner.at)
    }

    pub fn span(&self) -> Span {
        self.transitions
            .last()
            .map_or(self.state, |last| self.state.to(last.targets.span))
    }
}

#[cfg(test)]
#[test]
fn plain_rows_get_the_tree_that_the_grammar_gives() {
    use crate::parser::{Rows, parse_rows};
    const NAMES: [&str; 16] = [
        "p",
        "q1",
        "q1",
        "a",
        "b",
        "0",
        "_x",
        "far",
        "in",
        "else",
        "Eps",
        "start",
        "accept",
        "positions",
        "let",
        "python",
    ];
    const SLIPS: [&str; 20] = [
        ",", "\n", "\r\n", "\n  , ", "\n# c\n,", " # c", ";", "}", "{", "'", "é", "`", "->", ":",
        " ", "\t", "ε", "-", "\u{200b}", "\n\n",
    ];
    let mut random = fastrand::Rng::with_seed(1);
    for _ in 0..4000 {
        let mut text = String::from("nfa M {\n");
        for _ in 0..3 {
            for part in "  |N|:| |N| |->| |N|,| |N|,|N|->|{|N|,| |N|}|\n".split('|') {
                text += if part == "N" {
                    NAMES[random
                        .usize(..16)
                        .min(random.usize(..16))
                        .min(random.usize(..24))]
                } else {
                    part
                };
                text += SLIPS.get(random.usize(..1000)).unwrap_or(&"");
            }
        }
        text += "}\nlet L = M";
        let [quick, plain] =
            [Rows::All, Rows::ByGrammar].map(|rows| format!("{:?}", parse_rows(&text, None, rows)));
        assert_eq!(quick, plain, "{text}");
    }
}
