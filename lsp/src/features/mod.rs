//! One file for each feature: an analysis and an offset in, plain data out. Nothing here knows the protocol.

pub(crate) mod actions;
pub(crate) mod completion;
pub(crate) mod diagram;
#[cfg(test)]
mod fixture;
pub(crate) mod highlight;
pub(crate) mod hover;
pub(crate) mod outline;
pub(crate) mod references;
pub(crate) mod rename;
pub(crate) mod rewrite;
