//! The JSON messages of this project's own clients, answered once for the server and the page.
//!
//! [`types`] declares what goes over the wire, and [`Request`] routes each `fa/` request to its
//! answer. Released clients depend on that JSON, so a field must keep its name and its meaning.
//!
//! To add a request, give it its two types, a case of [`Request`] and a place in `typescript.rs`.

mod convert;
mod jflap;
mod language;
pub mod lenient;
mod panel;
mod router;
#[cfg(test)]
mod tests;
pub mod types;
#[cfg(test)]
mod typescript;

pub use jflap::reading_named;
pub use language::subject;
pub use router::{NoAnswer, Request};

use crate::project::Files;
use crate::subject::{NoLanguage, first, of_command};
use fa_automata::Meter;
use fa_core::internal::model::{Analysis, LanguageId};
use fa_core::internal::session::Session;
use fa_core::{Edit, Span};
use serde::Serialize;
use serde::de::DeserializeOwned;
use serde_json::Value;
use types::{Focus, TextEdit};

/// How a client counts places in a text: an editor by lines, and the page from the text's start.
pub trait Positions {
    type Position: Copy + Default + DeserializeOwned;
    type Range: Serialize;

    /// The byte offset of `position`. A place past the end is the end.
    fn offset(&self, position: Self::Position) -> usize;

    fn range(&self, span: Span) -> Self::Range;

    /// The line that holds `offset`, counted from 0.
    fn line(&self, offset: usize) -> usize;

    fn edits(&self, edits: &[Edit]) -> Vec<TextEdit<Self::Range>>;
}

/// The text that a request is about, with what is known of it.
pub struct Document<'a, P> {
    pub session: &'a Session,
    pub files: &'a dyn Files,
    pub positions: &'a P,
    /// An editor numbers the versions of a text. The page does not.
    pub version: Option<i32>,
}

impl<P: Positions> Document<'_, P> {
    pub fn analysis(&self) -> &Analysis {
        self.session.analysis()
    }

    /// A full allowance for the work of one request.
    pub fn meter(&self) -> Meter {
        Meter::renewed(self.session.budget())
    }

    pub fn cursor(&self, focus: &Focus<P::Position>) -> Option<usize> {
        Some(self.positions.offset(focus.position?))
    }

    /// The language that `focus` picks.
    pub fn language(&self, focus: &Focus<P::Position>) -> Result<LanguageId, NoLanguage> {
        let analysis = self.analysis();
        if let Ok(id) = of_command(analysis, focus.name.as_deref(), self.cursor(focus)) {
            return Ok(id);
        }

        let otherwise = focus.otherwise.as_deref().ok_or(NoLanguage)?;
        analysis
            .find(otherwise)
            .or_else(|| first(analysis))
            .ok_or(NoLanguage)
    }

    fn name_of(&self, id: LanguageId) -> String {
        self.analysis().language(id).name.clone()
    }
}

pub fn to_json(message: impl Serialize) -> Value {
    serde_json::to_value(message).expect("every key in a message is a string")
}
