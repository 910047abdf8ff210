//! Equations between templates, by taking one off the front of the other.
//!
//! Each step looks at the first piece of both sides, and splits into cases that are each rid of a
//! letter or a power. For `0^i 1` against `0^j`, either `i ≥ j` and `0^{i-j} 1` is left against ε,
//! or `j > i` and `1` is left against `0^{j-i}`.

use super::{Built, Piece, Template, guarded};
use crate::arithmetic::{Formula, Polynomial, Solver};
use fa_automata::{Stopped, Symbol};

/// What is left of the two sides, for the values that meet `guard`.
struct Case {
    guard: Formula,
    left: Template,
    right: Template,
}

impl Solver<'_> {
    pub(crate) fn same_word(&self, left: &Template, right: &Template) -> Built {
        // A prefix that is as long as the word is the word.
        let same_length = left.length().equals(&right.length());
        guarded(same_length, || {
            self.strip(left.pieces(), right.pieces(), &mut |_| Ok(Formula::TRUE))
        })
    }

    /// That `whole` starts with `prefix`, and that `rest` holds of what is left.
    pub(super) fn strip(
        &self,
        whole: &[Piece],
        prefix: &[Piece],
        rest: &mut dyn FnMut(Template) -> Built,
    ) -> Built {
        self.meter.spend(100 + 40 * (whole.len() + prefix.len()))?;

        let shared = shared_pieces(whole, prefix);
        let whole = &whole[shared..];
        let prefix = &prefix[shared..];

        if prefix.is_empty() {
            return rest(Template::of(whole));
        }
        if whole.is_empty() {
            let prefix_is_empty = Template::of(prefix).length().is_zero();
            return guarded(prefix_is_empty, || rest(Template::default()));
        }

        let mut alternatives = Vec::new();
        for Case { guard, left, right } in self.first_steps(whole, prefix)? {
            let goes_on = guarded(guard, || self.strip(left.pieces(), right.pieces(), rest))?;
            alternatives.push(goes_on);
        }
        Ok(Formula::or(alternatives))
    }

    /// The ways in which two sides can agree at the start. Neither is empty, and they share no
    /// first piece.
    fn first_steps(&self, left: &[Piece], right: &[Piece]) -> Result<Vec<Case>, Stopped> {
        Ok(match (&left[0], &right[0]) {
            (Piece::Letter(_), Piece::Letter(_)) => Vec::new(),
            (Piece::Power(..), Piece::Letter(letter)) => against_letter(left, *letter, right),
            (Piece::Letter(letter), Piece::Power(..)) => {
                swapped(against_letter(right, *letter, left))
            }
            (Piece::Power(left_base, _), Piece::Power(right_base, _))
                if left_base == right_base =>
            {
                against_same_base(left, right)
            }
            (Piece::Power(left_base, _), Piece::Power(right_base, _)) => {
                let agreed = agreement(left_base, right_base);
                self.meter
                    .spend(100 * agreed * (left_base.len() + right_base.len()))?;

                // One of the two powers must end before they differ.
                let mut cases = written_out(left, agreed, right);
                cases.extend(swapped(written_out(right, agreed, left)));
                cases
            }
        })
    }
}

/// How many pieces at the start are surely the same.
fn shared_pieces(left: &[Piece], right: &[Piece]) -> usize {
    // Two lost exponents look alike, but need not be the same number.
    let is_lost = |piece: &Piece| matches!(piece, Piece::Power(_, exponent) if exponent.is_lost);

    let pairs = left.iter().zip(right);
    pairs
        .take_while(|(own, other)| own == other && !is_lost(own))
        .count()
}

/// For how many letters the powers of two different bases agree. By Fine and Wilf's theorem, that
/// is fewer than the two have together.
fn agreement(first: &[Symbol], second: &[Symbol]) -> usize {
    let pairs = first.iter().cycle().zip(second.iter().cycle());
    pairs
        .take(first.len() + second.len())
        .take_while(|(own, other)| own == other)
        .count()
}

fn swapped(mut cases: Vec<Case>) -> Vec<Case> {
    for case in &mut cases {
        std::mem::swap(&mut case.left, &mut case.right);
    }
    cases
}

/// `left` starts with a power, and `right` with `letter`. The power is empty, or gives up its first
/// letter.
fn against_letter(left: &[Piece], letter: Symbol, right: &[Piece]) -> Vec<Case> {
    let (base, exponent) = left[0].as_power();
    let mut cases = vec![Case {
        guard: exponent.is_zero(),
        left: Template::of(&left[1..]),
        right: Template::of(right),
    }];

    if base[0] == letter {
        // (xy)^n is x (yx)^{n-1} y.
        let (x, y) = base.split_at(1);
        let turned = Template::power(&[y, x].concat(), &(&exponent - 1));
        let rest_of_power = turned.then(Template::word(y).pieces());
        cases.push(Case {
            guard: exponent.exceeds(&0.into()),
            left: rest_of_power.then(&left[1..]),
            right: Template::of(&right[1..]),
        });
    }
    cases
}

/// Both start with a power of one base. The shorter power is taken off the longer.
fn against_same_base(left: &[Piece], right: &[Piece]) -> Vec<Case> {
    let (base, left_exponent) = left[0].as_power();
    let (_, right_exponent) = right[0].as_power();

    let left_is_longer = Case {
        guard: left_exponent.at_least(&right_exponent),
        left: Template::power(base, &(&left_exponent - &right_exponent)).then(&left[1..]),
        right: Template::of(&right[1..]),
    };
    let right_is_longer = Case {
        guard: right_exponent.exceeds(&left_exponent),
        left: Template::of(&left[1..]),
        right: Template::power(base, &(&right_exponent - &left_exponent)).then(&right[1..]),
    };
    vec![left_is_longer, right_is_longer]
}

/// The cases in which the power at the start of `left` has at most `longest` letters.
fn written_out(left: &[Piece], longest: usize, right: &[Piece]) -> Vec<Case> {
    let (base, exponent) = left[0].as_power();
    let case = |times: usize| Case {
        guard: exponent.equals(&Polynomial::count(times)),
        left: Template::word(&base.repeat(times)).then(&left[1..]),
        right: Template::of(right),
    };
    (0..=longest / base.len()).map(case).collect()
}
