//! Set-builder text between slashes, such as `{ww | w in {a,b}*}`, which a regex reads as a union
//! of letters.

use super::{RegexText, marks};
use crate::lexer::reference_length;
use crate::tree::Problem;
use fa_base::Span;
use fa_base::spelling::is_name_char;

const MESSAGE: &str = "this looks like set-builder notation, but a regex reads its letters as \
                       symbols: a description stands without slashes, \
                       as in `let L = { ww | w in Σ* }`";

const CONDITION_WORDS: [&str; 22] = [
    "in", "is", "are", "has", "have", "contains", "starts", "begins", "ends", "with", "of", "and",
    "or", "not", "does", "even", "odd", "mod", "length", "where", "such", "for",
];

/// Only the start of each side is read, so that nested braces cost little.
const LONGEST_SIDE: usize = 200;

/// The problem with the first braces that have a condition on one side of a bar.
pub fn set_builder_problem(regex: RegexText, is_symbol: &dyn Fn(&str) -> bool) -> Option<Problem> {
    if !regex.source[regex.span.range()].contains('{') {
        return None;
    }

    // Each open bracket, with the first bar right inside it.
    let mut open: Vec<(Span, Option<Span>)> = Vec::new();
    for mark in marks(regex) {
        match mark.text {
            "{" | "(" => open.push((mark.span, None)),
            "|" | "∣" | ":" => {
                if let Some((_, bar)) = open.last_mut() {
                    bar.get_or_insert(mark.span);
                }
            }
            ")" => drop(open.pop()),
            "}" => {
                let Some((opening, Some(bar))) = open.pop() else {
                    continue;
                };
                let left = &regex.source[opening.end()..bar.start()];
                let right = &regex.source[bar.end()..mark.span.start()];
                if is_condition(left, is_symbol) || is_condition(right, is_symbol) {
                    return Some(Problem::syntax(opening.to(mark.span), MESSAGE));
                }
            }
            _ => {}
        }
    }
    None
}

/// Whether the text says something about its first word, as `w in A`, `w has …` and `n >= 0` do.
fn is_condition(side: &str, is_symbol: &dyn Fn(&str) -> bool) -> bool {
    let side = side[..side.floor_char_boundary(LONGEST_SIDE)].trim();
    has_relation(side, is_symbol) || has_condition_word(side, is_symbol)
}

fn has_relation(side: &str, is_symbol: &dyn Fn(&str) -> bool) -> bool {
    for (offset, sign) in side.match_indices(['∈', '∉', '≥', '≤', '≠', '=', '>', '<']) {
        let before = side[..offset].trim_end();
        let after = side[offset + sign.len()..].trim_start();

        // The brackets of `<Name>` compare nothing.
        let is_in_reference = match sign {
            "<" => reference_length(after).is_some(),
            ">" => before.trim_end_matches(is_name_char).ends_with('<'),
            _ => false,
        };
        let has_operands = before.ends_with(|c: char| c.is_alphanumeric() || c == '|' || c == ')')
            && after.starts_with(|c: char| c.is_alphanumeric() || "=|({#".contains(c));
        if has_operands && !is_in_reference && !is_symbol(sign) {
            return true;
        }
    }
    false
}

fn has_condition_word(side: &str, is_symbol: &dyn Fn(&str) -> bool) -> bool {
    let words: Vec<&str> = side.split_whitespace().collect();
    words.windows(2).any(|pair| {
        // After a `|` or a comma, a word is just the next member of the set.
        let has_subject = pair[0] != "|" && !pair[0].ends_with(',');
        let word = pair[1];
        has_subject && (CONDITION_WORDS.contains(&word) || word == "\\in") && !is_symbol(word)
    })
}
