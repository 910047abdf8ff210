//! Atomic groups and possessive repetition. The patterns have few letters, so that their parts compete for the same text.

use crate::random::pick;
use crate::real::Case;
use crate::{compare, compare_exports, rounds};
use fa_base::Dialect;
use fastrand::Rng;

const ATOMS: &str = "a a a b b c ab [ab] [^a] .";
const ANCHORS: &str = r"^ $ \b \B (?<=a) (?<!b) (?<=(?>a|b)) (?<!a{2}+) (?=a) (?!b)";
const GROUPS: &str = "(?> (?> (?> (?: (?: (?: ( (?= (?!";
const COUNTS: &str = "* * + + ? ? {2} {0,2} {1,2} {1,3} {2,3} {2,} {1} {0}";

fn alternatives(random: &mut Rng, depth: usize) -> String {
    let count = random.choice([1, 1, 2, 2, 3]).unwrap();
    (0..count)
        .map(|_| sequence(random, depth))
        .collect::<Vec<_>>()
        .join("|")
}

fn sequence(random: &mut Rng, depth: usize) -> String {
    let count = random.choice([0, 1, 1, 1, 2, 2]).unwrap();
    (0..count).map(|_| item(random, depth)).collect()
}

fn item(random: &mut Rng, depth: usize) -> String {
    let operand = match random.usize(..10) {
        0 => return pick(random, ANCHORS).into(),
        1..6 if depth > 0 => format!(
            "{}{})",
            pick(random, GROUPS),
            alternatives(random, depth - 1)
        ),
        _ => pick(random, ATOMS).into(),
    };
    if random.bool() {
        return operand;
    }
    format!(
        "{operand}{}{}",
        pick(random, COUNTS),
        random.choice(["", "", "?", "+", "+"]).unwrap()
    )
}

/// Every word of `a` and `b` up to this length.
fn short_words(longest: usize) -> Vec<String> {
    let word = |length: usize, bits: usize| {
        (0..length)
            .map(|place| ['a', 'b'][bits >> place & 1])
            .collect()
    };
    (0..=longest)
        .flat_map(|length| (0..1 << length).map(move |bits| word(length, bits)))
        .collect()
}

fn case(random: &mut Rng, dialect: Dialect) -> Case {
    let depth = random.usize(..3);
    let inside = alternatives(random, depth);
    let group = match random.bool() {
        true => format!("(?>{inside})"),
        false => format!("(?:{inside}){}+", pick(random, COUNTS)),
    };

    let pattern = format!("{}{group}{}", sequence(random, 0), sequence(random, 1));
    let flags = if dialect == Dialect::Pcre && random.usize(..6) == 0 {
        "U"
    } else {
        ""
    };
    let mode = pick(random, "whole whole whole search match");
    Case {
        dialect,
        pattern,
        flags: flags.into(),
        mode,
        words: short_words(5),
    }
}

fn compare_random_groups(dialect: Dialect) {
    let random = &mut Rng::with_seed(4);
    let total = 1000 * rounds();
    let cases = (0..total).map(|_| case(random, dialect)).collect();
    assert!(10 * compare(dialect, cases, random) > 8 * total);
}

#[test]
fn python() {
    compare_random_groups(Dialect::Python);
}

#[test]
fn pcre() {
    compare_random_groups(Dialect::Pcre);
}

/// Random patterns seldom tell these rules apart.
#[test]
fn the_engines_differ_on_empty_rounds_and_on_going_back_into_a_round() {
    let patterns = [
        "(?>(?:|a|ab|b){0,2}(?<=b))",
        "(?>(?:|a|ab){0,2}b)",
        "(?:a|ab){2}+",
        "(?:a|ab){2,}+b?",
    ];
    for dialect in [Dialect::Python, Dialect::Pcre] {
        let case = |pattern: &str| Case {
            dialect,
            pattern: pattern.into(),
            flags: String::new(),
            mode: "whole",
            words: short_words(5),
        };
        assert_eq!(
            compare(dialect, patterns.map(case).into(), &mut Rng::with_seed(1)),
            patterns.len()
        );
    }
}

/// PCRE2 10.42 makes some of these runs possessive by mistake.
#[test]
fn pcre_on_a_run_before_a_group_that_may_be_empty() {
    let random = &mut Rng::with_seed(8);
    let total = 1000 * rounds();
    let case = |_| {
        let run = format!(
            "{}{}",
            pick(random, "a a b [ab] [^a]"),
            pick(random, "* + ? {1,2} *? *+")
        );
        let inside = alternatives(random, 1);
        let group = match random.bool() {
            true => format!("(?>{inside})"),
            false => format!("(?:{inside}){}+", pick(random, "? ? * {0,2}")),
        };

        let rest = sequence(random, 1);
        let pattern = match random.usize(..6) {
            0 => format!("(?:{group}{rest}{run}){{2}}"),
            1 => format!("(?:{run}|{group}|{rest}){{3}}"),
            2 => format!("(?>{run}{group}){rest}"),
            _ => format!("{run}{group}{rest}"),
        };
        let mode = pick(random, "whole whole search match");
        Case {
            dialect: Dialect::Pcre,
            pattern,
            flags: String::new(),
            mode,
            words: short_words(4),
        }
    };
    let cases = (0..total).map(case).collect();
    assert!(10 * compare(Dialect::Pcre, cases, random) > 8 * total);
}

#[test]
fn exports_run_in_their_engines() {
    let random = &mut Rng::with_seed(5);
    let cases: Vec<Case> = (0..30 * rounds())
        .map(|number| case(random, [Dialect::Python, Dialect::Pcre][number % 2]))
        .collect();
    let (count, refused) = compare_exports(&cases, random);
    assert!(
        count > 10 * refused,
        "{count} exports, and {refused} refusals"
    );
}
