//! Cuts a text into lines. Unlike for [`str::lines`], a lone `\r` ends a line too.

use fa_base::line_end;

/// A text's first line, without its ending, and the rest. An empty text has none.
pub(crate) fn first_line(text: &str) -> Option<(&str, &str)> {
    if text.is_empty() {
        return None;
    }

    let (line, from_ending) = text.split_at(line_end(text, 0));
    let ending_length = match from_ending.as_bytes() {
        [] => 0,
        [b'\r', b'\n', ..] => 2,
        _ => 1,
    };
    Some((line, &from_ending[ending_length..]))
}

/// Each line with its number, from 1.
pub(crate) fn numbered_lines(text: &str) -> impl Iterator<Item = (usize, &str)> {
    let mut rest = text;
    let lines = std::iter::from_fn(move || {
        let (line, after) = first_line(rest)?;
        rest = after;
        Some(line)
    });
    (1..).zip(lines)
}
