//! A set's automaton, or a proof that it has none.

use super::Rounds;
use super::shortest::{Finding, by_arithmetic};
use crate::arithmetic::Solver;
use crate::regularity::{Certificate, Search};
use crate::{Bounds, Set, Template, Truth, Var};
use fa_automata::decide::{Words, count_all};
use fa_automata::{Dfa, Meter, Move, Nfa, NfaBuilder, State, Stopped, Symbol, minimal};
use std::sync::Arc;

/// A proof is looked for from this round on. Until then, the bounds of most regular languages have
/// met.
const FIRST_ROUND_OF_SEARCH: usize = 1;
/// With no bounds to guide it, it starts later.
const FIRST_ROUND_OF_BLIND_SEARCH: usize = 4;

/// An answer that the bounds gave, or a proof that they will never meet.
pub enum Settled<T> {
    Found(T),
    NotRegular(Box<Certificate>),
}

/// Narrows the bounds until `verdict` has an answer, which it must have for bounds that meet.
pub fn settle<T>(
    set: &Set,
    mut verdict: impl FnMut(&Bounds) -> Result<Option<T>, Stopped>,
    meter: &Meter,
) -> Result<Settled<T>, Stopped> {
    let mut rounds = Rounds::new(set, meter)?;
    let mut proof_search = None;

    loop {
        if let Some(answer) = rounds.raise_until(&mut verdict)? {
            return Ok(Settled::Found(answer));
        }

        // The language may be regular though its bounds never meet.
        if let Some(dfa) = rounds.attempt(|| close_the_gap(&rounds))?.flatten() {
            let answer = verdict(&Bounds::exact(dfa))?.ok_or(Stopped::Unconfirmed)?;
            return Ok(Settled::Found(answer));
        }

        // The search for a proof goes on in each round from where it stopped in the last.
        if proof_search.is_none() && is_time_for_a_proof(&rounds) {
            proof_search = Some(Search::new(set, rounds.gap()?, meter));
        }
        if let Some(search) = &mut proof_search {
            if let Some(certificate) = search.run(2 * rounds.allowance(), None)? {
                return Ok(Settled::NotRegular(Box::new(certificate)));
            }
            if search.is_spent() && rounds.is_spent() {
                return Err(rounds.surrender());
            }
        }

        rounds.next_round();
    }
}

fn is_time_for_a_proof(rounds: &Rounds) -> bool {
    if rounds.level > 0 {
        rounds.count >= FIRST_ROUND_OF_SEARCH
    } else {
        rounds.count >= FIRST_ROUND_OF_BLIND_SEARCH
    }
}

/// The automaton, if the words between the bounds are few enough to try, or are proved to be all in
/// or all out.
fn close_the_gap(rounds: &Rounds) -> Result<Option<Dfa>, Stopped> {
    let Rounds { set, meter, .. } = rounds;
    let gap = rounds.gap()?;

    // A finite gap that is too large waits for a round that can afford it.
    if let Some(count) = count_all(&gap, meter)? {
        if count > rounds.most_words() {
            return Ok(None);
        }
        return by_trying(&gap, rounds);
    }

    if set.width() == 1
        && let Some(dfa) = by_lengths(set, meter)?
    {
        return Ok(Some(dfa));
    }

    // A bound is the language if it makes no mistake, and any mistake would lie in the gap.
    let Bounds { lower, upper } = &rounds.bounds;
    let as_set = |dfa: &Dfa| Set::regular(Arc::new(Nfa::clone(dfa)), set.width());
    let missing = set.minus(&as_set(lower));
    let surplus = as_set(upper).minus(set);
    for (candidate, mistakes) in [(lower, missing), (upper, surplus)] {
        if let Finding::ProvedEmpty = by_arithmetic(&mistakes, &gap, meter)? {
            return Ok(Some(Dfa::clone(candidate)));
        }
    }
    Ok(None)
}

/// For a set over one symbol. If its lengths are given by a linear formula, they repeat from its
/// largest constant on. So its automaton is a tail that leads into a cycle.
fn by_lengths(set: &Set, meter: &Meter) -> Result<Option<Dfa>, Stopped> {
    let symbol = Symbol::new(0);
    let length = Var::PARAMETER;
    let every_word = Template::power(&[symbol], &length.into());
    let member = Solver::new(meter).member(set, &every_word)?;

    let Some(period) = member.period().value().filter(|_| member.is_linear()) else {
        return Ok(None);
    };
    let past_constants = member.atoms().map(|atom| atom.term.constant().abs() + 1);
    let tail = past_constants.fold(0, i64::max);
    let count = usize::try_from(tail + period).map_err(|_| Stopped::Steps)?;
    meter.spend(count.saturating_mul(member.steps()))?;

    let mut nfa = Nfa::starting_at(vec![State::new(0)]);
    for index in 0..count {
        let Some(is_in) = member.evaluate(&[(length, index as i64)]).to_bool() else {
            return Ok(None);
        };

        let is_last = index + 1 == count;
        let target = State::new(if is_last { tail as usize } else { index + 1 });
        nfa.push_state(is_in, [Move { symbol, target }]);
    }
    minimal(&nfa, meter).map(Some)
}

/// The lower automaton, with each word of a finite gap that the search finds in. `None` if it
/// cannot settle one.
fn by_trying(gap: &Dfa, rounds: &Rounds) -> Result<Option<Dfa>, Stopped> {
    let meter = rounds.meter;
    let (mut builder, start, end) = NfaBuilder::with_ends();
    builder.lay(&rounds.bounds.lower, &[], start, end);

    let mut words = Words::new(gap, None, meter)?;
    let mut lease = meter.lease();
    while let Some(word) = words.next_word()? {
        match rounds.search(&word)? {
            Truth::Unknown => return Ok(None),
            Truth::False => {}
            Truth::True => {
                let places = builder.sequence(word.len(), start, end);
                for (&symbol, (from, to)) in word.iter().zip(places) {
                    builder.add_move(from, symbol, to);
                }
                lease.hold(builder.bytes())?;
            }
        }
    }
    minimal(&builder.build(), meter).map(Some)
}
