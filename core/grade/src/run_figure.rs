//! A student's automaton, with its run on a word drawn on it.

use super::message::with_words;
use fa_automata::regex::Style;
use fa_automata::{Alphabet, Meter, State, Stopped, Symbol, Word};
use fa_formats::machine::{Machine, Trace};
use fa_formats::{Diagram, Look, Picture, Typesetter};
use std::collections::BTreeSet;

const MOST_STATES: usize = 40;
const STEPS_FOR_A_RUN: u64 = 5_000_000;

/// The arrows that some run on the word takes.
fn arrows_taken(
    machine: &Machine,
    trace: &Trace,
    word: &[Symbol],
    meter: &Meter,
) -> Result<BTreeSet<(State, State)>, Stopped> {
    let mut arrows = BTreeSet::new();
    for (place, states) in trace.sets.iter().enumerate() {
        for &from in states {
            let reads = word.get(place).into_iter().chain([&Symbol::EPSILON]);
            arrows.extend(
                reads
                    .flat_map(|&symbol| machine.nfa.moves_on(from, symbol))
                    .map(|step| (from, step.target)),
            );
            for (regex, to) in machine.regex_moves_from(from) {
                let label = regex.to_nfa(meter)?;
                label.run(&word[place..], meter, |inside| {
                    if inside.iter().any(|&state| label.is_accepting(state)) {
                        arrows.insert((from, to));
                    }
                })?;
            }
        }
    }
    Ok(arrows)
}

/// It has no picture if the automaton is large.
pub(super) fn figure(machine: &Machine, witness: Option<&[String]>) -> String {
    let (meter, hides_trap) = (Meter::default(), false);
    let mut diagram = Diagram::new(machine, hides_trap, MOST_STATES).ok();
    let mut caption = "Your automaton, as it was read.".to_owned();
    if let Some(names) = witness {
        let mut alphabet = Alphabet::clone(&machine.alphabet);
        let word: Word = names.iter().map(|name| alphabet.add(name)).collect();
        let run = meter.within(STEPS_FOR_A_RUN, || {
            let trace = machine.trace(&word, &meter)?;
            Ok((arrows_taken(machine, &trace, &word, &meter)?, trace))
        });
        if let Ok(Some((arrows, trace))) = run {
            let (in_full, style) = (false, Style::declared(&alphabet, None));
            let quoted = with_words(&style.brief_word(&word));
            let story = with_words(&machine.tell(&trace, &word, &alphabet, in_full));
            let lead = if diagram.is_some() {
                "Your automaton, with its run in red."
            } else {
                "Your automaton is too large to draw."
            };
            caption = format!("{lead} On <code>{quoted}</code> it runs <code>{story}</code>.");
            if let Some(diagram) = &mut diagram {
                mark(diagram, &trace, &arrows);
            }
        }
    }
    match diagram {
        Some(diagram) => format!(
            "<figure>\n{}<figcaption>{caption}</figcaption>\n</figure>\n",
            Picture::new(diagram, Typesetter::Svg).to_svg()
        ),
        None if witness.is_some() => format!("<p class=\"quiet\">{caption}</p>\n"),
        None => String::new(),
    }
}

fn mark(diagram: &mut Diagram, trace: &Trace, arrows: &BTreeSet<(State, State)>) {
    for node in diagram
        .nodes
        .iter_mut()
        .filter(|node| trace.sets.iter().any(|set| set.contains(&node.state)))
    {
        node.look = Look::Marked;
    }
    for edge in diagram
        .edges
        .iter_mut()
        .filter(|edge| arrows.contains(&(edge.from, edge.to)))
    {
        edge.look = Look::Marked;
    }
}
