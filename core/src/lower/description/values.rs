//! The third pass, for values: builds a pattern or a number from an item.

use super::Lowering;
use super::item::{Item, ItemKind};
use super::readings::in_row;
use crate::model::{Code, Diagnostic, Map, Spelling};
use fa_automata::{Alphabet, Symbol, Word};
use fa_base::spelling::only_char;
use fa_base::{Span, deep};
use fa_logic::formula::{Arithmetic, End, Number, Numerals, Pattern, Sort, Substitution};
use fa_syntax::internal::description::{DEPTH_LIMIT, TOO_DEEP, levelled};
use num_bigint::BigInt;
use std::sync::Arc;

/// Reading a longer numeral would take noticeable time, during which no budget is consulted.
const MOST_DIGITS: usize = 10_000;

fn binary(operation: Arithmetic, left: Number, right: Number) -> Number {
    Number::Binary(operation, Box::new(left), Box::new(right))
}

fn negated(number: Number) -> Number {
    binary(Arithmetic::Subtract, Number::Constant(BigInt::ZERO), number)
}

/// Joins the words that stand side by side.
fn concat(all: Vec<Pattern>) -> Pattern {
    let mut parts = Vec::new();
    for part in all {
        match (parts.last_mut(), part) {
            (Some(Pattern::Word(word)), Pattern::Word(more)) => word.extend(more),
            (_, part) => parts.push(part),
        }
    }
    if parts.len() == 1 {
        parts.remove(0)
    } else {
        Pattern::Concat(parts)
    }
}

