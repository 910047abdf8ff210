//! Backtracking over goals. A word that is known is cut up to fit a pattern before any value is guessed.

use super::Oracle;
use super::values::{Spelt, Value, Values, both_or_neither, members};
use crate::Truth;
use crate::estimate::{Estimate, Limit};
use crate::formula::{
    Condition, Description, Number, Pattern, Quantity, Range, Ranged, Test, Variable,
};
use fa_automata::{Meter, Stopped, Symbol, Word};
use fa_base::{Relation, deep};

/// The steps that one goal costs, apart from the length of the word.
const STEPS_FOR_A_GOAL: usize = 150;

pub(super) type Answer = Result<Truth, Stopped>;

#[derive(Clone)]
pub(super) enum Goal<'d> {
    /// The condition is true, or else false.
    Holds(&'d Condition, bool),
    /// The patterns, side by side.
    Spells(&'d [Pattern], Word),
    /// A number, against this one.
    Compares(&'d Number, Relation, usize),
    HasValue(&'d Pattern),
}

pub(super) struct Search<'d, 'o> {
    pub(super) description: &'d Description,
    pub(super) values: Values,
    pub(super) word_length: usize,
    pub(super) reach: usize,
    oracle: Oracle<'o>,
    pub(super) meter: &'d Meter,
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
        let values = Values::unknown(&description.sorts);
        Search {
            description,
            values,
            word_length,
            reach,
            oracle,
            meter,
            solution: None,
        }
    }

    pub(super) fn is_within(&mut self, word: &[Symbol]) -> Answer {
        self.description
            .within
            .map_or(Ok(Truth::True), |operand| (self.oracle)(operand, word))
    }

    pub(super) fn spend(&self) -> Result<(), Stopped> {
        self.meter.spend(STEPS_FOR_A_GOAL + self.word_length)
    }

    /// Runs `work` while `variable` has `value`.
    pub(super) fn with<T>(
        &mut self,
        variable: Variable,
        value: Value,
        work: impl FnOnce(&mut Self) -> T,
    ) -> T {
        let before = std::mem::replace(&mut self.values.0[variable.0], value);
        let result = work(self);
        self.values.0[variable.0] = before;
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
                test: test @ Test::In(pattern, operand),
                is_negated,
                ..
            } => match self.values.word(pattern) {
                Spelt::Word(word) => Ok((self.oracle)(*operand, &word)?.negated_if(*is_negated)),
                Spelt::Nothing | Spelt::Open => Ok(self.values.test(test, *is_negated)),
            },
            Condition::Test {
                test, is_negated, ..
            } => Ok(self.values.test(test, *is_negated)),
            Condition::Not(inner) => Ok(!self.truth(inner)?),
            Condition::And(parts) => Ok(!self.any(parts, |search, part| Ok(!search.truth(part)?))?),
            Condition::Or(parts) => self.any(parts, Self::truth),
            Condition::Implies(premise, conclusion) => match self.truth(premise)? {
                Truth::False => Ok(Truth::True),
                premise => Ok((!premise).or(self.truth(conclusion)?)),
            },
            Condition::Iff(left, right) => {
                Ok(both_or_neither(self.truth(left)?, self.truth(right)?))
            }
            Condition::Exists(variables, body) => {
                self.solve(variables, vec![Goal::Holds(body, true)])
            }
            Condition::Forall(variables, body) => {
                Ok(!self.solve(variables, vec![Goal::Holds(body, false)])?)
            }
            Condition::Ranged(ranged) => {
                let found = self.in_range(ranged, &[], Vec::new())?;
                Ok(found.negated_if(ranged.quantity != Quantity::Some))
            }
        })
    }

    /// Whether the other goals can be met together with the instance that settles a ranged quantifier.
    pub(super) fn in_range(
        &mut self,
        ranged: &'d Ranged,
        open: &[Variable],
        mut goals: Vec<Goal<'d>>,
    ) -> Answer {
        let whole = match self.values.word(&ranged.of) {
            Spelt::Word(whole) => whole,
            Spelt::Nothing => return Ok(Truth::False),
            Spelt::Open => return Ok(Truth::Unknown),
        };
        goals.push(Goal::Holds(
            &ranged.body,
            ranged.quantity != Quantity::Every,
        ));
        self.any(members(ranged.range, &whole), |search, value| {
            search.with(ranged.variable, value, |search| {
                search.solve(open, goals.clone())
            })
        })
    }

    /// Whether some values of the open ones among `variables` meet all the goals.
    pub(super) fn solve(&mut self, variables: &[Variable], mut goals: Vec<Goal<'d>>) -> Answer {
        let mut open: Vec<Variable> = variables
            .iter()
            .copied()
            .filter(|&own| self.values.is_open(own))
            .collect();
        let (mut settled, mut left) = (Truth::True, Vec::new());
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
                left.push(goal);
            }
        }
        if !left.is_empty() {
            return Ok(settled.and(deep(|| self.branch(&open, left))?));
        }
        if let Some(solution) = &mut self.solution {
            solution.clone_from(&self.values);
        }
        Ok(settled)
    }

    /// The truth of a goal that mentions nothing open.
    fn check(&mut self, goal: &Goal<'d>) -> Answer {
        match goal {
            Goal::Holds(condition, wanted) => Ok(self.truth(condition)?.negated_if(!wanted)),
            Goal::Spells(..) | Goal::Compares(..) | Goal::HasValue(_) => Ok(self.estimate(goal)),
        }
    }

    /// What can be told of a goal with no search.
    pub(super) fn estimate(&self, goal: &Goal) -> Truth {
        let compare = |number: Estimate, relation: Relation, other: usize| {
            number
                .is_defined
                .and(number.minus(&Estimate::exact(other)).compared(relation))
        };
        match goal {
            Goal::Holds(condition, wanted) => self.values.condition(condition).negated_if(!wanted),
            Goal::Compares(number, relation, other) => {
                compare(self.values.number(number), *relation, *other)
            }
            Goal::HasValue(pattern) => self.values.length(pattern).is_defined,
            Goal::Spells(parts, word) => {
                if compare(self.values.total_length(parts), Relation::Equal, word.len())
                    == Truth::False
                {
                    return Truth::False;
                }
                let mut spelt = Word::new();
                for part in *parts {
                    match self.values.word(part) {
                        Spelt::Word(own) => spelt.extend(own),
                        Spelt::Nothing => return Truth::False,
                        Spelt::Open => return Truth::Unknown,
                    }
                }
                (spelt == *word).into()
            }
        }
    }

    /// Splits the search on the first goal that narrows it, and guesses if none does.
    fn branch(&mut self, open: &[Variable], goals: Vec<Goal<'d>>) -> Answer {
        let others = |index: usize| [&goals[..index], &goals[index + 1..]].concat();
        for (index, goal) in goals.iter().enumerate() {
            match goal {
                Goal::Spells([Pattern::At(..) | Pattern::Image(..)], _) => {}
                Goal::Spells(parts, word) => return self.fit(parts, word, open, others(index)),
                Goal::Holds(..) | Goal::Compares(..) | Goal::HasValue(_) => {}
            }
        }
        for (index, goal) in goals.iter().enumerate() {
            match goal {
                Goal::Holds(
                    Condition::Test {
                        test,
                        is_negated: false,
                        ..
                    },
                    true,
                ) => {
                    if let Some(answer) = self.cut_known_side(test, open, others(index)) {
                        return answer;
                    }
                }
                Goal::Holds(Condition::Ranged(ranged), wanted)
                    if *wanted == (ranged.quantity == Quantity::Some)
                        && !ranged.of.mentions(&|own| open.contains(&own)) =>
                {
                    return self.in_range(ranged, open, others(index));
                }
                _ => {}
            }
        }
        for (index, goal) in goals.iter().enumerate() {
            if let Some(cases) = goal.cases() {
                return self.any(cases, |search, case| {
                    search.solve(open, [case, others(index)].concat())
                });
            }
        }
        self.guess(open, goals)
    }

    /// Fits a pattern to each part of a known word that the test allows. `None` if the test has no such word.
    fn cut_known_side(
        &mut self,
        test: &'d Test,
        open: &[Variable],
        goals: Vec<Goal<'d>>,
    ) -> Option<Answer> {
        let is_known = |pattern: &Pattern| !pattern.mentions(&|variable| open.contains(&variable));
        let (known, pattern, range) = match test {
            Test::Equal(left, right) if is_known(left) => (left, right, None),
            Test::Equal(left, right) if is_known(right) => (right, left, None),
            Test::StartsWith(whole, part) if is_known(whole) => (whole, part, Some(Range::Prefix)),
            Test::EndsWith(whole, part) if is_known(whole) => (whole, part, Some(Range::Suffix)),
            Test::Contains(whole, part) if is_known(whole) => (whole, part, Some(Range::Substring)),
            _ => return None,
        };
        let Spelt::Word(whole) = self.values.word(known) else {
            return None;
        };
        let fit = |search: &mut Self, part: &[Symbol]| {
            search.solve(
                open,
                [vec![Goal::spells(pattern, part)], goals.clone()].concat(),
            )
        };
        Some(match range {
            None => fit(self, &whole),
            Some(range) => self.any(members(range, &whole), |search, part| match part {
                Value::Word(part) => fit(search, &part),
                Value::Length(_) | Value::Number(_) => Ok(Truth::False),
            }),
        })
    }

    /// Tries each way in which the patterns could spell the word.
    fn fit(
        &mut self,
        parts: &'d [Pattern],
        word: &[Symbol],
        open: &[Variable],
        goals: Vec<Goal<'d>>,
    ) -> Answer {
        let go_on = |search: &mut Self, first: Vec<Goal<'d>>| {
            search.solve(open, [first, goals.clone()].concat())
        };
        match parts {
            [Pattern::Variable(variable)] => {
                let fits = self
                    .values
                    .size(*variable)
                    .minus(&Estimate::exact(word.len()))
                    .compared(Relation::Equal);
                if fits == Truth::False
                    || word
                        .iter()
                        .any(|letter| letter.index() >= self.description.width)
                {
                    return Ok(Truth::False);
                }
                self.with(*variable, Value::Word(word.to_vec()), |search| {
                    go_on(search, Vec::new())
                })
            }
            [Pattern::Concat(inner)] => go_on(self, vec![Goal::Spells(inner, word.to_vec())]),
            [Pattern::Reverse(inner)] => go_on(
                self,
                vec![Goal::spells(
                    inner,
                    &word.iter().rev().copied().collect::<Word>(),
                )],
            ),
            [Pattern::Power(base, exponent)] if word.is_empty() => {
                let of_nothing = vec![
                    Goal::spells(base, word),
                    Goal::Compares(exponent, Relation::AtLeast, 0),
                ];
                let never = vec![
                    Goal::Compares(exponent, Relation::Equal, 0),
                    Goal::HasValue(base),
                ];
                self.any([never, of_nothing], go_on)
            }
            [Pattern::Power(base, exponent)] => {
                let is_period = |&period: &usize| {
                    word.len().is_multiple_of(period)
                        && word[period..] == word[..word.len() - period]
                };
                self.any(
                    possible(&self.values.length(base), 1, word.len()).filter(is_period),
                    |search, period| {
                        let times = Goal::Compares(exponent, Relation::Equal, word.len() / period);
                        go_on(search, vec![Goal::spells(base, &word[..period]), times])
                    },
                )
            }
            [first, rest @ ..] => {
                let tails = possible(&self.values.total_length(rest), 0, word.len());
                let heads = possible(&self.values.length(first), 0, word.len());
                self.any(
                    heads.filter(|head| tails.contains(&(word.len() - head))),
                    |search, head| {
                        go_on(
                            search,
                            vec![
                                Goal::spells(first, &word[..head]),
                                Goal::Spells(rest, word[head..].to_vec()),
                            ],
                        )
                    },
                )
            }
            [] => Ok(word.is_empty().into()),
        }
    }
}

