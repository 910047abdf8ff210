//! Marks a proof by the pumping lemma. Arithmetic clears all the numbers that it can, and the least
//! of the others is then tried split by split.
//!
//! So a flaw is always found on an actual word, and "no flaw" is always proved for all numbers.

mod one_word;

use super::family::Family;
use super::validity::{Division, can_be_split, divisions};
use super::{Domain, Power, parameter};
use crate::Set;
use crate::arithmetic::{Formula, Polynomial, Solver, Var};
use crate::symbolic::Template;
use fa_automata::{Meter, Stopped, Symbol, Word};

/// For one power of one split, or for one of the first numbers.
const STEPS_FOR_AN_ATTEMPT: u64 = 20_000_000;
const NUMBERS_TRIED_FIRST: i64 = 5;
const MOST_NUMBERS_TRIED: usize = 40;
const LONGEST_WORD: usize = 100_000;
/// A condition that all primes from one of these on meet has infinitely many values.
const FIRST_PRIMES: [i64; 3] = [2, 100, 1_000_000];

/// Why the words are no proof. `number` is the pumping length for which they fail.
#[derive(Debug)]
pub enum PumpingFlaw {
    /// The set has words for only finitely many numbers.
    FewNumbers,
    /// The word is not in the language.
    NotMember { number: i64, word: Word },
    /// The word has fewer symbols than the number.
    TooShort { number: i64, word: Word },
    /// With these for `u`, `v` and `w`, every `u v^n w` is in the language.
    Pumpable { number: i64, parts: [Word; 3] },
}

/// What is wrong with the words of `family` as a proof that `set` is not regular. `symbols` are the
/// family's in the set.
pub fn pumping_flaw(
    set: &Set,
    family: &Set,
    symbols: &[Symbol],
    meter: &Meter,
) -> Result<Option<PumpingFlaw>, Stopped> {
    let solver = Solver::new(meter);
    let family = Family::of(family, &solver)?.ok_or(Stopped::Inconclusive)?;

    let renaming: Vec<Option<Word>> = symbols.iter().map(|&symbol| Some(vec![symbol])).collect();
    let (word, _) = family.word.mapped(&renaming);

    // A pumping length is at least 1.
    let allowed = Formula::and([family.allowed, parameter().exceeds(&0.into())]);

    let marker = Marker {
        set,
        word,
        allowed,
        solver,
    };
    marker.first_flaw()
}

struct Marker<'a> {
    set: &'a Set,
    /// The student's word, in terms of the parameter.
    word: Template,
    /// That there is a word for the parameter.
    allowed: Formula,
    solver: Solver<'a>,
}

/// What one power does for a split.
enum Pumped {
    /// It takes out all that the powers before it left.
    AllOut,
    /// It takes the word out of the set for the values that meet this.
    OutWhere(Formula),
}

