//! Holds each construction to its definition on small random automata.

use super::*;
use crate::testing::{
    PlainDfa, SIZES_AT_BOUNDARIES, accepts, all_words, construction_meters, random_dfa, random_nfa,
    random_ring, unlimited, unlimited_meter, without_one_move,
};
use fastrand::Rng;
use std::time::Duration;

fn have_same_language(one: &PlainDfa, other: &PlainDfa) -> bool {
    one.combined(other, |a, b| a != b).is_empty()
}

/// Moore's algorithm as a textbook gives it, with an explicit trap as the last state.
fn plain_blocks(dfa: &Dfa, width: usize) -> Vec<usize> {
    let trap = dfa.state_count();
    let acceptance = dfa.states().map(|state| dfa.is_accepting(state));
    let mut blocks: Vec<usize> = acceptance.chain([false]).map(usize::from).collect();

    for _ in 0..=trap {
        // A state's signature is its own block, and those of its targets.
        let mut signatures = Vec::new();
        for (state, &own) in dfa.states().chain([State::DEAD]).zip(&blocks) {
            let mut signature = vec![own];
            for symbol in (0..width).map(Symbol::new) {
                let target = dfa.next(state, symbol).index().min(trap);
                signature.push(blocks[target]);
            }
            signatures.push(signature);
        }

        let first_with = |own| signatures.iter().position(|other| other == own).unwrap();
        blocks = signatures.iter().map(first_with).collect();
    }
    blocks
}

fn assert_same_partition(dfa: &Dfa, plain: &[usize], blocks: &Blocks, way: &str) {
    let states: Vec<State> = dfa.states().chain([State::DEAD]).collect();
    for (i, &one) in states.iter().enumerate() {
        for (j, &other) in states.iter().enumerate() {
            let share_a_block = blocks.of(one) == blocks.of(other);
            assert_eq!(share_a_block, plain[i] == plain[j], "{way}: {dfa:?}");
        }
    }
}

