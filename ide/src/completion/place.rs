//! A place that is being completed, and the lists that fit in more than one kind of place.

use super::item::{Item, ItemKind, item};
use fa_automata::Alphabet;
use fa_base::spelling::{only_char, spell_symbol};
use fa_core::Span;
use fa_core::internal::model::Analysis;
use fa_syntax::internal::Token;

/// A sign that is on no keyboard, with the ASCII names that find it.
pub(super) struct Constant {
    sign: &'static str,
    pub(super) names: &'static [&'static str],
}

pub(super) const EPSILON: Constant = Constant {
    sign: "ε",
    names: &["epsilon", "lambda"],
};
const EMPTY: Constant = Constant {
    sign: "∅",
    names: &["emptyset", "phi"],
};
pub(super) const ANY: Constant = Constant {
    sign: "Σ",
    names: &["Sigma"],
};
pub(super) const CONSTANTS: [Constant; 3] = [EPSILON, EMPTY, ANY];

pub(super) struct Place<'a> {
    pub(super) analysis: &'a Analysis,
    /// The tokens of this statement or line before what is being typed.
    pub(super) before: &'a [Token],
    /// What an item replaces.
    pub(super) typed: Span,
}

impl Place<'_> {
    /// Whether the token at `index` of `before` is this word, in either case.
    pub(super) fn is_word(&self, index: usize, word: &str) -> bool {
        let Some(token) = self.before.get(index) else {
            return false;
        };
        self.analysis.text()[token.span.range()].eq_ignore_ascii_case(word)
    }

    /// All that are in scope, but for the one that is being declared here.
    pub(super) fn languages(&self) -> Vec<Item> {
        let in_statement = match self.before.first() {
            Some(first) => first.span.end(),
            None => self.typed.start(),
        };
        let own = self.analysis.declared_at(in_statement);

        let all = self.analysis.in_scope().into_iter();
        all.filter(|&id| Some(id) != own)
            .map(|id| item(ItemKind::Language, &self.analysis.language(id).name))
            .collect()
    }

    /// The constant, under the ASCII name that fits what is typed.
    pub(super) fn constant(&self, constant: Constant) -> Item {
        let typed = &self.analysis.text()[self.typed.range()];
        let (backslash, letters) = match typed.strip_prefix('\\') {
            Some(letters) => ("\\", letters),
            None => ("", typed),
        };

        let fitting = constant.names.iter().find(|name| name.starts_with(letters));
        let name = fitting.unwrap_or(&constant.names[0]);
        Item {
            filter: Some(format!("{backslash}{name}")),
            ..item(ItemKind::Constant, constant.sign)
        }
    }

    pub(super) fn long_symbols(&self) -> Vec<Item> {
        long_symbols(alphabet_at(self.analysis, self.typed.start()))
    }

    pub(super) fn in_regex(&self) -> Vec<Item> {
        let mut items = self.long_symbols();
        items.extend(CONSTANTS.map(|constant| self.constant(constant)));
        items
    }
}

/// That of the language which is declared at `offset`, if it has any symbols yet, or else the one
/// in force there.
pub(super) fn alphabet_at(analysis: &Analysis, offset: usize) -> Option<&Alphabet> {
    let declared = analysis.declared_at(offset);
    let own = declared.map(|id| &*analysis.language(id).alphabet);
    own.filter(|own| !own.is_empty())
        .or(analysis.alphabet_at(offset))
}

/// The symbols that are worth completing in a regex or a word: those of several characters.
pub(super) fn long_symbols(alphabet: Option<&Alphabet>) -> Vec<Item> {
    let Some(alphabet) = alphabet else {
        return Vec::new();
    };

    let long = alphabet.names().filter(|name| only_char(name).is_none());
    long.map(|name| item(ItemKind::Symbol, spell_symbol(name)))
        .collect()
}
