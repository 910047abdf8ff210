//! Holds each construction to its definition on small random automata.

use super::*;
use crate::testing::*;
use fastrand::Rng;
use std::time::Duration;

/// Moore's algorithm as a textbook gives it, with an explicit trap as the last state.
fn plain_blocks(dfa: &Dfa, width: usize) -> Vec<usize> {
    let count = dfa.state_count();
    let mut blocks: Vec<usize> = dfa
        .states()
        .map(|state| usize::from(dfa.is_accepting(state)))
        .chain([0])
        .collect();
    for _ in 0..=count {
        let block_after =
            |state, symbol| blocks[dfa.next(state, Symbol::new(symbol)).index().min(count)];
        let states = dfa.states().chain([State::DEAD]).zip(&blocks);
        let rows: Vec<Vec<usize>> = states
            .map(|(state, &own)| {
                (0..width)
                    .map(|symbol| block_after(state, symbol))
                    .chain([own])
                    .collect()
            })
            .collect();
        blocks = rows
            .iter()
            .map(|row| rows.iter().position(|other| other == row).unwrap())
            .collect();
    }
    blocks
}

fn assert_same_partition(dfa: &Dfa, plain: &[usize], blocks: &Blocks, way: &str) {
    let states: Vec<State> = dfa.states().chain([State::DEAD]).collect();
    for (i, &p) in states.iter().enumerate() {
        for (j, &q) in states.iter().enumerate() {
            assert_eq!(
                blocks.of(p) == blocks.of(q),
                plain[i] == plain[j],
                "{way}: {dfa:?}"
            );
        }
    }
}

#[test]
fn hashing_and_hopcroft_both_agree_with_moore() {
    let (mut random, meters) = (Rng::with_seed(2), construction_meters());
    for round in 0..600 {
        // With one symbol the automaton is a long lasso, which outlasts the rounds of hashing.
        let width = 1 + round % 3;
        let count = random.usize(1..if width == 1 { 40 } else { 12 });
        let dfa = random_dfa(&mut random, count, width, round % 5);
        let plain = plain_blocks(&dfa, width);
        for (name, meter) in &meters {
            assert_same_partition(&dfa, &plain, &equivalent_states(&dfa, meter).unwrap(), name);
        }
        let by_acceptance = Blocks(
            dfa.states()
                .map(|state| 1 + u32::from(dfa.is_accepting(state)))
                .collect(),
        );
        let refined = hopcroft::refine(&dfa, by_acceptance, &unlimited_meter()).unwrap();
        assert_same_partition(&dfa, &plain, &refined, "from acceptance");
    }
}

#[test]
fn a_long_cycle_is_minimized_past_the_rounds_of_hashing() {
    let mut builder = NfaBuilder::default();
    builder.add_start(State::new(0));
    for index in 0..300 {
        let state = builder.state(index);
        builder.set_accepting(state, index % 100 == 99);
        builder.add_move(state, Symbol::new(0), State::new((index + 1) % 300));
    }
    assert_eq!(
        minimal(&builder.build(), &unlimited_meter())
            .unwrap()
            .state_count(),
        100
    );
}

/// The same language with idle states added, so that its sets are kept in more words, or as lists.
fn padded(nfa: &Nfa, states: usize) -> Nfa {
    let (mut builder, start, end) = NfaBuilder::with_ends();
    builder.state(states);
    builder.lay(nfa, &[], start, end);
    builder.build()
}

#[test]
fn conversions_keep_the_language() {
    let (mut random, meter) = (Rng::with_seed(3), unlimited_meter());
    for round in 0..300 {
        let width = if round % 4 == 0 { 5 } else { 2 };
        let nfa = random_nfa(&mut random, if width == 5 { 2 } else { 5 }, width);
        let plain = without_epsilon(&nfa, &meter).unwrap();
        let smallest = minimal(&nfa, &meter).unwrap();
        let complete = smallest.completed(width, &meter).unwrap();
        assert!(
            !plain.has_epsilon()
                && complete.is_complete(width)
                && complete.state_count() == smallest.complete_size(width)
        );
        assert_eq!(
            minimal(&padded(&nfa, [30, 100, 250, 400, 600][round % 5]), &meter).unwrap(),
            smallest
        );
        let forms = [
            Simulation::of(&plain, &meter)
                .unwrap()
                .reduce(&plain, &meter)
                .unwrap(),
            determinize(&nfa, &meter).unwrap().into_nfa(),
            determinize_with_sets(&nfa, &meter).unwrap().0.into_nfa(),
            trimmed(&nfa),
            plain,
            smallest.into_nfa(),
            complete.into_nfa(),
        ];
        for word in all_words(width, if width == 5 { 3 } else { 6 }) {
            assert!(
                forms
                    .iter()
                    .all(|form| accepts(form, &word) == accepts(&nfa, &word)),
                "{nfa:?} {word:?}"
            );
        }
    }
}

