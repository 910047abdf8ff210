//! Small ways to compare what was typed with what may have been meant.

/// Every beginning of the text but the empty one, the longest first.
pub(super) fn beginnings(text: &str) -> impl Iterator<Item = &str> {
    (1..=text.len()).rev().filter_map(|end| text.get(..end))
}

/// How many characters two names share at their start.
pub(super) fn shared_length(one: &[char], other: &[char]) -> usize {
    one.iter().zip(other).take_while(|(a, b)| a == b).count()
}

/// Whether swapping the first two characters of one text gives the other.
pub(super) fn has_first_two_swapped(one: &[char], other: &[char]) -> bool {
    match (one, other) {
        ([a, b, rest @ ..], [c, d, other_rest @ ..]) => a == d && b == c && rest == other_rest,
        _ => false,
    }
}

/// Whether two letters are swapped, one is doubled, or an inner one is left out. Other near names,
/// such as `lock` and `clock`, `read` and `ready`, or `get` and `set`, are most often two events.
pub(super) fn is_slip_for(written: &str, meant: &str) -> bool {
    let written: Vec<char> = written.chars().collect();
    let meant: Vec<char> = meant.chars().collect();
    let shared = shared_length(&written, &meant);
    if meant.len() < 4 || shared == 0 {
        return false;
    }

    // `send_ab` and `send_ba` differ on purpose.
    let is_in_tag = meant[shared.saturating_sub(2)..shared].contains(&'_');
    if is_in_tag {
        return false;
    }

    let written_rest = &written[shared..];
    let meant_rest = &meant[shared..];
    let is_doubled = written_rest.split_first() == Some((&written[shared - 1], meant_rest));
    let is_left_out = !written_rest.is_empty() && meant_rest.get(1..) == Some(written_rest);
    has_first_two_swapped(written_rest, meant_rest) || is_doubled || is_left_out
}

/// The characters at the start of the text that pass `test`.
pub(super) fn leading(text: &str, test: impl Fn(char) -> bool) -> &str {
    let rest = text.trim_start_matches(test);
    &text[..text.len() - rest.len()]
}
