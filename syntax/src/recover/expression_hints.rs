//! Operators and claims that are spelt as a book or another tool spells them.

use crate::lexer::{Kind, Token};
use crate::recover::hints::Unit;
use crate::recover::{arithmetic_hints, missing_slashes, postfix_hints};
use crate::tree::Problem;
use fa_base::spelling::excerpt;
use fa_base::{Edit, Span};

/// The words that people write for each operator.
const OPERATOR_WORDS: [(&[&str], &str); 4] = [
    (&["u", "v", "or", "union", "cup"], "∪"),
    (&["n", "and", "intersect", "intersection", "cap"], "∩"),
    (&["minus", "except", "without"], "-"),
    (&["o", "concat"], "∘"),
];

/// The hint for a `let`, `regex` or `assert` that the grammar refused at `index`.
pub(super) fn hint(unit: Unit, index: usize) -> Option<Problem> {
    let has_expression = matches!(unit.kind(0), Kind::Let | Kind::RegexKeyword | Kind::Assert);
    if !has_expression || index == 0 || index > unit.last() {
        return None;
    }

    word_list(unit, index)
        .or_else(|| operator_word(unit, index))
        .or_else(|| membership(unit, index))
        .or_else(|| python_power(unit, index))
        .or_else(|| arithmetic_hints::hint(unit, index))
        .or_else(|| postfix_hints::hint(unit, index))
        .or_else(|| missing_slashes::in_expression(unit, index))
}

/// `accepts "aa" and "a"`, and words with only a gap between them. One fix mends the whole list.
fn word_list(unit: Unit, index: usize) -> Option<Problem> {
    use Kind::*;
    let is_word = |at: usize| matches!(unit.kind(at), Word | Epsilon);
    let is_in_list =
        |at: usize| is_word(at) || unit.kind(at) == Comma || unit.is_any(at, &["and", "or"]);

    // The tokens on both sides must show that a list belongs here.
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
    let mut edits = Vec::new();
    for pair in words.windows(2) {
        let has_just_a_comma = pair[1] == pair[0] + 2 && unit.kind(pair[0] + 1) == Comma;
        if !has_just_a_comma {
            edits.push(Edit::new(unit.gap(pair[0], pair[1]), ", "));
        }
    }
    let problem = unit.problem(index, "words are listed with `,` between them");
    Some(problem.with_edits("Write `,`", edits))
}

/// `A U B`. One fix mends all such words of the statement.
fn operator_word(unit: Unit, index: usize) -> Option<Problem> {
    // In a `regex` with no slashes, it is the slashes that are missing.
    let is_regex = unit.kind(0) == Kind::RegexKeyword;
    if is_regex && unit.kind(3) != Kind::Regex {
        return None;
    }
    let operator = operator_at(unit, index)?;
    if joins_claims(unit, index) {
        let message = "an `assert` holds one claim: write another for the second";
        return Some(unit.problem(index, message));
    }

    let mut edits = Vec::new();
    if is_regex {
        edits.push(Edit::new(unit.tokens[0].span, "let"));
    }
    let mut at = index;
    while at < unit.last() {
        if let Some(operator) = operator_at(unit, at) {
            edits.push(Edit::new(unit.tokens[at].span, operator));
            // An operand comes next, even if it is called `U` or `N`.
            at += 1;
        }
        at += 1;
    }

    let word = unit.text(index);
    let message = format!("`{word}` is no operator: did you mean `{operator}`?");
    let problem = unit.problem(index, message);
    Some(problem.with_edits(format!("Write `{operator}`"), edits))
}

/// The operator that the word at `at` stands for, if it follows an operand and is not the last.
fn operator_at(unit: Unit, at: usize) -> Option<&'static str> {
    let &(_, operator) = OPERATOR_WORDS
        .iter()
        .find(|(words, _)| unit.is_any(at, words))?;
    (unit.kind(at - 1).ends_operand() && at < unit.last()).then_some(operator)
}

fn is_relation(kind: Kind) -> bool {
    use Kind::*;
    let compares = matches!(
        kind,
        Assign | Equal | NotEqual | AtMost | AtLeast | Less | Greater
    );
    let is_verb = matches!(
        kind,
        Accepts | Rejects | Is | In | NotIn | Distinguishes | Cannot
    );
    compares || is_verb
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

    // `"ab" is in A`
    if let Some(is) = (1..index).find(|&at| unit.kind(at) == Is)
        && unit.is_any(index - 1, &["in"])
    {
        let problem = unit.problem(is, "a word is tested with `in` or `not in`, without `is`");
        let with_space = Span::new(problem.span.start(), unit.tokens[is + 1].span.start());
        return Some(problem.with_fix("Remove it", with_space, ""));
    }

    if matches!(unit.kind(index - 1), Word | Epsilon) && unit.is_any(index, &["notin", "not_in"]) {
        return Some(unit.problem(index, "`not in` is two words").write("not in"));
    }

    // What is left is an `in` with something other than words on its left.
    let next_two = (unit.kind(index), unit.kind(index + 1));
    if !matches!(next_two, (In | NotIn, _) | (Not, In)) {
        return None;
    }
    if index == 2 && matches!(unit.kind(1), Number | Stray | Quoted | Name) {
        return Some(unquoted_member(unit));
    }

    let message = format!(
        "`{}` takes words on its left, as in `\"a\", \"b\" in A`: \
         one language lies within another with `<=`",
        excerpt(unit.text(index))
    );
    let may_be_inclusion = unit.kind(index) == In && unit.kind(index - 1).ends_operand();
    Some(
        unit.problem(index, message)
            .write_each(may_be_inclusion.then_some("<=")),
    )
}

/// `assert ab in A`, which may be about a word or about a language `ab`.
fn unquoted_member(unit: Unit) -> Problem {
    let word = unit.text(1).trim_matches('\'');
    let problem = unit.problem(1, "a word is written in double quotes");
    let problem = problem.write(format!("\"{word}\""));
    if unit.kind(1) != Kind::Name || unit.kind(2) != Kind::In {
        return problem;
    }

    let title = "Write `<=`, if it is a language";
    let mut problem = problem.with_fix(title, unit.tokens[2].span, "<=");

    // A language's name most often has a capital, and a word does not.
    if word.starts_with(char::is_uppercase) {
        problem.fixes.reverse();
        problem.message =
            "`in` takes a word on its left: one language lies within another with `<=`".into();
    }
    problem
}

/// `2**10`
fn python_power(unit: Unit, exponent: usize) -> Option<Problem> {
    let base = exponent.checked_sub(3)?;
    let are_numbers = unit.kind(base) == Kind::Number && unit.kind(exponent) == Kind::Number;
    if !are_numbers || unit.between(base + 1, base + 2) != "**" {
        return None;
    }

    let power = format!("{}^{}", unit.text(base), unit.text(exponent));
    let problem = Problem::syntax(unit.span(base, exponent), "a power is written with `^`");
    Some(problem.write(power))
}
