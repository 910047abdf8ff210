//! That a template's word is in a description. A word variable is a part of the template, so each way to cut that is
//! tried. One that no equation ties to the word makes its tests unknown.

use super::numbers::{Cases, absolute, constant_term, measured, operation_cases};
use super::{Built, Template, guarded};
use crate::arithmetic::{Formula, Function, Polynomial, Solver};
use crate::formula::{Class, Sort, Variable};
use crate::normal::{Atom, Check, Expr, Formula as Normal, Language, Part, Piece, Source, Text};
use crate::set::{Described, Set};
use fa_automata::Stopped;
use fa_base::{Relation, deep};

#[derive(Clone)]
enum Value {
    Open,
    Word(Template),
    Number(Polynomial),
}

#[derive(Clone)]
enum Goal<'f> {
    Holds(&'f Normal),
    Spells(&'f [Piece], Template),
}

struct Reader<'a, 'm> {
    solver: &'a Solver<'m>,
    operands: &'a [Set],
    sorts: &'a [Sort],
    whole: Template,
    values: Vec<Value>,
}

impl Solver<'_> {
    pub(super) fn described(&self, described: &Described, word: &Template) -> Built {
        let normal = described.normal(self.meter)?;
        let values = vec![Value::Open; normal.sorts.len()];
        let mut reader = Reader {
            solver: self,
            operands: &described.operands,
            sorts: &normal.sorts,
            whole: word.clone(),
            values,
        };
        self.simplified(&reader.holds(&normal.formula)?)
    }
}

impl Reader<'_, '_> {
    fn holds(&mut self, formula: &Normal) -> Built {
        self.solver.meter.spend(200)?;
        deep(|| match formula {
            Normal::Constant(truth) => Ok(Formula::Constant(*truth)),
            Normal::Arithmetic(atom) => self.arithmetic(atom),
            Normal::Equal(left, right) => {
                match (self.text(left.pieces()), self.text(right.pieces())) {
                    (Some(left), Some(right)) => self.solver.same_word(&left, &right),
                    _ => Ok(Formula::UNKNOWN),
                }
            }
            Normal::In(text, language) => self
                .text(text.pieces())
                .map_or(Ok(Formula::UNKNOWN), |word| self.is_in(word, language)),
            Normal::Not(inner) => Ok(self.holds(inner)?.negated()),
            Normal::And(parts) => parts
                .iter()
                .try_fold(Formula::TRUE, |all, part| guarded(all, || self.holds(part))),
            Normal::Or(parts) => Ok(Formula::or(
                parts
                    .iter()
                    .map(|part| self.holds(part))
                    .collect::<Result<Vec<_>, _>>()?,
            )),
            Normal::Exists(variables, body) => {
                self.opening(variables, &[], vec![Goal::Holds(body)])
            }
            // Only the compiler makes these.
            Normal::Cuts(..) | Normal::Ordered(_) => Err(Stopped::Unconfirmed),
        })
    }

    fn is_in(&mut self, word: Template, language: &Language) -> Built {
        match language {
            Language::Operand(operand) => self.solver.member(&self.operands[*operand], &word),
            Language::Regular(dfa) => self.solver.accepted(dfa, &word),
            Language::Defined(formula) => {
                let outer = std::mem::replace(&mut self.whole, word);
                let built = self.holds(formula);
                self.whole = outer;
                built
            }
        }
    }

    /// `None` if it has a variable that is open.
    fn text(&self, pieces: &[Piece]) -> Option<Template> {
        let mut text = Template::default();
        for piece in pieces {
            let own = match piece {
                Piece::Word(word) => Template::word(word),
                Piece::Part(part) => self.part(part)?,
            };
            text = text.then(own.pieces());
        }
        Some(text)
    }

    fn part(&self, part: &Part) -> Option<Template> {
        let source = match part.source {
            Source::Segment(_) => &self.whole,
            Source::Variable(variable) if let Value::Word(word) = &self.values[variable.0] => word,
            Source::Variable(_) => return None,
        };
        let turned = if part.is_reversed {
            source.reversed()
        } else {
            source.clone()
        };
        // A test of its own says whether there is an image.
        Some(
            part.map
                .as_ref()
                .map_or_else(|| turned.clone(), |map| turned.mapped(map).0),
        )
    }

