//! Equations between known texts. Two segments are compared by their lengths, and by a few letters at each end.

use super::Compiler;
use super::anchors::cut_to_fit;
use super::marked::{Marked, cuts_of, is_inside};
use crate::Truth;
use crate::normal::{Expr, Formula, Part, Piece, Segment, Text, single};
use fa_automata::{Stopped, Symbol, Word};
use fa_base::Relation;

impl Compiler<'_> {
    pub(super) fn equation(
        &mut self,
        left: &Text,
        right: &Text,
        next_cut: u8,
    ) -> Result<Marked, Stopped> {
        let (left, right) = without_common_ends(left, right);
        let same_length = Expr::length(&left).compared(Relation::Equal, Expr::length(&right));
        let simpler = match (left.only_part(), right.only_part()) {
            _ if let Some(word) = right.as_word() => Formula::In(left, single(word, self.meter)?),
            _ if let Some(word) = left.as_word() => Formula::In(right, single(word, self.meter)?),
            _ if self.tape.letters == 1 => same_length,
            (Some(a), Some(b)) if a.keeps_length() && b.keeps_length() => {
                let key = Formula::Equal(left.clone(), right.clone());
                return self.remembered(&key, |compiler| compiler.same_parts([a, b], &same_length));
            }
            (Some(part), None) if let Some(pieces) = cut_to_fit(part, &right, next_cut) => pieces,
            (None, Some(part)) if let Some(pieces) = cut_to_fit(part, &left, next_cut) => pieces,
            _ => {
                let is_empty = Expr::length(&left).compared(Relation::Equal, Expr::constant(0));
                Formula::and([same_length, Formula::or([is_empty, Formula::UNKNOWN])])
            }
        };
        self.compile(&simpler, next_cut)
    }

    fn same_parts(&mut self, parts: [&Part; 2], same_length: &Formula) -> Result<Marked, Stopped> {
        let [Some(first), Some(second)] = parts.map(Part::segment) else {
            return Err(Stopped::Unconfirmed);
        };
        if first == second && parts[0].is_reversed == parts[1].is_reversed {
            let agrees = |(): &(), seen, letter| {
                if is_inside(first, seen) && parts[0].image_of(letter) != parts[1].image_of(letter)
                {
                    None
                } else {
                    Some(())
                }
            };
            return self.tape.scan(cuts_of(first), (), agrees, |()| Truth::True);
        }
        // Two segments with an end in common are the same word if they are as long.
        let are_read_alike =
            parts[0].is_reversed == parts[1].is_reversed && parts[0].map == parts[1].map;
        if are_read_alike && (first.from == second.from || first.to == second.to) {
            return self.compile(same_length, 0);
        }
        let depth =
            (self.level / self.tape.letters.next_power_of_two().ilog2().max(1)).max(1) as usize;
        let is_short = Expr::length(&parts[0].clone().into())
            .compared(Relation::AtMost, Expr::constant(2 * depth));
        let mirrored = parts.map(Part::reversed);
        let conditions = vec![
            self.same_beginning(parts, [first, second], depth)?,
            self.same_beginning([&mirrored[0], &mirrored[1]], [first, second], depth)?,
            self.compile(same_length, 0)?,
            self.compile(&Formula::or([is_short, Formula::UNKNOWN]), 0)?,
        ];
        self.tape.all(conditions)
    }

    /// That the first `depth` letters of both are the same.
    fn same_beginning(
        &self,
        parts: [&Part; 2],
        segments: [Segment; 2],
        depth: usize,
    ) -> Result<Marked, Stopped> {
        let step = |beginnings: &[Word; 2], seen, letter: Symbol| {
            let mut next = beginnings.clone();
            for side in (0..2).filter(|&side| is_inside(segments[side], seen)) {
                // A mirrored part begins with the letters that were read last.
                let place = if parts[side].is_reversed {
                    0
                } else {
                    next[side].len()
                };
                next[side].splice(place..place, parts[side].image_of(letter));
                next[side].truncate(depth);
            }
            Some(next)
        };
        let cuts = cuts_of(segments[0]) | cuts_of(segments[1]);
        self.tape
            .scan(cuts, [Word::new(), Word::new()], step, |[left, right]| {
                (left == right).into()
            })
    }
}

fn without_common_ends(left: &Text, right: &Text) -> (Text, Text) {
    let (mut left, mut right) = (left.pieces(), right.pieces());
    while let ([a, left_rest @ ..], [b, right_rest @ ..]) = (left, right)
        && a == b
    {
        (left, right) = (left_rest, right_rest);
    }
    while let ([left_rest @ .., a], [right_rest @ .., b]) = (left, right)
        && a == b
    {
        (left, right) = (left_rest, right_rest);
    }
    let text = |pieces: &[Piece]| pieces.iter().cloned().collect();
    (text(left), text(right))
}
