//! One file for each feature: an analysis and an offset in, plain data out. Nothing here knows the protocol.

pub(crate) mod actions;
#[cfg(test)]
mod fixture;
pub(crate) mod hover;
pub(crate) mod rewrite;
