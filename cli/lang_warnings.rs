//! What a command says on standard error about a LANG or a word that may not be the one that was meant.

use crate::outcome::tell;
use fa_automata::Meter;
use fa_automata::pattern::Loss;
use fa_base::spelling::{excerpt, spell_symbol, visible};
use fa_core::internal::judge::flaw;
use fa_core::internal::lower::doubt_word;
use fa_core::internal::model::{Analysis, Body, Language, LanguageId, Term};
use fa_core::internal::report::describe_flaw;
use fa_core::{Code, Diagnostic};
use fa_formats::fa_text::alphabet_set;
use fa_syntax::internal::{AutomatonKind, Property, StatementKind};
use std::collections::BTreeSet;

const MOST: usize = 10;

/// Warns of the words, typed as arguments, that are probably not meant letter for letter.
pub(crate) fn warn_of_words(typed: &[String], language: &Language) {
    // Each is read a second time, and a long list is not typed by hand.
    const MOST_LOOKED_AT: usize = 100;
    for message in typed
        .iter()
        .take(MOST_LOOKED_AT)
        .filter_map(|word| doubt_word(word, language))
        .take(MOST)
    {
        tell(&format!(
            "warning[{}]: {message}",
            Code::SuspiciousSymbol.as_str()
        ));
    }
}

/// Warns if the language is a program's regex, of which `--alphabet` has left only some words.
pub(crate) fn warn_of_narrowing(language: &Language, label: &str) {
    let Body::Term(Term::Pattern(pattern, _)) = &language.body else {
        return;
    };
    if language.alphabet.has_ranges() {
        return;
    }

    let label = visible(label);
    let effect = match pattern.loss_over(&language.alphabet) {
        Loss::Nothing => return,
        Loss::WordsWith(lost) => format!(
            "takes words away from {label}, such as those with `{}`",
            spell_symbol(&lost)
        ),
        Loss::Possible => format!("may take words away from {label}, which has other characters"),
    };
    let set = excerpt(&alphabet_set(&language.alphabet));
    let code = Code::NarrowAlphabet.as_str();
    tell(&format!(
        "warning[{code}]: --alphabet {set} {effect}; without it, the answer is about all of Unicode"
    ));
}

/// The warnings about a language and those that it is made of, each with its code.
pub(crate) fn warnings(analysis: &Analysis, root: LanguageId) -> Vec<(Code, String)> {
    let mut parts = BTreeSet::new();
    let mut pending = vec![root];
    while let Some(id) = pending.pop() {
        if parts.insert(id) {
            pending.extend(analysis.named_by(id));
        }
    }
    let mut warnings = Vec::new();
    for &id in &parts {
        let language = analysis.language(id);
        if let Some(automaton) = language
            .automaton()
            .filter(|automaton| automaton.kind == AutomatonKind::Dfa)
            && let Ok(Some(gaps)) = flaw(automaton, Property::Complete, &Meter::default())
        {
            let gaps = describe_flaw(language, &gaps);
            let message = format!(
                "in the dfa {}, {gaps}: a missing move rejects",
                excerpt(&language.name)
            );
            warnings.push((Code::MissingTransition, message));
        }
    }
    let is_relevant = |found: &Diagnostic| match analysis.declared_at(found.span.start()) {
        Some(id) => parts.contains(&id),
        None => analysis.file().tree.statements.iter().any(|statement| {
            matches!(statement.kind, StatementKind::Alphabet(_))
                && statement.span.touches(found.span.start())
        }),
    };
    for found in analysis.diagnostics() {
        if matches!(
            found.code,
            Code::SuspiciousSymbol
                | Code::SuspiciousState
                | Code::PastedRegex
                | Code::NarrowAlphabet
        ) && is_relevant(found)
        {
            let advice = if found.code == Code::PastedRegex {
                "; --dialect reads it as a program does"
            } else {
                ""
            };
            warnings.push((found.code, format!("{}{advice}", found.message)));
        }
    }
    warnings.truncate(MOST);
    warnings
}
