//! The words of a set, by length and then by alphabet. Only those of the upper automaton are tried.

use super::Rounds;
use crate::arithmetic::{Polynomial, Solver, Var};
use crate::symbolic::{Template, cover};
use crate::{Set, Truth};
use fa_automata::decide::Words;
use fa_automata::{Dfa, Meter, Stopped, Symbol, Word};
use std::cell::Cell;

const LONGEST_BY_ARITHMETIC: usize = 1 << 22;
const STEPS_TO_CONFIRM: u64 = 20_000_000;

pub struct Listing<'m> {
    rounds: Rounds<'m>,
    words: Words<'m>,
    last_length: usize,
    /// The last word that was taken from `words`. All those before it are settled.
    current: Option<Word>,
    is_current_settled: bool,
    /// When the scan has had its share of this round.
    turn_ends: u64,
}

enum Scanned {
    Word(Word),
    End,
    Paused,
}

impl<'m> Listing<'m> {
    /// All words, or those of one length.
    pub fn new(set: &Set, length: Option<usize>, meter: &'m Meter) -> Result<Listing<'m>, Stopped> {
        let mut rounds = Rounds::new(set, meter)?;
        rounds.raise()?;
        let words = Words::new(&rounds.bounds.upper, length, meter)?;
        let (last_length, turn_ends) = (
            length.unwrap_or(usize::MAX),
            meter.spent() + rounds.allowance(),
        );
        Ok(Listing {
            rounds,
            words,
            last_length,
            current: None,
            is_current_settled: true,
            turn_ends,
        })
    }

    pub fn next_word(&mut self) -> Result<Option<Word>, Stopped> {
        loop {
            match self.scan()? {
                Scanned::Word(word) => return Ok(Some(word)),
                Scanned::End => return Ok(None),
                Scanned::Paused => self.next_round()?,
            }
        }
    }

    /// The greatest length up to which every word is settled.
    fn settled_length(&self) -> Option<usize> {
        self.current.as_ref()?.len().checked_sub(1)
    }

    fn scan(&mut self) -> Result<Scanned, Stopped> {
        let meter = self.rounds.meter;
        while meter.spent() < self.turn_ends
            || self.rounds.bounds.is_exact()
            || self.current.is_none()
        {
            if self.is_current_settled {
                let Some(word) = self.words.next_word()? else {
                    return Ok(Scanned::End);
                };
                // A new upper automaton starts the current length again.
                if self
                    .current
                    .as_ref()
                    .is_some_and(|current| (word.len(), &word) <= (current.len(), current))
                {
                    continue;
                }
                self.current = Some(word);
            }
            let word = self.current.as_deref().unwrap_or_default();
            let truth = match self.rounds.bounds.contains(word, meter)? {
                Truth::Unknown => self
                    .rounds
                    .attempt(|| self.rounds.set.contains(word, self.rounds.reach(), meter))?,
                known => Some(known),
            };
            self.is_current_settled = matches!(truth, Some(Truth::True | Truth::False));
            match truth {
                Some(Truth::True) => return Ok(Scanned::Word(word.to_vec())),
                Some(Truth::False) => {}
                Some(Truth::Unknown) if self.rounds.is_spent() => {
                    return Err(self.rounds.surrender());
                }
                Some(Truth::Unknown) | None => break,
            }
        }
        Ok(Scanned::Paused)
    }

    fn next_round(&mut self) -> Result<(), Stopped> {
        let (meter, level) = (self.rounds.meter, self.rounds.level);
        self.rounds.next_round();
        self.rounds.raise()?;
        if self.rounds.level > level
            && let Some(current) = &self.current
        {
            self.words = Words::of_lengths(
                &self.rounds.bounds.upper,
                current.len()..=self.last_length,
                meter,
            )?;
        }
        self.turn_ends = meter.spent().saturating_add(self.rounds.allowance());
        Ok(())
    }
}

/// A shortest word, or `None` if the set is proved empty. Meanwhile `cleared` is a length up to which it has no word.
pub fn first_word(
    set: &Set,
    cleared: &Cell<Option<usize>>,
    meter: &Meter,
) -> Result<Option<Word>, Stopped> {
    let mut listing = Listing::new(set, None, meter)?;
    // The level at which arithmetic last ran to its end.
    let mut tried_at = None;
    let word = loop {
        let scanned = listing.scan();
        cleared.set(listing.settled_length());
        match scanned? {
            Scanned::Word(word) => break word,
            Scanned::End => return Ok(None),
            Scanned::Paused => {}
        }
        let rounds = &listing.rounds;
        if tried_at != Some(rounds.level) {
            match rounds.attempt(|| by_arithmetic(set, &rounds.bounds.upper, meter))? {
                Some(Some(Some(word))) => break word,
                Some(Some(None)) => return Ok(None),
                Some(None) => tried_at = Some(rounds.level),
                None => {}
            }
        }
        listing.next_round()?;
    };
    match meter.within(STEPS_TO_CONFIRM, || set.contains(&word, 1, meter))? {
        Some(Truth::False) => Err(Stopped::Unconfirmed),
        _ => Ok(Some(word)),
    }
}

/// The same answer, where a few templates stand for all the words of `upper`. `None` if they do not, or say too little.
pub(super) fn by_arithmetic(
    set: &Set,
    upper: &Dfa,
    meter: &Meter,
) -> Result<Option<Option<Word>>, Stopped> {
    let solver = Solver::new(meter);
    let templates = match cover(upper, &solver)? {
        Some(templates) => templates,
        None if set.is_commutative(meter)? => vec![sorted_words(set.width(), &solver)],
        None => return Ok(None),
    };
    // With whether the formula is sure of it.
    let mut shortest: Option<(Word, bool)> = None;
    for (template, vars) in templates {
        let member = solver.member(set, &template)?;
        if !solver.may_hold(&member)? {
            continue;
        }
        let terms: Vec<Polynomial> = [template.length()]
            .into_iter()
            .chain(vars.iter().copied().map(Polynomial::from))
            .collect();
        let Some(least) = solver.least(&member, &terms)? else {
            return Ok(None);
        };
        let values: Vec<(Var, i64)> = vars.into_iter().zip(least[1..].iter().copied()).collect();
        let Some(word) = template.spelt(&values, LONGEST_BY_ARITHMETIC) else {
            return Ok(None);
        };
        if shortest
            .as_ref()
            .is_none_or(|(known, _)| (word.len(), &word) < (known.len(), known))
        {
            shortest = Some((word, member.evaluate(&values) == Truth::True));
        }
    }
    match shortest {
        Some((word, false)) if set.contains(&word, 2, meter)? != Truth::True => Ok(None),
        _ => Ok(Some(shortest.map(|(word, _)| word))),
    }
}

fn sorted_words(width: usize, solver: &Solver) -> (Template, Vec<Var>) {
    let vars: Vec<Var> = (0..width).map(|_| solver.fresh()).collect();
    let blocks: Vec<Template> = vars
        .iter()
        .enumerate()
        .map(|(letter, &var)| Template::power(&[Symbol::new(letter)], &var.into()))
        .collect();
    (Template::joined(&blocks), vars)
}
