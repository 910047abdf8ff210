//! Decides a claim, and gives the evidence as data.
//!
//! An outcome holds no span and no English, so it stays true while the text around its claim
//! changes.

mod advice;
mod comparison;
mod completion;
mod cure;
mod described;
mod event_sets;
mod evidence;
mod mending;
mod numbers;
mod pair;
mod property;
mod regex_cure;
mod regularity;
mod structure;
#[cfg(test)]
mod tests;
mod trial;
mod witness;

pub(crate) use advice::advise;
pub(crate) use completion::complete;
pub use cure::cure_machine;
pub(crate) use event_sets::{Joint, Mismatch, mismatched_events};
pub use evidence::{
    Advice, AllDiffering, Changes, Cleared, Completion, Cure, Difference, Failure, Flaw, Known,
    Mending, Number, Outcome, Overlaps, Quantity, Run, Spare, Why, Witness,
};
pub use pair::{Finding, OneSided, Pair};
pub use regex_cure::WrittenRegex;
pub use structure::flaw;

use crate::eval::{Sets, term_nfa};
use crate::model::{Analysis, Automaton, Claim, Question, Term};
use fa_automata::{Extra, Meter, Nfa, Stopped, Word};
use fa_logic::is_member;
use std::cell::Cell;
use std::sync::Arc;

/// What adds to a message, and not to the verdict, gets this many steps.
const STEPS_FOR_NOTES: u64 = 3_000_000;

/// Why a claim is false, or `None` if it is true.
type Decision = Result<Option<Failure>, Stopped>;

/// Decides a claim of the checked file.
///
/// Running out of time or memory is an outcome. The only errors are too few steps, and cancelling.
pub fn decide(analysis: &Analysis, claim: &Claim, meter: &Meter) -> Result<Outcome, Stopped> {
    let Some(question) = &claim.question else {
        return Ok(Outcome::Skipped);
    };

    let judge = Judge::new(analysis, claim, meter);
    let failure = match question {
        Question::Languages(relation) => judge.comparison(*relation),
        Question::Numbers(relation, sides) => judge.numbers(*relation, sides),
        Question::Membership { accepts, words } => judge.membership(*accepts, words),
        Question::Property { negated, property } => judge.property(*negated, *property),
        Question::Disjoint => judge.disjointness(),
        Question::Distinguishes => judge.distinguishing(),
        Question::CannotPump => judge.pumping(),
    };

    match failure {
        Ok(failure) => Ok(failure.map_or(Outcome::Holds, Outcome::Fails)),
        // The caller may have set a limit on steps, and may try again.
        Err(stopped @ (Stopped::Steps | Stopped::Cancelled)) => Err(stopped),
        Err(stopped) => Ok(Outcome::Undecided(stopped, judge.cleared.get())),
    }
}

/// The work on one claim. Each kind of claim adds its methods in a file of its own.
struct Judge<'a> {
    analysis: &'a Analysis,
    claim: &'a Claim,
    meter: &'a Meter,
    sets: Sets<'a>,
    /// How far a search that was stopped had got.
    cleared: Cell<Option<Cleared>>,
}

impl<'a> Judge<'a> {
    fn new(analysis: &'a Analysis, claim: &'a Claim, meter: &'a Meter) -> Judge<'a> {
        Judge {
            analysis,
            claim,
            meter,
            sets: Sets::new(analysis, meter),
            cleared: Cell::new(None),
        }
    }

    fn term_nfa(&self, term: &Term) -> Result<Arc<Nfa>, Stopped> {
        term_nfa(self.analysis, term, &self.claim.alphabet, self.meter)
    }

    fn nfa(&self, operand: usize) -> Result<Arc<Nfa>, Stopped> {
        self.term_nfa(&self.claim.operands[operand].term)
    }

    /// The automaton of a structural operand, which lowering has made sure of.
    fn automaton(&self, operand: usize) -> Result<&Automaton, Stopped> {
        let language = self.analysis.named(&self.claim.operands[operand].term);
        language
            .and_then(|language| language.automaton())
            .ok_or(Stopped::Unconfirmed)
    }

    /// Does work that only adds to a message, and gives it up if it is hard.
    fn note<T>(&self, work: impl FnOnce() -> Result<T, Stopped>) -> Result<Extra<T>, Stopped> {
        self.meter.extra(STEPS_FOR_NOTES, work)
    }

    fn membership(&self, should_accept: bool, words: &[Word]) -> Decision {
        let set = self.set(0)?;
        for word in words {
            let is_in = is_member(&set, word, self.meter)?;
            if is_in != should_accept {
                fa_logic::confirm(&set, word, is_in)?;
                let witness = self.witness(word.clone(), &[0])?;
                return Ok(Some(Failure::Membership { witness, is_in }));
            }
        }
        Ok(None)
    }
}
