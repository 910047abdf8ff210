//! Builds a pattern's automaton over an alphabet whose symbols it does not split.

use super::assertions::{Lookarounds, Test, mark};
use super::node::{Atomic, Look, Node, Pattern};
use crate::chars::CharSet;
use crate::{
    Alphabet, Lease, Meter, Nfa, NfaBuilder, State, Stopped, Successors, Symbol, minimal, trimmed,
};
use fa_base::deep;
use fa_base::spelling::only_char;
use rustc_hash::FxHashMap;
use std::rc::Rc;

/// Builds the automaton of one pattern.
pub(super) struct Compiler<'a> {
    /// What the pattern reads: first the symbols of the alphabet, and then the halves of those that
    /// it reads as two. Each has one of its code points, or `None` if it matches nothing.
    units: Vec<Option<u32>>,
    pub(super) meter: &'a Meter,
    pub(super) lookarounds: Lookarounds,
    // A count lays its operand many times, and what that holds is worked out once.
    members: FxHashMap<*const CharSet, Rc<[Symbol]>>,
    /// By whether the lookaround looks behind, and by its inside. A negated one shares its place.
    places: FxHashMap<(bool, &'a Node), usize>,
    groups: FxHashMap<&'a Atomic, Rc<Nfa>>,
    /// Of the automata that it keeps.
    bytes: usize,
    lease: Lease<'a>,
}

/// A symbol that the pattern reads as a pair of surrogates, and the units that stand for those.
struct SplitSymbol {
    whole: Symbol,
    high: Symbol,
    low: Symbol,
}

impl Pattern {
    /// Its words over the first `width` symbols.
    pub fn to_nfa(&self, alphabet: &Alphabet, width: usize, meter: &Meter) -> Result<Nfa, Stopped> {
        let characters: Vec<Option<char>> = alphabet.names().take(width).map(only_char).collect();
        let is_split = |character: &char| self.reads_halves && character.len_utf16() == 2;

        // A character that is split matches nothing as a whole.
        let mut units: Vec<Option<u32>> = characters
            .iter()
            .map(|own| own.filter(|own| !is_split(own)).map(u32::from))
            .collect();

        // It gets two more units instead, which come after the alphabet's.
        let mut split = Vec::new();
        for (symbol, character) in alphabet.symbols().zip(characters) {
            let Some(character) = character.filter(is_split) else {
                continue;
            };
            split.push(SplitSymbol {
                whole: symbol,
                high: Symbol::new(units.len()),
                low: Symbol::new(units.len() + 1),
            });
            for &half in character.encode_utf16(&mut [0; 2]).iter() {
                units.push(Some(half.into()));
            }
        }

        let whole = self.whole();
        let nfa = Compiler::new(units, meter).automaton(&whole)?;
        if split.is_empty() {
            Ok(nfa)
        } else {
            with_halves_joined(&nfa, width, &split, meter)
        }
    }
}

/// Replaces each path that reads the two halves of a symbol with one move on that symbol.
fn with_halves_joined(
    nfa: &Nfa,
    width: usize,
    split: &[SplitSymbol],
    meter: &Meter,
) -> Result<Nfa, Stopped> {
    let mut builder = NfaBuilder::from(
        &nfa.filtered(|_, step| step.symbol == Symbol::EPSILON || step.symbol.index() < width),
    );
    let mut lease = meter.lease();
    let mut successors = Successors::new(nfa, false);

    // Moves are sorted by symbol, and the halves come last.
    let reads_a_half = |&state: &State| {
        nfa.symbol_moves(state)
            .last()
            .is_some_and(|step| step.symbol.index() >= width)
    };
    for from in nfa.states().filter(reads_a_half) {
        meter.spend(4 * split.len())?;
        for &SplitSymbol { whole, high, low } in split {
            let first_moves = nfa.moves_on(from, high);
            if first_moves.is_empty() {
                continue;
            }

            // There may be ε-moves between the halves.
            let targets: Vec<State> = first_moves.iter().map(|step| step.target).collect();
            let halfway = successors.close(&targets);
            meter.spend(16 * halfway.len())?;

            for step in halfway.iter().flat_map(|&state| nfa.moves_on(state, low)) {
                builder.add_move(from, whole, step.target);
            }
            lease.hold(builder.bytes())?;
        }
    }

    Ok(trimmed(&builder.build()))
}

