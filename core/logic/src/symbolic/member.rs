//! That a template's word is in a set, by the meaning of each operation.

use super::{Built, Template, guarded};
use crate::Truth;
use crate::arithmetic::{Formula, Solver};
use crate::set::{Binary, Kind, Set, Unary};
use fa_automata::{Nfa, State, Stopped, Symbol, closure};
use fa_base::deep;

/// How many factors of a repeated set a word is cut into.
const MOST_EDGES: usize = 2;

/// An automaton with only ε-moves, and more moves that read the words of sets. A star is one.
#[derive(Clone, Copy)]
struct Graph<'g> {
    nfa: &'g Nfa,
    edges: &'g [(State, Set, State)],
}

impl Solver<'_> {
    /// That the word is in the set. The formula is right wherever no exponent is negative.
    pub(crate) fn member(&self, set: &Set, word: &Template) -> Built {
        self.meter.spend(200)?;
        if let Some(dfa) = set.automaton_at_hand(self.meter)? {
            return self.accepted(&dfa, word);
        }

        deep(|| match set.kind() {
            Kind::Described(described) => self.described(described, word),

            Kind::Unary(Unary::Reverse, inner) => self.member(inner, &word.reversed()),
            Kind::Unary(Unary::After(prefix), inner) => {
                let completed = Template::word(prefix).then(word.pieces());
                self.member(inner, &completed)
            }
            Kind::Unary(Unary::Preimage(images), inner) => {
                let (image, has_image) = word.mapped(images);
                guarded(has_image, || self.member(inner, &image))
            }

            Kind::Binary(Binary::Union, left, right) => {
                let in_left = self.member(left, word)?;
                let in_right = self.member(right, word)?;
                Ok(Formula::or([in_left, in_right]))
            }
            Kind::Binary(Binary::Intersection, left, right) => {
                let in_left = self.member(left, word)?;
                guarded(in_left, || self.member(right, word))
            }
            Kind::Binary(Binary::Difference, left, right) => {
                let in_left = self.member(left, word)?;
                guarded(in_left, || Ok(self.member(right, word)?.negated()))
            }
            Kind::Binary(Binary::Concat, left, right) => self.some_cut(word, &mut |front, back| {
                let front_in_left = self.member(left, &front)?;
                guarded(front_in_left, || self.member(right, &back))
            }),

            Kind::Graph(nfa, edges) if has_only_epsilon_moves(nfa) => {
                let walks = self.walks(Graph { nfa, edges }, nfa.starts(), word, MOST_EDGES)?;

                // Long walks are unknown, but the upper automaton may still rule the word out.
                let upper = set.bounds(1, self.meter)?.upper;
                Ok(Formula::and([walks, self.accepted(&upper, word)?]))
            }

            Kind::Regular(_)
            | Kind::Graph(..)
            | Kind::Unary(Unary::Prefixes | Unary::Suffixes | Unary::Image(_), _)
            | Kind::Binary(Binary::Shuffle | Binary::LeftQuotient | Binary::RightQuotient, ..) => {
                self.within_bounds(set, word)
            }
        })
    }

    /// True for the words of the lower automaton, and unknown for the rest of the upper one's.
    fn within_bounds(&self, set: &Set, word: &Template) -> Built {
        let bounds = set.bounds(1, self.meter)?;
        let perhaps = Formula::and([self.accepted(&bounds.upper, word)?, Formula::UNKNOWN]);
        let surely = self.accepted(&bounds.lower, word)?;
        Ok(Formula::or([surely, perhaps]))
    }

    /// That a path from `starts` reads the word. What takes more than `most_edges` edges that read
    /// something is unknown.
    fn walks(&self, graph: Graph, starts: &[State], word: &Template, most_edges: usize) -> Built {
        let Some(reached) = self.reached_by_epsilon(graph, starts)? else {
            return Ok(Formula::UNKNOWN);
        };

        // The path may end here.
        let may_end = reached.iter().any(|&state| graph.nfa.is_accepting(state));
        let mut cases = vec![Formula::and([word.length().is_zero(), may_end.into()])];

        // Or an edge reads a front that is not empty, and the path goes on with the back.
        for (from, label, to) in graph.edges {
            if !reached.contains(from) {
                continue;
            }
            if most_edges == 0 {
                cases.push(Formula::and([has_letters(word), Formula::UNKNOWN]));
                break;
            }

            cases.push(self.some_cut(word, &mut |front, back| {
                let is_read = guarded(has_letters(&front), || self.member(label, &front))?;
                guarded(is_read, || self.walks(graph, &[*to], &back, most_edges - 1))
            })?);
        }
        Ok(Formula::or(cases))
    }

    /// The states that are reached by ε-moves, and by edges whose sets have ε. `None` if that is
    /// not known of one of those sets.
    fn reached_by_epsilon(
        &self,
        Graph { nfa, edges }: Graph,
        starts: &[State],
    ) -> Result<Option<Vec<State>>, Stopped> {
        let mut reached = closure(nfa, starts);
        loop {
            self.meter
                .spend(20 * (nfa.size() + edges.len() * reached.len()))?;

            let mut more = reached.clone();
            for (from, label, to) in edges {
                if !reached.contains(from) || reached.contains(to) {
                    continue;
                }
                match label.contains(&[], 1, self.meter)? {
                    Truth::True => more.push(*to),
                    Truth::False => {}
                    Truth::Unknown => return Ok(None),
                }
            }

            if more.len() == reached.len() {
                return Ok(Some(reached));
            }
            reached = closure(nfa, &more);
        }
    }
}

fn has_only_epsilon_moves(nfa: &Nfa) -> bool {
    nfa.all_moves()
        .all(|(_, step)| step.symbol == Symbol::EPSILON)
}

fn has_letters(word: &Template) -> Formula {
    word.length().exceeds(&0.into())
}
