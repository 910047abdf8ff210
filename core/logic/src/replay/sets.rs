//! Each operation on sets, by its definition.

use super::evaluate::Evaluator;
use super::{any, both, mirrored, spend, words_of_length};
use crate::set::{Binary, Kind, Unary};
use crate::{Set, Truth};
use fa_automata::{Meter, Nfa, State, Stopped, Symbol, Word};
use fa_base::deep;
use rustc_hash::FxHashMap;

/// How many words are tried where any word could be added to the given one.
const MOST_ADDITIONS: usize = 256;

/// A word of length `n` can be dealt to the two sides of a shuffle in `2^n` ways.
const LONGEST_SHUFFLED: usize = 16;

type Answer = Result<Truth, Stopped>;

pub(super) fn contains(set: &Set, word: &[Symbol], meter: &Meter) -> Answer {
    spend(meter, word.len())?;

    deep(|| match set.kind() {
        Kind::Regular(nfa) => Ok(nfa.accepts(word, meter)?.into()),
        Kind::Described(described) => Evaluator::new(described, word.len(), meter).contains(word),
        Kind::Unary(operation, inner) => in_unary(operation, inner, word, meter),
        Kind::Binary(operation, left, right) => in_binary(*operation, left, right, word, meter),
        Kind::Graph(nfa, edges) => in_graph(nfa, edges, word, meter),
    })
}

fn in_unary(operation: &Unary, inner: &Set, word: &[Symbol], meter: &Meter) -> Answer {
    let has = |source: &[Symbol]| contains(inner, source, meter);

    match operation {
        Unary::Reverse => has(&mirrored(word)),
        Unary::After(prefix) => has(&[prefix, word].concat()),
        Unary::Prefixes => any_addition(inner.width(), |added| has(&[word, added].concat())),
        Unary::Suffixes => any_addition(inner.width(), |added| has(&[added, word].concat())),
        Unary::Image(images) => in_image(images, inner, word, meter),
        Unary::Preimage(images) => {
            let mut image = Word::new();
            for letter in word {
                let Some(part) = &images[letter.index()] else {
                    return Ok(Truth::False);
                };
                meter.spend(1 + part.len())?;
                image.extend(part);
            }
            has(&image)
        }
    }
}

fn in_binary(operation: Binary, left: &Set, right: &Set, word: &[Symbol], meter: &Meter) -> Answer {
    let in_left = |part: &[Symbol]| contains(left, part, meter);
    let in_right = |part: &[Symbol]| contains(right, part, meter);

    match operation {
        Binary::Union => any([left, right], |side| contains(side, word, meter)),
        Binary::Intersection => both(in_left(word)?, || in_right(word)),
        Binary::Difference => both(in_left(word)?, || Ok(!in_right(word)?)),
        Binary::Concat => any(0..=word.len(), |cut| {
            both(in_left(&word[..cut])?, || in_right(&word[cut..]))
        }),
        Binary::Shuffle if word.len() > LONGEST_SHUFFLED => Ok(Truth::Unknown),
        Binary::Shuffle => any(0..1u32 << word.len(), |sides| {
            let [first, second] = dealt(word, sides);
            both(in_left(&first)?, || in_right(&second))
        }),
        Binary::LeftQuotient => any_addition(right.width(), |added| {
            both(in_right(added)?, || in_left(&[added, word].concat()))
        }),
        Binary::RightQuotient => any_addition(right.width(), |added| {
            both(in_right(added)?, || in_left(&[word, added].concat()))
        }),
    }
}

/// Deals each letter to one of two words, by the bit of `sides` at its position.
fn dealt(word: &[Symbol], sides: u32) -> [Word; 2] {
    let mut hands = [Word::new(), Word::new()];
    for (position, &letter) in word.iter().enumerate() {
        let side = (sides >> position) & 1;
        hands[side as usize].push(letter);
    }
    hands
}

/// Whether `attempt` is true of any word. Only the shortest are tried, so it is never false.
fn any_addition(width: usize, mut attempt: impl FnMut(&[Symbol]) -> Answer) -> Answer {
    let shortest = (0..MOST_ADDITIONS)
        .flat_map(|length| words_of_length(width, length))
        .take(MOST_ADDITIONS);

    let found = any(shortest, |added| attempt(&added))?;
    Ok(found.or(Truth::Unknown))
}

/// Tries each way to cut the word into images of letters.
fn in_image(images: &[Word], inner: &Set, word: &[Symbol], meter: &Meter) -> Answer {
    // A letter that is erased could be anywhere in a source, any number of times. Sources with such
    // letters are not tried, so a word that has none without them may still have one.
    let erases = images.iter().any(Vec::is_empty);
    let mut best = if erases { Truth::Unknown } else { Truth::False };

    // The start of a source, and what its image leaves of the word.
    let mut pending = vec![(Word::new(), word)];
    while let Some((source, rest)) = pending.pop() {
        if rest.is_empty() {
            best = best.or(contains(inner, &source, meter)?);
            if best == Truth::True {
                break;
            }
        }

        for (letter, image) in images.iter().enumerate().take(inner.width()) {
            spend(meter, source.len() + image.len())?;
            if !image.is_empty() && rest.starts_with(image) {
                let mut longer = source.clone();
                longer.push(Symbol::new(letter));
                pending.push((longer, &rest[image.len()..]));
            }
        }
    }
    Ok(best)
}

/// Where a path through a graph has got to.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
struct Place {
    state: State,
    /// How many letters it has read.
    read: usize,
}

/// Follows every path. One that takes an edge whose answer is unknown is itself unknown.
fn in_graph(nfa: &Nfa, edges: &[(State, Set, State)], word: &[Symbol], meter: &Meter) -> Answer {
    let mut pending = Vec::new();
    for &state in nfa.starts() {
        pending.push((Place { state, read: 0 }, Truth::True));
    }

    let mut reached = FxHashMap::default();
    let mut best = Truth::False;
    while let Some((place, truth)) = pending.pop() {
        // A place is left a second time only if it has now been reached for sure.
        let known = reached.entry(place).or_insert(Truth::False);
        if truth <= *known {
            continue;
        }
        *known = truth;

        let Place { state, read } = place;
        if read == word.len() && nfa.is_accepting(state) {
            best = best.or(truth);
            if best == Truth::True {
                break;
            }
        }

        meter.spend(20 + edges.len() + nfa.moves(state).len())?;
        let mut go = |state, read, truth| pending.push((Place { state, read }, truth));
        for step in nfa.moves(state) {
            if step.symbol == Symbol::EPSILON {
                go(step.target, read, truth);
            } else if word.get(read) == Some(&step.symbol) {
                go(step.target, read + 1, truth);
            }
        }
        for (_, label, target) in edges.iter().filter(|(source, ..)| *source == state) {
            for end in read..=word.len() {
                let is_read = contains(label, &word[read..end], meter)?;
                go(*target, end, truth.and(is_read));
            }
        }
    }
    Ok(best)
}
