//! Why an automaton cannot be written in another tool's format.

use fa_base::spelling::excerpt;

/// A symbol that the format has no way to spell.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
pub enum WriteError {
    #[error("JFLAP's symbols are single printable characters, and `{}` is not one", excerpt(.0))]
    NotInJflap(String),
    #[error("JFLAP takes the symbol `[` for the start of a range, and fails on it")]
    BracketInJflap,
    #[error("a `.mata` file cannot hold the symbol `{}`", excerpt(.0))]
    NotInMata(String),
    #[error("an `.att` file cannot hold the symbol `{}`", excerpt(.0))]
    NotInAtt(String),
    #[error("in an `.att` file without a symbol table, the symbol `{0}` would be read as ε")]
    EpsilonInAtt(String),
    #[error("a symbol table cannot hold the symbol `{}`", excerpt(.0))]
    NotInSymbolTable(String),
}
