//! Writes steps as Markdown, LaTeX or HTML.

mod html;
mod latex;
mod markdown;

pub use markdown::{code_span, fenced};
