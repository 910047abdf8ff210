//! What the operands of a claim make of its witness: an automaton's run, a description's reason.

use super::{Judge, Run, Witness};
use crate::eval;
use crate::model::{LanguageId, Term};
use fa_automata::regex::NoRegex;
use fa_automata::{Alphabet, Stopped, Symbol, Word};

impl Judge<'_> {
    pub(super) fn witness(&self, word: Word, operands: &[usize]) -> Result<Witness, Stopped> {
        let mut runs = Vec::new();
        let mut reasons = Vec::new();
        for &operand in operands {
            reasons.extend(self.reasons(&word, operand)?);
            if let Term::Named(id) = self.claim.operands[operand].term
                && self.analysis.language(id).automaton().is_some()
            {
                runs.push(self.note(|| self.run(operand, id, &word))?);
            }
        }
        Ok(Witness {
            word,
            runs,
            reasons,
        })
    }

    /// `id` is the declared automaton that the operand names.
    fn run(&self, operand: usize, id: LanguageId, word: &[Symbol]) -> Result<Run, Stopped> {
        let machine =
            eval::machine(self.analysis, id, self.meter).map_err(NoRegex::into_stopped)?;

        // The word may have symbols that the machine lacks, so a copy of its alphabet takes them
        // on.
        let own_word = Alphabet::clone(&machine.alphabet).adopt(word, &self.claim.alphabet);
        let trace = machine.trace(&own_word, self.meter)?;
        Ok(Run { operand, trace })
    }
}
