//! Writes a `.jff` file, with its states laid out from left to right.

use crate::WriteError;
use crate::foreign::used_symbols;
use crate::machine::Machine;
use crate::svg::xml_escaped;
use fa_automata::{Nfa, NfaBuilder, State, Symbol};
use fa_base::spelling::{is_unprintable, only_char, visible};
use fa_layout::{Cell, Size, Sketch, SketchArrow, SketchState, Wish, place_for_straight_arrows};
use std::collections::BTreeSet;

/// JFLAP draws every state the same size, and every arrow straight.
fn cells(machine: &Machine, nfa: &Nfa) -> Vec<Cell> {
    // `nfa` may have one more state than the machine, to be its only start.
    let is_own = |state: State| state.index() < machine.state_count();
    let state = |state: State| SketchState {
        is_start: nfa.is_start(state),
        is_accepting: nfa.is_accepting(state),
        is_trap: is_own(state) && machine.is_trap(state),
        label: Size::default(),
        wish: if is_own(state) {
            machine.position(state).map_or(Wish::Anywhere, Wish::Pinned)
        } else {
            Wish::Anywhere
        },
    };
    let pairs: BTreeSet<(usize, usize)> = nfa
        .all_moves()
        .map(|(from, step)| (from.index(), step.target.index()))
        .collect();
    let arrows = pairs
        .into_iter()
        .map(|(from, to)| SketchArrow {
            from,
            to,
            label: Size::default(),
        })
        .collect();
    place_for_straight_arrows(&Sketch {
        states: nfa.states().map(state).collect(),
        arrows,
        previous_pitch: None,
    })
}

/// `machine` has no regex labels.
pub fn write_jflap(machine: &Machine) -> Result<String, WriteError> {
    // JFLAP takes a label of several characters as that many symbols.
    if let Some(name) = machine
        .alphabet
        .names()
        .find(|name| only_char(name).is_none_or(is_unprintable))
    {
        return Err(WriteError::NotInJflap(name.into()));
    }
    if used_symbols(&machine.nfa, &machine.alphabet)
        .find("[")
        .is_some()
    {
        return Err(WriteError::BracketInJflap);
    }
    let (mut nfa, mut names) = ((*machine.nfa).clone(), machine.all_names());
    if nfa.starts().len() != 1 {
        let mut builder = NfaBuilder::from(&nfa);
        let start = builder.state(names.add_fresh("start"));
        nfa.starts()
            .iter()
            .for_each(|&old| builder.add_epsilon(start, old));
        nfa = builder.build().with_starts(vec![start]);
    }
    let places = cells(machine, &nfa);
    let left = places.iter().map(|cell| cell.x).min().unwrap_or(0);
    let top = places.iter().map(|cell| cell.y).min().unwrap_or(0);
    let mut lines = vec![
        r#"<?xml version="1.0" encoding="UTF-8" standalone="no"?>"#.to_owned(),
        "<structure>\n\t<type>fa</type>\n\t<automaton>".into(),
    ];
    for (state, &place) in nfa.states().zip(&places) {
        lines.push(format!(
            "\t\t<state id=\"{}\" name=\"{}\">",
            state.index(),
            xml_escaped(&visible(names.get(state.index())))
        ));
        let [x, y] = super::positions::pixels(place, Cell { x: left, y: top });
        lines.push(format!("\t\t\t<x>{x}.0</x>\n\t\t\t<y>{y}.0</y>"));
        lines.extend(nfa.is_start(state).then(|| "\t\t\t<initial/>".into()));
        lines.extend(nfa.is_accepting(state).then(|| "\t\t\t<final/>".into()));
        lines.push("\t\t</state>".into());
    }
    for (from, step) in nfa.all_moves() {
        let read = if step.symbol == Symbol::EPSILON {
            "<read/>".into()
        } else {
            format!(
                "<read>{}</read>",
                xml_escaped(machine.alphabet.name(step.symbol))
            )
        };
        lines.push(format!(
            "\t\t<transition>\n\t\t\t<from>{}</from>\n\t\t\t<to>{}</to>\n\t\t\t{read}\n\t\t</transition>",
            from.index(),
            step.target.index()
        ));
    }
    Ok(lines.join("\n") + "\n\t</automaton>\n</structure>\n")
}
