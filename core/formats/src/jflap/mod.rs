//! JFLAP's files: `.jff` of versions 4 to 7, and `.jflap` of version 8.

mod expression;
mod labels;
pub(super) mod meant;
mod positions;
mod write;

pub use write::write_jflap;

use super::ReadError;
use super::foreign::{Content, Foreign, Reading};
use crate::machine::Machine;
use fa_automata::regex::Regex;
use fa_automata::*;
use fa_base::spelling::{composed, excerpt, spell_state};
use fa_syntax::internal::AutomatonKind;
use labels::{Labels, Version};
use roxmltree::{Document, Node, NodeId};
use rustc_hash::{FxHashMap, FxHashSet};

/// JFLAP nests its elements eight deep, and the XML parser recurses on them.
const DEEPEST_ELEMENT: usize = 100;

type Element<'a> = Node<'a, 'a>;

fn children<'a>(parent: Element<'a>, name: &'a str) -> impl Iterator<Item = Element<'a>> {
    parent
        .children()
        .filter(move |child| child.has_tag_name(name))
}

fn child<'a>(parent: Element<'a>, name: &'a str) -> Option<Element<'a>> {
    children(parent, name).next()
}

fn text(element: Option<Element>) -> String {
    element
        .into_iter()
        .flat_map(|element| element.descendants())
        .filter(Node::is_text)
        .filter_map(|node| node.text())
        .collect()
}

fn at(element: Element, why: impl Into<ReadError>) -> ReadError {
    why.into()
        .on_line(element.document().text_pos_at(element.range().start).row as usize)
}

/// An upper bound on how deep the elements nest: a tag inside a comment or a value may add to it, but never takes away.
fn nesting(xml: &str) -> usize {
    let (mut rest, mut depth, mut deepest) = (xml, 0usize, 0);
    while let Some((_, tag)) = rest.split_once('<') {
        let hidden = [("!--", "-->"), ("![CDATA[", "]]>"), ("?", "?>")]
            .into_iter()
            .find(|(open, _)| tag.starts_with(open));
        if let Some((open, close)) = hidden {
            rest = tag[open.len()..]
                .split_once(close)
                .map_or("", |(_, after)| after);
            continue;
        }
        let mut quote = None;
        let end = tag.find(|c| {
            quote = if quote == Some(c) {
                None
            } else {
                quote.or(Some(c).filter(|c| matches!(c, '"' | '\'')))
            };
            c == '>' && quote.is_none()
        });
        let inside;
        (inside, rest) = tag.split_at(end.unwrap_or(tag.len()));
        depth = if inside.starts_with('/') {
            depth.saturating_sub(1)
        } else {
            depth + usize::from(!inside.ends_with('/'))
        };
        deepest = deepest.max(depth);
    }
    deepest
}

pub(super) fn read(xml: &str, reading: Option<Reading>) -> Result<Foreign, ReadError> {
    if nesting(xml) > DEEPEST_ELEMENT {
        return Err(format!(
            "its XML nests more than {DEEPEST_ELEMENT} deep, as no JFLAP file does"
        )
        .into());
    }
    let document = Document::parse(xml.trim_start()).map_err(|error| match error {
        roxmltree::Error::DtdDetected => {
            "its XML has a DTD, in which entities can be defined, and no JFLAP file has one".into()
        }
        other => format!("its XML is broken: {}", excerpt(&other.to_string())),
    })?;
    let root = document.root_element();
    if !root.has_tag_name("structure") {
        return Err("it is XML, but not JFLAP's: its root is not <structure>".into());
    }
    let is_wrapper = |kind: &&str| matches!(*kind, "editor_panel" | "transition_graph");
    let inner = root.descendants().find_map(|node| {
        Some((
            node,
            node.attribute("type").filter(|kind| !is_wrapper(kind))?,
        ))
    });
    let (structure, kind) = inner.map_or_else(
        || (root, text(child(root, "type"))),
        |(node, kind)| (node, kind.into()),
    );
    let mut labels = Labels::new(
        reading,
        if inner.is_some() {
            Version::Eight
        } else {
            Version::Seven
        },
    );
    let state_labels = state_labels(root);
    let mut notes: Vec<String> = root
        .descendants()
        .filter(|node| node.has_tag_name("note") && !state_labels.notes.contains(&node.id()))
        .map(|note| text(child(note, "text").or(child(note, "value"))))
        .collect();
    let content = match kind.trim() {
        "fa" => Content::Automaton(
            Drawing::version_7(child(root, "automaton").unwrap_or(root))
                .machine(&mut labels, &mut notes)?,
        ),
        "fsa" => Content::Automaton(
            Drawing::version_8(structure, &state_labels).machine(&mut labels, &mut notes)?,
        ),
        "re" | "regex" => {
            let is_expression =
                |node: &Element| node.has_tag_name("expression") || node.has_tag_name("exp");
            let expression = structure
                .descendants()
                .find(is_expression)
                .ok_or("it has no <expression>")?;
            Content::Regex(
                expression::read(&text(Some(expression)), &mut labels)
                    .map_err(|why| at(expression, why))?,
                labels.alphabet.clone().into(),
            )
        }
        other => return Err(refusal(other).into()),
    };
    notes.retain(|note| !note.trim().is_empty());
    Ok(Foreign {
        notes,
        doubts: labels.doubts,
        ..content.into()
    })
}

