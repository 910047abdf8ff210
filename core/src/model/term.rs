//! An expression with its names resolved, and its symbols numbered in the alphabet of its
//! statement.

use super::{Described, LanguageId, Mapped};
use fa_automata::pattern::Pattern;
use fa_automata::regex::Regex;
use fa_automata::{Symbol, Word};
use fa_base::{Count, deep};
use std::sync::Arc;

#[derive(Clone, Debug)]
pub enum Term {
    Empty,
    Word(Word),
    OneOf(Vec<Symbol>),
    /// Any symbol but these, which ascend.
    AllBut(Vec<Symbol>),
    Named(LanguageId),
    Union(Vec<Term>),
    Concat(Vec<Term>),
    Repeat(Box<Term>, Count),
    Unary(Unary, Box<Term>),
    /// Two operands or more, taken from the left.
    Binary(Binary, Vec<Term>),
    Described(Box<Described>),
    Mapped(Box<Mapped>),
    /// A program's regex, over the first so many symbols.
    Pattern(Arc<Pattern>, usize),
}

/// The operations on one language that regexes lack.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Unary {
    Complement,
    Reverse,
    Prefixes,
    Suffixes,
    Substrings,
}

/// Those on two.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Binary {
    Intersection,
    Difference,
    Shuffle,
    LeftQuotient,
    RightQuotient,
}

/// The symbols that [`Term::AllBut`] stands for, in an alphabet of this width.
pub(crate) fn all_but(excluded: &[Symbol], width: usize) -> impl Iterator<Item = Symbol> {
    debug_assert!(excluded.is_sorted());
    (0..width)
        .map(Symbol::new)
        .filter(|symbol| excluded.binary_search(symbol).is_err())
}

impl Term {
    pub(crate) fn concat(mut parts: Vec<Term>) -> Term {
        if parts.len() == 1 {
            parts.remove(0)
        } else {
            Term::Concat(parts)
        }
    }

    pub(crate) fn children(&self) -> &[Term] {
        match self {
            Term::Union(parts) | Term::Concat(parts) | Term::Binary(_, parts) => parts,
            Term::Unary(_, inner) | Term::Repeat(inner, _) => std::slice::from_ref(inner),
            Term::Described(described) => &described.operands,
            Term::Mapped(mapped) => std::slice::from_ref(&mapped.operand),
            Term::Empty
            | Term::Word(_)
            | Term::OneOf(_)
            | Term::AllBut(_)
            | Term::Named(_)
            | Term::Pattern(..) => &[],
        }
    }

    /// Itself and all the terms inside it, each before its parts. It follows no name.
    pub(crate) fn descendants(&self) -> impl Iterator<Item = &Term> {
        let mut stack = vec![self];
        std::iter::from_fn(move || {
            let next = stack.pop()?;
            stack.extend(next.children().iter().rev());
            Some(next)
        })
    }

    /// The languages that it names, once for each time that it does.
    pub fn names(&self) -> impl Iterator<Item = LanguageId> {
        self.descendants().filter_map(Term::as_name)
    }

    pub(super) fn as_name(&self) -> Option<LanguageId> {
        match self {
            Term::Named(id) => Some(*id),
            _ => None,
        }
    }

    /// Whether its own operator is one that a regex has.
    pub(crate) fn is_regex_operator(&self) -> bool {
        match self {
            Term::Empty | Term::Word(_) | Term::OneOf(_) | Term::AllBut(_) | Term::Named(_) => true,
            Term::Union(_) | Term::Concat(_) | Term::Repeat(..) => true,
            Term::Unary(..)
            | Term::Binary(..)
            | Term::Described(_)
            | Term::Mapped(_)
            | Term::Pattern(..) => false,
        }
    }

    /// Its operands once counts are written out.
    pub(crate) fn written_size(&self) -> u64 {
        if let Term::Word(word) = self {
            return word.len().max(1) as u64;
        }
        if let Term::Pattern(pattern, _) = self {
            return pattern.written_size();
        }

        let size = |part: &Term| deep(|| part.written_size());
        let sizes = self.children().iter().map(size);
        let once = sizes.fold(0, u64::saturating_add).max(1);

        // A star is a loop round one copy.
        if let Term::Repeat(_, count) = self {
            let copies = count.max.unwrap_or(count.min).max(1);
            return once.saturating_mul(copies.into());
        }
        once
    }
}

impl From<&Regex> for Term {
    fn from(regex: &Regex) -> Term {
        let parts = || deep(|| regex.children().iter().map(Term::from).collect());
        match regex {
            Regex::Symbols(symbols) => Term::OneOf(symbols.clone()),
            Regex::Empty | Regex::Union(_) => Term::Union(parts()),
            Regex::Epsilon | Regex::Concat(_) => Term::Concat(parts()),
            Regex::Repeat(_, count) => Term::Repeat(Box::new(Term::concat(parts())), *count),
        }
    }
}
