//! A set's automaton, or a proof that it has none.

use super::Rounds;
use super::counting::STEPS_FOR_A_WORD;
use super::listing::by_arithmetic;
use crate::arithmetic::Solver;
use crate::regularity::{Certificate, Search};
use crate::{Bounds, Set, Template, Truth, Var};
use fa_automata::decide::{Words, count_all};
use fa_automata::{Dfa, Meter, Move, Nfa, NfaBuilder, State, Stopped, Symbol, minimal};
use std::sync::Arc;

/// A proof is looked for from this round on. Until then, the bounds of most regular languages have met.
const FIRST_ROUND_OF_SEARCH: usize = 1;
/// With no bounds to guide it, it starts later.
const FIRST_ROUND_OF_BLIND_SEARCH: usize = 4;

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
    let (mut rounds, mut search) = (Rounds::new(set, meter)?, None);
    loop {
        if let Some(answer) = rounds.raise_until(&mut verdict)? {
            return Ok(Settled::Found(answer));
        }
        if let Some(Some(dfa)) = rounds.attempt(|| close_the_gap(&rounds))? {
            return verdict(&Bounds::exact(dfa))?
                .map(Settled::Found)
                .ok_or(Stopped::Unconfirmed);
        }
        let first_round = if rounds.level > 0 {
            FIRST_ROUND_OF_SEARCH
        } else {
            FIRST_ROUND_OF_BLIND_SEARCH
        };
        if search.is_none() && rounds.count >= first_round {
            search = Some(Search::new(set, rounds.gap()?, meter));
        }
        if let Some(search) = &mut search {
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

/// The automaton, if the words between the bounds are few enough to try, or are proved to be all in or all out.
fn close_the_gap(rounds: &Rounds) -> Result<Option<Dfa>, Stopped> {
    let (gap, meter, Bounds { lower, upper }) = (rounds.gap()?, rounds.meter, &rounds.bounds);
    if let Some(count) = count_all(&gap, meter)? {
        return if count <= (rounds.allowance() / STEPS_FOR_A_WORD).into() {
            by_trying(&gap, rounds)
        } else {
            Ok(None)
        };
    }
    if rounds.set.width() == 1
        && let Some(dfa) = by_lengths(&rounds.set, meter)?
    {
        return Ok(Some(dfa));
    }
    let as_set = |dfa: &Dfa| Set::regular(Arc::new(Nfa::clone(dfa)), rounds.set.width());
    for (candidate, mistakes) in [
        (lower, rounds.set.minus(&as_set(lower))),
        (upper, as_set(upper).minus(&rounds.set)),
    ] {
        if let Some(None) = by_arithmetic(&mistakes, &gap, meter)? {
            return Ok(Some(Dfa::clone(candidate)));
        }
    }
    Ok(None)
}

/// For a set over one symbol. If its lengths are given by a linear formula, they repeat from its largest constant on.
fn by_lengths(set: &Set, meter: &Meter) -> Result<Option<Dfa>, Stopped> {
    let (letter, length) = (Symbol::new(0), Var::PARAMETER);
    let member = Solver::new(meter).member(set, &Template::power(&[letter], &length.into()))?;
    let Some(period) = member.period().value().filter(|_| member.is_linear()) else {
        return Ok(None);
    };
    let tail = member
        .atoms()
        .map(|atom| atom.term.constant().abs() + 1)
        .fold(0, i64::max);
    let count = usize::try_from(tail + period).map_err(|_| Stopped::Steps)?;
    meter.spend(count.saturating_mul(member.steps()))?;
    let mut nfa = Nfa::starting_at(vec![State::new(0)]);
    for index in 0..count {
        let target = State::new(if index + 1 < count {
            index + 1
        } else {
            tail as usize
        });
        let truth = member.evaluate(&[(length, index as i64)]);
        if truth == Truth::Unknown {
            return Ok(None);
        }
        nfa.push_state(
            truth == Truth::True,
            [Move {
                symbol: letter,
                target,
            }],
        );
    }
    minimal(&nfa, meter).map(Some)
}

fn by_trying(gap: &Dfa, rounds: &Rounds) -> Result<Option<Dfa>, Stopped> {
    let (mut builder, start, end) = NfaBuilder::with_ends();
    builder.lay(&rounds.bounds.lower, &[], start, end);
    let (mut words, mut lease) = (Words::new(gap, None, rounds.meter)?, rounds.meter.lease());
    while let Some(word) = words.next_word()? {
        match rounds.set.contains(&word, rounds.reach(), rounds.meter)? {
            Truth::Unknown => return Ok(None),
            Truth::False => {}
            Truth::True => {
                for (&symbol, (from, to)) in
                    word.iter().zip(builder.sequence(word.len(), start, end))
                {
                    builder.add_move(from, symbol, to);
                }
                lease.hold(builder.bytes())?;
            }
        }
    }
    minimal(&builder.build(), rounds.meter).map(Some)
}
