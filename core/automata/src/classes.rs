//! Merges symbols that label exactly the same moves, so that `[a-z]` costs what one letter does. O(m).

use super::{Move, Nfa, Symbol};
use rustc_hash::FxHashMap;

pub struct SymbolClasses {
    /// Each class's symbols, ascending. Classes are in the order of their first symbols, so a word that is first
    /// among classes is first among symbols.
    members: Vec<Vec<Symbol>>,
    /// For the first symbol of each class, the class.
    classes: Vec<Option<Symbol>>,
}

impl SymbolClasses {
    pub fn of(automata: &[&Nfa]) -> SymbolClasses {
        let width = automata.iter().map(|nfa| nfa.width()).max().unwrap_or(0);
        let mut uses: Vec<Vec<u64>> = vec![Vec::new(); width];
        let mut base = 0;
        for nfa in automata {
            for (source, step) in nfa
                .all_moves()
                .filter(|(_, step)| step.symbol != Symbol::EPSILON)
            {
                uses[step.symbol.index()]
                    .push(((base + source.index() as u64) << 32) | step.target.index() as u64);
            }
            base += nfa.state_count() as u64;
        }
        let mut result = SymbolClasses {
            members: Vec::new(),
            classes: vec![None; width],
        };
        let mut known: FxHashMap<&[u64], usize> = FxHashMap::default();
        for (symbol, moves) in uses
            .iter()
            .enumerate()
            .filter(|(_, moves)| !moves.is_empty())
        {
            let class = *known.entry(moves).or_insert_with(|| {
                result.classes[symbol] = Some(Symbol::new(result.members.len()));
                result.members.push(Vec::new());
                result.members.len() - 1
            });
            result.members[class].push(Symbol::new(symbol));
        }
        result
    }

    pub fn count(&self) -> usize {
        self.members.len()
    }

    pub fn merges_any(&self) -> bool {
        self.members.iter().any(|class| class.len() > 1)
    }

    pub fn members(&self, class: Symbol) -> &[Symbol] {
        &self.members[class.index()]
    }

    /// The automaton with classes for symbols.
    pub fn merge(&self, nfa: &Nfa) -> Nfa {
        let class = |step: &Move| match self.classes.get(step.symbol.index()) {
            Some(class) => Some(Move {
                symbol: (*class)?,
                ..*step
            }),
            None => Some(*step),
        };
        let mut result = Nfa::starting_at(nfa.starts().to_vec());
        for state in nfa.states() {
            result.push_state(
                nfa.is_accepting(state),
                nfa.moves(state).iter().filter_map(class),
            );
        }
        result
    }

    /// How many moves [`SymbolClasses::split`] gives.
    pub fn split_size(&self, nfa: &Nfa) -> usize {
        nfa.moves
            .iter()
            .map(|step| self.members(step.symbol).len())
            .sum()
    }

    /// Undoes [`SymbolClasses::merge`] on an automaton without ε-moves.
    pub fn split(&self, nfa: &Nfa) -> Nfa {
        let mut result = Nfa::starting_at(nfa.starts().to_vec());
        for state in nfa.states() {
            let each = |&step: &Move| {
                self.members(step.symbol)
                    .iter()
                    .map(move |&symbol| Move { symbol, ..step })
            };
            result.push_state(
                nfa.is_accepting(state),
                nfa.moves(state).iter().flat_map(each),
            );
        }
        result
    }
}
