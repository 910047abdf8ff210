//! Several rounds of edits as one.

use fa_base::{Edit, Span};

/// From the first character that differs to the last. `None` if there is none.
pub fn single_edit(old: &str, new: &str) -> Option<Edit> {
    if old == new {
        return None;
    }

    // No edit may begin or end between the two halves of a line end.
    let head = shared_length(old.chars(), new.chars());
    let head = old[..head].trim_end_matches('\r').len();

    let mut tail = shared_length(old[head..].chars().rev(), new[head..].chars().rev());
    let follows_return = |text: &str| text[..text.len() - tail].ends_with('\r');
    if old[old.len() - tail..].starts_with('\n') && (follows_return(old) || follows_return(new)) {
        tail -= 1;
    }

    // Whoever applies an edit gives its line ends the form that the text has.
    let text = new[head..new.len() - tail].replace("\r\n", "\n");
    Some(Edit::new(Span::new(head, old.len() - tail), text))
}

/// In bytes, of the characters that both begin with.
fn shared_length(first: impl Iterator<Item = char>, second: impl Iterator<Item = char>) -> usize {
    let shared = first.zip(second).take_while(|(one, other)| one == other);
    shared.map(|(character, _)| character.len_utf8()).sum()
}
