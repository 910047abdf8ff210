//! Boolean formulas over numbered variables, as truth tables.

use super::ReadError;
use super::mata::Word;
use fa_base::deep;

const DEEPEST: usize = 1000;
/// The variables below this one change within a single number of a table.
const VARIABLES_IN_A_NUMBER: u32 = 6;

/// For each value of the variables, whether a formula holds, 64 values to a number.
pub(super) struct TruthTable(Vec<u64>);

/// The number of a variable, from its name.
pub(super) type Numbering<'a> = &'a dyn Fn(&str) -> Result<u32, ReadError>;

impl TruthTable {
    /// Of the formula that `words` start with, and the words after it. Each variable's number is below `variables`.
    pub(super) fn read<'w>(
        words: &'w [Word],
        variables: u32,
        numbering: Numbering,
    ) -> Result<(TruthTable, &'w [Word]), ReadError> {
        let length = TruthTable::length_for(variables);
        let mut formula = Formula {
            rest: words,
            length,
            numbering,
        };
        let numbers = formula.either(0)?;
        Ok((TruthTable(numbers), formula.rest))
    }

    /// The work for each word of a formula.
    pub(super) fn length_for(variables: u32) -> usize {
        1 << variables.saturating_sub(VARIABLES_IN_A_NUMBER)
    }

    /// The values at which it holds, in order. A table of fewer than six variables repeats, up to 64.
    pub(super) fn true_values(&self) -> impl Iterator<Item = u32> {
        let firsts = (0..).step_by(64);
        let numbers = firsts.zip(&self.0).filter(|&(_, &number)| number != 0);
        numbers.flat_map(|(first, &number)| {
            (0..64)
                .filter(move |bit| number >> bit & 1 == 1)
                .map(move |bit| first + bit)
        })
    }
}

struct Formula<'w, 'n> {
    rest: &'w [Word],
    /// That of each table.
    length: usize,
    numbering: Numbering<'n>,
}

impl Formula<'_, '_> {
    fn eat(&mut self, operator: char) -> bool {
        let is_next = self.rest.first() == Some(&Word::Operator(operator));
        self.rest = &self.rest[usize::from(is_next)..];
        is_next
    }

    fn either(&mut self, depth: usize) -> Result<Vec<u64>, ReadError> {
        let mut table = self.both(depth)?;
        while self.eat('|') {
            table
                .iter_mut()
                .zip(self.both(depth)?)
                .for_each(|(own, other)| *own |= other);
        }
        Ok(table)
    }

    fn both(&mut self, depth: usize) -> Result<Vec<u64>, ReadError> {
        let mut table = self.operand(depth)?;
        while self.eat('&') {
            table
                .iter_mut()
                .zip(self.operand(depth)?)
                .for_each(|(own, other)| *own &= other);
        }
        Ok(table)
    }

    fn operand(&mut self, depth: usize) -> Result<Vec<u64>, ReadError> {
        if depth > DEEPEST {
            return Err(ReadError::past_limit(
                "this formula nests more than 1,000 deep, which is the limit",
            ));
        }

        if self.eat('!') {
            let table = deep(|| self.operand(depth + 1))?;
            return Ok(table.into_iter().map(|values| !values).collect());
        }
        if self.eat('(') {
            let table = deep(|| self.either(depth + 1))?;
            return if self.eat(')') {
                Ok(table)
            } else {
                Err("a `(` is never closed".into())
            };
        }

        let table = match self.rest.first() {
            Some(Word::Constant(holds)) => self.constant(*holds),
            Some(Word::Name(name)) if name == "true" || name == "false" => {
                self.constant(name == "true")
            }
            Some(Word::Name(name)) => self.variable((self.numbering)(name)?),
            Some(Word::Empty | Word::Operator(_)) | None => {
                return Err("expected a bit, such as `a1`".into());
            }
        };
        self.rest = &self.rest[1..];
        Ok(table)
    }

    fn constant(&self, holds: bool) -> Vec<u64> {
        vec![everywhere(holds); self.length]
    }

    fn variable(&self, number: u32) -> Vec<u64> {
        match number.checked_sub(VARIABLES_IN_A_NUMBER) {
            Some(bit_of_index) => (0..self.length)
                .map(|index| everywhere(index >> bit_of_index & 1 == 1))
                .collect(),
            None => {
                let true_values = (0..64).filter(|value| value >> number & 1 == 1);
                vec![true_values.map(|value| 1u64 << value).sum(); self.length]
            }
        }
    }
}

fn everywhere(holds: bool) -> u64 {
    if holds { u64::MAX } else { 0 }
}
