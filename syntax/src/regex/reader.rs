//! Settles the signs whose meaning depends on the notation or on their place.
//!
//! | Sign    | Textbook      | Programming |
//! |---------|---------------|-------------|
//! | `+`     | union         | one or more |
//! | `.`     | concatenation | any symbol  |
//! | `{2,3}` | a set         | a count     |
//!
//! With no notation, a sign has the meaning that fits its place. If both fit, it is a [`Doubt`].

use super::doubts::{Doubt, Sign};
use crate::literals::number;
use crate::regex_lexer::Part;
use crate::tree::Problem;
use fa_base::spelling::{excerpt, is_invisible, is_space};
use fa_base::{Count, NESTING_LIMIT, Notation, Span};

pub(super) struct Reader<'a> {
    source: &'a str,
    notation: Option<Notation>,
    /// The parts as the lexer gave them. An `index` below is one into these.
    raw: &'a [(Part, Span)],
    /// The parts so far, each with its meaning.
    pub(super) read: Vec<(Part, Span)>,
    pub(super) doubts: Vec<Doubt>,
}

impl<'a> Reader<'a> {
    pub(super) fn new(
        source: &'a str,
        notation: Option<Notation>,
        raw: &'a [(Part, Span)],
    ) -> Self {
        Reader {
            source,
            notation,
            raw,
            read: Vec::new(),
            doubts: Vec::new(),
        }
    }

    pub(super) fn read_all(&mut self) -> Result<(), Problem> {
        let mut open_brackets = Vec::new();
        let mut index = 0;

        while let Some(&(raw, span)) = self.raw.get(index) {
            // A count in braces is many parts to the lexer, and one to the grammar.
            if raw == Part::OpenBrace
                && let Some((count, whole)) = self.braces(span)?
            {
                self.read.push((Part::Repeat(count), whole));
                index = self
                    .raw
                    .partition_point(|(_, later)| later.start() < whole.end());
                continue;
            }

            let part = self.meaning(index, &open_brackets)?;
            match part {
                Part::OpenParen | Part::OpenBrace => open_brackets.push(part),
                Part::CloseParen | Part::CloseBrace => drop(open_brackets.pop()),
                _ => {}
            }
            self.read.push((part, span));
            index += 1;
        }
        Ok(())
    }

    /// A sign with no meaning in its place becomes [`Part::Stray`], since an alphabet may have it.
    fn meaning(&mut self, index: usize, open_brackets: &[Part]) -> Result<Part, Problem> {
        let (raw, span) = self.raw[index];
        let is_in_braces = || {
            let mut innermost = open_brackets.iter().rev().take(NESTING_LIMIT as usize);
            innermost.any(|&open| open == Part::OpenBrace)
        };

        Ok(match raw {
            Part::Plus => self.plus(index)?,
            Part::Dot => self.dot(index),
            Part::Comma if open_brackets.last() != Some(&Part::OpenBrace) => Part::Stray,
            Part::CloseBrace if !is_in_braces() => Part::Stray,
            Part::Dash if self.may_be_minus(index) => Part::Stray,
            Part::Caret if self.after_operand() => {
                let message = "`^` takes `*`, `+` or a number, as in `a^3` or `a^{12}`; \
                               the character is `\\^`";
                return Err(Problem::syntax(span, message));
            }
            Part::Caret => Part::Stray,
            Part::Repeat(_) => self.repetition(raw, span)?,
            other => other,
        })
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
        let next = self.raw.get(index + 1);
        next.is_some_and(|(part, _)| part.may_start_operand())
    }

    fn after_space(&self, span: Span) -> bool {
        let before = self.source[..span.start()].trim_end_matches(is_invisible);
        before.ends_with(is_space)
    }

    /// Whether a `-` is spaced as a difference would be.
    fn may_be_minus(&self, index: usize) -> bool {
        let (_, span) = self.raw[index];
        let space_before = self.after_space(span);
        let space_after = self.source[span.end()..].starts_with(is_space);
        let has_operands = self.after_operand() && self.before_operand(index);

        (space_before && space_after) || ((space_before || space_after) && has_operands)
    }

    /// Gives the repetition `part` back, unless a reader could take it for something else.
    fn repetition(&self, part: Part, span: Span) -> Result<Part, Problem> {
        let text = &self.source[span.range()];
        if matches!(text, "?" | "+") && self.after_repetition() {
            let message = format!(
                "`{text}` right after another repetition: there are no lazy or possessive forms; \
                 to repeat again, put parentheses around the first repetition"
            );
            let problem = Problem::syntax(span, message);
            return Err(problem.with_fix(format!("Remove the `{text}`"), span, ""));
        }

        // Digits are symbols too, so `0^21` may be two `0`s and a `1`.
        if let Some(digits) = text.strip_prefix('^')
            && digits.len() > 1
            && !digits.starts_with('{')
        {
            let whole = format!("^{{{digits}}}");
            let split = format!("^{{{}}}{}", &digits[..1], &digits[1..]);
            let message = format!(
                "`{}` could be `{}` or `{}`",
                excerpt(text),
                excerpt(&whole),
                excerpt(&split)
            );
            return Err(Problem::syntax(span, message).write(whole).write(split));
        }
        Ok(part)
    }

