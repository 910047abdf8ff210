//! Witnesses for people who will paste them: of the shortest, one in printable ASCII if there is one.

use super::{Difference, first_difference, first_outside};
use crate::{Alphabet, Extra, Meter, Nfa, Stopped, Symbol, Word};

const STEPS_FOR_A_BETTER_ONE: u64 = 50_000_000;

fn is_printable(alphabet: &Alphabet, symbol: Symbol) -> bool {
    symbol == Symbol::EPSILON
        || alphabet
            .name(symbol)
            .bytes()
            .all(|byte| matches!(byte, b' '..=b'~'))
}

fn improved<T>(
    automata: [&Nfa; 2],
    alphabet: &Alphabet,
    meter: &Meter,
    search: fn(&Nfa, &Nfa, &Meter) -> Result<Option<T>, Stopped>,
    word_of: fn(&T) -> &Word,
) -> Result<Option<T>, Stopped> {
    let Some(found) = search(automata[0], automata[1], meter)? else {
        return Ok(None);
    };
    if alphabet.dialect().is_none()
        || word_of(&found)
            .iter()
            .all(|&symbol| is_printable(alphabet, symbol))
    {
        return Ok(Some(found));
    }
    let [left, right] =
        automata.map(|nfa| nfa.filtered(|_, step| is_printable(alphabet, step.symbol)));
    match meter.extra(STEPS_FOR_A_BETTER_ONE, || search(&left, &right, meter))? {
        Extra::Known(Some(other)) if word_of(&other).len() == word_of(&found).len() => {
            Ok(Some(other))
        }
        Extra::Known(_) | Extra::TooHard => Ok(Some(found)),
        Extra::Unconfirmed => Err(Stopped::Unconfirmed),
    }
}

pub fn readable_difference(
    left: &Nfa,
    right: &Nfa,
    alphabet: &Alphabet,
    meter: &Meter,
) -> Result<Option<Difference>, Stopped> {
    improved([left, right], alphabet, meter, first_difference, |found| {
        &found.word
    })
}

pub fn readable_outside(
    smaller: &Nfa,
    larger: &Nfa,
    alphabet: &Alphabet,
    meter: &Meter,
) -> Result<Option<Word>, Stopped> {
    improved([smaller, larger], alphabet, meter, first_outside, |word| {
        word
    })
}
