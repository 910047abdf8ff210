//! The refusal that several features share.

use fa_core::internal::model::Language;

/// Nothing can be worked out about a language, since its declaration has an error or it awaits an
/// answer.
#[derive(Debug, PartialEq, Eq, thiserror::Error)]
#[error("{name} {}: {fault}", if *awaits_answer { "cannot be used here" } else { "has an error" })]
pub struct Faulty {
    name: String,
    fault: String,
    awaits_answer: bool,
}

pub fn require_sound(language: &Language) -> Result<(), Faulty> {
    let Some(fault) = &language.fault else {
        return Ok(());
    };

    Err(Faulty {
        name: language.name.clone(),
        fault: fault.clone(),
        awaits_answer: language.awaits_answer,
    })
}
