//! Classes in brackets.

use super::Refusal;
use super::parser::{Item, Parsed, Parser};
use crate::chars::CharSet;
use crate::pattern::node::Node;
use fa_base::Dialect;

/// What an escape or a class's member stands for.
pub(super) enum Member {
    One(u32),
    /// A named class, which no flag folds.
    Many(CharSet),
}

impl From<char> for Member {
    fn from(character: char) -> Member {
        Member::One(character.into())
    }
}

impl Member {
    /// `\d` and the like, or the complement for an upper-case letter.
    pub(super) fn named(letter: char, set: CharSet) -> Member {
        Member::Many(if letter.is_ascii_uppercase() {
            set.complement()
        } else {
            set
        })
    }
}

/// What has been read between the brackets of a class.
#[derive(Default)]
struct Contents {
    ranges: Vec<(u32, u32)>,
    singles: Vec<u32>,
    /// The members of its named classes, which are kept apart since they are not folded.
    named: CharSet,
}

impl Contents {
    fn add(&mut self, member: Member) {
        match member {
            Member::One(point) => self.singles.push(point),
            Member::Many(set) => self.named = self.named.union(&set),
        }
    }
}

impl Parser<'_> {
    /// The item for an escape that stands in no class.
    pub(super) fn outside_class(&mut self, member: Member) -> Item {
        match member {
            Member::One(point) => self.literal(point),
            Member::Many(set) => Item::Repeatable(Node::Set(set)),
        }
    }

    /// Reads from after the `[` at `start`.
    pub(super) fn class(&mut self, start: usize) -> Parsed<CharSet> {
        if matches!(self.dialect, Dialect::Pcre | Dialect::Posix) {
            self.refuse_lone_named_class(start)?;
        }
        self.skip_spaces_in_class();
        let is_negated = self.eat('^');

        let mut contents = Contents::default();
        let mut is_first = true;
        loop {
            self.skip_spaces_in_class();

            // Only JavaScript has an empty class. To the others, a first `]` is itself.
            if (!is_first || self.dialect == Dialect::JavaScript) && self.eat(']') {
                break;
            }
            if self.dialect == Dialect::Posix && !is_first {
                self.refuse_stray_dash()?;
            }

            self.member_or_range(start, &mut contents)?;
            is_first = false;
        }

        let listed = self.listed_characters(start, contents.ranges, contents.singles)?;
        let set = listed.union(&contents.named);
        Ok(if is_negated { set.complement() } else { set })
    }

    fn refuse_stray_dash(&mut self) -> Parsed<()> {
        let start = self.at;
        if self.peek_at(1) != Some(']') && self.eat('-') {
            let message = "a `-` that joins no range comes first or last in its class";
            return Err(self.error(start, message));
        }
        Ok(())
    }

    /// Reads one more entry of the class that starts at `class`.
    fn member_or_range(&mut self, class: usize, contents: &mut Contents) -> Parsed<()> {
        let start = self.at;
        let first = self.member(class)?;
        if !self.at_range_dash() {
            contents.add(first);
            return Ok(());
        }

        let last = self.member(class)?;
        if let (&Member::One(low), &Member::One(high)) = (&first, &last) {
            contents.ranges.push(self.range(start, low, high)?);
            return Ok(());
        }

        // Only JavaScript's Annex B takes `[\d-a]`, in which the dash is itself.
        if self.dialect != Dialect::JavaScript || self.flags.is_unicode {
            return Err(self.error(start, "a named class cannot be the end of a range"));
        }
        for member in [first, '-'.into(), last] {
            contents.add(member);
        }
        Ok(())
    }

    /// What the ranges and the single characters of the class at `start` match.
    fn listed_characters(
        &self,
        start: usize,
        ranges: Vec<(u32, u32)>,
        singles: Vec<u32>,
    ) -> Parsed<CharSet> {
        let extras = self.extras_of_wide_ranges(&ranges);
        let (capitals, others): (Vec<u32>, Vec<u32>) = singles
            .iter()
            .partition(|&&point| self.is_wide_capital(point));
        let listed = ranges
            .into_iter()
            .chain(others.into_iter().map(|point| (point, point)));
        let set = self.folded(listed.collect()).union(&extras);

        match capitals.into_iter().find(|&capital| !set.contains(capital)) {
            Some(_) => Err(self.wide_capital_refusal(&(start..self.at))),
            None => Ok(set),
        }
    }

    fn skip_spaces_in_class(&mut self) {
        while self.flags.has_verbose_classes && (self.eat(' ') || self.eat('\t')) {}
    }

    /// Takes a `-` that joins a range.
    fn at_range_dash(&mut self) -> bool {
        let before = self.at;
        self.skip_spaces_in_class();
        if self.eat('-') {
            self.skip_spaces_in_class();
            if !matches!(self.peek(), Some(']') | None) {
                return true;
            }
        }
        self.at = before;
        false
    }

    pub(super) fn range(&self, start: usize, low: u32, high: u32) -> Parsed<(u32, u32)> {
        if self.dialect == Dialect::Posix {
            self.check_posix_range(start, low, high)?;
        }
        if high < low {
            Err(self.error(start, format!("the range `{}` descends", self.since(start))))
        } else {
            Ok((low, high))
        }
    }

    /// Reads a character, an escape or a named class, in the class that starts at `class`.
    fn member(&mut self, class: usize) -> Parsed<Member> {
        let start = self.at;
        match (self.take(), self.dialect) {
            (Some('\\'), Dialect::Python) if self.peek().is_some() => self.python_member(start),
            (Some('\\'), Dialect::JavaScript) if self.peek().is_some() => {
                self.javascript_member(start)
            }
            (Some('\\'), Dialect::Pcre) if self.peek().is_some() => self.pcre_member(start),
            (Some('\\'), Dialect::Posix)
                if self.peek().is_some_and(|next| "dswDSWnt".contains(next)) =>
            {
                self.doubt(
                    start,
                    "in a class of posix, a backslash is itself, and starts no escape".into(),
                );
                Ok('\\'.into())
            }
            (Some('['), Dialect::Pcre) => self.pcre_bracket(start),
            (Some('['), Dialect::Posix) => self.posix_bracket(start),
            (Some('['), _) if self.peek() == Some(':') && self.bracketed_name(':').is_some() => {
                self.doubt(
                    start,
                    format!(
                        "{} has no classes such as `[:alpha:]`, and reads this as its characters",
                        self.dialect.name()
                    ),
                );
                Ok('['.into())
            }
            (Some(_), _) => Ok(Member::One(self.taken())),
            (None, _) => Err(self.unclosed_class(class)),
        }
    }

    pub(super) fn unclosed_class(&mut self, class: usize) -> Refusal {
        self.at = class + 1;
        self.error(class, "this `[` is never closed")
    }

    /// The `alpha` of `:alpha:]`, if that comes next. It takes nothing.
    pub(super) fn bracketed_name(&self, mark: char) -> Option<String> {
        let mut name = String::new();
        for ahead in 1.. {
            match (self.peek_at(ahead)?, self.peek_at(ahead + 1)) {
                (own, Some(']')) if own == mark => break,
                (']', _) if self.dialect != Dialect::Posix => return None,
                ('[', Some(next)) if next == mark && self.dialect != Dialect::Posix => return None,
                (own, _) => name.push(own),
            }
        }
        Some(name)
    }

    /// Takes what [`Self::bracketed_name`] has found: the name, its two marks and the `]`.
    pub(super) fn skip_bracketed_name(&mut self, name: &str) {
        self.at += name.chars().count() + 3;
    }

    /// PCRE and grep refuse `[:alpha:]`, since `[[:alpha:]]` must have been meant.
    fn refuse_lone_named_class(&mut self, start: usize) -> Parsed<()> {
        let is_pcre = self.dialect == Dialect::Pcre;
        let marks = if is_pcre { ":.=" } else { ":" };
        let mark = self.peek().filter(|&mark| marks.contains(mark));
        let Some(name) = mark.and_then(|mark| self.bracketed_name(mark)) else {
            return Ok(());
        };

        // grep lets pass what does not look like a name.
        let looks_like_name = !name.trim_matches(':').is_empty() && !name.contains([']', '-', '[']);
        if !is_pcre && !looks_like_name {
            return Ok(());
        }

        self.skip_bracketed_name(&name);
        let written = self.since(start);
        let message = format!("a named class stands inside brackets of its own: `[{written}]`");
        Err(self.error(start, message))
    }
}
