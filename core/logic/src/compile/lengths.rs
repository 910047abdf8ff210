//! Puts a number in the place of a word variable, where only its length matters.

use super::Compiler;
use super::block::{Block, Equation, unmapped_variable};
use crate::formula::{Sort, Variable};
use crate::normal::{Expr, Formula, Measure, Part, Piece, Text};
use fa_base::Relation;

impl Compiler<'_> {
    /// Two variables side by side, of which only the lengths matter, are one word and a number. No
    /// automaton could find the middle of a word, but arithmetic can tell that it has one.
    pub(super) fn merged(&mut self, block: &Block) -> Option<Formula> {
        for equation in block.equations() {
            let rest = block.body_without(equation.index);
            let Some([first, second]) = mergeable_pair(&equation, &rest) else {
                continue;
            };

            let first_length = self.fresh(Sort::Number);
            let both = self.fresh(Sort::Word);

            let both_length = Expr::length(&Text::variable(both));
            let second_length = both_length.minus(Expr::Variable(first_length));
            let rest = with_length(&rest, first, &Expr::Variable(first_length));
            let rest = with_length(&rest, second, &second_length);
            let fits = second_length.compared(Relation::AtLeast, Expr::constant(0));

            let right = equation.right.substituted(first, &Text::variable(both));
            let right = right.substituted(second, &Text::default());
            let equal = Formula::Equal(equation.left.clone(), right);

            let body = Formula::and([equal, fits, rest]);
            return Some(block.around_with(&[first_length, both], body));
        }
        None
    }
}

/// Two neighbours on the right of the equation that are nowhere else in it, and of which the `rest`
/// of the block uses only the lengths.
fn mergeable_pair(equation: &Equation, rest: &Formula) -> Option<[Variable; 2]> {
    let mergeable = |piece: &Piece| {
        let Piece::Part(part) = piece else {
            return None;
        };
        let variable = unmapped_variable(part)?;

        let uses = equation.right.parts().filter(|part| part.is_of(variable));
        let is_only_here = uses.count() == 1 && !equation.left.mentions(variable);
        (is_only_here && is_only_measured(rest, variable)).then_some(variable)
    };

    let mut pairs = equation.right.pieces().windows(2);
    pairs.find_map(|pair| Some([mergeable(&pair[0])?, mergeable(&pair[1])?]))
}

/// Whether only its length is used, and that outside any quantifier.
fn is_only_measured(formula: &Formula, variable: Variable) -> bool {
    formula.descendants().all(|part| match part {
        Formula::Arithmetic(atom) => atom.measures().all(|(measure, text)| {
            !text.mentions(variable) || needs_only_length(measure, text, variable)
        }),
        Formula::Equal(..) | Formula::In(..) | Formula::Exists(..) => !part.mentions(variable),
        Formula::Constant(_)
        | Formula::Not(_)
        | Formula::And(_)
        | Formula::Or(_)
        | Formula::Cuts(..)
        | Formula::Ordered(_) => true,
    })
}

/// Whether the variable's length says all that it adds to the measure of the text.
fn needs_only_length(measure: &Measure, text: &Text, variable: Variable) -> bool {
    let mut uses = text.parts().filter(|part| part.is_of(variable));
    *measure == Measure::Length && uses.all(Part::keeps_length)
}

/// Puts a number for the length of a word variable, and "some natural number" for any other measure
/// of it.
pub(super) fn with_length(formula: &Formula, variable: Variable, length: &Expr) -> Formula {
    let mut replace = |expr: &Expr| measure_with_length(expr, variable, length);
    formula.map_tests(&mut |test| match test {
        Formula::Arithmetic(atom) if atom.mentions(variable) => {
            atom.map(&mut |expr| expr.replaced(&mut replace)).into()
        }
        other => other.clone(),
    })
}

/// `None` unless `expr` is a measure of a text that has the variable.
fn measure_with_length(expr: &Expr, variable: Variable, length: &Expr) -> Option<Expr> {
    let Expr::Measure(measure, text) = expr else {
        return None;
    };
    if !text.mentions(variable) {
        return None;
    }
    if !needs_only_length(measure, text, variable) {
        return Some(Expr::Known(Box::new(expr.estimate())));
    }

    let uses = text.parts().filter(|part| part.is_of(variable)).count();
    let own = Expr::constant(uses).times(length.clone());
    let others = Expr::length(&text.substituted(variable, &Text::default()));
    Some(others.plus(own))
}
