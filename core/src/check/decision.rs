//! Decides a claim. An outcome holds no span, so it stays true while the text around its claim changes.

use super::claim::{Claim, Measure, Operand, Question};
use super::failure::Run;
use super::{Analysis, Automaton, Term, structure};
use crate::automata::*;
use crate::decide::*;
use crate::regex::{Regex, Style};
use crate::wording::counted;
use fa_syntax::internal::{Count, Operator, Property, Relation, excerpt};
use num_bigint::BigUint;
use std::fmt;
use std::sync::Arc;

/// What adds to a message, and not to the verdict, gets this many steps.
const STEPS_FOR_NOTES: u64 = 3_000_000;

/// What became of a claim.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum Verdict {
    /// It is true.
    Holds,
    /// It is false.
    Fails,
    /// Its time or memory ran out.
    Undecided,
    /// It, or a declaration that it depends on, has an error.
    #[default]
    Skipped,
}

impl Verdict {
    /// `holds`, `fails`, `undecided` or `skipped`.
    pub fn as_str(self) -> &'static str {
        match self {
            Verdict::Holds => "holds",
            Verdict::Fails => "fails",
            Verdict::Undecided => "undecided",
            Verdict::Skipped => "skipped",
        }
    }
}

#[derive(Clone, Debug, Default)]
pub struct Outcome {
    pub verdict: Verdict,
    /// In the claim's alphabet.
    pub witness: Option<Word>,
    pub stopped: Option<Stopped>,
    pub(super) message: String,
    pub(super) notes: Vec<String>,
    pub(super) runs: Vec<Run>,
    /// In a chain, the left side of the link that fails.
    pub(super) link: usize,
}

impl Outcome {
    fn holds() -> Outcome {
        Outcome { verdict: Verdict::Holds, ..Outcome::default() }
    }

    fn fails(message: String) -> Outcome {
        Outcome { verdict: Verdict::Fails, message, ..Outcome::default() }
    }
}

#[derive(Clone, PartialEq, Eq, PartialOrd, Ord)]
enum Number {
    Finite(BigUint),
    Infinite,
}

impl fmt::Display for Number {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        match self {
            Number::Finite(number) if number.bits() > 4096 => {
                write!(f, "about 10^{}", ((number.bits() - 1) as f64 * 2f64.log10()).round())
            }
            Number::Finite(number) => number.fmt(f),
            Number::Infinite => write!(f, "infinitely many"),
        }
    }
}

impl Number {
    fn words(&self) -> String {
        format!("{self} word{}", if *self == Number::Finite(1u8.into()) { "" } else { "s" })
    }
}

impl Analysis {
    /// The outcome of [`Analysis::decide`], if it takes no more than `steps`.
    pub fn decide_within(&self, claim: &Claim, steps: u64, budget: &Budget) -> Option<Outcome> {
        // The last `spend` fails if a note was cut short, which `decide` passes over.
        let attempt = || {
            Ok(self.decide(claim, budget)).and_then(|outcome| match budget.spend(0) {
                Err(Stopped::Steps) => Err(Stopped::Steps),
                _ => Ok(outcome),
            })
        };
        budget.within(steps, attempt).ok().flatten()
    }

    pub fn decide(&self, claim: &Claim, budget: &Budget) -> Outcome {
        let Some(question) = &claim.question else { return Outcome::default() };
        let judge = Judge { analysis: self, claim, question, budget };
        let outcome = match question {
            Question::Languages(relation, sides) => judge.languages(*relation, sides),
            Question::Numbers(relation, sides) => judge.numbers(*relation, sides),
            Question::Membership { language, accepts, words } => judge.membership(language, *accepts, words),
            Question::Property { language, negated, property } => judge.property(language, *negated, *property),
        };
        outcome.unwrap_or_else(|stopped| Outcome {
            verdict: Verdict::Undecided,
            stopped: Some(stopped),
            message: format!("this claim is undecided: {stopped}"),
            ..Outcome::default()
        })
    }
}

pub(super) struct Judge<'a> {
    pub(super) analysis: &'a Analysis,
    pub(super) claim: &'a Claim,
    pub(super) question: &'a Question,
    pub(super) budget: &'a Budget,
}

