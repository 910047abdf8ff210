//! Makes a formula linear. Whatever meets the formula still meets the result.
//!
//! Each function becomes a new variable, of which only some true [laws](super::laws) are known: a
//! few of its own, and some that compare it with the functions around it. So `2^n = n` becomes
//! `p > n and p = n`, which nothing meets.
//!
//! A function of a variable that a `forall` binds has a different value for each value of that
//! variable. So it is named inside the `forall`, whose body is a *block* of its own.

use super::laws::{comparison, own_laws};
use super::{Atom, Factor, Formula, Function, Polynomial, Solver, Var};
use fa_automata::Stopped;
use fa_base::deep;
use std::sync::Arc;

/// What it costs to write the laws of one function, or those between two.
const STEPS_FOR_LAWS: usize = 2000;

/// A function that has become a variable.
struct Named {
    function: Arc<Function>,
    var: Var,
}

/// The functions of a block and of those around it, each after those in its arguments.
type Scope = Vec<Named>;

/// A block that has been made linear.
struct Relaxed {
    formula: Formula,
    /// Where the block holds, some values of these meet the formula.
    new_vars: Vec<Var>,
}

impl Solver<'_> {
    /// Its free variables stay, and it has others beside them.
    pub(super) fn relaxed(&self, formula: &Formula) -> Result<Formula, Stopped> {
        if formula.is_linear() {
            return Ok(formula.clone());
        }
        Ok(self.block(formula, &mut Scope::new())?.formula)
    }

    /// Relaxes the whole formula, or the body of a `forall`.
    fn block(&self, formula: &Formula, scope: &mut Scope) -> Result<Relaxed, Stopped> {
        let mut new_vars = Vec::new();
        let body = self.opened(formula, &mut new_vars);
        self.meter.spend(4 * body.steps())?;

        let outer_names = scope.len();
        let bound: Vec<Var> = body.descendants().filter_map(bound_var).collect();
        for (factor, _) in body.atoms().flat_map(|atom| &atom.term.summands) {
            self.name_functions(factor, &bound, scope);
        }

        // Each new function is compared with all before it, those of the outer blocks too.
        let mut parts = Vec::new();
        for (index, named) in scope.iter().enumerate().skip(outer_names) {
            self.meter.spend(STEPS_FOR_LAWS * (1 + index))?;
            new_vars.push(named.var);
            parts.push(own_laws(&named.function));
            for earlier in &scope[..index] {
                parts.push(comparison(&named.function, &earlier.function));
                parts.push(comparison(&earlier.function, &named.function));
            }
        }
        parts.push(body);

        let formula = self.linear(&Formula::and(parts), scope)?;
        scope.truncate(outer_names);
        Ok(Relaxed { formula, new_vars })
    }

    /// Without the `exists` that are under no `forall`. Their variables, renamed, are added to
    /// `vars`.
    fn opened(&self, formula: &Formula, vars: &mut Vec<Var>) -> Formula {
        deep(|| match formula {
            Formula::And(parts) => Formula::and(parts.iter().map(|part| self.opened(part, vars))),
            Formula::Or(parts) => Formula::or(parts.iter().map(|part| self.opened(part, vars))),
            Formula::Exists(var, body) => {
                let renamed = self.fresh();
                vars.push(renamed);
                self.opened(&body.substituted(*var, &renamed.into()), vars)
            }
            Formula::Constant(_) | Formula::Atom(_) | Formula::Forall(..) => formula.clone(),
        })
    }

    /// Gives a variable to each function in the factor, the innermost first. Those that have a
    /// `bound` variable are left for an inner block.
    fn name_functions(&self, factor: &Factor, bound: &[Var], scope: &mut Scope) {
        let Factor::Apply(function) = factor else {
            return;
        };

        let mut inner = function.arguments();
        if let Function::Product(parts) = &**function {
            // The law of a cube speaks of the square.
            inner.push(Polynomial::product(parts[1..].to_vec()));
        }
        for (part, _) in inner.iter().flat_map(|argument| &argument.summands) {
            deep(|| self.name_functions(part, bound, scope));
        }

        let is_for_inner_block = factor.has_var(&|var| bound.contains(&var));
        if !is_for_inner_block && name_of(function, scope).is_none() {
            scope.push(Named {
                function: function.clone(),
                var: self.fresh(),
            });
        }
    }

    /// Puts its variable for each function, and takes out the quantifiers.
    fn linear(&self, formula: &Formula, scope: &mut Scope) -> Result<Formula, Stopped> {
        let linear = match formula {
            Formula::Constant(_) => formula.clone(),
            Formula::Atom(atom) => with_names(atom, scope),
            Formula::And(parts) => Formula::and(self.each_linear(parts, scope)?),
            Formula::Or(parts) => Formula::or(self.each_linear(parts, scope)?),
            // `opened` has left none here.
            Formula::Exists(..) => Formula::UNKNOWN,
            Formula::Forall(var, body) => self.linear_forall(*var, body, scope)?,
        };

        // Taking the unknown for true can only add solutions.
        if linear == Formula::UNKNOWN {
            return Ok(Formula::TRUE);
        }
        Ok(linear)
    }

    fn each_linear(&self, parts: &[Formula], scope: &mut Scope) -> Result<Vec<Formula>, Stopped> {
        parts
            .iter()
            .map(|part| deep(|| self.linear(part, scope)))
            .collect()
    }

    /// That for each value of the variable, the body's functions have values that meet it.
    fn linear_forall(
        &self,
        var: Var,
        body: &Formula,
        scope: &mut Scope,
    ) -> Result<Formula, Stopped> {
        let relaxed = self.block(body, scope)?;
        let may_hold = self.exists_all(&relaxed.new_vars, relaxed.formula)?;

        let has_exception = self.exists(var, may_hold.negated())?;
        Ok(has_exception.negated())
    }
}

fn name_of(function: &Arc<Function>, scope: &[Named]) -> Option<Var> {
    let named = scope.iter().find(|named| named.function == *function)?;
    Some(named.var)
}

/// The test with its variable for each function. It is unknown if some function has none.
fn with_names(atom: &Atom, scope: &[Named]) -> Formula {
    let term = atom.term.map_factors(&|factor| match factor {
        Factor::Var(var) => Polynomial::from(*var),
        Factor::Apply(function) => {
            name_of(function, scope).map_or_else(Polynomial::lost, Polynomial::from)
        }
    });
    Formula::test(atom.test, term)
}

fn bound_var(formula: &Formula) -> Option<Var> {
    match formula {
        Formula::Exists(var, _) | Formula::Forall(var, _) => Some(*var),
        Formula::Constant(_) | Formula::Atom(_) | Formula::And(_) | Formula::Or(_) => None,
    }
}
