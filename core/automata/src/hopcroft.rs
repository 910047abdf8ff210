//! Hopcroft's partition refinement, O(m log n). Following Valmari and Lehtinen it touches only the
//! moves that exist, so a partial DFA is never completed.
//!
//! Each block in turn is the *splitter*. For each symbol, the states that move into the splitter
//! are marked, and each block is split into its marked and its unmarked states. Only the smaller
//! part becomes a new block, which waits for a turn of its own. So a state is in a splitter at
//! most about log n times.

use super::{Blocks, Meter, Nfa, State, Stopped, Symbol, reachable};
use std::ops::Range;

/// Refines `coarse`, in which equivalent states share a block and accepting states share none with
/// others.
pub(super) fn refine(dfa: &Nfa, coarse: Blocks, meter: &Meter) -> Result<Blocks, Stopped> {
    let reversed = dfa.reversed();

    // A move to a dead state is as good as a missing one, so those states take no part.
    let is_live = reachable(&reversed);
    let mut partition = Partition::new(dfa, &is_live, &coarse);

    // The states that move into the splitter on each symbol, and the symbols that have any.
    let mut sources: Vec<Vec<State>> = vec![Vec::new(); dfa.width()];
    let mut symbols: Vec<Symbol> = Vec::new();

    // New blocks come last, so the list of blocks is also the queue of splitters.
    let mut next = 0;
    while let Some(&splitter) = partition.blocks.get(next) {
        for &state in &partition.order[splitter.positions()] {
            for step in reversed.moves(state) {
                let on_symbol = &mut sources[step.symbol.index()];
                if on_symbol.is_empty() {
                    symbols.push(step.symbol);
                }
                on_symbol.push(step.target);
            }
        }

        for symbol in symbols.drain(..) {
            let on_symbol = &mut sources[symbol.index()];
            meter.spend(8 * on_symbol.len())?;
            for state in on_symbol.drain(..) {
                partition.mark(state);
            }
            partition.split();
        }
        next += 1;
    }

    let numbers = partition.places.into_iter().map(|place| place.block);
    Ok(Blocks(numbers.collect()))
}

/// The live states in blocks, any of which can be split at the cost of its marked states.
struct Partition {
    /// Each block's states lie together.
    order: Vec<State>,
    /// By state.
    places: Vec<Place>,
    blocks: Vec<Block>,
    /// The blocks that have a marked state.
    touched: Vec<u32>,
}

#[derive(Clone, Copy)]
struct Place {
    block: u32,
    /// The index in [`Partition::order`].
    position: u32,
}

/// A stretch of [`Partition::order`].
#[derive(Clone, Copy)]
struct Block {
    first: u32,
    /// The states from `first` up to here are marked.
    first_unmarked: u32,
    end: u32,
}

impl Block {
    fn unmarked(positions: Range<u32>) -> Block {
        Block {
            first: positions.start,
            first_unmarked: positions.start,
            end: positions.end,
        }
    }

    fn len(self) -> u32 {
        self.end - self.first
    }

    fn positions(self) -> Range<usize> {
        self.first as usize..self.end as usize
    }
}

impl Partition {
    /// The live states of `dfa`, in the blocks of `coarse`.
    fn new(dfa: &Nfa, is_live: &[bool], coarse: &Blocks) -> Partition {
        let live_states = dfa.states().filter(|state| is_live[state.index()]);
        let mut order: Vec<State> = live_states.collect();
        order.sort_unstable_by_key(|&state| coarse.of(state));

        // Block 0 is empty: it is the dead states' number.
        let mut blocks = Vec::with_capacity(order.len() + 1);
        blocks.push(Block::unmarked(0..0));
        let dead = Place {
            block: Blocks::DEAD,
            position: 0,
        };
        let mut places = vec![dead; dfa.state_count()];

        let mut first = 0;
        for members in order.chunk_by(|&a, &b| coarse.of(a) == coarse.of(b)) {
            let block = blocks.len() as u32;
            let end = first + members.len() as u32;
            for (position, state) in (first..end).zip(members) {
                places[state.index()] = Place { block, position };
            }
            blocks.push(Block::unmarked(first..end));
            first = end;
        }

        Partition {
            order,
            places,
            blocks,
            touched: Vec::new(),
        }
    }

    /// Marks a state that is not marked yet. A DFA has one move for each state and symbol, so no
    /// state is marked twice before a split.
    fn mark(&mut self, state: State) {
        let place = self.places[state.index()];
        let block = &mut self.blocks[place.block as usize];

        // One state cannot be split.
        if block.len() == 1 {
            return;
        }
        if block.first_unmarked == block.first {
            self.touched.push(place.block);
        }

        // Swap it with the first unmarked state, and move the boundary past it.
        let boundary = block.first_unmarked;
        let other = self.order[boundary as usize];
        self.order.swap(place.position as usize, boundary as usize);
        self.places[other.index()].position = place.position;
        self.places[state.index()].position = boundary;
        block.first_unmarked += 1;
    }

    /// Splits each touched block into its marked and unmarked states. The smaller part becomes a
    /// new last block.
    fn split(&mut self) {
        while let Some(number) = self.touched.pop() {
            let block = self.blocks[number as usize];
            let marked = Block::unmarked(block.first..block.first_unmarked);
            let rest = Block::unmarked(block.first_unmarked..block.end);
            let (smaller, larger) = if marked.len() <= rest.len() {
                (marked, rest)
            } else {
                (rest, marked)
            };
            self.blocks[number as usize] = larger;

            // If every state was marked, nothing is told apart.
            if smaller.len() == 0 {
                continue;
            }
            let new_number = self.blocks.len() as u32;
            for state in &self.order[smaller.positions()] {
                self.places[state.index()].block = new_number;
            }
            self.blocks.push(smaller);
        }
    }
}
