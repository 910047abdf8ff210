//! Builds the tree's nodes for the grammars, and refuses those that nest too deep or read two ways.

use crate::recover::regex_slips::{self, RegexText};
use crate::recover::{groupings, unknown_function};
use crate::regex_lexer::Part;
use crate::tree::{
    Expr, ExprKind, FUNCTIONS, Function, Import, Label, LabelKind, Operator, Problem, ProblemKind,
    StatementKind,
};
use crate::{description, literals, pattern, regex};
use fa_base::spelling::{composed, is_epsilon_word, normalized};
use fa_base::{NESTING_LIMIT, Notation, Span};
use lalrpop_util::ParseError;

/// What the actions of the grammars share.
pub(crate) struct Builder<'a> {
    pub(crate) source: &'a str,
    pub(crate) notation: Option<Notation>,
    /// Where a `notation` line for the whole text would go.
    pub(crate) notation_site: Span,
    /// The first token of the current statement.
    pub(crate) statement: Span,
    /// Problems inside regexes and descriptions, which leave the statement around them readable.
    pub(crate) problems: Vec<Problem>,
}

/// Wraps a problem as the error that a grammar's action may give.
pub(crate) fn user<T, Token>(
    result: Result<T, Problem>,
) -> Result<T, ParseError<usize, Token, Problem>> {
    result.map_err(|error| ParseError::User { error })
}

/// Whether a node counts as a level of nesting.
fn nests(kind: &ExprKind) -> bool {
    match kind {
        // `(a)*` is one level, as a reader counts.
        ExprKind::Repeat(inner, _) | ExprKind::Complement(inner) => {
            !matches!(inner.kind, ExprKind::Group(_))
        }
        ExprKind::Group(_) | ExprKind::Call(..) | ExprKind::Description(_) => true,
        ExprKind::Image(..) | ExprKind::Preimage(..) => true,
        _ => false,
    }
}

/// Two overlapping stretches of a chain with a difference, if either could be meant to bind first.
/// `operators[i]` stands between `parts[i]` and `parts[i + 1]`.
fn rival_groups(operators: &[(Operator, Span)], parts: &[Expr]) -> Option<[Span; 2]> {
    // `A | B - C`
    if let Some(change) = operators.windows(2).position(|pair| pair[0].0 != pair[1].0) {
        let middle = parts[change + 1].span;
        return Some([parts[0].span.to(middle), middle.to(parts[change + 2].span)]);
    }

    // `A & B - C` and `A - B & C`
    let is_intersection =
        |part: &Expr| matches!(part.kind, ExprKind::Chain(Operator::Intersection, _));
    let index = parts.iter().position(is_intersection)?;
    let factors = parts[index].children();
    let difference = match index {
        0 => factors[factors.len() - 1].span.to(parts[1].span),
        _ => parts[0].span.to(factors[0].span),
    };
    Some([parts[index].span, difference])
}

/// `preimage(h, A)`, whose first argument is a map and no language.
fn preimage(name: Span, arguments: Vec<Expr>) -> Result<ExprKind, Problem> {
    if let Ok([first, language]) = <[Expr; 2]>::try_from(arguments)
        && let ExprKind::Name(map) = first.kind
    {
        return Ok(ExprKind::Preimage(map, Box::new(language)));
    }
    let message = "write preimage(h, A), where h is the name of a map";
    Err(Problem::syntax(name, message))
}

fn takes(function: Function, arguments: &[Expr]) -> bool {
    use Function::*;
    match function {
        Reverse | Prefixes | Suffixes | Substrings | States | Index => arguments.len() == 1,
        Shuffle | LeftQuotient | RightQuotient => arguments.len() == 2,
        Count => match arguments {
            [_] => true,
            [_, length] => matches!(length.kind, ExprKind::Number),
            _ => false,
        },
    }
}

