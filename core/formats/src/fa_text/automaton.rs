//! The block that declares an automaton: its header lines, its rows and its positions.

use super::rows::{push_rows, push_states};
use super::{Place, alphabet_set};
use crate::machine::Machine;
use crate::symbols::mark_used;
use fa_automata::State;
use fa_layout::{Cell, Point};

/// Aligning the rows costs a parse, which a table that no one reads need not pay.
const MOST_BYTES_ALIGNED: usize = 1 << 20;
const POSITIONS_PER_LINE: usize = 6;

/// The whole block, without a final line end.
pub fn automaton_declaration(name: &str, machine: &Machine, place: Place) -> String {
    let text = automaton_in_parts(name, machine, place, &mut |_| {});
    if text.len() > MOST_BYTES_ALIGNED {
        return text;
    }
    fa_syntax::format(&text).trim_end().into()
}

/// The same, not aligned. From time to time `take` may take the text so far, and what is left is
/// given at the end.
pub fn automaton_in_parts(
    name: &str,
    machine: &Machine,
    place: Place,
    take: &mut dyn FnMut(&mut String),
) -> String {
    let alphabet = &*machine.alphabet;
    let mut text = format!("{} {name} {{", machine.kind.keyword());

    let is_inferred =
        place.infers_alphabet() && !alphabet.has_ranges() && uses_every_symbol(machine);
    if !is_inferred && place.alphabet != Some(alphabet) {
        text += &format!("\n  alphabet {}", alphabet_set(alphabet));
    }

    push_headers(&mut text, machine);
    push_rows(&mut text, machine, !is_inferred, place.notation, take);
    push_positions(&mut text, machine);
    text + "\n}"
}

fn uses_every_symbol(machine: &Machine) -> bool {
    let mut is_used = mark_used(&machine.nfa, &machine.alphabet);
    for (_, regex, _) in &machine.regex_moves {
        for symbol in regex.symbols() {
            is_used[symbol.index()] = true;
        }
    }
    !is_used.contains(&false)
}

/// The lines `states`, `start` and `accept`.
fn push_headers(text: &mut String, machine: &Machine) {
    let nfa = &machine.nfa;

    // `.fa` has no automaton without a start, so one that has none gets a start that leads nowhere.
    let has_no_start = nfa.starts().is_empty();
    let lone_start = has_no_start.then(|| machine.all_names().fresh("start"));
    let lone_start = lone_start.as_deref();

    if has_unmentioned_state(machine) {
        push_header(text, machine, "states", nfa.states(), lone_start);
    }
    let starts = nfa.starts().iter().copied();
    push_header(text, machine, "start", starts, lone_start);
    push_header(text, machine, "accept", nfa.accepting_states(), None);
}

/// Whether some state would be lost without a `states` line, since no other line names it.
fn has_unmentioned_state(machine: &Machine) -> bool {
    let nfa = &machine.nfa;

    let accepts_or_moves = |state: State| nfa.is_accepting(state) || !nfa.moves(state).is_empty();
    let mut is_mentioned: Vec<bool> = nfa.states().map(accepts_or_moves).collect();

    for start in nfa.starts() {
        is_mentioned[start.index()] = true;
    }
    for (_, step) in nfa.all_moves() {
        is_mentioned[step.target.index()] = true;
    }
    for (from, _, to) in &machine.regex_moves {
        is_mentioned[from.index()] = true;
        is_mentioned[to.index()] = true;
    }
    is_mentioned.contains(&false)
}

/// A line such as `accept p, q`. `extra` is one more name, which is no state of the machine.
fn push_header(
    text: &mut String,
    machine: &Machine,
    keyword: &str,
    states: impl Iterator<Item = State>,
    extra: Option<&str>,
) {
    text.extend(["\n  ", keyword, " "]);

    let list_start = text.len();
    push_states(text, &machine.names, states);
    let is_empty = text.len() == list_start;

    match extra {
        Some(extra) if is_empty => text.push_str(extra),
        Some(extra) => text.extend([", ", extra]),
        None if is_empty => text.push_str("{}"),
        None => {}
    }
}

fn push_positions(text: &mut String, machine: &Machine) {
    if machine.positions.is_empty() {
        return;
    }

    let mut positions = Vec::new();
    for state in machine.nfa.states() {
        if let Some(cell) = machine.position(state) {
            positions.push(position_text(&machine.names.spell(state), cell));
        }
    }

    // All the positions may be those of states that have gone.
    if !positions.is_empty() {
        text.extend(["\n  ", &positions_line(&positions)]);
    }
}

/// `p (1.5, -1)`
pub fn position_text(state: &str, cell: Cell) -> String {
    let Point { x, y } = cell.in_steps();
    format!("{state} ({x}, {y})")
}

/// `positions p (0, 0), q (1, 0)`. A long one goes on over several lines of text.
pub fn positions_line(positions: &[String]) -> String {
    let chunks = positions.chunks(POSITIONS_PER_LINE);
    let lines: Vec<String> = chunks.map(|chunk| chunk.join(", ")).collect();
    format!("positions {}", lines.join(",\n    "))
}
