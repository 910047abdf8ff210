//! Lets several searches for a witness take turns, since no one of them wins on every input.
//!
//! Turns are measured in steps and not by the clock, so the same search wins on every machine.

use super::antichains::AntichainSearch;
use super::nearest_first::NearestFirst;
use super::pairs::PairSearch;
use super::search::{Direction, Progress, Search, Sides};
use crate::{Meter, Nfa, Simulation, Stopped, Word, trimmed};

/// From which end a search reads words. Many automata are far easier from the back.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Reading {
    Forward,
    Backward,
}

/// One search in the race.
struct Runner<'a> {
    search: Box<dyn Search<'a> + 'a>,
    direction: Direction,
    reading: Reading,
    /// A runner with twice the handicap gets half the steps.
    handicap: u64,
    /// The steps that it has taken, times its handicap. The least charged goes next.
    charged: u64,
}

impl<'a> Runner<'a> {
    /// Searches until the turn's steps are spent or the answer is known.
    fn take_turn(&mut self, sides: &mut Sides<'a>, meter: &Meter) -> Result<Progress, Stopped> {
        let steps_per_turn = meter.tuning().steps_per_turn;
        let before = meter.spent();

        let mut progress = self.search.advance(sides)?;
        while matches!(progress, Progress::Beyond(_)) && meter.spent() - before < steps_per_turn {
            progress = self.search.advance(sides)?;
        }

        self.charged += (meter.spent() - before) * self.handicap;
        Ok(progress)
    }
}

/// A shortest witness, if there is one.
///
/// `simulation` is that of both automata, where they have the same states.
pub(super) fn race(
    automata: &[Nfa; 2],
    simulation: Option<&Simulation>,
    direction: Direction,
    meter: &Meter,
) -> Result<Option<Word>, Stopped> {
    let reversed = automata.each_ref().map(|nfa| trimmed(nfa).reversed());
    let mut forward = Sides::new(&automata[0], &automata[1], meter);
    let mut backward = Sides::new(&reversed[0], &reversed[1], meter);

    let mut runners = team(Reading::Forward, &mut forward, simulation, direction, meter);
    // A simulation says nothing of the reversed automata.
    let backward_team = team(Reading::Backward, &mut backward, None, direction, meter);
    runners.extend(backward_team);

    // The sides that may still have a better witness than the best so far.
    let mut open = direction.sides().to_vec();
    let mut best: Option<Word> = None;

    while let Some(runner) = runners.iter_mut().min_by_key(|runner| runner.charged) {
        let sides = match runner.reading {
            Reading::Forward => &mut forward,
            Reading::Backward => &mut backward,
        };

        match runner.take_turn(sides, meter)? {
            Progress::Beyond(depth) => {
                // Once one side has a witness, the other need only be searched to that depth.
                let is_in_reach = |best: &Word| depth as usize <= best.len();
                if best.as_ref().is_none_or(is_in_reach) {
                    continue;
                }
            }
            Progress::Found(mut word) => {
                if runner.reading == Reading::Backward {
                    word.reverse();
                }
                if best.as_ref().is_none_or(|best| comes_before(&word, best)) {
                    best = Some(word);
                }
            }
            Progress::Exhausted => {}
        }

        // This runner has settled its sides, so those that search no other can stop with it.
        let settled = runner.direction.sides();
        open.retain(|side| !settled.contains(side));
        runners.retain(|runner| {
            let searched = runner.direction.sides();
            searched.iter().any(|side| open.contains(side))
        });
    }
    Ok(best)
}

/// Every kind of search, for one way of reading. Of runners that are level, the earlier goes first.
fn team<'a>(
    reading: Reading,
    sides: &mut Sides<'a>,
    simulation: Option<&'a Simulation>,
    direction: Direction,
    meter: &'a Meter,
) -> Vec<Runner<'a>> {
    let handicaps = meter.tuning().handicaps;
    let reading_handicap = match reading {
        Reading::Forward => handicaps.forward,
        Reading::Backward => handicaps.backward,
    };

    let mut runners = Vec::new();
    let mut enter = |search: Box<dyn Search<'a> + 'a>, direction, handicap: u64| {
        runners.push(Runner {
            search,
            direction,
            reading,
            handicap: reading_handicap * handicap,
            charged: 0,
        });
    };

    let pairs = PairSearch::new(direction, sides, meter);
    enter(Box::new(pairs), direction, handicaps.pairs);

    // The other kinds decide only an inclusion. An equivalence takes two of each, which share the
    // steps of their kind.
    let copies = direction.sides().len() as u64;
    for &side in direction.sides() {
        let one_way = Direction::OnlyIn(side);

        let antichains = AntichainSearch::new(side, sides, simulation, meter);
        enter(Box::new(antichains), one_way, handicaps.antichains * copies);

        let nearest = NearestFirst::new(side, sides, meter);
        enter(Box::new(nearest), one_way, handicaps.nearest_first * copies);
    }
    runners
}

/// By length, and then by alphabet.
fn comes_before(word: &Word, other: &Word) -> bool {
    (word.len(), word) < (other.len(), other)
}
