//! A sheet's exercises.
//!
//! A stand-in takes the place of each answer while the file is lowered, so that its claims get all
//! their errors. Then those claims are set aside for the grader, and nothing can be decided about
//! the stand-in.

use super::context::Context;
use crate::model::{Body, Check, Claim, Code, Diagnostic, Exercise, LanguageId, Term};
use fa_automata::{Alphabet, NfaBuilder};
use fa_base::spelling::excerpt;
use fa_formats::machine::Machine;
use fa_syntax::internal::{AutomatonKind, Form, Marks, StatementKind};
use rustc_hash::FxHashMap;
use std::collections::BTreeSet;
use std::sync::Arc;

/// An empty language of the form that an exercise asks for.
pub(super) fn stand_in(form: Option<Form>, alphabet: &Arc<Alphabet>) -> Body {
    let kind = match form {
        Some(form) => form.automaton_kind(),
        // The answer may be an automaton, so claims about how one is built are allowed.
        None => Some(AutomatonKind::Nfa),
    };
    let Some(kind) = kind else {
        return Body::Term(Term::Empty);
    };

    let nfa = NfaBuilder::with_ends().0.build();
    let mut machine = Machine::numbered(alphabet.clone(), nfa);
    machine.kind = kind;
    Body::Automaton((&machine).into())
}

/// For each language of the file, the exercises that it is or names, at any remove. A language that
/// needs none has no entry.
type Needs = FxHashMap<LanguageId, BTreeSet<LanguageId>>;

fn needs_of(names: impl IntoIterator<Item = LanguageId>, needs: &Needs) -> BTreeSet<LanguageId> {
    let sets = names.into_iter().filter_map(|id| needs.get(&id));
    sets.flatten().copied().collect()
}

impl Context<'_> {
    pub(super) fn set_exercises_aside(&mut self) {
        self.list_exercises();
        let needs = self.withhold_languages();

        // This is asked first, since a claim that is set aside has no question either.
        let claims = &self.file.claims;
        let has_broken_claim = claims.iter().any(|claim| claim.question.is_none());
        let unnamed = self.set_claims_aside(&needs);

        // A claim with an error may have named any of them.
        if has_broken_claim {
            return;
        }
        for id in unnamed {
            let language = self.analysis.language(id);
            let name = excerpt(&language.name);
            let message = format!("no claim names {name}, so it has no marks");
            let warning = Diagnostic::new(Code::UnusedMarks, language.name_span, message);
            self.report(warning);
        }
    }

    fn list_exercises(&mut self) {
        for &id in &self.file.declared {
            let statement = &self.tree.statements[self.analysis.language(id).statement];
            if let StatementKind::Exercise(exercise) = &statement.kind {
                self.file.exercises.push(Exercise {
                    id,
                    form: exercise.form,
                    checks: Vec::new(),
                });
            }
        }
    }

    /// Gives a fault to each exercise, and to each language that is made from one.
    fn withhold_languages(&mut self) -> Needs {
        let mut needs = Needs::default();
        for exercise in &self.file.exercises {
            needs.insert(exercise.id, [exercise.id].into());
        }
        if needs.is_empty() {
            return needs;
        }

        // In this order, the needs of all that a language names are known before its own.
        let mut order = self.file.declared.clone();
        order.sort_unstable_by_key(|&id| self.analysis.language(id).rank);

        for id in order {
            let is_exercise = needs.contains_key(&id);
            if is_exercise {
                self.analysis.languages[id.0].body = Body::Missing;
                self.withhold(id, "it is an exercise");
                continue;
            }

            let needed = needs_of(self.analysis.named_by(id), &needs);
            if let Some(&exercise) = needed.first() {
                let name = excerpt(&self.analysis.language(exercise).name);
                self.withhold(id, &format!("it depends on the exercise {name}"));
                needs.insert(id, needed);
            }
        }
        needs
    }

    /// A language with a fault of its own keeps that, and no answer will mend it.
    fn withhold(&mut self, id: LanguageId, why: &str) {
        let language = &mut self.analysis.languages[id.0];
        language.awaits_answer = language.fault.is_none();
        if language.awaits_answer {
            language.fault = Some(format!("{why}, which only `fa grade` has an answer for"));
        }
    }

    /// Hands each claim about exercises to the last of them. Gives those that no claim names.
    fn set_claims_aside(&mut self, needs: &Needs) -> BTreeSet<LanguageId> {
        let exercises = &mut self.file.exercises;
        let mut unnamed: BTreeSet<_> = exercises.iter().map(|exercise| exercise.id).collect();

        for claim in &mut self.file.claims {
            if claim.question.is_none() {
                continue;
            }

            let terms = claim.operands.iter().map(|operand| &operand.term);
            let needed = needs_of(terms.flat_map(Term::names), needs);
            let owner = exercises
                .iter_mut()
                .rfind(|exercise| needed.contains(&exercise.id));

            if let Some(owner) = owner {
                unnamed.retain(|id| !needed.contains(id));
                owner.checks.push(take_check(claim, needed));
            } else if let Some((span, _)) = claim.worth {
                let message = "this claim names no exercise, so no one gets its marks";
                let warning = Diagnostic::new(Code::UnusedMarks, span, message);
                self.file.sink.push(warning);
            }
        }
        unnamed
    }
}

/// Moves a claim's question into a check for the grader, and leaves the claim skipped.
fn take_check(claim: &mut Claim, needed: BTreeSet<LanguageId>) -> Check {
    let question = claim.question.take();
    let operands = std::mem::take(&mut claim.operands);
    let check = Check {
        claim: Claim {
            question,
            operands,
            ..claim.clone()
        },
        worth: claim.worth.map_or(Marks::ONE, |(_, worth)| worth),
        needs: needed.into_iter().collect(),
    };

    claim.awaits_answer = true;
    check
}
