//! A sheet's exercises. A stand-in takes the place of each answer while the file is lowered, so that its claims get all
//! their errors. Then those claims are set aside for the grader, and nothing can be decided about the stand-in.

use super::scope::Context;
use crate::model::{Body, Check, Claim, Code, Diagnostic, Exercise, LanguageId, Term};
use fa_automata::{Alphabet, NfaBuilder};
use fa_base::spelling::excerpt;
use fa_formats::machine::Machine;
use fa_syntax::internal::{AutomatonKind, Form, Marks, StatementKind};
use rustc_hash::FxHashMap;
use std::collections::BTreeSet;
use std::sync::Arc;

pub(super) fn stand_in(form: Option<Form>, alphabet: &Arc<Alphabet>) -> Body {
    // With no form, the answer may be an automaton, so claims about how one is built are allowed.
    let Some(kind) = form.map_or(Some(AutomatonKind::Nfa), Form::automaton_kind) else {
        return Body::Term(Term::Empty);
    };
    let machine = Machine::numbered(alphabet.clone(), NfaBuilder::with_ends().0.build());
    Body::Automaton((&Machine { kind, ..machine }).into())
}

/// For each language of the file, the exercises that it is or names, at any remove.
type Needs = FxHashMap<LanguageId, BTreeSet<LanguageId>>;

fn needs_of(names: impl Iterator<Item = LanguageId>, needs: &Needs) -> BTreeSet<LanguageId> {
    names
        .filter_map(|id| needs.get(&id))
        .flatten()
        .copied()
        .collect()
}

impl Context<'_> {
    pub(super) fn set_exercises_aside(&mut self) {
        let mut needs = Needs::default();
        for &id in &self.file.declared {
            if let StatementKind::Exercise(exercise) =
                &self.tree.statements[self.analysis.language(id).statement].kind
            {
                self.file.exercises.push(Exercise {
                    id,
                    form: exercise.form,
                    checks: Vec::new(),
                });
                needs.insert(id, [id].into());
            }
        }
        if !needs.is_empty() {
            self.withhold_languages(&mut needs);
        }
        let mut unnamed: BTreeSet<LanguageId> = self
            .file
            .exercises
            .iter()
            .map(|exercise| exercise.id)
            .collect();
        let has_broken_claim = self
            .file
            .claims
            .iter()
            .any(|claim| claim.question.is_none());
        for claim in self
            .file
            .claims
            .iter_mut()
            .filter(|claim| claim.question.is_some())
        {
            let needed = needs_of(
                claim
                    .operands
                    .iter()
                    .flat_map(|operand| operand.term.names()),
                &needs,
            );
            let Some(owner) = self
                .file
                .exercises
                .iter_mut()
                .rfind(|exercise| needed.contains(&exercise.id))
            else {
                if let Some((span, _)) = claim.worth {
                    let message = "this claim names no exercise, so no one gets its marks";
                    self.file
                        .sink
                        .push(Diagnostic::new(Code::UnusedMarks, span, message));
                }
                continue;
            };
            unnamed.retain(|id| !needed.contains(id));
            let (question, operands) = (claim.question.take(), std::mem::take(&mut claim.operands));
            owner.checks.push(Check {
                claim: Claim {
                    question,
                    operands,
                    ..claim.clone()
                },
                worth: claim.worth.map_or(Marks::ONE, |(_, worth)| worth),
                needs: needed.into_iter().collect(),
            });
            claim.awaits_answer = true;
        }
        for id in unnamed.into_iter().filter(|_| !has_broken_claim) {
            let language = self.analysis.language(id);
            let message = format!(
                "no claim names {}, so it has no marks",
                excerpt(&language.name)
            );
            self.file.sink.push(Diagnostic::new(
                Code::UnusedMarks,
                language.name_span,
                message,
            ));
        }
    }

    /// Adds the languages that are made from exercises to `needs`, and gives them all their fault.
    fn withhold_languages(&mut self, needs: &mut Needs) {
        let mut order = self.file.declared.clone();
        order.sort_unstable_by_key(|&id| self.analysis.language(id).rank);
        for id in order {
            let needed = needs_of(self.analysis.named_by(id).into_iter(), needs);
            let is_exercise = needs.contains_key(&id);
            let reason = if is_exercise {
                self.analysis.languages[id.0].body = Body::Missing;
                "it is an exercise, which only `fa grade` has an answer for".into()
            } else if let Some(&exercise) = needed.first() {
                needs.insert(id, needed);
                let name = excerpt(&self.analysis.language(exercise).name);
                format!(
                    "it depends on the exercise {name}, which only `fa grade` has an answer for"
                )
            } else {
                continue;
            };
            let language = &mut self.analysis.languages[id.0];
            language.awaits_answer = language.fault.is_none();
            language.fault.get_or_insert(reason);
        }
    }
}
