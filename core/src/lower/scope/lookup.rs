//! Finds the symbol that a name stands for. One that is new is added, or else blamed if the
//! alphabet is declared.

use super::{Scope, too_many_symbols};
use crate::lower::code_points::equivalent_symbol;
use crate::lower::slips;
use crate::model::{Code, Diagnostic, Spelling};
use fa_automata::{Alphabet, Symbol};
use fa_base::spelling::{excerpt, nearest, spell_symbol};
use fa_base::{Fix, Span};
use fa_formats::fa_text::alphabet_set;

/// A message shows only the start of an alphabet, so no more of it than this is spelt out.
const MOST_SPELT_OUT: usize = 1000;

impl Scope<'_, '_> {
    /// The symbol that is written at `span`. `None` after an error.
    pub(crate) fn symbol(&mut self, name: &str, span: Span, spelling: Spelling) -> Option<Symbol> {
        let member = self.spelt_member(name, span);
        let name = member.as_deref().unwrap_or(name);
        self.context.mention_symbol(span, name, spelling, false);
        self.unmentioned_symbol(name, span, spelling)
    }

    /// The same for a symbol that an editor is not told of, such as one inside a range.
    pub(crate) fn unmentioned_symbol(
        &mut self,
        name: &str,
        span: Span,
        spelling: Spelling,
    ) -> Option<Symbol> {
        let symbols = self.symbols();
        if let Some(symbol) = symbols.find_own(name) {
            return Some(symbol);
        }
        if let Some(symbol) = equivalent_symbol(symbols, name) {
            return Some(symbol);
        }

        if symbols.is_closed() {
            self.blame_symbol(name, span, spelling);
            return None;
        }
        if self.alphabet.len() >= Alphabet::LIMIT {
            if !self.has_fault() {
                self.error(|_| too_many_symbols(span, Alphabet::LIMIT + 1));
            }
            return None;
        }

        Some(self.alphabet_mut(span)?.add(name))
    }

    /// Reports a symbol that the alphabet lacks, unless it has been blamed already.
    pub(crate) fn blame_symbol(&mut self, name: &str, span: Span, spelling: Spelling) {
        let is_new = self.blamed_symbols.insert(name.into());
        if is_new {
            self.error(|scope| scope.unknown_symbol(name, span, spelling));
        } else {
            self.fail("it has a symbol outside its alphabet");
        }
    }

    fn unknown_symbol(&self, name: &str, span: Span, spelling: Spelling) -> Diagnostic {
        let source = self.context.source;
        let symbols = self.symbols();

        let shown: Alphabet = symbols.own_names().take(MOST_SPELT_OUT).collect();
        let message = format!(
            "`{}` is not in the alphabet {}",
            excerpt(&spell_symbol(name)),
            excerpt(&alphabet_set(&shown))
        );
        let mut error = Diagnostic::new(Code::UnknownSymbol, span, message);
        error.fixes.extend(self.splitting_only_symbol(name));

        // These fixes write what a class could not hold.
        if spelling != Spelling::InClass {
            if let Some(near) = nearest(name, symbols.own_names()) {
                error = error.write(spell_symbol(near));
            }
            let fix = slips::symbol_fix(source, self.regex, symbols, self.languages(), name, span);
            error.fixes.extend(fix);
        }

        error.with_fixes(self.adding_symbol(name))
    }

    /// The fix for `alphabet {01}`, where `name` is missed because the comma is.
    fn splitting_only_symbol(&self, name: &str) -> Option<Fix> {
        if self.width() != 1 {
            return None;
        }
        let item = self.written.as_ref()?.last_item?;
        slips::alphabets::splitting_fix(self.context.source, item, name)
    }
}
