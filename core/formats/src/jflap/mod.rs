//! JFLAP's files: `.jff` of versions 4 to 7, and `.jflap` of version 8.
//!
//! A file has the language that JFLAP gives it, with a warning where its author probably meant
//! another. Both versions are `xml`. Each has its own `schema` for an automaton, and both give a
//! `drawing`, whose `labels` are read last. A regex is an `expression`.

mod drawing;
mod expression;
mod labels;
mod positions;
mod schema;
mod write;
mod xml;

pub use write::write_jflap;

use crate::{Content, Foreign, ReadError, Reading};
use fa_base::spelling::excerpt;
use labels::Labels;
use schema::StateLabels;
use xml::{Element, child, child_text, descendants, error_at, text};

#[derive(Clone, Copy, PartialEq)]
enum Version {
    /// Also 4 to 6.
    Seven,
    Eight,
}

/// The element that holds a file's automaton or regex.
struct Structure<'a> {
    element: Element<'a>,
    /// JFLAP's name for what it is, such as `fa` or `pda`.
    kind: String,
    version: Version,
}

impl<'a> Structure<'a> {
    /// Version 8 says the kind in an attribute, and version 7 in a child of the root.
    fn find(root: Element<'a>) -> Structure<'a> {
        for element in root.descendants() {
            // Version 8 wraps it in the parts of its editor.
            if let Some(kind) = element.attribute("type")
                && !matches!(kind, "editor_panel" | "transition_graph")
            {
                return Structure {
                    element,
                    kind: kind.into(),
                    version: Version::Eight,
                };
            }
        }

        Structure {
            element: root,
            kind: child_text(root, "type"),
            version: Version::Seven,
        }
    }
}

pub(crate) fn read(source: &str, reading: Option<Reading>) -> Result<Foreign, ReadError> {
    let document = xml::parse(source)?;
    let root = document.root_element();
    if !root.has_tag_name("structure") {
        return Err("it is XML, but not JFLAP's: its root is not <structure>".into());
    }

    let structure = Structure::find(root);
    let state_labels = StateLabels::find(root);
    let mut notes = free_notes(root, &state_labels);
    let mut labels = Labels::new(reading, structure.version);

    let content = match structure.kind.trim() {
        "fa" => {
            let drawing = schema::version_7(child(root, "automaton").unwrap_or(root));
            Content::Automaton(drawing.machine(&mut labels, &mut notes)?)
        }
        "fsa" => {
            let drawing = schema::version_8(structure.element, &state_labels);
            Content::Automaton(drawing.machine(&mut labels, &mut notes)?)
        }
        "re" | "regex" => read_regex(structure.element, &mut labels)?,
        other => return Err(refusal(other).into()),
    };

    notes.retain(|note| !note.trim().is_empty());
    Ok(Foreign {
        notes,
        doubts: labels.doubts.kept,
        ..content.into()
    })
}

/// The texts of the notes that are not the labels of states.
fn free_notes(root: Element, state_labels: &StateLabels) -> Vec<String> {
    let mut notes = Vec::new();
    for note in descendants(root, "note") {
        if !state_labels.holds(note)
            && let Some(content) = child(note, "text").or(child(note, "value"))
        {
            notes.push(text(content));
        }
    }
    notes
}

fn read_regex(structure: Element, labels: &mut Labels) -> Result<Content, ReadError> {
    let is_expression =
        |element: &Element| element.has_tag_name("expression") || element.has_tag_name("exp");
    let Some(element) = structure.descendants().find(is_expression) else {
        return Err("it has no <expression>".into());
    };

    let regex = expression::read(&text(element), labels).map_err(|why| error_at(element, why))?;
    Ok(Content::Regex(regex, labels.alphabet.clone().into()))
}

/// Why a file of this kind is not read.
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

    let kind = excerpt(kind);
    format!("it holds {what} (type `{kind}`), and fa reads finite automata and regexes")
}
