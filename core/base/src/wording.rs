//! Small helpers for messages.

use crate::Fix;

/// `a`, `a and b`, `a, b and c`, or the first few and how many more.
pub fn listed(items: impl ExactSizeIterator<Item = impl AsRef<str>>) -> String {
    const MOST_SHOWN: usize = 8;

    let count = items.len();
    let mut parts: Vec<String> = items
        .take(MOST_SHOWN)
        .map(|item| item.as_ref().to_owned())
        .collect();
    if count > MOST_SHOWN {
        parts.push(format!("{} more", count - MOST_SHOWN));
    }

    match &parts[..] {
        [] => String::new(),
        [only] => only.clone(),
        [others @ .., last] => format!("{} and {last}", others.join(", ")),
    }
}

/// `1 state`, `2 states`.
pub fn counted(count: usize, noun: &str) -> String {
    let ending = if count == 1 { "" } else { "s" };
    format!("{count} {noun}{ending}")
}

/// The titles of fixes as one clause: `write this; or write that`.
pub fn alternatives(fixes: &[Fix]) -> String {
    let titles: Vec<String> = fixes.iter().map(|fix| uncapitalized(&fix.title)).collect();
    titles.join("; or ")
}

fn uncapitalized(title: &str) -> String {
    let mut letters = title.chars();
    match letters.next() {
        Some(first) => first.to_lowercase().chain(letters).collect(),
        None => String::new(),
    }
}
