//! Lowers a description, `{ pattern | condition }`, in three passes:
//!
//! 1. Runs of letters become symbols and variables (`resolve`, `factors`, `runs`).
//! 2. Each variable gets its sort: word or number (`sorts`).
//! 3. The formula is built (`values`, `conditions`).
//!
//! A description gets one error at most, since one slip shows in many places. So `None` from a
//! method that builds or checks means that the error has been reported.

mod conditions;
mod containment;
mod factors;
mod item;
mod numbered;
mod readings;
mod refusals;
mod resolve;
mod runs;
mod sorts;
mod unaccounted;
mod values;

use super::scope::Scope;
use crate::model::{Code, Described, Diagnostic, Spelling, Term, Texts};
use fa_automata::Alphabet;
use fa_base::Span;
use fa_base::spelling::excerpt;
use fa_logic::formula;
use fa_logic::formula::{Condition, Sort, Variable};
use fa_syntax::internal::description::{Description, Sign, lexemes, on_one_line};
use fa_syntax::internal::{Expr, name_text};
use item::Item;
use rustc_hash::{FxHashMap, FxHashSet};
use std::sync::Arc;

/// What the passes know about one description.
struct Lowering<'l, 's, 'a> {
    scope: &'l mut Scope<'s, 'a>,
    source: &'a str,
    tree: &'l Description,
    span: Span,
    /// The statement's own symbols.
    symbols: Arc<Alphabet>,
    /// Those, and then the symbols that images, rows and operands bring. The formula is over these.
    letters: Arc<Alphabet>,
    variables: Vec<Named>,
    /// For each name, the variables that are in reach under it, the innermost last.
    in_reach: FxHashMap<String, Vec<Variable>>,
    /// Where each variable is used, in the order of the text.
    uses: Vec<(Span, Variable)>,
    /// Where a letter is read as a symbol, though it could have been meant as a variable.
    symbol_letters: FxHashSet<Span>,
    /// The first symbol that a quantifier binds.
    quantified_symbol: Option<Span>,
    /// The patterns and numbers that are part of no other, by their place.
    items: FxHashMap<Span, Item>,
    evidence: sorts::Evidence,
    /// By variable. The second pass fills it.
    sorts: Vec<Sort>,
    /// The languages after `in`, each with its alphabet.
    operands: Vec<(Term, Arc<Alphabet>)>,
    /// How the parts of each test are written. A test's label is its index here.
    test_texts: Vec<Vec<String>>,
    /// Of the part of the formula that is being built.
    depth: usize,
    /// The description has had its one error.
    is_refused: bool,
}

/// A variable.
struct Named {
    name: String,
    /// Where it is bound, or else first used.
    home: Span,
    origin: Origin,
    /// What it ranges over, if that is a part of an image or a row.
    own_symbols: Option<Arc<Alphabet>>,
    /// Among those of the file.
    number_in_file: usize,
}

/// What binds a variable.
#[derive(Clone, Copy, PartialEq)]
enum Origin {
    Pattern,
    Quantifier,
    /// Nothing does, which is an error.
    Unbound,
}

/// The ASCII digits that `text` starts with.
fn leading_digits(text: &str) -> &str {
    let length = text.bytes().take_while(u8::is_ascii_digit).count();
    &text[..length]
}

impl Scope<'_, '_> {
    pub(super) fn description(&mut self, expr: &Expr, tree: &Description) -> Term {
        if self.is_uncertain || !self.is_declared() {
            if !self.is_uncertain {
                self.need_symbols(expr.span);
            }
            self.mention_only(expr);
            self.fail("its alphabet is not known");
            return Term::Empty;
        }

        let symbols = self.own_symbols();
        let mut lowering = Lowering {
            source: self.context.source,
            scope: self,
            tree,
            span: expr.span,
            letters: symbols.clone(),
            symbols,
            variables: Vec::new(),
            in_reach: FxHashMap::default(),
            uses: Vec::new(),
            symbol_letters: FxHashSet::default(),
            quantified_symbol: None,
            items: FxHashMap::default(),
            evidence: sorts::Evidence::default(),
            sorts: Vec::new(),
            operands: Vec::new(),
            test_texts: Vec::new(),
            depth: 0,
            is_refused: false,
        };

        lowering.resolve();
        lowering.settle_sorts();
        match lowering.build() {
            Some(described) => Term::Described(Box::new(described)),
            None => Term::Empty,
        }
    }

