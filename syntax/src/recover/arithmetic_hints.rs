//! Arithmetic on a measure, as in `index(A) + 1`. Only plain numbers can be worked out.

use crate::lexer::Kind;
use crate::recover::hints::Unit;
use crate::tree::{Expr, ExprKind, Function, Operator, Problem};
use fa_base::spelling::excerpt;
use fa_base::{Edit, Fix, Span};

const MESSAGE: &str = "arithmetic is for plain numbers: `index`, `states` or `count` stands alone on its side of a claim";

fn is_measure(expr: &Expr) -> bool {
    matches!(
        expr.kind,
        ExprKind::Call(Function::States | Function::Index | Function::Count, _)
    )
}

/// The problem, if a side of a comparison applies an operator to a measure.
pub(crate) fn in_sides(source: &str, sides: &[Expr]) -> Option<Problem> {
    let computes = |expr: &Expr| {
        matches!(expr.kind, ExprKind::Chain(..) | ExprKind::Repeat(..))
            && expr
                .children()
                .iter()
                .any(|part| is_measure(part.ungrouped()))
    };
    let index = sides.iter().position(|side| computes(side.ungrouped()))?;
    let fix = if sides.len() == 2 {
        move_constant(source, &sides[index], &sides[1 - index])
    } else {
        None
    };
    Some(Problem {
        fixes: fix.into_iter().collect(),
        ..Problem::syntax(sides[index].span, MESSAGE)
    })
}

/// `index(A) + 1 == 5` as `index(A) == 5 - 1`.
fn move_constant(source: &str, side: &Expr, other: &Expr) -> Option<Fix> {
    let (ExprKind::Chain(operator, parts), ExprKind::Number) = (&side.kind, &other.kind) else {
        return None;
    };
    let (measure, constant, sign) = match (operator, &parts[..]) {
        (Operator::Union, [measure, constant]) if is_measure(measure) => (measure, constant, '-'),
        (Operator::Union, [constant, measure]) => (measure, constant, '-'),
        (Operator::Difference, [measure, constant]) if is_measure(measure) => {
            (measure, constant, '+')
        }
        _ => return None,
    };
    let digits = &source[constant.span.range()];
    if !digits.bytes().all(|byte| byte.is_ascii_digit()) {
        return None;
    }
    let edits = vec![
        Edit::new(side.span, &source[measure.span.range()]),
        Edit::new(Span::at(other.span.end()), format!(" {sign} {digits}")),
    ];
    Some(Fix::new(
        format!("Move `{}` to the other side", excerpt(digits)),
        edits,
    ))
}

/// `2 * index(A)` and `index(A) * 2`, which the grammar refuses after the `*`.
pub(crate) fn hint(unit: Unit, index: usize) -> Option<Problem> {
    let is_measure = |at: usize| {
        unit.is_any(at, &["index", "states", "count"]) && unit.kind(at + 1) == Kind::OpenParen
    };
    let before = unit.kind(index.checked_sub(2)?);
    let is_product = match unit.text(index - 1) {
        "*" | "∗" if is_measure(index) => matches!(before, Kind::Number | Kind::CloseParen),
        "*" | "∗" => {
            unit.kind(index) == Kind::Number
                && before == Kind::CloseParen
                && (1..index).any(is_measure)
        }
        _ => false,
    };
    let is_power =
        unit.text(index) == "^" && unit.kind(index - 1) == Kind::Number && is_measure(index + 1);
    (is_product || is_power).then(|| unit.problem(index - 1, MESSAGE))
}
