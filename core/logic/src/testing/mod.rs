//! Plain twins for the tests of this crate and of those above it.
//!
//! A twin answers the same question as the real code, slowly, and so simply that it is plainly
//! right.

pub mod plain;
pub mod replay;
