//! Powers and stars in a word, as in `"a^3b^3"` and `"a*"`, where each character is a symbol.

use super::suspicion;
use super::typing::leading;
use super::words::{WordPlace, WordText};
use crate::lower::parts::{letters, piece_span, placed_letters};
use crate::lower::symbols::Symbols;
use crate::model::Diagnostic;
use fa_base::spelling::{characters, excerpt, is_name_char, normalized, only_char, quote};
use fa_base::{Edit, Fix, Span};
use fa_syntax::internal::ExprKind;

const LONGEST_SEARCHED: usize = 1000;
const LONGEST_WRITTEN_OUT: usize = 10_000;
/// The count that stands in for `n` or `*` where only one word can be written.
const SAMPLE_COUNT: usize = 2;
const RAISED_DIGITS: &str = "⁰¹²³⁴⁵⁶⁷⁸⁹";

#[derive(Clone, Copy, PartialEq)]
enum Exponent {
    Number(usize),
    Variable(char),
    Star,
    Plus,
    /// Such as `{2n+1}`.
    Formula,
}

/// A power's operator and exponent, without its base.
struct Power {
    span: Span,
    exponent: Exponent,
}

pub(super) fn in_word(word: WordText, symbols: Symbols) -> Option<Diagnostic> {
    if word.span.range().len() > LONGEST_SEARCHED {
        return None;
    }
    let powers = find_powers(word, symbols);
    let first = powers.first()?.span;

    let message = format!(
        "a word is read letter by letter, so `{}` repeats nothing: write it out, or use a regex \
         between slashes",
        excerpt(&word.source[first.range()])
    );
    let mut slip = suspicion(first, message);

    if let Some(fix) = repeating_fix(word, symbols, &powers) {
        slip.fixes.push(fix);
        if !symbols.is_declared {
            slip.fixes.push(quoting_fix(word.source, &powers));
        }
    }
    Some(slip)
}

/// The powers that follow a symbol, and whose sign is not one.
fn find_powers(word: WordText, symbols: Symbols) -> Vec<Power> {
    let source = word.source;
    let mut powers: Vec<Power> = Vec::new();

    for run in word.runs() {
        for (place, sign) in placed_letters(source, run) {
            let start = place.start();
            let Some((exponent, length)) = exponent(&source[start..run.end()]) else {
                continue;
            };
            let span = Span::new(start, start + length);

            let is_inside_last = powers.last().is_some_and(|last| start < last.span.end());
            let is_symbol = symbols.has(&normalized(sign))
                || symbols.is_known(&normalized(&source[run.range()]));
            if !is_inside_last && !is_symbol && has_base(source, sign, span) {
                powers.push(Power { span, exponent });
            }
        }
    }
    powers
}

/// Whether the power at `span`, which starts with `sign`, follows something that it could repeat.
fn has_base(source: &str, sign: &str, span: Span) -> bool {
    let before = &source[..span.start()];
    let after = &source[span.end()..];

    // As in `2*3`.
    let is_product = sign == "*"
        && before.ends_with(|last| matches!(last, '2'..='9'))
        && after.starts_with(char::is_numeric);
    !is_product && before.ends_with(|last| is_name_char(last) || matches!(last, ')' | '\''))
}

/// The exponent at the start of `text`, and its length in bytes.
fn exponent(text: &str) -> Option<(Exponent, usize)> {
    let raised = leading(text, |character| raised_digit(character).is_some());
    if !raised.is_empty() {
        let mut count: usize = 0;
        for digit in raised.chars().filter_map(raised_digit) {
            count = count.saturating_mul(10).saturating_add(digit);
        }
        return Some((Exponent::Number(count), raised.len()));
    }

    if let Some(rest) = text.strip_prefix('^') {
        let (body, length) = body_after_caret(rest)?;
        return Some((exponent_of_body(body)?, 1 + length));
    }

    let first = text.chars().next()?;
    let exponent = match first {
        '*' | '∗' => Exponent::Star,
        '⁺' => Exponent::Plus,
        'ⁿ' => Exponent::Variable('n'),
        'ᵐ' => Exponent::Variable('m'),
        'ⁱ' => Exponent::Variable('i'),
        'ʲ' => Exponent::Variable('j'),
        'ᵏ' => Exponent::Variable('k'),
        'ᵖ' => Exponent::Variable('p'),
        _ => return None,
    };
    Some((exponent, first.len_utf8()))
}

fn raised_digit(character: char) -> Option<usize> {
    RAISED_DIGITS.chars().position(|raised| raised == character)
}

/// The text of the exponent that follows a `^`, and its length with any brackets.
fn body_after_caret(text: &str) -> Option<(&str, usize)> {
    if text.starts_with(['{', '(']) {
        let close = text.find(['}', ')'])?;
        return Some((&text[1..close], close + 1));
    }

    let digits = leading(text, |character| character.is_ascii_digit()).len();
    let length = if digits == 0 {
        text.chars().next()?.len_utf8()
    } else if digits > 1 && text[digits..].starts_with('^') {
        // In `0^31^3`, the second power needs the `1`.
        digits - 1
    } else {
        digits
    };
    Some((&text[..length], length))
}

fn exponent_of_body(body: &str) -> Option<Exponent> {
    match only_char(body) {
        Some('*' | '∗') => return Some(Exponent::Star),
        Some('+') => return Some(Exponent::Plus),
        Some(letter) if letter.is_ascii_alphabetic() => return Some(Exponent::Variable(letter)),
        _ => {}
    }

    if !body.contains(char::is_alphanumeric) {
        None
    } else if body.bytes().all(|byte| byte.is_ascii_digit()) {
        Some(Exponent::Number(body.parse().unwrap_or(usize::MAX)))
    } else {
        Some(Exponent::Formula)
    }
}

