//! Lowers expressions and regexes to terms.
//!
//! A part with an error becomes `Term::Empty`. The statement then has a fault, so nothing is
//! decided about that term.

use super::scope::Scope;
use super::slips::words::WordPlace;
use crate::model::{Binary, Code, Diagnostic, Direction, Spelling, Term, Unary};
use fa_base::spelling::normalized;
use fa_base::{Fix, Span, deep};
use fa_syntax::internal::{
    Expr, ExprKind, Function, Kind, Operator, Piece, Problem, Token, two_apostrophes,
};

const LONGEST_WRITTEN_OUT: u64 = 10_000_000;

impl Scope<'_, '_> {
    /// The term of an expression that is part of no other.
    pub(super) fn whole_term(&mut self, expr: &Expr) -> Term {
        let term = self.term(expr);
        let size = term.written_size();
        if size <= LONGEST_WRITTEN_OUT {
            return term;
        }

        let size = if size >= u64::from(u32::MAX) {
            "billions of".into()
        } else {
            size.to_string()
        };
        let message = format!(
            "with its counts written out this has {size} symbols, and the limit is 10 million"
        );
        self.error(|_| Diagnostic::new(Code::LimitExceeded, expr.span, message));
        Term::Empty
    }

    /// The scope must have [taken in](Scope::take_in) the expression, which checks its names.
    pub(super) fn term(&mut self, expr: &Expr) -> Term {
        let span = expr.span;
        deep(|| match &expr.kind {
            ExprKind::Name(name) => match self.context.binding_at(*name) {
                Some(binding) => Term::Named(binding.id),
                None => Term::Empty,
            },
            ExprKind::Regex(body, gap) => self.watch_regex(span, |scope| scope.regex(body, *gap)),
            ExprKind::Pattern(_) => self.pattern_term(span),
            ExprKind::Word(_) | ExprKind::OddWord(_) if self.alphabet.dialect().is_some() => {
                self.verbatim_term(span)
            }
            ExprKind::Word(pieces) => self.word_term(pieces, span),
            ExprKind::OddWord(problem) => {
                self.error(|_| Problem::clone(problem).into());
                Term::Empty
            }
            ExprKind::Run => Term::concat(self.regex_run(span)),
            ExprKind::Symbol(name) => self.symbol_term(name, span),
            ExprKind::Stray => self.stray(span),
            ExprKind::Class(class) if class.negated => {
                Term::AllBut(self.class_members(class, span))
            }
            ExprKind::Class(class) => Term::OneOf(self.class_members(class, span)),
            ExprKind::Epsilon => Term::Word(Vec::new()),
            ExprKind::Empty | ExprKind::Number => Term::Empty,
            ExprKind::Invalid => self.invalid(span),
            ExprKind::Any => self.any_symbol(span),
            ExprKind::Group(inner) => self.term(inner),
            ExprKind::Chain(operator, parts) => self.chain(*operator, parts),
            ExprKind::Complement(inner) => self.complement(inner, span),
            ExprKind::Repeat(..) => self.repetition(expr),
            ExprKind::Call(function, arguments) => self.call(*function, arguments),
            ExprKind::Description(_) if self.has_all_of_unicode() => {
                self.refuse_all_of_unicode(span, "a description");
                Term::Empty
            }
            ExprKind::Description(description) => self.description(expr, description),
            ExprKind::Image(name, _) => self.mapped(expr, *name, Direction::Image),
            ExprKind::Preimage(name, _) => self.mapped(expr, *name, Direction::Preimage),
        })
    }

    fn terms(&mut self, exprs: &[Expr]) -> Vec<Term> {
        exprs.iter().map(|expr| self.term(expr)).collect()
    }

    /// `gap` is the first space in it that could be taken for a symbol.
    fn regex(&mut self, body: &Expr, gap: Option<Span>) -> Term {
        if self.has_space
            && let Some(gap) = gap
        {
            self.error(|scope| {
                let slip = scope.foreign_operator_at(gap);
                slip.unwrap_or_else(|| ambiguous_gap(scope.context.source, gap))
            });
        }
        self.term(body)
    }

    fn word_term(&mut self, pieces: &[Piece], span: Span) -> Term {
        let place = if is_in_list(self.context.source, span) {
            WordPlace::List
        } else {
            WordPlace::Operand
        };
        Term::Word(self.watched_word(span, pieces, place))
    }

    /// A word beside a program's regex. Read so, it may turn out to be several.
    fn verbatim_term(&mut self, span: Span) -> Term {
        let source = self.context.source;
        let mut words = self.verbatim_words(span);
        if words.len() == 1 {
            return Term::Word(words.remove(0));
        }

        if words.len() > 1 && !is_in_list(source, span) {
            self.error(|_| two_apostrophes(source, span).into());
        }
        Term::Union(words.into_iter().map(Term::Word).collect())
    }

