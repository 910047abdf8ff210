//! Why a file cannot be read.

use crate::{NamedIn, NotText, Reading};

/// A plain string converts into one of the kind [`ReadErrorKind::Unreadable`].
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[error("{}{reason}", line_prefix(*line))]
pub struct ReadError {
    pub kind: ReadErrorKind,
    line: Option<usize>,
    reason: String,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum ReadErrorKind {
    /// It is missing or broken, or holds what fa does not read.
    Unreadable,
    /// It may be sound, but is larger than fa allows.
    PastLimit,
    /// It can be read once one of these is chosen.
    TwoReadings([Reading; 2]),
    /// It can be read in just this way, which must be asked for.
    NeedsReading(Reading),
}

fn line_prefix(line: Option<usize>) -> String {
    match line {
        Some(line) => format!("line {line}: "),
        None => String::new(),
    }
}

impl ReadError {
    fn new(kind: ReadErrorKind, reason: impl Into<String>) -> ReadError {
        ReadError {
            kind,
            line: None,
            reason: reason.into(),
        }
    }

    pub fn past_limit(reason: impl Into<String>) -> ReadError {
        ReadError::new(ReadErrorKind::PastLimit, reason)
    }

    pub(crate) fn two_readings(reason: impl Into<String>, readings: [Reading; 2]) -> ReadError {
        ReadError::new(ReadErrorKind::TwoReadings(readings), reason)
    }

    pub(crate) fn needs_reading(reason: impl Into<String>, reading: Reading) -> ReadError {
        ReadError::new(ReadErrorKind::NeedsReading(reading), reason)
    }

    /// Lines count from 1.
    pub(crate) fn on_line(self, line: usize) -> ReadError {
        ReadError {
            line: Some(line),
            ..self
        }
    }

    /// The same error, as one about a symbol table that the file needs.
    pub fn in_table(self, path: &str) -> ReadError {
        ReadError::new(self.kind, format!("its symbol table {path}: {self}"))
    }

    /// The reason, and how to choose a reading if that is what it takes.
    pub fn message(&self, named_in: NamedIn) -> String {
        match self.kind {
            ReadErrorKind::TwoReadings(readings) => {
                let [first, second] = readings.map(|reading| named_in.choice(reading));
                format!("{self}: choose {first} or {second}")
            }
            ReadErrorKind::NeedsReading(reading) => {
                format!("{self}: read it {}", named_in.choice(reading))
            }
            ReadErrorKind::Unreadable | ReadErrorKind::PastLimit => self.to_string(),
        }
    }
}

impl From<String> for ReadError {
    fn from(reason: String) -> ReadError {
        ReadError::new(ReadErrorKind::Unreadable, reason)
    }
}

impl From<&str> for ReadError {
    fn from(reason: &str) -> ReadError {
        ReadError::new(ReadErrorKind::Unreadable, reason)
    }
}

impl From<NotText> for ReadError {
    fn from(why: NotText) -> ReadError {
        ReadError::new(ReadErrorKind::Unreadable, why.to_string())
    }
}
