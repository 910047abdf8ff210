//! Powers and stars in a word, as in `"a^3b^3"` and `"a*"`, where each character is a symbol.

use super::super::scope::Scope;
use super::suspicion;
use super::words::WordPlace;
use crate::model::Diagnostic;
use fa_base::spelling::{characters, excerpt, is_name_char, normalized, only_char, quote};
use fa_base::{Edit, Fix, Span};
use fa_syntax::internal::*;

const LONGEST_SEARCHED: usize = 1000;
const LONGEST_WRITTEN_OUT: usize = 10_000;
/// The count that stands in for `n` or `*` where only one word can be written.
const SAMPLE_COUNT: usize = 2;
const RAISED_DIGITS: &str = "⁰¹²³⁴⁵⁶⁷⁸⁹";
const RAISED_LETTERS: [(char, char); 6] = [
    ('ⁿ', 'n'),
    ('ᵐ', 'm'),
    ('ⁱ', 'i'),
    ('ʲ', 'j'),
    ('ᵏ', 'k'),
    ('ᵖ', 'p'),
];

#[derive(Clone, Copy, PartialEq)]
enum Exponent {
    Number(usize),
    Variable(char),
    Star,
    Plus,
    /// Such as `{2n+1}`.
    Formula,
}

/// A power's operator and exponent.
struct Power {
    span: Span,
    exponent: Exponent,
}

/// The exponent at the start of `text`, and its length.
fn exponent(text: &str) -> Option<(Exponent, usize)> {
    let first = text.chars().next()?;
    let raised_digit = |c: char| RAISED_DIGITS.chars().position(|raised| raised == c);
    if raised_digit(first).is_some() {
        let length = text.len() - text.trim_start_matches(|c| raised_digit(c).is_some()).len();
        let digits = text[..length].chars().filter_map(raised_digit);
        let count = digits.fold(0usize, |total, digit| {
            total.saturating_mul(10).saturating_add(digit)
        });
        return Some((Exponent::Number(count), length));
    }
    if let Some(&(_, letter)) = RAISED_LETTERS.iter().find(|(raised, _)| *raised == first) {
        return Some((Exponent::Variable(letter), first.len_utf8()));
    }
    match first {
        '*' | '∗' => Some((Exponent::Star, first.len_utf8())),
        '⁺' => Some((Exponent::Plus, first.len_utf8())),
        '^' => after_caret(&text[1..]).map(|(exponent, length)| (exponent, 1 + length)),
        _ => None,
    }
}

fn after_caret(text: &str) -> Option<(Exponent, usize)> {
    let (body, length) = if text.starts_with(['{', '(']) {
        let close = text.find(['}', ')'])?;
        (&text[1..close], close + 1)
    } else {
        let digits = text.len() - text.trim_start_matches(|c: char| c.is_ascii_digit()).len();
        // In `0^31^3`, the second power needs the `1`.
        let is_last_a_base = digits > 1 && text[digits..].starts_with('^');
        let length = if digits == 0 {
            text.chars().next()?.len_utf8()
        } else {
            digits - usize::from(is_last_a_base)
        };
        (&text[..length], length)
    };
    let exponent = match only_char(body) {
        Some('*' | '∗') => Exponent::Star,
        Some('+') => Exponent::Plus,
        Some(letter) if letter.is_ascii_alphabetic() => Exponent::Variable(letter),
        _ if !body.contains(char::is_alphanumeric) => return None,
        _ if body.bytes().all(|byte| byte.is_ascii_digit()) => {
            Exponent::Number(body.parse().unwrap_or(usize::MAX))
        }
        _ => Exponent::Formula,
    };
    Some((exponent, length))
}

impl Scope<'_, '_> {
    pub(super) fn power_in_word(
        &self,
        word: Span,
        pieces: &[Piece],
        place: WordPlace,
    ) -> Option<Diagnostic> {
        let source = self.context.source;
        if word.range().len() > LONGEST_SEARCHED {
            return None;
        }
        let powers = self.powers(pieces);
        let first = powers.first()?;
        let message = format!(
            "a word is read letter by letter, so `{}` repeats nothing: write it out, or use a regex between slashes",
            excerpt(&source[first.span.range()])
        );
        let inner = piece_span(pieces.first()?).to(piece_span(pieces.last()?));
        let written_out = self.written_out(inner, pieces, &powers);
        let is_one_word = powers
            .iter()
            .all(|power| matches!(power.exponent, Exponent::Number(_)));
        let mut fixes = Vec::new();
        if !is_one_word || written_out.is_none() {
            fixes.extend(
                as_regex(source, inner, &powers)
                    .and_then(|regex| regex_fix(source, word, &regex, place)),
            );
        }
        if let Some(text) = written_out.filter(|_| fixes.is_empty()) {
            let what = if is_one_word {
                "Write"
            } else {
                "Write one such word,"
            };
            fixes.push(Fix::replace(
                format!("{what} `\"{}\"`", excerpt(&text)),
                inner,
                text,
            ));
        }
        if !self.is_declared() && !fixes.is_empty() {
            let quoted = |power: &Power| {
                let text = &source[power.span.range()];
                let is_sign = |c: char| !c.is_ascii_alphanumeric();
                let spell = |(_, part): (usize, &str)| {
                    if part.starts_with(is_sign) {
                        quote(part)
                    } else {
                        part.into()
                    }
                };
                Edit::new(power.span, characters(text).map(spell).collect::<String>())
            };
            fixes.push(Fix::new(
                "Quote it as a symbol",
                powers.iter().map(quoted).collect(),
            ));
        }
        Some(suspicion(first.span, message).with_fixes(fixes))
    }

