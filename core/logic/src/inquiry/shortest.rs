//! A shortest word of a set, or a proof that it has none.
//!
//! Listing finds short words. Arithmetic finds those that are too far off to list, and can show
//! that none of infinitely many is in. They take turns.

use super::Rounds;
use super::listing::{Listing, Scanned, comes_before};
use crate::arithmetic::{Polynomial, Solver, Var};
use crate::symbolic::{Template, cover};
use crate::{Set, Truth, confirm};
use fa_automata::{Dfa, Meter, Stopped, Symbol, Word};
use std::cell::Cell;

/// A longer word is not spelt out.
const LONGEST_BY_ARITHMETIC: usize = 1 << 22;
const STEPS_TO_SEARCH_AGAIN: u64 = 20_000_000;

/// What arithmetic makes of a set.
pub(super) enum Finding {
    Shortest(Word),
    ProvedEmpty,
    CannotTell,
    OutOfSteps,
}

/// The least word for which a template's formula may hold.
struct Candidate {
    word: Word,
    /// Whether the formula is sure of it.
    is_sure: bool,
}

/// A shortest word, or `None` if the set is proved empty. Meanwhile `cleared` is a length up to
/// which it has no word.
pub fn first_word(
    set: &Set,
    cleared: &Cell<Option<usize>>,
    meter: &Meter,
) -> Result<Option<Word>, Stopped> {
    let mut listing = Listing::new(set, None, meter)?;
    // The level at which arithmetic last ran to its end.
    let mut tried_at = None;

    let word = loop {
        // How far it got is wanted most of all when it is stopped.
        let scanned = listing.scan();
        cleared.set(listing.settled_length());
        match scanned? {
            Scanned::Word(word) => break word,
            Scanned::End => return Ok(None),
            Scanned::Paused => {}
        }

        let rounds = &listing.rounds;
        if tried_at != Some(rounds.level) {
            match rounds.ask_arithmetic()? {
                Finding::Shortest(word) => break word,
                Finding::ProvedEmpty => return Ok(None),
                // More steps would not help. Only closer bounds can.
                Finding::CannotTell => tried_at = Some(rounds.level),
                // The next round allows more.
                Finding::OutOfSteps => {}
            }
        }
        listing.next_round()?;
    };

    check_witness(set, &word, meter)?;
    Ok(Some(word))
}

/// Neither check always has an answer, so both are asked. The search gets further with long words,
/// but may be what found this one. The replay never is.
fn check_witness(set: &Set, word: &[Symbol], meter: &Meter) -> Result<(), Stopped> {
    let searched = meter.within(STEPS_TO_SEARCH_AGAIN, || set.contains(word, 1, meter))?;
    if searched == Some(Truth::False) {
        return Err(Stopped::Unconfirmed);
    }
    confirm(set, word, true)
}

impl Rounds<'_> {
    fn ask_arithmetic(&self) -> Result<Finding, Stopped> {
        let finding = self.attempt(|| by_arithmetic(&self.set, &self.bounds.upper, self.meter))?;
        Ok(finding.unwrap_or(Finding::OutOfSteps))
    }
}

/// `upper` has every word of the set. It can tell only if a few templates stand for all the words
/// of `upper`, and their formulas say enough.
pub(super) fn by_arithmetic(set: &Set, upper: &Dfa, meter: &Meter) -> Result<Finding, Stopped> {
    let solver = Solver::new(meter);
    let templates = match cover(upper, &solver)? {
        Some(templates) => templates,
        None if set.is_commutative(meter)? => vec![sorted_words(set.width(), &solver)],
        None => return Ok(Finding::CannotTell),
    };

    let mut shortest: Option<Candidate> = None;
    for (template, vars) in templates {
        let member = solver.member(set, &template)?;
        if !solver.may_hold(&member)? {
            continue;
        }

        // The length is made least first, and then each variable in turn.
        let mut terms = vec![template.length()];
        terms.extend(vars.iter().copied().map(Polynomial::from));
        let Some(least) = solver.least(&member, &terms)? else {
            return Ok(Finding::CannotTell);
        };

        let values: Vec<(Var, i64)> = vars.into_iter().zip(least[1..].iter().copied()).collect();
        let Some(word) = template.spelt(&values, LONGEST_BY_ARITHMETIC) else {
            return Ok(Finding::CannotTell);
        };

        let is_beaten = |known: &Candidate| comes_before(&word, &known.word);
        if shortest.as_ref().is_none_or(is_beaten) {
            let is_sure = member.evaluate(&values) == Truth::True;
            shortest = Some(Candidate { word, is_sure });
        }
    }

    let Some(Candidate { word, is_sure }) = shortest else {
        return Ok(Finding::ProvedEmpty);
    };
    if is_sure || set.contains(&word, 2, meter)? == Truth::True {
        Ok(Finding::Shortest(word))
    } else {
        Ok(Finding::CannotTell)
    }
}

/// The template `a^i b^j …`, and its variables.
fn sorted_words(width: usize, solver: &Solver) -> (Template, Vec<Var>) {
    let vars: Vec<Var> = (0..width).map(|_| solver.fresh()).collect();

    let mut blocks = Vec::new();
    for (letter, &var) in vars.iter().enumerate() {
        blocks.push(Template::power(&[Symbol::new(letter)], &var.into()));
    }
    (Template::joined(&blocks), vars)
}
