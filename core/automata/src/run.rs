//! Runs a word in the plainest way.
//!
//! This is the replay that confirms an automaton's witness, so it shares no code with the searches.

use super::{Meter, Nfa, State, Stopped, Symbol};

impl Nfa {
    pub fn accepts(&self, word: &[Symbol], meter: &Meter) -> Result<bool, Stopped> {
        self.run(word, meter, |_| {})
    }

    /// Whether it accepts `word`. Shows `visit` the states that it is in before and after each
    /// symbol.
    pub fn run(
        &self,
        word: &[Symbol],
        meter: &Meter,
        mut visit: impl FnMut(&[State]),
    ) -> Result<bool, Stopped> {
        let mut current = Vec::new();
        let mut is_current = vec![false; self.state_count()];
        let mut arriving = self.starts.clone();

        for position in 0..=word.len() {
            // Enter the arriving states, and all that their ε-moves lead to.
            while let Some(state) = arriving.pop() {
                if !is_current[state.index()] {
                    is_current[state.index()] = true;
                    current.push(state);
                    arriving.extend(self.epsilon_moves(state).iter().map(|step| step.target));
                }
            }
            meter.spend(1 + 4 * current.len())?;
            visit(&current);

            // Leave them all by the next symbol.
            let Some(&symbol) = word.get(position) else {
                break;
            };
            for state in current.drain(..) {
                is_current[state.index()] = false;
                arriving.extend(self.moves_on(state, symbol).iter().map(|step| step.target));
            }
        }

        Ok(current.iter().any(|&state| self.is_accepting(state)))
    }
}
