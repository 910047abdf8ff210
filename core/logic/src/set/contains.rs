//! Whether one word is in a set, by the meaning of each operation.

use super::bounds::state_after;
use super::{Binary, Kind, Set, Unary};
use crate::direct::Reason;
use crate::formula::Substitution;
use crate::{Bounds, Truth, direct};
use fa_automata::decide::Words;
use fa_automata::regex::Regex;
use fa_automata::{Dfa, Meter, Nfa, State, Stopped, Symbol, Word, intersection, preimage};
use fa_base::{Count, deep};

type Answer = Result<Truth, Stopped>;

impl Bounds {
    /// Unknown for a word in the gap.
    pub(crate) fn contains(&self, word: &[Symbol], meter: &Meter) -> Answer {
        meter.spend(8 + 4 * word.len())?;

        let accepts = |dfa: &Dfa| state_after(dfa, word).is_some_and(|end| dfa.is_accepting(end));
        Ok(Truth::known(accepts(&self.lower), !accepts(&self.upper)))
    }
}

impl Set {
    /// A greater `reach` tries more values of what the word does not bound. Where that settles
    /// nothing, the bounds that are known may.
    pub(crate) fn contains(&self, word: &[Symbol], reach: usize, meter: &Meter) -> Answer {
        meter.spend(20 + word.len())?;

        let membership = Membership { reach, meter };
        let truth = deep(|| membership.by_meaning(self, word))?;
        if truth == Truth::Unknown
            && let Some(bounds) = self.known_bounds()
        {
            return bounds.contains(word, meter);
        }
        Ok(truth)
    }

    /// Why the word is in a description, or is not. `None` for any other set, or if that cannot be
    /// told.
    pub fn reason(&self, word: &[Symbol], meter: &Meter) -> Result<Option<Reason>, Stopped> {
        let Kind::Described(described) = self.kind() else {
            return Ok(None);
        };

        let mut oracle =
            |operand: usize, part: &[Symbol]| described.operands[operand].contains(part, 1, meter);
        direct::reason(&described.description, word, &mut oracle, meter)
    }
}

/// What stays the same while a question goes down through a set's operands.
struct Membership<'m> {
    reach: usize,
    meter: &'m Meter,
}

/// The end of a path through a graph.
struct Path {
    /// How many letters it has read.
    read: usize,
    state: State,
    /// Whether its edges do have the parts of the word that it has given them.
    truth: Truth,
}

