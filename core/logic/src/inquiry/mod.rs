//! Questions about a set that may have no automaton.
//!
//! No one method answers them all, and most need not end. So each gets the same allowance of steps
//! in turn, and the allowance grows from round to round. The answer therefore does not depend on
//! the clock.

mod automaton;
mod counting;
mod listing;
mod rounds;
mod shortest;

pub use automaton::{Settled, settle};
pub use counting::{count_of_length, is_member};
pub use listing::Listing;
pub(super) use rounds::Rounds;
pub use shortest::first_word;
