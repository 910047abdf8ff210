//! The labels of Mata's `@NFA-bits`, which are formulas over bits.
//!
//! A symbol is a character, and `a3` is bit 3 of its code point. A bit that a file does not name is free, so any two
//! files can be compared, and sixteen bits cost a few ranges and not 65,536 moves.

use super::ReadError;
use super::boolean::TruthTable;
use super::mata::Word;
use fa_automata::chars::CharSet;
use fa_automata::{Alphabet, Move, Nfa, Symbol};
use fa_base::spelling::{excerpt, only_char};

/// With one more, some values would be only those of surrogates, which are no characters.
const HIGHEST_BIT: u32 = 18;
const MOST_MOVES: usize = 30_000_000;

fn bit(name: &str) -> Result<u32, ReadError> {
    match name.strip_prefix('a').and_then(|number| {
        number
            .parse::<u32>()
            .ok()
            .filter(|bit| bit.to_string() == number)
    }) {
        Some(bit) if bit <= HIGHEST_BIT => Ok(bit),
        Some(_) => Err(ReadError::past_limit(format!(
            "it has the bit `{name}`, and the limit is `a{HIGHEST_BIT}`"
        ))),
        None => Err(format!(
            "`{}` is no bit: those are `a0`, `a1` and so on",
            excerpt(name)
        )
        .into()),
    }
}

/// The characters for which the formula holds.
pub(super) fn characters(words: &[Word]) -> Result<CharSet, ReadError> {
    let named = words.iter().filter_map(|word| {
        if let Word::Name(name) = word {
            bit(name).ok()
        } else {
            None
        }
    });
    let bits = named.max().unwrap_or(0).max(5) + 1;
    let (table, rest) = TruthTable::read(words, bits, &bit)?;
    if !rest.is_empty() {
        return Err("expected a transition, such as `q0 (a1 & !a2) q1`".into());
    }

    let mut runs: Vec<(u32, u32)> = Vec::new();
    for value in table.true_values() {
        match runs.last_mut() {
            Some((_, last)) if *last + 1 == value => *last = value,
            _ => runs.push((value, value)),
        }
    }

    // The higher bits are free.
    let period = 1u32 << bits;
    let repeated = (0..=u32::from(char::MAX))
        .step_by(period as usize)
        .flat_map(|base| {
            runs.iter()
                .map(move |&(low, high)| (base + low, base + high))
        });
    let within = repeated
        .filter(|&(low, _)| low <= char::MAX.into())
        .map(|(low, high)| (low, high.min(char::MAX.into())));
    Ok(within
        .collect::<CharSet>()
        .intersection(&CharSet::scalars()))
}

/// `nfa` has a symbol for each of `sets`, and the result one for each piece that they cut Unicode into.
pub(super) fn over_characters(nfa: &Nfa, sets: &[CharSet]) -> Result<(Nfa, Alphabet), ReadError> {
    let alphabet = Alphabet::default().cut(0, sets);
    let samples: Vec<(Symbol, char)> = alphabet
        .symbols()
        .zip(alphabet.names().filter_map(only_char))
        .collect();
    let pieces_of = |set: &CharSet| {
        samples
            .iter()
            .filter(|&&(_, sample)| set.contains(sample))
            .map(|&(piece, _)| piece)
            .collect()
    };
    let pieces: Vec<Vec<Symbol>> = sets.iter().map(pieces_of).collect();
    if nfa
        .all_moves()
        .map(|(_, step)| pieces[step.symbol.index()].len() as u64)
        .sum::<u64>()
        > MOST_MOVES as u64
    {
        return Err(ReadError::past_limit(
            "its formulas make more than 30 million moves, which is the limit",
        ));
    }
    let moves = nfa.all_moves().flat_map(|(from, step)| {
        pieces[step.symbol.index()]
            .iter()
            .map(move |&symbol| (from, Move { symbol, ..step }))
    });
    let moves: Vec<_> = moves.collect();
    let is_accepting = nfa.states().map(|state| nfa.is_accepting(state)).collect();
    Ok((
        Nfa::from_moves(moves.iter().copied(), nfa.starts().to_vec(), is_accepting),
        alphabet,
    ))
}

#[cfg(test)]
mod tests {
    use super::*;
    use fastrand::Rng;

    /// Its text, and its plain value at each of `points`.
    fn random_formula(
        random: &mut Rng,
        depth: usize,
        bits: u32,
        points: &[u32],
    ) -> (String, Vec<bool>) {
        let kind = if depth == 0 { 0 } else { random.usize(..4) };
        if kind == 0 {
            let bit = random.u32(bits - 4..=bits);
            return (
                format!("a{bit}"),
                points.iter().map(|point| point >> bit & 1 == 1).collect(),
            );
        }
        let [(left, own), (right, other), (last, more)] =
            [(); 3].map(|()| random_formula(random, depth - 1, bits, points));
        let values = |holds: &dyn Fn(usize) -> bool| (0..points.len()).map(holds).collect();
        match kind {
            1 => (format!("!{left}"), values(&|at| !own[at])),
            2 => (
                format!("({left} & {right} & \\true)"),
                values(&|at| own[at] && other[at]),
            ),
            _ => (
                format!("({left}|{right}&{last})"),
                values(&|at| own[at] || (other[at] && more[at])),
            ),
        }
    }

    #[test]
    fn a_formula_has_the_characters_at_which_it_holds() {
        let random = &mut Rng::with_seed(1);
        for bits in (0..60).map(|round| [8, 12, HIGHEST_BIT][round % 3]) {
            let points: Vec<u32> = (0..200).map(|_| random.char(..).into()).collect();
            let (text, values) = random_formula(random, 3, bits, &points);
            let set = characters(&super::super::mata::words(&text).unwrap()).unwrap();
            assert_eq!(
                points
                    .iter()
                    .map(|&point| set.contains(point))
                    .collect::<Vec<_>>(),
                values,
                "{text}"
            );
        }
    }
}
