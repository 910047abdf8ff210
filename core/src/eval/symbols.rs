//! Renumberings of symbols for which [`Alphabet::symbols_in`] would ask too much.

use crate::model::Described;
use fa_automata::{Alphabet, Symbol};

/// What the symbols of a named language are in the alphabet of a term that names it.
///
/// Some may be missing there. A range may have been cut into pieces, and then the result is of no
/// use. And while a repair is tried, the language may gain last symbols that the operand of a map
/// or a description lacks.
pub(super) fn symbols_of_named(own: &Alphabet, user: &Alphabet) -> Vec<Symbol> {
    own.names().filter_map(|name| user.find(name)).collect()
}

/// What the letters that a description's words are made of are in `alphabet`. Its other letters
/// belong to its operands, and `alphabet` may lack them.
pub(crate) fn own_letters_in(described: &Described, alphabet: &Alphabet) -> Vec<Symbol> {
    let own = described.letters.names().take(described.formula.width);
    own.filter_map(|name| alphabet.find(name)).collect()
}
