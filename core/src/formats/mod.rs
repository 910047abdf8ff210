//! Readers and writers of files.

mod diagram;
mod dot;
mod encoding;
pub mod fa_text;
pub(crate) mod latex;
mod mermaid;
mod tikz;

pub use diagram::Diagram;
pub use encoding::{Decoded, Encoding, FILE_LIMIT, NotText, decode, is_fasta};

/// Whether a file's ending is one that `import` reads.
pub fn is_importable(name: &str) -> bool {
    name.rsplit_once('.').is_some_and(|(_, ending)| ending.eq_ignore_ascii_case("fa"))
}
