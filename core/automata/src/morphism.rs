//! Images and preimages under a homomorphism. `images` has a word for each symbol of its source.

use super::{Meter, Nfa, NfaBuilder, State, Stopped, Symbol, Word};

/// Moves on symbols past the end of `images` are dropped.
pub fn image(nfa: &Nfa, images: &[Word], meter: &Meter) -> Result<Nfa, Stopped> {
    let mut builder = NfaBuilder::from(&nfa.filtered(|_, step| step.symbol == Symbol::EPSILON));
    let mut lease = meter.lease();
    for (source, step) in nfa.all_moves() {
        let Some(word) = images.get(step.symbol.index()) else {
            continue;
        };
        for (&symbol, (from, to)) in
            word.iter()
                .zip(builder.sequence(word.len(), source, step.target))
        {
            builder.add_move(from, symbol, to);
        }
        meter.spend(8 + 4 * word.len())?;
        lease.hold(builder.bytes())?;
    }
    Ok(builder.build())
}

/// The words whose images `nfa` accepts.
pub fn preimage(nfa: &Nfa, images: &[Word], meter: &Meter) -> Result<Nfa, Stopped> {
    let plain = super::without_epsilon(nfa, meter)?;
    let mut builder = NfaBuilder::from(&plain.filtered(|_, _| false));
    let mut lease = meter.lease();
    for source in plain.states() {
        for (symbol, word) in images.iter().enumerate() {
            let mut reached: Vec<State> = vec![source];
            for &letter in word {
                reached = reached
                    .iter()
                    .flat_map(|&state| plain.moves_on(state, letter))
                    .map(|step| step.target)
                    .collect();
                meter.spend(8 + 8 * reached.len())?;
                reached.sort_unstable();
                reached.dedup();
            }
            for target in reached {
                builder.add_move(source, Symbol::new(symbol), target);
            }
            meter.spend(8)?;
            lease.hold(builder.bytes())?;
        }
    }
    Ok(builder.build())
}
