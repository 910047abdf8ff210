//! Reads a word that is typed outside a file, by the rules of a word in one.

use super::{NoImports, Purpose, Source, analyze};
use crate::model::{Analysis, Code, Diagnostic, Language, Question};
use fa_automata::{Alphabet, Word};
use fa_base::Span;
use fa_base::spelling::{excerpt, plain, quote, spell_symbol, unnormalized_char};
use fa_formats::fa_text::alphabet_set;
use fa_syntax::internal::{Problem, verbatim_words};

/// A typed word that is none.
#[derive(Clone, Debug, thiserror::Error)]
#[error("{}", problem.as_ref().map_or("it cannot be read", |problem| &problem.message))]
pub struct BadWord {
    typed: String,
    /// What a file with this word in it would be told.
    problem: Option<Box<Diagnostic>>,
}

impl BadWord {
    /// The message for a place where the word is not in view.
    pub fn with_word(&self) -> String {
        format!("in the word \"{}\": {self}", excerpt(&self.typed))
    }
}

/// The word, and its alphabet: that of `language`, and then any other symbols that the word has.
/// Ranges are cut by the word's characters instead, so an automaton must be put [over](fa_automata::Nfa::over) it.
pub fn read_word(typed: &str, language: &Language) -> Result<(Word, Alphabet), BadWord> {
    if language.alphabet.dialect().is_some() {
        return verbatim(typed, &language.alphabet);
    }
    let analysis = as_claim(typed, language);
    match analysis
        .file()
        .claims
        .first()
        .map(|claim| (&claim.question, &claim.alphabet))
    {
        Some((Some(Question::Membership { words, .. }), alphabet)) => {
            Ok((words[0].clone(), Alphabet::clone(alphabet)))
        }
        _ => Err(BadWord {
            typed: typed.into(),
            problem: analysis.diagnostics().first().cloned().map(Box::new),
        }),
    }
}

fn verbatim(typed: &str, own: &Alphabet) -> Result<(Word, Alphabet), BadWord> {
    let text = format!("\"{}\"", with_escapes(typed, |c| c == '"'));
    let bad = |problem: Problem| BadWord {
        typed: typed.into(),
        problem: Some(Box::new(problem.into())),
    };
    let characters = verbatim_words(&text, Span::new(0, text.len()))
        .map_err(bad)?
        .concat();
    let names: Vec<String> = characters
        .into_iter()
        .map(|(_, character)| character.into())
        .collect();
    let alphabet = own.joined(&names.iter().collect());
    Ok((
        names
            .iter()
            .filter_map(|name| alphabet.find(name))
            .collect(),
        alphabet,
    ))
}

/// What would stand between double quotes in a file.
fn with_escapes(typed: &str, is_quote: impl Fn(char) -> bool) -> String {
    let (mut word, mut is_escaped) = (String::new(), false);
    for character in typed.chars() {
        match character {
            '\n' | '\r' => word.extend(character.escape_unicode()),
            _ if is_quote(character) && !is_escaped => word.extend(['\\', character]),
            _ => word.push(character),
        }
        is_escaped = character == '\\' && !is_escaped;
    }
    word
}

/// The warning, if the word was probably not meant as it is read.
pub fn doubt_word(typed: &str, language: &Language) -> Option<String> {
    if language.alphabet.dialect().is_some() {
        return None;
    }
    let analysis = as_claim(typed, language);
    let claim = analysis.file().claims.first()?.statement;
    let is_relevant = |found: &&Diagnostic| {
        found.code == Code::SuspiciousSymbol && claim.touches(found.span.start())
    };
    let doubt = analysis.diagnostics().iter().find(is_relevant)?;
    Some(format!(
        "in the word \"{}\": {}",
        excerpt(typed),
        doubt.message
    ))
}

/// Analyzes a text that claims that a language with the same alphabet accepts the word.
fn as_claim(typed: &str, language: &Language) -> Analysis {
    let is_quote = |c: char| plain(c) == '"';
    let word = with_escapes(
        typed
            .strip_prefix(is_quote)
            .and_then(|rest| rest.strip_suffix(is_quote))
            .unwrap_or(typed),
        is_quote,
    );
    // Naming a language passes its symbols on, declared or not, as it does in a file.
    let spell = |name| {
        if unnormalized_char(name).is_some() {
            spell_symbol(name).into_owned()
        } else {
            quote(name)
        }
    };
    let symbols = match language.is_declared {
        true => format!("∅ over {}", alphabet_set(&language.alphabet)),
        false => format!(
            "/(){}/",
            language.alphabet.names().map(spell).collect::<String>()
        ),
    };
    analyze(
        Source::new(
            "",
            format!("let L = {symbols}\nassert L accepts \"{word}\""),
        ),
        &NoImports,
        Purpose::Checking,
    )
}
