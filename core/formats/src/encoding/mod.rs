//! Text as editors save it: UTF-8, UTF-16 or a code page, with or without a byte-order mark.
//!
//! A *stray* is a run of bytes that is no character. One in a comment is kept aside, so that the
//! formatter can write it back.

mod code_page;
mod not_utf8;

use encoding_rs::{UTF_16BE, UTF_16LE};
use fa_base::Span;

/// The most bytes that are read from one file.
pub const FILE_LIMIT: u64 = 256 << 20;

/// Stands in the text for a stray.
const STRAY: char = char::REPLACEMENT_CHARACTER;
const BYTE_ORDER_MARK: &str = "\u{feff}";

/// How many of a file's first bytes are searched for the signs of UTF-16, and of a binary file.
const UTF16_SAMPLE: usize = 512;
const BINARY_SAMPLE: usize = 8192;

type Page = &'static encoding_rs::Encoding;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
enum Encoding {
    Utf8(Mark),
    Utf16(ByteOrder, Mark),
    CodePage(Page),
}

/// Whether a file starts with a byte-order mark.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
enum Mark {
    Present,
    Absent,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
enum ByteOrder {
    BigEndian,
    LittleEndian,
}

/// A file's text, and what it takes to save it again as it was.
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
    /// It was read in `page`, and `other` is the next best guess.
    Guessed {
        page: Page,
        other: Option<Page>,
    },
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
    match bytes[..] {
        // This comes first, since one of UTF-32's marks starts with one of UTF-16's.
        [0xff, 0xfe, 0, 0, ..] | [0, 0, 0xfe, 0xff, ..] => Err(NotText::Utf32),
        [0xff, 0xfe, ..] => decode_utf16(&bytes[2..], ByteOrder::LittleEndian, Mark::Present),
        [0xfe, 0xff, ..] => decode_utf16(&bytes[2..], ByteOrder::BigEndian, Mark::Present),
        [0xef, 0xbb, 0xbf, ..] => {
            bytes.drain(..3);
            decode_utf8(bytes, Mark::Present)
        }
        _ => match unmarked_utf16(&bytes) {
            Some(order) => decode_utf16(&bytes, order, Mark::Absent),
            None => decode_utf8(bytes, Mark::Absent),
        },
    }
}

/// Nearly all of a `.fa` file is ASCII, so in UTF-16 without a mark every other byte is zero.
fn unmarked_utf16(bytes: &[u8]) -> Option<ByteOrder> {
    let sample = &bytes[..bytes.len().min(UTF16_SAMPLE)];
    let zeros_from = |first: usize| {
        let every_other = sample.iter().skip(first).step_by(2);
        every_other.filter(|&&byte| byte == 0).count()
    };
    let even = zeros_from(0);
    let odd = zeros_from(1);

    // Most of the high bytes must be zero, and few of the low ones.
    let fits = |high: usize, low: usize| 4 * high > sample.len() && 8 * low < high;
    if fits(even, odd) {
        Some(ByteOrder::BigEndian)
    } else if fits(odd, even) {
        Some(ByteOrder::LittleEndian)
    } else {
        None
    }
}

/// `bytes` are those after the mark.
fn decode_utf16(bytes: &[u8], order: ByteOrder, mark: Mark) -> Result<Decoded, NotText> {
    let decoder = match order {
        ByteOrder::BigEndian => UTF_16BE,
        ByteOrder::LittleEndian => UTF_16LE,
    };
    let Some(text) = decoder.decode_without_bom_handling_and_without_replacement(bytes) else {
        // Without a mark, UTF-16 was only a guess.
        return Err(match mark {
            Mark::Present => NotText::Damaged("UTF-16"),
            Mark::Absent => NotText::Binary,
        });
    };

    refuse_binary(text.as_bytes())?;
    let encoding = Encoding::Utf16(order, mark);
    Ok(Decoded::new(text.into_owned(), encoding))
}

/// `bytes` are those after the mark. They may yet turn out to be in a code page.
fn decode_utf8(bytes: Vec<u8>, mark: Mark) -> Result<Decoded, NotText> {
    refuse_binary(&bytes)?;
    match String::from_utf8(bytes) {
        Ok(text) => Ok(Decoded::new(text, Encoding::Utf8(mark))),
        Err(error) => not_utf8::decode(error.as_bytes(), mark),
    }
}

/// Text has no zero byte, and few control characters.
fn refuse_binary(bytes: &[u8]) -> Result<(), NotText> {
    let sample = &bytes[..bytes.len().min(BINARY_SAMPLE)];
    let is_control = |byte: &&u8| byte.is_ascii_control() && !byte.is_ascii_whitespace();
    let controls = sample.iter().filter(is_control).count();

    if sample.contains(&0) || controls > 8 + sample.len() / 32 {
        return Err(NotText::Binary);
    }
    Ok(())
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

    /// The bytes of `text`, saved as this text was. It must differ from this one only in its
    /// spaces, so that it has the same strays in the same order.
    pub fn encode(&self, text: &str) -> Vec<u8> {
        let mut bytes = Vec::new();
        if self.encoding.has_mark() {
            bytes.extend(self.encoding.encode(BYTE_ORDER_MARK));
        }

        let mut strays = self.strays.iter();
        for part in text.splitn(self.strays.len() + 1, STRAY) {
            bytes.extend(self.encoding.encode(part));
            if let Some(stray) = strays.next() {
                bytes.extend(stray);
            }
        }
        bytes
    }
}

impl Encoding {
    fn has_mark(self) -> bool {
        match self {
            Encoding::Utf8(mark) | Encoding::Utf16(_, mark) => mark == Mark::Present,
            Encoding::CodePage(_) => false,
        }
    }

    fn encode(self, text: &str) -> Vec<u8> {
        match self {
            Encoding::Utf8(_) => text.as_bytes().to_vec(),
            Encoding::Utf16(ByteOrder::BigEndian, _) => {
                text.encode_utf16().flat_map(u16::to_be_bytes).collect()
            }
            Encoding::Utf16(ByteOrder::LittleEndian, _) => {
                text.encode_utf16().flat_map(u16::to_le_bytes).collect()
            }
            Encoding::CodePage(page) => {
                let (bytes, ..) = page.encode(text);
                bytes.into_owned()
            }
        }
    }
}

impl EncodingDoubt {
    /// `file` is how the sentence names the file.
    pub fn message(self, file: &str) -> String {
        match self {
            EncodingDoubt::Guessed { page, other } => {
                let mut guess = code_page::name(page);
                if let Some(other) = other {
                    guess += &format!(", though it may be {}", code_page::name(other));
                }
                format!(
                    "{file} is neither UTF-8 nor UTF-16, and was read as {guess}: save it as UTF-8"
                )
            }
            EncodingDoubt::StrayInComment => format!(
                "{file} was read as UTF-8, though a comment has bytes that are not: type them again"
            ),
        }
    }

    /// The first character of the text that it is about.
    pub fn span(self, text: &str) -> Span {
        let is_doubted = |character: char| match self {
            EncodingDoubt::Guessed { .. } => !character.is_ascii(),
            EncodingDoubt::StrayInComment => character == STRAY,
        };

        match text.match_indices(is_doubted).next() {
            Some((start, first)) => Span::new(start, start + first.len()),
            None => Span::at(0),
        }
    }
}
