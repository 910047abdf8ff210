//! Plain twins for the tests of this crate and of those above it.

pub mod plain;
pub mod replay;
