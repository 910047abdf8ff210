//! Parts that an engine reads rightly alone, and wrongly or erratically in some company. That
//! company is refused.

use super::auto_possess::{AtomicGroup, misjudged_group};
use super::parser::{Parsed, Parser};
use super::{Refusal, RefusalKind};
use crate::pattern::node::Node;
use fa_base::Dialect;
use std::ops::Range;

/// Each is the last of its kind so far, by the positions of its units.
#[derive(Default)]
pub(super) struct Hazards {
    /// A capital outside the basic plane, whose case Python ignores. In a class it matches nothing,
    /// not even itself, and Python makes a class of some alternatives.
    pub(super) wide_capital: Option<Range<usize>>,
    /// Where a group starts that has a capturing group in an alternative that Python may give up.
    pub(super) abandoned_capture: Option<usize>,
    /// `[^]` under the flag `v`. Node 20 takes its length to be zero.
    pub(super) blank_class: Option<Range<usize>>,
    /// A `|` in a group, or the count of a group that may be left out.
    pub(super) choice: Option<usize>,
    /// All of them, in the order in which they end.
    pub(super) atomic_groups: Vec<AtomicGroup>,
    pub(super) has_alternatives: bool,
    pub(super) has_dollar: bool,
}

impl Parser<'_> {
    /// The repetition that was just read has its operand at `operand`.
    pub(super) fn refuse_hazardous_repetition(
        &self,
        operand: usize,
        loops_possessively: bool,
    ) -> Parsed<()> {
        if let Some(class) = self
            .hazards
            .blank_class
            .as_ref()
            .filter(|class| class.start >= operand)
        {
            return Err(self.blank_class_refusal(class, "in a repetition"));
        }

        let has_abandoned_capture = self
            .hazards
            .abandoned_capture
            .is_some_and(|group| group >= operand);
        if self.dialect == Dialect::Python && loops_possessively && has_abandoned_capture {
            let message = "a possessive repetition with a capturing group in an alternative is not supported, \
                since Python 3.11 can raise SystemError on it: write the inner group as `(?:…)`";
            return Err(self.hazard_refusal(&(operand..self.at), message.into()));
        }
        Ok(())
    }

    /// For when the whole pattern has been read.
    pub(super) fn refuse_hazards(&self, pattern: &Node) -> Parsed<()> {
        if let Some(capital) = self
            .hazards
            .wide_capital
            .as_ref()
            .filter(|_| self.hazards.has_alternatives)
        {
            return Err(self.wide_capital_refusal(capital));
        }
        if let Some(class) = self
            .hazards
            .blank_class
            .as_ref()
            .filter(|_| self.hazards.has_dollar)
        {
            return Err(self.blank_class_refusal(class, "beside `$`"));
        }
        if self.dialect == Dialect::Pcre
            && let Some(group) = misjudged_group(pattern, &self.hazards.atomic_groups)
        {
            let message = "an atomic or possessive group that may be empty is not supported after a repetition \
                that may have to give back, since PCRE2 10.42 can lose matches there: \
                make that repetition possessive, or this group plain";
            return Err(self.hazard_refusal(&group, message.into()));
        }
        Ok(())
    }

    pub(super) fn wide_capital_refusal(&self, capital: &Range<usize>) -> Refusal {
        let message = "under the flag `i`, a capital outside the basic plane is not supported in a class or beside `|`, \
            where Python 3.11 may not match it with itself: write the small letter";
        self.hazard_refusal(capital, message.into())
    }

    fn blank_class_refusal(&self, class: &Range<usize>, company: &str) -> Refusal {
        let message = format!(
            "with the flag `v`, `[^]` is not supported {company}, where Node 20 takes it to read nothing: write `[\\s\\S]`"
        );
        self.hazard_refusal(class, message)
    }

    fn hazard_refusal(&self, units: &Range<usize>, message: String) -> Refusal {
        Refusal {
            kind: RefusalKind::Unsupported,
            place: Some(self.place_of(units)),
            message,
        }
    }
}
