//! Takes the lookarounds out of an automaton.
//!
//! Each lookaround is a DFA for the words with one mark at a place where it holds. All of them read the word beside the
//! automaton. Where it passes a test, a copy of that DFA reads the mark and becomes a promise about the rest of the word.
//! So lookarounds may look both ways, and hold others.
//!
//! The symbols of such an automaton are first the units that a word is made of, then the marks, and last the tests.

use crate::{Dfa, Meter, Move, Nfa, State, Stopped, Symbol, trimmed};
use rustc_hash::FxHashMap;

/// Far above any mark, of which there is at most one for each state of an automaton in memory.
const FIRST_TEST: usize = 3 << 30;

/// It stands in a word for the place that is asked about. One DFA may answer several questions, with a mark for each.
pub(super) fn mark(unit_count: usize, number: usize) -> Symbol {
    Symbol::new(unit_count + number)
}

/// Asks whether a DFA accepts the word with a mark put in here.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub(super) struct Test {
    pub(super) place: usize,
    pub(super) mark: Symbol,
    pub(super) is_negated: bool,
}

/// The words with a mark at a place where something holds.
struct Place {
    dfa: Dfa,
    /// For each state, whether it accepts whatever follows.
    is_sure: Vec<bool>,
}

/// The tests of one pattern, and the DFAs that answer them.
pub(super) struct Lookarounds {
    unit_count: usize,
    /// How many of the units can be in a word.
    character_count: usize,
    places: Vec<Place>,
    tests: Vec<Test>,
    symbols: FxHashMap<Test, Symbol>,
}

impl Lookarounds {
    pub(super) fn new(unit_count: usize, character_count: usize) -> Lookarounds {
        Lookarounds {
            unit_count,
            character_count,
            places: Vec::new(),
            tests: Vec::new(),
            symbols: FxHashMap::default(),
        }
    }

    pub(super) fn add_place(&mut self, dfa: Dfa) -> usize {
        let stays = |state: State| {
            let moves = dfa.moves(state);
            moves.len() == self.character_count && moves.iter().all(|step| step.target == state)
        };
        let is_sure = dfa
            .states()
            .map(|state| dfa.is_accepting(state) && stays(state))
            .collect();

        self.places.push(Place { dfa, is_sure });
        self.places.len() - 1
    }

    pub(super) fn symbol_of(&mut self, test: Test) -> Symbol {
        *self.symbols.entry(test).or_insert_with(|| {
            self.tests.push(test);
            Symbol::new(FIRST_TEST + self.tests.len() - 1)
        })
    }

    fn test(&self, symbol: Symbol) -> Option<Test> {
        self.tests
            .get(symbol.index().checked_sub(FIRST_TEST)?)
            .copied()
    }

    /// The automaton without its tests, or `None` if it has none. Marks stay.
    pub(super) fn resolved(&self, nfa: &Nfa, meter: &Meter) -> Result<Option<Nfa>, Stopped> {
        if self.tests.is_empty() {
            return Ok(None);
        }

        let tests = nfa
            .all_moves()
            .filter_map(|(_, step)| self.test(step.symbol));
        let mut watched: Vec<usize> = tests.map(|test| test.place).collect();
        watched.sort_unstable();
        watched.dedup();
        if watched.is_empty() {
            return Ok(None);
        }
        in_contexts(nfa, Contexts::new(self, watched), meter).map(Some)
    }
}

/// A place, the state of its DFA, and whether that must reject.
type Promise = (usize, State, bool);

#[derive(Clone, PartialEq, Eq, Hash)]
struct Context {
    /// The state of each DFA that is watched, which has read no mark.
    watchers: Vec<State>,
    /// Ascending.
    promises: Vec<Promise>,
}

struct Contexts<'a> {
    lookarounds: &'a Lookarounds,
    /// The places that the automaton tests, ascending.
    watched: Vec<usize>,
    all: Vec<Context>,
    numbers: FxHashMap<Context, usize>,
    /// `None` where a promise is broken.
    steps: FxHashMap<(usize, Symbol), Option<usize>>,
    bytes: usize,
}

