//! Other tools' files: which format one is in, and what reading it gives.

use super::{att, jflap, mata, timbuk};
use crate::automata::Alphabet;
use crate::machine::Machine;
use crate::regex::Regex;
use std::sync::Arc;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Format {
    Fa,
    Jflap,
    Mata,
    Timbuk,
    Att,
}

/// The choice where a file can be read two ways.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Reading {
    Literal,
    Lists,
    ZeroEpsilon,
    ZeroSymbol,
}

pub const READINGS: [(&str, Reading, Format); 4] = [
    ("literal", Reading::Literal, Format::Jflap),
    ("lists", Reading::Lists, Format::Jflap),
    ("zero_epsilon", Reading::ZeroEpsilon, Format::Att),
    ("zero_symbol", Reading::ZeroSymbol, Format::Att),
];

pub struct Foreign {
    pub content: Content,
    /// The author's notes and the labels of states.
    pub notes: Vec<String>,
    /// Labels that their author probably meant another way.
    pub doubts: Vec<String>,
}

pub enum Content {
    Automaton(Machine),
    Regex(Regex, Arc<Alphabet>),
}

impl From<Machine> for Foreign {
    fn from(machine: Machine) -> Foreign {
        Foreign { content: Content::Automaton(machine), notes: Vec::new(), doubts: Vec::new() }
    }
}

impl Format {
    pub fn by_ending(path: &str) -> Option<Format> {
        match path.rsplit_once('.')?.1.to_ascii_lowercase().as_str() {
            "fa" => Some(Format::Fa),
            "jff" | "jflap" => Some(Format::Jflap),
            "mata" => Some(Format::Mata),
            "timbuk" | "tmb" => Some(Format::Timbuk),
            "att" => Some(Format::Att),
            _ => None,
        }
    }

    /// By the path's ending, or else by how the text starts, as no `.fa` statement does.
    pub fn of(path: &str, text: &str) -> Format {
        let first = text.lines().map(str::trim).find(|line| !line.is_empty() && !line.starts_with('#'));
        Format::by_ending(path).unwrap_or(match first.unwrap_or_default().as_bytes() {
            [b'<', ..] => Format::Jflap,
            [b'@', ..] => Format::Mata,
            [b'O', b'p', b's', b' ' | b'\t', ..] => Format::Timbuk,
            [b'0'..=b'9', ..] => Format::Att,
            _ => Format::Fa,
        })
    }

    /// The readings that its files can be given, by name.
    pub fn readings(self) -> impl Iterator<Item = (&'static str, Reading)> {
        READINGS.into_iter().filter(move |&(.., owner)| owner == self).map(|(name, reading, _)| (name, reading))
    }

    /// The error gives the line, where there is one to blame.
    pub fn read(self, text: &str, reading: Option<Reading>) -> Result<Foreign, String> {
        let foreign: Foreign = match self {
            Format::Fa => return Err("it is a `.fa` file".into()),
            Format::Jflap => jflap::read(text, reading)?,
            Format::Mata => mata::read(text)?.into(),
            Format::Timbuk => timbuk::read(text)?.into(),
            Format::Att => att::read(text, reading)?.into(),
        };
        match &foreign.content {
            Content::Automaton(Machine { alphabet, .. }) | Content::Regex(_, alphabet)
                if alphabet.len() > Alphabet::LIMIT =>
            {
                Err(format!("it has {} symbols, and the limit is 65,536", alphabet.len()))
            }
            _ => Ok(foreign),
        }
    }
}

/// A text's first line, whichever way it ends, and the rest.
pub(super) fn first_line(text: &str) -> Option<(&str, &str)> {
    let (line, after) = text.split_at(fa_syntax::internal::line_end(text, 0));
    (!text.is_empty()).then(|| (line, after.strip_prefix("\r\n").or(after.get(1..)).unwrap_or_default()))
}

pub(super) fn numbered_lines(text: &str) -> impl Iterator<Item = (usize, &str)> {
    (1..).zip(std::iter::successors(first_line(text), |(_, rest)| first_line(rest)).map(|(line, _)| line))
}
