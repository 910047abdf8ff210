//! What one picture hands on to the next, so that little changes between them.

use crate::{Diagram, Edge, Look, Node, Picture};
use fa_automata::State;
use fa_base::spelling::excerpt;
use fa_layout::{Cell, Size};
use std::collections::BTreeMap;

/// How many states that have gone may keep their places, and how many arrows may be brought back.
const MOST_GONE: usize = 100;

/// States are known by their names here, since an edit may change their numbers.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct Places {
    /// The length of a step of the grid, across and down.
    pub pitch: Option<Size>,
    pub cells: BTreeMap<String, Cell>,
    /// The source, label and target of each.
    pub arrows: Vec<[String; 3]>,
}

impl Picture {
    /// What to hand on. `previous` is what this picture was handed.
    pub fn places(&self, previous: &Places) -> Places {
        let nodes = &self.diagram.nodes;
        let name = |state: State| nodes[self.diagram.index_of(state)].label.clone();

        let mut arrows = Vec::new();
        for edge in &self.diagram.edges {
            arrows.push([name(edge.from), edge.label.clone(), name(edge.to)]);
        }

        Places {
            pitch: Some(self.layout.pitch),
            cells: self.cells(previous),
            arrows,
        }
    }

    fn cells(&self, previous: &Places) -> BTreeMap<String, Cell> {
        let placed_states = &self.layout.states;

        let mut cells = BTreeMap::new();
        for (node, placed) in self.diagram.nodes.iter().zip(placed_states) {
            // A state that has been given a position goes back to its earlier place if that is
            // undone.
            let cell = match previous.cells.get(&node.label) {
                Some(&earlier) if node.pinned.is_some() => earlier,
                _ => placed.cell,
            };
            cells.insert(node.label.clone(), cell);
        }

        // Some states that have gone keep their places, while no other takes them: the next edit
        // may bring them back.
        let is_vacant = |cell: Cell| placed_states.iter().all(|placed| placed.cell != cell);
        let most_cells = cells.len() + MOST_GONE;
        for (name, &cell) in &previous.cells {
            if cells.len() < most_cells && !cells.contains_key(name) && is_vacant(cell) {
                cells.insert(name.clone(), cell);
            }
        }
        cells
    }
}

impl Diagram {
    /// Brings back the arrows from the `broken` states, whose rows cannot be read, with any states
    /// that they need, all dimmed. Those states are numbered from `state_count`, which is that of
    /// the machine.
    pub fn keep_arrows(&mut self, previous: &Places, broken: &[String], state_count: usize) {
        let is_lost = |[from, ..]: &&[String; 3]| broken.contains(from);
        let mut next_number = state_count;

        for [from, label, to] in previous.arrows.iter().filter(is_lost).take(MOST_GONE) {
            let from = self.find_or_bring_back(from, &mut next_number);
            let to = self.find_or_bring_back(to, &mut next_number);
            if self.edge_index(from, to).is_none() {
                self.edges.push(Edge {
                    from,
                    to,
                    label: excerpt(label),
                    look: Look::Dimmed,
                });
            }
        }

        // In their usual order, the same arrows get the same shapes.
        self.edges.sort_by_key(|edge| (edge.from, edge.to));
    }

    fn find_or_bring_back(&mut self, name: &str, next_number: &mut usize) -> State {
        if let Some(node) = self.nodes.iter().find(|node| node.label == name) {
            return node.state;
        }

        let state = State::new(*next_number);
        *next_number += 1;
        self.nodes.push(Node::new(state, name.into(), Look::Dimmed));
        state
    }
}
