//! Why a claim fails, for the student. A claim's text may hold the model, so none of it is quoted.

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

fn is_answer(task: &Task, claim: &Claim, operand: usize) -> bool {
    matches!(claim.operands[operand].term, Term::Named(id) if id == task.id)
}

/// What a claim gives marks for.
pub(super) fn subject(task: &Task, claim: &Claim) -> String {
    let has_answer = (0..claim.operands.len()).any(|operand| is_answer(task, claim, operand));
    match &claim.question {
        Some(Question::Languages(Relation::Equal)) if has_answer => "the language".into(),
        Some(Question::Languages(_)) if has_answer => "a comparison of its words".into(),
        Some(Question::Membership { accepts, .. }) if has_answer => {
            format!(
                "words that it must {}",
                if *accepts { "accept" } else { "reject" }
            )
        }
        Some(Question::Property { negated, property }) if has_answer => {
            format!(
                "{}being {}",
                if *negated { "not " } else { "" },
                property.name()
            )
        }
        Some(Question::Numbers(_, sides))
            if sides
                .iter()
                .any(|side| matches!(side, Measure::States { .. })) =>
        {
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

pub(super) fn foreign_word(task: &Task, answer: &Answer, word: &[Symbol]) -> String {
    let foreign = word
        .iter()
        .find(|symbol| symbol.index() >= task.alphabet.len());
    let symbol = foreign.map_or(String::new(), |&symbol| {
        excerpt(&spell_symbol(answer.alphabet.name(symbol)))
    });
    format!(
        "it accepts {}, though {symbol} is not in the alphabet {}",
        answer.quote(word),
        excerpt(&alphabet_set(&task.alphabet))
    )
}

pub(super) fn remark(analysis: &Analysis, task: &Task, claim: &Claim, failure: &Failure) -> String {
    let quote = |word: &[Symbol]| match word {
        [] => "the empty word".into(),
        _ => Style::declared(&claim.alphabet, None).brief_word(word),
    };
    let is_answer = |operand: usize| is_answer(task, claim, operand);
    let other_answer = |operand: usize| {
        analysis
            .named(&claim.operands[operand].term)
            .filter(|other| other.awaits_answer)
    };
    match failure {
        Failure::Difference(Difference {
            witness,
            has,
            lacks,
            ..
        }) if let (Some(has), Some(lacks)) = (other_answer(*has), other_answer(*lacks)) => {
            let (has, lacks) = (excerpt(&has.name), excerpt(&lacks.name));
            format!(
                "the answer to {has} accepts {}, and the answer to {lacks} does not",
                quote(&witness.word)
            )
        }
        Failure::Difference(Difference {
            witness,
            has,
            lacks,
            ..
        }) if is_answer(*has) || is_answer(*lacks) => {
            wrong_on(quote(&witness.word), is_answer(*has))
        }
        Failure::Membership { witness, is_in } if is_answer(0) => {
            wrong_on(quote(&witness.word), *is_in)
        }
        Failure::NotEmpty(witness) if is_answer(0) => wrong_on(quote(&witness.word), true),
        Failure::NotUniversal(witness) if is_answer(0) => wrong_on(quote(&witness.word), false),
        Failure::Difference(Difference { witness, .. })
        | Failure::Membership { witness, .. }
        | Failure::Shared { witness, .. }
        | Failure::NotEmpty(witness)
        | Failure::NotUniversal(witness) => format!("a check fails on {}", quote(&witness.word)),
        Failure::Flawed(property, flaw) if is_answer(0) => {
            format!(
                "it is not {}: {}",
                property.name(),
                describe_flaw(analysis.language(task.id), flaw)
            )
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
                return "a count is wrong".into();
            };
            for (own, other) in [(left, right), (right, left)] {
                if let (Measure::States { operand }, Number::Finite(count)) =
                    (&sides[own.side], &own.value)
                    && is_answer(*operand)
                {
                    let verdict = match own.value.cmp(&other.value) {
                        std::cmp::Ordering::Greater => "too many",
                        std::cmp::Ordering::Less => "too few",
                        std::cmp::Ordering::Equal => "not allowed",
                    };
                    return format!("its number of states is {count}, which is {verdict}");
                }
            }
            "a count is wrong".into()
        }
        Failure::SameWords { .. } => "two languages that must differ have the same words".into(),
        Failure::Flawed(..) | Failure::Has(_) | Failure::Infinite(_) | Failure::Finite(_) => {
            "a check fails".into()
        }
        Failure::InfiniteAndNotRegular | Failure::NotRegular(_) | Failure::Regular(_) => {
            "a check fails".into()
        }
        Failure::Alike(_) | Failure::Pumping(_) => "a check fails".into(),
    }
}
