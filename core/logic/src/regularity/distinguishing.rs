//! Marks a fooling set. Its first words are told apart one by one. The suffixes that do so are then made templates,
//! and arithmetic either shows that those tell all pairs apart, or gives the next pair to try.

use super::family::Family;
use super::{Fooling, Which};
use crate::Set;
use crate::arithmetic::{Formula, Polynomial, Solver, Var};
use crate::inquiry::{Listing, Rounds, first_word, is_member};
use crate::set::Unary;
use crate::symbolic::{Piece, Template, cover};
use fa_automata::{Dfa, Meter, State, Stopped, Symbol, Word};
use rustc_hash::FxHashMap;
use std::cell::Cell;

const WORDS_BEFORE_ARITHMETIC: usize = 5;
const STEPS_FOR_ARITHMETIC: u64 = 400_000_000;
const STEPS_FOR_THE_NEXT_WORD: u64 = 20_000_000;
const MOST_REFINEMENTS: usize = 12;
const MOST_BLOCKS: usize = 4;
const LONGEST_BASE: usize = 4;
const LONGEST_WORD: usize = 10_000;

/// Two words of `family` that no suffix tells apart, or `None` if there are none.
pub fn alike_words(set: &Set, family: &Set, meter: &Meter) -> Result<Option<[Word; 2]>, Stopped> {
    if meter.within(STEPS_FOR_THE_NEXT_WORD, || {
        by_the_next_word(set, family, &Solver::new(meter))
    })? == Some(true)
    {
        return Ok(None);
    }
    let mut rounds = Rounds::new(set, meter)?;
    let mut listing = Listing::new(family, None, meter)?;
    let mut marker = Marker {
        set,
        family,
        suffixes: Vec::new(),
        solver: Solver::new(meter),
    };
    let mut words: Vec<Word> = Vec::new();
    loop {
        // A regular set may take a few rounds to show it.
        if (words.len() + 1).is_power_of_two() {
            rounds.raise()?;
            rounds.next_round();
        }
        if rounds.bounds.is_exact() {
            return by_states(&rounds.bounds.lower, Listing::new(family, None, meter)?);
        }
        let Some(word) = listing.next_word()? else {
            return Ok(None);
        };
        for earlier in &words {
            if !marker.tells_apart(earlier, &word)? {
                return Ok(Some([earlier.clone(), word]));
            }
        }
        words.push(word);
        if words.len() == WORDS_BEFORE_ARITHMETIC
            && let Some(Some(answer)) =
                meter.within(STEPS_FOR_ARITHMETIC, || marker.by_arithmetic())?
        {
            return Ok(answer);
        }
    }
}

/// Where a family's words draw apart, as those of `{ 0^{n^2} }` do, what completes one to the next may tell it from all
/// the later ones. Arithmetic would not find that suffix by itself.
fn by_the_next_word(set: &Set, family: &Set, solver: &Solver) -> Result<bool, Stopped> {
    let Some(Family { word, allowed }) = Family::of(family, solver)? else {
        return Ok(false);
    };
    let Some(Piece::Power(base, exponent)) =
        word.pieces().last().filter(|_| !word.length().is_linear())
    else {
        return Ok(false);
    };
    let step =
        &exponent.substituted(Var::PARAMETER, &(&Polynomial::from(Var::PARAMETER) + 1)) - exponent;
    for member in [Which::Smaller, Which::Larger] {
        let fooling = Fooling {
            family: word.clone(),
            suffix: Template::power(base, &step),
            suffix_of: Which::Smaller,
            member,
        };
        if fooling.is_valid(&allowed, set, solver)? {
            return Ok(true);
        }
    }
    Ok(false)
}

/// `dfa` is minimal.
fn by_states(dfa: &Dfa, mut listing: Listing) -> Result<Option<[Word; 2]>, Stopped> {
    let mut first_to_reach: FxHashMap<State, Word> = FxHashMap::default();
    while let Some(word) = listing.next_word()? {
        let start = if dfa.is_lone_trap() {
            State::DEAD
        } else {
            dfa.start()
        };
        let state = word
            .iter()
            .fold(start, |state, &letter| dfa.next(state, letter));
        if let Some(earlier) = first_to_reach.insert(state, word.clone()) {
            return Ok(Some([earlier, word]));
        }
    }
    Ok(None)
}

struct Marker<'a> {
    set: &'a Set,
    family: &'a Set,
    /// Those that have told two words apart.
    suffixes: Vec<Word>,
    solver: Solver<'a>,
}

/// Two different words of the family, for the values that meet `untold`.
struct Pair {
    words: [Template; 2],
    vars: Vec<Var>,
    untold: Formula,
}

/// A row of bases, each with whether it may come any number of times.
type Blocks = Vec<(Word, bool)>;

