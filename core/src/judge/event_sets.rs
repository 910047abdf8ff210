//! Finds each `&` between languages with different events that leaves no word but ε.
//!
//! `Door & Lamp` reads like the two side by side, but a word of both may have no event that either lacks.

use crate::eval::term_nfa;
use crate::model::{Analysis, Binary, Body, Claim, LanguageId, Question, Term};
use fa_automata::{Alphabet, Meter, Nfa, Stopped, Symbol, intersection, trimmed};
use fa_base::spelling::characters;
use fa_base::{Relation, Span};
use fa_syntax::internal::{Expr, ExprKind, Operator, Property, StatementKind};
use rustc_hash::FxHashSet;
use std::collections::BTreeSet;
use std::sync::Arc;

/// This is worked out after each edit, before anything is shown.
const STEPS_FOR_A_FILE: u64 = 4_000_000;
const STEPS_FOR_ONE: u64 = 400_000;

/// An `&` that leaves nothing worth having.
pub(crate) struct Mismatch {
    /// The operands before the `&`, and the one after it.
    pub(crate) sides: [Span; 2],
    /// For each side, the events that the other lacks.
    pub(crate) own_events: [Vec<String>; 2],
    pub(crate) shares_events: bool,
    pub(crate) leaves_epsilon: bool,
    /// The languages that the sides name, at any remove.
    pub(crate) parts: BTreeSet<LanguageId>,
}

/// A chain of `&`, as it is written and as it is read.
struct Chain<'a> {
    exprs: &'a [Expr],
    terms: &'a [Term],
    alphabet: &'a Alphabet,
}

pub(crate) fn mismatched_events(analysis: &Analysis, meter: &Meter) -> Vec<Mismatch> {
    let finder = Finder {
        analysis,
        meter,
        meant_empty: meant_empty(analysis),
    };
    let mut found = Vec::new();

    // What is not found within the steps is not warned of.
    _ = meter.within(STEPS_FOR_A_FILE, || {
        for chain in chains(analysis) {
            found.extend(
                meter
                    .within(STEPS_FOR_ONE, || finder.mismatch(&chain))?
                    .flatten(),
            );
        }
        Ok(())
    });
    found
}

fn chains(analysis: &Analysis) -> Vec<Chain<'_>> {
    let file = analysis.file();
    let mut all = Vec::new();

    for &id in &file.declared {
        let language = analysis.language(id);
        if let (Body::Term(term), None) = (&language.body, &language.fault) {
            all.extend(chains_in(
                analysis.statement_of(id).declared_expressions(),
                vec![term],
                &language.alphabet,
            ));
        }
    }

    let statements = &file.tree.statements;
    for claim in file.claims.iter().filter(|claim| claim.question.is_some()) {
        let position = statements.partition_point(|statement| statement.span < claim.statement);
        if let Some(StatementKind::Assert(assert)) =
            statements.get(position).map(|statement| &statement.kind)
        {
            let terms = claim.operands.iter().map(|operand| &operand.term).collect();
            all.extend(chains_in(
                assert.claim.expressions(),
                terms,
                &claim.alphabet,
            ));
        }
    }
    all
}

/// Those of one statement. Its expressions and its terms have them in the same order.
fn chains_in<'a>(
    exprs: Vec<&'a Expr>,
    terms: Vec<&'a Term>,
    alphabet: &'a Alphabet,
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

    let written = exprs
        .into_iter()
        .flat_map(Expr::descendants)
        .filter_map(|expr| match &expr.kind {
            ExprKind::Chain(Operator::Intersection, parts) => Some(parts),
            _ => None,
        });
    let chains = written.zip(read).map(|(exprs, terms)| Chain {
        exprs,
        terms,
        alphabet,
    });
    chains
        .take_while(|chain| chain.exprs.len() == chain.terms.len())
        .collect()
}

/// The chains that a claim says are empty, by the address of their terms. There, no word is what the author hopes for.
fn meant_empty(analysis: &Analysis) -> FxHashSet<*const Term> {
    let claims = analysis
        .file()
        .claims
        .iter()
        .filter(|claim| says_empty(claim));
    let mut pending: Vec<&Term> = claims
        .flat_map(|claim| &claim.operands)
        .map(|operand| &operand.term)
        .collect();
    let mut seen: FxHashSet<LanguageId> = FxHashSet::default();
    let mut found = FxHashSet::default();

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

fn says_empty(claim: &Claim) -> bool {
    let is_blank = |part: &Term| match part {
        Term::Word(word) => word.is_empty(),
        other => matches!(other, Term::Empty | Term::Union(_) | Term::Concat(_)),
    };
    match claim.question {
        Some(Question::Property { negated, property }) => !negated && property == Property::Empty,
        Some(Question::Languages(_)) => claim
            .operands
            .iter()
            .any(|operand| operand.term.descendants().all(is_blank)),
        Some(Question::Numbers(relation, _)) => relation == Relation::Equal,
        _ => false,
    }
}

struct Finder<'a> {
    analysis: &'a Analysis,
    meter: &'a Meter,
    meant_empty: FxHashSet<*const Term>,
}

/// One side of an `&`.
struct Side {
    nfa: Nfa,
    /// The symbols that its words have.
    events: BTreeSet<Symbol>,
    /// It is written as automata, and nothing else.
    is_machine: bool,
    /// It names languages, and they lack some symbol of the statement.
    has_own_alphabet: bool,
}

