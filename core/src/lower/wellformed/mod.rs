//! What can be wrong with an automaton whose text has been read.

mod headers;
mod moves;
mod states;

pub(super) use states::reached;

use super::gaps;
use super::scope::Scope;
use super::slips::{label_lists, labels};
use crate::edit::Block;
use crate::model::{Diagnostic, Severity, Sink};
use fa_base::Fix;
use fa_syntax::internal::AutomatonKind;

/// How much of an automaton's text could be read. What seems missing may be in the rest.
#[derive(Clone, Copy)]
pub(super) struct Reading {
    /// No header line was lost.
    pub(super) has_headers: bool,
    /// Nothing was.
    pub(super) is_whole: bool,
}

/// `mistyped` are the warnings about its states' names.
pub(super) fn check(block: Block, scope: &mut Scope, reading: Reading, mistyped: &[Diagnostic]) {
    scope.context.report_all(mistyped.iter().cloned());

    let has_start = !block.automaton.nfa.starts().is_empty();
    if reading.has_headers {
        headers::check(block, scope);
    }
    if !has_start {
        scope.fail("it has no start state");
    }
    moves::check(block, scope);

    // Nothing below gives it a fault: even a `dfa` with a missing move has a language.
    let is_sound = !scope.has_fault();
    let kind = block.tree.kind;
    let sink = &mut scope.context.file.sink;
    if !is_sound && block.is_declared && kind == AutomatonKind::Dfa {
        gaps::suggest_missing_symbols(block, sink);
    }

    let mut doubted = Vec::new();
    if !block.is_declared && !scope.is_uncertain {
        doubted = doubt_labels(block, sink);
    }

    if !reading.is_whole || !has_start {
        return;
    }
    if kind == AutomatonKind::Dfa {
        gaps::report(block, mistyped, &doubted, sink);
    }

    // A mistyped state cuts others off, and removing those would be the wrong fix.
    if !mistyped.is_empty() {
        return;
    }

    // A move that is still missing may lead to any state, and may tell any two apart.
    let is_reached = reached(block);
    let mut incomplete = block.incomplete_states();
    if kind == AutomatonKind::Dfa && incomplete.any(|state| is_reached[state.index()]) {
        return;
    }

    states::report_unreachable(block, &is_reached, sink);
    if is_sound && kind != AutomatonKind::Dfa {
        states::report_dead(block, &is_reached, sink);
    }
    if is_sound && kind.is_deterministic() {
        states::report_equivalent(block, &is_reached, sink);
    }
}

/// With no alphabet declared, any slip in a label is a new symbol. Reports the likely ones, and
/// gives the warnings about those that stand for a sign or a digit.
fn doubt_labels(block: Block, sink: &mut Sink) -> Vec<Diagnostic> {
    for misread in label_lists::find(block) {
        sink.report(Severity::Warning, || misread.warning(block.source));
    }

    let doubts = labels::doubts(block);
    for doubt in &doubts {
        sink.push(doubt.clone());
    }
    doubts
}

fn make_nfa(block: Block) -> Fix {
    Fix::new("Make it an `nfa`", vec![block.set_kind(AutomatonKind::Nfa)])
}
