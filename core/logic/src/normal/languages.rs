//! The small regular languages that tests turn into.

use super::Language;
use fa_automata::regex::Regex;
use fa_automata::{Meter, Stopped, Symbol, minimal};
use fa_base::Count;
use std::rc::Rc;

/// One letter, of those with these numbers.
pub(super) fn any_of(letters: impl IntoIterator<Item = usize>) -> Regex {
    Regex::one_of(letters.into_iter().map(Symbol::new).collect())
}

pub(super) fn repeated(regex: Regex, count: Count) -> Regex {
    Regex::Repeat(Box::new(regex), count)
}

pub(super) fn regular(regex: &Regex, meter: &Meter) -> Result<Rc<Language>, Stopped> {
    let dfa = minimal(&regex.to_nfa(meter)?, meter)?;
    Ok(Rc::new(Language::Regular(dfa)))
}

/// The language of one word.
pub(crate) fn single(word: &[Symbol], meter: &Meter) -> Result<Rc<Language>, Stopped> {
    regular(&Regex::word(word), meter)
}
