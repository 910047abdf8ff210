//! Lowers an `assert` to a question about terms.

use super::context::Context;
use super::scope::{Scope, Top};
use super::slips::words::WordPlace;
use crate::model::{Claim, Code, Diagnostic, Measure, Operand, Question};
use fa_automata::Word;
use fa_base::Span;
use fa_base::spelling::{excerpt, spell_symbol};
use fa_base::wording::listed;
use fa_syntax::internal as syntax;
use fa_syntax::internal::description::on_one_line;
use fa_syntax::internal::{
    Assert, AutomatonKind, Expr, ExprKind, Function, Property, Statement, StatementKind, Unparsed,
    tokens_in,
};
use num_bigint::BigUint;
use std::sync::Arc;

/// `None` if the statement is no claim. One with an error has no question, and counts as skipped.
pub(super) fn lower(context: &mut Context, statement: &Statement, top: &Top) -> Option<Claim> {
    if let StatementKind::Unparsed(Unparsed::Assert) = statement.kind {
        return Some(skipped(statement, statement.span));
    }
    let StatementKind::Assert(assert) = &statement.kind else {
        return None;
    };

    let exprs = assert.claim.expressions();
    let mut reader = Reader {
        scope: Scope::new(context, assert.over.as_ref(), top, &exprs, statement),
        operands: Vec::new(),
    };
    let question = reader.question(assert);
    let lowered = reader.scope.finish();

    if statement.broken || lowered.fault.is_some() {
        return Some(skipped(statement, assert.span));
    }
    Some(Claim {
        span: assert.span,
        statement: statement.span,
        question: Some(question),
        operands: reader.operands,
        alphabet: lowered.alphabet,
        is_declared: lowered.is_declared,
        notation: statement.notation,
        worth: assert.worth,
        awaits_answer: false,
    })
}

fn skipped(statement: &Statement, span: Span) -> Claim {
    Claim {
        span,
        statement: statement.span,
        question: None,
        operands: Vec::new(),
        alphabet: Arc::default(),
        is_declared: false,
        notation: statement.notation,
        worth: None,
        awaits_answer: false,
    }
}

struct Reader<'s, 'a> {
    scope: Scope<'s, 'a>,
    /// The languages met so far. The question refers to them by position.
    operands: Vec<Operand>,
}

impl Reader<'_, '_> {
    fn question(&mut self, assert: &Assert) -> Question {
        match &assert.claim {
            syntax::Claim::Languages(relation, sides) => {
                self.add_operands(sides);
                Question::Languages(*relation)
            }
            syntax::Claim::Numbers(relation, sides) => {
                let measures = sides.iter().map(|side| self.measure(side.ungrouped()));
                Question::Numbers(*relation, measures.collect())
            }
            syntax::Claim::Membership {
                language,
                accepts,
                words,
            } => self.membership(language, *accepts, words, assert.span),
            syntax::Claim::Property {
                language,
                negated,
                property,
            } => {
                self.add_subject(language, *property, assert.span);
                Question::Property {
                    negated: *negated,
                    property: *property,
                }
            }
            syntax::Claim::Disjoint(sides) => {
                self.add_operands(sides);
                Question::Disjoint
            }
            syntax::Claim::Distinguishes(sides) => {
                self.add_operands(sides);
                Question::Distinguishes
            }
            syntax::Claim::CannotPump([language, words]) => {
                self.add_operand(language);
                let position = self.add_operand(words);
                let set = &self.operands[position].term;
                self.scope.check_pumped(set, words.span);
                Question::CannotPump
            }
        }
    }

    fn add_operands(&mut self, exprs: &[Expr]) {
        for expr in exprs {
            self.add_operand(expr);
        }
    }

    /// Gives its position.
    fn add_operand(&mut self, expr: &Expr) -> usize {
        let Context { source, tree, .. } = self.scope.context;
        let label = excerpt(&on_one_line(source, expr.span, &tree.comments));
        let is_regex = matches!(expr.kind, ExprKind::Regex(..));

        self.operands.push(Operand {
            term: self.scope.whole_term(expr),
            label,
            is_structural: false,
            regex: is_regex.then_some(expr.span),
        });
        self.operands.len() - 1
    }

    /// The same for an operand that must be an automaton, since the claim is about how it is built.
    fn add_automaton(&mut self, expr: &Expr) -> usize {
        let position = self.add_operand(expr.ungrouped());
        self.operands[position].is_structural = true;

        let Operand { term, label, .. } = &self.operands[position];
        let language = self.scope.context.analysis.named(term);
        let names_no_automaton = language.is_some_and(|language| language.automaton().is_none());
        if names_no_automaton && !self.scope.has_fault() {
            let message = format!(
                "{label} is not an automaton, and this claim is about how one is built; \
                 `index({label})` measures a language"
            );
            let error = Diagnostic::new(Code::Syntax, expr.span, message);
            self.scope.error(|_| error);
        }
        position
    }

