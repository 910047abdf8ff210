//! Parses a regex: gives `+`, `.` and `{` their meaning by notation or by place, then runs the grammar.

use crate::lexer::{Kind, tokens};
use crate::literals;
use crate::nodes::Builder;
use crate::regex_grammar::RegexParser;
use crate::regex_lexer::{Part, parts};
use crate::tree::{Expr, ExprKind, Problem, ProblemKind};
use fa_base::spelling::{excerpt, is_space, quote};
use fa_base::{Count, Edit, Fix, NESTING_LIMIT, Notation, Span};
use lalrpop_util::ParseError;

/// What the grammar sees of a [`Part`].
#[derive(Clone, Copy, Debug)]
pub(crate) enum Terminal {
    Atom(Part),
    Repeat(Count),
    Mark(Part),
}

/// A regex has one problem at most, since one slip, such as the wrong notation, shows in many places.
pub(crate) fn parse(builder: &mut Builder, span: Span) -> Result<Expr, Problem> {
    let source = builder.source;
    let raw = parts(source, literals::inside(source, span))?;
    let mut reader = Reader {
        source,
        notation: builder.notation,
        raw: &raw,
        read: Vec::new(),
        doubts: Vec::new(),
    };
    let outcome = reader.read_all();
    if let Some(problem) = reader.ambiguity(builder.notation_site) {
        return Err(problem);
    }
    outcome?;
    let read = reader.read;
    let terminals = read.iter().map(|&(part, span)| {
        let terminal = match part {
            Part::Repeat(count) => Terminal::Repeat(count),
            _ if part.is_atom() => Terminal::Atom(part),
            _ => Terminal::Mark(part),
        };
        (span.start(), terminal, span.end())
    });
    let body = RegexParser::new()
        .parse(builder, terminals)
        .map_err(|error| match error {
            ParseError::User { error } => error,
            ParseError::UnrecognizedToken {
                token: (start, ..), ..
            }
            | ParseError::ExtraToken { token: (start, ..) } => misplaced(
                source,
                &read,
                read.partition_point(|(_, span)| span.start() < start),
                span,
            ),
            _ => misplaced(source, &read, read.len(), span),
        })?;
    let gap = read.windows(2).find_map(|pair| {
        let between = Span::new(pair[0].1.end(), pair[1].1.start());
        let joins = pair[1].0.may_start_operand() || matches!(pair[1].0, Part::Repeat(_));
        (pair[0].0.ends_operand() && joins && source[between.range()].contains(is_space))
            .then_some(between)
    });
    builder.node(span, ExprKind::Regex(Box::new(body), gap))
}

/// The start of the text, or of the first line with text below its heading comment.
pub(crate) fn notation_site(source: &str) -> Span {
    let mut site = if source.starts_with('\u{feff}') {
        '\u{feff}'.len_utf8()
    } else {
        0
    };
    let mut previous = Kind::Newline;
    let (mut has_heading, mut is_past_heading) = (false, false);
    for token in tokens(source) {
        match token.kind {
            Kind::Comment if !is_past_heading => has_heading = true,
            Kind::Newline if has_heading => {
                site = token.span.end();
                is_past_heading |= previous == Kind::Newline;
            }
            Kind::Newline => {}
            _ => break,
        }
        previous = token.kind;
    }
    Span::at(site)
}

/// A character that its place leaves open, with the text that says each reading in any notation.
struct Doubt {
    span: Span,
    textbook: String,
    programming: Option<String>,
}

struct Reader<'a> {
    source: &'a str,
    notation: Option<Notation>,
    raw: &'a [(Part, Span)],
    read: Vec<(Part, Span)>,
    doubts: Vec<Doubt>,
}

