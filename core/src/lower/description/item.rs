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
    /// Side by side: a concatenation, or a product.
    Joined(Vec<Item>),
    /// The base and the exponent.
    Power(Box<Item>, Box<Item>),
    Reverse(Box<Item>),
    /// `x[i]`
    At(Box<Item>, Box<Item>),
    Image(Arc<Map>, Box<Item>),
    /// With the row's number from 0.
    Row(usize, Box<Item>),
    /// `|x|`: a length, or an absolute value.
    Bars(Box<Item>),
    /// `#ab(x)`
    Count(Word, Box<Item>),
    /// `value(x, 2)`, with the base.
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

    /// The parts side by side. A single part stands for itself.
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
