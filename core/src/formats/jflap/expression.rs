//! JFLAP's regexes: `+` is union, `!` and `λ` are ε, `ø` is ∅, and any other character is a symbol.

use super::labels::Labels;
use crate::regex::Regex;
use fa_syntax::internal::{Count, NESTING_LIMIT, Special, special, visible};

/// What is read so far inside one pair of parentheses.
#[derive(Default)]
struct Group {
    alternatives: Vec<Regex>,
    factors: Vec<Regex>,
}

impl Group {
    fn end_alternative(&mut self) -> Result<(), String> {
        if self.factors.is_empty() {
            return Err("the expression has an empty alternative or group".into());
        }
        self.alternatives.push(Regex::concat(std::mem::take(&mut self.factors)));
        Ok(())
    }

    fn finish(mut self) -> Result<Regex, String> {
        self.end_alternative().map(|()| Regex::union(self.alternatives))
    }
}

pub(super) fn read(expression: &str, labels: &mut Labels) -> Result<Regex, String> {
    let (mut outer, mut group) = (Vec::new(), Group::default());
    for character in fa_syntax::internal::composed(expression).chars() {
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
            labels.doubt(format!("JFLAP reads `{shown}` in a regex as a symbol, and so does fa; `with lists` reads it as a book would, and `with literal` keeps it"));
        }
        match (!is_doubtful || labels.reads_lists()).then_some(meant) {
            Some(' ') => {}
            Some('!' | 'λ') => group.factors.push(Regex::Epsilon),
            Some('ø') => group.factors.push(Regex::Empty),
            Some('+') => group.end_alternative()?,
            Some('*') => {
                let operand = group.factors.pop().ok_or("a `*` in the expression has nothing to repeat")?;
                group.factors.push(if matches!(operand, Regex::Repeat(..)) {
                    operand
                } else {
                    Regex::Repeat(Box::new(operand), Count::STAR)
                });
            }
            Some('(') if outer.len() >= NESTING_LIMIT as usize => {
                return Err("the expression nests more than 1,000 deep, which is the limit".into());
            }
            Some('(') => outer.push(std::mem::take(&mut group)),
            Some(')') => {
                let inner = std::mem::replace(&mut group, outer.pop().ok_or("a `)` in the expression closes nothing")?);
                group.factors.push(inner.finish()?);
            }
            _ => group.factors.push(Regex::word(&labels.literal(&character.to_string()))),
        }
    }
    match outer.is_empty() {
        true if expression.is_empty() => Ok(Regex::Epsilon),
        true => group.finish(),
        false => Err("a `(` in the expression is not closed".into()),
    }
}
