//! The words that mean something in some place. None is reserved, so a new one breaks no file.

/// Those that begin a statement wherever one may stand.
pub const STATEMENT_KEYWORDS: [&str; 10] = [
    "alphabet", "notation", "import", "regex", "let", "assert", "dfa", "partial", "nfa", "gnfa",
];

/// Those that begin a statement only if the right tokens follow.
pub const LATER_STATEMENT_KEYWORDS: [&str; 2] = ["map", "exercise"];

/// Those that stand inside a statement.
pub const INNER_KEYWORDS: [&str; 22] = [
    "as",
    "with",
    "over",
    "accepts",
    "rejects",
    "is",
    "not",
    "in",
    "states",
    "start",
    "accept",
    "positions",
    "else",
    "textbook",
    "programming",
    "distinguishes",
    "cannot",
    "pump",
    "worth",
    "are",
    "pairwise",
    "disjoint",
];

/// Those that follow `is`.
pub const PROPERTY_KEYWORDS: [&str; 8] = [
    "empty",
    "universal",
    "finite",
    "infinite",
    "deterministic",
    "complete",
    "minimal",
    "regular",
];

/// Whether the word is a keyword in some place, in any letter case.
pub fn is_keyword(text: &str) -> bool {
    let tables = [
        &STATEMENT_KEYWORDS[..],
        &LATER_STATEMENT_KEYWORDS,
        &INNER_KEYWORDS,
        &PROPERTY_KEYWORDS,
    ];
    tables
        .into_iter()
        .flatten()
        .any(|word| text.eq_ignore_ascii_case(word))
}
