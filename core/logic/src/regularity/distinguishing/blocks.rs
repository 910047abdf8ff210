//! Guesses the pattern of which a suffix is one instance: `0^i 1^j` from `00111`.

use crate::arithmetic::{Solver, Var};
use crate::symbolic::Template;
use fa_automata::{Symbol, Word};

/// In a word of no more runs than this, even a letter that comes once is taken to repeat.
const MOST_BLOCKS: usize = 4;
const LONGEST_BASE: usize = 4;

#[derive(PartialEq)]
pub(super) struct Block {
    base: Word,
    /// Whether it may come any number of times. Otherwise it comes once.
    is_repeated: bool,
}

/// Copies of one base, side by side in a word.
struct Run<'w> {
    base: &'w [Symbol],
    times: usize,
}

impl<'w> Run<'w> {
    /// The run of the word's first `length` letters.
    fn at_start(word: &'w [Symbol], length: usize) -> Run<'w> {
        let base = &word[..length];
        let copies = word.chunks(length).take_while(|&chunk| chunk == base);
        let times = copies.count();
        Run { base, times }
    }

    fn length(&self) -> usize {
        self.base.len() * self.times
    }
}

pub(super) fn blocks(mut word: &[Symbol]) -> Vec<Block> {
    let mut runs = Vec::new();
    while !word.is_empty() {
        let run = first_run(word);
        word = &word[run.length()..];
        runs.push(run);
    }

    let has_few_runs = runs.len() <= MOST_BLOCKS;
    let block = |run: Run| Block {
        base: run.base.to_vec(),
        is_repeated: has_few_runs || run.times > 1,
    };
    runs.into_iter().map(block).collect()
}

/// The longest repetition at the start of a word that is not empty, or else its first letter.
fn first_run(word: &[Symbol]) -> Run<'_> {
    // Of two that are as long, the one with the shorter base stays: `0^4`, not `(00)^2`.
    let mut best = Run::at_start(word, 1);
    for length in 2..=LONGEST_BASE.min(word.len()) {
        let run = Run::at_start(word, length);
        if run.times > 1 && run.length() > best.length() {
            best = run;
        }
    }
    best
}

/// The blocks as a template, and the new variables that are its exponents.
pub(super) fn template(blocks: &[Block], solver: &Solver) -> (Template, Vec<Var>) {
    let mut template = Template::default();
    let mut vars = Vec::new();
    for Block { base, is_repeated } in blocks {
        let block = if *is_repeated {
            let exponent = solver.fresh();
            vars.push(exponent);
            Template::power(base, &exponent.into())
        } else {
            Template::word(base)
        };
        template = template.then(block.pieces());
    }
    (template, vars)
}
