//! Prints a regex in the dialect of the program's regex that its alphabet serves.

use crate::chars::CharSet;
use crate::pattern::{self, Halves, Node};
use crate::regex::Regex;
use crate::{Alphabet, Symbol};
use fa_base::spelling::only_char;
use fa_base::{Dialect, deep};

impl Regex {
    /// The same as a pattern. `None` if it has a symbol that is not one character.
    pub fn to_node(&self, alphabet: &Alphabet) -> Option<Node> {
        let to_node = |part: &Regex| deep(|| part.to_node(alphabet));
        let children = self.children().iter().map(to_node);
        let children: Vec<Node> = children.collect::<Option<_>>()?;

        let node = match self {
            Regex::Symbols(symbols) => Node::Set(character_set(symbols, alphabet)?),
            // ∅ is the union of nothing, and ε the concatenation of nothing.
            Regex::Empty | Regex::Union(_) => Node::Union(children),
            Regex::Epsilon | Regex::Concat(_) => Node::Concat(children),
            Regex::Repeat(_, count) => Node::concat(children).repeated(*count),
        };
        Some(node)
    }
}

/// The characters that the symbols stand for. `None` if one of them has a longer name.
fn character_set(symbols: &[Symbol], alphabet: &Alphabet) -> Option<CharSet> {
    let is_long = |&symbol: &Symbol| only_char(alphabet.name(symbol)).is_none();
    if symbols.iter().any(is_long) {
        return None;
    }

    let (set, _) = alphabet.characters(symbols);
    Some(set)
}

/// A dialect and the bare pattern in it, if the alphabet has ranges.
pub(super) fn in_dialect(regex: &Regex, alphabet: &Alphabet) -> Option<(Dialect, String)> {
    let own = alphabet.dialect()?;
    if !alphabet.has_ranges() {
        return None;
    }
    let node = regex.to_node(alphabet)?;

    // POSIX cannot write a line end, and JavaScript is long-winded about what lies outside the
    // basic plane.
    let dialect = if own == Dialect::Posix {
        Dialect::Rust
    } else if own == Dialect::JavaScript && has_astral(&node) {
        Dialect::Pcre
    } else {
        own
    };

    let pattern = pattern::print(&node, dialect, Halves::Paired)?;
    Some((dialect, pattern))
}

/// Whether it has a character outside the basic plane.
fn has_astral(node: &Node) -> bool {
    let astral = CharSet::astral();
    node.sets().any(|set| !set.intersection(&astral).is_empty())
}
