//! The spaces inside a description. Those inside a pattern or a number are the author's: `x y` and
//! `xy` may differ.

use super::lexer::{Lexeme, Sign};
use super::scan::{is_description, is_trivia, lexemes, operand_tokens};
use crate::formatter::is_spaced;
use fa_base::{Edit, Span, apply_edits};

/// The edits that tidy each line of the description at `span`, in the order of the text.
pub(crate) fn tidying(source: &str, span: Span) -> Vec<Edit> {
    let own = &source[span.range()];
    let mut edits = Vec::new();
    add_edits(own, Span::new(0, own.len()), &mut edits);

    // A quote is a prime or not by what follows it, so a space can matter where no rule expects
    // that. If the tokens would change, the description is left alone.
    if spellings(own) != spellings(&apply_edits(own, &edits)) {
        return Vec::new();
    }

    // So far the edits count from the start of the description.
    let offset = span.start();
    for edit in &mut edits {
        edit.span = Span::new(offset + edit.span.start(), offset + edit.span.end());
    }
    edits
}

/// Each token, with its text less any spaces.
fn spellings(description: &str) -> Vec<(Sign, String)> {
    let mut spellings = Vec::new();
    for lexeme in lexemes(description, Span::new(0, description.len())) {
        let text = &description[lexeme.span.range()];
        spellings.push((lexeme.sign, text.split_whitespace().collect()));
    }
    spellings
}

fn set_gap(source: &str, [before, after]: [Span; 2], has_space: bool, edits: &mut Vec<Edit>) {
    let gap = Span::new(before.end(), after.start());
    let wanted = if has_space { " " } else { "" };
    if source[gap.range()] != *wanted {
        edits.push(Edit::new(gap, wanted));
    }
}

fn add_edits(source: &str, span: Span, edits: &mut Vec<Edit>) {
    let mut all = lexemes(source, span);
    all.retain(|lexeme| !lexeme.span.range().is_empty());
    let has_condition = all.iter().any(|lexeme| lexeme.sign == Sign::SuchThat);

    for (index, pair) in all.windows(2).enumerate() {
        let before = pair[0];
        let after = pair[1];
        if !before.sign.is_trivia() && !after.sign.is_trivia() {
            // Only a description with a condition must have spaces inside its braces.
            let is_at_brace = index == 0 || index + 2 == all.len();
            let has_space = (is_at_brace && has_condition) || wants_space(source, before, after);
            set_gap(source, [before.span, after.span], has_space, edits);
        }
        if after.sign == Sign::Operand {
            add_operand_edits(source, after.span, edits);
        }
    }
}

fn wants_space(source: &str, before: Lexeme, after: Lexeme) -> bool {
    use Sign::*;
    let stands_apart = |lexeme: Lexeme| {
        let is_word = source[lexeme.span.range()].starts_with(|c: char| c.is_ascii_alphabetic());
        match lexeme.sign {
            Run | Builtin(_) => false,
            SuchThat | Operand => true,
            sign => is_word || sign.starts_predicate() || sign.is_connective(),
        }
    };

    let has_space = before.span.end() < after.span.start();
    match (before.sign, after.sign) {
        (OpenParen | OpenBracket, _) | (_, CloseParen | CloseBracket | Comma | Colon) => false,
        (Comma | Colon, _) => after.sign != CloseBrace || has_space,
        _ => stands_apart(before) || stands_apart(after) || has_space,
    }
}

/// The language after an `in` is spaced like an expression outside.
fn add_operand_edits(source: &str, span: Span, edits: &mut Vec<Edit>) {
    let tokens = operand_tokens(source, span);
    for (index, &token) in tokens.iter().enumerate() {
        if let Some(&before) = tokens[..index].last()
            && !is_trivia(before.kind)
            && !is_trivia(token.kind)
        {
            let has_space = is_spaced(source, before, token, None);
            set_gap(source, [before.span, token.span], has_space, edits);
        }
        if is_description(source, token) {
            add_edits(source, token.span, edits);
        }
    }
}
