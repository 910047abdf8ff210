//! A term with a description in it, as a [`Set`]. Each part that has none becomes an automaton at
//! once.

use super::automaton::regular_nfa;
use super::symbols::{own_letters_in, symbols_of_named};
use crate::model::{Analysis, Binary, Body, Described, Direction, LanguageId, Mapped, Term, Unary};
use fa_automata::{Alphabet, Meter, Nfa, NfaBuilder, Stopped};
use fa_base::{Count, deep};
use fa_logic::set::Set;
use fa_logic::{Bounds, Settled, set, settle};
use rustc_hash::FxHashMap;
use std::cell::RefCell;
use std::sync::Arc;

/// A set that is nested deeper is refused as too large.
const DEEPEST: usize = 1000;

/// The sets of one analysis. A language that is named twice is one set, so what is found out about
/// it is shared.
pub struct Sets<'a> {
    analysis: &'a Analysis,
    meter: &'a Meter,
    /// `None` for a language with no description in it.
    named: RefCell<FxHashMap<LanguageId, Option<Set>>>,
}

/// A language that has no fault, over its own alphabet. `None` if it has no description in it.
pub fn described_set(
    analysis: &Analysis,
    id: LanguageId,
    meter: &Meter,
) -> Result<Option<Set>, Stopped> {
    Sets::new(analysis, meter).if_described(&Term::Named(id), &analysis.language(id).alphabet)
}

/// The same for any language.
pub fn set(analysis: &Analysis, id: LanguageId, meter: &Meter) -> Result<Set, Stopped> {
    Sets::new(analysis, meter).of(&Term::Named(id), &analysis.language(id).alphabet)
}

/// The minimal DFA of a set, or the proof that there is none.
pub fn automaton(set: &Set, meter: &Meter) -> Result<Settled<Arc<Nfa>>, Stopped> {
    let if_exact = |bounds: &Bounds| {
        let automaton = || Arc::new(Nfa::clone(&bounds.lower));
        Ok(bounds.is_exact().then(automaton))
    };
    settle(set, if_exact, meter)
}

/// What [`Nfa::over`] does for an automaton.
pub fn set_over(set: &Set, own: &Alphabet, wider: &Alphabet) -> Set {
    if !own.has_ranges() {
        return set.renamed(&symbols_of_named(own, wider), wider.len());
    }

    // A word is in the result if it is in the set once each piece is replaced by its whole range.
    let wholes = wider
        .names()
        .map(|name| own.holder(name).map(|whole| vec![whole]));
    set.unary(set::Unary::Preimage(wholes.collect()), wider.len())
}

