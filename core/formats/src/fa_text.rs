//! Writes declarations as `.fa` text that reads back as the same language.

use crate::machine::Machine;
use fa_automata::chars::CharSet;
use fa_automata::pattern::describe_set;
use fa_automata::regex::{Regex, Style, exact_class, ranges};
use fa_automata::{Alphabet, Move, State, Symbol};
use fa_base::spelling::{only_char, spell_symbol};
use fa_base::{Dialect, Notation, fenced_pattern};
use fa_layout::Cell;
use std::ops::Range;

/// Aligning the rows costs a parse, which a table that no one reads need not pay.
const LARGEST_ALIGNED: usize = 1 << 20;
const ALL_OF_UNICODE: &str = r"[\u{0}-\u{10ffff}]";
const ROWS_AT_A_TIME: usize = 256;
const POSITIONS_PER_LINE: usize = 6;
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
    if alphabet.has_ranges() {
        let has_long_symbol = alphabet.names().any(|name| only_char(name).is_none());
        return with_class(alphabet, symbols, |set| {
            match set.only().and_then(char::from_u32) {
                Some(only) if only.is_ascii() => spell_symbol(&only.to_string()).into_owned(),
                _ => exact_class(set, !has_long_symbol),
            }
        });
    }
    let name = |symbol: Symbol| (symbol != Symbol::EPSILON).then(|| alphabet.name(symbol));
    let character = |symbol: Symbol| name(symbol).and_then(only_char);
    let follows = |&a: &Symbol, &b: &Symbol| {
        character(a)
            .zip(character(b))
            .is_some_and(|(a, b)| a as u32 + 1 == b as u32)
    };
    let mut items = Vec::new();
    for run in symbols.chunk_by(follows) {
        if run.len() >= SHORTEST_CLASS {
            items.push(format!(
                "[{}]",
                ranges(
                    &run.iter()
                        .filter_map(|&symbol| character(symbol))
                        .collect::<Vec<_>>()
                )
            ));
        } else {
            items.extend(run.iter().map(|&symbol| {
                name(symbol).map_or("ε".into(), |name| spell_symbol(name).into_owned())
            }));
        }
    }
    items.join(", ")
}

/// The same for a table or a diagram, where ranges may have the names that their dialect gives them.
pub fn shown_symbols(alphabet: &Alphabet, symbols: &[Symbol]) -> String {
    match alphabet.dialect().filter(|_| alphabet.has_ranges()) {
        Some(dialect) => with_class(alphabet, symbols, |set| describe_set(set, dialect)),
        None => symbol_list(alphabet, symbols),
    }
}

/// One class for all the characters, and then each long symbol, and ε.
fn with_class(
    alphabet: &Alphabet,
    symbols: &[Symbol],
    class: impl Fn(&CharSet) -> String,
) -> String {
    let plain = symbols.strip_suffix(&[Symbol::EPSILON]).unwrap_or(symbols);
    let (set, long) = alphabet.characters(plain);
    let mut items = if set.is_empty() {
        Vec::new()
    } else {
        vec![class(&set)]
    };
    items.extend(
        long.into_iter()
            .map(|symbol| spell_symbol(alphabet.name(symbol)).into_owned()),
    );
    if plain.len() < symbols.len() {
        items.push("ε".into());
    }
    items.join(", ")
}

pub fn alphabet_set(alphabet: &Alphabet) -> String {
    if alphabet.has_ranges() {
        let all: Vec<Symbol> = alphabet.symbols().collect();
        return format!(
            "{{{}}}",
            with_class(alphabet, &all, |_| ALL_OF_UNICODE.into())
        );
    }
    format!(
        "{{{}}}",
        symbol_list(alphabet, &alphabet.symbols().collect::<Vec<_>>())
    )
}

/// `regex Name = /…/`, with its alphabet where the place does not supply it.
pub fn regex_declaration(name: &str, regex: &Regex, alphabet: &Alphabet, place: Place) -> String {
    if alphabet.has_ranges() {
        let body = Style::declared(alphabet, place.notation).delimited(regex);
        let is_inferred = place.alphabet.is_none() && !body.starts_with('/');
        return declaration(name, &body, if is_inferred { None } else { Some(alphabet) });
    }
    let is_inferred = place.may_infer && place.alphabet.is_none() && spells_all(regex, alphabet);
    let body = Style::new(alphabet, !is_inferred, place.notation).delimited(regex);
    declaration(
        name,
        &body,
        if place.supplies(alphabet) || is_inferred {
            None
        } else {
            Some(alphabet)
        },
    )
}

/// The same for a program's regex that has no word outside the alphabet.
pub fn pattern_declaration(
    name: &str,
    dialect: Dialect,
    pattern: &str,
    alphabet: &Alphabet,
    place: Place,
) -> String {
    let body = format!("{}{}", dialect.name(), fenced_pattern(pattern));
    declaration(
        name,
        &body,
        if place.alphabet.is_none() || place.supplies(alphabet) {
            None
        } else {
            Some(alphabet)
        },
    )
}

