//! Converts byte offsets to the protocol's positions, which count UTF-16 units, and back.
//!
//! A rope counts characters, so each conversion goes by way of a character's index.

use fa_core::{Edit, Span};
use fa_ide::messages::{Positions, types};
use ropey::{Rope, RopeSlice};
use tower_lsp::lsp_types::{Position, Range, TextEdit};

/// The index of the character at `position`. A place past the end of a line or of the text is that
/// end.
pub(super) fn char_index(rope: &Rope, position: Position) -> usize {
    let line_number = position.line as usize;
    let Some(line) = rope.get_line(line_number) else {
        return rope.len_chars();
    };

    let content = without_ending(line);
    let units = content.len_utf16_cu().min(position.character as usize);
    rope.line_to_char(line_number) + content.utf16_cu_to_char(units)
}

fn without_ending(line: RopeSlice<'_>) -> RopeSlice<'_> {
    let backwards = line.chars_at(line.len_chars()).reversed();
    let ending = backwards.take_while(|character| matches!(character, '\r' | '\n'));
    line.slice(..line.len_chars() - ending.count())
}

pub(super) fn offset(rope: &Rope, position: Position) -> usize {
    rope.char_to_byte(char_index(rope, position))
}

pub(super) fn position(rope: &Rope, offset: usize) -> Position {
    let index = rope.byte_to_char(offset.min(rope.len_bytes()));
    let line = rope.char_to_line(index);
    let line_start = rope.line_to_char(line);

    let units = rope.char_to_utf16_cu(index) - rope.char_to_utf16_cu(line_start);
    Position::new(line as u32, units as u32)
}

pub(super) fn range(rope: &Rope, span: Span) -> Range {
    Range::new(position(rope, span.start()), position(rope, span.end()))
}

pub(super) fn span(rope: &Rope, range: Range) -> Span {
    let start = Span::at(offset(rope, range.start));
    let end = Span::at(offset(rope, range.end));
    start.to(end)
}

/// New lines get the ending that the text has.
pub(super) fn text_edits(rope: &Rope, edits: &[Edit]) -> Vec<TextEdit> {
    let ending = line_ending(rope);
    edits
        .iter()
        .map(|edit| TextEdit::new(range(rope, edit.span), edit.text.replace('\n', ending)))
        .collect()
}

/// That of the first line, which may be long, so only its last two characters are copied.
fn line_ending(rope: &Rope) -> &'static str {
    let first = rope.line(0);
    let last_two = first.slice(first.len_chars().saturating_sub(2)..);
    fa_base::line_ending(&last_two.to_string())
}

/// The same conversions, for the `fa/` requests.
pub(super) struct InRope<'a>(pub(super) &'a Rope);

impl Positions for InRope<'_> {
    type Position = Position;
    type Range = Range;

    fn offset(&self, position: Position) -> usize {
        offset(self.0, position)
    }

    fn range(&self, span: Span) -> Range {
        range(self.0, span)
    }

    fn line(&self, offset: usize) -> usize {
        position(self.0, offset).line as usize
    }

    fn edits(&self, edits: &[Edit]) -> Vec<types::TextEdit<Range>> {
        text_edits(self.0, edits)
            .into_iter()
            .map(|TextEdit { range, new_text }| types::TextEdit { range, new_text })
            .collect()
    }
}
