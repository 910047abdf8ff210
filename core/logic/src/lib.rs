//! Answers questions about languages in set-builder notation, such as `{ a^n b^n | n > 0 }`.
//!
//! Such a language may have no automaton, and most questions about it are undecidable. So this
//! crate has several methods, each of which may answer "unknown" and never wrongly, and gives them
//! turns. It also proves that languages are not regular. It knows no source text or messages.
//!
//! # Glossary
//!
//! | term | meaning |
//! |---|---|
//! | description | `{ patterns \| condition }` as data: a [`formula::Description`] |
//! | pattern | a word with variables, such as `a^n x`. With values for them it *spells* a word |
//! | operand | a language that a description names, as in `x in A` |
//! | letter | a symbol of a description's alphabet, or one that only a map or a row gives |
//! | width | how many symbols an alphabet has |
//! | set | a language built from descriptions and automata: a [`Set`] |
//! | truth | true, false or unknown: a [`Truth`] |
//! | open | said of a variable that has no value yet |
//! | estimate | what is known of a number: a range and a residue |
//! | reach | how far the search tries a variable that nothing bounds |
//! | normal form | a description with flat *texts* for patterns, and no quantifier but `exists` |
//! | cut, segment | a place between two letters of a word, and what lies between two cuts |
//! | bounds | a lower and an upper automaton with the language between them: [`Bounds`] |
//! | gap | the words that the upper one has and the lower one lacks |
//! | level | how much the bounds may remember. They are closer at a higher one |
//! | template | a family of words, such as `a^i b^j`: a [`Template`] |
//! | round, allowance | one turn for each method, and the steps that it gets in that turn |
//! | certificate | a proof that a set is not regular |
//! | replay | a check of an answer about one word, by other code than found it: [`confirm`] |
//!
//! # Example
//!
//! ```
//! use fa_automata::{Meter, Symbol};
//! use fa_logic::formula::{Condition, Description, Number, Pattern, Sort, Variable};
//! use fa_logic::{Set, confirm, first_word, is_member};
//! use std::cell::Cell;
//!
//! // { a^n b^n }
//! let [a, b] = [0, 1].map(Symbol::new);
//! let n_times = |letter: Symbol| {
//!     let n = Number::Variable(Variable(0));
//!     Pattern::Power(Box::new(Pattern::Word(vec![letter])), Box::new(n))
//! };
//! let description = Description {
//!     sorts: vec![Sort::Number],
//!     patterns: vec![Pattern::Concat(vec![n_times(a), n_times(b)])],
//!     within: None,
//!     condition: Condition::And(Vec::new()),
//!     width: 2,
//!     letter_count: 2,
//! };
//! let set = Set::described(description, Vec::new());
//!
//! let meter = Meter::default();
//! assert!(is_member(&set, &[a, a, b, b], &meter)?);
//!
//! let shortest_outside = first_word(&set.complement(), &Cell::default(), &meter)?;
//! assert_eq!(shortest_outside, Some(vec![a]));
//!
//! // A wrong answer does not pass the replay.
//! assert!(confirm(&set, &[a], true).is_err());
//! # Ok::<(), fa_automata::Stopped>(())
//! ```
//!
//! Nothing in this crate is a stable interface. It serves `fa-core`, and changes with it.
//!
//! # The methods, and what each leaves unknown
//!
//! - [`direct`] searches for values that spell one word. It is unsure where a variable that nothing
//!   bounds has been tried in vain, or a value is too large to work out.
//! - `compile` builds the bounds. The lower may lack words of the language and the upper may have
//!   too many, but never the other way round. Where they meet, that is the language.
//! - `symbolic` turns "this template is in the set" into a formula, which `arithmetic` decides. It
//!   is unsure where the formula is not linear, or has too many cases.
//!
//! `inquiry` and [`regularity`] answer questions with all three. The methods share `estimate`, and
//! the last two share `normal`. `replay` uses none of these.

#![forbid(unsafe_code)]

mod arithmetic;
mod compile;
pub mod direct;
mod estimate;
pub mod formula;
mod inquiry;
mod normal;
pub mod regularity;
mod replay;
pub mod set;
mod symbolic;
#[cfg(any(test, feature = "testing"))]
pub mod testing;
#[cfg(test)]
mod tests;
mod truth;
mod variables;

pub use arithmetic::{Factor, Function, Polynomial, Var};
pub use compile::Bounds;
pub use inquiry::{Listing, Settled, count_of_length, first_word, is_member, settle};
pub use replay::confirm;
pub use set::Set;
pub use symbolic::{Piece, Template};
pub use truth::Truth;
