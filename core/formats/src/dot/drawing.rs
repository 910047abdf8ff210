//! The states and arrows that a graph shows, with their texts still unread.
//!
//! Not every node is a state. A start is marked by an arrow from a point or an invisible node.

use super::attributes::{Attributes, Origin, Value};
use super::graph::{Edge, Graph};
use super::text::shown;
use super::writer::Writer;
use crate::ReadError;
use fa_automata::{Names, State};
use fa_base::spelling::{composed, excerpt};
use rustc_hash::FxHashMap;
use std::rc::Rc;

/// A longer default caption is not looked up for each state that has it.
const LONGEST_SHARED_NAME: usize = 200;
/// The attributes that a [`Label`] is made from.
const PARTS_OF_A_LABEL: [&str; 5] = ["label", "xlabel", "tooltip", "fa_label", "fa_reads"];

pub(super) struct Drawing<'g> {
    pub(super) writer: Writer,
    pub(super) states: Vec<DrawnState<'g>>,
    pub(super) starts: Vec<State>,
    pub(super) arrows: Vec<Arrow>,
    /// Each once, however many arrows have it.
    pub(super) labels: Vec<Label<'g>>,
}

pub(super) struct DrawnState<'g> {
    pub(super) id: &'g str,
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
    /// `None` for an arrow with no label.
    pub(super) value: Option<&'g Value>,
    /// Only where the label is cut short, and this has the whole of it.
    pub(super) tooltip: Option<&'g Value>,
    /// The `fa_reads` that fa wrote beside the label, unless the label has been edited since.
    pub(super) exact: Option<&'g Value>,
    /// That of the first arrow that has it.
    pub(super) line: usize,
}

impl Label<'_> {
    /// As Graphviz shows it.
    pub(super) fn text(&self) -> Result<String, ReadError> {
        let Some(value) = self.value else {
            return Ok(String::new());
        };
        if let Some(text) = shown(value) {
            return Ok(text);
        }

        let html = excerpt(&value.text);
        let reason = format!("the label <{html}> is in HTML, whose tags fa does not read");
        Err(self.error(reason))
    }

    /// With its escapes as they are written.
    pub(super) fn raw(&self) -> &str {
        self.value.map_or("", |value| &value.text)
    }

    pub(super) fn error(&self, why: impl Into<ReadError>) -> ReadError {
        why.into().on_line(self.line)
    }
}

