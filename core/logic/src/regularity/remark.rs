//! What a reader needs beside the certificate, where the word that is out is one block of an unusual length.

use super::{Case, Domain, Fooling, Pumping};
use crate::arithmetic::{Formula, Polynomial, Solver, Var};
use crate::symbolic::Piece;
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
        let (original, pumped) = (
            self.word.folded(),
            power.applied(parts).unwrap_or_default().folded(),
        );
        let (number, copies) = (
            Polynomial::from(Var::PARAMETER),
            Polynomial::from(Var::PUMPED),
        );
        let (before, after): (Vec<&Polynomial>, Vec<&Polynomial>) =
            (original.exponents().collect(), pumped.exponents().collect());
        let (&[before], &[after], [Piece::Power(_, own)]) =
            (&before[..], &after[..], parts[1].pieces())
        else {
            return Ok(None);
        };
        if *own != copies {
            return Ok(None);
        }
        if domain.has_only_primes && *after == &number * &(&copies + 1) {
            return Ok(Some(Remark::Composite));
        }
        let next = before.substituted(Var::PARAMETER, &(&number + 1));
        let premise = Formula::and([
            domain.has(&number),
            copies.exceeds(&0.into()),
            number.at_least(&copies),
        ]);
        if !Solver::new(meter).proves(
            &premise,
            &Formula::and([after.exceeds(before), next.exceeds(after)]),
        )? {
            return Ok(None);
        }
        Ok(Some(Remark::Between([before.clone(), after.clone(), next])))
    }
}

impl Fooling {
    /// Where the word that is out is one block: the family's exponent for the larger value, the word's own, and the
    /// family's for one more. They ascend. The two values are [`Var::SKIPPED`] and [`Var::PUMPED`].
    pub fn gap(&self, domain: Domain, meter: &Meter) -> Result<Option<[Polynomial; 3]>, Stopped> {
        let (smaller, larger) = (
            Polynomial::from(Var::SKIPPED),
            Polynomial::from(Var::PUMPED),
        );
        let (family, outside) = (
            self.family.folded(),
            self.words(&smaller, &larger)[1].folded(),
        );
        let (general, own): (Vec<&Polynomial>, Vec<&Polynomial>) =
            (family.exponents().collect(), outside.exponents().collect());
        let (&[general], &[own]) = (&general[..], &own[..]) else {
            return Ok(None);
        };
        let [before, next] =
            [larger.clone(), &larger + 1].map(|value| general.substituted(Var::PARAMETER, &value));
        let premise = Formula::and([
            domain.has(&smaller),
            domain.has(&larger),
            larger.exceeds(&smaller),
        ]);
        let is_between = Solver::new(meter).proves(
            &premise,
            &Formula::and([own.exceeds(&before), next.exceeds(own)]),
        )?;
        Ok(is_between.then(|| [before, own.clone(), next]))
    }
}
