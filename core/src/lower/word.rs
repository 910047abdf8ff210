//! Reads a word that is typed outside a file, by the rules of a word in one.
//!
//! So that there is just one set of rules, the word is put into a small text, which is analyzed.

use super::{NoImports, Purpose, Source, analyze};
use crate::model::{Analysis, Code, Diagnostic, Language, Question};
use fa_automata::{Alphabet, Word};
use fa_base::Span;
use fa_base::spelling::{excerpt, plain, quote, spell_symbol, unnormalized_char};
use fa_formats::fa_text::alphabet_set;
use fa_syntax::internal::verbatim_words;

/// A typed word that is none.
#[derive(Clone, Debug, thiserror::Error)]
#[error("{}", problem.as_ref().map_or("it cannot be read", |problem| &problem.message))]
pub struct BadWord {
    typed: String,
    /// What a file with this word in it would be told.
    problem: Option<Box<Diagnostic>>,
}

impl BadWord {
    fn new(typed: &str, problem: Option<Diagnostic>) -> BadWord {
        BadWord {
            typed: typed.into(),
            problem: problem.map(Box::new),
        }
    }

    /// The message for a place where the word is not in view.
    pub fn with_word(&self) -> String {
        format!("in the word \"{}\": {self}", excerpt(&self.typed))
    }
}

/// The word, and its alphabet: that of `language`, and then any other symbols that the word has.
///
/// Ranges are cut by the word's characters instead, so an automaton must be put
/// [over](fa_automata::Nfa::over) it.
pub fn read_word(typed: &str, language: &Language) -> Result<(Word, Alphabet), BadWord> {
    if language.alphabet.dialect().is_some() {
        return read_verbatim(typed, &language.alphabet);
    }

    let analysis = analyze_as_claim(typed, language);
    if let Some(claim) = analysis.file().claims.first()
        && let Some(Question::Membership { words, .. }) = &claim.question
    {
        return Ok((words[0].clone(), Alphabet::clone(&claim.alphabet)));
    }
    Err(BadWord::new(typed, analysis.diagnostics().first().cloned()))
}

/// The warning, if the word was probably not meant as it is read.
pub fn doubt_word(typed: &str, language: &Language) -> Option<String> {
    if language.alphabet.dialect().is_some() {
        return None;
    }

    // The line that stands for the language may get warnings too, which are not about the word.
    let analysis = analyze_as_claim(typed, language);
    let claim = analysis.file().claims.first()?.statement;
    let doubt = analysis
        .diagnostics()
        .iter()
        .find(|found| found.code == Code::SuspiciousSymbol && claim.touches(found.span.start()))?;

    let word = excerpt(typed);
    Some(format!("in the word \"{word}\": {}", doubt.message))
}

/// Beside a program's regex, each character is one symbol as it stands.
fn read_verbatim(typed: &str, own: &Alphabet) -> Result<(Word, Alphabet), BadWord> {
    let text = format!("\"{}\"", with_escapes(typed, |character| character == '"'));
    let words = verbatim_words(&text, Span::new(0, text.len()))
        .map_err(|problem| BadWord::new(typed, Some(problem.into())))?;

    // First the word is read over an alphabet of just its own characters.
    let mut spelt = Alphabet::default();
    let mut word = Word::new();
    for (_, character) in words.into_iter().flatten() {
        word.push(spelt.add(&character.to_string()));
    }

    // Joining cuts each of them out of any range, so each keeps its name.
    let alphabet = own.joined(&spelt);
    let renamed = spelt.symbols_in(&alphabet);
    for symbol in &mut word {
        *symbol = renamed[symbol.index()];
    }
    Ok((word, alphabet))
}

/// Analyzes a text that claims that a language with the same alphabet accepts the word.
fn analyze_as_claim(typed: &str, language: &Language) -> Analysis {
    // The word may have been typed with its quotes.
    let is_quote = |character: char| plain(character) == '"';
    let unquoted = typed
        .strip_prefix(is_quote)
        .and_then(|rest| rest.strip_suffix(is_quote));
    let word = with_escapes(unquoted.unwrap_or(typed), is_quote);

    // Naming a language passes its symbols on, declared or not, as it does in a file.
    let stand_in = with_same_alphabet(language);
    let text = format!("let L = {stand_in}\nassert L accepts \"{word}\"");
    analyze(Source::new("", text), &NoImports, Purpose::Checking)
}

/// An expression with the symbols of `language`, which are declared only if they are there.
fn with_same_alphabet(language: &Language) -> String {
    if language.is_declared {
        return format!("∅ over {}", alphabet_set(&language.alphabet));
    }

    // `()` keeps it a regex if there are no symbols.
    let mut regex = String::from("/()");
    for name in language.alphabet.names() {
        // In quotes, such a character would be replaced by its normal form.
        if unnormalized_char(name).is_some() {
            regex += &spell_symbol(name);
        } else {
            regex += &quote(name);
        }
    }
    regex + "/"
}

/// What would stand between double quotes in a file.
fn with_escapes(typed: &str, is_quote: impl Fn(char) -> bool) -> String {
    let mut word = String::new();
    let mut is_escaped = false;

    for character in typed.chars() {
        if matches!(character, '\n' | '\r') {
            word.extend(character.escape_unicode());
        } else if is_quote(character) && !is_escaped {
            word.extend(['\\', character]);
        } else {
            word.push(character);
        }
        is_escaped = character == '\\' && !is_escaped;
    }
    word
}
