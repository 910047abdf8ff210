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

/// The characters at the start of the text that pass `test`.
pub(super) fn leading(text: &str, test: impl Fn(char) -> bool) -> &str {
    let rest = text.trim_start_matches(test);
    &text[..text.len() - rest.len()]
}
