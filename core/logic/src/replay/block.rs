//! Tries values for the variables of one quantifier, or for the free ones of a description.
//!
//! They are chosen one at a time. A word that must lie at a known place in a known word is cut out
//! of that. Any other variable counts upwards, until [`floors`](super::floors) rules out all that
//! is larger.

use super::evaluate::{Evaluated, Evaluator, Gap, Value, if_known};
use super::floors::{Next, Start};
use super::{any, both, is_over, mirrored, spend, words_of_length};
use crate::Truth;
use crate::formula::{Condition, Pattern, Sort, Test, Variable};
use fa_automata::{Stopped, Symbol, Word};
use fa_base::deep;

/// A variable counts as bounded if every size from this one on is ruled out.
const FAR: usize = 1 << 20;

/// Where nothing bounds it, a word is tried up to this length.
const LONGEST_GUESS: usize = 4;
/// And a number is tried this far past the length of the word that is asked about.
const NUMBERS_PAST_THE_LENGTH: usize = 16;

/// The question whether some values of `variables` make `body` come out as `wanted`.
pub(super) struct Block<'b> {
    pub(super) variables: &'b [Variable],
    /// What else they must do, if they are those of the description's pattern.
    pub(super) spelling: Option<Spelling<'b>>,
    pub(super) body: &'b Condition,
    pub(super) wanted: bool,
}

/// That a pattern spells a word.
#[derive(Clone, Copy)]
pub(super) struct Spelling<'b> {
    pub(super) pattern: &'b Pattern,
    pub(super) word: &'b [Symbol],
}

/// A word variable that must be a prefix of `rest`, or the mirror image of one.
struct Lead {
    next: Next,
    rest: Word,
}

impl<'b> Block<'b> {
    pub(super) fn quantified(variables: &'b [Variable], body: &'b Condition, wanted: bool) -> Self {
        Block {
            variables,
            spelling: None,
            body,
            wanted,
        }
    }
}

