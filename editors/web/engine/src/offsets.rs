//! Converts byte offsets to the page's, which count UTF-16 units, and back.

use fa_core::{Edit, Span};
use fa_ide::messages::Positions;
use serde_json::{Value, json};

/// A run of ASCII, which may be empty: where it starts, in bytes and in units, and its length.
struct Run {
    bytes: usize,
    units: usize,
    length: usize,
}

pub(crate) struct Offsets {
    /// One at the start, and one after each other character.
    runs: Vec<Run>,
    line_ends: Vec<usize>,
}

impl Offsets {
    pub(crate) fn of(text: &str) -> Offsets {
        let (mut runs, mut run) = (
            Vec::new(),
            Run {
                bytes: 0,
                units: 0,
                length: 0,
            },
        );
        for (offset, character) in text.char_indices() {
            if character.is_ascii() {
                run.length += 1;
            } else {
                let units = run.units + run.length + character.len_utf16();
                runs.push(std::mem::replace(
                    &mut run,
                    Run {
                        bytes: offset + character.len_utf8(),
                        units,
                        length: 0,
                    },
                ));
            }
        }
        runs.push(run);
        Offsets {
            runs,
            line_ends: text.match_indices('\n').map(|(offset, _)| offset).collect(),
        }
    }

    pub(crate) fn units(&self, offset: usize) -> usize {
        let run = &self.runs[self.runs.partition_point(|run| run.bytes <= offset) - 1];
        run.units + run.length.min(offset - run.bytes)
    }

    /// A place inside a character is the one before it, and one past the end is the end.
    fn bytes(&self, units: usize) -> usize {
        let run = &self.runs[self.runs.partition_point(|run| run.units <= units) - 1];
        run.bytes + run.length.min(units - run.units)
    }
}

impl Positions for Offsets {
    fn offset(&self, position: &Value) -> Option<usize> {
        Some(self.bytes(position.as_u64()?.try_into().ok()?))
    }

    fn range(&self, span: Span) -> Value {
        json!([self.units(span.start()), self.units(span.end())])
    }

    fn line(&self, offset: usize) -> usize {
        self.line_ends.partition_point(|&end| end < offset)
    }

    fn edits(&self, edits: &[Edit]) -> Value {
        edits
            .iter()
            .map(|edit| json!({"range": self.range(edit.span), "newText": edit.text}))
            .collect()
    }
}

#[cfg(test)]
#[test]
fn offsets_are_those_of_plain_counting() {
    let mut random = fastrand::Rng::with_seed(1);
    for _ in 0..200 {
        let text: String = (0..random.usize(..12))
            .map(|_| ['a', 'b', '\n', 'ε', '∅', '😀'][random.usize(..6)])
            .collect();
        let offsets = Offsets::of(&text);
        for offset in (0..=text.len()).filter(|&offset| text.is_char_boundary(offset)) {
            let units = text[..offset].encode_utf16().count();
            assert_eq!(
                (offsets.units(offset), offsets.bytes(units)),
                (units, offset),
                "{text}"
            );
            assert_eq!(offsets.line(offset), text[..offset].matches('\n').count());
        }
        assert!(
            (0..30).all(|units| text.is_char_boundary(offsets.bytes(units))),
            "{text}"
        );
    }
}
