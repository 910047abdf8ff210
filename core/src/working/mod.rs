//! The steps of the textbook constructions, as data. `explain/` puts them into words and pictures.
//!
//! These follow the methods that are taught, step for step, and are meant for small inputs: the
//! caller sets the limits. The checker's own algorithms are in `fa_automata`.
//!
//! The three ways to a regex take one step at a time. Their regexes can grow exponentially, so the
//! caller must be able to stop after any step.

pub(crate) mod elimination;
pub(crate) mod equations;
pub(crate) mod kleene;
pub(crate) mod nerode;
pub(crate) mod partition;
pub(crate) mod product;
pub(crate) mod refinement;
pub(crate) mod subset;
pub(crate) mod table_filling;
pub(crate) mod thompson;
