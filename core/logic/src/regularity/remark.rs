//! What a reader needs beside the certificate, where the word that is out is one block of an
//! unusual length.
//!
//! That `0^{p²+j}` is not in `{ 0^{n²} }` is not plain to see. The remark is that `p² + j` lies
//! between `p²` and `(p+1)²`.

use super::{Case, Domain, Fooling, Pumping, for_the_next, parameter};
use crate::arithmetic::{Formula, Polynomial, Solver, Var};
use crate::symbolic::{Piece, Template};
use fa_automata::{Meter, Stopped};

/// A fact about the exponent of the pumped word. It is proved for all numbers, as the rest is.
pub enum Remark {
    /// It is `p(j+1)`, for a prime `p`.
    Composite,
    /// The exponent for `p`, the pumped one, and that for `p + 1`. They ascend.
    Between([Polynomial; 3]),
}

impl Pumping {
    pub fn remark(
        &self,
        Case { parts, power }: &Case,
        domain: Domain,
        meter: &Meter,
    ) -> Result<Option<Remark>, Stopped> {
        let number = parameter();
        let copies = Polynomial::from(Var::PUMPED);

        // Both remarks are about one block, of which `v` is `j` copies.
        let Some(original) = only_exponent(&self.word) else {
            return Ok(None);
        };
        let Some(pumped) = power.applied(parts).as_ref().and_then(only_exponent) else {
            return Ok(None);
        };
        let [_, v, _] = parts;
        if !matches!(v.pieces(), [Piece::Power(_, exponent)] if *exponent == copies) {
            return Ok(None);
        }

        if domain.has_only_primes && pumped == &number * &(&copies + 1) {
            return Ok(Some(Remark::Composite));
        }

        // `1 ≤ j ≤ p`, since `v` is not empty and `|uv| ≤ p`.
        let premise = Formula::and([
            domain.has(&number),
            copies.exceeds(&0.into()),
            number.at_least(&copies),
        ]);
        let next = for_the_next(&original);
        let exponents = [original, pumped, next];

        let is_between = are_proved_to_ascend(&exponents, &premise, meter)?;
        Ok(is_between.then_some(Remark::Between(exponents)))
    }
}

impl Fooling {
    /// Where the word that is out is one block: the family's exponent for the larger value, the
    /// word's own, and the family's for one more. They ascend. The two values are [`Var::SKIPPED`]
    /// and [`Var::PUMPED`].
    pub fn gap(&self, domain: Domain, meter: &Meter) -> Result<Option<[Polynomial; 3]>, Stopped> {
        let smaller = Polynomial::from(Var::SKIPPED);
        let larger = Polynomial::from(Var::PUMPED);

        let [_, outside] = self.words(&smaller, &larger);
        let Some(of_family) = only_exponent(&self.family) else {
            return Ok(None);
        };
        let Some(of_outside) = only_exponent(&outside) else {
            return Ok(None);
        };

        let premise = Formula::and([
            domain.has(&smaller),
            domain.has(&larger),
            larger.exceeds(&smaller),
        ]);
        let exponents = [
            of_family.substituted(Var::PARAMETER, &larger),
            of_outside,
            of_family.substituted(Var::PARAMETER, &(&larger + 1)),
        ];

        let is_between = are_proved_to_ascend(&exponents, &premise, meter)?;
        Ok(is_between.then_some(exponents))
    }
}

/// `None` unless the word, once folded, has just one block.
fn only_exponent(word: &Template) -> Option<Polynomial> {
    let folded = word.folded();
    let mut exponents = folded.exponents();
    let first = exponents.next()?;
    exponents.next().is_none().then(|| first.clone())
}

fn are_proved_to_ascend(
    [low, middle, high]: &[Polynomial; 3],
    premise: &Formula,
    meter: &Meter,
) -> Result<bool, Stopped> {
    let ascend = Formula::and([middle.exceeds(low), high.exceeds(middle)]);
    Solver::new(meter).proves(premise, &ascend)
}
