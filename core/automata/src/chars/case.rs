//! Which characters match each other when case is ignored. Each engine has its own idea.

use super::{CharSet, tables};
use regex_syntax::hir::{ClassUnicode, ClassUnicodeRange};
use std::collections::{BTreeMap, BTreeSet};
use std::sync::LazyLock;

#[derive(Clone, Copy, PartialEq)]
pub enum Folding {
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

/// The sets of two or more characters that match each other.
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
        let each = all
            .iter()
            .enumerate()
            .flat_map(|(index, family)| family.points().map(move |point| (point, index)));
        let mut members: Vec<(u32, usize)> = each.collect();
        members.sort_unstable();
        Families { all, members }
    }

    /// `key` gives what members of a family share.
    fn by(key: impl Fn(char) -> char) -> Families {
        let mut groups: BTreeMap<char, CharSet> = BTreeMap::new();
        for member in tables::CASED.points().filter_map(char::from_u32) {
            let group = groups.entry(key(member)).or_default();
            *group = group.union(&CharSet::one(member));
        }
        Families::new(groups.into_values())
    }
}

fn simple_families() -> BTreeSet<CharSet> {
    let family = |member: char| {
        let mut class = ClassUnicode::new([ClassUnicodeRange::new(member, member)]);
        class.case_fold_simple();
        CharSet::from(&class)
    };
    tables::CASED
        .points()
        .filter_map(char::from_u32)
        .map(family)
        .collect()
}

/// The upper case, where that is one character. The standard library may know of later letters than the tables do.
fn upper(member: char) -> char {
    match member.to_uppercase().collect::<Vec<_>>()[..] {
        [only] if tables::CASED.contains(only) => only,
        _ => member,
    }
}

static ASCII: LazyLock<Families> = LazyLock::new(|| {
    Families::new(
        ('a'..='z')
            .map(|letter| CharSet::one(letter).union(&CharSet::one(letter.to_ascii_uppercase()))),
    )
});
static SIMPLE: LazyLock<Families> = LazyLock::new(|| Families::new(simple_families()));
static PYTHON: LazyLock<Families> = LazyLock::new(|| {
    Families::new(SIMPLE.all.iter().map(|family| {
        if family.contains('i') {
            CharSet::of("iIİı")
        } else {
            family.clone()
        }
    }))
});
static JAVASCRIPT: LazyLock<Families> = LazyLock::new(|| {
    Families::by(|member| {
        if member.len_utf16() > 1 || (upper(member).is_ascii() && !member.is_ascii()) {
            member
        } else {
            upper(member)
        }
    })
});
static GLIBC: LazyLock<Families> = LazyLock::new(|| {
    // A Greek letter with an iota below has a simple upper case, which the full one hides.
    let has_iota = |family: &&CharSet| {
        family
            .points()
            .all(|point| (0x1f80..=0x1ffc).contains(&point) && !matches!(point, 0x1fd3 | 0x1fe3))
    };
    let mut families: BTreeSet<CharSet> = Families::by(upper).all.into_iter().collect();
    families.extend(SIMPLE.all.iter().filter(has_iota).cloned());
    Families::new(families)
});

/// The characters whose capital is in the set, as Python's matcher finds it: it takes the small letter and then the
/// capital of that, and keeps only the first character where there are several. So the capital of `ß` is `S`.
pub fn with_python_capital_in(set: &CharSet, is_ascii: bool) -> CharSet {
    let capital = |member: char| {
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
    };

    let cased = tables::CASED.points().filter_map(char::from_u32);
    let members =
        cased.filter(|&member| capital(member).is_some_and(|capital| set.contains(capital)));
    members
        .map(|member| (member.into(), member.into()))
        .collect()
}

/// The character that stands for all of its family in Unicode's simple case folding.
pub fn simple_fold(point: u32) -> u32 {
    let family = Folding::Simple.closure(&CharSet::one(point));
    let Some(first) = family
        .first()
        .and_then(char::from_u32)
        .filter(|_| family.len() > 1)
    else {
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
        let within = |&(low, high): &(u32, u32)| {
            let rest =
                &families.members[families.members.partition_point(|&(point, _)| point < low)..];
            rest.iter()
                .take_while(move |&&(point, _)| point <= high)
                .map(|&(_, family)| &families.all[family])
        };
        set.ranges().iter().flat_map(within).chain([set]).collect()
    }
}
