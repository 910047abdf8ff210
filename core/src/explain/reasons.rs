//! Why a language that is made of descriptions has a word, or lacks it.

use crate::eval::Sets;
use crate::model::{Analysis, Language, LanguageId, Term};
use crate::report::{describe_reason, has_or_lacks};
use fa_automata::{Alphabet, Extra, Meter, Stopped, Symbol};

const STEPS_FOR_A_REASON: u64 = 20_000_000;

/// A line for each of its descriptions that has something to say.
pub fn reasons(
    analysis: &Analysis,
    id: LanguageId,
    word: &[Symbol],
    alphabet: &Alphabet,
    meter: &Meter,
) -> Result<Vec<String>, Stopped> {
    reasons_for_term(analysis, &Term::Named(id), word, alphabet, meter)
}

pub(super) fn reasons_for_term(
    analysis: &Analysis,
    term: &Term,
    word: &[Symbol],
    alphabet: &Alphabet,
    meter: &Meter,
) -> Result<Vec<String>, Stopped> {
    let sets = Sets::new(analysis, meter);
    let mut lines = Vec::new();

    for (language, described) in analysis.descriptions_in(term) {
        let Some(word) = described.own_word(word, alphabet) else {
            continue;
        };
        let find_reason = || sets.described(described)?.reason(&word, meter);
        let reason = match meter.extra(STEPS_FOR_A_REASON, find_reason)? {
            Extra::Known(Some(reason)) => reason,
            Extra::Known(None) | Extra::TooHard => continue,
            Extra::Unconfirmed => return Err(Stopped::Unconfirmed),
        };
        let Some(why) = describe_reason(described, &reason) else {
            continue;
        };

        // The verdict on the whole is already told, so only a part needs its own.
        if is_whole_term(analysis, term, language) {
            lines.push(why);
        } else {
            let name = language.map_or("a description", |language| &language.name);
            lines.push(format!("{name} {} it: {why}", has_or_lacks(&reason)));
        }
    }
    Ok(lines)
}

/// Whether a description in `term` is all of it. `language` is the one that it defines, if any.
fn is_whole_term(analysis: &Analysis, term: &Term, language: Option<&Language>) -> bool {
    match language {
        Some(language) => analysis
            .named(term)
            .is_some_and(|whole| std::ptr::eq(language, whole)),
        None => matches!(term, Term::Described(_)),
    }
}
