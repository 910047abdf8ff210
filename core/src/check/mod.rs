//! From a tree to checked languages, and from claims to verdicts.

mod advice;
mod analysis;
mod automaton;
mod block;
mod claim;
mod decision;
mod declarations;
mod diagnostic;
mod evaluate;
mod failure;
mod forms;
mod imports;
mod lower;
mod mend;
mod report;
mod scope;
mod structure;
mod term;
#[cfg(test)]
mod tests;
mod wellformed;
mod word;

pub use advice::{Advice, MOST_ADVISED};
pub use analysis::{Analysis, Body, File, Language, LanguageId, Mention, Spelling, Target};
pub use automaton::Automaton;
pub use block::Block;
pub use claim::{Claim, Operand, Question};
pub use decision::{Outcome, Verdict};
pub use diagnostic::{Code, Diagnostic, Related, Severity};
pub use failure::split_symbol;
pub use imports::{Loader, NoImports, Source};
pub use report::{ClaimReport, Report, check, in_parallel, refusal};
pub use structure::why_not_minimal;
pub use term::Term;
pub use word::read_word;

/// `a`, `a and b`, `a, b and c`, or the first few and how many more.
pub fn listed(items: impl ExactSizeIterator<Item = impl AsRef<str>>) -> String {
    const MOST: usize = 8;
    let count = items.len();
    let mut shown: Vec<String> = items.take(MOST).map(|item| item.as_ref().to_owned()).collect();
    let last = if count > MOST { Some(format!("{} more", count - MOST)) } else { shown.pop() };
    match last {
        Some(last) if !shown.is_empty() => format!("{} and {last}", shown.join(", ")),
        last => last.unwrap_or_default(),
    }
}

/// `1 state`, `2 states`.
pub fn counted(count: usize, noun: &str) -> String {
    format!("{count} {noun}{}", if count == 1 { "" } else { "s" })
}
