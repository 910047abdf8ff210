//! The disk and the threads that the server and the command lend to the checker, which has neither.

#![forbid(unsafe_code)]

mod disk;
mod threads;

pub use disk::{Disk, NoFolder, fa_files, file_key, locate, read_file};
pub use threads::{Threads, cores, in_parallel};
