//! Regexes that share their parts, built by constructors that simplify as they go. Equal regexes have equal ids.

use super::Regex;
use crate::Symbol;
use fa_base::deep;
use rustc_hash::FxHashMap;
use std::rc::Rc;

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

struct Entry {
    node: Node,
    id: Id,
    size: u64,
    /// Its stars and alternatives, which decide between regexes of one size.
    clutter: u32,
    is_nullable: bool,
}

pub struct Pool {
    entries: Vec<Entry>,
    ids: FxHashMap<Node, Id>,
    pub(super) unions: FxHashMap<Vec<Id>, Id>,
    stars: FxHashMap<Id, Id>,
    /// What each symbol adds to a size, where it stands for a class of symbols.
    weights: Vec<u64>,
    pub(super) work: usize,
}

impl Default for Pool {
    fn default() -> Pool {
        Pool::weighted(Vec::new())
    }
}

impl Pool {
    pub(super) fn weighted(weights: Vec<u64>) -> Pool {
        let (ids, unions, stars) = Default::default();
        let mut pool = Pool {
            entries: Vec::new(),
            ids,
            unions,
            stars,
            weights,
            work: 0,
        };
        pool.intern(Node::Empty);
        pool.intern(Node::Epsilon);
        pool
    }

    pub(super) fn intern(&mut self, node: Node) -> Id {
        self.work += 8;
        if let Some(&id) = self.ids.get(&node) {
            return id;
        }
        let (size, is_nullable) = match &node {
            Node::Empty => (0, false),
            Node::Epsilon => (0, true),
            Node::Symbol(symbol) => (
                self.weights.get(symbol.index()).copied().unwrap_or(1),
                false,
            ),
            Node::Concat(parts) => (
                self.total_size(parts),
                parts.iter().all(|&part| self.is_nullable(part)),
            ),
            Node::Union(parts) => (
                self.total_size(parts),
                parts.iter().any(|&part| self.is_nullable(part)),
            ),
            Node::Star(inner) => (self.size(*inner), true),
        };
        let sum = |parts: &[Id]| {
            parts
                .iter()
                .fold(0u32, |sum, &part| sum.saturating_add(self.cost(part).1))
        };
        let clutter = match &node {
            Node::Concat(parts) => sum(parts),
            Node::Union(parts)
                if parts
                    .iter()
                    .all(|&part| matches!(self.node(part), Node::Symbol(_))) =>
            {
                0
            }
            Node::Union(parts) => sum(parts).saturating_add(2),
            Node::Star(inner) => {
                sum(&[*inner]).saturating_add(if self.cost(*inner).1 == 0 { 1 } else { 3 })
            }
            _ => 0,
        };
        let id = Id(self.entries.len() as u32);
        self.entries.push(Entry {
            node: node.clone(),
            id,
            size,
            clutter,
            is_nullable,
        });
        self.ids.insert(node, id);
        id
    }

    /// The steps taken since the last call.
    pub fn take_work(&mut self) -> usize {
        std::mem::take(&mut self.work)
    }

    pub(super) fn node(&self, id: Id) -> &Node {
        &self.entries[id.0 as usize].node
    }

    pub fn size(&self, id: Id) -> u64 {
        self.entries[id.0 as usize].size
    }

    /// Less is better to read.
    pub(super) fn cost(&self, id: Id) -> (u64, u32) {
        (self.size(id), self.entries[id.0 as usize].clutter)
    }

    pub(super) fn total_size(&self, parts: &[Id]) -> u64 {
        parts
            .iter()
            .fold(0, |sum, &part| sum.saturating_add(self.size(part)))
    }

    pub(super) fn is_nullable(&self, id: Id) -> bool {
        self.entries[id.0 as usize].is_nullable
    }

    pub(super) fn factors(&self, id: Id) -> &[Id] {
        match &self.entries[id.0 as usize] {
            Entry {
                node: Node::Concat(parts),
                ..
            } => parts,
            Entry {
                node: Node::Epsilon,
                ..
            } => &[],
            entry => std::slice::from_ref(&entry.id),
        }
    }

    pub(super) fn alternatives(&self, id: Id) -> &[Id] {
        match &self.entries[id.0 as usize] {
            Entry {
                node: Node::Union(parts),
                ..
            } => parts,
            Entry {
                node: Node::Empty, ..
            } => &[],
            entry => std::slice::from_ref(&entry.id),
        }
    }

    pub(super) fn starred(&self, id: Id) -> Option<Id> {
        if let Node::Star(inner) = self.node(id) {
            Some(*inner)
        } else {
            None
        }
    }

    pub(super) fn children(&self, id: Id) -> Vec<Id> {
        match self.node(id) {
            Node::Concat(parts) | Node::Union(parts) => parts.to_vec(),
            Node::Star(inner) => vec![*inner],
            _ => Vec::new(),
        }
    }

    /// The operator of `id` on other operands.
    pub(super) fn with_children(&mut self, id: Id, parts: &[Id]) -> Id {
        match self.node(id) {
            Node::Concat(_) => self.concat(parts),
            Node::Union(_) => self.union(parts),
            Node::Star(_) => self.star(parts[0]),
            _ => id,
        }
    }

    pub(super) fn replaced(&mut self, id: Id, replacements: &FxHashMap<Id, Id>) -> Id {
        replacements.get(&id).copied().unwrap_or_else(|| {
            let parts: Vec<Id> = self
                .children(id)
                .into_iter()
                .map(|part| deep(|| self.replaced(part, replacements)))
                .collect();
            self.with_children(id, &parts)
        })
    }

