//! A symbol with a sign in it, such as `SYN-ACK`, that lacks its quotes in a regex or a word.

use super::super::scope::Scope;
use super::suspicion;
use crate::model::Diagnostic;
use fa_base::spelling::{characters, excerpt, is_name_char, nearest, quote};
use fa_base::{Edit, Fix, Span};
use fa_syntax::internal::{Mark, Piece, RegexText, marks};

const SIGNS: [&str; 6] = ["-", "+", ".", ":", "=", "?"];
/// Each may be compared with every symbol.
const MOST_LOOKED_AT: usize = 100;

impl Scope<'_, '_> {
    /// Each run of names that has signs and no spaces between them, or is a symbol that ends in one, such as `req?`.
    fn signed_names(&self, marks: &[Mark]) -> Vec<Span> {
        let is_letter = |mark: &Mark| mark.text.chars().all(is_name_char);
        let is_part = |mark: &Mark| is_letter(mark) || SIGNS.contains(&mark.text);
        let are_joined = |left: &Mark, right: &Mark| {
            left.span.end() == right.span.start() && is_part(left) && is_part(right)
        };

        let mut names = Vec::new();
        for run in marks.chunk_by(are_joined) {
            let Some(first) = run.iter().position(is_letter) else {
                continue;
            };
            let last = run.iter().rposition(is_letter).unwrap_or(first);

            let with_next_sign = run.get(last + 1).map(|sign| run[first].span.to(sign.span));
            if let Some(span) =
                with_next_sign.filter(|span| self.is_known(&self.context.source[span.range()]))
            {
                names.push(span);
            } else if !run[first..=last].iter().all(is_letter) {
                names.push(run[first].span.to(run[last].span));
            }
        }
        names
    }

    pub(super) fn signed_symbols_in_regex(&self, regex: RegexText) -> Option<Diagnostic> {
        let text = &regex.source[regex.span.range()];
        if self.is_uncertain || !SIGNS.iter().any(|sign| text.contains(sign)) {
            return None;
        }
        self.signed_symbols(&self.signed_names(&marks(regex)))
    }

    pub(super) fn signed_symbols_in_word(&self, pieces: &[Piece]) -> Option<Diagnostic> {
        let source = self.context.source;
        let mut marks = Vec::new();
        for piece in pieces {
            let (Piece::Run(span) | Piece::Symbol(span, _) | Piece::Space(span)) = *piece;
            marks.push(Mark {
                text: &source[span.range()],
                span,
            });
        }
        self.signed_symbols(&self.signed_names(&marks))
    }

    fn signed_symbols(&self, names: &[Span]) -> Option<Diagnostic> {
        let source = self.context.source;
        let slips: Vec<(Span, &str)> = names
            .iter()
            .take(MOST_LOOKED_AT)
            .filter_map(|&span| Some((span, self.meant_symbol(&source[span.range()])?)))
            .collect();
        let &(span, symbol) = slips.first()?;

        let others = if slips.len() > 1 {
            ", and the others like it"
        } else {
            ""
        };
        let edits = slips
            .iter()
            .map(|&(span, symbol)| Edit::new(span, quote(symbol)))
            .collect();
        let mut fix = Fix::new(
            format!("Write `{}`{others}", excerpt(&quote(symbol))),
            edits,
        );

        let written = excerpt(&source[span.range()]);
        if self.is_known(symbol) {
            let message = format!(
                "`{written}` is read in pieces: the symbol is `{}`",
                excerpt(&quote(symbol))
            );
            return Some(suspicion(span, message).with_fixes([fix]));
        }

        let adding = self.adding_symbol(symbol)?;
        fix.title = format!(
            "Write `{}`, and add it to the alphabet",
            excerpt(&quote(symbol))
        );
        fix.edits.retain(|edit| edit.text == quote(symbol));
        fix.edits.extend(adding.edits);
        let message =
            format!("`{written}` is not in the alphabet: as one symbol it needs single quotes");
        Some(suspicion(span, message).with_fixes([fix]))
    }

    /// The one symbol that a name with signs stands for, unless it reads well in pieces.
    fn meant_symbol<'t>(&'t self, text: &'t str) -> Option<&'t str> {
        let is_sign = |c: char| !is_name_char(c);
        let can_spell = |part: &str| {
            self.is_known(part) || characters(part).all(|(_, letter)| self.is_known(letter))
        };
        let has_parts = text.split(is_sign).all(can_spell);

        // `+`, `.` and `?` are operators, and the other signs can only be symbols.
        let has_signs = text
            .matches(is_sign)
            .all(|sign| matches!(sign, "+" | "." | "?") || self.is_known(sign));
        if has_parts && has_signs {
            return None;
        }
        if self.is_known(text) {
            return Some(text);
        }
        if has_parts {
            return None;
        }

        let signed = self
            .alphabet
            .names()
            .filter(|name| name.len() > 3 && name.contains(is_sign));
        if let Some(near) = nearest(text, signed).filter(|near| self.is_known(near)) {
            return Some(near);
        }

        let is_word = |part: &str| characters(part).nth(1).is_some();
        let has_events = self.alphabet.names().take(MOST_LOOKED_AT).any(is_word);
        let is_new_event =
            self.is_declared() && has_events && !has_signs && text.split('-').all(is_word);
        is_new_event.then_some(text)
    }
}
