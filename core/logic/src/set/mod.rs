//! A language that is built from descriptions, and so may have no automaton.
//!
//! A set is a tree of operations, with automata and descriptions for leaves. Building one works
//! nothing out: the files beside this one answer questions by walking the tree.

mod bounds;
mod commutative;
mod contains;

use super::Bounds;
use super::formula::{Description, Substitution};
use super::normal::{Normal, normalize};
use fa_automata::{Meter, Nfa, State, Stopped, Symbol, Word};
use std::cell::{OnceCell, RefCell};
use std::rc::Rc;
use std::sync::Arc;

/// A language. Clones share what is found out about it. It is only ever asked about words over its
/// own symbols.
#[derive(Clone)]
pub struct Set(Rc<Node>);

struct Node {
    kind: Kind,
    /// How many symbols it has.
    width: usize,
    depth: usize,
    /// Those of the highest level that has been worked out.
    bounds: RefCell<Option<KnownBounds>>,
}

struct KnownBounds {
    level: u32,
    bounds: Bounds,
}

pub(super) enum Kind {
    Regular(Arc<Nfa>),
    Described(Box<Described>),
    Unary(Unary, Set),
    Binary(Binary, Set, Set),
    /// An automaton, and more moves that read the words of sets.
    Graph(Nfa, Vec<(State, Set, State)>),
}

/// A description, with the languages that it names.
pub(super) struct Described {
    pub(super) description: Description,
    /// They are over the description's letters.
    pub(super) operands: Vec<Set>,
    normal: OnceCell<Normal>,
}

pub enum Unary {
    Reverse,
    Prefixes,
    Suffixes,
    /// The suffixes that complete this word.
    After(Word),
    /// Under the map that has these images, one for each symbol.
    Image(Vec<Word>),
    /// The words whose images are in the set.
    Preimage(Substitution),
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Binary {
    Union,
    Concat,
    Intersection,
    Difference,
    Shuffle,
    /// The words of the left set, with one of the right set taken off the front.
    LeftQuotient,
    /// The same, but off the end.
    RightQuotient,
}

impl Described {
    /// Its normal form, which is worked out once.
    pub(super) fn normal(&self, meter: &Meter) -> Result<&Normal, Stopped> {
        if let Some(known) = self.normal.get() {
            return Ok(known);
        }

        let normal = normalize(&self.description, meter)?;
        Ok(self.normal.get_or_init(|| normal))
    }
}

impl Set {
    fn new(kind: Kind, width: usize) -> Set {
        let deepest_part = match &kind {
            Kind::Regular(_) => None,
            Kind::Described(described) => described.operands.iter().map(Set::depth).max(),
            Kind::Unary(_, inner) => Some(inner.depth()),
            Kind::Binary(_, left, right) => Some(left.depth().max(right.depth())),
            Kind::Graph(_, edges) => edges.iter().map(|(_, label, _)| label.depth()).max(),
        };

        Set(Rc::new(Node {
            kind,
            width,
            depth: deepest_part.map_or(0, |depth| depth + 1),
            bounds: RefCell::default(),
        }))
    }

    pub fn regular(nfa: Arc<Nfa>, width: usize) -> Set {
        Set::new(Kind::Regular(nfa), width)
    }

    pub fn described(description: Description, operands: Vec<Set>) -> Set {
        let width = description.width;
        let described = Described {
            description,
            operands,
            normal: OnceCell::new(),
        };
        Set::new(Kind::Described(Box::new(described)), width)
    }

    /// `width` is that of the result.
    pub fn unary(&self, operation: Unary, width: usize) -> Set {
        Set::new(Kind::Unary(operation, self.clone()), width)
    }

    pub fn binary(&self, operation: Binary, other: &Set) -> Set {
        // Bounds that never meet could not show that a set less itself is empty.
        if operation == Binary::Difference && self.is_same(other) {
            let nothing = Nfa::universal(0).with_accepting(|_| false);
            return Set::regular(Arc::new(nothing), self.width());
        }

        let kind = Kind::Binary(operation, self.clone(), other.clone());
        Set::new(kind, self.width())
    }

    /// An automaton with more moves, each of which reads any word of its set.
    pub fn graph(nfa: Nfa, edges: Vec<(State, Set, State)>, width: usize) -> Set {
        Set::new(Kind::Graph(nfa, edges), width)
    }

    pub fn minus(&self, other: &Set) -> Set {
        self.binary(Binary::Difference, other)
    }

    pub fn complement(&self) -> Set {
        let everything = Arc::new(Nfa::universal(self.width()));
        Set::regular(everything, self.width()).minus(self)
    }

    /// The words that are in just one of the two.
    pub fn unshared(&self, other: &Set) -> Set {
        self.minus(other).binary(Binary::Union, &other.minus(self))
    }

    /// The same words, over `width` symbols among which its own are `symbols`.
    pub fn renamed(&self, symbols: &[Symbol], width: usize) -> Set {
        let keeps_its_number = |(index, symbol): (usize, &Symbol)| symbol.index() == index;
        if width == self.width() && symbols.iter().enumerate().all(keeps_its_number) {
            return self.clone();
        }

        // Each new symbol maps back to the old one. A word with any other has no image, so is out.
        let mut own = vec![None; width];
        for (index, symbol) in symbols.iter().enumerate() {
            own[symbol.index()] = Some(vec![Symbol::new(index)]);
        }
        self.unary(Unary::Preimage(own.into()), width)
    }

    pub fn width(&self) -> usize {
        self.0.width
    }

    /// Dropping it recurses this deep.
    pub fn depth(&self) -> usize {
        self.0.depth
    }

    pub(super) fn kind(&self) -> &Kind {
        &self.0.kind
    }

    /// Whether the two are written the same, but for the names of their variables.
    fn is_same(&self, other: &Set) -> bool {
        if Rc::ptr_eq(&self.0, &other.0) {
            return true;
        }

        match (self.kind(), other.kind()) {
            (Kind::Regular(own), Kind::Regular(theirs)) => own == theirs,
            (Kind::Described(own), Kind::Described(theirs)) => {
                // Only leaves are compared, so this recurses no further.
                let is_leaf = |set: &Set| set.depth() == 0;
                let are_same = |(own, theirs): (&Set, &Set)| {
                    Rc::ptr_eq(&own.0, &theirs.0) || (is_leaf(own) && own.is_same(theirs))
                };
                own.description == theirs.description
                    && own.operands.iter().zip(&theirs.operands).all(are_same)
            }
            _ => false,
        }
    }
}
