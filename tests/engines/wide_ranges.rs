//! Python's flag `i` on classes that reach outside the basic plane, tried on every character that has a case.

use crate::random::{NEWLY_CASED, pick};
use crate::real::Case;
use crate::{compare, rounds};
use fa_base::Dialect;
use fastrand::Rng;

/// They lie between letters and their capitals, also those that are the first of several.
const LOW_ENDS: [u32; 18] = [
    0x41, 0x54, 0x5b, 0x6b, 0x7b, 0xb6, 0x100, 0x14a, 0x200, 0x2bd, 0x39a, 0x3c0, 0x2000, 0xa7b0,
    0xffff, 0x10000, 0x10410, 0x10430,
];
const HIGH_ENDS: [u32; 7] = [
    0xffff, 0x10000, 0x10410, 0x10430, 0x1e910, 0x1f600, 0x10ffff,
];
const OTHER_MEMBERS: &str = r"a K ß ſ İ µ 0 a-k À-Þ \d \w \W \s 😀 𐐨 𐐀";

fn member(random: &mut Rng) -> String {
    if random.usize(..3) == 0 {
        return pick(random, OTHER_MEMBERS).into();
    }

    let low = if random.bool() {
        random.choice(LOW_ENDS).unwrap()
    } else {
        random.u32(0x20..0x2200)
    };
    let high = random.choice(HIGH_ENDS).unwrap().max(low);
    format!(r"\U{low:08x}-\U{high:08x}")
}

fn class(random: &mut Rng) -> String {
    let members: String = (0..random.usize(1..3)).map(|_| member(random)).collect();
    format!(
        "[{}{members}]",
        if random.usize(..4) == 0 { "^" } else { "" }
    )
}

fn pattern(random: &mut Rng) -> String {
    match random.usize(..8) {
        0 => format!("{}|{}", class(random), pick(random, "a 0 𐐨 é")),
        1 => format!(
            "{}{})",
            pick(random, "(?a: (?u: (?i: (?ai: (?-i:"),
            class(random)
        ),
        2 => format!("{}+", class(random)),
        3 => pick(random, "𐐀 𐐨 𐐀+ [𐐨] [^𐐨] [𐐀𐐨] 𐐨|0").into(),
        _ => class(random),
    }
}

#[test]
fn random_classes() {
    // Python 3.11 has Unicode 14.
    let cased = regex::Regex::new(r"[\p{Changes_When_Casemapped}&&\p{Age=14.0}]").unwrap();
    let characters: String = ('\0'..'\u{20000}')
        .filter(|&letter| !NEWLY_CASED.contains(letter))
        .collect();
    let words: Vec<String> = cased
        .find_iter(&characters)
        .map(|letter| letter.as_str().into())
        .collect();

    let random = &mut Rng::with_seed(7);
    let total = 100 * rounds();
    let case = |_| Case {
        dialect: Dialect::Python,
        pattern: pattern(random),
        flags: pick(random, "ai ai i i a").into(),
        mode: pick(random, "whole match search"),
        words: words.clone(),
    };
    let cases = (0..total).map(case).collect();
    assert!(10 * compare(Dialect::Python, cases, random) > 8 * total);
}
