//! The changes of a repair, in words.

use crate::judge::Changes;
use fa_automata::decide::Change;
use fa_automata::regex::Style;
use fa_automata::{State, Symbol};
use fa_base::spelling::{excerpt, spell_symbol};
use fa_base::wording::listed;

const NONE: State = State::DEAD;

/// `send p to q on a and make q accept`
pub fn as_orders(changes: &Changes) -> String {
    listed(
        changes
            .list
            .iter()
            .map(|&change| describe(changes, change).0),
    )
}

/// `p goes to q on a and q accepts`
pub(super) fn as_conditions(changes: &Changes) -> String {
    listed(
        changes
            .list
            .iter()
            .map(|&change| describe(changes, change).1),
    )
}

/// What a move of the repair reads, as its label has it.
pub fn changed_label(changes: &Changes, from: State, symbol: Symbol) -> String {
    let machine = &changes.machine;
    match changes.label_at(from) {
        Some(label) => {
            let regex =
                Style::declared(&machine.alphabet, None).regex(&machine.regex_moves[label].1);
            format!("/{}/", excerpt(&regex))
        }
        None if symbol == Symbol::EPSILON => "ε".into(),
        None => spell_symbol(machine.alphabet.name(symbol)).into_owned(),
    }
}

/// As an order, and as a condition.
fn describe(changes: &Changes, change: Change) -> (String, String) {
    let spell = |state: State| changes.machine.names.spell(state);
    match change {
        Change::Start { old: NONE, new } => (
            format!("start at {} too", spell(new)),
            format!("{} is a start too", spell(new)),
        ),
        Change::Start { old, new: NONE } => (
            format!("do not start at {}", spell(old)),
            format!("{} is no start", spell(old)),
        ),
        Change::Start { new, .. } if changes.machine.nfa.starts().len() == 1 => (
            format!("start at {}", spell(new)),
            format!("{} is the start", spell(new)),
        ),
        Change::Start { old, new } => {
            let (old, new) = (spell(old), spell(new));
            (
                format!("start at {new} instead of {old}"),
                format!("{new} is a start instead of {old}"),
            )
        }
        Change::Accept(state, true) => (
            format!("make {} accept", spell(state)),
            format!("{} accepts", spell(state)),
        ),
        Change::Accept(state, false) => (
            format!("make {} reject", spell(state)),
            format!("{} does not accept", spell(state)),
        ),
        Change::Move {
            from,
            symbol,
            old,
            new,
        } => describe_move(changes, from, symbol, old, new),
    }
}

fn describe_move(
    changes: &Changes,
    from: State,
    symbol: Symbol,
    old: State,
    new: State,
) -> (String, String) {
    let machine = &changes.machine;
    let spell = |state: State| machine.names.spell(state);
    let (source, label) = (
        spell(changes.source(from)),
        changed_label(changes, from, symbol),
    );
    if machine.kind.is_deterministic() && new == NONE {
        (
            format!("remove the move of {source} on {label}"),
            format!("{source} has no move on {label}"),
        )
    } else if machine.kind.is_deterministic() {
        (
            format!("send {source} to {} on {label}", spell(new)),
            format!("{source} goes to {} on {label}", spell(new)),
        )
    } else if new == NONE {
        let old = spell(old);
        (
            format!("remove the move from {source} to {old} on {label}"),
            format!("{source} does not go to {old} on {label}"),
        )
    } else if old == NONE {
        let new = spell(new);
        (
            format!("add a move from {source} to {new} on {label}"),
            format!("{source} also goes to {new} on {label}"),
        )
    } else {
        let rest = format!("to {} instead of {} on {label}", spell(new), spell(old));
        (
            format!("send {source} {rest}"),
            format!("{source} goes {rest}"),
        )
    }
}
