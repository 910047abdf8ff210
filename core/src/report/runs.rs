//! The runs on a witness: told in a note, and pointed at in the automaton's text.

use super::Writer;
use crate::edit::Block;
use crate::judge::{Cure, Mending, Run, Witness};
use crate::model::{Related, Term};
use fa_automata::decide::Change;
use fa_automata::{Alphabet, Extra, State, Symbol};
use fa_base::spelling::spell_symbol;
use fa_base::wording::listed;
use fa_formats::machine::Trace;

const MOST_POINTERS: usize = 8;

/// A move of a DFA, with the places in the word, from 1, where it is taken.
struct Taken {
    state: State,
    symbol: Symbol,
    positions: Vec<usize>,
}

impl Writer<'_> {
    pub(super) fn runs(&mut self, witness: &Witness, mending: Option<&Mending>) {
        let repair = match mending {
            Some(Mending {
                patient,
                cure: Extra::Known(Cure::Changes(changes)),
                ..
            }) => Some((*patient, &changes.list[..])),
            _ => None,
        };
        for run in &witness.runs {
            let Some(Run { operand, trace }) = self.known(run, "a run on the witness") else {
                continue;
            };
            let Term::Named(id) = self.claim.operands[*operand].term else {
                continue;
            };
            let language = self.analysis.language(id);
            let Some(automaton) = language.automaton() else {
                continue;
            };
            let mut alphabet = Alphabet::clone(&language.alphabet);
            let word = alphabet.adopt(&witness.word, &self.claim.alphabet);
            let machine = automaton.without_regex_labels(&language.alphabet);
            let story = machine.tell(trace, &witness.word, &self.claim.alphabet, false);
            self.note(format!("{} runs {story}", self.label(*operand)));

            let Some(block) = Block::of(self.analysis, id) else {
                continue;
            };
            let taken = if automaton.kind.is_deterministic() {
                moves_taken(trace, &word)
            } else {
                Vec::new()
            };
            let is_suspect = repair.is_none_or(|(patient, _)| patient == *operand);
            let changes = if is_suspect {
                repair.map_or(&[][..], |(_, changes)| changes)
            } else {
                &[]
            };
            let blames_a_move = self.point_at_moves(block, &taken, changes);
            if trace.is_stuck && !automaton.has_regex_labels() {
                self.point_at_missing_move(block, witness, *operand, trace);
            } else {
                self.point_at_ends(block, trace, is_suspect && !blames_a_move);
            }
        }
    }

    /// Gives whether the repair changes one of them.
    fn point_at_moves(&mut self, block: Block, taken: &[Taken], changes: &[Change]) -> bool {
        let mut blames_a_move = false;
        for (
            number,
            Taken {
                state,
                symbol,
                positions,
            },
        ) in taken.iter().enumerate()
        {
            let is_key = changes
                .iter()
                .any(|change| matches!(change, Change::Move { from: p, symbol: a, .. } if (p, a) == (state, symbol)));
            blames_a_move |= is_key;
            let Some(written) = block.find(*state, *symbol) else {
                continue;
            };
            if number < MOST_POINTERS || is_key {
                let plural = if positions.len() > 1 { "s" } else { "" };
                let message = format!(
                    "taken on the {} symbol{plural}",
                    listed(positions.iter().copied().map(ordinal))
                );
                self.diagnostic.related.push(Related {
                    span: block.span_of(written),
                    message,
                    is_key,
                });
            }
        }
        blames_a_move
    }

    /// Also points at the move that the other side has there.
    fn point_at_missing_move(
        &mut self,
        block: Block,
        witness: &Witness,
        operand: usize,
        trace: &Trace,
    ) {
        let Some((place, ends)) = trace.sets.iter().enumerate().next_back() else {
            return;
        };
        let name = self.claim.alphabet.name(witness.word[place]);
        let (label, symbol) = (self.label(operand), spell_symbol(name));
        for span in ends
            .iter()
            .take(MOST_POINTERS)
            .filter_map(|&state| block.automaton.home(state))
        {
            let message = format!("the run stops here, with no move on {symbol}");
            self.diagnostic.related.push(Related {
                span,
                message,
                is_key: ends.len() == 1,
            });
        }
        for run in &witness.runs {
            let Extra::Known(Run {
                operand: other,
                trace,
            }) = run
            else {
                continue;
            };
            let Term::Named(id) = self.claim.operands[*other].term else {
                continue;
            };
            let (Some(block), Some([state])) = (
                Block::of(self.analysis, id),
                trace.sets.get(place).map(|set| &set[..]),
            ) else {
                continue;
            };
            if let Some(written) = block
                .alphabet
                .holder(name)
                .and_then(|own| block.find(*state, own))
                .filter(|_| trace.is_accepted)
            {
                let span = block.span_of(written);
                self.diagnostic
                    .related
                    .retain(|related| related.span != span);
                let message = format!(
                    "taken on the {} symbol, where {label} has no such move",
                    ordinal(place + 1)
                );
                self.diagnostic.related.push(Related {
                    span,
                    message,
                    is_key: true,
                });
            }
        }
    }

    fn point_at_ends(&mut self, block: Block, trace: &Trace, is_suspect: bool) {
        let mut ends = trace.sets.last().cloned().unwrap_or_default();
        ends.retain(|&state| !trace.is_accepted || block.automaton.nfa.is_accepting(state));
        let message = match (trace.is_stuck, trace.is_accepted) {
            (true, _) => "the run stops here, with no move",
            (false, true) => "the run ends here, and accepts",
            (false, false) => "the run ends here, and does not accept",
        };
        let is_key = is_suspect && ends.len() == 1;
        for span in ends
            .iter()
            .take(MOST_POINTERS)
            .filter_map(|&state| block.automaton.home(state))
        {
            self.diagnostic.related.push(Related {
                span,
                message: message.into(),
                is_key,
            });
        }
    }
}

fn moves_taken(trace: &Trace, word: &[Symbol]) -> Vec<Taken> {
    let mut taken: Vec<Taken> = Vec::new();
    for (index, pair) in trace.sets.windows(2).enumerate() {
        let (state, symbol) = (pair[0][0], word[index]);
        if let Some(known) = taken
            .iter_mut()
            .find(|known| (known.state, known.symbol) == (state, symbol))
        {
            known.positions.push(index + 1);
        } else if taken.len() < 8 * MOST_POINTERS {
            taken.push(Taken {
                state,
                symbol,
                positions: vec![index + 1],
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
