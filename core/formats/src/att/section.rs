//! One automaton of a file. Several may follow each other, parted by `--`.

use crate::Doubt;
use crate::machine::StateNames;
use fa_automata::{Move, Names, Nfa, NfaBuilder, State, Symbol, reachable};

/// The accepting states and the moves, by the file's own numbers.
#[derive(Default)]
pub(super) struct Section {
    /// The state on its first line.
    pub(super) first: Option<State>,
    pub(super) moves: Vec<(State, Move)>,
    pub(super) accepting: Vec<State>,
    /// Those with a line `STATE 0` and then an empty column: the weight 0, or an empty label on a move to state 0.
    pub(super) unsettled: Vec<State>,
}

/// OpenFst starts at the state on the first line, and foma and HFST at state 0.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Origin {
    /// It has a symbol table, or takes `0` for ε.
    OpenFst,
    /// It has three columns, which only OpenFst writes, though foma reads them too.
    LikelyOpenFst,
    Unknown,
}

impl Section {
    pub(super) fn into_automaton(
        mut self,
        origin: Origin,
        doubts: &mut Vec<Doubt>,
    ) -> (Nfa, StateNames) {
        doubts.extend(self.settle_empty_labels());

        let first = self.first.unwrap_or_default();
        let (mut nfa, names) = automaton(first, self.moves, self.accepting);

        // States keep their order, so if there is a state 0, it is still that.
        let zero = State::new(0);
        let has_other_start = first != zero && names.get(zero) == "0";
        let means_something = nfa.is_accepting(zero) || !nfa.moves(zero).is_empty();
        if origin == Origin::OpenFst || !has_other_start || !means_something || reachable(&nfa)[0] {
            return (nfa, names);
        }

        // The reading that loses no state is the likelier one.
        let start = nfa.starts()[0];
        nfa = nfa.with_starts(vec![zero]);
        let starts_at_zero = origin == Origin::Unknown && reachable(&nfa)[start.index()];

        let first = first.index();
        let message = if starts_at_zero {
            format!(
                "it is read from state 0, as foma does, though OpenFst would start at the first line's state {first}: \
                 put a line of state 0 first"
            )
        } else {
            nfa = nfa.with_starts(vec![start]);
            format!(
                "it is read from the first line's state {first}, as OpenFst does, which never reaches foma's start, \
                 state 0: put a line of state 0 first, or remove that state"
            )
        };
        doubts.push(Doubt::plain(message));
        (nfa, names)
    }

    /// The unsettled lines are moves, unless that would leave the file with no accepting state.
    fn settle_empty_labels(&mut self) -> Option<Doubt> {
        let line = format!(
            "the line `{} 0` ends in an empty column",
            self.unsettled.first()?.index()
        );
        if self.accepting.is_empty() {
            self.accepting = std::mem::take(&mut self.unsettled);
            return Some(Doubt::plain(format!(
                "{line}, and is read as an accepting state with the weight 0: for an ε-move to state 0, write `<eps>`"
            )));
        }
        let step = Move {
            symbol: Symbol::EPSILON,
            target: State::new(0),
        };
        self.moves
            .extend(self.unsettled.iter().map(|&source| (source, step)));
        Some(Doubt::plain(format!(
            "{line}, and is read as an ε-move to state 0: write `<eps>` if it is, or remove the last tab if the state accepts"
        )))
    }
}

fn automaton(
    mut start: State,
    mut moves: Vec<(State, Move)>,
    mut accepting: Vec<State>,
) -> (Nfa, StateNames) {
    let all = || {
        moves
            .iter()
            .flat_map(|(from, step)| [*from, step.target])
            .chain(accepting.iter().copied())
            .chain([start])
    };
    let mut count = all().max().map_or(0, State::index) + 1;
    let mut is_used = vec![false; count.min(2 * moves.len() + accepting.len() + 2)];
    for state in all() {
        if let Some(used) = is_used.get_mut(state.index()) {
            *used = true;
        }
    }
    let mut names = StateNames::Numbered("");
    // Numbers with gaps are names, and the gaps are no states.
    if is_used.len() < count || is_used.contains(&false) {
        let mut used: Vec<State> = all().collect();
        used.sort_unstable();
        used.dedup();
        let every = moves
            .iter_mut()
            .flat_map(|(from, step)| [from, &mut step.target])
            .chain(&mut accepting)
            .chain([&mut start]);
        every.for_each(|state| *state = State::new(used.partition_point(|other| other < state)));
        (count, names) = (
            used.len(),
            used.iter()
                .map(|state| state.index().to_string())
                .collect::<Names>()
                .into(),
        );
    }
    let mut is_accepting = vec![false; count];
    accepting
        .iter()
        .for_each(|state| is_accepting[state.index()] = true);
    (
        Nfa::from_moves(moves.iter().copied(), vec![start], is_accepting),
        names,
    )
}

/// The state 5 of the second automaton is named `2_5`.
pub(super) fn union(mut automata: Vec<(Nfa, StateNames)>) -> (Nfa, StateNames) {
    if automata.len() == 1 {
        return automata.remove(0);
    }

    let mut builder = NfaBuilder::default();
    let mut all_names = Names::default();
    for (number, (nfa, names)) in (1..).zip(automata) {
        let base = builder.state_count();
        let copy = |state: State| State::new(base + state.index());

        for state in nfa.states() {
            builder.add_state();
            builder.set_accepting(copy(state), nfa.is_accepting(state));
            all_names.intern(&format!("{number}_{}", names.get(state)));
        }
        for (from, step) in nfa.all_moves() {
            builder.add_move(copy(from), step.symbol, copy(step.target));
        }
        builder.add_start(copy(nfa.starts()[0]));
    }
    (builder.build(), all_names.into())
}
