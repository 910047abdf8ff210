//! A space in a programmer's regex or word that was meant as a symbol, and only separates.

use super::super::scope::{Context, Scope};
use super::pasted::dialect_fixes;
use super::{FEW_SYMBOLS, suspicion};
use crate::model::{Code, Diagnostic};
use fa_base::spelling::{characters, normalized, only_char, quote, special};
use fa_base::{Edit, Fix, Notation, Span};
use fa_syntax::internal::*;

impl Scope<'_, '_> {
    pub(super) fn doubt_spaces_in_regex(&mut self, regex: RegexText) {
        let gaps = literal_spaces(regex);
        if regex.notation == Some(Notation::Programming) {
            return self.doubt_spaces(&gaps);
        }

        let is_prose = !spaces_in_prose(regex).is_empty();
        // Over such an alphabet as {0, 1}, nobody means a space.
        let is_exercise = self.is_declared() && self.alphabet.len() <= FEW_SYMBOLS;
        if (gaps.is_empty() && !is_prose) || is_exercise || self.needs_gaps() {
            return;
        }

        if is_prose {
            self.context.spaced_prose.push(regex.span);
        } else {
            self.context
                .file
                .sink
                .push(pasted_spaces(regex.source, &gaps));
        }
    }

    pub(super) fn doubt_spaces_in_word(&mut self, pieces: &[Piece]) {
        if self.notation == Some(Notation::Programming) && !self.has_space {
            let spaces = pieces.iter().filter_map(|piece| {
                if let Piece::Space(span) = piece {
                    Some(*span)
                } else {
                    None
                }
            });
            self.doubt_spaces(&spaces.collect::<Vec<Span>>());
        }
    }

    fn doubt_spaces(&mut self, gaps: &[Span]) {
        if gaps.is_empty() || self.needs_gaps() {
            return;
        }
        let message = "this space only separates, and matches nothing: the symbol is `' '`";
        let warning =
            suspicion(gaps[0], message).with_fixes(space_fixes(self.context.source, gaps));
        self.context.file.sink.push(warning);
    }

    /// Whether some symbols are words, such as `open` and `close`, which spaces keep apart.
    fn needs_gaps(&self) -> bool {
        // An alphabet may be huge, and this is asked for each regex.
        const MOST_LOOKED_AT: usize = 1000;
        self.alphabet
            .names()
            .take(MOST_LOOKED_AT)
            .any(|name| only_char(name).is_none_or(|c| special(c).is_some()))
    }
}

impl Context<'_> {
    /// The words of `/open close/` may turn out to be events, which have a warning of their own. So this comes last.
    pub(in crate::lower) fn doubt_spaces_in_prose(&mut self) {
        for span in std::mem::take(&mut self.spaced_prose) {
            let is_about_it = |found: &Diagnostic| span.touches(found.span.start());
            if self.file.sink.kept.iter().any(is_about_it) {
                continue;
            }

            let regex = RegexText {
                source: self.source,
                span,
                statement: span,
                notation: None,
            };
            let mut warning = pasted_spaces(self.source, &spaces_in_prose(regex));
            warning.fixes.splice(0..0, dialect_fixes(self.source, span));
            self.file.sink.push(warning);
        }
    }
}

fn pasted_spaces(source: &str, gaps: &[Span]) -> Diagnostic {
    let message = "this space matches nothing, unlike one in a program's regex";
    Diagnostic::new(Code::PastedRegex, gaps[0], message).with_fixes(space_fixes(source, gaps))
}

fn space_fixes(source: &str, gaps: &[Span]) -> [Fix; 2] {
    let quoted = |&gap: &Span| {
        let spaces = normalized(&source[gap.range()]);
        Edit::new(
            gap,
            characters(&spaces)
                .map(|(_, space)| quote(space))
                .collect::<String>(),
        )
    };
    [
        Fix::new("Write `' '`", gaps.iter().map(quoted).collect()),
        Fix::new(
            "Remove the space",
            gaps.iter().map(|&gap| Edit::new(gap, "")).collect(),
        ),
    ]
}
