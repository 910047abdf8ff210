//! The words of a set, by length and then by alphabet. Only those of the upper automaton are tried.

use super::Rounds;
use crate::{Set, Truth};
use fa_automata::decide::Words;
use fa_automata::{Meter, Stopped, Symbol, Word};

/// Scans the words of the upper automaton, and pauses now and then to get a closer one.
pub struct Listing<'m> {
    pub(super) rounds: Rounds<'m>,
    words: Words<'m>,
    last_length: usize,
    /// The last word that was taken from `words`. All those before it are settled.
    current: Option<Word>,
    is_current_settled: bool,
    /// When the scan has had its share of this round.
    turn_ends: u64,
}

pub(super) enum Scanned {
    /// The next word of the set.
    Word(Word),
    End,
    /// Its turn is over, or it has met a word that this round cannot settle.
    Paused,
}

impl<'m> Listing<'m> {
    /// All words, or those of one length.
    pub fn new(set: &Set, length: Option<usize>, meter: &'m Meter) -> Result<Listing<'m>, Stopped> {
        let mut rounds = Rounds::new(set, meter)?;
        rounds.raise()?;

        let words = Words::new(&rounds.bounds.upper, length, meter)?;
        let turn_ends = meter.spent() + rounds.allowance();
        Ok(Listing {
            rounds,
            words,
            last_length: length.unwrap_or(usize::MAX),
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
    pub(super) fn settled_length(&self) -> Option<usize> {
        self.current.as_ref()?.len().checked_sub(1)
    }

    pub(super) fn scan(&mut self) -> Result<Scanned, Stopped> {
        while self.has_the_turn() {
            if self.is_current_settled {
                let Some(word) = self.words.next_word()? else {
                    return Ok(Scanned::End);
                };
                // A new upper automaton starts the current length again.
                if self.has_passed(&word) {
                    continue;
                }
                self.current = Some(word);
            }

            let word = self.current.as_deref().expect("a word has been taken");
            let truth = self.ask_about(word)?;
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

    /// Exact bounds leave nothing to pause for, and a later round needs a word to go on from.
    fn has_the_turn(&self) -> bool {
        self.rounds.meter.spent() < self.turn_ends
            || self.rounds.bounds.is_exact()
            || self.current.is_none()
    }

    fn has_passed(&self, word: &[Symbol]) -> bool {
        let current = self.current.as_deref();
        current.is_some_and(|current| !comes_before(current, word))
    }

    /// Asks the bounds, and then the search. `None` if that ran out of steps.
    fn ask_about(&self, word: &[Symbol]) -> Result<Option<Truth>, Stopped> {
        let rounds = &self.rounds;
        match rounds.bounds.contains(word, rounds.meter)? {
            Truth::Unknown => rounds.attempt(|| rounds.search(word)),
            known => Ok(Some(known)),
        }
    }

    pub(super) fn next_round(&mut self) -> Result<(), Stopped> {
        let meter = self.rounds.meter;
        let old_level = self.rounds.level;
        self.rounds.next_round();
        self.rounds.raise()?;

        // Closer bounds leave fewer words to try.
        if self.rounds.level > old_level
            && let Some(current) = &self.current
        {
            let lengths = current.len()..=self.last_length;
            self.words = Words::of_lengths(&self.rounds.bounds.upper, lengths, meter)?;
        }

        self.turn_ends = meter.spent().saturating_add(self.rounds.allowance());
        Ok(())
    }
}

/// By length, and then by alphabet.
pub(super) fn comes_before(first: &[Symbol], second: &[Symbol]) -> bool {
    (first.len(), first) < (second.len(), second)
}
