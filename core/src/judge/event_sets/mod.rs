//! Finds each intersection of languages with different events that leaves no word but ε.
//!
//! `Door & Lamp` reads like the two side by side, but a word of both may have no event that either
//! lacks. `Door, Lamp are disjoint` then holds for no good reason. An *event* is a symbol of
//! several characters.

mod chains;

use crate::eval::term_nfa;
use crate::model::{Analysis, Binary, Claim, LanguageId, Question, Term};
use chains::{Chain, disjoint_pairs, intersections};
use fa_automata::{Alphabet, Meter, Nfa, Stopped, Symbol, intersection, trimmed};
use fa_base::Span;
use fa_base::spelling::characters;
use std::collections::BTreeSet;

/// This is worked out after each edit, before anything is shown.
const STEPS_FOR_A_FILE: u64 = 4_000_000;
const STEPS_FOR_ONE: u64 = 400_000;

/// An intersection that leaves nothing worth having.
pub(crate) struct Mismatch {
    pub(crate) joint: Joint,
    /// The operands before the `&` and the one after it, or two that are said to be disjoint.
    pub(crate) sides: [Span; 2],
    /// For each side, the events that the other lacks.
    pub(crate) own_events: [Vec<String>; 2],
    pub(crate) shares_events: bool,
    pub(crate) leaves_epsilon: bool,
    /// The languages that the sides name, at any remove.
    pub(crate) parts: BTreeSet<LanguageId>,
}

/// How an intersection is written.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Joint {
    Ampersand,
    AreDisjoint,
}

pub(crate) fn mismatched_events(analysis: &Analysis, meter: &Meter) -> Vec<Mismatch> {
    let finder = Finder { analysis, meter };
    let mut found = Vec::new();

    // What is not found within the steps is not warned of.
    _ = meter.within(STEPS_FOR_A_FILE, || {
        for chain in intersections(analysis) {
            found.extend(finder.quick_mismatch(&chain)?);
        }
        for claim in &analysis.file().claims {
            found.extend(finder.mismatch_among_disjoint(claim)?);
        }
        Ok(())
    });
    found
}

struct Finder<'a> {
    analysis: &'a Analysis,
    meter: &'a Meter,
}

/// One side of an intersection.
struct Side {
    nfa: Nfa,
    /// The symbols that its words have.
    events: BTreeSet<Symbol>,
    /// It is written as automata, and nothing else.
    is_machine: bool,
    /// It names languages, and they lack some symbol of the statement.
    has_own_alphabet: bool,
}

impl Side {
    /// The names of the events that `other` lacks.
    fn events_beyond(&self, other: &Side, alphabet: &Alphabet) -> Vec<String> {
        let own = self.events.difference(&other.events);
        own.map(|&symbol| alphabet.name(symbol).to_owned())
            .collect()
    }
}

