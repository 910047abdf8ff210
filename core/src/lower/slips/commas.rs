//! Commas that are read as symbols: several words in one pair of quotes, and a list in a regex's
//! parentheses.

use super::words::{WordPlace, WordText};
use super::{FEW_SYMBOLS, is_exercise_symbol, suspicion, write_all};
use crate::lower::parts::letters;
use crate::lower::symbols::Symbols;
use crate::model::Diagnostic;
use fa_base::spelling::{Special, excerpt, only_char, plain, special_text};
use fa_base::{Fix, Notation, Span};
use fa_syntax::internal::{Piece, RegexText, marks};

/// The statement is searched for each such word.
const LONGEST_STATEMENT: usize = 10_000;

/// `"a, aa"`, where the comma is no symbol and all else is.
pub(super) fn in_word(word: WordText, symbols: Symbols) -> Option<Diagnostic> {
    let written = &word.source[word.span.range()];
    let comma = word.span.start() + written.find(',')?;

    let statement = &word.source[word.statement.range()];
    let is_quoted = |piece: &Piece| matches!(piece, Piece::Symbol(..));
    if statement.len() > LONGEST_STATEMENT
        || word.pieces.iter().any(is_quoted)
        || could_be_meant(symbols, statement)
    {
        return None;
    }

    let inside = written.trim_matches(|character| plain(character) == '"');
    let parts: Vec<&str> = inside.split(',').map(str::trim).collect();
    if !parts.iter().all(|part| is_word(symbols, part)) {
        return None;
    }

    let mut fixes = Vec::new();
    for text in readings(&parts, word.place, symbols) {
        let title = format!("Write `{}`", excerpt(&text));
        fixes.push(Fix::replace(title, word.span, text));
    }
    if !symbols.is_declared {
        let quoted = written.replace(',', "','");
        fixes.push(Fix::replace("Quote it as a symbol", word.span, quoted));
    }

    let message = "a `,` in a word is read as a symbol: it separates neither words nor symbols";
    Some(suspicion(Span::new(comma, comma + 1), message).with_fixes(fixes))
}

/// Whether the comma may well be meant as a symbol in this statement.
fn could_be_meant(symbols: Symbols, statement: &str) -> bool {
    if symbols.has(",") {
        return true;
    }
    if symbols.is_declared {
        return false;
    }

    // `"1,000"` is a fair test of a language of numbers.
    let has_many_symbols = symbols.alphabet.len() > FEW_SYMBOLS;
    has_many_symbols || statement.contains("','") || statement.contains("\\,")
}

fn is_symbol(symbols: Symbols, name: &str) -> bool {
    symbols.has(name)
        || special_text(name) == Some(Special::Epsilon)
        || (!symbols.is_declared && is_exercise_symbol(name))
}

/// Whether the text between two commas would be a word over these symbols.
fn is_word(symbols: Symbols, part: &str) -> bool {
    let is_spelt = |run: &str| {
        is_symbol(symbols, run) || letters(run).all(|letter| is_symbol(symbols, letter))
    };
    !part.is_empty() && part.split_whitespace().all(is_spelt)
}

/// The parts as several words and as one, the likelier first.
fn readings(parts: &[&str], place: WordPlace, symbols: Symbols) -> [String; 2] {
    let quoted: Vec<String> = parts.iter().map(|part| format!("\"{part}\"")).collect();
    let several_words = match place {
        WordPlace::Operand => format!("{{{}}}", quoted.join(", ")),
        WordPlace::Claim { .. } | WordPlace::List => quoted.join(", "),
    };

    let is_long_symbol = |part: &&str| only_char(part).is_none() && symbols.has(part);
    let has_long_symbol = parts.iter().any(is_long_symbol);
    let gap = if has_long_symbol { " " } else { "" };
    let one_word = format!("\"{}\"", parts.join(gap));

    // `"a,b,a"` spells out one word.
    let repeats = (1..parts.len()).any(|index| parts[..index].contains(&parts[index]));
    let are_symbols = parts.iter().all(|part| is_symbol(symbols, part));
    if are_symbols && (has_long_symbol || repeats) {
        [one_word, several_words]
    } else {
        [several_words, one_word]
    }
}

/// The fix for `/(a,b)*/`, if each comma outside braces stands between two operands.
pub(super) fn as_union(regex: RegexText) -> Option<Fix> {
    let marks = marks(regex);
    let mut open_brackets = Vec::new();
    let mut commas = Vec::new();

    for (index, mark) in marks.iter().enumerate() {
        match mark.text {
            "(" | "{" => open_brackets.push(mark.text),
            ")" | "}" => {
                open_brackets.pop();
            }
            "," if open_brackets.last() != Some(&"{") => {
                let before = marks[..index].last()?.text;
                let after = marks.get(index + 1)?.text;
                if matches!(before, "(" | "|" | ",") || matches!(after, ")" | "|" | "*" | "+" | "?")
                {
                    return None;
                }

                // Outside parentheses, a program's pattern such as `[0-9]+,[0-9]+` means the
                // symbol.
                let is_pattern =
                    regex.notation == Some(Notation::Programming) || after.starts_with('[');
                if open_brackets.is_empty() && is_pattern {
                    return None;
                }
                commas.push(mark.span);
            }
            _ => {}
        }
    }
    Some(write_all("|", &commas))
}
