//! A set of code points. It may hold surrogates, which JavaScript's patterns read one by one.

const LAST: u32 = char::MAX as u32;

/// Ranges of code points, each with both its ends. They ascend, with gaps between them, so equal
/// sets are written alike.
#[derive(Clone, Debug, Default, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub struct CharSet(Vec<(u32, u32)>);

impl CharSet {
    pub fn one(point: impl Into<u32>) -> CharSet {
        let point = point.into();
        CharSet(vec![(point, point)])
    }

    /// The points from `low` to `high`, both included. It is empty if they are the wrong way round.
    pub fn range(low: impl Into<u32>, high: impl Into<u32>) -> CharSet {
        CharSet::from_iter([(low.into(), high.into())])
    }

    /// Characters, and ranges of them, as in `"a-z_"`.
    pub fn of(members: &str) -> CharSet {
        let characters: Vec<char> = members.chars().collect();

        let mut ranges = Vec::new();
        let mut rest = &characters[..];
        while let [low, after_low @ ..] = rest {
            let (high, after_high) = match after_low {
                ['-', high, after_high @ ..] => (high, after_high),
                _ => (low, after_low),
            };
            ranges.push((u32::from(*low), u32::from(*high)));
            rest = after_high;
        }
        CharSet::from_iter(ranges)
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

    #[inline]
    pub fn ranges(&self) -> &[(u32, u32)] {
        &self.0
    }

    #[inline]
    pub fn is_empty(&self) -> bool {
        self.0.is_empty()
    }

    /// How many code points it has.
    pub fn len(&self) -> u32 {
        self.0.iter().map(|(low, high)| high - low + 1).sum()
    }

    #[inline]
    pub fn first(&self) -> Option<u32> {
        self.0.first().map(|&(low, _)| low)
    }

    /// Its member, if it has just one.
    #[inline]
    pub fn only(&self) -> Option<u32> {
        match self.0[..] {
            [(low, high)] if low == high => Some(low),
            _ => None,
        }
    }

    #[inline]
    pub fn points(&self) -> impl Iterator<Item = u32> {
        self.0.iter().flat_map(|&(low, high)| low..=high)
    }

    /// The ranges that end at `point` or after it. Only the first of them can hold it.
    #[inline]
    fn ranges_from(&self, point: u32) -> &[(u32, u32)] {
        let first = self.0.partition_point(|&(_, high)| high < point);
        &self.0[first..]
    }

    pub fn contains(&self, point: impl Into<u32>) -> bool {
        let point = point.into();
        let nearest = self.ranges_from(point).first();
        nearest.is_some_and(|&(low, _)| low <= point)
    }

    /// Whether it has every member of `other`.
    pub fn includes(&self, other: &CharSet) -> bool {
        // There are gaps between the ranges, so each of the other's must lie inside one.
        other.0.iter().all(|&(low, high)| {
            let nearest = self.ranges_from(low).first();
            nearest.is_some_and(|&(own_low, own_high)| own_low <= low && high <= own_high)
        })
    }

    pub fn complement(&self) -> CharSet {
        let mut gaps = Vec::new();
        let mut gap_start = 0;
        for &(low, high) in &self.0 {
            if gap_start < low {
                gaps.push((gap_start, low - 1));
            }
            gap_start = high + 1;
        }

        if gap_start <= LAST {
            gaps.push((gap_start, LAST));
        }
        CharSet(gaps)
    }

    pub fn union(&self, other: &CharSet) -> CharSet {
        self.0.iter().chain(&other.0).copied().collect()
    }

    pub fn intersection(&self, other: &CharSet) -> CharSet {
        let mut ranges = Vec::new();
        for &(low, high) in &self.0 {
            for &(other_low, other_high) in other.ranges_from(low) {
                if other_low > high {
                    break;
                }
                ranges.push((low.max(other_low), high.min(other_high)));
            }
        }
        CharSet(ranges)
    }

    pub fn minus(&self, other: &CharSet) -> CharSet {
        self.intersection(&other.complement())
    }
}

/// The ranges may come in any order, and overlap. Those that are the wrong way round are empty.
impl FromIterator<(u32, u32)> for CharSet {
    fn from_iter<I: IntoIterator<Item = (u32, u32)>>(all: I) -> CharSet {
        let mut ranges: Vec<(u32, u32)> =
            all.into_iter().filter(|(low, high)| low <= high).collect();
        ranges.sort();

        // A range that touches the one before it is taken into that one.
        ranges.dedup_by(|(next_low, next_high), (_, kept_high)| {
            let touches = *next_low <= *kept_high + 1;
            if touches {
                *kept_high = u32::max(*kept_high, *next_high);
            }
            touches
        });
        CharSet(ranges)
    }
}

/// The union of the sets.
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
    use fastrand::Rng;

    fn random_ranges(random: &mut Rng) -> Vec<(u32, u32)> {
        (0..random.usize(..5))
            .map(|_| (random.u32(..30), random.u32(..30)))
            .collect()
    }

    #[test]
    fn it_agrees_with_asking_about_each_point() {
        let mut random = Rng::with_seed(1);
        for _ in 0..500 {
            let a_ranges = random_ranges(&mut random);
            let a = CharSet::from_iter(a_ranges.clone());
            let b = CharSet::from_iter(random_ranges(&mut random));
            let c = CharSet::from_iter(random_ranges(&mut random));

            for point in 0..32u32 {
                let in_a = a.contains(point);
                let in_b = b.contains(point);
                let holds_it = |&(low, high): &(u32, u32)| (low..=high).contains(&point);
                assert_eq!(in_a, a_ranges.iter().any(holds_it));

                assert_eq!(a.union(&b).contains(point), in_a || in_b);
                assert_eq!(a.intersection(&b).contains(point), in_a && in_b);
                assert_eq!(a.minus(&b).contains(point), in_a && !in_b);
                assert_eq!(a.complement().contains(point), !in_a);
            }
            assert_eq!(a.includes(&b), b.points().all(|point| a.contains(point)));

            assert_cut_by(&[&a, &b, &c]);
        }
    }

    /// The pieces hold every scalar value, and two points share one if no set tells them apart.
    fn assert_cut_by(sets: &[&CharSet]) {
        let all = pieces(sets);
        let total: u32 = all.iter().map(CharSet::len).sum();
        assert_eq!(total, CharSet::scalars().len());

        let piece_of = |point: u32| all.iter().position(|piece| piece.contains(point));
        for point in 0..32u32 {
            for other in 0..point {
                let are_alike = sets
                    .iter()
                    .all(|set| set.contains(point) == set.contains(other));
                assert_eq!(piece_of(point) == piece_of(other), are_alike);
            }
        }
    }
}