fn refusal(kind: &str) -> String {
    let what = match kind {
        "pda" => "a pushdown automaton",
        "turing" | "turingbb" | "tm" | "multitape_tm" | "block_tm" => "a Turing machine",
        "grammar" => "a grammar",
        "mealy" | "mealy_machine" => "a Mealy machine, which is a transducer",
        "moore" | "moore_machine" => "a Moore machine, which is a transducer",
        "lsystem" => "an L-system",
        "" => return "it has no <type>, so it is not JFLAP's".into(),
        _ => "something else",
    };
    format!(
        "it holds {what} (type `{}`), and fa reads finite automata and regexes",
        excerpt(kind)
    )
}

/// The `<x>` and `<y>` in an element.
fn coordinates(owner: Element) -> Option<[f64; 2]> {
    let coordinate = |name| {
        text(child(owner, name))
            .trim()
            .parse::<f64>()
            .ok()
            .filter(|number| number.is_finite())
    };
    Some([coordinate("x")?, coordinate("y")?])
}

/// The labels of JFLAP 8's states.
#[derive(Default)]
struct StateLabels {
    by_id: FxHashMap<String, String>,
    /// The notes that hold them.
    notes: FxHashSet<NodeId>,
}

/// A label is a note in `<state_label_map>` that lies at the same point as its state.
fn state_labels(root: Element) -> StateLabels {
    let named = |name| {
        root.descendants()
            .filter(move |node| node.has_tag_name(name))
    };
    let point = |owner: Element| {
        Some(coordinates(child(owner, "point")?)?.map(|number| number.round() as i64))
    };
    let states: FxHashMap<_, _> = named("state_point")
        .filter_map(|node| Some((point(node)?, text(child(node, "state")))))
        .collect();
    let mut labels = StateLabels::default();
    for note in named("state_label_map").flat_map(|map| children(map, "note")) {
        if let Some(id) = point(note).and_then(|point| states.get(&point))
            && !labels.by_id.contains_key(id)
        {
            labels.by_id.insert(id.clone(), text(child(note, "value")));
            labels.notes.insert(note.id());
        }
    }
    labels
}

