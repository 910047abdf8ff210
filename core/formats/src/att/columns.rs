//! Cuts a line into its columns, and reads those that are numbers.

use crate::{ReadError, epsilon};
use fa_automata::State;
use fa_base::spelling::excerpt;

/// Source, target, input, output and weight.
pub(super) const MOST_COLUMNS: usize = 5;

#[inline]
pub(super) fn state(field: &str) -> Result<State, ReadError> {
    // `parse` would take a sign too.
    match field.parse::<u32>() {
        Ok(number) if !field.starts_with('+') => Ok(State::new(number as usize)),
        _ => Err(format!("expected a state's number, found `{}`", excerpt(field)).into()),
    }
}

/// Refuses any weight but 0, which says nothing.
pub(crate) fn unweighted(weight: &str) -> Result<(), ReadError> {
    if weight.parse() == Ok(0.0) {
        return Ok(());
    }

    let weight = excerpt(weight);
    Err(format!("`{weight}` is a weight, and fa reads no weighted automata").into())
}

/// `None` unless it is a move as lttoolbox writes it, with a tab after its weight.
pub(super) fn without_last_tab(line: &str) -> Option<&str> {
    let rest = line.trim_end_matches(' ').strip_suffix('\t')?;
    let weight = rest.split('\t').nth(MOST_COLUMNS - 1)?;
    weight.parse::<f64>().is_ok().then_some(rest)
}

/// A line's columns, without its comment. An empty label is a column, but padding is not.
pub(super) fn columns(line: &str) -> Vec<&str> {
    let line = without_last_tab(line).unwrap_or(line);

    // One column more than a line may have shows that it has too many.
    let by_tabs: Vec<&str> = line.split('\t').take(MOST_COLUMNS + 1).collect();
    if only_tabs_part(&by_tabs, line) {
        return without_comment(by_tabs);
    }

    let by_spaces = line.split_ascii_whitespace().take(MOST_COLUMNS + 1);
    let by_spaces: Vec<&str> = by_spaces.collect();

    // Nothing but a comment follows an empty label. A lone field could be a label that is set far
    // to the right.
    let has_empty_label = matches!(by_tabs[..], [_, target, "", ..] if state(target).is_ok());
    match by_spaces[..] {
        [source, target] if has_empty_label => vec![source, target, ""],
        [source, target, "#", next, ..] if has_empty_label && next != "#" => {
            vec![source, target, ""]
        }
        _ => without_comment(by_spaces),
    }
}

/// foma parts its columns by tabs alone, so a label may be a space or hold one. This tells whether
/// a line needs to be read so.
fn only_tabs_part(by_tabs: &[&str], line: &str) -> bool {
    let is_spaces = |label: &&str| !label.is_empty() && label.trim_matches(' ').is_empty();
    match *by_tabs {
        [_, _, "", "", weight] => weight.parse() == Ok(0.0),
        [_, _, input, output, ..] if input == output && !input.is_empty() => line.contains(' '),
        _ => by_tabs.iter().skip(2).take(2).any(is_spaces),
    }
}

fn without_comment(mut fields: Vec<&str>) -> Vec<&str> {
    if let Some(comment) = (0..fields.len()).find(|&index| starts_comment(&fields, index)) {
        fields.truncate(comment);
    }
    fields
}

/// `#` is also a common label, and so are `#0`, `#1` and so on. So it starts a comment only where
/// the line makes no sense with a label there.
fn starts_comment(fields: &[&str], index: usize) -> bool {
    let field = fields[index];
    if !field.starts_with('#') && !field.starts_with("//") {
        return false;
    }

    // After an output, a move has only a weight or a comment.
    let may_follow_output = |next: &&str| next.parse::<f64>().is_ok() || next.starts_with('#');
    let ends_as_move = fields.get(4).is_none_or(may_follow_output);

    let is_label = match index {
        // After `0`, which may be a weight, a label is followed by nothing or by an output.
        2 if fields[1] == "0" => fields.get(3).is_none_or(|&next| {
            let is_output = next == field || next.chars().count() == 1 || epsilon::is_marked(next);
            is_output && ends_as_move
        }),
        2 => state(fields[1]).is_ok(),
        3 => {
            let is_usual_label = field[1..].bytes().all(|byte| byte.is_ascii_digit());
            (field == fields[2] || is_usual_label) && ends_as_move
        }
        _ => false,
    };
    !is_label
}
