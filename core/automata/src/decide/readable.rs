//! Witnesses for people who will paste them: of the shortest, one in printable ASCII if there is
//! one.

use super::{Difference, first_difference, first_outside};
use crate::{Alphabet, Extra, Meter, Nfa, Stopped, Symbol, Word};

const STEPS_FOR_A_BETTER_ONE: u64 = 50_000_000;

/// Like [`first_difference`], but with a printable word where one is as short.
pub fn readable_difference(
    left: &Nfa,
    right: &Nfa,
    alphabet: &Alphabet,
    meter: &Meter,
) -> Result<Option<Difference>, Stopped> {
    most_readable(first_difference, [left, right], alphabet, meter)
}

/// Like [`first_outside`], but with a printable word where one is as short.
pub fn readable_outside(
    smaller: &Nfa,
    larger: &Nfa,
    alphabet: &Alphabet,
    meter: &Meter,
) -> Result<Option<Word>, Stopped> {
    most_readable(first_outside, [smaller, larger], alphabet, meter)
}

/// What a comparison finds.
trait Witness {
    fn word(&self) -> &[Symbol];
}

impl Witness for Word {
    fn word(&self) -> &[Symbol] {
        self
    }
}

impl Witness for Difference {
    fn word(&self) -> &[Symbol] {
        &self.word
    }
}

fn most_readable<T: Witness>(
    compare: fn(&Nfa, &Nfa, &Meter) -> Result<Option<T>, Stopped>,
    automata: [&Nfa; 2],
    alphabet: &Alphabet,
    meter: &Meter,
) -> Result<Option<T>, Stopped> {
    let Some(found) = compare(automata[0], automata[1], meter)? else {
        return Ok(None);
    };

    // Only a program's regex brings in characters that the user never wrote.
    let is_readable = |&symbol: &Symbol| is_printable(alphabet, symbol);
    if alphabet.dialect().is_none() || found.word().iter().all(is_readable) {
        return Ok(Some(found));
    }

    // Without the other moves, the automata have just their printable words.
    let [left, right] = automata.map(|nfa| nfa.filtered(|_, step| is_readable(&step.symbol)));
    match meter.extra(STEPS_FOR_A_BETTER_ONE, || compare(&left, &right, meter))? {
        Extra::Known(Some(other)) if other.word().len() == found.word().len() => Ok(Some(other)),
        Extra::Known(_) | Extra::TooHard => Ok(Some(found)),
        Extra::Unconfirmed => Err(Stopped::Unconfirmed),
    }
}

fn is_printable(alphabet: &Alphabet, symbol: Symbol) -> bool {
    if symbol == Symbol::EPSILON {
        return true;
    }

    let name = alphabet.name(symbol);
    name.bytes().all(|byte| matches!(byte, b' '..=b'~'))
}
