//! Marks a proof by the pumping lemma. Arithmetic clears all the numbers that it can, and the least of the others is
//! then tried split by split.

use super::certificate::{Division, can_be_split, divisions};
use super::family::Family;
use super::{Domain, Power};
use crate::Set;
use crate::arithmetic::{Formula, Polynomial, Solver, Var};
use crate::inquiry::is_member;
use crate::symbolic::Template;
use fa_automata::{Meter, Stopped, Symbol, Word};

const STEPS_FOR_A_POWER: u64 = 20_000_000;
const NUMBERS_TRIED_FIRST: i64 = 5;
const MOST_NUMBERS_TRIED: usize = 40;
const LONGEST_WORD: usize = 100_000;
const MOST_COPIES_TRIED: usize = 200;
/// A condition that all primes from one of these on meet has infinitely many values.
const FIRST_PRIMES: [i64; 3] = [2, 100, 1_000_000];

#[derive(Debug)]
pub enum PumpingFlaw {
    /// The set has words for only finitely many numbers.
    FewNumbers,
    NotMember {
        number: i64,
        word: Word,
    },
    TooShort {
        number: i64,
        word: Word,
    },
    Pumpable {
        number: i64,
        parts: [Word; 3],
    },
}

/// What is wrong with the words of `family` as a proof that `set` is not regular. `symbols` are the family's in the set.
pub fn pumping_flaw(
    set: &Set,
    family: &Set,
    symbols: &[Symbol],
    meter: &Meter,
) -> Result<Option<PumpingFlaw>, Stopped> {
    let (solver, number) = (Solver::new(meter), Polynomial::from(Var::PARAMETER));
    let Family { word, allowed } = Family::of(family, &solver)?.ok_or(Stopped::Inconclusive)?;
    let (word, _) = word.mapped(
        &symbols
            .iter()
            .map(|&symbol| Some(vec![symbol]))
            .collect::<Vec<_>>(),
    );
    let allowed = Formula::and([allowed, number.exceeds(&0.into())]);
    let flaw_for = |value: i64| {
        let is_allowed = allowed.substituted(Var::PARAMETER, &value.into());
        if !solver.may_hold(&is_allowed)? {
            return Ok(None);
        }
        let spelt = word
            .spelt(&[(Var::PARAMETER, value)], LONGEST_WORD)
            .ok_or(Stopped::Inconclusive)?;
        match flaw_at(value, spelt, set, &solver)? {
            Some(_) if !solver.proves(&Formula::TRUE, &is_allowed)? => Err(Stopped::Inconclusive),
            flaw => Ok(flaw),
        }
    };
    // Most wrong proofs go wrong at once.
    let mut cleared = 0;
    while cleared < NUMBERS_TRIED_FIRST {
        match meter.within(STEPS_FOR_A_POWER, || flaw_for(cleared + 1)) {
            Ok(Some(Some(flaw))) => return Ok(Some(flaw)),
            Ok(Some(None)) => cleared += 1,
            Ok(None) | Err(Stopped::Inconclusive) => break,
            Err(stopped) => return Err(stopped),
        }
    }
    let mut doubts = vec![Formula::and([
        allowed.clone(),
        can_be_split(&word, set, &solver)?.negated(),
    ])];
    for division in divisions(&word, &allowed, &solver)? {
        doubts.push(unrefuted(division, set, &solver)?);
    }
    let doubt = Formula::or(doubts);
    for _ in 0..MOST_NUMBERS_TRIED {
        let doubt = Formula::and([number.exceeds(&cleared.into()), doubt.clone()]);
        if !solver.may_hold(&doubt)? {
            return Ok(if is_unbounded(&allowed, &solver)? {
                None
            } else {
                Some(PumpingFlaw::FewNumbers)
            });
        }
        cleared = solver
            .least(&doubt, std::slice::from_ref(&number))?
            .ok_or(Stopped::Inconclusive)?[0];
        if let Some(flaw) = flaw_for(cleared)? {
            return Ok(Some(flaw));
        }
    }
    Err(Stopped::Inconclusive)
}

