//! Labels that are Boolean formulas, as LTLf2DFA writes them. A symbol gives each proposition a value.

use super::super::drawing::Label;
use super::{Item, Meanings, each};
use crate::ReadError;
use crate::boolean::TruthTable;
use crate::mata::Word;
use crate::valuations::Propositions;
use fa_base::spelling::{excerpt, is_name_char};

/// Numbers of a truth table that are worked out for one file.
const MOST_WORK: usize = 200_000_000;

/// Whether every label is a formula. `0` and `1` are left to the user, since they are more often symbols.
pub(super) fn are_possible(labels: &[Label]) -> bool {
    let has_digits = |words: &[Word]| words.iter().any(|word| matches!(word, Word::Constant(_)));
    labels
        .iter()
        .all(|label| parsed(label).is_ok_and(|words| !has_digits(&words)))
}

/// Alone, `a & b` could be a list, and `!a` a message that is sent. Together they are neither.
pub(super) fn are_certain(labels: &[Label]) -> bool {
    let has = |is_wanted: fn(&Word) -> bool| {
        labels
            .iter()
            .any(|label| parsed(label).is_ok_and(|words| words.iter().any(is_wanted)))
    };
    let is_conjunction = |word: &Word| *word == Word::Operator('&');
    let is_only_in_logic =
        |word: &Word| *word == Word::Operator('!') || *word == Word::Name("true".into());
    are_possible(labels) && has(is_conjunction) && has(is_only_in_logic)
}

/// Whether it could be a formula, and more than a name or a list.
pub(super) fn is_likely(text: &str) -> bool {
    let is_logical = |word: &Word| matches!(word, Word::Operator('&' | '!'));
    formula(text).is_some_and(|words| words.iter().any(is_logical))
}

pub(super) fn read(labels: &[Label]) -> Result<Meanings, ReadError> {
    let mut names = Vec::new();
    let mut length = 0usize;
    for label in labels {
        let words = parsed(label)?;
        length += words.len();
        names.extend(words.into_iter().filter_map(proposition));
    }

    let propositions = Propositions::new(names)?;
    if length.saturating_mul(TruthTable::length_for(propositions.count())) > MOST_WORK {
        return Err(ReadError::past_limit(
            "its formulas are too long for so many propositions",
        ));
    }

    let numbering = |name: &str| {
        Ok(propositions
            .number_of(name)
            .expect("it is from one of these labels"))
    };
    let read_one = |label: &Label| {
        let words = parsed(label)?;
        let (table, _) = TruthTable::read(&words, propositions.count(), &numbering)
            .map_err(|why| label.error(why))?;
        let values = table
            .true_values()
            .take_while(|&value| value < propositions.valuation_count());
        Ok(vec![Item::Valuations(values.collect())])
    };
    let items = each(labels, read_one)?;
    Ok(Meanings {
        items,
        is_over_unicode: false,
        propositions: Some(propositions),
    })
}

fn proposition(word: Word) -> Option<String> {
    match word {
        Word::Name(name) if name != "true" && name != "false" => Some(name),
        Word::Name(_) | Word::Constant(_) | Word::Operator(_) | Word::Empty => None,
    }
}

fn parsed(label: &Label) -> Result<Vec<Word>, ReadError> {
    let text = label.text()?;
    formula(&text).ok_or_else(|| {
        label.error(format!(
            "`{}` is no formula such as `a & !b`",
            excerpt(&text)
        ))
    })
}

/// Its words, if they make a formula.
fn formula(text: &str) -> Option<Vec<Word>> {
    let words = words(text)?;

    let mut open = 0usize;
    let mut needs_operand = true;
    for word in &words {
        match (word, needs_operand) {
            (Word::Operator('!'), true) => {}
            (Word::Operator('('), true) => open += 1,
            (Word::Name(_) | Word::Constant(_), true) => needs_operand = false,
            (Word::Operator(')'), false) => open = open.checked_sub(1)?,
            (Word::Operator('&' | '|'), false) => needs_operand = true,
            _ => return None,
        }
    }
    (open == 0 && !needs_operand).then_some(words)
}

fn words(text: &str) -> Option<Vec<Word>> {
    let mut words = Vec::new();
    let mut rest = text.trim_start();

    while let Some(first) = rest.chars().next() {
        let name = &rest[..rest
            .find(|character| !is_name_char(character))
            .unwrap_or(rest.len())];
        let (word, length) = match first {
            '&' | '|' if rest[1..].starts_with(first) => (Word::Operator(first), 2),
            '&' | '|' | '(' | ')' => (Word::Operator(first), 1),
            '∧' => (Word::Operator('&'), first.len_utf8()),
            '∨' => (Word::Operator('|'), first.len_utf8()),
            '!' | '~' | '¬' => (Word::Operator('!'), first.len_utf8()),
            _ => (operand(name)?, name.len()),
        };
        words.push(word);
        rest = rest[length..].trim_start();
    }
    Some(words)
}

fn operand(name: &str) -> Option<Word> {
    match name {
        "0" | "1" => Some(Word::Constant(name == "1")),
        "True" | "TRUE" | "False" | "FALSE" => Some(Word::Name(name.to_ascii_lowercase())),
        _ if name.starts_with(char::is_numeric) || Item::named(name) == Item::Epsilon => None,
        _ => Some(Word::Name(name.into())),
    }
}
