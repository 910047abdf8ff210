//! Images and preimages under a homomorphism, which replaces each symbol by a word. `images` has
//! that word for each symbol of its source.

use super::{Meter, Nfa, NfaBuilder, State, Stopped, Symbol, Word, without_epsilon};

/// The images of the words that `nfa` accepts. Moves on symbols past the end of `images` are
/// dropped.
pub fn image(nfa: &Nfa, images: &[Word], meter: &Meter) -> Result<Nfa, Stopped> {
    // The ε-moves stay. Each other move becomes a path that reads its symbol's image.
    let mut builder = NfaBuilder::from(&nfa.filtered(|_, step| step.symbol == Symbol::EPSILON));
    let mut lease = meter.lease();

    for (source, step) in nfa.all_moves() {
        let Some(word) = images.get(step.symbol.index()) else {
            continue;
        };

        let path = builder.sequence(word.len(), source, step.target);
        for (&symbol, (from, to)) in word.iter().zip(path) {
            builder.add_move(from, symbol, to);
        }

        meter.spend(8 + 4 * word.len())?;
        lease.hold(builder.bytes())?;
    }
    Ok(builder.build())
}

/// The words whose images `nfa` accepts.
pub fn preimage(nfa: &Nfa, images: &[Word], meter: &Meter) -> Result<Nfa, Stopped> {
    let plain = without_epsilon(nfa, meter)?;

    // The states stay. A symbol now leads wherever its image did.
    let mut builder = NfaBuilder::from(&plain.filtered(|_, _| false));
    let mut lease = meter.lease();

    for source in plain.states() {
        for (symbol, word) in images.iter().enumerate() {
            for target in states_after(&plain, source, word, meter)? {
                builder.add_move(source, Symbol::new(symbol), target);
            }
            meter.spend(8)?;
            lease.hold(builder.bytes())?;
        }
    }
    Ok(builder.build())
}

/// Where `word` leads from `source`, in an automaton without ε-moves.
fn states_after(
    nfa: &Nfa,
    source: State,
    word: &[Symbol],
    meter: &Meter,
) -> Result<Vec<State>, Stopped> {
    let mut reached = vec![source];
    for &symbol in word {
        reached = reached
            .iter()
            .flat_map(|&state| nfa.moves_on(state, symbol))
            .map(|step| step.target)
            .collect();
        meter.spend(8 + 8 * reached.len())?;

        reached.sort_unstable();
        reached.dedup();
    }
    Ok(reached)
}
