//! Tells a label `0/1` that lists two symbols from one that has an output.

use fa_base::Span;
use fa_base::spelling::is_name_char;

/// Whether the block is an ordinary automaton: its slashes read well as commas, and it has a move with no slash or an
/// `accept` line, which a Mealy machine has not.
pub(super) fn are_commas(lines: &[(Span, &str)]) -> bool {
    let (mut has_accept, mut has_plain_move, mut has_row_of_pairs) = (false, false, false);
    for row in lines.iter().flat_map(|(_, line)| line.split(';')) {
        let tight = row
            .split_whitespace()
            .collect::<String>()
            .replace(['→', '⟶'], "->");
        let Some((before_last, _)) = tight.rsplit_once("->") else {
            has_accept |= row
                .split(|c| !is_name_char(c))
                .any(|word| word.eq_ignore_ascii_case("accept"));
            continue;
        };
        let labels = before_last
            .split("->")
            .filter_map(|before| before.rsplit([',', ':']).next());
        let (pairs, plain): (Vec<&str>, Vec<&str>) = labels.partition(|label| label.contains('/'));
        let mut symbols = Vec::new();
        for pair in &pairs {
            let is_number = |side: &str| side.starts_with(char::is_numeric);
            for side in pair.split('/') {
                // As a list, `0/0` says a symbol twice, and `a/1` mixes two alphabets.
                if symbols.contains(&side) || is_number(side) != is_number(pair) {
                    return false;
                }
                symbols.push(side);
            }
        }
        has_plain_move |= !plain.is_empty();
        has_row_of_pairs |= pairs.len() > 1;
    }
    has_plain_move || (has_accept && !has_row_of_pairs)
}
