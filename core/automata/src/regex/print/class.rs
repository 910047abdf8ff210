//! Prints classes of characters, such as `[a-z]` and `[^0]`.

use super::{Style, is_bare};
use crate::chars::CharSet;
use crate::{Alphabet, Symbol};
use fa_base::spelling::only_char;

/// Punctuation that needs no backslash in a class.
const PLAIN_PUNCTUATION: &str = "+*.?!@#$%&=;~";

impl Style<'_> {
    /// A class of these symbols, which ascend, where that reads better than a union.
    pub(super) fn class(&self, symbols: &[Symbol]) -> Option<String> {
        if symbols.len() <= 2 {
            return None;
        }

        let listed = members(self.alphabet, symbols).map(|members| format!("[{members}]"));
        match (listed, self.negated_class(symbols)) {
            // A listed class reads better, unless it is a good deal longer.
            (Some(listed), Some(negated)) if listed.len() > negated.len() + 2 => Some(negated),
            (Some(listed), _) => Some(listed),
            (None, negated) => negated,
        }
    }

    /// The symbols as all but the others, if the others are known to the reader, and are fewer.
    fn negated_class(&self, symbols: &[Symbol]) -> Option<String> {
        if !self.is_declared || 2 * symbols.len() <= self.alphabet.len() {
            return None;
        }

        let is_other = |symbol: &Symbol| symbols.binary_search(symbol).is_err();
        let others: Vec<Symbol> = self.alphabet.symbols().filter(is_other).collect();
        let members = members(self.alphabet, &others)?;
        Some(format!("[^{members}]"))
    }
}

/// The inside of a class of these symbols, if each is one character.
fn members(alphabet: &Alphabet, symbols: &[Symbol]) -> Option<String> {
    let mut members = Vec::with_capacity(symbols.len());
    for &symbol in symbols {
        members.push(only_char(alphabet.name(symbol))?);
    }

    members.sort_unstable();
    Some(ranges(&members))
}

/// Characters as the inside of a class, with each ascending run of four or more as a range.
pub fn ranges(members: &[char]) -> String {
    let mut text = String::new();
    for run in members.chunk_by(|&one, &next| one as u32 + 1 == next as u32) {
        if let [first, _, _, .., last] = *run {
            text += &format!("{}-{}", spell_member(first), spell_member(last));
        } else {
            text.extend(run.iter().copied().map(spell_member));
        }
    }
    text
}

fn spell_member(member: char) -> String {
    if is_bare(&member.to_string()) || PLAIN_PUNCTUATION.contains(member) {
        member.to_string()
    } else if member.is_ascii_graphic() || member == ' ' {
        format!("\\{member}")
    } else {
        member.escape_unicode().to_string()
    }
}

/// A class of the language, or its negation if that is shorter, in a statement that has all of
/// Unicode and no more.
pub fn exact_class(set: &CharSet, may_negate: bool) -> String {
    let listed = exact_members(set);
    let others = exact_members(&CharSet::scalars().minus(set));

    if may_negate && !others.is_empty() && others.len() < listed.len() {
        format!("[^{others}]")
    } else {
        format!("[{listed}]")
    }
}

/// The inside of a class, with all but ASCII as escapes.
fn exact_members(set: &CharSet) -> String {
    let spell = |point: u32| match char::from_u32(point) {
        Some(member) if member.is_ascii() => spell_member(member),
        Some(_) | None => format!("\\u{{{point:x}}}"),
    };

    let mut text = String::new();
    for &(low, high) in set.ranges() {
        text += &spell(low);
        if high != low {
            text.push('-');
            text += &spell(high);
        }
    }
    text
}