impl<'a> Compiler<'a> {
    fn new(units: Vec<Option<u32>>, meter: &'a Meter) -> Compiler<'a> {
        Compiler {
            lookarounds: Lookarounds::new(units.len(), units.iter().flatten().count()),
            units,
            meter,
            members: FxHashMap::default(),
            places: FxHashMap::default(),
            groups: FxHashMap::default(),
            bytes: 0,
            lease: meter.lease(),
        }
    }

    pub(super) fn unit_count(&self) -> usize {
        self.units.len()
    }

    /// The symbols that can be in a word.
    pub(super) fn characters(&self) -> impl Iterator<Item = Symbol> {
        (0..self.units.len())
            .filter(|&index| self.units[index].is_some())
            .map(Symbol::new)
    }

    /// The node's automaton, with no tests left in it.
    fn automaton(&mut self, node: &'a Node) -> Result<Nfa, Stopped> {
        let (mut builder, start, end) = NfaBuilder::with_ends();
        self.lay(&mut builder, node, start, end)?;

        let nfa = builder.build();
        Ok(self.lookarounds.resolved(&nfa, self.meter)?.unwrap_or(nfa))
    }

    /// Lays the node between two states, with a test for each lookaround.
    fn lay(
        &mut self,
        builder: &mut NfaBuilder,
        node: &'a Node,
        from: State,
        to: State,
    ) -> Result<(), Stopped> {
        let mut pending = vec![(node, (from, to))];
        let mut lease = self.meter.lease();
        while let Some((node, (from, to))) = pending.pop() {
            match node {
                Node::Set(set) => {
                    let symbols = self.members(set);
                    self.meter.spend(4 * symbols.len())?;
                    for &symbol in symbols.iter() {
                        builder.add_move(from, symbol, to);
                    }
                }
                Node::Concat(parts) => {
                    let ends = builder.sequence(parts.len(), from, to);
                    pending.extend(parts.iter().zip(ends));
                }
                Node::Union(parts) => {
                    pending.extend(parts.iter().rev().map(|part| (part, (from, to))));
                }
                Node::Repeat(inner, count, _) => {
                    let copies = builder.repetition(*count, from, to);
                    pending.extend(copies.into_iter().map(|ends| (&**inner, ends)));
                }
                Node::Look(look) => builder.add_move(from, self.test_of(look)?, to),
                Node::Atomic(group) => {
                    let nfa = self.atomic_group(group)?;
                    self.meter.spend(4 * nfa.size())?;
                    builder.lay(&nfa, &[], from, to);
                }
            }

            self.meter.spend(16)?;
            lease.hold(builder.bytes() + size_of::<(&Node, State, State)>() * pending.len())?;
        }
        Ok(())
    }

    /// The units that are in the set.
    pub(super) fn members(&mut self, set: &'a CharSet) -> Rc<[Symbol]> {
        let units = &self.units;
        let is_member = |&index: &usize| units[index].is_some_and(|unit| set.contains(unit));
        let work_out = || {
            (0..units.len())
                .filter(is_member)
                .map(Symbol::new)
                .collect()
        };
        self.members.entry(set).or_insert_with(work_out).clone()
    }

    /// The group's automaton, which is built only once.
    pub(super) fn atomic_group(&mut self, group: &'a Atomic) -> Result<Rc<Nfa>, Stopped> {
        if let Some(known) = self.groups.get(group) {
            return Ok(known.clone());
        }

        let nfa = Rc::new(deep(|| self.first_match(group))?);
        self.keep(&nfa)?;
        self.groups.insert(group, nfa.clone());
        Ok(nfa)
    }

    /// The symbol that stands for the lookaround until the tests are taken out.
    pub(super) fn test_of(&mut self, look: &'a Look) -> Result<Symbol, Stopped> {
        let key = (look.is_behind, &look.inner);
        let place = match self.places.get(&key) {
            Some(&known) => known,
            None => {
                let marked = deep(|| self.marked_where_it_matches(look))?;
                let place = self.add_place(&marked)?;
                self.places.insert(key, place);
                place
            }
        };

        let test = Test {
            place,
            mark: mark(self.unit_count(), 0),
            is_negated: look.is_negated,
        };
        Ok(self.lookarounds.symbol_of(test))
    }

    /// The words with a mark where the inside of the lookaround matches what follows, or what comes
    /// before.
    fn marked_where_it_matches(&mut self, look: &'a Look) -> Result<Nfa, Stopped> {
        let (mut builder, before, after) = NfaBuilder::with_ends();
        for symbol in self.characters() {
            builder.add_move(before, symbol, before);
            builder.add_move(after, symbol, after);
        }

        let middle = builder.add_state();
        let own_mark = mark(self.unit_count(), 0);
        if look.is_behind {
            self.lay(&mut builder, &look.inner, before, middle)?;
            builder.add_move(middle, own_mark, after);
        } else {
            builder.add_move(before, own_mark, middle);
            self.lay(&mut builder, &look.inner, middle, after)?;
        }
        Ok(builder.build())
    }

    /// Gives the number by which tests name the DFA of these marked words. `marked` may have tests
    /// of its own.
    pub(super) fn add_place(&mut self, marked: &Nfa) -> Result<usize, Stopped> {
        let resolved = self.lookarounds.resolved(marked, self.meter)?;
        let dfa = minimal(resolved.as_ref().unwrap_or(marked), self.meter)?;

        self.keep(&dfa)?;
        Ok(self.lookarounds.add_place(dfa))
    }

    /// Counts the memory of an automaton that stays until the compiler goes.
    fn keep(&mut self, nfa: &Nfa) -> Result<(), Stopped> {
        self.bytes += nfa.bytes();
        self.lease.hold_fixed(self.bytes)
    }
}
