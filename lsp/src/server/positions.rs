//! Converts byte offsets to the protocol's positions, which count UTF-16 units, and back.

use fa_core::{Edit, Span};
use fa_ide::messages::Positions;
use ropey::Rope;
use serde_json::{Value, json};
use tower_lsp::lsp_types::{Position, Range, TextEdit};

/// The index of the character at `position`. A place past the end of a line or of the text is that end.
pub(super) fn char_index(rope: &Rope, position: Position) -> usize {
    let Some(line) = rope.get_line(position.line as usize) else {
        return rope.len_chars();
    };
    let terminator = line
        .chars_at(line.len_chars())
        .reversed()
        .take_while(|c| matches!(c, '\r' | '\n'))
        .count();
    let content = line.slice(..line.len_chars() - terminator);
    rope.line_to_char(position.line as usize)
        + content.utf16_cu_to_char(content.len_utf16_cu().min(position.character as usize))
}

pub(super) fn offset(rope: &Rope, position: Position) -> usize {
    rope.char_to_byte(char_index(rope, position))
}

pub(super) fn position(rope: &Rope, offset: usize) -> Position {
    let index = rope.byte_to_char(offset.min(rope.len_bytes()));
    let line = rope.char_to_line(index);
    Position::new(
        line as u32,
        (rope.char_to_utf16_cu(index) - rope.char_to_utf16_cu(rope.line_to_char(line))) as u32,
    )
}

pub(super) fn range(rope: &Rope, span: Span) -> Range {
    Range::new(position(rope, span.start()), position(rope, span.end()))
}

pub(super) fn span(rope: &Rope, range: Range) -> Span {
    Span::at(offset(rope, range.start)).to(Span::at(offset(rope, range.end)))
}

/// New lines get the ending that the text has.
pub(super) fn text_edits(rope: &Rope, edits: &[Edit]) -> Vec<TextEdit> {
    let first = rope.line(0);
    let ending = fa_base::line_ending(
        &first
            .slice(first.len_chars().saturating_sub(2)..)
            .to_string(),
    );
    edits
        .iter()
        .map(|edit| TextEdit::new(range(rope, edit.span), edit.text.replace('\n', ending)))
        .collect()
}

pub(super) struct InRope<'a>(pub(super) &'a Rope);

impl Positions for InRope<'_> {
    fn offset(&self, position: &Value) -> Option<usize> {
        Some(offset(
            self.0,
            serde_json::from_value(position.clone()).ok()?,
        ))
    }

    fn range(&self, span: Span) -> Value {
        json!(range(self.0, span))
    }

    fn line(&self, offset: usize) -> usize {
        position(self.0, offset).line as usize
    }

    fn edits(&self, edits: &[Edit]) -> Value {
        json!(text_edits(self.0, edits))
    }
}
