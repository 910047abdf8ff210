//! The search for a proof: shape by shape, and for each the simplest exponents first.

use super::candidates::{Plan, Shape};
use super::certificate::divisions;
use super::skeletons::{MOST_BLOCKS, Skeletons};
use super::{Argument, Case, Certificate, Domain, Kind, Power, Pumping};
use crate::Set;
use crate::arithmetic::{Polynomial, Solver, Var};
use crate::inquiry::Rounds;
use crate::symbolic::Template;
use fa_automata::{Dfa, Meter, Stopped};

const STEPS_FOR_A_SHAPE: u64 = 30_000_000;
const STEPS_FOR_A_CHECK: u64 = 10_000_000;
/// How long a clearer proof is looked for, or one of the kind that was asked for.
const STEPS_FOR_A_CLEARER_PROOF: u64 = 30_000_000;
const STEPS_FOR_A_KIND: u64 = 300_000_000;
const MOST_TUPLES: usize = 15_000;
/// A shape is left after this many candidates that pass the samples and not the checker.
const MOST_MISSES: usize = 4;

pub(crate) struct Search<'m> {
    set: Set,
    solver: Solver<'m>,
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

    pub(crate) fn is_spent(&self) -> bool {
        self.skeletons.is_spent()
    }

    /// Goes on for about `steps`, or until it has a valid proof: of the `wanted` kind, if there is one.
    pub(crate) fn run(
        &mut self,
        steps: u64,
        wanted: Option<Kind>,
    ) -> Result<Option<Certificate>, Stopped> {
        let meter = self.solver.meter;
        let until = meter.spent().saturating_add(steps);
        while meter.spent() < until && !self.is_spent() {
            if let Some(template) = self.skeletons.advance(meter)?
                && let Some(Some(certificate)) =
                    meter.within(STEPS_FOR_A_SHAPE, || self.on_shape(&template, wanted))?
            {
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
        let member = self
            .solver
            .simplified(&self.solver.member(&self.set, template)?)?;
        let shape = Shape::new(&self.set, template, vars, member, &self.solver);
        for plan in shape.plans()? {
            let (mut misses, mut of_complement) = (0, None);
            for tuple in tuples(plan.exponents.len(), vars.len()).take(MOST_TUPLES) {
                let exponents: Vec<&Polynomial> =
                    tuple.iter().map(|&index| &plan.exponents[index]).collect();
                let Some(argument) = self.guess(&shape, &exponents, &plan, wanted)? else {
                    continue;
                };
                // It is worth waiting for a proof that needs no detour.
                let is_detour = wanted.is_some()
                    && matches!(&argument, Argument::Pumping(pumping) if pumping.is_of_complement);
                if is_detour && of_complement.is_some() {
                    continue;
                }
                match self.completed(&argument, plan.domain)? {
                    Some(certificate) if is_detour => of_complement = Some(certificate),
                    Some(certificate) => return Ok(Some(certificate)),
                    None if misses + 1 == MOST_MISSES => break,
                    None => misses += 1,
                }
            }
            if of_complement.is_some() {
                return Ok(of_complement);
            }
        }
        Ok(None)
    }

    /// An argument that works on the samples. One by pumping has no cases yet.
    fn guess(
        &self,
        shape: &Shape,
        exponents: &[&Polynomial],
        plan: &Plan,
        wanted: Option<Kind>,
    ) -> Result<Option<Argument>, Stopped> {
        // Of the proofs with one block, those by pumping are the easier to check.
        let is_pumped_first = wanted.is_none() && exponents.len() == 1;
        if wanted != Some(Kind::Pumping)
            && !is_pumped_first
            && let Some(fooling) = shape.fooling(exponents, plan)?
        {
            return Ok(Some(Argument::Fooling(fooling)));
        }
        if wanted == Some(Kind::Fooling) {
            return Ok(None);
        }
        let pumping = |is_in: bool| Pumping {
            is_of_complement: !is_in,
            word: shape.word(exponents),
            cases: Vec::new(),
        };
        Ok(shape
            .resists_pumping(exponents, plan)?
            .map(pumping)
            .map(Argument::Pumping))
    }

    /// The argument as a valid proof for that domain, if it can be made one.
    fn completed(
        &self,
        argument: &Argument,
        domain: Domain,
    ) -> Result<Option<Certificate>, Stopped> {
        let meter = self.solver.meter;
        let work = || {
            let argument = match argument {
                Argument::Fooling(_) => argument.clone(),
                Argument::Pumping(pumping) => match self.cases(pumping, domain)? {
                    Some(cases) => Argument::Pumping(Pumping {
                        cases,
                        ..pumping.clone()
                    }),
                    None => return Ok(None),
                },
            };
            let certificate = Certificate { domain, argument };
            Ok(if certificate.is_valid(&self.set, meter)? {
                Some(certificate)
            } else {
                None
            })
        };
        Ok(meter.within(STEPS_FOR_A_CHECK, work)?.flatten())
    }

    fn cases(&self, pumping: &Pumping, domain: Domain) -> Result<Option<Vec<Case>>, Stopped> {
        let set = if pumping.is_of_complement {
            self.set.complement()
        } else {
            self.set.clone()
        };
        let number = Polynomial::from(Var::PARAMETER);
        let mut cases = Vec::new();
        'divisions: for division in divisions(&pumping.word, &domain.has(&number), &self.solver)? {
            for power in [2.into(), 0.into(), 3.into(), &number + 1].map(Power::Times) {
                if self.solver.proves(
                    &division.guard,
                    &power.escapes(&division.parts, &set, &self.solver)?,
                )? {
                    cases.push(Case {
                        parts: division.parts,
                        power,
                    });
                    continue 'divisions;
                }
            }
            return Ok(None);
        }
        Ok(Some(cases))
    }

    /// The same argument from as small a number as it holds for.
    fn with_least_domain(&self, mut best: Certificate) -> Result<Certificate, Stopped> {
        let mut low = match best.kind() {
            _ if best.domain.has_only_primes => 2,
            Kind::Pumping => 1,
            Kind::Fooling => 0,
        };
        while low < best.domain.least {
            // Most hold from the start.
            let least = if low <= 2 {
                low
            } else {
                (low + best.domain.least) / 2
            };
            match self.completed(
                &best.argument,
                Domain {
                    least,
                    ..best.domain
                },
            )? {
                Some(better) => best = better,
                None => low = least + 1,
            }
        }
        Ok(best)
    }
}