impl Builder<'_> {
    /// An expression, unless it nests too deep. The limit lets later passes recurse on the tree.
    pub(crate) fn node(&self, span: Span, kind: ExprKind) -> Result<Expr, Problem> {
        let mut expr = Expr {
            span,
            kind,
            depth: 0,
        };
        let deepest_child = expr.children().iter().map(|child| child.depth).max();
        expr.depth = deepest_child.unwrap_or(0) + u32::from(nests(&expr.kind));

        if expr.depth > NESTING_LIMIT {
            let message =
                "parentheses and operators nest more than 1,000 deep here, which is the limit";
            return Err(Problem {
                kind: ProblemKind::Limit,
                ..Problem::syntax(span, message)
            });
        }
        Ok(expr)
    }

    /// Operands with one operator between them, as one flat node. A lone operand stays as it is.
    pub(crate) fn chain(
        &self,
        operator: Operator,
        first: Expr,
        mut rest: Vec<Expr>,
    ) -> Result<Expr, Problem> {
        let Some(last) = rest.last() else {
            return Ok(first);
        };
        let span = first.span.to(last.span);
        rest.insert(0, first);
        self.node(span, ExprKind::Chain(operator, rest))
    }

    /// A chain of unions or of differences. Books rank `-` differently against `|` and `&`, so they
    /// never mix.
    pub(crate) fn sum(
        &self,
        first: Expr,
        rest: Vec<((Operator, Span), Expr)>,
    ) -> Result<Expr, Problem> {
        let (operators, mut parts): (Vec<_>, Vec<_>) = rest.into_iter().unzip();
        let minus = operators
            .iter()
            .find(|(operator, _)| *operator == Operator::Difference);
        let Some(&(_, minus)) = minus else {
            return self.chain(Operator::Union, first, parts);
        };

        parts.insert(0, first);
        if let Some(groups) = rival_groups(&operators, &parts) {
            return Err(groupings::problem(self.source, minus, groups));
        }

        let whole = parts[0].span.to(parts[parts.len() - 1].span);
        self.node(whole, ExprKind::Chain(Operator::Difference, parts))
    }

    /// `name(arguments)`, which lies at `whole`.
    pub(crate) fn call(
        &self,
        name: Span,
        whole: Span,
        mut arguments: Vec<Expr>,
    ) -> Result<ExprKind, Problem> {
        let text = normalized(&self.source[name.range()]).to_lowercase();
        if text == "preimage" {
            return preimage(name, arguments);
        }

        if let Some(&(_, function, usage)) = FUNCTIONS.iter().find(|(known, ..)| *known == text) {
            if !takes(function, &arguments) {
                return Err(Problem::syntax(name, format!("write {usage}")));
            }
            return Ok(ExprKind::Call(function, arguments));
        }
        if arguments.len() != 1 {
            return Err(unknown_function::problem(
                self.source,
                name,
                whole,
                &arguments,
            ));
        }

        // Books write `L(M)` for the language of `M`. Any other name may be that of a map.
        let argument = Box::new(arguments.remove(0));
        if text == "l" {
            Ok(ExprKind::Group(argument))
        } else {
            Ok(ExprKind::Image(name, argument))
        }
    }

    /// The regex at `span`. If it has a problem, that goes to `self.problems`.
    pub(crate) fn regex(&mut self, span: Span) -> Expr {
        let refusal = match regex::parse(self, span) {
            Ok(expr) => return expr,
            Err(refusal) => refusal,
        };

        let text = RegexText {
            source: self.source,
            span,
            statement: self.statement,
            notation: self.notation,
        };
        self.problems.push(regex_slips::explain(text, refusal));
        Expr {
            span,
            kind: ExprKind::Invalid,
            depth: 0,
        }
    }

    pub(crate) fn pattern(&self, span: Span) -> Result<Expr, Problem> {
        let text = pattern::parts(self.source, span)?;
        self.node(span, ExprKind::Pattern(Box::new(text)))
    }

    pub(crate) fn word(&self, span: Span) -> Result<ExprKind, Problem> {
        let problem = match literals::word(self.source, span) {
            Ok(pieces) => return Ok(ExprKind::Word(pieces)),
            Err(problem) => problem,
        };

        // Beside a program's regex, `"it's"` is a good word. No map's word stands beside one.
        let is_in_map = self.source[self.statement.range()].eq_ignore_ascii_case("map");
        if is_in_map || pattern::verbatim_words(self.source, span).is_err() {
            return Err(problem);
        }
        Ok(ExprKind::OddWord(Box::new(problem)))
    }

    pub(crate) fn description(&mut self, span: Span) -> ExprKind {
        let earlier = self.problems.len();
        match description::parse(self, span) {
            Ok(description) => ExprKind::Description(Box::new(description)),
            Err(problem) => {
                // It gets this problem alone, and none for the regexes in it.
                self.problems.truncate(earlier);
                self.problems.push(problem);
                ExprKind::Invalid
            }
        }
    }

    /// A part of a regex that is an operand by itself.
    pub(crate) fn atom(&self, part: Part, span: Span) -> Result<ExprKind, Problem> {
        Ok(match part {
            Part::Run => ExprKind::Run,
            Part::Quoted => ExprKind::Symbol(literals::quoted(self.source, span)?),
            Part::Escape => {
                let (character, _) = literals::escape(self.source, span.start(), span.end())?;
                ExprKind::Symbol(composed(&character.to_string()).into_owned())
            }
            Part::Punctuation | Part::Dash => {
                ExprKind::Symbol(normalized(&self.source[span.range()]).into_owned())
            }
            Part::Class => ExprKind::Class(Box::new(literals::class(self.source, span)?)),
            Part::Reference => ExprKind::Name(literals::inside(self.source, span)),
            Part::Empty => ExprKind::Empty,
            Part::Epsilon => ExprKind::Epsilon,
            Part::Any => ExprKind::Any,
            _ => ExprKind::Stray,
        })
    }

    /// Checks a name in single quotes. The tree keeps only its span.
    pub(crate) fn quoted(&self, span: Span) -> Result<Span, Problem> {
        literals::quoted(self.source, span).map(|_| span)
    }

    pub(crate) fn named_label(&self, span: Span) -> Label {
        let kind = match &*normalized(&self.source[span.range()]) {
            text if is_epsilon_word(text) => LabelKind::Epsilon,
            text if text.eq_ignore_ascii_case("else") => LabelKind::Else,
            _ => LabelKind::Symbol,
        };
        Label { span, kind }
    }

    pub(crate) fn class_label(&self, span: Span) -> Result<Label, Problem> {
        let class = literals::class(self.source, span)?;
        let kind = LabelKind::Class(Box::new(class));
        Ok(Label { span, kind })
    }

    pub(crate) fn import(
        &self,
        path: Span,
        name: Option<Span>,
        reading: Option<Span>,
    ) -> Result<StatementKind, Problem> {
        // The backslashes of a Windows path show as bad escapes, or as `\n` and `\t`.
        let text = match literals::unescaped(self.source, path) {
            Ok(text) if !text.contains(['\n', '\t']) => text,
            _ => {
                let with_slashes = self.source[path.range()].replace('\\', "/");
                let problem = Problem::syntax(path, "a path is written with `/` on every system");
                return Err(problem.write(with_slashes));
            }
        };

        Ok(StatementKind::Import(Import {
            path: text,
            path_span: path,
            name,
            reading,
        }))
    }
}
