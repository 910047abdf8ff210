//! Regexes that share their parts, built by constructors that simplify as they go. Equal regexes
//! have equal ids.
//!
//! This file stores them. The constructor of each operator has a file of its own, with its laws.
//!
//! A regex is *nullable* if it matches the empty word. The *factors* of a concatenation and the
//! *alternatives* of a union are its operands, and the *body* of a star is its operand.

mod concat;
mod readable;
mod star;
mod union;

use super::Regex;
use crate::Symbol;
use fa_base::{Count, deep};
use rustc_hash::FxHashMap;
use std::rc::Rc;

/// A regex in some [`Pool`].
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Id(u32);

impl Id {
    pub const EMPTY: Id = Id(0);
    pub const EPSILON: Id = Id(1);
}

#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub(super) enum Node {
    Empty,
    Epsilon,
    Symbol(Symbol),
    /// Two or more factors, none of them a concatenation.
    Concat(Rc<[Id]>),
    /// Two or more alternatives, ascending, none of them a union.
    Union(Rc<[Id]>),
    Star(Id),
}

/// Less is better to read.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(super) struct Cost {
    size: u64,
    /// Decides between regexes of one size.
    clutter: u32,
}

struct Entry {
    node: Node,
    /// Its own id, so that it can be lent out as a list of one factor or alternative.
    id: Id,
    size: u64,
    clutter: u32,
    is_nullable: bool,
}

pub struct Pool {
    entries: Vec<Entry>,
    ids: FxHashMap<Node, Id>,
    /// What each list of alternatives was simplified to.
    unions: FxHashMap<Vec<Id>, Id>,
    /// What the star of each body was simplified to.
    stars: FxHashMap<Id, Id>,
    /// What each symbol adds to a size, where it stands for a class of symbols.
    weights: Vec<u64>,
    /// Steps that no meter has been charged for yet.
    work: usize,
}

impl Default for Pool {
    fn default() -> Pool {
        Pool::weighted(Vec::new())
    }
}

impl Pool {
    pub(super) fn weighted(weights: Vec<u64>) -> Pool {
        let mut pool = Pool {
            entries: Vec::new(),
            ids: FxHashMap::default(),
            unions: FxHashMap::default(),
            stars: FxHashMap::default(),
            weights,
            work: 0,
        };

        let empty = pool.intern(Node::Empty);
        let epsilon = pool.intern(Node::Epsilon);
        debug_assert_eq!([empty, epsilon], [Id::EMPTY, Id::EPSILON]);
        pool
    }

    /// The id of the node as it stands, with no simplifying.
    fn intern(&mut self, node: Node) -> Id {
        self.work += 8;
        if let Some(&id) = self.ids.get(&node) {
            return id;
        }

        let id = Id(self.entries.len() as u32);
        self.entries.push(Entry {
            node: node.clone(),
            id,
            size: self.size_of_new(&node),
            clutter: self.clutter_of_new(&node),
            is_nullable: self.is_new_nullable(&node),
        });
        self.ids.insert(node, id);
        id
    }

    fn size_of_new(&self, node: &Node) -> u64 {
        match node {
            Node::Empty | Node::Epsilon => 0,
            Node::Symbol(symbol) => self.weights.get(symbol.index()).copied().unwrap_or(1),
            Node::Concat(parts) | Node::Union(parts) => self.total_size(parts),
            Node::Star(body) => self.size(*body),
        }
    }

    fn clutter_of_new(&self, node: &Node) -> u32 {
        let total = |parts: &[Id]| {
            let clutters = parts.iter().map(|&part| self.clutter(part));
            clutters.fold(0, u32::saturating_add)
        };
        let is_symbol = |&part: &Id| matches!(self.node(part), Node::Symbol(_));

        match node {
            Node::Empty | Node::Epsilon | Node::Symbol(_) => 0,
            Node::Concat(parts) => total(parts),
            // It reads as one class.
            Node::Union(parts) if parts.iter().all(is_symbol) => 0,
            Node::Union(parts) => total(parts).saturating_add(2),
            // A star costs more around other stars and alternatives.
            Node::Star(body) => match self.clutter(*body) {
                0 => 1,
                inner => inner.saturating_add(3),
            },
        }
    }

    fn is_new_nullable(&self, node: &Node) -> bool {
        match node {
            Node::Empty | Node::Symbol(_) => false,
            Node::Epsilon | Node::Star(_) => true,
            Node::Concat(parts) => parts.iter().all(|&part| self.is_nullable(part)),
            Node::Union(parts) => self.is_any_nullable(parts),
        }
    }

    /// The steps taken since the last call.
    pub fn take_work(&mut self) -> usize {
        std::mem::take(&mut self.work)
    }

    fn entry(&self, id: Id) -> &Entry {
        &self.entries[id.0 as usize]
    }

