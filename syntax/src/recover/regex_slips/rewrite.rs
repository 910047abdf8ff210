//! Writes the items of a regex as an expression, with slashes around what a regex can hold.

use super::items::{Item, Role};
use super::{Meanings, RegexText};
use crate::lexer::{Kind, tokens};

/// A method of this gives `None` if the items make no expression, and then no fix is offered.
pub(super) struct Rewriter<'a> {
    pub(super) regex: RegexText<'a>,
    pub(super) meanings: Meanings<'a>,
}

impl Rewriter<'_> {
    /// Splits the items at the binary operators outside their brackets.
    pub(super) fn expression(&self, items: &[Item]) -> Option<String> {
        let mut text = String::new();
        let mut start = 0;
        let mut index = 0;
        while let Some(item) = items.get(index) {
            if matches!(
                item.role,
                Role::Union | Role::Intersection | Role::Difference
            ) {
                let left = self.sequence(&items[start..index])?;
                text += &format!("{left} {} ", item.text);
                start = index + 1;
            }
            index = operand_end(items, index)?;
        }
        Some(text + &self.sequence(&items[start..])?)
    }

    /// Items with no binary operator outside their brackets.
    fn sequence(&self, mut items: &[Item]) -> Option<String> {
        let mut factors = Vec::new();
        while !items.is_empty() {
            let (factor, length) = self.factor(items)?;
            factors.push(factor);
            items = &items[length..];
        }
        (!factors.is_empty()).then(|| factors.join(" . "))
    }

    /// The first operand of a concatenation, and how many items it is.
    fn factor(&self, items: &[Item]) -> Option<(String, usize)> {
        let is_unary = |item: &Item| matches!(item.role, Role::Complement | Role::Reversal);
        let start = items.iter().position(|item| !is_unary(item))?;
        let mut text: String = items[..start].iter().map(|item| item.text).collect();

        let mut end = operand_end(items, start)?;
        let has_operator = items[start..end].iter().any(Item::belongs_outside);

        // Parentheses come out of the slashes if an operator is inside them or before them.
        if items[start].text == "(" && (has_operator || start > 0) {
            let inner = &items[start + 1..end - 1];
            if has_operator {
                text += &format!("({})", self.expression(inner)?);
            } else if text.ends_with("reverse") {
                text += &format!("({})", self.operand(inner)?);
            } else {
                text += &self.operand(inner)?;
            }
            end += self.push_repetitions(&items[end..], &mut text);
            return Some((text, end));
        }
        if has_operator {
            return None;
        }

        // Otherwise one regex takes as much as it can hold.
        while end < items.len() {
            let next_end = operand_end(items, end)?;
            if items[end..next_end].iter().any(Item::belongs_outside) {
                break;
            }
            end = next_end;
        }
        text += &self.operand(&items[start..end])?;
        Some((text, end))
    }

    /// Copies the repetitions at the start of `items`, and says how many items they are.
    fn push_repetitions(&self, items: &[Item], text: &mut String) -> usize {
        let mut taken = 0;
        while let Some(item) = items.get(taken) {
            let rest = &self.regex.source[item.span.start()..self.regex.span.end()];
            let length = match tokens(rest).next() {
                Some(token) if token.kind == Kind::Repeat => token.span.end(),
                _ if item.text == "+" => 1,
                _ => break,
            };

            // Outside the slashes, a bare `+` is union.
            let repetition = if item.text == "+" {
                "^+"
            } else {
                &rest[..length]
            };
            text.push_str(repetition);

            // One token such as `^{12}` is several items.
            let end = item.span.start() + length;
            taken = items.partition_point(|other| other.span.start() < end);
        }
        taken
    }

    /// Items that a regex can hold, between slashes, or bare if they name a language.
    fn operand(&self, items: &[Item]) -> Option<String> {
        let span = items.first()?.span.to(items.last()?.span);
        let written = &self.regex.source[span.range()];
        let text = written.trim_matches(['·', '∘', '◦', '⋅']).trim_start();
        if text.is_empty() || text.starts_with(['*', '?']) {
            return None;
        }

        let is_reference =
            matches!(items, [only] if only.text.len() > 2 && only.text.starts_with('<'));
        Some(if is_reference {
            text.trim_matches(['<', '>']).into()
        } else if (self.meanings.is_language)(text) {
            text.into()
        } else {
            format!("/{text}/")
        })
    }
}

/// The index after the item at `start`, or after the bracket that closes it. `None` if brackets do
/// not pair.
fn operand_end(items: &[Item], start: usize) -> Option<usize> {
    let mut depth = 0usize;
    for (index, item) in items.iter().enumerate().skip(start) {
        match item.text {
            "(" | "{" => depth += 1,
            ")" | "}" => depth = depth.checked_sub(1)?,
            _ => {}
        }
        if depth == 0 {
            return Some(index + 1);
        }
    }
    None
}
