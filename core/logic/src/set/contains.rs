//! Whether one word is in a set, by the meaning of each operation.

use super::{Binary, Kind, Set, Unary};
use crate::direct::Reason;
use crate::{Bounds, Truth, direct};
use fa_automata::decide::Words;
use fa_automata::regex::Regex;
use fa_automata::*;
use fa_base::{Count, deep};

type Answer = Result<Truth, Stopped>;

impl Bounds {
    pub(crate) fn contains(&self, word: &[Symbol], meter: &Meter) -> Answer {
        meter.spend(8 + 4 * word.len())?;
        let accepts = |dfa: &Dfa| {
            let end = word
                .iter()
                .fold(dfa.start(), |state, &letter| dfa.next(state, letter));
            end != State::DEAD && dfa.is_accepting(end)
        };
        Ok(Truth::known(accepts(&self.lower), !accepts(&self.upper)))
    }
}

impl Set {
    /// A greater `reach` tries more values of what the word does not bound. Where that settles nothing, the bounds that
    /// are known may.
    pub(crate) fn contains(&self, word: &[Symbol], reach: usize, meter: &Meter) -> Answer {
        meter.spend(20 + word.len())?;
        match (
            deep(|| self.by_meaning(word, reach, meter))?,
            self.known_bounds(),
        ) {
            (Truth::Unknown, Some(bounds)) => bounds.contains(word, meter),
            (truth, _) => Ok(truth),
        }
    }

    /// Why the word is in a description, or is not. `None` for any other set, or if that cannot be told.
    pub fn reason(&self, word: &[Symbol], meter: &Meter) -> Result<Option<Reason>, Stopped> {
        let Kind::Described(described) = self.kind() else {
            return Ok(None);
        };
        let mut oracle =
            |operand: usize, part: &[Symbol]| described.operands[operand].contains(part, 1, meter);
        direct::reason(&described.description, word, &mut oracle, meter)
    }

    fn by_meaning(&self, word: &[Symbol], reach: usize, meter: &Meter) -> Answer {
        let has = |set: &Set, word: &[Symbol]| set.contains(word, reach, meter);
        match self.kind() {
            Kind::Regular(nfa) => Ok(nfa.accepts(word, meter)?.into()),
            Kind::Described(described) => {
                let mut oracle =
                    |operand: usize, part: &[Symbol]| has(&described.operands[operand], part);
                direct::contains(&described.description, word, reach, &mut oracle, meter)
            }
            Kind::Unary(operation, inner) => inner.has_source(operation, word, reach, meter),
            Kind::Binary(Binary::Union, left, right) => match has(left, word)? {
                Truth::True => Ok(Truth::True),
                first => Ok(first.or(has(right, word)?)),
            },
            Kind::Binary(operation @ (Binary::Intersection | Binary::Difference), left, right) => {
                match has(left, word)? {
                    Truth::False => Ok(Truth::False),
                    first => {
                        Ok(first
                            .and(has(right, word)?.negated_if(*operation == Binary::Difference)))
                    }
                }
            }
            Kind::Binary(Binary::Concat, left, right) => {
                let mut best = Truth::False;
                for (front, back) in (0..=word.len()).map(|cut| word.split_at(cut)) {
                    let first = if best == Truth::True {
                        Truth::False
                    } else {
                        has(left, front)?
                    };
                    if first != Truth::False {
                        best = best.or(first.and(has(right, back)?));
                    }
                }
                Ok(best)
            }
            Kind::Binary(Binary::Shuffle | Binary::LeftQuotient | Binary::RightQuotient, ..) => {
                Ok(Truth::Unknown)
            }
            Kind::Graph(nfa, edges) => walks(nfa, edges, word, reach, meter),
        }
    }

    /// Whether the operation makes `word` of a word of this set.
    fn has_source(
        &self,
        operation: &Unary,
        word: &[Symbol],
        reach: usize,
        meter: &Meter,
    ) -> Answer {
        let anything = Regex::Repeat(
            Box::new(Regex::one_of((0..self.width()).map(Symbol::new).collect())),
            Count::STAR,
        );
        let source: Word = match operation {
            Unary::Reverse => word.iter().rev().copied().collect(),
            Unary::After(prefix) => [prefix, word].concat(),
            Unary::Preimage(images) => {
                let Some(parts) = word
                    .iter()
                    .map(|letter| images[letter.index()].as_ref())
                    .collect::<Option<Vec<_>>>()
                else {
                    return Ok(Truth::False);
                };
                meter.spend(parts.iter().map(|part| part.len()).sum())?;
                parts.into_iter().flatten().copied().collect()
            }
            Unary::Prefixes => {
                return self.has_any(
                    &Regex::Concat(vec![Regex::word(word), anything]).to_nfa(meter)?,
                    reach,
                    meter,
                );
            }
            Unary::Suffixes => {
                return self.has_any(
                    &Regex::Concat(vec![anything, Regex::word(word)]).to_nfa(meter)?,
                    reach,
                    meter,
                );
            }
            Unary::Image(images) => {
                return self.has_any(
                    &preimage(&Regex::word(word).to_nfa(meter)?, images, meter)?,
                    reach,
                    meter,
                );
            }
        };
        self.contains(&source, reach, meter)
    }

    fn has_any(&self, candidates: &Nfa, reach: usize, meter: &Meter) -> Answer {
        let possible = intersection(candidates, &self.bounds(1, meter)?.upper, meter)?;
        let (mut words, mut best) = (Words::new(&possible, None, meter)?, Truth::False);
        for _ in 0..16 << reach.min(16) {
            let Some(word) = words.next_word()? else {
                return Ok(best);
            };
            best = best.or(self.contains(&word, reach, meter)?);
            if best == Truth::True {
                break;
            }
        }
        Ok(best.or(Truth::Unknown))
    }
}

/// Whether a path through the graph reads the word.
fn walks(
    nfa: &Nfa,
    edges: &[(State, Set, State)],
    word: &[Symbol],
    reach: usize,
    meter: &Meter,
) -> Answer {
    let mut lease = meter.lease();
    lease.hold((word.len() + 1).saturating_mul(nfa.state_count()))?;
    let mut reached = vec![vec![Truth::False; nfa.state_count()]; word.len() + 1];
    let mut pending: Vec<(usize, State, Truth)> = nfa
        .starts()
        .iter()
        .map(|&start| (0, start, Truth::True))
        .collect();
    while let Some((at, state, truth)) = pending.pop() {
        if truth <= reached[at][state.index()] {
            continue;
        }
        reached[at][state.index()] = truth;
        meter.spend(20 + edges.len() + nfa.moves(state).len())?;
        pending.extend(
            nfa.epsilon_moves(state)
                .iter()
                .map(|step| (at, step.target, truth)),
        );
        if let Some(&letter) = word.get(at) {
            pending.extend(
                nfa.moves_on(state, letter)
                    .iter()
                    .map(|step| (at + 1, step.target, truth)),
            );
        }
        for (_, label, to) in edges.iter().filter(|(from, ..)| *from == state) {
            for end in at..=word.len() {
                pending.push((
                    end,
                    *to,
                    truth.and(label.contains(&word[at..end], reach, meter)?),
                ));
            }
        }
    }
    Ok(nfa
        .accepting_states()
        .map(|state| reached[word.len()][state.index()])
        .fold(Truth::False, Truth::or))
}