impl<'a> Sets<'a> {
    pub(crate) fn new(analysis: &'a Analysis, meter: &'a Meter) -> Sets<'a> {
        Sets {
            analysis,
            meter,
            named: RefCell::default(),
        }
    }

    /// `alphabet` is that of the term's statement.
    pub(crate) fn of(&self, term: &Term, alphabet: &Alphabet) -> Result<Set, Stopped> {
        self.build_named(term)?;
        self.set(term, alphabet)
    }

    /// `None` if the term has no description in it.
    pub(crate) fn if_described(
        &self,
        term: &Term,
        alphabet: &Alphabet,
    ) -> Result<Option<Set>, Stopped> {
        self.build_named(term)?;
        if self.is_described(term) {
            self.set(term, alphabet).map(Some)
        } else {
            Ok(None)
        }
    }

    /// In dependency order, so that nothing recurses through names.
    fn build_named(&self, root: &Term) -> Result<(), Stopped> {
        let mut pending: Vec<LanguageId> = root.names().collect();
        let mut order = Vec::new();
        while let Some(id) = pending.pop() {
            self.meter.spend(16)?;
            if !self.named.borrow().contains_key(&id) {
                self.named.borrow_mut().insert(id, None);
                order.push(id);
                pending.extend(self.analysis.named_by(id));
            }
        }

        order.sort_unstable_by_key(|&id| self.analysis.language(id).rank);
        for (built, &id) in order.iter().enumerate() {
            match self.language(id) {
                Ok(set) => _ = self.named.borrow_mut().insert(id, set),
                Err(stopped) => {
                    // Those that are left would pass for languages with no description.
                    let unbuilt = &order[built..];
                    self.named
                        .borrow_mut()
                        .retain(|id, _| !unbuilt.contains(id));
                    return Err(stopped);
                }
            }
        }
        Ok(())
    }

    /// The languages that the term names must have been built.
    fn is_described(&self, term: &Term) -> bool {
        term.descendants().any(|part| match part {
            Term::Named(id) => self.named.borrow().get(id).is_some_and(Option::is_some),
            other => matches!(other, Term::Described(_)),
        })
    }

    /// `None` if it has no description in it.
    fn language(&self, id: LanguageId) -> Result<Option<Set>, Stopped> {
        let language = self.analysis.language(id);
        let alphabet = &*language.alphabet;
        if !language
            .terms()
            .into_iter()
            .any(|term| self.is_described(term))
        {
            return Ok(None);
        }

        Ok(match &language.body {
            Body::Term(term) => Some(self.set(term, alphabet)?),
            Body::Automaton(automaton) => {
                let mut edges = Vec::new();
                for (from, term, to) in &automaton.labels {
                    edges.push((*from, self.set(term, alphabet)?, *to));
                }
                let plain_moves = Nfa::clone(&automaton.nfa);
                Some(Set::graph(plain_moves, edges, alphabet.len()))
            }
            Body::Missing => None,
        })
    }

    fn set(&self, term: &Term, alphabet: &Alphabet) -> Result<Set, Stopped> {
        let width = alphabet.len();
        if !self.is_described(term) {
            let nfa = regular_nfa(self.analysis, term, alphabet, self.meter)?;
            return Ok(Set::regular(nfa, width));
        }

        let part = |part: &Term| deep(|| self.set(part, alphabet));
        let parts = || -> Result<Vec<Set>, Stopped> { term.children().iter().map(part).collect() };
        let set = match term {
            Term::Named(id) => {
                let own = self.named.borrow().get(id).cloned().flatten();
                let own = own.ok_or(Stopped::Unconfirmed)?;
                set_over(&own, &self.analysis.language(*id).alphabet, alphabet)
            }
            Term::Described(described) => {
                let symbols = own_letters_in(described, alphabet);
                self.described(described)?.renamed(&symbols, width)
            }
            Term::Mapped(mapped) => self.mapped(mapped, alphabet)?,
            Term::Union(_) => balanced(set::Binary::Union, &parts()?),
            Term::Concat(_) => balanced(set::Binary::Concat, &parts()?),
            Term::Binary(operation, _) => binary(*operation, &parts()?),
            Term::Unary(operation, inner) => unary(*operation, &part(inner)?, width),
            Term::Repeat(inner, count) => self.repeated(&part(inner)?, *count, width)?,
            // These cannot have a description in them.
            Term::Empty | Term::Word(_) | Term::OneOf(_) | Term::AllBut(_) | Term::Pattern(..) => {
                return Err(Stopped::Unconfirmed);
            }
        };

        if set.depth() > DEEPEST {
            return Err(Stopped::Steps);
        }
        Ok(set)
    }

    /// The automaton of the count, with the set on the arrow of each copy.
    fn repeated(&self, inner: &Set, count: Count, width: usize) -> Result<Set, Stopped> {
        let (mut builder, start, end) = NfaBuilder::with_ends();
        let copies = builder.repetition(count, start, end).into_iter();
        let edges: Vec<_> = copies.map(|(from, to)| (from, inner.clone(), to)).collect();
        self.meter.spend(16 * edges.len())?;
        Ok(Set::graph(builder.build(), edges, width))
    }

    /// Over the first of its own letters.
    pub(crate) fn described(&self, described: &Described) -> Result<Set, Stopped> {
        // The methods take it that there are words of every length.
        if described.formula.width == 0 && described.formula.has_hidden_word() {
            return Err(Stopped::Inconclusive);
        }

        let mut operands = Vec::new();
        for (term, alphabet) in described.operands.iter().zip(&described.operand_alphabets) {
            let operand = deep(|| self.of(term, alphabet))?;
            let letters = alphabet.symbols_in(&described.letters);
            operands.push(operand.renamed(&letters, described.formula.letter_count));
        }
        Ok(Set::described(described.formula.clone(), operands))
    }

    fn mapped(&self, mapped: &Mapped, alphabet: &Alphabet) -> Result<Set, Stopped> {
        let map = &mapped.map;
        let operand = deep(|| self.set(&mapped.operand, &mapped.operand_alphabet))?;
        let (operation, own) = match mapped.direction {
            Direction::Image => (set::Unary::Image(map.images.clone()), &map.target),
            Direction::Preimage => {
                let images = map.images.iter().cloned().map(Some).collect();
                (set::Unary::Preimage(images), &map.source)
            }
        };

        let result = operand.unary(operation, own.len());
        Ok(result.renamed(&own.symbols_in(alphabet), alphabet.len()))
    }
}

fn unary(operation: Unary, inner: &Set, width: usize) -> Set {
    match operation {
        Unary::Complement => inner.complement(),
        Unary::Reverse => inner.unary(set::Unary::Reverse, width),
        Unary::Prefixes => inner.unary(set::Unary::Prefixes, width),
        Unary::Suffixes => inner.unary(set::Unary::Suffixes, width),
        Unary::Substrings => {
            let prefixes = inner.unary(set::Unary::Prefixes, width);
            prefixes.unary(set::Unary::Suffixes, width)
        }
    }
}

fn binary(operation: Binary, parts: &[Set]) -> Set {
    match operation {
        Binary::Intersection => balanced(set::Binary::Intersection, parts),
        Binary::Shuffle => balanced(set::Binary::Shuffle, parts),
        Binary::Difference => from_the_left(set::Binary::Difference, parts),
        Binary::LeftQuotient => from_the_left(set::Binary::LeftQuotient, parts),
        Binary::RightQuotient => from_the_left(set::Binary::RightQuotient, parts),
    }
}

/// For an associative operation, on one part or more. A balanced tree keeps the set shallow.
fn balanced(operation: set::Binary, parts: &[Set]) -> Set {
    match parts.split_at(parts.len() / 2) {
        ([], [only]) => only.clone(),
        (left, right) => balanced(operation, left).binary(operation, &balanced(operation, right)),
    }
}

fn from_the_left(operation: set::Binary, parts: &[Set]) -> Set {
    // One operand too many is enough to have it refused as too deep.
    let mut result = parts[0].clone();
    for part in parts[1..].iter().take(DEEPEST + 1) {
        result = result.binary(operation, part);
    }
    result
}
