//! What placing needs to know of a sketch: which states are linked, and which way the picture should flow.

use super::{Sketch, SketchState};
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
    /// How many arrows each state is from a start. What no start reaches comes after all that one does.
    pub(super) depths: Vec<usize>,
    /// A shortest way from a start to the farthest accepting state.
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
        let (states, count) = (&sketch.states, sketch.states.len());
        let mut targets = vec![Vec::new(); count];
        let mut arrows_between: BTreeMap<[usize; 2], usize> = BTreeMap::new();
        for arrow in &sketch.arrows {
            if arrow.from != arrow.to {
                targets[arrow.from].push(arrow.to);
                *arrows_between
                    .entry([arrow.from.min(arrow.to), arrow.from.max(arrow.to)])
                    .or_default() += 1;
            }
        }
        let (depths, parents) = breadth_first(states, &targets);
        let main_path = main_path(states, &targets, &depths, &parents);
        let (mut links, mut links_at) = (Vec::new(), vec![Vec::new(); count]);
        for (mut ends, arrows) in arrows_between {
            ends.sort_by_key(|&end| depths[end]);
            let role = if main_path
                .get(depths[ends[0]]..)
                .is_some_and(|rest| rest.starts_with(&ends))
            {
                Role::MainPath
            } else if ends.iter().any(|&end| states[end].is_trap) {
                Role::ToTrap
            } else if parents[ends[1]] == Some(ends[0]) {
                Role::Discovery
            } else {
                Role::Other
            };
            for end in ends {
                links_at[end].push(links.len());
            }
            links.push(Link {
                ends,
                is_two_way: arrows > 1,
                role,
            });
        }
        let start = states.iter().position(|state| state.is_start).unwrap_or(0);
        Graph {
            states,
            start,
            targets,
            links,
            links_at,
            depths,
            main_path,
            may_bend: true,
        }
    }

    pub(super) fn count(&self) -> usize {
        self.states.len()
    }

    pub(super) fn neighbours(&self, state: usize) -> impl Iterator<Item = usize> {
        self.links_at[state]
            .iter()
            .map(move |&link| match self.links[link].ends {
                [first, second] if first == state => second,
                [first, _] => first,
            })
    }

    /// Whether the main path holds nearly all the states, as in an automaton that looks for a word.
    pub(super) fn is_chain(&self) -> bool {
        4 * self.main_path.len() >= 3 * self.states.iter().filter(|state| !state.is_trap).count()
    }
}

/// Each state's depth, and the state from which it is first reached.
fn breadth_first(
    states: &[SketchState],
    targets: &[Vec<usize>],
) -> (Vec<usize>, Vec<Option<usize>>) {
    let (mut depths, mut parents) = (vec![None; states.len()], vec![None; states.len()]);
    let mut queue: VecDeque<usize> = (0..states.len())
        .filter(|&state| states[state].is_start)
        .collect();
    for &start in &queue {
        depths[start] = Some(0);
    }
    let (mut unseen, mut next_depth) = (0..states.len(), 0);
    while let Some(state) = queue
        .pop_front()
        .or_else(|| unseen.find(|&state| depths[state].is_none()))
    {
        next_depth = *depths[state].get_or_insert(next_depth) + 1;
        for &target in &targets[state] {
            if depths[target].is_none() {
                (depths[target], parents[target]) = (Some(next_depth), Some(state));
                queue.push_back(target);
            }
        }
    }
    (depths.into_iter().flatten().collect(), parents)
}

fn main_path(
    states: &[SketchState],
    targets: &[Vec<usize>],
    depths: &[usize],
    parents: &[Option<usize>],
) -> Vec<usize> {
    let accepting = (0..states.len())
        .rev()
        .filter(|&state| states[state].is_accepting);
    let farthest = accepting.max_by_key(|&state| depths[state]);
    let mut path: Vec<usize> = std::iter::successors(farthest, |&state| parents[state]).collect();
    path.reverse();
    if path.first().is_some_and(|&first| !states[first].is_start) {
        return Vec::new();
    }
    // It goes on while only one way leads farther. So a trap that ends a chain stays in line with it.
    while let Some(&last) = path.last() {
        let mut onward = targets[last]
            .iter()
            .filter(|&&target| parents[target] == Some(last));
        match (onward.next(), onward.next()) {
            (Some(&next), None) if path.len() > 1 => path.push(next),
            _ => break,
        }
    }
    path
}