impl<'g> Drawing<'g> {
    pub(super) fn of(graph: &'g Graph) -> Result<Drawing<'g>, ReadError> {
        let edges = visible_edges(graph)?;

        // An arrow may lead to a state that has no outline, but never to the mark of a start.
        let mut is_state: Vec<bool> = graph.nodes.iter().map(looks_like_state).collect();
        for edge in &edges {
            is_state[edge.to] = true;
        }
        let (states, state_of_node) = drawn_states(graph, &is_state);

        let mut starts = Vec::new();
        let mut arrows = Vec::new();
        let mut labels = DistinctLabels::default();
        for edge in edges {
            let to = state_of_node[edge.to];
            if is_state[edge.from] {
                let from = state_of_node[edge.from];
                let label = labels.place_of(edge);
                arrows.push(Arrow { from, label, to });
            } else {
                starts.push(to);
            }
        }

        // Some programs draw no arrow to the start, and show it in a way of their own.
        let has_start_arrow = !starts.is_empty();
        let writer = Writer::of(graph, has_start_arrow);
        if let Writer::Transducers(toolkit) = writer
            && let Some(node) = toolkit.start(graph)
            && is_state[node]
        {
            starts.push(state_of_node[node]);
        }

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

    /// A state is named by its caption, or by its id if an earlier state has that name.
    pub(super) fn state_names(&self) -> Names {
        let mut names = Names::default();
        for state in &self.states {
            if let Some(caption) = state.caption_as_name()
                && names.find(caption).is_none()
            {
                names.add_fresh(caption);
            } else if state.id.is_empty() {
                names.add_fresh("q");
            } else {
                names.add_fresh(&composed(state.id));
            }
        }
        names
    }
}

impl DrawnState<'_> {
    /// Its caption, unless that is empty or a long default.
    fn caption_as_name(&self) -> Option<&str> {
        let caption = self.caption.as_ref()?;
        let is_long_default = Rc::strong_count(caption) > 1 && caption.len() > LONGEST_SHARED_NAME;
        if caption.is_empty() || is_long_default {
            return None;
        }
        Some(caption)
    }
}

/// Refuses any that is not drawn from its source to its target.
fn visible_edges(graph: &Graph) -> Result<Vec<&Edge>, ReadError> {
    let mut edges = Vec::new();
    for edge in &graph.edges {
        if is_invisible(&edge.attributes) {
            continue;
        }
        if !matches!(edge.attributes.text("dir"), "" | "forward") {
            let reason = "this edge has a `dir` other than `forward`, which fa does not read";
            return Err(ReadError::from(reason).on_line(edge.line));
        }
        edges.push(edge);
    }
    Ok(edges)
}

fn is_invisible(attributes: &Attributes) -> bool {
    attributes.text("style").contains("invis")
}

/// Whether it has an outline, and is more than a point.
fn looks_like_state(node: &Attributes) -> bool {
    !is_invisible(node)
        && !matches!(node.text("shape"), "point" | "none" | "plain" | "plaintext")
        && node.text("peripheries") != "0"
}

/// Whether it has two outlines. `peripheries` counts them, whatever the shape.
fn is_accepting(node: &Attributes) -> bool {
    match node.text("peripheries").parse::<u32>() {
        Ok(count) => count >= 2,
        Err(_) => node.text("shape").starts_with("double"),
    }
}

/// Also gives the state that each node is, or [`State::DEAD`].
fn drawn_states<'g>(graph: &'g Graph, is_state: &[bool]) -> (Vec<DrawnState<'g>>, Vec<State>) {
    let mut states = Vec::new();
    let mut state_of_node = vec![State::DEAD; graph.nodes.len()];
    let mut captions: FxHashMap<_, Option<Rc<str>>> = FxHashMap::default();

    for (node, attributes) in graph.nodes.iter().enumerate() {
        if !is_state[node] {
            continue;
        }

        // The label `\N` stands for the id, as no label does.
        let id = graph.ids.get(node);
        let caption = match attributes.value("label") {
            Some(label) if label.text != "\\N" => {
                let known = captions.entry(attributes.origin("label"));
                known.or_insert_with(|| shown(label).map(Rc::from)).clone()
            }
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

#[derive(Default)]
struct DistinctLabels<'g> {
    all: Vec<Label<'g>>,
    /// Finds a default without looking at its text, which may be long.
    by_origin: FxHashMap<[Option<Origin>; PARTS_OF_A_LABEL.len()], usize>,
    /// By value, tooltip and `fa_reads`.
    by_text: FxHashMap<[Option<&'g Value>; 3], usize>,
}

impl<'g> DistinctLabels<'g> {
    /// The place in `all` of the edge's label, which is added if it is new.
    fn place_of(&mut self, edge: &'g Edge) -> usize {
        let attributes = &edge.attributes;
        let value = attributes.value("label").or(attributes.value("xlabel"));

        // A tooltip matters only where it holds the whole of a label that is cut short.
        let is_cut = value.is_some_and(|value| value.text.ends_with("..."));
        let origins = PARTS_OF_A_LABEL.map(|part| match part {
            "tooltip" if !is_cut => None,
            _ => attributes.origin(part),
        });
        if let Some(&place) = self.by_origin.get(&origins) {
            return place;
        }

        // `fa_label` is a copy of the label as fa wrote it.
        let is_unedited = attributes.value("label") == attributes.value("fa_label");
        let exact = attributes.value("fa_reads").filter(|_| is_unedited);
        let tooltip = attributes.value("tooltip").filter(|_| is_cut);

        let next = self.all.len();
        let place = *self.by_text.entry([value, tooltip, exact]).or_insert(next);
        if place == next {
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
