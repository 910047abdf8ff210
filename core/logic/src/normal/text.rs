//! Words in the normal form.
//!
//! A *text* is a row of fixed words and of *parts*. A part is a variable or a segment, and may be
//! mirrored and mapped. Mirrors and maps are pushed down to the parts, so a text has no nesting.

use crate::formula::{Substitution, Variable};
use fa_automata::{Symbol, Word};

/// A place between two letters of the word.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(crate) enum Cut {
    Start,
    /// One that a [`Formula::Cuts`](super::Formula::Cuts) places, by its number.
    Inner(u8),
    End,
}

/// The letters of the word between two cuts.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) struct Segment {
    pub(crate) from: Cut,
    pub(crate) to: Cut,
}

impl Segment {
    pub(crate) const WHOLE: Segment = Segment {
        from: Cut::Start,
        to: Cut::End,
    };
}

/// Where the letters of a part come from.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) enum Source {
    Variable(Variable),
    Segment(Segment),
}

/// Its source, mirrored first and then mapped.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub(crate) struct Part {
    pub(crate) source: Source,
    pub(crate) is_reversed: bool,
    pub(crate) map: Option<Substitution>,
}

#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub(crate) enum Piece {
    Word(Word),
    Part(Part),
}

/// No word in it is empty, and no two of its pieces could be one.
#[derive(Clone, Debug, Default, PartialEq, Eq, Hash)]
pub(crate) struct Text(Vec<Piece>);

/// A letter with no image is ruled out by a test of its own, so here it may as well vanish.
fn image(map: &Substitution, word: &[Symbol]) -> Word {
    word.iter()
        .flat_map(|letter| map[letter.index()].iter().flatten().copied())
        .collect()
}

/// The map that does `first` and then `second`.
fn composed(first: &Substitution, second: &Substitution) -> Substitution {
    let of_letter = |between: &Option<Word>| between.as_deref().map(|word| image(second, word));
    first.iter().map(of_letter).collect()
}

fn mirrored(word: &[Symbol]) -> Word {
    word.iter().rev().copied().collect()
}

impl Part {
    /// Neither mirrored nor mapped.
    pub(crate) fn plain(source: Source) -> Part {
        Part {
            source,
            is_reversed: false,
            map: None,
        }
    }

    pub(crate) fn segment(&self) -> Option<Segment> {
        match self.source {
            Source::Segment(segment) => Some(segment),
            Source::Variable(_) => None,
        }
    }

    pub(crate) fn is_of(&self, variable: Variable) -> bool {
        self.source == Source::Variable(variable)
    }

    pub(crate) fn image_of(&self, letter: Symbol) -> Word {
        match &self.map {
            Some(map) => image(map, &[letter]),
            None => vec![letter],
        }
    }

    /// Whether each letter of its source gives one letter.
    pub(crate) fn keeps_length(&self) -> bool {
        match &self.map {
            Some(map) => map.iter().flatten().all(|image| image.len() == 1),
            None => true,
        }
    }

    pub(crate) fn reversed(&self) -> Part {
        // The images then come in the opposite order, and each of them must be mirrored too.
        let mirror = |image: &Option<Word>| image.as_deref().map(mirrored);
        let mirror_all = |map: &Substitution| map.iter().map(mirror).collect();

        Part {
            source: self.source,
            is_reversed: !self.is_reversed,
            map: self.map.as_ref().map(mirror_all),
        }
    }

    /// The one part that this and the next make, if they lie side by side in the word.
    fn joined(&self, next: &Part) -> Option<Part> {
        let mut first = self.segment()?;
        let mut second = next.segment()?;

        // The mirror image of `x y` is that of `y` and then that of `x`.
        if self.is_reversed {
            std::mem::swap(&mut first, &mut second);
        }
        if first.to != second.from || self.is_reversed != next.is_reversed || self.map != next.map {
            return None;
        }

        let both = Segment {
            from: first.from,
            to: second.to,
        };
        Some(Part {
            source: Source::Segment(both),
            ..self.clone()
        })
    }
}

