//! A word with numbers left open, such as `0^i 1 (01)^{2j}`.

use crate::arithmetic::{Formula, Polynomial, Var};
use fa_automata::{Symbol, Word};
use std::sync::Arc;

#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub enum Piece {
    Letter(Symbol),
    /// The base is not empty, and no power of a shorter word.
    Power(Arc<[Symbol]>, Polynomial),
}

/// Whoever makes one must see to it that no exponent is negative.
#[derive(Clone, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Template(Vec<Piece>);

/// One way to cut a template in two, for the values that meet `guard`.
pub(crate) struct Split {
    pub(crate) left: Template,
    pub(crate) right: Template,
    pub(crate) guard: Formula,
}

/// A power with a constant exponent is written out if it has no more letters than this.
const MOST_WRITTEN_OUT: i64 = 4;

/// The shortest word of which this one is a power.
pub(crate) fn root(word: &[Symbol]) -> &[Symbol] {
    let is_period = |&period: &usize| {
        word.len().is_multiple_of(period) && word[period..] == word[..word.len() - period]
    };
    &word[..(1..word.len()).find(is_period).unwrap_or(word.len())]
}

impl Template {
    pub fn word(word: &[Symbol]) -> Template {
        Template(word.iter().copied().map(Piece::Letter).collect())
    }

    pub(crate) fn power(base: &[Symbol], exponent: &Polynomial) -> Template {
        let mut template = Template::default();
        if !base.is_empty() {
            let root = root(base);
            template.push(Piece::Power(
                root.into(),
                exponent * (base.len() / root.len()) as i64,
            ));
        }
        template
    }

    pub(crate) fn of(pieces: &[Piece]) -> Template {
        Template::default().then(pieces)
    }

    pub fn pieces(&self) -> &[Piece] {
        &self.0
    }

    fn push(&mut self, piece: Piece) {
        match (self.0.last_mut(), piece) {
            (Some(Piece::Power(same, total)), Piece::Power(base, exponent)) if *same == base => {
                let total = &*total + &exponent;
                self.0.pop();
                self.push(Piece::Power(base, total));
            }
            (_, Piece::Power(base, exponent))
                if let Some(times @ 0..) = exponent.value()
                    && times.saturating_mul(base.len() as i64) <= MOST_WRITTEN_OUT =>
            {
                self.0
                    .extend(base.repeat(times as usize).into_iter().map(Piece::Letter));
            }
            (_, piece) => self.0.push(piece),
        }
    }

    pub fn then(mut self, pieces: &[Piece]) -> Template {
        for piece in pieces {
            self.push(piece.clone());
        }
        self
    }

