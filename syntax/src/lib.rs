//! The front end of the `.fa` language: text in, a tree and its problems out.
//!
//! The stable interface is [`format`], [`Span`], [`Edit`] and [`Fix`]. To check a text, use `fa-core`.

#![forbid(unsafe_code)]

mod claims;
mod description;
mod formatter;
mod layout;
mod lexer;
mod literals;
mod marking;
mod nodes;
mod numbers;
mod parser;
mod pattern;
mod plain_row;
mod positions;
mod recover;
mod regex;
mod regex_lexer;
mod tree;

lalrpop_util::lalrpop_mod!(
    #[allow(clippy::type_complexity, reason = "generated code")]
    grammar
);
lalrpop_util::lalrpop_mod!(regex_grammar);

pub use fa_base::{Edit, Fix, Span};
pub use formatter::format;

/// Shared with the other `fa` crates. No part of the stable interface: it changes in any release.
#[doc(hidden)]
pub mod internal {
    pub mod description {
        pub use crate::description::*;
    }
    pub use crate::lexer::{Kind, Token, tokens, tokens_in};
    pub use crate::literals::{name_text, written_code_point};
    pub use crate::marking::{Form, Marks};
    pub use crate::numbers::{Summand, summands};
    pub use crate::parser::{Rows, parse, parse_rows};
    pub use crate::pattern::{PatternText, two_apostrophes, verbatim_words};
    pub use crate::recover::not_fa::{NotFa, is_aldebaran_header, is_fasta, parse_fa};
    pub use crate::recover::postfix_hints::complement_text;
    pub use crate::recover::regex_slips::*;
    pub use crate::recover::unknown_function::problem as unknown_function;
    pub use crate::tree::*;
}
