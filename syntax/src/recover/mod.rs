//! Guesses at what was meant by a text that the grammars refuse.
//!
//! Nothing here changes what a valid text means: it only chooses the message and the fixes for one
//! that is wrong. The guesses need only the text. Those that need an alphabet are in `fa-core`.
//!
//! [`hints`] is the way in for a refused statement or line, [`regex_slips`] for a refused regex,
//! and [`not_fa`] for a text that is in another language altogether.

mod arithmetic_hints;
pub(crate) mod broken_blocks;
pub(crate) mod claim_hints;
mod compound_states;
mod expression_hints;
pub(crate) mod groupings;
pub(crate) mod hints;
mod hyphenated;
mod list_hints;
mod missing_slashes;
pub(crate) mod not_fa;
mod pattern_hints;
pub(crate) mod postfix_hints;
pub(crate) mod regex_refusals;
pub(crate) mod regex_slips;
pub(crate) mod unknown_function;

pub(crate) use arithmetic_hints::in_sides as arithmetic_on_a_measure;
