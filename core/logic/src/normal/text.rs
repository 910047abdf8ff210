//! A text is a row of fixed words and of parts, each a variable or a segment that may be mirrored and mapped.

use crate::formula::{Substitution, Variable};
use fa_automata::{Symbol, Word};

/// A place between two letters of the word.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(crate) enum Cut {
    Start,
    Inner(u8),
    End,
}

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

impl Part {
    pub(crate) fn plain(source: Source) -> Part {
        Part {
            source,
            is_reversed: false,
            map: None,
        }
    }

    pub(crate) fn segment(&self) -> Option<Segment> {
        if let Source::Segment(segment) = self.source {
            Some(segment)
        } else {
            None
        }
    }

    pub(crate) fn is_of(&self, variable: Variable) -> bool {
        self.source == Source::Variable(variable)
    }

    pub(crate) fn image_of(&self, letter: Symbol) -> Word {
        self.map
            .as_ref()
            .map_or_else(|| vec![letter], |map| image(map, &[letter]))
    }

    /// Whether each letter of its source gives one letter.
    pub(crate) fn keeps_length(&self) -> bool {
        self.map
            .as_ref()
            .is_none_or(|map| map.iter().flatten().all(|image| image.len() == 1))
    }

    pub(crate) fn reversed(&self) -> Part {
        let mirror = |image: &Option<Word>| Some(image.as_ref()?.iter().rev().copied().collect());
        let map = self
            .map
            .as_ref()
            .map(|map| map.iter().map(mirror).collect());
        Part {
            source: self.source,
            is_reversed: !self.is_reversed,
            map,
        }
    }

    /// The one part that this and the next make, if they lie side by side in the word.
    fn joined(&self, next: &Part) -> Option<Part> {
        let (mut first, mut second) = (self.segment()?, next.segment()?);
        if self.is_reversed {
            std::mem::swap(&mut first, &mut second);
        }
        if first.to != second.from || self.is_reversed != next.is_reversed || self.map != next.map {
            return None;
        }
        Some(Part {
            source: Source::Segment(Segment {
                from: first.from,
                to: second.to,
            }),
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
        self.0.iter().filter_map(|piece| {
            if let Piece::Part(part) = piece {
                Some(part)
            } else {
                None
            }
        })
    }

    pub(crate) fn only_part(&self) -> Option<&Part> {
        if let [Piece::Part(part)] = &self.0[..] {
            Some(part)
        } else {
            None
        }
    }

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
            Piece::Word(word) => Piece::Word(word.iter().rev().copied().collect()),
            Piece::Part(part) => Piece::Part(part.reversed()),
        };
        self.0.iter().rev().map(mirror).collect()
    }

    pub(crate) fn mapped(&self, map: &Substitution) -> Text {
        let after = |first: &Substitution| {
            first
                .iter()
                .map(|word| Some(image(map, word.as_ref()?)))
                .collect()
        };
        let apply = |piece: &Piece| match piece {
            Piece::Word(word) => Piece::Word(image(map, word)),
            Piece::Part(part) => Piece::Part(Part {
                map: Some(part.map.as_ref().map_or_else(|| map.clone(), after)),
                ..part.clone()
            }),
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
        part.map
            .as_ref()
            .map_or_else(|| turned.clone(), |map| turned.mapped(map))
    }

    pub(crate) fn substituted(&self, variable: Variable, text: &Text) -> Text {
        let replace = |piece: &Piece| match piece {
            Piece::Part(part) if part.is_of(variable) => text.seen_through(part).0,
            other => vec![other.clone()],
        };
        self.0.iter().flat_map(replace).collect()
    }
}