#[test]
fn every_way_to_determinize_and_minimize_agrees_with_the_twin() {
    let (mut random, meters) = (Rng::with_seed(34), construction_meters());
    let mut corpus: Vec<(Nfa, usize)> = SIZES_AT_BOUNDARIES
        .map(|states| (random_ring(&mut random, states), 2))
        .into();
    for round in 0..200 {
        // With few states and many symbols, some symbols behave alike.
        let (most_states, width) = [(8, 1), (8, 2), (5, 3), (2, 6)][round % 4];
        corpus.push((random_nfa(&mut random, most_states, width), width));
    }
    for (nfa, width) in corpus {
        let plain = PlainDfa::of(&nfa, width);
        let is_same = |dfa: &Dfa| {
            PlainDfa::of(dfa, width)
                .combined(&plain, |a, b| a != b)
                .is_empty()
        };
        let smallest = minimal(&nfa, &unlimited_meter()).unwrap();
        assert!(
            is_same(&smallest) && smallest.complete_size(width) == plain.index(),
            "{nfa:?}"
        );
        for (name, meter) in &meters {
            let dfa = determinize(&nfa, meter).unwrap();
            assert!(dfa.is_deterministic() && is_same(&dfa), "{name}: {nfa:?}");
            assert_eq!(minimal(&nfa, meter).unwrap(), smallest, "{name}: {nfa:?}");
        }
    }
}

#[test]
fn the_sets_that_a_reader_is_shown_are_whole_closures() {
    let (mut random, meters) = (Rng::with_seed(37), construction_meters());
    for _ in 0..100 {
        let nfa = random_nfa(&mut random, 8, 2);
        let targets = |set: &[State], symbol| -> Vec<State> {
            set.iter()
                .flat_map(|&state| nfa.moves_on(state, symbol))
                .map(|step| step.target)
                .collect()
        };
        let closure = |mut set: Vec<State>| {
            for _ in nfa.states() {
                set.extend(targets(&set, Symbol::EPSILON));
                set.sort_unstable();
                set.dedup();
            }
            set
        };
        for (name, meter) in &meters {
            let (dfa, sets) = determinize_with_sets(&nfa, meter).unwrap();
            assert_eq!(
                sets[dfa.start().index()],
                closure(nfa.starts().to_vec()),
                "{name}: {nfa:?}"
            );
            for (source, step) in dfa.all_moves() {
                let expected = closure(targets(&sets[source.index()], step.symbol));
                assert_eq!(sets[step.target.index()], expected, "{name}: {nfa:?}");
            }
        }
    }
}

/// For each state, those that simulate it: what is left when no pair goes against the definition.
fn plain_simulation(nfa: &Nfa) -> Vec<Vec<State>> {
    let row = |small| {
        nfa.states()
            .map(|large| !nfa.is_accepting(small) || nfa.is_accepting(large))
            .collect()
    };
    let mut related: Vec<Vec<bool>> = nfa.states().map(row).collect();
    loop {
        let before = related.clone();
        for small in nfa.states().rev() {
            for large in nfa.states() {
                let is_matched = |step: &Move| {
                    let answers = nfa.moves_on(large, step.symbol);
                    answers
                        .iter()
                        .any(|other| related[step.target.index()][other.target.index()])
                };
                if related[small.index()][large.index()] && !nfa.moves(small).iter().all(is_matched)
                {
                    related[small.index()][large.index()] = false;
                }
            }
        }
        if related == before {
            return related
                .iter()
                .map(|row| nfa.states().filter(|large| row[large.index()]).collect())
                .collect();
        }
    }
}

