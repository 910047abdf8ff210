//! Exponents for a shape, read off the formula that says which of its words are in the language, and tried on a few
//! numbers.

use super::{Domain, Fooling, Which};
use crate::arithmetic::{Factor, Formula, Function, Polynomial, Solver, Test, Var};
use crate::symbolic::{Piece, Template};
use crate::{Set, Truth};
use fa_automata::Stopped;
use num_integer::Integer;

const LONGEST_TRIED: usize = 6000;
const LARGEST_HINT: i64 = 1 << 20;
const LARGEST_STRIDE: i64 = 60;
const MOST_HINTS: usize = 8;

pub(super) struct Shape<'a> {
    set: &'a Set,
    template: &'a Template,
    vars: &'a [Var],
    member: Formula,
    steps: usize,
    solver: &'a Solver<'a>,
}

/// What a shape's exponents are tried with.
pub(super) struct Plan {
    /// The simplest first.
    pub(super) exponents: Vec<Polynomial>,
    /// Its least value is one from which on all should be well.
    pub(super) domain: Domain,
    /// Pairs of values, the smaller first.
    pairs: Vec<(i64, i64)>,
}

fn parameter() -> Polynomial {
    Var::PARAMETER.into()
}

fn distinct<T: PartialEq>(all: impl IntoIterator<Item = T>) -> Vec<T> {
    let mut kept = Vec::new();
    for item in all {
        if !kept.contains(&item) {
            kept.push(item);
        }
    }
    kept
}