    /// `L accepts "a", "b"`, or the same with `rejects`.
    fn membership(
        &mut self,
        language: &Expr,
        accepts: bool,
        exprs: &[Expr],
        claim: Span,
    ) -> Question {
        self.add_operand(language);

        let place = if exprs.len() == 1 {
            WordPlace::Claim {
                span: claim,
                language,
                accepts,
            }
        } else {
            WordPlace::List
        };
        let words = self.words(exprs, place);
        Question::Membership { accepts, words }
    }

    fn words(&mut self, exprs: &[Expr], place: WordPlace) -> Vec<Word> {
        let mut words = Vec::new();
        for expr in exprs {
            if self.scope.alphabet.dialect().is_some() {
                words.extend(self.scope.verbatim_words(expr.span));
            } else if let ExprKind::Word(pieces) = &expr.kind {
                words.push(self.scope.watched_word(expr.span, pieces, place));
            } else {
                // It is no word, and is lowered only for its error.
                self.scope.term(expr);
            }
        }
        words
    }

    /// Adds what `is …` is said of.
    fn add_subject(&mut self, language: &Expr, property: Property, claim: Span) {
        if property == Property::Universal {
            let rest = self.scope.context.source[language.span.end()..claim.end()].trim_start();
            let predicate = Span::new(claim.end() - rest.len(), claim.end());
            self.scope.need_alphabet(predicate, "`is universal`");
        }

        let position = if property.is_structural() {
            self.add_automaton(language)
        } else {
            self.add_operand(language)
        };

        if matches!(property, Property::Complete | Property::Minimal) && !self.scope.has_fault() {
            let doubt = self.narrow_alphabet(&self.operands[position], property, claim);
            self.scope.context.report_all(doubt);
        }
    }

    /// A DFA that never mentions `b` is complete over its own alphabet, which is seldom what the
    /// claim's author means.
    fn narrow_alphabet(
        &self,
        operand: &Operand,
        property: Property,
        claim: Span,
    ) -> Option<Diagnostic> {
        let language = self.scope.context.analysis.named(&operand.term)?;
        let automaton = language.automaton()?;
        let may_lack_moves = property == Property::Minimal && automaton.kind != AutomatonKind::Dfa;
        if language.alphabet.has_ranges() || may_lack_moves {
            return None;
        }

        let is_its_own = |name: &str| {
            let symbol = language.alphabet.find(name);
            symbol.is_some_and(|symbol| symbol.index() < automaton.width)
        };
        let of_claim = self.scope.symbols().own_names();
        let lacking: Vec<_> = of_claim
            .filter(|name| !is_its_own(name))
            .map(spell_symbol)
            .collect();
        if lacking.is_empty() {
            return None;
        }

        let message = format!(
            "{} has no move on {}, which its own alphabet lacks: `is {}` looks only at that \
             alphabet",
            operand.label,
            listed(lacking.iter()),
            property.name()
        );
        Some(Diagnostic::new(Code::NarrowAlphabet, claim, message))
    }

    /// One side of a claim about numbers. After an error, any number will do.
    fn measure(&mut self, expr: &Expr) -> Measure {
        let ExprKind::Call(function, arguments) = &expr.kind else {
            return Measure::Number(self.scope.number(expr.span).unwrap_or_default());
        };

        match function {
            Function::States => {
                let operand = self.add_automaton(&arguments[0]);
                Measure::States { operand }
            }
            Function::Index => {
                let first_token = tokens_in(self.scope.context.source, expr.span).next();
                let name = first_token.map_or(expr.span, |token| token.span);
                self.scope.need_alphabet(name, "`index`");

                let operand = self.add_operand(&arguments[0]);
                Measure::Index { operand }
            }
            Function::Count => {
                let length = arguments.get(1).map(|length| self.length(length.span));
                let operand = self.add_operand(&arguments[0]);
                Measure::Count { operand, length }
            }
            Function::Reverse
            | Function::Prefixes
            | Function::Suffixes
            | Function::Substrings
            | Function::Shuffle
            | Function::LeftQuotient
            | Function::RightQuotient => {
                self.scope
                    .fail("it has a language where a number is needed");
                Measure::Number(BigUint::ZERO)
            }
        }
    }

    /// The `5` of `count(A, 5)`.
    fn length(&mut self, span: Span) -> u64 {
        let number = self.scope.number(span).unwrap_or_default();
        if let Ok(length) = u64::try_from(number) {
            return length;
        }

        let message = format!("the limit for a length is {}", u64::MAX);
        let error = Diagnostic::new(Code::LimitExceeded, span, message);
        self.scope.error(|_| error);
        0
    }
}