impl Marker<'_> {
    fn tells_apart(&mut self, first: &[Symbol], second: &[Symbol]) -> Result<bool, Stopped> {
        let (set, meter) = (self.set, self.solver.meter);
        for suffix in self.suffixes.iter().rev() {
            if is_member(set, &[first, suffix].concat(), meter)?
                != is_member(set, &[second, suffix].concat(), meter)?
            {
                return Ok(true);
            }
        }
        let [first, second] =
            [first, second].map(|word| set.unary(Unary::After(word.to_vec()), set.width()));
        let Some(suffix) = first_word(&first.unshared(&second), &Cell::default(), meter)? else {
            return Ok(false);
        };
        self.suffixes.push(suffix);
        Ok(true)
    }

    /// `None` if it cannot tell.
    fn by_arithmetic(&mut self) -> Result<Option<Option<[Word; 2]>>, Stopped> {
        let Some(mut pairs) = self.pairs()? else {
            return Ok(None);
        };
        let mut used: Vec<Blocks> = Vec::new();
        for _ in 0..MOST_REFINEMENTS {
            // Later suffixes are longer, and show more of their pattern.
            let Some(blocks) = self
                .suffixes
                .iter()
                .rev()
                .map(|suffix| blocks(suffix))
                .find(|blocks| !used.contains(blocks))
            else {
                let Some(words) = self.example(&pairs[0])? else {
                    return Ok(None);
                };
                let known = self.suffixes.len();
                if !self.tells_apart(&words[0], &words[1])? {
                    return Ok(Some(Some(words)));
                }
                if self.suffixes.len() == known {
                    return Ok(None);
                }
                continue;
            };
            pairs = self.left_by(&blocks, pairs)?;
            if pairs.is_empty() {
                return Ok(Some(None));
            }
            used.push(blocks);
        }
        Ok(None)
    }

    fn pairs(&self) -> Result<Option<Vec<Pair>>, Stopped> {
        let solver = &self.solver;
        let upper = self.family.bounds(1, solver.meter)?.upper;
        let (Some(firsts), Some(seconds)) = (cover(&upper, solver)?, cover(&upper, solver)?) else {
            return Ok(None);
        };
        let mut pairs = Vec::new();
        for (first, first_vars) in &firsts {
            for (second, second_vars) in &seconds {
                let untold = Formula::and([
                    second.length().at_least(&first.length()),
                    solver.member(self.family, first)?,
                    solver.member(self.family, second)?,
                    solver.same_word(first, second)?.negated(),
                ]);
                pairs.push(Pair {
                    words: [first.clone(), second.clone()],
                    vars: [&first_vars[..], second_vars].concat(),
                    untold,
                });
            }
        }
        Ok(Some(pairs).filter(|pairs| !pairs.is_empty()))
    }

    /// The pairs that no suffix with these blocks is proved to tell apart.
    fn left_by(&self, blocks: &Blocks, pairs: Vec<Pair>) -> Result<Vec<Pair>, Stopped> {
        let (solver, mut left) = (&self.solver, Vec::new());
        for mut pair in pairs {
            let (mut suffix, mut vars) = (Template::default(), Vec::new());
            for (base, is_repeated) in blocks {
                vars.extend(is_repeated.then(|| solver.fresh()));
                let block = if *is_repeated {
                    Template::power(base, &vars[vars.len() - 1].into())
                } else {
                    Template::word(base)
                };
                suffix = suffix.then(block.pieces());
            }
            let [first, second] = pair
                .words
                .each_ref()
                .map(|word| solver.member(self.set, &Template::joined([word, &suffix])));
            let told = solver.exists_all(&vars, first?.differs_from(second?))?;
            pair.untold = Formula::and([pair.untold, told.negated()]);
            if solver.may_hold(&pair.untold)? {
                left.push(pair);
            }
        }
        Ok(left)
    }

    fn example(&self, pair: &Pair) -> Result<Option<[Word; 2]>, Stopped> {
        let terms: Vec<Polynomial> = [pair.words[1].length()]
            .into_iter()
            .chain(pair.vars.iter().copied().map(Polynomial::from))
            .collect();
        let Some(least) = self.solver.least(&pair.untold, &terms)? else {
            return Ok(None);
        };
        let values: Vec<(Var, i64)> = pair
            .vars
            .iter()
            .copied()
            .zip(least[1..].iter().copied())
            .collect();
        let [Some(first), Some(second)] = pair
            .words
            .each_ref()
            .map(|word| word.spelt(&values, LONGEST_WORD))
        else {
            return Ok(None);
        };
        let is_in_family = |word: &[Symbol]| is_member(self.family, word, self.solver.meter);
        Ok(
            if first != second && is_in_family(&first)? && is_in_family(&second)? {
                Some([first, second])
            } else {
                None
            },
        )
    }
}

fn blocks(mut word: &[Symbol]) -> Blocks {
    let mut runs: Vec<(&[Symbol], usize)> = Vec::new();
    while !word.is_empty() {
        let run = |length: usize| {
            (
                &word[..length],
                word.chunks(length)
                    .take_while(|chunk| *chunk == &word[..length])
                    .count(),
            )
        };
        let repeated = (1..=LONGEST_BASE.min(word.len()))
            .rev()
            .map(run)
            .filter(|&(_, times)| times > 1);
        let (base, times) = repeated
            .max_by_key(|(base, times)| base.len() * times)
            .unwrap_or(run(1));
        runs.push((base, times));
        word = &word[base.len() * times..];
    }
    let is_short = runs.len() <= MOST_BLOCKS;
    runs.into_iter()
        .map(|(base, times)| (base.to_vec(), is_short || times > 1))
        .collect()
}
