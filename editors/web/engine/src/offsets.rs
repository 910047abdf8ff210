//! Converts byte offsets to the page's, which count UTF-16 units, and back.
//!
//! Within ASCII the two counts advance together. So it is enough to know both at the start of each
//! run of ASCII, and to find the run by binary search.

use fa_core::{Edit, Span};
use fa_ide::messages::Positions;
use fa_ide::messages::types::TextEdit;
use fa_ide::messages::types::page::Range;

/// A run of ASCII, which may be empty.
#[derive(Clone, Copy, Default)]
struct Run {
    /// Where it starts, in bytes.
    bytes: usize,
    /// Where it starts, in UTF-16 units.
    units: usize,
    length: usize,
}

pub(crate) struct Offsets {
    /// One at the start, and one after each character that is not ASCII.
    runs: Vec<Run>,
    /// The byte offset of each `\n`.
    line_ends: Vec<usize>,
}

impl Offsets {
    pub(crate) fn of(text: &str) -> Offsets {
        let mut runs = Vec::new();
        let mut run = Run::default();
        for (offset, character) in text.char_indices() {
            if character.is_ascii() {
                run.length += 1;
                continue;
            }

            runs.push(run);
            run = Run {
                bytes: offset + character.len_utf8(),
                units: run.units + run.length + character.len_utf16(),
                length: 0,
            };
        }
        runs.push(run);

        let line_ends = text.match_indices('\n').map(|(offset, _)| offset).collect();
        Offsets { runs, line_ends }
    }

    pub(crate) fn units(&self, offset: usize) -> usize {
        // The first run starts at 0, so at least one has begun.
        let begun = self.runs.partition_point(|run| run.bytes <= offset);
        let run = &self.runs[begun - 1];
        run.units + run.length.min(offset - run.bytes)
    }
}

impl Positions for Offsets {
    type Position = usize;
    type Range = Range;

    /// A place inside a character is the one before it, and one past the end is the end.
    fn offset(&self, units: usize) -> usize {
        let begun = self.runs.partition_point(|run| run.units <= units);
        let run = &self.runs[begun - 1];
        run.bytes + run.length.min(units - run.units)
    }

    fn range(&self, span: Span) -> Range {
        Range(self.units(span.start()), self.units(span.end()))
    }

    fn line(&self, offset: usize) -> usize {
        self.line_ends.partition_point(|&end| end < offset)
    }

    fn edits(&self, edits: &[Edit]) -> Vec<TextEdit<Range>> {
        let convert = |edit: &Edit| TextEdit {
            range: self.range(edit.span),
            new_text: edit.text.clone(),
        };
        edits.iter().map(convert).collect()
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    /// Of one to four bytes, and of one or two units.
    const CHARACTERS: [char; 6] = ['a', 'b', '\n', 'ε', '∅', '😀'];

    #[test]
    fn offsets_are_those_of_plain_counting() {
        let mut random = fastrand::Rng::with_seed(1);
        for _ in 0..200 {
            let text: String = (0..random.usize(..12))
                .map(|_| CHARACTERS[random.usize(..CHARACTERS.len())])
                .collect();
            let offsets = Offsets::of(&text);

            for offset in (0..=text.len()).filter(|&offset| text.is_char_boundary(offset)) {
                let before = &text[..offset];
                let units = before.encode_utf16().count();
                assert_eq!(offsets.units(offset), units, "{text}");
                assert_eq!(offsets.offset(units), offset, "{text}");
                assert_eq!(offsets.line(offset), before.matches('\n').count());
            }

            // Whatever the page sends, the text can be cut there.
            for units in 0..30 {
                assert!(text.is_char_boundary(offsets.offset(units)), "{text}");
            }
        }
    }
}
