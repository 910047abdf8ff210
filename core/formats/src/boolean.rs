//! Boolean formulas over numbered variables, as truth tables.
//!
//! A *value* gives each variable a truth value: its bit `i` is that of variable `i`. A table has
//! one bit for each value, 64 to a *block*, so that each operator is a loop of bitwise operations.

use crate::ReadError;
use fa_base::deep;

const DEEPEST: usize = 1000;
/// The variables below this one change within a block. The others are constant in each.
pub(crate) const VARIABLES_IN_A_BLOCK: u32 = 6;

/// A piece of a formula. Mata's other lines are made of the same pieces.
#[derive(Debug, PartialEq)]
pub(crate) enum Token {
    Name(String),
    /// `""`
    Empty,
    /// One of `!&|()`.
    Operator(char),
    Constant(bool),
}

impl Token {
    pub(crate) fn name(&self) -> Option<&str> {
        match self {
            Token::Name(name) => Some(name),
            Token::Empty | Token::Operator(_) | Token::Constant(_) => None,
        }
    }

    pub(crate) fn is_constant(&self) -> bool {
        matches!(self, Token::Constant(_))
    }
}

/// For each value of the variables, whether a formula holds.
pub(crate) struct TruthTable {
    blocks: Vec<u64>,
}

/// Gives the number of a variable, from its name.
pub(crate) type Numbering<'a> = &'a dyn Fn(&str) -> Result<u32, ReadError>;

impl TruthTable {
    /// The table of the formula that `tokens` start with, and the tokens after it. Each variable's
    /// number is below `variables`.
    pub(crate) fn read<'t>(
        tokens: &'t [Token],
        variables: u32,
        numbering: Numbering,
    ) -> Result<(TruthTable, &'t [Token]), ReadError> {
        let mut parser = Parser {
            rest: tokens,
            block_count: TruthTable::block_count(variables),
            numbering,
        };
        let blocks = parser.disjunction(0)?;
        Ok((TruthTable { blocks }, parser.rest))
    }

    /// The size of a table, which is also the work for each token of a formula.
    pub(crate) fn block_count(variables: u32) -> usize {
        1 << variables.saturating_sub(VARIABLES_IN_A_BLOCK)
    }

    /// The values at which it holds, in order. A table of fewer than six variables repeats, to
    /// fill its one block.
    pub(crate) fn true_values(&self) -> impl Iterator<Item = u32> {
        let first_values = (0..).step_by(64);
        first_values
            .zip(&self.blocks)
            .filter(|&(_, &block)| block != 0)
            .flat_map(|(first, &block)| set_bits(block).map(move |bit| first + bit))
    }
}

fn set_bits(block: u64) -> impl Iterator<Item = u32> {
    (0..64).filter(move |bit| block >> bit & 1 == 1)
}

/// The block of a formula that is the same at all of its 64 values.
fn uniform_block(holds: bool) -> u64 {
    if holds { u64::MAX } else { 0 }
}

/// Reads a formula by recursive descent, and works out the blocks of each part as it goes.
struct Parser<'t, 'n> {
    rest: &'t [Token],
    block_count: usize,
    numbering: Numbering<'n>,
}

impl Parser<'_, '_> {
    fn eat(&mut self, operator: char) -> bool {
        let is_next = self.rest.first() == Some(&Token::Operator(operator));
        if is_next {
            self.rest = &self.rest[1..];
        }
        is_next
    }

    fn disjunction(&mut self, depth: usize) -> Result<Vec<u64>, ReadError> {
        let mut blocks = self.conjunction(depth)?;
        while self.eat('|') {
            let others = self.conjunction(depth)?;
            for (block, other) in blocks.iter_mut().zip(others) {
                *block |= other;
            }
        }
        Ok(blocks)
    }

    fn conjunction(&mut self, depth: usize) -> Result<Vec<u64>, ReadError> {
        let mut blocks = self.operand(depth)?;
        while self.eat('&') {
            let others = self.operand(depth)?;
            for (block, other) in blocks.iter_mut().zip(others) {
                *block &= other;
            }
        }
        Ok(blocks)
    }

    fn operand(&mut self, depth: usize) -> Result<Vec<u64>, ReadError> {
        if depth > DEEPEST {
            let reason = "this formula nests more than 1,000 deep, which is the limit";
            return Err(ReadError::past_limit(reason));
        }

        if self.eat('!') {
            let blocks = deep(|| self.operand(depth + 1))?;
            return Ok(blocks.into_iter().map(|block| !block).collect());
        }

        if self.eat('(') {
            let blocks = deep(|| self.disjunction(depth + 1))?;
            if !self.eat(')') {
                return Err("a `(` is never closed".into());
            }
            return Ok(blocks);
        }

        let blocks = match self.rest.first() {
            Some(Token::Constant(holds)) => self.constant(*holds),
            Some(Token::Name(name)) => match name.as_str() {
                "true" => self.constant(true),
                "false" => self.constant(false),
                _ => self.variable((self.numbering)(name)?),
            },
            Some(Token::Empty | Token::Operator(_)) | None => {
                return Err("expected a bit, such as `a1`".into());
            }
        };
        self.rest = &self.rest[1..];
        Ok(blocks)
    }

    fn constant(&self, holds: bool) -> Vec<u64> {
        vec![uniform_block(holds); self.block_count]
    }

    fn variable(&self, number: u32) -> Vec<u64> {
        // The low bits of a value are its place in a block, so all blocks are alike.
        if number < VARIABLES_IN_A_BLOCK {
            let true_values = (0..64).filter(|value| value >> number & 1 == 1);
            let block = true_values.map(|value| 1u64 << value).sum();
            return vec![block; self.block_count];
        }

        // The high bits are the index of its block.
        let bit = number - VARIABLES_IN_A_BLOCK;
        (0..self.block_count)
            .map(|index| uniform_block(index >> bit & 1 == 1))
            .collect()
    }
}
