//! "Show steps": which constructions fit a language, and the working of one.

use crate::fault::{Faulty, require_sound};
use fa_automata::Meter;
use fa_base::spelling::excerpt;
use fa_core::internal::eval;
use fa_core::internal::explain::{METHODS, NoSteps, Steps, Subject, product, pump};
use fa_core::internal::model::{Analysis, LanguageId};
use fa_core::internal::session::{Regularity, Session};

const NONREGULAR: &str = "nonregular";

/// A construction whose working can be shown.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Method {
    /// As `fa explain` takes it.
    pub name: &'static str,
    pub title: &'static str,
    pub needs: Option<Needs>,
}

/// What a construction takes beside its language.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Needs {
    Language,
    Word,
}

#[derive(Debug, thiserror::Error)]
pub enum StepsError {
    #[error(transparent)]
    Faulty(#[from] Faulty),
    #[error("name a method; these fit {language}: {}", fitting.join(", "))]
    NoMethod {
        language: String,
        fitting: Vec<&'static str>,
    },
    #[error("`{}` is no method; these fit {language}: {}", excerpt(method), fitting.join(", "))]
    UnknownMethod {
        method: String,
        language: String,
        fitting: Vec<&'static str>,
    },
    #[error("`product` needs the name of a second language")]
    NoSecondLanguage,
    #[error(transparent)]
    NoSteps(#[from] NoSteps),
}

/// The constructions that are worth showing for a language.
pub fn fitting_methods(session: &Session, id: LanguageId) -> Vec<Method> {
    let regularity = session.regularity(id);
    let mut found = methods(session.analysis(), id);
    found.retain(|method| match regularity {
        Regularity::Regular => method.name != NONREGULAR,
        // All the others start from an automaton.
        Regularity::NotRegular | Regularity::Unknown => method.name == NONREGULAR,
    });
    found
}

/// The rest, which can be asked for by name: they start from another form of the language.
pub fn other_methods(session: &Session, id: LanguageId) -> Vec<Method> {
    let fitting = fitting_methods(session, id);
    all_methods(session.analysis(), id)
        .map(|(method, _)| method)
        .filter(|method| !fitting.contains(method))
        .collect()
}

/// Those that fit the way in which the language is written.
fn methods(analysis: &Analysis, id: LanguageId) -> Vec<Method> {
    all_methods(analysis, id)
        .filter_map(|(method, fits)| fits.then_some(method))
        .collect()
}

/// Each with whether it fits the way in which the language is written.
fn all_methods(analysis: &Analysis, id: LanguageId) -> impl Iterator<Item = (Method, bool)> {
    let automaton = analysis.language(id).automaton();
    let is_automaton = automaton.is_some();
    let is_dfa = automaton.is_some_and(|automaton| automaton.kind.is_deterministic());
    let is_regex = !is_automaton && eval::written_regex(analysis, id).is_some();
    let is_described = analysis.has_description(id);
    let has_partner = analysis.in_scope().len() > 1;

    let method = |name, title| Method {
        name,
        title,
        needs: None,
    };
    let nonregular = method(NONREGULAR, "proof that it is not regular");
    let product = Method {
        needs: Some(Needs::Language),
        ..method("product", "product construction")
    };
    let pump = Method {
        needs: Some(Needs::Word),
        ..method("pump", "pumping a word")
    };

    let all = [
        (nonregular, is_described),
        (method("subset", "subset construction"), !is_dfa),
        (method("thompson", "Thompson's construction"), is_regex),
        (method("eliminate", "state elimination"), is_automaton),
        (method("kleene", "Kleene's construction"), is_automaton),
        (method("equations", "equations"), is_automaton),
        (method("minimize", "minimization"), is_dfa),
        (method("table-filling", "table-filling method"), is_dfa),
        (method("nerode", "Myhill–Nerode classes"), true),
        (product, has_partner),
        (pump, true),
    ];
    all.into_iter()
}

/// The steps, or why there are none. `argument` is what the method [needs](Needs).
pub fn working(
    analysis: &Analysis,
    id: LanguageId,
    method: &str,
    argument: &str,
    meter: &Meter,
) -> Result<Steps, StepsError> {
    let subject = |id: LanguageId| {
        let language = analysis.language(id);
        require_sound(language).map(|()| Subject {
            analysis,
            id,
            label: &language.name,
            meter,
        })
    };

    // The table has the methods that need no argument.
    if let Some((_, explain)) = METHODS.iter().find(|(name, _)| *name == method) {
        return Ok(explain(subject(id)?)?);
    }

    match method {
        "pump" => Ok(pump(subject(id)?, argument)?),
        "product" => {
            let other = analysis.find(argument);
            let other = other.ok_or(StepsError::NoSecondLanguage)?;
            Ok(product(subject(id)?, subject(other)?)?)
        }
        _ => Err(no_such_method(analysis, id, method)),
    }
}

fn no_such_method(analysis: &Analysis, id: LanguageId, method: &str) -> StepsError {
    let language = analysis.language(id).name.clone();
    let fitting = methods(analysis, id).into_iter();
    let fitting = fitting.map(|method| method.name).collect();

    if method.is_empty() {
        return StepsError::NoMethod { language, fitting };
    }
    StepsError::UnknownMethod {
        method: method.into(),
        language,
        fitting,
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::fixture::analyze;

    #[test]
    fn every_method_on_offer_has_steps_and_a_wrong_one_lists_them() {
        let analysis = analyze(
            "dfa D { start p; accept p; p: a -> p }\n\
             nfa N { start p; accept q; p: a -> {p, q} }\n\
             regex R = /a*/\nlet L = ~R",
        );
        let described = analyze("alphabet {a, b}\nlet L = { a^n b^n | n >= 0 }");

        for id in analysis.in_scope() {
            for (Method { name, needs, .. }, _) in all_methods(&analysis, id) {
                let (analysis, id) = match name {
                    NONREGULAR => (&described, described.find("L").unwrap()),
                    _ => (&analysis, id),
                };
                let argument = if needs == Some(Needs::Language) {
                    "D"
                } else {
                    "aa"
                };
                let steps = working(analysis, id, name, argument, &Meter::default())
                    .map(|steps| steps.to_markdown());
                assert!(
                    steps.as_ref().is_ok_and(|steps| steps.starts_with("# ")),
                    "{name}: {steps:?}"
                );
            }
        }

        let regex = analysis.find("R").unwrap();
        let refusal = working(&analysis, regex, "sub", "", &Meter::default()).err();
        assert_eq!(
            refusal.unwrap().to_string(),
            "`sub` is no method; these fit R: subset, thompson, nerode, product, pump"
        );
    }
}
