//! Claims of the form `A is …`, and `A, B are disjoint`.

use super::{Decision, Failure, Judge, Known, Overlaps, flaw};
use crate::model::{Binary, Term, Unary};
use fa_automata::decide::{infinite_family, readable_outside, weighted_count_all};
use fa_automata::{Extra, Nfa, NfaBuilder, Stopped, Word, first_word, minimal};
use fa_syntax::internal::Property;

impl Judge<'_> {
    pub(super) fn property(&self, negated: bool, property: Property) -> Decision {
        let term = &self.claim.operands[0].term;
        let refutation = match property {
            Property::Regular => return self.regularity(!negated),
            Property::Finite => return self.finiteness(!negated),
            Property::Infinite => return self.finiteness(negated),
            Property::Empty => match self.first_word(term)? {
                Some(word) => Some(Failure::NotEmpty(self.witness(word, &[0])?)),
                None => None,
            },
            Property::Universal => match self.first_word_outside(term)? {
                Some(word) => Some(Failure::NotUniversal(self.witness(word, &[0])?)),
                None => None,
            },
            Property::Deterministic | Property::Complete | Property::Minimal => {
                flaw(self.automaton(0)?, property, self.meter)?
                    .map(|flaw| Failure::Flawed(property, flaw))
            }
        };
        Ok(match (negated, refutation) {
            (false, refutation) => refutation,
            (true, None) => Some(Failure::Has(property)),
            (true, Some(_)) => None,
        })
    }

    pub(super) fn disjointness(&self) -> Decision {
        let count = self.claim.operands.len();
        let mut pairs = (1..count).flat_map(|second| (0..second).map(move |first| [first, second]));

        while let Some(pair) = pairs.next() {
            // What is known of one pair says nothing of the claim.
            if let Some(word) = self
                .shared_word(pair)
                .inspect_err(|_| self.cleared.set(None))?
            {
                let witness = self.witness(word, &pair)?;
                return Ok(Some(Failure::Shared {
                    pair,
                    witness,
                    others: self.overlaps(pairs)?,
                }));
            }
        }
        Ok(None)
    }

    fn shared_word(&self, pair: [usize; 2]) -> Result<Option<Word>, Stopped> {
        let terms = pair.map(|side| self.claim.operands[side].term.clone());
        self.first_word(&Term::Binary(Binary::Intersection, terms.into()))
    }

    /// The verdict is known by now, so a pair that is hard is passed over.
    fn overlaps(&self, mut pairs: impl Iterator<Item = [usize; 2]>) -> Result<Overlaps, Stopped> {
        const MOST_FOUND: usize = 500;
        const MOST_PASSED_OVER: usize = 10;

        let mut overlaps = Overlaps::default();
        while overlaps.found.len() < MOST_FOUND && overlaps.unchecked < MOST_PASSED_OVER {
            let Some(pair) = pairs.next() else { break };
            match self.note(|| self.shared_word(pair))? {
                Extra::Known(Some(word)) => overlaps.found.push(Extra::Known((pair, word))),
                Extra::Known(None) => {}
                Extra::TooHard => overlaps.unchecked += 1,
                Extra::Unconfirmed => overlaps.found.push(Extra::Unconfirmed),
            }
        }
        overlaps.unchecked += pairs.count();
        Ok(overlaps)
    }

    fn first_word_outside(&self, term: &Term) -> Result<Option<Word>, Stopped> {
        if let Some(set) = self.sets.if_described(term, &self.claim.alphabet)? {
            return self.first_in(&set.complement(), Known::AllIn);
        }
        readable_outside(
            &Nfa::universal(self.claim.alphabet.len()),
            &*self.term_nfa(term)?,
            &self.claim.alphabet,
            self.meter,
        )
    }

    /// A shortest word. That of a difference or complement is found without building it.
    fn first_word(&self, term: &Term) -> Result<Option<Word>, Stopped> {
        if let Some(set) = self.sets.if_described(term, &self.claim.alphabet)? {
            return self.first_in(&set, Known::NoneIn);
        }
        if let Term::Unary(Unary::Complement, inner) = term {
            return self.first_word_outside(inner);
        }
        if let Term::Binary(Binary::Difference, parts) = term
            && let [left, right] = &parts[..]
        {
            return readable_outside(
                &*self.term_nfa(left)?,
                &*self.term_nfa(right)?,
                &self.claim.alphabet,
                self.meter,
            );
        }
        let nfa = self.term_nfa(term)?;
        if self.claim.alphabet.dialect().is_some() {
            return readable_outside(
                &nfa,
                &NfaBuilder::with_ends().0.build(),
                &self.claim.alphabet,
                self.meter,
            );
        }
        match first_word(&nfa, nfa.starts(), |state| nfa.is_accepting(state)) {
            Some(word) if !nfa.accepts(&word, self.meter)? => Err(Stopped::Unconfirmed),
            found => Ok(found),
        }
    }

    fn finiteness(&self, should_be_finite: bool) -> Decision {
        if let Some(set) = self.described_set(0)? {
            return self.described_finiteness(&set, should_be_finite);
        }
        let nfa = self.nfa(0)?;
        Ok(match (infinite_family(&nfa), should_be_finite) {
            (Some(family), true) => Some(Failure::Infinite(family)),
            (None, false) => {
                let count = || {
                    weighted_count_all(
                        &minimal(&nfa, self.meter)?,
                        &self.claim.alphabet.weights(),
                        self.meter,
                    )?
                    .ok_or(Stopped::Unconfirmed)
                };
                Some(Failure::Finite(self.note(count)?))
            }
            (Some(_), false) | (None, true) => None,
        })
    }
}
