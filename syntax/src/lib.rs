//! The front end of the `.fa` language: text in, a tree and its problems out.
//!
//! The stable interface is [`format()`], [`Span`], [`Edit`] and [`Fix`]. To check a text, use
//! `fa-core`, which gives names and symbols their meaning.
//!
//! ```
//! let tidy = fa_syntax::format("let A=B|C");
//! assert_eq!(tidy, "let A = B | C\n");
//! ```
//!
//! # Terms
//!
//! - A *statement* stands at the top level. An automaton is one, and its block holds *lines*.
//! - A *row* is a line with the moves of one state, and a *header line* is one such as `start q0`.
//! - A *unit* is the tokens of one statement or line. The grammar sees one unit at a time.
//! - A *description* is a set such as `{ w | w ends with "a" }`, which has a grammar of its own.
//! - A *problem* is an error with its fixes, and a *slip* is the mistake behind it.
//!
//! # The way of a text
//!
//! `lexer` makes tokens, `layout` cuts them into units and marks their keywords, and `parser` hands
//! each unit to the grammar, which builds the `tree` through `nodes`. A regex is one token to all
//! of these, and `regex` reads its inside. Parsing cannot fail: where a grammar refuses a text,
//! `recover` guesses what was meant, and the parser goes on with the next unit.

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
        pub use crate::description::{
            Atom, Builtin, Class, Clause, ClauseKind, Connective, DEPTH_LIMIT, Description, Factor,
            KEYWORDS, Letter, Lexeme, Link, Operation, Polarity, Predicate, Quantifier, Quantity,
            Range, Sign, Suffix, SuffixKind, TOO_DEEP, Value, ValueKind, Verb, bare_regex,
            bracketing, english_problem, is_description, letters, levelled, lexemes, on_one_line,
            operand_tokens, raised,
        };
    }
    pub use crate::lexer::{Kind, Token, tokens, tokens_in};
    pub use crate::literals::{name_text, written_code_point};
    pub use crate::marking::{Form, Marks};
    pub use crate::numbers::{Summand, summands};
    pub use crate::parser::{Rows, parse, parse_rows};
    pub use crate::pattern::{PatternText, two_apostrophes, verbatim_words};
    pub use crate::recover::not_fa::{NotFa, is_aldebaran_header, is_fasta, parse_fa};
    pub use crate::recover::postfix_hints::complement_text;
    pub use crate::recover::regex_slips::{
        Mark, Meanings, RegexText, anchor_problem, literal_spaces, marks, operator_problem,
        operator_words, set_builder_problem, spaces_in_prose,
    };
    pub use crate::recover::unknown_function::problem as unknown_function;
    pub use crate::tree::{
        Assert, Automaton, AutomatonKind, Claim, Class, Definition, ExerciseDeclaration, Expr,
        ExprKind, FUNCTIONS, Few, Function, Header, Import, Label, LabelKind, Line, LineKind, List,
        MapDeclaration, Operator, PROBLEM_LIMIT, PROPERTIES, Piece, Position, Problem, ProblemKind,
        Property, Row, Statement, StatementKind, Transition, Tree, Unparsed,
    };
}
