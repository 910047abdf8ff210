//! Several rounds of edits as one.

use fa_base::{Edit, Span};

/// From the first character that differs to the last. `None` if there is none.
pub fn single_edit(old: &str, new: &str) -> Option<Edit> {
    let length = |same: &mut dyn Iterator<Item = (char, char)>| -> usize {
        same.take_while(|(first, second)| first == second)
            .map(|(same, _)| same.len_utf8())
            .sum()
    };
    // No edit may begin or end between the two halves of a line end.
    let head = old[..length(&mut old.chars().zip(new.chars()))]
        .trim_end_matches('\r')
        .len();
    let mut tail = length(&mut old[head..].chars().rev().zip(new[head..].chars().rev()));
    if old[old.len() - tail..].starts_with('\n')
        && [old, new]
            .iter()
            .any(|text| text[..text.len() - tail].ends_with('\r'))
    {
        tail -= 1;
    }
    // Whoever applies an edit gives its line ends the form that the text has.
    let text = new[head..new.len() - tail].replace("\r\n", "\n");
    (old != new).then(|| Edit::new(Span::new(head, old.len() - tail), text))
}
