//! Guesses at what was meant by a text that the grammars refuse. They need only the text, and no alphabet.

pub(crate) mod arithmetic_hints;
pub(crate) mod compound_states;
pub(crate) mod expression_hints;
pub(crate) mod hints;
pub(crate) mod hyphenated;
pub(crate) mod list_hints;
pub(crate) mod not_fa;
pub(crate) mod pattern_hints;
pub(crate) mod postfix_hints;
pub(crate) mod regex_slips;
pub(crate) mod unknown_function;
