//! The set after `cannot pump`, which must give one word for each number.

use super::scope::Scope;
use crate::model::{Analysis, Body, Code, Diagnostic, Term};
use fa_base::Span;
use fa_logic::formula::{Condition, Sort};

impl Scope<'_, '_> {
    /// Refuses the set at `span` unless it has the shape of `{ 0^p 1^p }`.
    pub(super) fn check_pumped(&mut self, set: &Term, span: Span) {
        // With a fault, the names could also go round in a circle.
        if self.has_fault() {
            return;
        }

        if let Some(flaw) = flaw(behind_names(self.context.analysis, set)) {
            let message = format!(
                "`cannot pump` takes one pattern with one number, as in `{{ 0^p 1^p }}`, and this \
                 {flaw}"
            );
            self.error(|_| Diagnostic::new(Code::Syntax, span, message));
        }
    }
}

/// The term that `term` is just a name for, at any remove.
fn behind_names<'a>(analysis: &'a Analysis, mut term: &'a Term) -> &'a Term {
    while let Some(language) = analysis.named(term)
        && let Body::Term(body) = &language.body
    {
        term = body;
    }
    term
}

/// What keeps the set from having that shape, as the end of a sentence.
fn flaw(set: &Term) -> Option<&'static str> {
    let Term::Described(described) = set else {
        return Some("is no description");
    };

    let formula = &described.formula;
    if formula.patterns.len() > 1 {
        return Some("has several patterns");
    }
    if formula.sorts.contains(&Sort::Word) {
        return Some("has a word variable");
    }

    let free_variables = formula.sorts.len() - bound_count(&formula.condition);
    match free_variables {
        0 => Some("has no variable"),
        1 => None,
        _ => Some("has several variables"),
    }
}

/// How many variables the quantifiers of a condition bind.
fn bound_count(whole: &Condition) -> usize {
    let mut count = 0;
    let mut pending = vec![whole];

    while let Some(condition) = pending.pop() {
        match condition {
            Condition::Test { .. } => {}
            Condition::Not(inner) => pending.push(inner),
            Condition::And(parts) | Condition::Or(parts) => pending.extend(parts),
            Condition::Implies(first, second) | Condition::Iff(first, second) => {
                pending.push(first);
                pending.push(second);
            }
            Condition::Exists(variables, body) | Condition::Forall(variables, body) => {
                count += variables.len();
                pending.push(body);
            }
            Condition::Ranged(ranged) => {
                count += 1;
                pending.push(&ranged.body);
            }
        }
    }
    count
}
