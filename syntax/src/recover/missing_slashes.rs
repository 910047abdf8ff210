//! A regex that is written without its slashes.

use crate::lexer::Kind;
use crate::recover::hints::Unit;
use crate::tree::Problem;

/// The problem with the tokens from `first` to `last`, which are meant as a regex.
pub(super) fn problem(unit: Unit, first: usize, last: usize) -> Problem {
    // In `regex R = "a*b"`, the slashes take the place of the quotes.
    let body = if first == last && unit.kind(first) == Kind::Word {
        unit.inside(first, last)
    } else {
        unit.between(first, last)
    };
    let problem = Problem::syntax(unit.span(first, last), "a regex stands between slashes");
    problem.write(format!("/{body}/"))
}

/// `assert M == a*b*`, which the grammar refuses at the operand after a star.
pub(super) fn in_expression(unit: Unit, index: usize) -> Option<Problem> {
    use Kind::*;
    let is_in_regex = |at: usize| match unit.kind(at) {
        // A language's name most often has a capital, and a symbol does not.
        Name => !unit.text(at).contains(char::is_uppercase),
        Number | Repeat | Union | OpenParen | CloseParen | Any | Epsilon => true,
        _ => false,
    };
    let follows_star =
        unit.kind(index - 1) == Repeat && matches!(unit.kind(index), Name | Number | OpenParen);
    if unit.kind(0) == RegexKeyword || !follows_star || !is_in_regex(index) {
        return None;
    }

    // The guess is safe only if the regex is a whole side.
    let before = (0..index).rfind(|&at| !is_in_regex(at))?;
    let after = (index..).find(|&at| !is_in_regex(at))?;
    if !bounds_side(unit.kind(before)) || !bounds_side(unit.kind(after)) {
        return None;
    }
    Some(problem(unit, before + 1, after - 1))
}

fn bounds_side(kind: Kind) -> bool {
    use Kind::*;
    let is_sign = matches!(kind, Assign | Equal | NotEqual | AtMost | AtLeast);
    let is_keyword = matches!(kind, Assert | Accepts | Rejects | Is | Over | Worth);
    is_sign || is_keyword || kind == Newline
}
