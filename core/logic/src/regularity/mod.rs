//! Proofs that a language is not regular, and the marking of a student's proof.
//!
//! A proof is a [`Certificate`]: a fooling set, or a word that cannot be pumped. To find one,
//! `search` takes the shapes of word that `skeletons` lists, such as `0^a 1^b`, and the exponents
//! that `plans` suggests for each. `candidates` tries those on a few numbers.
//!
//! The search may guess as it likes. Nothing counts until [`Certificate::is_valid`] has proved it
//! for all numbers. That check rests on `symbolic` and `arithmetic`, as the search does. So it
//! catches a wrong guess, but would not catch a mistake in those two.
//!
//! `pumping` and `distinguishing` mark the words that a student gives for either kind of proof.

mod candidates;
mod certificate;
mod clearest;
mod distinguishing;
mod family;
mod plans;
mod pumping;
mod remark;
mod search;
mod skeletons;
mod validity;

pub use certificate::{Argument, Case, Certificate, Domain, Fooling, Kind, Power, Pumping, Which};
pub use clearest::clearest_proof;
pub use distinguishing::alike_words;
pub use pumping::{PumpingFlaw, pumping_flaw};
pub use remark::Remark;
pub(super) use search::Search;

use crate::arithmetic::{Polynomial, Var};

/// The number `p` that the words of a proof depend on.
fn parameter() -> Polynomial {
    Var::PARAMETER.into()
}

/// The term with `p + 1` for `p`.
fn for_the_next(term: &Polynomial) -> Polynomial {
    term.substituted(Var::PARAMETER, &(&parameter() + 1))
}
