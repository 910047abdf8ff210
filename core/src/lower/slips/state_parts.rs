//! A state's name that is two names run together, as in `accept q1q2`, or the start of another, as
//! `o` is of `odd`.

use super::states::{MOST_STATES, MOST_SUSPECTS};
use super::typing::beginnings;
use crate::edit::Block;
use crate::lower::wellformed::reached;
use crate::model::{Code, Diagnostic};
use fa_automata::{Names, State};
use fa_base::spelling::{excerpt, spell_state};
use fa_base::{Edit, Fix, Span};
use fa_syntax::internal::{Automaton, Header};
use std::ops::Range;

const LONGEST_SPLIT: usize = 64;

/// The name at `span` as a list of other states, if it stands in a header that may list several.
pub(crate) fn as_list(tree: &Automaton, span: Span, name: &str, names: &Names) -> Option<String> {
    if name.len() > LONGEST_SPLIT || !may_list_several(tree, span) {
        return None;
    }

    // Each step takes the longest state that is not on the list yet.
    let mut parts = Vec::new();
    let mut rest = name;
    while !rest.is_empty() {
        let mut states = beginnings(rest).filter(|part| names.find(part).is_some());
        let part = states.find(|part| *part != name && !parts.contains(part))?;
        parts.push(part);
        rest = &rest[part.len()..];
    }

    let spelt: Vec<_> = parts.into_iter().map(spell_state).collect();
    Some(spelt.join(", "))
}

fn may_list_several(tree: &Automaton, span: Span) -> bool {
    let is_in = |header: Header| {
        let mut lists = tree.headers(header);
        lists.any(|list| list.span.touches(span.start()))
    };
    is_in(Header::Accept) || (is_in(Header::Start) && !tree.kind.is_deterministic())
}

/// The only candidate that `name` is short for. `q1` is not short for `q10`.
pub(crate) fn in_full<'a>(
    name: &str,
    candidates: impl Iterator<Item = &'a str>,
) -> Option<&'a str> {
    let goes_on = |full: &&str| {
        let rest = full.strip_prefix(name);
        rest.is_some_and(|rest| rest.starts_with(char::is_lowercase))
    };

    let mut found = candidates.take(MOST_STATES).filter(goes_on);
    let first = found.next()?;
    found.next().is_none().then_some(first)
}

/// Targets that lead nowhere, and are short for a state that nothing leads to. `rowless` are the
/// states with no row.
pub(super) fn cut_short(block: Block, rowless: Range<usize>) -> Vec<Diagnostic> {
    let nfa = &block.automaton.nfa;
    let names = &block.automaton.names;

    let is_dead_end = |&state: &State| !nfa.is_accepting(state) && !nfa.is_start(state);
    let dead_ends = rowless.map(State::new).filter(is_dead_end);
    let suspects: Vec<State> = dead_ends.take(MOST_SUSPECTS).collect();
    if suspects.is_empty() || nfa.starts().is_empty() || nfa.state_count() > MOST_STATES {
        return Vec::new();
    }

    let is_reached = reached(block);
    let unreached = nfa.states().filter(|state| !is_reached[state.index()]);
    let candidates: Vec<_> = unreached.map(|state| names.get(state)).collect();

    let mut doubts = Vec::new();
    for suspect in suspects {
        let name = names.get(suspect);
        if let Some(full) = in_full(&name, candidates.iter().map(|other| &**other)) {
            doubts.extend(short_target(block, &name, &spell_state(full)));
        }
    }
    doubts
}

/// The warning, unless `name` is a target only in quotes.
fn short_target(block: Block, name: &str, meant: &str) -> Option<Diagnostic> {
    let transitions = block.tree.rows().flat_map(|(_, row)| &row.transitions);
    let targets = transitions.flat_map(|transition| &transition.targets.items);
    let uses = targets.filter(|span| &block.source[span.range()] == name);
    let edits: Vec<Edit> = uses.map(|&span| Edit::new(span, meant)).collect();
    let first_use = edits.first()?.span;

    let name = excerpt(name);
    let meant = excerpt(meant);
    let message = format!(
        "`{name}` is a new state with no row, and no word reaches `{meant}`: did you mean that?"
    );
    let fix = Fix::new(format!("Write `{meant}`"), edits);
    Some(Diagnostic::new(Code::SuspiciousState, first_use, message).with_fixes([fix]))
}
