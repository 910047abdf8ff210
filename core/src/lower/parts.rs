//! The parts of a text or of a tree that many steps of the lowering go through.

use fa_base::Span;
use fa_base::spelling::characters;
use fa_syntax::internal::{Automaton, Label, Piece};

/// The characters of a text as a reader sees them, each with its accents.
pub(super) fn letters(text: &str) -> impl Iterator<Item = &str> {
    characters(text).map(|(_, letter)| letter)
}

/// The letters of the text at `span`, each with its own place.
pub(super) fn placed_letters(source: &str, span: Span) -> impl Iterator<Item = (Span, &str)> {
    characters(&source[span.range()]).map(move |(offset, letter)| {
        let start = span.start() + offset;
        (Span::new(start, start + letter.len()), letter)
    })
}

/// Whether a name has several letters, as `open` has.
pub(super) fn is_long(name: &str) -> bool {
    letters(name).nth(1).is_some()
}

pub(super) fn piece_span(piece: &Piece) -> Span {
    let (Piece::Run(span) | Piece::Symbol(span, _) | Piece::Space(span)) = piece;
    *span
}

/// The labels of all its rows, in the order of the text.
pub(super) fn all_labels(tree: &Automaton) -> impl Iterator<Item = &Label> {
    tree.rows()
        .flat_map(|(_, row)| &row.transitions)
        .flat_map(|transition| &transition.labels)
}
