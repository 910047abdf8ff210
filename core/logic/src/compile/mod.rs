//! A description as two automata: one for the words that are surely in it, and one for those that
//! perhaps are.
//!
//! It is compiled as a formula of monadic second-order logic is. A regular test has one automaton
//! for both. Any other remembers only so much, and more at a higher *level*. Where the two come out
//! equal, that is the language.
//!
//! Take `{ xy | x in A and |y| = 2 }`. There are three steps:
//!
//! 1. `variables` takes out `x` and `y`. The word gets a *cut*, and they become the *segments*
//!    before and after it.
//! 2. Each test becomes a pair of automata over words with that cut marked in them: `membership`
//!    for languages, `counters` for numbers, and `equations` for texts.
//! 3. `marked` joins these, and then erases the cut.
//!
//! What a step cannot tell is *unknown*, which the lower automaton rejects and the upper one
//! accepts. So giving up moves the two apart, and never makes either wrong.

mod anchors;
mod block;
mod bounds;
mod counters;
mod equations;
mod kinds;
mod lengths;
mod marked;
mod membership;
mod numbers;
mod outside;
mod plan;
mod registers;
mod sliding;
mod variables;

pub use bounds::Bounds;

use crate::Truth;
use crate::formula::Sort;
use crate::normal::{Formula, Language, Normal, Segment, Text};
use fa_automata::{Meter, Stopped};
use fa_base::deep;
use marked::{Marked, Tape, cuts_of, is_inside, next_cut_after};
use rustc_hash::FxHashMap;
use std::cmp::Reverse;
use std::rc::Rc;

/// `operands` are over the description's letters, and `level` is at least 1.
pub(super) fn bounds(
    normal: &Normal,
    letters: usize,
    operands: &[Bounds],
    level: u32,
    meter: &Meter,
) -> Result<Bounds, Stopped> {
    let mut compiler = Compiler {
        tape: Tape { letters, meter },
        meter,
        operands,
        level,
        sorts: normal.sorts.clone(),
        known: FxHashMap::default(),
    };
    compiler.closed(&normal.formula)
}

struct Compiler<'a> {
    tape: Tape<'a>,
    meter: &'a Meter,
    /// The languages that the description refers to.
    operands: &'a [Bounds],
    /// Roughly how many bits a test that is not regular may remember.
    level: u32,
    /// The sort of each variable, those made along the way too.
    sorts: Vec<Sort>,
    /// The tests that have been compiled.
    known: FxHashMap<Formula, Marked>,
}

