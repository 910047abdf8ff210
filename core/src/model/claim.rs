//! An `assert`, as a question about terms.

use super::Term;
use fa_automata::{Alphabet, Word};
use fa_base::{Notation, Relation, Span};
use fa_syntax::internal::{Marks, Property};
use num_bigint::BigUint;
use std::sync::Arc;

#[derive(Clone)]
pub struct Claim {
    /// Without `assert` and `over`.
    pub span: Span,
    pub statement: Span,
    /// `None` if the claim is skipped.
    pub question: Option<Question>,
    /// The languages that the question is about, in the order of the text. It
    /// refers to them by position.
    pub operands: Vec<Operand>,
    pub alphabet: Arc<Alphabet>,
    /// Whether its alphabet was declared, and is not just the symbols that it uses.
    pub(crate) is_declared: bool,
    pub(crate) notation: Option<Notation>,
    /// With the place of `worth` and its number.
    pub(crate) worth: Option<(Span, Marks)>,
    /// It is skipped only because it is about an exercise.
    pub(crate) awaits_answer: bool,
}

#[derive(Clone, Debug, Hash)]
pub enum Question {
    /// Between each operand and the next.
    Languages(Relation),
    Numbers(Relation, Vec<Measure>),
    Membership {
        accepts: bool,
        words: Vec<Word>,
    },
    Property {
        negated: bool,
        property: Property,
    },
    /// No two operands share a word.
    Disjoint,
    /// Any two words of the second operand have a suffix that puts just one of them in the first.
    Distinguishes,
    /// The second operand is a description, or the name of one, with one pattern and one
    /// free variable, a number.
    CannotPump,
}

#[derive(Clone)]
pub struct Operand {
    pub term: Term,
    /// How messages name it.
    pub label: String,
    /// The claim is about how it is built, so it must be the name of an automaton.
    pub is_structural: bool,
    /// Its place, if it is one regex between slashes.
    pub(crate) regex: Option<Span>,
}

/// One side of a claim about numbers.
#[derive(Clone, Debug, Hash)]
pub enum Measure {
    Number(BigUint),
    States { operand: usize },
    Index { operand: usize },
    Count { operand: usize, length: Option<u64> },
}

/// What became of a claim.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum Verdict {
    /// It is true.
    Holds,
    /// It is false.
    Fails,
    /// Its time or memory ran out.
    Undecided,
    /// It, or a declaration that it depends on, has an error. Or it is about an exercise,
    /// which has no answer here.
    #[default]
    Skipped,
}

impl Verdict {
    /// `holds`, `fails`, `undecided` or `skipped`.
    pub fn as_str(self) -> &'static str {
        match self {
            Verdict::Holds => "holds",
            Verdict::Fails => "fails",
            Verdict::Undecided => "undecided",
            Verdict::Skipped => "skipped",
        }
    }
}
