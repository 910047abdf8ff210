//! All that a session has found, as the library's users get it.

use super::{Options, Pace, Session, ThisThread};
use crate::judge::Outcome;
use crate::lower::{Loader, Purpose, Source, analyze};
use crate::model::{Code, Diagnostic, Severity, Verdict};
use fa_automata::Budget;
use fa_base::Span;
use fa_syntax::internal::PROBLEM_LIMIT;
use std::sync::Arc;

/// All that checking a text found.
#[derive(Clone, Debug, Default)]
#[non_exhaustive]
pub struct Report {
    /// In the order of the text, those of failed and undecided claims among them.
    pub diagnostics: Vec<Diagnostic>,
    /// One for each `assert`, in the order of the text.
    pub claims: Vec<ClaimReport>,
    /// How many errors came after the first few hundred, and are only counted.
    pub omitted_errors: usize,
    /// The same for warnings.
    pub omitted_warnings: usize,
}

/// The report on a file that could not be read as text.
pub fn refusal(code: Code, message: String) -> Report {
    let mut diagnostic = Diagnostic::new(code, Span::at(0), message);
    diagnostic.fit_headline();
    Report {
        diagnostics: vec![diagnostic],
        ..Report::default()
    }
}

/// What became of one `assert`.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct ClaimReport {
    /// The whole statement.
    pub span: Span,
    /// Whether it holds.
    pub verdict: Verdict,
    /// The symbols of a word that refutes it, where the claim has such a word.
    pub witness: Option<Vec<String>>,
    /// It is skipped only because it is about an `exercise`, and that is no error.
    pub awaits_answer: bool,
}

/// Checks a `.fa` text. `key` is what `loader` knows it by. Each claim gets all of the budget's
/// time.
///
/// ```
/// use fa_core::{Budget, NoImports, Verdict, check};
///
/// let report = check("", "assert /(ab)*/ <= /a*b*/", &NoImports, &Budget::default());
/// assert_eq!(report.claims[0].verdict, Verdict::Fails);
/// assert_eq!(report.diagnostics[0].message, r#""abab" is in /(ab)*/ but not in /a*b*/"#);
/// ```
pub fn check(key: &str, text: &str, loader: &dyn Loader, budget: &Budget) -> Report {
    let analysis = analyze(Source::new(key, text), loader, Purpose::Checking);
    let session = Session::new(analysis, budget, Options::default(), Arc::default());
    session.run(&ThisThread, Pace::Straight, &|| {});
    session.report()
}

impl Session {
    /// What is known by now. A claim that is still open counts as undecided, and has no diagnostic.
    pub fn report(&self) -> Report {
        let mut diagnostics = self.text_diagnostics();

        // The first errors of claims are written out, and the others are only counted.
        let mut errors = self.claims_with(&[Verdict::Fails, Verdict::Undecided]);
        for claim in errors.by_ref().take(PROBLEM_LIMIT) {
            diagnostics.extend(self.diagnostic(claim));
        }
        let omitted_claims = errors.count();

        diagnostics.sort_by_key(|diagnostic| diagnostic.span.start());
        for diagnostic in &mut diagnostics {
            diagnostic.fit_headline();
        }

        let positions = 0..self.answers.len();
        Report {
            diagnostics,
            claims: positions.map(|claim| self.claim_report(claim)).collect(),
            omitted_errors: self.analysis.omitted(Severity::Error) + omitted_claims,
            omitted_warnings: self.analysis.omitted(Severity::Warning),
        }
    }

    fn claim_report(&self, position: usize) -> ClaimReport {
        let claim = &self.analysis.file().claims[position];
        let outcome = self.outcome(position);
        let witness = outcome.and_then(Outcome::witness);
        ClaimReport {
            span: claim.statement,
            verdict: outcome.map_or(Verdict::Undecided, Outcome::verdict),
            witness: witness.map(|witness| claim.alphabet.owned_word(&witness.word)),
            awaits_answer: claim.awaits_answer,
        }
    }
}
