//! Other tools' files: which format one is in, and what reading it gives.

use crate::machine::Machine;
use crate::{Doubt, EncodingDoubt, Propositions, READINGS, ReadError, Reading, SymbolTable};
use crate::{aldebaran, att, dot, jflap, mata, timbuk};
use fa_automata::Alphabet;
use fa_automata::regex::Regex;
use fa_syntax::internal::is_aldebaran_header;
use std::sync::Arc;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Format {
    Fa,
    Jflap,
    Mata,
    Timbuk,
    Att,
    Dot,
    Aldebaran,
}

/// Another tool's file, once it is read.
#[derive(Clone)]
pub struct Foreign {
    pub content: Content,
    /// The author's notes and the labels of states.
    pub notes: Vec<String>,
    pub doubts: Vec<Doubt>,
    /// Set by whoever decoded the text.
    pub encoding_doubt: Option<EncodingDoubt>,
    /// Those of its labels, if they are Boolean formulas.
    pub propositions: Option<Propositions>,
}

#[derive(Clone)]
pub enum Content {
    Automaton(Machine),
    Regex(Regex, Arc<Alphabet>),
}

impl Content {
    fn symbol_count(&self) -> usize {
        match self {
            Content::Automaton(machine) => machine.alphabet.len(),
            Content::Regex(_, alphabet) => alphabet.len(),
        }
    }
}

impl From<Content> for Foreign {
    fn from(content: Content) -> Foreign {
        Foreign {
            content,
            notes: Vec::new(),
            doubts: Vec::new(),
            encoding_doubt: None,
            propositions: None,
        }
    }
}

impl From<Machine> for Foreign {
    fn from(machine: Machine) -> Foreign {
        Content::Automaton(machine).into()
    }
}

impl Format {
    /// Goes by the path's ending, or else by how the text starts.
    pub fn of(path: &str, text: &str) -> Format {
        Format::by_ending(path).unwrap_or_else(|| Format::by_start(text))
    }

    pub fn by_ending(path: &str) -> Option<Format> {
        let (_, ending) = path.rsplit_once('.')?;
        match ending.to_ascii_lowercase().as_str() {
            "fa" => Some(Format::Fa),
            "jff" | "jflap" => Some(Format::Jflap),
            "mata" => Some(Format::Mata),
            "timbuk" | "tmb" => Some(Format::Timbuk),
            "dot" | "gv" => Some(Format::Dot),
            "att" => Some(Format::Att),
            _ => None,
        }
    }

    /// Each of the other formats starts as no `.fa` statement does.
    fn by_start(text: &str) -> Format {
        let mut lines = text.lines().map(str::trim);
        let Some(first) = lines.find(|line| !line.is_empty() && !line.starts_with('#')) else {
            return Format::Fa;
        };

        if first.starts_with('<') {
            Format::Jflap
        } else if first.starts_with('@') {
            Format::Mata
        } else if first.starts_with("Ops ") || first.starts_with("Ops\t") {
            Format::Timbuk
        } else if first.starts_with(|character: char| character.is_ascii_digit()) {
            Format::Att
        } else if first.starts_with("digraph") || first.starts_with("strict digraph") {
            Format::Dot
        } else if is_aldebaran_header(first) {
            Format::Aldebaran
        } else {
            Format::Fa
        }
    }

    /// The readings that its files can be given, by name.
    pub fn readings(self) -> impl Iterator<Item = (&'static str, Reading)> {
        READINGS
            .into_iter()
            .filter(move |(.., formats)| formats.contains(&self))
            .map(|(name, reading, _)| (name, reading))
    }

    pub fn read(self, text: &str, reading: Option<Reading>) -> Result<Foreign, ReadError> {
        self.read_with_table(text, reading, None)
    }

    /// Only an AT&T file has a use for `table`.
    pub fn read_with_table(
        self,
        text: &str,
        reading: Option<Reading>,
        table: Option<&SymbolTable>,
    ) -> Result<Foreign, ReadError> {
        let foreign: Foreign = match self {
            Format::Fa => return Err("it is a `.fa` file".into()),
            Format::Jflap => jflap::read(text, reading)?,
            Format::Mata => mata::read(text)?,
            Format::Timbuk => timbuk::read(text)?.into(),
            Format::Dot => dot::read(text, reading)?,
            Format::Att => att::read(text, reading, table)?,
            Format::Aldebaran => aldebaran::read(text, reading)?,
        };

        let count = foreign.content.symbol_count();
        if count > Alphabet::LIMIT {
            let reason = format!("it has {count} symbols, and the limit is 65,536");
            return Err(ReadError::past_limit(reason));
        }
        Ok(foreign)
    }
}
