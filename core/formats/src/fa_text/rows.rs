//! The rows of an automaton, such as `p: a, b -> q, c -> {p, q}`.
//!
//! A state's moves on one symbol are a *run*. Runs that have the same targets are a *group*, and
//! share one label and one `->`. There may be a million rows, so the usual ones allocate nothing.

use super::symbol_list;
use crate::machine::{Machine, StateNames};
use fa_automata::regex::Style;
use fa_automata::{Move, State, Symbol};
use fa_base::Notation;
use fa_base::spelling::spell_symbol;
use std::borrow::Cow;
use std::ops::Range;

const ROWS_AT_A_TIME: usize = 256;
/// [`is_simple`] compares each move with each other, which pays only for a few.
const MOST_SIMPLE_MOVES: usize = 8;
/// A smaller alphabet is listed, and not written as `Σ`.
const FEWEST_FOR_SIGMA: usize = 3;

/// Adds a row for each state that has moves. `is_declared` says whether the alphabet is, so that
/// `Σ` has a meaning. `take` may take the text before each batch of rows.
pub(super) fn push_rows(
    text: &mut String,
    machine: &Machine,
    is_declared: bool,
    notation: Option<Notation>,
    take: &mut dyn FnMut(&mut String),
) {
    let style = Style::new(&machine.alphabet, is_declared, notation);
    let mut writer = RowWriter::new(machine, is_declared);
    let may_be_simple = machine.regex_moves.is_empty() && !machine.alphabet.has_ranges();

    // In the order of the rows, so that each row finds its own at the front.
    let mut regex_moves: Vec<_> = machine.regex_moves.iter().collect();
    regex_moves.sort_by_key(|(from, ..)| *from);
    let mut regex_moves = regex_moves.into_iter().peekable();

    for state in machine.nfa.states() {
        if state.index().is_multiple_of(ROWS_AT_A_TIME) {
            take(text);
            read_targets_ahead(machine, state);
        }

        let moves = machine.nfa.moves(state);
        let has_regex_move = regex_moves.peek().is_some_and(|(from, ..)| *from == state);
        if moves.is_empty() && !has_regex_move {
            continue;
        }

        text.push_str("\n  ");
        machine.names.push_spelt(state, text);
        text.push_str(": ");

        if may_be_simple && is_simple(moves) {
            writer.push_one_by_one(text, moves);
            continue;
        }
        writer.push_in_groups(text, moves);

        let mut joint = if moves.is_empty() { "" } else { ", " };
        while let Some((_, regex, to)) = regex_moves.next_if(|(from, ..)| *from == state) {
            let target = machine.names.spell(*to);
            text.push_str(&format!("{joint}{} -> {target}", style.delimited(regex)));
            joint = ", ";
        }
    }
}

/// `p, q`
pub(super) fn push_states(
    text: &mut String,
    names: &StateNames,
    states: impl Iterator<Item = State>,
) {
    for (index, state) in states.enumerate() {
        if index > 0 {
            text.push_str(", ");
        }
        names.push_spelt(state, text);
    }
}

/// The names of a batch's targets lie all over the memory, and are faster to fetch together.
fn read_targets_ahead(machine: &Machine, first: State) {
    let batch = (first.index()..machine.state_count()).take(ROWS_AT_A_TIME);
    let moves = batch.flat_map(|index| machine.nfa.moves(State::new(index)));
    machine.names.read_ahead(moves.map(|step| step.target));
}

/// Whether a row has a few moves, none of which could share a label or a target with another.
fn is_simple(moves: &[Move]) -> bool {
    if moves.len() > MOST_SIMPLE_MOVES {
        return false;
    }

    moves.iter().enumerate().all(|(index, step)| {
        let is_apart = |other: &Move| other.symbol != step.symbol && other.target != step.target;
        step.symbol != Symbol::EPSILON && moves[..index].iter().all(is_apart)
    })
}

/// What the runs of a group have in common: their targets. That of ε ends in one more item, so that
/// ε shares no label with a symbol.
fn group_key(run: &[Move]) -> impl Iterator<Item = Option<State>> {
    let targets = run.iter().map(|step| Some(step.target));
    let is_epsilon = run[0].symbol == Symbol::EPSILON;
    targets.chain(is_epsilon.then_some(None))
}

/// Writes the moves on symbols and on ε, after a row's colon.
struct RowWriter<'m> {
    machine: &'m Machine,
    is_declared: bool,
    /// Each symbol of the alphabet, as `.fa` text.
    spelt: Vec<Cow<'m, str>>,
    /// The current row's runs. Like `groups`, it is a field so that all rows use the same memory.
    runs: Vec<&'m [Move]>,
    /// The current row's groups, as ranges of `runs`.
    groups: Vec<Range<usize>>,
}

impl<'m> RowWriter<'m> {
    fn new(machine: &'m Machine, is_declared: bool) -> RowWriter<'m> {
        RowWriter {
            machine,
            is_declared,
            spelt: machine.alphabet.names().map(spell_symbol).collect(),
            runs: Vec::new(),
            groups: Vec::new(),
        }
    }

    /// The quick way, for a row in which each move is a group of its own.
    #[inline]
    fn push_one_by_one(&self, text: &mut String, moves: &[Move]) {
        for (index, step) in moves.iter().enumerate() {
            if index > 0 {
                text.push_str(", ");
            }
            text.push_str(&self.spelt[step.symbol.index()]);
            text.push_str(" -> ");
            self.machine.names.push_spelt(step.target, text);
        }
    }

    fn push_in_groups(&mut self, text: &mut String, moves: &'m [Move]) {
        self.find_groups(moves);

        for (index, range) in self.groups.iter().enumerate() {
            if index > 0 {
                text.push_str(", ");
            }
            let group = &self.runs[range.clone()];
            self.push_label(text, group);
            text.push_str(" -> ");
            self.push_targets(text, group[0]);
        }
    }

    /// Fills `runs` and `groups`. The groups come in the order of their first symbols.
    fn find_groups(&mut self, moves: &'m [Move]) {
        let RowWriter { runs, groups, .. } = self;

        // The sort is stable, so the runs of a group stay in the order of their symbols.
        runs.clear();
        runs.extend(moves.chunk_by(|one, next| one.symbol == next.symbol));
        runs.sort_by(|one, other| group_key(one).cmp(group_key(other)));

        groups.clear();
        let mut start = 0;
        for group in runs.chunk_by(|one, next| group_key(one).eq(group_key(next))) {
            groups.push(start..start + group.len());
            start += group.len();
        }
        groups.sort_by_key(|group| runs[group.start][0].symbol);
    }

    fn push_label(&self, text: &mut String, group: &[&[Move]]) {
        let alphabet = &*self.machine.alphabet;

        if let [run] = group
            && !alphabet.has_ranges()
        {
            match run[0].symbol {
                Symbol::EPSILON => text.push('ε'),
                symbol => text.push_str(&self.spelt[symbol.index()]),
            }
            return;
        }

        let reads_all = group.len() == alphabet.len();
        if reads_all && self.is_declared && group.len() >= FEWEST_FOR_SIGMA {
            text.push('Σ');
            return;
        }

        let symbols: Vec<Symbol> = group.iter().map(|run| run[0].symbol).collect();
        text.push_str(&symbol_list(alphabet, &symbols));
    }

    /// `q` or `{p, q}`
    fn push_targets(&self, text: &mut String, run: &[Move]) {
        let names = &self.machine.names;
        if let [only] = run {
            names.push_spelt(only.target, text);
            return;
        }

        text.push('{');
        push_states(text, names, run.iter().map(|step| step.target));
        text.push('}');
    }
}
