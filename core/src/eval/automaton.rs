//! Builds the automaton of a term.
//!
//! A regex that is named once is laid in place, so a long chain of definitions costs its length. Any other named
//! language is built once, in dependency order, and made small if that is cheap. Nothing recurses through names.

use super::counts;
use super::set::{Sets, automaton};
use crate::model::{Analysis, Binary, Body, Direction, LanguageId, Mapped, Term, Unary, all_but};
use fa_automata::*;
use fa_base::{Count, deep};
use fa_logic::Settled;
use rustc_hash::FxHashMap;
use std::borrow::Cow;
use std::rc::Rc;
use std::sync::Arc;

/// The automaton of a language that has no fault, over that language's alphabet.
pub fn nfa(analysis: &Analysis, id: LanguageId, meter: &Meter) -> Result<Arc<Nfa>, Stopped> {
    term_nfa(
        analysis,
        &Term::Named(id),
        &analysis.language(id).alphabet,
        meter,
    )
}

/// `alphabet` is that of the term's statement.
pub fn term_nfa(
    analysis: &Analysis,
    term: &Term,
    alphabet: &Alphabet,
    meter: &Meter,
) -> Result<Arc<Nfa>, Stopped> {
    let Some(set) = Sets::new(analysis, meter).if_described(term, alphabet)? else {
        return regular_nfa(analysis, term, alphabet, meter);
    };
    match automaton(&set, meter)? {
        Settled::Found(nfa) => Ok(nfa),
        Settled::NotRegular(_) => Err(Stopped::NotRegular),
    }
}

/// The same for a term with no description in it.
pub(super) fn regular_nfa(
    analysis: &Analysis,
    term: &Term,
    alphabet: &Alphabet,
    meter: &Meter,
) -> Result<Arc<Nfa>, Stopped> {
    let mut evaluator = Evaluator {
        analysis,
        meter,
        built: FxHashMap::default(),
        lease: meter.lease(),
        bytes: 0,
    };
    evaluator.build_named(term)?;
    evaluator.nfa(term, alphabet)
}

struct Evaluator<'a> {
    analysis: &'a Analysis,
    meter: &'a Meter,
    built: FxHashMap<LanguageId, Arc<Nfa>>,
    lease: Lease<'a>,
    bytes: usize,
}

/// A term to be laid between two states, and the statement that it comes from.
struct Part<'t> {
    term: &'t Term,
    /// How often, unless it is laid just once.
    count: Option<Count>,
    ends: (State, State),
    alphabet: &'t Alphabet,
    /// What that statement's symbols are in the automaton being built. Empty where they are the same.
    symbols: Rc<[Symbol]>,
}

/// What each symbol of `from` is in `to`, which has them all.
pub(super) fn symbols_in(from: &Alphabet, to: &Alphabet) -> Vec<Symbol> {
    from.names().filter_map(|name| to.find(name)).collect()
}

fn translation(from: &Alphabet, to: &Alphabet) -> Rc<[Symbol]> {
    if std::ptr::eq(from, to) {
        Rc::default()
    } else {
        symbols_in(from, to).into()
    }
}

impl<'a> Evaluator<'a> {
    fn build_named(&mut self, root: &Term) -> Result<(), Stopped> {
        let mut uses: FxHashMap<LanguageId, usize> = FxHashMap::default();
        let mut pending: Vec<LanguageId> = root.names().collect();
        while let Some(id) = pending.pop() {
            self.meter.spend(16)?;
            let language = self.analysis.language(id);
            if *uses.entry(id).and_modify(|count| *count += 1).or_insert(1) == 1 {
                pending.extend(language.terms().into_iter().flat_map(Term::names));
            }
        }
        let mut order: Vec<(LanguageId, usize)> = uses.into_iter().collect();
        order.sort_unstable_by_key(|&(id, _)| self.analysis.language(id).rank);
        for (id, count) in order {
            let language = self.analysis.language(id);
            let nfa = match &language.body {
                // Its symbols may be cut finer where it is named, so it cannot be laid in place.
                Body::Term(term) if language.alphabet.has_ranges() => {
                    self.nfa(term, &language.alphabet)?
                }
                Body::Term(term)
                    if count == 1 && term.descendants().all(Term::is_regex_operator) =>
                {
                    continue;
                }
                Body::Term(term) => {
                    let nfa = self.nfa(term, &language.alphabet)?;
                    self.shrunk(nfa)?
                }
                Body::Automaton(automaton) if automaton.labels.is_empty() => automaton.nfa.clone(),
                Body::Automaton(automaton) => {
                    let parts = automaton
                        .labels
                        .iter()
                        .map(|(from, term, to)| (term, (*from, *to)));
                    Arc::new(self.lay(
                        NfaBuilder::from(&*automaton.nfa),
                        parts.collect(),
                        &language.alphabet,
                    )?)
                }
                Body::Missing => Arc::new(NfaBuilder::default().build()),
            };
            if Arc::strong_count(&nfa) == 1 {
                self.bytes += nfa.bytes();
                self.lease.hold(self.bytes)?;
            }
            self.built.insert(id, nfa);
        }
        Ok(())
    }

