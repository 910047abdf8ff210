//! An expression with its names resolved, and its symbols numbered in the alphabet of its statement.

use super::analysis::{Analysis, Body, LanguageId};
use crate::automata::{Alphabet, Symbol, Word};
use crate::regex::Regex;
use fa_syntax::internal::{Count, Function, Operator};
use std::hash::{Hash, Hasher};

#[derive(Clone, Debug)]
pub enum Term {
    Empty,
    Word(Word),
    OneOf(Vec<Symbol>),
    /// Any symbol but these, which ascend.
    AllBut(Vec<Symbol>),
    Named(LanguageId),
    Chain(Operator, Vec<Term>),
    Complement(Box<Term>),
    Repeat(Box<Term>, Count),
    Call(Function, Vec<Term>),
}

pub(super) fn all_but(excluded: &[Symbol], width: usize) -> impl Iterator<Item = Symbol> {
    (0..width).map(Symbol::new).filter(|symbol| excluded.binary_search(symbol).is_err())
}

impl Term {
    pub(super) fn concat(mut parts: Vec<Term>) -> Term {
        if parts.len() == 1 { parts.remove(0) } else { Term::Chain(Operator::Concatenation, parts) }
    }

    fn children(&self) -> &[Term] {
        match self {
            Term::Chain(_, parts) | Term::Call(_, parts) => parts,
            Term::Complement(inner) | Term::Repeat(inner, _) => std::slice::from_ref(inner),
            _ => &[],
        }
    }

    pub(super) fn descendants(&self) -> impl Iterator<Item = &Term> {
        let mut stack = vec![self];
        std::iter::from_fn(move || {
            let next = stack.pop()?;
            stack.extend(next.children().iter().rev());
            Some(next)
        })
    }

    /// The languages that it names, once for each time that it does.
    pub fn names(&self) -> impl Iterator<Item = LanguageId> {
        self.descendants().filter_map(|term| if let Term::Named(id) = term { Some(*id) } else { None })
    }

    /// Whether its own operator is one that a regex has.
    pub(super) fn is_regex_operator(&self) -> bool {
        !matches!(
            self,
            Term::Complement(_) | Term::Call(..) | Term::Chain(Operator::Difference | Operator::Intersection, _)
        )
    }

    /// Its operands once counts are written out.
    pub(super) fn written_size(&self) -> u64 {
        crate::deep(|| match self {
            Term::Word(word) => word.len().max(1) as u64,
            Term::Repeat(inner, count) => {
                let copies = count.max.unwrap_or(count.min).max(1);
                inner.written_size().saturating_mul(copies.into())
            }
            _ => self.children().iter().fold(0u64, |sum, part| sum.saturating_add(part.written_size())).max(1),
        })
    }

    /// A value whose hash depends on what the named languages are, and not on where they are declared.
    pub(super) fn keyed<'a>(&'a self, analysis: &'a Analysis) -> impl Hash + 'a {
        Keyed(self, analysis)
    }

    /// The same thing as a regex over `alphabet`, which is that of its statement, with named regexes written out.
    /// Gives `None` if it names an automaton or has an operator that regexes lack.
    pub fn to_regex(&self, alphabet: &Alphabet, analysis: &Analysis) -> Option<Regex> {
        const MOST_PARTS: usize = 1 << 21;
        Inliner { analysis, target: alphabet, parts_left: MOST_PARTS }.regex(self, alphabet, 0)
    }
}

impl From<&Regex> for Term {
    fn from(regex: &Regex) -> Term {
        let parts = || crate::deep(|| regex.children().iter().map(Term::from).collect());
        match regex {
            Regex::Symbols(symbols) => Term::OneOf(symbols.clone()),
            Regex::Empty | Regex::Union(_) => Term::Chain(Operator::Union, parts()),
            Regex::Epsilon | Regex::Concat(_) => Term::Chain(Operator::Concatenation, parts()),
            Regex::Repeat(_, count) => Term::Repeat(Box::new(Term::concat(parts())), *count),
        }
    }
}

struct Keyed<'a>(&'a Term, &'a Analysis);

impl Hash for Keyed<'_> {
    fn hash<H: Hasher>(&self, hasher: &mut H) {
        for term in self.0.descendants() {
            (std::mem::discriminant(term), term.children().len()).hash(hasher);
            match term {
                Term::Empty | Term::Complement(_) => {}
                Term::Word(symbols) | Term::OneOf(symbols) | Term::AllBut(symbols) => symbols.hash(hasher),
                Term::Named(id) => self.1.language(*id).fingerprint.hash(hasher),
                Term::Chain(operator, _) => operator.hash(hasher),
                Term::Repeat(_, count) => count.hash(hasher),
                Term::Call(function, _) => function.hash(hasher),
            }
        }
    }
}

struct Inliner<'a> {
    analysis: &'a Analysis,
    target: &'a Alphabet,
    parts_left: usize,
}

impl Inliner<'_> {
    fn regex(&mut self, term: &Term, own: &Alphabet, depth: usize) -> Option<Regex> {
        const DEEPEST: usize = 900;
        let cost = match term {
            Term::Word(symbols) | Term::OneOf(symbols) => symbols.len(),
            Term::AllBut(_) => own.len(),
            _ => 0,
        };
        self.parts_left = self.parts_left.checked_sub(1 + cost).filter(|_| depth < DEEPEST)?;
        let target = self.target;
        let translate = |symbols: &mut dyn Iterator<Item = Symbol>| -> Option<Word> {
            symbols.map(|symbol| target.find(own.name(symbol))).collect()
        };
        let mut parts = || -> Option<Vec<Regex>> {
            term.children().iter().map(|part| crate::deep(|| self.regex(part, own, depth + 1))).collect()
        };
        Some(match term {
            Term::Empty => Regex::Empty,
            Term::Word(word) => Regex::word(&translate(&mut word.iter().copied())?),
            Term::OneOf(symbols) => Regex::one_of(translate(&mut symbols.iter().copied())?),
            Term::AllBut(excluded) => Regex::one_of(translate(&mut all_but(excluded, own.len()))?),
            Term::Chain(Operator::Union, _) => Regex::union(parts()?),
            Term::Chain(Operator::Concatenation, _) => Regex::concat(parts()?),
            Term::Repeat(_, count) => Regex::Repeat(Box::new(parts()?.pop()?), *count),
            Term::Named(id) => {
                let language = self.analysis.language(*id);
                let Body::Term(body) = &language.body else { return None };
                crate::deep(|| self.regex(body, &language.alphabet, depth + 1)).filter(|_| language.fault.is_none())?
            }
            Term::Chain(..) | Term::Complement(_) | Term::Call(..) => return None,
        })
    }
}
