//! Moves that are written twice, and those that a deterministic automaton may not have.
//!
//! A *site* is one label with one of its targets. Each is blamed once, however many symbols it
//! covers.

use super::make_nfa;
use crate::edit::Block;
use crate::lower::scope::Scope;
use crate::model::{Code, Diagnostic, Severity, Written};
use fa_automata::{State, Symbol};
use fa_base::{Fix, Span};
use fa_formats::fa_text::shown_symbols;
use fa_syntax::internal::LabelKind;
use rustc_hash::{FxHashMap, FxHashSet};
use std::collections::BTreeSet;

/// A site with moves that were written before.
struct Repeat {
    /// The first such move of the site.
    again: Written,
    /// Where that move was first written.
    original: Written,
    /// How many such moves the site has.
    count: usize,
}

/// What has been found among the moves that share a state and a symbol with another.
#[derive(Default)]
struct Clashes {
    /// The sites that have had the error for a second target.
    blamed: FxHashSet<u32>,
    /// By site.
    repeats: FxHashMap<u32, Repeat>,
    /// The first move to each target, in the cell at hand. It is here to save allocating.
    by_target: FxHashMap<State, Written>,
}

pub(super) fn check(block: Block, scope: &mut Scope) {
    let is_deterministic = block.tree.kind.is_deterministic();
    let mut clashes = Clashes::default();

    // A cell of the table has the moves of one state on one symbol.
    let written = &block.automaton.written;
    for cell in written.chunk_by(|a, b| (a.source, a.symbol) == (b.source, b.symbol)) {
        let is_epsilon = cell[0].symbol == Symbol::EPSILON;
        if is_deterministic && is_epsilon {
            refuse_epsilon_moves(block, cell, scope);
        } else if cell.len() > 1 {
            clashes.check_cell(block, cell, scope);
        }
    }

    let sink = &mut scope.context.file.sink;
    for repeat in clashes.into_unblamed_repeats() {
        sink.report(Severity::Warning, || repeated_move(block, &repeat));
    }
}

/// Leaves out such as `a -> {}`.
fn real_moves(cell: &[Written]) -> impl Iterator<Item = Written> {
    let all = cell.iter().copied();
    all.filter(|written| written.target != State::DEAD)
}

fn refuse_epsilon_moves(block: Block, cell: &[Written], scope: &mut Scope) {
    if real_moves(cell).next().is_none() {
        return;
    }

    let label_of = |&written: &Written| block.label_of(written).span;
    let labels: BTreeSet<Span> = cell.iter().map(label_of).collect();
    for label in labels {
        scope.error(|_| {
            Diagnostic::new(Code::EpsilonInDfa, label, "a dfa has no ε-moves")
                .with_fixes([make_nfa(block)])
        });
    }
}

impl Clashes {
    /// Reports a second target at once, and keeps repeats until all their symbols are counted.
    fn check_cell(&mut self, block: Block, cell: &[Written], scope: &mut Scope) {
        let mut moves = real_moves(cell);
        let Some(first) = moves.next() else {
            return;
        };
        self.by_target.clear();
        self.by_target.insert(first.target, first);

        for later in moves {
            if let Some(&original) = self.by_target.get(&later.target) {
                let repeat = self.repeats.entry(later.site).or_insert(Repeat {
                    again: later,
                    original,
                    count: 0,
                });
                repeat.count += 1;
                continue;
            }

            self.by_target.insert(later.target, later);
            if block.tree.kind.is_deterministic() && self.blamed.insert(later.site) {
                scope.error(|_| conflict(block, first, later));
            }
        }
    }

    /// In the order of their sites.
    fn into_unblamed_repeats(self) -> Vec<Repeat> {
        let mut repeats: Vec<Repeat> = self.repeats.into_values().collect();
        repeats.retain(|repeat| !self.blamed.contains(&repeat.again.site));
        repeats.sort_unstable_by_key(|repeat| repeat.again.site);
        repeats
    }
}

/// Says, for example, `p already goes to q on a`.
fn already_goes(block: Block, written: Written) -> String {
    let source = block.spell(written.source);
    let target = block.spell(written.target);
    let symbol = shown_symbols(block.alphabet, &[written.symbol]);
    format!("{source} already goes to {target} on {symbol}")
}

fn remove_move(block: Block, written: Written) -> Option<Fix> {
    let edits = block.remove_site(written)?;
    Some(Fix::new("Remove this move", edits))
}

fn repeated_move(block: Block, repeat: &Repeat) -> Diagnostic {
    let again = repeat.again;
    let message = already_goes(block, again);
    let mut warning = Diagnostic::new(Code::DuplicateTransition, block.span_of(again), message)
        .with_related(block.span_of(repeat.original), "first written here");

    // A class may repeat some moves and add others, and then it has to stay.
    let of_state = block.automaton.written_from(again.source).iter();
    let at_site = of_state.filter(|other| other.site == again.site);
    if at_site.count() == repeat.count {
        warning.fixes.extend(remove_move(block, again));
    }
    warning
}

/// The error for two moves with one source and one symbol, and different targets.
fn conflict(block: Block, first: Written, later: Written) -> Diagnostic {
    let message = already_goes(block, first) + ", and a dfa has one move for each symbol";
    let mut error = Diagnostic::new(Code::ConflictingTransition, block.span_of(later), message)
        .with_related(block.span_of(first), "the first move");

    // A `Σ` beside another label was probably meant as the rest of the symbols.
    let mut labels = [block.label_of(later), block.label_of(first)].into_iter();
    if block.is_declared
        && let Some(sigma) = labels.find(|label| matches!(label.kind, LabelKind::Any))
    {
        let fix = Fix::replace("Write `else` for `Σ`", sigma.span, "else");
        error.fixes.push(fix);
    }

    error
        .with_fixes(remove_move(block, later))
        .with_fixes([make_nfa(block)])
}
