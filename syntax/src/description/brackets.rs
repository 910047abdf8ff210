//! Settles what the grammar could not with one token of lookahead: whether a bar opens or closes, whether a comma
//! lists values or joins tests, whether parentheses hold a value or a condition, and where a quantifier ends.

use super::letters::is_subscript;
use super::lexer::{Lexeme, Sign};
use crate::tree::Problem;
use fa_base::Span;

/// Something that is open.
struct Frame {
    opener: Sign,
    /// Of the opener, among the tokens that are settled.
    index: usize,
    /// A test has begun since the last connective.
    is_in_test: bool,
    has_test: bool,
}

struct Settler<'a> {
    source: &'a str,
    settled: Vec<Lexeme>,
    open: Vec<Frame>,
}

pub(super) fn settle(source: &str, code: &[Lexeme]) -> Result<Vec<Lexeme>, Problem> {
    let mut settler = Settler {
        source,
        settled: Vec::new(),
        open: Vec::new(),
    };
    for (index, &lexeme) in code.iter().enumerate() {
        let next = code.get(index + 1).map(|next| next.sign);
        let sign = settler.meaning(lexeme, next)?;
        settler.settled.push(Lexeme { sign, ..lexeme });
    }
    Ok(settler.settled)
}

impl Settler<'_> {
    fn meaning(
        &mut self,
        Lexeme { sign, span }: Lexeme,
        next: Option<Sign>,
    ) -> Result<Sign, Problem> {
        use Sign::*;
        let before = self.settled.last().map_or(Newline, |before| before.sign);
        let closes = matches!(sign, CloseParen | CloseBrace | CloseBracket);
        if self.innermost() == OpenBar
            && (closes || sign.starts_predicate() || sign.is_connective())
        {
            return Err(self.open_bar());
        }
        Ok(match sign {
            Bar if before.ends_value() && self.innermost() == OpenBar => {
                self.close();
                CloseBar
            }
            Bar => self.opens(OpenBar),
            OpenParen if next == Some(Mod) => self.opens(OpenModulus),
            OpenParen | OpenBrace | OpenBracket | If | Exists | Forall | Quantity(_) => {
                self.opens(sign)
            }
            CloseParen | CloseBrace | CloseBracket => {
                self.end_reaches(|opener| matches!(opener, Exists | Forall | Quantity(_) | Then));
                self.close();
                sign
            }
            Then => {
                self.end_reaches(|opener| matches!(opener, Exists | Forall | Quantity(_) | Then));
                if self.innermost() == If {
                    self.close();
                }
                self.opens(Then)
            }
            Comma if !self.open.last().is_some_and(|frame| frame.is_in_test) => Comma,
            Comma | Iff => {
                self.end_reaches(|opener| opener == Then);
                self.end_test();
                if sign == Comma { CommaAnd } else { Iff }
            }
            And | Or | Implies | SuchThat | Colon => {
                self.end_test();
                sign
            }
            // `|w|ₐ`
            Run if before == CloseBar && self.source[span.range()].starts_with(is_subscript) => {
                self.settled.push(Lexeme {
                    sign: Underscore,
                    span: Span::at(span.start()),
                });
                Run
            }
            _ if sign.starts_predicate() => {
                self.begin_test();
                sign
            }
            _ => sign,
        })
    }

    fn innermost(&self) -> Sign {
        self.open.last().map_or(Sign::Newline, |frame| frame.opener)
    }

    fn opens(&mut self, opener: Sign) -> Sign {
        self.open.push(Frame {
            opener,
            index: self.settled.len(),
            is_in_test: false,
            has_test: false,
        });
        opener
    }

    fn close(&mut self) {
        let Some(frame) = self.open.pop() else { return };
        if frame.has_test {
            self.begin_test();
            if frame.opener == Sign::OpenParen {
                self.settled[frame.index].sign = Sign::OpenClause;
            }
        }
    }

    fn begin_test(&mut self) {
        if let Some(frame) = self.open.last_mut() {
            (frame.is_in_test, frame.has_test) = (true, true);
        }
    }

    fn end_test(&mut self) {
        if let Some(frame) = self.open.last_mut() {
            frame.is_in_test = false;
        }
    }

    fn end_reaches(&mut self, ends_here: impl Fn(Sign) -> bool) {
        while ends_here(self.innermost()) {
            self.close();
            let end = self.settled[self.settled.len() - 1].span.end();
            self.settled.push(Lexeme {
                sign: Sign::Reach,
                span: Span::at(end),
            });
        }
    }

    /// The problem with a bar that is still open where its value must end.
    fn open_bar(&self) -> Problem {
        let index = self.open[self.open.len() - 1].index;
        let (before, bar) = (self.settled[index - 1], self.settled[index].span);
        let last = self.settled[self.settled.len() - 1].span;
        if before.sign == Sign::OpenBar
            && before.span.end() == bar.start()
            && self.settled[index - 2].sign.ends_value()
        {
            let end = self
                .settled
                .get(index + 1)
                .map_or(bar.end(), |next| next.span.start());
            let gap = Span::new(self.settled[index - 2].span.end(), end);
            let problem = Problem::syntax(
                before.span.to(bar),
                "in a description, `||` is written `or`",
            );
            return problem.with_fix("Write `or`", gap, " or ");
        }
        if !before.sign.ends_value() || index + 1 == self.settled.len() {
            return Problem::syntax(bar, "this `|` is never closed").with_fix(
                "Add `|`",
                Span::at(last.end()),
                "|",
            );
        }
        let gap = Span::new(before.span.end(), self.settled[index + 1].span.start());
        let message = "a bar here opens a length, and nothing closes it: divisibility is written `3 divides n`";
        Problem::syntax(bar, message).with_fix("Write `divides`", gap, " divides ")
    }
}
