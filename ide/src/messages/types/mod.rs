//! What goes over the wire: a type for the parameters of each request, and one for its answer.
//!
//! `typescript.rs` makes the clients' types from these, with their doc comments. A parameter `P` is
//! a position and `R` a range, as the client counts them (see [`Positions`](super::Positions)).
//!
//! All that serde generates ends up in the page, which must stay small. So a type derives only the
//! direction that it travels in, and none that is read is flattened, untagged or internally tagged.

pub mod page;
mod panel;

pub use panel::{
    Arrow, Cell, Cells, DiagramAnswer, DiagramParams, Drawing, EditParams, Edits, Exported,
    Gesture, Label, MissingMoves, NoDrawing, Places, Repair, Run, RunParams, RunStep, Witness,
};

use super::lenient;
use serde::{Deserialize, Serialize};

/// The open document that a request to the server is about, beside its other parameters.
#[derive(Default, Deserialize)]
#[cfg_attr(test, derive(ts_rs::TS))]
#[serde(default, rename_all = "camelCase")]
pub struct InDocument {
    #[serde(deserialize_with = "lenient::nested")]
    pub text_document: DocumentUri,
}

#[derive(Default, Deserialize)]
#[cfg_attr(test, derive(ts_rs::TS))]
#[serde(default)]
pub struct DocumentUri {
    pub uri: String,
}

/// The language that a request is about, beside its other parameters. `fa/subject` has no others.
#[derive(Default, Deserialize)]
#[cfg_attr(test, derive(ts_rs::TS), ts(optional_fields))]
pub struct Focus<P> {
    /// A language, in place of the one at the position.
    pub name: Option<String>,
    pub position: Option<P>,
    /// The language to take if those two give none. If it is unknown too, the first is taken.
    pub otherwise: Option<String>,
}

#[derive(Serialize)]
#[cfg_attr(test, derive(ts_rs::TS))]
#[serde(rename_all = "camelCase")]
pub struct TextEdit<R> {
    pub range: R,
    pub new_text: String,
}

/// The answer to `fa/subject`.
#[derive(Default, Serialize)]
#[cfg_attr(test, derive(ts_rs::TS))]
#[serde(rename_all = "camelCase")]
pub struct Subject {
    /// The language that a command would be about.
    pub name: Option<String>,
    /// Those that fit it.
    pub methods: Vec<Method>,
    pub other_methods: Vec<Method>,
    /// All that are in scope.
    pub languages: Vec<String>,
}

/// A construction whose steps can be shown.
#[derive(Serialize)]
#[cfg_attr(test, derive(ts_rs::TS))]
pub struct Method {
    /// As `fa explain` takes it.
    pub name: &'static str,
    pub title: &'static str,
    pub needs: Option<Needs>,
}

/// What a construction takes beside its language.
#[derive(Serialize)]
#[cfg_attr(test, derive(ts_rs::TS))]
#[serde(rename_all = "lowercase")]
pub enum Needs {
    Language,
    Word,
}

/// The parameters of `fa/table`.
#[derive(Default, Deserialize)]
#[cfg_attr(test, derive(ts_rs::TS), ts(optional_fields))]
pub struct TableParams {
    /// The columns of the window that the table must fit.
    pub width: Option<usize>,
}

/// The answer to `fa/table`.
#[derive(Serialize)]
#[cfg_attr(test, derive(ts_rs::TS))]
pub struct Table {
    pub name: String,
    /// The table and the facts.
    pub text: String,
}

/// The parameters of `fa/steps`.
#[derive(Default, Deserialize)]
#[cfg_attr(test, derive(ts_rs::TS), ts(optional_fields))]
#[serde(default)]
pub struct StepsParams {
    pub method: String,
    /// The language or the word that the method needs, if it needs one.
    pub argument: String,
    /// Without one, the text is the sections of a page.
    pub format: Option<StepsFormat>,
}

/// A format of `fa explain`.
#[derive(Deserialize)]
#[cfg_attr(test, derive(ts_rs::TS))]
#[serde(rename_all = "lowercase")]
// Without this, serde would also take `{"html": null}`.
#[serde(variant_identifier)]
pub enum StepsFormat {
    Markdown,
    Latex,
    Html,
}

/// The answer to `fa/steps`.
#[derive(Serialize)]
#[cfg_attr(test, derive(ts_rs::TS))]
pub struct Steps {
    pub name: String,
    pub text: String,
}

/// The parameters of `fa/jflap`.
#[derive(Default, Deserialize)]
#[cfg_attr(test, derive(ts_rs::TS))]
#[serde(default)]
pub struct JflapParams {
    pub path: String,
    pub text: String,
    /// One of the `readings` of an earlier answer, or empty to read it as JFLAP does.
    pub reading: String,
}

/// The answer to `fa/jflap`.
#[derive(Serialize)]
#[cfg_attr(test, derive(ts_rs::TS))]
pub struct Jflap {
    pub svg: Option<String>,
    /// Why there is no `svg`.
    pub message: Option<String>,
    pub table: String,
    /// The same as a `.fa` text.
    pub converted: String,
    /// What its author may have meant another way.
    pub doubts: Vec<String>,
    /// Those that would settle a doubt.
    pub readings: Vec<&'static str>,
}
