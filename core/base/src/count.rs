//! The bounds of a repetition.

/// How often something repeats. No `max` means no bound.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub struct Count {
    pub min: u32,
    pub max: Option<u32>,
}

impl Count {
    pub const STAR: Count = Count { min: 0, max: None };
    pub const PLUS: Count = Count { min: 1, max: None };
    pub const OPTIONAL: Count = Count {
        min: 0,
        max: Some(1),
    };

    #[inline]
    pub fn exactly(times: u32) -> Count {
        Count {
            min: times,
            max: Some(times),
        }
    }

    /// How many copies of its operand it has once it is written out.
    #[inline]
    pub fn copies(self) -> u64 {
        match self.max {
            Some(max) => u64::from(max),
            // `a{2,}` is `aaa*`.
            None => u64::from(self.min) + 1,
        }
    }
}