#[test]
fn simulation_agrees_with_its_definition() {
    let (mut random, meter) = (Rng::with_seed(4), unlimited_meter());
    let mut corpus: Vec<Nfa> = (0..300)
        .map(|round| random_nfa(&mut random, 6 + round % 10, 2))
        .collect();
    for states in [12, 32, 36, 64, 68] {
        // Beside a copy that lacks one move, many states simulate another, and many just fail to.
        let ring = random_ring(&mut random, states);
        let (mut builder, start, end) = NfaBuilder::with_ends();
        builder.lay(&without_one_move(&mut random, &ring), &[], start, end);
        builder.lay(&ring, &[], start, end);
        corpus.extend([ring, builder.build()]);
    }
    for nfa in corpus {
        let nfa = without_epsilon(&nfa, &meter).unwrap();
        let simulation = Simulation::of(&nfa, &meter).unwrap();
        for (small, above) in nfa.states().zip(plain_simulation(&nfa)) {
            assert_eq!(
                simulation.above(small).collect::<Vec<_>>(),
                above,
                "{nfa:?}"
            );
            assert!(
                nfa.states()
                    .all(|large| simulation.simulates(large, small) == above.contains(&large)),
                "{nfa:?}"
            );
        }
        let reduced = PlainDfa::of(&simulation.reduce(&nfa, &meter).unwrap(), 2);
        assert!(
            reduced
                .combined(&PlainDfa::of(&nfa, 2), |a, b| a != b)
                .is_empty(),
            "{nfa:?}"
        );
    }
}

type Definition<'a> = &'a dyn Fn(&Word) -> bool;

#[test]
fn operations_agree_with_their_definitions() {
    let (mut random, meter) = (Rng::with_seed(5), &unlimited_meter());
    // With two states on each side, any gap that can be bridged is bridged by a word of three symbols.
    let (words, gaps) = (all_words(2, 4), all_words(2, 3));
    for _ in 0..150 {
        let (a, b) = (
            &random_nfa(&mut random, 2, 2),
            &random_nfa(&mut random, 2, 2),
        );
        let joined = |x: &Word, y: &Word| accepts(a, &[&x[..], y].concat());
        let is_shuffled = |word: &Word| {
            let part = |mask: usize, side| {
                (0..word.len())
                    .filter(|at| mask >> at & 1 == side)
                    .map(|at| word[at])
                    .collect::<Word>()
            };
            (0..1 << word.len())
                .any(|mask| accepts(a, &part(mask, 0)) && accepts(b, &part(mask, 1)))
        };
        let definitions: [(Nfa, Definition); 9] = [
            (intersection(a, b, meter).unwrap(), &|word| {
                accepts(a, word) && accepts(b, word)
            }),
            (difference(a, b, meter).unwrap(), &|word| {
                accepts(a, word) && !accepts(b, word)
            }),
            (complement(a, 2, meter).unwrap(), &|word| !accepts(a, word)),
            (a.reversed(), &|word| {
                accepts(a, &word.iter().rev().copied().collect::<Word>())
            }),
            (prefixes(a), &|word| {
                gaps.iter().any(|gap| joined(word, gap))
            }),
            (suffixes(a), &|word| {
                gaps.iter().any(|gap| joined(gap, word))
            }),
            (left_quotient(a, b, meter).unwrap(), &|word| {
                gaps.iter().any(|gap| accepts(b, gap) && joined(gap, word))
            }),
            (right_quotient(a, b, meter).unwrap(), &|word| {
                gaps.iter().any(|gap| accepts(b, gap) && joined(word, gap))
            }),
            (shuffle(a, b, meter).unwrap(), &is_shuffled),
        ];
        for (number, (built, is_member)) in definitions.iter().enumerate() {
            assert!(
                words
                    .iter()
                    .all(|word| accepts(built, word) == is_member(word)),
                "operation {number}: {a:?} {b:?}"
            );
        }
    }
}

#[test]
fn a_budget_stops_the_work_and_says_why() {
    // The 30th symbol from the end is the first one.
    let mut builder = NfaBuilder::from(&Nfa::universal(2).with_accepting(|_| false));
    for index in 0..30 {
        let next = builder.add_state();
        for symbol in 0..if index == 0 { 1 } else { 2 } {
            builder.add_move(State::new(index), Symbol::new(symbol), next);
        }
    }
    builder.set_accepting(State::new(30), true);
    let nfa = builder.build();
    assert_eq!(
        determinize(&nfa, &Meter::new(&Budget::new(Duration::MAX, 1 << 20))),
        Err(Stopped::Memory(1 << 20))
    );
    assert_eq!(
        determinize(&nfa, &Meter::new(&Budget::new(Duration::ZERO, usize::MAX))),
        Err(Stopped::Time(Duration::ZERO))
    );
    let budget = unlimited();
    let meter = Meter::new(&budget);
    assert_eq!(meter.within(1000, || determinize(&nfa, &meter)), Ok(None));
    budget.renewed().cancel();
    assert_eq!(determinize(&nfa, &meter), Err(Stopped::Cancelled));
}