fn declaration(name: &str, body: &str, over: Option<&Alphabet>) -> String {
    format!(
        "regex {name} = {body}{}",
        over.map_or(String::new(), |alphabet| format!(
            " over {}",
            alphabet_set(alphabet)
        ))
    )
}

impl Place<'_> {
    fn supplies(self, alphabet: &Alphabet) -> bool {
        let is_same = |outer: &Alphabet| outer.len() == alphabet.len() && outer.includes(alphabet);
        self.alphabet
            .is_some_and(|outer| outer.has_ranges() == alphabet.has_ranges() && is_same(outer))
    }
}

fn spells_all(regex: &Regex, alphabet: &Alphabet) -> bool {
    let mut is_spelt = vec![false; alphabet.len()];
    regex
        .symbols()
        .for_each(|symbol| is_spelt[symbol.index()] = true);
    !is_spelt.contains(&false)
}

/// The whole block, without a final line end.
pub fn automaton_declaration(name: &str, machine: &Machine, place: Place) -> String {
    let text = automaton_in_parts(name, machine, place, &mut |_| {});
    if text.len() > LARGEST_ALIGNED {
        text
    } else {
        fa_syntax::format(&text).trim_end().into()
    }
}

/// The same, not aligned. From time to time `take` may take the text so far, and what is left is given at the end.
pub fn automaton_in_parts(
    name: &str,
    machine: &Machine,
    place: Place,
    take: &mut dyn FnMut(&mut String),
) -> String {
    let (nfa, alphabet, names) = (&machine.nfa, &*machine.alphabet, &machine.names);
    let mut is_used = vec![false; alphabet.len()];
    let mut is_named: Vec<bool> = nfa
        .states()
        .map(|state| nfa.is_accepting(state) || !nfa.moves(state).is_empty())
        .collect();
    for (_, step) in nfa.all_moves() {
        is_named[step.target.index()] = true;
        is_used
            .get_mut(step.symbol.index())
            .into_iter()
            .for_each(|used| *used = true);
    }
    machine
        .regex_moves
        .iter()
        .flat_map(|(_, regex, _)| regex.symbols())
        .for_each(|symbol| is_used[symbol.index()] = true);
    let labelled = machine
        .regex_moves
        .iter()
        .flat_map(|(from, _, to)| [from, to]);
    labelled
        .chain(nfa.starts())
        .for_each(|state| is_named[state.index()] = true);
    let is_inferred = place.may_infer
        && place.alphabet.is_none()
        && !is_used.contains(&false)
        && !alphabet.has_ranges();
    let mut text = format!("{} {name} {{", machine.kind.keyword());
    if !is_inferred && place.alphabet != Some(alphabet) {
        text += &format!("\n  alphabet {}", alphabet_set(alphabet));
    }
    // `.fa` has no automaton without a start, so one that has none gets a start that leads nowhere.
    let lone_start = nfa
        .starts()
        .is_empty()
        .then(|| machine.all_names().fresh("start"));
    let mut header =
        |keyword: &str, states: &mut dyn Iterator<Item = State>, extra: Option<&String>| {
            text.extend(["\n  ", keyword, " "]);
            let start = text.len();
            push_list(&mut text, states, |state, text| {
                names.push_spelt(state, text)
            });
            let joint = if text.len() > start { ", " } else { "" };
            text.extend(
                extra.map_or([if joint.is_empty() { "{}" } else { "" }, ""], |extra| {
                    [joint, extra]
                }),
            );
        };
    if is_named.contains(&false) {
        header("states", &mut nfa.states(), lone_start.as_ref());
    }
    header(
        "start",
        &mut nfa.starts().iter().copied(),
        lone_start.as_ref(),
    );
    header("accept", &mut nfa.accepting_states(), None);
    push_rows(&mut text, machine, !is_inferred, place.notation, take);
    push_positions(&mut text, machine);
    text + "\n}"
}

fn push_list<T>(
    text: &mut String,
    items: impl Iterator<Item = T>,
    mut push: impl FnMut(T, &mut String),
) {
    for (index, item) in items.enumerate() {
        text.push_str(if index > 0 { ", " } else { "" });
        push(item, text);
    }
}

/// `p (1.5, -1)`
pub fn position_text(state: &str, cell: Cell) -> String {
    format!("{state} ({}, {})", cell.in_steps().x, cell.in_steps().y)
}

/// A long one goes on over several lines of text.
pub fn positions_line(positions: &[String]) -> String {
    let pieces: Vec<String> = positions
        .chunks(POSITIONS_PER_LINE)
        .map(|piece| piece.join(", "))
        .collect();
    format!("positions {}", pieces.join(",\n    "))
}