    fn plus(&mut self, index: usize) -> Result<Part, Problem> {
        let (_, span) = self.raw[index];
        if !self.after_operand() {
            let message = "`+` has nothing before it: the symbol is `'+'`";
            return Err(Problem::syntax(span, message).write("'+'"));
        }

        let is_spaced = self.after_space(span);
        let is_followed = self.before_operand(index);
        match self.notation {
            Some(Notation::Textbook) if is_followed => Ok(Part::Union),
            Some(Notation::Textbook) => {
                let message = "in textbook notation `+` is union, and nothing follows it: \
                               one or more is `^+`";
                Err(Problem::syntax(span, message).write("^+"))
            }
            Some(Notation::Programming) if is_spaced => {
                let message = "in programming notation `+` is one or more, \
                               and touches its operand: union is `|`";
                Err(Problem::syntax(span, message).write("|"))
            }
            None if is_spaced => Ok(Part::Union),
            None if is_followed => {
                self.doubts.push(Doubt {
                    sign: Sign::Plus,
                    span,
                    textbook: "|".into(),
                    programming: (!self.after_repetition()).then(|| "^+".into()),
                });
                Ok(Part::Union)
            }
            Some(Notation::Programming) | None => self.repetition(Part::Repeat(Count::PLUS), span),
        }
    }

    fn dot(&mut self, index: usize) -> Part {
        if self.notation == Some(Notation::Textbook) {
            return Part::Concatenation;
        }

        if self.notation.is_none() && self.after_operand() && self.before_operand(index) {
            let (_, span) = self.raw[index];
            self.doubts.push(Doubt {
                sign: Sign::Dot,
                span,
                textbook: "·".into(),
                programming: Some("Σ".into()),
            });
        }
        Part::Any
    }

    /// The count that the `{` at `open` starts, with its span, or `None` where it starts a set.
    fn braces(&mut self, open: Span) -> Result<Option<(Count, Span)>, Problem> {
        if self.notation == Some(Notation::Textbook) {
            return Ok(None);
        }

        let written = WrittenCount::at(self.source, open).filter(|_| self.after_operand());
        let Some(WrittenCount {
            count,
            span,
            bounds,
        }) = written
        else {
            if self.notation.is_none() {
                return Ok(None);
            }
            let message = "in programming notation braces hold a count after an operand, \
                           as in `a{2,5}`: a set is `(a|b)`";
            return Err(Problem::syntax(open, message));
        };

        if self.notation.is_none() {
            let members = bounds.join("|");
            self.doubts.push(Doubt {
                sign: Sign::Braces,
                span,
                textbook: format!("({})", members.trim_end_matches('|')),
                programming: (bounds.len() == 1).then(|| format!("^{{{}}}", bounds[0])),
            });
        } else if count.max.is_some_and(|max| max < count.min) {
            let swapped = format!("{{{},{}}}", bounds[1], bounds[0]);
            return Err(Problem::syntax(span, "a count must ascend").write(swapped));
        }
        Ok(Some((count, span)))
    }
}

/// `{2}`, `{2,}` or `{2,5}`.
struct WrittenCount<'a> {
    count: Count,
    /// With its braces.
    span: Span,
    /// The digits on each side of the comma.
    bounds: Vec<&'a str>,
}

impl<'a> WrittenCount<'a> {
    fn at(source: &'a str, open: Span) -> Option<Self> {
        let rest = &source[open.end()..];
        let length = rest.find(|c: char| !c.is_ascii_digit() && c != ',' && !is_space(c))?;
        let (body, after) = rest.split_at(length);

        let bounds: Vec<&str> = body
            .split(',')
            .map(|bound| bound.trim_matches(is_space))
            .collect();
        let has_inner_space = bounds.iter().any(|bound| bound.contains(is_space));
        if !after.starts_with('}') || has_inner_space || bounds[0].is_empty() {
            return None;
        }

        let min = number(bounds[0]);
        let max = match bounds[1..] {
            [] => Some(min),
            [""] => None,
            [max] => Some(number(max)),
            _ => return None,
        };
        Some(WrittenCount {
            count: Count { min, max },
            span: Span::new(open.start(), open.end() + length + 1),
            bounds,
        })
    }
}
