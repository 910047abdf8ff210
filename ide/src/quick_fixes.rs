//! The fixes on offer for the problems at a place.

use crate::conversions::update_title;
use crate::offers::{Action, Offer};
use crate::problems::{Problem, problems};
use crate::rewrite::Rewrite;
use crate::typing::Typing;
use fa_base::{line_end, line_start};
use fa_core::internal::model::LanguageId;
use fa_core::internal::session::{Regularity, Session};
use fa_core::{Code, Fix, Span};

const MOST_FIXED: usize = 20;

pub struct QuickFix {
    pub problem: Problem,
    pub remedy: Remedy,
}

#[derive(PartialEq)]
pub enum Remedy {
    Ready(Fix),
    /// A rewrite, whose edits are yet to be worked out.
    Offer(Offer),
}

/// The rewrite that mends a problem, when it is asked for at the problem's start.
pub fn rewrite_for(problem: &Problem) -> Option<Rewrite> {
    if let Some(conversion) = problem.stale
        && conversion.has_given_name
    {
        return Some(Rewrite::Update);
    }
    (problem.code == Some(Code::EquivalentStates)).then_some(Rewrite::MinimizeInPlace)
}

/// Those of the problems on the lines of `span`, the nearest first, and each once.
pub fn quick_fixes(session: &Session, typing: Option<Typing>, span: Span) -> Vec<QuickFix> {
    let text = session.analysis().text();
    let lines = Span::new(line_start(text, span.start()), line_end(text, span.end()));
    let overlaps = |found: &Problem, span: Span| {
        found.span.start() <= span.end() && span.start() <= found.span.end()
    };

    let (mut nearby, _) = problems(session, typing);
    nearby.retain(|found| overlaps(found, lines));
    nearby.sort_by_key(|found| !overlaps(found, span));

    let mut offered: Vec<QuickFix> = Vec::new();
    for problem in nearby.iter().take(MOST_FIXED) {
        for remedy in remedies(session, problem) {
            if !offered.iter().any(|known| known.remedy == remedy) {
                offered.push(QuickFix {
                    problem: problem.clone(),
                    remedy,
                });
            }
        }
    }
    offered
}

/// The likeliest first.
fn remedies(session: &Session, problem: &Problem) -> Vec<Remedy> {
    let analysis = session.analysis();
    let offer = |title: String, rewrite: Rewrite, id: LanguageId| {
        let offset = analysis.language(id).name_span.start();
        Remedy::Offer(Offer {
            title,
            action: Action::Rewrite(rewrite),
            offset,
        })
    };
    let mut found: Vec<Remedy> = problem.fixes.iter().cloned().map(Remedy::Ready).collect();

    if problem.code == Some(Code::EquivalentStates)
        && let Some(id) = analysis.declared_at(problem.span.start())
    {
        let rewrite = Rewrite::MinimizeInPlace;
        found.push(offer(rewrite.title().into(), rewrite, id));
    }

    if let Some(conversion) = problem.stale
        && session.regularity(conversion.source) == Regularity::Regular
        && let Some(title) = update_title(analysis, &[conversion])
    {
        // After a conversion, the repairs would only undo the user's last edit. A specification is
        // better kept.
        let position = if conversion.has_given_name {
            0
        } else {
            found.len()
        };
        found.insert(position, offer(title, Rewrite::Update, conversion.result));
    }
    found
}