impl Reader<'_> {
    fn read_all(&mut self) -> Result<(), Problem> {
        let mut brackets = Vec::new();
        let mut index = 0;
        while let Some(&(raw, mut span)) = self.raw.get(index) {
            index += 1;
            let part = match raw {
                Part::Plus => self.plus(index - 1)?,
                Part::Dot => self.dot(index - 1),
                Part::OpenBrace => match self.braces(span)? {
                    Some((count, whole)) => {
                        span = whole;
                        index = self
                            .raw
                            .partition_point(|(_, later)| later.start() < whole.end());
                        Part::Repeat(count)
                    }
                    None => Part::OpenBrace,
                },
                Part::Comma if brackets.last() != Some(&Part::OpenBrace) => Part::Stray,
                Part::CloseBrace
                    if !brackets
                        .iter()
                        .rev()
                        .take(NESTING_LIMIT as usize)
                        .any(|&open| open == Part::OpenBrace) =>
                {
                    Part::Stray
                }
                Part::Dash if self.may_be_minus(index - 1) => Part::Stray,
                Part::Caret if self.after_operand() => {
                    let message = "`^` takes `*`, `+` or a number, as in `a^3` or `a^{12}`; the character is `\\^`";
                    return Err(Problem::syntax(span, message));
                }
                Part::Caret => Part::Stray,
                Part::Repeat(_) => self.repetition(raw, span)?,
                other => other,
            };
            match part {
                Part::OpenParen | Part::OpenBrace => brackets.push(part),
                Part::CloseParen | Part::CloseBrace => drop(brackets.pop()),
                _ => {}
            }
            self.read.push((part, span));
        }
        Ok(())
    }

    fn after_operand(&self) -> bool {
        self.read
            .last()
            .is_some_and(|(part, _)| part.ends_operand())
    }

    fn after_repetition(&self) -> bool {
        matches!(self.read.last(), Some((Part::Repeat(_), _)))
    }

    fn before_operand(&self, index: usize) -> bool {
        self.raw
            .get(index + 1)
            .is_some_and(|(part, _)| part.may_start_operand())
    }

    fn after_space(&self, span: Span) -> bool {
        self.source[..span.start()]
            .trim_end_matches(fa_base::spelling::is_invisible)
            .ends_with(is_space)
    }

    fn may_be_minus(&self, index: usize) -> bool {
        let span = self.raw[index].1;
        let (before, after) = (
            self.after_space(span),
            self.source[span.end()..].starts_with(is_space),
        );
        (before && after)
            || ((before || after) && self.after_operand() && self.before_operand(index))
    }

    fn repetition(&self, part: Part, span: Span) -> Result<Part, Problem> {
        let text = &self.source[span.range()];
        if matches!(text, "?" | "+") && self.after_repetition() {
            let message = format!(
                "`{text}` right after another repetition: there are no lazy or possessive forms; \
                 to repeat again, put parentheses around the first repetition"
            );
            return Err(Problem::syntax(span, message).with_fix(
                format!("Remove the `{text}`"),
                span,
                "",
            ));
        }
        match text
            .strip_prefix('^')
            .filter(|digits| digits.len() > 1 && !digits.starts_with('{'))
        {
            Some(digits) => {
                let (whole, split) = (
                    format!("^{{{digits}}}"),
                    format!("^{{{}}}{}", &digits[..1], &digits[1..]),
                );
                let message = format!(
                    "`{}` could be `{}` or `{}`",
                    excerpt(text),
                    excerpt(&whole),
                    excerpt(&split)
                );
                Err(Problem::syntax(span, message).write(whole).write(split))
            }
            None => Ok(part),
        }
    }

    fn plus(&mut self, index: usize) -> Result<Part, Problem> {
        let span = self.raw[index].1;
        let (spaced, followed) = (self.after_space(span), self.before_operand(index));
        if !self.after_operand() {
            return Err(
                Problem::syntax(span, "`+` has nothing before it: the symbol is `'+'`")
                    .write("'+'"),
            );
        }
        match self.notation {
            Some(Notation::Textbook) if !followed => {
                let message = "in textbook notation `+` is union, and nothing follows it: one or more is `^+`";
                Err(Problem::syntax(span, message).write("^+"))
            }
            Some(Notation::Programming) if spaced => {
                let message = "in programming notation `+` is one or more, and touches its operand: union is `|`";
                Err(Problem::syntax(span, message).write("|"))
            }
            Some(Notation::Textbook) => Ok(Part::Union),
            None if spaced => Ok(Part::Union),
            None if followed => {
                let programming = (!self.after_repetition()).then(|| "^+".into());
                self.doubts.push(Doubt {
                    span,
                    textbook: "|".into(),
                    programming,
                });
                Ok(Part::Union)
            }
            _ => self.repetition(Part::Repeat(Count::PLUS), span),
        }
    }

    fn dot(&mut self, index: usize) -> Part {
        if self.notation.is_none() && self.after_operand() && self.before_operand(index) {
            self.doubts.push(Doubt {
                span: self.raw[index].1,
                textbook: "·".into(),
                programming: Some("Σ".into()),
            });
        }
        if self.notation == Some(Notation::Textbook) {
            Part::Concatenation
        } else {
            Part::Any
        }
    }

    /// The count that the `{` at `open` starts, with its span, or `None` where it starts a set.
    fn braces(&mut self, open: Span) -> Result<Option<(Count, Span)>, Problem> {
        let rest = &self.source[open.end()..];
        let body = &rest[..rest
            .find(|c: char| !c.is_ascii_digit() && c != ',' && !is_space(c))
            .unwrap_or(0)];
        let span = Span::new(open.start(), open.end() + body.len() + 1);
        let bounds: Vec<&str> = body
            .split(',')
            .map(|bound| bound.trim_matches(is_space))
            .collect();
        let shaped = rest[body.len()..].starts_with('}')
            && !bounds.iter().any(|bound| bound.contains(is_space));
        let count = match bounds[..] {
            _ if !shaped || !self.after_operand() || bounds[0].is_empty() => None,
            [times] => Some(Count::exactly(literals::number(times))),
            [min, ""] => Some(Count {
                min: literals::number(min),
                max: None,
            }),
            [min, max] => Some(Count {
                min: literals::number(min),
                max: Some(literals::number(max)),
            }),
            _ => None,
        };
        match (self.notation, count) {
            (Some(Notation::Textbook), _) | (None, None) => Ok(None),
            (Some(Notation::Programming), None) => Err(Problem::syntax(
                open,
                "in programming notation braces hold a count after an operand, as in `a{2,5}`: a set is `(a|b)`",
            )),
            (Some(Notation::Programming), Some(count))
                if count.max.is_some_and(|max| max < count.min) =>
            {
                Err(Problem::syntax(span, "a count must ascend")
                    .write(format!("{{{},{}}}", bounds[1], bounds[0])))
            }
            (notation, Some(count)) => {
                if notation.is_none() {
                    let members: Vec<&str> = bounds
                        .iter()
                        .copied()
                        .filter(|bound| !bound.is_empty())
                        .collect();
                    let programming = (bounds.len() == 1).then(|| format!("^{{{}}}", bounds[0]));
                    self.doubts.push(Doubt {
                        span,
                        textbook: format!("({})", members.join("|")),
                        programming,
                    });
                }
                Ok(Some((count, span)))
            }
        }
    }

    fn ambiguity(&self, notation_site: Span) -> Option<Problem> {
        let first = self.doubts.first()?;
        let opening = |doubt: &Doubt| self.source.as_bytes()[doubt.span.start()];
        let (textbook, programming) = match opening(first) {
            b'+' => ("union", "one or more"),
            b'.' => ("concatenation", "any symbol"),
            _ => ("a set", "a count"),
        };
        let text = excerpt(&self.source[first.span.range()]);
        let alike = || {
            self.doubts
                .iter()
                .filter(|doubt| opening(doubt) == opening(first))
        };
        let edits = alike()
            .map(|doubt| Edit::new(doubt.span, &doubt.textbook))
            .collect();
        let mut fixes = vec![Fix::new(
            format!("Read it as {textbook}: `{}`", excerpt(&first.textbook)),
            edits,
        )];
        if let Some(spelt) = &first.programming {
            let edits = alike()
                .filter_map(|doubt| Some(Edit::new(doubt.span, doubt.programming.as_ref()?)))
                .collect();
            fixes.push(Fix::new(
                format!("Read it as {programming}: `{}`", excerpt(spelt)),
                edits,
            ));
        }
        for name in ["textbook", "programming"] {
            fixes.push(Fix::replace(
                format!("Use `notation {name}` in this file"),
                notation_site,
                format!("notation {name}\n\n"),
            ));
        }
        let message = format!(
            "`{text}` here could be {textbook}, as in textbooks, or {programming}, as in programs"
        );
        Some(Problem {
            kind: ProblemKind::Ambiguous,
            span: first.span,
            message,
            fixes,
        })
    }
}

