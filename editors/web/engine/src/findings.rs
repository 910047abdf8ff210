//! The problems of a text with their fixes, and what its claims have come to.

use crate::commands::offer;
use crate::offsets::Offsets;
use crate::{Document, tell_news};
use fa_core::internal::session::{Pace, Session, ThisThread};
use fa_ide::messages::types::page::{self, CheckParams, Findings};
use fa_ide::messages::{Positions, to_json};
use fa_ide::problems::{Problem, problems};
use fa_ide::quick_fixes::rewrite_for;
use fa_ide::typing::Typing;

/// The findings that are quick enough for every key. Slow claims stay open.
pub(crate) fn check(document: &Document, params: CheckParams) -> Findings {
    decide_quick_claims(document);
    let typing = typing(document, params);
    findings(document.session, document.positions, typing)
}

/// The findings once all claims are decided. The page gets news on the way.
pub(crate) fn decide(document: &Document) -> Findings {
    decide_quick_claims(document);

    let session = document.session;
    let offsets = document.positions;
    let so_far = || findings(session, offsets, None);
    let send_news = || tell_news(&to_json(so_far()).to_string());
    session.run(&ThisThread, Pace::QuickFirst, &send_news);

    so_far()
}

pub(crate) fn decide_quick_claims(document: &Document) {
    document.session.run(&ThisThread, Pace::QuickOnly, &|| {});
}

/// What is left of the page's typing, with the cursor where it is now.
fn typing(document: &Document, params: CheckParams) -> Option<Typing> {
    let typing = Typing {
        offset: document.positions.offset(params.typing.offset?),
        has_paused: params.typing.has_paused,
    };
    let cursor = document.positions.offset(params.position?);
    typing.moved_to(document.analysis(), cursor)
}

fn findings(session: &Session, offsets: &Offsets, typing: Option<Typing>) -> Findings {
    let (problems, omitted) = problems(session, typing);

    Findings {
        problems: problems
            .iter()
            .map(|problem| for_page(problem, offsets))
            .collect(),
        omitted,
        claims: claims(session, offsets),
        typing: typing.map(|typing| page::Typing {
            offset: offsets.units(typing.offset),
            has_paused: typing.has_paused,
        }),
    }
}

fn for_page(problem: &Problem, offsets: &Offsets) -> page::Problem {
    let mut fixes = Vec::new();
    for fix in &problem.fixes {
        fixes.push(page::Fix::Ready {
            title: fix.title.clone(),
            edits: offsets.edits(&fix.edits),
        });
    }
    if let Some(rewrite) = rewrite_for(problem) {
        fixes.push(page::Fix::Rewrite(offer(rewrite)));
    }

    let related = problem.related.as_ref().map(|related| page::Related {
        range: offsets.range(related.span),
        message: related.message.clone(),
    });

    page::Problem {
        range: offsets.range(problem.span),
        severity: problem.severity.as_str(),
        code: problem.code.map(|code| code.as_str()),
        message: problem.message.clone(),
        related,
        fixes,
    }
}

fn claims(session: &Session, offsets: &Offsets) -> Vec<page::Claim> {
    let mut claims = Vec::new();
    for (index, claim) in session.analysis().file().claims.iter().enumerate() {
        let outcome = session.outcome(index);
        let witness = outcome.and_then(|outcome| outcome.witness());
        claims.push(page::Claim {
            range: offsets.range(claim.statement),
            verdict: outcome.map_or("open", |outcome| outcome.verdict().as_str()),
            witness: witness.map(|witness| claim.alphabet.owned_word(&witness.word)),
        });
    }
    claims
}
