//! Text as editors save it: UTF-8, UTF-16 or a code page, with or without a byte-order mark.

use super::code_page;
use encoding_rs::WINDOWS_1252;
use fa_base::Span;
use fa_syntax::internal::{Kind, tokens};
use std::ops::Range;

pub const FILE_LIMIT: u64 = 256 << 20;

/// Stands in the text for bytes that are no character.
const STRAY: char = char::REPLACEMENT_CHARACTER;

type Page = &'static encoding_rs::Encoding;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
enum Encoding {
    Utf8 { marked: bool },
    Utf16 { marked: bool, big_endian: bool },
    CodePage(Page),
}

pub struct Decoded {
    /// Without the byte-order mark.
    pub text: String,
    pub doubt: Option<EncodingDoubt>,
    encoding: Encoding,
    /// The bytes of each [`STRAY`] in the text, in order.
    strays: Vec<Vec<u8>>,
}

/// Why a text may not be what its author typed.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum EncodingDoubt {
    Guessed { page: Page, other: Option<Page> },
    StrayInComment,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, thiserror::Error)]
pub enum NotText {
    #[error("this is a binary file, not text")]
    Binary,
    #[error("this file is in UTF-32: save it as UTF-8")]
    Utf32,
    #[error("this file is in {0}, but for some bytes that are not: save it again as UTF-8")]
    Damaged(&'static str),
}

pub fn decode(mut bytes: Vec<u8>) -> Result<Decoded, NotText> {
    // Nearly all of a `.fa` file is ASCII, so in UTF-16 without a mark every other byte is zero.
    let zeros = |parity: usize| {
        bytes
            .iter()
            .take(512)
            .skip(parity)
            .step_by(2)
            .filter(|&&byte| byte == 0)
            .count()
    };
    let is_half_zeros = |parity: usize| {
        4 * zeros(parity) > bytes.len().min(512) && 8 * zeros(1 - parity) < zeros(parity)
    };
    let encoding = match bytes[..] {
        [0xff, 0xfe, 0, 0, ..] | [0, 0, 0xfe, 0xff, ..] => return Err(NotText::Utf32),
        [0xff, 0xfe, ..] => Encoding::Utf16 {
            marked: true,
            big_endian: false,
        },
        [0xfe, 0xff, ..] => Encoding::Utf16 {
            marked: true,
            big_endian: true,
        },
        [0xef, 0xbb, 0xbf, ..] => Encoding::Utf8 { marked: true },
        _ if is_half_zeros(0) || is_half_zeros(1) => Encoding::Utf16 {
            marked: false,
            big_endian: is_half_zeros(0),
        },
        _ => Encoding::Utf8 { marked: false },
    };
    if let Encoding::Utf16 { marked, big_endian } = encoding {
        let decoder = if big_endian {
            encoding_rs::UTF_16BE
        } else {
            encoding_rs::UTF_16LE
        };
        let text = decoder.decode_without_bom_handling_and_without_replacement(
            &bytes[if marked { 2 } else { 0 }..],
        );
        let text = text.ok_or(if marked {
            NotText::Damaged("UTF-16")
        } else {
            NotText::Binary
        })?;
        refuse_binary(text.as_bytes())?;
        return Ok(Decoded::new(text.into_owned(), encoding));
    }
    let marked = encoding == Encoding::Utf8 { marked: true };
    if marked {
        bytes.drain(..3);
    }
    refuse_binary(&bytes)?;
    match String::from_utf8(bytes) {
        Ok(text) => Ok(Decoded::new(text, encoding)),
        Err(error) => decode_other(error.as_bytes(), marked),
    }
}

fn refuse_binary(bytes: &[u8]) -> Result<(), NotText> {
    let start = &bytes[..bytes.len().min(8192)];
    let controls = start
        .iter()
        .filter(|byte| byte.is_ascii_control() && !byte.is_ascii_whitespace())
        .count();
    if start.contains(&0) || controls > 8 + start.len() / 32 {
        Err(NotText::Binary)
    } else {
        Ok(())
    }
}

/// Bytes that are not valid UTF-8: a code page, or UTF-8 into which something else was pasted.
fn decode_other(bytes: &[u8], marked: bool) -> Result<Decoded, NotText> {
    if !marked && let Some(page) = declared_page(bytes) {
        return Ok(Decoded::new(
            page.decode_without_bom_handling(bytes).0.into_owned(),
            Encoding::CodePage(page),
        ));
    }
    let comments = comments(bytes);
    let signs = Utf8Signs::new(bytes, &comments);
    let guess = code_page::guess(bytes, &comments);
    // A code page makes a valid character now and then by chance, above all in Chinese and Korean.
    let is_utf8 = marked
        || signs.has_notation_in_code
        || (!guess.is_certain && signs.valid >= 4 * signs.stray)
        || (guess.page.is_single_byte() && signs.has_valid_in_code && !signs.has_stray_in_code)
        || (guess.page == WINDOWS_1252 && signs.valid > signs.stray);
    if !is_utf8 {
        let doubt = Some(EncodingDoubt::Guessed {
            page: guess.page,
            other: guess.other,
        });
        return Ok(Decoded {
            doubt,
            ..in_code_page(bytes, guess.page, &comments)
        });
    }
    if signs.has_stray_in_code {
        return Err(NotText::Damaged("UTF-8"));
    }
    let mut decoded = Decoded::new(String::new(), Encoding::Utf8 { marked });
    for chunk in bytes.utf8_chunks() {
        decoded.text += chunk.valid();
        decoded.strays.extend(
            chunk
                .valid()
                .matches(STRAY)
                .map(|written| written.as_bytes().to_vec()),
        );
        if !chunk.invalid().is_empty() {
            decoded.push_stray(chunk.invalid());
        }
    }
    Ok(Decoded {
        doubt: Some(EncodingDoubt::StrayInComment),
        ..decoded
    })
}

fn in_code_page(bytes: &[u8], page: Page, comments: &[Range<usize>]) -> Decoded {
    let (mut decoded, mut start) = (Decoded::new(String::new(), Encoding::CodePage(page)), 0);
    // A0 is a no-break space here, which the formatter would trim, but it may be half of a character of another page.
    for comment in comments {
        let end = comment.start + bytes[comment.clone()].trim_ascii_end().len();
        if page == WINDOWS_1252 && bytes[end - 1] == 0xa0 {
            decoded.text += &page.decode_without_bom_handling(&bytes[start..end - 1]).0;
            decoded.push_stray(&[0xa0]);
            start = end;
        }
    }
    decoded.text += &page.decode_without_bom_handling(&bytes[start..]).0;
    decoded
}

/// The code page that an XML file names in its first line.
fn declared_page(bytes: &[u8]) -> Option<Page> {
    let declaration = bytes
        .strip_prefix(b"<?xml")?
        .split(|&byte| byte == b'>')
        .next()?;
    let (_, after) = str::from_utf8(declaration).ok()?.split_once("encoding")?;
    let page = encoding_rs::Encoding::for_label(after.split(['"', '\'']).nth(1)?.as_bytes())?;
    if page.is_ascii_compatible() && page != encoding_rs::UTF_8 {
        Some(page)
    } else {
        None
    }
}

/// Where the comments are, in order. Their marks are the same bytes in every code page.
fn comments(bytes: &[u8]) -> Vec<Range<usize>> {
    let mut text = String::with_capacity(bytes.len());
    for chunk in bytes.utf8_chunks() {
        text += chunk.valid();
        text.extend(chunk.invalid().iter().map(|_| 'x'));
    }
    if !text.trim_start().starts_with('<') {
        return tokens(&text)
            .filter(|token| token.kind == Kind::Comment)
            .map(|token| token.span.range())
            .collect();
    }
    let (mut comments, mut end) = (Vec::new(), 0);
    while let Some(gap) = text[end..].find("<!--")
        && let Some(length) = text[end + gap..].find("-->")
    {
        comments.push(end + gap..end + gap + length);
        end += gap + length;
    }
    comments
}

/// What speaks for and against UTF-8. Code is whatever is not a comment.
#[derive(Default)]
struct Utf8Signs {
    /// Characters outside ASCII.
    valid: usize,
    stray: usize,
    has_valid_in_code: bool,
    has_stray_in_code: bool,
    /// Read as Windows-1252, an `ε` would turn into a symbol `Îµ`.
    has_notation_in_code: bool,
}

impl Utf8Signs {
    fn new(bytes: &[u8], comments: &[Range<usize>]) -> Utf8Signs {
        let is_code = |offset: usize| {
            let next = comments.partition_point(|comment| comment.end <= offset);
            !comments
                .get(next)
                .is_some_and(|comment| comment.contains(&offset))
        };
        let (mut signs, mut start) = (Utf8Signs::default(), 0);
        for chunk in bytes.utf8_chunks() {
            for (offset, character) in chunk.valid().char_indices().filter(|(_, c)| !c.is_ascii()) {
                signs.valid += 1;
                if is_code(start + offset) {
                    signs.has_valid_in_code = true;
                    signs.has_notation_in_code |= "ελΣ∅→".contains(character);
                }
            }
            start += chunk.valid().len();
            if !chunk.invalid().is_empty() {
                signs.stray += 1;
                signs.has_stray_in_code |= is_code(start);
            }
            start += chunk.invalid().len();
        }
        signs
    }
}

impl Decoded {
    fn new(text: String, encoding: Encoding) -> Decoded {
        Decoded {
            text,
            doubt: None,
            encoding,
            strays: Vec::new(),
        }
    }

