//! Random patterns: well-formed ones, and soups of the pieces on which dialects differ.

use crate::real::Case;
use fa_base::Dialect;
use fastrand::Rng;

/// Each is treated apart by some engine. All were in Unicode 14, which some engines still have.
pub const CHARACTERS: &str = "aabbAkKsSiI019_ -.]\\{}\n\r\t\x0b\x08\x1c\u{85}\u{a0}\u{2028}\u{feff}éÉßſıİ\u{212a}\u{663}²\u{301}ςσµ😀😁𝟘𐐀𐐨";

/// Their capitals came after Unicode 14.
pub const NEWLY_CASED: &str = "ƛɤꟓꟕ";

const ATOMS: &str = r"a a b b A k s i 0 _ - é ſ İ σ 😀 𐐀 . . \d \D \w \W \s \S \n \r \. \- \\ \x41 [ab] [^a] [a-k] [^\w] [\d\s] [^\Wa] [😀-😁] []a] [a-] [A-z] [[:alpha:]] [[:upper:]0] [^[:space:]] [[:punct:]] \p{L} \P{Lu} \p{Nd} [^\P{Ll}]";
const ANCHORS: &str = r"^ $ ^ $ \b \B \A \Z \z \< \>";
const COUNTS: &str = "* + ? * + ? *? +? ?? *+ ++ ?+ {2} {1,2} {0,2} {2,} {,2} {0} {1,2}?";
const GROUPS: &str = "( ( (?: (?: (?> (?= (?! (?<= (?<! (?i: (?s: (?-i: (?m:";
const ODD: &str = r"( ) ) [ [ ] ] [^ { } | | * + ? - , 1 8 \ \0 \1 \8 \12 \101 \400 \c \cA \c1 \e \a \f \v \h \R \N \K \G \Q \E \k \k<n> \g \u \u0041 \u{41} \ud83d \ude00 \U00000041 \x \x4 \x{41} \o{101} \p \pL \/ \_ \é \b{start} {} {,} {2,1} (?i) (?x) (?a) (?u) (?s) (?m) (?-i) (?^) (?xx) (?#c) (?P<n> (?<n> (?'n' (?P=n) (?> (?| (?R) (?-u: *+ # [:alpha:] [:^digit:] [.a.] [=a=] && -- ~~ \` \'";

pub fn pick(random: &mut Rng, list: &'static str) -> &'static str {
    random.choice(list.split(' ').collect::<Vec<_>>()).unwrap()
}

fn well_formed(random: &mut Rng, dialect: Dialect, depth: usize) -> String {
    let mut text = String::new();
    for _ in 0..random.usize(..4) + usize::from(depth == 2) {
        match random.usize(..10) {
            0 | 1 => {
                text += pick(
                    random,
                    if dialect == Dialect::Posix {
                        r"^ $ \b \B \< \>"
                    } else {
                        ANCHORS
                    },
                );
                continue;
            }
            2..5 if depth > 0 => {
                let opening = match dialect {
                    Dialect::Posix => "(",
                    Dialect::Rust => pick(random, "( (?: (?i: (?-i: (?s: (?mR:"),
                    _ => pick(random, GROUPS),
                };
                text += &format!("{opening}{})", well_formed(random, dialect, depth - 1));
            }
            _ => text += pick(random, ATOMS),
        }
        if random.usize(..3) == 0 {
            text += pick(random, COUNTS);
        }
    }

    if depth > 0 && random.usize(..4) == 0 {
        format!("{text}|{}", well_formed(random, dialect, depth - 1))
    } else {
        text
    }
}

fn soup(random: &mut Rng) -> String {
    let piece = |_| match random.usize(..12) {
        0 => " ",
        1..7 => pick(random, ODD),
        7 => pick(random, COUNTS),
        8 => pick(random, ANCHORS),
        _ => pick(random, ATOMS),
    };
    (0..6).map(piece).collect::<Vec<_>>()[..random.usize(1..=6)].concat()
}

pub fn case(random: &mut Rng, dialect: Dialect) -> Case {
    let pattern = if random.bool() {
        well_formed(random, dialect, 2)
    } else {
        soup(random)
    };

    let letters = match dialect {
        Dialect::Python => "imsxa",
        Dialect::JavaScript => "imsuuv",
        Dialect::Rust => "imsxR",
        Dialect::Pcre => "imsxDU",
        Dialect::Posix => "i",
    };
    let mut flags: Vec<char> = letters.chars().filter(|_| random.usize(..4) == 0).collect();
    flags.dedup();

    let mode = match dialect {
        // `grep -x` puts parentheses around the pattern, which a stray `)` would close.
        Dialect::Posix if pattern.contains(')') => "search",
        Dialect::Posix => pick(random, "whole search"),
        _ => pick(random, "whole search match"),
    };

    Case {
        dialect,
        pattern,
        flags: flags.into_iter().collect(),
        mode,
        words: Vec::new(),
    }
}