impl Judge<'_> {
    pub(super) fn nfa(&self, term: &Term) -> Result<Arc<Nfa>, Stopped> {
        self.analysis.evaluate(term, &self.claim.alphabet, self.budget)
    }

    pub(super) fn quote(&self, word: &[Symbol]) -> String {
        Style::new(&self.claim.alphabet, true, None).brief_word(word)
    }

    /// Work for a note, which is left out if it is hard.
    fn if_cheap<T>(&self, work: impl FnOnce() -> Result<T, Stopped>) -> Option<T> {
        self.budget.within(STEPS_FOR_NOTES, work).ok().flatten()
    }

    /// A failure with a witness, and the runs of those operands that are automata.
    fn refuted(&self, message: String, word: Word, operands: &[usize]) -> Outcome {
        let runs: Vec<Run> =
            operands.iter().filter_map(|&operand| self.if_cheap(|| self.run(operand, &word))?).collect();
        Outcome {
            notes: runs.iter().map(|run| run.story.clone()).collect(),
            runs,
            witness: Some(word),
            ..Outcome::fails(message)
        }
    }

    fn languages(&self, relation: Relation, sides: &[Operand]) -> Result<Outcome, Stopped> {
        let mut left = self.nfa(&sides[0].term)?;
        for link in 0..sides.len() - 1 {
            let right = self.nfa(&sides[link + 1].term)?;
            let mut pair = [(link, &*left), (link + 1, &*right)];
            let word = match relation {
                Relation::Equal | Relation::NotEqual => {
                    first_difference(&left, &right, self.budget)?.map(|difference| {
                        pair.rotate_left(usize::from(difference.side == Side::Right));
                        difference.word
                    })
                }
                _ => {
                    pair.rotate_left(usize::from(matches!(relation, Relation::AtLeast | Relation::Greater)));
                    first_outside(pair[0].1, pair[1].1, self.budget)?
                }
            };
            let [(has, has_nfa), (lacks, lacks_nfa)] = pair;
            let (has_label, lacks_label) = (&sides[has].label, &sides[lacks].label);
            let converse = || first_outside(lacks_nfa, has_nfa, self.budget);
            let same = || {
                Ok(Outcome::fails(format!("{} and {} have the same words", sides[link].label, sides[link + 1].label)))
            };
            match (word, relation) {
                (None, Relation::NotEqual) => return same(),
                (None, Relation::Less | Relation::Greater) if converse()?.is_none() => return same(),
                (None, _) | (Some(_), Relation::NotEqual) => {}
                (Some(word), _) => {
                    let message = format!("{} is in {has_label} but not in {lacks_label}", self.quote(&word));
                    let mut outcome = Outcome { link, ..self.refuted(message, word, &[link, link + 1]) };
                    outcome.notes.extend(self.if_cheap(converse).map(|other| match other {
                        Some(other) => format!(
                            "the other way round, {} is in {lacks_label} but not in {has_label}",
                            self.quote(&other)
                        ),
                        None => format!("every word of {lacks_label} is in {has_label}"),
                    }));
                    let is_spelt_apart =
                        |side: usize| sides[side].term.names().any(|id| !self.analysis.language(id).is_declared);
                    let split = outcome.witness.as_ref().filter(|_| is_spelt_apart(has) || is_spelt_apart(lacks));
                    outcome.notes.extend(split.and_then(|word| super::split_symbol(&self.claim.alphabet, word)));
                    return Ok(outcome);
                }
            }
            left = right;
        }
        Ok(Outcome::holds())
    }

    fn membership(&self, language: &Operand, accepts: bool, words: &[Word]) -> Result<Outcome, Stopped> {
        let nfa = self.nfa(&language.term)?;
        for word in words {
            if nfa.accepts(word, self.budget)? != accepts {
                let message =
                    format!("{} is {}in {}", self.quote(word), if accepts { "not " } else { "" }, language.label);
                return Ok(self.refuted(message, word.clone(), &[0]));
            }
        }
        Ok(Outcome::holds())
    }

    fn automaton(&self, operand: &Operand) -> Result<(&Automaton, &Alphabet), Stopped> {
        let language = operand.term.names().next().map(|id| self.analysis.language(id));
        language.and_then(|language| Some((language.automaton()?, &*language.alphabet))).ok_or(Stopped::Unconfirmed)
    }

    /// A shortest word. That of a difference or complement is found without building it.
    fn first_word(&self, term: &Term) -> Result<Option<Word>, Stopped> {
        match term {
            Term::Complement(inner) => {
                first_outside(&Nfa::universal(self.claim.alphabet.len()), &*self.nfa(inner)?, self.budget)
            }
            Term::Chain(Operator::Difference, parts) if parts.len() == 2 => {
                first_outside(&*self.nfa(&parts[0])?, &*self.nfa(&parts[1])?, self.budget)
            }
            _ => {
                let nfa = self.nfa(term)?;
                let word = first_word(&nfa, nfa.starts(), |state| nfa.is_accepting(state));
                if word.as_ref().map_or(Ok(true), |word| nfa.accepts(word, self.budget))? {
                    Ok(word)
                } else {
                    Err(Stopped::Unconfirmed)
                }
            }
        }
    }

    fn property(&self, language: &Operand, negated: bool, property: Property) -> Result<Outcome, Stopped> {
        let label = &language.label;
        let name =
            fa_syntax::internal::PROPERTIES.iter().find(|(_, known)| *known == property).map_or("", |(name, _)| name);
        let refutation = match property {
            Property::Finite | Property::Infinite => {
                return self.finiteness(language, (property == Property::Finite) != negated);
            }
            Property::Empty => self.first_word(&language.term)?.map(|word| {
                self.refuted(format!("{} is in {label}, so it is not empty", self.quote(&word)), word, &[0])
            }),
            Property::Universal => {
                let word = first_outside(
                    &Nfa::universal(self.claim.alphabet.len()),
                    &*self.nfa(&language.term)?,
                    self.budget,
                )?;
                word.map(|word| {
                    self.refuted(format!("{} is not in {label}, so it is not universal", self.quote(&word)), word, &[0])
                })
            }
            Property::Deterministic | Property::Complete | Property::Minimal => {
                let (automaton, alphabet) = self.automaton(language)?;
                let reason = match property {
                    Property::Deterministic => structure::why_not_deterministic(automaton, alphabet),
                    Property::Complete => structure::why_not_complete(automaton, alphabet),
                    _ => structure::why_not_minimal(automaton, alphabet, self.budget)?,
                };
                reason.map(|reason| Outcome::fails(format!("{label} is not {name}: {reason}")))
            }
        };
        Ok(match refutation {
            None if negated => Outcome::fails(format!("{label} is {name}")),
            Some(outcome) if !negated => outcome,
            _ => Outcome::holds(),
        })
    }

    fn finiteness(&self, language: &Operand, should_be_finite: bool) -> Result<Outcome, Stopped> {
        let (nfa, label) = (self.nfa(&language.term)?, &language.label);
        Ok(match (infinite_family(&nfa), should_be_finite) {
            (Some(Family { prefix, cycle, suffix }), true) => {
                let parts = [
                    Regex::word(&prefix),
                    Regex::Repeat(Box::new(Regex::word(&cycle)), Count::STAR),
                    Regex::word(&suffix),
                ];
                let family = Regex::concat(parts.into_iter().filter(|part| *part != Regex::Epsilon).collect());
                let text = excerpt(&Style::new(&self.claim.alphabet, true, self.claim.notation).regex(&family));
                Outcome::fails(format!("{label} is infinite: it has every word of /{text}/"))
            }
            (None, false) => match self.if_cheap(|| count_all(&minimal(&nfa, self.budget)?, self.budget)).flatten() {
                Some(count) => Outcome::fails(format!("{label} is finite: it has {}", Number::Finite(count).words())),
                None => Outcome::fails(format!("{label} is finite")),
            },
            _ => Outcome::holds(),
        })
    }

    /// The number, and a sentence that gives it unless it is written out.
    fn number(&self, (measure, operand): &(Measure, Operand)) -> Result<(Number, Option<String>), Stopped> {
        let (label, budget) = (&operand.label, self.budget);
        Ok(match measure {
            Measure::Digits(digits) => (Number::Finite(digits.parse().unwrap_or_default()), None),
            Measure::States => {
                let count = self.automaton(operand)?.0.nfa.state_count();
                (Number::Finite(count.into()), Some(format!("{label} has {}", counted(count, "state"))))
            }
            Measure::Index => {
                let smallest = minimal(&*self.nfa(&operand.term)?, budget)?;
                let index = smallest.complete_size(self.claim.alphabet.len());
                let trap = if index > smallest.state_count() { ", counting the trap" } else { "" };
                (Number::Finite(index.into()), Some(format!("the index of {label} is {index}{trap}")))
            }
            Measure::Count(length) => {
                let nfa = self.nfa(&operand.term)?;
                let number = match length {
                    Some(length) => Number::Finite(count_of_length(&minimal(&nfa, budget)?, *length, budget)?),
                    None if infinite_family(&nfa).is_some() => Number::Infinite,
                    None => count_all(&minimal(&nfa, budget)?, budget)?.map_or(Number::Infinite, Number::Finite),
                };
                let sentence = format!(
                    "{label} has {}{}",
                    number.words(),
                    length.map_or(String::new(), |length| format!(" of length {length}"))
                );
                (number, Some(sentence))
            }
        })
    }

    fn numbers(&self, relation: Relation, sides: &[(Measure, Operand)]) -> Result<Outcome, Stopped> {
        let mut left = self.number(&sides[0])?;
        for side in &sides[1..] {
            let right = self.number(side)?;
            let order = left.0.cmp(&right.0);
            let (holds, expected) = match relation {
                Relation::Equal => (order.is_eq(), ""),
                Relation::NotEqual => (order.is_ne(), "other than "),
                Relation::AtMost => (order.is_le(), "at most "),
                Relation::AtLeast => (order.is_ge(), "at least "),
                Relation::Less => (order.is_lt(), "less than "),
                Relation::Greater => (order.is_gt(), "more than "),
            };
            if !holds {
                return Ok(Outcome::fails(match (left.1, right.1) {
                    (Some(left), Some(right)) => format!("{left}, and {right}"),
                    (Some(left), None) => format!("{left}, not {expected}{}", right.0),
                    (None, Some(right)) => right,
                    (None, None) => format!("{} is not {expected}{}", left.0, right.0),
                }));
            }
            left = right;
        }
        Ok(Outcome::holds())
    }
}
