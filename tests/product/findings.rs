//! Helpers for tests that check a text with the library and apply its fixes.

use fa_base::apply_edits;
use fa_core::{Budget, Code, Diagnostic, NoImports, Report, Severity, Verdict, check};

pub fn report(text: &str) -> Report {
    check("", text, &NoImports, &Budget::default())
}

/// The errors and warnings, but for failed claims.
pub fn findings(text: &str) -> Vec<Diagnostic> {
    let mut all = report(text).diagnostics;
    all.retain(|found| found.code.severity() != Severity::Hint && found.code != Code::ClaimFailed);
    all
}

/// The text's one finding, which must have this code and stand on this part of it.
pub fn only_finding(text: &str, code: Code, part: &str) -> Diagnostic {
    let mut all = findings(text);
    let places: Vec<(Code, &str)> = all
        .iter()
        .map(|found| (found.code, &text[found.span.range()]))
        .collect();
    assert_eq!(places, [(code, part)], "{text}\n{all:?}");
    all.remove(0)
}

pub fn assert_clean(text: &str) {
    let all = findings(text);
    assert!(all.is_empty(), "{text}\n{all:?}");
}

pub fn after_first_fix(text: &str, found: &Diagnostic) -> String {
    let fix = found
        .fixes
        .first()
        .unwrap_or_else(|| panic!("no fix: {text}\n{found:?}"));
    apply_edits(text, &fix.edits)
}

pub fn verdicts(text: &str) -> Vec<Verdict> {
    report(text)
        .claims
        .iter()
        .map(|claim| claim.verdict)
        .collect()
}
