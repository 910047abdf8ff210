//! How a command ends: its exit status, and what it says on standard error.

use crate::files::CannotRead;
use crate::writing::CannotWrite;
use crate::{progress, render};
use fa_automata::regex::NoRegex;
use fa_base::spelling::visible;
use fa_core::Stopped;
use fa_core::internal::explain::NoSteps;
use fa_formats::WriteError;
use std::fmt::Display;
use std::io::{ErrorKind, Write};
use std::process::ExitCode;

/// A command's answer, in the order in which one outweighs another.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) enum Status {
    Yes,
    Undecided,
    No,
    /// The usage is wrong, or the input cannot be read.
    Unusable,
}

impl From<Status> for ExitCode {
    fn from(status: Status) -> ExitCode {
        ExitCode::from(match status {
            Status::Yes => 0,
            Status::No => 1,
            Status::Unusable => 2,
            Status::Undecided => 3,
        })
    }
}

/// What stops a command.
pub(crate) enum Failure {
    /// Worded for the user. Nothing is left to do but print it.
    Message(String),
    /// Diagnostics, ready to print.
    Rendered(String),
    Stopped(Stopped),
    /// A search ended with no answer.
    NotFound(String),
    /// The reader has gone, as `head` does. That is no error.
    ClosedPipe,
}

/// Writes to standard error, which may be closed too.
pub(crate) fn tell(text: &str) {
    progress::aside(|| _ = writeln!(anstream::stderr(), "{text}"));
}

pub(crate) fn tell_error(error: impl Display) {
    let message = error.to_string();
    tell(&format!(
        "{}: {}",
        render::paint("error"),
        visible(&message)
    ));
}

/// The flag that would give more of what ran out.
pub(crate) fn advice(stopped: Stopped) -> &'static str {
    match stopped {
        Stopped::Time(_) => "; --timeout gives more",
        Stopped::Memory(_) => "; --memory gives more",
        _ => "",
    }
}

impl Failure {
    /// Tells the user, and gives the status to exit with.
    pub(crate) fn report(self) -> Status {
        match &self {
            Failure::Message(message) | Failure::NotFound(message) => tell_error(message),
            Failure::Rendered(text) => tell(text.trim_end()),
            Failure::Stopped(stopped) => {
                tell_error(format!("undecided: {stopped}{}", advice(*stopped)))
            }
            Failure::ClosedPipe => {}
        }

        match self {
            Failure::Message(_) | Failure::Rendered(_) => Status::Unusable,
            Failure::Stopped(_) | Failure::NotFound(_) => Status::Undecided,
            Failure::ClosedPipe => Status::Yes,
        }
    }
}

/// The answer stands even if no one reads it.
pub(crate) fn despite_closed_pipe(
    written: std::io::Result<()>,
    status: Status,
) -> Result<Status, Failure> {
    match written.map_err(Failure::from) {
        Ok(()) | Err(Failure::ClosedPipe) => Ok(status),
        Err(failure) => Err(failure),
    }
}

impl From<std::io::Error> for Failure {
    fn from(error: std::io::Error) -> Failure {
        if error.kind() == ErrorKind::BrokenPipe {
            Failure::ClosedPipe
        } else {
            Failure::Message(format!("cannot write: {error}"))
        }
    }
}

impl From<String> for Failure {
    fn from(message: String) -> Failure {
        Failure::Message(message)
    }
}

impl From<&str> for Failure {
    fn from(message: &str) -> Failure {
        Failure::Message(message.to_owned())
    }
}

impl From<Stopped> for Failure {
    fn from(stopped: Stopped) -> Failure {
        // That is an answer, and more time would not change it.
        if stopped == Stopped::NotRegular {
            Failure::Message(stopped.to_string())
        } else {
            Failure::Stopped(stopped)
        }
    }
}

impl From<NoRegex> for Failure {
    fn from(why: NoRegex) -> Failure {
        match why {
            NoRegex::Stopped(stopped) => stopped.into(),
            NoRegex::TooLong(_) => format!("cannot convert it: {why}").into(),
        }
    }
}

impl From<CannotRead> for Failure {
    fn from(why: CannotRead) -> Failure {
        Failure::Message(why.to_string())
    }
}

impl From<CannotWrite> for Failure {
    fn from(why: CannotWrite) -> Failure {
        Failure::Message(why.to_string())
    }
}

impl From<WriteError> for Failure {
    fn from(why: WriteError) -> Failure {
        Failure::Message(why.to_string())
    }
}

impl From<NoSteps> for Failure {
    fn from(why: NoSteps) -> Failure {
        match why {
            NoSteps::Refused(refusal) => Failure::Message(refusal.to_string()),
            NoSteps::NoProofOfKind(_) => Failure::NotFound(why.to_string()),
            NoSteps::Stopped(stopped) => stopped.into(),
        }
    }
}
