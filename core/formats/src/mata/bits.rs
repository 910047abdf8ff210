//! The labels of Mata's `@NFA-bits`, which are formulas over bits.
//!
//! A symbol is a character, and `a3` is bit 3 of its code point. A bit that a file does not name is
//! free, so any two files can be compared, and sixteen bits cost a few ranges and not 65,536 moves.

use crate::ReadError;
use crate::boolean::{Token, TruthTable, VARIABLES_IN_A_BLOCK};
use crate::symbols::with_moves;
use fa_automata::chars::CharSet;
use fa_automata::{Alphabet, Move, Nfa, Symbol};
use fa_base::spelling::{excerpt, only_char};

pub(super) const EXPECTED_TRANSITION: &str = "expected a transition, such as `q0 (a1 & !a2) q1`";

/// With one more, some values would be only those of surrogates, which are no characters.
const HIGHEST_BIT: u32 = 18;
const MOST_MOVES: u64 = 30_000_000;

/// The characters for which the formula holds.
pub(super) fn characters(formula: &[Token]) -> Result<CharSet, ReadError> {
    // The table need go only up to the highest bit that is named, but it fills a block at least.
    // A name that is no bit is reported when the formula is read.
    let names = formula.iter().filter_map(Token::name);
    let highest = names.filter_map(|name| bit_number(name).ok()).max();
    let bit_count = (highest.unwrap_or(0) + 1).max(VARIABLES_IN_A_BLOCK);

    let (table, rest) = TruthTable::read(formula, bit_count, &bit_number)?;
    if !rest.is_empty() {
        return Err(EXPECTED_TRANSITION.into());
    }
    let runs = true_runs(&table);

    // The higher bits are free, so the table repeats all through Unicode.
    let last_point = u32::from(char::MAX);
    let period_starts = (0..=last_point).step_by(1 << bit_count);
    let shifted = |start: u32| {
        runs.iter()
            .map(move |&(low, high)| (start + low, start + high))
    };
    let points: CharSet = period_starts
        .flat_map(shifted)
        .filter(|&(low, _)| low <= last_point)
        .map(|(low, high)| (low, high.min(last_point)))
        .collect();

    Ok(points.intersection(&CharSet::scalars()))
}

/// 3 for `a3`.
fn bit_number(name: &str) -> Result<u32, ReadError> {
    // `a03` and `a+3` would parse too, and be second names for one bit.
    if let Some(digits) = name.strip_prefix('a')
        && let Ok(number) = digits.parse::<u32>()
        && number.to_string() == digits
    {
        if number > HIGHEST_BIT {
            let reason = format!("it has the bit `{name}`, and the limit is `a{HIGHEST_BIT}`");
            return Err(ReadError::past_limit(reason));
        }
        return Ok(number);
    }

    let name = excerpt(name);
    Err(format!("`{name}` is no bit: those are `a0`, `a1` and so on").into())
}

/// The first and last of each run of values at which the table holds.
fn true_runs(table: &TruthTable) -> Vec<(u32, u32)> {
    let mut runs: Vec<(u32, u32)> = Vec::new();
    for value in table.true_values() {
        match runs.last_mut() {
            Some((_, last)) if *last + 1 == value => *last = value,
            _ => runs.push((value, value)),
        }
    }
    runs
}

/// `nfa` has a symbol for each of `sets`, and the result one for each piece that they cut Unicode
/// into.
pub(super) fn over_characters(nfa: &Nfa, sets: &[CharSet]) -> Result<(Nfa, Alphabet), ReadError> {
    let alphabet = Alphabet::default().cut(0, sets);

    // A piece is wholly in a set or wholly out of it, so the member that names it can tell which.
    let samples: Vec<char> = alphabet.names().filter_map(only_char).collect();
    let pieces_of = |set: &CharSet| {
        let is_inside = |piece: &Symbol| set.contains(samples[piece.index()]);
        alphabet.symbols().filter(is_inside).collect()
    };
    let pieces: Vec<Vec<Symbol>> = sets.iter().map(pieces_of).collect();

    let mut move_count = 0;
    for (_, step) in nfa.all_moves() {
        move_count += pieces[step.symbol.index()].len() as u64;
    }
    if move_count > MOST_MOVES {
        let reason = "its formulas make more than 30 million moves, which is the limit";
        return Err(ReadError::past_limit(reason));
    }

    let mut moves = Vec::with_capacity(move_count as usize);
    for (from, step) in nfa.all_moves() {
        for &symbol in &pieces[step.symbol.index()] {
            moves.push((from, Move { symbol, ..step }));
        }
    }
    Ok((with_moves(nfa, &moves), alphabet))
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::mata::lexer::tokens;
    use fastrand::Rng;

    struct Formula {
        text: String,
        /// Its value at each of some points, worked out plainly.
        holds: Vec<bool>,
    }

    /// It names only the five bits up to `highest`.
    fn random_formula(random: &mut Rng, depth: usize, highest: u32, points: &[u32]) -> Formula {
        let kind = if depth == 0 { 0 } else { random.usize(..4) };
        if kind == 0 {
            let bit = random.u32(highest - 4..=highest);
            return Formula {
                text: format!("a{bit}"),
                holds: points.iter().map(|point| point >> bit & 1 == 1).collect(),
            };
        }

        let first = random_formula(random, depth - 1, highest, points);
        let second = random_formula(random, depth - 1, highest, points);
        let third = random_formula(random, depth - 1, highest, points);
        let at_each = |holds: &dyn Fn(usize) -> bool| (0..points.len()).map(holds).collect();
        match kind {
            1 => Formula {
                text: format!("!{}", first.text),
                holds: at_each(&|at| !first.holds[at]),
            },
            2 => Formula {
                text: format!("({} & {} & \\true)", first.text, second.text),
                holds: at_each(&|at| first.holds[at] && second.holds[at]),
            },
            _ => Formula {
                text: format!("({}|{}&{})", first.text, second.text, third.text),
                holds: at_each(&|at| first.holds[at] || (second.holds[at] && third.holds[at])),
            },
        }
    }

    #[test]
    fn a_formula_has_the_characters_at_which_it_holds() {
        let random = &mut Rng::with_seed(1);
        for round in 0..60 {
            let highest = [8, 12, HIGHEST_BIT][round % 3];
            let points: Vec<u32> = (0..200).map(|_| random.char(..).into()).collect();
            let formula = random_formula(random, 3, highest, &points);

            let set = characters(&tokens(&formula.text).unwrap()).unwrap();
            let found: Vec<bool> = points.iter().map(|&point| set.contains(point)).collect();
            assert_eq!(found, formula.holds, "{}", formula.text);
        }
    }
}
