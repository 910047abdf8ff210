//! Alphabets: lists of symbols, or all of Unicode in a few pieces.

use super::{Move, Names, Nfa, Symbol};
use crate::chars::{CharSet, pieces, readability, sample};
use fa_base::Dialect;
use fa_base::spelling::only_char;
use std::borrow::Cow;
use std::sync::Arc;

/// Symbols, in the order of table columns and of listed words. A *long* symbol, such as `open`,
/// has a name that is not one character.
///
/// An alphabet that [has ranges](Alphabet::has_ranges) has every Unicode scalar value. Those that
/// nothing tells apart are one symbol, which is named for the most readable of them. So a word of
/// its names is a true word.
#[derive(Clone, Debug, Default, PartialEq, Hash)]
pub struct Alphabet {
    names: Names,
    /// The characters of each symbol. A long symbol has none, and may lie past the end.
    ranges: Option<Arc<[CharSet]>>,
    dialect: Option<Dialect>,
}

impl Alphabet {
    /// The most symbols that a user may give an alphabet.
    pub const LIMIT: usize = 65_536;

    #[inline]
    pub fn len(&self) -> usize {
        self.names.len()
    }

    #[inline]
    pub fn is_empty(&self) -> bool {
        self.names.is_empty()
    }

    #[inline]
    pub fn name(&self, symbol: Symbol) -> &str {
        self.names.get(symbol.index())
    }

    #[inline]
    pub fn names(&self) -> impl Iterator<Item = &str> + Clone {
        self.names.iter()
    }

    #[inline]
    pub fn symbols(&self) -> impl Iterator<Item = Symbol> + Clone + use<> {
        (0..self.len()).map(Symbol::new)
    }

    /// The symbol of exactly this name.
    #[inline]
    pub fn find(&self, name: &str) -> Option<Symbol> {
        self.names.find(name).map(Symbol::new)
    }

    /// The symbol of this name, or else the one that has this character.
    pub fn holder(&self, name: &str) -> Option<Symbol> {
        if let Some(symbol) = self.find(name) {
            return Some(symbol);
        }

        let character = only_char(name)?;
        let ranges = self.ranges.as_ref()?;
        let index = ranges.iter().position(|set| set.contains(character))?;
        Some(Symbol::new(index))
    }

    /// The [holder](Alphabet::holder) of this name, which is a new last symbol if there was none.
    #[inline]
    pub fn add(&mut self, name: &str) -> Symbol {
        if self.has_ranges()
            && let Some(symbol) = self.holder(name)
        {
            return symbol;
        }
        Symbol::new(self.names.intern(name))
    }

    /// Adds the symbols of `other`, and gives what each of them is here. Where either has ranges,
    /// see [`Alphabet::joined`].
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

    /// Whether it has every name that `other` has.
    pub fn includes(&self, other: &Alphabet) -> bool {
        self == other || other.names().all(|name| self.find(name).is_some())
    }

    /// The names of a word's symbols.
    pub fn owned_word(&self, word: &[Symbol]) -> Vec<String> {
        word.iter()
            .map(|&symbol| self.name(symbol).to_owned())
            .collect()
    }

    /// Whether it is all of Unicode, so that a symbol may stand for many characters.
    #[inline]
    pub fn has_ranges(&self) -> bool {
        self.ranges.is_some()
    }

    /// The dialect of the first program's regex that it serves. If there is one, words are written
    /// character by character.
    #[inline]
    pub fn dialect(&self) -> Option<Dialect> {
        self.dialect
    }

    /// Sets the dialect, unless it has one already.
    pub fn set_dialect(&mut self, dialect: Dialect) {
        self.dialect.get_or_insert(dialect);
    }

    /// The characters that `symbol` stands for. A long symbol has none.
    pub fn members(&self, symbol: Symbol) -> Cow<'_, CharSet> {
        if let Some(ranges) = &self.ranges
            && let Some(set) = ranges.get(symbol.index())
        {
            return Cow::Borrowed(set);
        }

