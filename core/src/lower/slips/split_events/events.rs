//! Compares runs with the events of one alphabet.

use crate::lower::parts::{is_long, letters};
use crate::lower::slips::is_usual_letter;
use fa_automata::Alphabet;
use fa_base::Span;
use fa_base::spelling::{nearest, normalized, quote, special_text};

/// An alphabet may be huge, and is searched for each statement.
const MOST_SYMBOLS_SEARCHED: usize = 1000;
/// Each is compared with every event.
const MOST_RUNS_IN_A_STATEMENT: usize = 200;
const LONGEST_SEARCHED: usize = 100;

/// The symbols of several characters in an alphabet.
pub(super) struct Events<'a> {
    names: Vec<&'a str>,
    /// The alphabet's other symbols.
    letters: Vec<&'a str>,
}

/// A run that may have been meant as events.
pub(super) struct Suspect<'a> {
    pub(super) span: Span,
    pub(super) text: String,
    pub(super) likeness: Likeness<'a>,
}

/// What a run has to do with the events.
pub(super) enum Likeness<'a> {
    /// It is one of them.
    Same(&'a str),
    /// It is several, and signs such as `Σ`, with no spaces between them. Each is spelt as it
    /// should be.
    Joined(Vec<String>),
    /// It looks like this one, mistyped.
    Near(&'a str),
    Unrelated,
}

impl Likeness<'_> {
    /// In quotes, which make it one symbol whatever the statement's alphabet is.
    pub(super) fn meant(&self) -> Option<String> {
        match self {
            Likeness::Same(event) | Likeness::Near(event) => Some(quote(event)),
            Likeness::Joined(parts) => Some(parts.join(" ")),
            Likeness::Unrelated => None,
        }
    }
}

impl<'a> Events<'a> {
    /// `None` if it has none.
    pub(super) fn of(alphabet: &'a Alphabet) -> Option<Events<'a>> {
        // Beside a program's regex, every word is meant letter by letter.
        if alphabet.has_ranges() || alphabet.dialect().is_some() {
            return None;
        }

        let searched = alphabet.names().take(MOST_SYMBOLS_SEARCHED);
        let (names, letters): (Vec<&str>, Vec<&str>) = searched.partition(|name| is_long(name));
        (!names.is_empty()).then_some(Events { names, letters })
    }

    /// Those of one statement's `runs` that are like some event, or that stand out among events.
    pub(super) fn suspects(&self, source: &str, runs: &[Span]) -> Vec<Suspect<'a>> {
        let text_of = |span: &Span| normalized(&source[span.range()]).into_owned();
        let looked_at = runs.iter().take(MOST_RUNS_IN_A_STATEMENT);
        let texts: Vec<String> = looked_at.map(text_of).collect();
        let events_prevail = self.prevail(&texts);

        let mut suspects = Vec::new();
        for (&span, text) in runs.iter().zip(texts) {
            let likeness = self.likeness(&text);
            let is_related = !matches!(likeness, Likeness::Unrelated);
            if is_related || (events_prevail && !is_like_a_plain_word(&text)) {
                suspects.push(Suspect {
                    span,
                    text,
                    likeness,
                });
            }
        }
        suspects
    }

    /// Whether most symbols are events, but for those that these runs have brought. If not, as with
    /// the digits and an `eof`, any run may be meant letter by letter.
    fn prevail(&self, runs: &[String]) -> bool {
        let is_brought = |letter: &str| runs.iter().any(|run| run.contains(letter));
        let others = self.letters.iter().filter(|letter| !is_brought(letter));
        others.count() <= self.names.len()
    }

    fn likeness(&self, run: &str) -> Likeness<'a> {
        if let Some(event) = self.names.iter().find(|&&event| event == run) {
            return Likeness::Same(event);
        }
        if let Some(parts) = self.parts_of(run) {
            return Likeness::Joined(parts);
        }

        // Any two letters are close to any two others.
        let is_comparable = letters(run).nth(2).is_some() || !is_like_a_plain_word(run);
        match nearest(run, self.names.iter().copied()) {
            Some(event) if is_comparable => Likeness::Near(event),
            _ => Likeness::Unrelated,
        }
    }

    /// The run as signs and quoted events, taking the longest event at each step.
    fn parts_of(&self, run: &str) -> Option<Vec<String>> {
        if run.len() > LONGEST_SEARCHED {
            return None;
        }

        let mut parts = Vec::new();
        let mut rest = run;
        while let Some(letter) = letters(rest).next() {
            if special_text(letter).is_some() {
                parts.push(letter.to_owned());
                rest = &rest[letter.len()..];
                continue;
            }

            let fitting = self.names.iter().filter(|&&event| rest.starts_with(event));
            let event = fitting.max_by_key(|event| event.len())?;
            parts.push(quote(event));
            rest = &rest[event.len()..];
        }
        Some(parts)
    }
}

/// `abba` and `42` are seldom meant as one symbol.
fn is_like_a_plain_word(run: &str) -> bool {
    letters(run).all(|letter| is_usual_letter(letter) || special_text(letter).is_some())
}
