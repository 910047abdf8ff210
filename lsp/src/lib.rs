//! The language server for `.fa` files.

#![forbid(unsafe_code)]

mod disk;
mod server;
mod threads;

pub use server::serve_stdio;

/// Shared with the `fa` command. No part of the stable interface: it changes in any release.
#[doc(hidden)]
pub mod internal {
    pub use crate::disk::{Disk, fa_files, file_key, read_file};
    pub use crate::server::serve_with_manual;
    pub use crate::threads::{Threads, cores, in_parallel};
    pub use fa_ide::manual::entries as manual_entries;
}
