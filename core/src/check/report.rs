//! Checks a whole text, with its claims side by side on several threads.

use super::{Analysis, Claim, Code, Diagnostic, Loader, MOST_ADVISED, Outcome, Severity, Source, Verdict};
use crate::automata::{Budget, Stopped};
use fa_syntax::Span;
use fa_syntax::internal::PROBLEM_LIMIT;
use std::sync::atomic::{AtomicUsize, Ordering};

/// With fewer steps than this, a claim cannot have held much memory.
const STEPS_OF_A_HEAVY_CLAIM: u64 = 500_000;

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
    Report { diagnostics: vec![Diagnostic::new(code, Span::at(0), message)], ..Report::default() }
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
}

/// Checks a `.fa` text. `key` is what `loader` knows it by. Each claim gets all of the budget's time.
///
/// ```
/// use fa_core::{Budget, NoImports, Verdict, check};
///
/// let report = check("", "assert /(ab)*/ <= /a*b*/", &NoImports, &Budget::default());
/// assert_eq!(report.claims[0].verdict, Verdict::Fails);
/// assert_eq!(report.diagnostics[0].message, r#""abab" is in /(ab)*/ but not in /a*b*/"#);
/// ```
pub fn check(key: &str, text: &str, loader: &dyn Loader, budget: &Budget) -> Report {
    Analysis::new(Source::new(key, text), loader, false).report(budget, 1, true)
}

impl Analysis {
    pub fn report(&self, budget: &Budget, threads: usize, repairs: bool) -> Report {
        let claims = &self.file().claims;
        let decide = |claim: &Claim| {
            let budget = budget.renewed();
            (self.decide(claim, &budget), budget.spent() > STEPS_OF_A_HEAVY_CLAIM)
        };
        let (mut outcomes, are_heavy): (Vec<Outcome>, Vec<bool>) =
            in_parallel(claims, threads, decide).into_iter().unzip();
        // A claim that ran out of memory beside a heavy one gets all of it, so that its verdict is not down to timing.
        let heavy = are_heavy.iter().filter(|&&is_heavy| is_heavy).count();
        for ((claim, outcome), is_heavy) in claims.iter().zip(&mut outcomes).zip(are_heavy) {
            if threads > 1 && heavy > usize::from(is_heavy) && matches!(outcome.stopped, Some(Stopped::Memory(_))) {
                *outcome = decide(claim).0;
            }
        }
        let is_error = |(_, outcome): &(_, &Outcome)| matches!(outcome.verdict, Verdict::Fails | Verdict::Undecided);
        let failures: Vec<_> = claims.iter().zip(&outcomes).filter(is_error).collect();
        let shown: Vec<_> = failures.iter().take(PROBLEM_LIMIT).enumerate().collect();
        let diagnostic = |&(number, &(claim, outcome)): &(usize, &(&Claim, &Outcome))| {
            let advice = (number < MOST_ADVISED).then(|| self.advise(claim, outcome, repairs, &budget.renewed()));
            self.claim_diagnostic(claim, outcome, advice.as_ref())
        };
        let mut diagnostics = self.diagnostics().to_vec();
        diagnostics.extend(in_parallel(&shown, threads, diagnostic).into_iter().flatten());
        diagnostics.sort_by_key(|diagnostic| diagnostic.span.start());
        let claim_report = |(claim, outcome): (&Claim, &Outcome)| ClaimReport {
            span: claim.statement,
            verdict: outcome.verdict,
            witness: outcome.witness.as_ref().map(|word| claim.alphabet.owned_word(word)),
        };
        Report {
            diagnostics,
            claims: claims.iter().zip(&outcomes).map(claim_report).collect(),
            omitted_errors: self.omitted(Severity::Error) + failures.len() - shown.len(),
            omitted_warnings: self.omitted(Severity::Warning),
        }
    }
}

/// Maps `items` on up to `threads` threads, this one among them, and keeps their order.
pub fn in_parallel<T: Sync, R: Send>(items: &[T], threads: usize, work: impl Fn(&T) -> R + Sync) -> Vec<R> {
    let next = AtomicUsize::new(0);
    let take_turns = || -> Vec<(usize, R)> {
        let indices = std::iter::repeat_with(|| next.fetch_add(1, Ordering::Relaxed));
        indices.map_while(|index| Some((index, work(items.get(index)?)))).collect()
    };
    let mut results = std::thread::scope(|scope| {
        let spawn = |_| std::thread::Builder::new().spawn_scoped(scope, take_turns).ok();
        let helpers: Vec<_> = (1..threads.min(items.len())).filter_map(spawn).collect();
        let mut results = take_turns();
        for helper in helpers {
            results.extend(helper.join().unwrap_or_else(|panic| std::panic::resume_unwind(panic)));
        }
        results
    });
    results.sort_unstable_by_key(|&(index, _)| index);
    results.into_iter().map(|(_, result)| result).collect()
}
