//! Equivalence and inclusion.
//!
//! A question goes through up to three stages, each dearer to set up than the last:
//!
//! 1. The plain search over pairs of sets gets a head start.
//! 2. Several searches [`race`], on automata whose alike symbols are merged.
//! 3. They race again, on automata that are reduced by simulation.
//!
//! Every search finds a shortest witness, which is replayed on both automata before it is returned.

use super::pairs::PairSearch;
use super::race::race;
use super::search::{Direction, Sides, finish};
use crate::{
    Meter, Move, Nfa, Simulation, State, Stopped, SymbolClasses, Word, trimmed, without_epsilon,
};

/// One of two languages that are compared.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Side {
    Left,
    Right,
}

/// A word that just one of two languages has.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Difference {
    pub word: Word,
    /// The side that has the word.
    pub side: Side,
}

/// A shortest word in exactly one of the two.
pub fn first_difference(
    left: &Nfa,
    right: &Nfa,
    meter: &Meter,
) -> Result<Option<Difference>, Stopped> {
    let Some(word) = shortest_witness(left, right, Direction::Both, meter)? else {
        return Ok(None);
    };

    let is_in_left = left.accepts(&word, meter)?;
    let is_in_right = right.accepts(&word, meter)?;
    let side = match (is_in_left, is_in_right) {
        (true, false) => Side::Left,
        (false, true) => Side::Right,
        (true, true) | (false, false) => return Err(Stopped::Unconfirmed),
    };
    Ok(Some(Difference { word, side }))
}

/// A shortest word of `smaller` that `larger` lacks.
pub fn first_outside(smaller: &Nfa, larger: &Nfa, meter: &Meter) -> Result<Option<Word>, Stopped> {
    let direction = Direction::OnlyIn(Side::Left);
    let Some(word) = shortest_witness(smaller, larger, direction, meter)? else {
        return Ok(None);
    };

    if smaller.accepts(&word, meter)? && !larger.accepts(&word, meter)? {
        Ok(Some(word))
    } else {
        Err(Stopped::Unconfirmed)
    }
}

/// The witness has not been replayed yet.
fn shortest_witness(
    left: &Nfa,
    right: &Nfa,
    direction: Direction,
    meter: &Meter,
) -> Result<Option<Word>, Stopped> {
    meter.spend(left.size() + right.size())?;
    if left == right {
        return Ok(None);
    }

    if let HeadStart::Answered(witness) = head_start(left, right, direction, meter)? {
        return Ok(witness);
    }

    let classes = SymbolClasses::of(&[left, right]);
    let merged = [left, right].map(|nfa| trimmed(&classes.merge(nfa)));
    let Some(witness) = race_in_stages(&merged, direction, meter)? else {
        return Ok(None);
    };

    // Any member of a class would do. The first gives the first word by alphabet.
    let first_member = |class| classes.members(class)[0];
    Ok(Some(witness.into_iter().map(first_member).collect()))
}

enum HeadStart {
    /// With the witness, if there is one.
    Answered(Option<Word>),
    OutOfSteps,
}

/// Runs the plain search alone, on the automata as they are.
fn head_start(
    left: &Nfa,
    right: &Nfa,
    direction: Direction,
    meter: &Meter,
) -> Result<HeadStart, Stopped> {
    let mut sides = Sides::new(left, right, meter);

    // Two DFAs have no sets that could blow up, so they need no other search.
    let steps = if sides.are_deterministic() {
        u64::MAX
    } else {
        meter.tuning().head_start_for(left.size() + right.size())
    };

    let mut search = PairSearch::new(direction, &mut sides, meter);
    match meter.within(steps, || finish(&mut search, &mut sides))? {
        Some(witness) => Ok(HeadStart::Answered(witness)),
        None => Ok(HeadStart::OutOfSteps),
    }
}

/// Simulation is quadratic, so it is tried only once a race without it has taken long.
fn race_in_stages(
    automata: &[Nfa; 2],
    direction: Direction,
    meter: &Meter,
) -> Result<Option<Word>, Stopped> {
    let tuning = meter.tuning();

    let plain_race = || race(automata, None, direction, meter);
    if let Some(witness) = meter.within(tuning.steps_before_simulation, plain_race)? {
        return Ok(witness);
    }

    let reduce = || reduced_together(automata, meter);
    match meter.within(tuning.steps_for_simulation, reduce)? {
        Some((reduced, simulation)) => race(&reduced, Some(&simulation), direction, meter),
        None => plain_race(),
    }
}