impl Finder<'_> {
    /// That of the first such pair, if the claim is an `are disjoint`.
    fn mismatch_among_disjoint(&self, claim: &Claim) -> Result<Option<Mismatch>, Stopped> {
        // Where no word is hoped for, only events are doubted. This spares a lexer's many pairs.
        if !matches!(claim.question, Some(Question::Disjoint))
            || claim.alphabet.has_ranges()
            || !claim.alphabet.names().any(is_event)
        {
            return Ok(None);
        }

        for pair in disjoint_pairs(self.analysis, claim) {
            if let Some(mismatch) = self.quick_mismatch(&pair)? {
                return Ok(Some(mismatch));
            }
        }
        Ok(None)
    }

    /// A hard chain is passed over, so that it leaves steps for the others.
    fn quick_mismatch(&self, chain: &Chain) -> Result<Option<Mismatch>, Stopped> {
        let found = self.meter.within(STEPS_FOR_ONE, || self.mismatch(chain))?;
        Ok(found.flatten())
    }

    /// Intersects from the left, and looks at the first step that leaves no word but ε.
    fn mismatch(&self, chain: &Chain) -> Result<Option<Mismatch>, Stopped> {
        let Chain {
            links, alphabet, ..
        } = chain;
        let Some(mut left) = self.side(links[0].term, alphabet)? else {
            return Ok(None);
        };

        for (position, link) in links.iter().enumerate().skip(1) {
            let Some(right) = self.side(link.term, alphabet)? else {
                return Ok(None);
            };
            let both = trimmed(&intersection(&left.nfa, &right.nfa, self.meter)?);
            if !symbols_of(&both).is_empty() {
                left.nfa = both;
                left.events.extend(right.events);
                left.is_machine &= right.is_machine;
                left.has_own_alphabet &= right.has_own_alphabet;
                continue;
            }

            if !self.is_suspect(chain, position, &left, &right)? {
                return Ok(None);
            }
            let names = links[..=position].iter().flat_map(|link| link.term.names());
            return Ok(Some(Mismatch {
                joint: chain.joint,
                sides: [links[0].span.to(links[position - 1].span), link.span],
                own_events: [
                    left.events_beyond(&right, alphabet),
                    right.events_beyond(&left, alphabet),
                ],
                shares_events: !left.events.is_disjoint(&right.events),
                leaves_epsilon: both.accepts(&[], self.meter)?,
                parts: self.analysis.parts_of(names),
            }));
        }
        Ok(None)
    }

    /// Whether it is likely a slip that the two sides share no word. The right one is at `position`
    /// in the chain.
    fn is_suspect(
        &self,
        chain: &Chain,
        position: usize,
        left: &Side,
        right: &Side,
    ) -> Result<bool, Stopped> {
        let mut unshared = left.events.symmetric_difference(&right.events);
        let differ_in_events = unshared.any(|&symbol| is_event(chain.alphabet.name(symbol)));
        let are_machines = left.is_machine && right.is_machine;
        let (narrow, wide) = if left.events.len() <= right.events.len() {
            (left, right)
        } else {
            (right, left)
        };

        // The words that a system must not have seldom use all of its events, so this needs more
        // evidence.
        if narrow.events.is_subset(&wide.events) {
            if chain.is_meant_empty {
                let is_monitor = differ_in_events && are_machines && narrow.has_own_alphabet;
                return Ok(is_monitor && self.shuts_out(narrow, wide)?);
            }
            let is_narrower = narrow.has_own_alphabet && narrow.events.len() < wide.events.len();
            return Ok((differ_in_events && (are_machines || is_narrower))
                || (are_machines && is_narrower));
        }

        // Unless each was written for events of its own, such a claim may well be about just this.
        let is_last = position + 1 == chain.links.len();
        if chain.is_meant_empty && is_last {
            return Ok(differ_in_events && left.has_own_alphabet && right.has_own_alphabet);
        }
        Ok(differ_in_events || are_machines)
    }

    /// Whether each word of `wide` but ε has an event that `narrow` lacks, so that its moves do not
    /// matter at all.
    fn shuts_out(&self, narrow: &Side, wide: &Side) -> Result<bool, Stopped> {
        self.meter.spend(8 * wide.nfa.size())?;
        let shared = wide.nfa.filtered(|_, step| {
            step.symbol == Symbol::EPSILON || narrow.events.contains(&step.symbol)
        });
        Ok(symbols_of(&trimmed(&shared)).is_empty())
    }

    /// `None` if it has a description in it, or no word but ε.
    fn side(&self, term: &Term, alphabet: &Alphabet) -> Result<Option<Side>, Stopped> {
        // All that it is made of, through any names.
        let named = self.analysis.parts_of(term.names());
        let mut parts: Vec<&Term> = term.descendants().collect();
        for &id in &named {
            for body in self.analysis.language(id).terms() {
                parts.extend(body.descendants());
            }
        }
        self.meter.spend(1000 + 50 * parts.len())?;
        if parts.iter().any(|part| matches!(part, Term::Described(_))) {
            return Ok(None);
        }

        // Once it is trimmed, each move is part of some word.
        let whole = term_nfa(self.analysis, term, alphabet, self.meter)?;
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
        Ok(Some(Side {
            nfa,
            events,
            is_machine: parts.iter().all(joins_names),
            has_own_alphabet: !named.is_empty() && term.names().all(is_narrower),
        }))
    }
}

fn is_event(name: &str) -> bool {
    characters(name).nth(1).is_some()
}

/// The symbols on its moves.
fn symbols_of(nfa: &Nfa) -> BTreeSet<Symbol> {
    let symbols = nfa.all_moves().map(|(_, step)| step.symbol);
    symbols
        .filter(|&symbol| symbol != Symbol::EPSILON)
        .collect()
}
