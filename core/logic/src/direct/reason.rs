//! Which part of a description a word meets or breaks, and with what values.

use super::Oracle;
use super::goal::Goal;
use super::search::Search;
use super::values::{Unspelt, Value, Values};
use crate::Truth;
use crate::estimate::Estimate;
use crate::formula::{Condition, Description, Pattern, Quantity, Range, Ranged, Test, Variable};
use crate::variables::Operand;
use fa_automata::{Meter, Stopped, Symbol, Word};
use fa_base::deep;
use num_bigint::BigInt;

const REACH: usize = 4;

/// Once a list has this many, no further part of the condition is explained.
const MOST_FINDINGS: usize = 4;

/// Why a word is in a description, or is not.
#[derive(Debug)]
pub enum Reason {
    /// The word is not in the language after the pattern.
    Outside,
    /// No pattern spells it.
    Unspelt,
    /// It has these values of the pattern's variables. If it is no member, they meet as much as any
    /// do.
    Spelt {
        is_member: bool,
        pattern: usize,
        values: Vec<(Variable, Shown)>,
        findings: Vec<Finding>,
    },
}

/// One fact that makes a condition true, or false.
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

/// A value, as far as a message can show it.
#[derive(Debug, PartialEq, Eq)]
pub enum Shown {
    Word(Word),
    Number(BigInt),
    Nothing,
    TooLarge,
}

type Findings = Result<Vec<Finding>, Stopped>;

/// How far one pattern gets through the conjuncts of the condition.
struct Progress {
    pattern: usize,
    /// It meets this many, from the first on.
    met: usize,
    values: Values,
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

    // Each pattern is asked to meet one more conjunct at a time. The first to get furthest wins.
    let conjuncts = conjuncts(&description.condition);
    let mut best: Option<Progress> = None;
    for (index, pattern) in description.patterns.iter().enumerate() {
        let variables = description.free_variables(pattern);
        let mut goals = vec![Goal::spells(pattern, word)];

        for met in 0..=conjuncts.len() {
            match search.solve(&variables, goals.clone())? {
                Truth::Unknown => return Ok(None),
                Truth::False => break,
                Truth::True => {}
            }

            if best.as_ref().is_none_or(|best| met > best.met) {
                best = Some(Progress {
                    pattern: index,
                    met,
                    values: search.found(&variables),
                });
            }
            if let Some(next) = conjuncts.get(met) {
                goals.push(Goal::holds(next));
            }
        }
    }

    match best {
        Some(best) => search.explain(best, &conjuncts).map(Some),
        None => Ok(Some(Reason::Unspelt)),
    }
}

fn conjuncts(condition: &Condition) -> Vec<&Condition> {
    match condition {
        Condition::And(parts) => parts.iter().flat_map(conjuncts).collect(),
        other => vec![other],
    }
}

