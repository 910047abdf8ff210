//! Tests on numbers. Each linear sum in a test gets a register, and the test is estimated from what those hold.

use super::Compiler;
use super::marked::{Marked, cuts_of};
use super::registers::{Content, Probe, Register};
use crate::estimate::Estimate;
use crate::formula::Arithmetic;
use crate::normal::{
    Atom, Expr, Formula, Language, Linear, Measure, Part, Segment, Source, Summand, Text,
};
use fa_automata::Stopped;
use fa_base::deep;
use num_bigint::BigInt;
use num_integer::Integer;
use num_traits::{Signed, ToPrimitive};
use std::rc::Rc;

const LARGEST_MODULUS: i64 = 1 << 24;
/// A register is exact up to the constant that it is compared with, if that is no larger than this.
const LARGEST_CONSTANT: i64 = 1 << 12;
/// What estimating a test costs, for each of its parts.
const STEPS_FOR_A_PART: usize = 150;

/// A test whose measures are all of one text, as the language that this text is in. That copes with mirror images,
/// maps and joints, which registers do not.
pub(super) fn as_membership(atom: &Atom) -> Option<Formula> {
    if atom
        .descendants()
        .any(|part| matches!(part, Expr::Variable(_)))
    {
        return None;
    }
    let texts: Vec<&Text> = atom
        .measures()
        .map(|(_, text)| text)
        .filter(|text| text.as_word().is_none())
        .collect();
    let bare = |text: &Text| {
        text.only_part().map(|part| Part {
            map: None,
            ..part.clone()
        })
    };
    let is_one_text = texts.iter().all(|text| text == &texts[0]);
    let core: Text = match bare(texts.first()?) {
        _ if is_one_text => texts[0].clone(),
        Some(first) if texts.iter().all(|text| bare(text).as_ref() == Some(&first)) => first.into(),
        _ => return None,
    };
    let mut on_the_whole = |expr: &Expr| match expr {
        Expr::Measure(measure, text) if text.as_word().is_none() => {
            let map = if is_one_text {
                None
            } else {
                text.only_part()?.map.clone()
            };
            Some(Expr::Measure(
                measure.clone(),
                Part {
                    map,
                    ..Part::plain(Source::Segment(Segment::WHOLE))
                }
                .into(),
            ))
        }
        _ => None,
    };
    let test = Formula::Arithmetic(atom.map(&mut |expr| expr.replaced(&mut on_the_whole)));
    Some(Formula::In(core, Rc::new(Language::Defined(test))))
}

/// What must be known of a number for the test around it.
#[derive(Clone, Copy)]
struct Need {
    size: bool,
    modulus: i64,
}

impl Need {
    const SIZE: Need = Need {
        size: true,
        modulus: 1,
    };

    /// For a number that is divided by `divisor`.
    fn residue(divisor: &Expr) -> Need {
        match divisor
            .estimate()
            .sure_value()
            .and_then(|divisor| divisor.abs().to_i64())
        {
            Some(modulus @ 1..=LARGEST_MODULUS) => Need {
                size: false,
                modulus,
            },
            _ => Need::SIZE,
        }
    }
}

/// After how many the powers of a constant repeat their remainders in the end, or 1 if that is not found.
fn period_of_powers(base: &Expr, modulus: i64) -> i64 {
    const LONGEST: i64 = 1000;
    let Some(base) = base
        .estimate()
        .sure_value()
        .and_then(|base| base.mod_floor(&modulus.into()).to_i64())
    else {
        return 1;
    };
    let next = |power: i64| power * base % modulus;
    let settled = (0..i64::BITS).fold(1 % modulus, |power, _| next(power));
    let later = std::iter::successors(Some(next(settled)), |&power| Some(next(power)));
    (1..=LONGEST)
        .zip(later)
        .find(|&(_, power)| power == settled)
        .map_or(1, |(period, _)| period)
}

/// A number in terms of registers.
enum Node {
    Known(Estimate),
    Register(usize),
    /// Of multiples, over a denominator.
    Sum(Vec<(BigInt, Node)>, BigInt),
    Abs(Box<Node>),
    Factorial(Box<Node>),
    Binary(Arithmetic, Box<Node>, Box<Node>),
}

impl Node {
    fn estimate(&self, registers: &[Estimate]) -> Estimate {
        deep(|| match self {
            Node::Known(known) => known.clone(),
            Node::Register(index) => registers[*index].clone(),
            Node::Sum(terms, denominator) => {
                let multiple = |(factor, node): &(BigInt, Node)| {
                    node.estimate(registers)
                        .times(&Estimate::exact(factor.clone()))
                };
                terms
                    .iter()
                    .fold(Estimate::exact(0), |sum, term| sum.plus(&multiple(term)))
                    .divided_by(denominator)
            }
            Node::Abs(inner) => inner.estimate(registers).abs(),
            Node::Factorial(inner) => inner.estimate(registers).factorial(),
            Node::Binary(operation, left, right) => left
                .estimate(registers)
                .combine(*operation, &right.estimate(registers)),
        })
    }
}

struct Planner {
    letters: usize,
    registers: Vec<Register>,
}

