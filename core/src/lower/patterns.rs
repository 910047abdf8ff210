//! Lowers programs' regexes, here called patterns, and the words that are read beside them.

use super::scope::Scope;
use super::slips;
use crate::model::{Code, Diagnostic, Spelling, Term};
use fa_automata::pattern::{Pattern, RefusalKind};
use fa_automata::{Word, pattern};
use fa_base::Span;
use fa_syntax::internal::{PatternText, verbatim_words};
use std::ops::Range;
use std::sync::Arc;

/// Of the doubts that a dialect's parser has about one pattern, this many are reported.
const MOST_DOUBTS: usize = 10;

/// The text of a pattern, as its dialect's parser gets it.
struct PatternBody<'a> {
    span: Span,
    written: &'a str,
    /// With `\n` at the end of each line. A pattern of several lines means the same whichever way
    /// the file ends them.
    text: String,
}

impl<'a> PatternBody<'a> {
    fn new(source: &'a str, span: Span) -> Self {
        let written = &source[span.range()];
        PatternBody {
            span,
            written,
            text: written.replace("\r\n", "\n").replace('\r', "\n"),
        }
    }

    /// Where a part of `text` is in the file.
    fn span_of(&self, place: Range<usize>) -> Span {
        Span::new(self.in_file(place.start), self.in_file(place.end))
    }

    fn in_file(&self, offset: usize) -> usize {
        // The characters of the two texts pair up, but for the `\r` of each `\r\n`.
        let index = self.text[..offset].chars().count();
        let starts = self.written.char_indices().map(|(start, _)| start);
        let mut kept = starts.filter(|&start| !self.written[start..].starts_with("\r\n"));
        self.span.start() + kept.nth(index).unwrap_or(self.written.len())
    }
}

impl Scope<'_, '_> {
    /// `None` after an error.
    pub(super) fn read_pattern(&mut self, tree: &PatternText) -> Option<Arc<Pattern>> {
        let source = self.context.source;
        let body = PatternBody::new(source, tree.body);
        let flags = &source[tree.flags.range()];

        let (pattern, doubts) = match pattern::parse(&body.text, tree.dialect, tree.mode, flags) {
            Ok(parsed) => parsed,
            Err(refusal) => {
                self.error(|_| {
                    // A refusal with no place in the pattern is about its flags.
                    let span = refusal.place.map_or(tree.flags, |at| body.span_of(at));
                    Diagnostic::new(code_of(refusal.kind), span, refusal.message)
                });
                return None;
            }
        };

        for doubt in doubts.into_iter().take(MOST_DOUBTS) {
            let span = body.span_of(doubt.place);
            let warning = Diagnostic::new(Code::SuspiciousSymbol, span, doubt.message);
            self.context.report(warning);
        }
        self.context
            .report_all(slips::patterns::in_slashes(source, tree.body));
        Some(Arc::new(pattern))
    }

    /// The term of the pattern at `span`. It was read earlier, since it has a say in the alphabet.
    pub(super) fn pattern_term(&mut self, span: Span) -> Term {
        let Some(pattern) = self.patterns.get(&span).cloned().flatten() else {
            return Term::Empty;
        };

        if self.has_outer_alphabet && !self.has_all_of_unicode() && !self.is_uncertain {
            let doubt = slips::patterns::narrowed(&pattern, span, &self.own_symbols());
            self.context.report_all(doubt);
        }
        Term::Pattern(pattern, self.width())
    }

    /// Each character is one symbol as it stands. There may be several words: see
    /// [`verbatim_words`].
    pub(super) fn verbatim_words(&mut self, span: Span) -> Vec<Word> {
        match verbatim_words(self.context.source, span) {
            Ok(words) => words.iter().map(|word| self.verbatim_word(word)).collect(),
            Err(problem) => {
                self.error(|_| problem.into());
                vec![Word::new()]
            }
        }
    }

    fn verbatim_word(&mut self, characters: &[(Span, char)]) -> Word {
        let mut word = Word::new();
        for &(span, character) in characters {
            let mut buffer = [0; 4];
            let name = character.encode_utf8(&mut buffer);
            word.extend(self.unmentioned_symbol(name, span, Spelling::InClass));
        }
        word
    }
}

fn code_of(kind: RefusalKind) -> Code {
    match kind {
        RefusalKind::Syntax => Code::Syntax,
        RefusalKind::Unsupported => Code::UnsupportedRegex,
        RefusalKind::Limit => Code::LimitExceeded,
    }
}
