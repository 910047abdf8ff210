//! Builds the automaton of a term.
//!
//! A regex that is named once is laid in place, so a long chain of definitions costs its length.
//! Any other named language is built once, in dependency order, and made small if that is cheap.
//! Nothing recurses through names.

use super::laying::lay;
use super::set::{Sets, automaton};
use crate::model::{Analysis, Binary, Body, Direction, Language, LanguageId, Mapped, Term, Unary};
use fa_automata::{
    Alphabet, Lease, Meter, Nfa, NfaBuilder, Stopped, complement, difference, image, intersection,
    left_quotient, minimal, prefixes, preimage, right_quotient, shuffle, suffixes,
};
use fa_base::deep;
use fa_logic::Settled;
use rustc_hash::FxHashMap;
use std::borrow::Cow;
use std::sync::Arc;

/// The automaton of a language that has no fault, over that language's alphabet.
pub fn nfa(analysis: &Analysis, id: LanguageId, meter: &Meter) -> Result<Arc<Nfa>, Stopped> {
    let alphabet = &analysis.language(id).alphabet;
    term_nfa(analysis, &Term::Named(id), alphabet, meter)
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

pub(super) struct Evaluator<'a> {
    pub(super) analysis: &'a Analysis,
    pub(super) meter: &'a Meter,
    /// The named languages that are not laid in place, each over its own alphabet.
    built: FxHashMap<LanguageId, Arc<Nfa>>,
    /// Holds the memory that those take, which is `bytes`.
    lease: Lease<'a>,
    bytes: usize,
}

impl Evaluator<'_> {
    pub(super) fn built(&self, id: LanguageId) -> Option<&Arc<Nfa>> {
        self.built.get(&id)
    }

    /// Builds the languages that `root` names, at any remove.
    fn build_named(&mut self, root: &Term) -> Result<(), Stopped> {
        let mut order: Vec<(LanguageId, usize)> = self.count_uses(root)?.into_iter().collect();
        order.sort_unstable_by_key(|&(id, _)| self.analysis.language(id).rank);

        for (id, uses) in order {
            let language = self.analysis.language(id);
            if uses == 1 && can_lay_in_place(language) {
                continue;
            }

            // An automaton that is shared with the analysis takes no new memory.
            let nfa = self.build(language)?;
            if Arc::strong_count(&nfa) == 1 {
                self.bytes += nfa.bytes();
                self.lease.hold(self.bytes)?;
            }
            self.built.insert(id, nfa);
        }
        Ok(())
    }

    /// How often each language is named, by `root` and by the languages that it is made of.
    fn count_uses(&self, root: &Term) -> Result<FxHashMap<LanguageId, usize>, Stopped> {
        let mut uses: FxHashMap<LanguageId, usize> = FxHashMap::default();
        let mut pending: Vec<LanguageId> = root.names().collect();
        while let Some(id) = pending.pop() {
            self.meter.spend(16)?;
            let count = uses.entry(id).or_default();
            *count += 1;
            if *count == 1 {
                let terms = self.analysis.language(id).terms();
                pending.extend(terms.into_iter().flat_map(Term::names));
            }
        }
        Ok(uses)
    }

    fn build(&self, language: &Language) -> Result<Arc<Nfa>, Stopped> {
        let alphabet = &*language.alphabet;
        match &language.body {
            Body::Term(term) if alphabet.has_ranges() => self.nfa(term, alphabet),
            Body::Term(term) => self.shrunk(self.nfa(term, alphabet)?),
            Body::Automaton(automaton) if automaton.labels.is_empty() => Ok(automaton.nfa.clone()),
            Body::Automaton(automaton) => {
                let plain_moves = NfaBuilder::from(&*automaton.nfa);
                let labels = automaton.labels.iter();
                let roots = labels.map(|(from, term, to)| (term, (*from, *to)));
                Ok(Arc::new(lay(self, plain_moves, roots, alphabet)?))
            }
            Body::Missing => Ok(Arc::new(NfaBuilder::default().build())),
        }
    }

    /// The minimal DFA, if it is cheap to find and no larger.
    fn shrunk(&self, nfa: Arc<Nfa>) -> Result<Arc<Nfa>, Stopped> {
        let steps = self.meter.tuning().steps_to_shrink_for(nfa.size());
        match self.meter.within(steps, || minimal(&nfa, self.meter))? {
            Some(dfa) if dfa.size() <= nfa.size() => Ok(Arc::new(dfa.into_nfa())),
            Some(_) | None => Ok(nfa),
        }
    }

    pub(super) fn nfa(&self, term: &Term, alphabet: &Alphabet) -> Result<Arc<Nfa>, Stopped> {
        match term {
            Term::Named(id) if let Some(nfa) = self.built(*id) => {
                let own = &self.analysis.language(*id).alphabet;
                Ok(match nfa.over(own, alphabet) {
                    Cow::Borrowed(_) => nfa.clone(),
                    Cow::Owned(relabelled) => Arc::new(relabelled),
                })
            }
            Term::Pattern(pattern, width) => {
                Ok(Arc::new(pattern.to_nfa(alphabet, *width, self.meter)?))
            }
            // A term with a description in it goes to `Sets`, and never here.
            Term::Described(_) => Err(Stopped::Unconfirmed),
            Term::Mapped(mapped) => deep(|| self.mapped(mapped, alphabet)),
            Term::Unary(operation, operand) => deep(|| self.unary(*operation, operand, alphabet)),
            Term::Binary(operation, operands) => {
                deep(|| self.binary(*operation, operands, alphabet))
            }
            Term::Empty
            | Term::Word(_)
            | Term::OneOf(_)
            | Term::AllBut(_)
            | Term::Named(_)
            | Term::Union(_)
            | Term::Concat(_)
            | Term::Repeat(..) => {
                let (builder, start, end) = NfaBuilder::with_ends();
                Ok(Arc::new(lay(
                    self,
                    builder,
                    [(term, (start, end))],
                    alphabet,
                )?))
            }
        }
    }

    fn unary(
        &self,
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

    fn mapped(&self, mapped: &Mapped, alphabet: &Alphabet) -> Result<Arc<Nfa>, Stopped> {
        let map = &mapped.map;
        let operand = self.nfa(&mapped.operand, &mapped.operand_alphabet)?;
        let (nfa, own) = match mapped.direction {
            Direction::Image => (image(&operand, &map.images, self.meter)?, &map.target),
            Direction::Preimage => (preimage(&operand, &map.images, self.meter)?, &map.source),
        };

        let renumbered = nfa.relabelled(&own.symbols_in(alphabet));
        Ok(Arc::new(renumbered.into_owned()))
    }

    fn binary(
        &self,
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
            // The result so far stays in memory while the next operand is built.
            if Arc::strong_count(&result) == 1 {
                lease.hold(result.bytes())?;
            }
            let next = self.nfa(operand, alphabet)?;

            // Sizes multiply in a product, so it pays to shrink both first.
            let left = self.shrunk(result)?;
            let right = self.shrunk(next)?;
            result = Arc::new(combine(&left, &right, self.meter)?);
        }
        Ok(result)
    }
}

/// Only a regex can be, and not one with ranges, which may be cut finer where it is named.
fn can_lay_in_place(language: &Language) -> bool {
    let Body::Term(term) = &language.body else {
        return false;
    };
    !language.alphabet.has_ranges() && term.descendants().all(Term::is_regex_operator)
}
