//! A set of code points. It may hold surrogates, which JavaScript's patterns read one by one.

const LAST: u32 = char::MAX as u32;

/// Its ranges ascend, with gaps between them.
#[derive(Clone, Debug, Default, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub struct CharSet(Vec<(u32, u32)>);

impl CharSet {
    pub fn one(point: impl Into<u32>) -> CharSet {
        let point = point.into();
        CharSet(vec![(point, point)])
    }

    pub fn range(low: impl Into<u32>, high: impl Into<u32>) -> CharSet {
        [(low.into(), high.into())].into_iter().collect()
    }

    /// `"a-z_"`: characters, and ranges of them.
    pub fn of(members: &str) -> CharSet {
        let (characters, mut ranges) = (
            members.chars().map(u32::from).collect::<Vec<_>>(),
            Vec::new(),
        );
        let mut rest = &characters[..];
        while let [low, after @ ..] = rest {
            let (high, after) = match after {
                [dash, high, after @ ..] if *dash == u32::from('-') => (high, after),
                _ => (low, after),
            };
            ranges.push((*low, *high));
            rest = after;
        }
        ranges.into_iter().collect()
    }

    pub fn all() -> CharSet {
        CharSet(vec![(0, LAST)])
    }

    pub fn surrogates() -> CharSet {
        CharSet(vec![(0xd800, 0xdfff)])
    }

    /// The Unicode scalar values.
    pub fn scalars() -> CharSet {
        CharSet::surrogates().complement()
    }

    /// Those that take two units of UTF-16.
    pub fn astral() -> CharSet {
        CharSet(vec![(0x10000, LAST)])
    }

    pub fn ranges(&self) -> &[(u32, u32)] {
        &self.0
    }

    pub fn is_empty(&self) -> bool {
        self.0.is_empty()
    }

    pub fn len(&self) -> u32 {
        self.0.iter().map(|(low, high)| high - low + 1).sum()
    }

    pub fn first(&self) -> Option<u32> {
        self.0.first().map(|&(low, _)| low)
    }

    pub fn only(&self) -> Option<u32> {
        self.first().filter(|&first| self.0 == [(first, first)])
    }

    pub fn points(&self) -> impl Iterator<Item = u32> {
        self.0.iter().flat_map(|&(low, high)| low..=high)
    }

    pub fn contains(&self, point: impl Into<u32>) -> bool {
        let point = point.into();
        self.0
            .get(self.0.partition_point(|&(_, high)| high < point))
            .is_some_and(|&(low, _)| low <= point)
    }

    pub fn includes(&self, other: &CharSet) -> bool {
        other.0.iter().all(|&(low, high)| {
            self.0
                .get(self.0.partition_point(|own| own.1 < low))
                .is_some_and(|own| own.0 <= low && high <= own.1)
        })
    }

    pub fn complement(&self) -> CharSet {
        let (mut ranges, mut next) = (Vec::new(), 0);
        for &(low, high) in self.0.iter().chain([&(LAST + 1, LAST + 1)]) {
            if next < low {
                ranges.push((next, low - 1));
            }
            next = high + 1;
        }
        CharSet(ranges)
    }

    pub fn union(&self, other: &CharSet) -> CharSet {
        self.0.iter().chain(&other.0).copied().collect()
    }

    pub fn intersection(&self, other: &CharSet) -> CharSet {
        let mut ranges = Vec::new();
        for &(low, high) in &self.0 {
            let from = other.0.partition_point(|theirs| theirs.1 < low);
            let overlapping = other.0[from..].iter().take_while(|theirs| theirs.0 <= high);
            ranges.extend(overlapping.map(|theirs| (low.max(theirs.0), high.min(theirs.1))));
        }
        CharSet(ranges)
    }

    pub fn minus(&self, other: &CharSet) -> CharSet {
        self.intersection(&other.complement())
    }
}

impl FromIterator<(u32, u32)> for CharSet {
    fn from_iter<I: IntoIterator<Item = (u32, u32)>>(all: I) -> CharSet {
        let mut ranges: Vec<(u32, u32)> =
            all.into_iter().filter(|(low, high)| low <= high).collect();
        ranges.sort();
        ranges.dedup_by(|next, kept| {
            let touches = next.0 <= kept.1 + 1;
            if touches {
                kept.1 = kept.1.max(next.1);
            }
            touches
        });
        CharSet(ranges)
    }
}

impl<'a> FromIterator<&'a CharSet> for CharSet {
    fn from_iter<I: IntoIterator<Item = &'a CharSet>>(all: I) -> CharSet {
        all.into_iter()
            .flat_map(|set| set.0.iter().copied())
            .collect()
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::chars::pieces;

    #[test]
    fn it_agrees_with_asking_about_each_point() {
        let mut random = fastrand::Rng::with_seed(1);
        for _ in 0..500 {
            let [(a, a_ranges), (b, _), (c, _)] = [(); 3].map(|()| {
                let ranges: Vec<(u32, u32)> = (0..random.usize(..5))
                    .map(|_| (random.u32(..30), random.u32(..30)))
                    .collect();
                (ranges.iter().copied().collect::<CharSet>(), ranges)
            });
            let all = pieces(&[&a, &b, &c]);
            let piece_of = |point: u32| all.iter().position(|piece| piece.contains(point));
            for point in 0..32u32 {
                let (in_a, in_b) = (a.contains(point), b.contains(point));
                assert_eq!(
                    in_a,
                    a_ranges
                        .iter()
                        .any(|&(low, high)| (low..=high).contains(&point))
                );
                let found = [a.union(&b), a.intersection(&b), a.minus(&b), a.complement()]
                    .map(|set| set.contains(point));
                assert_eq!(found, [in_a || in_b, in_a && in_b, in_a && !in_b, !in_a]);
                for other in 0..point {
                    let are_alike = [&a, &b, &c]
                        .iter()
                        .all(|set| set.contains(point) == set.contains(other));
                    assert_eq!(piece_of(point) == piece_of(other), are_alike);
                }
            }
            assert_eq!(a.includes(&b), b.points().all(|point| a.contains(point)));
            assert_eq!(
                all.iter().map(CharSet::len).sum::<u32>(),
                CharSet::scalars().len()
            );
        }
    }
}
