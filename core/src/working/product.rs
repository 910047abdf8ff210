//! The product construction: the pairs of states that two DFAs reach on the same word.

use fa_automata::{Alphabet, Dfa, Move, Nfa, State};
use rustc_hash::FxHashMap;

/// One of the two automata, with its own alphabet.
#[derive(Clone, Copy)]
pub(crate) struct Factor<'a> {
    pub dfa: &'a Dfa,
    pub alphabet: &'a Alphabet,
}

pub(crate) struct Product {
    /// A state for each pair. It accepts the intersection.
    pub dfa: Nfa,
    /// In the order in which they are found: breadth first.
    pub pairs: Vec<Pair>,
}

pub(crate) struct Pair {
    /// An automaton is in [`State::DEAD`] once it has met a symbol outside its alphabet.
    pub states: [State; 2],
    pub accepts: [bool; 2],
}

impl Factor<'_> {
    /// The two alphabets number their symbols differently, so a symbol goes by its name.
    fn next(self, state: State, symbol_name: &str) -> State {
        match self.alphabet.holder(symbol_name) {
            Some(symbol) => self.dfa.next(state, symbol),
            None => State::DEAD,
        }
    }

    fn accepts(self, state: State) -> bool {
        state != State::DEAD && self.dfa.is_accepting(state)
    }
}

impl Product {
    /// `alphabet` has the symbols of both.
    pub(crate) fn new(left: Factor, right: Factor, alphabet: &Alphabet) -> Product {
        let pair = |states: [State; 2]| Pair {
            states,
            accepts: [left.accepts(states[0]), right.accepts(states[1])],
        };
        let start = [left.dfa.start(), right.dfa.start()];
        let mut pairs = vec![pair(start)];
        let mut numbers = FxHashMap::from_iter([(start, 0)]);
        let mut dfa = Nfa::starting_at(vec![State::new(0)]);

        // The pairs that have no state in `dfa` yet are the queue.
        while let Some(&Pair { states, accepts }) = pairs.get(dfa.state_count()) {
            let mut moves = Vec::new();
            for symbol in alphabet.symbols() {
                let name = alphabet.name(symbol);
                let targets = [left.next(states[0], name), right.next(states[1], name)];

                let number = *numbers.entry(targets).or_insert(pairs.len());
                if number == pairs.len() {
                    pairs.push(pair(targets));
                }
                moves.push(Move {
                    symbol,
                    target: State::new(number),
                });
            }
            dfa.push_state(accepts[0] && accepts[1], moves);
        }
        Product { dfa, pairs }
    }
}
