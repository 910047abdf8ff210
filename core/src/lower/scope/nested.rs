//! Scopes for the parts of a statement that have an alphabet of their own: the language after an `in`, the operand of
//! a map, and the words of a map.

use super::{Context, Declared, Scope};
use fa_automata::Alphabet;
use fa_base::Span;
use fa_syntax::internal::Statement;
use std::sync::Arc;

impl<'s, 'a> Scope<'s, 'a> {
    /// A scope in which a run is one symbol if `known` has it, and any symbol may be spelt.
    pub(in crate::lower) fn knowing(
        context: &'s mut Context<'a>,
        known: Alphabet,
        statement: &Statement,
    ) -> Self {
        let mut scope = Scope::bare(context, None, statement.span, statement.notation);
        scope.known = known.len();
        scope.alphabet = Arc::new(known);
        scope
    }

    /// The statement's own symbols, without the others of the languages that it names.
    pub(in crate::lower) fn own_symbols(&self) -> Arc<Alphabet> {
        self.written
            .as_ref()
            .map_or(&self.alphabet, |declared| &declared.alphabet)
            .clone()
    }

    /// Runs `lower` as if in a statement over `symbols`. Also gives the alphabet that this statement ends with.
    pub(in crate::lower) fn nested<T>(
        &mut self,
        symbols: &Arc<Alphabet>,
        lower: impl FnOnce(&mut Scope<'_, 'a>) -> T,
    ) -> (T, Arc<Alphabet>) {
        let written = match &self.written {
            Some(declared) if Arc::ptr_eq(&declared.alphabet, symbols) => declared.clone(),
            _ => Declared {
                alphabet: symbols.clone(),
                list: None,
                last_item: None,
            },
        };
        let mut inner = Scope::bare(self.context, Some(written), self.statement, self.notation);
        inner.is_nested = true;
        inner.declaration_site = self.declaration_site.clone();
        inner.blamed_symbols = std::mem::take(&mut self.blamed_symbols);
        inner.outer_variables = self.outer_variables.clone();
        inner.has_space = symbols.find(" ").is_some();
        let result = lower(&mut inner);
        self.blamed_symbols = std::mem::take(&mut inner.blamed_symbols);
        let lowered = inner.finish();
        if let Some(fault) = lowered.fault {
            self.fail(&fault);
        }
        (result, lowered.alphabet)
    }

    /// A named language with a symbol that the written alphabet lacks: its name, where it stands, and that symbol.
    pub(in crate::lower) fn wider_language(&self) -> Option<(&str, Span, &str)> {
        let (name, span) = self.wider.as_ref()?;
        Some((name, *span, self.alphabet.names().nth(self.width())?))
    }

    /// Makes the symbols of the named languages the scope's own.
    pub(in crate::lower) fn widen(&mut self) {
        self.written = Some(Declared {
            alphabet: self.alphabet.clone(),
            list: None,
            last_item: None,
        });
        self.wider = None;
    }
}