impl<'d> Search<'d, '_> {
    /// A member is explained by its whole condition, and any other word by the conjunct it breaks.
    fn explain(&mut self, best: Progress, conjuncts: &[&'d Condition]) -> Result<Reason, Stopped> {
        let description = self.description;
        self.values = best.values;

        let broken = conjuncts.get(best.met);
        let findings = match broken {
            Some(broken) => self.findings(broken, false)?,
            None => self.findings(&description.condition, true)?,
        };

        // The `w` of `{ w | … }` is the word itself, and needs no showing.
        let pattern = &description.patterns[best.pattern];
        let mut variables = description.free_variables(pattern);
        variables.retain(|&variable| *pattern != Pattern::Variable(variable));

        Ok(Reason::Spelt {
            is_member: broken.is_none(),
            pattern: best.pattern,
            values: self.shown_values(&variables),
            findings,
        })
    }

    /// The values of the search that has just succeeded. Any of `variables` that it left open gets
    /// its least value.
    fn found(&self, variables: &[Variable]) -> Values {
        let solution = self.solution.as_ref().expect("`reason` asks for it");

        let mut values = self.values.clone();
        for &variable in variables {
            let least = solution.least_size(variable);
            let value = match solution.get(variable) {
                Value::Word(word) => Value::Word(word.clone()),
                Value::Length(_) => {
                    let length = usize::try_from(least).unwrap_or(0);
                    Value::Word(vec![Symbol::new(0); length])
                }
                Value::Number(_) => Value::Number(Estimate::exact(least)),
            };
            values.replace(variable, value);
        }
        values
    }

    fn shown(&self, operand: Operand) -> Shown {
        let shown = match operand {
            Operand::Pattern(pattern) => self.values.word(pattern).map(Shown::Word),
            Operand::Number(number) => self.values.exact_number(number).map(Shown::Number),
        };

        match shown {
            Ok(shown) => shown,
            Err(Unspelt::Nothing) => Shown::Nothing,
            // Every variable has a value by now.
            Err(Unspelt::Open) => Shown::TooLarge,
        }
    }

    fn shown_values(&self, variables: &[Variable]) -> Vec<(Variable, Shown)> {
        let shown = |variable: Variable| match self.values.get(variable) {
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
    fn findings(&mut self, condition: &'d Condition, is_true: bool) -> Findings {
        let alike = |part: &'d Condition| (part, is_true);

        deep(|| match condition {
            Condition::Test {
                test,
                is_negated,
                label,
            } => {
                let operands = test.operands().into_iter();
                Ok(vec![Finding::Test {
                    label: *label,
                    test: test.clone(),
                    passes: is_true != *is_negated,
                    operands: operands.map(|operand| self.shown(operand)).collect(),
                }])
            }
            Condition::Not(inner) => self.findings(inner, !is_true),
            Condition::And(parts) if is_true => self.of_all(parts.iter().map(alike)),
            Condition::And(parts) => self.of_first(parts.iter().map(alike)),
            Condition::Or(parts) if is_true => self.of_first(parts.iter().map(alike)),
            Condition::Or(parts) => self.of_all(parts.iter().map(alike)),
            Condition::Implies(premise, conclusion) if is_true => {
                self.of_first([(&**premise, false), (conclusion, true)])
            }
            Condition::Implies(premise, conclusion) => {
                self.of_all([(&**premise, true), (conclusion, false)])
            }
            Condition::Iff(left, right) => {
                let is_left_true = self.truth(left)? == Truth::True;
                let is_right_true = is_left_true == is_true;
                self.of_all([(&**left, is_left_true), (right, is_right_true)])
            }
            Condition::Exists(variables, body) if is_true => self.of_example(variables, body, true),
            Condition::Forall(variables, body) if !is_true => {
                self.of_example(variables, body, false)
            }
            Condition::Exists(variables, _) | Condition::Forall(variables, _) => {
                Ok(vec![Finding::Throughout {
                    range: None,
                    variables: variables.clone(),
                    is_true,
                }])
            }
            Condition::Ranged(ranged) => self.of_range(ranged, is_true),
        })
    }

    /// Of some values for which the body is true, or false.
    fn of_example(
        &mut self,
        variables: &[Variable],
        body: &'d Condition,
        is_true: bool,
    ) -> Findings {
        if self.solve(variables, vec![Goal::comes_out(body, is_true)])? != Truth::True {
            return Ok(Vec::new());
        }
        self.of_instance(None, variables, body, is_true)
    }

    fn of_range(&mut self, ranged: &'d Ranged, is_true: bool) -> Findings {
        let range = Some(ranged.range);

        // One member settles `every` if the body is false of it, and the others if it is true.
        let settling_truth = ranged.quantity != Quantity::Every;
        let has_such_a_member = is_true == (ranged.quantity == Quantity::Some);
        if !has_such_a_member {
            return Ok(vec![Finding::Throughout {
                range,
                variables: vec![ranged.variable],
                is_true: !settling_truth,
            }]);
        }

        if self.in_range(ranged, &[], Vec::new())? != Truth::True {
            return Ok(Vec::new());
        }
        self.of_instance(range, &[ranged.variable], &ranged.body, settling_truth)
    }

    /// Of the body, with the values that a search has just found for the quantifier's variables.
    fn of_instance(
        &mut self,
        range: Option<Range>,
        variables: &[Variable],
        body: &'d Condition,
        is_true: bool,
    ) -> Findings {
        let instance = self.found(variables);
        let outer = std::mem::replace(&mut self.values, instance);
        let values = self.shown_values(variables);
        let findings = self.findings(body, is_true);
        self.values = outer;

        Ok(vec![Finding::Instance {
            range,
            values,
            findings: findings?,
        }])
    }

    /// Of each part, given with the truth value that it has.
    fn of_all(&mut self, parts: impl IntoIterator<Item = (&'d Condition, bool)>) -> Findings {
        let mut findings = Vec::new();
        for (part, is_true) in parts {
            if findings.len() >= MOST_FINDINGS {
                break;
            }
            findings.extend(self.findings(part, is_true)?);
        }
        Ok(findings)
    }

    /// Of the first part that has the truth value given with it.
    fn of_first(&mut self, parts: impl IntoIterator<Item = (&'d Condition, bool)>) -> Findings {
        for (part, is_true) in parts {
            if self.truth(part)? == is_true.into() {
                return self.findings(part, is_true);
            }
        }
        Ok(Vec::new())
    }
}
