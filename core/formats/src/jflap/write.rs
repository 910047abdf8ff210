//! Writes a `.jff` file, with its states laid out from left to right.

use super::positions::{Pixel, pixels};
use crate::machine::Machine;
use crate::symbols::used_symbols;
use crate::{WriteError, xml_escaped};
use fa_automata::{Move, NfaBuilder, State, Symbol};
use fa_base::spelling::{is_unprintable, only_char, visible};
use fa_layout::{Cell, Size, Sketch, SketchArrow, SketchState, Wish, place_for_straight_arrows};
use quick_xml::events::attributes::Attribute;
use quick_xml::events::{BytesDecl, BytesText, Event};
use quick_xml::name::QName;
use std::collections::BTreeSet;
use std::io;
use std::sync::Arc;

type Xml = quick_xml::Writer<Vec<u8>>;

/// `machine` has no regex labels.
pub fn write_jflap(machine: &Machine) -> Result<String, WriteError> {
    check_symbols(machine)?;

    let written = with_one_start(machine);
    let points = pixels(&cells(&written, machine.state_count()));

    let mut xml = Xml::new_with_indent(Vec::new(), '\t', 1);
    write_document(&mut xml, &written, &points).expect("writing to memory cannot fail");
    let text = String::from_utf8(xml.into_inner()).expect("only text was written");
    Ok(text + "\n")
}

fn check_symbols(machine: &Machine) -> Result<(), WriteError> {
    // JFLAP takes a label of several characters as that many symbols.
    let is_unfit = |name: &&str| only_char(name).is_none_or(is_unprintable);
    if let Some(name) = machine.alphabet.names().find(is_unfit) {
        return Err(WriteError::NotInJflap(name.into()));
    }

    let used = used_symbols(&machine.nfa, &machine.alphabet);
    if used.find("[").is_some() {
        return Err(WriteError::BracketInJflap);
    }
    Ok(())
}

/// JFLAP allows just one start. If need be, a new last state has ε-moves to the old ones.
fn with_one_start(machine: &Machine) -> Machine {
    let old_starts = machine.nfa.starts();
    if old_starts.len() == 1 {
        return machine.clone();
    }

    let mut builder = NfaBuilder::from(&*machine.nfa);
    let mut names = machine.all_names();
    let start = builder.state(names.add_fresh("start"));
    for &old in old_starts {
        builder.add_epsilon(start, old);
    }

    Machine {
        names: names.into(),
        nfa: Arc::new(builder.build().with_starts(vec![start])),
        ..machine.clone()
    }
}

/// A place for each state. The first `own_count` are the author's, and any other is a new start.
fn cells(machine: &Machine, own_count: usize) -> Vec<Cell> {
    let nfa = &machine.nfa;

    // JFLAP draws every state the same size, and every arrow straight.
    let mut states = Vec::new();
    for state in nfa.states() {
        let is_own = state.index() < own_count;
        let position = machine.position(state).filter(|_| is_own);
        states.push(SketchState {
            is_start: nfa.is_start(state),
            is_accepting: nfa.is_accepting(state),
            is_trap: is_own && machine.is_trap(state),
            label: Size::default(),
            wish: position.map_or(Wish::Anywhere, Wish::Pinned),
        });
    }

    // The moves between two states share an arrow.
    let ends = |(from, step): (State, Move)| (from.index(), step.target.index());
    let pairs: BTreeSet<(usize, usize)> = nfa.all_moves().map(ends).collect();
    let arrow = |(from, to)| SketchArrow {
        from,
        to,
        label: Size::default(),
    };

    place_for_straight_arrows(&Sketch {
        states,
        arrows: pairs.into_iter().map(arrow).collect(),
        previous_pitch: None,
    })
}

fn write_document(xml: &mut Xml, machine: &Machine, points: &[Pixel]) -> io::Result<()> {
    let declaration = BytesDecl::new("1.0", Some("UTF-8"), Some("no"));
    xml.write_event(Event::Decl(declaration))?;

    xml.create_element("structure").write_inner_content(|xml| {
        write_text(xml, "type", "fa")?;
        write_automaton(xml, machine, points)
    })?;
    Ok(())
}

fn write_automaton(xml: &mut Xml, machine: &Machine, points: &[Pixel]) -> io::Result<()> {
    xml.create_element("automaton").write_inner_content(|xml| {
        for (state, &point) in machine.nfa.states().zip(points) {
            write_state(xml, machine, state, point)?;
        }
        for (from, step) in machine.nfa.all_moves() {
            write_transition(xml, machine, from, step)?;
        }
        Ok(())
    })?;
    Ok(())
}

fn write_state(xml: &mut Xml, machine: &Machine, state: State, point: Pixel) -> io::Result<()> {
    let id = state.index().to_string();
    let name = machine.names.get(state);
    let attributes = [attribute("id", &id), attribute("name", &visible(&name))];

    let element = xml.create_element("state").with_attributes(attributes);
    element.write_inner_content(|xml| {
        write_text(xml, "x", &format!("{:.1}", point.x))?;
        write_text(xml, "y", &format!("{:.1}", point.y))?;
        if machine.nfa.is_start(state) {
            write_empty(xml, "initial")?;
        }
        if machine.nfa.is_accepting(state) {
            write_empty(xml, "final")?;
        }
        Ok(())
    })?;
    Ok(())
}

fn write_transition(xml: &mut Xml, machine: &Machine, from: State, step: Move) -> io::Result<()> {
    let element = xml.create_element("transition");
    element.write_inner_content(|xml| {
        write_text(xml, "from", &from.index().to_string())?;
        write_text(xml, "to", &step.target.index().to_string())?;
        match step.symbol {
            Symbol::EPSILON => write_empty(xml, "read"),
            symbol => write_text(xml, "read", machine.alphabet.name(symbol)),
        }
    })?;
    Ok(())
}

// All text goes through the next two functions. They escape it themselves, since quick-xml would
// write the usual name `q'` as `q&apos;`.

fn attribute(key: &'static str, value: &str) -> Attribute<'static> {
    Attribute {
        key: QName(key),
        value: xml_escaped(value).into(),
    }
}

/// `<name>text</name>`
fn write_text(xml: &mut Xml, name: &str, text: &str) -> io::Result<()> {
    let content = BytesText::from_escaped(xml_escaped(text));
    xml.create_element(name).write_text_content(content)?;
    Ok(())
}

/// `<name/>`
fn write_empty(xml: &mut Xml, name: &str) -> io::Result<()> {
    xml.create_element(name).write_empty()?;
    Ok(())
}