    /// The minimal DFA, if it is cheap to find and no larger.
    fn shrunk(&self, nfa: Arc<Nfa>) -> Result<Arc<Nfa>, Stopped> {
        let steps = self.meter.tuning().steps_to_shrink_for(nfa.size());
        let smallest = self.meter.within(steps, || minimal(&nfa, self.meter))?;
        Ok(smallest
            .filter(|dfa| dfa.size() <= nfa.size())
            .map_or(nfa, |dfa| Arc::new(dfa.into_nfa())))
    }

    fn nfa(&mut self, term: &Term, alphabet: &Alphabet) -> Result<Arc<Nfa>, Stopped> {
        match term {
            Term::Named(id) if let Some(nfa) = self.built.get(id) => Ok(
                match nfa.over(&self.analysis.language(*id).alphabet, alphabet) {
                    Cow::Borrowed(_) => nfa.clone(),
                    Cow::Owned(relabelled) => Arc::new(relabelled),
                },
            ),
            Term::Pattern(pattern, width) => {
                Ok(Arc::new(pattern.to_nfa(alphabet, *width, self.meter)?))
            }
            Term::Described(_) => Err(Stopped::Unconfirmed),
            Term::Mapped(mapped) => deep(|| self.mapped(mapped, alphabet)),
            Term::Unary(operation, operand) => deep(|| self.unary(*operation, operand, alphabet)),
            Term::Binary(operation, operands) => {
                deep(|| self.binary(*operation, operands, alphabet))
            }
            Term::Empty | Term::Word(_) | Term::OneOf(_) | Term::AllBut(_) | Term::Named(_) => {
                self.laid(term, alphabet)
            }
            Term::Union(_) | Term::Concat(_) | Term::Repeat(..) => self.laid(term, alphabet),
        }
    }

    fn unary(
        &mut self,
        operation: Unary,
        operand: &Term,
        alphabet: &Alphabet,
    ) -> Result<Arc<Nfa>, Stopped> {
        let nfa = self.nfa(operand, alphabet)?;
        self.meter.spend(nfa.size())?;
        Ok(Arc::new(match operation {
            Unary::Complement => complement(&nfa, alphabet.len(), self.meter)?,
            Unary::Reverse => nfa.reversed(),
            Unary::Prefixes => prefixes(&nfa),
            Unary::Suffixes => suffixes(&nfa),
            Unary::Substrings => suffixes(&prefixes(&nfa)),
        }))
    }

    fn mapped(&mut self, mapped: &Mapped, alphabet: &Alphabet) -> Result<Arc<Nfa>, Stopped> {
        let (map, operand) = (
            &mapped.map,
            self.nfa(&mapped.operand, &mapped.operand_alphabet)?,
        );
        let (nfa, own) = match mapped.direction {
            Direction::Image => (image(&operand, &map.images, self.meter)?, &map.target),
            Direction::Preimage => (preimage(&operand, &map.images, self.meter)?, &map.source),
        };
        Ok(Arc::new(
            nfa.relabelled(&symbols_in(own, alphabet)).into_owned(),
        ))
    }

    fn binary(
        &mut self,
        operation: Binary,
        operands: &[Term],
        alphabet: &Alphabet,
    ) -> Result<Arc<Nfa>, Stopped> {
        let combine = match operation {
            Binary::Intersection => intersection,
            Binary::Difference => difference,
            Binary::Shuffle => shuffle,
            Binary::LeftQuotient => left_quotient,
            Binary::RightQuotient => right_quotient,
        };
        let mut result = self.nfa(&operands[0], alphabet)?;
        self.meter.spend(result.size())?;
        let mut lease = self.meter.lease();
        for operand in &operands[1..] {
            if Arc::strong_count(&result) == 1 {
                lease.hold(result.bytes())?;
            }
            let other = self.nfa(operand, alphabet)?;
            result = Arc::new(combine(
                &*self.shrunk(result)?,
                &*self.shrunk(other)?,
                self.meter,
            )?);
        }
        Ok(result)
    }

