//! The diagnostic of a claim that fails or is undecided, with pointers into the runs on its witness.

use super::claim::Claim;
use super::decision::{Judge, Outcome, Verdict};
use super::{Advice, Analysis, Code, Diagnostic, Related, Term};
use crate::automata::{Alphabet, State, Stopped, Symbol};
use crate::decide::Change;
use crate::wording::listed;
use fa_syntax::Fix;
use fa_syntax::internal::{characters, excerpt};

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
    pub fn claim_diagnostic(&self, claim: &Claim, outcome: &Outcome, advice: Option<&Advice>) -> Option<Diagnostic> {
        let code = match outcome.verdict {
            Verdict::Fails => Code::ClaimFailed,
            Verdict::Undecided => Code::ClaimUndecided,
            Verdict::Holds | Verdict::Skipped => return None,
        };
        let mut diagnostic = Diagnostic::new(code, claim.span, &outcome.message);
        diagnostic.notes.clone_from(&outcome.notes);
        let operands = claim.question.as_ref()?.operands();
        let block = |operand: usize| operands[operand].term.names().next().and_then(|id| self.block(id));
        let mending = advice.and_then(|advice| advice.mending.as_ref());
        let fix =
            mending.and_then(|mending| Some(Fix::new(&mending.title, block(mending.operand)?.mend(&mending.changes)?)));
        diagnostic.fixes.extend(fix);
        diagnostic.notes.extend(advice.into_iter().flat_map(|advice| advice.notes.clone()));
        diagnostic.help = advice.and_then(|advice| advice.help.clone());
        for run in &outcome.runs {
            let Some(block) = block(run.operand) else { continue };
            let changes =
                mending.filter(|mending| mending.operand == run.operand).map_or(&[][..], |mending| &mending.changes);
            let is_changed = |state, symbol| {
                changes.iter().any(|change| matches!(*change, Change::Move(p, a, _) if (p, a) == (state, symbol)))
            };
            let blames_a_move = run.moves.iter().any(|&((state, symbol), _)| is_changed(state, symbol));
            let shows_end =
                run.ends.len() == 1 && !blames_a_move && mending.is_none_or(|mending| mending.operand == run.operand);
            let shown = run
                .moves
                .iter()
                .enumerate()
                .filter(|&(index, &((state, symbol), _))| index < MOST_POINTERS || is_changed(state, symbol));
            for (_, ((state, symbol), positions)) in shown {
                let plural = if positions.len() > 1 { "s" } else { "" };
                let message = format!(
                    "taken on the {} symbol{plural}",
                    listed(positions.iter().map(|&position| ordinal(position)))
                );
                let span = block.find(*state, *symbol).map(|written| block.span_of(written));
                diagnostic.related.extend(span.map(|span| Related {
                    span,
                    message,
                    is_key: is_changed(*state, *symbol),
                }));
            }
            let ends = run.ends.iter().take(MOST_POINTERS).filter_map(|&state| block.automaton.home(state));
            diagnostic.related.extend(ends.map(|span| Related { span, message: run.ending.into(), is_key: shows_end }));
        }
        Some(diagnostic)
    }
}

/// The likely cause of a difference, where `go` is a symbol on one side and was read as `g` and `o` on the other.
pub fn split_symbol(alphabet: &Alphabet, witness: &[Symbol]) -> Option<String> {
    let spelling: String = witness.iter().take(1000).map(|&symbol| alphabet.name(symbol)).collect();
    let is_split = |name: &&str| {
        characters(name).nth(1).is_some() && characters(name).all(|(_, part)| alphabet.find(part).is_some())
    };
    let name = excerpt(alphabet.names().filter(is_split).find(|name| spelling.contains(name))?);
    Some(format!(
        "`{name}` is one symbol, and its letters are symbols too: a regex reads it as one only if its alphabet has it"
    ))
}
