//! Finds the places where a file intersects languages, each with its text and its terms.

use super::Joint;
use crate::model::{Analysis, Binary, Body, Claim, LanguageId, Question, Term};
use fa_automata::Alphabet;
use fa_base::{Relation, Span};
use fa_syntax::internal::{Expr, ExprKind, Operator, Property, StatementKind};
use rustc_hash::FxHashSet;

/// Languages that are intersected from the left.
pub(super) struct Chain<'a> {
    pub(super) links: Vec<Link<'a>>,
    pub(super) joint: Joint,
    pub(super) alphabet: &'a Alphabet,
    /// A claim says that it is empty, so no word is what the author hopes for.
    pub(super) is_meant_empty: bool,
}

/// One operand, as it is written and as it is read.
#[derive(Clone, Copy)]
pub(super) struct Link<'a> {
    pub(super) span: Span,
    pub(super) term: &'a Term,
}

/// Chains of `&`, by the address of their terms.
type Addresses = FxHashSet<*const Term>;

/// Each chain of `&` in the file's definitions and claims.
pub(super) fn intersections(analysis: &Analysis) -> Vec<Chain<'_>> {
    let meant_empty = meant_empty(analysis);
    let mut all = Vec::new();

    for &id in &analysis.file().declared {
        let language = analysis.language(id);
        if let (Body::Term(term), None) = (&language.body, &language.fault) {
            let exprs = analysis.statement_of(id).declared_expressions();
            all.extend(chains_in(
                exprs,
                vec![term],
                &language.alphabet,
                &meant_empty,
            ));
        }
    }

    for claim in &analysis.file().claims {
        if claim.question.is_some() {
            let exprs = expressions_of(analysis, claim);
            let terms = claim.operands.iter().map(|operand| &operand.term).collect();
            all.extend(chains_in(exprs, terms, &claim.alphabet, &meant_empty));
        }
    }
    all
}

/// `A, B, C are disjoint` says of each two that their intersection is empty.
pub(super) fn disjoint_pairs<'a>(
    analysis: &'a Analysis,
    claim: &'a Claim,
) -> impl Iterator<Item = Chain<'a>> {
    let exprs = expressions_of(analysis, claim);
    let count = exprs.len().min(claim.operands.len());
    let positions = (1..count).flat_map(|second| (0..second).map(move |first| [first, second]));

    positions.map(move |pair| {
        let link = |position: usize| Link {
            span: exprs[position].span,
            term: &claim.operands[position].term,
        };
        Chain {
            links: pair.map(link).into(),
            joint: Joint::AreDisjoint,
            alphabet: &claim.alphabet,
            is_meant_empty: true,
        }
    })
}

fn expressions_of<'a>(analysis: &'a Analysis, claim: &Claim) -> Vec<&'a Expr> {
    let statements = &analysis.file().tree.statements;
    let position = statements.partition_point(|statement| statement.span < claim.statement);
    match statements.get(position).map(|statement| &statement.kind) {
        Some(StatementKind::Assert(assert)) => assert.claim.expressions(),
        _ => Vec::new(),
    }
}

/// Those of one statement. A term has no span, but the statement's expressions and its terms have
/// the chains in the same order.
fn chains_in<'a>(
    exprs: Vec<&'a Expr>,
    terms: Vec<&'a Term>,
    alphabet: &'a Alphabet,
    meant_empty: &Addresses,
) -> Vec<Chain<'a>> {
    let mut read = Vec::new();
    for term in terms.into_iter().flat_map(Term::descendants) {
        match term {
            Term::Binary(Binary::Intersection, parts) => read.push(parts),
            // What lies inside these is over another alphabet.
            Term::Described(_) | Term::Mapped(_) => return Vec::new(),
            _ => {}
        }
    }
    if read.is_empty() || alphabet.has_ranges() {
        return Vec::new();
    }

    let descendants = exprs.into_iter().flat_map(Expr::descendants);
    let written = descendants.filter_map(|expr| match &expr.kind {
        ExprKind::Chain(Operator::Intersection, parts) => Some(parts),
        _ => None,
    });

    let mut chains = Vec::new();
    for (exprs, terms) in written.zip(read) {
        // Once the two are out of step, no later chain can be trusted.
        if exprs.len() != terms.len() {
            break;
        }
        let links = exprs.iter().zip(terms);
        chains.push(Chain {
            links: links
                .map(|(expr, term)| Link {
                    span: expr.span,
                    term,
                })
                .collect(),
            joint: Joint::Ampersand,
            alphabet,
            is_meant_empty: meant_empty.contains(&terms.as_ptr()),
        });
    }
    chains
}

/// The chains that a claim says are empty, be it through names and unions.
fn meant_empty(analysis: &Analysis) -> Addresses {
    let mut pending: Vec<&Term> = Vec::new();
    for claim in &analysis.file().claims {
        if says_empty(claim) {
            pending.extend(claim.operands.iter().map(|operand| &operand.term));
        }
    }

    let mut seen: FxHashSet<LanguageId> = FxHashSet::default();
    let mut found = Addresses::default();
    while let Some(term) = pending.pop() {
        match term {
            Term::Binary(Binary::Intersection, parts) => _ = found.insert(parts.as_ptr()),
            Term::Union(parts) => pending.extend(parts),
            Term::Named(id) if seen.insert(*id) => pending.extend(analysis.language(*id).terms()),
            _ => {}
        }
    }
    found
}

/// Whether it may be one of `A is empty`, `A == ∅`, `A <= ε` or `count(A) == 0`.
fn says_empty(claim: &Claim) -> bool {
    let is_blank = |part: &Term| match part {
        Term::Word(word) => word.is_empty(),
        other => matches!(other, Term::Empty | Term::Union(_) | Term::Concat(_)),
    };
    match claim.question {
        Some(Question::Property { negated, property }) => !negated && property == Property::Empty,
        Some(Question::Languages(_)) => {
            let mut operands = claim.operands.iter();
            operands.any(|operand| operand.term.descendants().all(is_blank))
        }
        Some(Question::Numbers(relation, _)) => relation == Relation::Equal,
        _ => false,
    }
}
