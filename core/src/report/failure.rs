//! The sentence that says why a claim fails, and the notes that go with it.

use super::numbers::words;
use super::{Writer, describe_flaw};
use crate::judge::{Difference, Failure, Number, Overlaps};
use fa_automata::decide::Family;
use fa_automata::regex::Regex;
use fa_automata::{Alphabet, Symbol};
use fa_base::Count;
use fa_base::spelling::{characters, excerpt};
use fa_base::wording::counted;

impl Writer<'_> {
    /// Gives the message, and adds its notes.
    pub(super) fn failure(&mut self, failure: &Failure) -> String {
        let first = self.labels.first().map_or("", String::as_str);
        match failure {
            Failure::Difference(difference) => self.difference(difference),
            Failure::SameWords { left } => {
                format!(
                    "{} and {} have the same words",
                    self.label(*left),
                    self.label(left + 1)
                )
            }
            Failure::Membership {
                witness,
                is_in: true,
            } => format!("{} is in {first}", self.quote(&witness.word)),
            Failure::Membership {
                witness,
                is_in: false,
            } => format!("{} is not in {first}", self.quote(&witness.word)),
            Failure::Shared {
                pair,
                witness,
                others,
            } => {
                self.other_overlaps(others);
                self.overlap(*pair, &witness.word)
            }
            Failure::NotEmpty(witness) => format!(
                "{} is in {first}, so it is not empty",
                self.quote(&witness.word)
            ),
            Failure::NotUniversal(witness) => {
                format!(
                    "{} is not in {first}, so it is not universal",
                    self.quote(&witness.word)
                )
            }
            Failure::Infinite(family) => {
                format!(
                    "{first} is infinite: it has every word of {}",
                    excerpt(&self.regex(&as_regex(family)))
                )
            }
            Failure::InfiniteAndNotRegular => {
                format!("{first} is infinite: it is not even regular")
            }
            Failure::NotRegular(proof) => self.not_regular(proof),
            Failure::Regular(dfa) => self.regular(dfa),
            Failure::Alike(words) => self.alike(words),
            Failure::Pumping(flaw) => self.pumping_flaw(flaw),
            Failure::Finite(count) => match self.known(count, "its number of words") {
                Some(count) => format!(
                    "{first} is finite: it has {}",
                    words(&Number::Finite(count.clone()))
                ),
                None => format!("{first} is finite"),
            },
            Failure::Flawed(property, flaw) => {
                let reason = self
                    .named(0)
                    .map(|language| describe_flaw(language, flaw))
                    .unwrap_or_default();
                format!("{first} is not {}: {reason}", property.name())
            }
            Failure::Has(property) => format!("{first} is {}", property.name()),
            Failure::Numbers(relation, sides) => self.numbers(*relation, sides),
        }
    }

    fn overlap(&self, [first, second]: [usize; 2], word: &[Symbol]) -> String {
        format!(
            "{} is in both {} and {}",
            self.quote(word),
            self.label(first),
            self.label(second)
        )
    }

    fn other_overlaps(&mut self, others: &Overlaps) {
        for found in &others.found {
            if let Some((pair, word)) = self.known(found, "another overlap") {
                self.note(format!("also, {}", self.overlap(*pair, word)));
            }
        }
        if others.unchecked > 0 {
            self.note(format!(
                "{} may overlap too",
                counted(others.unchecked, "more pair")
            ));
        }
    }

    fn difference(&mut self, difference: &Difference) -> String {
        let (has, lacks, word) = (
            self.label(difference.has),
            self.label(difference.lacks),
            &difference.witness.word,
        );
        match self.known(&difference.converse, "the other direction") {
            Some(Some(other)) => {
                self.note(format!(
                    "the other way round, {} is in {lacks} but not in {has}",
                    self.quote(other)
                ));
            }
            Some(None) => self.note(format!("every word of {lacks} is in {has}")),
            None => {}
        }
        let sides =
            [difference.has, difference.lacks].map(|operand| &self.claim.operands[operand].term);
        if sides
            .iter()
            .flat_map(|term| term.names())
            .any(|id| !self.analysis.language(id).is_declared)
        {
            self.diagnostic
                .notes
                .extend(split_symbol(&self.claim.alphabet, word));
        }
        format!("{} is in {has} but not in {lacks}", self.quote(word))
    }
}

fn as_regex(family: &Family) -> Regex {
    let cycle = Regex::Repeat(Box::new(Regex::word(&family.cycle)), Count::STAR);
    let mut parts = vec![
        Regex::word(&family.prefix),
        cycle,
        Regex::word(&family.suffix),
    ];
    parts.retain(|part| *part != Regex::Epsilon);
    Regex::concat(parts)
}

/// The likely cause of a difference, where `go` is a symbol on one side and was read as `g` and `o` on the other.
pub fn split_symbol(alphabet: &Alphabet, witness: &[Symbol]) -> Option<String> {
    let spelling: String = witness
        .iter()
        .take(1000)
        .map(|&symbol| alphabet.name(symbol))
        .collect();
    let is_split = |name: &&str| {
        characters(name).nth(1).is_some()
            && characters(name).all(|(_, part)| alphabet.find(part).is_some())
    };
    let name = excerpt(
        alphabet
            .names()
            .filter(is_split)
            .find(|name| spelling.contains(name))?,
    );
    Some(format!(
        "`{name}` is one symbol, and its letters are symbols too: a regex reads it as one only if its alphabet has it"
    ))
}
