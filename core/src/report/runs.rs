//! The runs on a witness: told in a note, and pointed at in the automaton's text.

use super::Writer;
use crate::edit::Block;
use crate::judge::{Cure, Mending, Run, Witness};
use crate::model::Related;
use fa_automata::decide::Change;
use fa_automata::{Alphabet, Extra, State, Symbol};
use fa_base::Span;
use fa_base::spelling::spell_symbol;
use fa_base::wording::listed;
use fa_formats::machine::Trace;

const MOST_POINTERS: usize = 8;
/// More moves are kept than are pointed at, since a repair may blame a later one.
const MOST_MOVES_KEPT: usize = 8 * MOST_POINTERS;

/// A move of a DFA, with the places in the word, from 1, where it is taken.
struct Taken {
    state: State,
    symbol: Symbol,
    positions: Vec<usize>,
}

/// What a repair says about one operand.
struct Blame<'a> {
    /// No repair puts the fault in another operand.
    is_suspect: bool,
    /// What the repair changes in this one.
    changes: &'a [Change],
}

impl<'a> Blame<'a> {
    fn of(operand: usize, mending: Option<&'a Mending>) -> Blame<'a> {
        if let Some(mending) = mending
            && let Extra::Known(Cure::Changes(changes)) = &mending.cure
        {
            let is_suspect = mending.patient == operand;
            let changes: &[Change] = if is_suspect { &changes.list } else { &[] };
            return Blame {
                is_suspect,
                changes,
            };
        }
        Blame {
            is_suspect: true,
            changes: &[],
        }
    }

    fn is_on(&self, taken: &Taken) -> bool {
        self.changes.iter().any(|change| match *change {
            Change::Move { from, symbol, .. } => from == taken.state && symbol == taken.symbol,
            Change::Start { .. } | Change::Accept(..) => false,
        })
    }
}

impl Writer<'_> {
    pub(super) fn runs(&mut self, witness: &Witness, mending: Option<&Mending>) {
        for run in &witness.runs {
            if let Some(run) = self.known(run, "a run on the witness") {
                self.run(run, witness, &Blame::of(run.operand, mending));
            }
        }
    }

    fn run(&mut self, run: &Run, witness: &Witness, blame: &Blame) {
        let Some(id) = self.id_of(run.operand) else {
            return;
        };
        let language = self.analysis.language(id);
        let Some(automaton) = language.automaton() else {
            return;
        };

        let trace = &run.trace;
        let machine = automaton.without_regex_labels(&language.alphabet);
        let in_full = false;
        let story = machine.tell(trace, &witness.word, &self.claim.alphabet, in_full);
        self.note(format!("{} runs {story}", self.label(run.operand)));

        let Some(block) = Block::of(self.analysis, id) else {
            return;
        };

        // Only a DFA takes one move for each symbol.
        let mut blames_a_move = false;
        if automaton.kind.is_deterministic() {
            let mut alphabet = Alphabet::clone(&language.alphabet);
            let word = alphabet.adopt(&witness.word, &self.claim.alphabet);
            let taken = moves_taken(trace, &word);
            self.point_at_moves(block, &taken, blame);
            blames_a_move = taken.iter().any(|taken| blame.is_on(taken));
        }

        if trace.is_stuck && !automaton.has_regex_labels() {
            self.point_at_missing_move(block, witness, run);
        } else {
            self.point_at_ends(block, trace, blame.is_suspect && !blames_a_move);
        }
    }

    fn point(&mut self, span: Span, message: String, is_key: bool) {
        self.diagnostic.related.push(Related {
            span,
            message,
            is_key,
        });
    }

    fn point_at_states(&mut self, block: Block, states: &[State], message: &str, is_key: bool) {
        for &state in states.iter().take(MOST_POINTERS) {
            if let Some(span) = block.automaton.home(state) {
                self.point(span, message.into(), is_key);
            }
        }
    }

    /// At the first few, and at any that the repair changes.
    fn point_at_moves(&mut self, block: Block, moves: &[Taken], blame: &Blame) {
        for (number, taken) in moves.iter().enumerate() {
            let is_key = blame.is_on(taken);
            if number >= MOST_POINTERS && !is_key {
                continue;
            }
            let Some(written) = block.find(taken.state, taken.symbol) else {
                continue;
            };

            let positions = listed(taken.positions.iter().copied().map(ordinal));
            let plural = if taken.positions.len() > 1 { "s" } else { "" };
            let message = format!("taken on the {positions} symbol{plural}");
            self.point(block.span_of(written), message, is_key);
        }
    }

    /// Also points at the move that the other side has there.
    fn point_at_missing_move(&mut self, block: Block, witness: &Witness, stuck: &Run) {
        let Some((ends, passed)) = stuck.trace.sets.split_last() else {
            return;
        };
        let place = passed.len();
        let name = self.claim.alphabet.name(witness.word[place]);

        let message = format!("the run stops here, with no move on {}", spell_symbol(name));
        self.point_at_states(block, ends, &message, ends.len() == 1);

        for other in &witness.runs {
            if let Extra::Known(other) = other
                && let Some(span) = self.accepting_move(other, place, name)
            {
                // This takes the place of any plain pointer at that move.
                self.diagnostic.related.retain(|known| known.span != span);

                let position = ordinal(place + 1);
                let label = self.label(stuck.operand);
                let message =
                    format!("taken on the {position} symbol, where {label} has no such move");
                let is_key = true;
                self.point(span, message, is_key);
            }
        }
    }

    /// Where the move is written that an accepting run takes after `place` symbols, if it is in
    /// just one state there.
    fn accepting_move(&self, run: &Run, place: usize, symbol_name: &str) -> Option<Span> {
        if !run.trace.is_accepted {
            return None;
        }
        let [state] = run.trace.sets.get(place)?[..] else {
            return None;
        };

        let block = Block::of(self.analysis, self.id_of(run.operand)?)?;
        let symbol = block.alphabet.holder(symbol_name)?;
        Some(block.span_of(block.find(state, symbol)?))
    }

    fn point_at_ends(&mut self, block: Block, trace: &Trace, is_suspect: bool) {
        let mut ends = trace.sets.last().cloned().unwrap_or_default();
        if trace.is_accepted {
            ends.retain(|&state| block.automaton.nfa.is_accepting(state));
        }

        let message = if trace.is_stuck {
            "the run stops here, with no move"
        } else if trace.is_accepted {
            "the run ends here, and accepts"
        } else {
            "the run ends here, and does not accept"
        };
        self.point_at_states(block, &ends, message, is_suspect && ends.len() == 1);
    }
}

/// The moves of a DFA's run, in the order in which they are first taken.
fn moves_taken(trace: &Trace, word: &[Symbol]) -> Vec<Taken> {
    let mut taken: Vec<Taken> = Vec::new();
    for (index, pair) in trace.sets.windows(2).enumerate() {
        let state = pair[0][0];
        let symbol = word[index];
        let position = index + 1;

        let is_same = |known: &&mut Taken| known.state == state && known.symbol == symbol;
        if let Some(known) = taken.iter_mut().find(is_same) {
            known.positions.push(position);
        } else if taken.len() < MOST_MOVES_KEPT {
            taken.push(Taken {
                state,
                symbol,
                positions: vec![position],
            });
        }
    }
    taken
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
