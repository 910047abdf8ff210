//! Reads the rows that large automata are made of straight from their bytes, many times faster
//! than the grammar does.
//!
//! A plain row has only ASCII names, commas, arrows and braces, and has its line to itself. At
//! anything else this gives up and leaves the line to the grammar, so it never reports a problem.

use crate::tree::{Few, Label, LabelKind, List, Row, Transition};
use fa_base::Span;
use fa_base::keywords::is_keyword;
use fa_base::spelling::is_epsilon_word;
use smallvec::smallvec;

/// A place in the text. A method that takes a sign or a name takes the spaces after it too.
struct Scanner<'a> {
    source: &'a str,
    at: usize,
}

fn is_name_byte(byte: u8) -> bool {
    byte.is_ascii_alphanumeric() || byte == b'_'
}

impl Scanner<'_> {
    /// The next byte, or 0 at the end.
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

    /// Takes `sign` if it is next, and says whether it was.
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
    fn require(&mut self, sign: &str) -> Option<()> {
        self.eat(sign).then_some(())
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

        // Names such as `a` and `q17` are not looked up. The keywords of two letters mean nothing
        // in a row.
        let bytes = &self.source.as_bytes()[span.range()];
        let may_be_keyword = bytes.len() > 2 && bytes[bytes.len() - 1].is_ascii_alphabetic();
        let is_special = |text: &str| is_keyword(text) || is_epsilon_word(text);
        (!may_be_keyword || !is_special(&self.source[span.range()])).then_some(span)
    }

    #[inline]
    fn targets(&mut self) -> Option<List<Span>> {
        let start = self.at;
        if !self.eat("{") {
            let span = self.name()?;
            let items = smallvec![span];
            return Some(List { span, items });
        }

        let mut items: Few<Span> = smallvec![self.name()?];
        while self.eat(",") {
            items.push(self.name()?);
        }

        // The span is taken first, since it must not have the spaces after the `}`.
        let span = Span::new(start, self.at + 1);
        self.require("}")?;
        Some(List { span, items })
    }

    #[inline]
    fn transition(&mut self) -> Option<Transition> {
        let label = |span| Label {
            span,
            kind: LabelKind::Symbol,
        };
        let mut labels: Few<Label> = smallvec![label(self.ordinary_name()?)];
        while self.eat(",") {
            labels.push(label(self.ordinary_name()?));
        }

        self.require("->")?;
        let targets = self.targets()?;
        Some(Transition { labels, targets })
    }
}

impl Row {
    /// Becomes the plain row at `start`, if there is one. Gives where the next line's text starts.
    ///
    /// It fills `self`, so that a million rows can share one allocation.
    pub fn read_plain(&mut self, source: &str, start: usize) -> Option<usize> {
        let mut scanner = Scanner { source, at: start };
        self.state = scanner.ordinary_name()?;
        self.transitions.clear();
        scanner.require(":")?;

        self.transitions.push(scanner.transition()?);
        while scanner.eat(",") {
            self.transitions.push(scanner.transition()?);
        }
        if !matches!(scanner.peek(), b'\n' | b'\r') {
            return None;
        }

        // Anything but a name or a `}` on the next line might carry the row on.
        scanner.skip(|byte| matches!(byte, b' ' | b'\t' | b'\n' | b'\r'));
        let next = scanner.peek();
        (is_name_byte(next) || next == b'}').then_some(scanner.at)
    }

    pub fn span(&self) -> Span {
        self.transitions
            .last()
            .map_or(self.state, |last| self.state.to(last.targets.span))
    }
}

#[cfg(test)]
mod tests {
    use crate::parser::{Rows, parse_rows};

    /// Ordinary names come first, and are drawn most often.
    const NAMES: &str = "p q1 q1 a b 0 _x far in else Eps start accept positions let python";
    const SLIPS: [&str; 20] = [
        ",", "\n", "\r\n", "\n  , ", "\n# c\n,", " # c", ";", "}", "{", "'", "é", "`", "->", ":",
        " ", "\t", "ε", "-", "\u{200b}", "\n\n",
    ];
    /// The parts of a row, between bars. `N` stands for a name.
    const ROW: &str = "  |N|:| |N| |->| |N|,| |N|,|N|->|{|N|,| |N|}|\n";

    fn random_row(random: &mut fastrand::Rng) -> String {
        let names: Vec<&str> = NAMES.split(' ').collect();
        let mut row = String::new();
        for part in ROW.split('|') {
            if part == "N" {
                let draws = [16, 16, 24].map(|bound| random.usize(..bound));
                row += names[draws.into_iter().min().unwrap()];
            } else {
                row += part;
            }

            // One part in fifty has a slip after it.
            row += SLIPS.get(random.usize(..1000)).unwrap_or(&"");
        }
        row
    }

    #[test]
    fn plain_rows_get_the_tree_that_the_grammar_gives() {
        let mut random = fastrand::Rng::with_seed(1);
        for _ in 0..4000 {
            let rows: String = (0..3).map(|_| random_row(&mut random)).collect();
            let text = format!("nfa M {{\n{rows}}}\nlet L = M");

            let tree = |rows| format!("{:?}", parse_rows(&text, None, rows));
            assert_eq!(tree(Rows::All), tree(Rows::ByGrammar), "{text}");
        }
    }
}
