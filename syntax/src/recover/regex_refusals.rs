//! Says what is wrong where the lexer or the grammar of regexes stops.
//!
//! [`super::regex_slips`] may then find a slip behind it, and put a better problem in its place.

use crate::regex_lexer::{Part, command_at_start};
use crate::tree::Problem;
use fa_base::Span;
use fa_base::spelling::{excerpt, quote};

/// Explains why the grammar stopped at `read[index]`, or at the end of the regex `literal`.
pub(crate) fn misplaced(
    source: &str,
    read: &[(Part, Span)],
    index: usize,
    literal: Span,
) -> Problem {
    if read.is_empty() {
        let message = "this regex is blank: write `ε` for the empty word, or `∅` for no word";
        return Problem::syntax(literal, message).write("/ε/").write("/∅/");
    }

    let closing_slash = Span::at(literal.end() - 1);
    let found = read.get(index).map(|&(part, _)| part);
    let span = read.get(index).map_or(closing_slash, |&(_, span)| span);
    let text = &source[span.range()];

    // At the very start, the refused part stands in for the one before it.
    let (before, before_span) = read[index.saturating_sub(1)];
    let before_text = &source[before_span.range()];

    match (before, found) {
        (_, Some(Part::Repeat(_))) => {
            let message = format!("`{}` has nothing to repeat", excerpt(text));
            Problem::syntax(span, message).write(quote(text))
        }
        (_, Some(Part::Union)) if before != Part::Concatenation => {
            empty_side(source, span, span.start())
        }
        (Part::Union, _) => empty_side(source, before_span, before_span.end()),
        (_, Some(Part::Concatenation)) => {
            let message = format!("`{text}` is concatenation, and has nothing before it");
            Problem::syntax(span, message)
        }
        (Part::Concatenation, _) => {
            let message = format!("`{before_text}` is concatenation, and has nothing after it");
            Problem::syntax(before_span, message)
        }
        (_, Some(Part::Comma)) => Problem::syntax(span, "this `,` has nothing before it"),
        _ => unpaired_bracket(source, &read[..index], span),
    }
}

fn empty_side(source: &str, union: Span, side: usize) -> Problem {
    let text = &source[union.range()];
    let message = format!("`{text}` has an empty side: the empty word is `ε`");
    Problem::syntax(union, message).with_fix("Write `ε` there", Span::at(side), "ε")
}

/// `refused` is a closing bracket or the end, and follows the parts `before`.
fn unpaired_bracket(source: &str, before: &[(Part, Span)], refused: Span) -> Problem {
    let mut unclosed = Vec::new();
    for &(part, span) in before {
        match part {
            Part::OpenParen => unclosed.push((span, ')')),
            Part::OpenBrace => unclosed.push((span, '}')),
            Part::CloseParen | Part::CloseBrace => drop(unclosed.pop()),
            _ => {}
        }
    }

    let Some((open, close)) = unclosed.pop() else {
        let message = format!("this `{}` closes nothing", &source[refused.range()]);
        return Problem::syntax(refused, message).with_fix("Remove it", refused, "");
    };
    let message = format!("this `{}` is not closed", &source[open.range()]);
    let place = Span::at(refused.start());
    Problem::syntax(open, message).with_fix(format!("Add `{close}`"), place, close)
}

/// Improves `problem`, which is about the backslash at `start` and the `letters` after it.
pub(crate) fn unknown_escape(problem: Problem, start: usize, letters: &str) -> Problem {
    match letters {
        "d" => return problem.write("[0-9]"),
        "w" => return problem.write("[A-Za-z0-9_]"),
        "s" => return problem.write("[\\ \\t\\n]"),
        _ => {}
    }

    // `\cupb` is `\cup b`.
    let Some(command) = command_at_start(letters) else {
        return problem;
    };
    let span = Span::new(start, start + 1 + letters.len());
    let spaced = format!("\\{command} {}", &letters[command.len()..]);
    Problem::syntax(span, format!("`\\{command}` needs a space after it")).write(spaced)
}
