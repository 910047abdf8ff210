//! What can be reached from where. O(m).

use super::nfa::newly_marked;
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
        for step in nfa.moves(state) {
            if newly_marked(&mut seen, step.target) {
                queue.push(step.target);
            }
        }
        next += 1;
    }
    seen
}

/// Keeps the states that lie on some accepting run.
pub fn trimmed(nfa: &Nfa) -> Nfa {
    let mut is_useful = reachable(nfa);
    let can_accept = reachable(&nfa.reversed());
    for (is_useful, can_accept) in is_useful.iter_mut().zip(can_accept) {
        *is_useful &= can_accept;
    }
    nfa.restricted(&is_useful)
}

/// The words with which an accepted word begins.
pub fn prefixes(nfa: &Nfa) -> Nfa {
    trimmed(nfa).with_accepting(|_| true)
}

/// The words with which an accepted word ends.
pub fn suffixes(nfa: &Nfa) -> Nfa {
    let useful = trimmed(nfa);
    let all = useful.states().collect();
    useful.with_starts(all)
}

/// For each state, the length of the shortest word that it accepts, or `u32::MAX`.
pub fn distances_to_accept(nfa: &Nfa) -> Vec<u32> {
    const UNKNOWN: u32 = u32::MAX;
    let reversed = nfa.reversed();
    let mut distances = vec![UNKNOWN; nfa.state_count()];

    // A 0-1 breadth-first search. An ε-move costs nothing, so its target goes to the front, and
    // the queue stays sorted by distance.
    let mut queue: VecDeque<(State, u32)> =
        reversed.starts().iter().map(|&state| (state, 0)).collect();
    while let Some((state, distance)) = queue.pop_front() {
        if distances[state.index()] != UNKNOWN {
            continue;
        }
        distances[state.index()] = distance;

        for step in reversed.moves(state) {
            if step.symbol == Symbol::EPSILON {
                queue.push_front((step.target, distance));
            } else {
                queue.push_back((step.target, distance + 1));
            }
        }
    }
    distances
}

/// The first word, by length and then by alphabet, that leads from one of `from` to a goal.
///
/// It searches words breadth first, and not states. Two states that one word reaches must go on
/// together, or the first would try `b` before the second had tried `a`.
pub fn first_word(nfa: &Nfa, from: &[State], is_goal: impl Fn(State) -> bool) -> Option<Word> {
    let mut tree = WordTree::new(nfa, from);

    // The tree closes over ε itself, among unseen states alone. That keeps the search linear.
    let symbols_only = if nfa.has_epsilon() {
        &nfa.filtered(|_, step| step.symbol != Symbol::EPSILON)
    } else {
        nfa
    };
    let keeps_idle = true;
    let mut successors = Successors::new(symbols_only, keeps_idle);

    let mut node = 0;
    while node < tree.nodes.len() {
        let states = tree.states_of(node).to_vec();
        if states.iter().any(|&state| is_goal(state)) {
            return Some(tree.word_of(node));
        }

        successors.each(states, |symbol, targets| tree.extend(node, symbol, targets));
        node += 1;
    }
    None
}

/// Words in order, each with the states that it is the first to reach. Node 0 is the empty word.
struct WordTree<'a> {
    nfa: &'a Nfa,
    nodes: Vec<Node>,
    /// Each node's states lie together, in the order of the nodes.
    states: Vec<State>,
    seen: Vec<bool>,
}

/// The word of `parent` and one more symbol.
struct Node {
    parent: usize,
    symbol: Symbol,
    /// Where its states begin in [`WordTree::states`].
    first_state: usize,
}

impl<'a> WordTree<'a> {
    fn new(nfa: &'a Nfa, from: &[State]) -> WordTree<'a> {
        let root = Node {
            parent: 0,
            symbol: Symbol::EPSILON,
            first_state: 0,
        };
        let mut tree = WordTree {
            nfa,
            nodes: vec![root],
            states: Vec::new(),
            seen: vec![false; nfa.state_count()],
        };
        tree.admit(from);
        tree
    }

    /// Adds a word that leads to `targets`, unless earlier words reach all of them.
    fn extend(&mut self, parent: usize, symbol: Symbol, targets: &[State]) {
        let first_state = self.states.len();
        self.admit(targets);

        if self.states.len() > first_state {
            self.nodes.push(Node {
                parent,
                symbol,
                first_state,
            });
        }
    }

    /// Adds the unseen states in the ε-closure of `states`.
    fn admit(&mut self, states: &[State]) {
        let mut pending = states.to_vec();
        while let Some(state) = pending.pop() {
            if newly_marked(&mut self.seen, state) {
                self.states.push(state);
                pending.extend(self.nfa.epsilon_moves(state).iter().map(|step| step.target));
            }
        }
    }

    fn states_of(&self, node: usize) -> &[State] {
        let end = match self.nodes.get(node + 1) {
            Some(next) => next.first_state,
            None => self.states.len(),
        };
        &self.states[self.nodes[node].first_state..end]
    }

    fn word_of(&self, mut node: usize) -> Word {
        let mut word = Word::new();
        while node != 0 {
            word.push(self.nodes[node].symbol);
            node = self.nodes[node].parent;
        }
        word.reverse();
        word
    }
}

/// Strongly connected components, by Kosaraju's two searches. Gives for each state one member of
/// its component, and an order in which a state that is on no cycle comes after those it moves to.
pub fn components(nfa: &Nfa) -> (Vec<State>, Vec<State>) {
    const UNASSIGNED: State = State::DEAD;
    let order = postorder(nfa);

    // No other component leads to that of the state that finished last. So a search backward from
    // it finds just its own, and so on with the states that are left.
    let reversed = nfa.reversed();
    let mut roots = vec![UNASSIGNED; nfa.state_count()];
    let mut pending = Vec::new();
    for &root in order.iter().rev() {
        pending.push(root);
        while let Some(state) = pending.pop() {
            if roots[state.index()] == UNASSIGNED {
                roots[state.index()] = root;
                pending.extend(reversed.moves(state).iter().map(|step| step.target));
            }
        }
    }
    (roots, order)
}

/// All states, in the order in which a depth-first search finishes with them.
fn postorder(nfa: &Nfa) -> Vec<State> {
    let mut finished = Vec::with_capacity(nfa.state_count());
    let mut seen = vec![false; nfa.state_count()];

    // Each state on the path, with the moves that it has yet to try.
    let mut path = Vec::new();
    for root in nfa.states() {
        if newly_marked(&mut seen, root) {
            path.push((root, nfa.moves(root).iter()));
        }

        while let Some((state, untried)) = path.last_mut() {
            match untried.find(|step| newly_marked(&mut seen, step.target)) {
                Some(step) => path.push((step.target, nfa.moves(step.target).iter())),
                None => {
                    finished.push(*state);
                    path.pop();
                }
            }
        }
    }
    finished
}
