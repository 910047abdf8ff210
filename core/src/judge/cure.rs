//! What would make an automaton meet a goal.

use super::{Changes, Cure};
use fa_automata::decide::{
    Approval, Bound, Change, Goal, Repair, Rules, changed, confusion, fewest_tweaks, repair,
};
use fa_automata::{Dfa, Meter, Nfa, NfaBuilder, State, Stopped};
use fa_formats::machine::Machine;
use fa_syntax::internal::AutomatonKind;

const MOST_STATES_REPAIRED: usize = 1000;

/// The goal is over the machine's alphabet. A cure by changes has been proved.
pub fn cure_machine(machine: &Machine, goal: Goal, meter: &Meter) -> Result<Option<Cure>, Stopped> {
    cure_machine_if(machine, goal, &|_| Ok(true), meter)
}

/// The same, among the changes that are allowed. A DFA that must equal its target has just one
/// repair, and no choice.
pub(super) fn cure_machine_if(
    machine: &Machine,
    goal: Goal,
    is_allowed: Approval<[Change]>,
    meter: &Meter,
) -> Result<Option<Cure>, Stopped> {
    if machine.state_count() > MOST_STATES_REPAIRED {
        return Ok(None);
    }
    let nfa = with_label_ends(machine, meter)?;
    let is_deterministic = machine.kind.is_deterministic();
    let may_omit = machine.kind != AutomatonKind::Dfa;

    let found = if is_deterministic && goal.bound == Bound::Equal {
        let dfa = Dfa::new(nfa.clone()).ok_or(Stopped::Unconfirmed)?;
        match repair(&dfa, goal.target, goal.width, may_omit, meter)? {
            Repair::Changes(changes) => Some(changes),
            Repair::TooFewStates(needed) => {
                let confusion = confusion(&dfa, goal.target, goal.width, meter)?;
                return Ok(Some(Cure::MoreStates {
                    needed,
                    counts_trap: needed > goal.target.state_count(),
                    confusion,
                }));
            }
        }
    } else {
        let rules = Rules {
            states: machine.state_count(),
            label_ends: machine.regex_moves.len(),
            is_deterministic,
            may_omit,
        };
        fewest_tweaks(&nfa, rules, goal, is_allowed, meter)?
    };
    let Some(list) = found else { return Ok(None) };

    // The search is not trusted: its changes are made, and the result is held against the goal.
    if goal.refutation(&changed(&nfa, &list), meter)?.is_some() {
        return Err(Stopped::Unconfirmed);
    }
    Ok(Some(Cure::Changes(Changes {
        machine: machine.clone(),
        list,
    })))
}

/// Each regex label ends in a state of its own, so that one ε-move stands for its arrow.
fn with_label_ends(machine: &Machine, meter: &Meter) -> Result<Nfa, Stopped> {
    let mut builder = NfaBuilder::from(&*machine.nfa);
    let labels = &machine.regex_moves;

    // The ends come first, so that `Changes::label_at` can tell a label by its state's number.
    let ends: Vec<State> = labels.iter().map(|_| builder.add_state()).collect();
    for ((from, regex, to), end) in labels.iter().zip(ends) {
        regex.lay(&mut builder, *from, end, meter)?;
        builder.add_epsilon(end, *to);
    }
    Ok(builder.build())
}

impl Changes {
    /// The position of the regex label that a move from this state stands for, unless it is one of
    /// the machine's own.
    pub fn label_at(&self, from: State) -> Option<usize> {
        from.index().checked_sub(self.machine.state_count())
    }

    /// The machine's own state that a move from this state leaves.
    pub fn source(&self, from: State) -> State {
        self.label_at(from)
            .map_or(from, |label| self.machine.regex_moves[label].0)
    }

    /// The changed machine's plain moves, and the target of each of its regex labels, which is
    /// [`State::DEAD`] if it goes.
    pub(crate) fn result(&self) -> (Nfa, Vec<State>) {
        let labels = &self.machine.regex_moves;
        let mut targets: Vec<State> = labels.iter().map(|&(.., to)| to).collect();
        let mut plain = Vec::new();

        for &change in &self.list {
            match change {
                Change::Move { from, new, .. } if let Some(label) = self.label_at(from) => {
                    targets[label] = new
                }
                _ => plain.push(change),
            }
        }
        (changed(&self.machine.nfa, &plain), targets)
    }
}
