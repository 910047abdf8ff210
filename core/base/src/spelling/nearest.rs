//! Guesses what a misspelt name was meant to be.

/// How many characters must be changed, added, removed or swapped to make one text of the other.
pub fn edit_distance(one: &str, other: &str) -> usize {
    strsim::osa_distance(one, other)
}

/// The candidate that `name` is most likely a slip for. Letter case is ignored, and of equally near
/// ones the first wins.
pub fn nearest<'a>(name: &str, candidates: impl IntoIterator<Item = &'a str>) -> Option<&'a str> {
    // A comparison is quadratic, and a file may have very many names, or very long ones.
    const MOST_COMPARED: usize = 2000;
    const LONGEST_COMPARED: usize = 100;

    let lowercase = name.to_lowercase();
    let mut best = None;
    let mut distance_to_beat = most_slips(lowercase.chars().count()) + 1;

    for candidate in candidates.into_iter().take(MOST_COMPARED) {
        if candidate.len().max(name.len()) > LONGEST_COMPARED {
            continue;
        }

        let distance = edit_distance(&lowercase, &candidate.to_lowercase());
        if distance < distance_to_beat {
            best = Some(candidate);
            distance_to_beat = distance;
        }
    }
    best
}

/// How far a name of `length` characters may be from what was meant.
fn most_slips(length: usize) -> usize {
    // One change makes any letter of any other, so that would tell nothing.
    if length == 1 {
        return 0;
    }
    length.div_ceil(3).min(3)
}
