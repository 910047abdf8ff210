//! Builds a description's nodes for its grammar, and refuses those that nest too deep or read two ways.

use super::letters::{letters, levelled};
use super::tree::*;
use crate::tree::{Expr, Piece, Problem, ProblemKind};
use fa_base::spelling::excerpt;
use fa_base::{Edit, Fix, Relation, Span};

pub(crate) struct Nodes<'a> {
    pub(super) source: &'a str,
    pub(super) operands: &'a [Expr],
}

/// The fix that puts a part of the text in parentheses.
pub fn bracketing(source: &str, part: Span) -> Fix {
    let edits = vec![
        Edit::new(Span::at(part.start()), "("),
        Edit::new(Span::at(part.end()), ")"),
    ];
    Fix::new(
        format!("Write `({})`", excerpt(&source[part.range()])),
        edits,
    )
}

fn ambiguous(span: Span, message: impl Into<String>) -> Problem {
    Problem {
        kind: ProblemKind::Ambiguous,
        ..Problem::syntax(span, message)
    }
}

fn one_deeper(span: Span, inner: u32) -> Result<u32, Problem> {
    if inner >= DEPTH_LIMIT {
        return Err(Problem {
            kind: ProblemKind::Limit,
            ..Problem::syntax(span, TOO_DEEP)
        });
    }
    Ok(inner + 1)
}

fn deepest<'v>(values: impl IntoIterator<Item = &'v Value>) -> u32 {
    values
        .into_iter()
        .map(|value| value.depth)
        .max()
        .unwrap_or(0)
}

fn factor_depth(factor: &Factor) -> u32 {
    let atom = match &factor.atom {
        Atom::Run | Atom::Quoted(_) => 0,
        Atom::Group(inner) | Atom::Bars(inner) | Atom::Count(_, inner) => inner.depth,
        Atom::Call(_, arguments) => deepest(arguments),
    };
    factor
        .suffixes
        .iter()
        .fold(atom, |depth, suffix| match &suffix.kind {
            SuffixKind::Power(value) | SuffixKind::Index(value) => depth.max(value.depth) + 1,
            SuffixKind::Reverse | SuffixKind::Factorial => depth + 1,
        })
}

/// The two sides of a `mod` that stands in no brackets.
fn as_mod(value: &Value) -> Option<(&Value, &Value)> {
    if let ValueKind::Binary(Operation::Mod, left, right) = &value.kind {
        Some((left, right))
    } else {
        None
    }
}

fn is_sum_of_remainders(value: &Value) -> bool {
    match &value.kind {
        ValueKind::Binary(Operation::Add | Operation::Subtract, _, last) => as_mod(last).is_some(),
        _ => as_mod(value).is_some(),
    }
}

fn has_mod(value: &Value) -> bool {
    match value.lone_factor() {
        Some(Factor {
            atom: Atom::Group(inner),
            ..
        }) => has_mod(inner),
        _ => is_sum_of_remainders(value),
    }
}

