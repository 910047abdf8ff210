//! Equations between known texts.
//!
//! No automaton can compare two long segments. So they are compared by their lengths, and by a few
//! letters at each end. If those agree and the segments are longer than that, it is unknown.

use super::Compiler;
use super::anchors::{Fitted, cut_to_fit};
use super::marked::{Marked, cuts_of, is_inside};
use crate::Truth;
use crate::normal::{Expr, Formula, Part, Piece, Segment, Text, single};
use fa_automata::{Stopped, Symbol, Word};
use fa_base::Relation;

/// One side of an equation between two parts.
#[derive(Clone, Copy)]
struct Side<'p> {
    part: &'p Part,
    segment: Segment,
}

impl Side<'_> {
    /// The part may not be of a variable: all those are gone by now.
    fn new(part: &Part) -> Result<Side<'_>, Stopped> {
        let segment = part.segment().ok_or(Stopped::Unconfirmed)?;
        Ok(Side { part, segment })
    }

    /// Updates the first `depth` letters of the part, for one more letter of its segment.
    fn extend(self, beginning: &mut Word, letter: Symbol, depth: usize) {
        // A mirrored part begins with the letters that were read last.
        let place = if self.part.is_reversed {
            0
        } else {
            beginning.len()
        };

        beginning.splice(place..place, self.part.image_of(letter));
        beginning.truncate(depth);
    }
}

impl Compiler<'_> {
    pub(super) fn equation(
        &mut self,
        left: &Text,
        right: &Text,
        next_cut: u8,
    ) -> Result<Marked, Stopped> {
        let (left, right) = without_common_ends(left, right);

        // To be a fixed word is a regular test.
        if let Some((text, word)) = with_fixed_word(&left, &right) {
            let is_the_word = Formula::In(text.clone(), single(word, self.meter)?);
            return self.compile(&is_the_word, next_cut);
        }

        // With one letter, a word is known by its length.
        let same_length = same_length(&left, &right);
        if self.tape.letters == 1 {
            return self.compile(&same_length, next_cut);
        }

        let fitted = match (left.only_part(), right.only_part()) {
            (Some(first), Some(second)) if first.keeps_length() && second.keeps_length() => {
                let test = Formula::Equal(left.clone(), right.clone());
                return self.remembered(&test, |compiler| {
                    compiler.same_parts(Side::new(first)?, Side::new(second)?, &same_length)
                });
            }
            (Some(part), None) => cut_to_fit(part, &right, next_cut),
            (None, Some(part)) => cut_to_fit(part, &left, next_cut),
            (Some(_), Some(_)) | (None, None) => None,
        };

        let simpler = match fitted {
            Some(Fitted { cuts, body }) => Formula::Cuts(cuts, Box::new(body)),
            None => {
                // The lengths must agree, but that is enough only if they are 0.
                let is_empty = Expr::length(&left).compared(Relation::Equal, Expr::constant(0));
                Formula::and([same_length, Formula::or([is_empty, Formula::UNKNOWN])])
            }
        };
        self.compile(&simpler, next_cut)
    }

    /// For two parts that have one letter for each of their segments'.
    fn same_parts(
        &mut self,
        left: Side,
        right: Side,
        same_length: &Formula,
    ) -> Result<Marked, Stopped> {
        // One segment under two maps can be compared letter by letter.
        let go_same_way = left.part.is_reversed == right.part.is_reversed;
        if go_same_way && left.segment == right.segment {
            let agree = |seen, letter| {
                !is_inside(left.segment, seen)
                    || left.part.image_of(letter) == right.part.image_of(letter)
            };
            return self.tape.every_letter(cuts_of(left.segment), agree);
        }

        // Two segments with an end in common are the same word if they are as long.
        let are_read_alike = go_same_way && left.part.map == right.part.map;
        let share_an_end =
            left.segment.from == right.segment.from || left.segment.to == right.segment.to;
        if are_read_alike && share_an_end {
            return self.compile(same_length, 0);
        }

        self.same_at_both_ends(left, right, same_length)
    }

    /// False where the lengths or the ends differ. Otherwise true if the ends are all there is, and
    /// unknown if there is more.
    fn same_at_both_ends(
        &mut self,
        left: Side,
        right: Side,
        same_length: &Formula,
    ) -> Result<Marked, Stopped> {
        // As many letters as fit into the level's bits.
        let bits_for_a_letter = self.tape.letters.next_power_of_two().ilog2().max(1);
        let depth = (self.level / bits_for_a_letter).max(1) as usize;

        let length = Expr::length(&left.part.clone().into());
        let is_short = length.compared(Relation::AtMost, Expr::constant(2 * depth));
        let same_middle = Formula::or([is_short, Formula::UNKNOWN]);

        // The end of a part is the beginning of its mirror image.
        let left_mirror = left.part.reversed();
        let right_mirror = right.part.reversed();
        let mirrors = [Side::new(&left_mirror)?, Side::new(&right_mirror)?];

        let conditions = vec![
            self.same_beginning([left, right], depth)?,
            self.same_beginning(mirrors, depth)?,
            self.compile(same_length, 0)?,
            self.compile(&same_middle, 0)?,
        ];
        self.tape.all(conditions)
    }

    /// That the first `depth` letters of both are the same.
    fn same_beginning(&self, sides: [Side; 2], depth: usize) -> Result<Marked, Stopped> {
        let step = |beginnings: &[Word; 2], seen, letter| {
            let mut next = beginnings.clone();
            for (side, beginning) in sides.iter().zip(&mut next) {
                if is_inside(side.segment, seen) {
                    side.extend(beginning, letter, depth);
                }
            }
            Some(next)
        };
        let verdict = |[left, right]: &[Word; 2]| Truth::from(left == right);

        let cuts = cuts_of(sides[0].segment) | cuts_of(sides[1].segment);
        let start = [Word::new(), Word::new()];
        self.tape.scan(cuts, start, step, verdict)
    }
}

pub(super) fn same_length(left: &Text, right: &Text) -> Formula {
    Expr::length(left).compared(Relation::Equal, Expr::length(right))
}

/// If a side of the equation is a fixed word, the other side and that word.
pub(super) fn with_fixed_word<'t>(
    left: &'t Text,
    right: &'t Text,
) -> Option<(&'t Text, &'t [Symbol])> {
    match right.as_word() {
        Some(word) => Some((left, word)),
        None => Some((right, left.as_word()?)),
    }
}

/// Cancels the pieces with which both texts begin, and those with which both end.
fn without_common_ends(left: &Text, right: &Text) -> (Text, Text) {
    let mut left = left.pieces();
    let mut right = right.pieces();

    while !left.is_empty() && left.first() == right.first() {
        left = &left[1..];
        right = &right[1..];
    }
    while !left.is_empty() && left.last() == right.last() {
        left = &left[..left.len() - 1];
        right = &right[..right.len() - 1];
    }

    let text = |pieces: &[Piece]| pieces.iter().cloned().collect();
    (text(left), text(right))
}
