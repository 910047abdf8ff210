//! Tells claims about numbers from claims about languages, which share one grammar.

use crate::tree::*;
use fa_base::spelling::{excerpt, nearest, normalized};
use fa_base::{Relation, Span};

fn is_number(expr: &Expr) -> bool {
    matches!(
        expr.kind,
        ExprKind::Number | ExprKind::Call(Function::States | Function::Index | Function::Count, _)
    )
}

fn refuse_numbers(expr: &Expr) -> Result<(), Problem> {
    match expr.descendants().find(|inner| is_number(inner)) {
        Some(number) => Err(Problem::syntax(
            number.span,
            "this is a number, and a language is needed here; a word is written in double quotes",
        )),
        None => Ok(()),
    }
}

pub(crate) fn language(expr: Expr) -> Result<Expr, Problem> {
    refuse_numbers(&expr).map(|()| expr)
}

fn automaton_name(expr: &Expr) -> Result<(), Problem> {
    match expr.ungrouped().kind {
        ExprKind::Name(_) => Ok(()),
        _ => Err(Problem::syntax(
            expr.span,
            "this claim is about how an automaton is built, so it needs one's name",
        )),
    }
}

pub(crate) fn comparison(
    source: &str,
    first: Expr,
    rest: Vec<((Relation, Span), Expr)>,
) -> Result<Claim, Problem> {
    let (relations, mut sides): (Vec<_>, Vec<_>) = rest.into_iter().unzip();
    sides.insert(0, first);
    if relations.len() > 1
        && let Some((_, span)) = relations
            .iter()
            .find(|(relation, _)| *relation != Relation::Equal)
    {
        let message = format!(
            "`{}` cannot be chained, as `==` can: write one claim for each link",
            &source[span.range()]
        );
        return Err(Problem::syntax(*span, message));
    }
    if !sides.iter().all(|side| is_number(side.ungrouped())) {
        crate::recover::arithmetic_hints::in_sides(source, &sides).map_or(Ok(()), Err)?;
        sides.iter().try_for_each(refuse_numbers)?;
        return Ok(Claim::Languages(relations[0].0, sides));
    }
    // `0*1 == 1*0` is about regexes, and must not be decided as arithmetic.
    let text = |side: &Expr| &source[side.span.range()];
    let is_binary =
        |side: &Expr| !text(side).contains(|c: char| c.is_alphanumeric() && c != '0' && c != '1');
    if sides.iter().all(is_binary)
        && let Some(side) = sides
            .iter()
            .find(|side| text(side).contains(['*', '∗', '+', '·', '⋅']))
    {
        return Err(Problem::syntax(
            side.span,
            "this could be arithmetic or a regex: a regex stands between slashes",
        ));
    }
    for side in &sides {
        if let ExprKind::Call(function, arguments) = &side.ungrouped().kind {
            refuse_numbers(&arguments[0])?;
            if *function == Function::States {
                automaton_name(&arguments[0])?;
            }
        }
    }
    Ok(Claim::Numbers(relations[0].0, sides))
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
        return Err(Problem::syntax(
            span,
            "it takes two languages or more to be disjoint: `A, B are disjoint`",
        ));
    }
    sides
        .iter()
        .try_for_each(refuse_numbers)
        .map(|()| Claim::Disjoint(sides))
}

pub(crate) fn pair(first: Expr, second: Expr) -> Result<[Expr; 2], Problem> {
    Ok([language(first)?, language(second)?])
}

pub(crate) fn property(
    source: &str,
    subject: Expr,
    negated: bool,
    name: Span,
) -> Result<Claim, Problem> {
    let text = normalized(&source[name.range()]);
    let Some(&(_, property)) = PROPERTIES
        .iter()
        .find(|(known, _)| known.eq_ignore_ascii_case(&text))
    else {
        let known = PROPERTIES.map(|(known, _)| known);
        let problem = Problem::syntax(
            name,
            format!("`{}` is not one of: {}", excerpt(&text), known.join(", ")),
        );
        // The nearest word to `nonregular` says the opposite.
        let lowered = text.to_lowercase();
        let denied = ["non-", "non", "not", "ir", "in", "un"]
            .iter()
            .find_map(|prefix| {
                known
                    .into_iter()
                    .find(|known| lowered.strip_prefix(prefix) == Some(known))
            });
        return Err(match (denied, nearest(&text, known)) {
            (Some(_), _) if negated => problem,
            (Some(denied), _) => problem.write(format!("not {denied}")),
            (None, Some(known)) if !lowered.starts_with("no") => problem.write(known),
            (None, _) => problem,
        });
    };
    if property.is_structural() {
        automaton_name(&subject)?;
    }
    Ok(Claim::Property {
        language: language(subject)?,
        negated,
        property,
    })
}