    fn push_stray(&mut self, bytes: &[u8]) {
        self.text.push(STRAY);
        self.strays.push(bytes.to_vec());
    }

    /// The bytes of `text`, saved as this text was. It must differ from this one only in its spaces.
    pub fn encode(&self, text: &str) -> Vec<u8> {
        let mut bytes = match self.encoding {
            Encoding::Utf8 { marked: true } | Encoding::Utf16 { marked: true, .. } => {
                self.encode_part("\u{feff}")
            }
            _ => Vec::new(),
        };
        let mut strays = self.strays.iter();
        for part in text.splitn(self.strays.len() + 1, STRAY) {
            bytes.extend(self.encode_part(part));
            bytes.extend(strays.next().into_iter().flatten());
        }
        bytes
    }

    fn encode_part(&self, text: &str) -> Vec<u8> {
        match self.encoding {
            Encoding::Utf8 { .. } => text.as_bytes().to_vec(),
            Encoding::Utf16 {
                big_endian: true, ..
            } => text.encode_utf16().flat_map(u16::to_be_bytes).collect(),
            Encoding::Utf16 {
                big_endian: false, ..
            } => text.encode_utf16().flat_map(u16::to_le_bytes).collect(),
            Encoding::CodePage(page) => page.encode(text).0.into_owned(),
        }
    }
}

impl EncodingDoubt {
    /// `file` is how the sentence names the file.
    pub fn message(self, file: &str) -> String {
        match self {
            EncodingDoubt::Guessed { page, other } => {
                let other = other.map_or(String::new(), |page| {
                    format!(", though it may be {}", code_page::name(page))
                });
                let page = code_page::name(page);
                format!(
                    "{file} is neither UTF-8 nor UTF-16, and was read as {page}{other}: save it as UTF-8"
                )
            }
            EncodingDoubt::StrayInComment => {
                format!(
                    "{file} was read as UTF-8, though a comment has bytes that are not: type them again"
                )
            }
        }
    }

    /// The first character of the text that it is about.
    pub fn span(self, text: &str) -> Span {
        let is_doubted = |c: char| {
            if self == EncodingDoubt::StrayInComment {
                c == STRAY
            } else {
                !c.is_ascii()
            }
        };
        match text.char_indices().find(|&(_, c)| is_doubted(c)) {
            Some((start, first)) => Span::new(start, start + first.len_utf8()),
            None => Span::at(0),
        }
    }
}