fn push_positions(text: &mut String, machine: &Machine) {
    let position = |state: State| {
        machine
            .position(state)
            .map(|cell| position_text(&machine.names.spell(state), cell))
    };
    let states = machine
        .nfa
        .states()
        .take_while(|_| !machine.positions.is_empty());
    let positions: Vec<String> = states.filter_map(position).collect();
    if !positions.is_empty() {
        text.extend(["\n  ", &positions_line(&positions)]);
    }
}

/// Whether a row has a few moves, none of which could share a label or a target with another.
fn is_simple(moves: &[Move]) -> bool {
    let is_apart = |(index, step): (usize, &Move)| {
        step.symbol != Symbol::EPSILON
            && moves[..index]
                .iter()
                .all(|other| other.symbol != step.symbol && other.target != step.target)
    };
    (1..=8).contains(&moves.len()) && moves.iter().enumerate().all(is_apart)
}

fn push_rows(
    text: &mut String,
    machine: &Machine,
    is_declared: bool,
    notation: Option<Notation>,
    take: &mut dyn FnMut(&mut String),
) {
    let (alphabet, names) = (&*machine.alphabet, &machine.names);
    let style = Style::new(alphabet, is_declared, notation);
    let spelt: Vec<_> = alphabet.names().map(spell_symbol).collect();
    let mut labelled: Vec<_> = machine.regex_moves.iter().collect();
    labelled.sort_by_key(|(from, ..)| *from);
    let mut labelled = labelled.into_iter().peekable();
    // A state's moves, symbol by symbol, and then those runs that have the same targets.
    let (mut runs, mut groups): (Vec<&[Move]>, Vec<Range<usize>>) = (Vec::new(), Vec::new());
    fn key(run: &[Move]) -> impl Iterator<Item = Option<State>> {
        run.iter()
            .map(|step| Some(step.target))
            .chain((run[0].symbol == Symbol::EPSILON).then_some(None))
    }
    let may_be_simple = machine.regex_moves.is_empty() && !alphabet.has_ranges();
    for state in machine.nfa.states() {
        if state.index().is_multiple_of(ROWS_AT_A_TIME) {
            take(text);
            let batch = (state.index()..machine.state_count())
                .take(ROWS_AT_A_TIME)
                .map(State::new);
            names.read_ahead(
                batch
                    .flat_map(|state| machine.nfa.moves(state))
                    .map(|step| step.target),
            );
        }
        let moves = machine.nfa.moves(state);
        if may_be_simple && is_simple(moves) {
            text.push_str("\n  ");
            names.push_spelt(state, text);
            for (index, step) in moves.iter().enumerate() {
                text.push_str(if index == 0 { ": " } else { ", " });
                text.push_str(&spelt[step.symbol.index()]);
                text.push_str(" -> ");
                names.push_spelt(step.target, text);
            }
            continue;
        }
        runs.clear();
        runs.extend(
            machine
                .nfa
                .moves(state)
                .chunk_by(|a, b| a.symbol == b.symbol),
        );
        if runs.is_empty() && labelled.peek().is_none_or(|(from, ..)| *from != state) {
            continue;
        }
        runs.sort_by(|a, b| key(a).cmp(key(b)));
        groups.clear();
        for group in runs.chunk_by(|a, b| key(a).eq(key(b))) {
            let start = groups.last().map_or(0, |last| last.end);
            groups.push(start..start + group.len());
        }
        groups.sort_by_key(|group| runs[group.start][0].symbol);
        text.push_str("\n  ");
        names.push_spelt(state, text);
        text.push_str(": ");
        push_list(
            text,
            groups.iter().map(|group| &runs[group.clone()]),
            |group, text| {
                match group {
                    [only] if !alphabet.has_ranges() => {
                        text.push_str(spelt.get(only[0].symbol.index()).map_or("ε", |name| name))
                    }
                    [_, _, _, ..] if is_declared && group.len() == alphabet.len() => text.push('Σ'),
                    _ => text.push_str(&symbol_list(
                        alphabet,
                        &group.iter().map(|run| run[0].symbol).collect::<Vec<_>>(),
                    )),
                }
                text.push_str(if group[0].len() > 1 { " -> {" } else { " -> " });
                push_list(text, group[0].iter(), |step, text| {
                    names.push_spelt(step.target, text)
                });
                text.push_str(if group[0].len() > 1 { "}" } else { "" });
            },
        );
        while let Some((_, regex, to)) = labelled.next_if(|(from, ..)| *from == state) {
            text.push_str(&format!(
                "{}{} -> {}",
                if text.ends_with(": ") { "" } else { ", " },
                style.delimited(regex),
                names.spell(*to)
            ));
        }
    }
}
