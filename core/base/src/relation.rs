//! The ways to compare two numbers, or two languages.

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Relation {
    Equal,
    NotEqual,
    AtMost,
    AtLeast,
    Less,
    Greater,
}
