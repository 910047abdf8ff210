//! Moore's minimization: blocks of states are split, round by round, until none can be.

use super::partition::{Block, block_of, parted};
use fa_automata::{Alphabet, Dfa, State, Symbol};

pub(crate) struct Refinement {
    /// Round 0, which parts the states that accept from those that do not.
    pub first_blocks: Vec<Block>,
    /// They end with one that splits nothing, or as soon as each state is alone in its block.
    pub rounds: Vec<Round>,
}

pub(crate) struct Round {
    pub splits: Vec<Split>,
    /// The blocks after this round.
    pub blocks: Vec<Block>,
}

pub(crate) struct Split {
    /// Its number among the blocks before the round.
    pub block: usize,
    /// Each of these takes some of its states to different blocks.
    pub symbols: Vec<Symbol>,
    pub parts: Vec<Block>,
}

impl Refinement {
    /// `dfa` is complete, and `states` are those that words reach.
    pub(crate) fn new(dfa: &Dfa, alphabet: &Alphabet, states: &[State]) -> Refinement {
        let mut refinement = Refinement {
            first_blocks: parted(states, |state| dfa.is_accepting(state)),
            rounds: Vec::new(),
        };

        while !refinement.is_each_state_alone() {
            let round = next_round(dfa, alphabet, refinement.last_blocks());
            let is_stable = round.splits.is_empty();
            refinement.rounds.push(round);
            if is_stable {
                break;
            }
        }
        refinement
    }

    pub(crate) fn last_blocks(&self) -> &[Block] {
        match self.rounds.last() {
            Some(round) => &round.blocks,
            None => &self.first_blocks,
        }
    }

    pub(crate) fn is_each_state_alone(&self) -> bool {
        self.last_blocks().iter().all(|block| block.len() == 1)
    }
}

fn next_round(dfa: &Dfa, alphabet: &Alphabet, blocks: &[Block]) -> Round {
    // Every block is split by the old blocks, so that a split shows only in the next round.
    let block_after = |state: State, symbol: Symbol| block_of(blocks, dfa.next(state, symbol));
    let mut splits = Vec::new();
    let mut finer = Vec::new();

    for (index, block) in blocks.iter().enumerate() {
        let splits_it = |&symbol: &Symbol| {
            let of_first = block_after(block[0], symbol);
            block
                .iter()
                .any(|&state| block_after(state, symbol) != of_first)
        };
        let symbols: Vec<Symbol> = alphabet.symbols().filter(splits_it).collect();

        let signature = |state: State| -> Vec<State> {
            symbols
                .iter()
                .map(|&symbol| block_after(state, symbol))
                .collect()
        };
        let parts = parted(block, signature);

        finer.extend_from_slice(&parts);
        if parts.len() > 1 {
            splits.push(Split {
                block: index,
                symbols,
                parts,
            });
        }
    }
    Round {
        splits,
        blocks: finer,
    }
}
