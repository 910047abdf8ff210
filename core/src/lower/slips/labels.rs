//! Labels that stand for a sign or a digit, in an automaton with no alphabet declared, where any name is a symbol.

use super::digits::{digit_like, is_bit};
use super::letters::{may_mean_epsilon, write_all};
use super::sign_words::{SignWord, meaning};
use super::{is_exercise_symbol, suspicion};
use crate::edit::Block;
use crate::model::Diagnostic;
use fa_base::Span;
use fa_base::spelling::{characters, quote};
use fa_syntax::internal::*;

/// Each suspect is looked for in every row.
const MOST_SUSPECTS: usize = 20;
const MOST_SYMBOLS: usize = 1000;

pub(in crate::lower) fn doubts(block: Block) -> Vec<Diagnostic> {
    let alphabet = block.alphabet;
    if alphabet.len() > MOST_SYMBOLS {
        return Vec::new();
    }
    let is_word = |name: &&str| characters(name).nth(1).is_some();
    let has_words = alphabet
        .names()
        .filter(is_word)
        .any(|name| SignWord::of(name).is_none());
    let is_binary = alphabet.names().any(is_bit)
        && alphabet
            .names()
            .all(|name| is_bit(name) || digit_like(name).is_some());
    let has_one_unusual = alphabet.len() > 1
        && alphabet
            .names()
            .filter(|name| !is_exercise_symbol(name))
            .count()
            == 1;
    let meant = |name: &str| match SignWord::of(name) {
        Some(word) => word.as_label().filter(|_| !word.is_ordinary || !has_words),
        None if may_mean_epsilon(name) => {
            (has_one_unusual && !block.tree.kind.is_deterministic()).then_some("ε")
        }
        None => digit_like(name).filter(|_| is_binary),
    };
    let suspects = alphabet
        .names()
        .filter_map(|name| Some((name, meant(name)?)));
    let doubt = |(name, meant): (&str, &str)| {
        let spans = bare_labels(block, name);
        let what = if is_bit(meant) {
            "the digit"
        } else {
            meaning(meant)
        };
        let message =
            format!("`{name}` is not read as {what}, which is `{meant}`: the symbol is `'{name}'`");
        let fixes = [write_all(meant, &spans), write_all(&quote(name), &spans)];
        Some(suspicion(*spans.first()?, message).with_fixes(fixes))
    };
    suspects.take(MOST_SUSPECTS).filter_map(doubt).collect()
}

/// Whether a label of this name may get a warning, in some alphabet.
pub(in crate::lower) fn may_be_doubted(name: &str) -> bool {
    characters(name).nth(1).is_some() || may_mean_epsilon(name) || digit_like(name).is_some()
}

fn bare_labels(block: Block, name: &str) -> Vec<Span> {
    let labels = block
        .tree
        .rows()
        .flat_map(|(_, row)| &row.transitions)
        .flat_map(|transition| &transition.labels);
    labels
        .filter(|label| {
            matches!(label.kind, LabelKind::Symbol) && block.source[label.span.range()] == *name
        })
        .map(|label| label.span)
        .collect()
}
