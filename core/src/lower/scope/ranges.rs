//! The alphabet of a statement with a program's regex in it, or that names a language with one.
//!
//! Unless it declares a finite alphabet, it has all of Unicode. That is cut, before anything is lowered, by every
//! class and character that the statement has, so each of them is a whole number of its symbols.

use super::Scope;
use crate::model::{Code, Diagnostic};
use fa_automata::chars::CharSet;
use fa_automata::{Alphabet, Symbol};
use fa_base::spelling::{normalized, only_char, special};
use fa_base::{Dialect, Span};
use fa_syntax::internal::*;
use std::sync::Arc;

/// The item of an `alphabet` or `over` that declares all of Unicode.
pub(in crate::lower) fn is_all_of_unicode(class: &Class) -> bool {
    !class.negated && members(class) == CharSet::all()
}

fn members(class: &Class) -> CharSet {
    class
        .ranges
        .iter()
        .map(|&(_, low, high)| (low.into(), high.into()))
        .collect()
}

impl Scope<'_, '_> {
    /// Takes on the symbols of a named language, where it or the statement has ranges.
    pub(super) fn inherit_ranges(&mut self, more: &Alphabet, owner: String, span: Span) {
        if self.is_nested {
            let message = format!(
                "{owner} is over all of Unicode, and a description or a map needs a finite alphabet: give {owner} one with `over {{…}}`"
            );
            self.is_uncertain = true;
            return self.error(|_| Diagnostic::new(Code::AlphabetNeeded, span, message));
        }
        self.alphabet = Arc::new(match &self.written {
            Some(declared) => {
                let cuts: Vec<CharSet> = more
                    .symbols()
                    .map(|symbol| more.members(symbol).into_owned())
                    .collect();
                let mut both = self.alphabet.cut(declared.alphabet.len(), &cuts);
                both.absorb(more);
                self.wider.get_or_insert((owner, span));
                both
            }
            None => self.alphabet.joined(more),
        });
    }

    /// Has words read character by character.
    pub(super) fn serve(&mut self, dialect: Dialect) {
        if self.alphabet.dialect().is_none() {
            Arc::make_mut(&mut self.alphabet).set_dialect(dialect);
        }
    }

    pub(in crate::lower) fn has_all_of_unicode(&self) -> bool {
        self.written.is_none() && self.alphabet.has_ranges()
    }

    pub(super) fn cut_for(&mut self, exprs: &[&Expr]) {
        if self.written.is_some() || self.alphabet.dialect().is_none() {
            return;
        }
        // A language that has a finite alphabet of its own passes just that on.
        if self.patterns.is_empty() && !self.alphabet.has_ranges() {
            return;
        }
        let source = self.context.source;
        let mut cuts: Vec<CharSet> = self
            .patterns
            .values()
            .flatten()
            .flat_map(|pattern| pattern.cuts())
            .collect();
        for expr in exprs.iter().flat_map(|expr| expr.descendants()) {
            match &expr.kind {
                ExprKind::Class(class) => cuts.push(members(class)),
                ExprKind::Run | ExprKind::Symbol(_) => {
                    cuts.extend(self.spelt_characters(expr.span))
                }
                ExprKind::Word(_) | ExprKind::OddWord(_) => {
                    let words = verbatim_words(source, expr.span).unwrap_or_default();
                    cuts.extend(
                        words
                            .into_iter()
                            .flatten()
                            .map(|(_, character)| CharSet::one(character)),
                    );
                }
                _ => {}
            }
            if let ExprKind::Symbol(name) = &expr.kind {
                cuts.extend(only_char(name).map(CharSet::one));
            }
        }
        self.cut_by(&cuts);
    }

    /// The same for the labels of an automaton.
    pub(in crate::lower) fn cut_for_labels(&mut self, tree: &Automaton) {
        if !self.has_all_of_unicode() {
            return;
        }
        let mut cuts = Vec::new();
        for label in tree
            .rows()
            .flat_map(|(_, row)| &row.transitions)
            .flat_map(|transition| &transition.labels)
        {
            match &label.kind {
                LabelKind::Class(class) => cuts.push(members(class)),
                LabelKind::Symbol => {
                    cuts.extend(
                        only_char(&name_text(self.context.source, label.span)).map(CharSet::one),
                    );
                    cuts.extend(self.spelt_characters(label.span));
                }
                LabelKind::Epsilon | LabelKind::Any | LabelKind::Else | LabelKind::Regex(_) => {}
            }
        }
        self.cut_by(&cuts);
    }

    /// Each character that the run or the symbol could stand for, normalized or not.
    fn spelt_characters(&self, span: Span) -> Vec<CharSet> {
        let text = &self.context.source[span.range()];
        let is_run = !text.starts_with(['\\', '\'']);
        let letters = if is_run {
            format!("{text}{}", normalized(text))
        } else {
            String::new()
        };
        let ordinary = letters.chars().filter(|&letter| special(letter).is_none());
        ordinary
            .chain(written_code_point(self.context.source, span).filter(|_| !is_run))
            .map(CharSet::one)
            .collect()
    }

    fn cut_by(&mut self, cuts: &[CharSet]) {
        self.alphabet = Arc::new(self.alphabet.cut(0, cuts));
        (self.known, self.inherits_declared, self.has_space) =
            (self.alphabet.len(), Some(true), true);
    }

    /// The symbols of a class, in a statement that has all of Unicode.
    pub(super) fn pieces_of(&self, class: &Class) -> Vec<Symbol> {
        let set = members(class);
        let is_member = |&symbol: &Symbol| {
            only_char(self.alphabet.name(symbol)).is_some_and(|sample| set.contains(sample))
        };
        self.alphabet.symbols().filter(is_member).collect()
    }

    /// Gives whether `what`, which needs each symbol to be one, must be refused here.
    pub(in crate::lower) fn refuses_ranges(&mut self, span: Span, what: &str) -> bool {
        if self.has_all_of_unicode() {
            let message = format!(
                "{what} needs a finite alphabet, and this statement has all of Unicode: give it one with `over {{…}}`"
            );
            self.error(|_| Diagnostic::new(Code::AlphabetNeeded, span, message));
        }
        self.has_all_of_unicode()
    }
}
