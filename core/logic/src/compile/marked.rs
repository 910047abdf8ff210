//! Automata over words with cuts in them.
//!
//! Each cut is a symbol of its own, after the letters, that a word has just once. No test looks at
//! anything but which cuts came before each letter, so the order of cuts at one place never
//! matters.

use super::Bounds;
use crate::Truth;
use crate::normal::{Cut, Segment};
use fa_automata::{Dfa, Meter, Move, Nfa, State, Stopped, Symbol, minimal, minimize};
use rustc_hash::FxHashMap;
use std::hash::Hash;
use std::rc::Rc;

/// A set of inner cuts, with a bit for each.
pub(super) type Cuts = u32;

/// What one move of a new automaton costs.
const STEPS_FOR_A_MOVE: usize = 20;

/// The two ends of the word need no mark, and so have no bit.
fn bit(cut: Cut) -> Cuts {
    match cut {
        Cut::Inner(number) => 1 << number,
        Cut::Start | Cut::End => 0,
    }
}

fn has_bit(cuts: Cuts, number: usize) -> bool {
    (cuts >> number) & 1 == 1
}

pub(super) fn cuts_of(segment: Segment) -> Cuts {
    bit(segment.from) | bit(segment.to)
}

/// The first number for a new cut, where all below `next_cut` are taken, and `cuts` are too.
pub(super) fn next_cut_after(cuts: &[u8], next_cut: u8) -> u8 {
    cuts.iter().map(|cut| cut + 1).fold(next_cut, u8::max)
}

/// Whether a letter that comes after the cuts `seen` lies in the segment.
pub(super) fn is_inside(segment: Segment, seen: Cuts) -> bool {
    let is_past = |cut: Cut| cut == Cut::Start || seen & bit(cut) != 0;
    is_past(segment.from) && !is_past(segment.to)
}

/// Like `Dfa::is_accepting`, but the state may be dead.
pub(super) fn accepts(dfa: &Dfa, state: State) -> bool {
    state != State::DEAD && dfa.is_accepting(state)
}

/// A compiled formula: bounds on the words that meet it, with its free cuts marked in them.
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

/// Builds and joins marked automata. The symbol of cut `n` is `letters + n`.
#[derive(Clone, Copy)]
pub(super) struct Tape<'a> {
    pub(super) letters: usize,
    pub(super) meter: &'a Meter,
}

