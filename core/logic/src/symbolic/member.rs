//! That a template's word is in a set.

use super::{Built, Piece, Template, guarded};
use crate::Truth;
use crate::arithmetic::{Formula, Polynomial, Solver};
use crate::set::{Binary, Kind, Set, Unary};
use fa_automata::{Dfa, Nfa, State, Symbol, closure};
use fa_base::deep;
use rustc_hash::FxHashMap;

/// How many factors of a repeated set a word is cut into.
const MOST_EDGES: usize = 2;

/// An automaton with only ε-moves, and more moves that read the words of sets.
type Graph<'g> = (&'g Nfa, &'g [(State, Set, State)]);

impl Solver<'_> {
    /// Wherever no exponent is negative.
    pub(crate) fn member(&self, set: &Set, word: &Template) -> Built {
        self.meter.spend(200)?;
        if let Some(dfa) = set.automaton_at_hand(self.meter)? {
            return self.accepted(&dfa, word);
        }
        deep(|| match set.kind() {
            Kind::Described(described) => self.described(described, word),
            Kind::Unary(Unary::Reverse, inner) => self.member(inner, &word.reversed()),
            Kind::Unary(Unary::After(prefix), inner) => {
                self.member(inner, &Template::word(prefix).then(word.pieces()))
            }
            Kind::Unary(Unary::Preimage(images), inner) => {
                let (image, has_image) = word.mapped(images);
                guarded(has_image, || self.member(inner, &image))
            }
            Kind::Binary(Binary::Union, left, right) => Ok(Formula::or([
                self.member(left, word)?,
                self.member(right, word)?,
            ])),
            Kind::Binary(Binary::Intersection, left, right) => {
                guarded(self.member(left, word)?, || self.member(right, word))
            }
            Kind::Binary(Binary::Difference, left, right) => {
                guarded(self.member(left, word)?, || {
                    Ok(self.member(right, word)?.negated())
                })
            }
            Kind::Binary(Binary::Concat, left, right) => self.some_cut(word, &mut |front, back| {
                guarded(self.member(left, &front)?, || self.member(right, &back))
            }),
            Kind::Graph(nfa, edges)
                if nfa
                    .all_moves()
                    .all(|(_, step)| step.symbol == Symbol::EPSILON) =>
            {
                let walks = self.walks((nfa, edges), nfa.starts(), word, MOST_EDGES)?;
                Ok(Formula::and([
                    walks,
                    self.accepted(&set.bounds(1, self.meter)?.upper, word)?,
                ]))
            }
            Kind::Regular(_) | Kind::Graph(..) => self.within_bounds(set, word),
            Kind::Unary(Unary::Prefixes | Unary::Suffixes | Unary::Image(_), _) => {
                self.within_bounds(set, word)
            }
            Kind::Binary(Binary::Shuffle | Binary::LeftQuotient | Binary::RightQuotient, ..) => {
                self.within_bounds(set, word)
            }
        })
    }

    fn within_bounds(&self, set: &Set, word: &Template) -> Built {
        let bounds = set.bounds(1, self.meter)?;
        let perhaps = Formula::and([self.accepted(&bounds.upper, word)?, Formula::UNKNOWN]);
        Ok(Formula::or([self.accepted(&bounds.lower, word)?, perhaps]))
    }

    /// That a path from `starts` reads the word. What takes more than `most_edges` that read something is unknown.
    fn walks(&self, graph: Graph, starts: &[State], word: &Template, most_edges: usize) -> Built {
        let (nfa, edges) = graph;
        let mut reached = closure(nfa, starts);
        loop {
            self.meter
                .spend(20 * (nfa.size() + edges.len() * reached.len()))?;
            let mut more = reached.clone();
            for (_, label, to) in edges
                .iter()
                .filter(|(from, _, to)| reached.contains(from) && !reached.contains(to))
            {
                match label.contains(&[], 1, self.meter)? {
                    Truth::True => more.push(*to),
                    Truth::False => {}
                    Truth::Unknown => return Ok(Formula::UNKNOWN),
                }
            }
            if more.len() == reached.len() {
                break;
            }
            reached = closure(nfa, &more);
        }
        let may_end = reached.iter().any(|&state| nfa.is_accepting(state));
        let mut cases = vec![Formula::and([word.length().is_zero(), may_end.into()])];
        for (_, label, to) in edges.iter().filter(|(from, ..)| reached.contains(from)) {
            if most_edges == 0 {
                cases.push(Formula::and([
                    word.length().exceeds(&0.into()),
                    Formula::UNKNOWN,
                ]));
                break;
            }
            cases.push(self.some_cut(word, &mut |front, back| {
                let is_read = guarded(front.length().exceeds(&0.into()), || {
                    self.member(label, &front)
                })?;
                guarded(is_read, || self.walks(graph, &[*to], &back, most_edges - 1))
            })?);
        }
        Ok(Formula::or(cases))
    }

    /// That the word can be cut in two so that `holds` does.
    pub(super) fn some_cut(
        &self,
        word: &Template,
        holds: &mut dyn FnMut(Template, Template) -> Built,
    ) -> Built {
        let (copies, mut cases) = (self.fresh(), Vec::new());
        self.meter.spend(
            100 * word.pieces().len()
                * word
                    .pieces()
                    .iter()
                    .map(|piece| piece.as_power().0.len())
                    .sum::<usize>(),
        )?;
        for split in word.cuts(copies) {
            cases.push(self.exists(
                copies,
                guarded(split.guard, || holds(split.left, split.right))?,
            )?);
        }
        Ok(Formula::or(cases))
    }

    pub(super) fn accepted(&self, dfa: &Dfa, word: &Template) -> Built {
        self.run(dfa, dfa.start(), word.pieces(), &mut FxHashMap::default())
    }

    /// `known` has the answers so far, by state and by the number of pieces left.
    fn run(
        &self,
        dfa: &Dfa,
        mut state: State,
        mut pieces: &[Piece],
        known: &mut FxHashMap<(State, usize), Formula>,
    ) -> Built {
        self.meter.spend(40 + 4 * pieces.len())?;
        while let [Piece::Letter(letter), rest @ ..] = pieces {
            (state, pieces) = (dfa.next(state, *letter), rest);
        }
        if state == State::DEAD {
            return Ok(Formula::FALSE);
        }
        let [Piece::Power(base, exponent), rest @ ..] = pieces else {
            return Ok(dfa.is_accepting(state).into());
        };
        if let Some(found) = known.get(&(state, pieces.len())) {
            return Ok(found.clone());
        }
        // The states after 0, 1, 2, … copies run into a cycle.
        let (mut after, mut places, mut next) = (Vec::new(), FxHashMap::default(), state);
        while !places.contains_key(&next) {
            places.insert(next, after.len());
            after.push(deep(|| self.run(dfa, next, rest, known))?);
            self.meter
                .spend(4 * base.len() + after[after.len() - 1].steps())?;
            next = base
                .iter()
                .fold(next, |state, &letter| dfa.next(state, letter));
        }
        let found = by_count(exponent, &after, places[&next]);
        known.insert((state, pieces.len()), found.clone());
        Ok(found)
    }
}

