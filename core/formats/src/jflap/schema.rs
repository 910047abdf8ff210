//! Where each version of JFLAP keeps the parts of an automaton in its XML.
//!
//! Nothing is checked here. What is missing is an empty text, for [`Drawing::machine`] to refuse.

use super::drawing::{Drawing, DrawnState, Mention, Transition};
use super::positions::Pixel;
use super::xml::{Element, child, child_text, children, descendants};
use roxmltree::NodeId;
use rustc_hash::{FxHashMap, FxHashSet};

/// In version 7, each state has all that is known of it inside its own element.
pub(super) fn version_7(automaton: Element<'_>) -> Drawing<'_> {
    let mut drawing = Drawing::default();

    for element in automaton.children() {
        if !element.has_tag_name("state") && !element.has_tag_name("block") {
            continue;
        }

        let id = element.attribute("id").unwrap_or_default();
        drawing.states.push(DrawnState {
            element,
            id: id.into(),
            name: element.attribute("name").unwrap_or_default().into(),
            label: child_text(element, "label"),
            point: coordinates(element),
        });

        let mention = || Mention {
            element,
            id: id.into(),
        };
        if child(element, "initial").is_some() {
            drawing.starts.push(mention());
        }
        if child(element, "final").is_some() {
            drawing.accepting.push(mention());
        }
    }

    for element in children(automaton, "transition") {
        drawing.transitions.push(Transition {
            element,
            from: child_text(element, "from"),
            label: child_text(element, "read"),
            to: child_text(element, "to"),
        });
    }
    drawing
}

/// Version 8 has a set for each part of the textbook's definition. The labels and places of the
/// states are outside the automaton, with its editor.
pub(super) fn version_8<'a>(structure: Element<'a>, labels: &StateLabels) -> Drawing<'a> {
    let mut points = FxHashMap::default();
    for element in descendants(structure.document().root(), "state_point") {
        if let Some(point) = point_of(element) {
            points.insert(child_text(element, "state"), point);
        }
    }

    let mut states = Vec::new();
    for element in members(structure, "state_set", "state") {
        let id = id_of(element);
        states.push(DrawnState {
            element,
            name: child_text(element, "name"),
            label: labels.by_id.get(&id).cloned().unwrap_or_default(),
            point: points.get(&id).copied(),
            id,
        });
    }

    let mut transitions = Vec::new();
    for element in members(structure, "transition_set", "fsa_trans") {
        let end = |name| child(element, name).map(id_of).unwrap_or_default();
        transitions.push(Transition {
            element,
            from: end("from"),
            label: child_text(element, "input"),
            to: end("to"),
        });
    }

    Drawing {
        states,
        starts: mentions(structure, "start_state"),
        accepting: mentions(structure, "final_states"),
        transitions,
    }
}

/// The elements named `name` in one of version 8's sets, such as `<structure type="state_set">`.
fn members<'a>(
    structure: Element<'a>,
    set_type: &'a str,
    name: &'a str,
) -> impl Iterator<Item = Element<'a>> {
    children(structure, "structure")
        .filter(move |set| set.attribute("type") == Some(set_type))
        .flat_map(move |set| children(set, name))
}

/// The states that one of version 8's sets lists. One with no id stands for none.
fn mentions<'a>(structure: Element<'a>, set_type: &'a str) -> Vec<Mention<'a>> {
    let mut mentions = Vec::new();
    for element in members(structure, set_type, "state") {
        let id = id_of(element);
        if !id.is_empty() {
            mentions.push(Mention { element, id });
        }
    }
    mentions
}

fn id_of(state: Element) -> String {
    child_text(state, "id")
}

/// The `<x>` and `<y>` in an element.
fn coordinates(owner: Element) -> Option<Pixel> {
    let coordinate = |name: &str| {
        let number: f64 = child_text(owner, name).trim().parse().ok()?;
        number.is_finite().then_some(number)
    };
    Some(Pixel {
        x: coordinate("x")?,
        y: coordinate("y")?,
    })
}

/// The `<point>` in an element.
fn point_of(owner: Element) -> Option<Pixel> {
    coordinates(child(owner, "point")?)
}

/// The labels of version 8's states.
#[derive(Default)]
pub(super) struct StateLabels {
    by_id: FxHashMap<String, String>,
    /// The notes that hold them.
    notes: FxHashSet<NodeId>,
}

impl StateLabels {
    /// A label is a note in `<state_label_map>` that lies at the same point as its state.
    pub(super) fn find(root: Element) -> StateLabels {
        let mut id_at = FxHashMap::default();
        for element in descendants(root, "state_point") {
            if let Some(point) = point_of(element) {
                id_at.insert(point.rounded(), child_text(element, "state"));
            }
        }

        let mut labels = StateLabels::default();
        for note in descendants(root, "state_label_map").flat_map(|map| children(map, "note")) {
            if let Some(point) = point_of(note)
                && let Some(id) = id_at.get(&point.rounded())
                && !labels.by_id.contains_key(id)
            {
                labels.by_id.insert(id.clone(), child_text(note, "value"));
                labels.notes.insert(note.id());
            }
        }
        labels
    }

    /// Whether this note is one of the labels.
    pub(super) fn holds(&self, note: Element) -> bool {
        self.notes.contains(&note.id())
    }
}
