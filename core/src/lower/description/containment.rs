//! `bb in w`, where `w` is a variable: `in` takes a language, and a part of a word is tested with
//! `contains`.

use super::{Lowering, Origin};
use crate::model::{Code, Diagnostic};
use fa_automata::Alphabet;
use fa_base::spelling::excerpt;
use fa_base::{Fix, Span};
use fa_syntax::internal::description::{Letter, Polarity, Value, english_problem, letters};
use fa_syntax::internal::{Expr, ExprKind, name_text};

/// A longer list is not rewritten.
const MOST_SUBJECTS: usize = 100;

impl Lowering<'_, '_, '_> {
    /// Refuses a variable after `in`. If a language has its name too, the test keeps that meaning
    /// and gets a warning.
    pub(super) fn check_not_variable(
        &mut self,
        subjects: &[Value],
        polarity: Polarity,
        operand: &Expr,
        reading: &Alphabet,
    ) {
        let variable = operand.descendants().find_map(|expr| match expr.kind {
            ExprKind::Name(span) if self.is_made_of_variables(span, reading) => Some(span),
            _ => None,
        });
        let Some(span) = variable else { return };

        let name = name_text(self.source, span);
        let is_language = self.is_language(&name);
        if !is_language && let Some(problem) = english_problem(self.source, self.span) {
            self.report(problem.into());
            return;
        }

        let shown = excerpt(&name);
        let is_whole_operand = operand.ungrouped().span == span;
        let mut diagnostic = if !is_language {
            let message = format!("`in` takes a language, and `{shown}` is a word");
            Diagnostic::new(Code::UnknownName, span, message)
        } else if is_whole_operand && self.has_variable(&name) && !self.has_variable_in(subjects) {
            let message =
                format!("this `{shown}` is the language of that name, and not the variable");
            Diagnostic::new(Code::SuspiciousSymbol, span, message)
        } else {
            return;
        };

        let note = "a part of a word is tested with `contains` or `does not contain`";
        diagnostic.notes.push(note.into());
        if is_whole_operand && let Some(text) = self.with_contains(subjects, polarity, span) {
            let test = subjects[0].span.to(operand.span);
            let title = format!("Write `{}`", excerpt(&text));
            diagnostic.fixes.push(Fix::replace(title, test, text));
        }

        if is_language {
            self.scope.context.file.sink.push(diagnostic);
        } else {
            self.report(diagnostic);
        }
    }

    /// The subjects are the last values that were resolved, so only the last use need be looked at.
    fn has_variable_in(&self, subjects: &[Value]) -> bool {
        self.uses
            .last()
            .is_some_and(|(span, _)| span.start() >= subjects[0].span.start())
    }

    /// Whether the name is a pattern with a variable in it, such as `w` or `xay`.
    fn is_made_of_variables(&self, name: Span, reading: &Alphabet) -> bool {
        let is_variable = |letter: &Letter| self.has_variable(&letter.name());
        let all = letters(self.source, name);
        all.iter().any(is_variable)
            && all
                .iter()
                .all(|letter| is_variable(letter) || reading.find(&letter.base).is_some())
    }

    /// The same test of each subject, as a part of the word.
    fn with_contains(&self, subjects: &[Value], polarity: Polarity, word: Span) -> Option<String> {
        if subjects.len() > MOST_SUBJECTS {
            return None;
        }
        let word = &self.source[word.range()];
        let verb = match polarity {
            Polarity::Plain => "contains",
            Polarity::Negated => "does not contain",
        };

        let mut tests = Vec::new();
        for subject in subjects {
            let part = &self.source[subject.span.range()];
            // In `bb occurs in w` the English is read as variables, which the fix would keep.
            if subject.span.range().len() > 1 && self.has_unbound_variable(subject.span) {
                return None;
            }
            tests.push(format!("{word} {verb} {part}"));
        }

        let joined = tests.join(" and ");
        Some(if tests.len() > 1 {
            format!("({joined})")
        } else {
            joined
        })
    }

    fn has_unbound_variable(&self, part: Span) -> bool {
        self.uses.iter().rev().any(|(span, variable)| {
            part.touches(span.start()) && self.variables[variable.0].origin == Origin::Unbound
        })
    }
}
