//! Interned names of states and symbols.

use super::ids::{IdTable, short_hash};
use super::{Alphabet, State};
use std::hash::{Hash, Hasher};
use std::sync::OnceLock;

/// Distinct texts, numbered in the order in which they came.
#[derive(Clone, Debug, Default)]
pub struct Names {
    text: String,
    ends: Vec<u32>,
    /// It is made when a name is first looked up, which those of a large automaton seldom are.
    table: OnceLock<IdTable>,
}

#[inline]
fn slice<'a>(text: &'a str, ends: &[u32], index: usize) -> &'a str {
    &text[index
        .checked_sub(1)
        .map_or(0, |before| ends[before] as usize)..ends[index] as usize]
}

impl Names {
    pub fn len(&self) -> usize {
        self.ends.len()
    }

    pub fn is_empty(&self) -> bool {
        self.ends.is_empty()
    }

    #[inline]
    pub fn get(&self, index: usize) -> &str {
        slice(&self.text, &self.ends, index)
    }

    pub fn iter(&self) -> impl Iterator<Item = &str> + Clone {
        (0..self.len()).map(|index| self.get(index))
    }

    fn table(&self) -> &IdTable {
        self.table.get_or_init(|| {
            let mut table = IdTable::default();
            self.iter()
                .for_each(|name| _ = table.intern(short_hash(name), |_| false));
            table
        })
    }

    pub fn find(&self, name: &str) -> Option<usize> {
        self.table()
            .find(short_hash(name), |index| self.get(index) == name)
    }

    pub fn intern(&mut self, name: &str) -> usize {
        self.table();
        self.intern_if_indexed(name)
    }

    /// Until there is a table, the name must be new.
    #[inline]
    fn intern_if_indexed(&mut self, name: &str) -> usize {
        let is_it = |index| slice(&self.text, &self.ends, index) == name;
        let (index, is_new) = self
            .table
            .get_mut()
            .map_or((self.ends.len(), true), |table| {
                table.intern(short_hash(name), is_it)
            });
        if is_new {
            self.text.push_str(name);
            self.ends.push(self.text.len() as u32);
        }
        index
    }

    /// Brings these names into the cache, in loops so short that their misses overlap.
    pub fn read_ahead(&self, indices: impl Iterator<Item = State> + Clone) {
        let ends = indices.map(|index| self.ends[index.index()] as usize);
        std::hint::black_box(ends.clone().fold(0, |all, end| all ^ end));
        std::hint::black_box(ends.fold(0, |all, end| {
            all ^ self.text.as_bytes().get(end).unwrap_or(&0)
        }));
    }

    /// Those at these places, which all differ.
    pub fn chosen(&self, indices: &[State]) -> Names {
        let mut names = Names::default();
        for batch in indices.chunks(256) {
            self.read_ahead(batch.iter().copied());
            batch
                .iter()
                .for_each(|index| _ = names.intern_if_indexed(self.get(index.index())));
        }
        names
    }

    /// `wanted`, or else the first of `wanted2`, `wanted3`, … that is not here yet.
    pub fn fresh(&self, wanted: &str) -> String {
        let joint = if wanted.ends_with(char::is_numeric) {
            "_"
        } else {
            ""
        };
        let numbered = (2..).map(|number| format!("{wanted}{joint}{number}"));
        std::iter::once(wanted.to_owned())
            .chain(numbered)
            .find(|name| self.find(name).is_none())
            .unwrap_or_default()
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

/// Interns names, and finds those like `q17` again by their number, which is much faster among a million.
#[derive(Default)]
pub struct QuickNames {
    pub names: Names,
    prefix: Option<u8>,
    /// By number: one more than the name's index, or 0.
    known: Vec<u32>,
}

impl QuickNames {
    /// Where a name is in `known`, if it has the usual prefix and a number that keeps that table dense.
    #[inline]
    fn slot(&mut self, name: &str) -> Option<usize> {
        let (&first, digits) = name.as_bytes().split_first()?;
        if digits.len() >= 9 || matches!(digits, [] | [b'0', _, ..]) {
            return None;
        }
        let mut number = 0;
        for digit in digits {
            if !digit.is_ascii_digit() {
                return None;
            }
            number = 10 * number + usize::from(digit - b'0');
        }
        let has_usual_prefix = *self.prefix.get_or_insert(first) == first;
        if has_usual_prefix && number < 1024 + 64 * self.names.len() {
            Some(number)
        } else {
            None
        }
    }

    /// `None` also if it is known but has no slot.
    #[inline]
    pub fn find_quickly(&mut self, name: &str) -> Option<usize> {
        self.slot(name)
            .and_then(|slot| self.known.get(slot)?.checked_sub(1))
            .map(|index| index as usize)
    }

    #[inline]
    pub fn find(&mut self, name: &str) -> Option<usize> {
        self.find_quickly(name).or_else(|| self.names.find(name))
    }

    /// Brings their slots into the cache together.
    pub fn read_ahead<'n>(&mut self, names: impl Iterator<Item = &'n str>) {
        let slots: Vec<usize> = names.filter_map(|name| self.slot(name)).collect();
        std::hint::black_box(
            slots
                .iter()
                .fold(0, |all, &slot| all ^ self.known.get(slot).unwrap_or(&0)),
        );
    }

    /// Names are compared in NFC.
    #[inline]
    pub fn intern(&mut self, name: &str) -> usize {
        let Some(slot) = self.slot(name) else {
            return self.names.intern(&fa_base::spelling::composed(name));
        };
        if self.known.len() <= slot {
            self.known.resize(slot + 1, 0);
        }
        if self.known[slot] == 0 {
            // While there is no table, every name has its slot, so this one is new.
            self.known[slot] = self.names.intern_if_indexed(name) as u32 + 1;
        }
        self.known[slot] as usize - 1
    }

    pub fn into_alphabet(self) -> std::sync::Arc<Alphabet> {
        Alphabet::from(self.names).into()
    }
}