impl From<Part> for Text {
    fn from(part: Part) -> Text {
        Text(vec![Piece::Part(part)])
    }
}

impl FromIterator<Piece> for Text {
    /// Drops empty words and merges neighbours, as a [`Text`] must have them.
    fn from_iter<I: IntoIterator<Item = Piece>>(all: I) -> Text {
        let mut pieces = Vec::new();
        for piece in all {
            match (pieces.last_mut(), piece) {
                (_, Piece::Word(word)) if word.is_empty() => {}
                (Some(Piece::Word(last)), Piece::Word(word)) => last.extend(word),
                (Some(Piece::Part(last)), Piece::Part(part))
                    if let Some(both) = last.joined(&part) =>
                {
                    *last = both
                }
                (_, piece) => pieces.push(piece),
            }
        }
        Text(pieces)
    }
}

impl Text {
    pub(crate) fn word(word: Word) -> Text {
        Text::from_iter([Piece::Word(word)])
    }

    pub(crate) fn variable(variable: Variable) -> Text {
        Part::plain(Source::Variable(variable)).into()
    }

    /// The word that the formula is about.
    pub(crate) fn whole() -> Text {
        Part::plain(Source::Segment(Segment::WHOLE)).into()
    }

    pub(crate) fn joined<'a>(texts: impl IntoIterator<Item = &'a Text>) -> Text {
        texts
            .into_iter()
            .flat_map(|text| text.0.iter().cloned())
            .collect()
    }

    pub(crate) fn pieces(&self) -> &[Piece] {
        &self.0
    }

    pub(crate) fn parts(&self) -> impl Iterator<Item = &Part> {
        self.0.iter().filter_map(|piece| match piece {
            Piece::Part(part) => Some(part),
            Piece::Word(_) => None,
        })
    }

    /// The part that is all of it, if there is one.
    pub(crate) fn only_part(&self) -> Option<&Part> {
        match &self.0[..] {
            [Piece::Part(part)] => Some(part),
            _ => None,
        }
    }

    /// The fixed word that it is, if it has no part.
    pub(crate) fn as_word(&self) -> Option<&[Symbol]> {
        match &self.0[..] {
            [] => Some(&[]),
            [Piece::Word(word)] => Some(word),
            _ => None,
        }
    }

    pub(crate) fn mentions(&self, variable: Variable) -> bool {
        self.parts().any(|part| part.is_of(variable))
    }

    pub(crate) fn has_variables(&self) -> bool {
        self.parts().any(|part| part.segment().is_none())
    }

    pub(crate) fn reversed(&self) -> Text {
        let mirror = |piece: &Piece| match piece {
            Piece::Word(word) => Piece::Word(mirrored(word)),
            Piece::Part(part) => Piece::Part(part.reversed()),
        };
        self.0.iter().rev().map(mirror).collect()
    }

    pub(crate) fn mapped(&self, map: &Substitution) -> Text {
        let apply = |piece: &Piece| match piece {
            Piece::Word(word) => Piece::Word(image(map, word)),
            Piece::Part(part) => {
                let whole_map = match &part.map {
                    Some(first) => composed(first, map),
                    None => map.clone(),
                };
                Piece::Part(Part {
                    map: Some(whole_map),
                    ..*part
                })
            }
        };
        self.0.iter().map(apply).collect()
    }

    /// This text, seen as `part` sees its source.
    pub(crate) fn seen_through(&self, part: &Part) -> Text {
        let turned = if part.is_reversed {
            self.reversed()
        } else {
            self.clone()
        };

        match &part.map {
            Some(map) => turned.mapped(map),
            None => turned,
        }
    }

    pub(crate) fn substituted(&self, variable: Variable, text: &Text) -> Text {
        let replace = |piece: &Piece| match piece {
            Piece::Part(part) if part.is_of(variable) => text.seen_through(part).0,
            other => vec![other.clone()],
        };
        self.0.iter().flat_map(replace).collect()
    }
}
