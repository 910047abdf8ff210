//! A word with numbers left open, such as `0^i 1 (01)^{2j}`.

use crate::arithmetic::{Formula, Polynomial, Var};
use fa_automata::{Symbol, Word};
use std::sync::Arc;

/// A power with a constant exponent is written out if it has no more letters than this.
const MOST_WRITTEN_OUT: i64 = 4;

#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub enum Piece {
    Letter(Symbol),
    /// A base and its exponent. The base is not empty, and no power of a shorter word.
    Power(Arc<[Symbol]>, Polynomial),
}

impl Piece {
    /// Its base and its exponent. A letter is its own first power.
    pub(super) fn as_power(&self) -> (&[Symbol], Polynomial) {
        match self {
            Piece::Letter(letter) => (std::slice::from_ref(letter), 1.into()),
            Piece::Power(base, exponent) => (base, exponent.clone()),
        }
    }

    fn reversed(&self) -> Piece {
        match self {
            Piece::Letter(_) => self.clone(),
            Piece::Power(base, exponent) => {
                let mirrored = base.iter().rev().copied().collect();
                Piece::Power(mirrored, exponent.clone())
            }
        }
    }
}

/// A row of letters and powers, which spells a word once its variables have values.
///
/// Whoever makes one must see to it that no exponent is negative.
#[derive(Clone, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Template(Vec<Piece>);

/// The shortest row of which this one is a power: `ab` for `ababab`.
pub(crate) fn root<T: PartialEq>(row: &[T]) -> &[T] {
    let length = row.len();
    let is_period =
        |&period: &usize| length.is_multiple_of(period) && row[period..] == row[..length - period];

    let period = (1..length).find(is_period).unwrap_or(length);
    &row[..period]
}

impl Template {
    pub fn word(word: &[Symbol]) -> Template {
        Template(word.iter().copied().map(Piece::Letter).collect())
    }

    /// The base may be any word: `(00)^n` becomes `0^{2n}`, and a power of ε is ε.
    pub(crate) fn power(base: &[Symbol], exponent: &Polynomial) -> Template {
        let mut template = Template::default();
        if base.is_empty() {
            return template;
        }

        let root = root(base);
        let roots_in_base = (base.len() / root.len()) as i64;
        template.push(Piece::Power(root.into(), exponent * roots_in_base));
        template
    }

    pub(crate) fn of(pieces: &[Piece]) -> Template {
        Template::default().then(pieces)
    }

    pub fn joined<'t>(parts: impl IntoIterator<Item = &'t Template>) -> Template {
        let mut joined = Template::default();
        for part in parts {
            joined = joined.then(part.pieces());
        }
        joined
    }

    /// This template, followed by the pieces.
    pub fn then(mut self, pieces: &[Piece]) -> Template {
        for piece in pieces {
            self.push(piece.clone());
        }
        self
    }

    fn push(&mut self, piece: Piece) {
        let Piece::Power(base, exponent) = piece else {
            self.0.push(piece);
            return;
        };

        // `0^i 0^j` is `0^{i+j}`. The sum is pushed anew, since it may be a small constant.
        if let Some(Piece::Power(last_base, last_exponent)) = self.0.last()
            && *last_base == base
        {
            let total = last_exponent + &exponent;
            self.0.pop();
            self.push(Piece::Power(base, total));
            return;
        }

        if let Some(times @ 0..) = exponent.value()
            && times.saturating_mul(base.len() as i64) <= MOST_WRITTEN_OUT
        {
            let letters = base.repeat(times as usize);
            self.0.extend(letters.into_iter().map(Piece::Letter));
            return;
        }

        self.0.push(Piece::Power(base, exponent));
    }

    pub fn pieces(&self) -> &[Piece] {
        &self.0
    }

    pub fn exponents(&self) -> impl Iterator<Item = &Polynomial> {
        self.0.iter().filter_map(|piece| match piece {
            Piece::Letter(_) => None,
            Piece::Power(_, exponent) => Some(exponent),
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
        let mut sum = Polynomial::from(0);
        for piece in &self.0 {
            sum = match piece {
                Piece::Letter(letter) => &sum + of_letter(*letter),
                Piece::Power(base, exponent) => {
                    let of_base: i64 = base.iter().copied().map(&of_letter).sum();
                    &sum + &(exponent * of_base)
                }
            };
        }
        sum
    }

    /// The word for these values. `None` if it has more than `longest` letters, or an exponent is
    /// negative or cannot be worked out.
    pub(crate) fn spelt(&self, values: &[(Var, i64)], longest: usize) -> Option<Word> {
        let mut word = Word::new();
        for piece in &self.0 {
            let (base, exponent) = piece.as_power();
            let times = usize::try_from(exponent.evaluate(values)?).ok()?;

            let room = longest - word.len();
            if times > room / base.len() {
                return None;
            }
            word.extend(base.repeat(times));
        }
        Some(word)
    }

    pub(crate) fn reversed(&self) -> Template {
        Template(self.0.iter().rev().map(Piece::reversed).collect())
    }

    /// Its image, and when it has one: where the blocks with a letter that has none are empty.
    pub(crate) fn mapped(&self, images: &[Option<Word>]) -> (Template, Formula) {
        let mut mapped = Template::default();
        let mut guards = Vec::new();
        for piece in &self.0 {
            let (base, exponent) = piece.as_power();
            let Some(image) = image_of(base, images) else {
                guards.push(exponent.is_zero());
                continue;
            };

            let image = match piece {
                Piece::Letter(_) => Template::word(&image),
                Piece::Power(..) => Template::power(&image, &exponent),
            };
            mapped = mapped.then(image.pieces());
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

    /// The same words, with each copy of a base that stands beside its power taken into it. So
    /// `0 0^i 0` becomes `0^{i+2}`.
    pub fn folded(&self) -> Template {
        // The copies before a power come after it in the mirror image.
        let mirrored = self.folded_forward().reversed();
        mirrored.folded_forward().reversed()
    }

    /// Takes in only the copies that follow their power.
    fn folded_forward(&self) -> Template {
        let mut folded = Template::default();
        let mut rest = self.pieces();
        while let [first, after @ ..] = rest {
            if let Some(Piece::Power(base, _)) = folded.0.last()
                && rest.starts_with(Template::word(base).pieces())
            {
                rest = &rest[base.len()..];
                folded.push(Piece::Power(base.clone(), 1.into()));
            } else {
                rest = after;
                folded.push(first.clone());
            }
        }
        folded
    }
}

/// `None` if a letter has no image.
fn image_of(word: &[Symbol], images: &[Option<Word>]) -> Option<Word> {
    let mut image = Word::new();
    for letter in word {
        image.extend(images[letter.index()].as_ref()?);
    }
    Some(image)
}
