//! The disk and the threads that the server and the command lend to the checker, which has neither.
//!
//! - The checker gets imported files from a *loader*. [`Disk`] is the one that reads real files.
//! - A *key* is what the checker knows a file by. Here it is the one spelling of the file's path
//!   that [`file_key`] gives, so that a file that is imported by two paths is still one file.
//! - A session runs its claims on *workers*. [`Threads`] is the one that starts real threads.
//!
//! ```
//! use fa_core::{Budget, check};
//! use fa_host::{Disk, cores, file_key, in_parallel};
//! use std::path::Path;
//!
//! // The texts may import the files beside `main.fa`.
//! let key = file_key(Path::new("main.fa"));
//! let texts = ["assert /a/ is finite", "assert /a*/ is finite"];
//!
//! let reports = in_parallel(&texts, cores(), |text| {
//!     check(&key, text, &Disk, &Budget::default())
//! });
//! assert_eq!(reports.len(), 2);
//! ```

#![forbid(unsafe_code)]

mod disk;
mod threads;

pub use disk::{Disk, NoFolder, fa_files, file_key, locate, read_file};
pub use threads::{Threads, cores, in_parallel};
