//! What a declaration gives a name to: a language, or a map.

use super::{Automaton, Map, Term};
use fa_automata::Alphabet;
use fa_base::Span;
use std::sync::Arc;

/// A position in [`Analysis::languages`](super::Analysis::languages).
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct LanguageId(pub usize);

#[derive(Default)]
pub struct Language {
    pub name: String,
    pub name_span: Span,
    /// What it passes on to those that name it: its own alphabet, then the other symbols of the
    /// languages it names.
    pub alphabet: Arc<Alphabet>,
    /// Whether its alphabet was declared, and is not just the symbols that it uses.
    pub is_declared: bool,
    /// An automaton keeps its body when it has a fault, so that it can be shown while it is being
    /// typed.
    pub body: Body,
    /// Why nothing can be decided about it.
    pub fault: Option<String>,
    /// Its only fault is that it is an exercise, or is made from one.
    pub awaits_answer: bool,
    /// The position of the file that declares it, and of the statement there.
    pub file: usize,
    pub statement: usize,
    /// It is higher than that of every language it names.
    pub rank: usize,
    /// It comes from another tool's file.
    pub is_foreign: bool,
    /// What its author wrote beside it in another tool's file.
    pub notes: Vec<String>,
}

#[derive(Default)]
pub enum Body {
    #[default]
    Missing,
    Automaton(Automaton),
    Term(Term),
}

impl Language {
    pub fn automaton(&self) -> Option<&Automaton> {
        match &self.body {
            Body::Automaton(automaton) => Some(automaton),
            Body::Missing | Body::Term(_) => None,
        }
    }

    /// Its expression, or the regex labels of its automaton.
    pub(crate) fn terms(&self) -> Vec<&Term> {
        match &self.body {
            Body::Missing => Vec::new(),
            Body::Automaton(automaton) => {
                automaton.labels.iter().map(|(_, term, _)| term).collect()
            }
            Body::Term(term) => vec![term],
        }
    }

    /// A copy that refers to no text. An exercise is then ready to be given an answer.
    pub(super) fn without_places(&self) -> Language {
        let body = match &self.body {
            Body::Missing => Body::Missing,
            Body::Automaton(automaton) => Body::Automaton(automaton.without_places()),
            Body::Term(term) => Body::Term(term.clone()),
        };

        Language {
            name: self.name.clone(),
            alphabet: self.alphabet.clone(),
            body,
            fault: self.fault.clone().filter(|_| !self.awaits_answer),
            notes: Vec::new(),
            ..*self
        }
    }
}

/// A position among the maps of all the files.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct MapId(pub(crate) usize);

pub struct DeclaredMap {
    pub name: String,
    pub name_span: Span,
    /// `None` if it has an error.
    pub map: Option<Arc<Map>>,
    pub(crate) file: usize,
    pub(crate) statement: usize,
}
