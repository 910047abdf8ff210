//! Automata whose symbols are *valuations*: each gives a value to every proposition, as
//! `door&!power` does.

use crate::machine::Machine;
use crate::{Content, Foreign, ReadError};
use fa_automata::{Alphabet, Move, Nfa, Symbol};

/// One more would make more symbols than an alphabet may have.
const MOST_PROPOSITIONS: usize = 16;
const MOST_MOVES: usize = 10_000_000;

/// Their names, in order. Bit `i` of a symbol's number is the value of proposition `i`.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Propositions(Vec<String>);

impl Propositions {
    pub(crate) fn new(mut names: Vec<String>) -> Result<Propositions, ReadError> {
        names.sort_unstable();
        names.dedup();

        let count = names.len();
        if count > MOST_PROPOSITIONS {
            let reason = format!("the formulas have {count} propositions, and the limit is 16");
            return Err(ReadError::past_limit(reason));
        }
        Ok(Propositions(names))
    }

    pub(crate) fn count(&self) -> u32 {
        self.0.len() as u32
    }

    pub(crate) fn valuation_count(&self) -> u32 {
        1 << self.count()
    }

    pub(crate) fn number_of(&self, name: &str) -> Option<u32> {
        let place = self.0.binary_search_by(|own| own.as_str().cmp(name));
        place.ok().map(|number| number as u32)
    }

    /// A symbol for each valuation.
    pub(crate) fn alphabet(&self) -> Alphabet {
        (0..self.valuation_count())
            .map(|value| self.spell(value))
            .collect()
    }

    fn spell(&self, value: u32) -> String {
        if self.0.is_empty() {
            return "true".into();
        }

        let mut literals = Vec::new();
        for (bit, name) in self.0.iter().enumerate() {
            let sign = if value >> bit & 1 == 1 { "" } else { "!" };
            literals.push(format!("{sign}{name}"));
        }
        literals.join("&")
    }

    /// For each valuation of these, those of `wider` that agree with it.
    fn extensions(&self, wider: &Propositions) -> Vec<Vec<Symbol>> {
        let bit_in_wider = |name: &String| wider.number_of(name).expect("it is wider");
        let wider_bits: Vec<u32> = self.0.iter().map(bit_in_wider).collect();

        let mut extensions = vec![Vec::new(); self.valuation_count() as usize];
        for wider_value in 0..wider.valuation_count() as usize {
            let mut own_value = 0;
            for (own_bit, wider_bit) in wider_bits.iter().enumerate() {
                own_value |= (wider_value >> wider_bit & 1) << own_bit;
            }
            extensions[own_value].push(Symbol::new(wider_value));
        }
        extensions
    }
}

/// Puts the files that have formulas over the propositions of them all, so that they can be
/// compared. One that a file does not name is free there.
pub fn share_propositions(files: &mut [&mut Foreign]) -> Result<(), ReadError> {
    let mut names = Vec::new();
    for own in files.iter().filter_map(|file| file.propositions.as_ref()) {
        names.extend_from_slice(&own.0);
    }
    let all = Propositions::new(names)?;

    for file in files {
        if let Some(own) = &file.propositions
            && let Content::Automaton(machine) = &mut file.content
            && *own != all
        {
            *machine = widened(machine, own, &all)?;
            file.propositions = Some(all.clone());
        }
    }
    Ok(())
}

/// `machine` has no ε-moves, and its symbols are the valuations of `own`.
fn widened(
    machine: &Machine,
    own: &Propositions,
    wider: &Propositions,
) -> Result<Machine, ReadError> {
    let nfa = &machine.nfa;

    // Each new proposition doubles the moves.
    let copies = 1 << (wider.count() - own.count());
    if nfa.move_count().saturating_mul(copies) > MOST_MOVES {
        let reason = "the propositions make more than 10 million moves, which is the limit";
        return Err(ReadError::past_limit(reason));
    }

    let extensions = own.extensions(wider);
    let extended = |&Move { symbol, target }: &Move| {
        let symbols = extensions[symbol.index()].iter();
        symbols.map(move |&symbol| Move { symbol, target })
    };

    let mut result = Nfa::starting_at(nfa.starts().to_vec());
    for state in nfa.states() {
        let moves = nfa.moves(state).iter().flat_map(extended);
        result.push_state(nfa.is_accepting(state), moves);
    }

    let alphabet = wider.alphabet().into();
    Ok(Machine::new(alphabet, machine.names.clone(), result))
}
