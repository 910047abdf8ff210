//! Takes the lookarounds out of an automaton.
//!
//! Each lookaround is a DFA for the words with one mark at a place where it holds. All of them read the word beside the
//! automaton. Where it passes a test, a copy of that DFA reads the mark and becomes a promise about the rest of the word.
//! So lookarounds may look both ways, and hold others.

use crate::automata::{Dfa, Meter, Move, Nfa, State, Stopped, Symbol, trimmed};
use rustc_hash::FxHashMap;

/// A DFA, its state, and whether it must reject.
type Promise = (usize, State, bool);

#[derive(Clone, PartialEq, Eq, Hash)]
struct Context {
    /// The state of each DFA, which has read no mark.
    watchers: Vec<State>,
    /// Ascending.
    promises: Vec<Promise>,
}

struct Contexts<'a> {
    mark: Symbol,
    places: &'a [Dfa],
    /// For each state of each DFA, whether it accepts whatever follows.
    is_sure: Vec<Vec<bool>>,
    all: Vec<Context>,
    numbers: FxHashMap<Context, usize>,
    /// `None` where a promise is broken.
    steps: FxHashMap<(usize, Symbol), Option<usize>>,
    bytes: usize,
}

/// The symbols after `mark` are tests: two for each of `places`, first that it holds and then that it does not.
/// `characters` counts the symbols before it that can be in a word.
pub(super) fn resolved(
    nfa: &Nfa,
    mark: Symbol,
    characters: usize,
    places: &[Dfa],
    meter: &Meter,
) -> Result<Nfa, Stopped> {
    let mut contexts = Contexts::new(mark, characters, places);
    let mut pairs = vec![(nfa.starts()[0], 0)];
    let mut numbers = FxHashMap::from_iter([(pairs[0], 0)]);
    let (mut result, mut moves, mut lease) = (Nfa::starting_at(vec![State::new(0)]), Vec::new(), meter.lease());
    while let Some(&(state, context)) = pairs.get(result.state_count()) {
        let known_bytes = contexts.bytes;
        for step in nfa.moves(state) {
            let Some(next) = contexts.after(context, step.symbol) else { continue };
            let number = *numbers.entry((step.target, next)).or_insert(pairs.len());
            if number == pairs.len() {
                pairs.push((step.target, next));
            }
            let symbol = if step.symbol > mark { Symbol::EPSILON } else { step.symbol };
            moves.push(Move { symbol, target: State::new(number) });
        }
        result.push_state(nfa.is_accepting(state) && contexts.is_kept(context), moves.drain(..));
        meter.spend(16 + 12 * nfa.moves(state).len() + contexts.bytes - known_bytes)?;
        lease.hold(result.bytes() + contexts.bytes + 3 * size_of_val(&pairs[..]))?;
    }
    Ok(trimmed(&result))
}

impl<'a> Contexts<'a> {
    fn new(mark: Symbol, characters: usize, places: &'a [Dfa]) -> Contexts<'a> {
        let sure_states = |dfa: &Dfa| {
            let stays = |state: State| {
                dfa.moves(state).len() == characters && dfa.moves(state).iter().all(|step| step.target == state)
            };
            dfa.states().map(|state| dfa.is_accepting(state) && stays(state)).collect()
        };
        let first = Context { watchers: places.iter().map(Dfa::start).collect(), promises: Vec::new() };
        let (all, numbers) = (vec![first.clone()], FxHashMap::from_iter([(first, 0)]));
        Contexts {
            mark,
            places,
            is_sure: places.iter().map(sure_states).collect(),
            all,
            numbers,
            steps: FxHashMap::default(),
            bytes: 0,
        }
    }

    fn is_kept(&self, context: usize) -> bool {
        self.all[context]
            .promises
            .iter()
            .all(|&(dfa, state, must_reject)| self.places[dfa].is_accepting(state) != must_reject)
    }

    fn after(&mut self, context: usize, symbol: Symbol) -> Option<usize> {
        if symbol == Symbol::EPSILON || symbol == self.mark {
            return Some(context);
        }
        if let Some(&known) = self.steps.get(&(context, symbol)) {
            return known;
        }
        let next = self.worked_out(&self.all[context], symbol).map(|next| {
            let number = *self.numbers.entry(next.clone()).or_insert(self.all.len());
            if number == self.all.len() {
                self.bytes +=
                    2 * (size_of::<Context>() + size_of_val(&next.watchers[..]) + size_of_val(&next.promises[..]));
                self.all.push(next);
            }
            number
        });
        self.bytes += size_of::<((usize, Symbol), Option<usize>)>();
        self.steps.insert((context, symbol), next);
        next
    }

    fn worked_out(&self, context: &Context, symbol: Symbol) -> Option<Context> {
        let mut next = context.clone();
        if let Some(test) = symbol.index().checked_sub(self.mark.index() + 1) {
            let dfa = test / 2;
            next.promises.push((dfa, self.places[dfa].next(context.watchers[dfa], self.mark), test % 2 == 1));
        } else {
            for (state, dfa) in next.watchers.iter_mut().zip(self.places) {
                *state = dfa.next(*state, symbol);
            }
            for (dfa, state, _) in &mut next.promises {
                *state = self.places[*dfa].next(*state, symbol);
            }
        }
        let will_accept = |&(dfa, state, _): &Promise| match state {
            State::DEAD => Some(false),
            _ if self.is_sure[dfa][state.index()] => Some(true),
            _ => None,
        };
        if next.promises.iter().any(|promise| will_accept(promise) == Some(promise.2)) {
            return None;
        }
        next.promises.retain(|promise| will_accept(promise).is_none());
        next.promises.sort_unstable();
        next.promises.dedup();
        Some(next)
    }
}
