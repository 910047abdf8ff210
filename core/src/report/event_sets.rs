//! The warning for an `&` or an `are disjoint` between languages with different events.

use crate::judge::{Joint, Mismatch};
use crate::model::{Analysis, Code, Diagnostic};
use fa_base::spelling::{excerpt, quote, spell_symbol};
use fa_base::wording::listed;
use fa_base::{Edit, Fix, Span};
use fa_syntax::internal::description::on_one_line;
use itertools::Itertools;

pub(crate) fn mismatch_warning(analysis: &Analysis, mismatch: &Mismatch) -> Diagnostic {
    let [left, right] = mismatch.sides;
    let what = if mismatch.leaves_epsilon {
        "only ε"
    } else {
        "no word"
    };
    let message = match mismatch.joint {
        Joint::Ampersand => format!("this `&` leaves {what}, and its sides have different symbols"),
        Joint::AreDisjoint => format!("these share {what}, and they have different symbols"),
    };
    let mut warning = Diagnostic::new(Code::NarrowAlphabet, left.to(right), message);

    let comments = &analysis.file().tree.comments;
    for (&side, events) in mismatch.sides.iter().zip(&mismatch.own_events) {
        if events.is_empty() {
            continue;
        }
        let label = excerpt(&on_one_line(analysis.text(), side, comments));
        let events = listed(events.iter().map(|event| spell_symbol(event)));
        warning.notes.push(format!("only {label} has {events}"));
    }

    let rule = match mismatch.joint {
        Joint::Ampersand => {
            "a word of `A & B` is a word of each, so it has no symbol that either lacks"
        }
        Joint::AreDisjoint => "a word that both have has no symbol that either lacks",
    };
    warning.notes.push(rule.into());

    // That fix would make one language of the two, and `are disjoint` needs both.
    if mismatch.joint == Joint::AreDisjoint && !mismatch.shares_events {
        return warning;
    }
    warning.with_fixes([side_by_side(mismatch)])
}

/// Each side lets the other's own events pass, and the two move together on those that they share.
fn side_by_side(mismatch: &Mismatch) -> Fix {
    let title = "Run them side by side, with `shuffle`";
    let [left, right] = mismatch.sides;
    let opening = |side: Span| Edit::new(Span::at(side.start()), "shuffle(");
    let closing = |side: Span, text: &str| Edit::new(Span::at(side.end()), text);

    // `shuffle(A, B)`
    if !mismatch.shares_events {
        let comma = Edit::new(Span::new(left.end(), right.start()), ", ");
        return Fix::new(title, vec![opening(left), comma, closing(right, ")")]);
    }

    // `shuffle(A, /('b')*/) & shuffle(B, /('a')*/)`
    let [left_events, right_events] = &mismatch.own_events;
    let mut edits = Vec::new();
    for (side, foreign) in [(left, right_events), (right, left_events)] {
        if !foreign.is_empty() {
            let choices = foreign.iter().map(|event| quote(event)).join("|");
            edits.push(opening(side));
            edits.push(closing(side, &format!(", /({choices})*/)")));
        }
    }
    Fix::new(title, edits)
}
