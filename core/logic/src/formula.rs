//! A description as data: `{ patterns | condition }` with its names resolved.
//!
//! Its symbols are its *letters*: first those of its statement's alphabet, and then any others that
//! maps and rows give.

use fa_automata::{Symbol, Word};
use fa_base::Relation;
use num_bigint::BigInt;
use std::sync::Arc;

/// The words that a pattern spells, for some values of the free variables that meet the condition.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Description {
    /// By variable. Each quantifier binds variables of its own, whatever they are called.
    pub sorts: Vec<Sort>,
    /// They spell words over the first `width` letters.
    pub patterns: Vec<Pattern>,
    /// The operand that the word must also be in, as in `{ w in A | … }`.
    pub within: Option<usize>,
    pub condition: Condition,
    /// How many letters the statement's alphabet has. A word variable ranges over those, unless a
    /// [`Range`] binds it.
    pub width: usize,
    /// How many letters there are in all.
    pub letter_count: usize,
}

/// An index into [`Description::sorts`].
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Variable(pub usize);

/// What a variable stands for.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Sort {
    Word,
    /// From 0.
    Number,
}

/// For each letter, its image. A word with a letter that has none has no image.
pub type Substitution = Arc<[Option<Word>]>;

/// A word, or none where a part has no value.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub enum Pattern {
    Word(Word),
    Variable(Variable),
    Concat(Vec<Pattern>),
    /// A negative exponent gives no word.
    Power(Box<Pattern>, Box<Number>),
    Reverse(Box<Pattern>),
    /// The symbol at a position that is counted from 1 at that end, or ε where there is none.
    At(Box<Pattern>, End, Box<Number>),
    /// Under a map, or one row of a word of columns.
    Image(Substitution, Box<Pattern>),
}

/// An end of a word.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum End {
    Front,
    Back,
}

/// An integer, or none where a part has no value.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub enum Number {
    Constant(BigInt),
    Variable(Variable),
    Length(Pattern),
    /// Of a word that is not empty, overlapping ones too.
    Occurrences(Word, Pattern),
    /// A word read as a numeral, highest digit first. With a letter that is no digit, it has none.
    Value(Numerals, Pattern),
    Abs(Box<Number>),
    /// A negative number has none.
    Factorial(Box<Number>),
    Binary(Arithmetic, Box<Number>, Box<Number>),
}

/// How words are read as numbers.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Numerals {
    pub base: u32,
    /// For each letter, its value if it is a digit in this base.
    pub digits: Arc<[Option<u32>]>,
}

impl Numerals {
    pub fn digit(&self, letter: Symbol) -> Option<u32> {
        self.digits[letter.index()]
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Arithmetic {
    Add,
    Subtract,
    Multiply,
    /// A negative exponent gives no value.
    Power,
    /// It is never negative, and by 0 it has no value.
    Mod,
    Min,
    Max,
    Gcd,
}

/// What follows the bar of a description.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub enum Condition {
    /// A test with an operand that has no value is false, whether or not it is negated. That is how
    /// `is_negated` differs from [`Condition::Not`].
    Test {
        test: Test,
        is_negated: bool,
        /// It numbers the tests, so that a message can quote this one.
        label: usize,
    },
    Not(Box<Condition>),
    /// With no parts, it is true.
    And(Vec<Condition>),
    Or(Vec<Condition>),
    Implies(Box<Condition>, Box<Condition>),
    Iff(Box<Condition>, Box<Condition>),
    Exists(Vec<Variable>, Box<Condition>),
    Forall(Vec<Variable>, Box<Condition>),
    Ranged(Box<Ranged>),
}

/// A quantifier over the parts of a word: `every prefix x of w: …`
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Ranged {
    pub quantity: Quantity,
    pub range: Range,
    pub variable: Variable,
    pub of: Pattern,
    pub body: Condition,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Quantity {
    Every,
    Some,
    No,
}

/// What the variable of a [`Ranged`] quantifier takes in turn.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Range {
    Prefix,
    Suffix,
    Substring,
    /// A longest block of one symbol.
    Run,
    /// A number from 1 to the length.
    Position,
}

/// A condition with no other in it.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub enum Test {
    Compare(Number, Relation, Number),
    /// The first two differ by a multiple of the third.
    Congruent(Number, Number, Number),
    /// The second is a multiple of the first.
    Divides(Number, Number),
    Is(Number, Class),
    /// With `!=`, it is negated.
    Equal(Pattern, Pattern),
    /// In the description's operand with this number.
    In(Pattern, usize),
    /// In this and the next two, the whole comes first and then the part.
    StartsWith(Pattern, Pattern),
    EndsWith(Pattern, Pattern),
    Contains(Pattern, Pattern),
}

/// A kind of number.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Class {
    Even,
    Odd,
    Prime,
    Square,
}
