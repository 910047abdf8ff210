//! Hopcroft's partition refinement, O(m log n). Following Valmari and Lehtinen it touches only the moves that exist,
//! so a partial DFA is never completed.

use super::minimize::Blocks;
use super::{Meter, Nfa, State, Stopped, Symbol, reachable};

#[derive(Clone, Copy)]
struct Block {
    first: u32,
    /// The states from `first` up to here are marked.
    unmarked: u32,
    end: u32,
}

struct Partition {
    /// Each block's states lie together.
    order: Vec<State>,
    /// For each state, its block and its place in `order`.
    places: Vec<(u32, u32)>,
    blocks: Vec<Block>,
    touched: Vec<u32>,
}

impl Partition {
    fn mark(&mut self, state: State) {
        let (id, place) = self.places[state.index()];
        let block = &mut self.blocks[id as usize];
        if block.end - block.first == 1 {
            return;
        }
        if block.unmarked == block.first {
            self.touched.push(id);
        }
        let other = self.order[block.unmarked as usize];
        self.order.swap(place as usize, block.unmarked as usize);
        self.places[other.index()].1 = place;
        self.places[state.index()].1 = block.unmarked;
        block.unmarked += 1;
    }

    /// Splits each touched block into its marked and unmarked states. The smaller part becomes a new last block.
    fn split(&mut self) {
        while let Some(id) = self.touched.pop() {
            let Block {
                first,
                unmarked,
                end,
            } = self.blocks[id as usize];
            let (kept, new) = if unmarked - first <= end - unmarked {
                (unmarked..end, first..unmarked)
            } else {
                (first..unmarked, unmarked..end)
            };
            self.blocks[id as usize] = Block {
                first: kept.start,
                unmarked: kept.start,
                end: kept.end,
            };
            if !new.is_empty() {
                for state in &self.order[new.start as usize..new.end as usize] {
                    self.places[state.index()].0 = self.blocks.len() as u32;
                }
                self.blocks.push(Block {
                    first: new.start,
                    unmarked: new.start,
                    end: new.end,
                });
            }
        }
    }
}

/// Refines `coarse`, in which equivalent states share a block and accepting states share none with others.
pub(super) fn refine(dfa: &Nfa, coarse: Blocks, meter: &Meter) -> Result<Blocks, Stopped> {
    let reversed = dfa.reversed();
    let live = reachable(&reversed);
    let mut order: Vec<State> = dfa.states().filter(|state| live[state.index()]).collect();
    order.sort_unstable_by_key(|&state| coarse.of(state));
    // Block 0 is empty: it is the dead states' number.
    let mut blocks = Vec::with_capacity(order.len() + 1);
    blocks.push(Block {
        first: 0,
        unmarked: 0,
        end: 0,
    });
    let mut places = vec![(Blocks::DEAD, 0); dfa.state_count()];
    for members in order.chunk_by(|&a, &b| coarse.of(a) == coarse.of(b)) {
        let first = blocks[blocks.len() - 1].end;
        for (place, state) in (first..).zip(members) {
            places[state.index()] = (blocks.len() as u32, place);
        }
        blocks.push(Block {
            first,
            unmarked: first,
            end: first + members.len() as u32,
        });
    }
    let mut partition = Partition {
        order,
        places,
        blocks,
        touched: Vec::new(),
    };
    let mut sources: Vec<Vec<State>> = vec![Vec::new(); dfa.width()];
    let mut symbols: Vec<Symbol> = Vec::new();
    let mut splitter = 0;
    while let Some(&Block { first, end, .. }) = partition.blocks.get(splitter) {
        for step in partition.order[first as usize..end as usize]
            .iter()
            .flat_map(|&state| reversed.moves(state))
        {
            if sources[step.symbol.index()].is_empty() {
                symbols.push(step.symbol);
            }
            sources[step.symbol.index()].push(step.target);
        }
        for symbol in symbols.drain(..) {
            meter.spend(8 * sources[symbol.index()].len())?;
            for state in sources[symbol.index()].drain(..) {
                partition.mark(state);
            }
            partition.split();
        }
        splitter += 1;
    }
    Ok(Blocks(
        partition
            .places
            .into_iter()
            .map(|(block, _)| block)
            .collect(),
    ))
}
