//! The Myhill–Nerode classes of a language, read off its minimal DFA.

use fa_automata::decide::telling_suffix;
use fa_automata::{Dfa, Meter, Nfa, State, Stopped, Word, first_word};

pub(crate) struct Class {
    /// Its state in the minimal DFA.
    pub state: State,
    /// Its first word, by length and then in the order of the alphabet.
    pub word: Word,
}

/// Why two classes are not one.
pub(crate) struct Distinction {
    pub suffix: Word,
    /// The word of one class and then the suffix, which is in the language.
    pub inside: Word,
    /// The same for the other class, which is not.
    pub outside: Word,
}

fn word_reaching(nfa: &Nfa, state: State) -> Option<Word> {
    first_word(nfa, nfa.starts(), |other| other == state)
}

/// In the order of their words.
pub(crate) fn classes(minimal: &Dfa) -> Vec<Class> {
    let mut classes = Vec::new();
    for state in minimal.states() {
        if let Some(word) = word_reaching(minimal, state) {
            classes.push(Class { state, word });
        }
    }

    classes.sort_by_cached_key(|class| (class.word.len(), class.word.clone()));
    classes
}

/// For each state of `minimal`, the states of another DFA for the language that its words reach.
pub(crate) fn members(minimal: &Dfa, other: &Nfa) -> Vec<Vec<State>> {
    let mut members = vec![Vec::new(); minimal.state_count()];
    for state in other.states() {
        // A state that no word reaches is in no class.
        let Some(word) = word_reaching(other, state) else {
            continue;
        };

        let mut class = minimal.start();
        for symbol in word {
            class = minimal.next(class, symbol);
        }
        members[class.index()].push(state);
    }
    members
}

pub(crate) fn distinction(
    minimal: &Dfa,
    first: &Class,
    second: &Class,
    meter: &Meter,
) -> Result<Distinction, Stopped> {
    // No two states of a minimal DFA are equivalent.
    let found = telling_suffix(minimal, first.state, second.state, meter)?;
    let (suffix, first_accepts) = found.ok_or(Stopped::Unconfirmed)?;

    let accepted_first = if first_accepts {
        [first, second]
    } else {
        [second, first]
    };
    let [inside, outside] = accepted_first.map(|class| [&class.word[..], &suffix].concat());
    Ok(Distinction {
        suffix,
        inside,
        outside,
    })
}
