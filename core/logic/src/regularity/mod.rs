//! Proofs that a language is not regular, and the marking of a student's proof.
//!
//! The search may guess as it likes. Nothing counts until [`Certificate::is_valid`] has proved it for all numbers.

mod candidates;
mod certificate;
mod distinguishing;
mod family;
mod pumping;
mod remark;
mod search;
mod skeletons;

pub use certificate::{Argument, Case, Certificate, Domain, Fooling, Kind, Power, Pumping, Which};
pub use distinguishing::alike_words;
pub use pumping::{PumpingFlaw, pumping_flaw};
pub use remark::Remark;
pub(super) use search::Search;
pub use search::clearest_proof;
