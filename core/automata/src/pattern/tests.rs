use super::node::{EmptyRound, Greed, Look, Node, Pattern};
use crate::chars::CharSet;
use crate::testing::{accepts, all_words, unlimited_meter};
use crate::{Alphabet, Symbol};
use fa_base::{Count, Mode};
use fastrand::Rng;
use std::collections::BTreeSet;

fn random_node(random: &mut Rng, depth: usize) -> Node {
    let parts = |random: &mut Rng| {
        (0..random.usize(..4))
            .map(|_| random_node(random, depth - 1))
            .collect()
    };
    match random.usize(..if depth == 0 { 2 } else { 12 }) {
        0 | 1 => Node::Set(match random.usize(..6) {
            0 => CharSet::all(),
            1 => CharSet::one(0xd83du32),
            2 => CharSet::one('a').complement(),
            3 => CharSet::one('\n'),
            _ => CharSet::one('a'),
        }),
        2 => [Node::start(), Node::end(), Node::end_or_last_line_end()][random.usize(..3)].clone(),
        3 | 4 => Node::Concat(parts(random)),
        5 => Node::Union(parts(random)),
        6 | 7 => {
            let counts = [
                Count::STAR,
                Count::PLUS,
                Count {
                    min: 1,
                    max: Some(2),
                },
                Count {
                    min: 0,
                    max: Some(2),
                },
            ];
            let greed = random.choice([Greed::Greedy, Greed::Lazy]).unwrap();
            Node::Repeat(
                Box::new(random_node(random, depth - 1)),
                random.choice(counts).unwrap(),
                greed,
            )
        }
        8 | 9 => {
            let rule = random
                .choice([
                    EmptyRound::EndsAnyRepetition,
                    EmptyRound::EndsEndlessRepetition,
                ])
                .unwrap();
            random_node(random, depth).atomic(rule)
        }
        _ => Node::Look(Box::new(Look {
            is_behind: random.bool(),
            is_negated: random.bool(),
            inner: random_node(random, depth - 1),
        })),
    }
}

/// Where its matches from these places end, by the definition of each operator.
fn ends(node: &Node, text: &[u32], from: &BTreeSet<usize>) -> BTreeSet<usize> {
    match node {
        Node::Set(set) => from
            .iter()
            .filter(|&&at| text.get(at).is_some_and(|&unit| set.contains(unit)))
            .map(|at| at + 1)
            .collect(),
        Node::Concat(parts) => parts
            .iter()
            .fold(from.clone(), |places, part| ends(part, text, &places)),
        Node::Union(parts) => parts
            .iter()
            .flat_map(|part| ends(part, text, from))
            .collect(),
        Node::Repeat(inner, count, _) => {
            let rounds =
                std::iter::successors(Some(from.clone()), |places| Some(ends(inner, text, places)));
            rounds
                .take(count.max.map_or(text.len() + 1, |max| max as usize) + 1)
                .skip(count.min as usize)
                .flatten()
                .collect()
        }
        Node::Look(look) => {
            let holds = |at: usize| match look.is_behind {
                true => ends(&look.inner, text, &(0..=at).collect()).contains(&at),
                false => !ends(&look.inner, text, &[at].into()).is_empty(),
            };
            from.iter()
                .copied()
                .filter(|&at| holds(at) != look.is_negated)
                .collect()
        }
        Node::Atomic(group) => from
            .iter()
            .filter_map(|&at| {
                ends_in_order(&group.inner, text, at, group.empty_round)
                    .first()
                    .copied()
            })
            .collect(),
    }
}

/// Where its matches from one place end, in the order in which backtracking finds them.
fn ends_in_order(node: &Node, text: &[u32], at: usize, rule: EmptyRound) -> Vec<usize> {
    let all: Vec<usize> = match node {
        Node::Set(_) | Node::Look(_) | Node::Atomic(_) => {
            ends(node, text, &[at].into()).into_iter().collect()
        }
        Node::Concat(parts) => parts.iter().fold(vec![at], |places, part| {
            places
                .into_iter()
                .flat_map(|place| ends_in_order(part, text, place, rule))
                .collect()
        }),
        Node::Union(parts) => parts
            .iter()
            .flat_map(|part| ends_in_order(part, text, at, rule))
            .collect(),
        Node::Repeat(_, count, _) if count.max == Some(0) => vec![at],
        Node::Repeat(inner, count, greed) => {
            let fewer = Count {
                min: count.min.saturating_sub(1),
                max: count.max.map(|max| max - 1),
            };
            let rest = Node::Repeat(inner.clone(), fewer, *greed);
            let ends_if_empty =
                count.min == 0 && (count.max.is_none() || rule == EmptyRound::EndsAnyRepetition);
            let go_on = |end| {
                if end == at && ends_if_empty {
                    vec![at]
                } else {
                    ends_in_order(&rest, text, end, rule)
                }
            };

            let mut places: Vec<usize> = ends_in_order(inner, text, at, rule)
                .into_iter()
                .flat_map(go_on)
                .collect();
            match greed {
                _ if count.min > 0 => {}
                Greed::Greedy => places.push(at),
                Greed::Lazy => places.insert(0, at),
            }
            places
        }
    };
    let mut seen = BTreeSet::new();
    all.into_iter().filter(|&end| seen.insert(end)).collect()
}

#[test]
fn the_automaton_and_the_plain_form_agree_with_the_definition() {
    let (mut random, meter) = (Rng::with_seed(1), unlimited_meter());
    let alphabet: Alphabet = ["a", "\n", "😀"].into_iter().collect();
    for round in 0..800 {
        let mode = [Mode::Whole, Mode::Match, Mode::Search][round % 3];
        let pattern = Pattern {
            node: random_node(&mut random, 3),
            mode,
            reads_halves: round % 2 == 0,
        };
        let plain = Pattern {
            node: pattern.as_whole(),
            mode: Mode::Whole,
            ..pattern
        };
        let automata = [&pattern, &plain].map(|own| own.to_nfa(&alphabet, 3, &meter).unwrap());
        for word in all_words(3, 4) {
            let text: String = word
                .iter()
                .map(|&symbol: &Symbol| alphabet.name(symbol))
                .collect();
            let units: Vec<u32> = if pattern.reads_halves {
                text.encode_utf16().map(u32::from).collect()
            } else {
                text.chars().map(u32::from).collect()
            };
            let found = ends(
                &pattern.node,
                &units,
                &(0..=if mode == Mode::Search { units.len() } else { 0 }).collect(),
            );
            let matches = if mode == Mode::Whole {
                found.contains(&units.len())
            } else {
                !found.is_empty()
            };
            assert_eq!(
                automata.each_ref().map(|nfa| accepts(nfa, &word)),
                [matches; 2],
                "{pattern:?} on {text:?}"
            );
        }
    }
}
