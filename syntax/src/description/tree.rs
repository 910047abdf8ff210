//! The tree of a description. Its runs are still whole, and nothing says yet what is a word and
//! what a number.

use crate::tree::{Expr, Piece};
use fa_base::{Relation, Span};

/// How deep the parts of one description may nest.
pub const DEPTH_LIMIT: u32 = 200;
pub const TOO_DEEP: &str = "this description nests more than 200 deep here, which is the limit";

/// `{ patterns in within | condition }`
#[derive(Debug)]
pub struct Description {
    pub patterns: Vec<Value>,
    /// The operand in `{ w in A | … }`.
    pub within: Option<usize>,
    pub condition: Option<Clause>,
    /// The languages after `in`, in the order of the text.
    pub operands: Vec<Expr>,
}

/// A pattern or a number.
#[derive(Debug)]
pub struct Value {
    pub span: Span,
    pub kind: ValueKind,
    /// How deep its parts nest. It is at most [`DEPTH_LIMIT`].
    pub(super) depth: u32,
}

#[derive(Debug)]
pub enum ValueKind {
    /// Side by side: a concatenation, or a product.
    Joined(Vec<Factor>),
    Negative(Box<Value>),
    Binary(Operation, Box<Value>, Box<Value>),
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Operation {
    Add,
    Subtract,
    Multiply,
    Mod,
}

/// An atom with what follows it, such as `x^R[1]`.
#[derive(Debug)]
pub struct Factor {
    /// Without its suffixes.
    pub span: Span,
    pub atom: Atom,
    pub suffixes: Vec<Suffix>,
}

#[derive(Debug)]
pub enum Atom {
    /// Letters and digits: the alphabet decides how they split.
    Run,
    /// A word or a symbol in quotes.
    Quoted(Vec<Piece>),
    Group(Box<Value>),
    /// `|x|`
    Bars(Box<Value>),
    /// `#ab(x)` or `|x|_{ab}`. What is counted is runs and quoted text.
    Count(Vec<Factor>, Box<Value>),
    Call(Builtin, Vec<Value>),
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Builtin {
    Reverse,
    Row,
    Value,
    Abs,
    Min,
    Max,
    Gcd,
}

#[derive(Debug)]
pub struct Suffix {
    pub span: Span,
    pub kind: SuffixKind,
}

#[derive(Debug)]
pub enum SuffixKind {
    /// `^n`
    Power(Value),
    /// `^R`
    Reverse,
    /// `[i]`
    Index(Value),
    /// `!`
    Factorial,
}

/// The condition, or a part of it that is true or false.
#[derive(Debug)]
pub struct Clause {
    pub span: Span,
    pub kind: ClauseKind,
    /// How deep its clauses nest. It is at most [`DEPTH_LIMIT`].
    pub(super) depth: u32,
}

#[derive(Debug)]
pub enum ClauseKind {
    /// The predicate holds for each of the subjects.
    Test(Vec<Value>, Predicate),
    Group(Box<Clause>),
    Not(Box<Clause>),
    /// Two parts or more. `implies` and `iff` have just two.
    Chain(Connective, Vec<Clause>),
    /// With the names of its variables.
    Quantified(Quantifier, Vec<Span>, Box<Clause>),
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Connective {
    And,
    Or,
    Implies,
    Iff,
    /// It means `and`, but binds more loosely than all the others.
    Comma,
}

#[derive(Debug)]
pub enum Quantifier {
    Exists,
    Forall,
    /// `every prefix x of w`
    Ranged(Quantity, Range, Value),
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Quantity {
    Every,
    Some,
    No,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Range {
    Prefix,
    Suffix,
    Substring,
    Run,
    Position,
}

/// What a test says of its subjects.
#[derive(Debug)]
pub enum Predicate {
    /// The rest of a chain such as `0 < n <= m`, and the number in `(mod 3)`.
    Compare(Vec<Link>, Option<Value>),
    Is(Polarity, Class),
    /// With the number of an operand.
    In(Polarity, usize),
    Verb(Polarity, Verb, Value),
}

/// One step of a chain of comparisons, such as `<= m`.
#[derive(Debug)]
pub struct Link {
    pub relation: Relation,
    /// Of the relation.
    pub span: Span,
    pub value: Value,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Polarity {
    Plain,
    Negated,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Class {
    Even,
    Odd,
    Prime,
    Square,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Verb {
    Divides,
    StartsWith,
    EndsWith,
    Contains,
}

impl Value {
    /// Its one factor, if that is all there is to it.
    pub fn lone_factor(&self) -> Option<&Factor> {
        match &self.kind {
            ValueKind::Joined(factors) if factors.len() == 1 && factors[0].suffixes.is_empty() => {
                factors.first()
            }
            _ => None,
        }
    }

    /// Its text, if it is just one run.
    pub fn lone_run<'a>(&self, source: &'a str) -> Option<&'a str> {
        let factor = self.lone_factor()?;
        if matches!(factor.atom, Atom::Run) {
            Some(&source[factor.span.range()])
        } else {
            None
        }
    }
}

impl Clause {
    pub fn children(&self) -> &[Clause] {
        match &self.kind {
            ClauseKind::Test(..) => &[],
            ClauseKind::Group(inner) | ClauseKind::Not(inner) => std::slice::from_ref(inner),
            ClauseKind::Quantified(_, _, body) => std::slice::from_ref(body),
            ClauseKind::Chain(_, parts) => parts,
        }
    }

    /// Itself and all that is inside it, in the order of the text.
    pub fn descendants(&self) -> impl Iterator<Item = &Clause> {
        let mut stack = vec![self];
        std::iter::from_fn(move || {
            let next = stack.pop()?;
            stack.extend(next.children().iter().rev());
            Some(next)
        })
    }
}