    pub fn joined<'t>(parts: impl IntoIterator<Item = &'t Template>) -> Template {
        parts
            .into_iter()
            .fold(Template::default(), |all, part| all.then(&part.0))
    }

    pub(crate) fn reversed(&self) -> Template {
        let mirror = |piece: &Piece| match piece {
            Piece::Letter(_) => piece.clone(),
            Piece::Power(base, exponent) => {
                Piece::Power(base.iter().rev().copied().collect(), exponent.clone())
            }
        };
        Template(self.0.iter().rev().map(mirror).collect())
    }

    /// Its image, and when it has one: where the blocks with a letter that has none are empty.
    pub(crate) fn mapped(&self, images: &[Option<Word>]) -> (Template, Formula) {
        let (mut mapped, mut guards) = (Template::default(), Vec::new());
        for piece in &self.0 {
            let (base, exponent) = piece.as_power();
            let image: Option<Vec<&Word>> = base
                .iter()
                .map(|letter| images[letter.index()].as_ref())
                .collect();
            match (image, piece) {
                (None, _) => guards.push(exponent.is_zero()),
                (Some(image), Piece::Letter(_)) => {
                    mapped = mapped.then(&Template::word(image[0]).0)
                }
                (Some(image), Piece::Power(..)) => {
                    let base: Word = image.into_iter().flatten().copied().collect();
                    mapped = mapped.then(&Template::power(&base, &exponent).0);
                }
            }
        }
        (mapped, Formula::and(guards))
    }

    pub fn substituted(&self, var: Var, value: &Polynomial) -> Template {
        let mut changed = Template::default();
        for piece in &self.0 {
            changed.push(match piece {
                Piece::Letter(_) => piece.clone(),
                Piece::Power(base, exponent) => {
                    Piece::Power(base.clone(), exponent.substituted(var, value))
                }
            });
        }
        changed
    }

    pub fn exponents(&self) -> impl Iterator<Item = &Polynomial> {
        self.0.iter().filter_map(|piece| {
            if let Piece::Power(_, exponent) = piece {
                Some(exponent)
            } else {
                None
            }
        })
    }

    /// That no exponent is negative.
    pub(crate) fn is_word(&self) -> Formula {
        Formula::and(self.exponents().map(Polynomial::is_natural))
    }

    pub fn length(&self) -> Polynomial {
        self.weight(|_| 1)
    }

    /// The sum of a number for each letter.
    pub(crate) fn weight(&self, of_letter: impl Fn(Symbol) -> i64) -> Polynomial {
        self.0.iter().fold(0.into(), |sum, piece| match piece {
            Piece::Letter(letter) => &sum + of_letter(*letter),
            Piece::Power(base, exponent) => {
                &sum + &(exponent * base.iter().copied().map(&of_letter).sum::<i64>())
            }
        })
    }

    /// `None` if it has more than `longest` letters, or an exponent is negative.
    pub(crate) fn spelt(&self, values: &[(Var, i64)], longest: usize) -> Option<Word> {
        let mut word = Word::new();
        for piece in &self.0 {
            let (base, exponent) = piece.as_power();
            let times = usize::try_from(exponent.evaluate(values)?).ok()?;
            if times > (longest - word.len()) / base.len() {
                return None;
            }
            word.extend(base.repeat(times));
        }
        Some(word)
    }

    /// Every cut that has a letter after it. `copies` counts the whole copies of a block before the cut.
    pub(crate) fn cuts_before_a_letter(&self, copies: Var) -> Vec<Split> {
        let mut splits = Vec::new();
        for (index, piece) in self.0.iter().enumerate() {
            let (before, after) = (Template::of(&self.0[..index]), &self.0[index + 1..]);
            let Piece::Power(base, exponent) = piece else {
                splits.push(Split {
                    left: before,
                    right: Template::of(&self.0[index..]),
                    guard: Formula::TRUE,
                });
                continue;
            };
            let copies = Polynomial::from(copies);
            for offset in 0..base.len() {
                let left = Template::joined([
                    &before,
                    &Template::power(base, &copies),
                    &Template::word(&base[..offset]),
                ]);
                let right = match offset {
                    0 => Template::power(base, &(exponent - &copies)),
                    _ => Template::word(&base[offset..])
                        .then(&Template::power(base, &(&(exponent - &copies) - 1)).0),
                };
                splits.push(Split {
                    left,
                    right: right.then(after),
                    guard: exponent.exceeds(&copies),
                });
            }
        }
        splits
    }

    /// Every cut that has a letter before it, with `copies` as above.
    pub(crate) fn cuts_after_a_letter(&self, copies: Var) -> Vec<Split> {
        let mut splits = Vec::new();
        for (index, piece) in self.0.iter().enumerate() {
            let (before, after) = (Template::of(&self.0[..index]), &self.0[index + 1..]);
            let Piece::Power(base, exponent) = piece else {
                splits.push(Split {
                    left: Template::of(&self.0[..=index]),
                    right: Template::of(after),
                    guard: Formula::TRUE,
                });
                continue;
            };
            let copies = Polynomial::from(copies);
            let whole = before.then(&Template::power(base, &copies).0);
            for offset in 1..base.len() {
                let left = whole.clone().then(&Template::word(&base[..offset]).0);
                let right = Template::word(&base[offset..])
                    .then(&Template::power(base, &(&(exponent - &copies) - 1)).0);
                splits.push(Split {
                    left,
                    right: right.then(after),
                    guard: exponent.exceeds(&copies),
                });
            }
            let guard = Formula::and([copies.exceeds(&0.into()), exponent.at_least(&copies)]);
            splits.push(Split {
                left: whole,
                right: Template::power(base, &(exponent - &copies)).then(after),
                guard,
            });
        }
        splits
    }

    pub(crate) fn cuts(&self, copies: Var) -> Vec<Split> {
        let mut splits = self.cuts_before_a_letter(copies);
        splits.push(Split {
            left: self.clone(),
            right: Template::default(),
            guard: Formula::TRUE,
        });
        splits
    }

    /// The same words, with each copy of a base that stands beside its power taken into it.
    pub fn folded(&self) -> Template {
        self.folded_forward().reversed().folded_forward().reversed()
    }

    fn folded_forward(&self) -> Template {
        let (mut folded, mut rest) = (Template::default(), &self.0[..]);
        while let [first, after @ ..] = rest {
            match folded.0.last() {
                Some(Piece::Power(base, _)) if rest.starts_with(&Template::word(base).0) => {
                    rest = &rest[base.len()..];
                    folded.push(Piece::Power(base.clone(), 1.into()));
                }
                _ => {
                    rest = after;
                    folded.push(first.clone());
                }
            }
        }
        folded
    }
}

impl Piece {
    pub(super) fn as_power(&self) -> (&[Symbol], Polynomial) {
        match self {
            Piece::Letter(letter) => (std::slice::from_ref(letter), 1.into()),
            Piece::Power(base, exponent) => (base, exponent.clone()),
        }
    }
}
