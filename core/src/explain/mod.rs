//! What is shown to people about a language: tables and facts.

mod facts;
mod table;
mod transitions;

pub use facts::{Summary, state_summary, summary};
pub use table::Table;
