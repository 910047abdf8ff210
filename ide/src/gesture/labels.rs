//! Reads a label that was typed on an arrow of a diagram.

use super::draft::Draft;
use super::{NoGesture, first_error, is_harmless, long_labels};
use fa_base::spelling::spell_state;
use fa_base::wording::alternatives;
use fa_core::internal::edit::Reads;
use fa_core::{Code, Diagnostic, Span};
use fa_syntax::internal::{Kind, tokens};

/// What `label` reads on a move from the state named `from`. It is tried on a row of its own, so
/// that it means just what it would in the text.
pub(super) fn read(draft: &Draft, from: &str, label: &str) -> Result<Vec<Reads>, NoGesture> {
    if label.is_empty() || would_leave_its_place(label) {
        return Err(NoGesture::NotLabels);
    }

    let mut trial = draft.afresh();
    let old_length = trial.analysis().text().len();
    let state = spell_state(from);
    let row = format!("{state}: {label} -> {state}");
    let insertion = trial.block()?.insert_last_line(&row);
    let place = insertion.span;
    trial.apply(|_| vec![insertion])?;

    let added = trial.analysis().text().len() - old_length;
    let row_span = Span::new(place.start(), place.end() + added);

    // The panel would not show the warning that a label may mean something else.
    let is_plain = |found: &Diagnostic| is_harmless(found) && found.code != Code::SuspiciousSymbol;
    if let Some(error) = first_error(trial.analysis(), row_span, is_plain) {
        return Err(refusal(error));
    }
    long_labels::refuse_doubtful(label, draft.language()?, trial.language()?)?;

    let state = trial.state(from)?.ok_or(NoGesture::NotLabels)?;
    let moves = trial.block()?.moves_within(state, row_span);
    if moves.is_empty() {
        return Err(NoGesture::NotLabels);
    }
    Ok(moves.into_iter().map(|(reads, _)| reads).collect())
}

/// Whether some of the text would be read as another part of the row, or as another line.
fn would_leave_its_place(label: &str) -> bool {
    use Kind::{Arrow, Colon, Comment, Semicolon};

    label.contains(['\n', '\r'])
        || tokens(label).any(|token| matches!(token.kind, Arrow | Semicolon | Comment | Colon))
}

fn refusal(error: &Diagnostic) -> NoGesture {
    match error.code {
        // Its message would speak of the rest of the row, which the user has not typed.
        Code::Syntax => NoGesture::NotLabels,
        Code::SuspiciousSymbol => {
            let choices = alternatives(&error.fixes);
            NoGesture::BadLabel(format!("{}: {choices}", error.message))
        }
        _ => NoGesture::BadLabel(error.message.clone()),
    }
}
