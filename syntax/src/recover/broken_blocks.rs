//! Slips in a block as a whole: its heading, its braces, or one slip that shows in many lines.

use crate::layout::{Layout, Level};
use crate::lexer::{Kind, tokens_in};
use crate::recover::hints::Unit;
use crate::recover::{compound_states, hyphenated};
use crate::tree::{Label, Line, LineKind, List, Problem};
use fa_base::spelling::{excerpt, nearest};
use fa_base::{Span, line_end, line_start};

/// One problem that stands for those of several lines of an automaton.
pub(crate) struct SharedSlip {
    pub(crate) problem: Problem,
    /// The indices of those lines, ascending.
    pub(crate) lines: Vec<usize>,
}

type FindSlip = fn(&str, &[Line]) -> Option<SharedSlip>;

/// The searches for such slips, in the order in which to run them.
pub(crate) const SHARED_SLIPS: [FindSlip; 2] = [compound_states::find, hyphenated::find];

/// `dfaa M {` and `partial nfa M {` still open a block, whose lines must not each be blamed.
///
/// Gives the problem, and the number of tokens that stand for the keyword.
pub(crate) fn misspelt_keyword(source: &str, layout: &mut Layout) -> Option<(Problem, usize)> {
    if layout.at_word(0, "map") {
        return None;
    }
    let names = (0..4)
        .take_while(|&index| layout.kind(index) == Kind::Name)
        .count();
    if !(2..=3).contains(&names) || layout.kind(names) != Kind::OpenBrace {
        return None;
    }

    // `assert A accepts {` has the same shape.
    if layout.at_statement(Level::Top) && !layout.at_word(0, "partial") {
        return None;
    }

    // The last name is the automaton's own.
    let length = names - 1;
    let span = layout.peek(0)?.span.to(layout.peek(length - 1)?.span);
    let message = "an automaton starts with `dfa`, `partial dfa`, `nfa` or `gnfa`";
    let problem = Problem::syntax(span, message);
    let problem = match nearest(&source[span.range()], ["dfa", "nfa", "gnfa", "partial dfa"]) {
        Some(keyword) => problem.write(keyword),
        None => problem.write("dfa").write("nfa"),
    };
    Some((problem, length))
}

/// The problem with the tokens between an automaton's keyword and its `{`, unless they are a name.
pub(crate) fn name_problem(unit: Unit, keyword: Span) -> Option<Problem> {
    Some(match (unit.kind(0), unit.kind(1)) {
        (Kind::Newline, _) => {
            let problem = Problem::syntax(keyword, "an automaton needs a name");
            problem.with_fix("Name it `M`", Span::at(keyword.end()), " M")
        }
        (Kind::Name, _) if unit.text(0).starts_with(char::is_numeric) => {
            unit.problem(0, "a language's name does not start with a digit")
        }
        (Kind::Name, Kind::Newline) => return None,
        (Kind::Name, Kind::Assign | Kind::Colon) if unit.last() == 1 => {
            let problem = unit.problem(1, "expected `{` right after the name");
            problem.with_fix("Remove it", unit.tokens[1].span, "")
        }
        (Kind::Name, _) => {
            unit.problem(1, "expected `{`: a name holds only letters, digits and `_`")
        }
        _ => {
            let found = excerpt(unit.text(0));
            unit.problem(0, format!("`{found}` cannot name a language"))
        }
    })
}

/// Whether a row comes next, so that the `}` just before it was not meant to close the automaton.
pub(crate) fn is_row_next(layout: &mut Layout) -> bool {
    // These two statements may have a colon too.
    layout.kind(1) == Kind::Colon
        && !layout.at_word(0, "alphabet")
        && !layout.at_word(0, "notation")
}

/// Whether a rule or a brace of a map comes next.
pub(crate) fn is_rest_of_map_next(layout: &mut Layout) -> bool {
    let is_brace = matches!(layout.kind(0), Kind::OpenBrace | Kind::CloseBrace);
    let is_rule = matches!(layout.kind(1), Kind::Arrow | Kind::Comma);
    is_brace || is_rule
}

/// The problem with an automaton that has no `}` after `last`, its last line or else its `{`.
pub(crate) fn unclosed(source: &str, last: Span) -> Problem {
    let last_token = tokens_in(source, last).last();
    let start = last_token.map_or(last.start(), |token| token.span.start());
    let problem = Problem::syntax(Span::new(start, last.end()), "this automaton has no `}`");
    problem.with_fix("Add `}`", Span::at(line_end(source, last.end())), "\n}")
}

/// An `alphabet` line at the margin that ends an unclosed block belongs to the statements after it.
pub(crate) fn take_outdented_alphabet(
    source: &str,
    lines: &mut Vec<Line>,
) -> Option<(Span, List<Label>)> {
    let line = lines.pop_if(|line| {
        let start = line.span.start();
        matches!(line.kind, LineKind::Alphabet(_)) && line_start(source, start) == start
    })?;
    match line.kind {
        LineKind::Alphabet(list) => Some((line.span, list)),
        _ => None,
    }
}
