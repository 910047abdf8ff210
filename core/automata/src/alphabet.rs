//! Alphabets: lists of symbols, or all of Unicode in a few pieces.

use super::{Move, Names, Nfa, Symbol};
use crate::chars::{CharSet, pieces, readability, sample};
use fa_base::Dialect;
use fa_base::spelling::only_char;
use std::borrow::Cow;
use std::sync::Arc;

/// Symbols, in the order of table columns and of listed words.
///
/// One that [has ranges](Alphabet::has_ranges) has every Unicode scalar value. Those that nothing tells apart are one
/// symbol, which is named for the most readable of them. So a word of its names is a true word.
#[derive(Clone, Debug, Default, PartialEq, Hash)]
pub struct Alphabet {
    names: Names,
    /// The characters of each symbol. A long symbol has none, and may lie past the end.
    ranges: Option<Arc<[CharSet]>>,
    dialect: Option<Dialect>,
}

impl Alphabet {
    pub const LIMIT: usize = 65_536;

    pub fn len(&self) -> usize {
        self.names.len()
    }

    pub fn is_empty(&self) -> bool {
        self.names.is_empty()
    }

    pub fn name(&self, symbol: Symbol) -> &str {
        self.names.get(symbol.index())
    }

    pub fn names(&self) -> impl Iterator<Item = &str> + Clone {
        self.names.iter()
    }

    pub fn symbols(&self) -> impl Iterator<Item = Symbol> + Clone + use<> {
        (0..self.len()).map(Symbol::new)
    }

    pub fn find(&self, name: &str) -> Option<Symbol> {
        self.names.find(name).map(Symbol::new)
    }

    /// The symbol of this name, or else the one that has this character.
    pub fn holder(&self, name: &str) -> Option<Symbol> {
        self.find(name).or_else(|| {
            let character = only_char(name)?;
            self.ranges
                .as_ref()?
                .iter()
                .position(|set| set.contains(character))
                .map(Symbol::new)
        })
    }

    pub fn add(&mut self, name: &str) -> Symbol {
        let held = if self.has_ranges() {
            self.holder(name)
        } else {
            None
        };
        held.unwrap_or_else(|| Symbol::new(self.names.intern(name)))
    }

    /// Adds the symbols of `other`, and gives what each of them is here. Where either has ranges, see [`Alphabet::joined`].
    pub fn absorb(&mut self, other: &Alphabet) -> Vec<Symbol> {
        other.names().map(|name| self.add(name)).collect()
    }

    /// A word over `other` as a word over this alphabet, which takes on the symbols that it lacks.
    pub fn adopt(&mut self, word: &[Symbol], other: &Alphabet) -> Vec<Symbol> {
        word.iter()
            .map(|&symbol| self.add(other.name(symbol)))
            .collect()
    }

    /// What each of these symbols is in `wider`, which must have all of their names.
    pub fn symbols_in(&self, wider: &Alphabet) -> Vec<Symbol> {
        let symbols: Vec<Symbol> = self.names().filter_map(|name| wider.find(name)).collect();

        // Callers index this by symbol, so one gap would shift all the later ones.
        assert_eq!(symbols.len(), self.len(), "`wider` lacks a symbol");
        symbols
    }

    pub fn includes(&self, other: &Alphabet) -> bool {
        self == other || other.names().all(|name| self.find(name).is_some())
    }

    pub fn owned_word(&self, word: &[Symbol]) -> Vec<String> {
        word.iter()
            .map(|&symbol| self.name(symbol).to_owned())
            .collect()
    }

    pub fn has_ranges(&self) -> bool {
        self.ranges.is_some()
    }

    /// That of the first program's regex that it serves. If there is one, words are written character by character.
    pub fn dialect(&self) -> Option<Dialect> {
        self.dialect
    }

    pub fn set_dialect(&mut self, dialect: Dialect) {
        self.dialect.get_or_insert(dialect);
    }

