//! One text, with what it declares and where each name stands in it.

use super::diagnostic::Sink;
use super::{Claim, Exercise, LanguageId, MapId};
use fa_automata::{Alphabet, Names, State};
use fa_base::spelling::{is_invisible, is_space};
use fa_base::{Span, line_start};
use fa_logic::formula::Sort;
use fa_syntax::internal::{Statement, Tree};
use rustc_hash::FxHashMap;
use std::sync::Arc;

#[derive(Default)]
pub struct File {
    /// What the loader knows it by.
    pub key: String,
    pub text: String,
    pub tree: Tree,
    pub claims: Vec<Claim>,
    pub exercises: Vec<Exercise>,
    /// In the order of the text. Only the checked file has them, and only on request.
    pub mentions: Vec<Mention>,
    /// What [`Target::Symbol`] counts in.
    pub symbols: Names,
    /// Its own languages, in the order of the text.
    pub declared: Vec<LanguageId>,
    /// Its own maps, in the order of the text.
    pub maps: Vec<MapId>,
    /// What [`Target::Variable`] counts in.
    pub variables: Vec<VariableSite>,
    pub(crate) bindings: FxHashMap<String, Binding>,
    pub(crate) map_bindings: FxHashMap<String, MapBinding>,
    /// Where each top-level alphabet starts to hold. A broken line gives `None`.
    pub(crate) alphabets: Vec<(usize, Option<Arc<Alphabet>>)>,
    pub(crate) sink: Sink,
}

/// The language that a name stands for in a file.
#[derive(Clone, Copy)]
pub(crate) struct Binding {
    pub(crate) id: LanguageId,
    pub(crate) is_duplicated: bool,
}

/// The same for a map. Maps and languages have separate names.
#[derive(Clone, Copy)]
pub(crate) struct MapBinding {
    pub(crate) id: MapId,
    pub(crate) is_duplicated: bool,
}

/// A variable of a description.
pub struct VariableSite {
    /// The same for `x₁` and `x_1`.
    pub name: String,
    /// Where it is bound, or else first used.
    pub home: Span,
    pub sort: Sort,
    /// The description that it belongs to.
    pub description: Span,
}

/// One place where a language, a state, a symbol, a map or a variable is named.
#[derive(Clone, Copy, Debug)]
pub struct Mention {
    pub span: Span,
    pub target: Target,
    pub spelling: Spelling,
    pub is_declaration: bool,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Target {
    Language(LanguageId),
    State(LanguageId, State),
    Symbol(usize),
    /// The symbols of a range in a class.
    Range(char, char),
    Map(MapId),
    Variable(usize),
}

/// Which rules a name follows where it stands.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Spelling {
    Name,
    InRun,
    InClass,
}

impl File {
    /// The comment lines right above one of its statements, without their marks.
    pub fn comments_above(&self, statement: &Statement) -> Vec<&str> {
        let mut below = statement.span.start();
        let comments = &self.tree.comments;
        let earlier = &comments[..comments.partition_point(|comment| comment.start() < below)];

        let mut lines = Vec::new();
        for &comment in earlier.iter().rev() {
            if !self.is_own_line_above(comment, below) {
                break;
            }

            let text = self.text[comment.range()].trim_start_matches(['#', '/']);
            lines.push(text.trim());
            below = comment.start();
        }

        lines.reverse();
        lines
    }

    /// Whether the comment has a line to itself, and what is at `below` begins the next.
    fn is_own_line_above(&self, comment: Span, below: usize) -> bool {
        let is_blank = |gap: &str| gap.chars().all(|c| is_space(c) || is_invisible(c));

        let gap = &self.text[comment.end()..below];
        let indent = gap
            .strip_prefix("\r\n")
            .or_else(|| gap.strip_prefix(['\r', '\n']));
        if !indent.is_some_and(is_blank) {
            return false;
        }

        // A comment after code is about that code.
        let line = line_start(&self.text, comment.start());
        is_blank(&self.text[line..comment.start()])
    }
}
