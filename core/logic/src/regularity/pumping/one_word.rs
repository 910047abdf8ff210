//! The pumping lemma on one actual word, split by split.

use super::{LONGEST_WORD, PumpingFlaw};
use crate::Set;
use crate::arithmetic::{Polynomial, Solver};
use crate::inquiry::is_member;
use crate::symbolic::Template;
use fa_automata::{Stopped, Symbol, Word};

const MOST_COPIES_TRIED: usize = 200;

/// Why the word does not show that `number` is no pumping length.
pub(super) fn flaw(
    number: i64,
    word: Word,
    set: &Set,
    solver: &Solver,
) -> Result<Option<PumpingFlaw>, Stopped> {
    if !is_member(set, &word, solver.meter)? {
        return Ok(Some(PumpingFlaw::NotMember { number, word }));
    }
    let longest_front = match usize::try_from(number) {
        Ok(length) if length <= word.len() => length,
        Ok(_) | Err(_) => return Ok(Some(PumpingFlaw::TooShort { number, word })),
    };

    // `v` runs from `start` to `end`.
    for end in 1..=longest_front {
        for start in 0..end {
            let parts = [&word[..start], &word[start..end], &word[end..]];
            if can_be_pumped(parts, set, solver)? {
                let parts = parts.map(<[Symbol]>::to_vec);
                return Ok(Some(PumpingFlaw::Pumpable { number, parts }));
            }
        }
    }
    Ok(None)
}

/// Whether every `u v^n w` is in the set. `true` takes a proof, and `false` a word that is out.
fn can_be_pumped([u, v, w]: [&[Symbol]; 3], set: &Set, solver: &Solver) -> Result<bool, Stopped> {
    let stays = |times: usize| {
        let pumped = [u, &v.repeat(times), w].concat();
        is_member(set, &pumped, solver.meter)
    };
    if !stays(0)? || !stays(2)? {
        return Ok(false);
    }

    let times = Polynomial::from(solver.fresh());
    let pumped = Template::joined([
        &Template::word(u),
        &Template::power(v, &times),
        &Template::word(w),
    ]);
    let escapes = solver.member(set, &pumped)?.negated();
    if !solver.may_hold(&escapes)? {
        return Ok(true);
    }

    // The formula may only seem to be met. So the power that it suggests is tried, and then others.
    let least = solver.least(&escapes, &[times])?;
    let suggested = least.and_then(|values| usize::try_from(values[0]).ok());
    for times in suggested.into_iter().chain(3..MOST_COPIES_TRIED) {
        let is_short_enough = times.saturating_mul(v.len()) <= LONGEST_WORD;
        if is_short_enough && !stays(times)? {
            return Ok(false);
        }
    }
    Err(Stopped::Inconclusive)
}
