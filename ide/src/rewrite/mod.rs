//! The edits of the code actions that convert a language.
//!
//! This file names the rewrites. An editor asks for one with a [`Request`]. `rewriter` works out
//! the new declaration, and `placing` puts it into the text.

mod no_edits;
mod placing;
mod request;
mod rewriter;
#[cfg(test)]
mod tests;
mod update;

pub use no_edits::{Needless, NoEdits, Refusal};
pub use request::Request;

use fa_base::Dialect;
use rewriter::Rewriter;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Rewrite {
    ToRegex,
    ReplaceWithRegex,
    Simplify,
    ToDfa,
    ToNfa,
    Minimize,
    MinimizeInPlace,
    EliminateState,
    NonRestarting,
    RemoveEpsilon,
    Complete,
    ToPattern(Dialect),
    /// Does again the conversions whose results are stale.
    Update,
}

/// Each with its title and the command that does it, the most wanted first.
const NAMES: [(Rewrite, &str, &str); 17] = [
    (
        Rewrite::Update,
        "Update the conversion",
        "fa.updateConversion",
    ),
    (Rewrite::ToDfa, "Convert to DFA", "fa.convertToDfa"),
    (Rewrite::ToRegex, "Convert to regex", "fa.convertToRegex"),
    (Rewrite::Simplify, "Simplify regex", "fa.simplifyRegex"),
    (Rewrite::Minimize, "Minimize", "fa.minimize"),
    (
        Rewrite::MinimizeInPlace,
        "Minimize in place",
        "fa.minimizeInPlace",
    ),
    (
        Rewrite::RemoveEpsilon,
        "Remove ε-moves",
        "fa.removeEpsilonMoves",
    ),
    (Rewrite::Complete, "Complete", "fa.complete"),
    (
        Rewrite::EliminateState,
        "Eliminate this state",
        "fa.eliminateState",
    ),
    (Rewrite::ToNfa, "Convert to NFA", "fa.convertToNfa"),
    (
        Rewrite::ReplaceWithRegex,
        "Replace with regex",
        "fa.replaceWithRegex",
    ),
    (
        Rewrite::NonRestarting,
        "Make non-restarting",
        "fa.makeNonRestarting",
    ),
    (
        Rewrite::ToPattern(Dialect::Python),
        "Convert to regex for Python",
        "fa.convertToPython",
    ),
    (
        Rewrite::ToPattern(Dialect::JavaScript),
        "Convert to regex for JavaScript",
        "fa.convertToJavaScript",
    ),
    (
        Rewrite::ToPattern(Dialect::Rust),
        "Convert to regex for Rust",
        "fa.convertToRust",
    ),
    (
        Rewrite::ToPattern(Dialect::Pcre),
        "Convert to regex for PCRE",
        "fa.convertToPcre",
    ),
    (
        Rewrite::ToPattern(Dialect::Posix),
        "Convert to regex for POSIX",
        "fa.convertToPosix",
    ),
];

impl Rewrite {
    /// The most wanted first.
    pub fn all() -> impl Iterator<Item = Rewrite> {
        NAMES.into_iter().map(|(rewrite, ..)| rewrite)
    }

    pub fn title(self) -> &'static str {
        self.title_and_command().0
    }

    pub fn command(self) -> &'static str {
        self.title_and_command().1
    }

    fn title_and_command(self) -> (&'static str, &'static str) {
        let row = NAMES.into_iter().find(|(rewrite, ..)| *rewrite == self);
        let (_, title, command) = row.expect("every rewrite has a row in `NAMES`");
        (title, command)
    }

    /// For one that adds a declaration, what it puts after the language's name to name that.
    pub(crate) fn suffix(self) -> Option<&'static str> {
        match self {
            Rewrite::ToRegex => Some("Regex"),
            Rewrite::ToPattern(_) => Some("Pattern"),
            Rewrite::ToDfa => Some("Dfa"),
            Rewrite::ToNfa => Some("Nfa"),
            Rewrite::Minimize => Some("Min"),
            Rewrite::ReplaceWithRegex
            | Rewrite::Simplify
            | Rewrite::MinimizeInPlace
            | Rewrite::Update
            | Rewrite::EliminateState
            | Rewrite::NonRestarting
            | Rewrite::RemoveEpsilon
            | Rewrite::Complete => None,
        }
    }
}
