//! What the labels of a drawing read. A label is one symbol, unless its writer or the user says
//! otherwise.

mod formulas;
mod lucene;
mod mata;
mod plain;
mod ranges;
mod transducers;

use super::drawing::{Drawing, Label};
use super::writer::Writer;
use crate::doubts::Doubts;
use crate::valuations::Propositions;
use crate::{ReadError, Reading, epsilon, meant};
use fa_automata::Alphabet;
use fa_automata::chars::CharSet;

pub(super) use plain::doubt_if_odd;

pub(super) const MOST_MOVES: u64 = 10_000_000;

/// One of the things that a label lists.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(super) enum Item {
    Epsilon,
    Symbol(String),
    Characters(CharSet),
    /// A symbol for each number from the first to the second.
    Numbers(u64, u64),
    /// A symbol for each of these values of the file's propositions.
    Valuations(Vec<u32>),
}

impl Item {
    /// The symbol of this name, or ε.
    pub(super) fn named(name: &str) -> Item {
        if meant::is_epsilon(name) || epsilon::is_marked(name) {
            Item::Epsilon
        } else {
            Item::Symbol(name.into())
        }
    }

    /// `None` unless it is one symbol.
    pub(super) fn name(&self) -> Option<&str> {
        match self {
            Item::Symbol(name) => Some(name),
            Item::Epsilon | Item::Characters(_) | Item::Numbers(..) | Item::Valuations(_) => None,
        }
    }

    fn is_characters(&self) -> bool {
        matches!(self, Item::Characters(_))
    }

    /// How many symbols it stands for.
    pub(super) fn size(&self) -> u64 {
        match self {
            Item::Epsilon | Item::Symbol(_) => 1,
            Item::Characters(set) => set.len().into(),
            Item::Numbers(low, high) => (high - low).saturating_add(1),
            Item::Valuations(values) => values.len() as u64,
        }
    }
}

/// What a file's labels read.
pub(super) struct Meanings {
    /// For each of [`Drawing::labels`]. One that is read by its `fa_reads` has no items.
    pub(super) items: Vec<Vec<Item>>,
    /// Whether the symbols are all of Unicode, since the ranges are too wide to list.
    pub(super) is_over_unicode: bool,
    pub(super) propositions: Option<Propositions>,
}

impl Meanings {
    /// `most_listed` is the most characters that a label's ranges may have, and still be listed one
    /// by one.
    pub(super) fn new(items: Vec<Vec<Item>>, most_listed: usize) -> Meanings {
        let is_too_wide = |label: &Vec<Item>| {
            let ranges = label.iter().filter(|item| item.is_characters());
            ranges.map(Item::size).sum::<u64>() > most_listed as u64
        };
        let is_over_unicode = items.iter().any(is_too_wide);

        Meanings {
            items,
            is_over_unicode,
            propositions: None,
        }
    }
}

pub(super) fn read(
    drawing: &Drawing,
    reading: Option<Reading>,
    doubts: &mut Doubts,
) -> Result<Meanings, ReadError> {
    let labels = &drawing.labels[..];

    // No other reading would make sense of the marks that `fstdraw` and its like write.
    if let Writer::Transducers(toolkit) = drawing.writer {
        return transducers::read(drawing, toolkit, reading, doubts);
    }
    if reading == Some(Reading::Formulas) {
        return formulas::read(labels);
    }
    if reading != Some(Reading::Literal)
        && let Some(meanings) = by_custom(drawing, reading, doubts)?
    {
        return Ok(meanings);
    }

    // fa's own labels are lists, and stay so when a person edits them.
    let are_lists =
        reading == Some(Reading::Lists) || (reading.is_none() && drawing.writer == Writer::Fa);
    let read_one = |label: &Label| match label.exact {
        Some(_) => Ok(Vec::new()),
        None if are_lists => plain::as_list(label, doubts),
        None => plain::as_symbol(label, doubts),
    };
    let items = each(labels, read_one)?;

    if drawing.writer != Writer::Fa {
        plain::doubt_together(&items, drawing.writer, doubts);
    }
    Ok(Meanings::new(items, Alphabet::LIMIT))
}

/// `None` unless all the labels follow the custom of one writer.
fn by_custom(
    drawing: &Drawing,
    reading: Option<Reading>,
    doubts: &mut Doubts,
) -> Result<Option<Meanings>, ReadError> {
    let labels = &drawing.labels[..];
    let has_escapes = || labels.iter().any(|label| ranges::has_escape(label.raw()));

    match drawing.writer {
        Writer::Fa | Writer::Transducers(_) => Ok(None),
        Writer::Mata => mata::read(labels, doubts).map(Some),
        Writer::Lucene => Ok(lucene::read(labels, reading, doubts)),
        Writer::Other if has_escapes() => Ok(lucene::read(labels, reading, doubts)),
        Writer::Mona if reading.is_none() && formulas::are_possible(labels) => {
            formulas::read(labels).map(Some)
        }
        Writer::Other if reading.is_none() && formulas::are_certain(labels) => {
            doubts.push(formulas::doubt_guess());
            formulas::read(labels).map(Some)
        }
        Writer::Mona | Writer::Other => Ok(None),
    }
}

/// Reads each label, and stops before their lists take too much room.
fn each(
    labels: &[Label],
    mut read_one: impl FnMut(&Label) -> Result<Vec<Item>, ReadError>,
) -> Result<Vec<Vec<Item>>, ReadError> {
    let mut all = Vec::new();
    let mut listed = 0;

    for label in labels {
        let items = read_one(label)?;

        // Ranges of characters need not be listed.
        let room = |item: &Item| if item.is_characters() { 1 } else { item.size() };
        let size = items.iter().map(room).fold(0, u64::saturating_add);
        if size > Alphabet::LIMIT as u64 {
            let reason = "this label has more than 65,536 symbols, which is the limit";
            return Err(label.error(ReadError::past_limit(reason)));
        }

        listed += size;
        if listed > MOST_MOVES {
            return Err(label.error(too_many_moves()));
        }

        all.push(items);
    }
    Ok(all)
}

pub(super) fn too_many_moves() -> ReadError {
    ReadError::past_limit("its labels make more than 10 million moves, which is the limit")
}