impl Compiler<'_> {
    /// The language of a formula with no free variable or cut.
    fn closed(&mut self, formula: &Formula) -> Result<Bounds, Stopped> {
        // A test that all words pass would only stand in the way of taking out its variables.
        let simplified = formula.map_tests(&mut |test| match test {
            Formula::In(_, language) if self.has_every_word(language) => Formula::TRUE,
            other => other.clone(),
        });
        Ok(self.compile(&simplified, 0)?.bounds)
    }

    fn has_every_word(&self, language: &Language) -> bool {
        let Language::Operand(operand) = language else {
            return false;
        };

        // It is minimal, so there is just one automaton that it can be.
        let lower = &self.operands[*operand].lower;
        lower.state_count() == 1
            && lower.is_accepting(lower.start())
            && lower.is_complete(self.tape.letters)
    }

    fn language(&mut self, language: &Rc<Language>) -> Result<Bounds, Stopped> {
        match &**language {
            Language::Operand(operand) => Ok(self.operands[*operand].clone()),
            Language::Regular(dfa) => Ok(Bounds::exact(dfa.clone())),
            Language::Defined(formula) => {
                // A language is the same as the test that the whole word is in it.
                let test = Formula::In(Text::whole(), language.clone());
                let marked = self.remembered(&test, |compiler| {
                    let bounds = compiler.closed(formula)?;
                    Ok(Marked { bounds, cuts: 0 })
                })?;
                Ok(marked.bounds)
            }
        }
    }

    /// `formula` has no free variable, and no free cut from `next_cut` on.
    fn compile(&mut self, formula: &Formula, next_cut: u8) -> Result<Marked, Stopped> {
        deep(|| match formula {
            Formula::Constant(truth) => self.tape.constant(*truth),
            Formula::Not(inner) => {
                let inner = self.compile(inner, next_cut)?;
                self.tape.not(&inner)
            }
            Formula::And(parts) => self.conjunction(&[], parts, next_cut),
            Formula::Or(parts) => self.disjunction(parts, next_cut),
            Formula::Exists(variables, body) => {
                let simpler = self.eliminate(variables.clone(), Formula::clone(body), next_cut)?;
                self.compile(&simpler, next_cut)
            }
            Formula::Cuts(cuts, body) => self.with_cuts(cuts, body, next_cut),
            Formula::Equal(left, right) => self.equation(left, right, next_cut),
            Formula::Ordered(segment) => {
                self.remembered(formula, |compiler| compiler.ordered(*segment))
            }
            Formula::Arithmetic(atom) => {
                self.remembered(formula, |compiler| compiler.arithmetic(atom))
            }
            Formula::In(text, language) => {
                self.remembered(formula, |compiler| compiler.membership(text, language))
            }
        })
    }

    /// Builds a test only the first time. Splitting into cases makes many copies of each.
    fn remembered(
        &mut self,
        test: &Formula,
        build: impl FnOnce(&mut Self) -> Result<Marked, Stopped>,
    ) -> Result<Marked, Stopped> {
        if let Some(known) = self.known.get(test) {
            return Ok(known.clone());
        }

        let built = build(self)?;
        self.known.insert(test.clone(), built.clone());
        Ok(built)
    }

    /// That the segment does not end before it starts: no letter lies from its end to its start.
    fn ordered(&self, segment: Segment) -> Result<Marked, Stopped> {
        let backwards = Segment {
            from: segment.to,
            to: segment.from,
        };
        let is_allowed = |seen, _| !is_inside(backwards, seen);
        self.tape.every_letter(cuts_of(segment), is_allowed)
    }

    fn disjunction(&mut self, parts: &[Formula], next_cut: u8) -> Result<Marked, Stopped> {
        let mut union = self.tape.constant(Truth::False)?;
        for part in parts {
            let part = self.compile(part, next_cut)?;
            union = self.tape.or(&union, &part)?;
        }
        Ok(union)
    }

    /// That the cuts can be placed so that the body holds.
    fn with_cuts(&mut self, cuts: &[u8], body: &Formula, next_cut: u8) -> Result<Marked, Stopped> {
        if let Some(simpler) = sliding::by_its_ends(cuts, body, self.tape.letters) {
            return self.compile(&simpler, next_cut);
        }

        let parts = body.clone().conjuncts();
        self.conjunction(cuts, &parts, next_cut_after(cuts, next_cut))
    }

    /// That the cuts can be placed so that all the parts hold.
    fn conjunction(
        &mut self,
        cuts: &[u8],
        parts: &[Formula],
        next_cut: u8,
    ) -> Result<Marked, Stopped> {
        let mut compiled = Vec::new();
        for part in parts {
            let part = self.compile(part, next_cut)?;
            if part.bounds.upper.is_lone_trap() {
                return self.tape.constant(Truth::False);
            }
            compiled.push(part);
        }

        // Each cut is dropped as soon as the parts that have it are joined, which keeps the
        // products small.
        let mut cuts = cuts.to_vec();
        while let Some(cut) = take_cheapest_cut(&mut cuts, &compiled) {
            let having = compiled.extract_if(.., |part| part.has(cut)).collect();
            let joined = self.tape.all(having)?;
            compiled.push(self.tape.without(&joined, cut)?);
        }

        self.tape.all(compiled)
    }
}

/// Takes the cut whose parts have the fewest cuts together. Each cut can double their product.
fn take_cheapest_cut(cuts: &mut Vec<u8>, parts: &[Marked]) -> Option<u8> {
    let cuts_involved = |cut: u8| {
        let having = parts.iter().filter(|part| part.has(cut));
        having.fold(0, |all, part| all | part.cuts).count_ones()
    };

    cuts.sort_by_key(|&cut| Reverse(cuts_involved(cut)));
    cuts.pop()
}
