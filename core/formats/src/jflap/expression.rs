//! JFLAP's regexes: `+` is union, `!` and `λ` are ε, `ø` is ∅, and any other character but `*` and
//! parentheses is a symbol.

use super::labels::Labels;
use crate::doubts::Doubts;
use crate::meant::range;
use crate::{ReadError, Reading};
use fa_automata::regex::Regex;
use fa_base::spelling::{Special, composed, special, visible};
use fa_base::{Count, NESTING_LIMIT};

/// What a character does in a regex.
enum Role {
    Symbol,
    Space,
    Epsilon,
    Empty,
    Union,
    Star,
    Open,
    Close,
}

/// What is read so far inside one pair of parentheses.
#[derive(Default)]
struct Group {
    alternatives: Vec<Regex>,
    /// Those of the alternative that is being read.
    factors: Vec<Regex>,
}

impl Group {
    fn star_last_factor(&mut self) -> Result<(), ReadError> {
        let starred = match self.factors.pop() {
            None => return Err("a `*` in the expression has nothing to repeat".into()),
            // A second star changes nothing, and a long row of them must not nest.
            Some(starred @ Regex::Repeat(..)) => starred,
            Some(factor) => Regex::Repeat(Box::new(factor), Count::STAR),
        };
        self.factors.push(starred);
        Ok(())
    }

    fn end_alternative(&mut self) -> Result<(), ReadError> {
        if self.factors.is_empty() {
            return Err("the expression has an empty alternative or group".into());
        }

        let factors = std::mem::take(&mut self.factors);
        self.alternatives.push(Regex::concat(factors));
        Ok(())
    }

    fn finish(mut self) -> Result<Regex, ReadError> {
        self.end_alternative()?;
        Ok(Regex::union(self.alternatives))
    }
}

pub(super) fn read(expression: &str, labels: &mut Labels) -> Result<Regex, ReadError> {
    if expression.is_empty() {
        return Ok(Regex::Epsilon);
    }
    doubt_operators(expression, &mut labels.doubts);

    // The innermost group, and those around it, which wait for their `)`.
    let mut group = Group::default();
    let mut outer_groups = Vec::new();

    for character in composed(expression).chars() {
        match role(character, labels) {
            Role::Symbol => {
                let word = labels.literal(&character.to_string());
                group.factors.push(Regex::word(&word));
            }
            Role::Space => {}
            Role::Epsilon => group.factors.push(Regex::Epsilon),
            Role::Empty => group.factors.push(Regex::Empty),
            Role::Union => group.end_alternative()?,
            Role::Star => group.star_last_factor()?,
            Role::Open => {
                if outer_groups.len() >= NESTING_LIMIT as usize {
                    let reason = "the expression nests more than 1,000 deep, which is the limit";
                    return Err(ReadError::past_limit(reason));
                }
                outer_groups.push(std::mem::take(&mut group));
            }
            Role::Close => {
                let Some(mut outer) = outer_groups.pop() else {
                    return Err("a `)` in the expression closes nothing".into());
                };
                outer.factors.push(group.finish()?);
                group = outer;
            }
        }
    }

    if !outer_groups.is_empty() {
        return Err("a `(` in the expression is not closed".into());
    }
    group.finish()
}

/// Where JFLAP and a textbook disagree, this is JFLAP's role with a warning, or the book's under
/// `with lists`.
fn role(character: char, labels: &mut Labels) -> Role {
    if let Some(role) = role_in_jflap(character) {
        return role;
    }
    let Some(role) = role_in_books(character) else {
        return Role::Symbol;
    };
    if labels.reads_lists() {
        return role;
    }

    let shown = visible(&character.to_string()).into_owned();
    let message = format!("JFLAP reads `{shown}` in a regex as a symbol, and so does fa");
    labels
        .doubts
        .add_with_choice(message, Reading::Lists, "a book would");
    Role::Symbol
}

fn role_in_jflap(character: char) -> Option<Role> {
    match character {
        '!' | 'λ' => Some(Role::Epsilon),
        'ø' => Some(Role::Empty),
        '+' => Some(Role::Union),
        '*' => Some(Role::Star),
        '(' => Some(Role::Open),
        ')' => Some(Role::Close),
        _ => None,
    }
}

fn role_in_books(character: char) -> Option<Role> {
    if matches!(character, '|' | '∪') {
        return Some(Role::Union);
    }
    if character.is_whitespace() {
        return Some(Role::Space);
    }

    match special(character)? {
        Special::Epsilon => Some(Role::Epsilon),
        Special::Empty => Some(Role::Empty),
        Special::Any => None,
    }
}

/// Warns of the operators of other notations, which JFLAP does not have, and no reading gives.
fn doubt_operators(expression: &str, doubts: &mut Doubts) {
    let characters: Vec<char> = expression.chars().collect();
    for (index, &character) in characters.iter().enumerate() {
        let meant = match character {
            '^' | '⁺' | '∗' | '²' | '³' | 'ⁿ' => "a power or a repetition",
            '?' => "an option",
            '[' => "the start of a class",
            '{' => "the start of a count or a set",
            '-' if is_dash_of_bare_range(&characters, index) => "a range",
            '\\' => "an escape",
            '.' | '·' | '∘' => "concatenation or any symbol",
            'Σ' | '∑' => "any symbol",
            '~' | '¬' | '&' | '∩' => "an operator",
            _ => continue,
        };
        doubts.add(format!(
            "JFLAP reads `{character}` in a regex as a symbol, not as {meant}, and so does fa"
        ));
    }
}

/// Whether the `-` at this index is that of `a-z`. In `[a-z]`, the `[` has the warning.
fn is_dash_of_bare_range(characters: &[char], index: usize) -> bool {
    let Some(start) = index.checked_sub(1) else {
        return false;
    };
    let around: String = characters[start..].iter().take(3).collect();
    range(&around).is_some() && !characters[..start].ends_with(&['['])
}
