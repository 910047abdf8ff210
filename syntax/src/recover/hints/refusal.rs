//! Finds where the grammar stopped, asks the hints, and otherwise says what was expected there.

use super::{Unit, common};
use crate::lexer::Kind;
use crate::tree::Problem;
use fa_base::Span;
use fa_base::spelling::excerpt;
use lalrpop_util::ParseError;

pub(super) type Refusal = ParseError<usize, Kind, Problem>;

type Hint = fn(Unit, usize) -> Option<Problem>;

/// The terminals that the grammar could have taken, each in the quotes that LALRPOP gives it.
pub(super) struct Expected(Vec<String>);

impl Expected {
    fn terminals(&self) -> impl Iterator<Item = &str> {
        self.0.iter().map(|quoted| quoted.trim_matches('"'))
    }

    pub(super) fn has(&self, wanted: &str) -> bool {
        self.terminals().any(|terminal| terminal == wanted)
    }

    /// Only a label can be a class.
    pub(super) fn has_symbol(&self) -> bool {
        self.has("class")
    }

    /// What they are, in a user's words. `name` is what a name would be here.
    fn describe(&self, name: &str) -> String {
        // Each place in the grammar is known by a terminal that the places below it do not take.
        let places: [(&[&str], &str); 10] = [
            (&["class"], "a symbol"),
            (&["quoted"], "a state"),
            (&["~"], "a language"),
            (&["word", "ε"], "a word in double quotes"),
            (&["word"], "a path in double quotes"),
            (&["/…/"], "a regex between slashes"),
            (&["not"], "a property, such as `empty` or `minimal`"),
            (&["name"], name),
            (
                &["accepts"],
                "`==`, `<=`, `accepts`, `rejects`, `is` or another operator",
            ),
            (&["&"], "an operator, such as `|`, `&` or `.`"),
        ];
        for (terminals, phrase) in places {
            if terminals.iter().all(|terminal| self.has(terminal)) {
                return phrase.into();
            }
        }

        if self.0.is_empty() {
            return "the end of the line".into();
        }
        let marks: Vec<String> = self.terminals().map(|mark| format!("`{mark}`")).collect();
        marks.join(" or ")
    }
}

/// The problem behind a refusal. `hint` knows the slips of this sort of unit, and `name` says what
/// a name is in it.
pub(super) fn explain(unit: Unit, refusal: Refusal, hint: Hint, name: &str) -> Problem {
    let (index, expected) = match refusal {
        ParseError::User { error } => return error,
        ParseError::UnrecognizedToken {
            token: (start, ..),
            expected,
        } => {
            let index = unit
                .tokens
                .partition_point(|token| token.span.start() < start);
            (index, expected)
        }
        ParseError::UnrecognizedEof { expected, .. } => (unit.tokens.len(), expected),
        ParseError::InvalidToken { .. } | ParseError::ExtraToken { .. } => {
            (unit.last(), Vec::new())
        }
    };
    let expected = Expected(expected);

    // The layout leaves a line end inside a unit only if the next line can be nothing but its rest.
    if index < unit.last() && unit.kind(index) == Kind::Newline {
        return early_line_end(unit, index);
    }
    if unit.kind(index) == Kind::Stray && unit.text(index).starts_with("/*") {
        return block_comment(unit.tokens[index].span.start());
    }

    hint(unit, index)
        .or_else(|| common::hint(unit, index, &expected))
        .unwrap_or_else(|| unexpected(unit, index, &expected.describe(name)))
}

fn early_line_end(unit: Unit, index: usize) -> Problem {
    let message = format!(
        "the line above ends before this `{}`: to go on, end that line with an operator or a comma",
        excerpt(unit.text(index + 1))
    );
    let problem = unit.problem(index + 1, message);

    // Joining the lines would delete a comment between them.
    let gap = unit.gap(index - 1, index + 1);
    if !unit.source[gap.range()].trim().is_empty() {
        return problem;
    }
    problem.with_fix("Join the two lines", gap, " ")
}

fn block_comment(start: usize) -> Problem {
    let message = "`/*` opens nothing: a comment starts with `#` or `//` on each line, \
                   and in a regex `*` follows its operand";
    Problem::syntax(Span::new(start, start + 2), message)
}

fn unexpected(unit: Unit, index: usize, wanted: &str) -> Problem {
    let message = if index < unit.tokens.len() {
        format!("expected {wanted}, found `{}`", excerpt(unit.text(index)))
    } else {
        let last = excerpt(unit.text(unit.last()));
        format!("expected {wanted} after `{last}`")
    };
    unit.problem(index, message)
}