impl Nodes<'_> {
    fn text(&self, span: Span) -> &str {
        &self.source[span.range()]
    }

    fn either_bracketing(&self, span: Span, message: &str, parts: [Span; 2]) -> Problem {
        Problem {
            fixes: parts.map(|part| bracketing(self.source, part)).into(),
            ..ambiguous(span, message)
        }
    }

    pub(super) fn operand(&self, span: Span) -> usize {
        self.operands
            .partition_point(|operand| operand.span.start() < span.start())
    }

    pub(super) fn symbol(&self, span: Span) -> Result<Atom, Problem> {
        Ok(Atom::Quoted(vec![Piece::Symbol(
            span,
            crate::literals::quoted(self.source, span)?,
        )]))
    }

    pub(super) fn bare_power(&self, span: Span) -> SuffixKind {
        let factor = Factor {
            span,
            atom: Atom::Run,
            suffixes: Vec::new(),
        };
        self.power(Value {
            span,
            kind: ValueKind::Joined(vec![factor]),
            depth: 1,
        })
    }

    pub(super) fn power(&self, exponent: Value) -> SuffixKind {
        match exponent.lone_run(self.source) {
            Some(text) if levelled(text) == "R" => SuffixKind::Reverse,
            _ => SuffixKind::Power(exponent),
        }
    }

    pub(super) fn factor(
        &self,
        span: Span,
        atom: Atom,
        suffixes: Vec<Suffix>,
    ) -> Result<Factor, Problem> {
        for pair in suffixes.windows(2) {
            if let (SuffixKind::Power(exponent), SuffixKind::Power(_) | SuffixKind::Factorial) =
                (&pair[0].kind, &pair[1].kind)
            {
                let raised = format!(
                    "^{{{}{}}}",
                    levelled(self.text(exponent.span)),
                    self.text(pair[1].span)
                );
                let problem = ambiguous(
                    pair[0].span.to(pair[1].span),
                    "this could apply to the exponent or the power",
                );
                let mut problem = problem.write(raised);
                let base = if let Atom::Run = atom {
                    letters(self.source, span).pop()
                } else {
                    None
                };
                let base = base
                    .filter(|last| last.can_be_variable())
                    .map_or(span, |last| last.span);
                problem
                    .fixes
                    .push(bracketing(self.source, base.to(pair[0].span)));
                return Err(problem);
            }
        }
        Ok(Factor {
            span,
            atom,
            suffixes,
        })
    }

    pub(super) fn call(
        &self,
        name: Span,
        builtin: Builtin,
        arguments: Vec<Value>,
    ) -> Result<Atom, Problem> {
        let (fits, usage) = match builtin {
            Builtin::Reverse => (arguments.len() == 1, "reverse(x)"),
            Builtin::Abs => (arguments.len() == 1, "abs(n)"),
            Builtin::Row => (arguments.len() == 2, "row(x, 1)"),
            Builtin::Value => (arguments.len() == 2, "value(x, 2)"),
            Builtin::Min => (arguments.len() >= 2, "min(i, j)"),
            Builtin::Max => (arguments.len() >= 2, "max(i, j)"),
            Builtin::Gcd => (arguments.len() >= 2, "gcd(i, j)"),
        };
        if fits {
            Ok(Atom::Call(builtin, arguments))
        } else {
            Err(Problem::syntax(name, format!("write `{usage}`")))
        }
    }

    pub(super) fn value(&self, span: Span, kind: ValueKind) -> Result<Value, Problem> {
        let inner = match &kind {
            ValueKind::Joined(factors) => factors.iter().map(factor_depth).max().unwrap_or(0),
            ValueKind::Negative(inner) => inner.depth,
            ValueKind::Binary(_, left, right) => left.depth.max(right.depth),
        };
        Ok(Value {
            span,
            kind,
            depth: one_deeper(span, inner)?,
        })
    }

    pub(super) fn binary(
        &self,
        operation: Operation,
        left: Value,
        right: Value,
    ) -> Result<Value, Problem> {
        let span = left.span.to(right.span);
        match (operation, as_mod(&left), as_mod(&right)) {
            (Operation::Add | Operation::Subtract, _, Some((dividend, _)))
                if !is_sum_of_remainders(&left) =>
            {
                let message = "`mod` could take the whole sum, or just its last part";
                Err(self.either_bracketing(
                    span,
                    message,
                    [left.span.to(dividend.span), right.span],
                ))
            }
            (Operation::Multiply, Some((_, modulus)), _) => {
                let message = "this could multiply the remainder, or the number after `mod`";
                Err(self.either_bracketing(span, message, [left.span, modulus.span.to(right.span)]))
            }
            _ => self.value(
                span,
                ValueKind::Binary(operation, Box::new(left), Box::new(right)),
            ),
        }
    }

    pub(super) fn clause(&self, span: Span, kind: ClauseKind) -> Result<Clause, Problem> {
        let mut clause = Clause {
            span,
            kind,
            depth: 0,
        };
        clause.depth = one_deeper(
            span,
            clause
                .children()
                .iter()
                .map(|part| part.depth)
                .max()
                .unwrap_or(0),
        )?;
        Ok(clause)
    }

    fn chain(&self, connective: Connective, mut parts: Vec<Clause>) -> Result<Clause, Problem> {
        if parts.len() == 1 {
            return Ok(parts.remove(0));
        }
        self.clause(
            parts[0].span.to(parts[parts.len() - 1].span),
            ClauseKind::Chain(connective, parts),
        )
    }

    pub(super) fn junction(
        &self,
        first: Clause,
        rest: Vec<((Connective, Span), Clause)>,
    ) -> Result<Clause, Problem> {
        let (connectives, mut parts): (Vec<_>, Vec<_>) = rest.into_iter().unzip();
        parts.insert(0, first);
        let Some(change) = connectives
            .windows(2)
            .position(|pair| pair[0].0 != pair[1].0)
        else {
            return self.chain(
                connectives.first().map_or(Connective::And, |first| first.0),
                parts,
            );
        };
        let second = connectives[change + 1..]
            .iter()
            .take_while(|next| next.0 != connectives[0].0)
            .count();
        let middle = parts[change + 1].span;
        let groups = [
            parts[0].span.to(middle),
            middle.to(parts[change + 1 + second].span),
        ];
        Err(self.either_bracketing(
            connectives[change + 1].1,
            "`and` beside `or` needs parentheses",
            groups,
        ))
    }

    /// `implies` or `iff`, which are not chained.
    pub(super) fn pair(
        &self,
        connective: Connective,
        first: Clause,
        rest: Vec<(Span, Clause)>,
    ) -> Result<Clause, Problem> {
        if let [(_, middle), (word, _), ..] = &rest[..] {
            let message = format!("a chain of `{}` needs parentheses", self.text(*word));
            let groups = [
                first.span.to(middle.span),
                middle.span.to(rest[rest.len() - 1].1.span),
            ];
            return Err(self.either_bracketing(*word, &message, groups));
        }
        self.chain(
            connective,
            std::iter::once(first)
                .chain(rest.into_iter().map(|(_, part)| part))
                .collect(),
        )
    }

    pub(super) fn conditional(
        &self,
        word: Span,
        premise: Clause,
        conclusion: Clause,
    ) -> Result<ClauseKind, Problem> {
        if let ClauseKind::Chain(Connective::Implies, parts) = &conclusion.kind
            && parts[0].span.start() == conclusion.span.start()
        {
            let groups = [word.to(parts[0].span), conclusion.span];
            return Err(self.either_bracketing(
                conclusion.span,
                "`implies` after `then` needs parentheses",
                groups,
            ));
        }
        Ok(ClauseKind::Chain(
            Connective::Implies,
            vec![premise, conclusion],
        ))
    }

    pub(super) fn negation(&self, word: Span, inner: Clause) -> Result<ClauseKind, Problem> {
        if let ClauseKind::Test(subjects, _) = &inner.kind
            && let [_, .., last] = &subjects[..]
        {
            let predicate = self.text(Span::new(last.span.end(), inner.span.end()));
            let each = subjects
                .iter()
                .take(100)
                .map(|subject| format!("not {}{predicate}", self.text(subject.span)));
            let mut problem = ambiguous(
                word.to(inner.span),
                "`not` before a list could mean none of them, or not all",
            )
            .write(format!("({})", each.collect::<Vec<_>>().join(" and ")));
            problem.fixes.push(bracketing(self.source, inner.span));
            return Err(problem);
        }
        Ok(ClauseKind::Not(Box::new(inner)))
    }

    pub(super) fn commas(&self, first: Clause, mut parts: Vec<Clause>) -> Result<Clause, Problem> {
        parts.insert(0, first);
        match parts
            .windows(2)
            .find_map(|pair| self.shared_bounds(&pair[0], &pair[1]))
        {
            Some(problem) => Err(problem),
            None => self.chain(Connective::Comma, parts),
        }
    }

    /// `0 <= i, j <= 5`
    fn shared_bounds<'c>(&self, mut before: &'c Clause, mut after: &'c Clause) -> Option<Problem> {
        while let ClauseKind::Chain(_, parts) = &before.kind {
            before = parts.last()?;
        }
        while let ClauseKind::Chain(_, parts) = &after.kind {
            after = parts.first()?;
        }
        let ClauseKind::Test(bounds, Predicate::Compare(lower, None)) = &before.kind else {
            return None;
        };
        let ClauseKind::Test(others, Predicate::Compare(upper, None)) = &after.kind else {
            return None;
        };
        let ([bound], [lower], [upper, ..]) = (&bounds[..], &lower[..], &upper[..]) else {
            return None;
        };
        let is_variable = |value: &Value| {
            value.lone_run(self.source).is_some()
                && matches!(&letters(self.source, value.span)[..], [only] if only.can_be_variable())
        };
        let both = |relations: [Relation; 2]| {
            relations.contains(&lower.relation) && relations.contains(&upper.relation)
        };
        let is_numeral = bound
            .lone_run(self.source)?
            .bytes()
            .all(|byte| byte.is_ascii_digit());
        let is_one_way = both([Relation::Less, Relation::AtMost])
            || both([Relation::Greater, Relation::AtLeast]);
        if !is_numeral
            || !is_one_way
            || !is_variable(&lower.value)
            || !others.iter().all(is_variable)
        {
            return None;
        }
        let from = self.text(bound.span.to(lower.span));
        let to = self.text(Span::new(upper.span.start(), after.span.end()));
        let variables = std::iter::once(&lower.value).chain(others).take(100);
        let each: Vec<String> = variables
            .map(|variable| format!("{from} {} {to}", self.text(variable.span)))
            .collect();
        let message = "each variable could be between both bounds, or have just one of them";
        let mut problem = ambiguous(before.span.to(after.span), message).write(each.join(", "));
        problem.fixes.push(bracketing(self.source, before.span));
        Some(problem)
    }

    pub(super) fn test(
        &self,
        subjects: Vec<Value>,
        predicate: Predicate,
    ) -> Result<ClauseKind, Problem> {
        if let Predicate::Compare(links, modulus) = &predicate {
            self.check_comparison(&subjects[subjects.len() - 1], links, modulus.is_some())?;
        }
        Ok(ClauseKind::Test(subjects, predicate))
    }

    fn check_comparison<'v>(
        &self,
        mut left: &'v Value,
        links: &'v [Link],
        has_modulus: bool,
    ) -> Result<(), Problem> {
        if let [first, second, ..] = links
            .iter()
            .filter(|link| link.relation == Relation::NotEqual)
            .collect::<Vec<_>>()[..]
        {
            let message =
                "a chain of `!=` could say that neighbours differ, or that all do: write each test";
            let mut problem = ambiguous(second.span, message);
            if links.len() == 2 && !has_modulus {
                let [x, y, z] =
                    [left.span, first.value.span, second.value.span].map(|span| self.text(span));
                problem.span = left.span.to(second.value.span);
                problem = problem.write(format!("({x} != {y} and {y} != {z} and {x} != {z})"));
                problem = problem.write(format!("({x} != {y} and {y} != {z})"));
            }
            return Err(problem);
        }
        for link in links {
            let is_equation = matches!(link.relation, Relation::Equal | Relation::NotEqual);
            if has_modulus && !is_equation {
                return Err(Problem::syntax(
                    link.span,
                    "`(mod …)` goes with `=` or `!=`: a remainder is `(i mod 3)`",
                ));
            }
            if let Some((value, modulus)) =
                as_mod(&link.value).filter(|_| is_equation && !has_modulus && !has_mod(left))
            {
                let message =
                    "`mod` on the right could be a congruence, or just that side's remainder";
                let congruence = format!(
                    "{} (mod {})",
                    self.text(value.span),
                    self.text(modulus.span)
                );
                let mut problem = ambiguous(link.value.span, message).write(congruence);
                if !self.text(link.span).starts_with(['≡', '≢']) {
                    problem.fixes.push(bracketing(self.source, link.value.span));
                }
                return Err(problem);
            }
            if !has_modulus && self.text(link.span).starts_with(['≡', '≢']) {
                let problem = Problem::syntax(
                    link.span,
                    "a congruence needs its modulus, as in `i ≡ j (mod 3)`",
                );
                return Err(problem.write(if link.relation == Relation::Equal {
                    "="
                } else {
                    "!="
                }));
            }
            left = &link.value;
        }
        Ok(())
    }
}
