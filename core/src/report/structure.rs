//! Why an automaton is not deterministic, complete or minimal.

use crate::judge::{Flaw, Spare};
use crate::model::{Automaton, Language, all_symbols};
use fa_automata::{Alphabet, State, Symbol};
use fa_base::spelling::spell_symbol;
use fa_base::wording::{counted, listed};

/// The reason, for after "is not minimal:" and the like.
pub fn describe_flaw(language: &Language, flaw: &Flaw) -> String {
    let Some(automaton) = language.automaton() else {
        return "it is not an automaton".into();
    };
    let name = |state: State| automaton.names.spell(state);

    match flaw {
        Flaw::SeveralStarts => {
            let starts = listed(automaton.nfa.starts().iter().copied().map(name));
            format!("it starts at {starts}")
        }
        Flaw::Forks(forks) => listed(forks.iter().map(|&(state, symbol)| {
            if symbol == Symbol::EPSILON {
                return format!("{} has an ε-move", name(state));
            }
            let symbol = spell_symbol(language.alphabet.name(symbol));
            format!("{} has several moves on {symbol}", name(state))
        })),
        Flaw::RegexLabel(state) => format!("{} has a regex label", name(*state)),
        Flaw::Gaps(states) => describe_gaps(automaton, &language.alphabet, states),
        Flaw::NotDeclaredDfa => {
            let keyword = automaton.kind.keyword();
            format!("only a dfa or a partial dfa can be, and it is declared as `{keyword}`")
        }
        Flaw::Spare(spare) => describe_spare(automaton, spare),
    }
}

fn describe_spare(automaton: &Automaton, spare: &[Spare]) -> String {
    let name = |state: State| automaton.names.spell(state);
    let reason = |spare: &Spare| match *spare {
        Spare::Equivalent { state, to } => format!("{} is equivalent to {}", name(state), name(to)),
        Spare::Dead(state) => format!("{} leads to no accepting state", name(state)),
        Spare::Unreached(state) => format!("no word reaches {}", name(state)),
    };

    let reasons = listed(spare.iter().map(reason));
    let enough = counted(automaton.nfa.state_count() - spare.len(), "state");
    format!("{reasons}; {enough} would do")
}

/// Every missing symbol is named, though not every state that lacks one.
fn describe_gaps(automaton: &Automaton, alphabet: &Alphabet, states: &[State]) -> String {
    const MOST_STATES: usize = 8;
    const NAMED_AMONG_MORE: usize = 3;
    let named_count = if states.len() <= MOST_STATES {
        states.len()
    } else {
        NAMED_AMONG_MORE
    };
    let (named, others) = states.split_at(named_count);

    let mut parts = Vec::new();
    let mut has_list = false;
    for &state in named {
        let missing: Vec<Symbol> = automaton.nfa.missing(state, automaton.width).collect();
        has_list |= missing.len() > 1;

        let name = automaton.names.spell(state);
        let symbols = all_symbols(alphabet, &missing);
        parts.push(format!("{name} has no move on {symbols}"));
    }

    if !others.is_empty() {
        let missing = missing_from_any(automaton, others);
        has_list |= missing.len() > 1;

        let count = others.len();
        let symbols = all_symbols(alphabet, &missing);
        parts.push(format!("{count} more states lack moves on {symbols}"));
    }

    // Lists inside a list need a stronger mark between them.
    if has_list {
        parts.join("; ")
    } else {
        listed(parts.iter())
    }
}

/// The symbols on which some of `states` has no move. It counts the moves that are there, which may
/// be far fewer than those that are not.
fn missing_from_any(automaton: &Automaton, states: &[State]) -> Vec<Symbol> {
    // For each symbol, how many of the states have a move on it.
    let mut holders = vec![0; automaton.width];
    for &state in states {
        let moves = automaton.nfa.symbol_moves(state);
        for same in moves.chunk_by(|one, next| one.symbol == next.symbol) {
            if let Some(count) = holders.get_mut(same[0].symbol.index()) {
                *count += 1;
            }
        }
    }

    let symbols = (0..automaton.width).map(Symbol::new);
    symbols
        .filter(|symbol| holders[symbol.index()] < states.len())
        .collect()
}
