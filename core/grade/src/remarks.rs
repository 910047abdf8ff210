//! Why a claim fails, for the student.
//!
//! A claim's text may hold the model, so none of it is quoted.

use super::answer::Answer;
use super::sheet::Task;
use fa_automata::Symbol;
use fa_automata::regex::Style;
use fa_base::Relation;
use fa_base::spelling::{excerpt, spell_symbol};
use fa_core::internal::judge::{Difference, Failure, Number};
use fa_core::internal::model::{Analysis, Claim, Measure, Question, Term};
use fa_core::internal::report::describe_flaw;
use fa_formats::fa_text::alphabet_set;
use std::cmp::Ordering;

const WRONG_COUNT: &str = "a count is wrong";

/// Whether this operand of the claim is just the task's answer.
fn is_answer(task: &Task, claim: &Claim, operand: usize) -> bool {
    matches!(claim.operands[operand].term, Term::Named(id) if id == task.id)
}

/// What a claim gives marks for.
pub(super) fn subject(task: &Task, claim: &Claim) -> String {
    let counts_states = |side: &Measure| matches!(side, Measure::States { .. });
    let has_answer = (0..claim.operands.len()).any(|operand| is_answer(task, claim, operand));

    match &claim.question {
        Some(Question::Languages(Relation::Equal)) if has_answer => "the language".into(),
        Some(Question::Languages(_)) if has_answer => "a comparison of its words".into(),
        Some(Question::Membership { accepts, .. }) if has_answer => {
            let verb = if *accepts { "accept" } else { "reject" };
            format!("words that it must {verb}")
        }
        Some(Question::Property { negated, property }) if has_answer => {
            let not = if *negated { "not " } else { "" };
            format!("{not}being {}", property.name())
        }
        Some(Question::Numbers(_, sides)) if sides.iter().any(counts_states) => {
            "the number of states".into()
        }
        _ => "a further check".into(),
    }
}

fn wrong_on(word: String, is_accepted: bool) -> String {
    if is_accepted {
        format!("it accepts {word}, and should reject it")
    } else {
        format!("it rejects {word}, and should accept it")
    }
}

/// For a word of the answer with a symbol that the exercise lacks.
pub(super) fn foreign_word(task: &Task, answer: &Answer, word: &[Symbol]) -> String {
    let foreign = word
        .iter()
        .find(|symbol| symbol.index() >= task.alphabet.len());
    let symbol = foreign.map_or(String::new(), |&symbol| {
        excerpt(&spell_symbol(answer.alphabet.name(symbol)))
    });

    let word = answer.quote(word);
    let alphabet = excerpt(&alphabet_set(&task.alphabet));
    format!("it accepts {word}, though {symbol} is not in the alphabet {alphabet}")
}

/// Says what is wrong with the answer if the claim is plainly about it, and otherwise only that a
/// check fails.
pub(super) fn remark(analysis: &Analysis, task: &Task, claim: &Claim, failure: &Failure) -> String {
    let quote = |word: &[Symbol]| match word {
        [] => "the empty word".into(),
        _ => Style::declared(&claim.alphabet, None).brief_word(word),
    };
    let is_answer = |operand: usize| is_answer(task, claim, operand);
    let any_answer = |operand: usize| {
        let language = analysis.named(&claim.operands[operand].term)?;
        language.awaits_answer.then(|| excerpt(&language.name))
    };

    match failure {
        Failure::Difference(Difference {
            witness,
            has,
            lacks,
            ..
        }) => {
            let word = quote(&witness.word);
            if let (Some(has), Some(lacks)) = (any_answer(*has), any_answer(*lacks)) {
                format!("the answer to {has} accepts {word}, and the answer to {lacks} does not")
            } else if is_answer(*has) || is_answer(*lacks) {
                wrong_on(word, is_answer(*has))
            } else {
                format!("a check fails on {word}")
            }
        }

        Failure::Membership { witness, is_in } if is_answer(0) => {
            wrong_on(quote(&witness.word), *is_in)
        }
        Failure::NotEmpty(witness) if is_answer(0) => wrong_on(quote(&witness.word), true),
        Failure::NotUniversal(witness) if is_answer(0) => wrong_on(quote(&witness.word), false),
        Failure::Membership { witness, .. }
        | Failure::Shared { witness, .. }
        | Failure::NotEmpty(witness)
        | Failure::NotUniversal(witness) => format!("a check fails on {}", quote(&witness.word)),

        Failure::Flawed(property, flaw) if is_answer(0) => {
            let flaw = describe_flaw(analysis.language(task.id), flaw);
            format!("it is not {}: {flaw}", property.name())
        }
        Failure::Has(property) if is_answer(0) => {
            format!("it is {}, and should not be", property.name())
        }
        Failure::Infinite(_) if is_answer(0) => {
            "it accepts infinitely many words, and should not".into()
        }
        Failure::Finite(_) if is_answer(0) => "it accepts only finitely many words".into(),

        Failure::Numbers(_, [left, right]) => {
            let Some(Question::Numbers(_, sides)) = &claim.question else {
                return WRONG_COUNT.into();
            };
            for (own, other) in [(left, right), (right, left)] {
                if let Measure::States { operand } = &sides[own.side]
                    && let Number::Finite(count) = &own.value
                    && is_answer(*operand)
                {
                    let verdict = too_many_or_few(own.value.cmp(&other.value));
                    return format!("its number of states is {count}, which is {verdict}");
                }
            }
            WRONG_COUNT.into()
        }

        Failure::SameWords { .. } => "two languages that must differ have the same words".into(),
        Failure::Flawed(..)
        | Failure::Has(_)
        | Failure::Infinite(_)
        | Failure::Finite(_)
        | Failure::InfiniteAndNotRegular
        | Failure::NotRegular(_)
        | Failure::Regular(_)
        | Failure::Alike(_)
        | Failure::Pumping(_) => "a check fails".into(),
    }
}

/// The number that the answer's is compared with stays a secret.
fn too_many_or_few(order: Ordering) -> &'static str {
    match order {
        Ordering::Greater => "too many",
        Ordering::Less => "too few",
        Ordering::Equal => "not allowed",
    }
}
