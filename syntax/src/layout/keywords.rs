//! Marks the names that are keywords where they stand.
//!
//! No word is reserved: a state may be called `start`, and a language `over`. So the lexer gives
//! only names, and this gives some of them another kind before the grammar sees them.

use crate::lexer::{Kind, Token};
use crate::{marking, numbers};
use fa_base::spelling::normalized;

type Table = [(&'static str, Kind)];

/// The words that begin a header line of an automaton.
const HEADERS: &Table = &[
    ("alphabet", Kind::Alphabet),
    ("states", Kind::States),
    ("start", Kind::Start),
    ("accept", Kind::Accept),
];

/// The words that begin a statement of the grammar, whatever follows them.
const OPENERS: &Table = &[
    ("alphabet", Kind::Alphabet),
    ("notation", Kind::Notation),
    ("import", Kind::Import),
    ("regex", Kind::RegexKeyword),
    ("let", Kind::Let),
    ("assert", Kind::Assert),
];

// The words that are keywords after an operand, in each sort of statement.
const IN_IMPORT: &Table = &[("as", Kind::As), ("with", Kind::With)];
const IN_DECLARATION: &Table = &[("over", Kind::Over)];
const IN_CLAIM: &Table = &[
    ("over", Kind::Over),
    ("accepts", Kind::Accepts),
    ("rejects", Kind::Rejects),
    ("is", Kind::Is),
    ("in", Kind::In),
    ("not", Kind::Not),
    ("distinguishes", Kind::Distinguishes),
    ("cannot", Kind::Cannot),
    ("worth", Kind::Worth),
];

/// Whether the token is a name that is spelt as `word`, in any letter case.
pub(crate) fn is_word(source: &str, token: Token, word: &str) -> bool {
    token.kind == Kind::Name && normalized(&source[token.span.range()]).eq_ignore_ascii_case(word)
}

pub(super) fn is_header(source: &str, token: Token) -> bool {
    look_up(source, token, HEADERS).is_some() || is_word(source, token, "positions")
}

fn look_up(source: &str, token: Token, table: &Table) -> Option<Kind> {
    if token.kind != Kind::Name {
        return None;
    }
    let text = normalized(&source[token.span.range()]);
    let entry = table
        .iter()
        .find(|(word, _)| text.eq_ignore_ascii_case(word));
    entry.map(|&(_, kind)| kind)
}

/// Marks the keyword of an automaton's line, if it has one.
pub(crate) fn mark_line(source: &str, unit: &mut Vec<Token>) {
    if let Some(star) = accepting_star(source, unit) {
        unit[0].kind = Kind::AllAccept;
        unit.truncate(1);
        unit.push(star);
        return;
    }

    // `start: q0` is a header line, and `start: a -> q0` is the row of a state `start`.
    let is_row = unit.get(1).is_some_and(|token| token.kind == Kind::Colon)
        && unit.iter().any(|token| token.kind == Kind::Arrow);
    if !is_row && let Some(kind) = look_up(source, unit[0], HEADERS) {
        unit[0].kind = kind;
    }

    let is_sign_of_row = |token: &Token| matches!(token.kind, Kind::Colon | Kind::Arrow);
    if !unit.iter().any(is_sign_of_row) && is_word(source, unit[0], "positions") {
        unit[0].kind = Kind::Positions;
    }
}

/// The star, if the line is `accept *`, `accept: *` or `accept = *`.
fn accepting_star(source: &str, unit: &[Token]) -> Option<Token> {
    let last = match *unit {
        [_, last] => last,
        [_, sign, last] if matches!(sign.kind, Kind::Colon | Kind::Assign) => last,
        _ => return None,
    };
    let is_star = matches!(&source[last.span.range()], "*" | "∗");
    (is_star && is_word(source, unit[0], "accept")).then_some(last)
}

/// Marks the keywords and numbers of a statement, and joins the tokens that the grammar takes as
/// one.
pub(crate) fn mark_statement(source: &str, unit: &mut Vec<Token>) {
    let Some(opener) = opener(source, unit) else {
        return;
    };
    unit[0].kind = opener;

    let infixes = match opener {
        Kind::Import => IN_IMPORT,
        Kind::RegexKeyword | Kind::Let | Kind::Exercise => IN_DECLARATION,
        Kind::Assert => IN_CLAIM,
        _ => return,
    };
    for index in 1..unit.len() {
        // The names after `over` are symbols.
        if unit[index - 1].kind == Kind::Over {
            break;
        }
        if unit[index].kind == Kind::Name {
            unit[index].kind = kind_of_name(source, unit, index, infixes);
        }
    }

    if opener == Kind::Assert {
        mark_disjoint(source, unit);
        marking::mark_worth(source, unit);
        numbers::join(source, unit);
        join_hyphenated_property(unit);
    }
}

/// The keyword that the statement starts with.
fn opener(source: &str, unit: &[Token]) -> Option<Kind> {
    let second = unit.get(1).map(|token| token.kind);
    if is_word(source, unit[0], "map") && matches!(second, Some(Kind::Name | Kind::OpenBrace)) {
        return Some(Kind::Map);
    }
    if is_word(source, unit[0], "exercise") && second != Some(Kind::Assign) {
        return Some(Kind::Exercise);
    }
    look_up(source, unit[0], OPENERS)
}

/// What the name at `index` is. The tokens before it are marked already.
fn kind_of_name(source: &str, unit: &[Token], index: usize, infixes: &Table) -> Kind {
    let token = unit[index];
    let is = |word: &str| is_word(source, token, word);

    // The second word of `cannot pump`, `is not` or `not in`.
    let before = unit[index - 1].kind;
    match before {
        Kind::Cannot if is("pump") => return Kind::Pump,
        Kind::Is if is("not") => return Kind::Not,
        Kind::Not if unit[index - 2].kind != Kind::Is && is("in") => return Kind::In,
        _ => {}
    }

    let text = &source[token.span.range()];
    if text.bytes().all(|byte| byte.is_ascii_digit()) {
        Kind::Number
    } else if text.starts_with(char::is_numeric) {
        Kind::Stray
    } else if before.ends_operand() {
        // No operand can stand right after another, so here the word names no language.
        look_up(source, token, infixes).unwrap_or(Kind::Name)
    } else {
        Kind::Name
    }
}

/// Makes one token of `are disjoint` or `are pairwise disjoint`.
fn mark_disjoint(source: &str, unit: &mut Vec<Token>) {
    let is_at = |index: usize, word: &str| {
        unit.get(index)
            .is_some_and(|&token| is_word(source, token, word))
    };
    let is_verb = |&index: &usize| unit[index - 1].kind.ends_operand() && is_at(index, "are");
    let Some(are) = (2..unit.len()).find(is_verb) else {
        return;
    };
    let last = are + 1 + usize::from(is_at(are + 1, "pairwise"));
    if !is_at(last, "disjoint") {
        return;
    }

    unit[0].kind = Kind::AssertDisjoint;
    unit[are].kind = Kind::AreDisjoint;
    join(unit, are, last);
}

/// As one name, `non-regular` gets the fix that `nonregular` does.
fn join_hyphenated_property(unit: &mut Vec<Token>) {
    let wanted = [Kind::Is, Kind::Name, Kind::Minus, Kind::Name];
    let is_wanted = |four: &[Token]| four.iter().map(|token| token.kind).eq(wanted);
    if let Some(is) = unit.windows(4).position(is_wanted) {
        join(unit, is + 1, is + 3);
    }
}

/// Lets the token at `first` take in those up to and including `last`.
fn join(unit: &mut Vec<Token>, first: usize, last: usize) {
    unit[first].span = unit[first].span.to(unit[last].span);
    unit.drain(first + 1..=last);
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::layout::INFIXES;
    use crate::tree::PROPERTIES;
    use fa_base::keywords::{PROPERTY_KEYWORDS, STATEMENT_KEYWORDS, is_keyword};

    /// The quick reader of rows and the formatter know keywords only by the shared table.
    #[test]
    fn every_marked_word_is_in_the_shared_table() {
        let tables = [HEADERS, OPENERS, IN_IMPORT, IN_DECLARATION, IN_CLAIM].concat();
        let in_tables = tables.iter().map(|&(word, _)| word);
        let by_place = [
            "map",
            "exercise",
            "positions",
            "pump",
            "are",
            "pairwise",
            "disjoint",
        ];

        for word in in_tables.chain(by_place).chain(INFIXES) {
            assert!(is_keyword(word), "{word}");
        }
        for (word, _) in OPENERS {
            assert!(STATEMENT_KEYWORDS.contains(word), "{word}");
        }
    }

    #[test]
    fn the_properties_are_those_of_the_shared_table() {
        let names = PROPERTIES.map(|(name, _)| name);
        assert_eq!(names, PROPERTY_KEYWORDS);
        assert!(names.into_iter().all(is_keyword));
    }
}
