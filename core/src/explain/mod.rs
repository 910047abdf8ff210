//! What is shown to people about a language: tables, facts, and constructions step by step.
//!
//! `working/` computes the steps of a construction. Here they get their words and pictures, as
//! [`Steps`], which `render/` writes out. A [`Summary`] is what hover and `fa show` say.

mod described;
mod facts;
mod figures;
mod formulas;
mod minimization;
mod nerode;
mod no_steps;
mod nonregular;
mod product;
mod pump;
mod reasons;
mod refinement;
mod render;
mod state_facts;
mod steps;
mod subject;
mod subset;
mod table;
mod table_filling;
mod thompson;
mod to_regex;
mod transitions;
mod word_run;

pub use described::description_summary;
pub use facts::{Detail, Summary, summary};
pub use no_steps::{NoSteps, Refusal};
pub use nonregular::nonregular;
pub use product::product;
pub use pump::pump;
pub use reasons::reasons;
pub use render::{code_span, fenced};
pub use state_facts::state_summary;
pub use steps::Steps;
pub use subject::Subject;
pub use table::Table;
pub use to_regex::eliminate;
pub use word_run::word_run;

/// Tells a construction, or why it is not shown.
pub type Method = fn(Subject) -> Result<Steps, NoSteps>;

/// The constructions that need just one language, by the names that `fa explain` takes.
pub const METHODS: [(&str, Method); 9] = [
    ("subset", subset::subset),
    ("thompson", thompson::thompson),
    ("eliminate", |subject| eliminate(subject, &[])),
    ("kleene", to_regex::kleene),
    ("equations", to_regex::equations),
    ("minimize", refinement::refinement),
    ("table-filling", table_filling::table_filling),
    ("nerode", nerode::nerode),
    ("nonregular", |subject| nonregular(subject, None)),
];
