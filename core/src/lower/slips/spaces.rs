//! A space in a programmer's regex or word that was meant as a symbol, and only separates.

use super::pasted::dialect_fixes;
use super::words::WordText;
use super::{FEW_SYMBOLS, suspicion};
use crate::lower::parts::letters;
use crate::lower::symbols::Symbols;
use crate::model::{Code, Diagnostic};
use fa_automata::Alphabet;
use fa_base::spelling::{normalized, only_char, quote, special};
use fa_base::{Edit, Fix, Notation, Span};
use fa_syntax::internal::{Piece, RegexText, literal_spaces, spaces_in_prose};

const ONLY_SEPARATES: &str = "this space only separates, and matches nothing: the symbol is `' '`";

/// What to make of the spaces of a regex.
pub(crate) enum SpacesInRegex {
    Doubted(Diagnostic),
    /// They stand between words, as in `/hello world/`. Those may turn out to be events, so it is
    /// too early for [the warning](in_prose).
    InProse,
}

pub(crate) fn in_regex(regex: RegexText, symbols: Symbols) -> Option<SpacesInRegex> {
    let gaps = literal_spaces(regex);
    if regex.notation == Some(Notation::Programming) {
        return doubt_spaces(regex.source, symbols.alphabet, &gaps).map(SpacesInRegex::Doubted);
    }

    let is_prose = !spaces_in_prose(regex).is_empty();
    if gaps.is_empty() && !is_prose {
        return None;
    }

    // Over such an alphabet as {0, 1}, nobody means a space.
    let is_exercise = symbols.is_declared && symbols.alphabet.len() <= FEW_SYMBOLS;
    if is_exercise || needs_gaps(symbols.alphabet) {
        return None;
    }

    if is_prose {
        Some(SpacesInRegex::InProse)
    } else {
        Some(SpacesInRegex::Doubted(pasted_spaces(regex.source, &gaps)))
    }
}

/// The warning for the regex at `span`, whose spaces were found to be [`SpacesInRegex::InProse`].
pub(crate) fn in_prose(source: &str, span: Span) -> Diagnostic {
    let regex = RegexText {
        source,
        span,
        statement: span,
        notation: None,
    };

    let mut warning = pasted_spaces(source, &spaces_in_prose(regex));
    warning.fixes.splice(0..0, dialect_fixes(source, span));
    warning
}

pub(crate) fn in_word(word: WordText, symbols: Symbols) -> Option<Diagnostic> {
    if word.notation != Some(Notation::Programming) || symbols.has_space {
        return None;
    }

    let mut gaps = Vec::new();
    for piece in word.pieces {
        if let Piece::Space(span) = piece {
            gaps.push(*span);
        }
    }
    doubt_spaces(word.source, symbols.alphabet, &gaps)
}

/// The warning under `notation programming`.
fn doubt_spaces(source: &str, alphabet: &Alphabet, gaps: &[Span]) -> Option<Diagnostic> {
    // Symbols such as `open` and `close` need a space between them.
    if gaps.is_empty() || needs_gaps(alphabet) {
        return None;
    }

    let fixes = [quote_spaces(source, gaps), remove_spaces(gaps)];
    Some(suspicion(gaps[0], ONLY_SEPARATES).with_fixes(fixes))
}

/// The warning for a regex that seems to come from a program. It must have some `gaps`.
fn pasted_spaces(source: &str, gaps: &[Span]) -> Diagnostic {
    let message = "this space matches nothing, unlike one in a program's regex";
    let fixes = [quote_spaces(source, gaps), remove_spaces(gaps)];
    Diagnostic::new(Code::PastedRegex, gaps[0], message).with_fixes(fixes)
}

/// Whether some symbols are words, or look like signs, so that spaces keep them apart.
fn needs_gaps(alphabet: &Alphabet) -> bool {
    // An alphabet may be huge, and this is asked for each regex.
    const MOST_LOOKED_AT: usize = 1000;

    let needs_gap = |name: &str| only_char(name).is_none_or(|only| special(only).is_some());
    alphabet.names().take(MOST_LOOKED_AT).any(needs_gap)
}

fn quote_spaces(source: &str, gaps: &[Span]) -> Fix {
    let mut edits = Vec::new();
    for &gap in gaps {
        let spaces = normalized(&source[gap.range()]);
        let quoted: String = letters(&spaces).map(quote).collect();
        edits.push(Edit::new(gap, quoted));
    }
    Fix::new("Write `' '`", edits)
}

fn remove_spaces(gaps: &[Span]) -> Fix {
    let edits = gaps.iter().map(|&gap| Edit::new(gap, "")).collect();
    Fix::new("Remove the space", edits)
}
