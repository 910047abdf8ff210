//! Operators and claims that are spelt as a book or another tool spells them.

use crate::lexer::{Kind, Token};
use crate::recover::hints::Unit;
use crate::tree::Problem;
use fa_base::spelling::excerpt;
use fa_base::{Edit, Fix, Span};

const OPERATOR_WORDS: [(&[&str], &str); 4] = [
    (&["u", "v", "or", "union", "cup"], "∪"),
    (&["n", "and", "intersect", "intersection", "cap"], "∩"),
    (&["minus", "except", "without"], "-"),
    (&["o", "concat"], "∘"),
];

/// The hint for a `let`, `regex` or `assert` that the grammar refused at `index`.
pub(crate) fn hint(unit: Unit, index: usize) -> Option<Problem> {
    if !matches!(unit.kind(0), Kind::Let | Kind::RegexKeyword | Kind::Assert)
        || index == 0
        || index > unit.last()
    {
        return None;
    }
    word_list(unit, index)
        .or_else(|| operator_word(unit, index))
        .or_else(|| membership(unit, index))
        .or_else(|| python_power(unit, index))
        .or_else(|| crate::recover::arithmetic_hints::hint(unit, index))
        .or_else(|| crate::recover::postfix_hints::hint(unit, index))
        .or_else(|| regex_without_slashes(unit, index))
}

/// `assert M == a*b*`. A language's name most often has a capital, and a symbol does not.
fn regex_without_slashes(unit: Unit, index: usize) -> Option<Problem> {
    use Kind::*;
    let is_in_regex = |at: usize| match unit.kind(at) {
        Name => !unit.text(at).contains(char::is_uppercase),
        kind => matches!(
            kind,
            Number | Repeat | Union | OpenParen | CloseParen | Any | Epsilon
        ),
    };
    let follows_star =
        unit.kind(index - 1) == Repeat && matches!(unit.kind(index), Name | Number | OpenParen);
    if unit.kind(0) == RegexKeyword || !follows_star || !is_in_regex(index) {
        return None;
    }
    let before = (0..index).rfind(|&at| !is_in_regex(at))?;
    let after = (index..).find(|&at| !is_in_regex(at))?;
    let bounds_side = |at: usize| {
        let kind = unit.kind(at);
        matches!(
            kind,
            Assert
                | Assign
                | Equal
                | NotEqual
                | AtMost
                | AtLeast
                | Accepts
                | Rejects
                | Is
                | Over
                | Worth
                | Newline
        )
    };
    if !bounds_side(before) || !bounds_side(after) {
        return None;
    }
    let problem = Problem::syntax(
        unit.span(before + 1, after - 1),
        "a regex stands between slashes",
    );
    Some(problem.write(format!("/{}/", unit.between(before + 1, after - 1))))
}

/// `accepts "aa" and "a"`, and words with only a gap between them. One fix mends the whole list.
fn word_list(unit: Unit, index: usize) -> Option<Problem> {
    use Kind::*;
    let is_word = |at: usize| matches!(unit.kind(at), Word | Epsilon);
    let is_in_list =
        |at: usize| is_word(at) || unit.kind(at) == Comma || unit.is_any(at, &["and", "or"]);
    let before = (0..index).rfind(|&at| !is_in_list(at))?;
    let after = (index..).find(|&at| !is_in_list(at))?;
    let is_list = matches!(
        (unit.kind(before), unit.kind(after)),
        (Accepts | Rejects, Newline | Over) | (OpenBrace, CloseBrace) | (Assert, In | NotIn | Not)
    );
    if !is_list || !is_word(before + 1) || !is_word(after - 1) || index == after {
        return None;
    }
    let words: Vec<usize> = (before + 1..after).filter(|&at| is_word(at)).collect();
    let gaps = words
        .windows(2)
        .filter(|pair| pair[1] != pair[0] + 2 || unit.kind(pair[0] + 1) != Comma);
    let edits = gaps
        .map(|pair| {
            Edit::new(
                Span::new(
                    unit.tokens[pair[0]].span.end(),
                    unit.tokens[pair[1]].span.start(),
                ),
                ", ",
            )
        })
        .collect();
    let problem = unit.problem(index, "words are listed with `,` between them");
    Some(Problem {
        fixes: vec![Fix::new("Write `,`", edits)],
        ..problem
    })
}

