//! Equivalence and inclusion. No one search wins on every input, so several take turns.
//!
//! Turns are measured in steps and not by the clock, so the same search wins on every machine. Each one finds a
//! shortest witness, and the witness is replayed on both automata before it is returned.

use super::antichains::AntichainSearch;
use super::nearest_first::NearestFirst;
use super::pairs::PairSearch;
use super::search::{Progress, Search, Sides};
use crate::*;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Side {
    Left,
    Right,
}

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
    let Some(word) = search([left, right], &[Side::Left, Side::Right], meter)? else {
        return Ok(None);
    };
    match (left.accepts(&word, meter)?, right.accepts(&word, meter)?) {
        (true, false) => Ok(Some(Difference {
            word,
            side: Side::Left,
        })),
        (false, true) => Ok(Some(Difference {
            word,
            side: Side::Right,
        })),
        _ => Err(Stopped::Unconfirmed),
    }
}

/// A shortest word of `smaller` that `larger` lacks.
pub fn first_outside(smaller: &Nfa, larger: &Nfa, meter: &Meter) -> Result<Option<Word>, Stopped> {
    let Some(word) = search([smaller, larger], &[Side::Left], meter)? else {
        return Ok(None);
    };
    if smaller.accepts(&word, meter)? && !larger.accepts(&word, meter)? {
        Ok(Some(word))
    } else {
        Err(Stopped::Unconfirmed)
    }
}

fn search(
    automata: [&Nfa; 2],
    directions: &[Side],
    meter: &Meter,
) -> Result<Option<Word>, Stopped> {
    let [left, right] = automata;
    meter.spend(left.size() + right.size())?;
    if left == right {
        return Ok(None);
    }
    let tuning = meter.tuning();
    {
        let mut sides = Sides(automata.map(|nfa| Subsets::new(nfa, meter)));
        let steps = if sides.0.iter().all(Subsets::is_deterministic) {
            u64::MAX
        } else {
            tuning.head_start_for(left.size() + right.size())
        };
        let mut plain = PairSearch::new(only(directions), &mut sides, meter);
        if let Some(answer) = meter.within(steps, || finish(&mut plain, &mut sides))? {
            return Ok(answer);
        }
    }
    let classes = SymbolClasses::of(&automata);
    let merged = automata.map(|nfa| trimmed(&classes.merge(nfa)));
    let word = match meter.within(tuning.steps_before_simulation, || {
        race(&merged, None, directions, meter)
    })? {
        Some(word) => word,
        None => match meter.within(tuning.steps_for_simulation, || {
            reduced_together(&merged, meter)
        })? {
            Some((reduced, simulation)) => race(&reduced, Some(&simulation), directions, meter)?,
            None => race(&merged, None, directions, meter)?,
        },
    };
    Ok(word.map(|word| {
        word.into_iter()
            .map(|class| classes.members(class)[0])
            .collect()
    }))
}

fn only(directions: &[Side]) -> Option<Side> {
    if let [side] = directions {
        Some(*side)
    } else {
        None
    }
}

fn finish<'a>(search: &mut dyn Search<'a>, sides: &mut Sides<'a>) -> Result<Option<Word>, Stopped> {
    loop {
        match search.advance(sides)? {
            Progress::Beyond(_) => {}
            Progress::Found(word) => return Ok(Some(word)),
            Progress::Exhausted => return Ok(None),
        }
    }
}

/// Both automata as one, reduced by its simulation, and started once where each starts.
fn reduced_together(automata: &[Nfa; 2], meter: &Meter) -> Result<([Nfa; 2], Simulation), Stopped> {
    let [left, right] = automata;
    let shift = |state: State| State::new(left.state_count() + state.index());
    let mut both = left.clone();
    for state in right.states() {
        both.push_state(
            right.is_accepting(state),
            right.moves(state).iter().map(|step| Move {
                target: shift(step.target),
                ..*step
            }),
        );
    }
    let both = without_epsilon(&both, meter)?;
    let simulation = Simulation::of(&both, meter)?;
    let reduced = |starts: Vec<State>| simulation.reduce(&both.clone().with_starts(starts), meter);
    Ok((
        [
            reduced(left.starts().to_vec())?,
            reduced(right.starts().iter().copied().map(shift).collect())?,
        ],
        simulation,
    ))
}

struct Runner<'a> {
    search: Box<dyn Search<'a> + 'a>,
    /// `None` if it covers both directions.
    direction: Option<Side>,
    /// It reads words from their end. Many automata are far easier that way round.
    is_backward: bool,
    /// A runner with twice the handicap gets half the steps.
    handicap: u64,
    charged: u64,
}