/// Both automata as one, reduced by its simulation, and started once where each starts. So the
/// simulation can compare a state of one with a state of the other.
fn reduced_together(automata: &[Nfa; 2], meter: &Meter) -> Result<([Nfa; 2], Simulation), Stopped> {
    let [left, right] = automata;

    // The states of `right` are numbered after those of `left`.
    let shift = |state: State| State::new(left.state_count() + state.index());
    let mut both = left.clone();
    for state in right.states() {
        let moves = right.moves(state).iter().map(|step| Move {
            symbol: step.symbol,
            target: shift(step.target),
        });
        both.push_state(right.is_accepting(state), moves);
    }

    let both = without_epsilon(&both, meter)?;
    let simulation = Simulation::of(&both, meter)?;

    let reduced_from = |starts| simulation.reduce(&both.clone().with_starts(starts), meter);
    let left = reduced_from(left.starts().to_vec())?;
    let right = reduced_from(right.starts().iter().copied().map(shift).collect())?;
    Ok(([left, right], simulation))
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::decide::antichains::AntichainSearch;
    use crate::decide::nearest_first::NearestFirst;
    use crate::testing::{accepts, all_words, random_nfa, unlimited_meter};
    use crate::{NfaBuilder, Symbol, prefixes};

    /// `Σ* a Σ^distance`, where `a` is the symbol `marker`.
    fn from_end(marker: usize, distance: usize) -> Nfa {
        let mut builder = NfaBuilder::from(&Nfa::universal(2).with_accepting(|_| false));
        for index in 0..=distance {
            let next = builder.add_state();
            for symbol in (0..2).filter(|&symbol| index > 0 || symbol == marker) {
                builder.add_move(State::new(index), Symbol::new(symbol), next);
            }
        }
        builder.set_accepting(State::new(distance + 1), true);
        builder.build()
    }

    #[test]
    fn a_question_that_is_hopeless_forwards_is_answered_backwards() {
        let meter = unlimited_meter();
        let answer = |left: &Nfa, right: &Nfa| {
            let outcome = meter.within(5_000_000, || first_outside(left, right, &meter));
            outcome.unwrap().expect("the steps are enough")
        };

        let hard = from_end(1, 60);
        let witness = answer(&hard, &from_end(0, 59));
        assert_eq!(witness.map(|word| word.len()), Some(61));
        assert_eq!(answer(&hard, &prefixes(&hard)), None);
    }

    /// Small inputs never outlast the head start, so each search is also held to brute force on
    /// its own.
    #[test]
    fn every_search_finds_a_shortest_witness() {
        let mut random = fastrand::Rng::with_seed(1);
        let meter = unlimited_meter();
        let words = all_words(2, 9);

        for _ in 0..400 {
            let pair = [random_nfa(&mut random, 4, 2), random_nfa(&mut random, 4, 2)];
            let [left, right] = &pair;
            let is_outside = |word: &Word| accepts(left, word) && !accepts(right, word);
            let is_different = |word: &Word| accepts(left, word) != accepts(right, word);
            let outside = words.iter().find(|word| is_outside(word));
            let different = words.iter().find(|word| is_different(word));

            // The breadth-first searches find the very first witness.
            let sides = &mut Sides::new(left, right, &meter);
            let mut pairs = PairSearch::new(Direction::OnlyIn(Side::Left), sides, &meter);
            assert_eq!(finish(&mut pairs, sides).unwrap().as_ref(), outside);

            let mut antichains = AntichainSearch::new(Side::Left, sides, None, &meter);
            assert_eq!(finish(&mut antichains, sides).unwrap().as_ref(), outside);

            // The others find one that is as short.
            let mut nearest = NearestFirst::new(Side::Left, sides, &meter);
            let found = finish(&mut nearest, sides).unwrap();
            assert_eq!(found.as_ref().map(Vec::len), outside.map(Vec::len));
            assert!(found.as_ref().is_none_or(is_outside));

            let (reduced, simulation) = reduced_together(&pair, &meter).unwrap();
            for (automata, simulation) in [(&pair, None), (&reduced, Some(&simulation))] {
                let found = race(automata, simulation, Direction::Both, &meter).unwrap();
                assert_eq!(found.as_ref().map(Vec::len), different.map(Vec::len));
                assert!(found.as_ref().is_none_or(is_different));
            }

            // Pruning by simulation does not lose the first witness.
            let sides = &mut Sides::new(&reduced[0], &reduced[1], &meter);
            let mut pruned = AntichainSearch::new(Side::Left, sides, Some(&simulation), &meter);
            assert_eq!(finish(&mut pruned, sides).unwrap().as_ref(), outside);
        }
    }
}
