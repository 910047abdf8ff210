//! Which part of a description a word meets or breaks, and with what values.

use super::Oracle;
use super::search::{Goal, Search};
use super::values::{Spelt, Value, Values};
use crate::Truth;
use crate::formula::{Condition, Description, Pattern, Quantity, Range, Ranged, Test, Variable};
use crate::variables::Operand;
use fa_automata::{Meter, Stopped, Symbol, Word};
use fa_base::deep;
use num_bigint::BigInt;

const REACH: usize = 4;
const MOST_FINDINGS: usize = 4;

#[derive(Debug)]
pub enum Reason {
    /// The word is not in the language after the pattern.
    Outside,
    /// No pattern spells it.
    Unspelt,
    /// It has these values of the pattern's variables. If it is no member, they meet as much as any do.
    Spelt {
        is_member: bool,
        pattern: usize,
        values: Vec<(Variable, Shown)>,
        findings: Vec<Finding>,
    },
}

#[derive(Debug)]
pub enum Finding {
    /// `passes` is about the test itself, before any negation, and `operands` are its values.
    Test {
        label: usize,
        test: Test,
        passes: bool,
        operands: Vec<Shown>,
    },
    /// The values of a quantifier's variables that settle it, and what is so for them.
    Instance {
        range: Option<Range>,
        values: Vec<(Variable, Shown)>,
        findings: Vec<Finding>,
    },
    /// The body of a quantifier is true for all its values, or for none.
    Throughout {
        range: Option<Range>,
        variables: Vec<Variable>,
        is_true: bool,
    },
}

#[derive(Debug, PartialEq, Eq)]
pub enum Shown {
    Word(Word),
    Number(BigInt),
    Nothing,
    TooLarge,
}

/// `None` if the search cannot tell.
pub fn reason(
    description: &Description,
    word: &[Symbol],
    oracle: Oracle,
    meter: &Meter,
) -> Result<Option<Reason>, Stopped> {
    let mut search = Search::new(description, word.len(), REACH, oracle, meter);
    search.solution = Some(search.values.clone());
    match search.is_within(word)? {
        Truth::False => return Ok(Some(Reason::Outside)),
        Truth::Unknown => return Ok(None),
        Truth::True => {}
    }
    let conjuncts = conjuncts(&description.condition);
    // The pattern that gets furthest through the conjuncts, how far, and with what values.
    let mut best: Option<(usize, usize, Values)> = None;
    for (index, pattern) in description.patterns.iter().enumerate() {
        let variables = description.free_variables(pattern);
        let mut goals = vec![Goal::spells(pattern, word)];
        for met in 0..=conjuncts.len() {
            match search.solve(&variables, goals.clone())? {
                Truth::Unknown => return Ok(None),
                Truth::False => break,
                Truth::True if best.as_ref().is_some_and(|&(_, most, _)| met <= most) => {}
                Truth::True => best = Some((index, met, search.found(&variables))),
            }
            goals.extend(conjuncts.get(met).map(|&next| Goal::Holds(next, true)));
        }
    }
    let Some((pattern, met, values)) = best else {
        return Ok(Some(Reason::Unspelt));
    };
    search.values = values;
    let is_member = met == conjuncts.len();
    let findings = search.findings(
        if is_member {
            &description.condition
        } else {
            conjuncts[met]
        },
        is_member,
    )?;
    let mut variables = description.free_variables(&description.patterns[pattern]);
    variables.retain(|&variable| description.patterns[pattern] != Pattern::Variable(variable));
    Ok(Some(Reason::Spelt {
        is_member,
        pattern,
        values: search.shown_values(&variables),
        findings,
    }))
}

fn conjuncts(condition: &Condition) -> Vec<&Condition> {
    match condition {
        Condition::And(parts) => parts.iter().flat_map(conjuncts).collect(),
        other => vec![other],
    }
}

