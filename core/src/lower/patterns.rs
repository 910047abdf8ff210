//! Lowers programs' regexes, and the words that are read beside them.

use super::scope::Scope;
use crate::automata::{Budget, Meter, Symbol, Word, trimmed};
use crate::formats::fa_text::alphabet_set;
use crate::model::{Code, Diagnostic, Spelling, Term};
use crate::pattern::{self, Pattern, RefusalKind};
use fa_syntax::Span;
use fa_syntax::internal::{PatternText, excerpt, spell_symbol, verbatim_words};
use std::ops::Range;
use std::sync::Arc;

const STEPS_FOR_A_WARNING: u64 = 2_000_000;

impl Scope<'_, '_> {
    /// `None` after an error.
    pub(super) fn read_pattern(&mut self, text: &PatternText) -> Option<Arc<Pattern>> {
        let source = self.context.source;
        let (written, flags) = (&source[text.body.range()], &source[text.flags.range()]);
        // A pattern of several lines means the same whichever way the file ends them.
        let body = written.replace("\r\n", "\n").replace('\r', "\n");
        let in_source = |offset: usize| {
            let mut characters = written.char_indices().filter(|&(at, _)| !written[at..].starts_with("\r\n"));
            text.body.start() + characters.nth(body[..offset].chars().count()).map_or(written.len(), |(at, _)| at)
        };
        let span = |place: Range<usize>| Span::new(in_source(place.start), in_source(place.end));
        match pattern::parse(&body, text.dialect, text.mode, flags) {
            Ok((pattern, doubts)) => {
                for doubt in doubts.into_iter().take(10) {
                    self.context.file.sink.push(Diagnostic::new(
                        Code::SuspiciousSymbol,
                        span(doubt.place),
                        doubt.message,
                    ));
                }
                Some(Arc::new(pattern))
            }
            Err(refusal) => {
                let code = match refusal.kind {
                    RefusalKind::Syntax => Code::Syntax,
                    RefusalKind::Unsupported => Code::UnsupportedRegex,
                    RefusalKind::Limit => Code::LimitExceeded,
                };
                self.error(|_| Diagnostic::new(code, refusal.place.map_or(text.flags, span), refusal.message));
                None
            }
        }
    }

    pub(super) fn pattern_term(&mut self, span: Span) -> Term {
        let Some(pattern) = self.patterns.get(&span).cloned().flatten() else { return Term::Empty };
        if self.has_outer_alphabet && !self.has_all_of_unicode() && !self.is_uncertain {
            self.doubt_narrowing(&pattern, span);
        }
        Term::Pattern(pattern, self.width())
    }

    /// An `alphabet` line far above may have been meant for other statements.
    fn doubt_narrowing(&mut self, pattern: &Pattern, span: Span) {
        let (own, meter) = (self.own_symbols(), Meter::new(&Budget::new(std::time::Duration::MAX, usize::MAX)));
        let all = own.cut(own.len(), &pattern.cuts());
        let Ok(Some(nfa)) = meter.within(STEPS_FOR_A_WARNING, || pattern.to_nfa(&all, all.len(), &meter)) else {
            return;
        };
        let is_lost = |symbol: &Symbol| *symbol != Symbol::EPSILON && symbol.index() >= own.len();
        if let Some(lost) = trimmed(&nfa).all_moves().map(|(_, step)| step.symbol).filter(is_lost).min() {
            let (set, symbol) = (excerpt(&alphabet_set(&own)), spell_symbol(all.name(lost)));
            let message =
                format!("the alphabet {set} above takes words away from this pattern, such as those with `{symbol}`");
            let mut warning = Diagnostic::new(Code::NarrowAlphabet, span, message);
            warning.help =
                Some("move this above the `alphabet` line; or, if that is meant, repeat it after `over`".into());
            self.context.file.sink.push(warning);
        }
    }

    /// Each character is one symbol as it stands. There may be several words: see [`verbatim_words`].
    pub(super) fn verbatim_words(&mut self, span: Span) -> Vec<Word> {
        let source = self.context.source;
        let words = verbatim_words(source, span).unwrap_or_else(|problem| {
            self.error(|_| problem.into());
            vec![Vec::new()]
        });
        let mut symbol = |(span, character): (Span, char)| {
            self.unmentioned_symbol(character.encode_utf8(&mut [0; 4]), span, Spelling::InClass)
        };
        words.into_iter().map(|word| word.into_iter().filter_map(&mut symbol).collect()).collect()
    }
}
