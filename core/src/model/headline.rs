//! Keeps the first line of a diagnostic short, and moves the rest of its sentence to a note.

use super::Diagnostic;
use unicode_width::{UnicodeWidthChar, UnicodeWidthStr};

/// A window of 80 columns, less what an editor draws beside the text.
pub const WIDEST_HEADLINE: usize = 72;

/// A name or a quotation is not shortened to less than this.
pub(crate) const NARROWEST_PART: usize = 14;

/// What follows one of these reads well on its own.
const JOINTS: [&str; 2] = [": ", "; "];

/// What follows one of these does not, so the note repeats the whole sentence.
const WEAK_JOINTS: [&str; 8] = [
    ", and ",
    ", so ",
    ", which ",
    ", but ",
    ", as in ",
    ", such as ",
    ", with ",
    ", unless ",
];

pub(crate) fn fits_headline(text: &str) -> bool {
    text.width() <= WIDEST_HEADLINE
}

impl Diagnostic {
    /// Shortens the message if it is too wide. Nothing is lost: the first note has the rest, or all of it.
    pub(crate) fn fit_headline(&mut self) {
        if fits_headline(&self.message) {
            return;
        }

        let sentence = std::mem::take(&mut self.message);
        let (headline, note) = match split_sentence(&sentence) {
            Some((head, rest)) => (head.to_owned(), rest.to_owned()),
            None => (summary(&sentence), sentence),
        };
        self.message = headline;
        self.notes.insert(0, note);
    }
}

/// The diagnostic as a report would have it.
pub fn with_headline(diagnostic: &Diagnostic) -> Diagnostic {
    let mut fitted = diagnostic.clone();
    fitted.fit_headline();
    fitted
}

/// The longest first part of the sentence that fits and stands alone, and the rest.
pub(crate) fn split_sentence(sentence: &str) -> Option<(&str, &str)> {
    let cuts = cuts(sentence, &JOINTS);
    cuts.into_iter().rfind(|(head, _)| fits_headline(head))
}

/// The start of a sentence that has no part short enough.
fn summary(sentence: &str) -> String {
    let first_part = cuts(sentence, &JOINTS)
        .first()
        .map_or(sentence, |&(head, _)| head);
    let clauses = cuts(first_part, &WEAK_JOINTS);
    if let Some((clause, _)) = clauses.iter().rfind(|(clause, _)| fits_headline(clause)) {
        return (*clause).to_owned();
    }

    let first_clause = clauses.first().map_or(first_part, |&(clause, _)| clause);
    let words = words(first_clause);
    for width in (NARROWEST_PART..=WIDEST_HEADLINE).rev() {
        let shortened: Vec<String> = words.iter().map(|word| shortened(word, width)).collect();
        let line = shortened.join(" ");
        if fits_headline(&line) {
            return line;
        }
    }

    let start = start_of(first_clause, WIDEST_HEADLINE - 1);
    let whole_words = start.rsplit_once(' ').map_or(start, |(before, _)| before);
    format!("{whole_words}…")
}

/// The text with `…` for its middle, if it is wider than `width`. Similar names most often differ at one end.
pub(crate) fn shortened(text: &str, width: usize) -> String {
    if text.width() <= width {
        return text.to_owned();
    }

    let end_width = width / 3;
    let start = start_of(text, width - end_width - 1);
    let end_length = length_within(text.chars().rev(), end_width);
    format!("{start}…{}", &text[text.len() - end_length..])
}

fn start_of(text: &str, width: usize) -> &str {
    let mut start = &text[..length_within(text.chars(), width)];
    // Some sequences, such as an emoji with its selector, are wider than their characters.
    while start.width() > width {
        start = &start[..start.floor_char_boundary(start.len() - 1)];
    }
    start
}

/// The bytes of as many of the characters as fit.
fn length_within(characters: impl Iterator<Item = char>, width: usize) -> usize {
    let mut used = 0;
    let fitting = characters.take_while(|character| {
        used += character.width().unwrap_or(1);
        used <= width
    });
    fitting.map(char::len_utf8).sum()
}

/// Each way to cut the sentence at one of the joints, from the left.
fn cuts<'a>(sentence: &'a str, joints: &[&str]) -> Vec<(&'a str, &'a str)> {
    let cut_at = |offset: usize| {
        let (head, tail) = sentence.split_at(offset);
        let rest = joints.iter().find_map(|joint| tail.strip_prefix(joint))?;
        Some((head, rest))
    };
    prose_offsets(sentence)
        .into_iter()
        .filter_map(cut_at)
        .collect()
}

/// A quotation or a bracket counts as one word.
fn words(sentence: &str) -> Vec<&str> {
    let mut words = Vec::new();
    let mut start = 0;
    for offset in prose_offsets(sentence) {
        if sentence[offset..].starts_with(' ') {
            words.push(&sentence[start..offset]);
            start = offset + 1;
        }
    }
    words.push(&sentence[start..]);
    words
}

/// The places of the characters that stand in no quotes or braces, and so are not the user's text.
fn prose_offsets(sentence: &str) -> Vec<usize> {
    let mut offsets = Vec::new();
    let mut awaited: Option<char> = None;
    let mut previous = ' ';

    for (offset, character) in sentence.char_indices() {
        match awaited {
            Some('"' | '\'') if previous == '\\' => {}
            Some(closer) if character == closer => awaited = None,
            Some(_) => {}
            None => match character {
                '`' | '"' => awaited = Some(character),
                // After a letter it is an apostrophe or a prime.
                '\'' if previous == ' ' => awaited = Some(character),
                '{' => awaited = Some('}'),
                _ => offsets.push(offset),
            },
        }
        previous = character;
    }
    offsets
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::model::Code;
    use fa_base::Span;

    fn fitted(message: &str) -> Diagnostic {
        with_headline(&Diagnostic::new(Code::Syntax, Span::at(0), message))
    }

    #[test]
    fn a_sentence_is_cut_at_its_own_joints_and_not_in_a_quotation() {
        let found = fitted(
            "this is no row: write it as in `p: a -> q; q: b -> p`, where each state has a row of its own",
        );
        assert_eq!(found.message, "this is no row");
        assert_eq!(
            found.notes,
            ["write it as in `p: a -> q; q: b -> p`, where each state has a row of its own"]
        );
    }

    #[test]
    fn a_long_name_gives_way_to_the_words_around_it() {
        let sentence = format!("`{}` is not in the `states` line", "x".repeat(60));
        let found = fitted(&sentence);
        assert!(
            found.message.ends_with("x` is not in the `states` line"),
            "{found:?}"
        );
        assert_eq!(found.notes, [sentence]);
    }

    #[test]
    fn any_sentence_fits_and_loses_nothing() {
        let pieces = [
            "word ",
            "状態",
            "`",
            "\"",
            " '",
            "{",
            "}",
            "\\",
            ": ",
            ", so ",
            "e\u{301}",
            "☺\u{fe0f}",
            "xxxxxxxxxxxx",
        ];
        let mut random = fastrand::Rng::with_seed(3);
        for _ in 0..2000 {
            let sentence: String = (0..random.usize(..60))
                .map(|_| pieces[random.usize(..pieces.len())])
                .collect();
            let found = fitted(&sentence);
            assert!(fits_headline(&found.message), "{found:?}");

            let parts = [vec![found.message], found.notes].concat();
            assert!(
                parts.contains(&sentence) || parts.join(": ") == sentence,
                "{parts:?}"
            );
        }
    }
}
