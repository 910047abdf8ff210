//! The front end of the `.fa` language: text in, a tree and its problems out.
//!
//! The stable interface is [`format`], [`Span`], [`Edit`] and [`Fix`]. To check a text, use `fa-core`.

#![forbid(unsafe_code)]

mod arithmetic_hints;
mod claims;
mod compound_states;
mod description;
mod expression_hints;
mod formatter;
mod hints;
mod hyphenated;
mod layout;
mod lexer;
mod list_hints;
mod literals;
mod marking;
mod nodes;
mod numbers;
mod parser;
mod pattern;
mod pattern_hints;
mod plain_row;
mod positions;
mod postfix_hints;
mod regex;
mod regex_lexer;
mod regex_slips;
mod span;
mod spelling;
mod tree;
mod unknown_function;

lalrpop_util::lalrpop_mod!(
    #[allow(clippy::type_complexity, reason = "generated code")]
    grammar
);
lalrpop_util::lalrpop_mod!(regex_grammar);

pub use formatter::format;
pub use span::{Edit, Fix, Span};

/// Shared with the other `fa` crates. No part of the stable interface: it changes in any release.
#[doc(hidden)]
pub mod internal {
    pub mod description {
        pub use crate::description::*;
    }
    pub use crate::lexer::{Kind, Token, tokens, tokens_in};
    pub use crate::literals::written_code_point;
    pub use crate::marking::{Form, Marks};
    pub use crate::numbers::{Summand, summands};
    pub use crate::parser::{Rows, parse, parse_rows};
    pub use crate::pattern::{
        Dialect, Mode, PatternText, fenced_pattern, two_apostrophes, verbatim_words,
    };
    pub use crate::postfix_hints::complement_text;
    pub use crate::regex_slips::*;
    pub use crate::span::{apply_edits, line_end, line_ending, line_start};
    pub use crate::spelling::*;
    pub use crate::tree::*;
    pub use crate::unknown_function::problem as unknown_function;
}
