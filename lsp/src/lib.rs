//! The language server for `.fa` files.

#![forbid(unsafe_code)]

mod server;

pub use server::serve_stdio;

/// Shared with the `fa` command. No part of the stable interface: it changes in any release.
#[doc(hidden)]
pub mod internal {
    pub use crate::server::serve_with_manual;
    pub use fa_ide::manual::entries as manual_entries;
}
