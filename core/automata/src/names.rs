//! Interned names of states and symbols.

use super::State;
use super::ids::{IdTable, short_hash};
use std::hash::{Hash, Hasher};
use std::sync::OnceLock;

/// Distinct texts, numbered in the order in which they came.
#[derive(Clone, Debug, Default)]
pub struct Names {
    /// All of the names, one after another.
    text: String,
    /// Where each name ends in `text`.
    ends: Vec<u32>,
    /// It is made when a name is first looked up, which those of a large automaton seldom are.
    table: OnceLock<IdTable>,
}

/// [`Names::get`] on the fields alone, for when the table is borrowed mutably.
#[inline]
fn name_at<'a>(text: &'a str, ends: &[u32], index: usize) -> &'a str {
    let start = if index == 0 { 0 } else { ends[index - 1] };
    &text[start as usize..ends[index] as usize]
}

impl Names {
    #[inline]
    pub fn len(&self) -> usize {
        self.ends.len()
    }

    #[inline]
    pub fn is_empty(&self) -> bool {
        self.ends.is_empty()
    }

    #[inline]
    pub fn get(&self, index: usize) -> &str {
        name_at(&self.text, &self.ends, index)
    }

    #[inline]
    pub fn iter(&self) -> impl Iterator<Item = &str> + Clone {
        (0..self.len()).map(|index| self.get(index))
    }

    /// The table, which is made now if there is none.
    #[inline]
    fn table(&self) -> &IdTable {
        self.table.get_or_init(|| {
            let mut table = IdTable::default();
            for name in self.iter() {
                // The names all differ, so none need be compared.
                table.intern(short_hash(name), |_| false);
            }
            table
        })
    }

    #[inline]
    pub fn find(&self, name: &str) -> Option<usize> {
        let is_name = |index| self.get(index) == name;
        self.table().find(short_hash(name), is_name)
    }

    /// The number of `name`, which is added if it is new.
    #[inline]
    pub fn intern(&mut self, name: &str) -> usize {
        self.table();
        self.intern_if_indexed(name)
    }

    /// [`Names::intern`] without making the table. Until there is one, the name must be new.
    #[inline]
    pub(super) fn intern_if_indexed(&mut self, name: &str) -> usize {
        if let Some(table) = self.table.get_mut() {
            let is_name = |index| name_at(&self.text, &self.ends, index) == name;
            let (index, is_new) = table.intern(short_hash(name), is_name);
            if !is_new {
                return index;
            }
        }

        self.text.push_str(name);
        self.ends.push(self.text.len() as u32);
        self.len() - 1
    }

    /// Brings these names into the cache, in loops so short that their misses overlap.
    pub fn read_ahead(&self, indices: impl Iterator<Item = State> + Clone) {
        let ends = indices.map(|index| self.ends[index.index()] as usize);
        let ends_read = ends.clone().fold(0, |read, end| read ^ end);
        std::hint::black_box(ends_read);

        let bytes = self.text.as_bytes();
        let bytes_read = ends.fold(0, |read, end| read ^ bytes.get(end).unwrap_or(&0));
        std::hint::black_box(bytes_read);
    }

    /// The names at these places, which all differ.
    pub fn chosen(&self, indices: &[State]) -> Names {
        let mut names = Names::default();
        for batch in indices.chunks(256) {
            self.read_ahead(batch.iter().copied());
            for index in batch {
                names.intern_if_indexed(self.get(index.index()));
            }
        }
        names
    }

    /// `wanted`, or else the first of `wanted2`, `wanted3`, … that is not here yet.
    pub fn fresh(&self, wanted: &str) -> String {
        // After `q1` comes `q1_2`, since `q12` would read as another number.
        let ends_in_digit = wanted.ends_with(char::is_numeric);
        let joint = if ends_in_digit { "_" } else { "" };

        let mut name = wanted.to_owned();
        let mut number = 1;
        while self.find(&name).is_some() {
            number += 1;
            name = format!("{wanted}{joint}{number}");
        }
        name
    }

    /// Adds [`Names::fresh`].
    pub fn add_fresh(&mut self, wanted: &str) -> usize {
        self.intern(&self.fresh(wanted))
    }
}

// The table only repeats what the other fields say, so equality and hashing leave it out.
impl PartialEq for Names {
    fn eq(&self, other: &Names) -> bool {
        self.ends == other.ends && self.text == other.text
    }
}

impl Hash for Names {
    fn hash<H: Hasher>(&self, hasher: &mut H) {
        self.text.hash(hasher);
        self.ends.hash(hasher);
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
