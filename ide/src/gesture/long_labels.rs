//! A typed label such as `ab`, where no alphabet says whether that is one symbol.

use super::NoGesture;
use fa_base::spelling::{characters, excerpt, normalized, quote, spell_symbol};
use fa_core::internal::model::Language;
use fa_syntax::internal::{AutomatonKind, tokens};

/// A longer run of letters, such as `open`, is the name of an event unless something speaks
/// against that.
const LONGEST_DOUBTFUL: usize = 3;

/// `before` is the automaton without the label, and `after` has it.
pub(super) fn refuse_doubtful(
    label: &str,
    before: &Language,
    after: &Language,
) -> Result<(), NoGesture> {
    let is_new =
        |name: &str| before.alphabet.find(name).is_none() && after.alphabet.find(name).is_some();

    // The text of a quoted symbol is not its name, so that is never found.
    for token in tokens(label) {
        let name = normalized(&label[token.span.range()]);
        if is_new(&name) && may_be_several(&name, before) {
            return Err(refusal(&name, before));
        }
    }
    Ok(())
}

fn length(name: &str) -> usize {
    characters(name).count()
}

fn may_be_several(name: &str, language: &Language) -> bool {
    if length(name) < 2 {
        return false;
    }

    let is_textbook_symbol =
        |letter: char| matches!(letter.to_ascii_lowercase(), '0'..='9' | 'a'..='d' | 'x'..='z');
    if name.chars().all(is_textbook_symbol) {
        return true;
    }

    // Otherwise the symbols that the automaton has show what kind its author uses.
    match language.alphabet.names().map(length).max() {
        None => length(name) <= LONGEST_DOUBTFUL,
        Some(longest) => longest == 1,
    }
}

/// Shows how to write each thing that the name could mean.
fn refusal(name: &str, language: &Language) -> NoGesture {
    let mut parts = Vec::new();
    for (_, part) in characters(name) {
        let part = spell_symbol(part);
        if !parts.contains(&part) {
            parts.push(part);
        }
    }

    let mut spellings = vec![parts.join(", "), quote(name)];
    let kind = language.automaton().map(|automaton| automaton.kind);
    if kind == Some(AutomatonKind::Gnfa) {
        spellings.insert(0, format!("/{name}/"));
    }

    let orders: Vec<String> = spellings
        .iter()
        .map(|spelling| format!("write `{}`", excerpt(spelling)))
        .collect();
    NoGesture::BadLabel(format!(
        "`{}` could be several symbols or one: {}",
        excerpt(name),
        orders.join("; or ")
    ))
}
