//! Words typed for a sign that the keyboard lacks, such as `Sigma` and `empty`, and misspelt names
//! of ε.

use super::{Languages, is_exercise_symbol, is_expected, suspicion};
use crate::lower::parts::letters;
use crate::lower::symbols::Symbols;
use crate::model::Diagnostic;
use fa_base::spelling::{edit_distance, is_name_char, nearest, only_char, special_text};
use fa_base::{Fix, Span};
use fa_syntax::internal::RegexText;

/// Those that are looked for inside a longer run, each before its own beginnings.
const IN_RUNS: [&str; 5] = ["Sigma", "Sig", "sigma", "empty", "emp"];
const LONGEST_SEARCHED: usize = 200;

/// A word that may stand for a sign.
#[derive(Clone, Copy)]
pub(super) struct SignWord {
    /// What it may stand for, the likeliest first.
    signs: &'static [&'static str],
    /// Whether it could well be a symbol or a word of its own, where there are others.
    pub(super) is_ordinary: bool,
}

impl SignWord {
    fn ordinary(signs: &'static [&'static str]) -> Option<SignWord> {
        let is_ordinary = true;
        Some(SignWord { signs, is_ordinary })
    }

    fn telling(signs: &'static [&'static str]) -> Option<SignWord> {
        let is_ordinary = false;
        Some(SignWord { signs, is_ordinary })
    }

    pub(super) fn of(text: &str) -> Option<SignWord> {
        if !(3..=12).contains(&text.len()) {
            return None;
        }

        let lower = text.to_lowercase();
        match lower.as_str() {
            // These are words of their own, and would pass for misspellings.
            "upsilon" | "ypsilon" | "lambada" | "stigma" => None,
            "sigma" if text != "sigma" => SignWord::telling(&["Σ"]),
            "sigma" | "sig" | "any" | "anything" | "all" => SignWord::ordinary(&["Σ"]),
            "emptyset" | "varnothing" => SignWord::telling(&["∅"]),
            "emp" | "empty" | "nothing" | "null" | "phi" => SignWord::ordinary(&["∅", "ε"]),
            "eps" | "epsi" | "epsil" | "varepsilon" | "emptyword" | "emptystring" => {
                SignWord::telling(&["ε"])
            }
            other => SignWord::misspelt(other),
        }
    }

    fn misspelt(lower: &str) -> Option<SignWord> {
        let is_near = |word: &str, most: usize| edit_distance(lower, word) <= most;
        if is_near("epsilon", 2) || is_near("lambda", 1) {
            SignWord::telling(&["ε"])
        } else if is_near("sigma", 1) {
            SignWord::ordinary(&["Σ"])
        } else {
            None
        }
    }

    /// The likeliest sign but for `∅`, which a label cannot be.
    pub(super) fn as_label(self) -> Option<&'static str> {
        self.signs.iter().copied().find(|&sign| sign != "∅")
    }
}

pub(super) fn meaning(sign: &str) -> &'static str {
    match sign {
        "Σ" => "any symbol",
        "∅" => "no word",
        _ => "the empty word",
    }
}

/// The first such word in a run.
struct Found<'a> {
    text: &'a str,
    word: SignWord,
    /// What the whole run may have meant, the likeliest first.
    readings: Vec<String>,
}

/// A run in a regex that is no known symbol. It may be such a word, or have some among the letters
/// that belong there.
pub(super) fn in_run(
    source: &str,
    regex: Option<RegexText>,
    symbols: Symbols,
    languages: Languages,
    span: Span,
    run: &str,
) -> Option<Diagnostic> {
    if !(3..=LONGEST_SEARCHED).contains(&run.len()) {
        return None;
    }
    let found = match SignWord::of(run) {
        Some(word) => as_whole_run(source, span, run, word),
        None => among_letters(symbols, run)?,
    };

    // A lexer may well have a regex for the keyword `null`, and nothing else in it.
    let is_keyword = !is_usual_spelling(found.text);
    let is_plausible = symbols.knows_letters_of(run)
        || (!symbols.is_declared && (is_keyword || has_other_words(regex, symbols, languages)));
    let is_near_symbol = symbols.is_declared && nearest(run, symbols.alphabet.names()).is_some();
    if (is_plausible && found.word.is_ordinary) || is_near_symbol {
        return None;
    }

    let mut signs = found.word.signs.iter().copied();
    let sign = signs.find(|&sign| found.readings[0].contains(sign))?;
    let text = found.text;
    let what = meaning(sign);
    let message = format!("`{text}` is read letter by letter: {what} is `{sign}`");

    let mut slip = suspicion(span, message);
    for reading in found.readings {
        slip = slip.write(reading);
    }
    if !symbols.is_declared && text == run && run.is_ascii() {
        let (first, rest) = run.split_at(1);
        let apart = format!("{first}·{rest}");
        slip.fixes
            .push(Fix::replace("Keep the letters", span, apart));
    }
    Some(slip)
}

fn as_whole_run<'a>(source: &str, span: Span, run: &'a str, word: SignWord) -> Found<'a> {
    const BARS: [char; 3] = ['|', '∪', '+'];
    let before = source[..span.start()].trim_end();
    let after = source[span.end()..].trim_start();
    let is_alternative = before.ends_with(BARS) || after.starts_with(BARS);

    // As an alternative, `∅` would add nothing. `emp` is what completion takes for it, all the
    // same.
    let mut readings: Vec<String> = word.signs.iter().map(|&sign| sign.into()).collect();
    if is_alternative && !matches!(run, "emp" | "phi") {
        readings.reverse();
    }

    Found {
        text: run,
        word,
        readings,
    }
}

/// Reads the run with a sign for each such word, if only expected letters are left.
fn among_letters(symbols: Symbols, run: &str) -> Option<Found<'static>> {
    let mut first = None;
    let mut meant = String::new();
    let mut rest = run;

    while let Some(letter) = letters(rest).next() {
        if let Some(text) = IN_RUNS.into_iter().find(|text| rest.starts_with(text)) {
            let word = SignWord::of(text).expect("each of `IN_RUNS` stands for a sign");
            first.get_or_insert((text, word));
            meant += word.signs[0];
            rest = &rest[text.len()..];
        } else if is_expected(symbols, letter) {
            meant += letter;
            rest = &rest[letter.len()..];
        } else {
            return None;
        }
    }

    let (text, word) = first?;
    Some(Found {
        text,
        word,
        readings: vec![meant],
    })
}

fn is_usual_spelling(text: &str) -> bool {
    IN_RUNS.iter().any(|known| known.eq_ignore_ascii_case(text))
}

/// Whether the regex has ordinary words or classes, as `/empty|full/` does. One that cannot be
/// searched is taken to.
fn has_other_words(regex: Option<RegexText>, symbols: Symbols, languages: Languages) -> bool {
    let Some(regex) = regex else {
        return true;
    };
    let text = &regex.source[regex.span.range()];
    if text.len() > LONGEST_SEARCHED || text.contains('[') {
        return true;
    }

    let is_plain = |letter: &str| is_exercise_symbol(letter) || special_text(letter).is_some();
    let is_no_word = |run: &str| {
        only_char(run).is_some()
            || letters(run).all(is_plain)
            || is_usual_spelling(run)
            || among_letters(symbols, run).is_some()
            || languages.has(run)
    };
    !text
        .split(|character| !is_name_char(character))
        .all(is_no_word)
}
