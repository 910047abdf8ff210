//! The coordinates of a `positions` line.

use crate::tree::Problem;
use fa_base::Span;
use fa_base::spelling::normalized;

/// In steps of the grid.
const FARTHEST: f64 = 1000.0;

pub(crate) const POSITIONS_EXAMPLE: &str = "positions p (0, 0), q (1.5, -1)";

/// The number at `span` in tenths of a step, to which it is rounded.
pub(crate) fn coordinate(source: &str, span: Span) -> Result<i32, Problem> {
    let text = normalized(&source[span.range()]).replace('−', "-");

    // `parse` alone would also take `1e2`.
    let is_decimal = text
        .bytes()
        .all(|byte| matches!(byte, b'0'..=b'9' | b'-' | b'.'));
    if is_decimal
        && let Ok(steps) = text.parse::<f64>()
        && steps.abs() <= FARTHEST
    {
        return Ok((steps * 10.0).round() as i32);
    }

    let message =
        format!("expected a number from -{FARTHEST} to {FARTHEST}, such as `2` or `-0.5`");
    Err(Problem::syntax(span, message))
}
