//! A word variable that an equation puts inside the word becomes a segment of it.
//!
//! An *anchor* is an equation such as `segment = x a y`. Two new cuts turn it into three equations,
//! one for each piece. Then `x` and `y` each stand alone on one side, and can be replaced.

use super::block::{Block, Equation, unmapped_variable};
use super::marked::Cuts;
use crate::formula::Variable;
use crate::normal::{Cut, Formula, Part, Replacement, Segment, Source, Text};

/// New cuts, and what must hold where they are placed.
pub(super) struct Fitted {
    pub(super) cuts: Vec<u8>,
    pub(super) body: Formula,
}

/// Cuts a part into as many as `text` has pieces, and equates them in turn. `None` if it cannot be
/// cut.
pub(super) fn cut_to_fit(part: &Part, text: &Text, next_cut: u8) -> Option<Fitted> {
    let whole = part.segment()?;
    let count = text.pieces().len();
    let has_room = usize::from(next_cut) + count <= Cuts::BITS as usize;

    // If one letter's image were longer, a piece could end inside it, where no cut can go.
    if count < 2 || !part.keeps_length() || !has_room {
        return None;
    }

    // A mirrored part begins with the last of its segments.
    let cuts: Vec<u8> = (next_cut..next_cut + count as u8 - 1).collect();
    let mut segments = split(whole, &cuts);
    if part.is_reversed {
        segments.reverse();
    }

    let mut conditions = Vec::new();
    for (segment, piece) in segments.into_iter().zip(text.pieces()) {
        // No cut can be before the start of the word, or after its end.
        if segment.from != Cut::Start && segment.to != Cut::End {
            conditions.push(Formula::Ordered(segment));
        }

        let own = Part {
            source: Source::Segment(segment),
            ..part.clone()
        };
        conditions.push(Formula::Equal(own.into(), Text::from_iter([piece.clone()])));
    }

    let body = Formula::and(conditions);
    Some(Fitted { cuts, body })
}

/// The segments into which the cuts divide `whole`, from left to right.
fn split(whole: Segment, cuts: &[u8]) -> Vec<Segment> {
    let mut segments = Vec::new();
    let mut from = whole.from;
    for to in cuts.iter().copied().map(Cut::Inner).chain([whole.to]) {
        segments.push(Segment { from, to });
        from = to;
    }
    segments
}

/// Whether the left side is a segment that can be cut, and the right has pieces and variables.
fn is_anchor(equation: &Equation) -> bool {
    let can_be_cut = |part: &Part| part.segment().is_some() && part.keeps_length();
    equation.left.only_part().is_some_and(can_be_cut)
        && equation.right.pieces().len() > 1
        && equation.right.has_variables()
}

/// Cuts a segment to fit a text with variables. The body is the block's, with an equation for each
/// piece in place of the anchor.
pub(super) fn anchored(block: &Block, next_cut: u8) -> Option<Fitted> {
    let anchor = block.equations().into_iter().find(is_anchor)?;
    let pieces = cut_to_fit(anchor.left.only_part()?, anchor.right, next_cut)?;
    Some(Fitted {
        cuts: pieces.cuts,
        body: Formula::and([pieces.body, block.body_without(anchor.index)]),
    })
}

/// An equation that says what a variable is.
struct Definition {
    index: usize,
    variable: Variable,
    text: Text,
}

fn as_definition(equation: &Equation) -> Option<Definition> {
    let part = equation.left.only_part()?;
    let variable = unmapped_variable(part)?;
    if equation.right.mentions(variable) {
        return None;
    }

    // Mirroring undoes itself, so `x^R = text` is `x = text^R`.
    Some(Definition {
        index: equation.index,
        variable,
        text: equation.right.seen_through(part),
    })
}

/// Uses an equation that has a variable alone on one side.
pub(super) fn by_definition(block: &Block) -> Option<Formula> {
    let equations = block.equations();

    // A variable that stands for other variables may still get a segment of its own, which is
    // easier to work with. So such a definition waits until no anchor is left.
    let has_anchor = equations.iter().any(is_anchor);
    let best = equations
        .iter()
        .filter_map(as_definition)
        .filter(|definition| !definition.text.has_variables() || !has_anchor)
        .min_by_key(|definition| definition.text.has_variables())?;

    let rest = block.body_without(best.index);
    let body = rest.substituted(best.variable, &Replacement::Word(best.text));
    Some(block.around(body))
}
