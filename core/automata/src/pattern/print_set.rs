//! Prints a set of characters in a dialect: as one character, a named class, or the shorter of a
//! class and its negation.

use super::dialect::{line_ends, named_classes};
use super::print::{Binding, Halves};
use crate::chars::{CharSet, is_readable};
use fa_base::Dialect;

/// `grep` takes no range with an end outside ASCII, so it gets such members one by one, up to this
/// many.
const MOST_LISTED: u32 = 5000;

/// A part of a pattern as text, with what decides whether it needs a group around it.
pub(super) struct Printed {
    pub(super) text: String,
    pub(super) binding: Binding,
}

impl Printed {
    pub(super) fn atom(text: String) -> Printed {
        Printed {
            text,
            binding: Binding::Atom,
        }
    }

    pub(super) fn concat(text: String) -> Printed {
        Printed {
            text,
            binding: Binding::Concat,
        }
    }
}

/// For a table or a diagram. Its named classes are those of the dialect, and it takes every
/// character as one.
pub fn describe_set(set: &CharSet, dialect: Dialect) -> String {
    if set.includes(&CharSet::scalars()) {
        return "Σ".into();
    }

    // POSIX has no escapes for what cannot be seen, and cannot say every class.
    let dialect = if dialect == Dialect::Posix {
        Dialect::Rust
    } else {
        dialect
    };
    match set.only() {
        Some(point) if !is_bare(point) => format!("[{}]", member(point, dialect)),
        Some(point) => member(point, dialect),
        None => class(set, &CharSet::scalars(), dialect).unwrap_or_default(),
    }
}

/// Whether the character can stand as a label without brackets, and not be misread.
fn is_bare(point: u32) -> bool {
    char::from_u32(point).is_some_and(|character| {
        !" ,.'εΣ[\\".contains(character)
            && (is_readable(character) || character.is_ascii_whitespace())
    })
}

/// `None` if the dialect cannot say it.
pub(super) fn print_set(set: &CharSet, dialect: Dialect, halves: Halves) -> Option<Printed> {
    let all = match dialect {
        Dialect::JavaScript => return javascript(set, halves),
        // A line holds neither of these.
        Dialect::Posix => CharSet::scalars().minus(&CharSet::of("\0\n")),
        Dialect::Python | Dialect::Rust | Dialect::Pcre => CharSet::scalars(),
    };
    plain(set, &all, dialect).map(Printed::atom)
}

/// As one character or one class. `all` are the characters that matter.
fn plain(set: &CharSet, all: &CharSet, dialect: Dialect) -> Option<String> {
    let set = set.intersection(all);
    match set.only() {
        Some(point) => Some(escaped(point, r"\.+*?()|[]{}^$", dialect)),
        None => class(&set, all, dialect),
    }
}

/// Without the flag `u`, JavaScript reads UTF-16, so an astral character takes two classes.
fn javascript(set: &CharSet, halves: Halves) -> Option<Printed> {
    let units = CharSet::astral().complement();
    let print_units = |set: &CharSet| plain(set, &units, Dialect::JavaScript);

    let astral = set.intersection(&CharSet::astral());
    if halves == Halves::Loose && astral == CharSet::astral() {
        return print_units(&set.union(&CharSet::surrogates())).map(Printed::atom);
    }

    let own = match halves {
        Halves::Loose => set.clone(),
        Halves::Paired => set.minus(&CharSet::surrogates()),
    };
    let basic = print_units(&own)?;
    if astral.is_empty() {
        return Some(Printed::atom(basic));
    }

    let mut alternatives = Vec::new();
    if !own.intersection(&units).is_empty() {
        alternatives.push(basic);
    }
    for (highs, lows) in surrogate_pairs(&astral) {
        alternatives.push(print_units(&highs)? + &print_units(&lows)?);
    }

    let binding = if alternatives.len() > 1 {
        Binding::Union
    } else {
        Binding::Concat
    };
    let text = alternatives.join("|");
    Some(Printed { text, binding })
}

/// Sets of first halves, each with the second halves that they take.
fn surrogate_pairs(astral: &CharSet) -> Vec<(CharSet, CharSet)> {
    let mut pairs: Vec<(CharSet, CharSet)> = Vec::new();
    for number in 0..0x400u32 {
        // The 1,024 characters from `first` on share a first half.
        let high = 0xd800 + number;
        let first = 0x10000 + (number << 10);
        let block = astral.intersection(&CharSet::range(first, first + 0x3ff));
        if block.is_empty() {
            continue;
        }

        let low_of = |point: u32| point - first + 0xdc00;
        let ranges = block.ranges().iter();
        let lows: CharSet = ranges
            .map(|&(from, to)| (low_of(from), low_of(to)))
            .collect();
        match pairs.iter_mut().find(|(_, other)| *other == lows) {
            Some((highs, _)) => *highs = highs.union(&CharSet::one(high)),
            None => pairs.push((CharSet::one(high), lows)),
        }
    }
    pairs
}

