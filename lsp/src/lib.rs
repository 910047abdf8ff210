//! The language server for `.fa` files.
//!
//! It speaks the Language Server Protocol, and keeps the open documents. The features themselves
//! are in `fa-ide`: this crate gives them a text, and puts their results in the protocol's types.
//!
//! Its code uses these terms:
//!
//! - The *client* is the editor, and its *abilities* are the parts of the protocol that it knows.
//! - A *snapshot* is one version of one open document, with what is known about it. An edit makes a
//!   new one, and cancels the work on the last.
//! - The *workspace* holds the latest snapshot of each document, and the settings.
//! - A *project* is all the files that one request may look at, open or on disk.
//! - A *key* is what imports know a file by, which is mostly its canonical path.
//!
//! This is a whole server:
//!
//! ```no_run
//! fn main() -> std::process::ExitCode {
//!     fa_lsp::serve_stdio()
//! }
//! ```

#![forbid(unsafe_code)]

mod server;

pub use server::serve_stdio;

/// Shared with the `fa` command. No part of the stable interface: it changes in any release.
#[doc(hidden)]
pub mod internal {
    pub use crate::server::serve_with_manual;
    pub use fa_ide::manual::entries as manual_entries;
}
