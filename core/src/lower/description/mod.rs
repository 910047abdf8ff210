//! Lowers a description in three passes: runs become symbols and variables, each variable gets its sort, and then the
//! formula is built. A description gets one error at most, since one slip shows in many places.

mod conditions;
mod containment;
mod item;
mod numbered;
mod readings;
mod refusals;
mod resolve;
mod runs;
mod sorts;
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

struct Lowering<'l, 's, 'a> {
    scope: &'l mut Scope<'s, 'a>,
    source: &'a str,
    tree: &'l Description,
    span: Span,
    /// The statement's own symbols.
    symbols: Arc<Alphabet>,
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
    sorts: Vec<Sort>,
    operands: Vec<(Term, Arc<Alphabet>)>,
    test_texts: Vec<Vec<String>>,
    /// Of the part of the formula that is being built.
    depth: usize,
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

#[derive(Clone, Copy, PartialEq)]
enum Origin {
    Pattern,
    Quantifier,
    Unbound,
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
        lowering.build().map_or(Term::Empty, |described| {
            Term::Described(Box::new(described))
        })
    }

    /// Asks for an alphabet, and guesses one for the fix: exercises are over the first letters, or over bits.
    fn need_symbols(&mut self, span: Span) {
        let source = self.context.source;
        let message =
            "a description needs a declared alphabet, which tells its symbols from its variables";
        self.need_declaration(Diagnostic::new(
            Code::AlphabetNeeded,
            Span::new(span.start(), span.start() + 1),
            message,
        ));
        if !self.alphabet.is_empty() {
            return;
        }
        let all = lexemes(source, span);
        let spelt = |name: &str| {
            all.iter().any(|found| {
                matches!(found.sign, Sign::Run | Sign::Word)
                    && source[found.span.range()].contains(name)
            })
        };
        let guess: &[&str] = if spelt("c") {
            &["a", "b", "c"]
        } else if !spelt("a") && !spelt("b") && (spelt("0") || spelt("1")) {
            &["0", "1"]
        } else {
            &["a", "b"]
        };
        let quoted = all
            .iter()
            .filter(|found| found.sign == Sign::Quoted)
            .map(|found| name_text(source, found.span));
        for name in guess.iter().map(|&name| name.into()).chain(quoted) {
            self.unmentioned_symbol(&name, span, Spelling::InRun);
        }
    }
}

impl Lowering<'_, '_, '_> {
    fn build(mut self) -> Option<Described> {
        let Some((patterns, condition)) = self.patterns_and_condition() else {
            self.offer_subscripts();
            return None;
        };
        self.doubt_numbered_variables();
        let texts = Texts {
            span: self.span,
            variables: self
                .variables
                .iter()
                .map(|variable| self.text(variable.home))
                .collect(),
            patterns: self
                .tree
                .patterns
                .iter()
                .map(|value| self.text(value.span))
                .collect(),
            operands: self
                .tree
                .operands
                .iter()
                .map(|operand| self.text(operand.span))
                .collect(),
            tests: std::mem::take(&mut self.test_texts),
        };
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

    /// `None` after an error.
    fn patterns_and_condition(&mut self) -> Option<(Vec<formula::Pattern>, Condition)> {
        if self.is_refused || self.scope.has_fault() {
            return None;
        }
        self.check_letters()?;
        let items = std::mem::take(&mut self.items);
        let patterns = self
            .tree
            .patterns
            .iter()
            .map(|value| self.pattern(&items[&value.span]));
        let patterns = patterns.collect::<Option<Vec<_>>>()?;
        let condition = match &self.tree.condition {
            Some(clause) => self.condition(clause, &items)?,
            None => Condition::And(Vec::new()),
        };
        self.check_variables()?;
        Some((patterns, condition))
    }

    /// A part of the text, fit for a message.
    fn text(&self, span: Span) -> String {
        excerpt(&on_one_line(
            self.source,
            span,
            &self.scope.context.tree.comments,
        ))
    }

    fn refuse<T>(&mut self, diagnostic: Diagnostic) -> Option<T> {
        if !std::mem::replace(&mut self.is_refused, true) {
            self.scope.error(|_| diagnostic);
        }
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
