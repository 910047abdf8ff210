//! From a tree to the model: imports, names, alphabets and well-formedness.
//!
//! `imports` reads a text and all that it imports. `file` takes each of those through its passes,
//! and holds what it has found so far in a `Context`. Each statement is lowered in a `Scope`, which
//! settles its alphabet: `expression` makes terms, `automaton` states and moves, and `claim`
//! questions.
//!
//! An error never stops the lowering. It gives its statement a *fault*, which is the reason why
//! nothing can be decided about it. A statement that names a language with a fault gets one too,
//! but no second error.
//!
//! Guesses at what a user meant are in `slips`. Most of them join the main path in `watch`.

mod automaton;
mod bindings;
mod claim;
mod code_points;
mod context;
mod declarations;
mod description;
mod exercises;
mod expression;
mod file;
mod gaps;
mod images;
mod imports;
mod maps;
mod number;
mod order;
mod parts;
mod patterns;
mod pumped;
mod runs;
mod scope;
mod slips;
mod symbols;
mod watch;
mod wellformed;
mod word;

pub use imports::{Loader, NoImports, Purpose, Source, analyze, analyze_foreign};
pub use word::{BadWord, doubt_word, read_word};
