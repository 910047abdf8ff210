//! Builds the automaton of a term.
//!
//! A regex that is named once is laid in place, so a long chain of definitions costs its length. Any other named
//! language is built once, in dependency order, and made small if that is cheap. Nothing recurses through names.

use super::analysis::{Analysis, Body, LanguageId};
use super::term::{Term, all_but};
use crate::automata::*;
use fa_syntax::internal::{Function, Operator};
use rustc_hash::FxHashMap;
use std::borrow::Cow;
use std::rc::Rc;
use std::sync::Arc;

impl Analysis {
    /// The automaton of a language that has no fault, over that language's alphabet.
    pub fn nfa(&self, id: LanguageId, budget: &Budget) -> Result<Arc<Nfa>, Stopped> {
        self.evaluate(&Term::Named(id), &self.language(id).alphabet, budget)
    }

    pub(super) fn evaluate(&self, term: &Term, alphabet: &Alphabet, budget: &Budget) -> Result<Arc<Nfa>, Stopped> {
        let mut evaluator =
            Evaluator { analysis: self, budget, built: FxHashMap::default(), lease: budget.lease(), bytes: 0 };
        evaluator.build_named(term)?;
        evaluator.nfa(term, alphabet)
    }
}

struct Evaluator<'a> {
    analysis: &'a Analysis,
    budget: &'a Budget,
    built: FxHashMap<LanguageId, Arc<Nfa>>,
    lease: Lease<'a>,
    bytes: usize,
}

/// A term to be laid between two states, and the statement that it comes from.
struct Part<'t> {
    term: &'t Term,
    ends: (State, State),
    alphabet: &'t Alphabet,
    /// What that statement's symbols are in the automaton being built. Empty where they are the same.
    symbols: Rc<[Symbol]>,
}

fn translation(from: &Alphabet, to: &Alphabet) -> Rc<[Symbol]> {
    if std::ptr::eq(from, to) { Rc::default() } else { from.names().filter_map(|name| to.find(name)).collect() }
}