    /// The powers that follow a symbol, and whose sign is not one.
    fn powers(&self, pieces: &[Piece]) -> Vec<Power> {
        let source = self.context.source;
        let mut powers: Vec<Power> = Vec::new();
        for piece in pieces {
            let Piece::Run(run) = *piece else { continue };
            for (offset, sign) in characters(&source[run.range()]) {
                let start = run.start() + offset;
                let Some((exponent, length)) = exponent(&source[start..run.end()]) else {
                    continue;
                };
                let (before, after) = (&source[..start], &source[start + length..]);
                let is_inside_last = powers.last().is_some_and(|last| start < last.span.end());
                let has_base = before.ends_with(|c| is_name_char(c) || matches!(c, ')' | '\''));
                let is_product = sign == "*"
                    && before.ends_with(|c| matches!(c, '2'..='9'))
                    && after.starts_with(char::is_numeric);
                let is_symbol = self.has_symbol(&normalized(sign))
                    || self.is_known(&normalized(&source[run.range()]));
                if has_base && !is_inside_last && !is_product && !is_symbol {
                    powers.push(Power {
                        span: Span::new(start, start + length),
                        exponent,
                    });
                }
            }
        }
        powers
    }

    /// The inside of the word with each power written out.
    fn written_out(&self, inner: Span, pieces: &[Piece], powers: &[Power]) -> Option<String> {
        let source = self.context.source;
        let mut text = String::new();
        let mut copied = inner.start();
        for power in powers {
            text += &source[copied..power.span.start()];
            copied = power.span.end();
            let count = match power.exponent {
                Exponent::Number(count) => count,
                Exponent::Variable(_) | Exponent::Star | Exponent::Plus => SAMPLE_COUNT,
                Exponent::Formula => return None,
            };
            let quoted = pieces
                .iter()
                .map(piece_span)
                .find(|span| span.end() == power.span.start());
            let (start, base) = match quoted {
                Some(span) => (
                    text.len().checked_sub(span.range().len())?,
                    source[span.range()].to_owned(),
                ),
                None => self.base(&text)?,
            };
            if text
                .len()
                .saturating_add(count.saturating_mul(base.len() + 1))
                > LONGEST_WRITTEN_OUT
            {
                return None;
            }
            let needs_gaps =
                base.contains(' ') || (only_char(&base).is_none() && self.is_known(&base));
            text.truncate(start);
            text += &vec![base; count].join(if needs_gaps && !self.has_space {
                " "
            } else {
                ""
            });
        }
        text += &source[copied..inner.end()];
        // What is left of a regex, such as the `|` of `(a|b)*`, makes it no word.
        let is_leftover = |c: char| "|∪+Σ".contains(c) && !self.has_symbol(&c.to_string());
        if text.contains(is_leftover) {
            None
        } else {
            Some(text)
        }
    }

    /// Where the operand at the end of `text` starts, and that operand without its parentheses.
    fn base(&self, text: &str) -> Option<(usize, String)> {
        if let Some(open) = text.strip_suffix(')') {
            let start = open.rfind('(')?;
            return Some((start, open[start + 1..].to_owned()));
        }
        let run = text.trim_end_matches(is_name_char).len();
        let start = if self.is_known(&text[run..]) {
            run
        } else {
            characters(text).last()?.0
        };
        Some((start, text[start..].to_owned()))
    }
}

fn piece_span(piece: &Piece) -> Span {
    let (Piece::Run(span) | Piece::Symbol(span, _) | Piece::Space(span)) = piece;
    *span
}

/// The word as a regex, unless its exponents depend on each other.
fn as_regex(source: &str, inner: Span, powers: &[Power]) -> Option<String> {
    let mut regex = String::from("/");
    let mut copied = inner.start();
    for power in powers {
        regex += &source[copied..power.span.start()];
        copied = power.span.end();
        let is_shared = powers
            .iter()
            .filter(|other| other.exponent == power.exponent)
            .count()
            > 1;
        regex += &match power.exponent {
            Exponent::Number(count) => format!("^{{{count}}}"),
            Exponent::Formula => return None,
            Exponent::Variable(_) if is_shared => return None,
            Exponent::Variable(_) | Exponent::Star => "*".into(),
            Exponent::Plus => "^+".into(),
        };
    }
    regex += &source[copied..inner.end()];
    if regex[1..].contains('/') {
        None
    } else {
        Some(regex + "/")
    }
}

fn regex_fix(source: &str, word: Span, regex: &str, place: WordPlace) -> Option<Fix> {
    let (span, text) = match place {
        WordPlace::List => return None,
        WordPlace::Operand => (word, regex.to_owned()),
        WordPlace::Claim {
            span,
            language,
            accepts,
        } => {
            let name = &source[language.span.range()];
            let text = match language.kind {
                _ if accepts => format!("{regex} <= {name}"),
                ExprKind::Chain(..) => format!("{regex} & ({name}) is empty"),
                _ => format!("{regex} & {name} is empty"),
            };
            (span, text)
        }
    };
    Some(Fix::replace(
        format!("Write `{}`", excerpt(&text)),
        span,
        text,
    ))
}
