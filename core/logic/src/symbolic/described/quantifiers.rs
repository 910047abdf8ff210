//! Takes `exists` out of a description, for one template.
//!
//! Arithmetic does so for a number. A word gets its value from an equation whose other side is
//! known: for `exists x, y: w = x 1 y`, each cut of `w` gives a value of `x`, and the rest of `w`
//! must then be spelt by `1 y`. Until it has a value, a word variable is *open*.

use super::{Reader, Value};
use crate::arithmetic::Formula;
use crate::formula::{Sort, Variable};
use crate::normal::{Formula as Normal, Part, Piece, Source};
use crate::symbolic::{Built, Template, guarded};
use fa_automata::Stopped;

/// What the open words must bring about.
#[derive(Clone)]
enum Goal<'f> {
    Holds(&'f Normal),
    /// The pieces, side by side, spell the word.
    Spells(&'f [Piece], Template),
}

impl Reader<'_, '_> {
    pub(super) fn exists(&mut self, variables: &[Variable], body: &Normal) -> Built {
        self.solve_with(variables, &[], vec![Goal::Holds(body)])
    }

    /// That some values of `variables`, and of the words that were `open` before, meet the goals.
    fn solve_with(&mut self, variables: &[Variable], open: &[Variable], goals: Vec<Goal>) -> Built {
        let outer_values = self.values.clone();

        let mut open = open.to_vec();
        let mut numbers = Vec::new();
        for &variable in variables {
            self.values[variable.0] = match self.sorts[variable.0] {
                Sort::Word => {
                    open.push(variable);
                    Value::Open
                }
                Sort::Number => {
                    let number = self.solver.fresh();
                    numbers.push(number);
                    Value::Number(number.into())
                }
            };
        }

        let body = self.solve(&open, goals);
        self.values = outer_values;
        self.solver.exists_all(&numbers, body?)
    }

    /// That some values of the `open` words meet the goals.
    fn solve(&mut self, open: &[Variable], mut goals: Vec<Goal>) -> Built {
        self.solver.meter.spend(150 * (1 + goals.len()))?;

        // The goals with no open word come first, since a false one saves all the branching.
        let mut settled = Vec::new();
        let mut unsettled = Vec::new();
        while let Some(goal) = goals.pop() {
            match goal {
                Goal::Holds(Normal::And(parts)) => goals.extend(parts.iter().map(Goal::Holds)),
                Goal::Holds(formula) if !formula.mentions_any(open) => {
                    let holds = self.holds(formula)?;
                    if holds == Formula::FALSE {
                        return Ok(holds);
                    }
                    settled.push(holds);
                }
                Goal::Holds(_) | Goal::Spells(..) => unsettled.push(goal),
            }
        }

        // They were taken from the back.
        unsettled.reverse();
        guarded(Formula::and(settled), || self.branch(open, unsettled))
    }

    /// Works on the goal that is most likely to give an open word a value. Each of the goals has an
    /// open word, or is a word to be spelt.
    fn branch(&mut self, open: &[Variable], goals: Vec<Goal>) -> Built {
        if goals.is_empty() {
            return Ok(Formula::TRUE);
        }

        // Best is a word that is being spelt already.
        for (index, goal) in goals.iter().enumerate() {
            if let Goal::Spells(pieces, word) = goal {
                return self.fit(pieces, word, open, &without(&goals, index));
            }
        }

        // Next is an equation with one side known.
        for (index, goal) in goals.iter().enumerate() {
            let Goal::Holds(Normal::Equal(left, right)) = goal else {
                continue;
            };
            for (known, pattern) in [(left, right), (right, left)] {
                if let Some(word) = self.text(known.pieces()) {
                    return self.fit(pattern.pieces(), &word, open, &without(&goals, index));
                }
            }
        }

        // Such an equation may still lie under an `exists` or an `or`.
        for (index, goal) in goals.iter().enumerate() {
            match goal {
                Goal::Holds(formula @ Normal::Exists(variables, body)) if has_equation(formula) => {
                    return self.solve_with(variables, open, replaced(&goals, index, body));
                }
                Goal::Holds(formula @ Normal::Or(cases)) if has_equation(formula) => {
                    let mut alternatives = Vec::new();
                    for case in cases {
                        alternatives.push(self.solve(open, replaced(&goals, index, case))?);
                    }
                    return Ok(Formula::or(alternatives));
                }
                Goal::Holds(_) | Goal::Spells(..) => {}
            }
        }

        // Nothing ties the open words to the template.
        Ok(Formula::UNKNOWN)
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
            let is_spelt = solver.same_word(word, &known)?;
            return guarded(is_spelt, || self.solve(open, goals.to_vec()));
        }

        // A text with no pieces would have been known.
        let [first, rest @ ..] = pieces else {
            return Err(Stopped::Unconfirmed);
        };
        if let Some(known) = self.text(&pieces[..1]) {
            return solver.strip(word.pieces(), known.pieces(), &mut |back| {
                self.fit(rest, &back, open, goals)
            });
        }

        // The first piece is an open word. Under a map, a front would not tell its value.
        let &Piece::Part(Part {
            source: Source::Variable(variable),
            is_reversed,
            map: None,
        }) = first
        else {
            return Ok(Formula::UNKNOWN);
        };

        let mut still_open = open.to_vec();
        still_open.retain(|&other| other != variable);
        let mut bind = |front: Template, back: Template| {
            let value = if is_reversed { front.reversed() } else { front };
            let goals = [goals, &[Goal::Spells(rest, back)]].concat();

            self.values[variable.0] = Value::Word(value);
            let built = self.solve(&still_open, goals);
            self.values[variable.0] = Value::Open;
            built
        };

        if rest.is_empty() {
            bind(word.clone(), Template::default())
        } else {
            solver.some_cut(word, &mut bind)
        }
    }
}

fn has_equation(formula: &Normal) -> bool {
    let mut parts = formula.descendants();
    parts.any(|part| matches!(part, Normal::Equal(..)))
}

fn without<'f>(goals: &[Goal<'f>], index: usize) -> Vec<Goal<'f>> {
    [&goals[..index], &goals[index + 1..]].concat()
}

/// The goals without one, and with a formula at the end.
fn replaced<'f>(goals: &[Goal<'f>], index: usize, formula: &'f Normal) -> Vec<Goal<'f>> {
    let mut goals = without(goals, index);
    goals.push(Goal::Holds(formula));
    goals
}