/// The numbers from `fewest` to `most` that lie in an estimate's range.
fn possible(size: &Estimate, fewest: usize, most: usize) -> std::ops::Range<usize> {
    let clamp = |limit: Limit| {
        let limit = limit.clamp(Limit::at(fewest), Limit::at(most + 1));
        limit
            .finite()
            .and_then(|value| usize::try_from(value).ok())
            .unwrap_or(most + 1)
    };
    clamp(size.low.clone())..clamp(size.plus(&Estimate::exact(1)).high)
}

impl<'d> Goal<'d> {
    pub(super) fn mentions(&self, variables: &[Variable]) -> bool {
        let wanted = |variable: Variable| variables.contains(&variable);
        !variables.is_empty()
            && match self {
                Goal::Holds(condition, _) => condition.mentions(&wanted),
                Goal::Spells(parts, _) => parts.iter().any(|part| part.mentions(&wanted)),
                Goal::Compares(number, ..) => number.mentions(&wanted),
                Goal::HasValue(pattern) => pattern.mentions(&wanted),
            }
    }

    /// Goals that together come to this one. The variables of a quantifier that it opens join `open`.
    fn parts(&self, open: &mut Vec<Variable>) -> Option<Vec<Goal<'d>>> {
        let &Goal::Holds(condition, wanted) = self else {
            return None;
        };
        match (condition, wanted) {
            (Condition::Not(inner), _) => Some(vec![Goal::Holds(inner, !wanted)]),
            (Condition::And(parts), true) | (Condition::Or(parts), false) => {
                Some(parts.iter().map(|part| Goal::Holds(part, wanted)).collect())
            }
            (Condition::Implies(premise, conclusion), false) => Some(vec![
                Goal::Holds(premise, true),
                Goal::Holds(conclusion, false),
            ]),
            (Condition::Exists(variables, body), true)
            | (Condition::Forall(variables, body), false) => {
                open.extend(variables);
                Some(vec![Goal::Holds(body, wanted)])
            }
            _ => None,
        }
    }

    /// Lists of goals, one of which must be met.
    fn cases(&self) -> Option<Vec<Vec<Goal<'d>>>> {
        let &Goal::Holds(condition, wanted) = self else {
            return None;
        };
        match (condition, wanted) {
            (Condition::Or(parts), true) | (Condition::And(parts), false) => Some(
                parts
                    .iter()
                    .map(|part| vec![Goal::Holds(part, wanted)])
                    .collect(),
            ),
            (Condition::Implies(premise, conclusion), true) => Some(vec![
                vec![Goal::Holds(premise, false)],
                vec![Goal::Holds(conclusion, true)],
            ]),
            (Condition::Iff(left, right), _) => Some(
                [true, false]
                    .map(|side| vec![Goal::Holds(left, side), Goal::Holds(right, side == wanted)])
                    .into(),
            ),
            _ => None,
        }
    }
}
