//! JavaScript's flag `v`.

use crate::random::{CHARACTERS, pick};
use crate::real::Case;
use crate::{compare, rounds};
use fa_base::Dialect;
use fastrand::Rng;

const SINGLES: &str = r"a a b A B k K s ſ \u212a 1 é É σ ς 😀 𐐀 𐐨 \- \& & \b \u{41} ^ . Ꭰ ꭰ ẞ";
const RANGES: &str = r"a-k A-K a-z 0-9 j-t A-z \0-\x7f 𐐀-𐐁";
const NAMED: &str = r"\w \W \d \D \s \S \p{L} \P{L} \p{Ll} \P{Ll} \p{Lu} \P{Lu} \p{ASCII} \P{ASCII} \p{Any} \p{sc=Greek} \p{Lowercase} \P{Lowercase} \P{Uppercase} \P{sc=Greek} \P{Assigned} \p{AHex} \P{AHex}";
const STRINGS: &str = r"a A b k K ſ ς ẞ ꭰ 𐐀 ab ab AB aB ba abb ſk sK 😀a \|";
const ODD: &str = r"[ [ [^ ] ] ] - - -- && & \q{ \q } { | ( ) / ! !! ^ ^^ .. \ \! \_ \k \1 \0 \cA \c \B a b z \d \p{L} \p{RGI_Emoji} \P{RGI_Emoji} \p{";
const LONGER_WORDS: &str = "ab AB aB Ab ba abb aab sk ſK SK 😀a aa";

fn strings(random: &mut Rng) -> String {
    let count = random.usize(1..4);
    let string = |_| {
        if random.usize(..12) == 0 {
            ""
        } else {
            pick(random, STRINGS)
        }
    };
    format!(
        r"\q{{{}}}",
        (0..count).map(string).collect::<Vec<_>>().join("|")
    )
}

fn operand(random: &mut Rng, depth: usize) -> String {
    match random.usize(..10) {
        0..4 if depth > 0 => class(random, depth - 1),
        4 | 5 => pick(random, NAMED).into(),
        6 | 7 => strings(random),
        _ => pick(random, SINGLES).into(),
    }
}

fn class(random: &mut Rng, depth: usize) -> String {
    let operator = random.choice(["", "", "--", "&&"]).unwrap();
    let count = if operator.is_empty() {
        random.usize(..4)
    } else {
        random.usize(2..4)
    };
    let member = |_| match operator.is_empty() && random.usize(..3) == 0 {
        true => pick(random, RANGES).into(),
        false => operand(random, depth),
    };

    let members = (0..count)
        .map(member)
        .collect::<Vec<String>>()
        .join(operator);
    format!(
        "[{}{members}]",
        if random.usize(..4) == 0 { "^" } else { "" }
    )
}

fn pattern(random: &mut Rng) -> String {
    match random.usize(..12) {
        0..3 => format!(
            "[{}]",
            (0..random.usize(1..6))
                .map(|_| pick(random, ODD))
                .collect::<String>()
        ),
        3 => format!("{}{}", pick(random, NAMED), pick(random, "+ ? b")),
        4 => format!("{}{}", class(random, 1), pick(random, "* + ? {2} b $")),
        5 => format!(
            ".*{}{})b?",
            pick(random, "(?<= (?<! (?= (?!"),
            class(random, 1)
        ),
        6 => format!(
            "{}{}{}",
            class(random, 1),
            pick(random, "| a? ^"),
            class(random, 1)
        ),
        _ => class(random, 2),
    }
}

fn case(random: &mut Rng) -> Case {
    let singles = CHARACTERS
        .chars()
        .chain("BzZΣᎠꭰẞ&^|!".chars())
        .map(String::from);
    Case {
        dialect: Dialect::JavaScript,
        pattern: pattern(random),
        flags: pick(random, "v vi").into(),
        mode: pick(random, "whole whole whole search match"),
        words: singles
            .chain(LONGER_WORDS.split(' ').map(String::from))
            .collect(),
    }
}

#[test]
fn random_classes() {
    let random = &mut Rng::with_seed(6);
    let total = 800 * rounds();
    let cases = (0..total).map(|_| case(random)).collect();
    assert!(2 * compare(Dialect::JavaScript, cases, random) > total);
}

/// Node 20 folds the character in `\q{…}` and not the one after `&&`, which shows what it folds to.
#[test]
fn a_lone_character_in_a_string_is_folded() {
    let letters = "aAkK\u{212a}sſßẞµμΜσςΣǄǅǆᾈᾀᎠꭰᏰᏸİıiIθϑϴι\u{345}\u{1fbe}\u{390}\u{1fd3}ﬅﬆ𐐀𐐨";
    let case = |letter: char| Case {
        dialect: Dialect::JavaScript,
        pattern: format!(r"[\q{{{letter}}}&&{letter}]"),
        flags: "vi".into(),
        mode: "whole",
        words: letters.chars().map(String::from).collect(),
    };
    let cases = letters.chars().map(case).collect();
    assert_eq!(
        compare(Dialect::JavaScript, cases, &mut Rng::with_seed(1)),
        letters.chars().count()
    );
}
