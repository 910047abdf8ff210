//! Reads the protocol's frames, mending what can be mended and passing over what cannot.

use serde_json::Value;
use std::io::{BufRead, Read};

const LONGEST_HEADER: u64 = 1 << 16;
const LARGEST_BODY: u64 = 1 << 30;

/// The next frame's JSON, or the error in it. `None` at the end of the input.
pub(super) fn read_frame(input: &mut impl BufRead) -> Option<serde_json::Result<Value>> {
    let mut length = None;
    loop {
        let mut line = Vec::new();
        input
            .take(LONGEST_HEADER)
            .read_until(b'\n', &mut line)
            .ok()
            .filter(|&read| read > 0)?;
        let line = String::from_utf8_lossy(&line).to_ascii_lowercase();
        // After a frame whose length was wrong, its last bytes stand before the next header.
        if let Some((_, number)) = line.rsplit_once("content-length:") {
            length = number
                .trim()
                .parse::<u64>()
                .ok()
                .filter(|&length| length <= LARGEST_BODY);
        } else if let Some(length) = length
            && line.trim().is_empty()
        {
            let mut body = Vec::new();
            input
                .take(length)
                .read_to_end(&mut body)
                .ok()
                .filter(|&read| read as u64 == length)?;
            let text = String::from_utf8_lossy(&body);
            return Some(
                serde_json::from_str(&text)
                    .or_else(|_| serde_json::from_str(&without_lone_surrogates(&text))),
            );
        }
    }
}

/// Each becomes U+FFFD, which is one UTF-16 unit too, so that later positions stay right.
fn without_lone_surrogates(json: &str) -> String {
    let unit = |text: &str| u16::from_str_radix(text.strip_prefix("\\u")?.get(..4)?, 16).ok();
    let mut mended = String::with_capacity(json.len());
    let mut rest = json;
    while let Some(start) = rest.find('\\') {
        mended.push_str(&rest[..start]);
        rest = &rest[start..];
        let (length, is_lone) = match unit(rest) {
            Some(0xd800..=0xdbff) if matches!(unit(&rest[6..]), Some(0xdc00..=0xdfff)) => {
                (12, false)
            }
            Some(0xd800..=0xdfff) => (6, true),
            _ => (1 + usize::from(rest[1..].starts_with('\\')), false),
        };
        mended.push_str(if is_lone { "\\ufffd" } else { &rest[..length] });
        rest = &rest[length..];
    }
    mended + rest
}
