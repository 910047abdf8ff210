//! The states and arrows that a graph shows, with their texts still unread.

use super::graph::{Attributes, Edge, Graph, Value};
use super::text::shown;
use super::writer::Writer;
use crate::ReadError;
use fa_automata::{Names, State};
use fa_base::spelling::{composed, excerpt};
use rustc_hash::FxHashMap;
use std::rc::Rc;

pub(super) struct Drawing<'g> {
    pub(super) writer: Writer,
    pub(super) states: Vec<DrawnState<'g>>,
    pub(super) starts: Vec<State>,
    pub(super) arrows: Vec<Arrow>,
    /// Each once, however many arrows have it.
    pub(super) labels: Vec<Label<'g>>,
}

pub(super) struct DrawnState<'g> {
    id: &'g str,
    pub(super) attributes: &'g Attributes,
    pub(super) is_accepting: bool,
    /// The text inside it, which is shared if it is a default. `None` if it has HTML tags.
    pub(super) caption: Option<Rc<str>>,
}

#[derive(Clone, Copy)]
pub(super) struct Arrow {
    pub(super) from: State,
    /// Its place in [`Drawing::labels`].
    pub(super) label: usize,
    pub(super) to: State,
}

#[derive(Clone, Copy)]
pub(super) struct Label<'g> {
    pub(super) value: Option<&'g Value>,
    pub(super) tooltip: Option<&'g Value>,
    /// What `fa` wrote beside the label, unless that has been edited since.
    pub(super) exact: Option<&'g Value>,
    /// That of the first arrow that has it.
    pub(super) line: usize,
}

impl Label<'_> {
    pub(super) fn text(&self) -> Result<String, ReadError> {
        let Some(value) = self.value else {
            return Ok(String::new());
        };
        shown(value).ok_or_else(|| {
            self.error(format!(
                "the label <{}> is in HTML, whose tags fa does not read",
                excerpt(&value.text)
            ))
        })
    }

    /// With its escapes as they are written.
    pub(super) fn raw(&self) -> &str {
        self.value.map_or("", |value| &value.text)
    }

    pub(super) fn error(&self, why: impl Into<ReadError>) -> ReadError {
        why.into().on_line(self.line)
    }
}

fn is_invisible(attributes: &Attributes) -> bool {
    attributes.text("style").contains("invis")
}

fn is_accepting(node: &Attributes) -> bool {
    match node.text("peripheries").parse::<u32>() {
        Ok(count) => count >= 2,
        Err(_) => node.text("shape").starts_with("double"),
    }
}

/// Whether it is drawn as a point, or with no outline.
fn may_mark_start(node: &Attributes) -> bool {
    is_invisible(node)
        || matches!(node.text("shape"), "point" | "none" | "plain" | "plaintext")
        || node.text("peripheries") == "0"
}

impl<'g> Drawing<'g> {
    pub(super) fn of(graph: &'g Graph) -> Result<Drawing<'g>, ReadError> {
        let edges: Vec<&Edge> = graph
            .edges
            .iter()
            .filter(|edge| !is_invisible(&edge.attributes))
            .collect();
        if let Some(edge) = edges
            .iter()
            .find(|edge| !matches!(edge.attributes.text("dir"), "" | "forward"))
        {
            let why = ReadError::from(
                "this edge has a `dir` other than `forward`, which fa does not read",
            );
            return Err(why.on_line(edge.line));
        }

        // An arrow may lead to a state that has no outline, but never to the mark of a start.
        let mut is_state: Vec<bool> = graph
            .nodes
            .iter()
            .map(|node| !may_mark_start(node))
            .collect();
        for edge in &edges {
            is_state[edge.to] = true;
        }
        let (states, state_of_node) = drawn_states(graph, &is_state);

        let (entries, moves): (Vec<&Edge>, Vec<&Edge>) =
            edges.into_iter().partition(|edge| !is_state[edge.from]);
        let writer = Writer::of(graph, !entries.is_empty());
        let start_nodes: Vec<usize> = match writer {
            Writer::Transducers(toolkit) => toolkit
                .start(graph)
                .into_iter()
                .filter(|&node| is_state[node])
                .collect(),
            _ => entries.iter().map(|edge| edge.to).collect(),
        };
        let starts = start_nodes
            .into_iter()
            .map(|node| state_of_node[node])
            .collect();

        let mut labels = DistinctLabels::default();
        let arrow = |edge: &'g Edge| Arrow {
            from: state_of_node[edge.from],
            label: labels.place_of(edge),
            to: state_of_node[edge.to],
        };
        let arrows = moves.into_iter().map(arrow).collect();

        Ok(Drawing {
            writer,
            states,
            starts,
            arrows,
            labels: labels.all,
        })
    }

