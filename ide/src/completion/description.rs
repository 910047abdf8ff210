//! Completion inside a description.
//!
//! Nearly any letter there is a symbol or a variable, and a list that opened over one would take
//! the next Enter or Tab. So a list has only what continues the letters typed, and there is none
//! while those could end a line as a pattern.

use super::item::{Item, ItemKind, function, item, keywords};
use super::place::{alphabet_at, long_symbols};
use fa_automata::Alphabet;
use fa_base::line_start;
use fa_base::spelling::{characters, is_space, only_char};
use fa_core::Span;
use fa_core::internal::model::Analysis;
use fa_syntax::internal::Kind;
use fa_syntax::internal::description::{Lexeme, Sign, is_description, lexemes, operand_tokens};

const OPENING_QUOTES: [char; 5] = ['"', '“', '„', '\'', '‘'];

/// Where in a description the cursor is.
pub(super) enum Inside {
    /// In the language after an `in`, which starts at this offset.
    Operand(usize),
    /// In a comment, or in quotes.
    Text,
    /// Elsewhere in the description that starts at this offset.
    Code(usize),
}

/// `None` if the cursor is in no description.
pub(super) fn inside(analysis: &Analysis, offset: usize) -> Option<Inside> {
    let text = analysis.text();
    let tree = &analysis.file().tree;
    let descriptions = &tree.descriptions;
    let begun = descriptions.partition_point(|token| token.span.start() < offset);
    let token = *descriptions[..begun].last()?;

    // One that has no `}` yet takes the rest of its last line.
    let is_on_open_line =
        token.kind == Kind::Unclosed && line_start(text, offset) <= token.span.end();
    let reaches_cursor = offset < token.span.end() || is_on_open_line;
    if !is_description(text, token) || !reaches_cursor {
        return None;
    }

    let holds_cursor = |comment: &Span| comment.start() < offset && offset <= comment.end();
    if tree.comments.iter().any(holds_cursor) {
        return Some(Inside::Text);
    }
    Some(innermost(text, token.span.start(), offset))
}

/// Reads the description at `start` as far as the cursor. An operand of it may hold another.
fn innermost(text: &str, start: usize, offset: usize) -> Inside {
    let all = lexemes(text, Span::new(start, offset));
    let Some(&Lexeme { sign, span }) = all.last() else {
        return Inside::Code(start);
    };
    let is_in = |sign: Sign| matches!(sign, Sign::In | Sign::NotIn);

    // A regex that is not closed yet is no operand to the lexer, which leaves its `/` alone.
    for pair in all.windows(2) {
        if is_in(pair[0].sign) && &text[pair[1].span.range()] == "/" {
            return Inside::Operand(pair[1].span.start());
        }
    }

    // Right at its end, `in` may still grow into another word. `∈` cannot.
    if is_in(sign) && (span.end() < offset || !text[span.range()].is_ascii()) {
        return Inside::Operand(offset);
    }
    if sign == Sign::Operand {
        return within_operand(text, span, offset).unwrap_or(Inside::Code(start));
    }

    let is_open_quote = |lexeme: &Lexeme| {
        lexeme.sign == Sign::Stray && text[lexeme.span.range()].starts_with(OPENING_QUOTES)
    };
    if all.iter().any(is_open_quote) {
        return Inside::Text;
    }
    Inside::Code(start)
}

/// `None` if the operand, which is the last lexeme before the cursor, is over by then.
fn within_operand(text: &str, operand: Span, offset: usize) -> Option<Inside> {
    let tokens = operand_tokens(text, Span::new(operand.start(), offset));
    if let Some(&last) = tokens.last()
        && last.kind == Kind::Unclosed
        && is_description(text, last)
    {
        return Some(innermost(text, last.span.start(), offset));
    }

    let count = |kind: Kind| tokens.iter().filter(|token| token.kind == kind).count();
    let is_in_parentheses = count(Kind::OpenParen) > count(Kind::CloseParen);
    let goes_on = is_in_parentheses || operand.end() == offset;
    goes_on.then_some(Inside::Operand(operand.start()))
}

