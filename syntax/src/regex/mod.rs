//! Parses a regex: gives `+`, `.` and `{` their meaning by notation or by place, then runs the
//! grammar.

mod doubts;
mod reader;

pub(crate) use doubts::notation_site;

use crate::literals;
use crate::nodes::Builder;
use crate::recover::regex_refusals::misplaced;
use crate::regex_grammar::RegexParser;
use crate::regex_lexer::{Part, parts};
use crate::tree::{Expr, ExprKind, Problem};
use fa_base::spelling::is_space;
use fa_base::{Count, Span};
use lalrpop_util::ParseError;
use reader::Reader;

/// What the grammar sees of a [`Part`].
#[derive(Clone, Copy, Debug)]
pub(crate) enum Terminal {
    Atom(Part),
    Repeat(Count),
    /// A bracket, a comma or a binary operator.
    Mark(Part),
}

impl Terminal {
    fn of(part: Part) -> Terminal {
        match part {
            Part::Repeat(count) => Terminal::Repeat(count),
            atom if atom.is_atom() => Terminal::Atom(atom),
            mark => Terminal::Mark(mark),
        }
    }
}

/// The regex at `span`, which includes its slashes.
///
/// It has one problem at most, since one slip, such as the wrong notation, shows in many places.
pub(crate) fn parse(builder: &mut Builder, span: Span) -> Result<Expr, Problem> {
    let source = builder.source;
    let raw = parts(source, literals::inside(source, span))?;

    // A doubt wins over a problem further on, which may come from the wrong reading.
    let mut reader = Reader::new(source, builder.notation, &raw);
    let outcome = reader.read_all();
    if let Some(problem) = doubts::problem(source, &reader.doubts, builder.notation_site) {
        return Err(problem);
    }
    outcome?;
    let read = reader.read;

    let terminals = read
        .iter()
        .map(|&(part, span)| (span.start(), Terminal::of(part), span.end()));
    let parsed = RegexParser::new().parse(builder, terminals);
    let body = parsed.map_err(|refusal| {
        let index = match refusal {
            ParseError::User { error } => return error,
            ParseError::UnrecognizedToken { token, .. } | ParseError::ExtraToken { token } => {
                let (start, ..) = token;
                read.partition_point(|(_, span)| span.start() < start)
            }
            ParseError::InvalidToken { .. } | ParseError::UnrecognizedEof { .. } => read.len(),
        };
        misplaced(source, &read, index, span)
    })?;

    let gap = first_gap(source, &read);
    builder.node(span, ExprKind::Regex(Box::new(body), gap))
}

/// The first space that stands where a symbol could, and so may be meant as one.
fn first_gap(source: &str, read: &[(Part, Span)]) -> Option<Span> {
    read.windows(2).find_map(|pair| {
        let (left, left_span) = pair[0];
        let (right, right_span) = pair[1];
        let gap = Span::new(left_span.end(), right_span.start());

        let goes_on = right.may_start_operand() || matches!(right, Part::Repeat(_));
        (left.ends_operand() && goes_on && source[gap.range()].contains(is_space)).then_some(gap)
    })
}