fn symbols_of(trim: &Nfa) -> BTreeSet<Symbol> {
    trim.all_moves()
        .map(|(_, step)| step.symbol)
        .filter(|&symbol| symbol != Symbol::EPSILON)
        .collect()
}

impl Finder<'_> {
    fn mismatch(&self, chain: &Chain) -> Result<Option<Mismatch>, Stopped> {
        let Some(mut left) = self.side(&chain.terms[0], chain.alphabet)? else {
            return Ok(None);
        };

        for (position, term) in chain.terms.iter().enumerate().skip(1) {
            let Some(right) = self.side(term, chain.alphabet)? else {
                return Ok(None);
            };
            let both = trimmed(&intersection(&left.nfa, &right.nfa, self.meter)?);

            if symbols_of(&both).is_empty() {
                if !self.is_suspect(chain, position, &left, &right)? {
                    return Ok(None);
                }
                let names = |own: &Side, other: &Side| {
                    own.events
                        .difference(&other.events)
                        .map(|&symbol| chain.alphabet.name(symbol).to_owned())
                        .collect()
                };
                return Ok(Some(Mismatch {
                    sides: [
                        chain.exprs[0].span.to(chain.exprs[position - 1].span),
                        chain.exprs[position].span,
                    ],
                    own_events: [names(&left, &right), names(&right, &left)],
                    shares_events: !left.events.is_disjoint(&right.events),
                    leaves_epsilon: both.accepts(&[], self.meter)?,
                    parts: self
                        .analysis
                        .parts_of(chain.terms[..=position].iter().flat_map(Term::names)),
                }));
            }

            left.nfa = both;
            left.events.extend(right.events);
            left.is_machine &= right.is_machine;
            left.has_own_alphabet &= right.has_own_alphabet;
        }
        Ok(None)
    }

    /// Whether it is likely a slip that the two sides share no word. The right one is at `position` in the chain.
    fn is_suspect(
        &self,
        chain: &Chain,
        position: usize,
        left: &Side,
        right: &Side,
    ) -> Result<bool, Stopped> {
        let is_event = |symbol: &Symbol| characters(chain.alphabet.name(*symbol)).nth(1).is_some();
        let differ_in_events = left
            .events
            .symmetric_difference(&right.events)
            .any(is_event);
        let are_machines = left.is_machine && right.is_machine;
        let is_meant_empty = self.meant_empty.contains(&chain.terms.as_ptr());
        let (narrow, wide) = if left.events.len() <= right.events.len() {
            (left, right)
        } else {
            (right, left)
        };

        // The words that a system must not have seldom use all of its events, so this needs more evidence.
        if narrow.events.is_subset(&wide.events) {
            if is_meant_empty {
                let is_monitor = differ_in_events && are_machines && narrow.has_own_alphabet;
                return Ok(is_monitor && self.shuts_out(narrow, wide)?);
            }
            let is_narrower = narrow.has_own_alphabet && narrow.events.len() < wide.events.len();
            return Ok((differ_in_events && (are_machines || is_narrower))
                || (are_machines && is_narrower));
        }

        // Unless each was written for events of its own, such a claim may well be about just this.
        let is_last = position + 1 == chain.terms.len();
        if is_meant_empty && is_last {
            return Ok(differ_in_events && left.has_own_alphabet && right.has_own_alphabet);
        }
        Ok(differ_in_events || are_machines)
    }

    /// Whether each word of `wide` but ε has an event that `narrow` lacks, so that its moves do not matter at all.
    fn shuts_out(&self, narrow: &Side, wide: &Side) -> Result<bool, Stopped> {
        self.meter.spend(8 * wide.nfa.size())?;
        let shared = wide.nfa.filtered(|_, step| {
            step.symbol == Symbol::EPSILON || narrow.events.contains(&step.symbol)
        });
        Ok(symbols_of(&trimmed(&shared)).is_empty())
    }

    /// `None` if it has a description in it, or no word but ε.
    fn side(&self, term: &Term, alphabet: &Alphabet) -> Result<Option<Side>, Stopped> {
        let mut parts: Vec<&Term> = term.descendants().collect();
        let named = self.analysis.parts_of(term.names());
        for &id in &named {
            parts.extend(
                self.analysis
                    .language(id)
                    .terms()
                    .into_iter()
                    .flat_map(Term::descendants),
            );
        }
        self.meter.spend(1000 + 50 * parts.len())?;
        if parts.iter().any(|part| matches!(part, Term::Described(_))) {
            return Ok(None);
        }

        let whole: Arc<Nfa> = term_nfa(self.analysis, term, alphabet, self.meter)?;
        self.meter.spend(8 * whole.size())?;
        let nfa = trimmed(&whole);
        let events = symbols_of(&nfa);
        if events.is_empty() {
            return Ok(None);
        }

        let joins_names = |part: &&Term| {
            matches!(
                part,
                Term::Named(_) | Term::Binary(Binary::Intersection | Binary::Shuffle, _)
            )
        };
        let is_narrower =
            |id: LanguageId| self.analysis.language(id).alphabet.len() < alphabet.len();
        let has_own_alphabet = !named.is_empty() && term.names().all(is_narrower);
        Ok(Some(Side {
            nfa,
            events,
            is_machine: parts.iter().all(joins_names),
            has_own_alphabet,
        }))
    }
}
