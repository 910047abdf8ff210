//! `[^close]`, where `close` is one symbol: a class holds single characters.

use super::super::scope::Scope;
use crate::model::{Code, Diagnostic};
use fa_automata::Symbol;
use fa_base::spelling::{excerpt, only_char, spell_symbol};
use fa_base::{Fix, Span};
use fa_syntax::internal::Class;

impl Scope<'_, '_> {
    /// After the error for such a class, gives the symbols that were meant. One that has a meaning gets a warning.
    pub(in crate::lower) fn long_symbols_in_class(
        &mut self,
        class: &Class,
        span: Span,
    ) -> Option<Vec<Symbol>> {
        let text = &self.context.source[span.range()];
        let inside = &text[1 + usize::from(class.negated)..text.len() - 1];
        let names: Vec<&str> = inside
            .split([',', ' ', '|'])
            .filter(|name| !name.is_empty())
            .collect();
        let long = *names.iter().find(|name| only_char(name).is_none())?;
        let own = |name: &&str| {
            self.alphabet
                .find(name)
                .filter(|symbol| symbol.index() < self.width())
        };
        let mut meant = names
            .iter()
            .map(own)
            .collect::<Option<Vec<Symbol>>>()
            .filter(|_| self.is_declared() && !self.is_uncertain)?;
        meant.sort_unstable();

        let listed = self
            .alphabet
            .symbols()
            .take(self.width())
            .filter(|symbol| meant.contains(symbol) != class.negated);
        let spelt: Vec<_> = listed
            .map(|symbol| spell_symbol(self.alphabet.name(symbol)))
            .collect();
        let replacement = if self.regex.is_some() {
            format!("({})", spelt.join(" | "))
        } else {
            spelt.join(", ")
        };
        let fix = (!spelt.is_empty()).then(|| {
            Fix::replace(
                format!("Write `{}`", excerpt(&replacement)),
                span,
                replacement,
            )
        });
        let message = format!(
            "a class holds single characters, so this has the letters of `{}` and not that symbol",
            excerpt(long)
        );
        if class
            .ranges
            .iter()
            .all(|&(_, low, high)| (low..=high).all(|member| self.is_known(&member.to_string())))
        {
            self.context
                .file
                .sink
                .push(Diagnostic::new(Code::SuspiciousSymbol, span, message).with_fixes(fix));
            return None;
        }
        self.error(|_| Diagnostic::new(Code::UnknownSymbol, span, message).with_fixes(fix));
        Some(meant)
    }
}
