//! What one picture hands on to the next, so that little changes between them. States are known by their names.

use super::diagram::{Diagram, Edge, Look, Node};
use super::picture::Picture;
use fa_automata::State;
use fa_layout::{Cell, PlacedState, Size};
use std::collections::BTreeMap;

/// How many states that have gone may keep their places, and how many arrows may be brought back.
const MOST_GONE: usize = 100;

#[derive(Clone, Debug, Default, PartialEq)]
pub struct Places {
    pub pitch: Option<Size>,
    pub cells: BTreeMap<String, Cell>,
    /// The source, label and target of each.
    pub arrows: Vec<[String; 3]>,
}

impl Picture {
    /// Some states that have gone keep their places, while no other takes them: the next edit may bring them back.
    pub fn places(&self, previous: &Places) -> Places {
        let (nodes, states) = (&self.diagram.nodes, &self.layout.states);
        // A state that has been given a position goes back to its earlier place if that is undone.
        let earlier = |node: &Node| node.pinned.and(previous.cells.get(&node.label).copied());
        let place = |(node, placed): (&Node, &PlacedState)| {
            (node.label.clone(), earlier(node).unwrap_or(placed.cell))
        };
        let mut cells: BTreeMap<String, Cell> = nodes.iter().zip(states).map(place).collect();
        let is_vacant = |cell: Cell| states.iter().all(|state| state.cell != cell);
        let gone = previous
            .cells
            .iter()
            .filter(|&(name, &cell)| !cells.contains_key(name) && is_vacant(cell));
        let gone: Vec<(String, Cell)> = gone
            .take(MOST_GONE)
            .map(|(name, &cell)| (name.clone(), cell))
            .collect();
        cells.extend(gone);
        let name = |state: State| nodes[self.diagram.index_of(state)].label.clone();
        let arrows = self
            .diagram
            .edges
            .iter()
            .map(|edge| [name(edge.from), edge.label.clone(), name(edge.to)]);
        Places {
            pitch: Some(self.layout.pitch),
            cells,
            arrows: arrows.collect(),
        }
    }
}

impl Diagram {
    /// Brings back the arrows from states whose rows cannot be read, with any states that they need, all dimmed.
    /// Those states are numbered from `state_count`, which is that of the machine.
    pub fn keep_arrows(&mut self, previous: &Places, broken: &[String], state_count: usize) {
        let mut next = state_count;
        let mut state_named = |nodes: &mut Vec<Node>, name: &String| {
            if let Some(node) = nodes.iter().find(|node| node.label == *name) {
                return node.state;
            }
            let state = State::new(next);
            nodes.push(Node::new(state, name.clone(), Look::Dimmed));
            next += 1;
            state
        };
        for [from, label, to] in previous
            .arrows
            .iter()
            .filter(|[from, ..]| broken.contains(from))
            .take(MOST_GONE)
        {
            let (from, to) = (
                state_named(&mut self.nodes, from),
                state_named(&mut self.nodes, to),
            );
            if !self
                .edges
                .iter()
                .any(|edge| (edge.from, edge.to) == (from, to))
            {
                self.edges.push(Edge {
                    from,
                    to,
                    label: fa_base::spelling::excerpt(label),
                    look: Look::Dimmed,
                });
            }
        }
        // In their usual order, the same arrows get the same shapes.
        self.edges.sort_by_key(|edge| (edge.from, edge.to));
    }
}
