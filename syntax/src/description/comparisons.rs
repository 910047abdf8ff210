//! Comparisons that the grammar accepts, but that books use with more than one meaning.

use super::letters::letters;
use super::nodes::{MOST_WRITTEN_OUT, Nodes, ambiguous, as_mod, bracketing, has_mod};
use super::tree::{Clause, ClauseKind, Link, Predicate, Value};
use crate::tree::Problem;
use fa_base::{Relation, Span};

/// The subjects and links of a comparison that has no `(mod …)`.
fn as_comparison(clause: &Clause) -> Option<(&[Value], &[Link])> {
    match &clause.kind {
        ClauseKind::Test(subjects, Predicate::Compare(links, None)) => Some((subjects, links)),
        _ => None,
    }
}

fn point_the_same_way(first: Relation, second: Relation) -> bool {
    use Relation::*;
    matches!(
        (first, second),
        (Less | AtMost, Less | AtMost) | (Greater | AtLeast, Greater | AtLeast)
    )
}

fn is_equation(link: &Link) -> bool {
    matches!(link.relation, Relation::Equal | Relation::NotEqual)
}

impl Nodes<'_> {
    /// The problem with `0 <= i, j <= 5`, given the clauses on each side of a comma.
    pub(super) fn shared_bounds<'c>(
        &self,
        mut before: &'c Clause,
        mut after: &'c Clause,
    ) -> Option<Problem> {
        // Only the two tests that touch the comma matter.
        while let ClauseKind::Chain(_, parts) = &before.kind {
            before = parts.last()?;
        }
        while let ClauseKind::Chain(_, parts) = &after.kind {
            after = parts.first()?;
        }
        let ([bound], [lower]) = as_comparison(before)? else {
            return None;
        };
        let (others, [upper, ..]) = as_comparison(after)? else {
            return None;
        };

        let bound_text = bound.lone_run(self.source)?;
        let reads_two_ways = bound_text.bytes().all(|byte| byte.is_ascii_digit())
            && point_the_same_way(lower.relation, upper.relation)
            && self.is_variable(&lower.value)
            && others.iter().all(|other| self.is_variable(other));
        if !reads_two_ways {
            return None;
        }

        // One fix gives each variable both bounds. The other keeps the two tests apart.
        let from = self.text(bound.span.to(lower.span));
        let to = self.text(Span::new(upper.span.start(), after.span.end()));
        let variables = std::iter::once(&lower.value).chain(others);
        let each: Vec<String> = variables
            .take(MOST_WRITTEN_OUT)
            .map(|variable| format!("{from} {} {to}", self.text(variable.span)))
            .collect();

        let message = "each variable could be between both bounds, or have just one of them";
        let mut problem = ambiguous(before.span.to(after.span), message).write(each.join(", "));
        problem.fixes.push(bracketing(self.source, before.span));
        Some(problem)
    }

    fn is_variable(&self, value: &Value) -> bool {
        value.lone_run(self.source).is_some()
            && matches!(&letters(self.source, value.span)[..], [only] if only.can_be_variable())
    }

    /// Checks a chain such as `0 < n <= m`, of which `left` is the first value.
    pub(super) fn check_comparison<'v>(
        &self,
        mut left: &'v Value,
        links: &'v [Link],
        modulus: Option<&Value>,
    ) -> Result<(), Problem> {
        self.check_one_inequation(left, links, modulus)?;

        for link in links {
            if modulus.is_none() {
                self.check_no_congruence(left, link)?;
            } else if !is_equation(link) {
                let message = "`(mod …)` goes with `=` or `!=`: a remainder is `(i mod 3)`";
                return Err(Problem::syntax(link.span, message));
            }
            left = &link.value;
        }
        Ok(())
    }

    /// Refuses `i != j != k`.
    fn check_one_inequation(
        &self,
        left: &Value,
        links: &[Link],
        modulus: Option<&Value>,
    ) -> Result<(), Problem> {
        let is_inequation = |link: &&Link| link.relation == Relation::NotEqual;
        let Some(second) = links.iter().filter(is_inequation).nth(1) else {
            return Ok(());
        };

        let message =
            "a chain of `!=` could say that neighbours differ, or that all do: write each test";
        if links.len() > 2 || modulus.is_some() {
            return Err(ambiguous(second.span, message));
        }

        // With just the three values `x != y != z`, both meanings are written out.
        let x = self.text(left.span);
        let y = self.text(links[0].value.span);
        let z = self.text(second.value.span);
        Err(ambiguous(left.span.to(second.value.span), message)
            .write(format!("({x} != {y} and {y} != {z} and {x} != {z})"))
            .write(format!("({x} != {y} and {y} != {z})")))
    }

    /// Refuses what looks like a congruence but has no `(mod …)`: `i = j mod 3` and `i ≡ j`.
    fn check_no_congruence(&self, left: &Value, link: &Link) -> Result<(), Problem> {
        let has_congruence_sign = self.text(link.span).starts_with(['≡', '≢']);

        if let Some((value, modulus)) = as_mod(&link.value)
            && is_equation(link)
            && !has_mod(left)
        {
            let message = "`mod` on the right could be a congruence, or just that side's remainder";
            let value = self.text(value.span);
            let congruence = format!("{value} (mod {})", self.text(modulus.span));
            let mut problem = ambiguous(link.value.span, message).write(congruence);
            if !has_congruence_sign {
                problem.fixes.push(bracketing(self.source, link.value.span));
            }
            return Err(problem);
        }

        if has_congruence_sign {
            let message = "a congruence needs its modulus, as in `i ≡ j (mod 3)`";
            let is_equal = link.relation == Relation::Equal;
            let plain_sign = if is_equal { "=" } else { "!=" };
            return Err(Problem::syntax(link.span, message).write(plain_sign));
        }
        Ok(())
    }
}
