//! Tells three ways from an automaton to a regex: state elimination, Kleene's tables, and equations
//! with Arden's rule. This file has the formulas and pictures that they share.

mod elimination;
mod equations;
mod kleene;

pub use elimination::eliminate;
pub use equations::equations;
pub use kleene::kleene;

use super::figures::{Placing, diagram_of, marked_if};
use super::no_steps::NoSteps;
use super::steps::Steps;
use super::subject::Subject;
use crate::working::elimination::Detour;
use fa_automata::regex::{Gnfa, Id, Pool};
use fa_base::spelling::excerpt;
use fa_formats::machine::Machine;
use fa_formats::{Diagram, Edge, Node};

const MOST_STATES: usize = 30;

/// `direct | into circuit* out`, with nothing simplified.
fn filled_in(subject: Subject, pool: &Pool, detour: Detour) -> Result<String, NoSteps> {
    let operand = |id: Id| -> Result<String, NoSteps> {
        let regex = subject.regex(pool, id)?;
        Ok(subject.style().operand(&regex))
    };

    let direct = operand(detour.direct)?;
    let into = operand(detour.into)?;
    let circuit = operand(detour.circuit)?;
    let out = operand(detour.out)?;
    Ok(format!("{direct}{}{into} {circuit}* {out}", subject.bar()))
}

/// The moves of `gnfa` between these nodes. Those that differ from `before` are marked.
fn labelled(
    subject: Subject,
    pool: &Pool,
    nodes: Vec<Node>,
    gnfa: &Gnfa,
    before: &Gnfa,
) -> Result<Diagram, NoSteps> {
    let mut edges = Vec::new();
    for from in nodes.iter().map(|node| node.state) {
        for (to, label) in gnfa.moves(from) {
            if !nodes.iter().any(|node| node.state == to) {
                continue;
            }
            edges.push(Edge {
                from,
                to,
                label: excerpt(&subject.spell(pool, label)?),
                look: marked_if(before.label(from, to) != label),
            });
        }
    }
    Ok(Diagram { nodes, edges })
}

/// The automaton as it is given, with any regex labels in the notation of the steps.
fn draw(
    subject: Subject,
    machine: &Machine,
    gnfa: &Gnfa,
    pool: &Pool,
    steps: &mut Steps,
) -> Result<(), NoSteps> {
    let mut diagram = diagram_of(machine);
    if !machine.regex_moves.is_empty() {
        diagram = labelled(subject, pool, diagram.nodes, gnfa, gnfa)?;
    }
    steps.picture(diagram, Placing::Afresh);
    Ok(())
}
