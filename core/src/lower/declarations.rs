//! Gives a declared language its body, its alphabet, and its fault if it has one.

use super::context::Context;
use super::file::Imported;
use super::scope::{Lowered, Scope, Top};
use super::{automaton, exercises};
use crate::model::{Body, LanguageId, Term};
use fa_formats::{Content, Foreign};
use fa_syntax::internal::{Definition, ExprKind, Statement, StatementKind};

impl Context<'_> {
    /// `imported` is what the statement brings, if it is an import that worked.
    pub(super) fn define(
        &mut self,
        id: LanguageId,
        statement: &Statement,
        top: &Top,
        imported: Option<Imported>,
    ) {
        let (body, lowered) = match &statement.kind {
            StatementKind::Automaton(tree) => {
                let (automaton, lowered) = automaton::lower(self, id, tree, statement, top);
                (Body::Automaton(automaton), lowered)
            }
            StatementKind::Definition(definition) => self.definition(definition, statement, top),
            StatementKind::Exercise(exercise) => {
                let scope = Scope::new(self, exercise.over.as_ref(), top, &[], statement);
                let lowered = scope.finish();
                let body = exercises::stand_in(exercise.form, &lowered.alphabet);
                (body, lowered)
            }
            StatementKind::Import(_) | StatementKind::Unparsed(_) => match imported {
                Some(Imported::Foreign(foreign)) => self.foreign(id, *foreign),
                Some(Imported::Alias(original)) => self.alias(original, statement),
                Some(Imported::File(_)) | None => missing(),
            },
            StatementKind::Alphabet(_)
            | StatementKind::Notation(_)
            | StatementKind::Assert(_)
            | StatementKind::Map(_) => unreachable!("it declares no language"),
        };

        let syntax_fault = self.syntax_fault(statement);
        let name = &self.analysis.language(id).name;
        let is_duplicated = self.file.bindings[name].is_duplicated;
        let duplicate_fault = is_duplicated.then(|| "its name is declared twice".to_owned());

        // A language on a cycle has its fault already, and keeps it.
        let language = &mut self.analysis.languages[id.0];
        if language.fault.is_none() {
            language.fault = syntax_fault.or(lowered.fault).or(duplicate_fault);
        }
        language.alphabet = lowered.alphabet;
        language.is_declared = lowered.is_declared;
        language.body = body;
    }

    /// A `regex` or a `let`.
    fn definition(
        &mut self,
        definition: &Definition,
        statement: &Statement,
        top: &Top,
    ) -> (Body, Lowered) {
        let Definition { body, over, .. } = definition;

        // An image or a preimage has its map's alphabet, whatever is declared around it.
        let is_mapped = matches!(
            body.ungrouped().kind,
            ExprKind::Image(..) | ExprKind::Preimage(..)
        );
        let top = if is_mapped { &Top::None } else { top };

        let mut scope = Scope::new(self, over.as_ref(), top, &[body], statement);
        let term = scope.whole_term(body);
        (Body::Term(term), scope.finish())
    }

    /// The language of another tool's file.
    fn foreign(&mut self, id: LanguageId, foreign: Foreign) -> (Body, Lowered) {
        let language = &mut self.analysis.languages[id.0];
        language.notes = foreign.notes;
        language.is_foreign = true;

        let (body, alphabet) = match foreign.content {
            Content::Automaton(machine) => (Body::Automaton((&machine).into()), machine.alphabet),
            Content::Regex(regex, alphabet) => (Body::Term((&regex).into()), alphabet),
        };
        let lowered = Lowered {
            alphabet,
            is_declared: false,
            fault: None,
        };
        (body, lowered)
    }

    /// The language of a `.fa` file, under a new name.
    fn alias(&mut self, original: LanguageId, statement: &Statement) -> (Body, Lowered) {
        let mut scope = Scope::new(self, None, &Top::None, &[], statement);
        scope.inherit_from(original, statement.span);
        let lowered = scope.finish();

        // An automaton is copied, so that claims about how it is built can use the new name.
        let body = match self.analysis.language(original).automaton() {
            Some(automaton) if lowered.fault.is_none() => {
                Body::Automaton(automaton.without_places())
            }
            _ => Body::Term(Term::Named(original)),
        };
        (body, lowered)
    }

    /// For a statement with a syntax error, the first thing that was reported about it.
    fn syntax_fault(&self, statement: &Statement) -> Option<String> {
        if !statement.broken {
            return None;
        }

        let mut reported = self.file.sink.kept.iter();
        let first = reported.find(|found| statement.span.touches(found.span.start()));
        let reason = first.map_or("it has a syntax error", |found| &found.message);
        Some(reason.to_owned())
    }
}

/// What is left of an import that failed, or of a declaration that could not be parsed.
fn missing() -> (Body, Lowered) {
    let lowered = Lowered {
        alphabet: Default::default(),
        is_declared: false,
        fault: Some("its declaration has an error".into()),
    };
    (Body::Missing, lowered)
}
