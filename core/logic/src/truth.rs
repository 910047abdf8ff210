//! Logic with a third value: Kleene's.

/// The cases are in this order so that `and` is the lesser of two, and `or` the greater.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub enum Truth {
    False,
    Unknown,
    True,
}

impl From<bool> for Truth {
    fn from(is_true: bool) -> Truth {
        if is_true { Truth::True } else { Truth::False }
    }
}

impl std::ops::Not for Truth {
    type Output = Truth;

    fn not(self) -> Truth {
        match self {
            Truth::False => Truth::True,
            Truth::Unknown => Truth::Unknown,
            Truth::True => Truth::False,
        }
    }
}

impl Truth {
    /// What is known of a statement that is surely true, surely false, or neither.
    pub fn known(is_true: bool, is_false: bool) -> Truth {
        match (is_true, is_false) {
            (true, _) => Truth::True,
            (false, true) => Truth::False,
            (false, false) => Truth::Unknown,
        }
    }

    /// `None` if it is unknown.
    pub(crate) fn to_bool(self) -> Option<bool> {
        match self {
            Truth::False => Some(false),
            Truth::Unknown => None,
            Truth::True => Some(true),
        }
    }

    pub fn and(self, other: Truth) -> Truth {
        self.min(other)
    }

    pub fn or(self, other: Truth) -> Truth {
        self.max(other)
    }

    /// Whether both are true, or both false.
    pub(crate) fn iff(self, other: Truth) -> Truth {
        let both = self.and(other);
        let neither = (!self).and(!other);
        both.or(neither)
    }

    pub fn negated_if(self, is_negated: bool) -> Truth {
        if is_negated { !self } else { self }
    }
}
