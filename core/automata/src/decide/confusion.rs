//! Finds two words that a DFA treats alike, though the language that it should have tells them
//! apart. Whichever states accept, such a DFA is wrong (Myhill and Nerode).

use super::{Side, first_difference};
use crate::{Dfa, Meter, State, Stopped, Symbol, Word, first_word};
use rustc_hash::FxHashMap;
use std::collections::VecDeque;

/// Two words that a DFA takes to one state, though the target has only the first of them with
/// `suffix` after it.
#[derive(Debug)]
pub struct Confusion {
    pub state: State,
    pub words: [Word; 2],
    pub suffix: Word,
}

/// A word that leads to some state of the DFA.
struct Visit {
    word: Word,
    /// Where the same word leads in the target.
    label: State,
}

/// The first confusion that a breadth-first walk of `dfa` meets.
pub fn confusion(
    dfa: &Dfa,
    target: &Dfa,
    width: usize,
    meter: &Meter,
) -> Result<Option<Confusion>, Stopped> {
    let start = Visit {
        word: Word::new(),
        label: target.start(),
    };

    // Until two words clash, each state has one label, so this visits each state once.
    let mut first_visits = FxHashMap::from_iter([(dfa.start(), start)]);
    let mut queue = VecDeque::from([dfa.start()]);

    while let Some(from) = queue.pop_front() {
        for symbol in (0..width).map(Symbol::new) {
            let state = dfa.next(from, symbol);
            if state == State::DEAD {
                continue;
            }

            let parent = &first_visits[&from];
            let label = target.next(parent.label, symbol);
            let word = [&parent.word[..], &[symbol]].concat();
            meter.spend(16 + word.len())?;

            let Some(earlier) = first_visits.get(&state) else {
                first_visits.insert(state, Visit { word, label });
                queue.push_back(state);
                continue;
            };
            if earlier.label == label {
                continue;
            }

            let telling = telling_suffix(target, earlier.label, label, meter)?;
            let Some((suffix, is_accepted_after_earlier)) = telling else {
                continue;
            };
            let words = if is_accepted_after_earlier {
                [earlier.word.clone(), word]
            } else {
                [word, earlier.word.clone()]
            };
            return Ok(Some(Confusion {
                state,
                words,
                suffix,
            }));
        }
    }
    Ok(None)
}

/// The first word that just one of two states accepts, and whether that is `first`. Either may be
/// [`State::DEAD`].
pub fn telling_suffix(
    dfa: &Dfa,
    first: State,
    second: State,
    meter: &Meter,
) -> Result<Option<(Word, bool)>, Stopped> {
    // The dead state accepts nothing, so any word of the other will do.
    if first == State::DEAD || second == State::DEAD {
        let is_first_live = second == State::DEAD;
        let live = if is_first_live { first } else { second };
        let word = first_word(dfa, &[live], |state| dfa.is_accepting(state));
        return Ok(word.map(|word| (word, is_first_live)));
    }

    let started_at = |state| dfa.clone().into_nfa().with_starts(vec![state]);
    let difference = first_difference(&started_at(first), &started_at(second), meter)?;
    Ok(difference.map(|found| (found.word, found.side == Side::Left)))
}