impl<'a> Shape<'a> {
    pub(super) fn new(
        set: &'a Set,
        template: &'a Template,
        vars: &'a [Var],
        member: Formula,
        solver: &'a Solver,
    ) -> Shape<'a> {
        Shape {
            set,
            template,
            vars,
            steps: member.steps() / 10,
            member,
            solver,
        }
    }

    pub(super) fn plans(&self) -> Result<Vec<Plan>, Stopped> {
        if self.member.atoms().all(|atom| atom.term.is_linear()) {
            return Ok(self
                .where_the_first_matters()?
                .map(|(member, large)| linear_plan(&member, large))
                .into_iter()
                .collect());
        }
        let mut exponents = vec![parameter()];
        exponents.extend(
            distinct(self.member.atoms().filter_map(|atom| curve(&atom.term)))
                .into_iter()
                .take(MOST_HINTS),
        );
        exponents.extend(
            exponents
                .clone()
                .iter()
                .map(|exponent| exponent + 1)
                .chain([&parameter() * 2]),
        );
        let exponents = distinct(exponents);
        let pairs = vec![(3, 4), (3, 5), (4, 5), (3, 7), (5, 6)];
        let mut plans = vec![Plan {
            exponents: exponents.clone(),
            domain: Domain {
                least: 8,
                has_only_primes: false,
            },
            pairs,
        }];
        let is_of_factors = |(factor, _): &(Factor, i64)| matches!(factor, Factor::Apply(function) if matches!(**function, Function::IsPrime(_) | Function::Gcd(..)));
        if self
            .member
            .atoms()
            .any(|atom| atom.term.summands().iter().any(is_of_factors))
        {
            let pairs = vec![(3, 5), (5, 7), (3, 7), (7, 11)];
            plans.push(Plan {
                exponents,
                domain: Domain {
                    least: 8,
                    has_only_primes: true,
                },
                pairs,
            });
        }
        Ok(plans)
    }

    /// The formula for large exponents, and what is large. `None` if the first then counts only by its remainder.
    fn where_the_first_matters(&self) -> Result<Option<(Formula, i64)>, Stopped> {
        let period = self.member.period();
        let largest = self
            .member
            .atoms()
            .map(|atom| atom.term.constant().abs().min(LARGEST_HINT))
            .fold(0, i64::max);
        let (large, first) = (50 + 8 * largest, self.vars[0]);
        let are_large = Formula::and(
            self.vars
                .iter()
                .map(|&var| Polynomial::from(var).at_least(&large.into())),
        );
        let member = self.solver.simplified_where(&are_large, &self.member)?;
        let changes = member
            .substituted(first, &(&period + &Polynomial::from(first)))
            .differs_from(member.clone());
        Ok(
            if self.solver.may_hold(&Formula::and([are_large, changes]))? {
                Some((member, large))
            } else {
                None
            },
        )
    }

    /// Whether the word is in the language, where the first exponent is `first` and the others are those for `number`.
    fn has(
        &self,
        exponents: &[&Polynomial],
        first: Option<i64>,
        number: i64,
    ) -> Result<Truth, Stopped> {
        self.solver.meter.spend(40 + self.steps)?;
        let mut values = Vec::with_capacity(exponents.len());
        for (index, (&var, exponent)) in self.vars.iter().zip(exponents).enumerate() {
            match if index == 0 {
                first
            } else {
                at(exponent, number)
            } {
                Some(value @ 0..) => values.push((var, value)),
                _ => return Ok(Truth::Unknown),
            }
        }
        match self.member.evaluate(&values) {
            Truth::Unknown if let Some(word) = self.template.spelt(&values, LONGEST_TRIED) => {
                self.set.contains(&word, 2, self.solver.meter)
            }
            truth => Ok(truth),
        }
    }

    /// A sample is a value, and another first exponent. If the words for the values are all in the language or all
    /// out, and each changed word is the opposite, gives whether they are in.
    fn flips(
        &self,
        exponents: &[&Polynomial],
        samples: impl Iterator<Item = (i64, Option<i64>)>,
    ) -> Result<Option<bool>, Stopped> {
        let mut expected = None;
        for (number, changed) in samples {
            let truth = self.has(exponents, at(exponents[0], number), number)?;
            if truth == Truth::Unknown
                || truth != *expected.get_or_insert(truth)
                || self.has(exponents, changed, number)? != !truth
            {
                return Ok(None);
            }
        }
        Ok(expected.map(|truth| truth == Truth::True))
    }

    pub(super) fn word(&self, exponents: &[&Polynomial]) -> Template {
        self.vars
            .iter()
            .zip(exponents)
            .fold(self.template.clone(), |word, (&var, exponent)| {
                word.substituted(var, exponent)
            })
    }

    /// A fooling set that works on the samples. Its words end with the first block.
    pub(super) fn fooling(
        &self,
        exponents: &[&Polynomial],
        plan: &Plan,
    ) -> Result<Option<Fooling>, Stopped> {
        let word = || {
            let word = self.word(exponents);
            let end = word
                .pieces()
                .iter()
                .position(|piece| matches!(piece, Piece::Power(..)))
                .map_or(0, |index| index + 1);
            (
                Template::of(&word.pieces()[..end]),
                Template::of(&word.pieces()[end..]),
            )
        };
        let by_smaller = plan
            .pairs
            .iter()
            .map(|&(small, large)| (small, at(exponents[0], large)));
        if let Some(is_in) = self.flips(exponents, by_smaller)? {
            let ((family, suffix), member) =
                (word(), if is_in { Which::Smaller } else { Which::Larger });
            return Ok(Some(Fooling {
                family,
                suffix,
                suffix_of: Which::Smaller,
                member,
            }));
        }
        let by_larger = plan
            .pairs
            .iter()
            .map(|&(small, large)| (large, at(exponents[0], small)));
        if let Some(is_in) = self.flips(exponents, by_larger)? {
            let ((family, suffix), member) =
                (word(), if is_in { Which::Larger } else { Which::Smaller });
            return Ok(Some(Fooling {
                family,
                suffix,
                suffix_of: Which::Larger,
                member,
            }));
        }
        if exponents[0].is_linear() {
            return Ok(None);
        }
        // Where the exponents draw apart, the step to the next is too short for any later one.
        let step = &exponents[0].substituted(Var::PARAMETER, &(&parameter() + 1)) - exponents[0];
        let stepped = |&(small, large): &(i64, i64)| {
            (
                small + 1,
                at(exponents[0], large)
                    .zip(at(&step, small))
                    .map(|(own, more)| own + more),
            )
        };
        let Some(is_in) = self.flips(exponents, plan.pairs.iter().map(stepped))? else {
            return Ok(None);
        };
        let (family, rest) = word();
        let Some(Piece::Power(base, _)) = family.pieces().last() else {
            return Ok(None);
        };
        let suffix = Template::power(base, &step).then(
            rest.substituted(Var::PARAMETER, &(&parameter() + 1))
                .pieces(),
        );
        Ok(Some(Fooling {
            family,
            suffix,
            suffix_of: Which::Smaller,
            member: if is_in { Which::Smaller } else { Which::Larger },
        }))
    }

    /// Whether the word is in the language, if some power of each start of its first block changes that on the samples.
    pub(super) fn resists_pumping(
        &self,
        exponents: &[&Polynomial],
        plan: &Plan,
    ) -> Result<Option<bool>, Stopped> {
        let numbers = distinct(plan.pairs.iter().map(|&(small, _)| small).take(2));
        for added in [|_| 1, |_| -1, |_| 2, |number| number] as [fn(i64) -> i64; 4] {
            let pumped = |number: i64, copies: i64| {
                at(exponents[0], number)?.checked_add(copies.checked_mul(added(number))?)
            };
            let samples = numbers.iter().flat_map(|&number| {
                [1, 2, 3, number / 2].map(|copies| (number, pumped(number, copies)))
            });
            if let Some(is_in) = self.flips(exponents, samples)? {
                return Ok(Some(is_in));
            }
        }
        Ok(None)
    }
}

