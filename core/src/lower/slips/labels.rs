//! Labels that stand for a sign or a digit, in an automaton with no alphabet declared, where any
//! name is a symbol.

use super::digits::{digit_like, is_bit};
use super::letters::may_mean_epsilon;
use super::sign_words::{SignWord, meaning};
use super::{is_exercise_symbol, suspicion, write_all};
use crate::edit::Block;
use crate::lower::parts::{all_labels, is_long};
use crate::model::Diagnostic;
use fa_base::Span;
use fa_base::spelling::quote;
use fa_syntax::internal::LabelKind;

/// Each suspect is looked for in every row.
const MOST_SUSPECTS: usize = 20;
const MOST_SYMBOLS: usize = 1000;

/// What the automaton as a whole says about any one of its labels.
struct Setting {
    /// Some labels are ordinary words, so `any` may be one too.
    has_words: bool,
    /// It has a 0 or a 1, and else only letters that look like those.
    is_binary: bool,
    /// It may have ε-moves, and all its symbols but one are those of an exercise.
    may_have_epsilon: bool,
}

impl Setting {
    fn of(block: Block) -> Setting {
        let names = || block.alphabet.names();
        let is_ordinary_word = |name: &str| is_long(name) && SignWord::of(name).is_none();
        let is_like_a_bit = |name: &str| is_bit(name) || digit_like(name).is_some();

        let unusual = names().filter(|name| !is_exercise_symbol(name));
        let has_one_unusual = block.alphabet.len() > 1 && unusual.count() == 1;
        Setting {
            has_words: names().any(is_ordinary_word),
            is_binary: names().any(is_bit) && names().all(is_like_a_bit),
            may_have_epsilon: has_one_unusual && !block.tree.kind.is_deterministic(),
        }
    }

    /// The sign or the digit that a label probably stands for.
    fn meant_by(&self, name: &str) -> Option<&'static str> {
        if let Some(word) = SignWord::of(name) {
            let is_at_home = word.is_ordinary && self.has_words;
            return if is_at_home { None } else { word.as_label() };
        }
        if may_mean_epsilon(name) {
            return self.may_have_epsilon.then_some("ε");
        }
        digit_like(name).filter(|_| self.is_binary)
    }
}

/// One warning for each such symbol.
pub(crate) fn doubts(block: Block) -> Vec<Diagnostic> {
    if block.alphabet.len() > MOST_SYMBOLS {
        return Vec::new();
    }

    let setting = Setting::of(block);
    let names = block.alphabet.names();
    let suspects = names.filter_map(|name| Some((name, setting.meant_by(name)?)));
    suspects
        .take(MOST_SUSPECTS)
        .filter_map(|(name, meant)| warning(block, name, meant))
        .collect()
}

/// Whether a label of this name may get a warning, in some alphabet.
pub(crate) fn may_be_doubted(name: &str) -> bool {
    is_long(name) || may_mean_epsilon(name) || digit_like(name).is_some()
}

/// `None` if no label has the name without quotes.
fn warning(block: Block, name: &str, meant: &str) -> Option<Diagnostic> {
    let spans = bare_labels(block, name);
    let first = *spans.first()?;

    let what = if is_bit(meant) {
        "the digit"
    } else {
        meaning(meant)
    };
    let message =
        format!("`{name}` is not read as {what}, which is `{meant}`: the symbol is `'{name}'`");
    let fixes = [write_all(meant, &spans), write_all(&quote(name), &spans)];
    Some(suspicion(first, message).with_fixes(fixes))
}

fn bare_labels(block: Block, name: &str) -> Vec<Span> {
    all_labels(block.tree)
        .filter(|label| matches!(label.kind, LabelKind::Symbol))
        .map(|label| label.span)
        .filter(|span| &block.source[span.range()] == name)
        .collect()
}
