//! Diagnostics as an editor shows them.

use crate::conversions::{self, Conversion};
use crate::typing::{Typing, quiet};
use fa_core::internal::model::Analysis;
use fa_core::internal::session::Session;
use fa_core::{Code, Diagnostic, Fix, Related, Severity, Span};

#[derive(Clone, Debug)]
pub struct Problem {
    /// An offer that only an editor makes has none.
    pub code: Option<Code>,
    pub severity: Severity,
    pub span: Span,
    /// With its notes and help on further lines.
    pub message: String,
    /// The one other place that matters most. An editor gives each a row of its own in the list of
    /// problems.
    pub related: Option<Related>,
    pub fixes: Vec<Fix>,
    /// For a failed claim, the conversion that it shows to be stale.
    pub(crate) stale: Option<Conversion>,
}

impl From<&Diagnostic> for Problem {
    fn from(found: &Diagnostic) -> Problem {
        Problem {
            code: Some(found.code),
            severity: found.code.severity(),
            span: found.span,
            message: found.full_message(),
            related: found.related.iter().find(|related| related.is_key).cloned(),
            fixes: found.fixes.clone(),
            stale: None,
        }
    }
}

/// What is known so far, and how many problems were left out of that.
pub fn problems(session: &Session, typing: Option<Typing>) -> (Vec<Problem>, usize) {
    let report = session.report();
    let mut all: Vec<Problem> = report.diagnostics.iter().map(Problem::from).collect();
    for problem in &mut all {
        if problem.code == Some(Code::ClaimFailed) {
            problem.stale = tied_at(session.analysis(), problem.span);
        }
    }

    if let Some(typing) = typing {
        quiet(session.analysis(), typing, &mut all);
    }
    (all, report.omitted_errors + report.omitted_warnings)
}

/// The conversion that the claim around `span` is the tie of.
fn tied_at(analysis: &Analysis, span: Span) -> Option<Conversion> {
    let claims = &analysis.file().claims;
    let begun = &claims[..claims.partition_point(|claim| claim.statement.start() <= span.start())];
    conversions::tied_by(analysis, begun.last()?)
}