#[test]
fn hashing_and_hopcroft_both_agree_with_moore() {
    let mut random = Rng::with_seed(2);
    let meters = construction_meters();

    for round in 0..600 {
        // With one symbol the automaton is a long lasso, which outlasts the rounds of hashing.
        let width = 1 + round % 3;
        let count = random.usize(1..if width == 1 { 40 } else { 12 });
        let dfa = random_dfa(&mut random, count, width, round % 5);
        let plain = plain_blocks(&dfa, width);

        for (name, meter) in &meters {
            let blocks = equivalent_states(&dfa, meter).unwrap();
            assert_same_partition(&dfa, &plain, &blocks, name);
        }

        let by_acceptance = |state| 1 + u32::from(dfa.is_accepting(state));
        let coarse = Blocks(dfa.states().map(by_acceptance).collect());
        let refined = hopcroft::refine(&dfa, coarse, &unlimited_meter()).unwrap();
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

    let smallest = minimal(&builder.build(), &unlimited_meter()).unwrap();
    assert_eq!(smallest.state_count(), 100);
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
    let mut random = Rng::with_seed(3);
    let meter = unlimited_meter();

    for round in 0..300 {
        let is_wide = round % 4 == 0;
        let width = if is_wide { 5 } else { 2 };
        let most_states = if is_wide { 2 } else { 5 };
        let longest_word = if is_wide { 3 } else { 6 };
        let nfa = random_nfa(&mut random, most_states, width);

        let plain = without_epsilon(&nfa, &meter).unwrap();
        assert!(!plain.has_epsilon());

        let smallest = minimal(&nfa, &meter).unwrap();
        let large = padded(&nfa, [30, 100, 250, 400, 600][round % 5]);
        assert_eq!(minimal(&large, &meter).unwrap(), smallest);

        let complete = smallest.completed(width, &meter).unwrap();
        assert!(complete.is_complete(width));
        assert_eq!(complete.state_count(), smallest.complete_size(width));

        let simulation = Simulation::of(&plain, &meter).unwrap();
        let forms = [
            simulation.reduce(&plain, &meter).unwrap(),
            determinize(&nfa, &meter).unwrap().into_nfa(),
            determinize_with_sets(&nfa, &meter).unwrap().0.into_nfa(),
            trimmed(&nfa),
            plain,
            smallest.into_nfa(),
            complete.into_nfa(),
        ];
        for word in all_words(width, longest_word) {
            let expected = accepts(&nfa, &word);
            for form in &forms {
                assert_eq!(accepts(form, &word), expected, "{nfa:?} {word:?}");
            }
        }
    }
}

#[test]
fn every_way_to_determinize_and_minimize_agrees_with_the_twin() {
    let mut random = Rng::with_seed(34);
    let meters = construction_meters();

    // Each automaton with its width.
    let mut corpus: Vec<(Nfa, usize)> = Vec::new();
    for states in SIZES_AT_BOUNDARIES {
        corpus.push((random_ring(&mut random, states), 2));
    }
    for round in 0..200 {
        // With few states and many symbols, some symbols behave alike.
        let (most_states, width) = [(8, 1), (8, 2), (5, 3), (2, 6)][round % 4];
        corpus.push((random_nfa(&mut random, most_states, width), width));
    }

    for (nfa, width) in corpus {
        let plain = PlainDfa::of(&nfa, width);
        let is_same = |dfa: &Dfa| have_same_language(&PlainDfa::of(dfa, width), &plain);

        let smallest = minimal(&nfa, &unlimited_meter()).unwrap();
        assert!(is_same(&smallest), "{nfa:?}");
        assert_eq!(smallest.complete_size(width), plain.index(), "{nfa:?}");

        for (name, meter) in &meters {
            let dfa = determinize(&nfa, meter).unwrap();
            assert!(dfa.is_deterministic() && is_same(&dfa), "{name}: {nfa:?}");
            assert_eq!(minimal(&nfa, meter).unwrap(), smallest, "{name}: {nfa:?}");
        }
    }
}

fn plain_targets(nfa: &Nfa, set: &[State], symbol: Symbol) -> Vec<State> {
    let moves = set.iter().flat_map(|&state| nfa.moves_on(state, symbol));
    moves.map(|step| step.target).collect()
}

fn plain_closure(nfa: &Nfa, mut set: Vec<State>) -> Vec<State> {
    for _ in nfa.states() {
        set.extend(plain_targets(nfa, &set, Symbol::EPSILON));
        set.sort_unstable();
        set.dedup();
    }
    set
}

#[test]
fn the_sets_that_a_reader_is_shown_are_whole_closures() {
    let mut random = Rng::with_seed(37);
    let meters = construction_meters();

    for _ in 0..100 {
        let nfa = random_nfa(&mut random, 8, 2);
        for (name, meter) in &meters {
            let (dfa, sets) = determinize_with_sets(&nfa, meter).unwrap();

            let first_set = plain_closure(&nfa, nfa.starts().to_vec());
            assert_eq!(sets[dfa.start().index()], first_set, "{name}: {nfa:?}");

            for (source, step) in dfa.all_moves() {
                let targets = plain_targets(&nfa, &sets[source.index()], step.symbol);
                let expected = plain_closure(&nfa, targets);
                assert_eq!(sets[step.target.index()], expected, "{name}: {nfa:?}");
            }
        }
    }
}

/// For each state, those that simulate it: what is left when no pair goes against the definition.
fn plain_simulation(nfa: &Nfa) -> Vec<Vec<State>> {
    let mut related: Vec<Vec<bool>> = Vec::new();
    for small in nfa.states() {
        let accepts_as_much = |large| !nfa.is_accepting(small) || nfa.is_accepting(large);
        related.push(nfa.states().map(accepts_as_much).collect());
    }

    let mut has_changed = true;
    while has_changed {
        has_changed = false;
        for small in nfa.states().rev() {
            for large in nfa.states() {
                let has_answer = |step: &Move| {
                    let above_target = &related[step.target.index()];
                    let answers = nfa.moves_on(large, step.symbol);
                    answers
                        .iter()
                        .any(|other| above_target[other.target.index()])
                };
                let is_related = related[small.index()][large.index()];
                if is_related && !nfa.moves(small).iter().all(has_answer) {
                    related[small.index()][large.index()] = false;
                    has_changed = true;
                }
            }
        }
    }

    let members = |row: &Vec<bool>| nfa.states().filter(|large| row[large.index()]).collect();
    related.iter().map(members).collect()
}

#[test]
fn simulation_agrees_with_its_definition() {
    let mut random = Rng::with_seed(4);
    let meter = unlimited_meter();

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

        for (small, expected) in nfa.states().zip(plain_simulation(&nfa)) {
            let above: Vec<State> = simulation.above(small).collect();
            assert_eq!(above, expected, "{nfa:?}");

            for large in nfa.states() {
                let simulates = simulation.simulates(large, small);
                assert_eq!(simulates, expected.contains(&large), "{nfa:?}");
            }
        }

        let original = PlainDfa::of(&nfa, 2);
        let reduced = PlainDfa::of(&simulation.reduce(&nfa, &meter).unwrap(), 2);
        assert!(have_same_language(&reduced, &original), "{nfa:?}");
    }
}

