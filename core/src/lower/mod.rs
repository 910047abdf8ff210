//! From a tree to the model: imports, names, alphabets and well-formedness.

mod automaton;
mod claim;
mod code_points;
mod declarations;
mod description;
mod exercises;
mod expression;
mod gaps;
mod imports;
mod maps;
mod number;
mod patterns;
mod positions;
mod pumped;
mod scope;
mod slips;
mod wellformed;
mod word;

pub use imports::{Loader, NoImports, Purpose, Source, analyze, analyze_foreign};
pub use word::{BadWord, doubt_word, read_word};
