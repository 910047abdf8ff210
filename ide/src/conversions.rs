//! Finds the declarations that a conversion made, and that no longer have the words of their
//! source.
//!
//! The file keeps no record of a conversion but its result: a name such as `MRegex`, and the claim
//! `M == MRegex`, which is its *tie*.

use crate::rewrite::Rewrite;
use fa_base::Relation;
use fa_base::wording::listed;
use fa_core::Verdict;
use fa_core::internal::model::{Analysis, Claim, LanguageId};
use fa_core::internal::session::{Regularity, Session};
use fa_syntax::internal as syntax;
use fa_syntax::internal::{ExprKind, Statement, StatementKind, name_text};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Conversion {
    pub(crate) source: LanguageId,
    pub(crate) result: LanguageId,
    /// What makes the result from the source.
    pub(crate) rewrite: Rewrite,
    /// If not, it only stands where a conversion would put it, and may as well be a specification.
    pub(crate) has_given_name: bool,
}

/// Those whose claim fails, or is skipped for an error in the result. Only the claims of those
/// that are wanted are decided.
pub(crate) fn stale(session: &Session, is_wanted: impl Fn(&Conversion) -> bool) -> Vec<Conversion> {
    let analysis = session.analysis();
    let mut found: Vec<Conversion> = Vec::new();
    for (index, claim) in analysis.file().claims.iter().enumerate() {
        let Some(conversion) = tied_by(analysis, claim).filter(&is_wanted) else {
            continue;
        };

        let verdict = session
            .quick_outcome(index)
            .map(|outcome| outcome.verdict());
        let is_stale = match verdict {
            Some(Verdict::Fails) => true,
            Some(Verdict::Skipped) => {
                conversion.has_given_name && analysis.language(conversion.result).fault.is_some()
            }
            _ => false,
        };
        if is_stale && session.regularity(conversion.source) == Regularity::Regular {
            found.push(conversion);
        }
    }
    found
}

/// What an update at a language is about: the language itself if it is stale, and else all that
/// were made from it.
pub(crate) fn to_update(session: &Session, id: LanguageId) -> Vec<Conversion> {
    let mut found = stale(session, |conversion| conversion.result == id);
    if found.is_empty() {
        found = stale(session, |conversion| {
            conversion.source == id && conversion.has_given_name
        });
    }

    // A claim may be written twice.
    found.sort_by_key(|conversion| conversion.result);
    found.dedup_by_key(|conversion| conversion.result);
    found
}

/// `Update MRegex and MMin from M`, for conversions of one source.
pub(crate) fn update_title(analysis: &Analysis, conversions: &[Conversion]) -> Option<String> {
    let source = &analysis.language(conversions.first()?.source).name;
    let name_of_result = |conversion: &Conversion| &analysis.language(conversion.result).name;
    let results = listed(conversions.iter().map(name_of_result));
    Some(format!("Update {results} from {source}"))
}

/// The conversion that a claim is the tie of. It is read from the tree, since a skipped claim has
/// no operands.
pub(crate) fn tied_by(analysis: &Analysis, claim: &Claim) -> Option<Conversion> {
    let statements = &analysis.file().tree.statements;
    let position = statements
        .binary_search_by_key(&claim.statement.start(), |statement| statement.span.start())
        .ok()?;
    let StatementKind::Assert(assert) = &statements[position].kind else {
        return None;
    };
    let syntax::Claim::Languages(Relation::Equal, sides) = &assert.claim else {
        return None;
    };
    let [left, right] = &sides[..] else {
        return None;
    };

    let named = |side: &syntax::Expr| match side.kind {
        ExprKind::Name(name) => analysis.find(&name_text(analysis.text(), name)),
        _ => None,
    };
    let left = named(left)?;
    let right = named(right)?;

    let conversion = by_name(analysis, left, right)
        .or_else(|| by_name(analysis, right, left))
        .or_else(|| by_place(analysis, left, right, &statements[..position]))?;
    let can_be_redone = analysis.is_local(conversion.result)
        && analysis.language(conversion.source).fault.is_none();
    can_be_redone.then_some(conversion)
}

/// For a result with the name that a conversion gives: the source's, a suffix, perhaps a number,
/// and the source's primes.
fn by_name(analysis: &Analysis, source: LanguageId, result: LanguageId) -> Option<Conversion> {
    let stem = analysis.language(source).name.trim_end_matches('\'');
    let rest = analysis.language(result).name.strip_prefix(stem)?;
    let suffix = rest
        .trim_end_matches('\'')
        .trim_end_matches(|c: char| c.is_ascii_digit());

    let declaration = analysis.statement_of(result);
    let candidates = match declaration.kind {
        StatementKind::Automaton(_) => vec![Rewrite::ToDfa, Rewrite::ToNfa, Rewrite::Minimize],
        // Over all of Unicode, "Convert to regex" writes a pattern too.
        _ => vec![regex_form(declaration)?, Rewrite::ToRegex],
    };
    let rewrite = candidates
        .into_iter()
        .find(|rewrite| rewrite.suffix() == Some(suffix))?;
    Some(Conversion {
        source,
        result,
        rewrite,
        has_given_name: true,
    })
}

/// For a regex that was renamed, or whose automaton was: the automaton, the regex and the claim
/// still follow one another.
fn by_place(
    analysis: &Analysis,
    source: LanguageId,
    result: LanguageId,
    before_claim: &[Statement],
) -> Option<Conversion> {
    let [.., first, second] = before_claim else {
        return None;
    };
    let is_in_place = std::ptr::eq(first, analysis.statement_of(source))
        && std::ptr::eq(second, analysis.statement_of(result));
    if !is_in_place || analysis.language(source).automaton().is_none() {
        return None;
    }
    Some(Conversion {
        source,
        result,
        rewrite: regex_form(second)?,
        has_given_name: false,
    })
}

/// The conversion that writes a declaration like this one, if it is one regex or one pattern.
pub(crate) fn regex_form(declaration: &Statement) -> Option<Rewrite> {
    let StatementKind::Definition(definition) = &declaration.kind else {
        return None;
    };
    match &definition.body.kind {
        ExprKind::Regex(..) => Some(Rewrite::ToRegex),
        ExprKind::Pattern(pattern) => Some(Rewrite::ToPattern(pattern.dialect)),
        _ => None,
    }
}
