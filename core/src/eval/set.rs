//! A term with a description in it, as a [`Set`]. Each part that has none becomes an automaton at once.

use super::automaton::{regular_nfa, symbols_in};
use crate::model::{Analysis, Binary, Body, Described, Direction, LanguageId, Mapped, Term, Unary};
use fa_automata::{Alphabet, Meter, Nfa, NfaBuilder, State, Stopped, Symbol};
use fa_base::deep;
use fa_logic::set::Set;
use fa_logic::{Settled, set, settle};
use rustc_hash::FxHashMap;
use std::cell::RefCell;
use std::sync::Arc;

/// A set that is nested deeper is refused as too large.
const DEEPEST: usize = 1000;

/// The sets of one analysis. A language that is named twice is one set, so what is found out about it is shared.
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
    settle(
        set,
        |bounds| {
            Ok(bounds
                .is_exact()
                .then(|| Arc::new(Nfa::clone(&bounds.lower))))
        },
        meter,
    )
}

/// What [`Nfa::over`] does for an automaton.
pub fn set_over(set: &Set, own: &Alphabet, wider: &Alphabet) -> Set {
    if !own.has_ranges() {
        return set.renamed(&symbols_in(own, wider), wider.len());
    }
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
        let (mut pending, mut order): (Vec<LanguageId>, Vec<LanguageId>) =
            (root.names().collect(), Vec::new());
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
                    // They would pass for languages with no description.
                    self.named
                        .borrow_mut()
                        .retain(|id, _| !order[built..].contains(id));
                    return Err(stopped);
                }
            }
        }
        Ok(())
    }

    fn is_described(&self, term: &Term) -> bool {
        term.descendants().any(|part| match part {
            Term::Named(id) => self.named.borrow().get(id).is_some_and(Option::is_some),
            other => matches!(other, Term::Described(_)),
        })
    }

    fn language(&self, id: LanguageId) -> Result<Option<Set>, Stopped> {
        let language = self.analysis.language(id);
        if !language
            .terms()
            .into_iter()
            .any(|term| self.is_described(term))
        {
            return Ok(None);
        }
        Ok(match &language.body {
            Body::Term(term) => Some(self.set(term, &language.alphabet)?),
            Body::Automaton(automaton) => {
                let edge = |(from, term, to): &(State, Term, State)| {
                    Ok((*from, self.set(term, &language.alphabet)?, *to))
                };
                let edges = automaton
                    .labels
                    .iter()
                    .map(edge)
                    .collect::<Result<_, Stopped>>()?;
                Some(Set::graph(
                    Nfa::clone(&automaton.nfa),
                    edges,
                    language.alphabet.len(),
                ))
            }
            Body::Missing => None,
        })
    }

    fn set(&self, term: &Term, alphabet: &Alphabet) -> Result<Set, Stopped> {
        let width = alphabet.len();
        if !self.is_described(term) {
            return Ok(Set::regular(
                regular_nfa(self.analysis, term, alphabet, self.meter)?,
                width,
            ));
        }
        let part = |part: &Term| deep(|| self.set(part, alphabet));
        let parts = || {
            term.children()
                .iter()
                .map(part)
                .collect::<Result<Vec<Set>, Stopped>>()
        };
        let set = match term {
            Term::Named(id) => {
                let own = self
                    .named
                    .borrow()
                    .get(id)
                    .cloned()
                    .flatten()
                    .ok_or(Stopped::Unconfirmed)?;
                set_over(&own, &self.analysis.language(*id).alphabet, alphabet)
            }
            Term::Described(described) => {
                let own = described
                    .letters
                    .names()
                    .take(described.formula.width)
                    .filter_map(|name| alphabet.find(name));
                self.described(described)?
                    .renamed(&own.collect::<Vec<Symbol>>(), width)
            }
            Term::Mapped(mapped) => self.mapped(mapped, alphabet)?,
            Term::Union(_) => balanced(set::Binary::Union, &parts()?),
            Term::Concat(_) => balanced(set::Binary::Concat, &parts()?),
            Term::Binary(Binary::Intersection, _) => balanced(set::Binary::Intersection, &parts()?),
            Term::Binary(Binary::Shuffle, _) => balanced(set::Binary::Shuffle, &parts()?),
            Term::Binary(Binary::Difference, _) => {
                from_the_left(set::Binary::Difference, &parts()?)
            }
            Term::Binary(Binary::LeftQuotient, _) => {
                from_the_left(set::Binary::LeftQuotient, &parts()?)
            }
            Term::Binary(Binary::RightQuotient, _) => {
                from_the_left(set::Binary::RightQuotient, &parts()?)
            }
            Term::Repeat(inner, count) => {
                let (label, (mut builder, start, end)) = (part(inner)?, NfaBuilder::with_ends());
                let edges: Vec<_> = builder
                    .repetition(*count, start, end)
                    .into_iter()
                    .map(|(from, to)| (from, label.clone(), to))
                    .collect();
                self.meter.spend(16 * edges.len())?;
                Set::graph(builder.build(), edges, width)
            }
            Term::Unary(Unary::Complement, inner) => part(inner)?.complement(),
            Term::Unary(Unary::Reverse, inner) => part(inner)?.unary(set::Unary::Reverse, width),
            Term::Unary(Unary::Prefixes, inner) => part(inner)?.unary(set::Unary::Prefixes, width),
            Term::Unary(Unary::Suffixes, inner) => part(inner)?.unary(set::Unary::Suffixes, width),
            Term::Unary(Unary::Substrings, inner) => part(inner)?
                .unary(set::Unary::Prefixes, width)
                .unary(set::Unary::Suffixes, width),
            Term::Empty | Term::Word(_) | Term::OneOf(_) | Term::AllBut(_) | Term::Pattern(..) => {
                return Err(Stopped::Unconfirmed);
            }
        };
        if set.depth() > DEEPEST {
            Err(Stopped::Steps)
        } else {
            Ok(set)
        }
    }

    /// Over the first of its own letters.
    pub(crate) fn described(&self, described: &Described) -> Result<Set, Stopped> {
        let mut operands = Vec::new();
        for (term, alphabet) in described.operands.iter().zip(&described.operand_alphabets) {
            let operand = deep(|| self.of(term, alphabet))?;
            operands.push(operand.renamed(
                &symbols_in(alphabet, &described.letters),
                described.formula.letter_count,
            ));
        }
        Ok(Set::described(described.formula.clone(), operands))
    }

    fn mapped(
        &self,
        Mapped {
            map,
            direction,
            operand,
            operand_alphabet,
        }: &Mapped,
        alphabet: &Alphabet,
    ) -> Result<Set, Stopped> {
        let operand = deep(|| self.set(operand, operand_alphabet))?;
        let (operation, own) = match direction {
            Direction::Image => (set::Unary::Image(map.images.clone()), &map.target),
            Direction::Preimage => (
                set::Unary::Preimage(map.images.iter().cloned().map(Some).collect()),
                &map.source,
            ),
        };
        Ok(operand
            .unary(operation, own.len())
            .renamed(&symbols_in(own, alphabet), alphabet.len()))
    }
}

/// For an associative operation, on one part or more.
fn balanced(operation: set::Binary, parts: &[Set]) -> Set {
    match parts.split_at(parts.len() / 2) {
        ([], [only]) => only.clone(),
        (left, right) => balanced(operation, left).binary(operation, &balanced(operation, right)),
    }
}

fn from_the_left(operation: set::Binary, parts: &[Set]) -> Set {
    // One operand too many is enough to have it refused.
    parts[1..]
        .iter()
        .take(DEEPEST + 1)
        .fold(parts[0].clone(), |result, part| {
            result.binary(operation, part)
        })
}
