//! The warning for an `&` between languages with different events.

use crate::judge::Mismatch;
use crate::model::{Analysis, Code, Diagnostic};
use fa_base::spelling::{excerpt, quote, spell_symbol};
use fa_base::wording::listed;
use fa_base::{Edit, Fix, Span};
use fa_syntax::internal::description::on_one_line;

pub(crate) fn mismatch_warning(analysis: &Analysis, mismatch: &Mismatch) -> Diagnostic {
    let [left, right] = mismatch.sides;
    let what = if mismatch.leaves_epsilon {
        "only ε"
    } else {
        "no word"
    };
    let message = format!("this `&` leaves {what}, and its sides have different symbols");
    let mut warning = Diagnostic::new(Code::NarrowAlphabet, left.to(right), message);

    for (&side, events) in mismatch
        .sides
        .iter()
        .zip(&mismatch.own_events)
        .filter(|(_, events)| !events.is_empty())
    {
        let label = excerpt(&on_one_line(
            analysis.text(),
            side,
            &analysis.file().tree.comments,
        ));
        warning.notes.push(format!(
            "only {label} has {}",
            listed(events.iter().map(|event| spell_symbol(event)))
        ));
    }
    warning
        .notes
        .push("a word of `A & B` is a word of each, so it has no symbol that either lacks".into());

    warning.with_fixes([side_by_side(mismatch)])
}

/// Each side lets the other's own events pass, and the two move together on those that they share.
fn side_by_side(mismatch: &Mismatch) -> Fix {
    let title = "Run them side by side, with `shuffle`";
    let [left, right] = mismatch.sides;
    let opening = |side: Span| Edit::new(Span::at(side.start()), "shuffle(");

    if !mismatch.shares_events {
        let operator = Span::new(left.end(), right.start());
        return Fix::new(
            title,
            vec![
                opening(left),
                Edit::new(operator, ", "),
                Edit::new(Span::at(right.end()), ")"),
            ],
        );
    }

    let [left_events, right_events] = &mismatch.own_events;
    let mut edits = Vec::new();
    for (side, foreign) in [(left, right_events), (right, left_events)] {
        if !foreign.is_empty() {
            let choices: Vec<String> = foreign.iter().map(|event| quote(event)).collect();
            edits.push(opening(side));
            edits.push(Edit::new(
                Span::at(side.end()),
                format!(", /({})*/)", choices.join("|")),
            ));
        }
    }
    Fix::new(title, edits)
}
