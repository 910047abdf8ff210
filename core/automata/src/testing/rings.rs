//! Large NFAs with few reachable sets, which a plain twin can still decide.

use crate::{Nfa, NfaBuilder, State, Symbol};
use fastrand::Rng;

const STATES_PER_LAYER: usize = 4;

/// Numbers of states that fill each size of a set of bits, and that are just too many for it.
pub const SIZES_AT_BOUNDARIES: [usize; 11] = [12, 32, 36, 64, 68, 128, 132, 256, 260, 512, 516];

/// An NFA over two symbols whose moves lead from each layer of a ring to the next, so that a set
/// lies in one layer.
///
/// A state's layer is its number modulo the number of layers. So a layer's states are far apart in
/// number, and in different words of a set of bits.
pub fn random_ring(random: &mut Rng, states: usize) -> Nfa {
    let layers = states / STATES_PER_LAYER;
    let mut builder = NfaBuilder::default();
    builder.state(states - 1);
    builder.add_start(State::new(0));

    for index in 0..states {
        let source = State::new(index);
        let in_next_layer = |place: usize| State::new((index + 1 + place * layers) % states);

        // These moves make one cycle through all states, so trimming takes none away.
        builder.add_move(source, Symbol::new(random.usize(..2)), in_next_layer(0));

        for _ in 0..random.usize(1..=3) {
            let target = in_next_layer(random.usize(..STATES_PER_LAYER));
            builder.add_move(source, Symbol::new(random.usize(..2)), target);
        }
    }

    let accepting_layer = random.usize(..layers);
    for _ in 0..3 {
        let place = random.usize(..STATES_PER_LAYER);
        builder.set_accepting(State::new(accepting_layer + place * layers), true);
    }
    builder.build()
}

/// A copy that lacks one move, and so loses few words, or none.
pub fn without_one_move(random: &mut Rng, nfa: &Nfa) -> Nfa {
    let lost = nfa.all_moves().nth(random.usize(..nfa.move_count()));
    nfa.filtered(|state, step| Some((state, step)) != lost)
}
