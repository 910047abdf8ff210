//! Holds the search for tweaks to trying every change.

use super::*;
use crate::testing::{random_dfa, random_nfa, unlimited_meter};
use crate::{State, Symbol, minimal};
use fastrand::Rng;
use itertools::iproduct;

const NONE: State = State::DEAD;

/// Each single change that the rules allow, over two symbols.
fn every_change(nfa: &Nfa, rules: Rules) -> Vec<Change> {
    let mut all = Vec::new();
    for state in nfa.states() {
        all.push(Change::Accept(state, !nfa.is_accepting(state)));
    }

    let states_or_none = || nfa.states().chain([NONE]);
    for (old, new) in iproduct!(states_or_none(), states_or_none()) {
        if old == new {
            continue;
        }
        let fits = |present: &[State]| {
            let has_old = old == NONE || present.contains(&old);
            has_old && !present.contains(&new)
        };

        if fits(nfa.starts()) && (new != NONE || nfa.starts().len() > 1) {
            all.push(Change::Start { old, new });
        }

        let symbols = [Symbol::new(0), Symbol::new(1), Symbol::EPSILON];
        for (from, symbol) in iproduct!(nfa.states(), symbols) {
            let moves = nfa.moves_on(from, symbol);
            let targets: Vec<State> = moves.iter().map(|step| step.target).collect();
            if fits(&targets) && (new != NONE || rules.may_omit) {
                all.push(Change::Move {
                    from,
                    symbol,
                    old,
                    new,
                });
            }
        }
    }

    all.retain(|&change| !rules.is_deterministic || changed(nfa, &[change]).is_deterministic());
    all
}

fn with_a_start(nfa: Nfa) -> Nfa {
    if nfa.starts().is_empty() {
        nfa.with_starts(vec![State::new(0)])
    } else {
        nfa
    }
}

fn meets(goal: Goal, nfa: &Nfa) -> bool {
    let refutation = goal.refutation(nfa, &unlimited_meter()).unwrap();
    refutation.is_none()
}

/// Tries every list of fewer than `count` changes.
fn assert_no_repair_below(count: usize, nfa: &Nfa, rules: Rules, goal: Goal) {
    let mut reached = vec![nfa.clone()];
    for _ in 1..count {
        // A repair that is not worth offering may be shorter, and the search does not go on from
        // one.
        let mut next = Vec::new();
        for wrong in reached.iter().filter(|nfa| !meets(goal, nfa)) {
            for change in every_change(wrong, rules) {
                next.push(changed(wrong, &[change]));
            }
        }
        reached = next;

        if goal.bound == Bound::Equal || reached.len() < 100 {
            let repaired = reached.iter().filter(|nfa| meets(goal, nfa));
            let rivals = repaired.map(|nfa| ((), nfa.clone())).collect();
            let best = goal.best(nfa, rivals, &unlimited_meter());
            assert_eq!(best, Ok(None), "{nfa:?} {:?} {:?}", goal.target, goal.bound);
        }
    }
}

#[test]
fn no_fewer_changes_would_do() {
    let mut random = Rng::with_seed(21);
    let meter = unlimited_meter();
    let mut repairs_by_size = [0; MOST_CHANGES + 1];

    for round in 0..240 {
        let is_deterministic = round % 4 >= 2;
        let may_omit = round % 4 != 3;
        let nfa = if is_deterministic {
            let gaps = if may_omit { 4 } else { 0 };
            random_dfa(&mut random, 3, 2, gaps).into_nfa()
        } else {
            with_a_start(random_nfa(&mut random, 3, 2))
        };
        let rules = Rules {
            states: nfa.state_count(),
            label_ends: 0,
            is_deterministic,
            may_omit,
        };

        let target = minimal(&random_dfa(&mut random, 3, 2, 6), &meter).unwrap();
        let goal = Goal {
            bound: [Bound::Equal, Bound::Within, Bound::Covering][round % 3],
            target: &target,
            width: 2,
        };
        if meets(goal, &nfa) {
            continue;
        }

        let found = fewest_tweaks(&nfa, rules, goal, &|_| Ok(true), &meter).unwrap();
        if let Some(changes) = &found {
            let after = changed(&nfa, changes);
            let keeps_its_kind = !is_deterministic || after.is_deterministic();
            assert!(meets(goal, &after), "{nfa:?} {changes:?}");
            assert!(keeps_its_kind, "{nfa:?} {changes:?}");
            repairs_by_size[changes.len()] += 1;
        }

        let count = found.map_or(3, |changes| changes.len().min(3));
        assert_no_repair_below(count, &nfa, rules, goal);
    }

    let has_each_size = repairs_by_size[1..=3].iter().all(|&count| count > 0);
    assert!(has_each_size, "{repairs_by_size:?}");
}

#[test]
fn one_or_two_slips_are_mended_with_no_more_changes() {
    let mut random = Rng::with_seed(22);
    let meter = unlimited_meter();

    for round in 0..400 {
        let right = with_a_start(random_nfa(&mut random, 8, 2));
        let target = minimal(&right, &meter).unwrap();
        let rules = Rules {
            states: right.state_count(),
            label_ends: 0,
            is_deterministic: false,
            may_omit: true,
        };

        let slips = 1 + round % 2;
        let mut wrong = right;
        for _ in 0..slips {
            let slip = random.choice(every_change(&wrong, rules)).unwrap();
            wrong = changed(&wrong, &[slip]);
        }
        if minimal(&wrong, &meter).unwrap() == target {
            continue;
        }

        let goal = Goal {
            bound: Bound::Equal,
            target: &target,
            width: 2,
        };
        let found = fewest_tweaks(&wrong, rules, goal, &|_| Ok(true), &meter).unwrap();
        let changes = found.expect("the slips can be undone");
        assert!(changes.len() <= slips);
        assert_eq!(minimal(&changed(&wrong, &changes), &meter).unwrap(), target);
    }
}