        match only_char(self.name(symbol)) {
            Some(character) => Cow::Owned(CharSet::one(character)),
            None => Cow::Owned(CharSet::default()),
        }
    }

    /// The [members](Alphabet::members) of each symbol.
    fn all_members(&self) -> Vec<Cow<'_, CharSet>> {
        self.symbols().map(|symbol| self.members(symbol)).collect()
    }

    /// The characters of these symbols, and those of the symbols that are long.
    pub fn characters(&self, symbols: &[Symbol]) -> (CharSet, Vec<Symbol>) {
        let mut ranges = Vec::new();
        let mut long = Vec::new();
        for &symbol in symbols {
            let members = self.members(symbol);
            if members.is_empty() {
                long.push(symbol);
            }
            ranges.extend_from_slice(members.ranges());
        }
        (CharSet::from_iter(ranges), long)
    }

    /// For how many symbols of a word each stands. Empty if that is one for all.
    pub fn weights(&self) -> Vec<u32> {
        let Some(ranges) = &self.ranges else {
            return Vec::new();
        };
        // A long symbol has no characters, but stands for itself.
        ranges.iter().map(|set| set.len().max(1)).collect()
    }

    /// All of Unicode, cut by this alphabet's symbols and by `cuts`, and its long symbols. Its
    /// first `kept` symbols, which must not be ranges, keep their places.
    pub fn cut(&self, kept: usize, cuts: &[CharSet]) -> Alphabet {
        let own = self.all_members();
        let all_cuts: Vec<&CharSet> = own.iter().map(Cow::as_ref).chain(cuts).collect();

        // Words are listed in the order of their symbols, so the readable ones go first.
        let mut sampled: Vec<(char, CharSet)> = pieces(&all_cuts)
            .into_iter()
            .map(|piece| (sample(&piece), piece))
            .collect();
        sampled.sort_by_cached_key(|&(character, _)| readability(character));

        let mut names: Names = self.names().take(kept).collect();
        let mut ranges: Vec<CharSet> = own[..kept].iter().map(|set| CharSet::clone(set)).collect();
        for (character, piece) in sampled {
            // A kept symbol is a piece too, and has its place already.
            let is_new = names.intern(character.encode_utf8(&mut [0; 4])) == ranges.len();
            if is_new {
                ranges.push(piece);
            }
        }

        let long_names = self.names().filter(|name| only_char(name).is_none());
        for name in long_names {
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
        let mut both = self.clone();
        both.dialect = self.dialect.or(other.dialect);

        // No symbol of the result may lie partly in a symbol of `other`.
        if self.has_ranges() || other.has_ranges() {
            let members = other.all_members();
            let cuts: Vec<CharSet> = members.into_iter().map(Cow::into_owned).collect();
            both = both.cut(0, &cuts);
        }

        both.absorb(other);
        both
    }

    /// For each of these symbols, those of `finer` that lie in it.
    fn pieces_in(&self, finer: &Alphabet) -> Vec<Vec<Symbol>> {
        let mut pieces = vec![Vec::new(); self.len()];
        for piece in finer.symbols() {
            if let Some(whole) = self.holder(finer.name(piece)) {
                pieces[whole.index()].push(piece);
            }
        }
        pieces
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
        Alphabet::from(Names::from_iter(all))
    }
}

impl Nfa {
    /// The same automaton over `wider`, which has the symbols of `own`, or all their pieces.
    pub fn over(&self, own: &Alphabet, wider: &Alphabet) -> Cow<'_, Nfa> {
        if std::ptr::eq(own, wider) {
            return Cow::Borrowed(self);
        }
        if !own.has_ranges() {
            let found: Option<Vec<Symbol>> = own.names().map(|name| wider.find(name)).collect();
            return match found {
                Some(symbols) => self.relabelled(&symbols),
                None => Cow::Owned(self.spelt_in(own, wider)),
            };
        }
        if own.ranges == wider.ranges && own.names == wider.names {
            return Cow::Borrowed(self);
        }

        // A move on a range becomes a move on each of its pieces.
        let pieces = own.pieces_in(wider);
        let on_each_piece = |&step: &Move| {
            let symbols: &[Symbol] = match pieces.get(step.symbol.index()) {
                Some(symbols) => symbols,
                None => &[Symbol::EPSILON],
            };
            symbols.iter().map(move |&symbol| step.with_symbol(symbol))
        };
        Cow::Owned(self.with_rows(|state| self.moves(state).iter().flat_map(on_each_piece)))
    }

    /// Its words that `other` can spell. While a repair is tried, an automaton may have a symbol
    /// that a map of it has no rule for.
    fn spelt_in(&self, own: &Alphabet, other: &Alphabet) -> Nfa {
        let translated = |&step: &Move| {
            if step.symbol == Symbol::EPSILON {
                return Some(step);
            }
            Some(step.with_symbol(other.find(own.name(step.symbol))?))
        };
        self.with_rows(|state| self.moves(state).iter().filter_map(translated))
    }
}
