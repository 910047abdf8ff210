//! The ways to cut a template in two.
//!
//! A word has a cut for each letter, but a template needs only a few. All the cuts inside `(01)^n`
//! are `(01)^c | (01)^{n-c}` or `(01)^c 0 | 1 (01)^{n-c-1}`, for some `c`. That variable is called
//! `copies` here: it counts the whole copies of the base before the cut.

use super::{Built, Piece, Template, guarded};
use crate::arithmetic::{Formula, Polynomial, Solver, Var};
use fa_automata::Symbol;

/// One way to cut a template in two, for the values that meet `guard`.
pub(crate) struct Split {
    pub(crate) left: Template,
    pub(crate) right: Template,
    pub(crate) guard: Formula,
}

impl Split {
    /// A cut between two pieces, which needs no guard.
    fn between(left: &[Piece], right: &[Piece]) -> Split {
        Split {
            left: Template::of(left),
            right: Template::of(right),
            guard: Formula::TRUE,
        }
    }
}

/// A power that is to be cut, with what stands around it.
struct Block<'t> {
    before: Template,
    base: &'t [Symbol],
    exponent: &'t Polynomial,
    after: &'t [Piece],
}

impl<'t> Block<'t> {
    /// `None` if the piece there is a letter.
    fn at(pieces: &'t [Piece], index: usize) -> Option<Block<'t>> {
        let Piece::Power(base, exponent) = &pieces[index] else {
            return None;
        };
        Some(Block {
            before: Template::of(&pieces[..index]),
            base,
            exponent,
            after: &pieces[index + 1..],
        })
    }

    /// The cut after some whole copies, and `offset` letters of the next, which must be there.
    fn cut(&self, copies: &Polynomial, offset: usize) -> Split {
        let (front, back) = self.base.split_at(offset);
        let left = Template::joined([
            &self.before,
            &Template::power(self.base, copies),
            &Template::word(front),
        ]);

        let remaining = self.exponent - copies;
        let rest_of_block = if offset == 0 {
            Template::power(self.base, &remaining)
        } else {
            let later_copies = Template::power(self.base, &(&remaining - 1));
            Template::word(back).then(later_copies.pieces())
        };

        Split {
            left,
            right: rest_of_block.then(self.after),
            guard: self.exponent.exceeds(copies),
        }
    }

    /// The cut at the end of a copy, which may be the last.
    fn cut_after_a_copy(&self, copies: &Polynomial) -> Split {
        let guard = Formula::and([copies.exceeds(&0.into()), self.exponent.at_least(copies)]);
        Split {
            guard,
            ..self.cut(copies, 0)
        }
    }
}

impl Template {
    /// Every cut that has a letter after it.
    pub(crate) fn cuts_before_a_letter(&self, copies: Var) -> Vec<Split> {
        let pieces = self.pieces();
        let copies = Polynomial::from(copies);

        let mut splits = Vec::new();
        for index in 0..pieces.len() {
            let Some(block) = Block::at(pieces, index) else {
                splits.push(Split::between(&pieces[..index], &pieces[index..]));
                continue;
            };

            for offset in 0..block.base.len() {
                splits.push(block.cut(&copies, offset));
            }
        }
        splits
    }

    /// Every cut that has a letter before it.
    pub(crate) fn cuts_after_a_letter(&self, copies: Var) -> Vec<Split> {
        let pieces = self.pieces();
        let copies = Polynomial::from(copies);

        let mut splits = Vec::new();
        for index in 0..pieces.len() {
            let Some(block) = Block::at(pieces, index) else {
                splits.push(Split::between(&pieces[..=index], &pieces[index + 1..]));
                continue;
            };

            for offset in 1..block.base.len() {
                splits.push(block.cut(&copies, offset));
            }
            splits.push(block.cut_after_a_copy(&copies));
        }
        splits
    }

    /// Every cut: those before a letter, and the one at the very end.
    fn cuts(&self, copies: Var) -> Vec<Split> {
        let mut splits = self.cuts_before_a_letter(copies);
        splits.push(Split {
            left: self.clone(),
            right: Template::default(),
            guard: Formula::TRUE,
        });
        splits
    }
}

impl Solver<'_> {
    /// That the word can be cut in two so that `holds` does, of its front and its back.
    pub(super) fn some_cut(
        &self,
        word: &Template,
        holds: &mut dyn FnMut(Template, Template) -> Built,
    ) -> Built {
        let copies = self.fresh();

        // There is a cut for each letter of each base, and each cut has all the pieces.
        let pieces = word.pieces();
        let cut_count: usize = pieces.iter().map(|piece| piece.as_power().0.len()).sum();
        self.meter.spend(100 * pieces.len() * cut_count)?;

        let mut cases = Vec::new();
        for split in word.cuts(copies) {
            let case = guarded(split.guard, || holds(split.left, split.right))?;
            cases.push(self.exists(copies, case)?);
        }
        Ok(Formula::or(cases))
    }
}
