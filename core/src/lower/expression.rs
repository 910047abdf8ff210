//! Lowers expressions, regexes and words to terms: splits runs into symbols, and resolves names.

use super::scope::Scope;
use super::slips::split_events::SplitRun;
use super::slips::words::WordPlace;
use crate::model::{Binary, Code, Diagnostic, Direction, Spelling, Term, Unary};
use fa_automata::Word;
use fa_base::spelling::{
    Special, characters, is_epsilon_word, nearest, normalized, quote, special, special_text,
};
use fa_base::{Span, deep};
use fa_syntax::internal::*;

const LONGEST_WRITTEN_OUT: u64 = 10_000_000;

fn ambiguous_gap(source: &str, gap: Span) -> Diagnostic {
    let message = "the space is a symbol here, so this one could be that symbol or just a gap";
    let is_before_operator = source[gap.end()..].starts_with(['*', '∗', '?', '^', '⁺']);
    let joint = if is_before_operator { "" } else { "·" };
    let fix = fa_base::Fix::replace("Read it as just a gap", gap, joint);
    Diagnostic::new(Code::AmbiguousNotation, gap, message)
        .write("' '")
        .with_fixes([fix])
}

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

    pub(super) fn term(&mut self, expr: &Expr) -> Term {
        let source = self.context.source;
        deep(|| match &expr.kind {
            ExprKind::Name(span) => {
                let binding = self.context.file.bindings.get(&*name_text(source, *span));
                binding.map_or(Term::Empty, |binding| Term::Named(binding.id))
            }
            ExprKind::Regex(body, gap) => self.watch_regex(expr.span, |scope| {
                if let Some(gap) = gap.filter(|_| scope.has_space) {
                    scope.error(|scope| {
                        scope
                            .foreign_operator(gap)
                            .unwrap_or_else(|| ambiguous_gap(source, gap))
                    });
                }
                scope.term(body)
            }),
            ExprKind::Pattern(_) => self.pattern_term(expr.span),
            ExprKind::Word(_) | ExprKind::OddWord(_) if self.alphabet.dialect().is_some() => {
                let mut words = self.verbatim_words(expr.span);
                if words.len() > 1
                    && !source[expr.span.end()..]
                        .trim_start()
                        .starts_with([',', '}'])
                {
                    self.error(|_| two_apostrophes(source, expr.span).into());
                }
                if words.len() == 1 {
                    Term::Word(words.remove(0))
                } else {
                    Term::Union(words.into_iter().map(Term::Word).collect())
                }
            }
            ExprKind::OddWord(problem) => {
                self.error(|_| Problem::clone(problem).into());
                Term::Empty
            }
            ExprKind::Word(pieces) => {
                // Braces hold only words.
                let after = source[expr.span.end()..].trim_start();
                let place = if after.starts_with([',', '}']) {
                    WordPlace::List
                } else {
                    WordPlace::Operand
                };
                Term::Word(self.watched_word(expr.span, pieces, place))
            }
            ExprKind::Run => Term::concat(self.regex_run(expr.span)),
            ExprKind::Symbol(name) => self.symbol_term(name, expr.span),
            ExprKind::Stray => self.stray(expr.span),
            ExprKind::Class(class) if class.negated => {
                Term::AllBut(self.class_members(class, expr.span))
            }
            ExprKind::Class(class) => Term::OneOf(self.class_members(class, expr.span)),
            ExprKind::Epsilon => Term::Word(Vec::new()),
            ExprKind::Empty | ExprKind::Number => Term::Empty,
            ExprKind::Invalid => {
                self.context.mention_names_in(Token {
                    kind: Kind::Unclosed,
                    span: expr.span,
                });
                self.is_uncertain = true;
                Term::Empty
            }
            ExprKind::Any => self.any(expr.span),
            ExprKind::Group(inner) => self.term(inner),
            ExprKind::Chain(operator, parts) => {
                let parts = self.terms(parts);
                match operator {
                    Operator::Union => Term::Union(parts),
                    Operator::Concatenation => Term::Concat(parts),
                    Operator::Intersection => Term::Binary(Binary::Intersection, parts),
                    Operator::Difference => Term::Binary(Binary::Difference, parts),
                }
            }
            ExprKind::Complement(inner) => {
                let operator = source[expr.span.start()..]
                    .chars()
                    .next()
                    .map_or(0, char::len_utf8);
                self.need_alphabet(
                    Span::new(expr.span.start(), expr.span.start() + operator),
                    "a complement",
                );
                Term::Unary(Unary::Complement, Box::new(self.term(inner)))
            }
            ExprKind::Repeat(..) => self.repetition(expr),
            ExprKind::Call(function, arguments) => self.call(*function, arguments),
            ExprKind::Description(_) if self.refuses_ranges(expr.span, "a description") => {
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

    fn call(&mut self, function: Function, arguments: &[Expr]) -> Term {
        let arguments = self.terms(arguments);
        let unary = |operation: Unary, only: Vec<Term>| {
            Term::Unary(operation, Box::new(Term::concat(only)))
        };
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

    /// A postfix operator takes only the last symbol of a run.
    fn repetition(&mut self, expr: &Expr) -> Term {
        let (mut operand, mut counts) = (expr, Vec::new());
        while let ExprKind::Repeat(inner, count) = &operand.kind {
            counts.push(*count);
            operand = inner;
        }
        let mut parts = match operand.kind {
            ExprKind::Run => self.regex_run(operand.span),
            _ => vec![self.term(operand)],
        };
        if let (ExprKind::Run, Some(Term::Word(word))) = (&operand.kind, parts.last_mut())
            && word.len() > 1
        {
            let last = word.split_off(word.len() - 1);
            parts.push(Term::Word(last));
        }
        let last = parts.pop().unwrap_or(Term::Empty);
        parts.push(
            counts
                .into_iter()
                .rfold(last, |inner, count| Term::Repeat(Box::new(inner), count)),
        );
        Term::concat(parts)
    }

    fn any(&mut self, span: Span) -> Term {
        self.need_alphabet(span, &format!("`{}`", &self.context.source[span.range()]));
        Term::AllBut(Vec::new())
    }

    fn symbol_term(&mut self, name: &str, span: Span) -> Term {
        self.symbol(name, span, Spelling::InRun)
            .map_or(Term::Empty, |symbol| Term::Word(vec![symbol]))
    }

    fn stray(&mut self, span: Span) -> Term {
        let text = normalized(&self.context.source[span.range()]);
        if self.is_uncertain
            || (self.is_declared() && self.is_known(&text) && !self.has_all_of_unicode())
        {
            return self.symbol_term(&text, span);
        }
        // One slip, such as a pasted formula, often brings several of these.
        if !self.has_fault() {
            self.error(|scope| scope.stray_error(span, &text));
        }
        Term::Empty
    }

    fn regex_run(&mut self, span: Span) -> Vec<Term> {
        let source = self.context.source;
        let text = normalized(&source[span.range()]);
        if !is_epsilon_word(&text)
            && let Some(slip) = self
                .language_in_run(span, &text)
                .or_else(|| self.sign_word_in_run(span, &text))
        {
            return self.lower_as_slip(slip, |scope| scope.run(span));
        }
        if !self.is_declared() && !self.is_uncertain && !self.is_known(&text) {
            self.doubt_run(span, &text);
        }
        let can_spell =
            || self.is_known(&text) || characters(&text).all(|(_, letter)| self.is_known(letter));
        if is_epsilon_word(&text) && self.is_declared() && !can_spell() {
            return vec![Term::Word(Vec::new())];
        }
        self.run(span)
    }

    fn doubt_run(&mut self, span: Span, text: &str) {
        if is_epsilon_word(text) {
            let message = format!(
                "with no alphabet declared, `{text}` could be the empty word or its letters"
            );
            let letters = format!("{}·{}", &text[..1], &text[1..]);
            return self.error(|_| {
                Diagnostic::new(Code::AmbiguousNotation, span, message)
                    .write("ε")
                    .write(letters)
            });
        }
        let meant = match text {
            "𝜙" | "𝜑" => "∅",
            "𝛴" => "Σ",
            _ => return,
        };
        let message = format!("`{text}` is read as a symbol, though it looks like `{meant}`");
        self.context
            .file
            .sink
            .push(Diagnostic::new(Code::SuspiciousSymbol, span, message).write(meant));
    }

    /// A run that is a known symbol is that symbol, and any other is one symbol for each character.
    fn run(&mut self, span: Span) -> Vec<Term> {
        let written = &self.context.source[span.range()];
        let text = normalized(written);
        let is_special = special_text(&text).is_some();
        if !is_special && self.is_known(&text) {
            return vec![self.symbol_term(&text, span)];
        }
        let is_unknown = |letter: &str| special_text(letter).is_none() && !self.is_known(letter);
        let has_unknown =
            !self.is_uncertain && characters(&text).any(|(_, letter)| is_unknown(letter));
        if has_unknown && self.is_declared() {
            let long_symbols = || {
                self.alphabet
                    .names()
                    .filter(|name| characters(name).nth(1).is_some())
            };
            let is_all_unknown = long_symbols().next().is_some()
                && characters(&text).all(|(_, letter)| is_unknown(letter));
            if is_all_unknown || nearest(&text, long_symbols()).is_some() {
                self.blame_symbol(&text, span, Spelling::InRun);
                return vec![Term::Empty];
            }
            // One error for the run: its other unknown letters pass as blamed already.
            let unknown = characters(&text)
                .map(|(_, letter)| letter)
                .filter(|letter| is_unknown(letter));
            let unknown: Vec<String> = unknown.take(100).map(str::to_owned).collect();
            self.blamed_symbols.extend(
                unknown
                    .iter()
                    .filter(|letter| **letter != unknown[0])
                    .cloned(),
            );
        }
        let mut letters = characters(&text).filter(|(_, letter)| special_text(letter).is_none());
        if has_unknown && !self.is_declared() && letters.nth(1).is_some() {
            self.context.split_runs.push(SplitRun {
                statement: self.statement,
                span,
            });
        }

        let mut terms = Vec::new();
        for (offset, letter) in characters(written) {
            let span = Span::new(span.start() + offset, span.start() + offset + letter.len());
            let letter = normalized(letter);
            let Some(meaning) = special_text(&letter) else {
                match (
                    self.symbol(&letter, span, Spelling::InRun),
                    terms.last_mut(),
                ) {
                    (Some(symbol), Some(Term::Word(word))) => word.push(symbol),
                    (symbol, _) => terms.push(Term::Word(symbol.into_iter().collect())),
                }
                continue;
            };
            if !is_special && self.is_known(&letter) {
                let message = format!(
                    "`{letter}` is also a symbol here, so among other letters it could be either"
                );
                let diagnostic =
                    Diagnostic::new(Code::AmbiguousNotation, span, message).write(quote(&letter));
                self.error(|scope| {
                    diagnostic.write(if scope.has_space {
                        format!("({letter})")
                    } else {
                        format!(" {letter} ")
                    })
                });
            }
            terms.push(match meaning {
                Special::Epsilon => Term::Word(Vec::new()),
                Special::Empty => Term::Empty,
                Special::Any => self.any(span),
            });
        }
        terms
    }

    pub(super) fn word(&mut self, pieces: &[Piece]) -> Word {
        let source = self.context.source;
        let mut word = Word::new();
        for piece in pieces {
            match piece {
                Piece::Symbol(span, name) => word.extend(self.symbol(name, *span, Spelling::InRun)),
                Piece::Space(span) => {
                    let space = normalized(&source[span.range()]);
                    if self.is_known(&space) || (self.has_space && space == " ") {
                        word.extend(self.symbol(&space, *span, Spelling::InRun));
                    }
                }
                Piece::Run(span) => {
                    let text = &source[span.range()];
                    let is_language = |&(_, c): &(usize, char)| {
                        matches!(special(c), Some(Special::Any | Special::Empty))
                    };
                    let is_symbol = special_text(&normalized(text)).is_none()
                        && self.is_known(&normalized(text));
                    if let Some((offset, found)) =
                        text.char_indices().find(is_language).filter(|_| !is_symbol)
                    {
                        let span = Span::new(
                            span.start() + offset,
                            span.start() + offset + found.len_utf8(),
                        );
                        let message = format!(
                            "`{found}` is a language, which no word can hold: the symbol is `'{found}'`"
                        );
                        self.error(|_| {
                            Diagnostic::new(Code::Syntax, span, message).write(format!("'{found}'"))
                        });
                        continue;
                    }
                    for term in self.run(*span) {
                        if let Term::Word(symbols) = term {
                            word.extend(symbols);
                        }
                    }
                }
            }
        }
        word
    }
}
