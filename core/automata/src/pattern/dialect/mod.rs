//! Reads a pattern as its own engine does. Rust's has a parser that can be used, and the other four
//! share one here.

mod auto_possess;
mod class;
mod class_set;
mod group;
mod hazards;
mod javascript;
mod parser;
mod pcre;
mod posix;
mod python;
mod repetition;
mod rust;
mod sequence;

use super::node::Pattern;
use crate::chars::{CharSet, tables};
use fa_base::{Dialect, Mode};
use parser::Parser;
use std::ops::Range;

/// Why a pattern cannot be read.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Refusal {
    pub kind: RefusalKind,
    /// In the pattern. `None` if it is about the flags.
    pub place: Option<Range<usize>>,
    pub message: String,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum RefusalKind {
    /// The engine refuses it too.
    Syntax,
    /// It is not regular, or not built.
    Unsupported,
    /// It nests too deeply.
    Limit,
}

/// What the engine takes, and probably not as it was meant.
#[derive(Clone, Debug)]
pub struct Doubt {
    pub place: Range<usize>,
    pub message: String,
}

/// The flags in force at some point of a pattern.
#[derive(Clone, Copy, Default)]
struct Flags {
    ignores_case: bool,
    is_multiline: bool,
    dot_matches_all: bool,
    is_verbose: bool,
    /// PCRE's `xx`.
    has_verbose_classes: bool,
    /// Python's `a`.
    is_ascii: bool,
    /// JavaScript's `u` or `v`.
    is_unicode: bool,
    /// JavaScript's `v`.
    has_class_sets: bool,
    /// PCRE's `U`.
    is_ungreedy: bool,
    /// PCRE's `D`.
    has_strict_dollar: bool,
    /// PCRE's `J`.
    may_repeat_names: bool,
}

impl Flags {
    /// Those that mean the same wherever a dialect has them. Others change no match, or are the
    /// caller's to read.
    fn set(&mut self, letter: char, is_on: bool) {
        match letter {
            'i' => self.ignores_case = is_on,
            'm' => self.is_multiline = is_on,
            's' => self.dot_matches_all = is_on,
            'x' => self.is_verbose = is_on,
            'J' => self.may_repeat_names = is_on,
            'U' => self.is_ungreedy = is_on,
            'v' => self.has_class_sets = is_on,
            'D' => self.has_strict_dollar = is_on,
            _ => {}
        }
    }
}

fn flag_letters(dialect: Dialect) -> &'static str {
    match dialect {
        Dialect::Python => "aimsux",
        Dialect::JavaScript => "dgimsuvy",
        Dialect::Rust => "imsuxRU",
        Dialect::Pcre => "imnsuxADJU",
        Dialect::Posix => "i",
    }
}

fn check_flags(letters: &str, dialect: Dialect) -> Result<(), Refusal> {
    let refuse = |message: String| {
        Err(Refusal {
            kind: RefusalKind::Syntax,
            place: None,
            message,
        })
    };

    let known = flag_letters(dialect);
    for (index, letter) in letters.char_indices() {
        if !known.contains(letter) {
            let name = dialect.name();
            return refuse(format!(
                "`{letter}` is no flag of {name}, which has `{known}`"
            ));
        }
        if dialect == Dialect::JavaScript && letters[..index].contains(letter) {
            return refuse(format!("the flag `{letter}` is given twice"));
        }
    }

    if dialect == Dialect::Python && letters.contains('a') && letters.contains('u') {
        return refuse("the flags `a` and `u` exclude each other".into());
    }
    if letters.contains('u') && letters.contains('v') {
        return refuse("the flags `u` and `v` exclude each other".into());
    }
    Ok(())
}

/// Reads `text` as the dialect's engine does under the flags in `letters`.
pub fn parse(
    text: &str,
    dialect: Dialect,
    mode: Mode,
    letters: &str,
) -> Result<(Pattern, Vec<Doubt>), Refusal> {
    check_flags(letters, dialect)?;

    // JavaScript's `y` and PCRE's `A` tie a search to the start.
    let is_anchored =
        matches!(dialect, Dialect::JavaScript | Dialect::Pcre) && letters.contains(['y', 'A']);
    let mode = if is_anchored && mode == Mode::Search {
        Mode::Match
    } else {
        mode
    };

    let mut flags = Flags {
        is_ascii: letters.contains('a'),
        is_unicode: letters.contains(['u', 'v']),
        has_verbose_classes: dialect == Dialect::Pcre && letters.contains("xx"),
        ..Flags::default()
    };
    for letter in letters.chars() {
        flags.set(letter, true);
    }

    let reads_halves = dialect == Dialect::JavaScript && !flags.is_unicode;
    let (node, doubts) = if dialect == Dialect::Rust {
        (rust::parse(text, letters)?, Vec::new())
    } else {
        Parser::read(text, dialect, flags, reads_halves)?
    };
    let pattern = Pattern {
        node,
        mode,
        reads_halves,
    };
    Ok((pattern, doubts))
}

/// The characters that end a line, and that `.` therefore leaves out.
pub(super) fn line_ends(dialect: Dialect) -> CharSet {
    match dialect {
        Dialect::JavaScript => CharSet::of("\n\r\u{2028}\u{2029}"),
        Dialect::Python | Dialect::Rust | Dialect::Pcre | Dialect::Posix => CharSet::one('\n'),
    }
}

fn ascii_word() -> CharSet {
    CharSet::of("0-9A-Z_a-z")
}

/// Those of `\w` with no flags.
pub(super) fn word_characters(dialect: Dialect) -> CharSet {
    match dialect {
        Dialect::Python => tables::PYTHON_WORD.clone(),
        Dialect::Rust => tables::RUST_WORD.clone(),
        Dialect::JavaScript | Dialect::Pcre => ascii_word(),
        Dialect::Posix => posix::word(),
    }
}

/// Those that are worth printing, the largest first. `[0-9]` says more than an ASCII `\d`.
pub(super) fn named_classes(dialect: Dialect) -> Vec<(&'static str, CharSet)> {
    let word = word_characters(dialect);
    let (space, has_unicode_digits) = match dialect {
        Dialect::Python => (python::space(), true),
        Dialect::Rust => (tables::WHITE_SPACE.clone(), true),
        Dialect::JavaScript => (javascript::space(), false),
        Dialect::Pcre => (CharSet::of("\t-\r "), false),
        Dialect::Posix => {
            return vec![
                ("[:alnum:]", posix::known("alnum")),
                ("[:alpha:]", posix::known("alpha")),
                ("[:space:]", posix::known("space")),
            ];
        }
    };

    let mut all = vec![
        (r"\S", space.complement()),
        (r"\W", word.complement()),
        (r"\w", word),
    ];
    if matches!(dialect, Dialect::Rust | Dialect::Pcre) {
        all.extend([
            (r"\p{L}", tables::LETTERS.clone()),
            (r"\p{N}", tables::NUMBERS.clone()),
        ]);
    }
    if has_unicode_digits {
        all.insert(0, (r"\D", tables::DIGITS.complement()));
        all.push((r"\d", tables::DIGITS.clone()));
    } else if dialect == Dialect::Pcre {
        all.push((r"\p{Nd}", tables::DIGITS.clone()));
    }
    all.push((r"\s", space));
    all
}
