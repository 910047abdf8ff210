//! Counts, and the `?` or `+` after one.

use super::auto_possess::AtomicGroup;
use super::parser::{Parsed, Parser};
use super::{Refusal, RefusalKind};
use crate::pattern::node::{EmptyRound, Greed, Node};
use fa_base::{Count, Dialect};

/// What follows a count.
enum Suffix {
    None,
    /// `?`, which makes a repetition lazy, or greedy under PCRE's flag `U`.
    Reversed,
    Possessive,
}

impl Parser<'_> {
    /// Reads what follows the count at `start`. The operand began at `operand_start`.
    pub(super) fn repetition(
        &mut self,
        operand: Node,
        operand_start: usize,
        count: Count,
        start: usize,
    ) -> Parsed<Node> {
        if self.dialect == Dialect::Posix && count.copies() > 1 && operand.has_look() {
            // glibc loses the anchors of some copies.
            return Err(self.unsupported(start, "a count of a group with an anchor in it"));
        }

        let suffix = self.count_suffix(start)?;
        let loops_possessively =
            matches!(suffix, Suffix::Possessive) && count.max.is_none_or(|max| max > 1);
        self.refuse_hazardous_repetition(operand_start, loops_possessively)?;

        // PCRE has other instructions for `(…)*+`, which it does not look through.
        let is_endless_possessive = matches!(suffix, Suffix::Possessive) && count.max.is_none();
        if count.min == 0 && self.is_group_at(operand_start) && !is_endless_possessive {
            self.hazards.choice = Some(start);
        }

        let is_lazy = match suffix {
            Suffix::None => self.flags.is_ungreedy,
            Suffix::Reversed => !self.flags.is_ungreedy,
            Suffix::Possessive => return Ok(self.possessive(operand, operand_start, count)),
        };
        Ok(Node::Repeat(
            Box::new(operand),
            count,
            if is_lazy { Greed::Lazy } else { Greed::Greedy },
        ))
    }

    fn possessive(&mut self, operand: Node, start: usize, count: Count) -> Node {
        // Python never goes back into a round, even to reach the least count: `(?:a|ab){2}+` does
        // not match `aba`.
        let has_atomic_rounds =
            self.dialect == Dialect::Python && count.min > 1 && !matches!(operand, Node::Set(_));
        let round = if has_atomic_rounds {
            self.atomic(operand, start)
        } else {
            operand
        };
        self.atomic(round.repeated(count), start)
    }

    /// The group that began at `start`, and has just ended.
    pub(super) fn atomic(&mut self, inner: Node, start: usize) -> Node {
        let has_choice = self.hazards.choice.is_some_and(|choice| choice >= start);
        self.hazards.atomic_groups.push(AtomicGroup {
            units: start..self.at,
            has_choice,
        });

        let is_python = self.dialect == Dialect::Python;
        inner.atomic(if is_python {
            EmptyRound::EndsAnyRepetition
        } else {
            EmptyRound::EndsEndlessRepetition
        })
    }

    fn count_suffix(&mut self, start: usize) -> Parsed<Suffix> {
        if self.dialect == Dialect::Pcre {
            self.skip_layout();
            while self.eat_all("(?#") {
                self.until(')', start)?;
                self.skip_layout();
            }
        }

        let dialect = self.dialect;
        Ok(match dialect {
            Dialect::Python | Dialect::Pcre if self.eat('+') => Suffix::Possessive,
            Dialect::Python | Dialect::Pcre | Dialect::JavaScript if self.eat('?') => {
                Suffix::Reversed
            }
            _ => Suffix::None,
        })
    }

    pub(super) fn nothing_to_repeat(&self, start: usize) -> Refusal {
        match self.dialect {
            Dialect::Posix if self.text_so_far().ends_with("(?") => Refusal {
                kind: RefusalKind::Unsupported,
                ..self.error(start, "posix has no groups that start with `(?`: pcre has")
            },
            Dialect::Posix => self.unsupported(start, "a repetition of nothing"),
            _ => self.error(
                start,
                format!("`{}` follows nothing that it can repeat", self.since(start)),
            ),
        }
    }

    /// Takes a count, if one comes next.
    pub(super) fn count(&mut self) -> Parsed<Option<Count>> {
        let start = self.at;
        let count = match self.take() {
            Some('*') => Some(Count::STAR),
            Some('+') => Some(Count::PLUS),
            Some('?') => Some(Count::OPTIONAL),
            Some('{') => self.braces(start)?,
            _ => None,
        };
        if count.is_none() {
            self.at = start;
        }
        Ok(count)
    }

    /// `None` if the brace is no count, and so is itself.
    fn braces(&mut self, start: usize) -> Parsed<Option<Count>> {
        let min = self.number(10, usize::MAX);
        let has_comma = self.eat(',');
        let max = if has_comma {
            self.number(10, usize::MAX)
        } else {
            min
        };
        if !self.eat('}') {
            return Ok(None);
        }

        let may_omit_min = has_comma && matches!(self.dialect, Dialect::Python | Dialect::Posix);
        if min.is_none() && !may_omit_min {
            if self.dialect == Dialect::Posix {
                return Err(self.error(start, "`{}` is no count"));
            }
            if max.is_some() {
                let dialect = self.dialect.name();
                let written = self.since(start);
                let message =
                    format!("{dialect} reads `{written}` as its characters, and not as a count");
                self.doubt(start, message);
            }
            return Ok(None);
        }

        let min = min.unwrap_or(0);
        let largest = match self.dialect {
            Dialect::Pcre => 65_535,
            Dialect::Posix => 32_767,
            Dialect::Python | Dialect::JavaScript | Dialect::Rust => u32::MAX,
        };
        if max.is_some_and(|max| max < min) {
            return Err(self.error(start, "a count must not descend"));
        }
        if min.max(max.unwrap_or(0)) > largest {
            return Err(self.error(
                start,
                format!("the largest count of {} is {largest}", self.dialect.name()),
            ));
        }
        Ok(Some(Count { min, max }))
    }
}
