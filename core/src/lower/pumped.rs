//! The set after `cannot pump`, which must give one word for each number.

use super::scope::Scope;
use crate::model::{Body, Code, Diagnostic, Term};
use fa_base::Span;
use fa_logic::formula::{Condition, Description, Sort};

fn bound_count(whole: &Condition) -> usize {
    let (mut count, mut pending) = (0, vec![whole]);
    while let Some(condition) = pending.pop() {
        match condition {
            Condition::Test { .. } => {}
            Condition::Not(inner) => pending.push(inner),
            Condition::And(parts) | Condition::Or(parts) => pending.extend(parts),
            Condition::Implies(first, second) | Condition::Iff(first, second) => {
                pending.extend([&**first, &**second])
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

fn flaw(formula: &Description) -> Option<&'static str> {
    if formula.patterns.len() > 1 {
        return Some("has several patterns");
    }
    if formula.sorts.contains(&Sort::Word) {
        return Some("has a word variable");
    }
    match formula.sorts.len() - bound_count(&formula.condition) {
        0 => Some("has no variable"),
        1 => None,
        _ => Some("has several variables"),
    }
}

impl Scope<'_, '_> {
    pub(super) fn check_pumped(&mut self, whole: &Term, span: Span) {
        // With a fault, the names could also go round in a circle.
        if self.has_fault() {
            return;
        }
        let mut term = whole;
        while let Some(Body::Term(body)) = self
            .context
            .analysis
            .named(term)
            .map(|language| &language.body)
        {
            term = body;
        }
        let found = if let Term::Described(described) = term {
            flaw(&described.formula)
        } else {
            Some("is no description")
        };
        if let Some(flaw) = found {
            let message = format!(
                "`cannot pump` takes one pattern with one number, as in `{{ 0^p 1^p }}`, and this {flaw}"
            );
            self.error(|_| Diagnostic::new(Code::Syntax, span, message));
        }
    }
}