/// Whether the symbols of `word` can be dealt into a word of `a` and a word of `b`.
fn is_shuffled(a: &Nfa, b: &Nfa, word: &[Symbol]) -> bool {
    // Bit `i` of a deal says which side gets symbol `i`.
    let hand = |deal: usize, side: usize| -> Word {
        let places = (0..word.len()).filter(|place| (deal >> place) & 1 == side);
        places.map(|place| word[place]).collect()
    };
    (0..1 << word.len()).any(|deal| accepts(a, &hand(deal, 0)) && accepts(b, &hand(deal, 1)))
}

#[test]
fn operations_agree_with_their_definitions() {
    let mut random = Rng::with_seed(5);
    let meter = &unlimited_meter();
    let words = all_words(2, 4);
    // With two states on each side, any gap that can be bridged is bridged by three symbols.
    let gaps = all_words(2, 3);

    for _ in 0..150 {
        let a = &random_nfa(&mut random, 2, 2);
        let b = &random_nfa(&mut random, 2, 2);
        let joined = |front: &Word, back: &Word| accepts(a, &[&front[..], back].concat());
        let check = |name: &str, built: Nfa, is_member: &dyn Fn(&Word) -> bool| {
            for word in &words {
                let found = accepts(&built, word);
                assert_eq!(found, is_member(word), "{name}: {a:?} {b:?}");
            }
        };

        let built = intersection(a, b, meter).unwrap();
        check("intersection", built, &|word| {
            accepts(a, word) && accepts(b, word)
        });

        let built = difference(a, b, meter).unwrap();
        check("difference", built, &|word| {
            accepts(a, word) && !accepts(b, word)
        });

        let built = complement(a, 2, meter).unwrap();
        check("complement", built, &|word| !accepts(a, word));

        check("reverse", a.reversed(), &|word| {
            let backward: Word = word.iter().rev().copied().collect();
            accepts(a, &backward)
        });

        check("prefixes", prefixes(a), &|word| {
            gaps.iter().any(|gap| joined(word, gap))
        });

        check("suffixes", suffixes(a), &|word| {
            gaps.iter().any(|gap| joined(gap, word))
        });

        let built = left_quotient(a, b, meter).unwrap();
        check("left quotient", built, &|word| {
            gaps.iter().any(|gap| accepts(b, gap) && joined(gap, word))
        });

        let built = right_quotient(a, b, meter).unwrap();
        check("right quotient", built, &|word| {
            gaps.iter().any(|gap| accepts(b, gap) && joined(word, gap))
        });

        let built = shuffle(a, b, meter).unwrap();
        check("shuffle", built, &|word| is_shuffled(a, b, word));
    }
}

/// The words whose 30th symbol from the end is symbol 0. Their DFA has 2³⁰ states.
fn too_large_to_determinize() -> Nfa {
    let mut builder = NfaBuilder::from(&Nfa::universal(2).with_accepting(|_| false));
    for index in 0..30 {
        let next = builder.add_state();
        builder.add_move(State::new(index), Symbol::new(0), next);
        if index > 0 {
            builder.add_move(State::new(index), Symbol::new(1), next);
        }
    }
    builder.set_accepting(State::new(30), true);
    builder.build()
}

#[test]
fn a_budget_stops_the_work_and_says_why() {
    let nfa = too_large_to_determinize();

    let little_memory = Meter::new(&Budget::new(Duration::MAX, 1 << 20));
    let outcome = determinize(&nfa, &little_memory);
    assert_eq!(outcome, Err(Stopped::Memory(1 << 20)));

    let no_time = Meter::new(&Budget::new(Duration::ZERO, usize::MAX));
    let outcome = determinize(&nfa, &no_time);
    assert_eq!(outcome, Err(Stopped::Time(Duration::ZERO)));

    let budget = unlimited();
    let meter = Meter::new(&budget);
    assert_eq!(meter.within(1000, || determinize(&nfa, &meter)), Ok(None));

    budget.renewed().cancel();
    assert_eq!(determinize(&nfa, &meter), Err(Stopped::Cancelled));
}
