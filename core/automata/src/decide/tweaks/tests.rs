use super::*;
use crate::testing::{random_dfa, random_nfa, unlimited_meter};
use fastrand::Rng;

const NONE: State = State::DEAD;

fn every_change(nfa: &Nfa, rules: Rules) -> Vec<Change> {
    let or_none = || nfa.states().chain([NONE]);
    let mut all: Vec<Change> = nfa
        .states()
        .map(|state| Change::Accept(state, !nfa.is_accepting(state)))
        .collect();
    for (old, new) in or_none()
        .flat_map(|old| or_none().map(move |new| (old, new)))
        .filter(|(old, new)| old != new)
    {
        let fits =
            |present: &[State]| (old == NONE || present.contains(&old)) && !present.contains(&new);
        if fits(nfa.starts()) && (new != NONE || nfa.starts().len() > 1) {
            all.push(Change::Start { old, new });
        }
        for from in nfa.states() {
            for symbol in [Symbol::new(0), Symbol::new(1), Symbol::EPSILON] {
                let present: Vec<State> = nfa
                    .moves_on(from, symbol)
                    .iter()
                    .map(|step| step.target)
                    .collect();
                if fits(&present) && (new != NONE || rules.may_omit) {
                    all.push(Change::Move {
                        from,
                        symbol,
                        old,
                        new,
                    });
                }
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

#[test]
fn no_fewer_changes_would_do() {
    let (mut random, meter) = (Rng::with_seed(21), unlimited_meter());
    let mut sizes = [0; MOST_CHANGES + 1];
    for round in 0..240 {
        let (is_deterministic, may_omit) =
            [(false, true), (false, true), (true, true), (true, false)][round % 4];
        let nfa = match is_deterministic {
            true => random_dfa(&mut random, 3, 2, if may_omit { 4 } else { 0 }).into_nfa(),
            false => with_a_start(random_nfa(&mut random, 3, 2)),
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
        let meets = |nfa: &Nfa| goal.refutation(nfa, &meter).unwrap().is_none();
        if meets(&nfa) {
            continue;
        }
        let found = fewest_tweaks(&nfa, rules, goal, &|_| Ok(true), &meter).unwrap();
        if let Some(changes) = &found {
            let after = changed(&nfa, changes);
            assert!(
                meets(&after) && (!is_deterministic || after.is_deterministic()),
                "{nfa:?} {changes:?}"
            );
            sizes[changes.len()] += 1;
        }
        // A repair that is not worth offering may be shorter, and the search does not go on from one.
        let mut reached = vec![nfa.clone()];
        for _ in 1..found.map_or(3, |changes| changes.len().min(3)) {
            let next = |nfa: &Nfa| {
                every_change(nfa, rules)
                    .iter()
                    .map(|&one| changed(nfa, &[one]))
                    .collect::<Vec<_>>()
            };
            reached = reached
                .iter()
                .filter(|nfa| !meets(nfa))
                .flat_map(next)
                .collect();
            let rivals = reached
                .iter()
                .filter(|nfa| meets(nfa))
                .map(|nfa| ((), nfa.clone()))
                .collect();
            if goal.bound == Bound::Equal || reached.len() < 100 {
                assert_eq!(
                    goal.best(&nfa, rivals, &meter),
                    Ok(None),
                    "{nfa:?} {target:?} {:?}",
                    goal.bound
                );
            }
        }
    }
    assert!(sizes[1..=3].iter().all(|&count| count > 0), "{sizes:?}");
}

#[test]
fn one_or_two_slips_are_mended_with_no_more_changes() {
    let (mut random, meter) = (Rng::with_seed(22), unlimited_meter());
    for round in 0..400 {
        let right = with_a_start(random_nfa(&mut random, 8, 2));
        let rules = Rules {
            states: right.state_count(),
            label_ends: 0,
            is_deterministic: false,
            may_omit: true,
        };
        let slips = 1 + round % 2;
        let slip =
            |nfa: Nfa, _| changed(&nfa, &[random.choice(every_change(&nfa, rules)).unwrap()]);
        let (wrong, target) = (
            (0..slips).fold(right.clone(), slip),
            minimal(&right, &meter).unwrap(),
        );
        if minimal(&wrong, &meter).unwrap() != target {
            let goal = Goal {
                bound: Bound::Equal,
                target: &target,
                width: 2,
            };
            let changes = fewest_tweaks(&wrong, rules, goal, &|_| Ok(true), &meter)
                .unwrap()
                .unwrap();
            assert!(
                changes.len() <= slips
                    && minimal(&changed(&wrong, &changes), &meter).unwrap() == target
            );
        }
    }
}
