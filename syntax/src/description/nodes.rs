//! Builds a description's nodes for its grammar, and refuses those that nest too deep or read two
//! ways.

use super::letters::{letters, levelled};
use super::tree::{
    Atom, Builtin, Clause, ClauseKind, Connective, DEPTH_LIMIT, Factor, Operation, Predicate,
    Suffix, SuffixKind, TOO_DEEP, Value, ValueKind,
};
use crate::tree::{Expr, Piece, Problem, ProblemKind};
use fa_base::spelling::excerpt;
use fa_base::{Edit, Fix, Span};

/// A fix writes a test out for no more members of a list than this.
pub(super) const MOST_WRITTEN_OUT: usize = 100;

/// What the grammar's actions call.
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
    let title = format!("Write `({})`", excerpt(&source[part.range()]));
    Fix::new(title, edits)
}

pub(super) fn ambiguous(span: Span, message: impl Into<String>) -> Problem {
    Problem {
        kind: ProblemKind::Ambiguous,
        ..Problem::syntax(span, message)
    }
}

/// The depth of a node whose deepest part has the depth `inner`.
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
    let mut depth = match &factor.atom {
        Atom::Run | Atom::Quoted(_) => 0,
        Atom::Group(inner) | Atom::Bars(inner) | Atom::Count(_, inner) => inner.depth,
        Atom::Call(_, arguments) => deepest(arguments),
    };

    // Each suffix wraps all that is before it.
    for suffix in &factor.suffixes {
        depth = match &suffix.kind {
            SuffixKind::Power(value) | SuffixKind::Index(value) => depth.max(value.depth) + 1,
            SuffixKind::Reverse | SuffixKind::Factorial => depth + 1,
        };
    }
    depth
}

/// The two sides of a `mod` that stands in no brackets.
pub(super) fn as_mod(value: &Value) -> Option<(&Value, &Value)> {
    if let ValueKind::Binary(Operation::Mod, left, right) = &value.kind {
        Some((left, right))
    } else {
        None
    }
}

/// `i mod 2` or `i mod 2 + j mod 2`. The last part tells, since `binary` has checked the others.
fn is_sum_of_remainders(value: &Value) -> bool {
    match &value.kind {
        ValueKind::Binary(Operation::Add | Operation::Subtract, _, last) => as_mod(last).is_some(),
        _ => as_mod(value).is_some(),
    }
}

/// Whether the value is a remainder or a sum of them, in parentheses or not.
pub(super) fn has_mod(value: &Value) -> bool {
    match value.lone_factor() {
        Some(Factor {
            atom: Atom::Group(inner),
            ..
        }) => has_mod(inner),
        _ => is_sum_of_remainders(value),
    }
}

