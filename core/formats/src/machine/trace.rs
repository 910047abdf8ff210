//! The run of a machine on a word, told in its own state names.

use super::Machine;
use fa_automata::{Alphabet, Meter, State, Stopped, Symbol};
use fa_base::spelling::spell_symbol;

/// How many steps are shown at each end of a long run.
const STEPS_AT_EACH_END: usize = 12;
/// A larger set of states is shown only by its size.
const LARGEST_SET_SHOWN: usize = 12;
/// The memory that a set of a trace is charged, beside that of its states.
const BYTES_PER_SET: usize = 48;

#[derive(Debug)]
pub struct Trace {
    /// The machine's own states before each symbol and after the last. It ends early where the run
    /// does.
    pub sets: Vec<Vec<State>>,
    /// For each of those, whether the run may also be partway through a regex label.
    is_inside: Vec<bool>,
    has_regex_labels: bool,
    pub is_accepted: bool,
    /// Whether the run ended for want of a move.
    pub is_stuck: bool,
}

impl Machine {
    /// Symbols past the end of its alphabet have no moves.
    pub fn trace(&self, word: &[Symbol], meter: &Meter) -> Result<Trace, Stopped> {
        let mut lease = meter.lease();
        let nfa = self.expanded(meter)?;

        // The states after its own are inside regex labels. One that has only ε-moves reads no
        // more of its label, so it does not count as partway through.
        let is_own = |state: &State| state.index() < self.state_count();
        let is_partway = |state: &State| !is_own(state) && !nfa.symbol_moves(*state).is_empty();

        let mut sets = Vec::new();
        let mut is_inside = Vec::new();
        let mut is_stuck = false;
        let mut bytes = 0;

        // A visitor cannot stop the run, so a lack of memory is kept until it ends.
        let mut held = Ok(());
        let is_accepted = nfa.run(word, meter, |states| {
            is_stuck |= states.is_empty();
            if is_stuck || held.is_err() {
                return;
            }

            let mut own: Vec<State> = states.iter().copied().filter(is_own).collect();
            own.sort_unstable();
            bytes += BYTES_PER_SET + size_of::<State>() * own.len();
            held = lease.hold(bytes);

            sets.push(own);
            is_inside.push(states.iter().any(is_partway));
        })?;
        held?;

        Ok(Trace {
            sets,
            is_inside,
            has_regex_labels: !self.regex_moves.is_empty(),
            is_accepted,
            is_stuck,
        })
    }

    /// `s0 -1-> s1 -0-> s2, and s2 does not accept`.
    ///
    /// `alphabet` starts with the machine's own, and has the whole word. Unless the run is told
    /// `in_full`, large sets and the middle of a long run are cut short.
    pub fn tell(
        &self,
        trace: &Trace,
        word: &[Symbol],
        alphabet: &Alphabet,
        in_full: bool,
    ) -> String {
        if trace.sets.is_empty() {
            return "nowhere, since it has no start".into();
        }

        let set_at = |position: usize| self.tell_set(trace, position, in_full);
        let symbol_at = |position: usize| spell_symbol(alphabet.name(word[position]));

        let steps = trace.sets.len() - 1;
        let mut text = set_at(0);
        for step in 0..steps {
            let steps_after = steps - 1 - step;
            if in_full || step < STEPS_AT_EACH_END || steps_after < STEPS_AT_EACH_END {
                text += &format!(" -{}-> {}", symbol_at(step), set_at(step + 1));
            } else if steps_after == STEPS_AT_EACH_END {
                // The last step that is left out shows where the rest goes on from.
                text += &format!(" … {}", set_at(step + 1));
            }
        }

        let last = &trace.sets[steps][..];
        let ending = match last {
            [only] if trace.is_stuck && !trace.has_regex_labels => {
                let state = self.names.spell(*only);
                format!("{state} has no move on {}", symbol_at(steps))
            }
            _ if trace.is_stuck => format!("there is no move on {}", symbol_at(steps)),
            _ => self.tell_verdict(last),
        };
        format!("{text}, and {ending}")
    }

    /// A `…` stands for the insides of regex labels.
    fn tell_set(&self, trace: &Trace, position: usize, in_full: bool) -> String {
        let states = &trace.sets[position];
        if states.is_empty() {
            "…".into()
        } else if states.len() > LARGEST_SET_SHOWN && !in_full {
            format!("{{{} states}}", states.len())
        } else if trace.is_inside[position] {
            format!("{{{}, …}}", self.names.spell_list(states))
        } else {
            self.names.spell_set(states)
        }
    }

    /// For a run that read the whole word, and ended in the states `last`.
    fn tell_verdict(&self, last: &[State]) -> String {
        if let Some(&state) = last.iter().find(|&&state| self.nfa.is_accepting(state)) {
            return format!("{} accepts", self.names.spell(state));
        }

        match last {
            [] => "the word ends inside a label".into(),
            [only] => format!("{} does not accept", self.names.spell(*only)),
            _ => "none of these accepts".into(),
        }
    }
}
