//! `is regular`, `distinguishes` and `cannot pump`.

use super::{Decision, Failure, Judge};
use crate::eval;
use fa_automata::Stopped;
use fa_logic::Settled;
use fa_logic::regularity::{alike_words, pumping_flaw};

impl Judge<'_> {
    pub(super) fn regularity(&self, should_be_regular: bool) -> Decision {
        // Only a description can fail to be regular, so no other operand needs to be built yet.
        let mut found = None;
        if let Some(set) = self.described_set(0)? {
            match eval::automaton(&set, self.meter)? {
                Settled::Found(nfa) => found = Some(nfa),
                Settled::NotRegular(proof) => {
                    return Ok(should_be_regular.then_some(Failure::NotRegular(proof)));
                }
            }
        }
        if should_be_regular {
            return Ok(None);
        }

        let machine = self.note(|| {
            let nfa = match found {
                Some(nfa) => nfa,
                None => self.nfa(0)?,
            };
            eval::complete_machine(&nfa, &self.claim.alphabet, self.meter)
        })?;
        Ok(Some(Failure::Regular(machine)))
    }

    pub(super) fn distinguishing(&self) -> Decision {
        // Two words that differ within a range would be taken for one.
        if self.claim.alphabet.has_ranges() {
            return Err(Stopped::Inconclusive);
        }

        let language = self.set(0)?;
        let words = self.set(1)?;
        Ok(alike_words(&language, &words, self.meter)?.map(Failure::Alike))
    }

    pub(super) fn pumping(&self) -> Decision {
        // Lowering has made sure that the second operand is one description.
        let descriptions = self.analysis.descriptions_in(&self.claim.operands[1].term);
        let [(_, family)] = descriptions[..] else {
            return Err(Stopped::Unconfirmed);
        };

        let language = self.set(0)?;
        let words = self.sets.described(family)?;
        let symbols = eval::own_letters_in(family, &self.claim.alphabet);
        let flaw = pumping_flaw(&language, &words, &symbols, self.meter)?;
        Ok(flaw.map(Failure::Pumping))
    }
}
