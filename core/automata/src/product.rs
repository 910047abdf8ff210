//! Constructions whose states are pairs. Only reachable pairs are built. O(m·m′).
//!
//! Throughout, `p` is a state of the automaton `a`, and `q` is one of `b`.

use super::ids::{IdTable, short_hash};
use super::{Meter, Move, Nfa, State, Stopped, Subsets, Symbol};

type Pair = (State, State);

/// A move to a pair that may have no number yet.
type PairMove = (Symbol, Pair);

const BYTES_PER_PAIR: usize = size_of::<Pair>() + IdTable::BYTES_PER_KEY;

/// The words that both accept.
pub fn intersection(a: &Nfa, b: &Nfa, meter: &Meter) -> Result<Nfa, Stopped> {
    Ok(in_step(a, b, meter)?.nfa)
}

/// The words that `a` accepts and `b` does not. It determinizes `b` only as far as the words of
/// `a` lead.
pub fn difference(a: &Nfa, b: &Nfa, meter: &Meter) -> Result<Nfa, Stopped> {
    let mut subsets = Subsets::new(b, meter);
    let first_set = subsets.start();
    let starts = a.starts().iter().map(|&p| (p, first_set));

    let product = explore(starts, meter, |(p, set), moves| {
        let row = subsets.moves(set)?;
        for step in a.symbol_moves(p) {
            // Where `b` has no move, `a` goes on beside the empty set.
            let next_set = match row.binary_search_by_key(&step.symbol, |other| other.symbol) {
                Ok(index) => row[index].target,
                Err(_) => State::DEAD,
            };
            moves.push((step.symbol, (step.target, next_set)));
        }

        moves.extend(left_alone(a.epsilon_moves(p), set));
        Ok(a.is_accepting(p) && !subsets.is_accepting(set))
    })?;
    Ok(product.nfa)
}

/// The words over the first `width` symbols that `nfa` rejects.
pub fn complement(nfa: &Nfa, width: usize, meter: &Meter) -> Result<Nfa, Stopped> {
    difference(&Nfa::universal(width), nfa, meter)
}

/// All the ways to interleave a word of `a` with a word of `b`.
pub fn shuffle(a: &Nfa, b: &Nfa, meter: &Meter) -> Result<Nfa, Stopped> {
    let product = explore(start_pairs(a, b), meter, |(p, q), moves| {
        moves.extend(left_alone(a.moves(p), q));
        moves.extend(right_alone(p, b.moves(q)));
        Ok(a.is_accepting(p) && b.is_accepting(q))
    })?;
    Ok(product.nfa)
}

/// The words of `a` with a word of `b` taken off the front.
pub fn left_quotient(a: &Nfa, b: &Nfa, meter: &Meter) -> Result<Nfa, Stopped> {
    // Start wherever a word of `b` leads in `a`.
    let Product { pairs, .. } = in_step(a, b, meter)?;
    let after_a_word = pairs.into_iter().filter(|&(_, q)| b.is_accepting(q));
    let starts = after_a_word.map(|(p, _)| p).collect();
    Ok(a.clone().with_starts(starts))
}

/// The words of `a` with a word of `b` taken off the end.
pub fn right_quotient(a: &Nfa, b: &Nfa, meter: &Meter) -> Result<Nfa, Stopped> {
    let backward = left_quotient(&a.reversed(), &b.reversed(), meter)?;
    Ok(backward.reversed())
}

/// Runs both on the same word. They read each symbol together, and take ε-moves alone.
fn in_step(a: &Nfa, b: &Nfa, meter: &Meter) -> Result<Product, Stopped> {
    let mut lease = meter.lease();
    explore(start_pairs(a, b), meter, |(p, q), moves| {
        meter.spend(a.moves(p).len())?;
        for step in a.symbol_moves(p) {
            let together = |other: &Move| (step.symbol, (step.target, other.target));
            moves.extend(b.moves_on(q, step.symbol).iter().map(together));

            // Each of these moves may lead to a new pair.
            lease.hold((size_of::<PairMove>() + BYTES_PER_PAIR) * moves.len())?;
        }

        moves.extend(left_alone(a.epsilon_moves(p), q));
        moves.extend(right_alone(p, b.epsilon_moves(q)));
        Ok(a.is_accepting(p) && b.is_accepting(q))
    })
}

fn start_pairs<'a>(a: &'a Nfa, b: &'a Nfa) -> impl Iterator<Item = Pair> + 'a {
    a.starts()
        .iter()
        .flat_map(|&p| b.starts().iter().map(move |&q| (p, q)))
}

/// The left side takes these moves while the right stays at `q`.
fn left_alone(moves: &[Move], q: State) -> impl Iterator<Item = PairMove> {
    moves
        .iter()
        .map(move |step| (step.symbol, (step.target, q)))
}

/// The right side takes these moves while the left stays at `p`.
fn right_alone(p: State, moves: &[Move]) -> impl Iterator<Item = PairMove> {
    moves
        .iter()
        .map(move |step| (step.symbol, (p, step.target)))
}

struct Product {
    nfa: Nfa,
    /// The pair that each state stands for.
    pairs: Vec<Pair>,
}

/// Builds the pairs that can be reached from `starts`, breadth first. `expand` lists a pair's moves
/// and says whether it accepts.
fn explore(
    starts: impl Iterator<Item = Pair>,
    meter: &Meter,
    mut expand: impl FnMut(Pair, &mut Vec<PairMove>) -> Result<bool, Stopped>,
) -> Result<Product, Stopped> {
    let mut found = Numbering::default();
    let mut lease = meter.lease();

    // The starts alone can be too many, so they are metered too.
    let mut numbered_starts = Vec::new();
    for pair in starts {
        meter.spend(16)?;
        lease.hold((BYTES_PER_PAIR + size_of::<State>()) * found.pairs.len())?;
        numbered_starts.push(found.number(pair));
    }

    // The pairs that have no row yet are the queue.
    let mut nfa = Nfa::starting_at(numbered_starts);
    let mut moves = Vec::new();
    while let Some(&pair) = found.pairs.get(nfa.state_count()) {
        let accepts = expand(pair, &mut moves)?;
        meter.spend(8 + 16 * moves.len())?;

        let row = moves.drain(..).map(|(symbol, pair)| Move {
            symbol,
            target: found.number(pair),
        });
        nfa.push_state(accepts, row);
        lease.hold(nfa.bytes() + BYTES_PER_PAIR * found.pairs.len())?;
    }

    let pairs = found.pairs;
    Ok(Product { nfa, pairs })
}

/// Pairs, numbered in the order in which they were found.
#[derive(Default)]
struct Numbering {
    pairs: Vec<Pair>,
    table: IdTable,
}

impl Numbering {
    #[inline]
    fn number(&mut self, pair: Pair) -> State {
        let is_pair = |number: usize| self.pairs[number] == pair;
        let (number, is_new) = self.table.intern(short_hash(pair), is_pair);
        if is_new {
            self.pairs.push(pair);
        }
        State::new(number)
    }
}
