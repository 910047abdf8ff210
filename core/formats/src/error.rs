//! Why a file cannot be read.

use super::{NotText, Reading};

#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[error("{}{reason}", line.map_or(String::new(), |line| format!("line {line}: ")))]
pub struct ReadError {
    pub kind: ReadErrorKind,
    line: Option<usize>,
    reason: String,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum ReadErrorKind {
    /// It is missing or broken, or holds what fa does not read.
    Unreadable,
    PastLimit,
    /// It can be read once one of these is chosen.
    TwoReadings([Reading; 2]),
    /// It can be read in just this way, which must be asked for.
    NeedsReading(Reading),
}

/// Where the user named a file, and so where a reading is chosen.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum NamedIn {
    Import,
    CommandLine,
}

impl NamedIn {
    /// `with lists` or `--with lists`, in backticks.
    pub(super) fn choice(self, reading: Reading) -> String {
        match self {
            NamedIn::Import => format!("`with {}`", reading.name()),
            NamedIn::CommandLine => format!("`--with {}`", reading.name()),
        }
    }
}

impl ReadError {
    pub fn past_limit(reason: impl Into<String>) -> ReadError {
        ReadError {
            kind: ReadErrorKind::PastLimit,
            line: None,
            reason: reason.into(),
        }
    }

    pub(super) fn two_readings(reason: impl Into<String>, readings: [Reading; 2]) -> ReadError {
        ReadError {
            kind: ReadErrorKind::TwoReadings(readings),
            line: None,
            reason: reason.into(),
        }
    }

    pub(super) fn on_line(self, line: usize) -> ReadError {
        ReadError {
            line: Some(line),
            ..self
        }
    }

    /// The same error, as one about a symbol table that the file needs.
    pub fn in_table(self, path: &str) -> ReadError {
        ReadError {
            kind: self.kind,
            line: None,
            reason: format!("its symbol table {path}: {self}"),
        }
    }

    /// The reason, and how to choose a reading if that is what it takes.
    pub fn message(&self, named_in: NamedIn) -> String {
        match self.kind {
            ReadErrorKind::TwoReadings([first, second]) => {
                format!(
                    "{self}: choose {} or {}",
                    named_in.choice(first),
                    named_in.choice(second)
                )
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
        ReadError {
            kind: ReadErrorKind::Unreadable,
            line: None,
            reason,
        }
    }
}

impl From<&str> for ReadError {
    fn from(reason: &str) -> ReadError {
        reason.to_owned().into()
    }
}

impl From<NotText> for ReadError {
    fn from(why: NotText) -> ReadError {
        why.to_string().into()
    }
}
