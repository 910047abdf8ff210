//! Takes variables out of a formula. A word variable that an equation puts inside the word becomes a segment of it.

use super::Compiler;
use super::marked::Cuts;
use crate::formula::{Sort, Variable};
use crate::normal::{Cut, Expr, Formula, Measure, Part, Piece, Replacement, Segment, Source, Text};
use fa_automata::Stopped;
use fa_base::{Relation, deep};

/// Cuts a part into as many as `text` has pieces, and equates them in turn. `None` if it cannot be cut.
pub(super) fn cut_to_fit(part: &Part, text: &Text, next_cut: u8) -> Option<Formula> {
    let (whole, count) = (part.segment()?, text.pieces().len());
    if count < 2 || !part.keeps_length() || usize::from(next_cut) + count > Cuts::BITS as usize {
        return None;
    }
    let inner: Vec<u8> = (next_cut..next_cut + count as u8 - 1).collect();
    let cuts: Vec<Cut> = [whole.from]
        .into_iter()
        .chain(inner.iter().copied().map(Cut::Inner))
        .chain([whole.to])
        .collect();
    let mut segments: Vec<Segment> = cuts
        .windows(2)
        .map(|pair| Segment {
            from: pair[0],
            to: pair[1],
        })
        .collect();
    if part.is_reversed {
        segments.reverse();
    }
    let mut conditions = Vec::new();
    for (segment, piece) in segments.into_iter().zip(text.pieces()) {
        if segment.from != Cut::Start && segment.to != Cut::End {
            conditions.push(Formula::Ordered(segment));
        }
        let own = Part {
            source: Source::Segment(segment),
            ..part.clone()
        };
        conditions.push(Formula::Equal(own.into(), Text::from_iter([piece.clone()])));
    }
    Some(Formula::Cuts(inner, Box::new(Formula::and(conditions))))
}

/// The variables of one `exists`, and what they must meet.
#[derive(Clone)]
pub(super) struct Block {
    pub(super) variables: Vec<Variable>,
    pub(super) conjuncts: Vec<Formula>,
}

impl Block {
    /// Takes in the quantifiers that are conjuncts, and drops the variables that nothing mentions.
    fn new(mut variables: Vec<Variable>, body: Formula) -> Block {
        let (mut pending, mut conjuncts) = (vec![body], Vec::new());
        while let Some(next) = pending.pop() {
            match next {
                Formula::And(parts) => pending.extend(parts.into_iter().rev()),
                Formula::Exists(inner, body) if body.mentions_any(&variables) => {
                    variables.extend(inner);
                    pending.push(*body);
                }
                other => conjuncts.push(other),
            }
        }
        variables.retain(|&variable| conjuncts.iter().any(|conjunct| conjunct.mentions(variable)));
        Block {
            variables,
            conjuncts,
        }
    }

    pub(super) fn body(&self) -> Formula {
        Formula::and(self.conjuncts.iter().cloned())
    }

    pub(super) fn around(&self, body: Formula) -> Formula {
        Formula::exists(self.variables.clone(), body)
    }

    pub(super) fn without(&self, index: usize) -> Block {
        let mut rest = self.clone();
        rest.conjuncts.remove(index);
        rest
    }

    /// Each equation with its position, both ways round.
    pub(super) fn equations(&self) -> impl Iterator<Item = (usize, &Text, &Text)> {
        self.conjuncts
            .iter()
            .enumerate()
            .flat_map(|(index, conjunct)| match conjunct {
                Formula::Equal(left, right) => vec![(index, left, right), (index, right, left)],
                _ => Vec::new(),
            })
    }
}