    fn laid(&mut self, term: &Term, alphabet: &Alphabet) -> Result<Arc<Nfa>, Stopped> {
        let (builder, start, end) = NfaBuilder::with_ends();
        Ok(Arc::new(self.lay(
            builder,
            vec![(term, (start, end))],
            alphabet,
        )?))
    }

    fn lay<'t>(
        &mut self,
        mut builder: NfaBuilder,
        roots: Vec<(&'t Term, (State, State))>,
        target: &'t Alphabet,
    ) -> Result<Nfa, Stopped>
    where
        'a: 't,
    {
        let root = |(term, ends)| Part {
            term,
            count: None,
            ends,
            alphabet: target,
            symbols: Rc::default(),
        };
        let mut pending: Vec<Part> = roots.into_iter().map(root).collect();
        // A count lays its operand many times, and the operand is worked out once.
        let mut operations: FxHashMap<*const Term, Arc<Nfa>> = FxHashMap::default();
        let mut translations: FxHashMap<LanguageId, Rc<[Symbol]>> = FxHashMap::default();
        let (mut lease, fewest_copies) = (
            self.meter.lease(),
            self.meter.tuning().fewest_copies_to_join,
        );
        while let Some(Part {
            term,
            count,
            ends: (from, to),
            alphabet,
            symbols,
        }) = pending.pop()
        {
            let before = builder.move_count();
            let translate = |symbol: Symbol| symbols.get(symbol.index()).copied().unwrap_or(symbol);
            let part = |(term, ends)| Part {
                term,
                count: None,
                ends,
                alphabet,
                symbols: symbols.clone(),
            };
            match term {
                _ if let Some(count) = count => pending.extend(
                    builder
                        .repetition(count, from, to)
                        .into_iter()
                        .map(|ends| part((term, ends))),
                ),
                Term::Empty => {}
                Term::Word(word) => {
                    for (&symbol, (from, to)) in
                        word.iter().zip(builder.sequence(word.len(), from, to))
                    {
                        builder.add_move(from, translate(symbol), to);
                    }
                }
                Term::OneOf(members) => members
                    .iter()
                    .for_each(|&symbol| builder.add_move(from, translate(symbol), to)),
                Term::AllBut(excluded) => all_but(excluded, alphabet.len())
                    .for_each(|symbol| builder.add_move(from, translate(symbol), to)),
                Term::Union(parts) => {
                    pending.extend(parts.iter().rev().map(|term| part((term, (from, to)))))
                }
                Term::Concat(parts) => {
                    let parts = counts::joined(parts, fewest_copies);
                    for (&(base, count), (from, to)) in
                        parts.iter().zip(builder.sequence(parts.len(), from, to))
                    {
                        let count = Some(count).filter(|&count| count != Count::exactly(1));
                        pending.push(Part {
                            count,
                            ..part((base, (from, to)))
                        });
                    }
                }
                Term::Repeat(..) => {
                    let (base, count) = counts::counted(term, fewest_copies);
                    pending.push(Part {
                        count: Some(count),
                        ..part((base, (from, to)))
                    });
                }
                Term::Named(id) => {
                    let language = self.analysis.language(*id);
                    let symbols = translations
                        .entry(*id)
                        .or_insert_with(|| translation(&language.alphabet, target))
                        .clone();
                    match (self.built.get(id), &language.body) {
                        (Some(nfa), _) if language.alphabet.has_ranges() => {
                            builder.lay(&nfa.over(&language.alphabet, target), &[], from, to)
                        }
                        (Some(nfa), _) => builder.lay(nfa, &symbols, from, to),
                        (None, Body::Term(term)) => pending.push(Part {
                            term,
                            count: None,
                            ends: (from, to),
                            alphabet: &language.alphabet,
                            symbols,
                        }),
                        // Only a regex is ever left unbuilt.
                        (None, Body::Automaton(_) | Body::Missing) => {
                            return Err(Stopped::Unconfirmed);
                        }
                    }
                }
                Term::Unary(..)
                | Term::Binary(..)
                | Term::Described(_)
                | Term::Mapped(_)
                | Term::Pattern(..) => {
                    let key = std::ptr::from_ref(term);
                    let nfa = operations
                        .remove(&key)
                        .map_or_else(|| self.nfa(term, alphabet), Ok)?;
                    builder.lay(&nfa, &symbols, from, to);
                    operations.insert(key, nfa);
                }
            }
            self.meter.spend(8 + 4 * (builder.move_count() - before))?;
            lease.hold(builder.bytes() + size_of::<Part>() * pending.len())?;
        }
        Ok(builder.build())
    }
}