/// Explains why the grammar stopped at `read[index]`, or at the end.
fn misplaced(source: &str, read: &[(Part, Span)], index: usize, literal: Span) -> Problem {
    let end = Span::at(literal.end() - 1);
    let found = read.get(index).copied();
    let Some((before, before_span)) = index
        .checked_sub(1)
        .map(|previous| read[previous])
        .or(found)
    else {
        return Problem::syntax(
            literal,
            "this regex is blank: write `ε` for the empty word, or `∅` for no word",
        )
        .write("/ε/")
        .write("/∅/");
    };
    let mut unclosed = Vec::new();
    for &(part, span) in &read[..index] {
        match part {
            Part::OpenParen => unclosed.push((span, ')')),
            Part::OpenBrace => unclosed.push((span, '}')),
            Part::CloseParen | Part::CloseBrace => drop(unclosed.pop()),
            _ => {}
        }
    }
    let text = |span: Span| &source[span.range()];
    let empty_alternative = |span: Span, gap: usize| {
        Problem::syntax(
            span,
            format!("`{}` has an empty side: the empty word is `ε`", text(span)),
        )
        .with_fix("Write `ε` there", Span::at(gap), "ε")
    };
    match (found, unclosed.last()) {
        (Some((Part::Repeat(_), span)), _) => {
            let problem = Problem::syntax(
                span,
                format!("`{}` has nothing to repeat", excerpt(text(span))),
            );
            problem.write(quote(text(span)))
        }
        (Some((Part::Union, span)), _) if before != Part::Concatenation => {
            empty_alternative(span, span.start())
        }
        _ if before == Part::Union => empty_alternative(before_span, before_span.end()),
        (Some((Part::Concatenation, span)), _) => Problem::syntax(
            span,
            format!(
                "`{}` is concatenation, and has nothing before it",
                text(span)
            ),
        ),
        _ if before == Part::Concatenation => Problem::syntax(
            before_span,
            format!(
                "`{}` is concatenation, and has nothing after it",
                text(before_span)
            ),
        ),
        (Some((Part::Comma, span)), _) => Problem::syntax(span, "this `,` has nothing before it"),
        (_, Some(&(open, close))) => {
            Problem::syntax(open, format!("this `{}` is not closed", text(open))).with_fix(
                format!("Add `{close}`"),
                found.map_or(end, |(_, span)| Span::at(span.start())),
                close,
            )
        }
        (found, None) => {
            let span = found.map_or(end, |(_, span)| span);
            Problem::syntax(span, format!("this `{}` closes nothing", text(span))).with_fix(
                "Remove it",
                span,
                "",
            )
        }
    }
}