/// The fix that makes the powers repeat. One word is best written out, and many are best a regex.
/// Each of the two stands in where the other cannot be had.
fn repeating_fix(word: WordText, symbols: Symbols, powers: &[Power]) -> Option<Fix> {
    let first_piece = piece_span(word.pieces.first()?);
    let inside = first_piece.to(piece_span(word.pieces.last()?));

    let written_out = written_out(word, symbols, inside, powers);
    let is_number = |power: &Power| matches!(power.exponent, Exponent::Number(_));
    let is_one_word = powers.iter().all(is_number);

    if (!is_one_word || written_out.is_none())
        && let Some(regex) = as_regex(word.source, inside, powers)
        && let Some(fix) = regex_fix(word, &regex)
    {
        return Some(fix);
    }

    let text = written_out?;
    let shown = excerpt(&text);
    let title = if is_one_word {
        format!("Write `\"{shown}\"`")
    } else {
        format!("Write one such word, `\"{shown}\"`")
    };
    Some(Fix::replace(title, inside, text))
}

/// The fix that keeps the powers as symbols, and says so.
fn quoting_fix(source: &str, powers: &[Power]) -> Fix {
    let mut edits = Vec::new();
    for power in powers {
        let mut quoted = String::new();
        for letter in letters(&source[power.span.range()]) {
            if letter.starts_with(|first: char| first.is_ascii_alphanumeric()) {
                quoted += letter;
            } else {
                quoted += &quote(letter);
            }
        }
        edits.push(Edit::new(power.span, quoted));
    }
    Fix::new("Quote it as a symbol", edits)
}

/// The `inside` of the word with each power written out.
fn written_out(word: WordText, symbols: Symbols, inside: Span, powers: &[Power]) -> Option<String> {
    let mut text = String::new();
    let mut copied = inside.start();

    for power in powers {
        text += &word.source[copied..power.span.start()];
        copied = power.span.end();

        let count = match power.exponent {
            Exponent::Number(count) => count,
            Exponent::Variable(_) | Exponent::Star | Exponent::Plus => SAMPLE_COUNT,
            Exponent::Formula => return None,
        };
        let (start, base) = base(word, symbols, &text, power)?;
        let added = count.saturating_mul(base.len() + 1);
        if text.len().saturating_add(added) > LONGEST_WRITTEN_OUT {
            return None;
        }

        // Long symbols are kept apart by spaces, unless the space is a symbol itself.
        let is_long_symbol = only_char(base).is_none() && symbols.is_known(base);
        let needs_gaps = (base.contains(' ') || is_long_symbol) && !symbols.has_space;
        let repeated = vec![base; count].join(if needs_gaps { " " } else { "" });
        text.truncate(start);
        text += &repeated;
    }
    text += &word.source[copied..inside.end()];

    // What is left of a regex, such as the `|` of `(a|b)*`, makes it no word.
    let is_leftover = |sign: char| "|∪+Σ".contains(sign) && !symbols.has(&sign.to_string());
    (!text.contains(is_leftover)).then_some(text)
}

/// Where the base of the power starts in `text`, which is the word so far, and that base without
/// its parentheses.
fn base<'a>(
    word: WordText<'a>,
    symbols: Symbols,
    text: &'a str,
    power: &Power,
) -> Option<(usize, &'a str)> {
    // A piece that ends right at the power is a quoted symbol.
    let mut pieces = word.pieces.iter().map(piece_span);
    if let Some(quoted) = pieces.find(|span| span.end() == power.span.start()) {
        let base = &word.source[quoted.range()];
        return Some((text.len().checked_sub(base.len())?, base));
    }

    if let Some(unclosed) = text.strip_suffix(')') {
        let start = unclosed.rfind('(')?;
        return Some((start, &unclosed[start + 1..]));
    }

    // It is the whole run if that is a symbol, and else its last letter.
    let mut start = text.trim_end_matches(is_name_char).len();
    if !symbols.is_known(&text[start..]) {
        (start, _) = characters(text).last()?;
    }
    Some((start, &text[start..]))
}

/// The `inside` of the word as a regex, unless its exponents depend on each other.
fn as_regex(source: &str, inside: Span, powers: &[Power]) -> Option<String> {
    let is_shared = |exponent: Exponent| {
        let uses = powers.iter().filter(|other| other.exponent == exponent);
        uses.count() > 1
    };

    let mut body = String::new();
    let mut copied = inside.start();
    for power in powers {
        body += &source[copied..power.span.start()];
        copied = power.span.end();

        match power.exponent {
            Exponent::Number(count) => body += &format!("^{{{count}}}"),
            Exponent::Formula => return None,
            Exponent::Variable(_) if is_shared(power.exponent) => return None,
            Exponent::Variable(_) | Exponent::Star => body += "*",
            Exponent::Plus => body += "^+",
        }
    }
    body += &source[copied..inside.end()];

    (!body.contains('/')).then(|| format!("/{body}/"))
}

/// The fix that puts `regex` in the word's place. A claim about one word becomes one about all.
fn regex_fix(word: WordText, regex: &str) -> Option<Fix> {
    let (span, text) = match word.place {
        WordPlace::List => return None,
        WordPlace::Operand => (word.span, regex.to_owned()),
        WordPlace::Claim {
            span,
            language,
            accepts,
        } => {
            let name = &word.source[language.span.range()];
            let claim = if accepts {
                format!("{regex} <= {name}")
            } else if matches!(language.kind, ExprKind::Chain(..)) {
                format!("{regex} & ({name}) is empty")
            } else {
                format!("{regex} & {name} is empty")
            };
            (span, claim)
        }
    };

    let title = format!("Write `{}`", excerpt(&text));
    Some(Fix::replace(title, span, text))
}
