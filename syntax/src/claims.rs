//! Builds claims for the grammar, and checks that each side is of the sort that its claim needs.
//!
//! Numbers and languages share one grammar of expressions, so they are told apart only here.

use crate::recover::{arithmetic_on_a_measure, claim_hints};
use crate::tree::{Claim, Expr, ExprKind, Function, PROPERTIES, Problem};
use fa_base::spelling::normalized;
use fa_base::{Relation, Span};

fn is_number(expr: &Expr) -> bool {
    matches!(expr.kind, ExprKind::Number) || expr.is_measure()
}

fn refuse_numbers(expr: &Expr) -> Result<(), Problem> {
    let Some(number) = expr.descendants().find(|inner| is_number(inner)) else {
        return Ok(());
    };
    let message =
        "this is a number, and a language is needed here; a word is written in double quotes";
    Err(Problem::syntax(number.span, message))
}

/// Gives `expr` back if it is a language.
pub(crate) fn language(expr: Expr) -> Result<Expr, Problem> {
    refuse_numbers(&expr)?;
    Ok(expr)
}

fn require_name(expr: &Expr) -> Result<(), Problem> {
    if matches!(expr.ungrouped().kind, ExprKind::Name(_)) {
        return Ok(());
    }
    let message = "this claim is about how an automaton is built, so it needs one's name";
    Err(Problem::syntax(expr.span, message))
}

/// `A <= B`, `A == B == C` or `index(A) > 3`.
pub(crate) fn comparison(
    source: &str,
    first: Expr,
    rest: Vec<((Relation, Span), Expr)>,
) -> Result<Claim, Problem> {
    let (relations, mut sides): (Vec<_>, Vec<_>) = rest.into_iter().unzip();
    sides.insert(0, first);
    let relation = only_relation(source, &relations)?;

    if sides.iter().all(|side| is_number(side.ungrouped())) {
        refuse_regex_as_arithmetic(source, &sides)?;
        sides.iter().try_for_each(check_measured)?;
        return Ok(Claim::Numbers(relation, sides));
    }

    if let Some(problem) = arithmetic_on_a_measure(source, &sides) {
        return Err(problem);
    }
    sides.iter().try_for_each(refuse_numbers)?;
    Ok(Claim::Languages(relation, sides))
}

/// The relation of a comparison. Only `==` may stand more than once.
fn only_relation(source: &str, relations: &[(Relation, Span)]) -> Result<Relation, Problem> {
    if let [(relation, _)] = *relations {
        return Ok(relation);
    }
    let other = relations
        .iter()
        .find(|(relation, _)| *relation != Relation::Equal);
    let Some(&(_, span)) = other else {
        return Ok(Relation::Equal);
    };

    let sign = &source[span.range()];
    let message = format!("`{sign}` cannot be chained, as `==` can: write one claim for each link");
    Err(Problem::syntax(span, message))
}

/// `0*1 == 1*0` is about regexes, and must not be decided as arithmetic.
fn refuse_regex_as_arithmetic(source: &str, sides: &[Expr]) -> Result<(), Problem> {
    let text = |side: &Expr| &source[side.span.range()];
    let is_binary =
        |side: &Expr| !text(side).contains(|c: char| c.is_alphanumeric() && c != '0' && c != '1');
    let has_regex_operator = |side: &&Expr| text(side).contains(['*', '∗', '+', '·', '⋅']);

    if sides.iter().all(is_binary)
        && let Some(side) = sides.iter().find(has_regex_operator)
    {
        let message = "this could be arithmetic or a regex: a regex stands between slashes";
        return Err(Problem::syntax(side.span, message));
    }
    Ok(())
}

/// Checks what a side such as `index(A)` measures.
fn check_measured(side: &Expr) -> Result<(), Problem> {
    let ExprKind::Call(function, arguments) = &side.ungrouped().kind else {
        return Ok(());
    };
    refuse_numbers(&arguments[0])?;
    if *function == Function::States {
        require_name(&arguments[0])?;
    }
    Ok(())
}

pub(crate) fn membership(subject: Expr, accepts: bool, words: Vec<Expr>) -> Result<Claim, Problem> {
    Ok(Claim::Membership {
        language: language(subject)?,
        accepts,
        words,
    })
}

pub(crate) fn disjoint(span: Span, sides: Vec<Expr>) -> Result<Claim, Problem> {
    if sides.len() < 2 {
        let message = "it takes two languages or more to be disjoint: `A, B are disjoint`";
        return Err(Problem::syntax(span, message));
    }
    sides.iter().try_for_each(refuse_numbers)?;
    Ok(Claim::Disjoint(sides))
}

/// The two sides of `distinguishes` or `cannot pump`.
pub(crate) fn pair(first: Expr, second: Expr) -> Result<[Expr; 2], Problem> {
    Ok([language(first)?, language(second)?])
}

/// `subject is name`, or `subject is not name`.
pub(crate) fn property(
    source: &str,
    subject: Expr,
    negated: bool,
    name: Span,
) -> Result<Claim, Problem> {
    let text = normalized(&source[name.range()]);
    let known = PROPERTIES
        .iter()
        .find(|(known, _)| known.eq_ignore_ascii_case(&text));
    let Some(&(_, property)) = known else {
        return Err(claim_hints::unknown_property(name, &text, negated));
    };

    if property.is_structural() {
        require_name(&subject)?;
    }
    Ok(Claim::Property {
        language: language(subject)?,
        negated,
        property,
    })
}
