//! Readers and writers of files.

mod att;
mod diagram;
mod dot;
mod encoding;
pub mod fa_text;
mod foreign;
mod jflap;
pub(crate) mod latex;
mod mata;
mod mermaid;
mod tikz;
mod timbuk;

pub use diagram::Diagram;
pub use encoding::{Decoded, Encoding, FILE_LIMIT, NotText, decode, is_fasta};

pub use att::write_att;
pub use foreign::{Content, Foreign, Format, READINGS, Reading};
pub use jflap::write_jflap;
pub use mata::write_mata;
