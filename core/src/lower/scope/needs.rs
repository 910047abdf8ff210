//! What needs a declared alphabet, such as `Σ` or a complement, and the fixes that declare one or
//! add to it.

use super::{Declared, Inherited, Scope};
use crate::model::{Code, Diagnostic};
use fa_automata::Alphabet;
use fa_base::spelling::{excerpt, spell_symbol};
use fa_base::{Edit, Fix, Span};
use fa_formats::fa_text::alphabet_set;

/// Where `over {…}` or an `alphabet` line would go, and the text around its set.
#[derive(Clone)]
pub(crate) struct DeclarationSite {
    pub(crate) span: Span,
    pub(crate) before: String,
    pub(crate) after: String,
}

impl DeclarationSite {
    pub(super) fn at_end_of(statement: Span) -> DeclarationSite {
        DeclarationSite {
            span: Span::at(statement.end()),
            before: " over ".into(),
            after: String::new(),
        }
    }

    pub(super) fn in_place_of(list: Span) -> DeclarationSite {
        DeclarationSite {
            span: list,
            before: String::new(),
            after: String::new(),
        }
    }

    fn declare(&self, alphabet: &Alphabet) -> Edit {
        let set = alphabet_set(alphabet);
        Edit::new(self.span, format!("{}{set}{}", self.before, self.after))
    }
}

impl Scope<'_, '_> {
    /// Notes that `what` ranges over the whole alphabet. That is an error if the statement has
    /// none, or if it names a language with more symbols than it has.
    pub(crate) fn need_alphabet(&mut self, span: Span, what: &str) {
        if self.is_uncertain || self.needed.is_some() {
            return;
        }

        let message = if let Some((language, symbol)) = self.wider_language() {
            let symbol = excerpt(&spell_symbol(symbol));
            let name = &language.name;
            format!("{what} ranges over the alphabet, which lacks the symbol `{symbol}` of {name}")
        } else if self.written.is_none() && self.inherited == Inherited::Nothing {
            format!("{what} needs an alphabet, and none is declared")
        } else {
            return;
        };
        self.need_declaration(Diagnostic::new(Code::AlphabetNeeded, span, message));
    }

    /// Keeps the first such error until the statement is finished.
    pub(crate) fn need_declaration(&mut self, diagnostic: Diagnostic) {
        self.fail(&diagnostic.message);
        self.needed.get_or_insert(diagnostic);
    }

    /// The fix that declares all the symbols that the statement has met.
    pub(super) fn declaring_alphabet(&self) -> Option<Fix> {
        let is_unlisted = matches!(self.written, Some(Declared { list: None, .. }));
        if self.alphabet.is_empty() || is_unlisted {
            return None;
        }

        let set = excerpt(&alphabet_set(&self.alphabet));
        let edit = self.declaration_site.declare(&self.alphabet);
        Some(Fix::new(format!("Declare the alphabet {set}"), vec![edit]))
    }

    /// The fix that adds a symbol to the alphabet, unless that is a map's.
    pub(crate) fn adding_symbol(&self, name: &str) -> Option<Fix> {
        let spelt = spell_symbol(name);
        let edit = match &self.written {
            Some(declared) => match declared.last_item {
                Some(last) => Edit::new(Span::at(last.end()), format!(", {spelt}")),
                None => Edit::new(declared.list?, format!("{{{spelt}}}")),
            },
            // An inherited alphabet has no list here, so the statement gets one of its own.
            None => {
                let with_it: Alphabet = self.symbols().own_names().chain([name]).collect();
                self.declaration_site.declare(&with_it)
            }
        };

        let title = format!("Add `{}` to the alphabet", excerpt(&spelt));
        Some(Fix::new(title, vec![edit]))
    }
}
