//! The spellings of ε in AT&T and Mata files, neither of which fixes one.
//!
//! A spelling is *marked*, as `<eps>` is, or a *letter* such as `λ`, or a *word* such as `eps`. The
//! last two could also be meant as symbols.

use crate::Doubt;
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

pub(crate) fn is_marked(label: &str) -> bool {
    MARKED
        .iter()
        .any(|spelling| spelling.eq_ignore_ascii_case(label))
}

fn is_epsilon_letter(label: &str) -> bool {
    special_text(label) == Some(Special::Epsilon)
}

/// Whether some files mean ε by it.
pub(crate) fn is_spelling(label: &str) -> bool {
    label.is_empty() || is_marked(label) || is_epsilon_letter(label) || is_epsilon_word(label)
}

/// Whether it is a Greek letter that, unlike `ε`, `Σ` or `φ`, has no meaning in the notation.
fn is_ordinary_greek_letter(label: &str) -> bool {
    let is_greek = only_char(label).is_some_and(|letter| ('Ά'..='ώ').contains(&letter));
    is_greek && special_text(label).is_none()
}

/// Tells which of one file's labels are ε.
pub(crate) struct Epsilons {
    is_greek: bool,
}

impl Epsilons {
    pub(crate) fn among(labels: &Alphabet) -> Epsilons {
        Epsilons {
            is_greek: labels.names().any(is_ordinary_greek_letter),
        }
    }

    pub(crate) fn contains(&self, label: &str) -> bool {
        is_spelling(label) && !self.is_just_a_letter(label)
    }

    /// Among other Greek letters, `ε` and `λ` are letters too.
    fn is_just_a_letter(&self, label: &str) -> bool {
        self.is_greek && is_epsilon_letter(label)
    }

    /// A warning for a spelling that could well be meant the other way. `remedy` says how a file
    /// makes it a symbol.
    pub(crate) fn doubt(&self, label: &str, remedy: &str) -> Option<Doubt> {
        let message = if self.is_just_a_letter(label) {
            format!(
                "`{label}` is read as a symbol, since the file has other Greek letters: the empty \
                 word is `<eps>`"
            )
        } else if is_epsilon_word(label) {
            format!("`{label}` is read as ε: write `<eps>` if it is, or else {remedy}")
        } else {
            return None;
        };
        Some(Doubt::plain(message))
    }
}
