//! Builds a pattern's automaton over an alphabet whose symbols it does not split.

use super::assertions::resolved;
use super::node::{Node, Pattern};
use crate::automata::{Alphabet, Dfa, Meter, Nfa, NfaBuilder, State, Stopped, Successors, Symbol, minimal, trimmed};
use crate::chars::CharSet;
use fa_syntax::internal::only_char;
use rustc_hash::FxHashMap;

/// What the pattern reads: first the symbols of the alphabet, and then the halves of those that it reads as two.
struct Compiler<'a> {
    /// A code point of each, or `None` if it matches nothing.
    units: Vec<Option<u32>>,
    meter: &'a Meter,
}

impl Pattern {
    /// Its words over the first `width` symbols.
    pub fn to_nfa(&self, alphabet: &Alphabet, width: usize, meter: &Meter) -> Result<Nfa, Stopped> {
        let characters: Vec<Option<char>> = alphabet.names().take(width).map(only_char).collect();
        let is_split = |character: &char| self.reads_halves && character.len_utf16() == 2;
        let mut units: Vec<Option<u32>> =
            characters.iter().map(|own| own.filter(|own| !is_split(own)).map(u32::from)).collect();
        let mut split = Vec::new();
        for (symbol, character) in alphabet.symbols().zip(characters) {
            if let Some(character) = character.filter(is_split) {
                split.push((symbol, [units.len(), units.len() + 1].map(Symbol::new)));
                units.extend(character.encode_utf16(&mut [0; 2]).iter().map(|&half| Some(u32::from(half))));
            }
        }
        let nfa = Compiler { units, meter }.automaton(&[&self.whole()])?;
        if split.is_empty() { Ok(nfa) } else { with_halves_joined(&nfa, width, &split, meter) }
    }
}

fn with_halves_joined(nfa: &Nfa, width: usize, split: &[(Symbol, [Symbol; 2])], meter: &Meter) -> Result<Nfa, Stopped> {
    let mut builder =
        NfaBuilder::from(&nfa.filtered(|_, step| step.symbol == Symbol::EPSILON || step.symbol.index() < width));
    let mut lease = meter.lease();
    let mut successors = Successors::new(nfa, false);
    let reads_a_half = |&state: &State| nfa.symbol_moves(state).last().is_some_and(|step| step.symbol.index() >= width);
    for from in nfa.states().filter(reads_a_half) {
        meter.spend(4 * split.len())?;
        for &(symbol, [high, low]) in split.iter().filter(|(_, [high, _])| !nfa.moves_on(from, *high).is_empty()) {
            let halfway =
                successors.close(&nfa.moves_on(from, high).iter().map(|step| step.target).collect::<Vec<_>>());
            meter.spend(16 * halfway.len())?;
            for step in halfway.iter().flat_map(|&state| nfa.moves_on(state, low)) {
                builder.add_move(from, symbol, step.target);
            }
            lease.hold(builder.bytes())?;
        }
    }
    Ok(trimmed(&builder.build()))
}

impl Compiler<'_> {
    /// It stands in a word for the place that a lookaround is asked about.
    fn mark(&self) -> Symbol {
        Symbol::new(self.units.len())
    }

    /// The parts in a row, with the mark between one and the next.
    fn automaton(&self, parts: &[&Node]) -> Result<Nfa, Stopped> {
        let (mut builder, start, end) = NfaBuilder::with_ends();
        let mut pending = Vec::new();
        for (index, (from, to)) in builder.sequence(2 * parts.len() - 1, start, end).enumerate() {
            match index % 2 {
                0 => pending.push((parts[index / 2], (from, to))),
                _ => builder.add_move(from, self.mark(), to),
            }
        }
        // A count lays its operand many times, and what it holds is worked out once.
        let mut members: FxHashMap<*const CharSet, Vec<Symbol>> = FxHashMap::default();
        let (mut numbers, mut places): (FxHashMap<(bool, &Node), usize>, Vec<Dfa>) = Default::default();
        let mut lease = self.meter.lease();
        while let Some((node, (from, to))) = pending.pop() {
            match node {
                Node::Set(set) => {
                    let symbols = members.entry(set).or_insert_with(|| self.members(set));
                    self.meter.spend(4 * symbols.len())?;
                    symbols.iter().for_each(|&symbol| builder.add_move(from, symbol, to));
                }
                Node::Concat(parts) => pending.extend(parts.iter().zip(builder.sequence(parts.len(), from, to))),
                Node::Union(parts) => pending.extend(parts.iter().rev().map(|part| (part, (from, to)))),
                Node::Repeat(inner, count) => {
                    pending.extend(builder.repetition(*count, from, to).into_iter().map(|ends| (&**inner, ends)));
                }
                Node::Look(look) => {
                    let number = *numbers.entry((look.is_behind, &look.inner)).or_insert(places.len());
                    if number == places.len() {
                        places.push(crate::deep(|| self.places(&look.inner, look.is_behind))?);
                    }
                    let test = self.mark().index() + 1 + 2 * number + usize::from(look.is_negated);
                    builder.add_move(from, Symbol::new(test), to);
                }
            }
            self.meter.spend(16)?;
            lease.hold(builder.bytes() + size_of::<(&Node, State, State)>() * pending.len())?;
        }
        let nfa = builder.build();
        if places.is_empty() {
            Ok(nfa)
        } else {
            resolved(&nfa, self.mark(), self.units.iter().flatten().count(), &places, self.meter)
        }
    }

    fn members(&self, set: &CharSet) -> Vec<Symbol> {
        let is_member = |&index: &usize| self.units[index].is_some_and(|unit| set.contains(unit));
        (0..self.units.len()).filter(is_member).map(Symbol::new).collect()
    }

    /// The words with a mark where `inner` matches what follows, or what comes before.
    fn places(&self, inner: &Node, is_behind: bool) -> Result<Dfa, Stopped> {
        let near = match is_behind {
            true => Node::Concat(vec![Node::anything(), inner.clone()]),
            false => Node::Concat(vec![inner.clone(), Node::anything()]),
        };
        let far = Node::anything();
        minimal(&self.automaton(&if is_behind { [&near, &far] } else { [&far, &near] })?, self.meter)
    }
}
