//! Tells a label `0/1` that lists two symbols from one that has an output.

use fa_base::Span;
use fa_base::spelling::is_name_char;

/// Whether the block is an ordinary automaton: its slashes read well as commas, and it has a move
/// with no slash or an `accept` line, which a Mealy machine has not.
pub(super) fn are_commas(lines: &[(Span, &str)]) -> bool {
    let mut has_accept = false;
    let mut has_plain_move = false;
    let mut has_row_of_pairs = false;

    for row in lines.iter().flat_map(|(_, line)| line.split(';')) {
        let tight: String = row.split_whitespace().collect();
        let tight = tight.replace(['→', '⟶'], "->");
        let Some((before_last_arrow, _)) = tight.rsplit_once("->") else {
            let mut words = row.split(|c| !is_name_char(c));
            has_accept |= words.any(|word| word.eq_ignore_ascii_case("accept"));
            continue;
        };

        // The label right before each arrow.
        let labels = before_last_arrow
            .split("->")
            .filter_map(|before| before.rsplit([',', ':']).next());
        let (pairs, plain): (Vec<&str>, Vec<&str>) = labels.partition(|label| label.contains('/'));
        if !read_as_lists(&pairs) {
            return false;
        }
        has_plain_move |= !plain.is_empty();
        has_row_of_pairs |= pairs.len() > 1;
    }
    has_plain_move || (has_accept && !has_row_of_pairs)
}

/// As a list, `0/0` says a symbol twice, and `a/1` mixes two alphabets.
fn read_as_lists(pairs: &[&str]) -> bool {
    let is_number = |side: &str| side.starts_with(char::is_numeric);
    let mut seen = Vec::new();
    for pair in pairs {
        for side in pair.split('/') {
            if seen.contains(&side) || is_number(side) != is_number(pair) {
                return false;
            }
            seen.push(side);
        }
    }
    true
}
