//! Labels that are Boolean formulas, as LTLf2DFA writes them. A symbol gives each proposition a
//! value.

use super::{Item, Meanings, each};
use crate::boolean::{Token, TruthTable};
use crate::dot::drawing::Label;
use crate::valuations::Propositions;
use crate::{Doubt, ReadError, Reading};
use fa_base::spelling::{excerpt, is_name_char};

/// How many blocks of truth tables are worked out for one file.
const MOST_WORK: usize = 200_000_000;

/// Whether every label is a formula. `0` and `1` are left to the user, since they are more often
/// symbols.
pub(super) fn are_possible(labels: &[Label]) -> bool {
    let has_no_digit = |tokens: Vec<Token>| !tokens.iter().any(Token::is_constant);
    labels
        .iter()
        .all(|label| parsed(label).is_ok_and(has_no_digit))
}

/// Alone, `a & b` could be a list, and `!a` a message that is sent. Together they are neither.
pub(super) fn are_certain(labels: &[Label]) -> bool {
    let has = |is_wanted: fn(&Token) -> bool| {
        let mut formulas = labels.iter().filter_map(|label| parsed(label).ok());
        formulas.any(|tokens| tokens.iter().any(is_wanted))
    };
    let is_conjunction = |token: &Token| *token == Token::Operator('&');
    let is_only_in_logic =
        |token: &Token| *token == Token::Operator('!') || token.name() == Some("true");
    are_possible(labels) && has(is_conjunction) && has(is_only_in_logic)
}

/// The warning for a file that is read as formulas only for the look of its labels. A second file
/// with the plain label `a` is not, and the two would be unequal with no word of why.
pub(super) fn doubt_guess() -> Doubt {
    let message = "its labels look like Boolean formulas and are read so, though those of a file \
                   with only plain names are not";
    Doubt::plain(message)
        .offering(Reading::Formulas, "reads each label as a formula")
        .offering(Reading::Literal, "reads each as one symbol")
}

/// Whether it could be a formula, and more than a name or a list.
pub(super) fn is_likely(text: &str) -> bool {
    let is_logical = |token: &Token| matches!(token, Token::Operator('&' | '!'));
    formula(text).is_some_and(|tokens| tokens.iter().any(is_logical))
}

pub(super) fn read(labels: &[Label]) -> Result<Meanings, ReadError> {
    // The size of a table depends on all the labels, so a first pass finds the propositions.
    let mut names = Vec::new();
    let mut length = 0usize;
    for label in labels {
        let tokens = parsed(label)?;
        length += tokens.len();
        names.extend(tokens.into_iter().filter_map(proposition));
    }

    let propositions = Propositions::new(names)?;
    if length.saturating_mul(TruthTable::block_count(propositions.count())) > MOST_WORK {
        let reason = "its formulas are too long for so many propositions";
        return Err(ReadError::past_limit(reason));
    }

    let numbering = |name: &str| {
        let number = propositions.number_of(name);
        Ok(number.expect("it is from one of these labels"))
    };
    let read_one = |label: &Label| {
        let tokens = parsed(label)?;
        let (table, _) = TruthTable::read(&tokens, propositions.count(), &numbering)
            .map_err(|why| label.error(why))?;

        // A small table repeats, to fill its block.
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

fn proposition(token: Token) -> Option<String> {
    match token {
        Token::Name(name) if name != "true" && name != "false" => Some(name),
        Token::Name(_) | Token::Constant(_) | Token::Operator(_) | Token::Empty => None,
    }
}

fn parsed(label: &Label) -> Result<Vec<Token>, ReadError> {
    let text = label.text()?;
    formula(&text).ok_or_else(|| {
        let text = excerpt(&text);
        label.error(format!("`{text}` is no formula such as `a & !b`"))
    })
}

/// Its tokens, if they make a formula.
fn formula(text: &str) -> Option<Vec<Token>> {
    let tokens = tokens(text)?;

    // Operands and binary operators must take turns, and parentheses must match.
    let mut open = 0usize;
    let mut needs_operand = true;
    for token in &tokens {
        match (token, needs_operand) {
            (Token::Operator('!'), true) => {}
            (Token::Operator('('), true) => open += 1,
            (Token::Name(_) | Token::Constant(_), true) => needs_operand = false,
            (Token::Operator(')'), false) => open = open.checked_sub(1)?,
            (Token::Operator('&' | '|'), false) => needs_operand = true,
            _ => return None,
        }
    }
    (open == 0 && !needs_operand).then_some(tokens)
}

/// Each operator has several spellings, and one token.
fn tokens(text: &str) -> Option<Vec<Token>> {
    let mut tokens = Vec::new();
    let mut rest = text.trim_start();

    while let Some(first) = rest.chars().next() {
        let after_name = rest.trim_start_matches(is_name_char);
        let name = &rest[..rest.len() - after_name.len()];

        let (token, length) = match first {
            '&' | '|' if rest[1..].starts_with(first) => (Token::Operator(first), 2),
            '&' | '|' | '(' | ')' => (Token::Operator(first), 1),
            '∧' => (Token::Operator('&'), first.len_utf8()),
            '∨' => (Token::Operator('|'), first.len_utf8()),
            '!' | '~' | '¬' => (Token::Operator('!'), first.len_utf8()),
            _ => (operand(name)?, name.len()),
        };
        tokens.push(token);
        rest = rest[length..].trim_start();
    }
    Some(tokens)
}

/// `None` for a number, a spelling of ε, or no name at all.
fn operand(name: &str) -> Option<Token> {
    match name {
        "0" | "1" => Some(Token::Constant(name == "1")),
        "True" | "TRUE" | "False" | "FALSE" => Some(Token::Name(name.to_ascii_lowercase())),
        _ if name.starts_with(char::is_numeric) || Item::named(name) == Item::Epsilon => None,
        _ => Some(Token::Name(name.into())),
    }
}
