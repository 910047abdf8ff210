//! Automata over words with cuts in them.
//!
//! Each cut is a symbol of its own, after the letters, that a word has just once. No test looks at anything but which
//! cuts came before each letter, so the order of cuts at one place never matters.

use super::Bounds;
use crate::Truth;
use crate::normal::{Cut, Segment};
use fa_automata::{Dfa, Meter, Move, Nfa, State, Stopped, Symbol, minimal, minimize};
use rustc_hash::FxHashMap;
use std::hash::Hash;

/// A set of inner cuts, with a bit for each.
pub(super) type Cuts = u32;

/// What one move of a new automaton costs.
const STEPS_FOR_A_MOVE: usize = 20;

fn bit(cut: Cut) -> Cuts {
    if let Cut::Inner(number) = cut {
        1 << number
    } else {
        0
    }
}

pub(super) fn cuts_of(segment: Segment) -> Cuts {
    bit(segment.from) | bit(segment.to)
}

/// Whether a letter that comes after the cuts `seen` lies in the segment.
pub(super) fn is_inside(segment: Segment, seen: Cuts) -> bool {
    let is_past = |cut: Cut| cut == Cut::Start || seen & bit(cut) != 0;
    is_past(segment.from) && !is_past(segment.to)
}

#[derive(Clone)]
pub(super) struct Marked {
    pub(super) bounds: Bounds,
    /// Its words have each of these, and no other.
    pub(super) cuts: Cuts,
}

impl Marked {
    pub(super) fn has(&self, cut: u8) -> bool {
        self.cuts & bit(Cut::Inner(cut)) != 0
    }
}

#[derive(Clone, Copy)]
pub(super) struct Tape<'a> {
    pub(super) letters: usize,
    pub(super) meter: &'a Meter,
}

