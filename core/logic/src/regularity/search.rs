//! The search for a proof: shape by shape, and for each the simplest exponents first.
//!
//! Trying an argument on a few numbers is cheap, and proving it is not. So only one that works on
//! the samples is made a certificate and checked.

use super::candidates::{Shape, Side};
use super::plans::{Plan, plans};
use super::skeletons::{MOST_BLOCKS, Skeletons};
use super::validity::{Division, divisions};
use super::{Argument, Case, Certificate, Domain, Kind, Power, Pumping, parameter};
use crate::Set;
use crate::arithmetic::{Polynomial, Solver, Var};
use crate::symbolic::Template;
use fa_automata::{Dfa, Meter, Stopped};

const STEPS_FOR_A_SHAPE: u64 = 30_000_000;
const STEPS_FOR_A_CHECK: u64 = 10_000_000;
/// How many choices of exponents are tried for one plan.
const MOST_TUPLES: usize = 15_000;
/// A plan is left after this many candidates that pass the samples and not the check.
const MOST_MISSES: usize = 4;

/// A search that can be paused, and goes on with the next shape.
pub(crate) struct Search<'m> {
    set: Set,
    solver: Solver<'m>,
    /// The exponent of each block of a shape.
    vars: [Var; MOST_BLOCKS],
    skeletons: Skeletons,
}

