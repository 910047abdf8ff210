//! Takes variables out of a formula, by the first of these ways that applies.
//!
//! | what there is | what is done | in |
//! |---|---|---|
//! | `x = text` | the text is put for `x` | `anchors` |
//! | `xy` of which only the lengths matter | they become one word and a number | `lengths` |
//! | `segment = xy` | the segment is cut, so that each gets a piece | `anchors` |
//! | `2n = number` | it is solved for `n` | `numbers` |
//! | an `or` with an equation in it | each case is taken by itself | here |
//! | any other word variable | one word of each kind is tried | `outside` |
//! | only number variables | some values are tried | `numbers` |
//!
//! Only the last two can lose anything.

use super::Compiler;
use super::anchors::{Fitted, anchored, by_definition};
use super::block::Block;
use super::marked::next_cut_after;
use crate::formula::{Sort, Variable};
use crate::normal::Formula;
use fa_automata::Stopped;
use fa_base::deep;

impl Compiler<'_> {
    pub(super) fn fresh(&mut self, sort: Sort) -> Variable {
        self.sorts.push(sort);
        Variable(self.sorts.len() - 1)
    }

    pub(super) fn variables_of(&self, block: &Block, sort: Sort) -> impl Iterator<Item = Variable> {
        let variables = block.variables.iter().copied();
        variables.filter(move |variable| self.sorts[variable.0] == sort)
    }

    /// A formula for `exists variables: body`, which is a step nearer to having no variables.
    pub(super) fn eliminate(
        &mut self,
        variables: Vec<Variable>,
        body: Formula,
        next_cut: u8,
    ) -> Result<Formula, Stopped> {
        self.meter.spend(body.steps() * (1 + variables.len()))?;

        let mut block = Block::new(variables, body);
        let unrelated = block.take_unrelated();
        if unrelated.contains(&Formula::FALSE) {
            return Ok(Formula::FALSE);
        }
        if block.variables.is_empty() {
            return Ok(Formula::and(unrelated));
        }

        // What was set apart joins the rest again, even inside new cuts, so that a cut is dropped
        // with all that is known of it at hand.
        let rejoined = |rest: Formula| Formula::and(unrelated.into_iter().chain([rest]));

        let simpler = if let Some(simpler) = by_definition(&block) {
            simpler
        } else if let Some(simpler) = self.merged(&block) {
            simpler
        } else if let Some(Fitted { cuts, body }) = anchored(&block, next_cut) {
            let next_cut = next_cut_after(&cuts, next_cut);
            let body = deep(|| self.eliminate(block.variables, body, next_cut))?;
            return Ok(Formula::Cuts(cuts, Box::new(rejoined(body))));
        } else {
            self.without_anchor(&block)?
        };

        let Formula::Exists(variables, body) = simpler else {
            return Ok(rejoined(simpler));
        };
        let simpler = deep(|| self.eliminate(variables, *body, next_cut))?;
        Ok(rejoined(simpler))
    }

    /// For a block in which no equation between texts is of use as it stands.
    fn without_anchor(&mut self, block: &Block) -> Result<Formula, Stopped> {
        if let Some(simpler) = self.solved(block) {
            return Ok(simpler);
        }
        if let Some(cases) = by_cases(block) {
            return Ok(cases);
        }

        let word = self.variables_of(block, Sort::Word).next();
        match word {
            Some(word) => self.without_outside_word(block, word),
            None => self.without_number(block),
        }
    }
}

/// Splits on an `or` that has an equation for a word variable in it.
fn by_cases(block: &Block) -> Option<Formula> {
    let may_anchor =
        |part: &Formula| matches!(part, Formula::Equal(..)) && part.mentions_any(&block.variables);
    let is_worth_splitting = |conjunct: &Formula| {
        matches!(conjunct, Formula::Or(_)) && conjunct.descendants().any(may_anchor)
    };
    let index = block.conjuncts.iter().position(is_worth_splitting)?;

    let rest = block.body_without(index);
    let with_rest = |case: &Formula| block.around(Formula::and([case.clone(), rest.clone()]));
    let cases = block.conjuncts[index].children();
    Some(Formula::or(cases.iter().map(with_rest)))
}
