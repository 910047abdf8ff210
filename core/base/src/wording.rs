//! Small helpers for messages.

use crate::Fix;

/// `a`, `a and b`, `a, b and c`, or the first few and how many more.
pub fn listed(items: impl ExactSizeIterator<Item = impl AsRef<str>>) -> String {
    const MOST: usize = 8;
    let count = items.len();
    let mut shown: Vec<String> = items
        .take(MOST)
        .map(|item| item.as_ref().to_owned())
        .collect();
    let last = if count > MOST {
        Some(format!("{} more", count - MOST))
    } else {
        shown.pop()
    };
    match last {
        Some(last) if !shown.is_empty() => format!("{} and {last}", shown.join(", ")),
        last => last.unwrap_or_default(),
    }
}

/// `1 state`, `2 states`.
pub fn counted(count: usize, noun: &str) -> String {
    format!("{count} {noun}{}", if count == 1 { "" } else { "s" })
}

/// Their titles as one clause: `write this; or write that`.
pub fn alternatives(fixes: &[Fix]) -> String {
    fixes
        .iter()
        .map(|fix| uncapitalized(&fix.title))
        .collect::<Vec<_>>()
        .join("; or ")
}

fn uncapitalized(title: &str) -> String {
    let mut letters = title.chars();
    letters
        .next()
        .into_iter()
        .flat_map(char::to_lowercase)
        .chain(letters)
        .collect()
}
