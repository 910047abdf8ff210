//! Scopes for the parts of a statement that have an alphabet of their own: the language after an
//! `in`, the operand of a map, and the words of a map.

use super::{Declared, Scope, WiderLanguage};
use crate::lower::context::Context;
use fa_automata::Alphabet;
use fa_syntax::internal::Statement;
use std::sync::Arc;

impl<'s, 'a> Scope<'s, 'a> {
    /// A scope in which a run is one symbol if `known` has it, and any symbol may be spelt.
    pub(crate) fn knowing(
        context: &'s mut Context<'a>,
        known: Alphabet,
        statement: &Statement,
    ) -> Self {
        let mut scope = Scope::bare(context, None, statement.span, statement.notation);
        scope.known = known.len();
        scope.alphabet = Arc::new(known);
        scope
    }

    /// Runs `lower` as if in a statement over `symbols`. Also gives the alphabet that this
    /// statement ends with.
    pub(crate) fn nested<T>(
        &mut self,
        symbols: &Arc<Alphabet>,
        lower: impl FnOnce(&mut Scope<'_, 'a>) -> T,
    ) -> (T, Arc<Alphabet>) {
        // If they are the statement's own, a fix can still add to their list.
        let written = match &self.written {
            Some(declared) if Arc::ptr_eq(&declared.alphabet, symbols) => declared.clone(),
            _ => Declared::unlisted(symbols.clone()),
        };

        let mut inner = Scope::bare(self.context, Some(written), self.statement, self.notation);
        inner.is_nested = true;
        inner.declaration_site = self.declaration_site.clone();
        inner.outer_variables = self.outer_variables.clone();
        inner.has_space = symbols.find(" ").is_some();

        // A symbol is blamed once in the whole statement.
        inner.blamed_symbols = std::mem::take(&mut self.blamed_symbols);
        let result = lower(&mut inner);
        self.blamed_symbols = std::mem::take(&mut inner.blamed_symbols);

        let lowered = inner.finish();
        if let Some(fault) = lowered.fault {
            self.fail(&fault);
        }
        (result, lowered.alphabet)
    }

    /// A named language with a symbol that the written alphabet lacks, and that symbol.
    pub(crate) fn wider_language(&self) -> Option<(&WiderLanguage, &str)> {
        let language = self.wider.as_ref()?;

        // It was the first such language, so its symbols come right after the statement's own.
        let symbol = self.alphabet.names().nth(self.width())?;
        Some((language, symbol))
    }

    /// Makes the symbols of the named languages the scope's own.
    pub(crate) fn widen(&mut self) {
        self.written = Some(Declared::unlisted(self.alphabet.clone()));
        self.wider = None;
    }
}