    pub(super) fn symbol_term(&mut self, name: &str, span: Span) -> Term {
        match self.symbol(name, span, Spelling::InRun) {
            Some(symbol) => Term::Word(vec![symbol]),
            None => Term::Empty,
        }
    }

    /// `Σ`, however it is spelt at `span`.
    pub(super) fn any_symbol(&mut self, span: Span) -> Term {
        let written = &self.context.source[span.range()];
        self.need_alphabet(span, &format!("`{written}`"));
        Term::AllBut(Vec::new())
    }

    /// A character such as `&` in a regex, which is a symbol only if a declared alphabet has it.
    fn stray(&mut self, span: Span) -> Term {
        let text = normalized(&self.context.source[span.range()]);
        let is_listed = self.is_declared() && self.is_known(&text) && !self.has_all_of_unicode();
        if is_listed || self.is_uncertain {
            return self.symbol_term(&text, span);
        }

        // One slip, such as a pasted formula, often brings several of these.
        if !self.has_fault() {
            self.error(|scope| scope.stray_error(span, &text));
        }
        Term::Empty
    }

    /// Text whose error the parser has reported. It may have brought any symbols.
    fn invalid(&mut self, span: Span) -> Term {
        let kind = Kind::Unclosed;
        self.context.mention_names_in(Token { kind, span });
        self.is_uncertain = true;
        Term::Empty
    }

    fn chain(&mut self, operator: Operator, parts: &[Expr]) -> Term {
        let parts = self.terms(parts);
        match operator {
            Operator::Union => Term::Union(parts),
            Operator::Concatenation => Term::Concat(parts),
            Operator::Intersection => Term::Binary(Binary::Intersection, parts),
            Operator::Difference => Term::Binary(Binary::Difference, parts),
        }
    }

    fn complement(&mut self, operand: &Expr, whole: Span) -> Term {
        let start = whole.start();
        let operator = self.context.source[start..].chars().next();
        let operator_span = Span::new(start, start + operator.map_or(0, char::len_utf8));
        self.need_alphabet(operator_span, "a complement");

        Term::Unary(Unary::Complement, Box::new(self.term(operand)))
    }

    /// An operand with one or more postfix operators.
    fn repetition(&mut self, expr: &Expr) -> Term {
        // The outermost count comes first.
        let mut counts = Vec::new();
        let mut operand = expr;
        while let ExprKind::Repeat(inner, count) = &operand.kind {
            counts.push(*count);
            operand = inner;
        }

        // A postfix operator takes only the last symbol of a run: `ab*` is `a(b*)`.
        let mut parts = if matches!(operand.kind, ExprKind::Run) {
            with_last_symbol_apart(self.regex_run(operand.span))
        } else {
            vec![self.term(operand)]
        };

        let mut repeated = parts.pop().unwrap_or(Term::Empty);
        for count in counts.into_iter().rev() {
            repeated = Term::Repeat(Box::new(repeated), count);
        }
        parts.push(repeated);
        Term::concat(parts)
    }

    fn call(&mut self, function: Function, arguments: &[Expr]) -> Term {
        let arguments = self.terms(arguments);
        let unary = |operation, only| Term::Unary(operation, Box::new(Term::concat(only)));

        match function {
            Function::Reverse => unary(Unary::Reverse, arguments),
            Function::Prefixes => unary(Unary::Prefixes, arguments),
            Function::Suffixes => unary(Unary::Suffixes, arguments),
            Function::Substrings => unary(Unary::Substrings, arguments),
            Function::Shuffle => Term::Binary(Binary::Shuffle, arguments),
            Function::LeftQuotient => Term::Binary(Binary::LeftQuotient, arguments),
            Function::RightQuotient => Term::Binary(Binary::RightQuotient, arguments),
            Function::States | Function::Index | Function::Count => {
                self.fail("it has a number where a language is needed");
                Term::Empty
            }
        }
    }
}

/// The terms of a run, where a word at the end has given up its last symbol to a term of its own.
fn with_last_symbol_apart(mut terms: Vec<Term>) -> Vec<Term> {
    if let Some(Term::Word(word)) = terms.last_mut()
        && word.len() > 1
    {
        let last = word.split_off(word.len() - 1);
        terms.push(Term::Word(last));
    }
    terms
}

/// Whether the word at `span` is an item of a list, as in `{"a", "b"}`. Braces hold only words.
fn is_in_list(source: &str, span: Span) -> bool {
    source[span.end()..].trim_start().starts_with([',', '}'])
}

fn ambiguous_gap(source: &str, gap: Span) -> Diagnostic {
    let is_before_operator = source[gap.end()..].starts_with(['*', '∗', '?', '^', '⁺']);
    let joint = if is_before_operator { "" } else { "·" };

    let message = "the space is a symbol here, so this one could be that symbol or just a gap";
    Diagnostic::new(Code::AmbiguousNotation, gap, message)
        .write("' '")
        .with_fixes([Fix::replace("Read it as just a gap", gap, joint)])
}
