//! The problems of a text with their fixes, and what its claims have come to.

use crate::offsets::Offsets;
use fa_core::Fix;
use fa_core::internal::session::Session;
use fa_ide::messages::{Message, Positions};
use fa_ide::problems::{Problem, problems};
use fa_ide::quick_fixes::rewrite_for;
use fa_ide::typing::Typing;
use serde_json::{Value, json};

/// What is left of the page's typing, with the cursor where it is now.
pub(crate) fn typing(message: &Message) -> Option<Typing> {
    let given = &message.params["typing"];
    let typing = Typing {
        offset: message.positions.offset(&given["offset"])?,
        has_paused: given["hasPaused"] == true,
    };
    typing.moved_to(message.analysis(), message.cursor()?)
}

fn write_problem(problem: &Problem, offsets: &Offsets) -> Value {
    let ready = problem
        .fixes
        .iter()
        .map(|Fix { title, edits, .. }| json!({"title": title, "edits": offsets.edits(edits)}));
    let rewrite = rewrite_for(problem)
        .map(|rewrite| json!({"title": rewrite.title(), "command": rewrite.command()}));
    json!({
        "range": offsets.range(problem.span),
        "severity": problem.severity.as_str(),
        "code": problem.code.map(|code| code.as_str()),
        "message": problem.message,
        "related": problem.related.as_ref().map(|related| json!({"range": offsets.range(related.span), "message": related.message})),
        "fixes": ready.chain(rewrite).collect::<Value>(),
    })
}

pub(crate) fn findings(session: &Session, offsets: &Offsets, typing: Option<Typing>) -> Value {
    let (problems, omitted) = problems(session, typing);
    let mut claims = Vec::new();
    for (index, claim) in session.analysis().file().claims.iter().enumerate() {
        let outcome = session.outcome(index);
        let witness = outcome.and_then(|outcome| outcome.witness());
        claims.push(json!({
            "range": offsets.range(claim.statement),
            "verdict": outcome.map_or("open", |outcome| outcome.verdict().as_str()),
            "witness": witness.map(|witness| claim.alphabet.owned_word(&witness.word)),
        }));
    }
    json!({
        "problems": problems.iter().map(|problem| write_problem(problem, offsets)).collect::<Value>(),
        "omitted": omitted,
        "claims": claims,
        "typing": typing.map(|typing| json!({"offset": offsets.units(typing.offset), "hasPaused": typing.has_paused})),
    })
}
