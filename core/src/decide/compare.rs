//! Equivalence and inclusion. No one search wins on every input, so several take turns.
//!
//! Turns are measured in steps and not by the clock, so the same search wins on every machine. Each one finds a
//! shortest witness, and the witness is replayed on both automata before it is returned.

use super::antichains::AntichainSearch;
use super::nearest_first::NearestFirst;
use super::pairs::PairSearch;
use super::search::{Progress, Search, Sides};
use crate::automata::*;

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

/// Steps, for each state and move of the input, that the plain search gets before any other is set up.
const HEAD_START: u64 = 8;
const SHORTEST_HEAD_START: u64 = 20_000;
const TURN: u64 = 4_000;

/// A shortest word in exactly one of the two.
pub fn first_difference(left: &Nfa, right: &Nfa, budget: &Budget) -> Result<Option<Difference>, Stopped> {
    let Some(word) = search([left, right], &[Side::Left, Side::Right], budget)? else { return Ok(None) };
    match (left.accepts(&word, budget)?, right.accepts(&word, budget)?) {
        (true, false) => Ok(Some(Difference { word, side: Side::Left })),
        (false, true) => Ok(Some(Difference { word, side: Side::Right })),
        _ => Err(Stopped::Unconfirmed),
    }
}

/// A shortest word of `smaller` that `larger` lacks.
pub fn first_outside(smaller: &Nfa, larger: &Nfa, budget: &Budget) -> Result<Option<Word>, Stopped> {
    let Some(word) = search([smaller, larger], &[Side::Left], budget)? else { return Ok(None) };
    if smaller.accepts(&word, budget)? && !larger.accepts(&word, budget)? {
        Ok(Some(word))
    } else {
        Err(Stopped::Unconfirmed)
    }
}

fn search(automata: [&Nfa; 2], directions: &[Side], budget: &Budget) -> Result<Option<Word>, Stopped> {
    let [left, right] = automata;
    budget.spend(left.size() + right.size())?;
    if left == right {
        return Ok(None);
    }
    let size = (left.size() + right.size()) as u64;
    {
        let mut sides = Sides(automata.map(|nfa| Subsets::new(nfa, budget)));
        let steps = match sides.0.iter().all(Subsets::is_deterministic) {
            true => u64::MAX,
            false => (HEAD_START * size).max(SHORTEST_HEAD_START),
        };
        let mut plain = PairSearch::new(only(directions), &mut sides, budget);
        if let Some(answer) = budget.within(steps, || finish(&mut plain, &mut sides))? {
            return Ok(answer);
        }
    }
    let classes = SymbolClasses::of(&automata);
    let merged = automata.map(|nfa| trimmed(&classes.merge(nfa)));
    let word = race(&merged, directions, budget)?;
    Ok(word.map(|word| word.into_iter().map(|class| classes.members(class)[0]).collect()))
}

fn only(directions: &[Side]) -> Option<Side> {
    (directions.len() == 1).then(|| directions[0])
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

struct Runner<'a> {
    search: Box<dyn Search<'a> + 'a>,
    /// `None` if it covers both directions.
    direction: Option<Side>,
    /// A runner with twice the handicap gets half the steps.
    handicap: u64,
    charged: u64,
}

fn race(automata: &[Nfa; 2], directions: &[Side], budget: &Budget) -> Result<Option<Word>, Stopped> {
    let mut sides = Sides([Subsets::new(&automata[0], budget), Subsets::new(&automata[1], budget)]);
    let mut runners = Vec::new();
    let mut enter = |search, direction, handicap| runners.push(Runner { search, direction, handicap, charged: 0 });
    enter(Box::new(PairSearch::new(only(directions), &mut sides, budget)), only(directions), 1);
    for &side in directions {
        let share = directions.len() as u64;
        enter(Box::new(AntichainSearch::new(side, &mut sides, budget)), Some(side), share);
        enter(Box::new(NearestFirst::new(side, &mut sides, budget)), Some(side), 8 * share);
    }
    let mut open = directions.to_vec();
    let mut best: Option<Word> = None;
    while let Some(runner) = runners.iter_mut().min_by_key(|runner| runner.charged) {
        let before = budget.spent();
        let mut progress = runner.search.advance(&mut sides)?;
        while matches!(progress, Progress::Beyond(_)) && budget.spent() - before < TURN {
            progress = runner.search.advance(&mut sides)?;
        }
        runner.charged += (budget.spent() - before) * runner.handicap;
        match progress {
            // Once one direction has a witness, the other need only be searched to that depth.
            Progress::Beyond(depth) if best.as_ref().is_none_or(|word| depth as usize <= word.len()) => continue,
            Progress::Found(word) => {
                best = best.into_iter().chain([word]).min_by(|a, b| (a.len(), a).cmp(&(b.len(), b)))
            }
            _ => {}
        }
        let settled = runner.direction;
        open.retain(|&side| settled.is_some_and(|settled| settled != side));
        runners.retain(|runner| runner.direction.map_or(!open.is_empty(), |side| open.contains(&side)));
    }
    Ok(best)
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::testing::{all_words, random_nfa};

    /// Small inputs never outlast the head start, so each search is also held to brute force on its own.
    #[test]
    fn every_search_finds_a_shortest_witness() {
        let mut random = fastrand::Rng::with_seed(1);
        let (budget, words) = (Budget::default(), all_words(2, 9));
        for _ in 0..400 {
            let pair = [random_nfa(&mut random, 4, 2), random_nfa(&mut random, 4, 2)];
            let has = |side: usize, word: &Word| pair[side].accepts(word, &budget).unwrap();
            let outside = words.iter().find(|word| has(0, word) && !has(1, word));
            let sides = &mut Sides([Subsets::new(&pair[0], &budget), Subsets::new(&pair[1], &budget)]);
            let by_pairs = finish(&mut PairSearch::new(Some(Side::Left), sides, &budget), sides).unwrap();
            let by_antichains = finish(&mut AntichainSearch::new(Side::Left, sides, &budget), sides).unwrap();
            let by_estimate = finish(&mut NearestFirst::new(Side::Left, sides, &budget), sides).unwrap();
            assert_eq!(by_pairs.as_ref(), outside);
            assert_eq!(by_antichains.as_ref(), outside);
            assert_eq!(by_estimate.as_ref().map(Vec::len), outside.map(Vec::len));
            assert!(by_estimate.is_none_or(|word| has(0, &word) && !has(1, &word)));
            let different = words.iter().find(|word| has(0, word) != has(1, word));
            assert_eq!(race(&pair, &[Side::Left, Side::Right], &budget).unwrap().as_ref(), different);
        }
    }
}