    /// That some values of `variables`, and of the words that were `open` before, meet the goals.
    fn opening(&mut self, variables: &[Variable], open: &[Variable], goals: Vec<Goal>) -> Built {
        let (mut open, mut numbers, before) = (open.to_vec(), Vec::new(), self.values.clone());
        for &variable in variables {
            self.values[variable.0] = match self.sorts[variable.0] {
                Sort::Word => {
                    open.push(variable);
                    Value::Open
                }
                Sort::Number => {
                    numbers.push(self.solver.fresh());
                    Value::Number(numbers[numbers.len() - 1].into())
                }
            };
        }
        let body = self.solve(&open, goals);
        self.values = before;
        self.solver.exists_all(&numbers, body?)
    }

    fn solve(&mut self, open: &[Variable], mut goals: Vec<Goal>) -> Built {
        self.solver.meter.spend(150 * (1 + goals.len()))?;
        let (mut settled, mut left) = (Vec::new(), Vec::new());
        while let Some(goal) = goals.pop() {
            match goal {
                Goal::Holds(Normal::And(parts)) => goals.extend(parts.iter().map(Goal::Holds)),
                Goal::Holds(formula) if !formula.mentions_any(open) => match self.holds(formula)? {
                    Formula::FALSE => return Ok(Formula::FALSE),
                    part => settled.push(part),
                },
                other => left.push(other),
            }
        }
        left.reverse();
        guarded(Formula::and(settled), || self.branch(open, left))
    }

    /// Each of the goals has an open word, or is a word to be spelt.
    fn branch(&mut self, open: &[Variable], mut goals: Vec<Goal>) -> Built {
        if let Some(index) = goals
            .iter()
            .position(|goal| matches!(goal, Goal::Spells(..)))
            && let Goal::Spells(pieces, word) = goals.remove(index)
        {
            return self.fit(pieces, &word, open, &goals);
        }
        let others = |index: usize| [&goals[..index], &goals[index + 1..]].concat();
        let formulas = || {
            goals
                .iter()
                .enumerate()
                .filter_map(|(index, goal)| match goal {
                    Goal::Holds(formula) => Some((index, *formula)),
                    Goal::Spells(..) => None,
                })
        };
        for (index, formula) in formulas() {
            let Normal::Equal(left, right) = formula else {
                continue;
            };
            let known = |own: &Text| self.text(own.pieces());
            if let Some((word, pattern)) = known(left)
                .map(|word| (word, right))
                .or_else(|| Some((known(right)?, left)))
            {
                return self.fit(pattern.pieces(), &word, open, &others(index));
            }
        }
        let has_equation = |formula: &Normal| {
            formula
                .descendants()
                .any(|part| matches!(part, Normal::Equal(..)))
        };
        for (index, formula) in formulas().filter(|(_, formula)| has_equation(formula)) {
            let with = |case| [others(index), vec![Goal::Holds(case)]].concat();
            match formula {
                Normal::Exists(variables, body) => {
                    return self.opening(variables, open, with(body));
                }
                Normal::Or(cases) => {
                    let cases = cases.iter().map(|case| self.solve(open, with(case)));
                    return Ok(Formula::or(cases.collect::<Result<Vec<_>, _>>()?));
                }
                _ => {}
            }
        }
        Ok(if goals.is_empty() {
            Formula::TRUE
        } else {
            Formula::UNKNOWN
        })
    }

    /// That the pieces spell the word, and the goals are met.
    fn fit<'f>(
        &mut self,
        pieces: &'f [Piece],
        word: &Template,
        open: &[Variable],
        goals: &[Goal<'f>],
    ) -> Built {
        let solver = self.solver;
        if let Some(known) = self.text(pieces) {
            return guarded(solver.same_word(word, &known)?, || {
                self.solve(open, goals.to_vec())
            });
        }
        let [first, rest @ ..] = pieces else {
            return Err(Stopped::Unconfirmed);
        };
        if let Some(known) = self.text(&pieces[..1]) {
            return solver.strip(word.pieces(), known.pieces(), &mut |left| {
                self.fit(rest, &left, open, goals)
            });
        }
        let &Piece::Part(Part {
            source: Source::Variable(variable),
            is_reversed,
            map: None,
        }) = first
        else {
            return Ok(Formula::UNKNOWN);
        };
        let still_open: Vec<Variable> = open
            .iter()
            .copied()
            .filter(|&other| other != variable)
            .collect();
        let mut bind = |front: Template, back: Template| {
            self.values[variable.0] =
                Value::Word(if is_reversed { front.reversed() } else { front });
            let built = self.solve(&still_open, [goals, &[Goal::Spells(rest, back)]].concat());
            self.values[variable.0] = Value::Open;
            built
        };
        if rest.is_empty() {
            bind(word.clone(), Template::default())
        } else {
            solver.some_cut(word, &mut bind)
        }
    }

