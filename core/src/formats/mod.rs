//! Readers and writers of files.

mod encoding;
pub mod fa_text;

pub use encoding::{Decoded, Encoding, FILE_LIMIT, NotText, decode, is_fasta};
