//! Why a language that is made of descriptions has a word, or lacks it.

use crate::eval::Sets;
use crate::model::{Analysis, LanguageId, Term};
use crate::report::describe_reason;
use fa_automata::{Alphabet, Extra, Meter, Stopped, Symbol};
use fa_logic::direct::Reason;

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
    let descriptions = analysis.descriptions_in(term);
    for &(language, described) in &descriptions {
        let Some(word) = described.own_word(word, alphabet) else {
            continue;
        };
        let reason = match meter.extra(STEPS_FOR_A_REASON, || {
            sets.described(described)?.reason(&word, meter)
        })? {
            Extra::Known(Some(reason)) => reason,
            Extra::Known(None) | Extra::TooHard => continue,
            Extra::Unconfirmed => return Err(Stopped::Unconfirmed),
        };
        let verb = if matches!(
            reason,
            Reason::Spelt {
                is_member: true,
                ..
            }
        ) {
            "has"
        } else {
            "lacks"
        };
        let lead = match language {
            Some(language)
                if analysis
                    .named(term)
                    .is_some_and(|whole| std::ptr::eq(language, whole)) =>
            {
                String::new()
            }
            None if matches!(term, Term::Described(_)) => String::new(),
            Some(language) => format!("{} {verb} it: ", language.name),
            None => format!("a description {verb} it: "),
        };
        lines.extend(describe_reason(described, &reason).map(|why| lead + &why));
    }
    Ok(lines)
}
