//! Backtracking over goals. A word that is known is cut up to fit a pattern before any value is
//! guessed.

use super::Oracle;
use super::goal::Goal;
use super::values::{Unspelt, Value, Values, members};
use crate::Truth;
use crate::formula::{Condition, Description, Pattern, Quantity, Ranged, Test, Variable};
use fa_automata::{Meter, Stopped, Symbol};
use fa_base::deep;

/// The steps that one goal costs, apart from the length of the word.
const STEPS_FOR_A_GOAL: usize = 150;

pub(super) type Answer = Result<Truth, Stopped>;

pub(super) struct Search<'d, 'o> {
    pub(super) description: &'d Description,
    pub(super) values: Values,
    /// Of the word that is asked about.
    pub(super) word_length: usize,
    pub(super) reach: usize,
    oracle: Oracle<'o>,
    meter: &'d Meter,
    /// The values with which a search last succeeded, if they are wanted.
    pub(super) solution: Option<Values>,
}

impl<'d, 'o> Search<'d, 'o> {
    pub(super) fn new(
        description: &'d Description,
        word_length: usize,
        reach: usize,
        oracle: Oracle<'o>,
        meter: &'d Meter,
    ) -> Search<'d, 'o> {
        Search {
            description,
            values: Values::unknown(&description.sorts),
            word_length,
            reach,
            oracle,
            meter,
            solution: None,
        }
    }

    /// Whether the word is in the `A` of `{ w in A | … }`, where there is one.
    pub(super) fn is_within(&mut self, word: &[Symbol]) -> Answer {
        match self.description.within {
            Some(operand) => (self.oracle)(operand, word),
            None => Ok(Truth::True),
        }
    }

    fn spend(&self) -> Result<(), Stopped> {
        self.meter.spend(STEPS_FOR_A_GOAL + self.word_length)
    }

    /// Runs `work` while `variable` has `value`.
    pub(super) fn with<T>(
        &mut self,
        variable: Variable,
        value: Value,
        work: impl FnOnce(&mut Self) -> T,
    ) -> T {
        let before = self.values.replace(variable, value);
        let result = work(self);
        self.values.replace(variable, before);
        result
    }

    /// Whether `attempt` succeeds on any of the choices. It stops at the first that does.
    pub(super) fn any<T>(
        &mut self,
        choices: impl IntoIterator<Item = T>,
        mut attempt: impl FnMut(&mut Self, T) -> Answer,
    ) -> Answer {
        let mut best = Truth::False;
        for choice in choices {
            self.spend()?;
            best = best.or(attempt(self, choice)?);
            if best == Truth::True {
                break;
            }
        }
        Ok(best)
    }

    /// The truth of a condition none of whose free variables is open.
    pub(super) fn truth(&mut self, condition: &'d Condition) -> Answer {
        self.spend()?;

        deep(|| match condition {
            Condition::Test {
                test, is_negated, ..
            } => self.test(test, *is_negated),
            Condition::Not(inner) => Ok(!self.truth(inner)?),
            Condition::And(parts) => {
                let one_fails = self.any(parts, |search, part| Ok(!search.truth(part)?))?;
                Ok(!one_fails)
            }
            Condition::Or(parts) => self.any(parts, Self::truth),
            Condition::Implies(premise, conclusion) => match self.truth(premise)? {
                Truth::False => Ok(Truth::True),
                premise => Ok((!premise).or(self.truth(conclusion)?)),
            },
            Condition::Iff(left, right) => Ok(self.truth(left)?.iff(self.truth(right)?)),
            Condition::Exists(variables, body) => self.solve(variables, vec![Goal::holds(body)]),
            Condition::Forall(variables, body) => {
                let has_counterexample = self.solve(variables, vec![Goal::fails(body)])?;
                Ok(!has_counterexample)
            }
            Condition::Ranged(ranged) => {
                let found = self.in_range(ranged, &[], Vec::new())?;
                Ok(found.negated_if(ranged.quantity != Quantity::Some))
            }
        })
    }

    fn test(&mut self, test: &Test, is_negated: bool) -> Answer {
        if let Test::In(pattern, operand) = test
            && let Ok(word) = self.values.word(pattern)
        {
            let is_in = (self.oracle)(*operand, &word)?;
            return Ok(is_in.negated_if(is_negated));
        }
        Ok(self.values.test(test, is_negated))
    }

