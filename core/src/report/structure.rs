//! Why an automaton is not deterministic, complete or minimal.

use crate::judge::{Flaw, Spare};
use crate::model::{Automaton, Language, all_symbols};
use fa_automata::{Alphabet, State, Symbol};
use fa_base::spelling::spell_symbol;
use fa_base::wording::{counted, listed};

pub fn describe_flaw(language: &Language, flaw: &Flaw) -> String {
    let Some(automaton) = language.automaton() else {
        return "it is not an automaton".into();
    };
    let name = |state: State| automaton.names.spell(state);
    let spell = |symbol: Symbol| spell_symbol(language.alphabet.name(symbol));
    match flaw {
        Flaw::SeveralStarts => format!(
            "it starts at {}",
            listed(automaton.nfa.starts().iter().copied().map(name))
        ),
        Flaw::Forks(forks) => listed(forks.iter().map(|&(state, symbol)| match symbol {
            Symbol::EPSILON => format!("{} has an ε-move", name(state)),
            _ => format!("{} has several moves on {}", name(state), spell(symbol)),
        })),
        Flaw::RegexLabel(state) => format!("{} has a regex label", name(*state)),
        Flaw::Gaps(states) => describe_gaps(automaton, &language.alphabet, states),
        Flaw::NotDeclaredDfa => {
            format!(
                "only a dfa or a partial dfa can be, and it is declared as `{}`",
                automaton.kind.keyword()
            )
        }
        Flaw::Spare(spare) => {
            let reasons = listed(spare.iter().map(|spare| match *spare {
                Spare::Equivalent { state, to } => {
                    format!("{} is equivalent to {}", name(state), name(to))
                }
                Spare::Dead(state) => format!("{} leads to no accepting state", name(state)),
                Spare::Unreached(state) => format!("no word reaches {}", name(state)),
            }));
            format!(
                "{reasons}; {} would do",
                counted(automaton.nfa.state_count() - spare.len(), "state")
            )
        }
    }
}

/// Every missing symbol is named, though not every state that lacks one.
fn describe_gaps(automaton: &Automaton, alphabet: &Alphabet, states: &[State]) -> String {
    const MOST_STATES: usize = 8;
    const NAMED_AMONG_MORE: usize = 3;
    let (named, others) = states.split_at(if states.len() <= MOST_STATES {
        states.len()
    } else {
        NAMED_AMONG_MORE
    });

    let mut parts = Vec::new();
    let mut has_list = false;
    for &state in named {
        let missing: Vec<Symbol> = automaton.nfa.missing(state, automaton.width).collect();
        has_list |= missing.len() > 1;
        parts.push(format!(
            "{} has no move on {}",
            automaton.names.spell(state),
            all_symbols(alphabet, &missing)
        ));
    }

    if !others.is_empty() {
        let missing = missing_from_any(automaton, others);
        has_list |= missing.len() > 1;
        parts.push(format!(
            "{} more states lack moves on {}",
            others.len(),
            all_symbols(alphabet, &missing)
        ));
    }

    if has_list {
        parts.join("; ")
    } else {
        listed(parts.iter())
    }
}

/// It counts the moves that are there, which may be far fewer than those that are not.
fn missing_from_any(automaton: &Automaton, states: &[State]) -> Vec<Symbol> {
    let mut holders = vec![0; automaton.width];
    for &state in states {
        for moves in automaton
            .nfa
            .symbol_moves(state)
            .chunk_by(|a, b| a.symbol == b.symbol)
        {
            if let Some(count) = holders.get_mut(moves[0].symbol.index()) {
                *count += 1;
            }
        }
    }
    (0..automaton.width)
        .filter(|&index| holders[index] < states.len())
        .map(Symbol::new)
        .collect()
}