    /// A symbol, or ε for [`Symbol::EPSILON`].
    pub fn symbol(&mut self, symbol: Symbol) -> Id {
        if symbol == Symbol::EPSILON {
            Id::EPSILON
        } else {
            self.intern(Node::Symbol(symbol))
        }
    }

    pub fn add(&mut self, regex: &Regex) -> Id {
        deep(|| {
            let parts: Vec<Id> = match regex {
                Regex::Symbols(symbols) => {
                    symbols.iter().map(|&symbol| self.symbol(symbol)).collect()
                }
                _ => regex.children().iter().map(|part| self.add(part)).collect(),
            };
            match regex {
                Regex::Empty | Regex::Symbols(_) | Regex::Union(_) => self.union(&parts),
                Regex::Epsilon | Regex::Concat(_) => self.concat(&parts),
                Regex::Repeat(_, count) => {
                    let mut copies = vec![parts[0]; count.min as usize];
                    match count.max {
                        None => copies.push(self.star(parts[0])),
                        Some(max) => {
                            copies.resize(max as usize, self.union(&[Id::EPSILON, parts[0]]))
                        }
                    }
                    self.concat(&copies)
                }
            }
        })
    }

    pub fn concat(&mut self, parts: &[Id]) -> Id {
        if parts.contains(&Id::EMPTY) {
            return Id::EMPTY;
        }
        let mut factors: Vec<Id> = Vec::new();
        for &part in parts {
            let count = self.factors(part).len();
            let mut index = 0;
            // A part is simplified already, so only its seam with what is before it can change.
            while index < count {
                let (mut next, before) = (self.factors(part)[index], factors.len());
                index += 1;
                while let Some(merged) = factors.last().and_then(|&last| self.merged(last, next)) {
                    factors.pop();
                    next = merged;
                }
                factors.push(next);
                if factors.len() > before {
                    break;
                }
            }
            factors.extend(&self.factors(part)[index..]);
        }
        self.work += 4 + factors.len();
        match factors[..] {
            [] => Id::EPSILON,
            [only] => only,
            _ => self.intern(Node::Concat(factors.into())),
        }
    }

    /// One factor that does the work of two neighbours.
    fn merged(&mut self, first: Id, second: Id) -> Option<Id> {
        if !self.is_nullable(first) || !self.is_nullable(second) {
            return None;
        }
        let (x, y) = (self.starred(first), self.starred(second));
        // x* x? = x*
        if x.is_some_and(|x| self.is_within_star(second, x)) {
            return Some(first);
        }
        if y.is_some_and(|y| self.is_within_star(first, y)) {
            return Some(second);
        }
        // (y* z)* y* = (y|z)* = y* (z y*)*
        let (x, y) = (x?, y?);
        let (inner, rest) = match (self.factors(x), self.factors(y)) {
            ([head, rest @ ..], _) if *head == second => (y, rest.to_vec()),
            (_, [rest @ .., tail]) if *tail == first => (x, rest.to_vec()),
            _ => return None,
        };
        let rest = self.concat(&rest);
        let either = self.union(&[inner, rest]);
        Some(self.star(either))
    }

    /// Whether the shape of `regex` shows that it lies within `body*`.
    pub(super) fn is_within_star(&mut self, regex: Id, body: Id) -> bool {
        const LARGEST_INSPECTED: u64 = 200;
        self.work += 2;
        if regex == body || self.alternatives(body).binary_search(&regex).is_ok() {
            return true;
        }
        match self.node(regex).clone() {
            Node::Empty | Node::Epsilon => true,
            Node::Symbol(_) => false,
            _ if self.size(regex) > LARGEST_INSPECTED => false,
            Node::Star(inner) => self.is_within_star(inner, body),
            Node::Concat(parts) | Node::Union(parts) => {
                self.repeated(regex) == Some(body)
                    || parts.iter().all(|&part| self.is_within_star(part, body))
            }
        }
    }

    /// The `x` of `x x*` or `x* x`.
    pub(super) fn repeated(&self, id: Id) -> Option<Id> {
        let factors = self.factors(id);
        let ends = [factors.split_last()?, factors.split_first()?];
        ends.into_iter()
            .find_map(|(&end, rest)| self.starred(end).filter(|&body| self.factors(body) == rest))
    }

    pub fn star(&mut self, body: Id) -> Id {
        if let Some(&known) = self.stars.get(&body) {
            return known;
        }
        // Under a star, inner stars, ε and the order of nullable factors make no difference.
        let (mut pending, mut cores) = (vec![body], Vec::new());
        while let Some(part) = pending.pop() {
            match self.node(part) {
                Node::Empty | Node::Epsilon => {}
                Node::Star(inner) => pending.push(*inner),
                Node::Union(parts) => pending.extend(parts.iter()),
                Node::Concat(parts) if self.is_nullable(part) => pending.extend(parts.iter()),
                _ => match self.repeated(part) {
                    Some(inner) => pending.push(inner),
                    None => cores.push(part),
                },
            }
        }
        let core = self.union(&cores);
        let star = if core == Id::EMPTY {
            Id::EPSILON
        } else {
            self.intern(Node::Star(core))
        };
        self.stars.insert(body, star);
        star
    }
}