impl Nodes<'_> {
    pub(super) fn text(&self, span: Span) -> &str {
        &self.source[span.range()]
    }

    /// An ambiguity, with a fix for each of its two readings.
    fn either_bracketing(&self, span: Span, message: &str, parts: [Span; 2]) -> Problem {
        Problem {
            fixes: parts.map(|part| bracketing(self.source, part)).into(),
            ..ambiguous(span, message)
        }
    }

    /// The number of the operand at `span`.
    pub(super) fn operand(&self, span: Span) -> usize {
        self.operands
            .partition_point(|operand| operand.span.start() < span.start())
    }

    pub(super) fn symbol(&self, span: Span) -> Result<Atom, Problem> {
        let name = crate::literals::quoted(self.source, span)?;
        Ok(Atom::Quoted(vec![Piece::Symbol(span, name)]))
    }

    /// An exponent without braces, which is one run.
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
            if let SuffixKind::Power(exponent) = &pair[0].kind
                && matches!(pair[1].kind, SuffixKind::Power(_) | SuffixKind::Factorial)
            {
                let power = self.base(span, &atom).to(pair[0].span);
                let mut problem = self.suffix_after_power(pair[0].span, exponent, pair[1].span);
                problem.fixes.push(bracketing(self.source, power));
                return Err(problem);
            }
        }
        Ok(Factor {
            span,
            atom,
            suffixes,
        })
    }

    /// What a suffix applies to. Of a run that ends with a letter, it is just that letter.
    fn base(&self, span: Span, atom: &Atom) -> Span {
        if matches!(atom, Atom::Run)
            && let Some(last) = letters(self.source, span).pop()
            && last.can_be_variable()
        {
            return last.span;
        }
        span
    }

    /// `a^2^n` and `a^n!`, with the fix that takes the second suffix into the exponent.
    fn suffix_after_power(&self, power: Span, exponent: &Value, suffix: Span) -> Problem {
        let exponent = levelled(self.text(exponent.span));
        let raised = format!("^{{{exponent}{}}}", self.text(suffix));
        let message = "this could apply to the exponent or the power";
        ambiguous(power.to(suffix), message).write(raised)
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

        // `i + j mod 2`
        if matches!(operation, Operation::Add | Operation::Subtract)
            && let Some((dividend, _)) = as_mod(&right)
            && !is_sum_of_remainders(&left)
        {
            let message = "`mod` could take the whole sum, or just its last part";
            let groups = [left.span.to(dividend.span), right.span];
            return Err(self.either_bracketing(span, message, groups));
        }

        // `i mod 2 * j`
        if operation == Operation::Multiply
            && let Some((_, modulus)) = as_mod(&left)
        {
            let message = "this could multiply the remainder, or the number after `mod`";
            let groups = [left.span, modulus.span.to(right.span)];
            return Err(self.either_bracketing(span, message, groups));
        }

        let kind = ValueKind::Binary(operation, Box::new(left), Box::new(right));
        self.value(span, kind)
    }

    pub(super) fn clause(&self, span: Span, kind: ClauseKind) -> Result<Clause, Problem> {
        let mut clause = Clause {
            span,
            kind,
            depth: 0,
        };
        let depths = clause.children().iter().map(|part| part.depth);
        clause.depth = one_deeper(span, depths.max().unwrap_or(0))?;
        Ok(clause)
    }

    fn chain(&self, connective: Connective, mut parts: Vec<Clause>) -> Result<Clause, Problem> {
        if parts.len() == 1 {
            return Ok(parts.remove(0));
        }
        let span = parts[0].span.to(parts[parts.len() - 1].span);
        self.clause(span, ClauseKind::Chain(connective, parts))
    }

    /// A chain of `and`, or one of `or`. Neither binds tighter, so they may not be mixed.
    pub(super) fn junction(
        &self,
        first: Clause,
        rest: Vec<((Connective, Span), Clause)>,
    ) -> Result<Clause, Problem> {
        // Word `i` stands between parts `i` and `i + 1`.
        let (words, mut parts): (Vec<_>, Vec<_>) = rest.into_iter().unzip();
        parts.insert(0, first);

        let connective = words.first().map_or(Connective::And, |&(first, _)| first);
        let is_other = |word: &(Connective, Span)| word.0 != connective;
        let Some(change) = words.iter().position(is_other) else {
            return self.chain(connective, parts);
        };

        // The part before the change could go with either run of connectives.
        let others = words[change..].iter().take_while(|word| is_other(word));
        let middle = parts[change].span;
        let last = parts[change + others.count()].span;
        let groups = [parts[0].span.to(middle), middle.to(last)];

        let (_, word) = words[change];
        let message = "`and` beside `or` needs parentheses";
        Err(self.either_bracketing(word, message, groups))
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

        let mut parts = vec![first];
        parts.extend(rest.into_iter().map(|(_, part)| part));
        self.chain(connective, parts)
    }

    /// `if premise then conclusion`, where `word` is the `if`.
    pub(super) fn conditional(
        &self,
        word: Span,
        premise: Clause,
        conclusion: Clause,
    ) -> Result<ClauseKind, Problem> {
        // An inner `if` is such a chain too, but starts before its first part, and leaves no doubt.
        if let ClauseKind::Chain(Connective::Implies, parts) = &conclusion.kind
            && parts[0].span.start() == conclusion.span.start()
        {
            let groups = [word.to(parts[0].span), conclusion.span];
            let message = "`implies` after `then` needs parentheses";
            return Err(self.either_bracketing(conclusion.span, message, groups));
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
            let negated = |subject: &Value| format!("not {}{predicate}", self.text(subject.span));
            let each: Vec<String> = subjects
                .iter()
                .take(MOST_WRITTEN_OUT)
                .map(negated)
                .collect();
            let none_of_them = format!("({})", each.join(" and "));

            let message = "`not` before a list could mean none of them, or not all";
            let mut problem = ambiguous(word.to(inner.span), message).write(none_of_them);
            problem.fixes.push(bracketing(self.source, inner.span));
            return Err(problem);
        }
        Ok(ClauseKind::Not(Box::new(inner)))
    }

    pub(super) fn commas(&self, first: Clause, mut parts: Vec<Clause>) -> Result<Clause, Problem> {
        parts.insert(0, first);
        for pair in parts.windows(2) {
            if let Some(problem) = self.shared_bounds(&pair[0], &pair[1]) {
                return Err(problem);
            }
        }
        self.chain(Connective::Comma, parts)
    }

    pub(super) fn test(
        &self,
        subjects: Vec<Value>,
        predicate: Predicate,
    ) -> Result<ClauseKind, Problem> {
        if let Predicate::Compare(links, modulus) = &predicate {
            self.check_comparison(&subjects[subjects.len() - 1], links, modulus.as_ref())?;
        }
        Ok(ClauseKind::Test(subjects, predicate))
    }
}