impl Tape<'_> {
    /// The automaton of a machine that reads each letter together with the cuts before it. Where
    /// `step` gives `None`, the word is rejected. `verdict` judges the state at the end of a word.
    pub(super) fn scan<S: Clone + Eq + Hash>(
        self,
        cuts: Cuts,
        start: S,
        step: impl Fn(&S, Cuts, Symbol) -> Option<S>,
        verdict: impl FnMut(&S) -> Truth,
    ) -> Result<Marked, Stopped> {
        let step_or_pass = |state: &S, seen: Cuts, symbol: Symbol| {
            if symbol.index() < self.letters {
                step(state, seen, symbol)
            } else {
                Some(state.clone())
            }
        };

        let bounds = self.explore(cuts, start, step_or_pass, verdict)?;
        Ok(Marked { bounds, cuts })
    }

    /// The same, for a machine that reads the cuts too.
    fn explore<S: Clone + Eq + Hash>(
        self,
        cuts: Cuts,
        start: S,
        step: impl Fn(&S, Cuts, Symbol) -> Option<S>,
        mut verdict: impl FnMut(&S) -> Truth,
    ) -> Result<Bounds, Stopped> {
        let symbols = self.symbols(cuts);

        // A state is the machine's own, with the cuts that have been seen.
        let mut states = vec![(start, 0)];
        let mut numbers = FxHashMap::from_iter([(states[0].clone(), State::new(0))]);
        let mut nfa = Nfa::starting_at(vec![State::new(0)]);
        let mut verdicts = Vec::new();
        let mut lease = self.meter.lease();
        let mut moves = Vec::new();

        // A search by breadth. The states that are not yet in the automaton are its queue.
        while let Some((state, seen)) = states.get(nfa.state_count()).cloned() {
            for &(symbol, cut) in &symbols {
                // No cut comes twice.
                if seen & cut != 0 {
                    continue;
                }
                let Some(next) = step(&state, seen, symbol) else {
                    continue;
                };

                let target = *numbers.entry((next, seen | cut)).or_insert_with_key(|new| {
                    states.push(new.clone());
                    State::new(states.len() - 1)
                });
                moves.push(Move { symbol, target });
            }

            // A word counts only once it has had all the cuts.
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

        self.bounds_from(nfa, &verdicts)
    }

    /// The letters and then the cuts, each with what it adds to the cuts that have been seen.
    fn symbols(self, cuts: Cuts) -> Vec<(Symbol, Cuts)> {
        let letters = (0..self.letters).map(|letter| (Symbol::new(letter), 0));
        let marks = (0..Cuts::BITS as usize)
            .filter(|&number| has_bit(cuts, number))
            .map(|number| (Symbol::new(self.letters + number), 1 << number));
        letters.chain(marks).collect()
    }

    /// `lower` accepts in the states whose verdict is true. The upper bound adds the unknown ones.
    fn bounds_from(self, lower: Nfa, verdicts: &[Truth]) -> Result<Bounds, Stopped> {
        if !verdicts.contains(&Truth::Unknown) {
            return Ok(Bounds::exact(self.minimized(lower)?));
        }

        let may_accept = |state: State| verdicts[state.index()] != Truth::False;
        let upper = lower.clone().with_accepting(may_accept);
        Ok(Bounds::new(self.minimized(lower)?, self.minimized(upper)?))
    }

    /// For an automaton that is deterministic already.
    fn minimized(self, nfa: Nfa) -> Result<Dfa, Stopped> {
        let dfa = Dfa::new(nfa).ok_or(Stopped::Unconfirmed)?;
        let (smallest, _) = minimize(&dfa, self.meter)?;
        Ok(smallest)
    }

    pub(super) fn constant(self, truth: Truth) -> Result<Marked, Stopped> {
        self.scan(0, (), |(), _, _| Some(()), |()| truth)
    }

    /// The words in which each letter is allowed after the cuts that come before it.
    pub(super) fn every_letter(
        self,
        cuts: Cuts,
        is_allowed: impl Fn(Cuts, Symbol) -> bool,
    ) -> Result<Marked, Stopped> {
        let step = |(): &(), seen, letter| is_allowed(seen, letter).then_some(());
        self.scan(cuts, (), step, |()| Truth::True)
    }

    pub(super) fn not(self, marked: &Marked) -> Result<Marked, Stopped> {
        let complements = marked.bounds.map(|dfa| self.complement(dfa, marked.cuts))?;

        // What is surely in the negation is what is not even perhaps in the formula.
        let bounds = Bounds {
            lower: complements.upper,
            upper: complements.lower,
        };
        Ok(Marked {
            bounds,
            cuts: marked.cuts,
        })
    }

    /// Among the words that have each of the cuts once.
    fn complement(self, dfa: &Dfa, cuts: Cuts) -> Result<Dfa, Stopped> {
        let step = |&state: &State, _, symbol| Some(dfa.next(state, symbol));
        let verdict = |&state: &State| Truth::from(!accepts(dfa, state));
        let exact = self.explore(cuts, dfa.start(), step, verdict)?;
        Ok(Dfa::clone(&exact.lower))
    }

    pub(super) fn and(self, left: &Marked, right: &Marked) -> Result<Marked, Stopped> {
        self.product(left, right, |left, right| left && right)
    }

    pub(super) fn or(self, left: &Marked, right: &Marked) -> Result<Marked, Stopped> {
        self.product(left, right, |left, right| left || right)
    }

    /// The `and` of all the parts. The smallest are joined first.
    pub(super) fn all(self, mut parts: Vec<Marked>) -> Result<Marked, Stopped> {
        parts.sort_by_key(|part| part.bounds.lower.size() + part.bounds.upper.size());

        let mut parts = parts.into_iter();
        let Some(mut joined) = parts.next() else {
            return self.constant(Truth::True);
        };
        for part in parts {
            joined = self.and(&joined, &part)?;
        }
        Ok(joined)
    }

    /// `join` keeps inclusions, so lower bounds go with lower ones, and upper with upper.
    fn product(
        self,
        left: &Marked,
        right: &Marked,
        join: fn(bool, bool) -> bool,
    ) -> Result<Marked, Stopped> {
        let cuts = left.cuts | right.cuts;

        let product_of = |left_dfa: &Dfa, right_dfa: &Dfa| -> Result<Rc<Dfa>, Stopped> {
            let step = |&[left_state, right_state]: &[State; 2], _, symbol| {
                let left_next = self.follow(left_dfa, left.cuts, left_state, symbol);
                let right_next = self.follow(right_dfa, right.cuts, right_state, symbol);
                let is_alive = join(left_next != State::DEAD, right_next != State::DEAD);
                is_alive.then_some([left_next, right_next])
            };
            let verdict = |&[left_state, right_state]: &[State; 2]| {
                let left_accepts = accepts(left_dfa, left_state);
                let right_accepts = accepts(right_dfa, right_state);
                Truth::from(join(left_accepts, right_accepts))
            };

            let start = [left_dfa.start(), right_dfa.start()];
            Ok(self.explore(cuts, start, step, verdict)?.lower)
        };

        // Equal bounds must share their automaton, which is how they are known to be exact.
        let lower = product_of(&left.bounds.lower, &right.bounds.lower)?;
        let mut upper = lower.clone();
        if !left.bounds.is_exact() || !right.bounds.is_exact() {
            let of_uppers = product_of(&left.bounds.upper, &right.bounds.upper)?;
            if of_uppers != lower {
                upper = of_uppers;
            }
        }

        let bounds = Bounds { lower, upper };
        Ok(Marked { bounds, cuts })
    }

    /// Where an automaton that has `cuts` goes on a symbol. It passes over the cuts that it does
    /// not have.
    fn follow(self, dfa: &Dfa, cuts: Cuts, state: State, symbol: Symbol) -> State {
        match symbol.index().checked_sub(self.letters) {
            Some(cut) if !has_bit(cuts, cut) => state,
            Some(_) | None => dfa.next(state, symbol),
        }
    }

    /// The words in which the cut can be placed.
    pub(super) fn without(self, marked: &Marked, cut: u8) -> Result<Marked, Stopped> {
        // The cut's symbol becomes ε. Those before it stay, and so do those past the table's end.
        let own = self.letters + usize::from(cut);
        let symbols: Vec<Symbol> = (0..own).map(Symbol::new).chain([Symbol::EPSILON]).collect();
        let erased = |dfa: &Dfa| minimal(&dfa.relabelled(&symbols), self.meter);

        Ok(Marked {
            bounds: marked.bounds.map(erased)?,
            cuts: marked.cuts & !bit(Cut::Inner(cut)),
        })
    }
}
