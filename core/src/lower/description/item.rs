//! A pattern or a number with its names resolved, before it is known which of the two it is.

use crate::model::Map;
use fa_automata::{Alphabet, Symbol, Word};
use fa_base::Span;
use fa_logic::formula::{Arithmetic, Variable};
use std::sync::Arc;

pub(super) struct Item {
    pub(super) span: Span,
    pub(super) kind: ItemKind,
}

pub(super) enum ItemKind {
    /// In quotes, or ε.
    Word(Word),
    /// A symbol without quotes.
    Symbol(Symbol),
    /// A numeral, or the symbols that it spells in this alphabet, where it has them.
    Digits(Vec<(Span, Option<Symbol>)>, Arc<Alphabet>),
    Variable(Variable),
    Group(Box<Item>),
    Joined(Vec<Item>),
    Power(Box<Item>, Box<Item>),
    Reverse(Box<Item>),
    At(Box<Item>, Box<Item>),
    Image(Arc<Map>, Box<Item>),
    /// With the row's number from 0.
    Row(usize, Box<Item>),
    Bars(Box<Item>),
    Count(Word, Box<Item>),
    /// With the base.
    Value(u32, Box<Item>),
    Negative(Box<Item>),
    Abs(Box<Item>),
    Factorial(Box<Item>),
    /// Two operands or more, taken from the left.
    Arithmetic(Arithmetic, Vec<Item>),
}

impl Item {
    /// Stands for a part whose error is reported.
    pub(super) fn refused(span: Span) -> Item {
        Item {
            span,
            kind: ItemKind::Word(Word::new()),
        }
    }

    pub(super) fn joined(span: Span, mut parts: Vec<Item>) -> Item {
        if parts.len() == 1 {
            parts.remove(0)
        } else {
            Item {
                span,
                kind: ItemKind::Joined(parts),
            }
        }
    }
}