impl Membership<'_> {
    fn has(&self, set: &Set, word: &[Symbol]) -> Answer {
        set.contains(word, self.reach, self.meter)
    }

    fn by_meaning(&self, set: &Set, word: &[Symbol]) -> Answer {
        let Membership { reach, meter } = *self;

        match set.kind() {
            Kind::Regular(nfa) => Ok(nfa.accepts(word, meter)?.into()),
            Kind::Described(described) => {
                let mut oracle =
                    |operand: usize, part: &[Symbol]| self.has(&described.operands[operand], part);
                direct::contains(&described.description, word, reach, &mut oracle, meter)
            }
            Kind::Unary(operation, inner) => self.in_unary(operation, inner, word),
            Kind::Binary(operation, left, right) => self.in_binary(*operation, left, right, word),
            Kind::Graph(nfa, edges) => self.in_graph(nfa, edges, word),
        }
    }

    fn in_binary(&self, operation: Binary, left: &Set, right: &Set, word: &[Symbol]) -> Answer {
        match operation {
            Binary::Union => match self.has(left, word)? {
                Truth::True => Ok(Truth::True),
                in_left => Ok(in_left.or(self.has(right, word)?)),
            },
            Binary::Intersection => match self.has(left, word)? {
                Truth::False => Ok(Truth::False),
                in_left => Ok(in_left.and(self.has(right, word)?)),
            },
            Binary::Difference => match self.has(left, word)? {
                Truth::False => Ok(Truth::False),
                in_left => Ok(in_left.and(!self.has(right, word)?)),
            },
            Binary::Concat => self.in_concatenation(left, right, word),
            // These are left to the bounds.
            Binary::Shuffle | Binary::LeftQuotient | Binary::RightQuotient => Ok(Truth::Unknown),
        }
    }

    fn in_concatenation(&self, left: &Set, right: &Set, word: &[Symbol]) -> Answer {
        let mut best = Truth::False;
        for cut in 0..=word.len() {
            let (front, back) = word.split_at(cut);
            let has_front = self.has(left, front)?;
            if has_front == Truth::False {
                continue;
            }

            best = best.or(has_front.and(self.has(right, back)?));
            if best == Truth::True {
                break;
            }
        }
        Ok(best)
    }

    /// Whether the operation makes `word` of some word of `inner`, its *source*.
    fn in_unary(&self, operation: &Unary, inner: &Set, word: &[Symbol]) -> Answer {
        let meter = self.meter;
        let anything = || {
            let symbols = (0..inner.width()).map(Symbol::new).collect();
            Regex::Repeat(Box::new(Regex::one_of(symbols)), Count::STAR)
        };

        match operation {
            // With these, just one word could be the source.
            Unary::Reverse => {
                let mirrored: Word = word.iter().rev().copied().collect();
                self.has(inner, &mirrored)
            }
            Unary::After(prefix) => self.has(inner, &[prefix, word].concat()),
            Unary::Preimage(images) => self.has_image(inner, images, word),

            // With these, the words that could be make a regular language.
            Unary::Prefixes => {
                let sources = Regex::Concat(vec![Regex::word(word), anything()]);
                self.has_any(inner, &sources.to_nfa(meter)?)
            }
            Unary::Suffixes => {
                let sources = Regex::Concat(vec![anything(), Regex::word(word)]);
                self.has_any(inner, &sources.to_nfa(meter)?)
            }
            Unary::Image(images) => {
                let only_word = Regex::word(word).to_nfa(meter)?;
                self.has_any(inner, &preimage(&only_word, images, meter)?)
            }
        }
    }

    fn has_image(&self, set: &Set, images: &Substitution, word: &[Symbol]) -> Answer {
        let mut parts = Vec::new();
        for letter in word {
            let Some(part) = &images[letter.index()] else {
                return Ok(Truth::False);
            };
            parts.push(part);
        }

        // The image may be far longer than the word, so it is paid for before it is built.
        let length = parts.iter().map(|part| part.len()).sum();
        self.meter.spend(length)?;
        let image: Word = parts.into_iter().flatten().copied().collect();
        self.has(set, &image)
    }

    /// Tries the shortest of the candidates that the set's upper automaton allows.
    fn has_any(&self, set: &Set, candidates: &Nfa) -> Answer {
        let meter = self.meter;
        let possible = intersection(candidates, &set.bounds(1, meter)?.upper, meter)?;
        let mut words = Words::new(&possible, None, meter)?;

        let most_tried = 16 << self.reach.min(16);
        let mut best = Truth::False;
        for _ in 0..most_tried {
            let Some(word) = words.next_word()? else {
                return Ok(best);
            };
            best = best.or(self.has(set, &word)?);
            if best == Truth::True {
                return Ok(best);
            }
        }

        // One that was not tried may be in.
        Ok(Truth::Unknown)
    }

    /// Whether a path through the graph reads the word.
    fn in_graph(&self, nfa: &Nfa, edges: &[(State, Set, State)], word: &[Symbol]) -> Answer {
        let meter = self.meter;
        let mut lease = meter.lease();
        lease.hold((word.len() + 1).saturating_mul(nfa.state_count()))?;

        // For each prefix and each state, whether the one leads to the other.
        let mut reached = vec![vec![Truth::False; nfa.state_count()]; word.len() + 1];
        let path = |read, state, truth| Path { read, state, truth };
        let mut pending = Vec::new();
        for &start in nfa.starts() {
            pending.push(path(0, start, Truth::True));
        }

        while let Some(Path { read, state, truth }) = pending.pop() {
            // A truth only rises, so each place is left twice at most.
            if truth <= reached[read][state.index()] {
                continue;
            }
            reached[read][state.index()] = truth;
            meter.spend(20 + edges.len() + nfa.moves(state).len())?;

            for step in nfa.epsilon_moves(state) {
                pending.push(path(read, step.target, truth));
            }
            if let Some(&letter) = word.get(read) {
                for step in nfa.moves_on(state, letter) {
                    pending.push(path(read + 1, step.target, truth));
                }
            }
            for (_, label, to) in edges.iter().filter(|(from, ..)| *from == state) {
                for end in read..=word.len() {
                    let has_part = self.has(label, &word[read..end])?;
                    pending.push(path(end, *to, truth.and(has_part)));
                }
            }
        }

        let at_the_end = &reached[word.len()];
        let truths = nfa.accepting_states().map(|end| at_the_end[end.index()]);
        Ok(truths.fold(Truth::False, Truth::or))
    }
}
