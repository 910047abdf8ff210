//! Lowers an `assert` to a question about terms.

use super::scope::{Context, Scope, Top};
use super::slips::words::WordPlace;
use crate::model::{Claim, Code, Diagnostic, Measure, Operand, Question, Term};
use fa_automata::Word;
use fa_base::Span;
use fa_base::spelling::{excerpt, spell_symbol};
use fa_base::wording::listed;
use fa_syntax::internal as syntax;
use fa_syntax::internal::*;
use std::sync::Arc;

pub(super) fn lower(context: &mut Context, statement: &Statement, top: &Top) -> Option<Claim> {
    let (span, notation) = (statement.span, statement.notation);
    let skipped = Claim {
        span,
        statement: span,
        question: None,
        operands: Vec::new(),
        alphabet: Arc::default(),
        is_declared: false,
        notation,
        worth: None,
        awaits_answer: false,
    };
    let assert = match &statement.kind {
        StatementKind::Assert(assert) => assert,
        StatementKind::Unparsed(Unparsed::Assert) => return Some(skipped),
        _ => return None,
    };
    let scope = Scope::new(
        context,
        assert.over.as_ref(),
        top,
        &assert.claim.expressions(),
        statement,
    );
    let mut reader = Reader {
        scope,
        operands: Vec::new(),
    };
    let question = Some(reader.question(assert));
    let lowered = reader.scope.finish();
    if statement.broken || lowered.fault.is_some() {
        return Some(Claim {
            span: assert.span,
            ..skipped
        });
    }
    Some(Claim {
        span: assert.span,
        question,
        operands: reader.operands,
        alphabet: lowered.alphabet,
        is_declared: lowered.is_declared,
        worth: assert.worth,
        ..skipped
    })
}

struct Reader<'s, 'a> {
    scope: Scope<'s, 'a>,
    operands: Vec<Operand>,
}

impl Reader<'_, '_> {
    fn question(&mut self, assert: &Assert) -> Question {
        match &assert.claim {
            syntax::Claim::Languages(relation, sides) => {
                for side in sides {
                    self.operand(side);
                }
                Question::Languages(*relation)
            }
            syntax::Claim::Numbers(relation, sides) => Question::Numbers(
                *relation,
                sides
                    .iter()
                    .map(|side| self.measure(side.ungrouped()))
                    .collect(),
            ),
            syntax::Claim::Membership {
                language,
                accepts,
                words,
            } => {
                let place = match words.len() {
                    1 => WordPlace::Claim {
                        span: assert.span,
                        language,
                        accepts: *accepts,
                    },
                    _ => WordPlace::List,
                };
                self.operand(language);
                Question::Membership {
                    accepts: *accepts,
                    words: self.words(words, place),
                }
            }
            syntax::Claim::Property {
                language,
                negated,
                property,
            } => {
                self.subject(language, *property, assert.span);
                Question::Property {
                    negated: *negated,
                    property: *property,
                }
            }
            syntax::Claim::Disjoint(sides) => {
                for side in sides {
                    self.operand(side);
                }
                Question::Disjoint
            }
            syntax::Claim::Distinguishes([language, words]) => {
                self.operand(language);
                self.operand(words);
                Question::Distinguishes
            }
            syntax::Claim::CannotPump([language, words]) => {
                self.operand(language);
                let position = self.operand(words);
                self.scope
                    .check_pumped(&self.operands[position].term, words.span);
                Question::CannotPump
            }
        }
    }

    /// Gives its position.
    fn operand(&mut self, expr: &Expr) -> usize {
        let Context { source, tree, .. } = self.scope.context;
        let label = excerpt(&description::on_one_line(source, expr.span, &tree.comments));
        let regex = if let ExprKind::Regex(..) = expr.kind {
            Some(expr.span)
        } else {
            None
        };
        self.operands.push(Operand {
            term: self.scope.whole_term(expr),
            label,
            is_structural: false,
            regex,
        });
        self.operands.len() - 1
    }

    fn automaton(&mut self, expr: &Expr) -> usize {
        let position = self.operand(expr.ungrouped());
        self.operands[position].is_structural = true;
        let Operand { term, label, .. } = &self.operands[position];
        let language = self.scope.context.analysis.named(term);
        if language.is_some_and(|language| language.automaton().is_none())
            && !self.scope.has_fault()
        {
            let message = format!(
                "{label} is not an automaton, and this claim is about how one is built; `index({label})` measures a \
                 language"
            );
            self.scope
                .error(|_| Diagnostic::new(Code::Syntax, expr.span, message));
        }
        position
    }

