//! Lays the regex operators of a term between two states of an automaton that is being built.
//!
//! A list of the parts still to lay takes the place of recursion, so that no chain of names is too
//! long. Any other operator is handed back to the [`Evaluator`].

use super::automaton::Evaluator;
use super::counts;
use super::symbols::symbols_of_named;
use crate::model::{Body, LanguageId, Term, all_but};
use fa_automata::{Alphabet, Nfa, NfaBuilder, State, Stopped, Symbol};
use fa_base::Count;
use rustc_hash::FxHashMap;
use std::rc::Rc;
use std::sync::Arc;

/// The state that a term's words lead from, and the one that they lead to.
pub(super) type Ends = (State, State);

/// Adds the `roots`, which are over `target`, to what the builder has.
pub(super) fn lay<'t, 'a: 't>(
    evaluator: &'t Evaluator<'a>,
    builder: NfaBuilder,
    roots: impl IntoIterator<Item = (&'t Term, Ends)>,
    target: &'t Alphabet,
) -> Result<Nfa, Stopped> {
    let root = |(term, ends)| Part {
        term,
        count: None,
        ends,
        alphabet: target,
        symbols: Rc::default(),
    };
    let mut work = Laying {
        evaluator,
        target,
        builder,
        pending: roots.into_iter().map(root).collect(),
        operations: FxHashMap::default(),
        translations: FxHashMap::default(),
    };

    let meter = evaluator.meter;
    let mut lease = meter.lease();
    while let Some(part) = work.pending.pop() {
        let moves_before = work.builder.move_count();
        work.lay_part(&part)?;
        meter.spend(8 + 4 * (work.builder.move_count() - moves_before))?;
        lease.hold(work.builder.bytes() + size_of::<Part>() * work.pending.len())?;
    }
    Ok(work.builder.build())
}

/// A term to be laid between two states, and the statement that it comes from.
struct Part<'t> {
    term: &'t Term,
    /// How often, unless it is laid just once.
    count: Option<Count>,
    ends: Ends,
    alphabet: &'t Alphabet,
    /// What that statement's symbols are in the automaton being built. Empty where they are the
    /// same.
    symbols: Rc<[Symbol]>,
}

impl<'t> Part<'t> {
    /// Another part of the same statement.
    fn inner(&self, term: &'t Term, count: Option<Count>, ends: Ends) -> Part<'t> {
        Part {
            term,
            count,
            ends,
            alphabet: self.alphabet,
            symbols: self.symbols.clone(),
        }
    }

    fn translate(&self, symbol: Symbol) -> Symbol {
        self.symbols.get(symbol.index()).copied().unwrap_or(symbol)
    }
}

struct Laying<'t, 'a> {
    evaluator: &'t Evaluator<'a>,
    /// The alphabet of the automaton being built.
    target: &'t Alphabet,
    builder: NfaBuilder,
    pending: Vec<Part<'t>>,
    /// By the address of the term. A count lays its operand many times, and it is worked out once.
    operations: FxHashMap<*const Term, Arc<Nfa>>,
    /// For each named language, what its symbols are in `target`.
    translations: FxHashMap<LanguageId, Rc<[Symbol]>>,
}

impl<'t, 'a: 't> Laying<'t, 'a> {
    /// Lays the part's own operator, and leaves its operands pending.
    fn lay_part(&mut self, part: &Part<'t>) -> Result<(), Stopped> {
        let (from, to) = part.ends;
        if let Some(count) = part.count {
            let copies = self.builder.repetition(count, from, to).into_iter();
            self.pending
                .extend(copies.map(|ends| part.inner(part.term, None, ends)));
            return Ok(());
        }

        let fewest_copies = self.evaluator.meter.tuning().fewest_copies_to_join;
        match part.term {
            Term::Empty => {}
            Term::Word(word) => {
                let places = self.builder.sequence(word.len(), from, to);
                for (&symbol, (from, to)) in word.iter().zip(places) {
                    self.builder.add_move(from, part.translate(symbol), to);
                }
            }
            Term::OneOf(members) => {
                for &symbol in members {
                    self.builder.add_move(from, part.translate(symbol), to);
                }
            }
            Term::AllBut(excluded) => {
                for symbol in all_but(excluded, part.alphabet.len()) {
                    self.builder.add_move(from, part.translate(symbol), to);
                }
            }
            Term::Union(choices) => {
                // The last to be pushed is the first to be laid.
                for choice in choices.iter().rev() {
                    self.pending.push(part.inner(choice, None, part.ends));
                }
            }
            Term::Concat(factors) => {
                let factors = counts::joined(factors, fewest_copies);
                let places = self.builder.sequence(factors.len(), from, to);
                for (&(base, count), ends) in factors.iter().zip(places) {
                    let count = (count != Count::exactly(1)).then_some(count);
                    self.pending.push(part.inner(base, count, ends));
                }
            }
            Term::Repeat(..) => {
                let (base, count) = counts::counted(part.term, fewest_copies);
                self.pending.push(part.inner(base, Some(count), part.ends));
            }
            Term::Named(id) => self.lay_named(*id, part.ends)?,
            Term::Unary(..)
            | Term::Binary(..)
            | Term::Described(_)
            | Term::Mapped(_)
            | Term::Pattern(..) => self.lay_operation(part)?,
        }
        Ok(())
    }

    fn lay_named(&mut self, id: LanguageId, (from, to): Ends) -> Result<(), Stopped> {
        let language = self.evaluator.analysis.language(id);
        let alphabet = &*language.alphabet;
        let translation = self.translations.entry(id);
        let symbols = translation
            .or_insert_with(|| translation_of(alphabet, self.target))
            .clone();

        match (self.evaluator.built(id), &language.body) {
            // A range may be several symbols of the target, which no translation can say.
            (Some(nfa), _) if alphabet.has_ranges() => {
                self.builder
                    .lay(&nfa.over(alphabet, self.target), &[], from, to)
            }
            (Some(nfa), _) => self.builder.lay(nfa, &symbols, from, to),
            (None, Body::Term(term)) => self.pending.push(Part {
                term,
                count: None,
                ends: (from, to),
                alphabet,
                symbols,
            }),
            // Only a regex is ever left unbuilt.
            (None, Body::Automaton(_) | Body::Missing) => return Err(Stopped::Unconfirmed),
        }
        Ok(())
    }

    /// For an operator that regexes lack.
    fn lay_operation(&mut self, part: &Part) -> Result<(), Stopped> {
        let address = std::ptr::from_ref(part.term);
        let nfa = match self.operations.remove(&address) {
            Some(nfa) => nfa,
            None => self.evaluator.nfa(part.term, part.alphabet)?,
        };

        let (from, to) = part.ends;
        self.builder.lay(&nfa, &part.symbols, from, to);
        self.operations.insert(address, nfa);
        Ok(())
    }
}

fn translation_of(own: &Alphabet, target: &Alphabet) -> Rc<[Symbol]> {
    if std::ptr::eq(own, target) {
        Rc::default()
    } else {
        symbols_of_named(own, target).into()
    }
}
