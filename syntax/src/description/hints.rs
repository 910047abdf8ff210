//! The problems that show before a description's grammar runs: a missing `}`, and slips in the
//! language after an `in`.

use super::lexer::{Lexeme, Sign};
use super::nodes::bracketing;
use super::scan::{Ending, scan};
use crate::tree::{Problem, ProblemKind};
use fa_base::spelling::special;
use fa_base::{Span, line_end};

pub(super) const HASH_AS_SYMBOL: &str = "`#` starts a comment or a count here: the symbol is `'#'`";

/// The problem with the description at `span`, which has no `}`.
pub(crate) fn unclosed(source: &str, span: Span) -> Problem {
    let scanned = scan(source, span.start());
    let opening = Span::new(span.start(), span.start() + 1);
    if scanned.ending == Ending::TooDeep {
        let message = "more than 12 descriptions stand inside one another here, which is the limit";
        return Problem {
            kind: ProblemKind::Limit,
            ..Problem::syntax(opening, message)
        };
    }

    // In `{ x#y }` the brace is there, but inside a comment.
    let last_line_end = line_end(source, span.end());
    let hides_brace = |comment: &&Span| {
        let text = &source[comment.range()];
        comment.start() < last_line_end
            && text.starts_with('#')
            && text.matches('}').count() > text.matches('{').count()
    };
    if let Some(comment) = scanned.comments.iter().find(hides_brace) {
        let hash = Span::new(comment.start(), comment.start() + 1);
        return Problem::syntax(hash, HASH_AS_SYMBOL).write("'#'");
    }

    let problem = Problem::syntax(opening, "this description has no `}`");
    problem.with_fix("Add `}`", Span::at(span.end()), " }")
}

/// The tokens after the bar, or all of them if there is none.
pub(super) fn condition(code: &[Lexeme]) -> &[Lexeme] {
    match code.iter().position(|lexeme| lexeme.sign == Sign::SuchThat) {
        Some(bar) => &code[bar + 1..],
        None => code,
    }
}

fn may_follow_operand(sign: Sign) -> bool {
    use Sign::*;
    sign.is_connective() || matches!(sign, Comma | CloseParen | CloseBrace | SuchThat)
}

/// An operand that goes on past its end, as in `w in 0*1*` and `w in A ∪ B`.
pub(super) fn before_parsing(source: &str, code: &[Lexeme]) -> Option<Problem> {
    use Sign::*;
    let goes_on = |pair: &[Lexeme]| pair[0].sign == Operand && !may_follow_operand(pair[1].sign);
    let index = code.windows(2).position(goes_on)?;
    let operand = code[index];
    let next = code[index + 1];

    // What is no more of a language is left for the grammar to refuse.
    let text = &source[next.span.range()];
    let is_prose = text.len() > 2
        && text.starts_with(char::is_alphabetic)
        && operand.span.end() < next.span.start();
    let may_be_language = matches!(
        next.sign,
        Run | Bar | Plus | Minus | Times | OpenParen | OpenBrace | Stray
    );
    if is_prose || !may_be_language {
        return None;
    }

    let span = meant_operand(operand.span, &code[index + 1..]);
    if let Some(problem) = bare_regex(source, span) {
        return Some(problem);
    }
    let message = "`in` takes one operand: more than that needs parentheses";
    let mut problem = Problem::syntax(span, message);
    problem.fixes.push(bracketing(source, span));
    Some(problem)
}

/// The operand at `span`, with all that follows it up to the end of its test.
fn meant_operand(mut span: Span, rest: &[Lexeme]) -> Span {
    let mut depth = 0usize;
    for lexeme in rest {
        if depth == 0 && may_follow_operand(lexeme.sign) {
            break;
        }
        match lexeme.sign {
            Sign::OpenParen | Sign::OpenBrace => depth += 1,
            Sign::CloseParen | Sign::CloseBrace => depth -= 1,
            _ => {}
        }
        span = span.to(lexeme.span);
    }
    span
}

/// The problem with the language at `span`, if it looks like a regex without its slashes.
pub fn bare_regex(source: &str, span: Span) -> Option<Problem> {
    let text = &source[span.range()];
    let is_foreign = |character: char| {
        let is_capital = character.is_uppercase() && special(character).is_none();
        is_capital || "/\"\n\r#~&∩-:=<>".contains(character)
    };
    if text.contains(is_foreign) || text.matches('(').count() != text.matches(')').count() {
        return None;
    }

    let problem = Problem::syntax(span, "a regex stands between slashes, as in `w in /0*1*/`");
    Some(problem.write(format!("/{text}/")))
}

/// The problem with the operand at `span`, which is no expression.
pub(super) fn in_operand(source: &str, span: Span, problem: Problem) -> Problem {
    if problem.kind != ProblemKind::Syntax {
        return problem;
    }
    bare_regex(source, span).unwrap_or(problem)
}
