//! Reads the protocol's frames, mending what can be mended and passing over what cannot.
//!
//! A frame is some header lines, one of which gives `Content-Length`, then an empty line, and then
//! that many bytes of JSON.

use serde_json::Value;
use std::io::{BufRead, Read};

const LONGEST_HEADER: u64 = 1 << 16;
const LARGEST_BODY: u64 = 1 << 30;

/// The length of an escape such as `\u03b5`.
const ESCAPE_LENGTH: usize = 6;

/// The JSON of a frame, or the error in it.
pub(super) type Frame = serde_json::Result<Value>;

/// `None` at the end of the input.
pub(super) fn read_frame(input: &mut impl BufRead) -> Option<Frame> {
    let length = read_headers(input)?;

    let mut body = Vec::new();
    let read = input.take(length).read_to_end(&mut body).ok()?;
    if read as u64 != length {
        return None;
    }

    // An editor's strings may hold half of a surrogate pair, which serde refuses.
    let text = String::from_utf8_lossy(&body);
    let frame = serde_json::from_str(&text);
    Some(frame.or_else(|_| serde_json::from_str(&without_lone_surrogates(&text))))
}

/// Reads up to the empty line after a valid `Content-Length`, and gives that length.
fn read_headers(input: &mut impl BufRead) -> Option<u64> {
    let mut length = None;
    loop {
        let line = read_line(input)?.to_ascii_lowercase();

        // After a frame whose length was wrong, its last bytes stand before the next header.
        if let Some((_, number)) = line.rsplit_once("content-length:") {
            let parsed = number.trim().parse::<u64>().ok();
            length = parsed.filter(|&length| length <= LARGEST_BODY);
        } else if length.is_some() && line.trim().is_empty() {
            return length;
        }
    }
}

/// A line that is too long comes in pieces.
fn read_line(input: &mut impl BufRead) -> Option<String> {
    let mut line = Vec::new();
    let read = input.take(LONGEST_HEADER).read_until(b'\n', &mut line);
    if read.ok()? == 0 {
        return None;
    }
    Some(String::from_utf8_lossy(&line).into_owned())
}

/// Each becomes U+FFFD, which is one UTF-16 unit too, so that later positions stay right.
fn without_lone_surrogates(json: &str) -> String {
    let mut mended = String::with_capacity(json.len());
    let mut rest = json;
    while let Some(backslash) = rest.find('\\') {
        mended.push_str(&rest[..backslash]);
        rest = &rest[backslash..];

        let (replacement, length) = match escaped_unit(rest) {
            Some(0xd800..=0xdbff) if starts_with_low_surrogate(&rest[ESCAPE_LENGTH..]) => {
                (&rest[..2 * ESCAPE_LENGTH], 2 * ESCAPE_LENGTH)
            }
            Some(0xd800..=0xdfff) => (r"\ufffd", ESCAPE_LENGTH),
            // The second backslash of these starts no escape.
            _ if rest.starts_with(r"\\") => (r"\\", 2),
            _ => (r"\", 1),
        };
        mended.push_str(replacement);
        rest = &rest[length..];
    }
    mended + rest
}

/// The UTF-16 unit of the `\u` escape that `text` starts with.
fn escaped_unit(text: &str) -> Option<u16> {
    let digits = text.strip_prefix(r"\u")?.get(..4)?;
    u16::from_str_radix(digits, 16).ok()
}

fn starts_with_low_surrogate(text: &str) -> bool {
    matches!(escaped_unit(text), Some(0xdc00..=0xdfff))
}
