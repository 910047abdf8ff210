//! A description as two automata: one for the words that are surely in it, and one for those that perhaps are.
//!
//! It is compiled as a formula of monadic second-order logic is. A regular test has one automaton for both. Any other
//! remembers only so much, and more at a higher *level*. Where the two come out equal, that is the language.

mod anchors;
mod counters;
mod equations;
mod marked;
mod membership;
mod numbers;
mod outside;
mod registers;
mod sliding;

use super::Truth;
use super::formula::Sort;
use super::normal::{Formula, Language, Normal, Segment};
use fa_automata::{Dfa, Meter, Stopped};
use fa_base::deep;
use marked::{Marked, Tape};
use rustc_hash::FxHashMap;
use std::rc::Rc;

/// Minimal DFAs with a language between them.
#[derive(Clone, Debug)]
pub struct Bounds {
    pub lower: Rc<Dfa>,
    pub upper: Rc<Dfa>,
}

impl Bounds {
    /// Both are minimal, so they have one language only if they are the same.
    pub fn new(lower: Dfa, upper: Dfa) -> Bounds {
        if lower == upper {
            Bounds::exact(lower)
        } else {
            Bounds {
                lower: Rc::new(lower),
                upper: Rc::new(upper),
            }
        }
    }

    pub fn exact(dfa: Dfa) -> Bounds {
        let lower = Rc::new(dfa);
        Bounds {
            upper: lower.clone(),
            lower,
        }
    }

    pub fn is_exact(&self) -> bool {
        Rc::ptr_eq(&self.lower, &self.upper)
    }

    /// For an operation that keeps inclusions, and gives a minimal DFA.
    fn map(
        &self,
        mut operation: impl FnMut(&Dfa) -> Result<Dfa, Stopped>,
    ) -> Result<Bounds, Stopped> {
        let lower = operation(&self.lower)?;
        Ok(if self.is_exact() {
            Bounds::exact(lower)
        } else {
            Bounds::new(lower, operation(&self.upper)?)
        })
    }
}

/// `operands` are over the description's letters, and `level` is at least 1.
pub(super) fn bounds(
    normal: &Normal,
    letters: usize,
    operands: &[Bounds],
    level: u32,
    meter: &Meter,
) -> Result<Bounds, Stopped> {
    let tape = Tape { letters, meter };
    let mut compiler = Compiler {
        tape,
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
    operands: &'a [Bounds],
    level: u32,
    sorts: Vec<Sort>,
    /// The tests that have been compiled.
    known: FxHashMap<Formula, Marked>,
}

impl Compiler<'_> {
    /// The language of a formula with no free variable or cut.
    fn closed(&mut self, formula: &Formula) -> Result<Bounds, Stopped> {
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
                let key = Formula::In(super::normal::Text::whole(), language.clone());
                if let Some(known) = self.known.get(&key) {
                    return Ok(known.bounds.clone());
                }
                let bounds = self.closed(formula)?;
                self.known.insert(
                    key,
                    Marked {
                        bounds: bounds.clone(),
                        cuts: 0,
                    },
                );
                Ok(bounds)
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
            Formula::Or(parts) => {
                let mut union = self.tape.constant(Truth::False)?;
                for part in parts {
                    let part = self.compile(part, next_cut)?;
                    union = self.tape.or(&union, &part)?;
                }
                Ok(union)
            }
            Formula::Exists(variables, body) => {
                let simpler = self.eliminate(variables.clone(), (**body).clone(), next_cut)?;
                self.compile(&simpler, next_cut)
            }
            Formula::Cuts(cuts, body)
                if let Some(simpler) = sliding::by_its_ends(cuts, body, self.tape.letters) =>
            {
                self.compile(&simpler, next_cut)
            }
            Formula::Cuts(cuts, body) => {
                let next_cut = cuts.iter().map(|cut| cut + 1).fold(next_cut, u8::max);
                self.conjunction(cuts, &(**body).clone().conjuncts(), next_cut)
            }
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

    fn ordered(&self, segment: Segment) -> Result<Marked, Stopped> {
        let backwards = Segment {
            from: segment.to,
            to: segment.from,
        };
        let step = |(): &(), seen, _| {
            if marked::is_inside(backwards, seen) {
                None
            } else {
                Some(())
            }
        };
        self.tape
            .scan(marked::cuts_of(segment), (), step, |()| Truth::True)
    }

    /// Drops each cut as soon as the parts that have it are joined, which keeps the products small.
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
        let mut cuts = cuts.to_vec();
        while !cuts.is_empty() {
            let involved = |cut: u8| {
                let having = compiled.iter().filter(|part| part.has(cut));
                having.fold(0, |all, part| all | part.cuts).count_ones()
            };
            cuts.sort_by_key(|&cut| std::cmp::Reverse(involved(cut)));
            let Some(cut) = cuts.pop() else { break };
            let having = compiled.extract_if(.., |part| part.has(cut)).collect();
            compiled.push(self.tape.without(&self.tape.all(having)?, cut)?);
        }
        self.tape.all(compiled)
    }
}
