//! Which characters match each other when case is ignored. Each engine has its own idea.
//!
//! A *family* is a set of characters that all match each other, such as `k`, `K` and the Kelvin
//! sign.

use super::{CharSet, tables};
use regex_syntax::hir::{ClassUnicode, ClassUnicodeRange};
use std::collections::{BTreeMap, BTreeSet};
use std::sync::LazyLock;

/// A way to ignore case.
#[derive(Clone, Copy, PartialEq)]
pub enum Folding {
    /// Only the letters of ASCII have a case.
    Ascii,
    /// Unicode's simple case folding.
    Simple,
    /// The same, and the dotted and dotless `i` go with the plain one.
    Python,
    /// By the upper case of each unit of UTF-16, but never from outside ASCII into it.
    JavaScript,
    /// By upper case alone.
    Glibc,
}

impl Folding {
    /// The set with all that match its members.
    pub fn closure(self, set: &CharSet) -> CharSet {
        let is_ascii = set.ranges().last().is_none_or(|&(_, high)| high < 128);
        let families = match self {
            Folding::Ascii => &ASCII,
            // This spares most patterns the large table.
            Folding::JavaScript if is_ascii => &ASCII,
            Folding::JavaScript => &JAVASCRIPT,
            Folding::Simple => &SIMPLE,
            Folding::Python => &PYTHON,
            Folding::Glibc => &GLIBC,
        };

        let ranges = set.ranges().iter();
        let met = ranges.flat_map(|&(low, high)| families.meeting(low, high));
        met.chain([set]).collect()
    }
}

/// The families of two or more characters, in one way of folding.
struct Families {
    all: Vec<CharSet>,
    /// Each member with the position of its family, ascending.
    members: Vec<(u32, usize)>,
}

impl Families {
    fn new(families: impl IntoIterator<Item = CharSet>) -> Families {
        let all: Vec<CharSet> = families
            .into_iter()
            .filter(|family| family.len() > 1)
            .collect();

        let mut members = Vec::new();
        for (position, family) in all.iter().enumerate() {
            members.extend(family.points().map(|point| (point, position)));
        }
        members.sort_unstable();

        Families { all, members }
    }

    /// `key` gives what members of a family share.
    fn by(key: impl Fn(char) -> char) -> Families {
        let mut groups: BTreeMap<char, CharSet> = BTreeMap::new();
        for member in cased_characters() {
            let group = groups.entry(key(member)).or_default();
            *group = group.union(&CharSet::one(member));
        }
        Families::new(groups.into_values())
    }

    /// The family of each character from `low` to `high` that has one.
    fn meeting(&self, low: u32, high: u32) -> impl Iterator<Item = &CharSet> {
        let first = self.members.partition_point(|&(point, _)| point < low);
        self.members[first..]
            .iter()
            .take_while(move |&&(point, _)| point <= high)
            .map(|&(_, position)| &self.all[position])
    }
}

static ASCII: LazyLock<Families> = LazyLock::new(ascii_families);
static SIMPLE: LazyLock<Families> = LazyLock::new(simple_families);
static PYTHON: LazyLock<Families> = LazyLock::new(python_families);
static JAVASCRIPT: LazyLock<Families> = LazyLock::new(javascript_families);
static GLIBC: LazyLock<Families> = LazyLock::new(glibc_families);

fn ascii_families() -> Families {
    let family_of = |small: char| {
        let capital = small.to_ascii_uppercase();
        CharSet::one(small).union(&CharSet::one(capital))
    };
    Families::new(('a'..='z').map(family_of))
}

fn simple_families() -> Families {
    // Each member gives the same family, which the set keeps once.
    let mut families = BTreeSet::new();
    for member in cased_characters() {
        let mut class = ClassUnicode::new([ClassUnicodeRange::new(member, member)]);
        class.case_fold_simple();
        families.insert(CharSet::from(&class));
    }
    Families::new(families)
}

fn python_families() -> Families {
    Families::new(SIMPLE.all.iter().map(|family| {
        if family.contains('i') {
            CharSet::of("iIİı")
        } else {
            family.clone()
        }
    }))
}

fn javascript_families() -> Families {
    Families::by(|member| {
        let capital = upper(member);
        let takes_two_units = member.len_utf16() > 1;
        let would_enter_ascii = capital.is_ascii() && !member.is_ascii();
        if takes_two_units || would_enter_ascii {
            member
        } else {
            capital
        }
    })
}

fn glibc_families() -> Families {
    let mut families: BTreeSet<CharSet> = Families::by(upper).all.into_iter().collect();

    // A Greek letter with an iota below has a simple upper case, which the full one hides.
    let has_iota = |point| matches!(point, 0x1f80..=0x1ffc) && !matches!(point, 0x1fd3 | 0x1fe3);
    for family in &SIMPLE.all {
        if family.points().all(has_iota) {
            families.insert(family.clone());
        }
    }
    Families::new(families)
}

/// The characters that some change of case changes.
fn cased_characters() -> impl Iterator<Item = char> {
    tables::CASED.points().filter_map(char::from_u32)
}

/// The upper case, where that is one character, or else `member` itself.
fn upper(member: char) -> char {
    let capitals: Vec<char> = member.to_uppercase().collect();
    match capitals[..] {
        // The standard library may know of later letters than the tables do.
        [only] if tables::CASED.contains(only) => only,
        _ => member,
    }
}

/// The characters whose capital is in the set, as Python's matcher finds it.
pub fn with_python_capital_in(set: &CharSet, is_ascii: bool) -> CharSet {
    let mut ranges = Vec::new();
    for member in cased_characters() {
        if python_capital(member, is_ascii).is_some_and(|capital| set.contains(capital)) {
            let point = u32::from(member);
            ranges.push((point, point));
        }
    }
    CharSet::from_iter(ranges)
}

/// Python takes the small letter and then the capital of that, and keeps only the first character
/// where there are several. So the capital of `ß` is `S`.
fn python_capital(member: char, is_ascii: bool) -> Option<char> {
    let small = if is_ascii {
        member.to_ascii_lowercase()
    } else {
        member.to_lowercase().next()?
    };

    let mut capitals = small.to_uppercase();
    if capitals.len() > 1 {
        capitals.next()
    } else {
        Some(upper(small))
    }
}

/// The character that stands for all of its family in Unicode's simple case folding.
pub fn simple_fold(point: u32) -> u32 {
    let family = Folding::Simple.closure(&CharSet::one(point));
    if family.len() <= 1 {
        return point;
    }
    let Some(first) = family.first().and_then(char::from_u32) else {
        return point;
    };

    match first {
        // Cherokee had its capitals first, and folds to them.
        '\u{13a0}'..='\u{13f5}' => first.into(),
        // Two ligatures of s and t, neither of which has a capital.
        '\u{fb05}' => 0xfb06,
        _ => upper(first).to_lowercase().next().map_or(point, u32::from),
    }
}