impl<'d> Search<'d, '_> {
    /// The values of the search that has just succeeded. Any of `variables` that it left open gets its least value.
    fn found(&self, variables: &[Variable]) -> Values {
        let mut values = self.values.clone();
        let Some(solution) = &self.solution else {
            return values;
        };
        for variable in variables {
            let least = solution
                .size(*variable)
                .low
                .finite()
                .cloned()
                .unwrap_or_default();
            values.0[variable.0] = match &solution.0[variable.0] {
                Value::Word(word) => Value::Word(word.clone()),
                Value::Length(_) => {
                    Value::Word(vec![Symbol::new(0); usize::try_from(least).unwrap_or(0)])
                }
                Value::Number(_) => Value::Number(crate::estimate::Estimate::exact(least)),
            };
        }
        values
    }

    fn shown(&self, operand: Operand) -> Shown {
        match operand {
            Operand::Pattern(pattern) => match self.values.word(pattern) {
                Spelt::Word(word) => Shown::Word(word),
                Spelt::Nothing => Shown::Nothing,
                Spelt::Open => Shown::TooLarge,
            },
            Operand::Number(number) => match self.values.number(number) {
                number if number.is_defined == Truth::False => Shown::Nothing,
                number => number
                    .sure_value()
                    .cloned()
                    .map_or(Shown::TooLarge, Shown::Number),
            },
        }
    }

    fn shown_values(&self, variables: &[Variable]) -> Vec<(Variable, Shown)> {
        let shown = |variable: Variable| match &self.values.0[variable.0] {
            Value::Word(word) => Shown::Word(word.clone()),
            Value::Length(size) | Value::Number(size) => {
                size.value().cloned().map_or(Shown::TooLarge, Shown::Number)
            }
        };
        variables
            .iter()
            .map(|&variable| (variable, shown(variable)))
            .collect()
    }

    /// Why a condition is true, or false.
    fn findings(
        &mut self,
        condition: &'d Condition,
        is_true: bool,
    ) -> Result<Vec<Finding>, Stopped> {
        deep(|| match condition {
            Condition::Test {
                test,
                is_negated,
                label,
            } => {
                let operands = test
                    .operands()
                    .into_iter()
                    .map(|operand| self.shown(operand))
                    .collect();
                Ok(vec![Finding::Test {
                    label: *label,
                    test: test.clone(),
                    passes: is_true != *is_negated,
                    operands,
                }])
            }
            Condition::Not(inner) => self.findings(inner, !is_true),
            Condition::And(parts) if is_true => self.of_all(parts.iter().map(|part| (part, true))),
            Condition::And(parts) => self.of_first(parts.iter().map(|part| (part, false))),
            Condition::Or(parts) if is_true => self.of_first(parts.iter().map(|part| (part, true))),
            Condition::Or(parts) => self.of_all(parts.iter().map(|part| (part, false))),
            Condition::Implies(premise, conclusion) if is_true => {
                self.of_first([(&**premise, false), (conclusion, true)])
            }
            Condition::Implies(premise, conclusion) => {
                self.of_all([(&**premise, true), (conclusion, false)])
            }
            Condition::Iff(left, right) => {
                let side = self.truth(left)? == Truth::True;
                self.of_all([(&**left, side), (right, side == is_true)])
            }
            Condition::Exists(variables, body) | Condition::Forall(variables, body) => {
                if is_true != matches!(condition, Condition::Exists(..)) {
                    return Ok(vec![Finding::Throughout {
                        range: None,
                        variables: variables.clone(),
                        is_true,
                    }]);
                }
                let found = self.solve(variables, vec![Goal::Holds(body, is_true)])?;
                self.instance(found, None, variables, body, is_true)
            }
            Condition::Ranged(ranged) => self.of_range(ranged, is_true),
        })
    }

    fn of_range(&mut self, ranged: &'d Ranged, is_true: bool) -> Result<Vec<Finding>, Stopped> {
        let (range, settles) = (Some(ranged.range), ranged.quantity != Quantity::Every);
        if is_true != (ranged.quantity == Quantity::Some) {
            return Ok(vec![Finding::Throughout {
                range,
                variables: vec![ranged.variable],
                is_true: !settles,
            }]);
        }
        let found = self.in_range(ranged, &[], Vec::new())?;
        self.instance(found, range, &[ranged.variable], &ranged.body, settles)
    }

    fn instance(
        &mut self,
        found: Truth,
        range: Option<Range>,
        variables: &[Variable],
        body: &'d Condition,
        is_true: bool,
    ) -> Result<Vec<Finding>, Stopped> {
        if found != Truth::True {
            return Ok(Vec::new());
        }
        let instance = self.found(variables);
        let outer = std::mem::replace(&mut self.values, instance);
        let (values, findings) = (self.shown_values(variables), self.findings(body, is_true));
        self.values = outer;
        Ok(vec![Finding::Instance {
            range,
            values,
            findings: findings?,
        }])
    }

    fn of_all(
        &mut self,
        parts: impl IntoIterator<Item = (&'d Condition, bool)>,
    ) -> Result<Vec<Finding>, Stopped> {
        let mut findings = Vec::new();
        for (part, is_true) in parts {
            if findings.len() < MOST_FINDINGS {
                findings.extend(self.findings(part, is_true)?);
            }
        }
        Ok(findings)
    }

    /// Of the first part that has its truth value.
    fn of_first(
        &mut self,
        parts: impl IntoIterator<Item = (&'d Condition, bool)>,
    ) -> Result<Vec<Finding>, Stopped> {
        for (part, is_true) in parts {
            if self.truth(part)? == is_true.into() {
                return self.findings(part, is_true);
            }
        }
        Ok(Vec::new())
    }
}
