//! The proof to show to a reader. The first one found settles a claim, but may be hard to follow.

use super::{Argument, Certificate, Kind, Search};
use crate::Set;
use crate::inquiry::Rounds;
use fa_automata::{Meter, Stopped};

/// How long a clearer proof is looked for.
const STEPS_FOR_A_CLEARER_PROOF: u64 = 30_000_000;
/// How long one of the kind that was asked for is, while there is none.
const STEPS_FOR_A_KIND: u64 = 300_000_000;
/// No clearer proof of its own kind is looked for, beside one of this obscurity.
const CLEAR_ENOUGH: usize = 3;

/// Given one proof, the clearest that is found, of the `wanted` kind if there is one.
pub fn clearest_proof(
    set: &Set,
    known: Certificate,
    wanted: Option<Kind>,
    meter: &Meter,
) -> Result<Option<Certificate>, Stopped> {
    let mut rounds = Rounds::new(set, meter)?;
    rounds.raise()?;

    let is_wanted = |kind: Kind| wanted.is_none_or(|wanted| wanted == kind);
    let known_kind = known.kind();
    let known_is_clear = obscurity(&known) <= CLEAR_ENOUGH;

    let mut found = vec![known];
    for kind in [Kind::Pumping, Kind::Fooling] {
        if !is_wanted(kind) || (kind == known_kind && known_is_clear) {
            continue;
        }

        let steps = if is_wanted(known_kind) {
            STEPS_FOR_A_CLEARER_PROOF
        } else {
            STEPS_FOR_A_KIND
        };
        let mut search = Search::new(set, rounds.gap()?, meter);
        found.extend(search.run(steps, Some(kind))?);
    }

    found.retain(|certificate| is_wanted(certificate.kind()));
    Ok(found.into_iter().min_by_key(obscurity))
}

/// Lower is clearer. Pumping beats a fooling set only with one case, and with no detour.
fn obscurity(certificate: &Certificate) -> usize {
    match &certificate.argument {
        Argument::Fooling(_) => 3,
        Argument::Pumping(pumping) => {
            2 * pumping.cases.len() + 2 * usize::from(pumping.is_of_complement)
        }
    }
}