impl Lowering<'_, '_, '_> {
    /// Runs `build` for a part that lies this many levels deeper in the formula.
    pub(super) fn deeper<T>(
        &mut self,
        levels: usize,
        span: Span,
        build: impl FnOnce(&mut Self) -> Option<T>,
    ) -> Option<T> {
        if self.depth + levels > DEPTH_LIMIT as usize {
            return self.refuse(Diagnostic::new(Code::LimitExceeded, span, TOO_DEEP));
        }

        self.depth += levels;
        let built = deep(|| build(self));
        self.depth -= levels;
        built
    }

    /// The item as a word. It is refused if it is a number.
    pub(super) fn pattern(&mut self, item: &Item) -> Option<Pattern> {
        let pieces = match &item.kind {
            ItemKind::Joined(parts) => parts,
            _ => std::slice::from_ref(item),
        };

        // A concatenation is a level of the formula, but a single piece needs none.
        let levels = usize::from(pieces.len() > 1);
        let mut parts = Vec::new();
        for piece in pieces {
            let last = self.deeper(levels, piece.span, |this| this.last_part(piece, &mut parts))?;
            parts.push(last);
        }
        Some(concat(parts))
    }

    /// A suffix takes only the last of several digits, so this adds the others to `before`.
    fn last_part(&mut self, item: &Item, before: &mut Vec<Pattern>) -> Option<Pattern> {
        self.deeper(1, item.span, |this| {
            Some(match &item.kind {
                ItemKind::Word(word) => Pattern::Word(word.clone()),
                ItemKind::Symbol(symbol) => Pattern::Word(vec![*symbol]),
                ItemKind::Digits(digits, reading) => {
                    let mut word = this.digits_as_word(digits, reading)?;
                    let last = word.split_off(word.len() - 1);
                    if !word.is_empty() {
                        before.push(Pattern::Word(word));
                    }
                    Pattern::Word(last)
                }
                ItemKind::Variable(variable) if this.sorts[variable.0] == Sort::Word => {
                    Pattern::Variable(*variable)
                }
                ItemKind::Group(inner) => this.pattern(inner)?,
                ItemKind::Joined(_) => this.pattern(item)?,
                ItemKind::Power(base, exponent) => {
                    this.check_exponent(base, exponent)?;
                    let base = this.last_part(base, before)?;
                    let exponent = this.number(exponent)?;
                    Pattern::Power(Box::new(base), Box::new(exponent))
                }
                ItemKind::Reverse(word) => {
                    this.check_reversal(item, word)?;
                    Pattern::Reverse(Box::new(this.last_part(word, before)?))
                }
                ItemKind::At(word, index) => {
                    let word = this.last_part(word, before)?;
                    let (end, position) = this.position(index)?;
                    Pattern::At(Box::new(word), end, Box::new(position))
                }
                ItemKind::Image(map, word) => {
                    Pattern::Image(this.under_map(map)?, Box::new(this.pattern(word)?))
                }
                ItemKind::Row(row, word) => {
                    Pattern::Image(this.in_one_row(*row)?, Box::new(this.pattern(word)?))
                }
                ItemKind::Variable(_)
                | ItemKind::Bars(_)
                | ItemKind::Count(..)
                | ItemKind::Value(..)
                | ItemKind::Negative(_)
                | ItemKind::Abs(_)
                | ItemKind::Factorial(_)
                | ItemKind::Arithmetic(..) => {
                    return this.refuse_number(item);
                }
            })
        })
    }

    fn digits_as_word(
        &mut self,
        digits: &[(Span, Option<Symbol>)],
        reading: &Arc<Alphabet>,
    ) -> Option<Word> {
        let mut word = Word::new();
        for &(span, symbol) in digits {
            let name = levelled(&self.source[span.range()]);
            let Some(symbol) = symbol else {
                return self.blame(&name, span, reading);
            };
            word.push(symbol);

            // Only now is it known that the digit mentions a symbol.
            let context = &mut self.scope.context;
            context.mention_symbol(span, &name, Spelling::InRun, false);
        }
        Some(word)
    }

    /// The `i` of `x[i]`, and the end that it counts from.
    fn position(&mut self, index: &Item) -> Option<(End, Number)> {
        let (end, position) = if let ItemKind::Negative(inner) = &index.kind {
            (End::Back, self.number(inner)?)
        } else if self.source[index.span.range()].starts_with(['-', '−']) {
            // `x[-i-1]` is the symbol before `x[-i]`.
            (End::Back, negated(self.number(index)?))
        } else {
            (End::Front, self.number(index)?)
        };

        if position == Number::Constant(BigInt::ZERO) {
            let message =
                "positions count from 1: the first symbol is `x[1]`, and the last `x[-1]`";
            let meant = if end == End::Back { "-1" } else { "1" };
            return self.refuse(Diagnostic::new(Code::Syntax, index.span, message).write(meant));
        }
        Some((end, position))
    }

    /// A table with an entry for each letter.
    fn for_each_letter<T>(&mut self, entry: impl Fn(&Alphabet, &str) -> T) -> Option<Arc<[T]>> {
        if !self.scope.has_room(4 * self.letters.len(), self.span) {
            return None;
        }
        let letters = &self.letters;
        Some(letters.names().map(|name| entry(letters, name)).collect())
    }

    /// The image of each letter, where the map gives it one.
    fn under_map(&mut self, map: &Map) -> Option<Substitution> {
        let size = map.images.iter().map(Vec::len).sum();
        if !self.scope.has_room(size, self.span) {
            return None;
        }

        self.for_each_letter(|letters, name| {
            let image = &map.images[map.source.find(name)?.index()];
            let as_letter = |&symbol: &Symbol| letters.find(map.target.name(symbol));
            image.iter().map(as_letter).collect()
        })
    }

    /// A row is an image too: each column goes to its character in that row.
    fn in_one_row(&mut self, row: usize) -> Option<Substitution> {
        self.for_each_letter(|letters, column| {
            let character = in_row(column, row)?;
            Some(vec![letters.find(character)?])
        })
    }

    /// The item as a number. It is refused if it is a word.
    pub(super) fn number(&mut self, item: &Item) -> Option<Number> {
        self.deeper(1, item.span, |this| {
            Some(match &item.kind {
                ItemKind::Digits(..) => this.numeral(item.span)?,
                ItemKind::Variable(variable) if this.sorts[variable.0] == Sort::Number => {
                    Number::Variable(*variable)
                }
                ItemKind::Group(inner) => this.number(inner)?,
                ItemKind::Joined(factors) => {
                    this.check_product(factors)?;
                    this.folded(Arithmetic::Multiply, factors)?
                }
                ItemKind::Arithmetic(operation, parts) => this.folded(*operation, parts)?,
                ItemKind::Power(base, exponent) => {
                    let base = this.number(base)?;
                    binary(Arithmetic::Power, base, this.number(exponent)?)
                }
                ItemKind::Bars(inner) => match this.common_sort([&**inner]) {
                    Sort::Word => Number::Length(this.subject(inner)?),
                    Sort::Number => Number::Abs(Box::new(this.number(inner)?)),
                },
                ItemKind::Count(word, of) => Number::Occurrences(word.clone(), this.subject(of)?),
                ItemKind::Value(base, word) => {
                    Number::Value(this.numerals(*base)?, this.subject(word)?)
                }
                ItemKind::Negative(inner) => negated(this.number(inner)?),
                ItemKind::Abs(inner) => Number::Abs(Box::new(this.number(inner)?)),
                ItemKind::Factorial(inner) => Number::Factorial(Box::new(this.number(inner)?)),
                ItemKind::Variable(_)
                | ItemKind::Word(_)
                | ItemKind::Symbol(_)
                | ItemKind::Reverse(_)
                | ItemKind::At(..)
                | ItemKind::Image(..)
                | ItemKind::Row(..) => {
                    return this.refuse_word(item);
                }
            })
        })
    }

    /// A pattern that something is asked about.
    pub(super) fn subject(&mut self, item: &Item) -> Option<Pattern> {
        self.check_not_lone_letter(item, "it stands alone where a variable is expected")?;
        self.pattern(item)
    }

    /// What each letter is worth as a digit in this base.
    fn numerals(&mut self, base: u32) -> Option<Numerals> {
        let digits = self.for_each_letter(|_, name| only_char(name)?.to_digit(base))?;
        Some(Numerals { base, digits })
    }

    /// Applies the operation from the left, to two parts or more.
    fn folded(&mut self, operation: Arithmetic, parts: &[Item]) -> Option<Number> {
        // The caller has counted one level. Each part after the second adds another.
        self.deeper(parts.len() - 2, parts[0].span, |this| {
            let mut result = this.number(&parts[0])?;
            for part in &parts[1..] {
                result = binary(operation, result, this.number(part)?);
            }
            Some(result)
        })
    }

    fn numeral(&mut self, span: Span) -> Option<Number> {
        let digits = levelled(&self.source[span.range()]);
        if digits.len() > MOST_DIGITS {
            let message = format!(
                "this number has {} digits, and the limit in a description is 10,000",
                digits.len()
            );
            return self.refuse(Diagnostic::new(Code::LimitExceeded, span, message));
        }
        Some(Number::Constant(digits.parse().unwrap_or_default()))
    }
}
