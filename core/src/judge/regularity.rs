//! `is regular`, `distinguishes` and `cannot pump`.

use super::{Decision, Failure, Judge};
use crate::eval;
use fa_automata::Stopped;
use fa_logic::Settled;
use fa_logic::regularity::{alike_words, pumping_flaw};

impl Judge<'_> {
    pub(super) fn regularity(&self, should_be_regular: bool) -> Decision {
        let nfa = match self
            .described_set(0)?
            .map(|set| eval::automaton(&set, self.meter))
            .transpose()?
        {
            Some(Settled::NotRegular(proof)) => {
                return Ok(should_be_regular.then_some(Failure::NotRegular(proof)));
            }
            _ if should_be_regular => return Ok(None),
            Some(Settled::Found(nfa)) => Some(nfa),
            None => None,
        };
        let machine = || {
            eval::complete_machine(
                &*nfa.map_or_else(|| self.nfa(0), Ok)?,
                &self.claim.alphabet,
                self.meter,
            )
        };
        Ok(Some(Failure::Regular(self.note(machine)?)))
    }

    pub(super) fn distinguishing(&self) -> Decision {
        // Two words that differ within a range would be taken for one.
        if self.claim.alphabet.has_ranges() {
            return Err(Stopped::Inconclusive);
        }
        Ok(alike_words(&self.set(0)?, &self.set(1)?, self.meter)?.map(Failure::Alike))
    }

    pub(super) fn pumping(&self) -> Decision {
        let descriptions = self.analysis.descriptions_in(&self.claim.operands[1].term);
        let [(_, family)] = descriptions[..] else {
            return Err(Stopped::Unconfirmed);
        };
        let symbols: Vec<_> = family
            .letters
            .names()
            .take(family.formula.width)
            .filter_map(|name| self.claim.alphabet.find(name))
            .collect();
        Ok(pumping_flaw(
            &self.set(0)?,
            &self.sets.described(family)?,
            &symbols,
            self.meter,
        )?
        .map(Failure::Pumping))
    }
}