/// What `typed` could become, in the description that starts at `start`.
pub(super) fn items(analysis: &Analysis, start: usize, typed: Span) -> Vec<Item> {
    let text = analysis.text();
    let letters = &text[typed.range()];
    let alphabet = alphabet_at(analysis, start);

    let before: Vec<Sign> = lexemes(text, Span::new(start, typed.start()))
        .iter()
        .map(|lexeme| lexeme.sign)
        .filter(|sign| !matches!(sign, Sign::Newline | Sign::Comment))
        .collect();
    let (words, wants) = expected(&before);

    let is_in_condition = before.contains(&Sign::SuchThat);
    let may_end_line = !is_in_condition || words.is_empty() || words == CONNECTIVES;
    if may_end_line && could_be_pattern(letters, alphabet) {
        return Vec::new();
    }

    let mut items = keywords(words);
    if wants == Wants::AnyValue {
        items.extend(["value", "abs", "min", "max", "gcd"].map(function));
    }
    if wants != Wants::NoValue {
        items.extend(["reverse", "row"].map(function));
        for id in analysis.maps_in_scope() {
            items.push(function(&analysis.map(id).name));
        }
        items.push(Item {
            filter: Some("epsilon".into()),
            ..item(ItemKind::Constant, "ε")
        });
    }

    // After a space, the pattern before may go on with another symbol.
    if wants != Wants::NoValue || text[..typed.start()].ends_with(is_space) {
        items.extend(long_symbols(alphabet));
    }

    items.retain(|item| {
        let spelling = item.filter.as_ref().unwrap_or(&item.label);
        spelling.starts_with(letters) && item.label != letters
    });
    items
}

/// Whether the letters are whole as they stand: a variable, a symbol, or a run of symbols.
fn could_be_pattern(letters: &str, alphabet: Option<&Alphabet>) -> bool {
    if letters.is_empty() {
        return false;
    }

    let is_symbol = |name: &str| alphabet.is_some_and(|alphabet| alphabet.find(name).is_some());
    only_char(letters).is_some()
        || is_symbol(letters)
        || characters(letters).all(|(_, character)| is_symbol(character))
}

/// Which values may start at a place.
#[derive(PartialEq)]
enum Wants {
    NoValue,
    Pattern,
    AnyValue,
}

/// What may start a test.
const OPENERS: &[&str] = &["not", "if", "every", "some", "no", "exists", "forall"];

/// What may follow the subject of a test.
const PREDICATES: &[&str] = &[
    "is",
    "in",
    "not in",
    "starts with",
    "ends with",
    "contains",
    "does not",
    "divides",
    "mod",
];

/// What may follow a whole test.
const CONNECTIVES: &[&str] = &["and", "or", "implies", "iff", "then", "mod"];

/// The keywords and values that may follow these signs.
fn expected(before: &[Sign]) -> (&'static [&'static str], Wants) {
    use Sign::*;

    // Before the condition there is only the pattern, and the language that it lies in.
    if !before.contains(&SuchThat) {
        let words: &[&str] = if is_after_value(before) { &["in"] } else { &[] };
        return (words, Wants::Pattern);
    }

    let words: &[&str] = match before {
        [.., Quantity(_)] => &["prefix", "suffix", "substring", "run", "position"],
        [.., Range(_), Run] => &["of"],
        [.., Range(_) | Exists | Forall] => &[],
        [.., Is] => &["even", "odd", "prime", "square", "not"],
        [.., Is, Not] => &["even", "odd", "prime", "square"],
        [.., Does] => &["not"],
        [.., Does, Not] => &["start with", "end with", "contain", "divide"],
        [.., Starts | Ends | Start | End] => &["with"],
        [.., subject, Not] if ends_value(*subject) => &["in"],
        [.., With | Contains | Contain | Of] => return (&[], Wants::Pattern),
        _ => return expected_in_test(before),
    };
    (words, Wants::NoValue)
}

/// Where no phrase is under way, it depends on how far the test has got: a test is a value, a
/// predicate, and perhaps another value.
fn expected_in_test(before: &[Sign]) -> (&'static [&'static str], Wants) {
    let opens_test = |sign: &Sign| {
        sign.is_connective()
            || matches!(sign, Sign::SuchThat | Sign::Colon | Sign::Comma | Sign::If)
    };
    let mut this_test = before.iter().rev().take_while(|sign| !opens_test(sign));
    let has_predicate = this_test.any(|sign| sign.starts_predicate());

    match (has_predicate, is_after_value(before)) {
        (false, false) => (OPENERS, Wants::AnyValue),
        (false, true) => (PREDICATES, Wants::NoValue),
        (true, false) => (&[], Wants::AnyValue),
        (true, true) => (CONNECTIVES, Wants::NoValue),
    }
}

fn is_after_value(before: &[Sign]) -> bool {
    match before {
        // Bars come in pairs, as in `|w|`, and only the second ends a value.
        [.., Sign::Bar] => before.iter().filter(|&&sign| sign == Sign::Bar).count() % 2 == 0,
        [.., last] => ends_value(*last),
        [] => false,
    }
}

fn ends_value(sign: Sign) -> bool {
    sign.ends_value() || matches!(sign, Sign::Operand | Sign::Class(_))
}