impl Evaluator<'_> {
    /// Answers the block's question, keeping the values that some of its variables already have.
    pub(super) fn has_values(&mut self, block: &Block) -> Evaluated<Truth> {
        if !self.is_possible(block)? {
            return Ok(Truth::False);
        }

        // A result that needs none of the open variables is the same for all their values. One of
        // an outer block is for that block to choose.
        let needed = match self.is_met(block) {
            Err(Gap::Open(variable)) if block.variables.contains(&variable) => variable,
            result => return result,
        };

        deep(|| {
            if let Some(lead) = self.lead(block)? {
                return self.try_prefixes(&lead, block);
            }
            if let Some(bounded) = self.bounded_variable(block)? {
                return self.try_sizes(bounded, FAR, block);
            }

            let largest = match self.described.description.sorts[needed.0] {
                Sort::Word => LONGEST_GUESS,
                Sort::Number => self.word_length + NUMBERS_PAST_THE_LENGTH,
            };
            self.try_sizes(needed, largest, block)
        })
    }

    /// Whether the present values do what the block asks. Every "yes" comes from here.
    fn is_met(&mut self, block: &Block) -> Evaluated<Truth> {
        let is_spelt = match block.spelling {
            None => Truth::True,
            Some(Spelling { pattern, word }) => match self.word(pattern) {
                Ok(spelt) => Truth::from(spelt == word),
                Err(Gap::Undefined) => Truth::False,
                Err(Gap::TooLarge) => Truth::Unknown,
                Err(gap) => return Err(gap),
            },
        };

        both(is_spelt, || {
            let truth = self.holds(block.body)?;
            Ok(truth.negated_if(!block.wanted))
        })
    }

    fn try_value(&mut self, variable: Variable, value: Value, block: &Block) -> Evaluated<Truth> {
        self.with(variable, value, |inner| inner.has_values(block))
    }

    fn try_prefixes(&mut self, Lead { next, rest }: &Lead, block: &Block) -> Evaluated<Truth> {
        let width = self.described.description.width;
        let shortest = if next.is_last { rest.len() } else { 0 };

        any(shortest..=rest.len(), |length| {
            spend(self.meter, length)?;
            let prefix = &rest[..length];
            if !is_over(width, prefix) {
                return Ok(Truth::False);
            }

            let word = if next.is_mirrored {
                mirrored(prefix)
            } else {
                prefix.to_vec()
            };
            self.try_value(next.variable, Value::Word(word), block)
        })
    }

    /// Tries every number, or every word of each length, up to `largest`.
    fn try_sizes(&mut self, variable: Variable, largest: usize, block: &Block) -> Evaluated<Truth> {
        let description = &self.described.description;
        let sort = description.sorts[variable.0];
        let width = description.width;

        let mut best = Truth::False;
        for size in 0..=largest {
            if !self.is_possible_from(variable, size, block)? {
                return Ok(best);
            }

            let found = match sort {
                Sort::Number => self.try_value(variable, Value::Number(size.into()), block)?,
                Sort::Word => any(words_of_length(width, size), |word| {
                    self.meter.spend(size)?;
                    self.try_value(variable, Value::Word(word), block)
                })?,
            };
            best = best.or(found);
            if best == Truth::True {
                return Ok(best);
            }
        }

        // Larger values are neither tried nor ruled out.
        Ok(Truth::Unknown)
    }

    /// `false` only if no value of the variable that is this large, or larger, can do.
    fn is_possible_from(
        &mut self,
        variable: Variable,
        least: usize,
        block: &Block,
    ) -> Result<bool, Stopped> {
        let value = Value::Open { least };
        self.with(variable, value, |inner| inner.is_possible(block))
    }

    fn bounded_variable(&mut self, block: &Block) -> Result<Option<Variable>, Stopped> {
        for &variable in block.variables {
            let is_open = matches!(self.values[variable.0], Value::Open { .. });
            if is_open && !self.is_possible_from(variable, FAR, block)? {
                return Ok(Some(variable));
            }
        }
        Ok(None)
    }

    /// The first lead that an equation gives, among those that the block needs to hold.
    fn lead(&self, block: &Block) -> Result<Option<Lead>, Stopped> {
        if let Some(spelling) = block.spelling
            && let Some(lead) = self.lead_of(spelling, block)?
        {
            return Ok(Some(lead));
        }

        let mut equations = Vec::new();
        collect_equations(block.body, block.wanted, &mut equations);

        for (known, pattern) in equations {
            if let Some(word) = &if_known(self.word(known))?
                && let Some(lead) = self.lead_of(Spelling { pattern, word }, block)?
            {
                return Ok(Some(lead));
            }
        }
        Ok(None)
    }

    fn lead_of(&self, spelling: Spelling, block: &Block) -> Result<Option<Lead>, Stopped> {
        let Start { letters, next } = self.start(spelling.pattern)?;

        if let Some(next) = next
            && block.variables.contains(&next.variable)
            && let Some(rest) = spelling.word.strip_prefix(&letters[..])
        {
            let rest = rest.to_vec();
            return Ok(Some(Lead { next, rest }));
        }
        Ok(None)
    }
}

/// Adds, both ways round, equations that must hold if the condition is to come out as `wanted`.
fn collect_equations<'c>(
    condition: &'c Condition,
    wanted: bool,
    equations: &mut Vec<(&'c Pattern, &'c Pattern)>,
) {
    deep(|| match condition {
        Condition::Test {
            test: Test::Equal(left, right),
            is_negated: false,
            ..
        } if wanted => equations.extend([(left, right), (right, left)]),
        Condition::Not(inner) => collect_equations(inner, !wanted, equations),
        Condition::And(parts) | Condition::Or(parts) => {
            let needs_every_part = wanted == matches!(condition, Condition::And(_));
            if needs_every_part {
                for part in parts {
                    collect_equations(part, wanted, equations);
                }
            }
        }
        Condition::Implies(premise, conclusion) if !wanted => {
            collect_equations(premise, true, equations);
            collect_equations(conclusion, false, equations);
        }
        Condition::Exists(_, body) if wanted => collect_equations(body, true, equations),
        Condition::Forall(_, body) if !wanted => collect_equations(body, false, equations),
        Condition::Test { .. }
        | Condition::Implies(..)
        | Condition::Iff(..)
        | Condition::Exists(..)
        | Condition::Forall(..)
        | Condition::Ranged(_) => {}
    });
}
