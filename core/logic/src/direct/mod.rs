//! Whether one word is in a description, by a search for values of its variables.
//!
//! A variable that the word bounds is searched to the end. Any other is tried up to a limit, and if
//! that settles nothing the answer is [`Truth::Unknown`].
//!
//! `search` works through a list of goals. It prefers to get values by `fitting` a pattern to a
//! known word, and falls back on `guessing`. `reason` uses the same search to explain an answer.

mod fitting;
mod goal;
mod guessing;
mod reason;
mod search;
mod values;

pub use reason::{Finding, Reason, Shown, reason};

use super::Truth;
use super::formula::Description;
use fa_automata::{Meter, Stopped, Symbol};
use goal::Goal;
use search::Search;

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
    if is_within == Truth::False {
        return Ok(Truth::False);
    }

    let mut is_spelt = Truth::False;
    for pattern in &description.patterns {
        let variables = description.free_variables(pattern);
        let goals = vec![
            Goal::spells(pattern, word),
            Goal::holds(&description.condition),
        ];
        is_spelt = is_spelt.or(search.solve(&variables, goals)?);
        if is_spelt == Truth::True {
            break;
        }
    }
    Ok(is_within.and(is_spelt))
}
