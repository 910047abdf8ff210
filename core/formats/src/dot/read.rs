//! Reads a drawing in DOT as an automaton.

use super::drawing::Drawing;
use super::graph::{Graph, parse};
use super::labels::{self, Meanings};
use super::writer::Writer;
use super::{exact, moves, outputs};
use crate::doubts::Doubts;
use crate::machine::Machine;
use crate::{Foreign, ReadError, Reading};
use fa_automata::{Alphabet, Names, NfaBuilder, State};

pub(crate) fn read(text: &str, reading: Option<Reading>) -> Result<Foreign, ReadError> {
    let graph = parse(text)?;
    let drawing = Drawing::of(&graph)?;
    let mut doubts = Doubts::new(reading);

    let are_traces = reading == Some(Reading::Traces);
    if !are_traces && drawing.writer.may_draw_outputs() {
        outputs::check_for_outputs(&drawing, &mut doubts)?;
    }
    check_for_start(&drawing)?;

    let mut states = States::drawn(&drawing, are_traces);
    let mut exact = exact::parse_all(&drawing.labels)?;
    let (arrows, mut meanings) = if are_traces {
        let traces = outputs::traces(&drawing, &mut doubts)?;
        if traces.has_own_start {
            states.replace_starts();
        }
        (traces.arrows, Meanings::new(traces.items, Alphabet::LIMIT))
    } else {
        let meanings = labels::read(&drawing, reading, &mut doubts)?;
        (drawing.arrows.clone(), meanings)
    };

    // Where labels are formulas, each symbol must be a valuation, and those of `fa_reads` are not.
    if meanings.propositions.is_some() {
        exact.clear();
    }
    meanings.is_over_unicode |= is_drawn_over_unicode(&graph, &drawing)?;

    let (alphabet, reads) = moves::resolve(&meanings, &exact)?;
    let regex_moves = moves::lay(&arrows, &reads, &mut states.builder)?;
    let machine = states.into_machine(alphabet).with_regex_moves(regex_moves);
    Ok(Foreign {
        doubts: doubts.kept,
        propositions: meanings.propositions,
        ..machine.into()
    })
}

/// Only from fa itself is a drawing with no start believed.
fn check_for_start(drawing: &Drawing) -> Result<(), ReadError> {
    if drawing.starts.is_empty() && drawing.writer != Writer::Fa {
        let reason =
            "it has no start: that is the target of an arrow from an invisible node or a point";
        return Err(reason.into());
    }
    Ok(())
}

/// Whether fa drew it from an automaton over all of Unicode. The labels of such a diagram are only
/// for the eye, so it is refused unless each still has its `fa_reads`.
fn is_drawn_over_unicode(graph: &Graph, drawing: &Drawing) -> Result<bool, ReadError> {
    if graph.attributes.text("fa_unicode") != "true" {
        return Ok(false);
    }

    if let Some(label) = drawing.labels.iter().find(|label| label.exact.is_none()) {
        let reason = "this label of a diagram over all of Unicode was edited, and cannot be read";
        return Err(label.error(reason));
    }
    Ok(true)
}

/// The states of the machine that is being built.
struct States {
    builder: NfaBuilder,
    names: Names,
    starts: Vec<State>,
}

impl States {
    fn drawn(drawing: &Drawing, all_accept: bool) -> States {
        let mut builder = NfaBuilder::default();
        for drawn in &drawing.states {
            let state = builder.add_state();
            builder.set_accepting(state, drawn.is_accepting || all_accept);
        }

        States {
            builder,
            names: drawing.state_names(),
            starts: drawing.starts.clone(),
        }
    }

    /// Adds one accepting state, which becomes the only start.
    fn replace_starts(&mut self) {
        let start = self.builder.add_state();
        self.builder.set_accepting(start, true);
        self.names.add_fresh("start");
        self.starts = vec![start];
    }

    fn into_machine(mut self, alphabet: Alphabet) -> Machine {
        for start in self.starts {
            self.builder.add_start(start);
        }
        Machine::new(alphabet.into(), self.names.into(), self.builder.build())
    }
}
