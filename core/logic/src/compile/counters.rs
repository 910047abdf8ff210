//! Tests on numbers. Each linear sum in a test gets a register, and the test is estimated from what
//! those hold.
//!
//! `plan` chooses the registers. The automaton's state is their contents, of which there are only
//! finitely many.

use super::Compiler;
use super::marked::{Marked, cuts_of};
use super::plan::Plan;
use super::registers::{Content, Register};
use crate::estimate::Estimate;
use crate::normal::{Atom, Expr, Formula, Language, Measure, Part, Segment, Source, Text};
use fa_automata::Stopped;
use std::iter::zip;
use std::rc::Rc;

/// What estimating a test costs, for each of its parts.
const STEPS_FOR_A_PART: usize = 150;

impl Compiler<'_> {
    pub(super) fn arithmetic(&mut self, atom: &Atom) -> Result<Marked, Stopped> {
        // The new language's test is on the whole word. If this one is too, it would come back here
        // for ever.
        let suits_registers = atom
            .measures()
            .all(|(measure, text)| can_be_probed(measure, text));
        if !suits_registers
            && let Some(Formula::In(text, language)) = as_membership(atom)
            && text != Text::whole()
        {
            return self.membership(&text, &language);
        }

        self.by_registers(atom)
    }

    fn by_registers(&self, atom: &Atom) -> Result<Marked, Stopped> {
        let plan = Plan::new(atom, self.tape.letters, self.level);
        let registers = &plan.registers;

        let probes = registers.iter().flat_map(|register| &register.probes);
        let cuts = probes.fold(0, |all, probe| all | cuts_of(probe.segment));

        let start: Vec<Content> = registers.iter().map(Register::empty).collect();
        let step = |contents: &Vec<Content>, seen, letter| {
            let next = zip(registers, contents)
                .map(|(register, content)| register.read(content, seen, letter));
            Some(next.collect())
        };

        let steps_for_a_verdict = STEPS_FOR_A_PART * atom.descendants().count();
        let verdict = |contents: &Vec<Content>| {
            // The exploration spends next, and so sees if this was too much.
            _ = self.meter.spend(steps_for_a_verdict);

            let held: Vec<Estimate> = zip(registers, contents)
                .map(|(register, content)| register.estimate(content))
                .collect();
            atom.truth(&plan.number.estimate(&held), &plan.divisor.estimate(&held))
        };

        self.tape.scan(cuts, start, step, verdict)
    }
}

/// Whether registers can surely take the measure, as they read the word from left to right.
fn can_be_probed(measure: &Measure, text: &Text) -> bool {
    let is_plain = |part: &Part| !part.is_reversed && part.keeps_length();
    measure.is_additive() || text.as_word().is_some() || text.only_part().is_some_and(is_plain)
}

/// A test whose measures are all of one text, as the language that this text is in. That copes with
/// mirror images, maps and joints, which registers do not.
///
/// So `value(x^R) > 5` becomes `x^R in { w | value(w) > 5 }`.
pub(super) fn as_membership(atom: &Atom) -> Option<Formula> {
    // A language is defined by a formula with no free variable.
    let is_variable = |part: &Expr| matches!(part, Expr::Variable(_));
    if atom.descendants().any(is_variable) {
        return None;
    }

    // The measure of a fixed word is only a constant.
    let texts: Vec<&Text> = atom
        .measures()
        .map(|(_, text)| text)
        .filter(|text| text.as_word().is_none())
        .collect();
    let first = *texts.first()?;

    // The texts may also be one part under different maps. Then the maps stay in the test.
    let is_one_text = texts.iter().all(|&text| text == first);
    let member = if is_one_text {
        first.clone()
    } else {
        Text::from(shared_part(&texts)?)
    };

    let mut on_the_whole = |expr: &Expr| match expr {
        Expr::Measure(measure, text) if text.as_word().is_none() => {
            let mut whole = Part::plain(Source::Segment(Segment::WHOLE));
            if !is_one_text {
                whole.map = text.only_part()?.map.clone();
            }
            Some(Expr::Measure(measure.clone(), whole.into()))
        }
        _ => None,
    };
    let test = Formula::Arithmetic(atom.map(&mut |expr| expr.replaced(&mut on_the_whole)));
    Some(Formula::In(member, Rc::new(Language::Defined(test))))
}

/// The one part that all the texts are, but for their maps.
fn shared_part(texts: &[&Text]) -> Option<Part> {
    let unmapped = |text: &Text| {
        let part = text.only_part()?;
        Some(Part {
            map: None,
            ..part.clone()
        })
    };

    let first = unmapped(texts.first()?)?;
    let is_shared = texts
        .iter()
        .all(|text| unmapped(text).as_ref() == Some(&first));
    is_shared.then_some(first)
}
