//! What a state diagram shows, whatever draws it.

use crate::machine::Machine;
use fa_automata::regex::Style;
use fa_automata::{Alphabet, State, Symbol};
use fa_base::spelling::{excerpt, only_char, spell_symbol};
use fa_base::wording::counted;
use fa_layout::Cell;

const SHORTEST_RANGE: usize = 4;

#[derive(Clone, Default)]
pub struct Diagram {
    pub nodes: Vec<Node>,
    /// At most one from each state to each other.
    pub edges: Vec<Edge>,
}

#[derive(Clone)]
pub struct Node {
    pub state: State,
    pub label: String,
    pub is_start: bool,
    pub is_accepting: bool,
    pub is_trap: bool,
    pub look: Look,
    /// Where it must be drawn.
    pub pinned: Option<Cell>,
}

#[derive(Clone)]
pub struct Edge {
    pub from: State,
    pub to: State,
    pub label: String,
    pub look: Look,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Look {
    Plain,
    /// It is left from an earlier picture, or is about to go.
    Dimmed,
    /// A step has just added or changed it.
    Marked,
    /// It is not in the automaton: a repair would add it.
    Ghost,
}

impl Node {
    /// A state that is neither a start nor accepting, and may be drawn anywhere.
    pub fn new(state: State, label: String, look: Look) -> Node {
        Node {
            state,
            label,
            is_start: false,
            is_accepting: false,
            is_trap: false,
            look,
            pinned: None,
        }
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, thiserror::Error)]
pub enum TooLargeToDraw {
    #[error("it is too large to draw: it has {}, and the limit is {limit}", counted(*count, "state"))]
    States { count: usize, limit: usize },
    #[error("it is too large to draw: it has {}, and the limit is {limit}", counted(*count, "arrow"))]
    Arrows { count: usize, limit: usize },
}

impl Diagram {
    /// It may have `most_states`, and five times as many arrows.
    pub fn new(
        machine: &Machine,
        hides_trap: bool,
        most_states: usize,
    ) -> Result<Diagram, TooLargeToDraw> {
        if machine.state_count() > most_states {
            return Err(TooLargeToDraw::States {
                count: machine.state_count(),
                limit: most_states,
            });
        }
        let nfa = &machine.nfa;
        let is_shown = |state: State| !hides_trap || !machine.is_trap(state) || nfa.is_start(state);
        let style = Style::new(&machine.alphabet, true, None);
        let mut diagram = Diagram {
            nodes: Vec::new(),
            edges: Vec::new(),
        };
        for state in nfa.states().filter(|&state| is_shown(state)) {
            let label = excerpt(&machine.names.get(state));
            diagram.nodes.push(Node {
                state,
                label,
                is_start: nfa.is_start(state),
                is_accepting: nfa.is_accepting(state),
                // A state with no move at all is more often unfinished than meant as a trap.
                is_trap: machine.is_trap(state) && !nfa.moves(state).is_empty(),
                look: Look::Plain,
                pinned: machine.position(state),
            });
            let plain = machine
                .edges(state)
                .into_iter()
                .map(|(symbols, to)| (to, symbols_label(&machine.alphabet, &symbols)));
            let mut labels: Vec<(State, String)> = plain
                .chain(
                    machine
                        .regex_moves_from(state)
                        .map(|(regex, to)| (to, style.regex(regex))),
                )
                .collect();
            labels.sort_by_key(|&(to, _)| to);
            for run in labels
                .chunk_by(|a, b| a.0 == b.0)
                .filter(|run| is_shown(run[0].0))
            {
                let label = excerpt(
                    &run.iter()
                        .map(|(_, label)| label.as_str())
                        .collect::<Vec<_>>()
                        .join(", "),
                );
                diagram.edges.push(Edge {
                    from: state,
                    to: run[0].0,
                    label,
                    look: Look::Plain,
                });
            }
        }
        if diagram.edges.len() > 5 * most_states {
            Err(TooLargeToDraw::Arrows {
                count: diagram.edges.len(),
                limit: 5 * most_states,
            })
        } else {
            Ok(diagram)
        }
    }
}

/// `a, b`, `0–9`, `Σ` or `Σ − {x}`, and then `ε`.
pub fn symbols_label(alphabet: &Alphabet, symbols: &[Symbol]) -> String {
    if alphabet.has_ranges() {
        return super::fa_text::shown_symbols(alphabet, symbols);
    }
    let plain = symbols.strip_suffix(&[Symbol::EPSILON]).unwrap_or(symbols);
    let others: Vec<Symbol> = alphabet
        .symbols()
        .filter(|symbol| plain.binary_search(symbol).is_err())
        .collect();
    let (mut items, left_out) = (items(alphabet, plain), items(alphabet, &others));
    if plain.len() > 3 && others.is_empty() {
        items = vec!["Σ".into()];
    } else if plain.len() > 3 && left_out.len() + 1 < items.len() {
        items = vec![format!("Σ − {{{}}}", left_out.join(", "))];
    }
    items.extend((plain.len() < symbols.len()).then(|| "ε".into()));
    items.join(", ")
}

fn items(alphabet: &Alphabet, symbols: &[Symbol]) -> Vec<String> {
    let code = |symbol: Symbol| only_char(alphabet.name(symbol)).map(u32::from);
    let name = |&symbol: &Symbol| match only_char(alphabet.name(symbol)) {
        Some(mark) if mark.is_ascii_punctuation() && !matches!(mark, ',' | '.' | '\'') => {
            mark.to_string()
        }
        _ => spell_symbol(alphabet.name(symbol)).into_owned(),
    };
    let runs = symbols.chunk_by(|&a, &b| code(a).is_some_and(|a| Some(a + 1) == code(b)));
    runs.flat_map(|run| match run.len() >= SHORTEST_RANGE {
        true => vec![format!("{}–{}", name(&run[0]), name(&run[run.len() - 1]))],
        false => run.iter().map(name).collect(),
    })
    .collect()
}
