//! Several automata for one language, its *forms*. Which of them gives the shortest regex is known
//! only by trying.

use super::{Effort, universal};
use crate::{
    Dfa, Meter, Nfa, NfaBuilder, Simulation, Stopped, Symbol, minimal, trimmed, without_epsilon,
};
use rustc_hash::FxHashSet;

// Steps at full effort: for each minimal or reduced form, and for all that are cut out of the
// universal automaton.
const STEPS_FOR_A_FORM: u64 = 3_000_000;
const STEPS_FOR_PRUNING: u64 = 6_000_000;

/// How many of the smallest forms are also tried [`with_funnels`].
const FORMS_FUNNELLED: usize = 4;

pub(super) struct Forms {
    /// Never empty. Some may be the same.
    all: Vec<Nfa>,
    /// `None` if it took too many steps.
    pub(super) minimal_dfa: Option<Dfa>,
}

impl Forms {
    /// `nfa` itself, and each other form that can be had within its steps.
    pub(super) fn of(
        nfa: &Nfa,
        width: usize,
        effort: Effort,
        meter: &Meter,
    ) -> Result<Forms, Stopped> {
        let steps = effort.share_of(STEPS_FOR_A_FORM) + 100 * nfa.size() as u64;

        // The minimal DFA of the reversed language may be far smaller than that of the language.
        let forward = meter.within(steps, || minimal(nfa, meter))?;
        let reversed = forward.as_deref().unwrap_or(nfa).reversed();
        let backward = meter.within(steps, || minimal(&reversed, meter))?;

        let mut all = vec![nfa.clone()];
        all.extend(forward.as_deref().cloned());
        all.extend(backward.as_deref().map(Nfa::reversed));
        all.extend(meter.within(steps, || reduced(nfa, meter))?);

        meter.within(effort.share_of(STEPS_FOR_PRUNING), || {
            universal::add_forms(forward.as_ref(), backward.as_ref(), width, &mut all, meter)
        })?;

        let mut plain = smallest(&all);
        plain.extend(forward.as_deref());
        let funnelled: Vec<Nfa> = plain.into_iter().filter_map(with_funnels).collect();
        all.extend(funnelled);

        Ok(Forms {
            all,
            minimal_dfa: forward,
        })
    }

    /// Each form once. One that is far larger than another is left out: it cannot win, and would
    /// be slow to try.
    pub(super) fn worth_trying(&self) -> impl Iterator<Item = &Nfa> {
        let least_size = self.all.iter().map(Nfa::size).min();
        let largest_tried = 8 * least_size.expect("the automaton itself is a form") + 100;

        let mut seen = FxHashSet::default();
        self.all
            .iter()
            .filter(move |&form| form.size() <= largest_tried && seen.insert(form))
    }
}

fn smallest(forms: &[Nfa]) -> Vec<&Nfa> {
    let mut smallest: Vec<&Nfa> = forms.iter().collect();
    smallest.sort_by_key(|form| form.size());
    smallest.dedup();
    smallest.truncate(FORMS_FUNNELLED);
    smallest
}

/// Without ε-moves, and reduced by simulation in both directions.
fn reduced(nfa: &Nfa, meter: &Meter) -> Result<Nfa, Stopped> {
    let mut nfa = trimmed(&without_epsilon(nfa, meter)?);

    // Each round turns the automaton round, so their number must be even.
    for _ in 0..4 {
        let simulation = Simulation::of(&nfa, meter)?;
        let smaller = simulation.reduce(&nfa, meter)?;
        nfa = trimmed(&smaller).reversed();
    }
    Ok(nfa)
}

/// Lets the moves that enter one state on one symbol share that symbol, through a new state that
/// ε-moves lead to, a *funnel*. `None` if no two moves could share.
///
/// Eliminating the funnel first undoes this. Eliminating it late writes the symbol once for all
/// those paths.
fn with_funnels(nfa: &Nfa) -> Option<Nfa> {
    let without_moves = nfa.filtered(|_, _| false);
    let mut builder = NfaBuilder::from(&without_moves);

    let reversed = nfa.reversed();
    for target in nfa.states() {
        let entries = reversed.moves(target);
        for run in entries.chunk_by(|one, next| one.symbol == next.symbol) {
            let symbol = run[0].symbol;
            let sources = run.iter().map(|back| back.target);

            if run.len() == 1 || symbol == Symbol::EPSILON {
                for source in sources {
                    builder.add_move(source, symbol, target);
                }
                continue;
            }

            let funnel = builder.add_state();
            builder.add_move(funnel, symbol, target);
            for source in sources {
                builder.add_epsilon(source, funnel);
            }
        }
    }

    let has_funnels = builder.state_count() > nfa.state_count();
    has_funnels.then(|| builder.build())
}
