//! Marks submissions against a sheet. It is given names and bytes, and gives data, text and pages.

#![forbid(unsafe_code)]

mod answer;
mod credit;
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
