//! A few templates that together have every word of a DFA. There are such only if no two of its cycles meet.

use super::template::root;
use super::{Piece, Template};
use crate::arithmetic::{Solver, Var};
use fa_automata::{Dfa, Move, State, Stopped, Symbol, Word, components};
use fa_base::deep;
use std::collections::BTreeSet;

const MOST_TEMPLATES: usize = 200;
const MOST_STATES: usize = 2000;
/// A word of up to this many letters that comes three times in a row is taken to come any number of times.
const LONGEST_GUESSED_BASE: usize = 3;

#[derive(Clone, PartialEq, Eq, PartialOrd, Ord)]
enum Token {
    Letter(Symbol),
    Star(Word),
}

/// Its last token comes first, since it grows at the front.
type Shape = Vec<Token>;

/// Each template with its variables.
type Cover = Vec<(Template, Vec<Var>)>;

/// `dfa` is minimal.
pub(crate) fn cover(dfa: &Dfa, solver: &Solver) -> Result<Option<Cover>, Stopped> {
    if dfa.state_count() > MOST_STATES {
        return Ok(None);
    }
    let (component, _) = components(dfa);
    let stays =
        |state: State, step: &Move| component[step.target.index()] == component[state.index()];
    let mut onward = Vec::new();
    for state in dfa.states() {
        let mut inside = dfa.moves(state).iter().filter(|step| stays(state, step));
        onward.push(inside.next().copied());
        if inside.next().is_some() {
            return Ok(None);
        }
    }
    let mut coverer = Coverer {
        dfa,
        onward,
        known: vec![None; dfa.state_count()],
        solver,
    };
    let Some(shapes) = coverer.shapes_from(dfa.start())? else {
        return Ok(None);
    };
    Ok(Some(
        shapes.iter().map(|shape| template(shape, solver)).collect(),
    ))
}

struct Coverer<'a> {
    dfa: &'a Dfa,
    /// For a state on a cycle, the move along it.
    onward: Vec<Option<Move>>,
    known: Vec<Option<BTreeSet<Shape>>>,
    solver: &'a Solver<'a>,
}

impl Coverer<'_> {
    fn shapes_from(&mut self, start: State) -> Result<Option<BTreeSet<Shape>>, Stopped> {
        if let Some(known) = &self.known[start.index()] {
            return Ok(Some(known.clone()));
        }
        let (mut shapes, mut walked, mut state) = (Vec::new(), Word::new(), start);
        loop {
            let mut endings = if self.dfa.is_accepting(state) {
                vec![Shape::new()]
            } else {
                Vec::new()
            };
            for &step in self.dfa.moves(state) {
                if Some(step) != self.onward[state.index()] {
                    let Some(later) = deep(|| self.shapes_from(step.target))? else {
                        return Ok(None);
                    };
                    endings.extend(
                        later
                            .into_iter()
                            .map(|shape| with_letter(shape, step.symbol)),
                    );
                }
            }
            for ending in endings {
                self.solver
                    .meter
                    .spend(100 * (1 + walked.len()) + 20 * ending.len())?;
                shapes.push(walked.iter().rev().copied().fold(ending, with_letter));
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
}

fn starts_with(shape: &Shape, word: &[Symbol]) -> bool {
    word.len() <= shape.len()
        && shape
            .iter()
            .rev()
            .zip(word)
            .all(|(token, &letter)| *token == Token::Letter(letter))
}

/// A shape with at least the words `base* shape`.
fn with_star(mut shape: Shape, base: &[Symbol]) -> Shape {
    if base.is_empty() {
        return shape;
    }
    while starts_with(&shape, base) {
        shape.truncate(shape.len() - base.len());
    }
    let star = Token::Star(base.to_vec());
    if shape.last() != Some(&star) {
        shape.push(star);
    }
    shape
}

/// A shape with at least the words `letter shape`.
fn with_letter(mut shape: Shape, letter: Symbol) -> Shape {
    // x (yx)* is (xy)* x.
    if let Some(Token::Star(mut base)) =
        shape.pop_if(|first| matches!(first, Token::Star(base) if base.last() == Some(&letter)))
    {
        base.rotate_right(1);
        shape.push(Token::Letter(letter));
        return with_star(shape, &base);
    }
    shape.push(Token::Letter(letter));
    let letters = shape.iter().rev().map_while(|token| {
        if let Token::Letter(letter) = token {
            Some(*letter)
        } else {
            None
        }
    });
    let front: Word = letters.take(LONGEST_GUESSED_BASE).collect();
    match (1..=front.len()).find(|&length| starts_with(&shape, &front[..length].repeat(3))) {
        Some(length) => with_star(shape, root(&front[..length])),
        None => shape,
    }
}

fn template(shape: &Shape, solver: &Solver) -> (Template, Vec<Var>) {
    let (mut pieces, mut vars) = (Vec::new(), Vec::new());
    for token in shape.iter().rev() {
        pieces.push(match token {
            Token::Letter(letter) => Piece::Letter(*letter),
            Token::Star(base) => {
                vars.push(solver.fresh());
                Piece::Power(base[..].into(), vars[vars.len() - 1].into())
            }
        });
    }
    (Template::of(&pieces), vars)
}
