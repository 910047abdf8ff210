//! The moves of a machine state by state, for a window in which a column for each symbol would not
//! fit.

use super::{MISSING, state_head, targets};
use fa_automata::regex::Style;
use fa_automata::{State, Symbol};
use fa_base::spelling::excerpt;
use fa_base::wording::counted;
use fa_formats::fa_text::shown_symbols;
use fa_formats::machine::Machine;
use fa_syntax::internal::AutomatonKind;
use std::collections::BTreeMap;
use unicode_width::UnicodeWidthStr;

const RULE: &str = " │ ";
const INDENT: &str = "     ";
/// Fewer symbols than this are quicker to read than an `else`.
const FEWEST_FOR_ELSE: usize = 4;

/// Each state with its moves as a row spells them, in lines of at most `width` columns where the
/// names allow it.
pub(in crate::explain) fn moves_by_state(
    machine: &Machine,
    states: &[State],
    width: usize,
    most_lines_each: usize,
) -> String {
    let head = |&state: &State| state_head(&machine.nfa, state, &machine.names.spell(state));
    let heads: Vec<String> = states.iter().map(head).collect();
    let head_width = heads.iter().map(|head| head.width()).max().unwrap_or(0);

    // Long names would leave too little room beside them, so then each has a line of its own.
    let is_beside = 3 * head_width <= width;
    let margin = if is_beside {
        head_width + RULE.width()
    } else {
        INDENT.width()
    };
    let room = width.saturating_sub(margin);

    let mut lines = Vec::new();
    for (&state, mut head) in states.iter().zip(heads) {
        let mut moves = wrapped(&transitions(machine, state), room);
        if moves.len() > most_lines_each {
            let left_out = moves.split_off(most_lines_each - 1);
            moves.push(format!("… {}", counted(left_out.len(), "more line")));
        }

        if is_beside {
            // Only the first line has the head.
            for line in moves {
                let padding = " ".repeat(head_width - head.width());
                lines.push(format!("{head}{padding}{RULE}{line}"));
                head.clear();
            }
        } else {
            lines.push(head);
            lines.extend(moves.iter().map(|line| format!("{INDENT}{line}")));
        }
    }
    lines.join("\n")
}

/// `a, b -> q`
struct Transition {
    labels: Vec<String>,
    target: String,
}

fn transitions(machine: &Machine, state: State) -> Vec<Transition> {
    let mut groups = symbols_by_targets(machine, state);

    // Only in a `dfa` is a missing move a mistake, and so worth the room.
    if machine.kind != AutomatonKind::Dfa {
        groups.retain(|group| !group.targets.is_empty());
    }
    let rest = take_rest(machine, &mut groups);

    let spell_targets = |targets: &[State]| match targets {
        [] => MISSING.to_owned(),
        _ => machine.names.spell_set(targets),
    };
    let mut found = Vec::new();
    for Group { symbols, targets } in &groups {
        found.push(Transition {
            labels: labels(machine, symbols),
            target: spell_targets(targets),
        });
    }
    if let Some(targets) = rest {
        let label = if groups.is_empty() { "Σ" } else { "else" };
        found.push(Transition {
            labels: vec![label.into()],
            target: spell_targets(&targets),
        });
    }

    let on_epsilon = targets(machine.nfa.epsilon_moves(state));
    if !on_epsilon.is_empty() {
        found.push(Transition {
            labels: vec!["ε".into()],
            target: spell_targets(&on_epsilon),
        });
    }

    for (regex, target) in machine.regex_moves_from(state) {
        let label = excerpt(&Style::declared(&machine.alphabet, None).delimited(regex));
        found.push(Transition {
            labels: vec![label],
            target: machine.names.spell(target),
        });
    }
    found
}

/// Symbols that lead to the same states, with those states.
struct Group {
    symbols: Vec<Symbol>,
    targets: Vec<State>,
}

/// In the order of each group's first symbol.
fn symbols_by_targets(machine: &Machine, state: State) -> Vec<Group> {
    let mut by_targets: BTreeMap<Vec<State>, Vec<Symbol>> = BTreeMap::new();
    for symbol in machine.alphabet.symbols() {
        let targets = targets(machine.nfa.moves_on(state, symbol));
        by_targets.entry(targets).or_default().push(symbol);
    }

    let mut groups: Vec<Group> = by_targets
        .into_iter()
        .map(|(targets, symbols)| Group { symbols, targets })
        .collect();
    groups.sort_by_key(|group| group.symbols[0]);
    groups
}

/// Removes the largest group and gives its targets, if `else` can stand for it.
fn take_rest(machine: &Machine, groups: &mut Vec<Group>) -> Option<Vec<State>> {
    let symbols_shown: usize = groups.iter().map(|group| group.symbols.len()).sum();
    if symbols_shown < machine.alphabet.len() || machine.alphabet.has_ranges() {
        return None;
    }

    let largest = (0..groups.len()).max_by_key(|&index| groups[index].symbols.len())?;
    if groups[largest].symbols.len() < FEWEST_FOR_ELSE {
        return None;
    }
    Some(groups.remove(largest).targets)
}

/// The symbols of a transition, in pieces. A line may end after any of them.
fn labels(machine: &Machine, symbols: &[Symbol]) -> Vec<String> {
    let alphabet = &machine.alphabet;
    let is_character = |&symbol: &Symbol| alphabet.name(symbol).chars().count() == 1;
    let are_characters = symbols.iter().all(is_character);
    let together = shown_symbols(alphabet, symbols);
    if alphabet.has_ranges() || (are_characters && excerpt(&together) == together) {
        return vec![excerpt(&together)];
    }

    let label = |&symbol: &Symbol| excerpt(&shown_symbols(alphabet, &[symbol]));
    symbols.iter().map(label).collect()
}

/// A transition is split only if no line can hold it, and then it shares its lines with no other.
fn wrapped(transitions: &[Transition], room: usize) -> Vec<String> {
    let mut lines = Vec::new();
    let mut short = Vec::new();
    for Transition { labels, target } in transitions {
        let mut pieces = labels.clone();
        let last = pieces.last_mut().expect("a transition has a label");
        last.push_str(&format!(" -> {target}"));

        let whole = pieces.join(", ");
        if whole.width() + ",".len() <= room {
            short.push(whole);
        } else {
            lines.extend(filled(std::mem::take(&mut short), room));
            lines.extend(filled(pieces, room));
        }
    }
    lines.extend(filled(short, room));

    let Some((_, continued)) = lines.split_last_mut() else {
        return vec![MISSING.into()];
    };
    for line in continued {
        line.push(',');
    }
    lines
}

/// As many pieces to a line as leave room for a comma at its end.
fn filled(pieces: Vec<String>, room: usize) -> Vec<String> {
    let mut lines: Vec<String> = Vec::new();
    for piece in pieces {
        match lines.last_mut() {
            Some(line) if line.width() + ", ".len() + piece.width() + ",".len() <= room => {
                line.push_str(", ");
                line.push_str(&piece);
            }
            _ => lines.push(piece),
        }
    }
    lines
}
