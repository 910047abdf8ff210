//! Completion inside a description.
//!
//! Nearly any letter there is a symbol or a variable, and a list that opened over one would take the next Enter or Tab.
//! So a list has only what continues the letters typed, and there is none while those could end a line as a pattern.

use super::{Item, ItemKind, function, item, keywords};
use fa_base::line_start;
use fa_base::spelling::{characters, is_space, only_char, spell_symbol};
use fa_core::Span;
use fa_core::internal::model::Analysis;
use fa_syntax::internal::description::{Lexeme, Sign, is_description, lexemes, operand_tokens};
use fa_syntax::internal::{Kind, Token};

/// Where in a description the cursor is.
pub(super) enum Inside {
    /// In the language after an `in`, which starts at this offset.
    Operand(usize),
    /// In a comment, or in quotes.
    Text,
    /// Elsewhere in the description that starts at this offset.
    Code(usize),
}

pub(super) fn inside(analysis: &Analysis, offset: usize) -> Option<Inside> {
    let (text, all) = (analysis.text(), &analysis.file().tree.descriptions);
    let token = *all[..all.partition_point(|token| token.span.start() < offset)].last()?;
    let is_on_open_line =
        token.kind == Kind::Unclosed && line_start(text, offset) <= token.span.end();
    if !is_description(text, token) || (token.span.end() <= offset && !is_on_open_line) {
        return None;
    }
    let comments = &analysis.file().tree.comments;
    if comments
        .iter()
        .any(|comment| comment.start() < offset && offset <= comment.end())
    {
        return Some(Inside::Text);
    }
    Some(innermost(text, token.span.start(), offset))
}

fn innermost(text: &str, start: usize, offset: usize) -> Inside {
    let all = lexemes(text, Span::new(start, offset));
    let Some(&Lexeme { sign, span }) = all.last() else {
        return Inside::Code(start);
    };
    let is_open_regex = |pair: &&[Lexeme]| {
        matches!(pair[0].sign, Sign::In | Sign::NotIn) && &text[pair[1].span.range()] == "/"
    };
    if let Some(pair) = all.windows(2).find(is_open_regex) {
        return Inside::Operand(pair[1].span.start());
    }
    let is_quote =
        |lexeme: &Lexeme| text[lexeme.span.range()].starts_with(['"', '“', '„', '\'', '‘']);
    match sign {
        Sign::In | Sign::NotIn if span.end() < offset || !text[span.range()].is_ascii() => {
            Inside::Operand(offset)
        }
        Sign::Operand => {
            let tokens = operand_tokens(text, Span::new(span.start(), offset));
            let count = |kind: Kind| tokens.iter().filter(|token| token.kind == kind).count();
            let is_open = count(Kind::OpenParen) > count(Kind::CloseParen);
            match tokens.last() {
                Some(
                    &inner @ Token {
                        kind: Kind::Unclosed,
                        ..
                    },
                ) if is_description(text, inner) => innermost(text, inner.span.start(), offset),
                _ if is_open || span.end() == offset => Inside::Operand(span.start()),
                _ => Inside::Code(start),
            }
        }
        _ if all
            .iter()
            .any(|lexeme| lexeme.sign == Sign::Stray && is_quote(lexeme)) =>
        {
            Inside::Text
        }
        _ => Inside::Code(start),
    }
}

/// What `typed` could become, in the description that starts at `start`.
pub(super) fn items(analysis: &Analysis, start: usize, typed: Span) -> Vec<Item> {
    let text = analysis.text();
    let letters = &text[typed.range()];
    let own = analysis
        .declared_at(start)
        .map(|id| &*analysis.language(id).alphabet)
        .filter(|own| !own.is_empty());
    let alphabet = own.or(analysis.alphabet_at(start));
    let is_symbol = |name: &str| alphabet.is_some_and(|alphabet| alphabet.find(name).is_some());
    let is_word =
        is_symbol(letters) || characters(letters).all(|(_, character)| is_symbol(character));
    let mut before: Vec<Sign> = lexemes(text, Span::new(start, typed.start()))
        .iter()
        .map(|found| found.sign)
        .collect();
    before.retain(|sign| !matches!(sign, Sign::Newline | Sign::Comment));
    let (words, wants) = expected(&before);
    let may_end_line =
        !before.contains(&Sign::SuchThat) || words.is_empty() || words == CONNECTIVES;
    if may_end_line && (only_char(letters).is_some() || (!letters.is_empty() && is_word)) {
        return Vec::new();
    }
    let mut items = keywords(words);
    if wants == Wants::AnyValue {
        items.extend(["value", "abs", "min", "max", "gcd"].map(function));
    }
    if wants != Wants::NoValue {
        items.extend(["reverse", "row"].map(function));
        items.extend(
            analysis
                .maps_in_scope()
                .into_iter()
                .map(|id| function(&analysis.map(id).name)),
        );
        items.push(Item {
            filter: Some("epsilon".into()),
            ..item(ItemKind::Constant, "ε")
        });
    }
    if wants != Wants::NoValue || text[..typed.start()].ends_with(is_space) {
        let long_symbols = alphabet
            .iter()
            .flat_map(|alphabet| alphabet.names())
            .filter(|name| only_char(name).is_none());
        items.extend(long_symbols.map(|name| item(ItemKind::Symbol, spell_symbol(name))));
    }
    items.retain(|item| {
        item.filter
            .as_ref()
            .unwrap_or(&item.label)
            .starts_with(letters)
            && item.label != letters
    });
    items
}

/// Which values may start at a place.
#[derive(PartialEq)]
enum Wants {
    NoValue,
    Pattern,
    AnyValue,
}

const OPENERS: &[&str] = &["not", "if", "every", "some", "no", "exists", "forall"];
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
const CONNECTIVES: &[&str] = &["and", "or", "implies", "iff", "then", "mod"];

/// The keywords and values that may follow these signs.
fn expected(before: &[Sign]) -> (&'static [&'static str], Wants) {
    use Sign::*;
    let ends_value = |sign: Sign| sign.ends_value() || matches!(sign, Operand | Class(_));
    let is_after_value = match before {
        [.., Bar] => before.iter().filter(|&&sign| sign == Bar).count() % 2 == 0,
        [.., last] => ends_value(*last),
        [] => false,
    };
    if !before.contains(&SuchThat) {
        return (if is_after_value { &["in"] } else { &[] }, Wants::Pattern);
    }
    let opens_test =
        |sign: &Sign| sign.is_connective() || matches!(sign, SuchThat | Colon | Comma | If);
    let has_predicate = before
        .iter()
        .rev()
        .take_while(|sign| !opens_test(sign))
        .any(|sign| sign.starts_predicate());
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
        _ if is_after_value && has_predicate => CONNECTIVES,
        _ if is_after_value => PREDICATES,
        _ if has_predicate => return (&[], Wants::AnyValue),
        _ => return (OPENERS, Wants::AnyValue),
    };
    (words, Wants::NoValue)
}
