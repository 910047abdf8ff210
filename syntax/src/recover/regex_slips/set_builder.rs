//! Set-builder text between slashes, such as `{ww | w in {a,b}*}`, which a regex reads as a union of letters.

use super::{RegexText, marks};
use crate::tree::Problem;
use fa_base::Span;

const CONDITION_WORDS: [&str; 22] = [
    "in", "is", "are", "has", "have", "contains", "starts", "begins", "ends", "with", "of", "and",
    "or", "not", "does", "even", "odd", "mod", "length", "where", "such", "for",
];

/// Only the start of each side is read, so that nested braces cost little.
const LONGEST_SIDE: usize = 200;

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
            "}" | ")" => {
                let Some((opening, Some(bar))) = open.pop() else {
                    continue;
                };
                let sides = [opening.end()..bar.start(), bar.end()..mark.span.start()];
                if mark.text == "}"
                    && sides
                        .into_iter()
                        .any(|side| is_condition(&regex.source[side], is_symbol))
                {
                    let message = "this looks like set-builder notation, but a regex reads its letters as symbols: \
                                   a description stands without slashes, as in `let L = { ww | w in Σ* }`";
                    return Some(Problem::syntax(opening.to(mark.span), message));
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
    let is_telling = |word: &str| CONDITION_WORDS.contains(&word) || word == "\\in";
    for (offset, found) in side.match_indices(['∈', '∉', '≥', '≤', '≠', '=', '>', '<']) {
        let (before, after) = (
            side[..offset].trim_end(),
            side[offset + found.len()..].trim_start(),
        );
        let is_reference = found == "<" && crate::lexer::reference_length(after).is_some()
            || found == ">"
                && before
                    .trim_end_matches(fa_base::spelling::is_name_char)
                    .ends_with('<');
        let has_operands = before.ends_with(|c: char| c.is_alphanumeric() || c == '|' || c == ')')
            && after.starts_with(|c: char| c.is_alphanumeric() || "=|({#".contains(c));
        if has_operands && !is_reference && !is_symbol(found) {
            return true;
        }
    }
    let words: Vec<&str> = side.split_whitespace().collect();
    words.windows(2).any(|pair| {
        pair[0] != "|" && !pair[0].ends_with(',') && is_telling(pair[1]) && !is_symbol(pair[1])
    })
}
