//! The state of one statement while it is lowered: its alphabet, and its fault if it has one.
//!
//! A scope starts from the alphabet that is written for it, if any (`declared`). It takes on the
//! symbols of the languages that it names (`inherit`), and beside a program's regex it cuts Unicode
//! into symbols (`ranges`). Only then is anything lowered, which looks symbols up and may add some
//! (`lookup`, `classes`).

mod classes;
mod declared;
mod inherit;
mod lookup;
mod needs;
mod nested;
mod ranges;

pub(super) use declared::{Declared, Top, add_item, too_many_symbols};
pub(super) use needs::DeclarationSite;

use super::context::Context;
use super::slips::columns::Columns;
use super::symbols::Symbols;
use crate::model::{Code, Diagnostic, Severity};
use fa_automata::pattern::Pattern;
use fa_automata::{Alphabet, Symbol};
use fa_base::{Notation, Span};
use fa_syntax::internal::{Expr, Label, List, RegexText, Statement};
use inherit::{Inherited, WiderLanguage};
use rustc_hash::{FxHashMap, FxHashSet};
use std::sync::Arc;

/// What lowering a statement settled.
pub(super) struct Lowered {
    pub(super) alphabet: Arc<Alphabet>,
    pub(super) is_declared: bool,
    pub(super) fault: Option<String>,
}

/// One statement, or a part of one that has an alphabet of its own. [`Symbols`] explains the terms.
pub(super) struct Scope<'s, 'a> {
    pub(super) context: &'s mut Context<'a>,
    pub(super) statement: Span,
    pub(super) notation: Option<Notation>,
    /// It is a part of a statement, such as the operand of a map.
    is_nested: bool,
    /// Those of the descriptions that it lies inside.
    pub(super) outer_variables: Arc<FxHashSet<String>>,
    /// The regex that is being lowered.
    pub(super) regex: Option<RegexText<'a>>,
    /// Its programs' regexes by their places. One that has an error is `None`.
    pub(super) patterns: FxHashMap<Span, Option<Arc<Pattern>>>,

    /// The statement's own symbols, and then any others of the languages it names.
    pub(super) alphabet: Arc<Alphabet>,
    /// The finite alphabet that the text gives it, if any. Then just those symbols are its own.
    written: Option<Declared>,
    /// Its alphabet is that of a line above it.
    pub(super) has_outer_alphabet: bool,
    inherited: Inherited,
    /// How many symbols are declared or inherited. The rest are spelt.
    known: usize,
    /// The first named language with a symbol that the written alphabet lacks.
    wider: Option<WiderLanguage>,
    /// An earlier error hides the alphabet, so nothing is blamed on it.
    pub(super) is_uncertain: bool,
    /// The space is a symbol.
    pub(super) has_space: bool,
    /// The symbols of the ranges met so far.
    ranges: FxHashMap<(char, char), Vec<Symbol>>,

    /// The first reason why nothing can be decided about it.
    fault: Option<String>,
    /// The symbols outside the alphabet that have had their error.
    pub(super) blamed_symbols: FxHashSet<String>,
    /// The `alphabet-needed` error, which waits until its fix can list every symbol.
    needed: Option<Diagnostic>,
    pub(super) declaration_site: DeclarationSite,
    pub(super) columns: Columns,
}

impl<'s, 'a> Scope<'s, 'a> {
    /// The scope of a statement with these expressions. `own` is its `over` or its `alphabet` line.
    pub(super) fn new(
        context: &'s mut Context<'a>,
        own: Option<&List<Label>>,
        top: &Top,
        exprs: &[&Expr],
        statement: &Statement,
    ) -> Self {
        let written = match own {
            Some(list) => Declared::read(context, list),
            None => top.declared().cloned(),
        };
        let is_meant_to_have_one = own.is_some() || !matches!(top, Top::None);
        let is_broken = is_meant_to_have_one && written.is_none();

        let mut scope = Scope::bare(context, written, statement.span, statement.notation);
        scope.has_outer_alphabet = own.is_none() && scope.written.is_some();
        if let Some(list) = own {
            scope.declaration_site = DeclarationSite::in_place_of(list.span);
        }
        if is_broken {
            scope.is_uncertain = true;
            scope.fail("its alphabet has an error");
        }

        // All of Unicode is cut as the statement needs, just as if it came from a named language.
        if scope.alphabet.has_ranges() {
            scope.written = None;
            scope.inherited = Inherited::Declared;
        }

        scope.take_in(exprs);
        scope
    }

