//! JFLAP's regexes: `+` is union, `!` and `λ` are ε, `ø` is ∅, and any other character is a symbol.

use super::labels::Labels;
use super::meant::range;
use crate::ReadError;
use fa_automata::regex::Regex;
use fa_base::spelling::{Special, special, visible};
use fa_base::{Count, NESTING_LIMIT};

/// What is read so far inside one pair of parentheses.
#[derive(Default)]
struct Group {
    alternatives: Vec<Regex>,
    factors: Vec<Regex>,
}

impl Group {
    fn end_alternative(&mut self) -> Result<(), ReadError> {
        if self.factors.is_empty() {
            return Err("the expression has an empty alternative or group".into());
        }
        self.alternatives
            .push(Regex::concat(std::mem::take(&mut self.factors)));
        Ok(())
    }

    fn finish(mut self) -> Result<Regex, ReadError> {
        self.end_alternative()
            .map(|()| Regex::union(self.alternatives))
    }
}

pub(super) fn read(expression: &str, labels: &mut Labels) -> Result<Regex, ReadError> {
    doubt_operators(expression, labels);
    let (mut outer, mut group) = (Vec::new(), Group::default());
    for character in fa_base::spelling::composed(expression).chars() {
        let meant = match character {
            '!' | 'λ' | 'ø' | '+' | '*' | '(' | ')' => character,
            '|' | '∪' => '+',
            _ if character.is_whitespace() => ' ',
            _ if special(character) == Some(Special::Epsilon) => 'λ',
            _ if special(character) == Some(Special::Empty) => 'ø',
            _ => character,
        };
        let is_doubtful = meant != character || meant == ' ';
        if is_doubtful && !labels.reads_lists() {
            let shown = visible(&character.to_string()).into_owned();
            labels.doubt(
                format!("JFLAP reads `{shown}` in a regex as a symbol, and so does fa"),
                Some("a book would"),
            );
        }
        let operator = if is_doubtful && !labels.reads_lists() {
            None
        } else {
            Some(meant)
        };
        match operator {
            Some(' ') => {}
            Some('!' | 'λ') => group.factors.push(Regex::Epsilon),
            Some('ø') => group.factors.push(Regex::Empty),
            Some('+') => group.end_alternative()?,
            Some('*') => {
                let operand = group
                    .factors
                    .pop()
                    .ok_or("a `*` in the expression has nothing to repeat")?;
                group.factors.push(if matches!(operand, Regex::Repeat(..)) {
                    operand
                } else {
                    Regex::Repeat(Box::new(operand), Count::STAR)
                });
            }
            Some('(') if outer.len() >= NESTING_LIMIT as usize => {
                return Err(ReadError::past_limit(
                    "the expression nests more than 1,000 deep, which is the limit",
                ));
            }
            Some('(') => outer.push(std::mem::take(&mut group)),
            Some(')') => {
                let inner = std::mem::replace(
                    &mut group,
                    outer
                        .pop()
                        .ok_or("a `)` in the expression closes nothing")?,
                );
                group.factors.push(inner.finish()?);
            }
            _ => group
                .factors
                .push(Regex::word(&labels.literal(&character.to_string()))),
        }
    }
    match outer.is_empty() {
        true if expression.is_empty() => Ok(Regex::Epsilon),
        true => group.finish(),
        false => Err("a `(` in the expression is not closed".into()),
    }
}

/// Warns of the operators of other notations, which JFLAP does not have.
fn doubt_operators(expression: &str, labels: &mut Labels) {
    let characters: Vec<char> = expression.chars().collect();
    for (index, &character) in characters.iter().enumerate() {
        let is_in_range = || {
            index > 0 && range(&String::from_iter(characters[index - 1..].iter().take(3))).is_some()
        };
        let meant = match character {
            '^' | '⁺' | '∗' | '²' | '³' | 'ⁿ' => "a power or a repetition",
            '?' => "an option",
            '[' => "the start of a class",
            '{' => "the start of a count or a set",
            '-' if is_in_range()
                && !characters[..index].ends_with(&['[', characters[index - 1]]) =>
            {
                "a range"
            }
            '\\' => "an escape",
            '.' | '·' | '∘' => "concatenation or any symbol",
            'Σ' | '∑' => "any symbol",
            '~' | '¬' | '&' | '∩' => "an operator",
            _ => continue,
        };
        labels.doubt(
            format!(
                "JFLAP reads `{character}` in a regex as a symbol, not as {meant}, and so does fa"
            ),
            None,
        );
    }
}
