//! Guesses the code page of a text that is not Unicode.

use chardetng::{EncodingDetector, Iso2022JpDetection, Utf8Detection};
use encoding_rs::{BIG5, EUC_KR, Encoding, GBK, SHIFT_JIS, WINDOWS_1252, WINDOWS_1253};
use std::collections::BTreeSet;
use std::ops::Range;

const LONGEST_SAMPLE: usize = 1 << 16;
/// The letters that a `.fa` file has whatever its author's language.
const NOTATION_LETTERS: &str = "ελΛΣφΦ";
/// A run of these is a list of Western letters, as in `åäö`, and not a word of another script.
const USUAL_ACCENTS: &str = "àáâäåæçèéêñòóöøùúüßÄÅÆÉÖØÜ";

pub(super) struct Guess {
    pub(super) page: &'static Encoding,
    pub(super) other: Option<&'static Encoding>,
    /// An `ε` or the like in two bytes shows the page.
    pub(super) is_certain: bool,
}

/// `comments` are in order.
pub(super) fn guess(bytes: &[u8], comments: &[Range<usize>]) -> Guess {
    let (prose, code) = sample(bytes, comments);
    // A lone `ε` or `Σ` is unlike any prose, and would mislead the detector.
    let detected = if is_enough_text(&prose, &[]) {
        detect(&prose)
    } else {
        detect(&[&prose[..], &code].concat())
    };
    // In these pages `ε` is two bytes that make no sense in Windows-1252, so it tells more than a short comment does.
    // Big5 is not among them, since its `φ` is `£p`.
    for page in [detected, GBK, SHIFT_JIS, EUC_KR] {
        if !page.is_single_byte() && page != BIG5 && has_notation(page, &code) {
            return Guess {
                page,
                other: Some(WINDOWS_1252),
                is_certain: true,
            };
        }
    }
    let (page, other) = if detected != WINDOWS_1252 && is_enough_text(&prose, &code) {
        (detected, Some(WINDOWS_1252))
    } else if is_all_notation(WINDOWS_1253, &code) {
        (WINDOWS_1252, Some(WINDOWS_1253))
    } else if detected != WINDOWS_1252 {
        (WINDOWS_1252, Some(detected))
    } else {
        (WINDOWS_1252, None)
    };
    Guess {
        page,
        other,
        is_certain: false,
    }
}

/// The lines of comments, and those of the rest, that are not all ASCII.
fn sample(bytes: &[u8], comments: &[Range<usize>]) -> (Vec<u8>, Vec<u8>) {
    fn add(sample: &mut Vec<u8>, part: &[u8]) {
        for line in part.split(|byte| matches!(byte, b'\n' | b'\r')) {
            if sample.len() < LONGEST_SAMPLE && !line.is_ascii() {
                sample.extend(line);
                sample.push(b'\n');
            }
        }
    }
    let (mut prose, mut code, mut start) = (Vec::new(), Vec::new(), 0);
    for comment in comments {
        add(&mut code, &bytes[start..comment.start]);
        add(&mut prose, &bytes[comment.clone()]);
        start = comment.end;
    }
    add(&mut code, &bytes[start..]);
    (prose, code)
}

fn detect(sample: &[u8]) -> &'static Encoding {
    let mut detector = EncodingDetector::new(Iso2022JpDetection::Deny);
    // One line can be of any length, and the detector is slow.
    detector.feed(&sample[..sample.len().min(4 * LONGEST_SAMPLE)], false);
    detector.guess(None, Utf8Detection::Deny)
}

/// Whether `code` is valid in this page, and has an `ε` or the like there.
fn has_notation(page: &'static Encoding, code: &[u8]) -> bool {
    let text = page.decode_without_bom_handling_and_without_replacement(code);
    text.is_some_and(|text| text.contains(|c| NOTATION_LETTERS.contains(c)))
}

/// Whether `code` has nothing else outside ASCII.
fn is_all_notation(page: &'static Encoding, code: &[u8]) -> bool {
    let text = page.decode_without_bom_handling(code).0;
    !text.is_ascii()
        && text
            .chars()
            .all(|c| c.is_ascii() || NOTATION_LETTERS.contains(c))
}

/// A word of another script in a comment, several as names, or a comment with many different accents.
fn is_enough_text(prose: &[u8], code: &[u8]) -> bool {
    let is_western = |word: &[u8]| {
        word.iter()
            .all(|&byte| USUAL_ACCENTS.contains(char::from(byte)))
    };
    let different_bytes = |text: &[u8], shortest_word: usize| {
        let words = text
            .split(u8::is_ascii)
            .filter(|word| word.len() >= shortest_word && !is_western(word));
        words.flatten().collect::<BTreeSet<_>>().len()
    };
    different_bytes(prose, 3) >= 4
        || different_bytes(prose, 1) >= 6
        || different_bytes(code, 4) >= 8
}

/// Its name as editors show it.
pub(super) fn name(page: &'static Encoding) -> String {
    match page.name() {
        "Shift_JIS" => "Shift-JIS".into(),
        "windows-1253" => "Windows-1253 (Greek)".into(),
        "ISO-8859-7" => "ISO-8859-7 (Greek)".into(),
        other => other.replace("windows", "Windows"),
    }
}
