//! Cuts a line into its columns.

use super::read::state;
use crate::epsilon;

/// Source, target, input, output and weight.
pub(super) const MOST_COLUMNS: usize = 5;

/// `None` unless it is a move as lttoolbox writes it, with a tab after its weight.
pub(super) fn without_last_tab(line: &str) -> Option<&str> {
    let rest = line.trim_end_matches(' ').strip_suffix('\t')?;
    let weight = rest.split('\t').nth(MOST_COLUMNS - 1)?;
    weight.parse::<f64>().is_ok().then_some(rest)
}

/// A line's columns, without its comment. An empty label is a column, but padding is not.
pub(super) fn columns(line: &str) -> Vec<&str> {
    let line = without_last_tab(line).unwrap_or(line);

    // foma parts its columns by tabs alone, so a label may be a space or hold one.
    let mut parts: Vec<&str> = line.split('\t').take(MOST_COLUMNS + 1).collect();
    let is_space = |part: &&str| !part.is_empty() && part.trim_matches(' ').is_empty();
    let has_own_columns = match parts[..] {
        [_, _, "", "", weight] => weight.parse() == Ok(0.0),
        [_, _, input, output, ..] if input == output && !input.is_empty() => line.contains(' '),
        _ => parts.iter().skip(2).take(2).any(is_space),
    };
    if !has_own_columns {
        let is_label_empty = parts.len() > 2 && parts[2].is_empty() && state(parts[1]).is_ok();
        parts = line
            .split_ascii_whitespace()
            .take(MOST_COLUMNS + 1)
            .collect();
        // Nothing but a comment follows the empty label. A lone field could be a label that is set far to the right.
        if is_label_empty
            && (parts.len() == 2 || (parts.len() > 3 && parts[2] == "#" && parts[3] != "#"))
        {
            return vec![parts[0], parts[1], ""];
        }
    }
    if let Some(comment) = (0..parts.len()).find(|&index| starts_comment(&parts, index)) {
        parts.truncate(comment);
    }
    parts
}

/// `#` is also a common label, and so are `#0`, `#1` and so on.
fn starts_comment(fields: &[&str], index: usize) -> bool {
    let field = fields[index];
    if !field.starts_with('#') && !field.starts_with("//") {
        return false;
    }
    let is_usual_label = field[1..].bytes().all(|byte| byte.is_ascii_digit());
    let ends_columns = fields
        .get(4)
        .is_none_or(|next| next.parse::<f64>().is_ok() || next.starts_with('#'));
    match index {
        // After `0`, which may be a weight, a label is followed by nothing or by an output.
        2 if fields[1] == "0" => {
            let is_output =
                |next: &str| next == field || next.chars().count() == 1 || epsilon::is_marked(next);
            fields.len() > 3 && !(is_output(fields[3]) && ends_columns)
        }
        2 => state(fields[1]).is_err(),
        3 => !((field == fields[2] || is_usual_label) && ends_columns),
        _ => true,
    }
}
