//! Merges symbols that label exactly the same moves, so that `[a-z]` costs what one letter does.
//! O(m).

use super::{Move, Nfa, Symbol};
use rustc_hash::FxHashMap;

/// The sets of symbols that some automata never tell apart. A class is itself written as a
/// [`Symbol`]. A symbol that labels no move is in none.
pub struct SymbolClasses {
    /// Each class's symbols, ascending. Classes are in the order of their first symbols, so a word
    /// that is first among classes is first among symbols.
    members: Vec<Vec<Symbol>>,
    /// By symbol: the class whose first member it is.
    class_led_by: Vec<Option<Symbol>>,
}

impl SymbolClasses {
    pub fn of(automata: &[&Nfa]) -> SymbolClasses {
        let arrows_by_symbol = arrows_by_symbol(automata);

        let mut members: Vec<Vec<Symbol>> = Vec::new();
        let mut class_led_by = vec![None; arrows_by_symbol.len()];
        let mut class_with: FxHashMap<&[u64], usize> = FxHashMap::default();
        for (symbol, arrows) in arrows_by_symbol.iter().enumerate() {
            if arrows.is_empty() {
                continue;
            }

            let class = *class_with.entry(arrows).or_insert(members.len());
            if class == members.len() {
                class_led_by[symbol] = Some(Symbol::new(class));
                members.push(Vec::new());
            }
            members[class].push(Symbol::new(symbol));
        }

        SymbolClasses {
            members,
            class_led_by,
        }
    }

    #[inline]
    pub fn count(&self) -> usize {
        self.members.len()
    }

    pub fn merges_any(&self) -> bool {
        self.members.iter().any(|class| class.len() > 1)
    }

    #[inline]
    pub fn members(&self, class: Symbol) -> &[Symbol] {
        &self.members[class.index()]
    }

    /// The automaton with classes for symbols.
    pub fn merge(&self, nfa: &Nfa) -> Nfa {
        let on_class = |&step: &Move| match self.class_led_by.get(step.symbol.index()) {
            // The moves on a class's other members only repeat those on its first.
            Some(class) => class.map(|class| step.with_symbol(class)),
            // An ε-move stays as it is.
            None => Some(step),
        };
        nfa.with_rows(|state| nfa.moves(state).iter().filter_map(on_class))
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
        let on_each_member = |&step: &Move| {
            let members = self.members(step.symbol);
            members.iter().map(move |&symbol| step.with_symbol(symbol))
        };
        nfa.with_rows(|state| nfa.moves(state).iter().flat_map(on_each_member))
    }
}

/// For each symbol, the moves that it labels, ascending. Each is its source and its target in one
/// number.
fn arrows_by_symbol(automata: &[&Nfa]) -> Vec<Vec<u64>> {
    let width = automata.iter().map(|nfa| nfa.width()).max().unwrap_or(0);
    let mut arrows = vec![Vec::new(); width];

    // Sources are numbered on from one automaton to the next, to keep their moves apart.
    let mut earlier_states = 0;
    for nfa in automata {
        for (source, step) in nfa.all_moves() {
            if step.symbol != Symbol::EPSILON {
                let source = earlier_states + source.index() as u64;
                let target = step.target.index() as u64;
                arrows[step.symbol.index()].push((source << 32) | target);
            }
        }
        earlier_states += nfa.state_count() as u64;
    }
    arrows
}
