//! One entry of a list of completions.

pub struct Item {
    pub label: String,
    pub kind: ItemKind,
    /// What is typed to find it, if that is not its label.
    pub filter: Option<String>,
    /// What is inserted, with tab stops, if that is not its label.
    pub snippet: Option<String>,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum ItemKind {
    Language,
    State,
    Symbol,
    Keyword,
    Function,
    Constant,
    Snippet,
}

pub(super) fn item(kind: ItemKind, label: impl Into<String>) -> Item {
    Item {
        label: label.into(),
        kind,
        filter: None,
        snippet: None,
    }
}

pub(super) fn keywords(words: &[&str]) -> Vec<Item> {
    let keyword = |&word: &&str| item(ItemKind::Keyword, word);
    words.iter().map(keyword).collect()
}

/// Inserts a call, and leaves the cursor between its parentheses.
pub(super) fn function(name: &str) -> Item {
    Item {
        snippet: Some(format!("{}($0)", snippet_text(name))),
        ..item(ItemKind::Function, name)
    }
}

/// Escapes what a snippet would read as part of a tab stop.
pub(super) fn snippet_text(text: &str) -> String {
    text.replace('\\', "\\\\")
        .replace('$', "\\$")
        .replace('}', "\\}")
}
