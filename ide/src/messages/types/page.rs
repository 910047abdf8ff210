//! The messages that only the web page sends, for what an editor would ask in its own protocol.
//!
//! `editors/web/engine/` answers them. They are declared here so that one test can write all the
//! TypeScript types. A position counts UTF-16 units from the start of the text.

use super::{Subject, TextEdit};
use crate::messages::lenient;
use serde::{Deserialize, Serialize};

/// The start and the end of a part of the page's text, in UTF-16 units.
#[derive(Serialize)]
#[cfg_attr(test, derive(ts_rs::TS))]
pub struct Range(pub usize, pub usize);

/// The parameters of `check`.
#[derive(Default, Deserialize)]
#[cfg_attr(test, derive(ts_rs::TS))]
#[serde(default)]
pub struct CheckParams {
    #[cfg_attr(test, ts(as = "Option<Typing>"))]
    #[serde(deserialize_with = "lenient::nested")]
    pub typing: SentTyping,
    pub position: Option<usize>,
}

/// A [`Typing`] as it is read. With no offset, no one is typing.
#[derive(Default, Deserialize)]
#[serde(default, rename_all = "camelCase")]
pub struct SentTyping {
    pub offset: Option<usize>,
    pub has_paused: bool,
}

/// Where someone is typing.
#[derive(Serialize)]
#[cfg_attr(test, derive(ts_rs::TS))]
#[serde(rename_all = "camelCase")]
pub struct Typing {
    pub offset: usize,
    pub has_paused: bool,
}

/// The answer to `check` and to `decide`, and the news on the way to the second.
#[derive(Serialize)]
#[cfg_attr(test, derive(ts_rs::TS))]
pub struct Findings {
    pub problems: Vec<Problem>,
    /// How many more problems there are.
    pub omitted: usize,
    pub claims: Vec<Claim>,
    /// What is left of the typing, with the cursor where it is.
    pub typing: Option<Typing>,
}

#[derive(Serialize)]
#[cfg_attr(test, derive(ts_rs::TS))]
pub struct Problem {
    pub range: Range,
    #[cfg_attr(test, ts(type = r#""error" | "warning" | "hint""#))]
    pub severity: &'static str,
    pub code: Option<&'static str>,
    /// With its notes and help on further lines.
    pub message: String,
    pub related: Option<Related>,
    pub fixes: Vec<Fix>,
}

/// The one other place that matters most to a problem.
#[derive(Serialize)]
#[cfg_attr(test, derive(ts_rs::TS))]
pub struct Related {
    pub range: Range,
    pub message: String,
}

/// It has its edits, or else the command of the rewrite that works them out.
#[derive(Serialize)]
#[cfg_attr(test, derive(ts_rs::TS))]
#[serde(untagged)]
pub enum Fix {
    Ready {
        title: String,
        edits: Vec<TextEdit<Range>>,
    },
    Rewrite(RewriteOffer),
}

#[derive(Serialize)]
#[cfg_attr(test, derive(ts_rs::TS))]
pub struct Claim {
    pub range: Range,
    /// `open` until it is decided.
    #[cfg_attr(
        test,
        ts(type = r#""holds" | "fails" | "undecided" | "skipped" | "open""#)
    )]
    pub verdict: &'static str,
    pub witness: Option<Vec<String>>,
}

/// The start, the end and the CSS classes of a part of the text. `colours` gives a list of them.
#[derive(Serialize)]
#[cfg_attr(test, derive(ts_rs::TS))]
pub struct Colour(pub usize, pub usize, pub String);

/// The parameters of `completion`.
#[derive(Default, Deserialize)]
#[cfg_attr(test, derive(ts_rs::TS))]
#[serde(default, rename_all = "camelCase")]
pub struct CompletionParams {
    pub position: Option<usize>,
    /// Whether a sign has set it off, and neither a letter nor the user's own request.
    pub is_trigger: bool,
}

/// The answer to `completion`, which is null if there are none.
#[derive(Serialize)]
#[cfg_attr(test, derive(ts_rs::TS))]
pub struct Completions {
    /// What each of them replaces.
    pub range: Range,
    pub items: Vec<CompletionItem>,
}

#[derive(Serialize)]
#[cfg_attr(test, derive(ts_rs::TS))]
pub struct CompletionItem {
    pub label: String,
    pub kind: String,
    /// What is typed to find it, if that is not its label.
    pub filter: Option<String>,
    /// What is inserted, with tab stops, if that is not its label.
    pub snippet: Option<String>,
}

/// The answer to `hover`, which is null if there is nothing to say.
#[derive(Serialize)]
#[cfg_attr(test, derive(ts_rs::TS))]
pub struct Hover {
    pub range: Range,
    pub markdown: String,
}

/// The answer to `actions`.
#[derive(Serialize)]
#[cfg_attr(test, derive(ts_rs::TS))]
pub struct Actions {
    #[serde(flatten)]
    pub subject: Subject,
    pub rewrites: Vec<RewriteOffer>,
    /// The name at the cursor, if it can be changed.
    pub renames: Option<Range>,
}

#[derive(Serialize)]
#[cfg_attr(test, derive(ts_rs::TS))]
pub struct RewriteOffer {
    pub title: &'static str,
    pub command: &'static str,
}

/// The parameters of `rewrite`.
#[derive(Default, Deserialize)]
#[cfg_attr(test, derive(ts_rs::TS))]
#[serde(default)]
pub struct RewriteParams {
    pub command: String,
}

/// The answer to `rewrite`: its edits, or why none are needed.
#[derive(Serialize)]
#[cfg_attr(test, derive(ts_rs::TS))]
#[serde(untagged)]
pub enum Rewritten {
    Changed { edits: Vec<TextEdit<Range>> },
    Needless { message: String },
}

/// The parameters of `rename`, whose answer is a list of edits.
#[derive(Default, Deserialize)]
#[cfg_attr(test, derive(ts_rs::TS))]
#[serde(default)]
pub struct RenameParams {
    pub position: usize,
    /// The new one.
    pub name: String,
}

/// The parameters of `open`. The file's bytes travel beside them, and not in JSON.
#[derive(Default, Deserialize)]
#[cfg_attr(test, derive(ts_rs::TS), ts(optional_fields))]
#[serde(default)]
pub struct OpenParams {
    pub name: String,
    /// One of the `readings` of an earlier answer.
    pub reading: Option<String>,
}

/// The answer to `open`.
#[derive(Serialize)]
#[cfg_attr(test, derive(ts_rs::TS))]
#[serde(rename_all = "camelCase")]
pub struct Opened {
    /// Empty if the file cannot be read until a reading is chosen.
    pub text: String,
    /// Whether it was another tool's file.
    pub is_converted: bool,
    pub doubts: Vec<String>,
    /// Those that would settle a doubt.
    pub readings: Vec<&'static str>,
}
