//! Reads and writes automata: other tools' files, `.fa` text, and diagrams.
//!
//! It works on texts and bytes, and touches no disk. `docs/formats.md` says what each format means
//! to a user. Nothing in this crate is a stable interface: `fa-core` is the library.
//!
//! # Terms
//!
//! - A [*machine*](machine::Machine) is an automaton with its alphabet and the names of its states.
//! - A [*foreign*](Foreign) file is one in another tool's [`Format`].
//! - A *label* is the text on an arrow. It may stand for one symbol, for several, or for ε.
//! - A [*reading*](Reading) is the user's choice, where labels can be read in two ways.
//! - A [*doubt*](Doubt) is a warning that a file may not be read as its author meant.
//! - A [*diagram*](Diagram) is the states and arrows to show. A [*picture*](Picture) is a diagram
//!   with a place for each of them.
//!
//! # Example
//!
//! From AT&T's format to `.fa` text:
//!
//! ```
//! use fa_formats::fa_text::{Place, automaton_declaration};
//! use fa_formats::{Content, Format};
//!
//! let text = "0 1 a\n1 1 b\n1\n";
//! let format = Format::of("example.att", text);
//! let foreign = format.read(text, None)?;
//! assert!(foreign.doubts.is_empty());
//!
//! let Content::Automaton(machine) = foreign.content else {
//!     unreachable!("only JFLAP's files can hold a regex");
//! };
//! let declaration = automaton_declaration("M", &machine, Place::default());
//! assert!(declaration.starts_with("partial dfa M {"));
//! assert!(declaration.contains("0: a -> 1"));
//! # Ok::<(), fa_formats::ReadError>(())
//! ```

#![forbid(unsafe_code)]

// An automaton with its names, and fa's own text for it.
pub mod fa_text;
pub mod machine;

// Other tools' formats.
mod aldebaran;
mod att;
mod dot;
mod jflap;
mod mata;
mod symbol_table;
mod timbuk;

// What those share.
mod boolean;
mod doubts;
mod encoding;
mod epsilon;
mod error;
mod foreign;
mod lines;
mod meant;
mod reading;
mod symbols;
mod valuations;
mod write_error;

// Diagrams.
mod diagram;
pub mod latex;
mod mermaid;
mod picture;
mod places;
mod svg;
mod tikz;

pub use att::{write_att, write_att_with_table};
pub use diagram::{Diagram, Edge, Look, Node, TooLargeToDraw, symbols_label};
pub use doubts::Doubt;
pub use encoding::{Decoded, EncodingDoubt, FILE_LIMIT, NotText, decode};
pub use error::{ReadError, ReadErrorKind};
pub use foreign::{Content, Foreign, Format};
pub use jflap::write_jflap;
pub use latex::letters_that_pdflatex_lacks;
pub use mata::write_mata;
pub use mermaid::MOST_MERMAID_ARROWS;
pub use picture::{Picture, Typesetter};
pub use places::Places;
pub use reading::{NamedIn, READINGS, Reading};
pub use svg::xml_escaped;
pub use symbol_table::SymbolTable;
pub use valuations::{Propositions, share_propositions};
pub use write_error::WriteError;