/// `all` are the characters that matter.
fn class(set: &CharSet, all: &CharSet, dialect: Dialect) -> Option<String> {
    let others = all.minus(set);
    let is_posix = dialect == Dialect::Posix;
    if set.is_empty() {
        return Some(if is_posix { "(a^)" } else { r"[^\s\S]" }.into());
    }
    if others.is_empty() {
        return Some(if is_posix { "." } else { r"[\s\S]" }.into());
    }
    if others == line_ends(dialect) {
        return Some(".".into());
    }

    // A name may do alone, but POSIX's names stand only inside brackets.
    let named: Vec<(&str, CharSet)> = named_classes(dialect)
        .into_iter()
        .map(|(name, own)| (name, own.intersection(all)))
        .collect();
    if !is_posix && let Some((name, _)) = named.iter().find(|(_, own)| own == set) {
        return Some((*name).into());
    }

    let listed = members(set, &named, dialect).map(|members| format!("[{members}]"));
    let negated = members(&others, &named, dialect).map(|members| format!("[^{members}]"));
    [listed, negated]
        .into_iter()
        .flatten()
        .min_by_key(|text| text.chars().count())
}

/// What stands between the brackets.
fn members(set: &CharSet, named: &[(&str, CharSet)], dialect: Dialect) -> Option<String> {
    // What cannot be said counts as very long, with room left to add to it.
    let length = |set: &CharSet| ranges(set, dialect).map_or(usize::MAX / 2, |text| text.len());

    // Greedily take each named class that makes the text shorter.
    let mut names = String::new();
    let mut rest = set.clone();
    for (name, own) in named.iter().filter(|(_, own)| set.includes(own)) {
        let smaller = rest.minus(own);
        if name.len() + length(&smaller) < length(&rest) {
            names.push_str(name);
            rest = smaller;
        }
    }

    let ranges = ranges(&rest, dialect)?;
    Some(match (dialect, ranges.strip_prefix(']')) {
        // POSIX's `]` is itself only if it comes first.
        (Dialect::Posix, Some(after)) => format!("]{names}{after}"),
        _ => names + &ranges,
    })
}

/// The members, with each run of four or more as a range.
fn ranges(set: &CharSet, dialect: Dialect) -> Option<String> {
    if dialect == Dialect::Posix {
        return posix_ranges(set);
    }
    let spell = |&(low, high): &(u32, u32)| match high - low {
        0..=2 => (low..=high).map(|point| member(point, dialect)).collect(),
        _ => format!("{}-{}", member(low, dialect), member(high, dialect)),
    };
    Some(set.ranges().iter().map(spell).collect())
}

/// POSIX has no escapes in a class, so `]`, `[`, `^` and `-` stand where they mean themselves.
fn posix_ranges(set: &CharSet) -> Option<String> {
    let ascii = CharSet::range(0u32, 127u32);
    let outside = set.minus(&ascii);
    if outside.len() > MOST_LISTED {
        return None;
    }

    let listed = |set: &CharSet| set.points().filter_map(char::from_u32).collect::<String>();
    let ordinary = set.intersection(&ascii).minus(&CharSet::of("][^-"));
    let mut middle = String::new();
    for &(low, high) in ordinary.ranges() {
        let run = listed(&CharSet::range(low, high));
        if run.len() > 3 {
            middle += &format!("{}-{}", &run[..1], &run[run.len() - 1..]);
        } else {
            middle += &run;
        }
    }
    middle += &listed(&outside);

    let mut text = String::new();
    if set.contains(']') {
        text.push(']');
    }
    text += &middle;
    text.extend("[^-".chars().filter(|&mark| set.contains(mark)));

    // A `^` that came first would negate the class.
    if text == "^-" {
        return Some("-^".into());
    }
    // `[:a:]` is taken for a named class without its outer brackets.
    if text.len() > 2 && text.starts_with(':') && text.ends_with(':') {
        text.remove(0);
    }
    Some(text)
}

/// One character inside a class.
fn member(point: u32, dialect: Dialect) -> String {
    escaped(point, r"\[]^-", dialect)
}

/// One character, with a backslash if it is `special`, or by its number if it cannot be read.
fn escaped(point: u32, special: &str, dialect: Dialect) -> String {
    match (char::from_u32(point), dialect) {
        // Outside a class, POSIX leaves a backslash before these undefined.
        (Some(closer @ (']' | '}')), Dialect::Posix) => closer.into(),
        (Some(character), _) if special.contains(character) => format!("\\{character}"),
        (Some(character), Dialect::Posix) => character.into(),
        (Some('\n'), _) => r"\n".into(),
        (Some('\t'), _) => r"\t".into(),
        (Some('\r'), _) => r"\r".into(),
        (Some(character), _)
            if is_readable(character) && (character.is_ascii() || character.len_utf16() == 1) =>
        {
            character.into()
        }
        _ if point < 0x100 => format!(r"\x{point:02x}"),
        (_, Dialect::Python | Dialect::JavaScript) if point < 0x10000 => format!(r"\u{point:04x}"),
        (_, Dialect::Python) => format!(r"\U{point:08x}"),
        (_, Dialect::JavaScript) => format!(r"\u{{{point:x}}}"),
        (_, Dialect::Rust | Dialect::Pcre) => format!(r"\x{{{point:x}}}"),
        (None, Dialect::Posix) => String::new(),
    }
}
