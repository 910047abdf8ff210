//! Chooses the registers for a test on numbers, and how much each must remember.
//!
//! `#a(w) - #b(w) = 0` gets one register for the difference, which keeps its size up to a
//! threshold. `|w| mod 3 = 1` gets one that keeps only a residue, and so is exact.
//!
//! A poor choice makes the test unknown more often, but never wrong.

use super::numbers::constant_size;
use super::registers::{Probe, Register};
use crate::estimate::Estimate;
use crate::formula::Arithmetic;
use crate::normal::{Atom, Expr, Linear, Summand};
use fa_base::deep;
use num_bigint::BigInt;
use num_integer::Integer;
use num_traits::{Signed, ToPrimitive};

const LARGEST_MODULUS: i64 = 1 << 24;
/// A register is exact up to the constant that it is compared with, if that is no larger than this.
const LARGEST_CONSTANT: i64 = 1 << 12;

/// The registers of one test, and its numbers in terms of them.
pub(super) struct Plan {
    pub(super) registers: Vec<Register>,
    pub(super) number: Node,
    /// It is not looked at unless the test has one.
    pub(super) divisor: Node,
}

impl Plan {
    pub(super) fn new(atom: &Atom, letters: usize, level: u32) -> Plan {
        let mut planner = Planner {
            letters,
            registers: Vec::new(),
        };

        let need = atom.divisor().map_or(Need::SIZE, Need::residue);
        let number = planner.sum(&atom.number, need);
        let divisor = match atom.divisor() {
            Some(divisor) => planner.sum(divisor, Need::SIZE),
            None => Node::Known(Estimate::anything()),
        };

        let mut registers = planner.registers;
        share_level(&mut registers, level);
        Plan {
            registers,
            number,
            divisor,
        }
    }
}

/// Raises each threshold, which so far is only the constant of its sum, by what the level allows.
fn share_level(registers: &mut [Register], level: u32) {
    let has_size = |register: &&Register| register.threshold.is_some();
    let count = registers.iter().filter(has_size).count().max(1);

    // The states of the registers multiply, so they share the level. For the same reason, each
    // further one divides the largest constant by 8.
    let allowance = 1i64 << level.div_ceil(count as u32);
    let largest_constant = LARGEST_CONSTANT >> (3 * (count - 1)).min(12);

    for register in registers {
        if let Some(threshold) = &mut register.threshold {
            *threshold = largest_constant.min(*threshold) + allowance;
        }
    }
}

/// A number in terms of registers.
pub(super) enum Node {
    Known(Estimate),
    Register(usize),
    Sum {
        /// Each node with its coefficient.
        terms: Vec<(BigInt, Node)>,
        denominator: BigInt,
    },
    Abs(Box<Node>),
    Factorial(Box<Node>),
    Binary(Arithmetic, Box<Node>, Box<Node>),
}

impl Node {
    /// What is known of it, where that much is known of each register.
    pub(super) fn estimate(&self, registers: &[Estimate]) -> Estimate {
        deep(|| match self {
            Node::Known(known) => known.clone(),
            Node::Register(index) => registers[*index].clone(),
            Node::Sum { terms, denominator } => {
                let mut sum = Estimate::exact(0);
                for (coefficient, node) in terms {
                    let coefficient = Estimate::exact(coefficient.clone());
                    sum = sum.plus(&node.estimate(registers).times(&coefficient));
                }
                sum.divided_by(denominator)
            }
            Node::Abs(inner) => inner.estimate(registers).abs(),
            Node::Factorial(inner) => inner.estimate(registers).factorial(),
            Node::Binary(operation, left, right) => {
                let left = left.estimate(registers);
                let right = right.estimate(registers);
                left.combine(*operation, &right)
            }
        })
    }
}

/// What must be known of a number for the test around it.
#[derive(Clone, Copy)]
struct Need {
    /// Whether it matters how large it is.
    size: bool,
    /// Its residue by this matters. By 1, that says nothing.
    modulus: i64,
}

impl Need {
    const SIZE: Need = Need {
        size: true,
        modulus: 1,
    };

    /// For a number that is divided by `divisor`.
    fn residue(divisor: &Expr) -> Need {
        match constant_size(divisor).and_then(|size| size.to_i64()) {
            Some(modulus @ 1..=LARGEST_MODULUS) => Need {
                size: false,
                modulus,
            },
            _ => Need::SIZE,
        }
    }

    fn with_size(self) -> Need {
        Need { size: true, ..self }
    }

    /// For the numerator of a fraction. To know `n / d` modulo `m`, one must know `n` modulo `d·m`.
    fn of_numerator(self, denominator: &BigInt) -> Need {
        if self.modulus == 1 {
            return self;
        }
        match (denominator * self.modulus).to_i64() {
            Some(modulus @ ..=LARGEST_MODULUS) => Need { modulus, ..self },
            _ => Need::SIZE,
        }
    }

