//! What placing needs to know of a sketch: which states are linked, and which way the picture
//! should flow.

use crate::{Sketch, SketchState};
use std::collections::{BTreeMap, VecDeque};

pub(super) struct Graph<'a> {
    pub(super) states: &'a [SketchState],
    /// The first start, or else the first state.
    pub(super) start: usize,
    /// Where each state's arrows lead, loops aside.
    pub(super) targets: Vec<Vec<usize>>,
    pub(super) links: Vec<Link>,
    /// The links at each state.
    pub(super) links_at: Vec<Vec<usize>>,
    /// How many arrows each state is from a start. What no start reaches comes after all that one
    /// does.
    pub(super) depths: Vec<usize>,
    /// A shortest way from a start to the farthest accepting state. It has one state of each depth.
    pub(super) main_path: Vec<usize>,
    pub(super) may_bend: bool,
}

/// The arrows between two different states.
pub(super) struct Link {
    /// The one nearer to a start is first.
    pub(super) ends: [usize; 2],
    pub(super) is_two_way: bool,
    pub(super) role: Role,
}

#[derive(Clone, Copy, PartialEq)]
pub(super) enum Role {
    MainPath,
    /// It is the first to reach its second end.
    Discovery,
    ToTrap,
    Other,
}

impl Graph<'_> {
    pub(super) fn new(sketch: &Sketch) -> Graph<'_> {
        let states = &sketch.states;

        // A loop has no bearing on where a state goes.
        let mut targets = vec![Vec::new(); states.len()];
        let mut arrows_between: BTreeMap<[usize; 2], usize> = BTreeMap::new();
        for arrow in sketch.arrows.iter().filter(|arrow| !arrow.is_loop()) {
            targets[arrow.from].push(arrow.to);
            let ends = [arrow.from.min(arrow.to), arrow.from.max(arrow.to)];
            *arrows_between.entry(ends).or_default() += 1;
        }

        let tree = SearchTree::new(states, &targets);
        let main_path = tree.main_path(states, &targets);

        let mut links = Vec::new();
        let mut links_at = vec![Vec::new(); states.len()];
        for (mut ends, arrows) in arrows_between {
            ends.sort_by_key(|&end| tree.depths[end]);
            for end in ends {
                links_at[end].push(links.len());
            }
            links.push(Link {
                ends,
                is_two_way: arrows > 1,
                role: tree.role(ends, states, &main_path),
            });
        }

        Graph {
            states,
            start: states.iter().position(|state| state.is_start).unwrap_or(0),
            targets,
            links,
            links_at,
            depths: tree.depths,
            main_path,
            may_bend: true,
        }
    }

    pub(super) fn count(&self) -> usize {
        self.states.len()
    }

    pub(super) fn count_without_traps(&self) -> usize {
        self.states.iter().filter(|state| !state.is_trap).count()
    }

    /// The states that it has a link with, whichever way the arrows run.
    pub(super) fn neighbours(&self, state: usize) -> impl Iterator<Item = usize> {
        self.links_at[state].iter().map(move |&link| {
            let [first, second] = self.links[link].ends;
            if first == state { second } else { first }
        })
    }

    /// Whether the main path holds nearly all the states, as in an automaton that looks for a word.
    pub(super) fn is_chain(&self) -> bool {
        4 * self.main_path.len() >= 3 * self.count_without_traps()
    }
}

/// What a breadth-first search from the starts finds.
struct SearchTree {
    depths: Vec<usize>,
    /// The state from which each is first reached.
    parents: Vec<Option<usize>>,
}

impl SearchTree {
    fn new(states: &[SketchState], targets: &[Vec<usize>]) -> SearchTree {
        let mut depths = vec![None; states.len()];
        let mut parents = vec![None; states.len()];

        let mut queue = VecDeque::new();
        for start in (0..states.len()).filter(|&state| states[state].is_start) {
            depths[start] = Some(0);
            queue.push_back(start);
        }

        // When the queue runs dry, a state that was not reached becomes a root, one level further.
        let mut roots = 0..states.len();
        let mut next_depth = 0;
        while let Some(state) = queue
            .pop_front()
            .or_else(|| roots.find(|&state| depths[state].is_none()))
        {
            let depth = *depths[state].get_or_insert(next_depth);
            next_depth = depth + 1;

            for &target in &targets[state] {
                if depths[target].is_none() {
                    depths[target] = Some(next_depth);
                    parents[target] = Some(state);
                    queue.push_back(target);
                }
            }
        }

        let depths: Vec<usize> = depths.into_iter().flatten().collect();
        assert_eq!(depths.len(), states.len(), "every state is visited");
        SearchTree { depths, parents }
    }

    /// It is empty unless a start reaches the farthest accepting state.
    fn main_path(&self, states: &[SketchState], targets: &[Vec<usize>]) -> Vec<usize> {
        // Reversed, so that the first of several that are equally far wins.
        let backwards = (0..states.len()).rev();
        let accepting = backwards.filter(|&state| states[state].is_accepting);
        let farthest = accepting.max_by_key(|&state| self.depths[state]);

        let ancestors = std::iter::successors(farthest, |&state| self.parents[state]);
        let mut path: Vec<usize> = ancestors.collect();
        path.reverse();
        if path.first().is_some_and(|&first| !states[first].is_start) {
            return Vec::new();
        }

        // It goes on while only one way leads farther. So a trap that ends a chain stays in line
        // with it.
        while let [_, .., last] = path[..] {
            let is_child = |target: &&usize| self.parents[**target] == Some(last);
            let mut children = targets[last].iter().filter(is_child);
            match (children.next(), children.next()) {
                (Some(&only), None) => path.push(only),
                _ => break,
            }
        }
        path
    }

    fn role(&self, ends: [usize; 2], states: &[SketchState], main_path: &[usize]) -> Role {
        let [near, far] = ends;
        let rest_of_path = main_path.get(self.depths[near]..).unwrap_or_default();

        if rest_of_path.starts_with(&ends) {
            Role::MainPath
        } else if states[near].is_trap || states[far].is_trap {
            Role::ToTrap
        } else if self.parents[far] == Some(near) {
            Role::Discovery
        } else {
            Role::Other
        }
    }
}