    fn words(&mut self, exprs: &[Expr], place: WordPlace) -> Vec<Word> {
        let mut words = Vec::new();
        for expr in exprs {
            match &expr.kind {
                _ if self.scope.alphabet.dialect().is_some() => {
                    words.extend(self.scope.verbatim_words(expr.span))
                }
                ExprKind::Word(pieces) => {
                    words.push(self.scope.watched_word(expr.span, pieces, place))
                }
                _ => _ = self.scope.term(expr),
            }
        }
        words
    }

    /// What `is …` is said of.
    fn subject(&mut self, language: &Expr, property: Property, claim: Span) {
        if property == Property::Universal {
            let rest = &self.scope.context.source[language.span.end()..claim.end()];
            self.scope.need_alphabet(
                Span::new(claim.end() - rest.trim_start().len(), claim.end()),
                "`is universal`",
            );
        }
        let operand = if property.is_structural() {
            self.automaton(language)
        } else {
            self.operand(language)
        };
        if matches!(property, Property::Complete | Property::Minimal) && !self.scope.has_fault() {
            self.doubt_alphabet(operand, property, claim);
        }
    }

    /// A DFA that never mentions `b` is complete over its own alphabet, which is seldom what the claim's author means.
    fn doubt_alphabet(&mut self, operand: usize, property: Property, claim: Span) {
        let Operand { term, label, .. } = &self.operands[operand];
        let Term::Named(id) = *term else { return };
        let language = self.scope.context.analysis.language(id);
        let Some(automaton) = language
            .automaton()
            .filter(|_| !language.alphabet.has_ranges())
        else {
            return;
        };
        if property == Property::Minimal && automaton.kind != AutomatonKind::Dfa {
            return;
        }
        let is_own = |name: &str| {
            language
                .alphabet
                .find(name)
                .is_some_and(|symbol| symbol.index() < automaton.width)
        };
        let of_statement = self.scope.alphabet.names().take(self.scope.width());
        let lacking: Vec<_> = of_statement
            .filter(|name| !is_own(name))
            .map(spell_symbol)
            .collect();
        if !lacking.is_empty() {
            let message = format!(
                "{label} has no move on {}, which its own alphabet lacks: `is {}` looks only at that alphabet",
                listed(lacking.iter()),
                property.name()
            );
            self.scope.context.file.sink.push(Diagnostic::new(
                Code::NarrowAlphabet,
                claim,
                message,
            ));
        }
    }

    fn measure(&mut self, expr: &Expr) -> Measure {
        let ExprKind::Call(function, arguments) = &expr.kind else {
            return Measure::Number(self.scope.number(expr.span).unwrap_or_default());
        };
        match function {
            Function::States => Measure::States {
                operand: self.automaton(&arguments[0]),
            },
            Function::Index => {
                let name = tokens_in(self.scope.context.source, expr.span)
                    .next()
                    .map_or(expr.span, |token| token.span);
                self.scope.need_alphabet(name, "`index`");
                Measure::Index {
                    operand: self.operand(&arguments[0]),
                }
            }
            Function::Count => {
                let length = arguments.get(1).map(|length| self.length(length.span));
                Measure::Count {
                    operand: self.operand(&arguments[0]),
                    length,
                }
            }
            Function::Reverse | Function::Prefixes | Function::Suffixes | Function::Substrings => {
                self.no_number()
            }
            Function::Shuffle | Function::LeftQuotient | Function::RightQuotient => {
                self.no_number()
            }
        }
    }

    fn no_number(&mut self) -> Measure {
        self.scope
            .fail("it has a language where a number is needed");
        Measure::Number(Default::default())
    }

    fn length(&mut self, span: Span) -> u64 {
        u64::try_from(self.scope.number(span).unwrap_or_default()).unwrap_or_else(|_| {
            let message = format!("the limit for a length is {}", u64::MAX);
            self.scope
                .error(|_| Diagnostic::new(Code::LimitExceeded, span, message));
            0
        })
    }
}