impl Compiler<'_> {
    pub(super) fn fresh(&mut self, sort: Sort) -> Variable {
        self.sorts.push(sort);
        Variable(self.sorts.len() - 1)
    }

    /// A formula for the same, which is a step nearer to having no variables.
    pub(super) fn eliminate(
        &mut self,
        variables: Vec<Variable>,
        body: Formula,
        next_cut: u8,
    ) -> Result<Formula, Stopped> {
        self.meter.spend(body.steps() * (1 + variables.len()))?;
        let mut block = Block::new(variables, body);
        let apart: Vec<Formula> = block
            .conjuncts
            .extract_if(.., |conjunct| !conjunct.mentions_any(&block.variables))
            .collect();
        if apart.contains(&Formula::FALSE) {
            return Ok(Formula::FALSE);
        }
        let word = block
            .variables
            .iter()
            .copied()
            .find(|variable| self.sorts[variable.0] == Sort::Word);
        let simpler = if block.variables.is_empty() {
            Formula::TRUE
        } else if let Some(simpler) = named(&block).or_else(|| self.merged(&block)) {
            simpler
        } else if let Some((cuts, body)) = anchored(&block, next_cut) {
            let next_cut = cuts.iter().map(|cut| cut + 1).fold(next_cut, u8::max);
            let body = deep(|| self.eliminate(block.variables, body, next_cut))?;
            return Ok(Formula::Cuts(
                cuts,
                Box::new(Formula::and(apart.into_iter().chain([body]))),
            ));
        } else if let Some(simpler) = self.solved(&block).or_else(|| self.by_cases(&block)) {
            simpler
        } else if let Some(word) = word {
            self.without_outside_word(&block, word)?
        } else {
            self.without_number(&block)?
        };
        // What is set apart joins the rest again, so that a cut is dropped with all that is known of it at hand.
        let simpler = match simpler {
            Formula::Exists(variables, body) => {
                deep(|| self.eliminate(variables, *body, next_cut))?
            }
            other => other,
        };
        Ok(Formula::and(apart.into_iter().chain([simpler])))
    }

    /// Splits on an `or` that has an equation for a word variable in it.
    fn by_cases(&self, block: &Block) -> Option<Formula> {
        let may_anchor = |formula: &Formula| {
            formula.descendants().any(|part| {
                matches!(part, Formula::Equal(..)) && part.mentions_any(&block.variables)
            })
        };
        let index = block
            .conjuncts
            .iter()
            .position(|conjunct| matches!(conjunct, Formula::Or(_)) && may_anchor(conjunct))?;
        let rest = block.without(index).body();
        let case = |case: &Formula| block.around(Formula::and([case.clone(), rest.clone()]));
        Some(Formula::or(
            block.conjuncts[index].children().iter().map(case),
        ))
    }

    /// Two variables side by side, of which only the lengths matter, are one word and a number. No automaton could
    /// find the middle of a word, but arithmetic can tell that it has one.
    fn merged(&mut self, block: &Block) -> Option<Formula> {
        for (index, other_side, text) in block.equations() {
            let rest = block.without(index).body();
            let only_length = |piece: &Piece| match piece {
                Piece::Part(Part {
                    source: Source::Variable(variable),
                    map: None,
                    ..
                }) if text.parts().filter(|part| part.is_of(*variable)).count() == 1
                    && !other_side.mentions(*variable)
                    && is_only_measured(&rest, *variable) =>
                {
                    Some(*variable)
                }
                _ => None,
            };
            let pair = |pair: &[Piece]| only_length(&pair[0]).zip(only_length(&pair[1]));
            let Some((first, second)) = text.pieces().windows(2).find_map(pair) else {
                continue;
            };
            let (length, both) = (self.fresh(Sort::Number), self.fresh(Sort::Word));
            let remainder = Expr::length(&Text::variable(both)).minus(Expr::Variable(length));
            let rest = with_length(
                &with_length(&rest, first, &Expr::Variable(length)),
                second,
                &remainder,
            );
            let text = text
                .substituted(first, &Text::variable(both))
                .substituted(second, &Text::default());
            let fits = remainder.compared(Relation::AtLeast, Expr::constant(0));
            let body = Formula::and([Formula::Equal(other_side.clone(), text), fits, rest]);
            return Some(Formula::exists(
                [&block.variables[..], &[length, both]].concat(),
                body,
            ));
        }
        None
    }
}

/// Whether only its length is used, and that outside any quantifier.
fn is_only_measured(formula: &Formula, variable: Variable) -> bool {
    formula.descendants().all(|part| match part {
        Formula::Arithmetic(atom) => atom.measures().all(|(measure, text)| {
            text.parts().all(|part| {
                !part.is_of(variable) || (*measure == Measure::Length && part.keeps_length())
            })
        }),
        Formula::Equal(..) | Formula::In(..) | Formula::Exists(..) => !part.mentions(variable),
        _ => true,
    })
}

/// Puts a number for the length of a word variable, and "some natural number" for any other measure of it.
pub(super) fn with_length(formula: &Formula, variable: Variable, length: &Expr) -> Formula {
    let mut replace = |expr: &Expr| match expr {
        Expr::Measure(measure, text) if text.mentions(variable) => {
            let own = || text.parts().filter(|part| part.is_of(variable));
            Some(
                if *measure == Measure::Length && own().all(Part::keeps_length) {
                    let others = Expr::length(&text.substituted(variable, &Text::default()));
                    others.plus(Expr::constant(own().count()).times(length.clone()))
                } else {
                    Expr::Known(Box::new(expr.estimate()))
                },
            )
        }
        _ => None,
    };
    formula.map_tests(&mut |test| match test {
        Formula::Arithmetic(atom) if atom.mentions(variable) => {
            atom.map(&mut |expr| expr.replaced(&mut replace)).into()
        }
        other => other.clone(),
    })
}

/// Uses an equation that has a variable alone on one side.
fn named(block: &Block) -> Option<Formula> {
    let usable = block
        .equations()
        .filter_map(|(index, own, text)| match own.only_part()? {
            part @ Part {
                source: Source::Variable(variable),
                map: None,
                ..
            } if !text.mentions(*variable) => Some((index, *variable, text.seen_through(part))),
            _ => None,
        });
    // A variable that stands for other variables may still get a segment of its own, which is easier to work with.
    let has_anchor = block
        .equations()
        .any(|(_, known, text)| is_anchor(known, text));
    let (index, variable, text) = usable
        .filter(|(.., text)| !text.has_variables() || !has_anchor)
        .min_by_key(|(.., text)| text.has_variables())?;
    Some(
        block.around(
            block
                .without(index)
                .body()
                .substituted(variable, &Replacement::Word(text)),
        ),
    )
}

fn is_anchor(known: &Text, text: &Text) -> bool {
    let can_be_cut = known
        .only_part()
        .is_some_and(|part| part.segment().is_some() && part.keeps_length());
    can_be_cut && text.pieces().len() > 1 && text.has_variables()
}

/// Cuts a segment to fit a text with variables. Gives the new cuts, and the body with an equation for each piece.
fn anchored(block: &Block, next_cut: u8) -> Option<(Vec<u8>, Formula)> {
    let (index, known, text) = block
        .equations()
        .find(|(_, known, text)| is_anchor(known, text))?;
    let Formula::Cuts(cuts, pieces) = cut_to_fit(known.only_part()?, text, next_cut)? else {
        return None;
    };
    Some((cuts, Formula::and([*pieces, block.without(index).body()])))
}
