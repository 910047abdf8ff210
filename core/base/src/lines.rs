//! The lines of a text, which may end in `\n`, `\r\n` or `\r`.

/// The line end that the text's first line has, or `\n` if it has none.
pub fn line_ending(text: &str) -> &'static str {
    let after_first_line = &text.as_bytes()[line_end(text, 0)..];
    match after_first_line {
        [b'\r', b'\n', ..] => "\r\n",
        [b'\r', ..] => "\r",
        _ => "\n",
    }
}

/// Where the line at `offset` begins.
#[inline]
pub fn line_start(text: &str, offset: usize) -> usize {
    let before = &text.as_bytes()[..offset];
    match before.iter().rposition(is_line_break) {
        Some(line_break) => line_break + 1,
        None => 0,
    }
}

/// Where the content of the line at `offset` ends.
#[inline]
pub fn line_end(text: &str, offset: usize) -> usize {
    let after = &text.as_bytes()[offset..];
    match after.iter().position(is_line_break) {
        Some(length) => offset + length,
        None => text.len(),
    }
}

#[inline]
fn is_line_break(byte: &u8) -> bool {
    matches!(byte, b'\n' | b'\r')
}
