//! Where the guesses of `slips` join the main path.
//!
//! The guesses only look and answer. This hands them what they need of a scope, and reports what
//! they find.

use super::context::Context;
use super::parts::letters;
use super::scope::Scope;
use super::slips::long_members::LongMembers;
use super::slips::spaces::SpacesInRegex;
use super::slips::split_events::SplitRun;
use super::slips::words::{WordPlace, WordText};
use super::slips::{
    Languages, columns, long_members, mistyped_labels, operators, pasted, patterns, quoted_events,
    regexes, runs, spaces, split_events, words,
};
use crate::model::{Claim, Code, Diagnostic, Severity, Term};
use fa_automata::{Symbol, Word};
use fa_base::Span;
use fa_base::spelling::special_text;
use fa_syntax::internal::{Class, Piece, RegexText, Statement};

impl Scope<'_, '_> {
    pub(super) fn languages(&self) -> Languages<'_> {
        Languages::new(&self.context.file, self.context.analysis, self.statement)
    }

    /// Runs `lower`, and reports `slip` instead of all that it reports: as an error if it has one,
    /// else as it is.
    fn lower_as_slip<T>(&mut self, mut slip: Diagnostic, lower: impl FnOnce(&mut Self) -> T) -> T {
        let had_fault = self.has_fault();
        let (lowered, first_error) = self.lower_quietly(lower);

        match first_error {
            // A limit is passed whatever was meant.
            Some(error) if error.code == Code::LimitExceeded => slip = error,
            Some(error) => slip.code = error.code,
            None => {}
        }

        if !had_fault && slip.code.severity() == Severity::Error {
            self.restate_fault(&slip.message);
        }
        self.context.report(slip);
        lowered
    }

    /// Runs `lower` and drops what it reports, but for its first error, which it gives.
    fn lower_quietly<T>(&mut self, lower: impl FnOnce(&mut Self) -> T) -> (T, Option<Diagnostic>) {
        let sink = std::mem::take(&mut self.context.file.sink);
        let blamed_symbols = std::mem::take(&mut self.blamed_symbols);
        let split_run_count = self.context.split_runs.len();
        // The errors are dropped, so their fixes need not search the regex.
        let regex = self.regex.take();

        let lowered = lower(self);

        self.regex = regex;
        self.context.split_runs.truncate(split_run_count);
        self.blamed_symbols = blamed_symbols;
        let dropped = std::mem::replace(&mut self.context.file.sink, sink).kept;

        let is_error = |found: &Diagnostic| found.code.severity() == Severity::Error;
        (lowered, dropped.into_iter().find(is_error))
    }

    /// Runs `lower`, which gives the term of the regex at `span`.
    pub(super) fn watch_regex(
        &mut self,
        span: Span,
        lower: impl FnOnce(&mut Self) -> Term,
    ) -> Term {
        let regex = RegexText {
            source: self.context.source,
            span,
            statement: self.statement,
            notation: self.notation,
        };
        let adding_symbol = |name: &str| self.adding_symbol(name);
        let slip = regexes::misread(regex, self.symbols(), self.languages(), &adding_symbol);

        self.regex = Some(regex);
        let term = if let Some(slip) = slip {
            self.lower_as_slip(slip, lower)
        } else {
            let term = lower(self);
            self.doubt_lowered_regex(regex);
            term
        };
        self.regex = None;
        term
    }

    fn doubt_lowered_regex(&mut self, regex: RegexText) {
        if self.is_uncertain || self.has_fault() {
            return;
        }

        let doubts = regexes::doubtful_symbols(regex, self.symbols(), self.languages());
        self.context.report_all(doubts);

        match spaces::in_regex(regex, self.symbols()) {
            Some(SpacesInRegex::Doubted(warning)) => self.context.report(warning),
            Some(SpacesInRegex::InProse) => self.context.spaced_prose.push(regex.span),
            None => {}
        }
    }

    /// Runs `lower`, which gives the terms of the run at `span` in a regex.
    pub(super) fn watch_run(
        &mut self,
        span: Span,
        run: &str,
        lower: impl FnOnce(&mut Self) -> Vec<Term>,
    ) -> Vec<Term> {
        let source = self.context.source;
        let symbols = self.symbols();
        if let Some(slip) = runs::misread(source, self.regex, symbols, self.languages(), span, run)
        {
            return self.lower_as_slip(slip, lower);
        }

        let doubt = runs::look_alike(symbols, span, run);
        self.context.report_all(doubt);
        lower(self)
    }

    /// Notes a run that brings a new symbol, in case it turns out to stand among long ones.
    pub(super) fn note_split_run(&mut self, span: Span, run: &str) {
        let mut ordinary = letters(run).filter(|letter| special_text(letter).is_none());
        if ordinary.nth(1).is_some() {
            let statement = self.statement;
            self.context.split_runs.push(SplitRun { statement, span });
        }
    }

    /// Lowers the word at `span`.
    pub(super) fn watched_word(&mut self, span: Span, pieces: &[Piece], place: WordPlace) -> Word {
        if self.is_uncertain {
            return self.word(pieces);
        }

        let text = WordText {
            source: self.context.source,
            span,
            pieces,
            place,
            statement: self.statement,
            notation: self.notation,
        };
        let adding_symbol = |name: &str| self.adding_symbol(name);
        if let Some(slip) = words::misread(text, self.symbols(), &adding_symbol) {
            return self.lower_as_slip(slip, |scope| scope.word(pieces));
        }

        let word = self.word(pieces);
        let doubt = spaces::in_word(text, self.symbols());
        self.context.report_all(doubt);
        word
    }

    /// For a class such as `[^close]` that is refused, the long symbols that were meant.
    pub(super) fn long_members_meant(&mut self, class: &Class, span: Span) -> Option<Vec<Symbol>> {
        let source = self.context.source;
        match long_members::find(source, self.regex, self.symbols(), class, span)? {
            LongMembers::Doubted(warning) => {
                self.context.report(warning);
                None
            }
            LongMembers::Refused { error, meant } => {
                self.error(|_| error);
                Some(meant)
            }
        }
    }

    /// For a class such as `[01]` that is refused, the one symbol that was meant. The error comes
    /// when the statement is finished, so that its fix can quote all such classes.
    pub(super) fn column_meant(&mut self, class: &Class, span: Span) -> Option<Vec<Symbol>> {
        let text = &self.context.source[span.range()];
        if !columns::has_shape(text) {
            return None;
        }

        self.columns.classes.push(span);
        if !columns::is_symbol_and_no_class(self.symbols(), class, text) {
            return None;
        }

        self.columns.has_refused_one = true;
        self.fail("it has a column without its quotes");
        Some(self.alphabet.find(text).into_iter().collect())
    }

    /// The error for an anchor, or an operator that regexes lack, if that is what stands at `span`.
    pub(super) fn foreign_operator_at(&self, span: Span) -> Option<Diagnostic> {
        operators::foreign(self.regex?, self.symbols(), self.languages(), span)
    }

    /// The error for a character that is neither an operator nor a declared symbol.
    pub(super) fn stray_error(&self, span: Span, text: &str) -> Diagnostic {
        regexes::stray(self.regex, self.symbols(), self.languages(), span, text)
    }

    /// Looks over the language that is named at `span`, in a statement with a program's regex.
    pub(super) fn doubt_beside_pattern(&mut self, span: Span) {
        let context = &mut *self.context;
        let Some(binding) = context.binding_at(span) else {
            return;
        };

        let language = context.analysis.language(binding.id);
        let is_local = language.file == context.file_index();
        let home = is_local.then(|| &context.tree.statements[language.statement]);
        let doubt = patterns::read_otherwise(context.source, language, home, span);
        context.report_all(doubt);
    }
}

