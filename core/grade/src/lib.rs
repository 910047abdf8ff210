//! Marks a class's submissions against a sheet of exercises.
//!
//! It is given names and bytes, and gives data, text and pages. It opens no file itself.
//!
//! # Terms
//!
//! - A **sheet** ([`Sheet`]) is the teacher's `.fa` file: `exercise` lines, and claims about them.
//! - A **task** ([`Task`]) is one exercise with its claims. The first is its **main claim**, and
//!   the others earn marks only if that holds.
//! - The **model** is the language that the main claim compares an answer with. No student is
//!   shown it.
//! - The **form** is how an answer must be built: as a DFA, an NFA or a regex.
//! - A **witness** is a word that shows an answer wrong.
//! - The **roster** ([`Roster`]) says whose each file is.
//! - [`Marked`] is the result for one answer, [`Graded`] for one student, and [`Class`] for all.
//!
//! # Example
//!
//! ```
//! use fa_core::internal::lower::{Purpose, Source, analyze};
//! use fa_core::{Budget, NoImports};
//! use fa_grade::{HandedIn, Options, Sheet, Status, Student};
//!
//! let text = "alphabet {a, b}\nexercise Q1: regex\nassert Q1 == /a*b/";
//! let source = Source::new("sheet.fa", text.to_owned());
//! let analysis = analyze(source, &NoImports, Purpose::Checking);
//! let budget = Budget::default();
//! let sheet = Sheet::new(&analysis, &NoImports, &budget).unwrap();
//!
//! let file = HandedIn {
//!     path: "ada/q1.fa".into(),
//!     name: "q1.fa".into(),
//!     original: "q1.fa".into(),
//!     content: Ok("regex Q1 = /aa*b/".into()),
//! };
//! let graded = sheet.grade(Student::default(), &[file], &Options::default(), &budget);
//!
//! let marked = &graded.answers[0];
//! assert_eq!(marked.status, Status::Wrong);
//! assert_eq!(marked.witness, Some(vec!["b".to_owned()]));
//! ```
//!
//! Nothing in this crate is a stable interface: it changes in any release.

#![forbid(unsafe_code)]

mod answer;
pub mod archive;
mod credit;
pub mod export;
mod feedback;
mod finding;
mod folder;
mod form;
mod html;
mod index_page;
mod marking;
mod message;
mod mistakes;
mod names;
mod overview;
mod remarks;
mod results;
mod roster;
mod run_figure;
mod sheet;

pub use feedback::{feedback_lines, feedback_page};
pub use folder::HandedIn;
pub use index_page::{index_page, page_names};
pub use marking::Options;
pub use mistakes::{Mistake, mistakes};
pub use overview::overview;
pub use results::{Class, Graded, Marked, Status, Unmatched};
pub use roster::{Listed, Packing, Roster, Student, roster};
pub use sheet::{BadSheet, Sheet, Task};
