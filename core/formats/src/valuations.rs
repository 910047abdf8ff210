//! Automata whose symbols each give a value to every proposition, as `door&!power` does.

use super::{Content, Foreign, ReadError};
use crate::machine::Machine;
use fa_automata::{Alphabet, Move, Nfa, Symbol};

/// One more would make more symbols than an alphabet may have.
const MOST_PROPOSITIONS: usize = 16;
const MOST_MOVES: usize = 10_000_000;

/// In order. Bit `i` of a symbol's number is the value of proposition `i`.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Propositions(Vec<String>);

impl Propositions {
    pub(super) fn new(mut names: Vec<String>) -> Result<Propositions, ReadError> {
        names.sort_unstable();
        names.dedup();
        if names.len() > MOST_PROPOSITIONS {
            let count = names.len();
            return Err(ReadError::past_limit(format!(
                "the formulas have {count} propositions, and the limit is 16"
            )));
        }
        Ok(Propositions(names))
    }

    pub(super) fn count(&self) -> u32 {
        self.0.len() as u32
    }

    pub(super) fn valuation_count(&self) -> u32 {
        1 << self.count()
    }

    pub(super) fn number_of(&self, name: &str) -> Option<u32> {
        let place = self.0.binary_search_by(|own| own.as_str().cmp(name));
        place.ok().map(|number| number as u32)
    }

    pub(super) fn alphabet(&self) -> Alphabet {
        (0..self.valuation_count())
            .map(|value| self.spell(value))
            .collect()
    }

    fn spell(&self, value: u32) -> String {
        if self.0.is_empty() {
            return "true".into();
        }

        let literal = |(bit, name): (usize, &String)| {
            if value >> bit & 1 == 1 {
                name.clone()
            } else {
                format!("!{name}")
            }
        };
        self.0
            .iter()
            .enumerate()
            .map(literal)
            .collect::<Vec<_>>()
            .join("&")
    }

    /// For each valuation of these, those of `wider` that agree with it.
    fn extensions(&self, wider: &Propositions) -> Vec<Vec<Symbol>> {
        let bits: Vec<u32> = self
            .0
            .iter()
            .map(|name| wider.number_of(name).expect("it is wider"))
            .collect();

        let mut extensions = vec![Vec::new(); self.valuation_count() as usize];
        for value in 0..wider.valuation_count() {
            let own: u32 = bits
                .iter()
                .enumerate()
                .map(|(own_bit, bit)| (value >> bit & 1) << own_bit)
                .sum();
            extensions[own as usize].push(Symbol::new(value as usize));
        }
        extensions
    }
}

/// Puts the files that have formulas over the propositions of them all, so that they can be compared. One that a file
/// does not name is free there.
pub fn share_propositions(files: &mut [&mut Foreign]) -> Result<(), ReadError> {
    let names = files
        .iter()
        .filter_map(|file| file.propositions.as_ref())
        .flat_map(|own| own.0.clone());
    let all = Propositions::new(names.collect())?;

    for file in files {
        if let (Some(own), Content::Automaton(machine)) = (&file.propositions, &mut file.content)
            && *own != all
        {
            *machine = widened(machine, own, &all)?;
            file.propositions = Some(all.clone());
        }
    }
    Ok(())
}

fn widened(
    machine: &Machine,
    own: &Propositions,
    wider: &Propositions,
) -> Result<Machine, ReadError> {
    let nfa = &machine.nfa;
    if nfa
        .move_count()
        .saturating_mul(1 << (wider.count() - own.count()))
        > MOST_MOVES
    {
        return Err(ReadError::past_limit(
            "the propositions make more than 10 million moves, which is the limit",
        ));
    }

    let extensions = own.extensions(wider);
    let mut result = Nfa::starting_at(nfa.starts().to_vec());
    for state in nfa.states() {
        let each = |step: &Move| {
            let target = step.target;
            extensions[step.symbol.index()]
                .iter()
                .map(move |&symbol| Move { symbol, target })
        };
        result.push_state(
            nfa.is_accepting(state),
            nfa.moves(state).iter().flat_map(each),
        );
    }
    Ok(Machine::new(
        wider.alphabet().into(),
        machine.names.clone(),
        result,
    ))
}
