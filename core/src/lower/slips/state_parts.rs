//! A state's name that is two names run together, as in `accept q1q2`, or the start of another, as `o` is of `odd`.

use crate::edit::Block;
use crate::model::{Code, Diagnostic};
use fa_automata::{Names, State};
use fa_base::spelling::{excerpt, spell_state};
use fa_base::{Edit, Fix, Span};
use fa_syntax::internal::*;
use std::ops::Range;

const LONGEST_SPLIT: usize = 64;
/// Each suspect is compared with every state, and no one types a larger automaton.
const MOST_STATES: usize = 1000;
const MOST_SUSPECTS: usize = 50;

/// The name as a list of other states, if it stands in a header that may list several.
pub(in crate::lower) fn as_list(
    tree: &Automaton,
    span: Span,
    name: &str,
    names: &Names,
) -> Option<String> {
    let is_in = |header: Header| {
        tree.headers(header)
            .any(|list| list.span.touches(span.start()))
    };
    if name.len() > LONGEST_SPLIT
        || !(is_in(Header::Accept) || (is_in(Header::Start) && !tree.kind.is_deterministic()))
    {
        return None;
    }
    let (mut parts, mut rest) = (Vec::new(), name);
    while !rest.is_empty() {
        let mut beginnings = (1..=rest.len()).rev().filter_map(|end| rest.get(..end));
        let part = beginnings
            .find(|part| *part != name && names.find(part).is_some() && !parts.contains(part))?;
        parts.push(part);
        rest = &rest[part.len()..];
    }
    Some(
        parts
            .into_iter()
            .map(spell_state)
            .collect::<Vec<_>>()
            .join(", "),
    )
}

/// The only candidate that `name` is short for. `q1` is not short for `q10`.
pub(in crate::lower) fn in_full<'a>(
    name: &str,
    candidates: impl Iterator<Item = &'a str>,
) -> Option<&'a str> {
    let goes_on = |full: &&str| {
        full.strip_prefix(name)
            .is_some_and(|rest| rest.starts_with(char::is_lowercase))
    };
    let mut found = candidates.take(MOST_STATES).filter(goes_on);
    found.next().filter(|_| found.next().is_none())
}

/// Targets that lead nowhere, and are short for a state that nothing leads to. `rowless` are the states with no row.
pub(in crate::lower) fn cut_short(block: Block, rowless: Range<usize>) -> Vec<Diagnostic> {
    let (automaton, nfa) = (block.automaton, &block.automaton.nfa);
    let is_dead_end = |&state: &State| !nfa.is_accepting(state) && !nfa.is_start(state);
    let suspects: Vec<State> = rowless
        .map(State::new)
        .filter(is_dead_end)
        .take(MOST_SUSPECTS)
        .collect();
    if suspects.is_empty() || nfa.starts().is_empty() || nfa.state_count() > MOST_STATES {
        return Vec::new();
    }
    let is_reached = crate::lower::wellformed::reached(block);
    let unreached: Vec<_> = nfa
        .states()
        .filter(|state| !is_reached[state.index()])
        .map(|state| automaton.names.get(state))
        .collect();
    let doubt = |suspect: State| {
        let name = automaton.names.get(suspect);
        let meant = spell_state(in_full(&name, unreached.iter().map(|name| &**name))?);
        let transitions = block.tree.rows().flat_map(|(_, row)| &row.transitions);
        let uses = transitions.flat_map(|transition| &transition.targets.items);
        let edits: Vec<Edit> = uses
            .filter(|span| block.source[span.range()] == *name)
            .map(|&span| Edit::new(span, &*meant))
            .collect();
        let (written, meant) = (excerpt(&name), excerpt(&meant));
        let message = format!(
            "`{written}` is a new state with no row, and no word reaches `{meant}`: did you mean that?"
        );
        let doubt = Diagnostic::new(Code::SuspiciousState, edits.first()?.span, message);
        Some(doubt.with_fixes([Fix::new(format!("Write `{meant}`"), edits)]))
    };
    suspects.into_iter().filter_map(doubt).collect()
}