/// `A U B`. One fix mends all such words of the statement.
fn operator_word(unit: Unit, index: usize) -> Option<Problem> {
    let operator_at = |at: usize| {
        let &(_, operator) = OPERATOR_WORDS
            .iter()
            .find(|(words, _)| unit.is_any(at, words))?;
        if unit.kind(at - 1).ends_operand() && at < unit.last() {
            Some(operator)
        } else {
            None
        }
    };
    // In a `regex` with no slashes, it is the slashes that are missing.
    if unit.kind(0) == Kind::RegexKeyword && unit.kind(3) != Kind::Regex {
        return None;
    }
    let operator = operator_at(index)?;
    if joins_claims(unit, index) {
        return Some(unit.problem(
            index,
            "an `assert` holds one claim: write another for the second",
        ));
    }
    let mut edits = Vec::new();
    if unit.kind(0) == Kind::RegexKeyword {
        edits.push(Edit::new(unit.tokens[0].span, "let"));
    }
    let mut at = index;
    while at < unit.last() {
        if let Some(operator) = operator_at(at) {
            edits.push(Edit::new(unit.tokens[at].span, operator));
            at += 1;
        }
        at += 1;
    }
    let problem = unit.problem(
        index,
        format!(
            "`{}` is no operator: did you mean `{operator}`?",
            unit.text(index)
        ),
    );
    Some(Problem {
        fixes: vec![Fix::new(format!("Write `{operator}`"), edits)],
        ..problem
    })
}

fn is_relation(kind: Kind) -> bool {
    use Kind::*;
    matches!(
        kind,
        Assign
            | Equal
            | NotEqual
            | AtMost
            | AtLeast
            | Less
            | Greater
            | Accepts
            | Rejects
            | Is
            | In
            | NotIn
    ) || matches!(kind, Distinguishes | Cannot)
}

/// Whether the word at `index` is an `and` or `or` with a claim on each side.
fn joins_claims(unit: Unit, index: usize) -> bool {
    let (before, after) = unit.tokens.split_at(index);
    let has_relation = |tokens: &[Token]| tokens.iter().any(|token| is_relation(token.kind));
    unit.kind(0) == Kind::Assert
        && unit.is_any(index, &["and", "or"])
        && has_relation(before)
        && has_relation(after)
}

/// Near misses of `"ab" in A`.
fn membership(unit: Unit, index: usize) -> Option<Problem> {
    use Kind::*;
    if unit.kind(0) != Assert {
        return None;
    }
    if let Some(is) = (1..index).find(|&at| unit.kind(at) == Is)
        && unit.is_any(index - 1, &["in"])
    {
        let problem = unit.problem(is, "a word is tested with `in` or `not in`, without `is`");
        return Some(problem.with_fix(
            "Remove it",
            Span::new(
                unit.tokens[is].span.start(),
                unit.tokens[is + 1].span.start(),
            ),
            "",
        ));
    }
    if matches!(unit.kind(index - 1), Word | Epsilon) && unit.is_any(index, &["notin", "not_in"]) {
        return Some(unit.problem(index, "`not in` is two words").write("not in"));
    }
    let is_in = unit.kind(index) == In;
    if !is_in && unit.kind(index) != NotIn && (unit.kind(index), unit.kind(index + 1)) != (Not, In)
    {
        return None;
    }
    if index == 2 && matches!(unit.kind(1), Number | Stray | Quoted | Name) {
        let word = unit.text(1).trim_matches('\'');
        let problem = unit
            .problem(1, "a word is written in double quotes")
            .write(format!("\"{word}\""));
        if is_in && unit.kind(1) == Name {
            let mut problem = problem.with_fix(
                "Write `<=`, if it is a language",
                unit.tokens[index].span,
                "<=",
            );
            // A language's name most often has a capital, and a word does not.
            if word.starts_with(char::is_uppercase) {
                problem.fixes.reverse();
                problem.message =
                    "`in` takes a word on its left: one language lies within another with `<=`"
                        .into();
            }
            return Some(problem);
        }
        return Some(problem);
    }
    let message = format!(
        "`{}` takes words on its left, as in `\"a\", \"b\" in A`",
        excerpt(unit.text(index))
    );
    let problem = unit.problem(
        index,
        message + ": one language lies within another with `<=`",
    );
    Some(if is_in && unit.kind(index - 1).ends_operand() {
        problem.write("<=")
    } else {
        problem
    })
}

/// `2**10`
fn python_power(unit: Unit, index: usize) -> Option<Problem> {
    let base = index.checked_sub(3)?;
    if unit.kind(base) != Kind::Number
        || unit.kind(index) != Kind::Number
        || unit.between(base + 1, base + 2) != "**"
    {
        return None;
    }
    let span = unit.tokens[base].span.to(unit.tokens[index].span);
    Some(
        Problem::syntax(span, "a power is written with `^`").write(format!(
            "{}^{}",
            unit.text(base),
            unit.text(index)
        )),
    )
}
