//! The runs of a claim's automata on its witness.

use super::{Judge, Run, Witness};
use crate::eval;
use crate::model::Term;
use fa_automata::regex::NoRegex;
use fa_automata::{Alphabet, Stopped, Word};

impl Judge<'_> {
    pub(super) fn witness(&self, word: Word, operands: &[usize]) -> Result<Witness, Stopped> {
        let (mut runs, mut reasons) = (Vec::new(), Vec::new());
        for &operand in operands {
            reasons.extend(self.reasons(&word, operand)?);
            let Term::Named(id) = self.claim.operands[operand].term else {
                continue;
            };
            if self.analysis.language(id).automaton().is_none() {
                continue;
            }
            runs.push(self.note(|| {
                let machine =
                    eval::machine(self.analysis, id, self.meter).map_err(NoRegex::into_stopped)?;
                let own_word =
                    Alphabet::clone(&machine.alphabet).adopt(&word, &self.claim.alphabet);
                Ok(Run {
                    operand,
                    trace: machine.trace(&own_word, self.meter)?,
                })
            })?);
        }
        Ok(Witness {
            word,
            runs,
            reasons,
        })
    }
}
