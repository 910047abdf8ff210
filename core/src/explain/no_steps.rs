//! Why a construction is not shown.

use crate::lower::BadWord;
use fa_automata::Stopped;
use fa_automata::regex::NoRegex;
use fa_base::spelling::excerpt;
use fa_base::wording::counted;
use fa_logic::regularity::Kind;

#[derive(Debug, thiserror::Error)]
pub enum NoSteps {
    /// More time or memory would not help.
    #[error(transparent)]
    Refused(#[from] Refusal),
    #[error(transparent)]
    Stopped(#[from] Stopped),
    #[error("the language is not regular, but no proof by {} was found", method_name(*.0))]
    NoProofOfKind(Kind),
}

#[derive(Debug, thiserror::Error)]
pub enum Refusal {
    #[error(
        "too large to show step by step: {whose} has {}, and the limit is {limit}",
        counted(*count, noun)
    )]
    TooLarge {
        whose: String,
        count: usize,
        noun: &'static str,
        limit: usize,
    },
    #[error("{}", NoRegex::TooLong(*.0))]
    RegexTooLong(u64),
    #[error(
        "`{}` is no state, or is in the order twice: the states are {}",
        excerpt(wanted),
        states.join(", ")
    )]
    BadOrder { wanted: String, states: Vec<String> },
    #[error("{}", .0.with_word())]
    BadWord(BadWord),
    #[error("{whose} is regular: its minimal DFA has {}", counted(*states, "state"))]
    Regular { whose: String, states: usize },
}

impl From<NoRegex> for NoSteps {
    fn from(why: NoRegex) -> NoSteps {
        match why {
            NoRegex::Stopped(stopped) => stopped.into(),
            NoRegex::TooLong(size) => Refusal::RegexTooLong(size).into(),
        }
    }
}

fn method_name(kind: Kind) -> &'static str {
    match kind {
        Kind::Pumping => "pumping",
        Kind::Fooling => "a fooling set",
    }
}

/// Refuses if `whose` has more than `limit` of what `noun` names.
pub(super) fn at_most(
    limit: usize,
    count: usize,
    noun: &'static str,
    whose: &str,
) -> Result<(), NoSteps> {
    if count <= limit {
        return Ok(());
    }
    Err(NoSteps::Refused(Refusal::TooLarge {
        whose: whose.into(),
        count,
        noun,
        limit,
    }))
}