/// All lists of `length` numbers below `count`, by their sum.
fn tuples(count: usize, length: usize) -> impl Iterator<Item = Vec<usize>> {
    fn with_sum(count: usize, length: usize, sum: usize) -> Vec<Vec<usize>> {
        if length == 1 {
            return if sum < count {
                vec![vec![sum]]
            } else {
                Vec::new()
            };
        }
        let starting_with = |first: usize| {
            with_sum(count, length - 1, sum - first)
                .into_iter()
                .map(move |rest| [vec![first], rest].concat())
        };
        (0..count.min(sum + 1)).flat_map(starting_with).collect()
    }
    // Longer lists have too many with a large sum to make them all.
    let sums = if length <= 3 { count * length } else { 12 };
    (0..sums).flat_map(move |sum| with_sum(count, length, sum))
}

/// Lower is clearer.
fn obscurity(certificate: &Certificate) -> usize {
    match &certificate.argument {
        Argument::Fooling(_) => 3,
        Argument::Pumping(pumping) => {
            2 * pumping.cases.len() + 2 * usize::from(pumping.is_of_complement)
        }
    }
}

/// Given one proof, the clearest that is found, of the `wanted` kind if there is one.
pub fn clearest_proof(
    set: &Set,
    known: Certificate,
    wanted: Option<Kind>,
    meter: &Meter,
) -> Result<Option<Certificate>, Stopped> {
    let mut rounds = Rounds::new(set, meter)?;
    rounds.raise()?;
    let mut found = vec![known];
    for kind in [Kind::Pumping, Kind::Fooling] {
        if (found[0].kind() == kind && obscurity(&found[0]) <= 3)
            || wanted.is_some_and(|wanted| wanted != kind)
        {
            continue;
        }
        let steps = if wanted.is_some() && found[0].kind() != kind {
            STEPS_FOR_A_KIND
        } else {
            STEPS_FOR_A_CLEARER_PROOF
        };
        found.extend(Search::new(set, rounds.gap()?, meter).run(steps, Some(kind))?);
    }
    found.retain(|certificate| wanted.is_none_or(|wanted| certificate.kind() == wanted));
    Ok(found.into_iter().min_by_key(obscurity))
}
