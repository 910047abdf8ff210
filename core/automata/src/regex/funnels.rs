//! Lets the moves that enter one state on one symbol share that symbol, through a new state that ε-moves lead to.
//!
//! Eliminating the new state first undoes this. Eliminating it late writes the symbol once for all those paths.

use crate::{Nfa, NfaBuilder, Symbol};

/// `None` if no two moves could share.
pub(super) fn with_funnels(nfa: &Nfa) -> Option<Nfa> {
    let mut builder = NfaBuilder::from(&nfa.filtered(|_, _| false));
    let reversed = nfa.reversed();
    for target in nfa.states() {
        for run in reversed.moves(target).chunk_by(|a, b| a.symbol == b.symbol) {
            let symbol = run[0].symbol;
            if run.len() == 1 || symbol == Symbol::EPSILON {
                run.iter()
                    .for_each(|back| builder.add_move(back.target, symbol, target));
                continue;
            }
            let funnel = builder.add_state();
            builder.add_move(funnel, symbol, target);
            run.iter()
                .for_each(|back| builder.add_epsilon(back.target, funnel));
        }
    }
    (builder.state_count() > nfa.state_count()).then(|| builder.build())
}
