//! Letters typed for the digits that they look like: `O` for 0, and `l` for 1.

use super::typing::leading;
use super::words::WordText;
use super::{is_symbol_mark, suspicion};
use crate::lower::parts::placed_letters;
use crate::lower::symbols::Symbols;
use crate::model::Diagnostic;
use fa_base::spelling::is_name_char;
use fa_base::{Edit, Fix, Span};
use fa_syntax::internal::{Mark, RegexText, marks};

/// All that [`digit_like`] knows.
const LOOK_ALIKES: [char; 4] = ['O', 'o', 'l', 'I'];

pub(super) fn is_bit(name: &str) -> bool {
    matches!(name, "0" | "1")
}

/// The digit that a letter looks like.
pub(super) fn digit_like(letter: &str) -> Option<&'static str> {
    match letter {
        "O" | "o" => Some("0"),
        "l" | "I" => Some("1"),
        _ => None,
    }
}

/// The fix for such a letter outside the alphabet, and for the others in its regex or its run.
pub(super) fn digit_fix(
    source: &str,
    regex: Option<RegexText>,
    symbols: Symbols,
    name: &str,
    span: Span,
) -> Option<Fix> {
    let known_digit = |letter: &str| digit_like(letter).filter(|digit| symbols.is_known(digit));
    let digit = known_digit(name)?;

    // One that is quoted was meant as a letter.
    if &source[span.range()] != name {
        return None;
    }

    let neighbours = match regex {
        Some(regex) => marks(regex),
        None => {
            let rest_of_run = leading(&source[span.start()..], is_name_char);
            let end = span.start() + rest_of_run.len();
            marks_of_run(source, Span::new(span.start(), end))
        }
    };

    let mut edits = Vec::new();
    for mark in neighbours {
        if let Some(digit) = known_digit(mark.text)
            && !symbols.is_known(mark.text)
        {
            edits.push(Edit::new(mark.span, digit));
        }
    }
    Some(Fix::new(format!("Write `{digit}`"), edits))
}

/// With no alphabet declared, such letters stand out only among 0 and 1.
pub(super) fn in_regex(regex: RegexText, symbols: Symbols) -> Option<Diagnostic> {
    if symbols.is_declared || !regex.source[regex.span.range()].contains(LOOK_ALIKES) {
        return None;
    }

    let mut spelt = marks(regex);
    spelt.retain(|mark| is_symbol_mark(mark.text));
    if !spelt.iter().any(|mark| is_bit(mark.text)) {
        return None;
    }
    among_bits(&spelt, symbols)
}

/// The same for a word, in a statement that has only 0 and 1 so far.
pub(super) fn in_word(word: WordText, symbols: Symbols) -> Option<Diagnostic> {
    let run = word.only_run()?;
    let is_binary = !symbols.alphabet.is_empty() && symbols.alphabet.names().all(is_bit);
    if symbols.is_declared || !is_binary || !word.source[run.range()].contains(LOOK_ALIKES) {
        return None;
    }
    among_bits(&marks_of_run(word.source, run), symbols)
}

fn marks_of_run(source: &str, run: Span) -> Vec<Mark<'_>> {
    let letters = placed_letters(source, run);
    letters.map(|(span, text)| Mark { text, span }).collect()
}

/// The warning, if all that is `spelt` but 0 and 1 are such letters.
fn among_bits(spelt: &[Mark], symbols: Symbols) -> Option<Diagnostic> {
    let letters: Vec<&Mark> = spelt.iter().filter(|mark| !is_bit(mark.text)).collect();
    let first = letters.first()?;
    if symbols.is_known(first.text) {
        return None;
    }

    let mut edits = Vec::new();
    for mark in &letters {
        edits.push(Edit::new(mark.span, digit_like(mark.text)?));
    }

    let letter = first.text;
    let digit = digit_like(letter)?;
    let message = format!(
        "`{letter}` is not read as the digit, which is `{digit}`: the symbol is `'{letter}'`"
    );
    let fix = Fix::new(format!("Write `{digit}`"), edits);
    Some(suspicion(first.span, message).with_fixes([fix]))
}
