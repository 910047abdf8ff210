//! Questions about languages, answered exactly and with witnesses. Nothing here knows source text
//! or messages.
//!
//! A *witness* is a word that shows a claim to be false, such as one that only one of two
//! languages has. A *width* is the number of symbols in an alphabet.

mod antichains;
mod change;
mod compare;
#[cfg(test)]
mod comparison_tests;
mod confusion;
mod count;
mod cover;
mod finite;
mod nearest_first;
mod pairs;
mod race;
mod readable;
mod repair;
mod sample;
mod search;
mod share;
#[cfg(test)]
mod tests;
mod tweaks;
mod words;

pub use change::{Change, changed};
pub use compare::{Difference, Side, first_difference, first_outside};
pub use confusion::{Confusion, confusion, telling_suffix};
pub use count::{count_all, count_of_length, weighted_count_all, weighted_count_of_length};
pub use cover::{Cover, cover, with_refusals};
pub use finite::{Family, infinite_family};
pub use readable::{readable_difference, readable_outside};
pub use repair::{Repair, repair};
pub use sample::{Dice, Sampler};
pub use share::share_differing;
pub use tweaks::{Approval, Bound, Goal, Rules, fewest_tweaks};
pub use words::Words;
