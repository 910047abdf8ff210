//! Programs' regexes on the command line.

use crate::lang::Lang;
use crate::outcome::{Failure, tell};
use fa_automata::regex::Effort;
use fa_automata::{Alphabet, Meter, Nfa, minimal};
use fa_base::{Dialect, fenced_pattern};
use fa_core::internal::eval::{self, NoPattern};
use fa_core::{Code, Stopped};
use fa_formats::fa_text::{Place, pattern_declaration};
use std::path::Path;

/// Limits on the pattern for a difference: the work, the states of its DFA, and its characters.
const STEPS_FOR_A_DIFFERENCE: u64 = 30_000_000;
const LARGEST_DIFFERENCE: usize = 300;
const LONGEST_DIFFERENCE: usize = 120;

/// `/pattern/flags` as a file would have it. A path such as `/tmp/mine` looks the same, and is
/// none if it exists.
pub(crate) fn between_slashes(argument: &str, dialect: Dialect, is_search: bool) -> Option<String> {
    let (pattern, flags) = argument.strip_prefix('/')?.rsplit_once('/')?;
    if !flags.chars().all(|flag| flag.is_ascii_alphabetic()) || Path::new(argument).is_file() {
        return None;
    }

    let mode = if is_search { ".search" } else { "" };
    let pattern = with_carriage_returns_escaped(pattern, dialect, flags);
    let fenced = fenced_pattern(&pattern);
    Some(format!("{}{mode}{fenced}{flags}", dialect.name()))
}

/// In a file, a carriage return ends a line, and is read as a line feed. In an argument it is meant
/// as it stands.
fn with_carriage_returns_escaped(pattern: &str, dialect: Dialect, flags: &str) -> String {
    if !pattern.contains('\r') {
        return pattern.to_owned();
    }

    // The flag `x` may also be set inside the pattern, as in `(?ix)`.
    let sets_verbose = |after: &str| {
        let mut flags = after.chars().take_while(char::is_ascii_alphabetic);
        flags.any(|flag| flag == 'x')
    };
    let is_verbose = flags.contains('x') || pattern.split("(?").skip(1).any(sets_verbose);

    // In these, an escape may mean something other than the character.
    if is_verbose || dialect == Dialect::Posix || pattern.contains("\\Q") {
        let code = Code::SuspiciousSymbol.as_str();
        tell(&format!(
            "warning[{code}]: a carriage return in this pattern is read as a line feed"
        ));
        return pattern.to_owned();
    }

    let mut escaped = String::new();
    let mut is_after_backslash = false;
    for character in pattern.chars() {
        match character {
            '\r' if is_after_backslash => escaped.push('r'),
            '\r' => escaped.push_str("\\r"),
            _ => escaped.push(character),
        }
        is_after_backslash = character == '\\' && !is_after_backslash;
    }
    escaped
}

/// The bare pattern, as a line.
pub(crate) fn export(lang: &Lang, dialect: Dialect, meter: &Meter) -> Result<String, Failure> {
    let found = match eval::export(&lang.analysis, lang.id, dialect, Effort::Full, meter) {
        Ok(found) => found,
        Err(NoPattern::NoRegex(why)) => return Err(why.into()),
        Err(why) => return Err(format!("cannot convert it: {why}").into()),
    };

    if !found.is_exact {
        tell(
            "note: this is right about lines, but not about text with a line end or a NUL, which \
             POSIX cannot write",
        );
    }
    Ok(found.text + "\n")
}

/// A language over all of Unicode that is no automaton, as a pattern in its own dialect.
pub(crate) fn declaration(lang: &Lang, meter: &Meter) -> Option<String> {
    let language = lang.language();
    let dialect = language.alphabet.dialect()?;
    if !language.alphabet.has_ranges() || language.automaton().is_some() {
        return None;
    }

    let found = eval::export(&lang.analysis, lang.id, dialect, Effort::Full, meter).ok()?;
    if !found.is_exact {
        return None;
    }

    Some(pattern_declaration(
        &language.name,
        dialect,
        &found.text,
        &language.alphabet,
        Place::default(),
    ))
}

/// The words that just `has` has, with their dialect, if there is one and they have a short
/// pattern.
pub(crate) fn difference(
    has: &Nfa,
    lacks: &Nfa,
    alphabet: &Alphabet,
    meter: &Meter,
) -> Option<String> {
    let dialect = alphabet.dialect()?;
    let search = || -> Result<Option<String>, Stopped> {
        let words = fa_automata::difference(has, lacks, meter)?;
        let dfa = minimal(&words, meter)?;
        if dfa.state_count() > LARGEST_DIFFERENCE {
            return Ok(None);
        }

        match eval::export_automaton(&dfa, alphabet, dialect, meter) {
            Ok(found) if found.is_exact => Ok(Some(found.text)),
            _ => Ok(None),
        }
    };

    // It only adds to an answer, so it is left out for whatever reason the search fails.
    let pattern = meter
        .within(STEPS_FOR_A_DIFFERENCE, search)
        .ok()?
        .flatten()?;
    if pattern.chars().count() > LONGEST_DIFFERENCE {
        return None;
    }
    Some(format!("{}{}", dialect.name(), fenced_pattern(&pattern)))
}
