//! A symbol with a sign in it, such as `SYN-ACK`, that lacks its quotes in a regex or a word.

use super::words::WordText;
use super::{AddingSymbol, suspicion};
use crate::lower::parts::{is_long, piece_span};
use crate::lower::symbols::Symbols;
use crate::model::Diagnostic;
use fa_base::spelling::{excerpt, is_name_char, nearest, quote};
use fa_base::{Edit, Fix, Span};
use fa_syntax::internal::{Mark, RegexText, marks};

const SIGNS: [&str; 6] = ["-", "+", ".", ":", "=", "?"];
/// Each may be compared with every symbol.
const MOST_LOOKED_AT: usize = 100;

pub(super) fn in_regex(
    regex: RegexText,
    symbols: Symbols,
    adding_symbol: AddingSymbol,
) -> Option<Diagnostic> {
    let text = &regex.source[regex.span.range()];
    if symbols.is_uncertain || !SIGNS.iter().any(|sign| text.contains(sign)) {
        return None;
    }
    in_marks(regex.source, &marks(regex), symbols, adding_symbol)
}

pub(super) fn in_word(
    word: WordText,
    symbols: Symbols,
    adding_symbol: AddingSymbol,
) -> Option<Diagnostic> {
    let mut marks = Vec::new();
    for span in word.pieces.iter().map(piece_span) {
        let text = &word.source[span.range()];
        marks.push(Mark { text, span });
    }
    in_marks(word.source, &marks, symbols, adding_symbol)
}

/// The slip for the first such symbol.
fn in_marks(
    source: &str,
    marks: &[Mark],
    symbols: Symbols,
    adding_symbol: AddingSymbol,
) -> Option<Diagnostic> {
    let mut slips = Vec::new();
    for span in signed_names(source, marks, symbols)
        .into_iter()
        .take(MOST_LOOKED_AT)
    {
        if let Some(meant) = meant_symbol(symbols, &source[span.range()]) {
            slips.push((span, meant));
        }
    }

    let &(span, symbol) = slips.first()?;
    let written = excerpt(&source[span.range()]);
    let quoted = excerpt(&quote(symbol));
    let quoting = |&(span, meant): &(Span, &str)| Edit::new(span, quote(meant));

    if symbols.is_known(symbol) {
        let mut title = format!("Write `{quoted}`");
        if slips.len() > 1 {
            title += ", and the others like it";
        }
        let fix = Fix::new(title, slips.iter().map(quoting).collect());

        let message = format!("`{written}` is read in pieces: the symbol is `{quoted}`");
        return Some(suspicion(span, message).with_fixes([fix]));
    }

    // The fix adds just this symbol, so it quotes no other.
    slips.retain(|&(_, meant)| meant == symbol);
    let mut edits: Vec<Edit> = slips.iter().map(quoting).collect();
    edits.extend(adding_symbol(symbol)?.edits);
    let title = format!("Write `{quoted}`, and add it to the alphabet");

    let message =
        format!("`{written}` is not in the alphabet: as one symbol it needs single quotes");
    Some(suspicion(span, message).with_fixes([Fix::new(title, edits)]))
}

/// Each run of names that has signs and no spaces between them, or is a symbol that ends in one,
/// such as `req?`.
fn signed_names(source: &str, marks: &[Mark], symbols: Symbols) -> Vec<Span> {
    let is_letter = |mark: &Mark| mark.text.chars().all(is_name_char);
    let is_part = |mark: &Mark| is_letter(mark) || SIGNS.contains(&mark.text);
    let are_joined = |left: &Mark, right: &Mark| {
        left.span.end() == right.span.start() && is_part(left) && is_part(right)
    };

    let mut names = Vec::new();
    for run in marks.chunk_by(are_joined) {
        let Some(first) = run.iter().position(is_letter) else {
            continue;
        };
        let last = run.iter().rposition(is_letter).expect("it has a letter");
        let name = run[first].span.to(run[last].span);

        let with_next_sign = run.get(last + 1).map(|sign| name.to(sign.span));
        if let Some(longer) = with_next_sign
            && symbols.is_known(&source[longer.range()])
        {
            names.push(longer);
        } else if !run[first..=last].iter().all(is_letter) {
            names.push(name);
        }
    }
    names
}

/// The one symbol that a name with signs stands for, unless it reads well in pieces.
fn meant_symbol<'a>(symbols: Symbols<'a>, text: &'a str) -> Option<&'a str> {
    let is_sign = |character: char| !is_name_char(character);
    let knows_parts = text.split(is_sign).all(|part| symbols.can_spell(part));

    // `+`, `.` and `?` are operators, and the other signs can only be symbols.
    let has_meaning = |sign: &str| matches!(sign, "+" | "." | "?") || symbols.is_known(sign);
    let knows_signs = text.matches(is_sign).all(has_meaning);
    if knows_parts && knows_signs {
        return None;
    }
    if symbols.is_known(text) {
        return Some(text);
    }
    if knows_parts {
        return None;
    }

    // It may be a mistyped symbol.
    let names = || symbols.alphabet.names();
    let signed = names().filter(|name| name.len() > 3 && name.contains(is_sign));
    if let Some(near) = nearest(text, signed)
        && symbols.is_known(near)
    {
        return Some(near);
    }

    // Among events, words with dashes between them are one more, which the alphabet lacks.
    let has_events = names().take(MOST_LOOKED_AT).any(is_long);
    let is_new_event =
        symbols.is_declared && has_events && !knows_signs && text.split('-').all(is_long);
    is_new_event.then_some(text)
}