    fn arithmetic(&self, atom: &Atom) -> Built {
        let divisors = atom.divisor().map_or_else(
            || Ok(vec![(Formula::TRUE, Polynomial::from(1))]),
            |divisor| self.number(divisor),
        )?;
        let mut cases = Vec::new();
        for (guard, number) in self.number(&atom.number)? {
            for (also, divisor) in &divisors {
                let passes = self
                    .check(&atom.check, &number, divisor)?
                    .negated_if(atom.is_negated);
                cases.push(Formula::and([guard.clone(), also.clone(), passes]));
            }
        }
        Ok(Formula::or(cases))
    }

    fn check(&self, check: &Check, number: &Polynomial, divisor: &Polynomial) -> Built {
        let zero = Polynomial::from(0);
        Ok(match check {
            Check::Sign(Relation::Equal) => number.is_zero(),
            Check::Sign(Relation::NotEqual) => number.is_zero().negated(),
            Check::Sign(Relation::AtLeast) => number.is_natural(),
            Check::Sign(Relation::Greater) => number.exceeds(&zero),
            Check::Sign(Relation::AtMost) => zero.at_least(number),
            Check::Sign(Relation::Less) => zero.exceeds(number),
            Check::MultipleOf(_) => match divisor.value() {
                Some(0) => number.is_zero(),
                Some(modulus) => number.is_multiple_of(modulus.abs()),
                None => {
                    let rest = Polynomial::from(Function::Mod(number.clone(), divisor.clone()));
                    Formula::or([
                        number.is_zero(),
                        Formula::and([divisor.is_zero().negated(), rest.is_zero()]),
                    ])
                }
            },
            Check::Is(Class::Even) => number.is_multiple_of(2),
            Check::Is(Class::Odd) => number.is_multiple_of(2).negated(),
            Check::Is(Class::Prime) => {
                Polynomial::from(Function::IsPrime(number.clone())).exceeds(&zero)
            }
            Check::Is(Class::Square) if let Some(value) = number.value() => {
                (value >= 0 && value.isqrt().pow(2) == value).into()
            }
            Check::Is(Class::Square) => {
                let root = self.solver.fresh();
                self.solver
                    .exists(root, Polynomial::from(root).power(2).equals(number))?
            }
        })
    }

    fn number(&self, expr: &Expr) -> Result<Cases, Stopped> {
        let always = |term: Polynomial| Ok(vec![(Formula::TRUE, term)]);
        deep(|| match expr {
            Expr::Known(known) => always(
                known
                    .sure_value()
                    .map_or_else(Polynomial::lost, constant_term),
            ),
            Expr::Variable(variable) if let Value::Number(term) = &self.values[variable.0] => {
                always(term.clone())
            }
            Expr::Measure(measure, text) if let Some(word) = self.text(text.pieces()) => {
                measured(measure, &word, self.solver.meter)
            }
            Expr::Variable(_) | Expr::Measure(..) | Expr::Quotient(..) => {
                always(Polynomial::lost())
            }
            Expr::Abs(inner) => self.each(self.number(inner)?, |term| Ok(absolute(term))),
            Expr::Factorial(inner) => self.each(self.number(inner)?, |term| {
                Ok(vec![(
                    term.is_natural(),
                    Function::Factorial(term.clone()).into(),
                )])
            }),
            Expr::Binary(operation, left, right) => {
                let rights = self.number(right)?;
                self.each(self.number(left)?, |left| {
                    self.each(rights.clone(), |right| {
                        Ok(operation_cases(*operation, left, right))
                    })
                })
            }
        })
    }

    /// Splits each case further.
    fn each(
        &self,
        cases: Cases,
        split: impl Fn(&Polynomial) -> Result<Cases, Stopped>,
    ) -> Result<Cases, Stopped> {
        let mut all = Vec::new();
        for (guard, term) in cases {
            for (also, value) in split(&term)? {
                self.solver
                    .meter
                    .spend(100 + guard.steps() + also.steps())?;
                match Formula::and([guard.clone(), also]) {
                    Formula::FALSE => {}
                    both => all.push((both, value)),
                }
            }
        }
        Ok(all)
    }
}