/// An automaton as either schema describes it. States are known by their ids.
struct Drawing<'a> {
    /// Each with its id, name and label.
    states: Vec<(Element<'a>, [String; 3])>,
    /// Where each of those is drawn.
    points: Vec<Option<[f64; 2]>>,
    starts: Vec<(Element<'a>, String)>,
    accepting: Vec<(Element<'a>, String)>,
    /// Each with its source, label and target.
    transitions: Vec<(Element<'a>, [String; 3])>,
}

impl<'a> Drawing<'a> {
    fn version_7(automaton: Element<'a>) -> Drawing<'a> {
        let attribute = |state: Element, name| state.attribute(name).unwrap_or_default().to_owned();
        let states = || {
            automaton
                .children()
                .filter(|node| node.has_tag_name("state") || node.has_tag_name("block"))
        };
        let marked = |mark| {
            states()
                .filter(|&state| child(state, mark).is_some())
                .map(|state| (state, attribute(state, "id")))
                .collect()
        };
        Drawing {
            states: states()
                .map(|state| {
                    (
                        state,
                        [
                            attribute(state, "id"),
                            attribute(state, "name"),
                            text(child(state, "label")),
                        ],
                    )
                })
                .collect(),
            points: states().map(coordinates).collect(),
            starts: marked("initial"),
            accepting: marked("final"),
            transitions: children(automaton, "transition")
                .map(|node| {
                    (
                        node,
                        ["from", "read", "to"].map(|part| text(child(node, part))),
                    )
                })
                .collect(),
        }
    }

    fn version_8(structure: Element<'a>, labels: &StateLabels) -> Drawing<'a> {
        let part = |kind: &'a str, name: &'a str| {
            children(structure, "structure")
                .filter(move |node| node.attribute("type") == Some(kind))
                .flat_map(move |set| children(set, name))
        };
        let id = |state: Option<Element>| text(state.and_then(|state| child(state, "id")));
        let listed = |kind| {
            part(kind, "state")
                .map(|state| (state, id(Some(state))))
                .filter(|(_, id)| !id.is_empty())
                .collect()
        };
        let label = |state| {
            labels
                .by_id
                .get(&id(Some(state)))
                .cloned()
                .unwrap_or_default()
        };
        let points: FxHashMap<String, [f64; 2]> = (structure.document().descendants())
            .filter(|node| node.has_tag_name("state_point"))
            .filter_map(|node| {
                Some((
                    text(child(node, "state")),
                    coordinates(child(node, "point")?)?,
                ))
            })
            .collect();
        Drawing {
            points: part("state_set", "state")
                .map(|state| points.get(&id(Some(state))).copied())
                .collect(),
            states: part("state_set", "state")
                .map(|state| {
                    (
                        state,
                        [id(Some(state)), text(child(state, "name")), label(state)],
                    )
                })
                .collect(),
            starts: listed("start_state"),
            accepting: listed("final_states"),
            transitions: part("transition_set", "fsa_trans")
                .map(|node| {
                    (
                        node,
                        [
                            id(child(node, "from")),
                            text(child(node, "input")),
                            id(child(node, "to")),
                        ],
                    )
                })
                .collect(),
        }
    }

    fn machine(self, labels: &mut Labels, notes: &mut Vec<String>) -> Result<Machine, ReadError> {
        let (mut builder, mut ids, mut names) =
            (NfaBuilder::default(), Names::default(), Names::default());
        let given: Names = self
            .states
            .iter()
            .map(|(_, [_, name, _])| composed(name.trim()))
            .collect();
        for (element, [id, name, label]) in &self.states {
            if id.trim().is_empty() {
                return Err(at(*element, "a state has no id"));
            }
            if ids.intern(id.trim()) != builder.add_state().index() {
                return Err(at(*element, format!("the id {} is repeated", excerpt(id))));
            }
            // A name that is made up must not take one that a later state has.
            let own = composed(name.trim());
            let made_up = || {
                given.fresh(&if own.is_empty() {
                    format!("q{}", id.trim())
                } else {
                    format!("{own}_{}", id.trim())
                })
            };
            let index = names.add_fresh(&if own.is_empty() || names.find(&own).is_some() {
                made_up()
            } else {
                own.to_string()
            });
            notes.extend(
                (!label.trim().is_empty())
                    .then(|| format!("{}: {label}", spell_state(names.get(index)))),
            );
        }
        let find = |element: Element, id: &str| {
            ids.find(id.trim()).map(State::new).ok_or_else(|| {
                at(
                    element,
                    format!("the id `{}` dangles: no state has it", excerpt(id)),
                )
            })
        };
        match &self.starts[..] {
            [] => return Err("it has no initial state".into()),
            [(element, id)] => builder.add_start(find(*element, id)?),
            [_, (second, _), ..] => {
                return Err(at(
                    *second,
                    "this is a second initial state, and JFLAP allows one",
                ));
            }
        }
        for (element, id) in &self.accepting {
            builder.set_accepting(find(*element, id)?, true);
        }
        let mut regex_moves = Vec::new();
        for (element, [from, label, to]) in &self.transitions {
            let (from, to) = (find(*element, from)?, find(*element, to)?);
            for word in labels.words(label).map_err(|why| at(*element, why))? {
                match word[..] {
                    [] => builder.add_move(from, Symbol::EPSILON, to),
                    [symbol] => builder.add_move(from, symbol, to),
                    _ => regex_moves.push((from, Regex::word(&word), to)),
                }
            }
            if builder.move_count() > 10_000_000 {
                return Err(at(
                    *element,
                    ReadError::past_limit(
                        "its ranges make more than 10 million moves, which is the limit",
                    ),
                ));
            }
        }
        let positions = positions::positions(&names, &self.points)
            .unwrap_or_default()
            .into();
        let machine = Machine::new(
            labels.alphabet.clone().into(),
            names.into(),
            builder.build(),
        );
        Ok(Machine {
            kind: if regex_moves.is_empty() {
                machine.kind
            } else {
                AutomatonKind::Gnfa
            },
            regex_moves,
            positions,
            ..machine
        })
    }
}
