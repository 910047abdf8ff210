//! Loads the language that a LANG argument names.
//!
//! A LANG is a file (`a.fa`, or `a.fa:Name`), a regex (`/a*b/`), or a description
//! (`{ a^n b^n }`). [`file`] loads the first kind, and [`inline`] the other two.

mod file;
mod inline;
mod warnings;

pub(crate) use file::analyze_file;
pub(crate) use warnings::warn_of_words;

use crate::arguments::{Notation, One, Reading};
use crate::outcome::{Failure, tell};
use crate::patterns;
use crate::render::SourceFile;
use fa_automata::{Meter, Nfa};
use fa_core::internal::eval;
use fa_core::internal::lower::analyze_foreign;
use fa_core::internal::model::{Analysis, Language, LanguageId};
use fa_core::{Budget, Code, Diagnostic, Severity, Stopped};
use fa_formats::fa_text::alphabet_set;
use fa_formats::{Foreign, share_propositions};
use fa_host::in_parallel;
use fa_logic::Set;
use file::Formulas;
use inline::{is_description, is_regex};
use std::sync::Arc;

const MOST_ERRORS: usize = 10;

/// A language with no error, and the analysis of the text that declares it.
pub(crate) struct Lang {
    pub(crate) analysis: Analysis,
    pub(crate) id: LanguageId,
    /// How messages name it.
    pub(crate) label: String,
    /// It is a file whose labels were read as formulas, so its symbols are valuations.
    pub(crate) has_formulas: bool,
    formulas: Option<Formulas>,
}

impl One {
    /// The language, and a meter whose clock starts once it is loaded.
    pub(crate) fn load(&self, budget: &Budget) -> Result<(Lang, Meter), Failure> {
        let lang = Lang::load(&self.lang, &self.reading)?;
        Ok((lang, Meter::renewed(budget)))
    }
}

impl Reading {
    /// `--alphabet`, in braces, whether or not it was typed with them.
    fn alphabet_set(&self) -> Option<String> {
        let typed = self.alphabet.as_deref()?;
        let after_brace = typed.trim().strip_prefix('{');
        let in_braces = after_brace.and_then(|rest| rest.strip_suffix('}'));
        let items = in_braces.unwrap_or(typed);
        Some(format!("{{{items}}}"))
    }

    pub(crate) fn notation(&self) -> Option<fa_base::Notation> {
        self.notation.map(|notation| match notation {
            Notation::Textbook => fa_base::Notation::Textbook,
            Notation::Programming => fa_base::Notation::Programming,
        })
    }
}

impl Lang {
    /// Loads one argument, and prints the warnings about it.
    pub(crate) fn load(argument: &str, reading: &Reading) -> Result<Lang, Failure> {
        Lang::load_beside(argument, reading, None)
    }

    /// `other` is what it will be compared with. That changes only the advice about a regex.
    fn load_beside(
        argument: &str,
        reading: &Reading,
        other: Option<&Language>,
    ) -> Result<Lang, Failure> {
        if is_description(argument) {
            return inline::description(argument, reading.alphabet_set(), reading);
        }

        if let Some(dialect) = reading.dialect
            && let Some(pattern) = patterns::between_slashes(argument, dialect, reading.search)
        {
            return inline::regex(&pattern, argument, reading, None);
        }

        if !is_regex(argument) {
            return file::load(argument, reading);
        }

        let before_backtick = argument.split_once('`').map_or(argument, |(head, _)| head);
        if reading.search && !before_backtick.contains('.') {
            tell(
                "warning: --search is for a /pattern/; before backticks, write `.search` after \
                 the dialect",
            );
        }

        // In a file, `//` would start a comment.
        let text = if argument == "//" { "/ /" } else { argument };
        inline::regex(text, argument, reading, other)
    }

