//! Settles what the grammar could not with one token of lookahead:
//!
//! - whether a bar opens or closes;
//! - whether a comma lists values (`i, j > 0`) or joins tests (`i > 0, j > 0`);
//! - whether parentheses hold a value or a condition;
//! - where a quantifier or a `then` ends.
//!
//! It takes one pass, with a stack of what is open.

use super::letters::is_subscript;
use super::lexer::{Lexeme, Sign};
use crate::tree::Problem;
use fa_base::Span;

/// Something that is open: a bracket, a bar, a quantifier, an `if` or a `then`.
struct Frame {
    opener: Sign,
    /// Of the opener, among the tokens that are settled.
    index: usize,
    /// A test has begun since the last connective.
    is_in_test: bool,
    /// A test has begun anywhere inside, so it holds a condition and no value.
    has_test: bool,
}

struct Settler<'a> {
    source: &'a str,
    settled: Vec<Lexeme>,
    open: Vec<Frame>,
}

/// The tokens with their meanings, and with those added that the text only implies.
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

/// Whether it has no closer of its own, and so reaches as far to the right as it can.
fn has_reach(opener: Sign) -> bool {
    matches!(
        opener,
        Sign::Exists | Sign::Forall | Sign::Quantity(_) | Sign::Then
    )
}

impl Settler<'_> {
    /// What the token is in its place. It opens and closes frames on the way.
    fn meaning(&mut self, lexeme: Lexeme, next: Option<Sign>) -> Result<Sign, Problem> {
        use Sign::*;
        let Lexeme { sign, span } = lexeme;
        let before = self.settled.last().map_or(Newline, |before| before.sign);

        // Bars hold one value, so they must close before any of these.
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
                self.end_reaches(has_reach);
                self.close();
                sign
            }
            Then => {
                self.end_reaches(has_reach);
                if self.innermost() == If {
                    self.close();
                }
                self.opens(Then)
            }
            // Before a test's predicate, a comma lists its subjects.
            Comma if !self.open.last().is_some_and(|frame| frame.is_in_test) => Comma,
            // These bind more loosely than a `then`, but stay inside a quantifier.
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
                self.settled.push(Lexeme::implied(Underscore, span.start()));
                Run
            }
            _ => {
                if sign.starts_predicate() {
                    self.begin_test();
                }
                sign
            }
        })
    }

    /// The innermost opener. `Newline`, which is never among the tokens, stands for none.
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

    /// Closes the innermost frame. Only now is it known whether its `(` began a condition.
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
            frame.is_in_test = true;
            frame.has_test = true;
        }
    }

    fn end_test(&mut self) {
        if let Some(frame) = self.open.last_mut() {
            frame.is_in_test = false;
        }
    }

    /// Closes the innermost frames that end here, and marks each end for the grammar.
    fn end_reaches(&mut self, ends_here: impl Fn(Sign) -> bool) {
        while ends_here(self.innermost()) {
            self.close();
            let end = self.settled[self.settled.len() - 1].span.end();
            self.settled.push(Lexeme::implied(Sign::Reach, end));
        }
    }

    /// The problem with a bar that is still open where its value must end.
    fn open_bar(&self) -> Problem {
        // The description's `{` comes first, so a bar always has a token before it.
        let index = self.open[self.open.len() - 1].index;
        let before = self.settled[index - 1];
        let bar = self.settled[index].span;
        let after = self.settled.get(index + 1);

        // `i = 1 || j = 2`
        let is_doubled = before.sign == Sign::OpenBar && before.span.end() == bar.start();
        if is_doubled && self.settled[index - 2].sign.ends_value() {
            let end = after.map_or(bar.end(), |after| after.span.start());
            let gap = Span::new(self.settled[index - 2].span.end(), end);
            let message = "in a description, `||` is written `or`";
            let problem = Problem::syntax(before.span.to(bar), message);
            return problem.with_fix("Write `or`", gap, " or ");
        }

        // `3 | n`
        if before.sign.ends_value()
            && let Some(after) = after
        {
            let gap = Span::new(before.span.end(), after.span.start());
            let message = "a bar here opens a length, and nothing closes it: \
                           divisibility is written `3 divides n`";
            return Problem::syntax(bar, message).with_fix("Write `divides`", gap, " divides ");
        }

        let end = self.settled[self.settled.len() - 1].span.end();
        let problem = Problem::syntax(bar, "this `|` is never closed");
        problem.with_fix("Add `|`", Span::at(end), "|")
    }
}
