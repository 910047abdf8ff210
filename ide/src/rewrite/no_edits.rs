//! Why a rewrite has no edits.

use crate::fault::Faulty;
use fa_automata::regex::NoRegex;
use fa_base::wording::counted;
use fa_core::Stopped;
use fa_core::internal::eval::NoPattern;

#[derive(Debug, PartialEq, Eq, thiserror::Error)]
pub enum NoEdits {
    /// The language is already what was asked for, which is an answer and no error.
    #[error("{name} {why}")]
    Needless { name: String, why: Needless },
    #[error(transparent)]
    Refused(#[from] Refusal),
}

/// Each message follows the language's name.
#[derive(Clone, Copy, Debug, PartialEq, Eq, thiserror::Error)]
pub enum Needless {
    #[error("is a regex already")]
    IsRegex,
    #[error("is a DFA already")]
    IsDfa,
    #[error("is an NFA already")]
    IsNfa,
    #[error("is not a regex")]
    NotRegex,
    #[error("is not an automaton that is written out in this file")]
    NotWrittenOut,
    #[error("has no move into its start")]
    NeverRestarts,
    #[error("has no ε-moves")]
    NoEpsilon,
    #[error("is complete already")]
    IsComplete,
    #[error("is in this file already")]
    IsThere,
    #[error("has no conversion that is out of date")]
    NothingStale,
    #[error("is already minimal, with {}", counted(*states, "state"))]
    IsMinimal { states: usize },
}

#[derive(Debug, PartialEq, Eq, thiserror::Error)]
pub enum Refusal {
    #[error("there is no declaration here")]
    NoDeclaration,
    #[error(transparent)]
    Faulty(#[from] Faulty),
    #[error("{name} is declared in another file")]
    Imported { name: String },
    #[error("cannot convert {name}: {why}")]
    CannotConvert { name: String, why: NoRegex },
    #[error("cannot convert {name}: {why}")]
    NoPattern { name: String, why: NoPattern },
    #[error("the result has {states} states, too many to edit: `fa convert` prints it")]
    TooLarge { states: usize },
    #[error("put the cursor on the state to eliminate")]
    NoState,
    #[error("it is not written out in this file")]
    NotWrittenOut,
    #[error("{name} is not a regex")]
    NotRegex { name: String },
    #[error("no shorter regex was found for {name}")]
    NothingShorter { name: String },
    #[error("this would cause an error in {file}: {message}")]
    WouldBreak { file: String, message: String },
}

impl NoEdits {
    /// Whether the result failed its own check. That is a bug in `fa`, which the user must be
    /// told of.
    pub fn is_unconfirmed(&self) -> bool {
        matches!(
            self,
            NoEdits::Refused(Refusal::CannotConvert {
                why: NoRegex::Stopped(Stopped::Unconfirmed),
                ..
            })
        )
    }
}