impl Tape<'_> {
    /// The automaton of a machine that reads each letter together with the cuts before it.
    pub(super) fn scan<S: Clone + Eq + Hash>(
        self,
        cuts: Cuts,
        start: S,
        step: impl Fn(&S, Cuts, Symbol) -> Option<S>,
        verdict: impl FnMut(&S) -> Truth,
    ) -> Result<Marked, Stopped> {
        let step = |state: &S, seen: Cuts, symbol: Symbol| {
            if symbol.index() < self.letters {
                step(state, seen, symbol)
            } else {
                Some(state.clone())
            }
        };
        Ok(Marked {
            bounds: self.explore(cuts, start, step, verdict)?,
            cuts,
        })
    }

    /// The same, for a machine that reads the cuts too.
    fn explore<S: Clone + Eq + Hash>(
        self,
        cuts: Cuts,
        start: S,
        step: impl Fn(&S, Cuts, Symbol) -> Option<S>,
        mut verdict: impl FnMut(&S) -> Truth,
    ) -> Result<Bounds, Stopped> {
        let inner = (0..Cuts::BITS as usize).filter(|number| cuts >> number & 1 == 1);
        let symbols: Vec<(Symbol, Cuts)> = (0..self.letters)
            .map(|letter| (Symbol::new(letter), 0))
            .chain(inner.map(|number| (Symbol::new(self.letters + number), 1 << number)))
            .collect();
        let mut states = vec![(start, 0)];
        let mut numbers = FxHashMap::from_iter([(states[0].clone(), State::new(0))]);
        let (mut nfa, mut verdicts, mut lease) = (
            Nfa::starting_at(vec![State::new(0)]),
            Vec::new(),
            self.meter.lease(),
        );
        let mut moves = Vec::new();
        while let Some((state, seen)) = states.get(nfa.state_count()).cloned() {
            for &(symbol, cut) in symbols.iter().filter(|&&(_, cut)| seen & cut == 0) {
                let Some(next) = step(&state, seen, symbol) else {
                    continue;
                };
                let target = *numbers.entry((next, seen | cut)).or_insert_with_key(|new| {
                    states.push(new.clone());
                    State::new(states.len() - 1)
                });
                moves.push(Move { symbol, target });
            }
            let truth = if seen == cuts {
                verdict(&state)
            } else {
                Truth::False
            };
            verdicts.push(truth);
            nfa.push_state(truth == Truth::True, moves.drain(..));
            self.meter.spend(STEPS_FOR_A_MOVE * (1 + symbols.len()))?;
            lease.hold(nfa.bytes() + 4 * size_of::<(S, Cuts)>() * states.len())?;
        }
        let smallest =
            |nfa: Nfa| Ok(minimize(&Dfa::new(nfa).ok_or(Stopped::Unconfirmed)?, self.meter)?.0);
        if !verdicts.contains(&Truth::Unknown) {
            return smallest(nfa).map(Bounds::exact);
        }
        let upper = nfa
            .clone()
            .with_accepting(|state| verdicts[state.index()] != Truth::False);
        Ok(Bounds::new(smallest(nfa)?, smallest(upper)?))
    }

    pub(super) fn constant(self, truth: Truth) -> Result<Marked, Stopped> {
        self.scan(0, (), |(), _, _| Some(()), |()| truth)
    }

    /// Where an automaton that has `cuts` goes on a symbol. It passes over the cuts that it does not have.
    fn follow(self, dfa: &Dfa, cuts: Cuts, state: State, symbol: Symbol) -> State {
        match symbol.index().checked_sub(self.letters) {
            Some(number) if cuts >> number & 1 == 0 => state,
            _ => dfa.next(state, symbol),
        }
    }

    pub(super) fn not(self, marked: &Marked) -> Result<Marked, Stopped> {
        let complement = |dfa: &Dfa| {
            let step = |&state: &State, _, symbol| Some(dfa.next(state, symbol));
            let bounds = self.explore(marked.cuts, dfa.start(), step, |&state| {
                (!accepts(dfa, state)).into()
            })?;
            Ok(Dfa::clone(&bounds.lower))
        };
        let Bounds { lower, upper } = marked.bounds.map(complement)?;
        Ok(Marked {
            bounds: Bounds {
                lower: upper,
                upper: lower,
            },
            cuts: marked.cuts,
        })
    }

    pub(super) fn and(self, left: &Marked, right: &Marked) -> Result<Marked, Stopped> {
        self.product(left, right, |left, right| left && right)
    }

    pub(super) fn or(self, left: &Marked, right: &Marked) -> Result<Marked, Stopped> {
        self.product(left, right, |left, right| left || right)
    }

    /// The smallest are joined first.
    pub(super) fn all(self, mut parts: Vec<Marked>) -> Result<Marked, Stopped> {
        parts.sort_by_key(|part| part.bounds.lower.size() + part.bounds.upper.size());
        let mut parts = parts.into_iter();
        match parts.next() {
            Some(first) => parts.try_fold(first, |joined, part| self.and(&joined, &part)),
            None => self.constant(Truth::True),
        }
    }

    fn product(
        self,
        left: &Marked,
        right: &Marked,
        join: fn(bool, bool) -> bool,
    ) -> Result<Marked, Stopped> {
        let cuts = left.cuts | right.cuts;
        let side = |a: &Dfa, b: &Dfa| {
            let step = |&(p, q): &(State, State), _, symbol| {
                let (p, q) = (
                    self.follow(a, left.cuts, p, symbol),
                    self.follow(b, right.cuts, q, symbol),
                );
                if join(p != State::DEAD, q != State::DEAD) {
                    Some((p, q))
                } else {
                    None
                }
            };
            self.explore(cuts, (a.start(), b.start()), step, |&(p, q)| {
                join(accepts(a, p), accepts(b, q)).into()
            })
        };
        let mut bounds = side(&left.bounds.lower, &right.bounds.lower)?;
        if !left.bounds.is_exact() || !right.bounds.is_exact() {
            let upper = side(&left.bounds.upper, &right.bounds.upper)?.upper;
            if upper != bounds.lower {
                bounds.upper = upper;
            }
        }
        Ok(Marked { bounds, cuts })
    }

    /// The words in which the cut can be placed.
    pub(super) fn without(self, marked: &Marked, cut: u8) -> Result<Marked, Stopped> {
        let own = self.letters + usize::from(cut);
        let symbols: Vec<Symbol> = (0..own).map(Symbol::new).chain([Symbol::EPSILON]).collect();
        let bounds = marked
            .bounds
            .map(|dfa| minimal(&dfa.relabelled(&symbols), self.meter))?;
        Ok(Marked {
            bounds,
            cuts: marked.cuts & !bit(Cut::Inner(cut)),
        })
    }
}

pub(super) fn accepts(dfa: &Dfa, state: State) -> bool {
    state != State::DEAD && dfa.is_accepting(state)
}
