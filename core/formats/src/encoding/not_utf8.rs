//! Bytes that are not valid UTF-8: a code page, or UTF-8 into which something else was pasted.
//!
//! *Code* is whatever is not a comment. A wrong guess there could change what a file means, so it
//! counts for more.

use super::code_page::{self, Guess};
use super::{Decoded, Encoding, EncodingDoubt, Mark, NotText, Page, STRAY};
use encoding_rs::{UTF_8, WINDOWS_1252};
use fa_syntax::internal::{Kind, tokens};
use std::ops::Range;

/// In Windows-1252.
const NO_BREAK_SPACE: u8 = 0xa0;

/// `mark` says whether UTF-8's mark stood before the bytes.
pub(super) fn decode(bytes: &[u8], mark: Mark) -> Result<Decoded, NotText> {
    if mark == Mark::Absent
        && let Some(page) = declared_page(bytes)
    {
        let (text, _) = page.decode_without_bom_handling(bytes);
        return Ok(Decoded::new(text.into_owned(), Encoding::CodePage(page)));
    }

    let comments = comments(bytes);
    let signs = Utf8Signs::new(bytes, &comments);
    let guess = code_page::guess(bytes, &comments);
    if mark == Mark::Absent && !signs.outweigh(&guess) {
        return Ok(in_code_page(bytes, &guess, &comments));
    }

    if signs.has_stray_in_code {
        return Err(NotText::Damaged("UTF-8"));
    }
    Ok(utf8_with_strays(bytes, mark))
}

/// The code page that an XML file names in its first line.
fn declared_page(bytes: &[u8]) -> Option<Page> {
    let rest = bytes.strip_prefix(b"<?xml")?;
    let declaration = rest.split(|&byte| byte == b'>').next()?;
    let (_, after_key) = str::from_utf8(declaration).ok()?.split_once("encoding")?;
    let label = after_key.split(['"', '\'']).nth(1)?;
    let page = encoding_rs::Encoding::for_label(label.as_bytes())?;

    // The declaration has just been read as ASCII, and the file has failed as UTF-8.
    (page.is_ascii_compatible() && page != UTF_8).then_some(page)
}

fn in_code_page(bytes: &[u8], guess: &Guess, comments: &[Range<usize>]) -> Decoded {
    let page = guess.page;
    let text_of = |part: Range<usize>| page.decode_without_bom_handling(&bytes[part]).0;

    let mut decoded = Decoded::new(String::new(), Encoding::CodePage(page));
    decoded.doubt = Some(EncodingDoubt::Guessed {
        page,
        other: guess.other,
    });

    // The formatter would trim a no-break space from the end of a comment. But its byte may be half
    // of a character of another page, so it is kept as a stray.
    let mut start = 0;
    for comment in comments {
        let end = comment.start + bytes[comment.clone()].trim_ascii_end().len();
        if page == WINDOWS_1252 && bytes[end - 1] == NO_BREAK_SPACE {
            decoded.text += &text_of(start..end - 1);
            decoded.push_stray(&[NO_BREAK_SPACE]);
            start = end;
        }
    }

    decoded.text += &text_of(start..bytes.len());
    decoded
}

fn utf8_with_strays(bytes: &[u8], mark: Mark) -> Decoded {
    let mut decoded = Decoded::new(String::new(), Encoding::Utf8(mark));
    decoded.doubt = Some(EncodingDoubt::StrayInComment);

    for chunk in bytes.utf8_chunks() {
        decoded.text += chunk.valid();

        // A replacement character that the file itself has must not be taken for a later stray.
        for written in chunk.valid().matches(STRAY) {
            decoded.strays.push(written.as_bytes().to_vec());
        }

        if !chunk.invalid().is_empty() {
            decoded.push_stray(chunk.invalid());
        }
    }
    decoded
}

/// Where the comments are, in order. Their marks are the same bytes in every code page.
fn comments(bytes: &[u8]) -> Vec<Range<usize>> {
    // A letter for each invalid byte gives a text that has the same offsets.
    let mut text = String::with_capacity(bytes.len());
    for chunk in bytes.utf8_chunks() {
        text += chunk.valid();
        text.extend(std::iter::repeat_n('x', chunk.invalid().len()));
    }

    if text.trim_start().starts_with('<') {
        return xml_comments(&text);
    }
    tokens(&text)
        .filter(|token| token.kind == Kind::Comment)
        .map(|token| token.span.range())
        .collect()
}

/// Each without its `-->`.
fn xml_comments(text: &str) -> Vec<Range<usize>> {
    let find_from = |offset: usize, mark: &str| Some(offset + text[offset..].find(mark)?);

    let mut comments = Vec::new();
    let mut searched = 0;
    while let Some(start) = find_from(searched, "<!--")
        && let Some(end) = find_from(start, "-->")
    {
        comments.push(start..end);
        searched = end;
    }
    comments
}

/// What speaks for and against UTF-8.
#[derive(Default)]
struct Utf8Signs {
    /// How many characters outside ASCII are valid.
    valid: usize,
    strays: usize,
    has_valid_in_code: bool,
    has_stray_in_code: bool,
    /// Read as Windows-1252, an `ε` would turn into a symbol `Îµ`.
    has_notation_in_code: bool,
}

impl Utf8Signs {
    fn new(bytes: &[u8], comments: &[Range<usize>]) -> Utf8Signs {
        let is_code = |offset: usize| {
            let next = comments.partition_point(|comment| comment.end <= offset);
            comments.get(next).is_none_or(|next| offset < next.start)
        };

        let mut signs = Utf8Signs::default();
        let mut start = 0;
        for chunk in bytes.utf8_chunks() {
            for (offset, character) in chunk.valid().char_indices() {
                if character.is_ascii() {
                    continue;
                }
                signs.valid += 1;
                if is_code(start + offset) {
                    signs.has_valid_in_code = true;
                    signs.has_notation_in_code |= "ελΣ∅→".contains(character);
                }
            }
            start += chunk.valid().len();

            if !chunk.invalid().is_empty() {
                signs.strays += 1;
                signs.has_stray_in_code |= is_code(start);
            }
            start += chunk.invalid().len();
        }
        signs
    }

    /// Whether UTF-8 is likelier than the guessed code page. A code page makes a valid character
    /// now and then by chance, above all in Chinese and Korean, so one is not enough.
    fn outweigh(&self, guess: &Guess) -> bool {
        let is_code_valid = self.has_valid_in_code && !self.has_stray_in_code;
        self.has_notation_in_code
            || (!guess.is_certain && self.valid >= 4 * self.strays)
            || (guess.page.is_single_byte() && is_code_valid)
            || (guess.page == WINDOWS_1252 && self.valid > self.strays)
    }
}
