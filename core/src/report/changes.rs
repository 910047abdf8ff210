//! The changes of a repair, in words.

use crate::judge::Changes;
use fa_automata::decide::Change;
use fa_automata::regex::Style;
use fa_automata::{State, Symbol};
use fa_base::spelling::{excerpt, spell_symbol};
use fa_base::wording::listed;

/// In a change, the old state of what is added, or the new state of what is removed.
const NONE: State = State::DEAD;

/// One change, said in two ways.
struct Wording {
    /// For the title of a fix.
    order: String,
    /// For after "the claim holds if".
    condition: String,
}

/// `send p to q on a and make q accept`
pub fn as_orders(changes: &Changes) -> String {
    let order = |&change: &Change| describe(changes, change).order;
    listed(changes.list.iter().map(order))
}

/// `p goes to q on a and q accepts`
pub(super) fn as_conditions(changes: &Changes) -> String {
    let condition = |&change: &Change| describe(changes, change).condition;
    listed(changes.list.iter().map(condition))
}

/// What a move of the repair reads, as its label has it.
pub fn changed_label(changes: &Changes, from: State, symbol: Symbol) -> String {
    let machine = &changes.machine;
    if let Some(label) = changes.label_at(from) {
        let (_, regex, _) = &machine.regex_moves[label];
        let text = Style::declared(&machine.alphabet, None).regex(regex);
        return format!("/{}/", excerpt(&text));
    }

    if symbol == Symbol::EPSILON {
        return "ε".into();
    }
    spell_symbol(machine.alphabet.name(symbol)).into_owned()
}

fn describe(changes: &Changes, change: Change) -> Wording {
    let spell = |state: State| changes.machine.names.spell(state);
    match change {
        Change::Start { old, new } => describe_start(changes, old, new),
        Change::Accept(state, true) => Wording {
            order: format!("make {} accept", spell(state)),
            condition: format!("{} accepts", spell(state)),
        },
        Change::Accept(state, false) => Wording {
            order: format!("make {} reject", spell(state)),
            condition: format!("{} does not accept", spell(state)),
        },
        Change::Move {
            from,
            symbol,
            old,
            new,
        } => describe_move(changes, from, symbol, old, new),
    }
}

fn describe_start(changes: &Changes, old: State, new: State) -> Wording {
    let spell = |state: State| changes.machine.names.spell(state);
    let has_one_start = changes.machine.nfa.starts().len() == 1;

    if old == NONE {
        Wording {
            order: format!("start at {} too", spell(new)),
            condition: format!("{} is a start too", spell(new)),
        }
    } else if new == NONE {
        Wording {
            order: format!("do not start at {}", spell(old)),
            condition: format!("{} is no start", spell(old)),
        }
    } else if has_one_start {
        Wording {
            order: format!("start at {}", spell(new)),
            condition: format!("{} is the start", spell(new)),
        }
    } else {
        Wording {
            order: format!("start at {} instead of {}", spell(new), spell(old)),
            condition: format!("{} is a start instead of {}", spell(new), spell(old)),
        }
    }
}

fn describe_move(
    changes: &Changes,
    from: State,
    symbol: Symbol,
    old: State,
    new: State,
) -> Wording {
    let spell = |state: State| changes.machine.names.spell(state);
    let source = spell(changes.source(from));
    let label = changed_label(changes, from, symbol);

    // A DFA has at most one move on a symbol, so its old target need not be named.
    let is_deterministic = changes.machine.kind.is_deterministic();
    if is_deterministic && new == NONE {
        Wording {
            order: format!("remove the move of {source} on {label}"),
            condition: format!("{source} has no move on {label}"),
        }
    } else if is_deterministic {
        let new = spell(new);
        Wording {
            order: format!("send {source} to {new} on {label}"),
            condition: format!("{source} goes to {new} on {label}"),
        }
    } else if new == NONE {
        let old = spell(old);
        Wording {
            order: format!("remove the move from {source} to {old} on {label}"),
            condition: format!("{source} does not go to {old} on {label}"),
        }
    } else if old == NONE {
        let new = spell(new);
        Wording {
            order: format!("add a move from {source} to {new} on {label}"),
            condition: format!("{source} also goes to {new} on {label}"),
        }
    } else {
        let rest = format!("to {} instead of {} on {label}", spell(new), spell(old));
        Wording {
            order: format!("send {source} {rest}"),
            condition: format!("{source} goes {rest}"),
        }
    }
}