/// The formula that a count picks from a list, which repeats for ever from `cycle_start` on.
fn by_count(count: &Polynomial, formulas: &[Formula], cycle_start: usize) -> Formula {
    let (tail, cycle) = formulas.split_at(cycle_start);
    let is_period = |&period: &usize| {
        cycle.len().is_multiple_of(period) && cycle[period..] == cycle[..cycle.len() - period]
    };
    let cycle = &cycle[..(1..cycle.len()).find(is_period).unwrap_or(cycle.len())];
    // The cycle is rolled back over as much of the tail as it matches.
    let matched = tail
        .iter()
        .rev()
        .zip(cycle.iter().rev().cycle())
        .take_while(|(own, same)| own == same)
        .count();
    let (mut cases, mut first) = (Vec::new(), 0);
    for run in tail[..cycle_start - matched].chunk_by(Formula::eq) {
        let (low, high) = (
            Polynomial::count(first),
            Polynomial::count(first + run.len() - 1),
        );
        let is_in_run = match first {
            _ if run.len() == 1 => count.equals(&low),
            0 => high.at_least(count),
            _ => Formula::and([count.at_least(&low), high.at_least(count)]),
        };
        cases.push(Formula::and([is_in_run, run[0].clone()]));
        first += run.len();
    }
    let is_past_tail = if first == 0 {
        Formula::TRUE
    } else {
        count.at_least(&Polynomial::count(first))
    };
    let turns = cycle.iter().enumerate().map(|(offset, formula)| {
        Formula::and([
            (count - &Polynomial::count(cycle_start + offset)).is_multiple_of(cycle.len() as i64),
            formula.clone(),
        ])
    });
    cases.push(Formula::and([is_past_tail, Formula::or(turns)]));
    Formula::or(cases)
}
