//! Intersection, difference, complement and reversal between slashes, where they cannot stand.
//!
//! The regex is cut into [`Item`]s, and the fix writes these as an expression outside the slashes:
//! `/a* & ~(ab)/` becomes `/a*/ & ~/ab/`.

use super::RegexText;
use super::items::{Item, Role, items};
use super::named_label::name_label;
use super::rewrite::Rewriter;
use crate::layout::is_word;
use crate::lexer::{is_beside_operator, tokens_in};
use crate::tree::Problem;
use fa_base::spelling::excerpt;
use fa_base::{Edit, Fix, Span};

/// The rewriting recurses, and no one writes a longer formula by hand.
const LONGEST_REWRITTEN: usize = 600;

/// What names mean in the regex's statement.
#[derive(Clone, Copy)]
pub struct Meanings<'a> {
    pub is_symbol: &'a dyn Fn(&str) -> bool,
    pub is_language: &'a dyn Fn(&str) -> bool,
}

/// The problem, if `blamed` is at such an operator and the regex can be rewritten where it stands.
pub fn operator_problem(regex: RegexText, blamed: Span, meanings: Meanings) -> Option<Problem> {
    let keyword = tokens_in(regex.source, regex.statement).next()?;
    let starts_with = |word: &str| is_word(regex.source, keyword, word);
    let can_be_rewritten = ["regex", "let", "assert", "gnfa"]
        .into_iter()
        .any(starts_with);
    if !can_be_rewritten || regex.span.range().len() > LONGEST_REWRITTEN {
        return None;
    }

    let items = items(regex, blamed, meanings);
    let operator = blamed_operator(regex.source, &items, blamed)?;
    let expression = Rewriter { regex, meanings }.expression(&items)?;

    // Neither a label nor a `regex` can hold an expression.
    let fix = if starts_with("gnfa") {
        name_label(regex, &expression)?
    } else {
        let mut fix = replace_regex(regex, expression);
        if starts_with("regex") {
            fix.title += " in a `let`";
            fix.edits.insert(0, Edit::new(keyword.span, "let"));
        }
        fix
    };

    let what = operator.role.outside_name()?;
    let written = &regex.source[operator.span.range()];
    let message =
        format!("`{written}` cannot stand in a regex: {what} is written outside the slashes");
    let mut problem = Problem::syntax(operator.span, message);
    problem.fixes.push(fix);
    Some(problem)
}

/// The operator that belongs outside the slashes, and is the cause of the problem at `blamed`.
fn blamed_operator<'a>(source: &str, items: &[Item<'a>], blamed: Span) -> Option<Item<'a>> {
    let mut operators = items.iter().copied().filter(Item::belongs_outside);

    // After `\(`, it is the bracket's partner that looks out of place.
    let blames_bracket = matches!(&source[blamed.range()], ")" | "}");
    let is_blamed =
        |item: &Item| blamed.touches(item.span.start()) || (blames_bracket && item.text == "\\");
    if let Some(operator) = operators.clone().find(is_blamed) {
        return Some(operator);
    }

    // In `a or b and c`, it is the `and` that takes the whole outside.
    let is_blamed_union = |item: &Item| item.role == Role::Union && item.span == blamed;
    let blames_word_for_union = blamed.range().len() > 1 && items.iter().any(is_blamed_union);
    if blames_word_for_union {
        operators.next()
    } else {
        None
    }
}

fn replace_regex(regex: RegexText, mut expression: String) -> Fix {
    if is_beside_operator(regex.source, regex.span) {
        expression = format!("({expression})");
    }
    let title = format!("Write `{}`", excerpt(&expression));
    Fix::replace(title, regex.span, expression)
}