impl Planner {
    fn sum(&mut self, expr: &Expr, mut need: Need) -> Node {
        let Linear {
            constant,
            terms,
            denominator,
        } = Linear::of(expr);
        if need.modulus > 1 {
            let scaled = (&denominator * need.modulus)
                .to_i64()
                .filter(|&modulus| modulus <= LARGEST_MODULUS);
            need = scaled.map_or(Need::SIZE, |modulus| Need { modulus, ..need });
        }
        let margin = constant
            .abs()
            .to_i64()
            .filter(|&size| size <= LARGEST_CONSTANT)
            .unwrap_or(0);
        let (mut nodes, mut own) = (
            vec![(constant, Node::Known(Estimate::exact(1)))],
            Vec::<Register>::new(),
        );
        for (coefficient, summand) in terms {
            let probe = match &summand {
                Summand::Measure(measure, part) => {
                    Probe::new(measure, part, &coefficient, self.letters)
                }
                Summand::Variable(_) | Summand::Other(_) => None,
            };
            match (probe, summand) {
                (Some(probe), _) => match own.iter_mut().find(|register| register.can_take(&probe))
                {
                    Some(register) => register.probes.push(probe),
                    None => {
                        let threshold = if need.size { Some(margin) } else { None };
                        own.push(Register {
                            probes: vec![probe],
                            modulus: need.modulus,
                            threshold,
                        });
                    }
                },
                (None, Summand::Other(expr)) => {
                    nodes.push((coefficient, deep(|| self.other(&expr, need))))
                }
                (None, _) => nodes.push((coefficient, Node::Known(Estimate::at_least(0)))),
            }
        }
        for register in own {
            nodes.push((1.into(), Node::Register(self.registers.len())));
            self.registers.push(register);
        }
        Node::Sum(nodes, denominator)
    }

    fn other(&mut self, expr: &Expr, need: Need) -> Node {
        let sized = Need { size: true, ..need };
        match expr {
            Expr::Abs(inner) => Node::Abs(Box::new(self.sum(inner, sized))),
            Expr::Factorial(inner) => Node::Factorial(Box::new(self.sum(inner, Need::SIZE))),
            Expr::Binary(operation, left, right) => {
                let with_size = |need: Need| Need { size: true, ..need };
                let needs = match operation {
                    Arithmetic::Add | Arithmetic::Subtract | Arithmetic::Multiply => [need, need],
                    Arithmetic::Power if right.estimate().value().is_some() => [need, Need::SIZE],
                    Arithmetic::Power => [
                        sized,
                        Need {
                            size: true,
                            modulus: period_of_powers(left, need.modulus),
                        },
                    ],
                    Arithmetic::Mod => [Need::residue(right), Need::SIZE],
                    Arithmetic::Min | Arithmetic::Max => [sized, sized],
                    Arithmetic::Gcd => [
                        with_size(Need::residue(right)),
                        with_size(Need::residue(left)),
                    ],
                };
                Node::Binary(
                    *operation,
                    Box::new(self.sum(left, needs[0])),
                    Box::new(self.sum(right, needs[1])),
                )
            }
            Expr::Known(_) | Expr::Variable(_) | Expr::Measure(..) | Expr::Quotient(..) => {
                Node::Known(expr.estimate())
            }
        }
    }
}

impl Compiler<'_> {
    pub(super) fn arithmetic(&mut self, atom: &Atom) -> Result<Marked, Stopped> {
        let can_be_probed = |(measure, text): (&Measure, &Text)| {
            let is_plain = |part: &Part| !part.is_reversed && part.keeps_length();
            measure.is_additive()
                || text.as_word().is_some()
                || text.only_part().is_some_and(is_plain)
        };
        if !atom.measures().all(can_be_probed)
            && let Some(Formula::In(core, language)) = as_membership(atom)
            && core != Text::whole()
        {
            return self.membership(&core, &language);
        }
        let mut planner = Planner {
            letters: self.tape.letters,
            registers: Vec::new(),
        };
        let number = planner.sum(
            &atom.number,
            atom.divisor().map_or(Need::SIZE, Need::residue),
        );
        let divisor = atom
            .divisor()
            .map_or(Node::Known(Estimate::anything()), |divisor| {
                planner.sum(divisor, Need::SIZE)
            });
        let mut registers = planner.registers;
        // The states of the registers multiply, so they share the level.
        let sized = registers
            .iter()
            .filter(|register| register.threshold.is_some())
            .count()
            .max(1);
        for threshold in registers
            .iter_mut()
            .filter_map(|register| register.threshold.as_mut())
        {
            *threshold = *threshold.min(&mut (LARGEST_CONSTANT >> (3 * (sized - 1)).min(12)))
                + (1 << Integer::div_ceil(&self.level, &(sized as u32)));
        }

        let probes = registers.iter().flat_map(|register| &register.probes);
        let cuts = probes.fold(0, |all, probe| all | cuts_of(probe.segment));
        let start: Vec<Content> = registers.iter().map(Register::empty).collect();
        let step = |contents: &Vec<Content>, seen, letter| {
            Some(
                registers
                    .iter()
                    .zip(contents)
                    .map(|(register, content)| register.read(content, seen, letter))
                    .collect(),
            )
        };
        let steps = STEPS_FOR_A_PART * atom.descendants().count();
        let verdict = |contents: &Vec<Content>| {
            // The exploration spends next, and so sees if this was too much.
            _ = self.meter.spend(steps);
            let held: Vec<Estimate> = registers
                .iter()
                .zip(contents)
                .map(|(register, content)| register.estimate(content))
                .collect();
            atom.truth(&number.estimate(&held), &divisor.estimate(&held))
        };
        self.tape.scan(cuts, start, step, verdict)
    }
}
