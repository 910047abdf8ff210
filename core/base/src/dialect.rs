//! The ways to write a regex: the two notations of `/…/`, and the dialects of programs.

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Notation {
    Textbook,
    Programming,
}

impl Notation {
    pub fn name(self) -> &'static str {
        if self == Notation::Textbook {
            "textbook"
        } else {
            "programming"
        }
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Dialect {
    Python,
    JavaScript,
    Rust,
    Pcre,
    Posix,
}

impl Dialect {
    pub const ALL: [Dialect; 5] = [
        Dialect::Python,
        Dialect::JavaScript,
        Dialect::Rust,
        Dialect::Pcre,
        Dialect::Posix,
    ];

    pub const fn name(self) -> &'static str {
        match self {
            Dialect::Python => "python",
            Dialect::JavaScript => "javascript",
            Dialect::Rust => "rust",
            Dialect::Pcre => "pcre",
            Dialect::Posix => "posix",
        }
    }

    pub fn named(name: &str) -> Option<Dialect> {
        Dialect::ALL
            .into_iter()
            .find(|dialect| dialect.name().eq_ignore_ascii_case(name))
    }
}

/// Where a pattern must match.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Mode {
    Whole,
    /// At the start.
    Match,
    /// Anywhere.
    Search,
}

/// The pattern between the shortest fences that hold it.
pub fn fenced_pattern(pattern: &str) -> String {
    let longest = pattern.split(|c| c != '`').map(str::len).max().unwrap_or(0);
    if longest == 0 && !pattern.is_empty() && !pattern.contains(['\n', '\r']) {
        return format!("`{pattern}`");
    }
    let fence = "`".repeat((longest + 1).max(if pattern.contains(['\n', '\r']) { 3 } else { 2 }));
    format!("{fence} {pattern} {fence}")
}
