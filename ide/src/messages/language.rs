//! The answers that describe a language: what can be done with it, its table, and steps.

use super::types::{Focus, Method, Steps, StepsFormat, StepsParams, Subject, Table, TableParams};
use super::{Document, NoAnswer, Positions};
use crate::steps::{fitting_methods, other_methods, working};
use fa_core::internal::explain::{Detail, summary};

/// `fa/subject`. With no language in focus, it still lists those that the user can pick from.
pub fn subject<P: Positions>(document: &Document<P>, focus: &Focus<P::Position>) -> Subject {
    let mut subject = Subject::default();
    for id in document.analysis().in_scope() {
        subject.languages.push(document.name_of(id));
    }

    if let Ok(id) = document.language(focus) {
        subject.name = Some(document.name_of(id));
        subject.methods = describe(fitting_methods(document.session, id));
        subject.other_methods = describe(other_methods(document.session, id));
    }
    subject
}

fn describe(methods: Vec<crate::steps::Method>) -> Vec<Method> {
    methods.into_iter().map(Method::from).collect()
}

/// `fa/table`. There is none if no language is in focus.
pub(super) fn table<P: Positions>(
    document: &Document<P>,
    focus: &Focus<P::Position>,
    params: TableParams,
) -> Option<Table> {
    let id = document.language(focus).ok()?;
    let detail = match params.width {
        Some(width) => Detail::Fitted { width },
        None => Detail::Full,
    };

    let mut shown = summary(document.analysis(), id, detail, &document.meter());
    // A long comment would push the table out of a small window.
    shown.documentation.clear();

    Some(Table {
        name: document.name_of(id),
        text: shown.to_text(),
    })
}

/// `fa/steps`.
pub(super) fn steps<P: Positions>(
    document: &Document<P>,
    focus: &Focus<P::Position>,
    params: StepsParams,
) -> Result<Steps, NoAnswer> {
    let analysis = document.analysis();
    let id = document.language(focus)?;
    let meter = document.meter();
    let worked = working(analysis, id, &params.method, &params.argument, &meter)?;

    let text = match params.format {
        Some(StepsFormat::Markdown) => worked.to_markdown(),
        Some(StepsFormat::Latex) => worked.to_latex(),
        Some(StepsFormat::Html) => worked.to_html(),
        None => worked.to_html_sections(),
    };
    Ok(Steps {
        name: document.name_of(id),
        text,
    })
}
