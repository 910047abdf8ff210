//! The ticks after the claims that hold.

use fa_core::internal::session::Session;
use fa_core::{Span, Verdict};

pub const LABEL: &str = "✓";
pub const TOOLTIP: &str = "This claim holds.";

/// Where they stand. A slow claim gets none until the session has decided it.
pub fn offsets(session: &Session, within: Span) -> Vec<usize> {
    let mut offsets = Vec::new();
    for (index, claim) in session.analysis().file().claims.iter().enumerate() {
        let end = claim.statement.end();
        if within.touches(end)
            && let Some(outcome) = session.quick_outcome(index)
            && outcome.verdict() == Verdict::Holds
        {
            offsets.push(end);
        }
    }
    offsets
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::fixture::session_at_cursor;

    #[test]
    fn only_a_claim_that_holds_and_is_in_view_has_one() {
        let (session, end) =
            session_at_cursor("assert /a/ is empty\nassert /a/ is finite$0\nassert /b/ is finite");
        assert_eq!(offsets(&session, Span::new(0, end)), [end]);
    }
}