/// `simulation` is that of both automata, where they have the same states.
fn race(
    automata: &[Nfa; 2],
    simulation: Option<&Simulation>,
    directions: &[Side],
    meter: &Meter,
) -> Result<Option<Word>, Stopped> {
    let reversed = [&automata[0], &automata[1]].map(|nfa| trimmed(nfa).reversed());
    let mut tracks = [automata, &reversed]
        .map(|[left, right]| Sides([Subsets::new(left, meter), Subsets::new(right, meter)]));
    let Tuning {
        handicaps,
        steps_per_turn,
        ..
    } = *meter.tuning();
    let Handicaps {
        pairs,
        antichains,
        nearest_first,
        forward,
        backward,
    } = handicaps;
    let mut runners = Vec::new();
    for (sides, is_backward) in tracks.iter_mut().zip([false, true]) {
        // A simulation says nothing of the reversed automata.
        let (simulation, factor) = if is_backward {
            (None, backward)
        } else {
            (simulation, forward)
        };
        let mut enter = |search, direction, handicap: u64| {
            runners.push(Runner {
                search,
                direction,
                is_backward,
                handicap: factor * handicap,
                charged: 0,
            });
        };
        enter(
            Box::new(PairSearch::new(only(directions), sides, meter)),
            only(directions),
            pairs,
        );
        for &side in directions {
            let share = directions.len() as u64;
            enter(
                Box::new(AntichainSearch::new(side, sides, simulation, meter)),
                Some(side),
                antichains * share,
            );
            enter(
                Box::new(NearestFirst::new(side, sides, meter)),
                Some(side),
                nearest_first * share,
            );
        }
    }
    let mut open = directions.to_vec();
    let mut best: Option<Word> = None;
    while let Some(runner) = runners.iter_mut().min_by_key(|runner| runner.charged) {
        let (before, sides) = (meter.spent(), &mut tracks[usize::from(runner.is_backward)]);
        let mut progress = runner.search.advance(sides)?;
        while matches!(progress, Progress::Beyond(_)) && meter.spent() - before < steps_per_turn {
            progress = runner.search.advance(sides)?;
        }
        runner.charged += (meter.spent() - before) * runner.handicap;
        match progress {
            // Once one direction has a witness, the other need only be searched to that depth.
            Progress::Beyond(depth)
                if best
                    .as_ref()
                    .is_none_or(|word| depth as usize <= word.len()) =>
            {
                continue;
            }
            Progress::Found(mut word) => {
                if runner.is_backward {
                    word.reverse();
                }
                if best
                    .as_ref()
                    .is_none_or(|best| (word.len(), &word) < (best.len(), best))
                {
                    best = Some(word);
                }
            }
            Progress::Beyond(_) | Progress::Exhausted => {}
        }
        let settled = runner.direction;
        open.retain(|&side| settled.is_some_and(|settled| settled != side));
        runners.retain(|runner| {
            runner
                .direction
                .map_or(!open.is_empty(), |side| open.contains(&side))
        });
    }
    Ok(best)
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::testing::{all_words, random_nfa, unlimited_meter};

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
            meter
                .within(5_000_000, || first_outside(left, right, &meter))
                .unwrap()
                .unwrap()
        };
        assert_eq!(
            answer(&from_end(1, 60), &from_end(0, 59)).map(|word| word.len()),
            Some(61)
        );
        assert_eq!(answer(&from_end(1, 60), &prefixes(&from_end(1, 60))), None);
    }

    /// Small inputs never outlast the head start, so each search is also held to brute force on its own.
    #[test]
    fn every_search_finds_a_shortest_witness() {
        let mut random = fastrand::Rng::with_seed(1);
        let (meter, words) = (unlimited_meter(), all_words(2, 9));
        for _ in 0..400 {
            let pair = [random_nfa(&mut random, 4, 2), random_nfa(&mut random, 4, 2)];
            let has = |side: usize, word: &Word| pair[side].accepts(word, &meter).unwrap();
            let outside = words.iter().find(|word| has(0, word) && !has(1, word));
            let sides = &mut Sides([
                Subsets::new(&pair[0], &meter),
                Subsets::new(&pair[1], &meter),
            ]);
            let by_pairs =
                finish(&mut PairSearch::new(Some(Side::Left), sides, &meter), sides).unwrap();
            let by_antichains = finish(
                &mut AntichainSearch::new(Side::Left, sides, None, &meter),
                sides,
            )
            .unwrap();
            let by_estimate =
                finish(&mut NearestFirst::new(Side::Left, sides, &meter), sides).unwrap();
            assert_eq!(by_pairs.as_ref(), outside);
            assert_eq!(by_antichains.as_ref(), outside);
            assert_eq!(by_estimate.as_ref().map(Vec::len), outside.map(Vec::len));
            assert!(by_estimate.is_none_or(|word| has(0, &word) && !has(1, &word)));
            let different = words.iter().find(|word| has(0, word) != has(1, word));
            let (reduced, simulation) = reduced_together(&pair, &meter).unwrap();
            for (automata, simulation) in [(&pair, None), (&reduced, Some(&simulation))] {
                let found = race(automata, simulation, &[Side::Left, Side::Right], &meter).unwrap();
                assert_eq!(found.as_ref().map(Vec::len), different.map(Vec::len));
                assert!(found.is_none_or(|word| has(0, &word) != has(1, &word)));
            }
            let sides = &mut Sides([
                Subsets::new(&reduced[0], &meter),
                Subsets::new(&reduced[1], &meter),
            ]);
            let pruned = finish(
                &mut AntichainSearch::new(Side::Left, sides, Some(&simulation), &meter),
                sides,
            )
            .unwrap();
            assert_eq!(pruned.as_ref(), outside);
        }
    }
}