    pub(super) fn has_accepting_state(&self) -> bool {
        self.states.iter().any(|state| state.is_accepting)
    }

    /// A state is named by its caption, unless an earlier state has that name.
    pub(super) fn state_names(&self) -> Names {
        let mut names = Names::default();
        for state in &self.states {
            let is_shared = |caption: &&Rc<str>| {
                Rc::strong_count(caption) > 1 && caption.len() > LONGEST_SHARED_NAME
            };
            let caption = state.caption.as_ref().filter(|caption| !is_shared(caption));
            match caption {
                Some(caption) if !caption.is_empty() && names.find(caption).is_none() => {
                    names.add_fresh(caption)
                }
                _ if state.id.is_empty() => names.add_fresh("q"),
                _ => names.add_fresh(&composed(state.id)),
            };
        }
        names
    }
}

/// A longer default is not looked up for each state that has it.
const LONGEST_SHARED_NAME: usize = 200;

/// Also gives the state that each node is, or [`State::DEAD`].
fn drawn_states<'g>(graph: &'g Graph, is_state: &[bool]) -> (Vec<DrawnState<'g>>, Vec<State>) {
    let mut states = Vec::new();
    let mut state_of_node = vec![State::DEAD; graph.nodes.len()];
    let mut captions: FxHashMap<_, Option<Rc<str>>> = FxHashMap::default();

    for (node, attributes) in graph
        .nodes
        .iter()
        .enumerate()
        .filter(|&(node, _)| is_state[node])
    {
        let id = graph.ids.get(node);
        let caption = match attributes.value("label") {
            Some(label) if label.text != "\\N" => captions
                .entry(attributes.origin("label"))
                .or_insert_with(|| shown(label).map(Rc::from))
                .clone(),
            _ => Some(composed(id).into()),
        };

        state_of_node[node] = State::new(states.len());
        states.push(DrawnState {
            id,
            attributes,
            is_accepting: is_accepting(attributes),
            caption,
        });
    }
    (states, state_of_node)
}

const PARTS_OF_A_LABEL: [&str; 5] = ["label", "xlabel", "tooltip", "fa_label", "fa_reads"];

#[derive(Default)]
struct DistinctLabels<'g> {
    all: Vec<Label<'g>>,
    /// Finds a default without looking at its text, which may be long.
    by_origin: FxHashMap<[Option<*const Value>; 5], usize>,
    by_text: FxHashMap<[Option<&'g Value>; 3], usize>,
}

impl<'g> DistinctLabels<'g> {
    fn place_of(&mut self, edge: &'g Edge) -> usize {
        let attributes = &edge.attributes;
        let value = attributes.value("label").or(attributes.value("xlabel"));

        // A tooltip matters only where it holds the whole of a label that is cut short.
        let is_cut = value.is_some_and(|value| value.text.ends_with("..."));
        let origins = PARTS_OF_A_LABEL.map(|name| {
            attributes
                .origin(name)
                .filter(|_| name != "tooltip" || is_cut)
        });
        if let Some(&place) = self.by_origin.get(&origins) {
            return place;
        }

        let tooltip = attributes.value("tooltip").filter(|_| is_cut);
        let exact = attributes
            .value("fa_reads")
            .filter(|_| attributes.value("label") == attributes.value("fa_label"));
        let place = *self
            .by_text
            .entry([value, tooltip, exact])
            .or_insert(self.all.len());
        if place == self.all.len() {
            self.all.push(Label {
                value,
                tooltip,
                exact,
                line: edge.line,
            });
        }

        self.by_origin.insert(origins, place);
        place
    }
}
