//! Unicode 16.0, from the tables of `regex-syntax`.

use super::CharSet;
use regex_syntax::hir::{Class, ClassUnicode, HirKind};
use std::sync::LazyLock;

impl From<&ClassUnicode> for CharSet {
    fn from(class: &ClassUnicode) -> CharSet {
        class
            .iter()
            .map(|range| (range.start().into(), range.end().into()))
            .collect::<CharSet>()
            .minus(&CharSet::surrogates())
    }
}

/// The members of a class in the syntax of the `regex` crate, if it is one.
fn class(text: &str) -> Option<CharSet> {
    match regex_syntax::parse(text).ok()?.kind() {
        HirKind::Class(Class::Unicode(class)) => Some(class.into()),
        HirKind::Class(Class::Bytes(_)) => Some(CharSet::default()),
        HirKind::Literal(literal) => std::str::from_utf8(&literal.0).ok().map(CharSet::of),
        _ => None,
    }
}

/// What `\p{name}` stands for, by Unicode's loose matching of names.
pub fn property(name: &str) -> Option<CharSet> {
    let is_plain = name
        .chars()
        .all(|c| c.is_ascii_alphanumeric() || "_ -=".contains(c));
    if is_plain {
        class(&format!(r"\p{{{name}}}"))
    } else {
        None
    }
}

macro_rules! tables {
    ($($name:ident $class:literal,)*) => {
        $(pub static $name: LazyLock<CharSet> = LazyLock::new(|| class($class).expect("the tables are built in"));)*
    };
}

tables! {
    DIGITS r"\p{Nd}",
    LETTERS r"\p{L}",
    NUMBERS r"\p{N}",
    WHITE_SPACE r"\p{White_Space}",
    SPACE_SEPARATORS r"\p{Zs}",
    ALPHABETIC r"\p{Alphabetic}",
    UPPERCASE r"[\p{Uppercase}\p{Changes_When_Lowercased}]",
    LOWERCASE r"[\p{Lowercase}\p{Changes_When_Uppercased}]",
    CASED r"\p{Changes_When_Casemapped}",
    ASSIGNED r"\p{Assigned}",
    PYTHON_WORD r"[\p{L}\p{N}_]",
    RUST_WORD r"\w",
    VISIBLE r"[\p{L}\p{N}\p{P}\p{S}--\p{Default_Ignorable_Code_Point}]",
    // Engines with an older Unicode know these too.
    LONG_KNOWN r"\p{Age=14.0}",
}

#[cfg(test)]
#[test]
fn the_tables_are_those_of_the_version_that_the_manual_names() {
    assert_eq!(
        (
            DIGITS.len(),
            class(r"\p{Age=16.0}").is_some(),
            class(r"\p{Age=17.0}")
        ),
        (760, true, None)
    );
    let all = [
        &LETTERS,
        &NUMBERS,
        &WHITE_SPACE,
        &SPACE_SEPARATORS,
        &ALPHABETIC,
        &UPPERCASE,
        &LOWERCASE,
        &CASED,
    ];
    let others = [&ASSIGNED, &PYTHON_WORD, &RUST_WORD, &VISIBLE, &LONG_KNOWN];
    assert!(all.iter().chain(&others).all(|table| !table.is_empty()));
}