/// The values for which none of the usual powers is proved to take the split out of the set.
fn unrefuted(
    Division { parts, guard }: Division,
    set: &Set,
    solver: &Solver,
) -> Result<Formula, Stopped> {
    let counts = [
        2.into(),
        0.into(),
        3.into(),
        &Polynomial::from(Var::PARAMETER) + 1,
        &Template::joined(&parts).length() + 2,
    ];
    let mut stays = vec![guard];
    for power in counts
        .map(Power::Times)
        .into_iter()
        .chain([Power::AddingFactorial])
    {
        let attempt = || {
            let escapes = power.escapes(&parts, set, solver)?;
            Ok((
                solver.proves(&Formula::and(stays.clone()), &escapes)?,
                escapes,
            ))
        };
        match solver.meter.within(STEPS_FOR_A_POWER, attempt)? {
            Some((true, _)) => return Ok(Formula::FALSE),
            // A power that depends on the number would slow the later ones down, and seldom helps them.
            Some((false, escapes)) if matches!(&power, Power::Times(times) if times.value().is_some()) => {
                stays.push(escapes.negated())
            }
            Some((false, _)) | None => {}
        }
    }
    Ok(Formula::and(stays))
}

fn is_unbounded(allowed: &Formula, solver: &Solver) -> Result<bool, Stopped> {
    let (number, bound, later) = (
        Polynomial::from(Var::PARAMETER),
        Polynomial::from(solver.fresh()),
        solver.fresh(),
    );
    let is_later = Formula::and([
        Polynomial::from(later).exceeds(&bound),
        allowed.substituted(Var::PARAMETER, &later.into()),
    ]);
    let has_later = solver.exists(later, is_later)?;
    if solver.proves(&Formula::TRUE, &has_later)? {
        return Ok(true);
    }
    for least in FIRST_PRIMES {
        if solver.proves(
            &Domain {
                least,
                has_only_primes: true,
            }
            .has(&number),
            allowed,
        )? {
            return Ok(true);
        }
    }
    let last = solver
        .least(&has_later.negated(), &[bound])?
        .ok_or(Stopped::Inconclusive)?[0];
    if solver.proves(allowed, &Polynomial::from(last).at_least(&number))? {
        Ok(false)
    } else {
        Err(Stopped::Inconclusive)
    }
}

fn flaw_at(
    number: i64,
    word: Word,
    set: &Set,
    solver: &Solver,
) -> Result<Option<PumpingFlaw>, Stopped> {
    if !is_member(set, &word, solver.meter)? {
        return Ok(Some(PumpingFlaw::NotMember { number, word }));
    }
    let Some(longest) = usize::try_from(number)
        .ok()
        .filter(|&number| number <= word.len())
    else {
        return Ok(Some(PumpingFlaw::TooShort { number, word }));
    };
    for end in 1..=longest {
        for start in 0..end {
            let parts = [&word[..start], &word[start..end], &word[end..]];
            if can_be_pumped(parts, set, solver)? {
                return Ok(Some(PumpingFlaw::Pumpable {
                    number,
                    parts: parts.map(<[Symbol]>::to_vec),
                }));
            }
        }
    }
    Ok(None)
}

fn can_be_pumped([u, v, w]: [&[Symbol]; 3], set: &Set, solver: &Solver) -> Result<bool, Stopped> {
    let stays = |times: usize| is_member(set, &[u, &v.repeat(times), w].concat(), solver.meter);
    if !stays(0)? || !stays(2)? {
        return Ok(false);
    }
    let times = Polynomial::from(solver.fresh());
    let escapes = solver
        .member(
            set,
            &Template::joined([
                &Template::word(u),
                &Template::power(v, &times),
                &Template::word(w),
            ]),
        )?
        .negated();
    if !solver.may_hold(&escapes)? {
        return Ok(true);
    }
    let suggested = solver
        .least(&escapes, &[times])?
        .and_then(|least| usize::try_from(least[0]).ok());
    for times in suggested
        .into_iter()
        .chain(3..MOST_COPIES_TRIED)
        .filter(|times| times.saturating_mul(v.len()) <= LONGEST_WORD)
    {
        if !stays(times)? {
            return Ok(false);
        }
    }
    Err(Stopped::Inconclusive)
}
