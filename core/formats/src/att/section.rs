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
    /// Those with a line `STATE 0` and then an empty column: the weight 0, or an empty label on a
    /// move to state 0.
    pub(super) unsettled: Vec<State>,
}

/// What wrote a file. OpenFst starts at the state on the first line, and foma and HFST at state 0.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Origin {
    /// It has a symbol table, or takes `0` for ε.
    OpenFst,
    /// It has three columns, which only OpenFst writes, though foma reads them too.
    LikelyOpenFst,
    Unknown,
}

/// What a section's numbers for its states are like.
enum Numbering {
    /// They are just the numbers below this count.
    Dense(usize),
    /// They are these, in order. The gaps between them are no states.
    WithGaps(Vec<State>),
}

impl Section {
    /// Whether it has no line yet.
    #[inline]
    pub(super) fn is_empty(&self) -> bool {
        self.first.is_none()
    }

    pub(super) fn into_automaton(
        mut self,
        origin: Origin,
        doubts: &mut Vec<Doubt>,
    ) -> (Nfa, StateNames) {
        doubts.extend(self.settle_empty_labels());

        let first = self.start();
        let (nfa, names) = self.build();

        // States keep their order, so if there is a state 0, it is still that.
        let zero = State::new(0);
        let has_other_start = first != zero && names.get(zero) == "0";
        let means_something = nfa.is_accepting(zero) || !nfa.moves(zero).is_empty();
        let may_start_at_zero = origin != Origin::OpenFst && has_other_start && means_something;
        if !may_start_at_zero || reachable(&nfa)[zero.index()] {
            return (nfa, names);
        }

        let (nfa, doubt) = choose_start(nfa, first.index(), origin);
        doubts.push(doubt);
        (nfa, names)
    }

    /// The start to OpenFst. An empty section has just a state 0.
    fn start(&self) -> State {
        self.first.unwrap_or_default()
    }

    /// The unsettled lines are moves, unless that would leave the file with no accepting state.
    fn settle_empty_labels(&mut self) -> Option<Doubt> {
        let unsettled = std::mem::take(&mut self.unsettled);
        let example = unsettled.first()?.index();

        let read_as = if self.accepting.is_empty() {
            self.accepting = unsettled;
            "an accepting state with the weight 0: for an ε-move to state 0, write `<eps>`"
        } else {
            let step = Move {
                symbol: Symbol::EPSILON,
                target: State::new(0),
            };
            for source in unsettled {
                self.moves.push((source, step));
            }
            "an ε-move to state 0: write `<eps>` if it is, or remove the last tab if the state \
             accepts"
        };

        Some(Doubt::plain(format!(
            "the line `{example} 0` ends in an empty column, and is read as {read_as}"
        )))
    }

    /// Each state is named by its number in the file.
    fn build(mut self) -> (Nfa, StateNames) {
        let (count, names) = match self.numbering() {
            Numbering::Dense(count) => (count, StateNames::Numbered("")),
            Numbering::WithGaps(used) => {
                self.close_gaps(&used);
                let names: Names = used.iter().map(|state| state.index().to_string()).collect();
                (used.len(), names.into())
            }
        };

        let mut is_accepting = vec![false; count];
        for state in &self.accepting {
            is_accepting[state.index()] = true;
        }

        let nfa = Nfa::from_moves(self.moves.iter().copied(), vec![self.start()], is_accepting);
        (nfa, names)
    }

    /// Each state, as often as it is mentioned.
    fn mentions(&self) -> impl Iterator<Item = State> {
        let ends = self
            .moves
            .iter()
            .flat_map(|(from, step)| [*from, step.target]);
        let accepting = self.accepting.iter().copied();
        ends.chain(accepting).chain([self.start()])
    }

    fn numbering(&self) -> Numbering {
        let highest = self.mentions().max().expect("it has a start").index();

        // Too few mentions must leave a gap. So one huge number never costs a huge table.
        let mention_count = 2 * self.moves.len() + self.accepting.len() + 1;
        if highest < mention_count {
            let mut is_used = vec![false; highest + 1];
            for state in self.mentions() {
                is_used[state.index()] = true;
            }
            if !is_used.contains(&false) {
                return Numbering::Dense(highest + 1);
            }
        }

        let mut used: Vec<State> = self.mentions().collect();
        used.sort_unstable();
        used.dedup();
        Numbering::WithGaps(used)
    }

    /// Renumbers each state by its place in `used`.
    fn close_gaps(&mut self, used: &[State]) {
        let renumbered = |state: State| State::new(used.partition_point(|&other| other < state));

        self.first = Some(renumbered(self.start()));
        for (from, step) in &mut self.moves {
            *from = renumbered(*from);
            step.target = renumbered(step.target);
        }
        for state in &mut self.accepting {
            *state = renumbered(*state);
        }
    }
}

/// For an automaton that starts on its first line, at the file's state `first`, and never reaches
/// state 0 from there. OpenFst and foma disagree about such a file.
fn choose_start(nfa: Nfa, first: usize, origin: Origin) -> (Nfa, Doubt) {
    let start = nfa.starts()[0];
    let from_zero = nfa.with_starts(vec![State::new(0)]);

    // The reading that loses no state is the likelier one.
    if origin == Origin::Unknown && reachable(&from_zero)[start.index()] {
        let message = format!(
            "it is read from state 0, as foma does, though OpenFst would start at the first \
             line's state {first}: put a line of state 0 first"
        );
        return (from_zero, Doubt::plain(message));
    }

    let message = format!(
        "it is read from the first line's state {first}, as OpenFst does, which never reaches \
         foma's start, state 0: put a line of state 0 first, or remove that state"
    );
    (from_zero.with_starts(vec![start]), Doubt::plain(message))
}

/// The automata side by side. The state 5 of the second is named `2_5`.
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
