//! The run of a machine on a word, told in its own state names.

use super::Machine;
use fa_automata::*;
use fa_base::spelling::spell_symbol;

/// How many steps are shown at each end of a long run, and how many states of a large set.
const STEPS_AT_EACH_END: usize = 12;
const LARGEST_SET_SHOWN: usize = 12;

#[derive(Debug)]
pub struct Trace {
    /// The machine's own states before each symbol and after the last. It ends early where the run does.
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
        let (mut sets, mut is_stuck) = (Vec::new(), false);
        let (mut lease, mut bytes, mut held) = (meter.lease(), 0, Ok(()));
        let (nfa, mut is_inside) = (self.expanded(meter)?, Vec::new());
        let is_accepted = nfa.run(word, meter, |states| {
            is_stuck |= states.is_empty();
            if !is_stuck && held.is_ok() {
                let mut own: Vec<State> = states
                    .iter()
                    .copied()
                    .filter(|state| state.index() < self.state_count())
                    .collect();
                own.sort_unstable();
                bytes += 48 + 4 * own.len();
                held = lease.hold(bytes);
                sets.push(own);
                is_inside.push(states.iter().any(|&state| {
                    state.index() >= self.state_count() && !nfa.symbol_moves(state).is_empty()
                }));
            }
        })?;
        let has_regex_labels = !self.regex_moves.is_empty();
        held.map(|()| Trace {
            sets,
            is_inside,
            has_regex_labels,
            is_accepted,
            is_stuck,
        })
    }

    /// `s0 -1-> s1 -0-> s2, and s2 does not accept`. `alphabet` starts with the machine's own and has the whole word.
    pub fn tell(
        &self,
        trace: &Trace,
        word: &[Symbol],
        alphabet: &Alphabet,
        in_full: bool,
    ) -> String {
        let set = |position: usize| match &trace.sets[position][..] {
            [] => "…".into(),
            states if states.len() > LARGEST_SET_SHOWN && !in_full => {
                format!("{{{} states}}", states.len())
            }
            states if trace.is_inside[position] => {
                format!("{{{}, …}}", self.names.spell_list(states))
            }
            states => self.names.spell_set(states),
        };
        let symbol = |position: usize| spell_symbol(alphabet.name(word[position]));
        let Some(last) = trace.sets.last() else {
            return "nowhere, since it has no start".into();
        };
        let mut text = set(0);
        for position in 0..trace.sets.len() - 1 {
            let from_end = trace.sets.len() - 2 - position;
            if in_full || position < STEPS_AT_EACH_END || from_end < STEPS_AT_EACH_END {
                text += &format!(" -{}-> {}", symbol(position), set(position + 1));
            } else if from_end == STEPS_AT_EACH_END {
                text += &format!(" … {}", set(position + 1));
            }
        }
        let accepting = last.iter().find(|&&state| self.nfa.is_accepting(state));
        let ending = match (accepting, &last[..]) {
            (_, [_]) if trace.is_stuck && !trace.has_regex_labels => {
                format!(
                    "{} has no move on {}",
                    self.names.spell_set(last),
                    symbol(trace.sets.len() - 1)
                )
            }
            _ if trace.is_stuck => format!("there is no move on {}", symbol(trace.sets.len() - 1)),
            (Some(&state), _) => format!("{} accepts", self.names.spell(state)),
            (None, []) => "the word ends inside a label".into(),
            (None, [_]) => format!("{} does not accept", self.names.spell_set(last)),
            (None, _) => "none of these accepts".into(),
        };
        format!("{text}, and {ending}")
    }
}