    /// Empty for a long symbol.
    pub fn members(&self, symbol: Symbol) -> Cow<'_, CharSet> {
        match self
            .ranges
            .as_ref()
            .and_then(|ranges| ranges.get(symbol.index()))
        {
            Some(set) => Cow::Borrowed(set),
            None => Cow::Owned(
                only_char(self.name(symbol))
                    .map(CharSet::one)
                    .unwrap_or_default(),
            ),
        }
    }

    /// The characters of these symbols, and those of them that are long.
    pub fn characters(&self, symbols: &[Symbol]) -> (CharSet, Vec<Symbol>) {
        let sets: Vec<Cow<CharSet>> = symbols.iter().map(|&symbol| self.members(symbol)).collect();
        let long = symbols
            .iter()
            .zip(&sets)
            .filter(|(_, set)| set.is_empty())
            .map(|(&symbol, _)| symbol)
            .collect();
        (sets.iter().map(|set| &**set).collect(), long)
    }

    /// For how many symbols of a word each stands. Empty if that is one for all.
    pub fn weights(&self) -> Vec<u32> {
        self.ranges
            .iter()
            .flat_map(|ranges| ranges.iter().map(|set| set.len().max(1)))
            .collect()
    }

    /// All of Unicode, cut by this alphabet's symbols and by `cuts`, and its long symbols. Its first `kept` symbols, which
    /// must not be ranges, keep their places.
    pub fn cut(&self, kept: usize, cuts: &[CharSet]) -> Alphabet {
        let own: Vec<Cow<CharSet>> = self.symbols().map(|symbol| self.members(symbol)).collect();
        let all = pieces(&own.iter().map(|set| &**set).chain(cuts).collect::<Vec<_>>());
        let mut sampled: Vec<(char, CharSet)> = all
            .into_iter()
            .map(|piece| (sample(&piece), piece))
            .collect();
        sampled.sort_by_cached_key(|&(character, _)| readability(character));
        let mut names: Names = self.names().take(kept).collect();
        let mut ranges: Vec<CharSet> = own[..kept].iter().map(|set| CharSet::clone(set)).collect();
        for (character, piece) in sampled {
            if names.intern(character.encode_utf8(&mut [0; 4])) == ranges.len() {
                ranges.push(piece);
            }
        }
        for name in self.names().filter(|name| only_char(name).is_none()) {
            names.intern(name);
        }
        Alphabet {
            names,
            ranges: Some(ranges.into()),
            dialect: self.dialect.or(Some(Dialect::Python)),
        }
    }

    /// An alphabet that automata over either can be put [over](Nfa::over).
    pub fn joined(&self, other: &Alphabet) -> Alphabet {
        let mut both = Alphabet {
            dialect: self.dialect.or(other.dialect),
            ..self.clone()
        };
        if self.has_ranges() || other.has_ranges() {
            both = both.cut(
                0,
                &other
                    .symbols()
                    .map(|symbol| other.members(symbol).into_owned())
                    .collect::<Vec<_>>(),
            );
        }
        both.absorb(other);
        both
    }
}

impl From<Names> for Alphabet {
    fn from(names: Names) -> Alphabet {
        Alphabet {
            names,
            ..Alphabet::default()
        }
    }
}

impl<S: AsRef<str>> FromIterator<S> for Alphabet {
    fn from_iter<I: IntoIterator<Item = S>>(all: I) -> Alphabet {
        all.into_iter().collect::<Names>().into()
    }
}

impl Nfa {
    /// The same automaton over `wider`, which has all the symbols of `own`, or all their pieces.
    pub fn over(&self, own: &Alphabet, wider: &Alphabet) -> Cow<'_, Nfa> {
        if std::ptr::eq(own, wider)
            || (own.has_ranges() && own.ranges == wider.ranges && own.names == wider.names)
        {
            return Cow::Borrowed(self);
        }
        if !own.has_ranges() {
            return self.relabelled(
                &own.names()
                    .filter_map(|name| wider.find(name))
                    .collect::<Vec<_>>(),
            );
        }
        let mut pieces = vec![Vec::new(); own.len()];
        for symbol in wider.symbols() {
            if let Some(whole) = own.holder(wider.name(symbol)) {
                pieces[whole.index()].push(symbol);
            }
        }
        let mut result = Nfa::starting_at(self.starts().to_vec());
        for state in self.states() {
            let each = |step: &Move| {
                let (symbols, target) = (
                    pieces
                        .get(step.symbol.index())
                        .map_or(&[Symbol::EPSILON][..], |own| own),
                    step.target,
                );
                symbols.iter().map(move |&symbol| Move { symbol, target })
            };
            result.push_state(
                self.is_accepting(state),
                self.moves(state).iter().flat_map(each),
            );
        }
        Cow::Owned(result)
    }
}