    pub(super) fn node(&self, id: Id) -> &Node {
        &self.entry(id).node
    }

    /// Its occurrences of symbols, each counted by its weight.
    pub fn size(&self, id: Id) -> u64 {
        self.entry(id).size
    }

    /// A score for its stars and alternatives.
    pub(super) fn clutter(&self, id: Id) -> u32 {
        self.entry(id).clutter
    }

    pub(super) fn cost(&self, id: Id) -> Cost {
        Cost {
            size: self.size(id),
            clutter: self.clutter(id),
        }
    }

    fn total_size(&self, parts: &[Id]) -> u64 {
        let sizes = parts.iter().map(|&part| self.size(part));
        sizes.fold(0, u64::saturating_add)
    }

    pub(super) fn is_nullable(&self, id: Id) -> bool {
        self.entry(id).is_nullable
    }

    fn is_any_nullable(&self, parts: &[Id]) -> bool {
        parts.iter().any(|&part| self.is_nullable(part))
    }

    /// Any regex as a concatenation.
    fn factors(&self, id: Id) -> &[Id] {
        let entry = self.entry(id);
        match &entry.node {
            Node::Concat(parts) => parts,
            Node::Epsilon => &[],
            Node::Empty | Node::Symbol(_) | Node::Union(_) | Node::Star(_) => {
                std::slice::from_ref(&entry.id)
            }
        }
    }

    /// Any regex as a union.
    pub(super) fn alternatives(&self, id: Id) -> &[Id] {
        let entry = self.entry(id);
        match &entry.node {
            Node::Union(parts) => parts,
            Node::Empty => &[],
            Node::Epsilon | Node::Symbol(_) | Node::Concat(_) | Node::Star(_) => {
                std::slice::from_ref(&entry.id)
            }
        }
    }

    /// The `x` of `x*`.
    pub(super) fn body_of_star(&self, id: Id) -> Option<Id> {
        if let Node::Star(body) = self.node(id) {
            Some(*body)
        } else {
            None
        }
    }

    /// The operands of its operator.
    pub(super) fn children(&self, id: Id) -> Vec<Id> {
        match self.node(id) {
            Node::Concat(parts) | Node::Union(parts) => parts.to_vec(),
            Node::Star(body) => vec![*body],
            Node::Empty | Node::Epsilon | Node::Symbol(_) => Vec::new(),
        }
    }

    /// The operator of `id` on other operands.
    pub(super) fn with_children(&mut self, id: Id, parts: &[Id]) -> Id {
        match self.node(id) {
            Node::Concat(_) => self.concat(parts),
            Node::Union(_) => self.union(parts),
            Node::Star(_) => self.star(parts[0]),
            Node::Empty | Node::Epsilon | Node::Symbol(_) => id,
        }
    }

    /// With each outermost part that has a replacement replaced.
    pub(super) fn replaced(&mut self, id: Id, replacements: &FxHashMap<Id, Id>) -> Id {
        if let Some(&replacement) = replacements.get(&id) {
            return replacement;
        }

        let mut parts = self.children(id);
        for part in &mut parts {
            *part = deep(|| self.replaced(*part, replacements));
        }
        self.with_children(id, &parts)
    }

    /// A symbol, or ε for [`Symbol::EPSILON`].
    pub fn symbol(&mut self, symbol: Symbol) -> Id {
        if symbol == Symbol::EPSILON {
            Id::EPSILON
        } else {
            self.intern(Node::Symbol(symbol))
        }
    }

    /// Brings a tree into the pool, which simplifies it and writes out its counts.
    pub fn add(&mut self, regex: &Regex) -> Id {
        deep(|| match regex {
            Regex::Symbols(symbols) => {
                let parts: Vec<Id> = symbols.iter().map(|&symbol| self.symbol(symbol)).collect();
                self.union(&parts)
            }
            // ∅ is the union of nothing, and ε the concatenation of nothing.
            Regex::Empty | Regex::Union(_) => {
                let parts = self.add_each(regex.children());
                self.union(&parts)
            }
            Regex::Epsilon | Regex::Concat(_) => {
                let parts = self.add_each(regex.children());
                self.concat(&parts)
            }
            Regex::Repeat(inner, count) => {
                let inner = self.add(inner);
                self.written_out(inner, *count)
            }
        })
    }

    fn add_each(&mut self, regexes: &[Regex]) -> Vec<Id> {
        regexes.iter().map(|regex| self.add(regex)).collect()
    }

    /// Like [`Regex::written_out`].
    fn written_out(&mut self, inner: Id, count: Count) -> Id {
        let mut copies = vec![inner; count.min as usize];
        match count.max {
            Some(max) => {
                let optional = self.union(&[Id::EPSILON, inner]);
                copies.resize(max as usize, optional);
            }
            None => copies.push(self.star(inner)),
        }
        self.concat(&copies)
    }
}
