//! The spellings of ε in AT&T and Mata files, neither of which fixes one.

use super::foreign::Doubt;
use fa_automata::Alphabet;
use fa_base::spelling::{Special, is_epsilon_word, only_char, special_text};

/// Spellings that no one would give to a symbol.
const MARKED: [&str; 8] = [
    "<eps>",
    "<epsilon>",
    "<lambda>",
    "<ε>",
    "@0@",
    "@_EPSILON_SYMBOL_@",
    "@epsilon",
    "\\epsilon",
];

pub(super) fn is_marked(label: &str) -> bool {
    MARKED
        .iter()
        .any(|spelling| spelling.eq_ignore_ascii_case(label))
}

fn is_epsilon_letter(label: &str) -> bool {
    special_text(label) == Some(Special::Epsilon)
}

/// Whether some files mean ε by it.
pub(super) fn is_spelling(label: &str) -> bool {
    label.is_empty() || is_marked(label) || is_epsilon_letter(label) || is_epsilon_word(label)
}

/// Tells which of one file's labels are ε.
pub(super) struct Epsilons {
    /// Among other Greek letters, `ε` and `λ` are letters too.
    is_greek: bool,
}

impl Epsilons {
    pub(super) fn among(labels: &Alphabet) -> Epsilons {
        let is_greek_letter =
            |label| only_char(label).is_some_and(|letter| ('Ά'..='ώ').contains(&letter));
        Epsilons {
            is_greek: labels
                .names()
                .any(|label| is_greek_letter(label) && special_text(label).is_none()),
        }
    }

    pub(super) fn contains(&self, label: &str) -> bool {
        is_spelling(label) && !(self.is_greek && is_epsilon_letter(label))
    }

    /// For a spelling that could well be meant the other way. `remedy` says how a file makes it a symbol.
    pub(super) fn doubt(&self, label: &str, remedy: &str) -> Option<Doubt> {
        if self.is_greek && is_epsilon_letter(label) {
            let reason = "since the file has other Greek letters";
            Some(Doubt::plain(format!(
                "`{label}` is read as a symbol, {reason}: the empty word is `<eps>`"
            )))
        } else if is_epsilon_word(label) {
            Some(Doubt::plain(format!(
                "`{label}` is read as ε: write `<eps>` if it is, or else {remedy}"
            )))
        } else {
            None
        }
    }
}
