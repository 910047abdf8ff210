//! The ways to write a regex: the two notations of `/…/`, and the dialects of programs.

/// What `+`, `.` and braces mean between slashes.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Notation {
    /// Union, concatenation, and a set.
    Textbook,
    /// One or more, any symbol, and a count.
    Programming,
}

impl Notation {
    /// Its keyword.
    pub fn name(self) -> &'static str {
        match self {
            Notation::Textbook => "textbook",
            Notation::Programming => "programming",
        }
    }
}

/// Whose regexes a pattern is written in.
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

    /// The dialect of this name, in any letter case.
    pub fn named(name: &str) -> Option<Dialect> {
        Dialect::ALL
            .into_iter()
            .find(|dialect| dialect.name().eq_ignore_ascii_case(name))
    }
}

/// Where a pattern must match.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Mode {
    /// From the start of a word to its end.
    Whole,
    /// At the start.
    Match,
    /// Anywhere.
    Search,
}

/// The pattern between the shortest fences of backticks that hold it.
pub fn fenced_pattern(pattern: &str) -> String {
    let backtick_runs = pattern.split(|character| character != '`');
    let longest_run = backtick_runs.map(str::len).max().unwrap_or(0);
    let has_line_break = pattern.contains(['\n', '\r']);
    if longest_run == 0 && !has_line_break && !pattern.is_empty() {
        return format!("`{pattern}`");
    }

    // The spaces keep a fence apart from the pattern's own backticks, or from the other fence.
    let shortest_allowed = if has_line_break { 3 } else { 2 };
    let fence = "`".repeat((longest_run + 1).max(shortest_allowed));
    format!("{fence} {pattern} {fence}")
}