    /// Whether the other goals can be met together with the instance that settles a ranged
    /// quantifier: a counterexample for `every`, and an example for `some` and `no`.
    pub(super) fn in_range(
        &mut self,
        ranged: &'d Ranged,
        open: &[Variable],
        mut goals: Vec<Goal<'d>>,
    ) -> Answer {
        let whole = match self.values.word(&ranged.of) {
            Ok(whole) => whole,
            Err(Unspelt::Nothing) => return Ok(Truth::False),
            Err(Unspelt::Open) => return Ok(Truth::Unknown),
        };

        goals.push(match ranged.quantity {
            Quantity::Every => Goal::fails(&ranged.body),
            Quantity::Some | Quantity::No => Goal::holds(&ranged.body),
        });
        self.any(members(ranged.range, &whole), |search, value| {
            search.solve_with(ranged.variable, value, open, &goals)
        })
    }

    /// Solves the goals while `variable` has `value`.
    pub(super) fn solve_with(
        &mut self,
        variable: Variable,
        value: Value,
        open: &[Variable],
        goals: &[Goal<'d>],
    ) -> Answer {
        self.with(variable, value, |search| search.solve(open, goals.to_vec()))
    }

    /// Whether some values of the open ones among `variables` meet all the goals.
    pub(super) fn solve(&mut self, variables: &[Variable], mut goals: Vec<Goal<'d>>) -> Answer {
        let mut open = variables.to_vec();
        open.retain(|&variable| self.values.is_open(variable));

        // First comes all that needs no choice. The goals are a stack, with the first on top.
        let mut settled = Truth::True;
        let mut waiting = Vec::new();
        goals.reverse();
        while let Some(goal) = goals.pop() {
            self.spend()?;
            if !goal.mentions(&open) {
                settled = settled.and(self.check(&goal)?);
                if settled == Truth::False {
                    return Ok(settled);
                }
            } else if let Some(parts) = goal.parts(&mut open) {
                goals.extend(parts.into_iter().rev());
            } else {
                waiting.push(goal);
            }
        }

        if !waiting.is_empty() {
            let rest = deep(|| self.branch(&open, waiting))?;
            return Ok(settled.and(rest));
        }

        if let Some(solution) = &mut self.solution {
            solution.clone_from(&self.values);
        }
        Ok(settled)
    }

    /// The truth of a goal that mentions nothing open.
    fn check(&mut self, goal: &Goal<'d>) -> Answer {
        match goal {
            Goal::ComesOut { condition, wanted } => Ok(self.truth(condition)?.negated_if(!wanted)),
            Goal::Spells(..) | Goal::Compares(..) | Goal::HasValue(_) => {
                Ok(goal.estimate(&self.values))
            }
        }
    }

    /// Splits the search on the first goal that narrows it, and guesses if none does.
    fn branch(&mut self, open: &[Variable], goals: Vec<Goal<'d>>) -> Answer {
        let others = |index: usize| [&goals[..index], &goals[index + 1..]].concat();

        // Best is a word to spell. But one letter of a word, or its image, cannot be undone.
        for (index, goal) in goals.iter().enumerate() {
            if let Goal::Spells(parts, word) = goal
                && !matches!(parts, [Pattern::At(..) | Pattern::Image(..)])
            {
                return self.fit(parts, word, open, &others(index));
            }
        }

        // Next is a condition that takes its values from a known word.
        let is_open = |variable: Variable| open.contains(&variable);
        for (index, goal) in goals.iter().enumerate() {
            let &Goal::ComesOut { condition, wanted } = goal else {
                continue;
            };

            if let Condition::Test {
                test, is_negated, ..
            } = condition
                && wanted
                && !is_negated
                && let Some(known_side) = self.known_side(test, open)
            {
                return self.fit_to_known_side(&known_side, open, &others(index));
            }

            if let Condition::Ranged(ranged) = condition
                && wanted == (ranged.quantity == Quantity::Some)
                && !ranged.of.mentions(&is_open)
            {
                return self.in_range(ranged, open, others(index));
            }
        }

        // A split into cases gives no value, but may bring goals of those kinds to light.
        for (index, goal) in goals.iter().enumerate() {
            if let Some(cases) = goal.cases() {
                return self.any(cases, |search, mut case| {
                    case.extend(others(index));
                    search.solve(open, case)
                });
            }
        }

        self.guess(open, goals)
    }
}
