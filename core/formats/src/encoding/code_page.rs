//! Guesses the code page of a text that is not Unicode.
//!
//! `chardetng` does so for prose, but a `.fa` file may have only a byte or two outside ASCII. So it
//! is believed only where there is enough text, and Windows-1252 is the guess otherwise.

use super::Page;
use chardetng::{EncodingDetector, Iso2022JpDetection, Utf8Detection};
use encoding_rs::{BIG5, EUC_KR, GBK, SHIFT_JIS, WINDOWS_1252, WINDOWS_1253};
use std::collections::BTreeSet;
use std::ops::Range;

const LONGEST_SAMPLE: usize = 1 << 16;
/// The letters that a `.fa` file has whatever its author's language.
const NOTATION_LETTERS: &str = "ελΛΣφΦ";
/// A run of these is a list of Western letters, as in `åäö`, and not a word of another script.
const USUAL_ACCENTS: &str = "àáâäåæçèéêñòóöøùúüßÄÅÆÉÖØÜ";

pub(super) struct Guess {
    pub(super) page: Page,
    /// The next best guess.
    pub(super) other: Option<Page>,
    /// An `ε` or the like in two bytes shows the page.
    pub(super) is_certain: bool,
}

impl Guess {
    fn uncertain(page: Page, other: Option<Page>) -> Guess {
        Guess {
            page,
            other,
            is_certain: false,
        }
    }
}

/// `comments` are in order.
pub(super) fn guess(bytes: &[u8], comments: &[Range<usize>]) -> Guess {
    let Sample { prose, code } = Sample::new(bytes, comments);

    // A lone `ε` or `Σ` is unlike any prose, and would mislead the detector.
    let has_prose = is_enough_prose(&prose);
    let detected = if has_prose {
        detect(&prose)
    } else {
        detect(&[&prose[..], &code].concat())
    };

    // In these pages `ε` is two bytes that make no sense in Windows-1252, so it tells more than a
    // short comment does. Big5 is not among them, since its `φ` is `£p`.
    for page in [detected, GBK, SHIFT_JIS, EUC_KR] {
        if !page.is_single_byte() && page != BIG5 && has_notation(page, &code) {
            return Guess {
                page,
                other: Some(WINDOWS_1252),
                is_certain: true,
            };
        }
    }

    if detected != WINDOWS_1252 && (has_prose || has_foreign_names(&code)) {
        return Guess::uncertain(detected, Some(WINDOWS_1252));
    }

    // E5 alone is `å`, but in the Greek page it is `ε`.
    let other = if is_all_notation(WINDOWS_1253, &code) {
        Some(WINDOWS_1253)
    } else {
        (detected != WINDOWS_1252).then_some(detected)
    };
    Guess::uncertain(WINDOWS_1252, other)
}

/// The lines of a text that are not all ASCII.
struct Sample {
    /// Those of comments.
    prose: Vec<u8>,
    /// Those of the rest.
    code: Vec<u8>,
}

impl Sample {
    fn new(bytes: &[u8], comments: &[Range<usize>]) -> Sample {
        let mut prose = Vec::new();
        let mut code = Vec::new();

        let mut start = 0;
        for comment in comments {
            add_lines(&mut code, &bytes[start..comment.start]);
            add_lines(&mut prose, &bytes[comment.clone()]);
            start = comment.end;
        }
        add_lines(&mut code, &bytes[start..]);

        Sample { prose, code }
    }
}

fn add_lines(sample: &mut Vec<u8>, part: &[u8]) {
    for line in part.split(|byte| matches!(byte, b'\n' | b'\r')) {
        if sample.len() < LONGEST_SAMPLE && !line.is_ascii() {
            sample.extend(line);
            sample.push(b'\n');
        }
    }
}

fn detect(sample: &[u8]) -> Page {
    // One line can be of any length, and the detector is slow.
    let start = &sample[..sample.len().min(4 * LONGEST_SAMPLE)];

    let mut detector = EncodingDetector::new(Iso2022JpDetection::Deny);
    detector.feed(start, false);
    detector.guess(None, Utf8Detection::Deny)
}

fn is_notation(character: char) -> bool {
    NOTATION_LETTERS.contains(character)
}

/// Whether `code` is valid in this page, and has an `ε` or the like there.
fn has_notation(page: Page, code: &[u8]) -> bool {
    let text = page.decode_without_bom_handling_and_without_replacement(code);
    text.is_some_and(|text| text.contains(is_notation))
}

/// Whether `code` has such letters in this page, and nothing else outside ASCII.
fn is_all_notation(page: Page, code: &[u8]) -> bool {
    let (text, _) = page.decode_without_bom_handling(code);
    let is_expected = |character: char| character.is_ascii() || is_notation(character);
    !text.is_ascii() && text.chars().all(is_expected)
}

/// Whether the comments have a word of another script, or many different accents.
fn is_enough_prose(prose: &[u8]) -> bool {
    foreign_bytes(prose, 3) >= 4 || foreign_bytes(prose, 1) >= 6
}

/// Whether the code has several words of another script, as names.
fn has_foreign_names(code: &[u8]) -> bool {
    foreign_bytes(code, 4) >= 8
}

/// How many different bytes there are in the runs outside ASCII that are this long at least, and
/// are not just Western letters.
fn foreign_bytes(text: &[u8], shortest_run: usize) -> usize {
    let is_western = |&byte: &u8| USUAL_ACCENTS.contains(char::from(byte));

    let mut different = BTreeSet::<u8>::new();
    for run in text.split(u8::is_ascii) {
        if run.len() >= shortest_run && !run.iter().all(is_western) {
            different.extend(run);
        }
    }
    different.len()
}

/// Its name as editors show it.
pub(super) fn name(page: Page) -> String {
    match page.name() {
        "Shift_JIS" => "Shift-JIS".into(),
        "windows-1253" => "Windows-1253 (Greek)".into(),
        "ISO-8859-7" => "ISO-8859-7 (Greek)".into(),
        other => other.replace("windows", "Windows"),
    }
}
