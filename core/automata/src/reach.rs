//! What can be reached from where. O(m).

use super::{Nfa, State, Successors, Symbol, Word};
use std::collections::VecDeque;

/// For each state, whether a start leads to it.
pub fn reachable(nfa: &Nfa) -> Vec<bool> {
    let mut seen = vec![false; nfa.state_count()];
    let mut queue = nfa.starts().to_vec();
    for start in &queue {
        seen[start.index()] = true;
    }
    let mut next = 0;
    while let Some(&state) = queue.get(next) {
        let targets = nfa.moves(state).iter().map(|step| step.target);
        queue.extend(targets.filter(|target| !std::mem::replace(&mut seen[target.index()], true)));
        next += 1;
    }
    seen
}

/// Keeps the states that lie on some accepting run.
pub fn trimmed(nfa: &Nfa) -> Nfa {
    let useful: Vec<bool> = reachable(nfa)
        .into_iter()
        .zip(reachable(&nfa.reversed()))
        .map(|(a, b)| a && b)
        .collect();
    nfa.restricted(&useful)
}

pub fn prefixes(nfa: &Nfa) -> Nfa {
    trimmed(nfa).with_accepting(|_| true)
}

pub fn suffixes(nfa: &Nfa) -> Nfa {
    let useful = trimmed(nfa);
    let all = useful.states().collect();
    useful.with_starts(all)
}

/// For each state, the length of the shortest word that it accepts, or `u32::MAX`.
pub fn distances_to_accept(nfa: &Nfa) -> Vec<u32> {
    let reversed = nfa.reversed();
    let mut distances = vec![u32::MAX; nfa.state_count()];
    let mut queue: VecDeque<(State, u32)> =
        reversed.starts().iter().map(|&state| (state, 0)).collect();
    while let Some((state, distance)) = queue.pop_front() {
        if distances[state.index()] == u32::MAX {
            distances[state.index()] = distance;
            for step in reversed.moves(state) {
                match step.symbol {
                    Symbol::EPSILON => queue.push_front((step.target, distance)),
                    _ => queue.push_back((step.target, distance + 1)),
                }
            }
        }
    }
    distances
}

/// The first word, by length and then by alphabet, that leads from one of `from` to a goal.
pub fn first_word(nfa: &Nfa, from: &[State], is_goal: impl Fn(State) -> bool) -> Option<Word> {
    // Each node is a word, with the states that it is the first to reach.
    let mut nodes = vec![(0, Symbol::EPSILON, 0)];
    let mut seen = vec![false; nfa.state_count()];
    let mut states = Vec::new();
    let mut admit = |states: &mut Vec<State>, mut pending: Vec<State>| {
        while let Some(state) = pending.pop() {
            if !std::mem::replace(&mut seen[state.index()], true) {
                states.push(state);
                pending.extend(nfa.epsilon_moves(state).iter().map(|step| step.target));
            }
        }
    };
    admit(&mut states, from.to_vec());
    // Closing over ε here, among unseen states alone, is what keeps the search linear.
    let symbols_only = if nfa.has_epsilon() {
        &nfa.filtered(|_, step| step.symbol != Symbol::EPSILON)
    } else {
        nfa
    };
    let mut successors = Successors::new(symbols_only, true);
    let mut node = 0;
    while node < nodes.len() {
        let own =
            states[nodes[node].2..nodes.get(node + 1).map_or(states.len(), |next| next.2)].to_vec();
        if own.iter().any(|&state| is_goal(state)) {
            let path = std::iter::successors(Some(node), |&at| Some(nodes[at].0))
                .take_while(|&at| at != 0);
            let mut word: Word = path.map(|at| nodes[at].1).collect();
            word.reverse();
            return Some(word);
        }
        successors.each(own, |symbol, targets| {
            let first = states.len();
            admit(&mut states, targets.to_vec());
            if states.len() > first {
                nodes.push((node, symbol, first));
            }
        });
        node += 1;
    }
    None
}

/// Strongly connected components, by Kosaraju's two searches. Gives for each state one member of its component,
/// and an order in which a state that is on no cycle comes after those it moves to.
pub fn components(nfa: &Nfa) -> (Vec<State>, Vec<State>) {
    let mut finished = Vec::with_capacity(nfa.state_count());
    let mut seen = vec![false; nfa.state_count()];
    let mut stack = Vec::new();
    for root in nfa.states() {
        if !std::mem::replace(&mut seen[root.index()], true) {
            stack.push((root, nfa.moves(root).iter()));
        }
        while let Some((state, moves)) = stack.last_mut() {
            match moves.find(|step| !std::mem::replace(&mut seen[step.target.index()], true)) {
                Some(step) => stack.push((step.target, nfa.moves(step.target).iter())),
                None => {
                    finished.push(*state);
                    stack.pop();
                }
            }
        }
    }
    let reversed = nfa.reversed();
    let mut components = vec![State::DEAD; nfa.state_count()];
    for &root in finished.iter().rev() {
        let mut pending = vec![root];
        while let Some(state) = pending.pop() {
            if components[state.index()] == State::DEAD {
                components[state.index()] = root;
                pending.extend(reversed.moves(state).iter().map(|step| step.target));
            }
        }
    }
    (components, finished)
}