    /// Asks for an alphabet, and guesses one for the fix.
    fn need_symbols(&mut self, span: Span) {
        let message =
            "a description needs a declared alphabet, which tells its symbols from its variables";
        let brace = Span::new(span.start(), span.start() + 1);
        self.need_declaration(Diagnostic::new(Code::AlphabetNeeded, brace, message));
        if !self.alphabet.is_empty() {
            return;
        }

        // Exercises are over the first letters, or over bits.
        let source = self.context.source;
        let tokens = lexemes(source, span);
        let is_spelt = |name: &str| {
            tokens.iter().any(|token| {
                matches!(token.sign, Sign::Run | Sign::Word)
                    && source[token.span.range()].contains(name)
            })
        };
        let guess: &[&str] = if is_spelt("c") {
            &["a", "b", "c"]
        } else if !is_spelt("a") && !is_spelt("b") && (is_spelt("0") || is_spelt("1")) {
            &["0", "1"]
        } else {
            &["a", "b"]
        };
        for name in guess {
            self.unmentioned_symbol(name, span, Spelling::InRun);
        }

        // What stands in single quotes is a symbol for certain.
        for token in tokens.iter().filter(|token| token.sign == Sign::Quoted) {
            self.unmentioned_symbol(&name_text(source, token.span), span, Spelling::InRun);
        }
    }
}

impl Lowering<'_, '_, '_> {
    /// The third pass.
    fn build(mut self) -> Option<Described> {
        let Some((patterns, condition)) = self.patterns_and_condition() else {
            self.offer_subscripts();
            return None;
        };
        self.doubt_numbered_variables();

        let texts = self.take_texts();
        let formula = formula::Description {
            sorts: self.sorts,
            patterns,
            within: self.tree.within,
            condition,
            width: self.symbols.len(),
            letter_count: self.letters.len(),
        };
        let (operands, operand_alphabets) = self.operands.into_iter().unzip();
        Some(Described {
            formula,
            letters: self.letters,
            operands,
            operand_alphabets,
            texts,
        })
    }

    /// How the parts of the formula are written, for the messages that explain it.
    fn take_texts(&mut self) -> Texts {
        let tests = std::mem::take(&mut self.test_texts);
        let variables = self.variables.iter();
        let patterns = self.tree.patterns.iter();
        let operands = self.tree.operands.iter();
        Texts {
            span: self.span,
            variables: variables.map(|named| self.text(named.home)).collect(),
            patterns: patterns.map(|value| self.text(value.span)).collect(),
            operands: operands.map(|operand| self.text(operand.span)).collect(),
            tests,
        }
    }

    /// `None` after an error.
    fn patterns_and_condition(&mut self) -> Option<(Vec<formula::Pattern>, Condition)> {
        if self.is_refused || self.scope.has_fault() {
            return None;
        }
        self.check_letters()?;

        let items = std::mem::take(&mut self.items);
        let mut patterns = Vec::new();
        for value in &self.tree.patterns {
            patterns.push(self.pattern(&items[&value.span])?);
        }
        let condition = match &self.tree.condition {
            Some(clause) => self.condition(clause, &items)?,
            None => Condition::And(Vec::new()),
        };

        self.check_variables()?;
        Some((patterns, condition))
    }

    /// A part of the text, fit for a message.
    fn text(&self, span: Span) -> String {
        let comments = &self.scope.context.tree.comments;
        excerpt(&on_one_line(self.source, span, comments))
    }

    /// The variable that this name stands for at the place that is being resolved.
    fn variable_in_reach(&self, name: &str) -> Option<Variable> {
        self.in_reach.get(name)?.last().copied()
    }

    fn has_variable(&self, name: &str) -> bool {
        self.variable_in_reach(name).is_some()
    }

    /// Whether the file defines a language of this name.
    fn is_language(&self, name: &str) -> bool {
        self.scope.context.file.bindings.contains_key(name)
    }

    /// Reports the error, unless the description has one already.
    fn report(&mut self, diagnostic: Diagnostic) {
        if !self.is_refused {
            self.is_refused = true;
            self.scope.error(|_| diagnostic);
        }
    }

    /// Reports the error, and gives up on the part that is being built.
    fn refuse<T>(&mut self, diagnostic: Diagnostic) -> Option<T> {
        self.report(diagnostic);
        None
    }

    /// Where the patterns end, and with them the language after `in`.
    fn head_end(&self) -> usize {
        match self.tree.within {
            Some(operand) => self.tree.operands[operand].span.end(),
            None => self.tree.patterns[self.tree.patterns.len() - 1].span.end(),
        }
    }
}