impl Marker<'_> {
    fn first_flaw(&self) -> Result<Option<PumpingFlaw>, Stopped> {
        let solver = &self.solver;

        // Most wrong proofs go wrong at once. No number up to `cleared` has a flaw.
        let mut cleared = 0;
        while cleared < NUMBERS_TRIED_FIRST {
            let attempt = || self.flaw_for(cleared + 1);
            let flaw = match solver.meter.within(STEPS_FOR_AN_ATTEMPT, attempt) {
                Ok(Some(flaw)) => flaw,
                // Arithmetic may yet clear this number.
                Ok(None) | Err(Stopped::Inconclusive) => break,
                Err(stopped) => return Err(stopped),
            };
            if flaw.is_some() {
                return Ok(flaw);
            }
            cleared += 1;
        }

        // Then only the numbers that arithmetic leaves in doubt are tried, from the least.
        let doubt = self.doubt()?;
        for _ in 0..MOST_NUMBERS_TRIED {
            let doubt = Formula::and([parameter().exceeds(&cleared.into()), doubt.clone()]);
            if !solver.may_hold(&doubt)? {
                let has_few_numbers = !self.is_unbounded()?;
                return Ok(has_few_numbers.then_some(PumpingFlaw::FewNumbers));
            }

            let number = self.least(&doubt, parameter())?;
            if let Some(flaw) = self.flaw_for(number)? {
                return Ok(Some(flaw));
            }
            cleared = number;
        }
        Err(Stopped::Inconclusive)
    }

    /// What is wrong with the word for one number, if there is such a word.
    fn flaw_for(&self, number: i64) -> Result<Option<PumpingFlaw>, Stopped> {
        let is_allowed = self.allowed.substituted(Var::PARAMETER, &number.into());
        if !self.solver.may_hold(&is_allowed)? {
            return Ok(None);
        }

        let word = self.word.spelt(&[(Var::PARAMETER, number)], LONGEST_WORD);
        let word = word.ok_or(Stopped::Inconclusive)?;
        let flaw = one_word::flaw(number, word, self.set, &self.solver)?;

        // A word that may not be one of the student's cannot count against the proof.
        if flaw.is_some() && !self.solver.proves(&Formula::TRUE, &is_allowed)? {
            return Err(Stopped::Inconclusive);
        }
        Ok(flaw)
    }

    /// A formula that every number with a flaw meets: the lemma does not apply to its word, or some
    /// split of that is not refuted.
    fn doubt(&self) -> Result<Formula, Stopped> {
        let applies = can_be_split(&self.word, self.set, &self.solver)?;
        let mut doubts = vec![Formula::and([self.allowed.clone(), applies.negated()])];

        for division in divisions(&self.word, &self.allowed, &self.solver)? {
            doubts.push(self.unrefuted(division)?);
        }
        Ok(Formula::or(doubts))
    }

    /// The values for which none of the usual powers is proved to take the split out of the set.
    fn unrefuted(&self, Division { parts, guard }: Division) -> Result<Formula, Stopped> {
        let length = Template::joined(&parts).length();
        let powers = [
            Power::Times(2.into()),
            Power::Times(0.into()),
            Power::Times(3.into()),
            Power::Times(&parameter() + 1),
            Power::Times(&length + 2),
            Power::AddingFactorial,
        ];

        let mut stays = vec![guard];
        for power in powers {
            let attempt = || self.pumped(&parts, &power, &stays);
            let is_constant = matches!(&power, Power::Times(times) if times.value().is_some());

            match self.solver.meter.within(STEPS_FOR_AN_ATTEMPT, attempt)? {
                Some(Pumped::AllOut) => return Ok(Formula::FALSE),
                Some(Pumped::OutWhere(escapes)) if is_constant => stays.push(escapes.negated()),
                // A power that depends on the number would slow the later ones down, and seldom
                // helps them.
                Some(Pumped::OutWhere(_)) => {}
                // It took too long.
                None => {}
            }
        }
        Ok(Formula::and(stays))
    }

    /// Tries a power, for the values that meet all of `stays`.
    fn pumped(
        &self,
        parts: &[Template; 3],
        power: &Power,
        stays: &[Formula],
    ) -> Result<Pumped, Stopped> {
        let escapes = power.escapes(parts, self.set, &self.solver)?;
        let left = Formula::and(stays.iter().cloned());

        if self.solver.proves(&left, &escapes)? {
            return Ok(Pumped::AllOut);
        }
        Ok(Pumped::OutWhere(escapes))
    }

    /// Whether there are words for infinitely many numbers. Either answer is proved.
    fn is_unbounded(&self) -> Result<bool, Stopped> {
        let solver = &self.solver;
        let bound = Polynomial::from(solver.fresh());
        let later = solver.fresh();

        // There are if every bound has such a number above it.
        let is_later = Formula::and([
            Polynomial::from(later).exceeds(&bound),
            self.allowed.substituted(Var::PARAMETER, &later.into()),
        ]);
        let has_later = solver.exists(later, is_later)?;
        if solver.proves(&Formula::TRUE, &has_later)? {
            return Ok(true);
        }

        // Arithmetic does not know that the primes go on for ever.
        for least in FIRST_PRIMES {
            let primes = Domain {
                least,
                has_only_primes: true,
            };
            if solver.proves(&primes.has(&parameter()), &self.allowed)? {
                return Ok(true);
            }
        }

        // The least bound that may have none above it is only a guess, until it is proved.
        let last = self.least(&has_later.negated(), bound)?;
        let is_within = Polynomial::from(last).at_least(&parameter());
        if solver.proves(&self.allowed, &is_within)? {
            return Ok(false);
        }
        Err(Stopped::Inconclusive)
    }

    /// The least value that the term may have where the formula holds.
    fn least(&self, formula: &Formula, term: Polynomial) -> Result<i64, Stopped> {
        let values = self.solver.least(formula, &[term])?;
        Ok(values.ok_or(Stopped::Inconclusive)?[0])
    }
}
