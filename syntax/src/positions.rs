//! The coordinates of a `positions` line.

use crate::tree::Problem;
use fa_base::Span;
use fa_base::spelling::normalized;

/// In steps of the grid.
const FARTHEST: f64 = 1000.0;

pub(crate) const POSITIONS_EXAMPLE: &str = "positions p (0, 0), q (1.5, -1)";

/// The number in tenths, to which it is rounded.
pub(crate) fn coordinate(source: &str, span: Span) -> Result<i32, Problem> {
    let text = normalized(&source[span.range()]).replace('−', "-");
    let is_decimal = text
        .bytes()
        .all(|byte| byte.is_ascii_digit() || matches!(byte, b'-' | b'.'));
    match text.parse::<f64>() {
        Ok(steps) if is_decimal && steps.abs() <= FARTHEST => Ok((steps * 10.0).round() as i32),
        _ => Err(Problem::syntax(
            span,
            format!("expected a number from -{FARTHEST} to {FARTHEST}, such as `2` or `-0.5`"),
        )),
    }
}
