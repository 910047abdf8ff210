//! "Show steps": which constructions fit a language, and the working of one.

use crate::fault::{Faulty, require_sound};
use fa_automata::Meter;
use fa_base::spelling::excerpt;
use fa_core::internal::eval;
use fa_core::internal::explain::{METHODS, NoSteps, Steps, Subject, product, pump};
use fa_core::internal::model::{Analysis, LanguageId};
use fa_core::internal::session::{Regularity, Session};

const NONREGULAR: &str = "nonregular";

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

fn all_methods(analysis: &Analysis, id: LanguageId) -> impl Iterator<Item = (Method, bool)> {
    let kind = analysis
        .language(id)
        .automaton()
        .map(|automaton| automaton.kind);
    let is_dfa = kind.is_some_and(|kind| kind.is_deterministic());
    let offers = [
        (
            analysis.has_description(id),
            NONREGULAR,
            "proof that it is not regular",
            None,
        ),
        (!is_dfa, "subset", "subset construction", None),
        (
            kind.is_none() && eval::written_regex(analysis, id).is_some(),
            "thompson",
            "Thompson's construction",
            None,
        ),
        (kind.is_some(), "eliminate", "state elimination", None),
        (kind.is_some(), "kleene", "Kleene's construction", None),
        (kind.is_some(), "equations", "equations", None),
        (is_dfa, "minimize", "minimization", None),
        (is_dfa, "table-filling", "table-filling method", None),
        (true, "nerode", "Myhill–Nerode classes", None),
        (
            analysis.in_scope().len() > 1,
            "product",
            "product construction",
            Some(Needs::Language),
        ),
        (true, "pump", "pumping a word", Some(Needs::Word)),
    ];
    offers
        .into_iter()
        .map(|(fits, name, title, needs)| (Method { name, title, needs }, fits))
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
    let steps = match (method, METHODS.iter().find(|(name, _)| *name == method)) {
        (_, Some((_, explain))) => explain(subject(id)?),
        ("pump", _) => pump(subject(id)?, argument),
        ("product", _) => {
            let other = analysis
                .find(argument)
                .ok_or(StepsError::NoSecondLanguage)?;
            product(subject(id)?, subject(other)?)
        }
        _ => {
            let language = analysis.language(id).name.clone();
            let fitting = methods(analysis, id)
                .iter()
                .map(|method| method.name)
                .collect();
            if method.is_empty() {
                return Err(StepsError::NoMethod { language, fitting });
            }
            return Err(StepsError::UnknownMethod {
                method: method.into(),
                language,
                fitting,
            });
        }
    };
    Ok(steps?)
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::fixture::analyze;

    #[test]
    fn every_method_on_offer_has_steps_and_a_wrong_one_lists_them() {
        let analysis = analyze(
            "dfa D { start p; accept p; p: a -> p }\nnfa N { start p; accept q; p: a -> {p, q} }\nregex R = /a*/\nlet L = ~R",
        );
        let described = analyze("alphabet {a, b}\nlet L = { a^n b^n | n >= 0 }");
        for id in analysis.in_scope() {
            for (Method { name, needs, .. }, _) in all_methods(&analysis, id) {
                let id = if name == "nonregular" {
                    described.find("L").unwrap()
                } else {
                    id
                };
                let analysis = if name == "nonregular" {
                    &described
                } else {
                    &analysis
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
        assert_eq!(
            working(
                &analysis,
                analysis.find("R").unwrap(),
                "sub",
                "",
                &Meter::default()
            )
            .err()
            .unwrap()
            .to_string(),
            "`sub` is no method; these fit R: subset, thompson, nerode, product, pump"
        );
    }
}