    /// Loads the two sides of a comparison.
    pub(crate) fn load_pair(arguments: [&str; 2], reading: &Reading) -> Result<Vec<Lang>, Failure> {
        let lone = |is_of_kind: fn(&str) -> bool| match arguments.map(is_of_kind) {
            [true, false] if reading.alphabet.is_none() => Some(0),
            [false, true] if reading.alphabet.is_none() => Some(1),
            _ => None,
        };

        // Without `--alphabet`, a description takes the declared alphabet of the other, as it
        // does in a claim.
        if let Some(position) = lone(is_description) {
            let other = Lang::load(arguments[1 - position], reading)?;
            let language = other.language();
            let set = language
                .is_declared
                .then(|| alphabet_set(&language.alphabet));
            let described = inline::description(arguments[position], set, reading)?;

            let mut both = vec![other];
            both.insert(position, described);
            return Ok(both);
        }

        let loaded = match lone(is_regex) {
            // A regex comes second, so that a warning about it can name the other's symbols.
            Some(position) => {
                let other = Lang::load(arguments[1 - position], reading);
                let language = other.as_ref().ok().map(Lang::language);
                let regex = Lang::load_beside(arguments[position], reading, language);

                let mut both = vec![other];
                both.insert(position, regex);
                both
            }
            None => in_parallel(&arguments, 2, |argument| Lang::load(argument, reading)),
        };
        let both = loaded.into_iter().collect::<Result<_, _>>()?;
        Lang::over_the_same_propositions(both)
    }

    /// Analyzes anew the files whose labels are formulas, over the propositions of all of them.
    pub(crate) fn over_the_same_propositions(mut all: Vec<Lang>) -> Result<Vec<Lang>, Failure> {
        let formulas = all.iter_mut().filter_map(|lang| lang.formulas.as_mut());
        let mut files: Vec<&mut Foreign> = formulas.map(|formulas| &mut formulas.foreign).collect();
        share_propositions(&mut files).map_err(|why| format!("cannot compare them: {why}"))?;

        for lang in &mut all {
            if let Some(Formulas { path, foreign }) = lang.formulas.take() {
                lang.analysis = analyze_foreign(&path, foreign);
            }
        }
        Ok(all)
    }

    /// Refuses a language with an error. Errors elsewhere in the file do not matter.
    fn checked(self, path: &str) -> Result<Lang, Failure> {
        let language = self.language();
        let label = &self.label;

        match &language.fault {
            None if !self.analysis.is_duplicated(&language.name) => Ok(self),
            Some(fault) if language.awaits_answer => {
                Err(format!("{label} cannot be used here: {fault}").into())
            }
            Some(fault) if !self.analysis.is_local(self.id) => {
                Err(format!("{label} has an error in its own file: {fault}").into())
            }
            _ => Err(errors(&self.analysis, path)),
        }
    }

    pub(crate) fn language(&self) -> &Language {
        self.analysis.language(self.id)
    }

    /// `None` if it has no description in it.
    pub(crate) fn described_set(&self, meter: &Meter) -> Result<Option<Set>, Stopped> {
        eval::described_set(&self.analysis, self.id, meter)
    }

    pub(crate) fn nfa(&self, meter: &Meter) -> Result<Arc<Nfa>, Stopped> {
        eval::nfa(&self.analysis, self.id, meter)
    }
}

/// The first errors of the text at `path`, ready to print.
fn errors(analysis: &Analysis, path: &str) -> Failure {
    // A DFA with missing moves can still be used, so they are only warned of.
    let is_fatal = |found: &&Diagnostic| {
        found.code.severity() == Severity::Error && found.code != Code::MissingTransition
    };
    let shown = analysis
        .diagnostics()
        .iter()
        .filter(is_fatal)
        .take(MOST_ERRORS);

    let text = analysis.text();
    if inline::is_made_of_a_regex(path, text) {
        let rendered = shown.map(|found| inline::regex_error(text, found));
        return Failure::Rendered(rendered.collect());
    }

    let file = SourceFile::new(path, text);
    Failure::Rendered(shown.map(|found| file.human(found)).collect())
}
