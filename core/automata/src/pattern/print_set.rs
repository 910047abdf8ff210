//! Prints a set of characters in a dialect: as one character, a named class, or the shorter of a class and its negation.

use super::dialect::named_classes;
use super::print::{Binding, Halves};
use crate::chars::{CharSet, is_readable};
use fa_base::Dialect;

/// `grep` takes no range with an end outside ASCII, so it gets such members one by one, up to this many.
const MOST_LISTED: u32 = 5000;

pub(super) struct Printed {
    pub(super) text: String,
    pub(super) binding: Binding,
}

fn atom(text: String) -> Printed {
    Printed {
        text,
        binding: Binding::Atom,
    }
}

/// For a table or a diagram. Its named classes are those of the dialect, and it takes every character as one.
pub fn describe_set(set: &CharSet, dialect: Dialect) -> String {
    let dialect = if dialect == Dialect::Posix {
        Dialect::Rust
    } else {
        dialect
    };
    match set.only() {
        _ if set.includes(&CharSet::scalars()) => "Σ".into(),
        Some(point) if !is_bare(point) => format!("[{}]", member(point, dialect)),
        Some(point) => member(point, dialect),
        None => class(set, &CharSet::scalars(), dialect).unwrap_or_default(),
    }
}

fn is_bare(point: u32) -> bool {
    char::from_u32(point).is_some_and(|character| {
        !" ,.'εΣ[\\".contains(character)
            && (is_readable(character) || character.is_ascii_whitespace())
    })
}

pub(super) fn print_set(set: &CharSet, dialect: Dialect, halves: Halves) -> Option<Printed> {
    match dialect {
        Dialect::JavaScript => javascript(set, halves),
        // A line holds neither of these.
        Dialect::Posix => plain(
            set,
            &CharSet::scalars().minus(&CharSet::of("\0\n")),
            dialect,
        )
        .map(atom),
        Dialect::Python | Dialect::Rust | Dialect::Pcre => {
            plain(set, &CharSet::scalars(), dialect).map(atom)
        }
    }
}

fn plain(set: &CharSet, all: &CharSet, dialect: Dialect) -> Option<String> {
    let set = set.intersection(all);
    match set.only() {
        Some(point) => Some(escaped(point, r"\.+*?()|[]{}^$", dialect)),
        None => class(&set, all, dialect),
    }
}

fn javascript(set: &CharSet, halves: Halves) -> Option<Printed> {
    let (dialect, units) = (Dialect::JavaScript, CharSet::astral().complement());
    let astral = set.intersection(&CharSet::astral());
    if halves == Halves::Loose && astral == CharSet::astral() {
        return plain(&set.union(&CharSet::surrogates()), &units, dialect).map(atom);
    }
    let own = if halves == Halves::Loose {
        set.clone()
    } else {
        set.minus(&CharSet::surrogates())
    };
    let basic = plain(&own, &units, dialect)?;
    if astral.is_empty() {
        return Some(atom(basic));
    }
    // Each set of second halves, with the first halves that take it.
    let mut pairs: Vec<(CharSet, CharSet)> = Vec::new();
    for high in 0..0x400u32 {
        let first = 0x10000 + (high << 10);
        let block = astral.intersection(&CharSet::range(first, first + 0x3ff));
        let lows: CharSet = block
            .ranges()
            .iter()
            .map(|&(low, last)| (low - first + 0xdc00, last - first + 0xdc00))
            .collect();
        match pairs.iter_mut().find(|(_, other)| *other == lows) {
            Some((highs, _)) => *highs = highs.union(&CharSet::one(0xd800 + high)),
            None if lows.is_empty() => {}
            None => pairs.push((CharSet::one(0xd800 + high), lows)),
        }
    }
    let mut parts = if own.intersection(&units).is_empty() {
        Vec::new()
    } else {
        vec![basic]
    };
    for (highs, lows) in pairs {
        parts.push(plain(&highs, &units, dialect)? + &plain(&lows, &units, dialect)?);
    }
    Some(Printed {
        binding: if parts.len() > 1 {
            Binding::Union
        } else {
            Binding::Concat
        },
        text: parts.join("|"),
    })
}

/// `all` are the characters that matter.
fn class(set: &CharSet, all: &CharSet, dialect: Dialect) -> Option<String> {
    let (others, is_posix) = (all.minus(set), dialect == Dialect::Posix);
    if set.is_empty() {
        return Some(if is_posix { "(a^)" } else { r"[^\s\S]" }.into());
    }
    if others.is_empty() {
        return Some(if is_posix { "." } else { r"[\s\S]" }.into());
    }
    let line_ends = CharSet::of(if dialect == Dialect::JavaScript {
        "\n\r\u{2028}\u{2029}"
    } else {
        "\n"
    });
    if others == line_ends {
        return Some(".".into());
    }
    let named: Vec<(&str, CharSet)> = named_classes(dialect)
        .into_iter()
        .map(|(name, own)| (name, own.intersection(all)))
        .collect();
    if let Some((name, _)) = named.iter().find(|(_, own)| own == set && !is_posix) {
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
    let (mut names, mut rest) = (String::new(), set.clone());
    let length = |set: &CharSet| ranges(set, dialect).map_or(usize::MAX / 2, |text| text.len());
    for (name, own) in named.iter().filter(|(_, own)| set.includes(own)) {
        let smaller = rest.minus(own);
        if name.len() + length(&smaller) < length(&rest) {
            (names, rest) = (names + name, smaller);
        }
    }
    let ranges = ranges(&rest, dialect)?;
    Some(match (dialect, ranges.strip_prefix(']')) {
        (Dialect::Posix, Some(after)) => format!("]{names}{after}"),
        _ => names + &ranges,
    })
}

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
    let (ascii, special) = (CharSet::range(0u32, 127u32), CharSet::of("][^-"));
    let outside = set.minus(&ascii);
    if outside.len() > MOST_LISTED {
        return None;
    }
    let text = |set: &CharSet| set.points().filter_map(char::from_u32).collect::<String>();
    let mut middle = text(&outside);
    for &(low, high) in set
        .intersection(&ascii)
        .minus(&special)
        .ranges()
        .iter()
        .rev()
    {
        let all = text(&CharSet::range(low, high));
        middle.insert_str(
            0,
            &if all.len() > 3 {
                format!("{}-{}", &all[..1], &all[all.len() - 1..])
            } else {
                all
            },
        );
    }
    let own = |mark: &'static str| {
        if mark.chars().all(|c| set.contains(c)) {
            mark
        } else {
            ""
        }
    };
    let all = [own("]"), &middle, own("["), own("^"), own("-")].concat();
    Some(match all.as_str() {
        "^-" => "-^".into(),
        // `[:a:]` is taken for a named class without its outer brackets.
        _ if all.len() > 2 && all.starts_with(':') && all.ends_with(':') => all[1..].into(),
        _ => all,
    })
}

fn member(point: u32, dialect: Dialect) -> String {
    escaped(point, r"\[]^-", dialect)
}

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
