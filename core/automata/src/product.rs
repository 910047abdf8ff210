//! Constructions whose states are pairs. Only reachable pairs are built. O(m·m′).

use super::ids::{IdTable, short_hash};
use super::{Meter, Move, Nfa, State, Stopped, Subsets, Symbol};

type Pair = (State, State);

const BYTES_PER_PAIR: usize = size_of::<Pair>() + IdTable::BYTES_PER_KEY;

/// `expand` lists a pair's moves and says whether it accepts.
fn explore(
    starts: impl Iterator<Item = Pair>,
    meter: &Meter,
    mut expand: impl FnMut(Pair, &mut Vec<(Symbol, Pair)>) -> Result<bool, Stopped>,
) -> Result<(Nfa, Vec<Pair>), Stopped> {
    let (mut pairs, mut table, mut lease) = (Vec::new(), IdTable::default(), meter.lease());
    let mut number = |pairs: &mut Vec<Pair>, pair: Pair| {
        let (id, is_new) = table.intern(short_hash(pair), |id| pairs[id] == pair);
        if is_new {
            pairs.push(pair);
        }
        State::new(id)
    };
    let mut numbered_starts = Vec::new();
    for pair in starts {
        meter.spend(16)?;
        lease.hold((BYTES_PER_PAIR + size_of::<State>()) * pairs.len())?;
        numbered_starts.push(number(&mut pairs, pair));
    }
    let mut result = Nfa::starting_at(numbered_starts);
    let mut moves = Vec::new();
    while let Some(&pair) = pairs.get(result.state_count()) {
        let accepts = expand(pair, &mut moves)?;
        meter.spend(8 + 16 * moves.len())?;
        result.push_state(
            accepts,
            moves.drain(..).map(|(symbol, pair)| Move {
                symbol,
                target: number(&mut pairs, pair),
            }),
        );
        lease.hold(result.bytes() + BYTES_PER_PAIR * pairs.len())?;
    }
    Ok((result, pairs))
}

fn start_pairs<'a>(a: &'a Nfa, b: &'a Nfa) -> impl Iterator<Item = Pair> + 'a {
    a.starts()
        .iter()
        .flat_map(|&p| b.starts().iter().map(move |&q| (p, q)))
}

fn in_step(a: &Nfa, b: &Nfa, meter: &Meter) -> Result<(Nfa, Vec<Pair>), Stopped> {
    let mut lease = meter.lease();
    explore(start_pairs(a, b), meter, |(p, q), moves| {
        meter.spend(a.moves(p).len())?;
        for step in a.symbol_moves(p) {
            moves.extend(
                b.moves_on(q, step.symbol)
                    .iter()
                    .map(|other| (step.symbol, (step.target, other.target))),
            );
            // Each of these moves may lead to a new pair.
            lease.hold((size_of::<(Symbol, Pair)>() + BYTES_PER_PAIR) * moves.len())?;
        }
        moves.extend(
            a.epsilon_moves(p)
                .iter()
                .map(|step| (step.symbol, (step.target, q))),
        );
        moves.extend(
            b.epsilon_moves(q)
                .iter()
                .map(|step| (step.symbol, (p, step.target))),
        );
        Ok(a.is_accepting(p) && b.is_accepting(q))
    })
}

pub fn intersection(a: &Nfa, b: &Nfa, meter: &Meter) -> Result<Nfa, Stopped> {
    Ok(in_step(a, b, meter)?.0)
}

/// Determinizes `b` only as far as the words of `a` lead.
pub fn difference(a: &Nfa, b: &Nfa, meter: &Meter) -> Result<Nfa, Stopped> {
    let mut subsets = Subsets::new(b, meter);
    let start = subsets.start();
    let (result, _) = explore(
        a.starts().iter().map(|&p| (p, start)),
        meter,
        |(p, set), moves| {
            let row = subsets.moves(set)?;
            for step in a.symbol_moves(p) {
                let found = row.binary_search_by_key(&step.symbol, |other| other.symbol);
                moves.push((
                    step.symbol,
                    (
                        step.target,
                        found.map_or(State::DEAD, |index| row[index].target),
                    ),
                ));
            }
            moves.extend(
                a.epsilon_moves(p)
                    .iter()
                    .map(|step| (step.symbol, (step.target, set))),
            );
            Ok(a.is_accepting(p) && !subsets.is_accepting(set))
        },
    )?;
    Ok(result)
}

/// The words over the first `width` symbols that `nfa` rejects.
pub fn complement(nfa: &Nfa, width: usize, meter: &Meter) -> Result<Nfa, Stopped> {
    difference(&Nfa::universal(width), nfa, meter)
}

pub fn shuffle(a: &Nfa, b: &Nfa, meter: &Meter) -> Result<Nfa, Stopped> {
    let (result, _) = explore(start_pairs(a, b), meter, |(p, q), moves| {
        moves.extend(
            a.moves(p)
                .iter()
                .map(|step| (step.symbol, (step.target, q))),
        );
        moves.extend(
            b.moves(q)
                .iter()
                .map(|step| (step.symbol, (p, step.target))),
        );
        Ok(a.is_accepting(p) && b.is_accepting(q))
    })?;
    Ok(result)
}

/// The words of `a` with a word of `b` taken off the front.
pub fn left_quotient(a: &Nfa, b: &Nfa, meter: &Meter) -> Result<Nfa, Stopped> {
    let (_, pairs) = in_step(a, b, meter)?;
    Ok(a.clone().with_starts(
        pairs
            .into_iter()
            .filter(|&(_, q)| b.is_accepting(q))
            .map(|(p, _)| p)
            .collect(),
    ))
}

/// The words of `a` with a word of `b` taken off the end.
pub fn right_quotient(a: &Nfa, b: &Nfa, meter: &Meter) -> Result<Nfa, Stopped> {
    Ok(left_quotient(&a.reversed(), &b.reversed(), meter)?.reversed())
}
