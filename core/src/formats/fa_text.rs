//! Writes declarations as `.fa` text that reads back as the same language.

use crate::automata::{Alphabet, State, Symbol};
use crate::machine::Machine;
use crate::regex::{Regex, Style, ranges};
use fa_syntax::internal::*;

/// Aligning the rows costs a parse, which a table that no one reads need not pay.
const LARGEST_ALIGNED: usize = 1 << 20;
const SHORTEST_CLASS: usize = 5;

/// What is in force where the text will stand.
#[derive(Clone, Copy, Default)]
pub struct Place<'a> {
    pub alphabet: Option<&'a Alphabet>,
    pub notation: Option<Notation>,
    /// The alphabet may be left to follow from the symbols that are used.
    pub may_infer: bool,
}

/// Symbols between commas, in their order, with runs of characters as classes. [`Symbol::EPSILON`] is `ε`.
pub fn symbol_list(alphabet: &Alphabet, symbols: &[Symbol]) -> String {
    let name = |symbol: Symbol| (symbol != Symbol::EPSILON).then(|| alphabet.name(symbol));
    let character = |symbol: Symbol| name(symbol).and_then(only_char);
    let follows =
        |&a: &Symbol, &b: &Symbol| character(a).zip(character(b)).is_some_and(|(a, b)| a as u32 + 1 == b as u32);
    let mut items = Vec::new();
    for run in symbols.chunk_by(follows) {
        if run.len() >= SHORTEST_CLASS {
            items
                .push(format!("[{}]", ranges(&run.iter().filter_map(|&symbol| character(symbol)).collect::<Vec<_>>())));
        } else {
            items.extend(
                run.iter().map(|&symbol| name(symbol).map_or("ε".into(), |name| spell_symbol(name).into_owned())),
            );
        }
    }
    items.join(", ")
}

pub fn alphabet_set(alphabet: &Alphabet) -> String {
    format!("{{{}}}", symbol_list(alphabet, &alphabet.symbols().collect::<Vec<_>>()))
}

/// `regex Name = /…/`, with its alphabet where the place does not supply it.
pub fn regex_declaration(name: &str, regex: &Regex, alphabet: &Alphabet, place: Place) -> String {
    let is_inherited = place.alphabet.is_some_and(|outer| outer.len() == alphabet.len() && outer.includes(alphabet));
    let is_inferred = place.may_infer && place.alphabet.is_none() && spells_all(regex, alphabet);
    let body = Style::new(alphabet, !is_inferred, place.notation).regex(regex);
    let over = if is_inherited || is_inferred { String::new() } else { format!(" over {}", alphabet_set(alphabet)) };
    format!("regex {name} = /{body}/{over}")
}

fn spells_all(regex: &Regex, alphabet: &Alphabet) -> bool {
    let (mut is_spelt, mut pending) = (vec![false; alphabet.len()], vec![regex]);
    while let Some(part) = pending.pop() {
        if let Regex::Symbols(symbols) = part {
            symbols.iter().for_each(|symbol| is_spelt[symbol.index()] = true);
        }
        pending.extend(part.children());
    }
    is_spelt.into_iter().all(|spelt| spelt)
}

/// The whole block, without a final line end.
pub fn automaton_declaration(name: &str, machine: &Machine, place: Place) -> String {
    let (nfa, alphabet) = (&machine.nfa, &*machine.alphabet);
    let list = |states: &mut dyn Iterator<Item = State>| {
        let names: Vec<String> = states.map(|state| machine.names.spell(state)).collect();
        if names.is_empty() { "{}".into() } else { names.join(", ") }
    };
    let mut lines = vec![format!("{} {name} {{", machine.kind.keyword())];
    let mut is_used = vec![false; alphabet.len()];
    let mut is_named: Vec<bool> = nfa.states().map(|state| nfa.is_start(state) || nfa.is_accepting(state)).collect();
    for (source, step) in nfa.all_moves() {
        (is_named[source.index()], is_named[step.target.index()]) = (true, true);
        is_used.get_mut(step.symbol.index()).into_iter().for_each(|used| *used = true);
    }
    machine.regex_moves.iter().for_each(|(from, _, to)| (is_named[from.index()], is_named[to.index()]) = (true, true));
    let is_inferred = place.may_infer && place.alphabet.is_none() && is_used.iter().all(|&used| used);
    if !is_inferred && place.alphabet != Some(alphabet) {
        lines.push(format!("  alphabet {}", alphabet_set(alphabet)));
    }
    // `.fa` has no automaton without a start, so one that has none gets a start that leads nowhere.
    let lone_start = nfa.starts().is_empty().then(|| machine.all_names().fresh("start"));
    if is_named.contains(&false) {
        let extra = lone_start.as_ref().map_or(String::new(), |name| format!(", {name}"));
        lines.push(format!("  states {}{extra}", list(&mut nfa.states())));
    }
    lines.push(format!("  start {}", lone_start.unwrap_or_else(|| list(&mut nfa.starts().iter().copied()))));
    lines.push(format!("  accept {}", list(&mut nfa.accepting_states())));
    let style = Style::new(alphabet, !is_inferred, place.notation);
    for state in nfa.states() {
        let mut transitions = symbol_transitions(machine, state, !is_inferred);
        let labelled = machine.regex_moves_from(state);
        transitions
            .extend(labelled.map(|(regex, to)| format!("/{}/ -> {}", style.regex(regex), machine.names.spell(to))));
        if !transitions.is_empty() {
            lines.push(format!("  {}: {}", machine.names.spell(state), transitions.join(", ")));
        }
    }
    lines.push("}".into());
    let text = lines.join("\n");
    if text.len() > LARGEST_ALIGNED { text } else { fa_syntax::format(&text).trim_end().into() }
}

fn symbol_transitions(machine: &Machine, state: State, is_declared: bool) -> Vec<String> {
    let mut groups: Vec<(Vec<State>, Vec<Symbol>)> = Vec::new();
    let mut known = rustc_hash::FxHashMap::default();
    for run in machine.nfa.moves(state).chunk_by(|a, b| a.symbol == b.symbol) {
        let targets: Vec<State> = run.iter().map(|step| step.target).collect();
        let index = *known.entry((targets.clone(), run[0].symbol == Symbol::EPSILON)).or_insert(groups.len());
        if index == groups.len() {
            groups.push((targets, Vec::new()));
        }
        groups[index].1.push(run[0].symbol);
    }
    let transition = |(targets, symbols): &(Vec<State>, Vec<Symbol>)| {
        let is_all = is_declared && symbols.len() > 2 && symbols.len() == machine.alphabet.len();
        let labels = if is_all { "Σ".into() } else { symbol_list(&machine.alphabet, symbols) };
        format!("{labels} -> {}", machine.names.spell_set(targets))
    };
    groups.iter().map(transition).collect()
}
