//! Claims of the form `A is …`, and `A, B are disjoint`.

use super::{Decision, Failure, Judge, Known, Overlaps, flaw};
use crate::model::{Binary, Term, Unary};
use fa_automata::decide::{infinite_family, readable_outside};
use fa_automata::{Extra, Nfa, NfaBuilder, Stopped, Word, first_word};
use fa_syntax::internal::Property;

/// After the first pair that shares a word, no more than this many others are reported.
const MOST_OVERLAPS: usize = 500;
/// The search for them ends after this many pairs that are too hard.
const MOST_PASSED_OVER: usize = 10;

impl Judge<'_> {
    pub(super) fn property(&self, negated: bool, property: Property) -> Decision {
        let term = &self.claim.operands[0].term;
        let refutation = match property {
            // These have evidence either way, so they deal with `not` themselves.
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
                let flaw = flaw(self.automaton(0)?, property, self.meter)?;
                flaw.map(|flaw| Failure::Flawed(property, flaw))
            }
        };

        if negated {
            return Ok(refutation.is_none().then_some(Failure::Has(property)));
        }
        Ok(refutation)
    }

    pub(super) fn disjointness(&self) -> Decision {
        let count = self.claim.operands.len();
        let mut pairs = (1..count).flat_map(|second| (0..second).map(move |first| [first, second]));

        while let Some(pair) = pairs.next() {
            // What is known of one pair says nothing of the claim.
            let shared = self
                .shared_word(pair)
                .inspect_err(|_| self.cleared.set(None))?;
            if let Some(word) = shared {
                let witness = self.witness(word, &pair)?;
                let others = self.overlaps(pairs)?;
                return Ok(Some(Failure::Shared {
                    pair,
                    witness,
                    others,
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
        let mut overlaps = Overlaps::default();
        while overlaps.found.len() < MOST_OVERLAPS && overlaps.unchecked < MOST_PASSED_OVER {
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
        let all = Nfa::universal(self.claim.alphabet.len());
        self.first_only_in(&all, &*self.term_nfa(term)?)
    }

    fn first_only_in(&self, has: &Nfa, lacks: &Nfa) -> Result<Option<Word>, Stopped> {
        readable_outside(has, lacks, &self.claim.alphabet, self.meter)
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
            return self.first_only_in(&*self.term_nfa(left)?, &*self.term_nfa(right)?);
        }

        // For a program's regex the word should be readable, which the search for a difference
        // sees to.
        let nfa = self.term_nfa(term)?;
        if self.claim.alphabet.dialect().is_some() {
            let (no_words, ..) = NfaBuilder::with_ends();
            return self.first_only_in(&nfa, &no_words.build());
        }

        // A witness is run before it is shown.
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
        Ok(match infinite_family(&nfa) {
            Some(family) => should_be_finite.then_some(Failure::Infinite(family)),
            None if should_be_finite => None,
            None => Some(Failure::Finite(self.note(|| self.finite_count(&nfa))?)),
        })
    }
}
