//! A space in a programmer's regex or word that was meant as a symbol, and only separates.

use super::super::scope::Scope;
use super::{FEW_SYMBOLS, suspicion};
use crate::model::{Code, Diagnostic};
use fa_syntax::internal::*;
use fa_syntax::{Edit, Fix, Span};

impl Scope<'_, '_> {
    pub(super) fn doubt_spaces_in_regex(&mut self, regex: RegexText) {
        let gaps = literal_spaces(regex);
        if regex.notation == Some(Notation::Programming) {
            return self.doubt_spaces(&gaps);
        }

        // Over such an alphabet as {0, 1}, nobody means a space.
        let is_exercise = self.is_declared() && self.alphabet.len() <= FEW_SYMBOLS;
        if gaps.is_empty() || is_exercise || self.has_space || self.needs_gaps() {
            return;
        }
        let message = "this looks like a program's regex, and between slashes it is a textbook's: \
            a space only separates here, and matches nothing";
        let warning = Diagnostic::new(Code::PastedRegex, gaps[0], message).with_fixes(self.space_fixes(&gaps));
        self.context.file.sink.push(warning);
    }

    pub(super) fn doubt_spaces_in_word(&mut self, pieces: &[Piece]) {
        if self.notation == Some(Notation::Programming) && !self.has_space {
            let spaces =
                pieces.iter().filter_map(|piece| if let Piece::Space(span) = piece { Some(*span) } else { None });
            self.doubt_spaces(&spaces.collect::<Vec<Span>>());
        }
    }

    fn doubt_spaces(&mut self, gaps: &[Span]) {
        if gaps.is_empty() || self.needs_gaps() {
            return;
        }
        let message = "this space only separates, and matches nothing: the symbol is `' '`";
        let warning = suspicion(gaps[0], message).with_fixes(self.space_fixes(gaps));
        self.context.file.sink.push(warning);
    }

    fn space_fixes(&self, gaps: &[Span]) -> [Fix; 2] {
        let source = self.context.source;
        let quoted = |&gap: &Span| {
            let spaces = normalized(&source[gap.range()]);
            Edit::new(gap, characters(&spaces).map(|(_, space)| quote(space)).collect::<String>())
        };
        [
            Fix::new("Write `' '`", gaps.iter().map(quoted).collect()),
            Fix::new("Remove the space", gaps.iter().map(|&gap| Edit::new(gap, "")).collect()),
        ]
    }

    /// Whether some symbols are words, such as `open` and `close`, which spaces keep apart.
    fn needs_gaps(&self) -> bool {
        // An alphabet may be huge, and this is asked for each regex.
        const MOST_LOOKED_AT: usize = 1000;
        self.alphabet.names().take(MOST_LOOKED_AT).any(|name| only_char(name).is_none_or(|c| special(c).is_some()))
    }
}
