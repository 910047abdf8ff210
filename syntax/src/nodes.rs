//! Builds the tree's nodes for the grammars, and refuses those that nest too deep or read two ways.

use crate::literals;
use crate::recover::regex_slips;
use crate::recover::regex_slips::RegexText;
use crate::regex_lexer::Part;
use crate::tree::*;
use fa_base::spelling::{composed, excerpt, is_epsilon_word, normalized};
use fa_base::{Edit, Fix, NESTING_LIMIT, Notation, Span};
use lalrpop_util::ParseError;

pub(crate) struct Builder<'a> {
    pub(crate) source: &'a str,
    pub(crate) notation: Option<Notation>,
    /// Where a `notation` line for the whole text would go.
    pub(crate) notation_site: Span,
    /// The first token of the current statement.
    pub(crate) statement: Span,
    /// Problems inside regexes, which leave the statement around them readable.
    pub(crate) problems: Vec<Problem>,
}

pub(crate) fn user<T, Token>(
    result: Result<T, Problem>,
) -> Result<T, ParseError<usize, Token, Problem>> {
    result.map_err(|error| ParseError::User { error })
}

impl Builder<'_> {
    pub(crate) fn node(&self, span: Span, kind: ExprKind) -> Result<Expr, Problem> {
        let mut expr = Expr {
            span,
            kind,
            depth: 0,
        };
        let nests = match &expr.kind {
            // `(a)*` is one level, as a reader counts.
            ExprKind::Repeat(inner, _) | ExprKind::Complement(inner) => {
                !matches!(inner.kind, ExprKind::Group(_))
            }
            ExprKind::Group(_) | ExprKind::Call(..) | ExprKind::Description(_) => true,
            ExprKind::Image(..) | ExprKind::Preimage(..) => true,
            _ => false,
        };
        expr.depth = expr
            .children()
            .iter()
            .map(|child| child.depth)
            .max()
            .unwrap_or(0)
            + u32::from(nests);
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

    /// A chain of unions or of differences. Books rank `-` differently against `|` and `&`, so they never mix.
    pub(crate) fn sum(
        &self,
        first: Expr,
        rest: Vec<((Operator, Span), Expr)>,
    ) -> Result<Expr, Problem> {
        let (operators, mut parts): (Vec<_>, Vec<_>) = rest.into_iter().unzip();
        let Some(minus) = operators
            .iter()
            .position(|(operator, _)| *operator == Operator::Difference)
        else {
            return self.chain(Operator::Union, first, parts);
        };
        parts.insert(0, first);
        let is_intersection =
            |part: &Expr| matches!(part.kind, ExprKind::Chain(Operator::Intersection, _));
        let whole = parts[0].span.to(parts[parts.len() - 1].span);
        let groupings =
            if let Some(change) = operators.windows(2).position(|pair| pair[0].0 != pair[1].0) {
                [
                    parts[0].span.to(parts[change + 1].span),
                    parts[change + 1].span.to(parts[change + 2].span),
                ]
            } else if let Some(index) = parts.iter().position(is_intersection) {
                let inner = parts[index].children();
                let other = match index {
                    0 => inner[inner.len() - 1].span.to(parts[1].span),
                    _ => parts[0].span.to(inner[0].span),
                };
                [parts[index].span, other]
            } else {
                return self.node(whole, ExprKind::Chain(Operator::Difference, parts));
            };
        let fixes = groupings.map(|group| {
            let edits = vec![
                Edit::new(Span::at(group.start()), "("),
                Edit::new(Span::at(group.end()), ")"),
            ];
            Fix::new(
                format!("Write `({})`", excerpt(&self.source[group.range()])),
                edits,
            )
        });
        let problem = Problem::syntax(
            operators[minus].1,
            "a difference beside `|` or `&` needs parentheses",
        );
        Err(Problem {
            fixes: fixes.into(),
            ..problem
        })
    }

    pub(crate) fn call(
        &self,
        name: Span,
        whole: Span,
        mut arguments: Vec<Expr>,
    ) -> Result<ExprKind, Problem> {
        let text = normalized(&self.source[name.range()]).to_lowercase();
        if text == "l" && arguments.len() == 1 {
            return Ok(ExprKind::Group(Box::new(arguments.remove(0))));
        }
        if text == "preimage" {
            return match <[Expr; 2]>::try_from(arguments) {
                Ok(
                    [
                        Expr {
                            kind: ExprKind::Name(map),
                            ..
                        },
                        language,
                    ],
                ) => Ok(ExprKind::Preimage(map, Box::new(language))),
                _ => Err(Problem::syntax(
                    name,
                    "write preimage(h, A), where h is the name of a map",
                )),
            };
        }
        let Some(&(_, function, usage)) = FUNCTIONS.iter().find(|(known, ..)| *known == text)
        else {
            if arguments.len() == 1 {
                return Ok(ExprKind::Image(name, Box::new(arguments.remove(0))));
            }
            return Err(crate::recover::unknown_function::problem(
                self.source,
                name,
                whole,
                &arguments,
            ));
        };
        let fits = match function {
            Function::Shuffle | Function::LeftQuotient | Function::RightQuotient => {
                arguments.len() == 2
            }
            Function::Count => matches!(
                arguments[1..],
                [] | [Expr {
                    kind: ExprKind::Number,
                    ..
                }]
            ),
            _ => arguments.len() == 1,
        };
        if fits {
            Ok(ExprKind::Call(function, arguments))
        } else {
            Err(Problem::syntax(name, format!("write {usage}")))
        }
    }

    pub(crate) fn regex(&mut self, span: Span) -> Expr {
        crate::regex::parse(self, span).unwrap_or_else(|problem| {
            let regex = RegexText {
                source: self.source,
                span,
                statement: self.statement,
                notation: self.notation,
            };
            self.problems.push(regex_slips::explain(regex, problem));
            Expr {
                span,
                kind: ExprKind::Invalid,
                depth: 0,
            }
        })
    }

    pub(crate) fn pattern(&self, span: Span) -> Result<Expr, Problem> {
        self.node(
            span,
            ExprKind::Pattern(Box::new(crate::pattern::parts(self.source, span)?)),
        )
    }

    pub(crate) fn word(&self, span: Span) -> Result<ExprKind, Problem> {
        let is_in_map = self.source[self.statement.range()].eq_ignore_ascii_case("map");
        match literals::word(self.source, span) {
            Ok(pieces) => Ok(ExprKind::Word(pieces)),
            Err(problem) if is_in_map => Err(problem),
            Err(problem) => match crate::pattern::verbatim_words(self.source, span) {
                Ok(_) => Ok(ExprKind::OddWord(Box::new(problem))),
                Err(_) => Err(problem),
            },
        }
    }

    pub(crate) fn description(&mut self, span: Span) -> ExprKind {
        let earlier = self.problems.len();
        match crate::description::parse(self, span) {
            Ok(description) => ExprKind::Description(Box::new(description)),
            Err(problem) => {
                self.problems.truncate(earlier);
                self.problems.push(problem);
                ExprKind::Invalid
            }
        }
    }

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
        Ok(Label {
            span,
            kind: LabelKind::Class(Box::new(literals::class(self.source, span)?)),
        })
    }

    pub(crate) fn import(
        &self,
        path: Span,
        name: Option<Span>,
        reading: Option<Span>,
    ) -> Result<StatementKind, Problem> {
        let written = &self.source[path.range()];
        let text = literals::unescaped(self.source, path)
            .ok()
            .filter(|text| !text.contains(['\n', '\t']));
        let text = text.ok_or_else(|| {
            Problem::syntax(path, "a path is written with `/` on every system")
                .write(written.replace('\\', "/"))
        })?;
        Ok(StatementKind::Import(Import {
            path: text,
            path_span: path,
            name,
            reading,
        }))
    }
}
