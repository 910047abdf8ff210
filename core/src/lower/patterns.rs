//! Lowers programs' regexes, and the words that are read beside them.

use super::scope::Scope;
use crate::model::{Code, Diagnostic, Spelling, Term};
use fa_automata::pattern::{Loss, Pattern, RefusalKind};
use fa_automata::{Word, pattern};
use fa_base::Span;
use fa_base::spelling::{excerpt, only_char, spell_symbol};
use fa_formats::fa_text::alphabet_set;
use fa_syntax::internal::{Expr, ExprKind, PatternText, Statement, name_text, verbatim_words};
use std::ops::Range;
use std::sync::Arc;

/// Whether it looks like a literal of JavaScript, such as `/^ab$/` or `/ab/i`, and not like a path or a comment.
fn has_slashes(pattern: &str) -> bool {
    let Some((inner, flags)) = pattern
        .strip_prefix('/')
        .and_then(|rest| rest.rsplit_once('/'))
    else {
        return false;
    };
    let is_anchored = inner.starts_with('^') || inner.ends_with('$');
    flags.chars().all(|flag| "gimsu".contains(flag))
        && (is_anchored || (!flags.is_empty() && !inner.is_empty() && !inner.contains('/')))
}

impl Scope<'_, '_> {
    /// `None` after an error.
    pub(super) fn read_pattern(&mut self, text: &PatternText) -> Option<Arc<Pattern>> {
        let source = self.context.source;
        let (written, flags) = (&source[text.body.range()], &source[text.flags.range()]);
        // A pattern of several lines means the same whichever way the file ends them.
        let body = written.replace("\r\n", "\n").replace('\r', "\n");
        let in_source = |offset: usize| {
            let mut characters = written
                .char_indices()
                .filter(|&(at, _)| !written[at..].starts_with("\r\n"));
            text.body.start()
                + characters
                    .nth(body[..offset].chars().count())
                    .map_or(written.len(), |(at, _)| at)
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
                if has_slashes(written) {
                    let message = "these slashes are part of the pattern, and must match: leave them out, or write the first as `[/]`";
                    self.context.file.sink.push(Diagnostic::new(
                        Code::SuspiciousSymbol,
                        text.body,
                        message,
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
                self.error(|_| {
                    Diagnostic::new(
                        code,
                        refusal.place.map_or(text.flags, span),
                        refusal.message,
                    )
                });
                None
            }
        }
    }

    pub(super) fn pattern_term(&mut self, span: Span) -> Term {
        let Some(pattern) = self.patterns.get(&span).cloned().flatten() else {
            return Term::Empty;
        };
        if self.has_outer_alphabet && !self.has_all_of_unicode() && !self.is_uncertain {
            self.doubt_narrowing(&pattern, span);
        }
        Term::Pattern(pattern, self.width())
    }

    /// An `alphabet` line far above may have been meant for other statements.
    fn doubt_narrowing(&mut self, pattern: &Pattern, span: Span) {
        let own = self.own_symbols();
        let Loss::WordsWith(lost) = pattern.loss_over(&own) else {
            return;
        };

        let set = excerpt(&alphabet_set(&own));
        let symbol = spell_symbol(&lost);
        let message = format!(
            "the alphabet {set} above takes words away from this pattern, such as those with `{symbol}`"
        );
        let mut warning = Diagnostic::new(Code::NarrowAlphabet, span, message);
        warning.help = Some(
            "move this above the `alphabet` line; or, if that is meant, repeat it after `over`"
                .into(),
        );
        self.context.file.sink.push(warning);
    }

    /// A named language keeps the reading of its own statement, which may not be the one that a pattern needs.
    pub(super) fn doubt_beside_pattern(&mut self, name: Span) {
        let (source, analysis) = (self.context.source, &*self.context.analysis);
        let Some(binding) = self.context.file.bindings.get(&*name_text(source, name)) else {
            return;
        };
        let language = analysis.language(binding.id);
        if language.alphabet.dialect().is_some() || language.fault.is_some() {
            return;
        }
        let statements = &self.context.tree.statements;
        let home = statements.get(
            statements.partition_point(|statement| statement.span.end() < language.name_span.end()),
        );
        let exprs = home
            .filter(|_| language.file == analysis.files.len())
            .map(Statement::declared_expressions);
        let has_space = |expr: &&Expr| {
            matches!(expr.kind, ExprKind::Word(_)) && source[expr.span.range()].contains(' ')
        };
        let spaced = exprs
            .into_iter()
            .flatten()
            .flat_map(Expr::descendants)
            .find(has_space);
        let owner = excerpt(&language.name);
        let message = match (
            language
                .alphabet
                .names()
                .find(|name| only_char(name).is_none()),
            spaced,
        ) {
            (Some(long), _) => format!(
                "{owner} has the symbol `{}`, which no program's regex can match: here each character is one symbol",
                excerpt(&spell_symbol(long))
            ),
            (None, Some(word)) if language.alphabet.find(" ").is_none() => {
                format!(
                    "{owner} has {} without its spaces, which a program's regex would count: there, write a space as `' '`",
                    excerpt(&source[word.span.range()])
                )
            }
            (None, _) => return,
        };
        self.context
            .file
            .sink
            .push(Diagnostic::new(Code::SuspiciousSymbol, name, message));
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
        words
            .into_iter()
            .map(|word| word.into_iter().filter_map(&mut symbol).collect())
            .collect()
    }
}
