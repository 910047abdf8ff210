//! The diagnostic of a claim that fails or is undecided, with pointers into the runs on its witness.

use super::claim::Claim;
use super::decision::{Judge, Outcome, Verdict};
use super::{Analysis, Code, Diagnostic, Related, Term, listed};
use crate::automata::{Alphabet, State, Stopped, Symbol};

const MOST_POINTERS: usize = 8;

/// The run of one operand, which is a declared automaton, on the witness.
#[derive(Clone, Debug)]
pub(super) struct Run {
    operand: usize,
    pub(super) story: String,
    /// Each move that a DFA takes, with the places in the word where it takes it.
    moves: Vec<((State, Symbol), Vec<usize>)>,
    ends: Vec<State>,
    ending: &'static str,
}

fn ordinal(position: usize) -> String {
    let suffix = match (position % 10, position % 100) {
        (_, 11..=13) => "th",
        (1, _) => "st",
        (2, _) => "nd",
        (3, _) => "rd",
        _ => "th",
    };
    format!("{position}{suffix}")
}

impl Judge<'_> {
    pub(super) fn run(&self, operand: usize, word: &[Symbol]) -> Result<Option<Run>, Stopped> {
        let side = self.question.operands()[operand];
        let Term::Named(id) = side.term else { return Ok(None) };
        let Some(Ok(machine)) = self.analysis.language(id).automaton().map(|_| self.analysis.machine(id, self.budget))
        else {
            return Ok(None);
        };
        let mut alphabet = Alphabet::clone(&machine.alphabet);
        let word: Vec<Symbol> = word.iter().map(|&symbol| alphabet.add(self.claim.alphabet.name(symbol))).collect();
        let trace = machine.trace(&word, self.budget)?;
        let mut moves: Vec<((State, Symbol), Vec<usize>)> = Vec::new();
        for (position, pair) in trace.sets.windows(2).enumerate().filter(|_| machine.kind.is_deterministic()) {
            let key = (pair[0][0], word[position]);
            match moves.iter().position(|(known, _)| *known == key) {
                Some(index) => moves[index].1.push(position + 1),
                None if moves.len() < 8 * MOST_POINTERS => moves.push((key, vec![position + 1])),
                None => {}
            }
        }
        let mut ends = trace.sets.last().cloned().unwrap_or_default();
        ends.retain(|&state| !trace.is_accepted || machine.nfa.is_accepting(state));
        let ending = match (trace.is_stuck, trace.is_accepted) {
            (true, _) => "the run stops here, with no move",
            (_, true) => "the run ends here, and accepts",
            _ => "the run ends here, and does not accept",
        };
        let story = format!("{} runs {}", side.label, machine.tell(&trace, &word, &alphabet, false));
        Ok(Some(Run { operand, story, moves, ends, ending }))
    }
}

impl Analysis {
    pub fn claim_diagnostic(&self, claim: &Claim, outcome: &Outcome) -> Option<Diagnostic> {
        let code = match outcome.verdict {
            Verdict::Fails => Code::ClaimFailed,
            Verdict::Undecided => Code::ClaimUndecided,
            Verdict::Holds | Verdict::Skipped => return None,
        };
        let mut diagnostic = Diagnostic::new(code, claim.span, &outcome.message);
        diagnostic.notes.clone_from(&outcome.notes);
        let operands = claim.question.as_ref()?.operands();
        for run in &outcome.runs {
            let Some(block) = operands[run.operand].term.names().next().and_then(|id| self.block(id)) else { continue };
            for ((state, symbol), positions) in run.moves.iter().take(MOST_POINTERS) {
                let plural = if positions.len() > 1 { "s" } else { "" };
                let message = format!(
                    "taken on the {} symbol{plural}",
                    listed(positions.iter().map(|&position| ordinal(position)))
                );
                let span = block.find(*state, *symbol).map(|written| block.span_of(written));
                diagnostic.related.extend(span.map(|span| Related { span, message, is_key: false }));
            }
            let ends = run.ends.iter().take(MOST_POINTERS).filter_map(|&state| block.automaton.home(state));
            diagnostic.related.extend(ends.map(|span| Related {
                span,
                message: run.ending.into(),
                is_key: run.ends.len() == 1,
            }));
        }
        Some(diagnostic)
    }
}