    /// For the two operands of an operation, where this is needed of its result.
    fn of_operands(self, operation: Arithmetic, left: &Expr, right: &Expr) -> [Need; 2] {
        match operation {
            Arithmetic::Add | Arithmetic::Subtract | Arithmetic::Multiply => [self, self],
            // A fixed power is only a product.
            Arithmetic::Power if right.estimate().value().is_some() => [self, Need::SIZE],
            Arithmetic::Power => {
                let of_exponent = Need {
                    size: true,
                    modulus: period_of_powers(left, self.modulus).unwrap_or(1),
                };
                [self.with_size(), of_exponent]
            }
            Arithmetic::Mod => [Need::residue(right), Need::SIZE],
            Arithmetic::Min | Arithmetic::Max => [self.with_size(), self.with_size()],
            Arithmetic::Gcd => [
                Need::residue(right).with_size(),
                Need::residue(left).with_size(),
            ],
        }
    }
}

/// After how many the powers of a constant repeat their remainders in the end. `None` if the base
/// is no constant, or the period is long.
fn period_of_powers(base: &Expr, modulus: i64) -> Option<i64> {
    const LONGEST: i64 = 1000;

    let estimate = base.estimate();
    let base = estimate.sure_value()?.mod_floor(&modulus.into()).to_i64()?;
    let next = |power: i64| power * base % modulus;

    // The powers enter their cycle once they have each prime as often as the modulus does, if they
    // ever will. No prime is in the modulus more often than that has bits.
    let on_cycle = (0..i64::BITS).fold(1 % modulus, |power, _| next(power));

    let mut power = on_cycle;
    for period in 1..=LONGEST {
        power = next(power);
        if power == on_cycle {
            return Some(period);
        }
    }
    None
}

struct Planner {
    letters: usize,
    registers: Vec<Register>,
}

impl Planner {
    /// Plans any number, seen as a linear sum.
    fn sum(&mut self, expr: &Expr, need: Need) -> Node {
        let linear = Linear::of(expr);
        let need = need.of_numerator(&linear.denominator);

        // To tell `|w| - 100` from 0, a register has to count to 100 at any level.
        let size = linear.constant.abs().to_i64();
        let margin = size.filter(|&size| size <= LARGEST_CONSTANT).unwrap_or(0);

        let mut terms = vec![(linear.constant, Node::Known(Estimate::exact(1)))];
        let mut probes = Vec::new();
        for (coefficient, summand) in linear.terms {
            match summand {
                Summand::Measure(measure, part)
                    if let Some(probe) =
                        Probe::new(&measure, &part, &coefficient, self.letters) =>
                {
                    probes.push(probe);
                }
                Summand::Measure(..) | Summand::Variable(_) => {
                    terms.push((coefficient, Node::Known(Estimate::at_least(0))));
                }
                Summand::Other(expr) => {
                    let node = deep(|| self.nonlinear(&expr, need));
                    terms.push((coefficient, node));
                }
            }
        }

        // The coefficients are in the probes, so each register counts once.
        for register in registers_for(probes, need, margin) {
            terms.push((BigInt::from(1), Node::Register(self.registers.len())));
            self.registers.push(register);
        }

        Node::Sum {
            terms,
            denominator: linear.denominator,
        }
    }

    fn nonlinear(&mut self, expr: &Expr, need: Need) -> Node {
        match expr {
            Expr::Abs(inner) => Node::Abs(Box::new(self.sum(inner, need.with_size()))),
            Expr::Factorial(inner) => Node::Factorial(Box::new(self.sum(inner, Need::SIZE))),
            Expr::Binary(operation, left, right) => {
                let [of_left, of_right] = need.of_operands(*operation, left, right);
                let left = self.sum(left, of_left);
                let right = self.sum(right, of_right);
                Node::Binary(*operation, Box::new(left), Box::new(right))
            }
            Expr::Known(_) | Expr::Variable(_) | Expr::Measure(..) | Expr::Quotient(..) => {
                Node::Known(expr.estimate())
            }
        }
    }
}

/// Puts the probes of one sum into as few registers as can take them. A difference of two large
/// counts is known only if one register holds both.
fn registers_for(probes: Vec<Probe>, need: Need, margin: i64) -> Vec<Register> {
    let mut registers: Vec<Register> = Vec::new();
    for probe in probes {
        let can_take = |register: &&mut Register| register.can_take(&probe);
        match registers.iter_mut().find(can_take) {
            Some(register) => register.probes.push(probe),
            None => registers.push(Register {
                probes: vec![probe],
                modulus: need.modulus,
                threshold: need.size.then_some(margin),
            }),
        }
    }
    registers
}
