//! The JSON messages that this project's own clients send, answered once for the server and the page.
//!
//! `editors/panel/messages.ts` has their types.

mod panel;
mod places;

use crate::diagram::NoWalk;
use crate::gesture::NoGesture;
use crate::project::Files;
use crate::steps::{Method, Needs, StepsError, fitting_methods, other_methods, working};
use crate::subject::{self, NoLanguage};
use fa_automata::Meter;
use fa_core::internal::explain::{Detail, summary};
use fa_core::internal::model::{Analysis, LanguageId};
use fa_core::internal::session::Session;
use fa_core::{Edit, Span};
use serde_json::{Value, json};

/// How a client counts places in the text.
pub trait Positions {
    fn offset(&self, position: &Value) -> Option<usize>;
    fn range(&self, span: Span) -> Value;
    /// From 0.
    fn line(&self, offset: usize) -> usize;
    fn edits(&self, edits: &[Edit]) -> Value;
}

#[derive(Debug, thiserror::Error)]
pub enum NoAnswer {
    #[error("`gesture` is malformed")]
    MalformedGesture,
    #[error(transparent)]
    Language(#[from] NoLanguage),
    #[error(transparent)]
    Gesture(#[from] NoGesture),
    #[error(transparent)]
    Walk(#[from] NoWalk),
    #[error(transparent)]
    Steps(#[from] StepsError),
}

pub struct Message<'a> {
    pub session: &'a Session,
    pub files: &'a dyn Files,
    pub positions: &'a dyn Positions,
    pub params: &'a Value,
}

impl Message<'_> {
    pub fn analysis(&self) -> &Analysis {
        self.session.analysis()
    }

    pub fn meter(&self) -> Meter {
        Meter::renewed(self.session.budget())
    }

    pub fn cursor(&self) -> Option<usize> {
        self.positions.offset(&self.params["position"])
    }

    /// Empty if there is none.
    pub fn text(&self, field: &str) -> &str {
        self.params[field].as_str().unwrap_or_default()
    }

    /// That of `name`, or else that at `position`. With `otherwise`, there is that one next, and then the first.
    pub fn language(&self) -> Result<LanguageId, NoLanguage> {
        let analysis = self.analysis();
        subject::of_command(analysis, self.params["name"].as_str(), self.cursor()).or_else(|none| {
            let fallback = self.params["otherwise"].as_str();
            fallback
                .and_then(|name| analysis.find(name).or_else(|| subject::first(analysis)))
                .ok_or(none)
        })
    }

    /// `fa/subject`: the language that a command would be about, the methods that fit it, and all the languages.
    pub fn subject(&self) -> Value {
        let (analysis, id) = (self.analysis(), self.language().ok());
        let name = |id: LanguageId| analysis.language(id).name.as_str();
        let describe = |method: Method| {
            let needs = method.needs.map(|needs| match needs {
                Needs::Language => "language",
                Needs::Word => "word",
            });
            json!({"name": method.name, "title": method.title, "needs": needs})
        };
        json!({
            "name": id.map(name),
            "methods": id.into_iter().flat_map(|id| fitting_methods(self.session, id)).map(describe).collect::<Value>(),
            "otherMethods": id.into_iter().flat_map(|id| other_methods(self.session, id)).map(describe).collect::<Value>(),
            "languages": analysis.in_scope().into_iter().map(name).collect::<Value>(),
        })
    }

    /// `fa/table`: the `text` of the table and the facts, for a window that is `width` columns wide.
    pub fn table(&self) -> Value {
        let Ok(id) = self.language() else {
            return Value::Null;
        };
        let width = self.params["width"]
            .as_u64()
            .and_then(|width| usize::try_from(width).ok());
        let detail = width.map_or(Detail::Full, |width| Detail::Fitted { width });

        let mut shown = summary(self.analysis(), id, detail, &self.meter());
        // A long comment would push the table out of a small window.
        shown.documentation.clear();
        json!({"name": self.analysis().language(id).name, "text": shown.to_text()})
    }

    /// `fa/steps`: the working of `method`, in a `format` of `fa explain`, or else as the sections of a page.
    pub fn steps(&self) -> Result<Value, NoAnswer> {
        let (analysis, id) = (self.analysis(), self.language()?);
        let steps = working(
            analysis,
            id,
            self.text("method"),
            self.text("argument"),
            &self.meter(),
        )?;
        let text = match self.text("format") {
            "markdown" => steps.to_markdown(),
            "latex" => steps.to_latex(),
            "html" => steps.to_html(),
            _ => steps.to_html_sections(),
        };
        Ok(json!({"name": analysis.language(id).name, "text": text}))
    }
}