/// Pairs each state with each context that it can be reached in.
fn in_contexts(nfa: &Nfa, mut contexts: Contexts, meter: &Meter) -> Result<Nfa, Stopped> {
    let mut pairs = vec![(nfa.starts()[0], 0)];
    let mut numbers = FxHashMap::from_iter([(pairs[0], 0)]);
    let (mut result, mut moves, mut lease) = (
        Nfa::starting_at(vec![State::new(0)]),
        Vec::new(),
        meter.lease(),
    );
    while let Some(&(state, context)) = pairs.get(result.state_count()) {
        let known_bytes = contexts.bytes;
        for step in nfa.moves(state) {
            let Some(next) = contexts.after(context, step.symbol) else {
                continue;
            };
            let number = *numbers.entry((step.target, next)).or_insert(pairs.len());
            if number == pairs.len() {
                pairs.push((step.target, next));
            }
            let symbol = if step.symbol.index() >= FIRST_TEST {
                Symbol::EPSILON
            } else {
                step.symbol
            };
            moves.push(Move {
                symbol,
                target: State::new(number),
            });
        }
        result.push_state(
            nfa.is_accepting(state) && contexts.is_kept(context),
            moves.drain(..),
        );
        meter.spend(16 + 12 * nfa.moves(state).len() + contexts.bytes - known_bytes)?;
        lease.hold(result.bytes() + contexts.bytes + 3 * size_of_val(&pairs[..]))?;
    }
    Ok(trimmed(&result))
}

impl<'a> Contexts<'a> {
    fn new(lookarounds: &'a Lookarounds, watched: Vec<usize>) -> Contexts<'a> {
        let watchers = watched
            .iter()
            .map(|&place| lookarounds.places[place].dfa.start())
            .collect();
        let first = Context {
            watchers,
            promises: Vec::new(),
        };
        Contexts {
            lookarounds,
            watched,
            all: vec![first.clone()],
            numbers: FxHashMap::from_iter([(first, 0)]),
            steps: FxHashMap::default(),
            bytes: 0,
        }
    }

    fn dfa(&self, place: usize) -> &Dfa {
        &self.lookarounds.places[place].dfa
    }

    fn is_kept(&self, context: usize) -> bool {
        self.all[context]
            .promises
            .iter()
            .all(|&(place, state, must_reject)| self.dfa(place).is_accepting(state) != must_reject)
    }

    fn after(&mut self, context: usize, symbol: Symbol) -> Option<usize> {
        let is_mark = (self.lookarounds.unit_count..FIRST_TEST).contains(&symbol.index());
        if symbol == Symbol::EPSILON || is_mark {
            return Some(context);
        }
        if let Some(&known) = self.steps.get(&(context, symbol)) {
            return known;
        }
        let next = self.worked_out(&self.all[context], symbol).map(|next| {
            let number = *self.numbers.entry(next.clone()).or_insert(self.all.len());
            if number == self.all.len() {
                self.bytes += 2
                    * (size_of::<Context>()
                        + size_of_val(&next.watchers[..])
                        + size_of_val(&next.promises[..]));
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
        if let Some(Test {
            place,
            mark,
            is_negated,
        }) = self.lookarounds.test(symbol)
        {
            let watcher = self
                .watched
                .binary_search(&place)
                .expect("each place that is tested is watched");
            next.promises.push((
                place,
                self.dfa(place).next(context.watchers[watcher], mark),
                is_negated,
            ));
        } else {
            for (state, &place) in next.watchers.iter_mut().zip(&self.watched) {
                *state = self.dfa(place).next(*state, symbol);
            }
            for (place, state, _) in &mut next.promises {
                *state = self.dfa(*place).next(*state, symbol);
            }
        }

        let will_accept = |&(place, state, _): &Promise| match state {
            State::DEAD => Some(false),
            _ if self.lookarounds.places[place].is_sure[state.index()] => Some(true),
            _ => None,
        };
        if next
            .promises
            .iter()
            .any(|promise| will_accept(promise) == Some(promise.2))
        {
            return None;
        }
        next.promises
            .retain(|promise| will_accept(promise).is_none());
        next.promises.sort_unstable();
        next.promises.dedup();
        Some(next)
    }
}