impl<'m> Search<'m> {
    /// `gap` has the words that some bounds of the set leave open.
    pub(crate) fn new(set: &Set, gap: Dfa, meter: &'m Meter) -> Search<'m> {
        let solver = Solver::new(meter);
        let vars = std::array::from_fn(|_| solver.fresh());
        Search {
            set: set.clone(),
            solver,
            vars,
            skeletons: Skeletons::new(gap, set.width(), vars),
        }
    }

    /// Whether no shape is left to try.
    pub(crate) fn is_spent(&self) -> bool {
        self.skeletons.is_spent()
    }

    /// Goes on for about `steps`, or until it has a valid proof: of the `wanted` kind, if there is
    /// one.
    pub(crate) fn run(
        &mut self,
        steps: u64,
        wanted: Option<Kind>,
    ) -> Result<Option<Certificate>, Stopped> {
        let meter = self.solver.meter;
        let until = meter.spent().saturating_add(steps);

        while meter.spent() < until && !self.is_spent() {
            let Some(template) = self.skeletons.advance(meter)? else {
                continue;
            };

            // A shape that takes too long counts as one with no proof.
            let found = meter.within(STEPS_FOR_A_SHAPE, || self.on_shape(&template, wanted))?;
            if let Some(certificate) = found.flatten() {
                return self.with_least_domain(certificate).map(Some);
            }
        }
        Ok(None)
    }

    fn on_shape(
        &self,
        template: &Template,
        wanted: Option<Kind>,
    ) -> Result<Option<Certificate>, Stopped> {
        let vars = &self.vars[..template.exponents().count()];
        let member = self.solver.member(&self.set, template)?;
        let member = self.solver.simplified(&member)?;

        let shape = Shape::new(&self.set, template, vars, &member, self.solver.meter);
        for plan in plans(&member, vars, &self.solver)? {
            if let Some(certificate) = self.on_plan(&shape, &plan, wanted)? {
                return Ok(Some(certificate));
            }
        }
        Ok(None)
    }

    /// Gives each block of the shape one of the plan's exponents, in every way.
    fn on_plan(
        &self,
        shape: &Shape,
        plan: &Plan,
        wanted: Option<Kind>,
    ) -> Result<Option<Certificate>, Stopped> {
        let mut misses = 0;
        let mut by_detour = None;

        for tuple in tuples(plan.exponents.len(), shape.block_count()).take(MOST_TUPLES) {
            let exponents: Vec<&Polynomial> =
                tuple.iter().map(|&index| &plan.exponents[index]).collect();
            let Some(argument) = guess(shape, &exponents, plan, wanted)? else {
                continue;
            };

            // It is worth waiting for a proof that needs no detour through the complement.
            let is_detour = wanted.is_some() && is_of_complement(&argument);
            if is_detour && by_detour.is_some() {
                continue;
            }

            match self.completed(&argument, plan.domain)? {
                Some(certificate) if is_detour => by_detour = Some(certificate),
                Some(certificate) => return Ok(Some(certificate)),
                None => misses += 1,
            }
            if misses == MOST_MISSES {
                break;
            }
        }
        Ok(by_detour)
    }

    /// The argument as a valid proof for that domain, if it can be made one in time.
    fn completed(
        &self,
        argument: &Argument,
        domain: Domain,
    ) -> Result<Option<Certificate>, Stopped> {
        let meter = self.solver.meter;
        let completed = meter.within(STEPS_FOR_A_CHECK, || {
            let mut argument = argument.clone();
            if let Argument::Pumping(pumping) = &mut argument {
                let Some(cases) = self.cases(pumping, domain)? else {
                    return Ok(None);
                };
                pumping.cases = cases;
            }

            let certificate = Certificate { domain, argument };
            let is_valid = certificate.is_valid(&self.set, meter)?;
            Ok(is_valid.then_some(certificate))
        })?;
        Ok(completed.flatten())
    }

    /// A case for each split of the word. `None` if no power is found for one of them.
    fn cases(&self, pumping: &Pumping, domain: Domain) -> Result<Option<Vec<Case>>, Stopped> {
        let set = pumping.language(&self.set);
        let allowed = domain.has(&parameter());

        let mut cases = Vec::new();
        for division in divisions(&pumping.word, &allowed, &self.solver)? {
            let Some(power) = self.escaping_power(&division, &set)? else {
                return Ok(None);
            };
            let parts = division.parts;
            cases.push(Case { parts, power });
        }
        Ok(Some(cases))
    }

    /// The first of the usual powers that is proved to take the split out of the set.
    fn escaping_power(&self, division: &Division, set: &Set) -> Result<Option<Power>, Stopped> {
        for times in [2.into(), 0.into(), 3.into(), &parameter() + 1] {
            let power = Power::Times(times);
            let escapes = power.escapes(&division.parts, set, &self.solver)?;
            if self.solver.proves(&division.guard, &escapes)? {
                return Ok(Some(power));
            }
        }
        Ok(None)
    }

    /// The same argument from as small a number as it holds for.
    fn with_least_domain(&self, mut best: Certificate) -> Result<Certificate, Stopped> {
        let mut low = match (best.domain.has_only_primes, best.kind()) {
            (true, _) => 2,
            (false, Kind::Pumping) => 1,
            (false, Kind::Fooling) => 0,
        };

        while low < best.domain.least {
            // Most hold from the start, so the first few are tried in turn. Then it bisects.
            let least = if low <= 2 {
                low
            } else {
                (low + best.domain.least) / 2
            };

            let domain = Domain {
                least,
                ..best.domain
            };
            match self.completed(&best.argument, domain)? {
                Some(better) => best = better,
                None => low = least + 1,
            }
        }
        Ok(best)
    }
}

/// An argument that works on the samples. One by pumping has no cases yet.
fn guess(
    shape: &Shape,
    exponents: &[&Polynomial],
    plan: &Plan,
    wanted: Option<Kind>,
) -> Result<Option<Argument>, Stopped> {
    let tries_fooling = match wanted {
        Some(Kind::Fooling) => true,
        Some(Kind::Pumping) => false,
        // Of the proofs with one block, those by pumping are the easier to check.
        None => exponents.len() != 1,
    };
    if tries_fooling && let Some(fooling) = shape.fooling(exponents, plan)? {
        return Ok(Some(Argument::Fooling(fooling)));
    }
    if wanted == Some(Kind::Fooling) {
        return Ok(None);
    }

    let Some(side) = shape.resists_pumping(exponents, plan)? else {
        return Ok(None);
    };
    Ok(Some(Argument::Pumping(Pumping {
        is_of_complement: side == Side::Outside,
        word: shape.word(exponents),
        cases: Vec::new(),
    })))
}

fn is_of_complement(argument: &Argument) -> bool {
    matches!(argument, Argument::Pumping(pumping) if pumping.is_of_complement)
}

/// Lists of `length` numbers below `count`, by their sum.
fn tuples(count: usize, length: usize) -> impl Iterator<Item = Vec<usize>> {
    // Longer lists have too many with a large sum to make them all.
    let sums = if length <= 3 { count * length } else { 12 };
    (0..sums).flat_map(move |sum| tuples_with_sum(count, length, sum))
}

fn tuples_with_sum(count: usize, length: usize, sum: usize) -> Vec<Vec<usize>> {
    let mut tuples = Vec::new();
    if length == 1 {
        if sum < count {
            tuples.push(vec![sum]);
        }
        return tuples;
    }

    for first in 0..count.min(sum + 1) {
        for mut tuple in tuples_with_sum(count, length - 1, sum - first) {
            tuple.insert(0, first);
            tuples.push(tuple);
        }
    }
    tuples
}
