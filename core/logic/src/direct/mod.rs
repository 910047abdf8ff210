//! Whether one word is in a description, by a search for values of its variables.
//!
//! A variable that the word bounds is searched to the end. Any other is tried up to a limit, and if that settles
//! nothing the answer is [`Truth::Unknown`].

mod guessing;
mod reason;
mod search;
mod values;

pub use reason::{Finding, Reason, Shown, reason};

use super::Truth;
use super::formula::{Description, Pattern};
use fa_automata::{Meter, Stopped, Symbol};
use search::{Goal, Search};

/// Says whether a word of letters is in the description's operand with this number.
pub type Oracle<'a> = &'a mut dyn FnMut(usize, &[Symbol]) -> Result<Truth, Stopped>;

/// A greater `reach` tries more values of the variables that the word does not bound.
pub fn contains(
    description: &Description,
    word: &[Symbol],
    reach: usize,
    oracle: Oracle,
    meter: &Meter,
) -> Result<Truth, Stopped> {
    let mut search = Search::new(description, word.len(), reach, oracle, meter);
    let is_within = search.is_within(word)?;
    let mut is_spelt = Truth::False;
    for pattern in &description.patterns {
        if is_within == Truth::False || is_spelt == Truth::True {
            break;
        }
        let goals = vec![
            Goal::spells(pattern, word),
            Goal::Holds(&description.condition, true),
        ];
        is_spelt = is_spelt.or(search.solve(&description.free_variables(pattern), goals)?);
    }
    Ok(is_within.and(is_spelt))
}

impl<'d> Goal<'d> {
    fn spells(pattern: &'d Pattern, word: &[Symbol]) -> Goal<'d> {
        Goal::Spells(std::slice::from_ref(pattern), word.to_vec())
    }
}
