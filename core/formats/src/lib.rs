//! Readers and writers of files.

#![forbid(unsafe_code)]

mod aldebaran;
mod att;
mod boolean;
mod code_page;
mod diagram;
mod dot;
mod doubts;
mod encoding;
mod epsilon;
mod error;
pub mod fa_text;
mod foreign;
mod jflap;
pub mod latex;
pub mod machine;
mod mata;
mod mata_bits;
mod mermaid;
mod picture;
mod places;
mod svg;
mod symbol_table;
mod tikz;
mod timbuk;
mod valuations;
mod write_error;

pub use diagram::symbols_label;
pub use diagram::{Diagram, Edge, Look, Node, TooLargeToDraw};
pub use encoding::{Decoded, EncodingDoubt, FILE_LIMIT, NotText, decode};
pub use error::{NamedIn, ReadError, ReadErrorKind};
pub use latex::letters_that_pdflatex_lacks;
pub use mermaid::MOST_MERMAID_ARROWS;
pub use picture::{Picture, Typesetter};
pub use places::Places;

pub use att::{write_att, write_att_with_table};
pub use foreign::{Content, Doubt, Foreign, Format, READINGS, Reading};
pub use jflap::write_jflap;
pub use mata::write_mata;
pub use svg::xml_escaped;
pub use symbol_table::SymbolTable;
pub use valuations::{Propositions, share_propositions};
pub use write_error::WriteError;
