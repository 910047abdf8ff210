//! The alphabet of a statement with a program's regex in it, or that names a language with one.
//!
//! Unless it declares a finite alphabet, it has all of Unicode. That is cut, before anything is
//! lowered, by every class and character that the statement has, so each of them is a whole number
//! of its symbols.

use super::{Inherited, Scope, WiderLanguage};
use crate::lower::parts::all_labels;
use crate::model::{Code, Diagnostic};
use fa_automata::chars::CharSet;
use fa_automata::{Alphabet, Symbol};
use fa_base::spelling::{normalized, only_char, special};
use fa_base::{Dialect, Span};
use fa_syntax::internal::{
    Automaton, Class, Expr, ExprKind, LabelKind, name_text, verbatim_words, written_code_point,
};
use std::sync::Arc;

impl Scope<'_, '_> {
    pub(crate) fn has_all_of_unicode(&self) -> bool {
        self.written.is_none() && self.alphabet.has_ranges()
    }

    /// Has words read character by character. The first dialect stays.
    pub(super) fn serve(&mut self, dialect: Dialect) {
        if self.alphabet.dialect().is_none() {
            Arc::make_mut(&mut self.alphabet).set_dialect(dialect);
        }
    }

    /// Takes on the symbols of a named language, where it or the statement has ranges.
    pub(super) fn inherit_ranges(&mut self, more: &Alphabet, owner: WiderLanguage) {
        if self.is_nested {
            let WiderLanguage { name, span } = owner;
            let message = format!(
                "{name} is over all of Unicode, and a description or a map needs a finite \
                 alphabet: give {name} one with `over {{…}}`"
            );
            self.is_uncertain = true;
            self.error(|_| Diagnostic::new(Code::AlphabetNeeded, span, message));
            return;
        }

        let Some(declared) = &self.written else {
            self.alphabet = Arc::new(self.alphabet.joined(more));
            return;
        };

        // The written symbols keep their places at the start, so they stay the statement's own.
        let members = |symbol: Symbol| more.members(symbol).into_owned();
        let cuts: Vec<CharSet> = more.symbols().map(members).collect();
        let mut both = self.alphabet.cut(declared.alphabet.len(), &cuts);
        both.absorb(more);
        self.alphabet = Arc::new(both);
        self.wider.get_or_insert(owner);
    }

    /// Cuts Unicode by the statement's patterns and expressions, if it is to have all of it.
    pub(super) fn cut_for(&mut self, exprs: &[&Expr]) {
        if self.written.is_some() || self.alphabet.dialect().is_none() {
            return;
        }
        // A language that has a finite alphabet of its own passes just that on.
        if self.patterns.is_empty() && !self.alphabet.has_ranges() {
            return;
        }

        let mut cuts = Vec::new();
        for pattern in self.patterns.values().flatten() {
            cuts.extend(pattern.cuts());
        }
        for expr in exprs.iter().flat_map(|expr| expr.descendants()) {
            add_cuts(self.context.source, expr, &mut cuts);
        }
        self.cut_by(&cuts);
    }

    /// The same for the labels of an automaton.
    pub(crate) fn cut_for_labels(&mut self, tree: &Automaton) {
        if !self.has_all_of_unicode() {
            return;
        }

        let source = self.context.source;
        let mut cuts = Vec::new();
        for label in all_labels(tree) {
            match &label.kind {
                LabelKind::Class(class) => cuts.push(members(class)),
                LabelKind::Symbol => {
                    let name = name_text(source, label.span);
                    cuts.extend(only_char(&name).map(CharSet::one));
                    cuts.extend(spelt_characters(source, label.span));
                }
                LabelKind::Epsilon | LabelKind::Any | LabelKind::Else | LabelKind::Regex(_) => {}
            }
        }
        self.cut_by(&cuts);
    }

    /// Every character is then in some symbol, so the alphabet is as good as declared.
    fn cut_by(&mut self, cuts: &[CharSet]) {
        self.alphabet = Arc::new(self.alphabet.cut(0, cuts));
        self.known = self.alphabet.len();
        self.inherited = Inherited::Declared;
        self.has_space = true;
    }

    /// The symbols of a class, in a statement that has all of Unicode.
    pub(super) fn pieces_of(&self, class: &Class) -> Vec<Symbol> {
        // The class has cut the alphabet, so any one character of a symbol speaks for all.
        let set = members(class);
        let is_member = |&symbol: &Symbol| {
            let sample = only_char(self.alphabet.name(symbol));
            sample.is_some_and(|sample| set.contains(sample))
        };
        self.alphabet.symbols().filter(is_member).collect()
    }

    /// Reports that `what` cannot stand here, since it needs each symbol to be one.
    pub(crate) fn refuse_all_of_unicode(&mut self, span: Span, what: &str) {
        let message = format!(
            "{what} needs a finite alphabet, and this statement has all of Unicode: give it one \
             with `over {{…}}`"
        );
        self.error(|_| Diagnostic::new(Code::AlphabetNeeded, span, message));
    }
}

/// Whether this item of an `alphabet` or `over` declares all of Unicode.
pub(super) fn is_all_of_unicode(class: &Class) -> bool {
    !class.negated && members(class) == CharSet::all()
}

/// The characters that a class lists, be it negated or not.
fn members(class: &Class) -> CharSet {
    let ranges = class.ranges.iter();
    ranges
        .map(|&(_, low, high)| (low.into(), high.into()))
        .collect()
}

/// Adds the sets of characters that the expression itself tells apart, leaving its parts aside.
fn add_cuts(source: &str, expr: &Expr, cuts: &mut Vec<CharSet>) {
    match &expr.kind {
        ExprKind::Class(class) => cuts.push(members(class)),
        ExprKind::Run => cuts.extend(spelt_characters(source, expr.span)),
        ExprKind::Symbol(name) => {
            cuts.extend(spelt_characters(source, expr.span));
            cuts.extend(only_char(name).map(CharSet::one));
        }
        ExprKind::Word(_) | ExprKind::OddWord(_) => {
            // A word that cannot be read gets its error when it is lowered.
            let words = verbatim_words(source, expr.span).unwrap_or_default();
            for (_, character) in words.into_iter().flatten() {
                cuts.push(CharSet::one(character));
            }
        }
        _ => {}
    }
}

/// Each character that the run or the symbol at `span` could stand for, normalized or not.
fn spelt_characters(source: &str, span: Span) -> Vec<CharSet> {
    let text = &source[span.range()];
    let is_escaped_or_quoted = text.starts_with(['\\', '\'']);
    if is_escaped_or_quoted {
        let character = written_code_point(source, span);
        return character.into_iter().map(CharSet::one).collect();
    }

    let normal = normalized(text);
    text.chars()
        .chain(normal.chars())
        .filter(|&letter| special(letter).is_none())
        .map(CharSet::one)
        .collect()
}
