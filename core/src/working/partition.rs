//! A DFA's states parted into blocks, which is what both methods of minimization find.

use fa_automata::{Dfa, Move, Names, Nfa, State};
use fa_formats::machine::Machine;

/// States that have not been told apart. A block is never empty.
pub(crate) type Block = Vec<State>;

/// Parts `states` by a key, keeping their order.
pub(super) fn parted<K: PartialEq>(states: &[State], key: impl Fn(State) -> K) -> Vec<Block> {
    let mut blocks: Vec<Block> = Vec::new();
    for &state in states {
        match blocks.iter_mut().find(|block| key(block[0]) == key(state)) {
            Some(block) => block.push(state),
            None => blocks.push(vec![state]),
        }
    }
    blocks
}

/// The number of a state's block, which is its state in the [`quotient`]. It is [`State::DEAD`] for
/// a state that is in no block.
pub(crate) fn block_of(blocks: &[Block], state: State) -> State {
    let index = blocks.iter().position(|block| block.contains(&state));
    index.map_or(State::DEAD, State::new)
}

/// One state for each block, with the name of its first member.
pub(crate) fn quotient(machine: &Machine, dfa: &Dfa, blocks: &[Block]) -> Machine {
    let mut nfa = Nfa::starting_at(vec![block_of(blocks, dfa.start())]);
    for block in blocks {
        // The states of a block are equivalent, so any can speak for all.
        let first = block[0];
        let moves = dfa.moves(first).iter().map(|step| Move {
            symbol: step.symbol,
            target: block_of(blocks, step.target),
        });
        nfa.push_state(dfa.is_accepting(first), moves);
    }

    let names: Names = blocks
        .iter()
        .map(|block| machine.names.get(block[0]))
        .collect();
    Machine::new(machine.alphabet.clone(), names.into(), nfa)
}