/// Multiples of the number, and constants to add, such as the formula has.
fn linear_plan(member: &Formula, large: i64) -> Plan {
    let (mut factors, mut offsets, mut stride) = (vec![1, 2, 3], vec![0, 1, 2], 1);
    for atom in member.atoms() {
        match atom.test {
            Test::Multiple(modulus) | Test::NotMultiple(modulus) => {
                if modulus <= LARGEST_STRIDE && stride.lcm(&modulus) <= LARGEST_STRIDE {
                    stride = stride.lcm(&modulus);
                }
            }
            Test::Natural | Test::Zero | Test::NotZero => {
                let sizes = atom
                    .term
                    .summands()
                    .iter()
                    .map(|(_, coefficient)| coefficient.abs());
                factors.extend(
                    sizes
                        .clone()
                        .chain([sizes.fold(0, i64::saturating_add) - 1]),
                );
                offsets.extend([0, 1, -1].map(|shift| atom.term.constant().abs() + shift));
            }
        }
    }
    let hints = |mut numbers: Vec<i64>, least: i64| {
        numbers.retain(|number| (least..=LARGEST_HINT).contains(number));
        numbers.sort_unstable();
        numbers.dedup();
        numbers
    };
    let factors = distinct(
        hints(factors, 1)
            .into_iter()
            .take(MOST_HINTS)
            .flat_map(|factor| [factor, factor * stride]),
    );
    let widest = factors
        .iter()
        .copied()
        .fold(0, i64::max)
        .min(LARGEST_STRIDE);
    let offsets = distinct(
        hints(offsets, 0)
            .into_iter()
            .take(2 * MOST_HINTS)
            .chain(0..2 * widest),
    );
    let mut ranks: Vec<(usize, usize)> = (0..factors.len())
        .flat_map(|k| (0..offsets.len()).map(move |c| (k, c)))
        .collect();
    ranks.sort_by_key(|&(k, c)| 2 * k + c);
    let exponents = ranks
        .into_iter()
        .map(|(k, c)| &(&parameter() * factors[k]) + offsets[c])
        .collect();
    let mut pairs: Vec<(i64, i64)> = (1..=6).map(|gap| (large, large + gap)).collect();
    pairs.extend([
        (large + 1, large + 2),
        (large + 2, 2 * large),
        (large, 2 * large),
        (large, 7 * large + 1),
    ]);
    Plan {
        exponents,
        domain: Domain {
            least: large,
            has_only_primes: false,
        },
        pairs,
    }
}

fn at(exponent: &Polynomial, number: i64) -> Option<i64> {
    exponent.evaluate(&[(Var::PARAMETER, number)])
}

/// For a test such as `a = j² + j`, the side with the function, in terms of the parameter.
fn curve(term: &Polynomial) -> Option<Polynomial> {
    let grows = |factor: &Factor| matches!(factor, Factor::Apply(function) if matches!(**function, Function::Product(_) | Function::Power(..) | Function::Repunit(..) | Function::Factorial(_)));
    let (_, leading) = term.summands().iter().rfind(|(factor, _)| grows(factor))?;
    let inside: Vec<Var> = term
        .summands()
        .iter()
        .filter(|(factor, _)| grows(factor))
        .flat_map(|(factor, _)| factor.vars())
        .collect();
    let (mut side, mut divisor) = (Polynomial::from(term.constant()), 1);
    for (factor, coefficient) in term.summands() {
        if factor.has_var(&|var| inside.contains(&var)) {
            side = &side + &(&Polynomial::from(factor.clone()) * *coefficient);
        } else {
            divisor = coefficient.abs();
        }
    }
    // A multiple of the divisor for the parameter is likely to make the side one too.
    let side = inside.iter().fold(&side * leading.signum(), |side, &var| {
        side.substituted(var, &(&parameter() * divisor))
    });
    side.exact_quotient(divisor)
        .filter(|side| side.value().is_none())
}