impl<'a> Evaluator<'a> {
    fn build_named(&mut self, root: &Term) -> Result<(), Stopped> {
        let mut uses: FxHashMap<LanguageId, usize> = FxHashMap::default();
        let mut pending: Vec<LanguageId> = root.names().collect();
        while let Some(id) = pending.pop() {
            self.budget.spend(16)?;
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
                Body::Term(term) if count == 1 && term.descendants().all(Term::is_regex_operator) => continue,
                Body::Term(term) => {
                    let nfa = self.nfa(term, &language.alphabet)?;
                    self.shrunk(nfa)?
                }
                Body::Automaton(automaton) if automaton.labels.is_empty() => automaton.nfa.clone(),
                Body::Automaton(automaton) => {
                    let parts = automaton.labels.iter().map(|(from, term, to)| (term, (*from, *to)));
                    Arc::new(self.lay(NfaBuilder::from(&*automaton.nfa), parts.collect(), &language.alphabet)?)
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
        let smallest = self.budget.within(100 * nfa.size() as u64 + 10_000, || minimal(&nfa, self.budget))?;
        Ok(smallest.filter(|dfa| dfa.size() <= nfa.size()).map_or(nfa, |dfa| Arc::new(dfa.into_nfa())))
    }

    fn nfa(&mut self, term: &Term, alphabet: &Alphabet) -> Result<Arc<Nfa>, Stopped> {
        if let Term::Named(id) = term
            && let Some(nfa) = self.built.get(id)
        {
            return Ok(match nfa.relabelled(&translation(&self.analysis.language(*id).alphabet, alphabet)) {
                Cow::Borrowed(_) => nfa.clone(),
                Cow::Owned(relabelled) => Arc::new(relabelled),
            });
        }
        if !term.is_regex_operator() {
            return crate::deep(|| self.operation(term, alphabet));
        }
        let (builder, start, end) = NfaBuilder::with_ends();
        Ok(Arc::new(self.lay(builder, vec![(term, (start, end))], alphabet)?))
    }

    /// An operator that regexes lack.
    fn operation(&mut self, term: &Term, alphabet: &Alphabet) -> Result<Arc<Nfa>, Stopped> {
        let budget = self.budget;
        let (first, rest) = match term {
            Term::Complement(inner) => (&**inner, &[][..]),
            Term::Chain(_, parts) | Term::Call(_, parts) => (&parts[0], &parts[1..]),
            _ => return self.nfa(term, alphabet),
        };
        let mut result = self.nfa(first, alphabet)?;
        budget.spend(result.size())?;
        let mut lease = budget.lease();
        for operand in rest {
            if Arc::strong_count(&result) == 1 {
                lease.hold(result.bytes())?;
            }
            let other = self.nfa(operand, alphabet)?;
            let (a, b) = (self.shrunk(result)?, self.shrunk(other)?);
            result = Arc::new(match term {
                Term::Chain(Operator::Difference, _) => difference(&a, &b, budget)?,
                Term::Call(Function::Shuffle, _) => shuffle(&a, &b, budget)?,
                Term::Call(Function::LeftQuotient, _) => left_quotient(&a, &b, budget)?,
                Term::Call(Function::RightQuotient, _) => right_quotient(&a, &b, budget)?,
                _ => intersection(&a, &b, budget)?,
            });
        }
        Ok(Arc::new(match term {
            Term::Complement(_) => complement(&result, alphabet.len(), budget)?,
            Term::Call(Function::Reverse, _) => result.reversed(),
            Term::Call(Function::Prefixes, _) => prefixes(&result),
            Term::Call(Function::Suffixes, _) => suffixes(&result),
            Term::Call(Function::Substrings, _) => suffixes(&prefixes(&result)),
            _ => return Ok(result),
        }))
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
        let root = |(term, ends)| Part { term, ends, alphabet: target, symbols: Rc::default() };
        let mut pending: Vec<Part> = roots.into_iter().map(root).collect();
        // A count lays its operand many times, and the operand is worked out once.
        let mut operations: FxHashMap<*const Term, Arc<Nfa>> = FxHashMap::default();
        let mut translations: FxHashMap<LanguageId, Rc<[Symbol]>> = FxHashMap::default();
        let mut lease = self.budget.lease();
        while let Some(Part { term, ends: (from, to), alphabet, symbols }) = pending.pop() {
            let before = builder.move_count();
            let translate = |symbol: Symbol| symbols.get(symbol.index()).copied().unwrap_or(symbol);
            let part = |(term, ends)| Part { term, ends, alphabet, symbols: symbols.clone() };
            match term {
                Term::Empty => {}
                Term::Word(word) => {
                    for (&symbol, (from, to)) in word.iter().zip(builder.sequence(word.len(), from, to)) {
                        builder.add_move(from, translate(symbol), to);
                    }
                }
                Term::OneOf(members) => {
                    members.iter().for_each(|&symbol| builder.add_move(from, translate(symbol), to))
                }
                Term::AllBut(excluded) => {
                    all_but(excluded, alphabet.len()).for_each(|symbol| builder.add_move(from, translate(symbol), to))
                }
                Term::Chain(Operator::Union, parts) => {
                    pending.extend(parts.iter().rev().map(|term| part((term, (from, to)))))
                }
                Term::Chain(Operator::Concatenation, parts) => {
                    pending.extend(parts.iter().zip(builder.sequence(parts.len(), from, to)).map(part))
                }
                Term::Repeat(inner, count) => {
                    pending.extend(builder.repetition(*count, from, to).into_iter().map(|ends| part((&**inner, ends))))
                }
                Term::Named(id) => {
                    let language = self.analysis.language(*id);
                    let symbols =
                        translations.entry(*id).or_insert_with(|| translation(&language.alphabet, target)).clone();
                    match (self.built.get(id), &language.body) {
                        (Some(nfa), _) => builder.lay(nfa, &symbols, from, to),
                        (None, Body::Term(term)) => {
                            pending.push(Part { term, ends: (from, to), alphabet: &language.alphabet, symbols })
                        }
                        (None, _) => {}
                    }
                }
                Term::Chain(..) | Term::Complement(_) | Term::Call(..) => {
                    let key = std::ptr::from_ref(term);
                    let nfa = operations.remove(&key).map_or_else(|| self.nfa(term, alphabet), Ok)?;
                    builder.lay(&nfa, &symbols, from, to);
                    operations.insert(key, nfa);
                }
            }
            self.budget.spend(8 + 4 * (builder.move_count() - before))?;
            lease.hold(builder.bytes() + 24 * pending.len())?;
        }
        Ok(builder.build())
    }
}
