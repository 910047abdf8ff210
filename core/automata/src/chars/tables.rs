//! Unicode 16.0, from the tables of `regex-syntax`. That crate keeps them private, so each is got
//! by parsing a class.

use super::CharSet;
use regex_syntax::hir::{Class, ClassUnicode, HirKind};
use std::sync::LazyLock;

impl From<&ClassUnicode> for CharSet {
    fn from(class: &ClassUnicode) -> CharSet {
        let points: CharSet = class
            .iter()
            .map(|range| (range.start().into(), range.end().into()))
            .collect();

        // A range of `char`s may reach across the surrogates, and does not hold them.
        points.minus(&CharSet::surrogates())
    }
}

/// The members of a class in the syntax of the `regex` crate, if it is one.
fn class(text: &str) -> Option<CharSet> {
    match regex_syntax::parse(text).ok()?.kind() {
        HirKind::Class(Class::Unicode(class)) => Some(class.into()),
        // The parser gives an empty class as one of bytes, and a class of one as a literal.
        HirKind::Class(Class::Bytes(_)) => Some(CharSet::default()),
        HirKind::Literal(literal) => std::str::from_utf8(&literal.0).ok().map(CharSet::of),
        _ => None,
    }
}

/// What `\p{name}` stands for, by Unicode's loose matching of names.
pub fn property(name: &str) -> Option<CharSet> {
    // Any other character might be read as syntax.
    let is_plain =
        |character: char| character.is_ascii_alphanumeric() || "_ -=".contains(character);
    if !name.chars().all(is_plain) {
        return None;
    }
    class(&format!(r"\p{{{name}}}"))
}

/// Declares a set for each name and class, which is made when it is first used.
macro_rules! tables {
    ($($name:ident $class:literal,)*) => {
        $(
            pub static $name: LazyLock<CharSet> =
                LazyLock::new(|| class($class).expect("the tables are built in"));
        )*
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
mod tests {
    use super::*;

    #[test]
    fn the_tables_are_those_of_the_version_that_the_manual_names() {
        assert_eq!(DIGITS.len(), 760);
        assert!(class(r"\p{Age=16.0}").is_some());
        assert_eq!(class(r"\p{Age=17.0}"), None);

        let others = [
            &LETTERS,
            &NUMBERS,
            &WHITE_SPACE,
            &SPACE_SEPARATORS,
            &ALPHABETIC,
            &UPPERCASE,
            &LOWERCASE,
            &CASED,
            &ASSIGNED,
            &PYTHON_WORD,
            &RUST_WORD,
            &VISIBLE,
            &LONG_KNOWN,
        ];
        assert!(others.iter().all(|table| !table.is_empty()));
    }
}
