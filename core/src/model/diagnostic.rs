//! What the checker has to say about a text. The terminal and the editor show the same values.

use fa_base::spelling::excerpt;
use fa_base::{Fix, Span};
use fa_syntax::internal::{PROBLEM_LIMIT, Problem, ProblemKind};

/// How serious a [`Diagnostic`] is.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
#[non_exhaustive]
pub enum Severity {
    /// The text is wrong, or a claim does not hold.
    Error,
    /// The text has a meaning, and probably not the one intended.
    Warning,
    /// The text is right, and could be better.
    Hint,
}

impl Severity {
    /// `error`, `warning` or `hint`.
    pub fn as_str(self) -> &'static str {
        match self {
            Severity::Error => "error",
            Severity::Warning => "warning",
            Severity::Hint => "hint",
        }
    }
}

macro_rules! codes {
    ($($variant:ident $name:literal $severity:ident,)*) => {
        /// The kind of a [`Diagnostic`]. The manual describes each.
        #[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
        #[non_exhaustive]
        pub enum Code {
            $(#[doc = concat!("`", $name, "`")] $variant,)*
        }

        impl Code {
            /// Its name, such as `missing-transition`.
            pub fn as_str(self) -> &'static str {
                match self { $(Code::$variant => $name,)* }
            }

            /// How serious its diagnostics are.
            pub fn severity(self) -> Severity {
                match self { $(Code::$variant => Severity::$severity,)* }
            }
        }
    };
}

codes! {
    Syntax "syntax" Error,
    AmbiguousNotation "ambiguous-notation" Error,
    UnknownName "unknown-name" Error,
    UnknownState "unknown-state" Error,
    UnknownSymbol "unknown-symbol" Error,
    DuplicateName "duplicate-name" Error,
    CyclicDefinition "cyclic-definition" Error,
    AlphabetNeeded "alphabet-needed" Error,
    MissingStart "missing-start" Error,
    MultipleStarts "multiple-starts" Error,
    MissingTransition "missing-transition" Error,
    ConflictingTransition "conflicting-transition" Error,
    EpsilonInDfa "epsilon-in-dfa" Error,
    ClaimFailed "claim-failed" Error,
    ClaimUndecided "claim-undecided" Error,
    ImportFailed "import-failed" Error,
    LimitExceeded "limit-exceeded" Error,
    Encoding "encoding" Warning,
    DoubtfulLabel "doubtful-label" Warning,
    DuplicateTransition "duplicate-transition" Warning,
    UnreachableState "unreachable-state" Warning,
    NoAcceptingState "no-accepting-state" Warning,
    SuspiciousSymbol "suspicious-symbol" Warning,
    SuspiciousState "suspicious-state" Warning,
    EquivalentStates "equivalent-states" Hint,
    NarrowAlphabet "narrow-alphabet" Warning,
    UnusedPosition "unused-position" Warning,
    UnusedMarks "unused-marks" Warning,
    UnsupportedRegex "unsupported-regex" Error,
    PastedRegex "pasted-regex" Warning,
    DeadState "dead-state" Hint,
}

/// One finding about a text.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Diagnostic {
    /// Its kind, which gives its severity.
    pub code: Code,
    /// Where it is.
    pub span: Span,
    /// One line that stands alone. In a report it fits a window of 80 columns, and the first
    /// note has the rest.
    pub message: String,
    /// Further lines of explanation.
    pub notes: Vec<String>,
    /// What to do about it.
    pub help: Option<String>,
    /// Other places in the same text that play a part.
    pub related: Vec<Related>,
    /// Ways to mend it, the likeliest first.
    pub fixes: Vec<Fix>,
}

/// A place that plays a part in a [`Diagnostic`].
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Related {
    /// Where it is.
    pub span: Span,
    /// What part it plays.
    pub message: String,
    /// Whether it is worth showing where there is little room.
    pub is_key: bool,
}

impl Diagnostic {
    pub(crate) fn new(code: Code, span: Span, message: impl Into<String>) -> Diagnostic {
        Diagnostic {
            code,
            span,
            message: message.into(),
            notes: Vec::new(),
            help: None,
            related: Vec::new(),
            fixes: Vec::new(),
        }
    }

    pub(crate) fn with_fixes(mut self, fixes: impl IntoIterator<Item = Fix>) -> Diagnostic {
        self.fixes.extend(fixes);
        self
    }

    /// Adds the fix that writes `text` in the place of the diagnostic itself.
    pub(crate) fn write(self, text: impl Into<String>) -> Diagnostic {
        let text = text.into();
        let title = format!("Write `{}`", excerpt(&text));
        let fix = Fix::replace(title, self.span, text);
        self.with_fixes([fix])
    }

    pub(crate) fn with_related(mut self, span: Span, message: impl Into<String>) -> Diagnostic {
        self.related.push(Related {
            span,
            message: message.into(),
            is_key: true,
        });
        self
    }

    /// The message, then each note and the help on a line of its own.
    pub fn full_message(&self) -> String {
        let mut text = self.message.clone();
        for note in &self.notes {
            text += &format!("\nnote: {note}");
        }
        if let Some(help) = &self.help {
            text += &format!("\nhelp: {help}");
        }
        text
    }
}

impl From<Problem> for Diagnostic {
    fn from(problem: Problem) -> Diagnostic {
        let code = match problem.kind {
            ProblemKind::Syntax => Code::Syntax,
            ProblemKind::Ambiguous => Code::AmbiguousNotation,
            ProblemKind::Limit => Code::LimitExceeded,
        };
        Diagnostic::new(code, problem.span, problem.message).with_fixes(problem.fixes)
    }
}

/// Keeps the first diagnostics of each severity, and counts the rest.
#[derive(Debug, Default)]
pub(crate) struct Sink {
    pub(crate) kept: Vec<Diagnostic>,
    /// Errors, warnings and hints, kept or not.
    counts: [usize; 3],
}

const MOST_HINTS: usize = 20;
/// By severity. One more hint is kept, to stand for those that are not.
const MOST_KEPT: [usize; 3] = [PROBLEM_LIMIT, 500, MOST_HINTS + 1];

impl Sink {
    /// `make` is called only if there is room, so a file of a million errors builds few messages
    /// and fixes.
    pub(crate) fn report(&mut self, severity: Severity, make: impl FnOnce() -> Diagnostic) {
        self.counts[severity as usize] += 1;
        if self.counts[severity as usize] <= MOST_KEPT[severity as usize] {
            self.kept.push(make());
        }
    }

    pub(crate) fn push(&mut self, diagnostic: Diagnostic) {
        self.report(diagnostic.code.severity(), || diagnostic);
    }

    /// Has the last hint say how many are left out, if any are.
    ///
    /// Call it once, when the diagnostics are in order.
    pub(crate) fn tell_of_omitted_hints(&mut self) {
        if self.omitted(Severity::Hint) == 0 {
            return;
        }

        let is_hint = |found: &&mut Diagnostic| found.code.severity() == Severity::Hint;
        let Some(last) = self.kept.iter_mut().rfind(is_hint) else {
            return;
        };

        let count = self.counts[Severity::Hint as usize] - MOST_HINTS;
        last.notes
            .push(format!("the first of them: {}", last.message));
        last.message = format!("{count} more hints are not shown");
    }

    pub(crate) fn count_omitted_errors(&mut self, count: usize) {
        self.counts[Severity::Error as usize] += count;
    }

    pub(crate) fn omitted(&self, severity: Severity) -> usize {
        self.counts[severity as usize].saturating_sub(MOST_KEPT[severity as usize])
    }
}
