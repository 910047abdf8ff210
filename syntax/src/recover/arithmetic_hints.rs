//! Arithmetic on a measure, as in `index(A) + 1`. Only plain numbers can be worked out.

use crate::lexer::Kind;
use crate::recover::hints::Unit;
use crate::tree::{Expr, ExprKind, Operator, Problem};
use fa_base::spelling::excerpt;
use fa_base::{Edit, Fix, Span};

const MESSAGE: &str = "arithmetic is for plain numbers: \
                       `index`, `states` or `count` stands alone on its side of a claim";

/// The problem, if a side of a comparison applies an operator to a measure.
pub(crate) fn in_sides(source: &str, sides: &[Expr]) -> Option<Problem> {
    let index = sides
        .iter()
        .position(|side| computes_with_measure(side.ungrouped()))?;
    let mut problem = Problem::syntax(sides[index].span, MESSAGE);
    if sides.len() == 2 {
        let fix = move_constant(source, &sides[index], &sides[1 - index]);
        problem.fixes.extend(fix);
    }
    Some(problem)
}

/// The grammar has read `+` as a union, `-` as a difference and `^2` as a repetition.
fn computes_with_measure(expr: &Expr) -> bool {
    let has_measure = expr
        .children()
        .iter()
        .any(|part| part.ungrouped().is_measure());
    has_measure && matches!(expr.kind, ExprKind::Chain(..) | ExprKind::Repeat(..))
}

/// `index(A) + 1 == 5` as `index(A) == 5 - 1`.
fn move_constant(source: &str, side: &Expr, other: &Expr) -> Option<Fix> {
    let (ExprKind::Chain(operator, parts), ExprKind::Number) = (&side.kind, &other.kind) else {
        return None;
    };
    let (measure, constant) = match (operator, &parts[..]) {
        (Operator::Union | Operator::Difference, [measure, constant]) if measure.is_measure() => {
            (measure, constant)
        }
        (Operator::Union, [constant, measure]) => (measure, constant),
        _ => return None,
    };
    let digits = &source[constant.span.range()];
    if !digits.bytes().all(|byte| byte.is_ascii_digit()) {
        return None;
    }

    let inverse = if *operator == Operator::Union {
        '-'
    } else {
        '+'
    };
    let edits = vec![
        Edit::new(side.span, &source[measure.span.range()]),
        Edit::new(Span::at(other.span.end()), format!(" {inverse} {digits}")),
    ];
    let title = format!("Move `{}` to the other side", excerpt(digits));
    Some(Fix::new(title, edits))
}

/// `2 * index(A)` and `index(A) * 2`, which the grammar refuses after the `*`, and `2^index(A)`.
pub(super) fn hint(unit: Unit, index: usize) -> Option<Problem> {
    let is_measure = |at: usize| {
        unit.is_any(at, &["index", "states", "count"]) && unit.kind(at + 1) == Kind::OpenParen
    };
    let left = unit.kind(index.checked_sub(2)?);

    let measure_comes_last = is_measure(index) && matches!(left, Kind::Number | Kind::CloseParen);
    let measure_comes_first =
        left == Kind::CloseParen && unit.kind(index) == Kind::Number && (1..index).any(is_measure);
    let is_product =
        matches!(unit.text(index - 1), "*" | "∗") && (measure_comes_last || measure_comes_first);
    let is_power =
        unit.text(index) == "^" && unit.kind(index - 1) == Kind::Number && is_measure(index + 1);

    (is_product || is_power).then(|| unit.problem(index - 1, MESSAGE))
}
