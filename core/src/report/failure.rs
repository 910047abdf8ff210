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
                let right = self.label(left + 1);
                format!("{} and {right} have the same words", self.label(*left))
            }
            Failure::Membership { witness, is_in } => {
                let verb = if *is_in { "is" } else { "is not" };
                format!("{} {verb} in {first}", self.quote(&witness.word))
            }
            Failure::Shared {
                pair,
                witness,
                others,
            } => {
                self.other_overlaps(others);
                self.overlap(*pair, &witness.word)
            }
            Failure::NotEmpty(witness) => {
                let word = self.quote(&witness.word);
                format!("{word} is in {first}, so it is not empty")
            }
            Failure::NotUniversal(witness) => {
                let word = self.quote(&witness.word);
                format!("{word} is not in {first}, so it is not universal")
            }
            Failure::Infinite(family) => {
                let regex = excerpt(&self.regex(&as_regex(family)));
                format!("{first} is infinite: it has every word of {regex}")
            }
            Failure::InfiniteAndNotRegular => {
                format!("{first} is infinite: it is not even regular")
            }
            Failure::NotRegular(proof) => self.not_regular(proof),
            Failure::Regular(dfa) => self.regular(dfa),
            Failure::Alike(words) => self.alike(words),
            Failure::Pumping(flaw) => self.pumping_flaw(flaw),
            Failure::Finite(count) => match self.known(count, "its number of words") {
                Some(count) => {
                    let words = words(&Number::Finite(count.clone()));
                    format!("{first} is finite: it has {words}")
                }
                None => format!("{first} is finite"),
            },
            Failure::Flawed(property, flaw) => {
                let reason = match self.named(0) {
                    Some(language) => describe_flaw(language, flaw),
                    None => String::new(),
                };
                format!("{first} is not {}: {reason}", property.name())
            }
            Failure::Has(property) => format!("{first} is {}", property.name()),
            Failure::Numbers(relation, sides) => self.numbers(*relation, sides),
        }
    }

    fn overlap(&self, pair: [usize; 2], word: &[Symbol]) -> String {
        let [first, second] = pair.map(|operand| self.label(operand));
        format!("{} is in both {first} and {second}", self.quote(word))
    }

    fn other_overlaps(&mut self, others: &Overlaps) {
        for found in &others.found {
            if let Some((pair, word)) = self.known(found, "another overlap") {
                self.note(format!("also, {}", self.overlap(*pair, word)));
            }
        }

        if others.unchecked > 0 {
            let pairs = counted(others.unchecked, "more pair");
            self.note(format!("{pairs} may overlap too"));
        }
    }

    fn difference(&mut self, difference: &Difference) -> String {
        let has = self.label(difference.has);
        let lacks = self.label(difference.lacks);
        let word = &difference.witness.word;

        if let Some(converse) = self.known(&difference.converse, "the other direction") {
            self.note(match converse {
                Some(other) => {
                    let other = self.quote(other);
                    format!("the other way round, {other} is in {lacks} but not in {has}")
                }
                None => format!("every word of {lacks} is in {has}"),
            });
        }

        if self.infers_an_alphabet(difference.has) || self.infers_an_alphabet(difference.lacks) {
            let cause = split_symbol(&self.claim.alphabet, word);
            self.diagnostic.notes.extend(cause);
        }
        format!("{} is in {has} but not in {lacks}", self.quote(word))
    }

    /// Whether an operand names a language whose alphabet is not declared.
    fn infers_an_alphabet(&self, operand: usize) -> bool {
        let mut ids = self.claim.operands[operand].term.names();
        ids.any(|id| !self.analysis.language(id).is_declared)
    }
}

/// `prefix cycle* suffix`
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

/// The likely cause of a difference, where `go` is a symbol on one side and was read as `g` and `o`
/// on the other.
pub fn split_symbol(alphabet: &Alphabet, witness: &[Symbol]) -> Option<String> {
    const MOST_SEARCHED: usize = 1000;
    let searched = witness.iter().take(MOST_SEARCHED);
    let spelling: String = searched.map(|&symbol| alphabet.name(symbol)).collect();

    let can_be_split = |name: &str| {
        let is_long = characters(name).nth(1).is_some();
        is_long && characters(name).all(|(_, part)| alphabet.find(part).is_some())
    };
    let name = alphabet
        .names()
        .find(|name| can_be_split(name) && spelling.contains(name))?;

    Some(format!(
        "`{}` is one symbol, and its letters are symbols too: \
         a regex reads it as one only if its alphabet has it",
        excerpt(name)
    ))
}
