//! Text as editors save it: UTF-8, UTF-16 or Windows-1252, with or without a byte-order mark.

use std::fmt;

pub const FILE_LIMIT: u64 = 256 << 20;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Encoding {
    Utf8 { marked: bool },
    Utf16 { marked: bool, big_endian: bool },
    Windows1252,
}

pub struct Decoded {
    /// Without the byte-order mark.
    pub text: String,
    pub encoding: Encoding,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum NotText {
    Binary,
    Utf32,
    Damaged(&'static str),
}

impl fmt::Display for NotText {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        match self {
            NotText::Binary => write!(f, "this is a binary file, not text"),
            NotText::Utf32 => write!(f, "this file is in UTF-32: save it as UTF-8"),
            NotText::Damaged(name) => {
                write!(f, "this file is in {name}, but for some bytes that are not: save it again as UTF-8")
            }
        }
    }
}

pub fn decode(mut bytes: Vec<u8>) -> Result<Decoded, NotText> {
    // Nearly all of a `.fa` file is ASCII, so in UTF-16 without a mark every other byte is zero.
    let zeros = |parity: usize| bytes.iter().take(512).skip(parity).step_by(2).filter(|&&byte| byte == 0).count();
    let is_half_zeros =
        |parity: usize| 4 * zeros(parity) > bytes.len().min(512) && 8 * zeros(1 - parity) < zeros(parity);
    let encoding = match bytes[..] {
        [0xff, 0xfe, 0, 0, ..] | [0, 0, 0xfe, 0xff, ..] => return Err(NotText::Utf32),
        [0xff, 0xfe, ..] => Encoding::Utf16 { marked: true, big_endian: false },
        [0xfe, 0xff, ..] => Encoding::Utf16 { marked: true, big_endian: true },
        [0xef, 0xbb, 0xbf, ..] => Encoding::Utf8 { marked: true },
        _ if is_half_zeros(0) || is_half_zeros(1) => Encoding::Utf16 { marked: false, big_endian: is_half_zeros(0) },
        _ => Encoding::Utf8 { marked: false },
    };
    let decoded = match encoding {
        Encoding::Utf16 { marked, big_endian } => {
            let decoder = if big_endian { encoding_rs::UTF_16BE } else { encoding_rs::UTF_16LE };
            let text = decoder.decode_without_bom_handling_and_without_replacement(&bytes[2 * usize::from(marked)..]);
            let text = text.ok_or(if marked { NotText::Damaged("UTF-16") } else { NotText::Binary })?;
            Decoded { text: text.into_owned(), encoding }
        }
        Encoding::Utf8 { marked: true } => {
            bytes.drain(..3);
            Decoded { text: String::from_utf8(bytes).map_err(|_| NotText::Damaged("UTF-8"))?, encoding }
        }
        _ => match String::from_utf8(bytes) {
            Ok(text) => Decoded { text, encoding },
            Err(error) if is_mostly_utf8(error.as_bytes()) => return Err(NotText::Damaged("UTF-8")),
            Err(error) => {
                let text = encoding_rs::WINDOWS_1252.decode_without_bom_handling(error.as_bytes()).0.into_owned();
                Decoded { text, encoding: Encoding::Windows1252 }
            }
        },
    };
    let start = &decoded.text.as_bytes()[..decoded.text.len().min(8192)];
    let controls = start.iter().filter(|byte| byte.is_ascii_control() && !byte.is_ascii_whitespace()).count();
    if start.contains(&0) || controls > 8 + start.len() / 32 { Err(NotText::Binary) } else { Ok(decoded) }
}

/// Read as Windows-1252, the `ε` of a UTF-8 file with one stray byte would turn into a symbol `Îµ`.
fn is_mostly_utf8(bytes: &[u8]) -> bool {
    let wide = || bytes.utf8_chunks().flat_map(|chunk| chunk.valid().chars()).filter(|c| !c.is_ascii());
    let stray = bytes.utf8_chunks().filter(|chunk| !chunk.invalid().is_empty()).count();
    wide().count() > stray || wide().any(|c| "ελΣ∅→".contains(c))
}

impl Encoding {
    /// The bytes that [`decode`] reads as `text`, which has only characters that this encoding holds.
    pub fn encode(self, text: &str) -> Vec<u8> {
        let mark = |marked: bool| if marked { "\u{feff}" } else { "" };
        match self {
            Encoding::Utf8 { marked } => [mark(marked), text].concat().into_bytes(),
            Encoding::Utf16 { marked, big_endian } => {
                let units = mark(marked).encode_utf16().chain(text.encode_utf16());
                units.flat_map(|unit| if big_endian { unit.to_be_bytes() } else { unit.to_le_bytes() }).collect()
            }
            Encoding::Windows1252 => encoding_rs::WINDOWS_1252.encode(text).0.into_owned(),
        }
    }
}

/// FASTA sequence files end in `.fa` too. They start with `>`, as no statement does.
pub fn is_fasta(text: &str) -> bool {
    text.trim_start_matches(|c: char| c.is_whitespace() || c == '\u{feff}').starts_with('>')
}
