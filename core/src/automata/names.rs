//! Interned names of states and symbols.

use super::Symbol;
use hashbrown::HashTable;
use hashbrown::hash_table::Entry;
use rustc_hash::FxBuildHasher;
use std::hash::{BuildHasher, Hash, Hasher};

/// Numbers the keys that its owner stores. It keeps their hashes, so that growing never reads a key.
#[derive(Clone, Debug, Default)]
pub(crate) struct IdTable(HashTable<(u32, u32)>);

fn short_hash(key: impl Hash) -> u32 {
    let hash = FxBuildHasher.hash_one(key);
    (hash ^ (hash >> 32)) as u32
}

fn spread(hash: u32) -> u64 {
    u64::from(hash).wrapping_mul(0x9e37_79b9_7f4a_7c15).rotate_left(32)
}

impl IdTable {
    pub(crate) fn find(&self, key: impl Hash, is_key: impl Fn(usize) -> bool) -> Option<usize> {
        let hash = short_hash(key);
        self.0.find(spread(hash), |&(other, id)| other == hash && is_key(id as usize)).map(|&(_, id)| id as usize)
    }

    /// The key's number, and whether it is new. New keys are numbered in order.
    #[inline]
    pub(crate) fn intern(&mut self, key: impl Hash, is_key: impl Fn(usize) -> bool) -> (usize, bool) {
        let (hash, next) = (short_hash(key), self.0.len());
        match self.0.entry(
            spread(hash),
            |&(other, id)| other == hash && is_key(id as usize),
            |&(other, _)| spread(other),
        ) {
            Entry::Occupied(found) => (found.get().1 as usize, false),
            Entry::Vacant(slot) => {
                slot.insert((hash, next as u32));
                (next, true)
            }
        }
    }
}

/// Distinct texts, numbered in the order in which they came.
#[derive(Clone, Debug, Default)]
pub struct Names {
    text: String,
    ends: Vec<u32>,
    table: IdTable,
}

fn slice<'a>(text: &'a str, ends: &[u32], index: usize) -> &'a str {
    &text[index.checked_sub(1).map_or(0, |before| ends[before] as usize)..ends[index] as usize]
}

impl Names {
    pub fn len(&self) -> usize {
        self.ends.len()
    }

    pub fn is_empty(&self) -> bool {
        self.ends.is_empty()
    }

    pub fn get(&self, index: usize) -> &str {
        slice(&self.text, &self.ends, index)
    }

    pub fn iter(&self) -> impl Iterator<Item = &str> + Clone {
        (0..self.len()).map(|index| self.get(index))
    }

    pub fn find(&self, name: &str) -> Option<usize> {
        self.table.find(name, |index| self.get(index) == name)
    }

    pub fn intern(&mut self, name: &str) -> usize {
        let (index, is_new) = self.table.intern(name, |index| slice(&self.text, &self.ends, index) == name);
        if is_new {
            self.text.push_str(name);
            self.ends.push(self.text.len() as u32);
        }
        index
    }

    /// `wanted`, or else the first of `wanted2`, `wanted3`, … that is not here yet.
    pub fn fresh(&self, wanted: &str) -> String {
        let joint = if wanted.ends_with(char::is_numeric) { "_" } else { "" };
        let numbered = (2..).map(|number| format!("{wanted}{joint}{number}"));
        std::iter::once(wanted.to_owned()).chain(numbered).find(|name| self.find(name).is_none()).unwrap_or_default()
    }

    /// Adds [`Names::fresh`].
    pub fn add_fresh(&mut self, wanted: &str) -> usize {
        self.intern(&self.fresh(wanted))
    }
}

impl PartialEq for Names {
    fn eq(&self, other: &Names) -> bool {
        self.ends == other.ends && self.text == other.text
    }
}

impl Hash for Names {
    fn hash<H: Hasher>(&self, hasher: &mut H) {
        (&self.text, &self.ends).hash(hasher);
    }
}

impl<S: AsRef<str>> FromIterator<S> for Names {
    fn from_iter<I: IntoIterator<Item = S>>(all: I) -> Names {
        let mut names = Names::default();
        for name in all {
            names.intern(name.as_ref());
        }
        names
    }
}

/// Symbols, in the order of table columns and of listed words.
#[derive(Clone, Debug, Default, PartialEq, Hash)]
pub struct Alphabet(Names);

impl Alphabet {
    pub const LIMIT: usize = 65_536;

    pub fn len(&self) -> usize {
        self.0.len()
    }

    pub fn is_empty(&self) -> bool {
        self.0.is_empty()
    }

    pub fn name(&self, symbol: Symbol) -> &str {
        self.0.get(symbol.index())
    }

    pub fn names(&self) -> impl Iterator<Item = &str> + Clone {
        self.0.iter()
    }

    pub fn symbols(&self) -> impl Iterator<Item = Symbol> + Clone + use<> {
        (0..self.len()).map(Symbol::new)
    }

    pub fn find(&self, name: &str) -> Option<Symbol> {
        self.0.find(name).map(Symbol::new)
    }

    pub fn add(&mut self, name: &str) -> Symbol {
        Symbol::new(self.0.intern(name))
    }

    /// Adds the symbols of `other`, and gives what each of them is here.
    pub fn absorb(&mut self, other: &Alphabet) -> Vec<Symbol> {
        other.names().map(|name| self.add(name)).collect()
    }

    pub fn includes(&self, other: &Alphabet) -> bool {
        self == other || other.names().all(|name| self.find(name).is_some())
    }

    pub fn owned_word(&self, word: &[Symbol]) -> Vec<String> {
        word.iter().map(|&symbol| self.name(symbol).to_owned()).collect()
    }
}

impl<S: AsRef<str>> FromIterator<S> for Alphabet {
    fn from_iter<I: IntoIterator<Item = S>>(all: I) -> Alphabet {
        Alphabet(all.into_iter().collect())
    }
}
