//! The transition table of a machine, or of some of its states.

mod by_state;

pub(super) use by_state::moves_by_state;

use super::Table;
use fa_automata::regex::Style;
use fa_automata::{Move, Nfa, State, Symbol};
use fa_base::spelling::excerpt;
use fa_formats::fa_text::shown_symbols;
use fa_formats::machine::Machine;
use itertools::Itertools;
use rustc_hash::FxHashMap;

const MISSING: &str = "—";
/// With more symbols than this, those with equal columns share one.
const MOST_SEPARATE_COLUMNS: usize = 8;
/// In a table of limited width, more targets than this are only counted.
const MOST_TARGETS: usize = 8;

/// The symbols that share a column. They all have the same moves.
type Column = Vec<Symbol>;

/// `→* q0`
pub(super) fn row_head(name: &str, is_start: bool, is_accepting: bool) -> String {
    let arrow = if is_start { "→" } else { " " };
    let star = if is_accepting { "*" } else { " " };
    format!("{arrow}{star} {}", excerpt(name))
}

pub(super) fn state_head(nfa: &Nfa, state: State, name: &str) -> String {
    row_head(name, nfa.is_start(state), nfa.is_accepting(state))
}

/// The rows of `states`, with nothing left out.
pub(super) fn full_table(machine: &Machine, states: &[State]) -> Table {
    table(machine, states, symbol_columns(machine, states), usize::MAX)
}

/// The same for a narrow window. There is none if the symbols need more than `most_columns`.
pub(super) fn brief_table(
    machine: &Machine,
    states: &[State],
    most_columns: usize,
) -> Option<Table> {
    let columns = symbol_columns(machine, states);
    (columns.len() <= most_columns).then(|| table(machine, states, columns, MOST_TARGETS))
}

fn has_regex_labels(machine: &Machine, states: &[State]) -> bool {
    states
        .iter()
        .any(|&state| machine.regex_moves_from(state).next().is_some())
}

fn symbol_columns(machine: &Machine, states: &[State]) -> Vec<Column> {
    let alphabet = &machine.alphabet;
    let mut columns = if alphabet.len() > MOST_SEPARATE_COLUMNS || alphabet.has_ranges() {
        shared_columns(machine, states)
    } else {
        alphabet.symbols().map(|symbol| vec![symbol]).collect()
    };

    // Beside regex labels, a column with no move tells nothing: the labels may read its symbols.
    if has_regex_labels(machine, states) {
        let has_move =
            |state: State, symbol: Symbol| !machine.nfa.moves_on(state, symbol).is_empty();
        columns.retain(|column| states.iter().any(|&state| has_move(state, column[0])));
    }
    columns
}

/// In the order of each column's first symbol.
fn shared_columns(machine: &Machine, states: &[State]) -> Vec<Column> {
    let mut columns: Vec<Column> = Vec::new();
    let mut by_moves: FxHashMap<Vec<(State, State)>, usize> = FxHashMap::default();

    for symbol in machine.alphabet.symbols() {
        let mut moves = Vec::new();
        for &state in states {
            for step in machine.nfa.moves_on(state, symbol) {
                moves.push((state, step.target));
            }
        }

        let index = *by_moves.entry(moves).or_insert(columns.len());
        if index == columns.len() {
            columns.push(Column::new());
        }
        columns[index].push(symbol);
    }
    columns
}

/// After `columns` come one for ε-moves and one for regex labels, if there are any.
fn table(
    machine: &Machine,
    states: &[State],
    mut columns: Vec<Column>,
    most_targets: usize,
) -> Table {
    let nfa = &machine.nfa;
    if states
        .iter()
        .any(|&state| !nfa.epsilon_moves(state).is_empty())
    {
        columns.push(vec![Symbol::EPSILON]);
    }

    let mut header = vec![String::new()];
    for column in &columns {
        header.push(excerpt(&shown_symbols(&machine.alphabet, column)));
    }

    let mut rows = Vec::new();
    for &state in states {
        let mut row = vec![state_head(nfa, state, &machine.names.spell(state))];
        for column in &columns {
            row.push(cell(machine, nfa.moves_on(state, column[0]), most_targets));
        }
        rows.push(row);
    }

    if has_regex_labels(machine, states) {
        let style = Style::declared(&machine.alphabet, None);
        header.push("regex".into());
        for (row, &state) in rows.iter_mut().zip(states) {
            let mut moves = machine.regex_moves_from(state).map(|(regex, target)| {
                let label = excerpt(&style.delimited(regex));
                format!("{label} -> {}", machine.names.spell(target))
            });
            row.push(moves.join(", "));
        }
    }
    Table { header, rows }
}

fn cell(machine: &Machine, moves: &[Move], most_targets: usize) -> String {
    if moves.is_empty() {
        return MISSING.into();
    }
    if moves.len() > most_targets {
        return format!("{{{} states}}", moves.len());
    }
    machine.names.spell_set(&targets(moves))
}

pub(super) fn targets(moves: &[Move]) -> Vec<State> {
    moves.iter().map(|step| step.target).collect()
}
