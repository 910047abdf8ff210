//! A few templates that together have every word of a DFA.
//!
//! There are such only if no two of its cycles meet. A word then goes round one cycle some number
//! of times, leaves it for good, goes round the next, and so on: `0*1*` is covered by `0^i 1^j`.
//!
//! The templates may have more words than the DFA, which lets there be far fewer of them. An
//! automaton that counts to eight has a path for each of `0001`, `00001` and so on, and `0^i 1`
//! covers them all.

use super::{Piece, Template, root};
use crate::arithmetic::{Solver, Var};
use fa_automata::{Dfa, Move, State, Stopped, Symbol, Word, components};
use fa_base::deep;
use std::collections::BTreeSet;

const MOST_TEMPLATES: usize = 200;
const MOST_STATES: usize = 2000;
/// A word of up to this many letters that comes three times in a row is taken to come any number of
/// times.
const LONGEST_GUESSED_BASE: usize = 3;

#[derive(Clone, PartialEq, Eq, PartialOrd, Ord)]
enum Token {
    Letter(Symbol),
    Star(Word),
}

impl Token {
    fn letter(&self) -> Option<Symbol> {
        match self {
            Token::Letter(letter) => Some(*letter),
            Token::Star(_) => None,
        }
    }
}

/// A template whose exponents have no names yet. Its last token comes first, since it grows at the
/// front.
type Shape = Vec<Token>;

/// Each template with its variables.
type Cover = Vec<(Template, Vec<Var>)>;

/// `dfa` is minimal. `None` if two of its cycles meet, or it is too large.
pub(crate) fn cover(dfa: &Dfa, solver: &Solver) -> Result<Option<Cover>, Stopped> {
    if dfa.state_count() > MOST_STATES {
        return Ok(None);
    }
    let Some(onward) = moves_along_cycles(dfa) else {
        return Ok(None);
    };

    let mut coverer = Coverer {
        dfa,
        onward,
        known: vec![None; dfa.state_count()],
        solver,
    };
    let Some(shapes) = coverer.shapes_from(dfa.start())? else {
        return Ok(None);
    };

    let templates = shapes.iter().map(|shape| template(shape, solver));
    Ok(Some(templates.collect()))
}

/// For each state, the move that stays in its strongly connected component, if it has one. `None`
/// if a state has two, for two cycles meet there.
fn moves_along_cycles(dfa: &Dfa) -> Option<Vec<Option<Move>>> {
    let (component, _) = components(dfa);

    let mut onward = Vec::new();
    for state in dfa.states() {
        let stays = |step: &&Move| component[step.target.index()] == component[state.index()];
        let mut staying = dfa.moves(state).iter().filter(stays);
        onward.push(staying.next().copied());
        if staying.next().is_some() {
            return None;
        }
    }
    Some(onward)
}

struct Coverer<'a> {
    dfa: &'a Dfa,
    /// For a state on a cycle, the move along it.
    onward: Vec<Option<Move>>,
    /// The results of `shapes_from` so far, by state.
    known: Vec<Option<BTreeSet<Shape>>>,
    solver: &'a Solver<'a>,
}

impl Coverer<'_> {
    /// Shapes with all the words that are accepted from `start`. `None` if they are too many.
    fn shapes_from(&mut self, start: State) -> Result<Option<BTreeSet<Shape>>, Stopped> {
        if let Some(known) = &self.known[start.index()] {
            return Ok(Some(known.clone()));
        }

        // Go once round the cycle, if there is one. A word may leave it at any state.
        let mut shapes = Vec::new();
        let mut walked = Word::new();
        let mut state = start;
        loop {
            let Some(endings) = self.shapes_leaving(state)? else {
                return Ok(None);
            };
            for ending in endings {
                let steps = 100 * (1 + walked.len()) + 20 * ending.len();
                self.solver.meter.spend(steps)?;
                shapes.push(with_word(ending, &walked));
            }

            let Some(step) = self.onward[state.index()] else {
                break;
            };
            walked.push(step.symbol);
            state = step.target;
            if state == start {
                break;
            }
        }

        // Before that, the word may go round any number of times.
        let shapes: BTreeSet<Shape> = shapes
            .into_iter()
            .map(|shape| with_star(shape, root(&walked)))
            .collect();
        if shapes.len() > MOST_TEMPLATES {
            return Ok(None);
        }

        self.known[start.index()] = Some(shapes.clone());
        Ok(Some(shapes))
    }

    /// The same, for the words that end at `state` or leave its cycle at once.
    fn shapes_leaving(&mut self, state: State) -> Result<Option<Vec<Shape>>, Stopped> {
        let mut shapes = Vec::new();
        if self.dfa.is_accepting(state) {
            shapes.push(Shape::new());
        }

        for &step in self.dfa.moves(state) {
            if Some(step) == self.onward[state.index()] {
                continue;
            }
            let Some(later) = deep(|| self.shapes_from(step.target))? else {
                return Ok(None);
            };
            for shape in later {
                shapes.push(with_letter(shape, step.symbol));
            }
        }
        Ok(Some(shapes))
    }
}

fn starts_with(shape: &Shape, word: &[Symbol]) -> bool {
    let mut pairs = shape.iter().rev().zip(word);
    word.len() <= shape.len() && pairs.all(|(token, &letter)| token.letter() == Some(letter))
}

/// A shape with at least the words `base* shape`.
fn with_star(mut shape: Shape, base: &[Symbol]) -> Shape {
    if base.is_empty() {
        return shape;
    }

    // The star takes in the copies of its base that follow it, and a star like itself.
    while starts_with(&shape, base) {
        shape.truncate(shape.len() - base.len());
    }
    let star = Token::Star(base.to_vec());
    if shape.last() != Some(&star) {
        shape.push(star);
    }
    shape
}

/// A shape with at least the words `word shape`.
fn with_word(shape: Shape, word: &[Symbol]) -> Shape {
    word.iter().rev().copied().fold(shape, with_letter)
}

/// A shape with at least the words `letter shape`.
fn with_letter(mut shape: Shape, letter: Symbol) -> Shape {
    // x (yx)* is (xy)* x. With each star as far to the front as it goes, more shapes coincide.
    let ends_with_letter =
        |first: &mut Token| matches!(first, Token::Star(base) if base.last() == Some(&letter));
    if let Some(Token::Star(mut base)) = shape.pop_if(ends_with_letter) {
        base.rotate_right(1);
        shape.push(Token::Letter(letter));
        return with_star(shape, &base);
    }
    shape.push(Token::Letter(letter));

    // A short word that now comes three times at the front becomes a star.
    let letters = shape.iter().rev().map_while(Token::letter);
    let front: Word = letters.take(LONGEST_GUESSED_BASE).collect();
    for length in 1..=front.len() {
        let base = &front[..length];
        if starts_with(&shape, &base.repeat(3)) {
            return with_star(shape, root(base));
        }
    }
    shape
}

/// Gives each star a new variable for its exponent.
fn template(shape: &Shape, solver: &Solver) -> (Template, Vec<Var>) {
    let mut pieces = Vec::new();
    let mut vars = Vec::new();
    for token in shape.iter().rev() {
        match token {
            Token::Letter(letter) => pieces.push(Piece::Letter(*letter)),
            Token::Star(base) => {
                let exponent = solver.fresh();
                vars.push(exponent);
                pieces.push(Piece::Power(base[..].into(), exponent.into()));
            }
        }
    }
    (Template::of(&pieces), vars)
}
