//! Equations between templates, by taking one off the front of the other. Each step takes a letter or a power.

use super::{Built, Piece, Template, guarded};
use crate::arithmetic::{Formula, Polynomial, Solver};
use fa_automata::Symbol;

type Rest<'r> = &'r mut dyn FnMut(Template) -> Built;

impl Solver<'_> {
    pub(crate) fn same_word(&self, left: &Template, right: &Template) -> Built {
        guarded(left.length().equals(&right.length()), || {
            self.strip(left.pieces(), right.pieces(), &mut |_| Ok(Formula::TRUE))
        })
    }

    /// That `whole` starts with `prefix`, and that `rest` holds of what is left.
    pub(super) fn strip(&self, mut whole: &[Piece], mut prefix: &[Piece], rest: Rest) -> Built {
        self.meter.spend(100 + 40 * (whole.len() + prefix.len()))?;
        while let ([first, whole_rest @ ..], [same, prefix_rest @ ..]) = (whole, prefix)
            && first == same
            && !matches!(first, Piece::Power(_, exponent) if exponent.is_lost)
        {
            (whole, prefix) = (whole_rest, prefix_rest);
        }
        let cases = match (whole, prefix) {
            (_, []) => return rest(Template::of(whole)),
            ([], _) => {
                return guarded(Template::of(prefix).length().is_zero(), || {
                    rest(Template::default())
                });
            }
            ([Piece::Letter(_), ..], [Piece::Letter(_), ..]) => Vec::new(),
            ([Piece::Power(..), ..], [Piece::Letter(letter), ..]) => {
                against_letter(whole, *letter, prefix)
            }
            ([Piece::Letter(letter), ..], [Piece::Power(..), ..]) => {
                swapped(against_letter(prefix, *letter, whole))
            }
            (
                [Piece::Power(first, many), whole_rest @ ..],
                [Piece::Power(second, few), prefix_rest @ ..],
            ) if first == second => {
                let ahead = |by: Polynomial, rest: &[Piece]| Template::power(first, &by).then(rest);
                vec![
                    (
                        many.at_least(few),
                        ahead(many - few, whole_rest),
                        Template::of(prefix_rest),
                    ),
                    (
                        few.exceeds(many),
                        Template::of(whole_rest),
                        ahead(few - many, prefix_rest),
                    ),
                ]
            }
            ([Piece::Power(first, _), ..], [Piece::Power(second, _), ..]) => {
                // By Fine and Wilf's theorem, powers of two different bases agree only this far. One must end by then.
                let pairs = first
                    .iter()
                    .cycle()
                    .zip(second.iter().cycle())
                    .take(first.len() + second.len());
                let shared = pairs.take_while(|(left, right)| left == right).count();
                self.meter
                    .spend(100 * shared * (first.len() + second.len()))?;
                [
                    written_out(whole, shared, prefix),
                    swapped(written_out(prefix, shared, whole)),
                ]
                .concat()
            }
        };
        let mut alternatives = Vec::new();
        for (guard, whole, prefix) in cases {
            alternatives.push(guarded(guard, || {
                self.strip(whole.pieces(), prefix.pieces(), rest)
            })?);
        }
        Ok(Formula::or(alternatives))
    }
}

/// When it applies, and the two sides then.
type Case = (Formula, Template, Template);

fn swapped(cases: Vec<Case>) -> Vec<Case> {
    cases
        .into_iter()
        .map(|(guard, own, other)| (guard, other, own))
        .collect()
}

/// `own` starts with a power, and `other` with `letter`. The power is empty, or gives up its first letter.
fn against_letter(own: &[Piece], letter: Symbol, other: &[Piece]) -> Vec<Case> {
    let (base, exponent) = own[0].as_power();
    let mut cases = vec![(
        exponent.is_zero(),
        Template::of(&own[1..]),
        Template::of(other),
    )];
    if base[0] == letter {
        let turned = Template::power(&[&base[1..], &base[..1]].concat(), &(&exponent - 1));
        let rest = turned
            .then(Template::word(&base[1..]).pieces())
            .then(&own[1..]);
        cases.push((exponent.exceeds(&0.into()), rest, Template::of(&other[1..])));
    }
    cases
}

/// The cases in which the power at the start of `own` has at most `longest` letters.
fn written_out(own: &[Piece], longest: usize, other: &[Piece]) -> Vec<Case> {
    let (base, exponent) = own[0].as_power();
    let case = |times: usize| {
        (
            exponent.equals(&Polynomial::count(times)),
            Template::word(&base.repeat(times)).then(&own[1..]),
            Template::of(other),
        )
    };
    (0..=longest / base.len()).map(case).collect()
}
