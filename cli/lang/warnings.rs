//! What a command says on standard error about a LANG or a word that may not be what was meant.

use super::Lang;
use crate::outcome::tell;
use fa_automata::pattern::Loss;
use fa_automata::{Alphabet, Meter};
use fa_base::spelling::{excerpt, spell_symbol, visible};
use fa_core::internal::judge::flaw;
use fa_core::internal::lower::doubt_word;
use fa_core::internal::model::{Analysis, Body, Language, LanguageId, Term};
use fa_core::internal::report::describe_flaw;
use fa_core::{Code, Diagnostic};
use fa_formats::fa_text::alphabet_set;
use fa_syntax::internal::{AutomatonKind, Property, StatementKind};
use std::collections::BTreeSet;

const MOST_WARNINGS: usize = 10;

/// Each word is read a second time for its warning, and a long list is not typed by hand.
const MOST_WORDS_LOOKED_AT: usize = 100;

/// A longer alphabet is not worth typing in full.
const MOST_SYMBOLS_ADVISED: usize = 20;

fn warn(code: Code, message: &str) {
    tell(&format!("warning[{}]: {message}", code.as_str()));
}

/// Warns of the words, typed as arguments, that are probably not meant letter for letter.
pub(crate) fn warn_of_words(typed: &[String], language: &Language) {
    let words = typed.iter().take(MOST_WORDS_LOOKED_AT);
    let doubts = words.filter_map(|word| doubt_word(word, language));
    for message in doubts.take(MOST_WARNINGS) {
        warn(Code::SuspiciousSymbol, &message);
    }
}

/// Warns if a file's bytes or labels could be read in another way.
pub(super) fn warn_of_reading(analysis: &Analysis, path: &str) {
    for found in analysis.diagnostics() {
        if matches!(found.code, Code::DoubtfulLabel | Code::Encoding) {
            warn(found.code, &format!("{}: {}", visible(path), found.message));
        }
    }
}

/// Warns if the language is a program's regex, of which `--alphabet` has left only some words.
pub(super) fn warn_of_narrowing(language: &Language, label: &str) {
    let Body::Term(Term::Pattern(pattern, _)) = &language.body else {
        return;
    };
    if language.alphabet.has_ranges() {
        return;
    }

    let label = visible(label);
    let effect = match pattern.loss_over(&language.alphabet) {
        Loss::Nothing => return,
        Loss::WordsWith(lost) => {
            let lost = spell_symbol(&lost);
            format!("takes words away from {label}, such as those with `{lost}`")
        }
        Loss::Possible => format!("may take words away from {label}, which has other characters"),
    };

    let set = excerpt(&alphabet_set(&language.alphabet));
    let message =
        format!("--alphabet {set} {effect}; without it, the answer is about all of Unicode");
    warn(Code::NarrowAlphabet, &message);
}

/// Warns of a language and of those that it is made of.
///
/// `better_alphabet` is what [`alphabet_for_words`] gives for it, if it is a regex.
pub(super) fn warn_of_language(lang: &Lang, path: &str, better_alphabet: Option<&str>) {
    let analysis = &lang.analysis;
    let parts = parts_of(analysis, lang.id);

    let mut warnings = Vec::new();
    for &id in &parts {
        if let Some(message) = missing_moves(analysis.language(id)) {
            warnings.push((Code::MissingTransition, message));
        }
    }

    for found in analysis.diagnostics() {
        let advice = match (found.code, better_alphabet) {
            (Code::PastedRegex, Some(symbols)) => {
                format!("; --alphabet {symbols} reads each word as one symbol")
            }
            (Code::PastedRegex, None) => "; --dialect reads it as a program does".to_owned(),
            (Code::SuspiciousSymbol | Code::SuspiciousState | Code::NarrowAlphabet, _) => {
                String::new()
            }
            _ => continue,
        };
        if bears_on(analysis, &parts, found) {
            warnings.push((found.code, format!("{}{advice}", found.message)));
        }
    }

    for (code, message) in warnings.into_iter().take(MOST_WARNINGS) {
        warn(code, &format!("{}: {message}", visible(path)));
    }
}

/// What to give to `--alphabet`, if each word of a regex such as `/open data*/` is one of `known`.
///
/// With no alphabet, a regex is read letter by letter.
pub(super) fn alphabet_for_words(regex: &str, known: &Alphabet) -> Option<String> {
    // Such a name needs no quotes, for `fa` or for a shell.
    let is_plain = |name: &str| {
        name.chars()
            .all(|letter| letter.is_alphanumeric() || letter == '_')
    };
    let is_gap = |letter: char| letter.is_whitespace() || "/()|*+?".contains(letter);

    let words: BTreeSet<&str> = regex
        .split(is_gap)
        .filter(|word| !word.is_empty())
        .collect();
    let are_symbols = words
        .iter()
        .all(|word| is_plain(word) && known.find(word).is_some());
    let has_a_long_one = words.iter().any(|word| word.chars().count() > 1);
    if known.has_ranges() || !are_symbols || !has_a_long_one {
        return None;
    }

    let mut symbols: Vec<&str> = known.names().collect();
    if symbols.len() > MOST_SYMBOLS_ADVISED || !symbols.iter().all(|name| is_plain(name)) {
        symbols.retain(|name| words.contains(name));
    }
    Some(symbols.join(","))
}

/// `root`, and every language that it names, directly or not.
fn parts_of(analysis: &Analysis, root: LanguageId) -> BTreeSet<LanguageId> {
    let mut parts = BTreeSet::new();
    let mut pending = vec![root];
    while let Some(id) = pending.pop() {
        if parts.insert(id) {
            pending.extend(analysis.named_by(id));
        }
    }
    parts
}

/// The warning for a `dfa` that is not complete.
fn missing_moves(language: &Language) -> Option<String> {
    let automaton = language.automaton()?;
    if automaton.kind != AutomatonKind::Dfa {
        return None;
    }
    let Ok(Some(gaps)) = flaw(automaton, Property::Complete, &Meter::default()) else {
        return None;
    };

    let name = excerpt(&language.name);
    let gaps = describe_flaw(language, &gaps);
    Some(format!("in the dfa {name}, {gaps}: a missing move rejects"))
}

/// Whether the diagnostic lies in one of `parts`, or in an `alphabet` line.
fn bears_on(analysis: &Analysis, parts: &BTreeSet<LanguageId>, found: &Diagnostic) -> bool {
    let offset = found.span.start();
    if let Some(id) = analysis.declared_at(offset) {
        return parts.contains(&id);
    }

    analysis.file().tree.statements.iter().any(|statement| {
        matches!(statement.kind, StatementKind::Alphabet(_)) && statement.span.touches(offset)
    })
}
