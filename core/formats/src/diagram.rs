//! What a state diagram shows, whatever draws it.

use crate::fa_text::shown_symbols;
use crate::machine::Machine;
use crate::symbols::{are_consecutive, split_epsilon};
use fa_automata::regex::Style;
use fa_automata::{Alphabet, State, Symbol};
use fa_base::spelling::{excerpt, only_char, spell_symbol};
use fa_base::wording::counted;
use fa_layout::Cell;

/// How many arrows a diagram may have, for each state that it may have.
const ARROWS_PER_STATE: usize = 5;
/// Fewer symbols than this are always listed, and never shown as `a–c` or with `Σ`.
const FEWEST_ABBREVIATED: usize = 4;

#[derive(Clone, Default)]
pub struct Diagram {
    /// In the order of their states.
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

#[derive(Clone, Copy, Debug, PartialEq, Eq, thiserror::Error)]
pub enum TooLargeToDraw {
    #[error("{}", too_large(*count, "state", *limit))]
    States { count: usize, limit: usize },
    #[error("{}", too_large(*count, "arrow", *limit))]
    Arrows { count: usize, limit: usize },
}

fn too_large(count: usize, noun: &str, limit: usize) -> String {
    let amount = counted(count, noun);
    format!("it is too large to draw: it has {amount}, and the limit is {limit}")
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

    fn of(machine: &Machine, state: State) -> Node {
        let nfa = &machine.nfa;
        Node {
            state,
            label: excerpt(&machine.names.get(state)),
            is_start: nfa.is_start(state),
            is_accepting: nfa.is_accepting(state),
            // A state with no move at all is more often unfinished than meant as a trap.
            is_trap: machine.is_trap(state) && !nfa.moves(state).is_empty(),
            look: Look::Plain,
            pinned: machine.position(state),
        }
    }
}

impl Diagram {
    /// It may have `most_states`, and five times as many arrows. A start is never hidden.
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

        let mut diagram = Diagram::default();
        for state in nfa.states().filter(|&state| is_shown(state)) {
            diagram.nodes.push(Node::of(machine, state));

            let mut edges = edges_from(machine, state, &style);
            edges.retain(|edge| is_shown(edge.to));
            diagram.edges.extend(edges);
        }

        let count = diagram.edges.len();
        let limit = ARROWS_PER_STATE * most_states;
        if count > limit {
            return Err(TooLargeToDraw::Arrows { count, limit });
        }
        Ok(diagram)
    }

    /// The place in `nodes` of a state that it shows.
    pub(crate) fn index_of(&self, state: State) -> usize {
        self.nodes.partition_point(|node| node.state < state)
    }

    /// The place in `edges` of the arrow between two states.
    pub(crate) fn edge_index(&self, from: State, to: State) -> Option<usize> {
        let is_wanted = |edge: &Edge| edge.from == from && edge.to == to;
        self.edges.iter().position(is_wanted)
    }
}

/// One arrow for each target, in order. Its label has the symbols, and then the regexes.
fn edges_from(machine: &Machine, from: State, style: &Style) -> Vec<Edge> {
    let mut parts: Vec<(State, String)> = Vec::new();
    for (symbols, to) in machine.edges(from) {
        parts.push((to, symbols_label(&machine.alphabet, &symbols)));
    }
    for (regex, to) in machine.regex_moves_from(from) {
        parts.push((to, style.regex(regex)));
    }
    parts.sort_by_key(|&(to, _)| to);

    let mut edges = Vec::new();
    for run in parts.chunk_by(|(to, _), (next, _)| to == next) {
        let (to, _) = run[0];
        let texts: Vec<&str> = run.iter().map(|(_, text)| text.as_str()).collect();
        edges.push(Edge {
            from,
            to,
            label: excerpt(&texts.join(", ")),
            look: Look::Plain,
        });
    }
    edges
}

/// `a, b`, `0–9`, `Σ` or `Σ − {x}`, and then `ε`. `symbols` are in order.
pub fn symbols_label(alphabet: &Alphabet, symbols: &[Symbol]) -> String {
    if alphabet.has_ranges() {
        return shown_symbols(alphabet, symbols);
    }

    let (plain, has_epsilon) = split_epsilon(symbols);
    let mut items = listed(alphabet, plain);

    // Where it is shorter, say what the arrow does not read.
    if plain.len() >= FEWEST_ABBREVIATED {
        let is_left_out = |symbol: &Symbol| plain.binary_search(symbol).is_err();
        let others: Vec<Symbol> = alphabet.symbols().filter(is_left_out).collect();
        let left_out = listed(alphabet, &others);
        if left_out.is_empty() {
            items = vec!["Σ".into()];
        } else if left_out.len() + 1 < items.len() {
            items = vec![format!("Σ − {{{}}}", left_out.join(", "))];
        }
    }

    if has_epsilon {
        items.push("ε".into());
    }
    items.join(", ")
}

/// Each symbol, but a long run of characters as one range.
fn listed(alphabet: &Alphabet, symbols: &[Symbol]) -> Vec<String> {
    let shown = |symbol: Symbol| shown_name(alphabet.name(symbol));

    let mut items = Vec::new();
    for run in symbols.chunk_by(|&one, &next| are_consecutive(alphabet, one, next)) {
        match *run {
            [first, .., last] if run.len() >= FEWEST_ABBREVIATED => {
                items.push(format!("{}–{}", shown(first), shown(last)));
            }
            _ => items.extend(run.iter().map(|&symbol| shown(symbol))),
        }
    }
    items
}

/// A label is only for the eye, so a mark needs no quotes unless it would be lost among the commas.
fn shown_name(name: &str) -> String {
    let is_clear = |mark: char| mark.is_ascii_punctuation() && !matches!(mark, ',' | '.' | '\'');
    if only_char(name).is_some_and(is_clear) {
        name.to_owned()
    } else {
        spell_symbol(name).into_owned()
    }
}