    /// A scope that has taken in nothing yet.
    fn bare(
        context: &'s mut Context<'a>,
        written: Option<Declared>,
        statement: Span,
        notation: Option<Notation>,
    ) -> Self {
        let alphabet = match &written {
            Some(declared) => declared.alphabet.clone(),
            None => Arc::default(),
        };

        Scope {
            context,
            statement,
            notation,
            is_nested: false,
            outer_variables: Arc::default(),
            regex: None,
            patterns: FxHashMap::default(),
            known: alphabet.len(),
            alphabet,
            written,
            has_outer_alphabet: false,
            inherited: Inherited::Nothing,
            wider: None,
            is_uncertain: false,
            has_space: false,
            ranges: FxHashMap::default(),
            fault: None,
            blamed_symbols: FxHashSet::default(),
            needed: None,
            declaration_site: DeclarationSite::at_end_of(statement),
            columns: Columns::default(),
        }
    }

    /// Reports the errors that had to wait for the whole statement.
    pub(super) fn finish(mut self) -> Lowered {
        let doubt = self.columns.doubt(self.context.source, self.symbols());
        self.context.report_all(doubt);

        if let Some(error) = self.needed.take() {
            self.error(|scope| error.with_fixes(scope.declaring_alphabet()));
        }

        Lowered {
            is_declared: self.is_declared(),
            alphabet: self.alphabet,
            fault: self.fault,
        }
    }

    #[inline]
    pub(super) fn symbols(&self) -> Symbols<'_> {
        Symbols {
            alphabet: &self.alphabet,
            width: self.width(),
            known: self.known,
            is_declared: self.is_declared(),
            is_uncertain: self.is_uncertain,
            has_space: self.has_space,
        }
    }

    /// Whether its alphabet is written, or comes only from languages that have theirs declared.
    pub(super) fn is_declared(&self) -> bool {
        self.written.is_some() || self.inherited == Inherited::Declared
    }

    /// How many symbols the statement's own alphabet has so far.
    pub(super) fn width(&self) -> usize {
        match &self.written {
            Some(declared) => declared.alphabet.len(),
            None => self.alphabet.len(),
        }
    }

    /// The statement's own symbols, without the others of the languages that it names.
    pub(super) fn own_symbols(&self) -> Arc<Alphabet> {
        match &self.written {
            Some(declared) => declared.alphabet.clone(),
            None => self.alphabet.clone(),
        }
    }

    /// Whether the symbol is declared or inherited.
    pub(super) fn is_known(&self, name: &str) -> bool {
        self.symbols().is_known(name)
    }

    pub(super) fn has_fault(&self) -> bool {
        self.fault.is_some()
    }

    /// Gives the statement a fault, unless it has one. Reports nothing.
    pub(super) fn fail(&mut self, reason: &str) {
        self.fault.get_or_insert_with(|| reason.into());
    }

    /// Replaces the fault that it has.
    pub(super) fn restate_fault(&mut self, reason: &str) {
        self.fault = Some(reason.into());
    }

    /// Reports an error, whose message becomes the fault. `make` is called only if the file has
    /// room for another.
    pub(super) fn error(&mut self, make: impl FnOnce(&Self) -> Diagnostic) {
        // The sink is taken out for the while, so that `make` can look at all the rest.
        let mut sink = std::mem::take(&mut self.context.file.sink);
        let mut reason = None;
        sink.report(Severity::Error, || {
            let diagnostic = make(self);
            reason = Some(diagnostic.message.clone());
            diagnostic
        });
        self.context.file.sink = sink;

        self.fail(reason.as_deref().unwrap_or("it has an error"));
    }

    /// Counts moves or symbols that are about to be stored, and says whether there is room for
    /// them. Classes, `Σ` and inherited alphabets can make a short text mean more than memory
    /// holds.
    pub(super) fn has_room(&mut self, count: usize, span: Span) -> bool {
        let analysis = &mut *self.context.analysis;
        let limit = analysis.most_written_out;
        let before = analysis.written_out;
        let total = before.saturating_add(count);
        analysis.written_out = total;
        if total <= limit {
            return true;
        }

        // Only the place that passes the limit gets the error. Later ones get just a fault.
        let millions = limit / 1_000_000;
        if before <= limit {
            let message = format!(
                "written out, the text has {total} moves and symbols by here, and the limit is \
                 {millions} million"
            );
            self.error(|_| Diagnostic::new(Code::LimitExceeded, span, message));
        } else {
            self.fail(&format!(
                "the text is past the limit of {millions} million moves and symbols"
            ));
        }
        false
    }

    /// The alphabet is shared with other statements until this one adds to it. `None` if there is
    /// no room for a copy.
    fn alphabet_mut(&mut self, span: Span) -> Option<&mut Alphabet> {
        let is_shared = Arc::strong_count(&self.alphabet) > 1;
        if is_shared && !self.has_room(self.alphabet.len(), span) {
            return None;
        }
        Some(Arc::make_mut(&mut self.alphabet))
    }
}
