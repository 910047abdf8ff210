//! Takes the lookarounds out of an automaton.
//!
//! Each lookaround is a DFA for the words with one mark at a place where it holds. All of them read
//! the word beside the automaton. Where it passes a test, a copy of that DFA reads the mark and
//! becomes a promise about the rest of the word. So lookarounds may look both ways, and hold
//! others.
//!
//! The symbols of such an automaton are first the units that a word is made of, then the marks, and
//! last the tests.

use crate::{Dfa, Meter, Move, Nfa, State, Stopped, Symbol, trimmed};
use rustc_hash::FxHashMap;

/// Far above any mark, of which there is at most one for each state of an automaton in memory.
const FIRST_TEST: usize = 3 << 30;

/// It stands in a word for the place that is asked about. One DFA may answer several questions,
/// with a mark for each.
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

    /// Gives the number by which tests name this DFA.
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

    /// The symbol that stands for the test on a move. Equal tests share one.
    pub(super) fn symbol_of(&mut self, test: Test) -> Symbol {
        *self.symbols.entry(test).or_insert_with(|| {
            self.tests.push(test);
            Symbol::new(FIRST_TEST + self.tests.len() - 1)
        })
    }

    /// The test that the symbol stands for, if it stands for one.
    fn test(&self, symbol: Symbol) -> Option<Test> {
        let number = symbol.index().checked_sub(FIRST_TEST)?;
        self.tests.get(number).copied()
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

/// What a test that was passed asks of the rest of the word.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Hash)]
struct Promise {
    place: usize,
    /// The state of the place's DFA, which has read the mark.
    state: State,
    must_reject: bool,
}

/// All that the lookarounds need to know of the word so far.
#[derive(Clone, PartialEq, Eq, Hash)]
struct Context {
    /// The state of each DFA that is watched, which has read no mark.
    watchers: Vec<State>,
    /// Ascending.
    promises: Vec<Promise>,
}

/// The contexts found so far, by number, and the steps between them. Number 0 is the first.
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
    let mut result = Nfa::starting_at(vec![State::new(0)]);
    let mut moves = Vec::new();
    let mut lease = meter.lease();

    // `pairs` is also the queue: those beyond the states of `result` still lack their moves.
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

            // A test reads nothing. The context remembers it from here on.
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

        let is_accepting = nfa.is_accepting(state) && contexts.is_kept(context);
        result.push_state(is_accepting, moves.drain(..));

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

    /// Whether every promise is kept if the word ends here.
    fn is_kept(&self, context: usize) -> bool {
        self.all[context].promises.iter().all(|promise| {
            self.dfa(promise.place).is_accepting(promise.state) != promise.must_reject
        })
    }

    /// The context after a move on `symbol`, or `None` if that breaks a promise.
    fn after(&mut self, context: usize, symbol: Symbol) -> Option<usize> {
        // A mark here belongs to an outer lookaround, and is no part of the word.
        let is_mark = (self.lookarounds.unit_count..FIRST_TEST).contains(&symbol.index());
        if symbol == Symbol::EPSILON || is_mark {
            return Some(context);
        }
        if let Some(&known) = self.steps.get(&(context, symbol)) {
            return known;
        }

        let next = self.worked_out(&self.all[context], symbol);
        let next = next.map(|next| self.number_of(next));
        self.bytes += size_of::<((usize, Symbol), Option<usize>)>();
        self.steps.insert((context, symbol), next);
        next
    }

    fn number_of(&mut self, context: Context) -> usize {
        let unused = self.all.len();
        let number = *self.numbers.entry(context.clone()).or_insert(unused);
        if number == unused {
            // It is held twice: in `all`, and as a key of `numbers`.
            let lists = size_of_val(&context.watchers[..]) + size_of_val(&context.promises[..]);
            self.bytes += 2 * (size_of::<Context>() + lists);
            self.all.push(context);
        }
        number
    }

    /// [`Self::after`] for a test or a unit, without the cache.
    fn worked_out(&self, context: &Context, symbol: Symbol) -> Option<Context> {
        let mut next = context.clone();
        match self.lookarounds.test(symbol) {
            Some(test) => next.promises.push(self.promise(context, test)),
            None => self.read(&mut next, symbol),
        }

        let is_broken = |promise: &Promise| self.will_accept(promise) == Some(promise.must_reject);
        if next.promises.iter().any(is_broken) {
            return None;
        }

        // Dropping what is settled, and sorting the rest, lets more contexts be equal.
        next.promises
            .retain(|promise| self.will_accept(promise).is_none());
        next.promises.sort_unstable();
        next.promises.dedup();
        Some(next)
    }

    /// A copy of the test's watcher, once that has read the mark.
    fn promise(&self, context: &Context, test: Test) -> Promise {
        let watcher = self
            .watched
            .binary_search(&test.place)
            .expect("each place that is tested is watched");
        let unmarked = context.watchers[watcher];
        Promise {
            place: test.place,
            state: self.dfa(test.place).next(unmarked, test.mark),
            must_reject: test.is_negated,
        }
    }

    /// Lets every watcher and every promise read a unit of the word.
    fn read(&self, context: &mut Context, unit: Symbol) {
        for (state, &place) in context.watchers.iter_mut().zip(&self.watched) {
            *state = self.dfa(place).next(*state, unit);
        }
        for promise in &mut context.promises {
            promise.state = self.dfa(promise.place).next(promise.state, unit);
        }
    }

    /// Whether the promise's DFA accepts in the end, or `None` if that depends on what follows.
    fn will_accept(&self, promise: &Promise) -> Option<bool> {
        if promise.state == State::DEAD {
            return Some(false);
        }
        let place = &self.lookarounds.places[promise.place];
        place.is_sure[promise.state.index()].then_some(true)
    }
}
