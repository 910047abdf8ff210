//! The fixes on offer for the problems at a place.

use crate::problems::{Problem, problems};
use crate::rewrite::Rewrite;
use crate::typing::Typing;
use fa_core::internal::session::Session;
use fa_core::{Code, Fix, Span};
use fa_syntax::internal::{line_end, line_start};

const MOST_FIXED: usize = 20;

pub struct QuickFix {
    pub problem: Problem,
    pub remedy: Remedy,
}

#[derive(PartialEq)]
pub enum Remedy {
    Ready(Fix),
    /// A rewrite of the language at the problem, whose edits are yet to be worked out.
    Rewrite(Rewrite),
}

/// The rewrite of its language that mends a problem.
pub fn rewrite_for(problem: &Problem) -> Option<Rewrite> {
    (problem.code == Some(Code::EquivalentStates)).then_some(Rewrite::MinimizeInPlace)
}

/// Those of the problems on the lines of `span`, the nearest first, and each once.
pub fn quick_fixes(session: &Session, typing: Option<Typing>, span: Span) -> Vec<QuickFix> {
    let analysis = session.analysis();
    let lines = Span::new(line_start(analysis.text(), span.start()), line_end(analysis.text(), span.end()));
    let overlaps = |found: &Problem, span: Span| found.span.start() <= span.end() && span.start() <= found.span.end();
    let (mut nearby, _) = problems(session, typing);
    nearby.retain(|found| overlaps(found, lines));
    nearby.sort_by_key(|found| !overlaps(found, span));
    let (mut offered, mut minimized) = (Vec::<QuickFix>::new(), Vec::new());
    for problem in nearby.iter().take(MOST_FIXED) {
        for remedy in problem.fixes.iter().cloned().map(Remedy::Ready) {
            if !offered.iter().any(|known| known.remedy == remedy) {
                offered.push(QuickFix { problem: problem.clone(), remedy });
            }
        }
        let language = analysis.declared_at(problem.span.start());
        if let Some(rewrite) = rewrite_for(problem)
            && !minimized.contains(&language)
        {
            minimized.push(language);
            offered.push(QuickFix { problem: problem.clone(), remedy: Remedy::Rewrite(rewrite) });
        }
    }
    offered
}