impl Context<'_> {
    /// `claim` is what the statement was lowered to, if it is one.
    pub(super) fn doubt_pasted_regexes(&mut self, statement: &Statement, claim: Option<&Claim>) {
        let declared = statement.name().and_then(|name| self.binding_at(name));
        let alphabet = match declared {
            Some(binding) => Some(&self.analysis.language(binding.id).alphabet),
            None => claim.map(|claim| &claim.alphabet),
        };
        let is_symbol = |name: &str| alphabet.is_some_and(|own| own.find(name).is_some());

        for regex in pasted::find(self.source, self.tree, statement, &is_symbol) {
            regex.report(&mut self.file.sink);
        }
    }

    /// Reports the slips that show only once the whole file is lowered.
    pub(super) fn doubt_across_statements(&mut self) {
        let source = self.source;
        let tree = self.tree;

        let runs = &self.split_runs;
        let doubts = split_events::doubts(source, tree, &self.file, self.analysis, runs);
        self.report_all(doubts);

        // The words of `/open close/` may have turned out to be events, which have a warning of
        // their own. So this comes after those.
        for regex in std::mem::take(&mut self.spaced_prose) {
            let mut reported = self.file.sink.kept.iter();
            if !reported.any(|found| regex.touches(found.span.start())) {
                self.report(spaces::in_prose(source, regex));
            }
        }

        let doubts = mistyped_labels::doubts(source, tree, &self.file.declared, self.analysis);
        self.report_all(doubts);

        let doubts = quoted_events::doubts(tree, &self.file.claims, self.analysis);
        self.report_all(doubts);
    }
}
