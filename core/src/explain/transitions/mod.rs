//! The transition table of a machine, or of some of its states.

mod by_state;

pub(super) use by_state::moves_by_state;

use super::Table;
use fa_automata::regex::Style;
use fa_automata::{State, Symbol};
use fa_base::spelling::excerpt;
use fa_formats::fa_text::shown_symbols;
use fa_formats::machine::Machine;
use rustc_hash::FxHashMap;

pub(super) const MISSING: &str = "—";
/// With more symbols than this, those with equal columns share one.
const MOST_SEPARATE_COLUMNS: usize = 8;
const MOST_TARGETS: usize = 8;

/// `→ * q0`
pub(super) fn row_head(name: &str, is_start: bool, is_accepting: bool) -> String {
    format!(
        "{}{} {}",
        if is_start { "→" } else { " " },
        if is_accepting { "*" } else { " " },
        excerpt(name)
    )
}

/// The rows of `states`, and how many columns past `most_columns` were left out.
pub(super) fn transition_table(
    machine: &Machine,
    states: &[State],
    most_columns: usize,
) -> (Table, usize) {
    let (nfa, alphabet) = (&machine.nfa, &machine.alphabet);
    let mut columns: Vec<Vec<Symbol>> = Vec::new();
    let mut known: FxHashMap<Vec<(State, State)>, usize> = FxHashMap::default();
    for symbol in alphabet.symbols() {
        let mut index = columns.len();
        if alphabet.len() > MOST_SEPARATE_COLUMNS || alphabet.has_ranges() {
            let moves = states.iter().flat_map(|&state| {
                nfa.moves_on(state, symbol)
                    .iter()
                    .map(move |step| (state, step.target))
            });
            index = *known.entry(moves.collect()).or_insert(index);
        }
        columns.resize(columns.len().max(index + 1), Vec::new());
        columns[index].push(symbol);
    }
    let labelled = |state: State| machine.regex_moves_from(state);
    let has_labels = states.iter().any(|&state| labelled(state).next().is_some());
    if has_labels {
        columns.retain(|column| {
            states
                .iter()
                .any(|&state| !nfa.moves_on(state, column[0]).is_empty())
        });
    }
    let left_out = columns.len().saturating_sub(most_columns);
    columns.truncate(most_columns);
    if states
        .iter()
        .any(|&state| !nfa.epsilon_moves(state).is_empty())
    {
        columns.push(vec![Symbol::EPSILON]);
    }
    let titles = columns
        .iter()
        .map(|column| excerpt(&shown_symbols(alphabet, column)));
    let mut header: Vec<String> = [String::new()].into_iter().chain(titles).collect();
    if has_labels {
        header.push("regex".into());
    }
    let style = Style::declared(alphabet, None);
    let row = |&state: &State| {
        let cell = |column: &Vec<Symbol>| match nfa.moves_on(state, column[0]) {
            [] => MISSING.into(),
            moves if moves.len() > MOST_TARGETS && most_columns < usize::MAX => {
                format!("{{{} states}}", moves.len())
            }
            moves => machine
                .names
                .spell_set(&moves.iter().map(|step| step.target).collect::<Vec<_>>()),
        };
        let labels: Vec<String> = labelled(state)
            .map(|(regex, to)| {
                format!(
                    "{} -> {}",
                    excerpt(&style.delimited(regex)),
                    machine.names.spell(to)
                )
            })
            .collect();
        let head = row_head(
            &machine.names.spell(state),
            nfa.is_start(state),
            nfa.is_accepting(state),
        );
        let mut row: Vec<String> = [head].into_iter().chain(columns.iter().map(cell)).collect();
        if has_labels {
            row.push(labels.join(", "));
        }
        row
    };
    (
        Table {
            header,
            rows: states.iter().map(row).collect(),
        },
        left_out,
    )
}
