//! What can be wrong with an automaton whose text has been read.

use super::scope::Scope;
use crate::edit::Block;
use crate::model::{Code, Diagnostic, Severity, Sink, Written};
use fa_automata::*;
use fa_base::spelling::{characters, excerpt, is_name, quote, spell_symbol};
use fa_base::wording::counted;
use fa_base::{Edit, Fix, Span};
use fa_formats::fa_text::shown_symbols;
use fa_syntax::internal::*;
use rustc_hash::{FxHashMap, FxHashSet};
use std::borrow::Cow;

/// Hints are not worth more than this many steps while someone types.
const STEPS_FOR_HINTS: u64 = 4_000_000;

/// `has_headers` says that no header line was lost, and `is_whole` that nothing was. `mistyped` are the warnings
/// about its states' names.
pub(super) fn check(
    block: Block,
    scope: &mut Scope,
    has_headers: bool,
    is_whole: bool,
    mistyped: &[Diagnostic],
) {
    for warning in mistyped {
        scope.context.file.sink.push(warning.clone());
    }
    let has_start = !block.automaton.nfa.starts().is_empty();
    if has_headers {
        check_headers(block, scope);
    }
    if !has_start {
        scope.fail("it has no start state");
    }
    check_moves(block, scope);
    let is_sound = !scope.has_fault();
    let sink = &mut scope.context.file.sink;
    if !is_sound && block.is_declared && block.tree.kind == AutomatonKind::Dfa {
        super::gaps::suggest_missing_symbols(block, sink);
    }
    let mut doubted = Vec::new();
    if !block.is_declared && !scope.is_uncertain {
        suspicious_labels(block, sink);
        doubted = super::slips::labels::doubts(block);
        doubted.iter().for_each(|doubt| sink.push(doubt.clone()));
    }
    if is_whole && has_start {
        if block.tree.kind == AutomatonKind::Dfa {
            super::gaps::report(block, mistyped, &doubted, sink);
        }
        // A mistyped state cuts others off, and removing those would be the wrong fix.
        if !mistyped.is_empty() {
            return;
        }
        let is_reached = unreachable_states(block, sink);
        if is_sound && block.tree.kind != AutomatonKind::Dfa {
            dead_states(block, &is_reached, sink);
        }
        if is_sound && block.tree.kind.is_deterministic() {
            equivalent_pairs(block, &is_reached, sink);
        }
    }
}

fn make_nfa(block: Block) -> Fix {
    Fix::new("Make it an `nfa`", vec![block.set_kind(AutomatonKind::Nfa)])
}

fn check_headers(block: Block, scope: &mut Scope) {
    let name = excerpt(&block.source[block.name_span().range()]);
    let mut starts = block
        .tree
        .headers(Header::Start)
        .flat_map(|list| &list.items);
    match starts.next() {
        None => scope.error(|_| {
            let first = block
                .automaton
                .nfa
                .states()
                .next()
                .map_or("q0".into(), |state| block.spell(state));
            let edit = match block.tree.headers(Header::Start).next() {
                Some(empty) => Edit::new(empty.span, &first),
                None => block.insert_first_line(&format!("start {first}")),
            };
            Diagnostic::new(
                Code::MissingStart,
                block.name_span(),
                format!("{name} has no start state"),
            )
            .with_fixes([Fix::new(
                format!("Start at {}", excerpt(&first)),
                vec![edit],
            )])
        }),
        Some(&first) if block.tree.kind.is_deterministic() => {
            if let Some(&second) = starts
                .find(|&&other| name_text(block.source, other) != name_text(block.source, first))
            {
                let diagnostic = Diagnostic::new(
                    Code::MultipleStarts,
                    second,
                    "a dfa has one start state, and this is a second",
                );
                scope.error(|_| {
                    diagnostic
                        .with_related(first, "the first")
                        .with_fixes([make_nfa(block)])
                });
            }
        }
        Some(_) => {}
    }
    if block.tree.headers(Header::Accept).next().is_none() && block.tree.accepting_star().is_none()
    {
        let message = format!(
            "{name} has no `accept` line, so it accepts nothing; if that is meant, write `accept {{}}`"
        );
        scope.context.file.sink.push(Diagnostic::new(
            Code::NoAcceptingState,
            block.name_span(),
            message,
        ));
    }
}

fn check_moves(block: Block, scope: &mut Scope) {
    let is_dfa = block.tree.kind.is_deterministic();
    // Each label and target is blamed once, however many symbols it covers.
    let mut blamed = FxHashSet::default();
    let mut repeats: FxHashMap<u32, (Written, Written, usize)> = FxHashMap::default();
    let mut earlier = FxHashMap::default();
    for run in block
        .automaton
        .written
        .chunk_by(|a, b| (a.source, a.symbol) == (b.source, b.symbol))
    {
        let mut real = run
            .iter()
            .copied()
            .filter(|written| written.target != State::DEAD);
        let Some(first) = real.next() else { continue };
        if is_dfa && first.symbol == Symbol::EPSILON {
            for label in run
                .iter()
                .map(|&written| block.label_of(written).span)
                .collect::<std::collections::BTreeSet<_>>()
            {
                scope.error(|_| {
                    Diagnostic::new(Code::EpsilonInDfa, label, "a dfa has no ε-moves")
                        .with_fixes([make_nfa(block)])
                });
            }
        } else if run.len() > 1 {
            earlier.clear();
            earlier.insert(first.target, first);
            for later in real {
                if let Some(&same) = earlier.get(&later.target) {
                    repeats.entry(later.site).or_insert((same, later, 0)).2 += 1;
                    continue;
                }
                earlier.insert(later.target, later);
                if is_dfa && blamed.insert(later.site) {
                    scope.error(|_| conflict(block, first, later));
                }
            }
        }
    }
    let mut repeats: Vec<_> = repeats
        .into_values()
        .filter(|(_, later, _)| !blamed.contains(&later.site))
        .collect();
    repeats.sort_unstable_by_key(|(_, later, _)| later.site);
    for (first, later, count) in repeats {
        scope.context.file.sink.report(Severity::Warning, || {
            let message = format!(
                "{} already goes to {} on {}",
                block.spell(later.source),
                block.spell(later.target),
                symbol_name(block, later.symbol)
            );
            let edits = block
                .remove_site(later)
                .filter(|_| count == moves_at_site(block, later));
            Diagnostic::new(Code::DuplicateTransition, block.span_of(later), message)
                .with_related(block.span_of(first), "first written here")
                .with_fixes(edits.map(|edits| Fix::new("Remove this move", edits)))
        });
    }
}

fn moves_at_site(block: Block, written: Written) -> usize {
    block
        .automaton
        .written_from(written.source)
        .iter()
        .filter(|other| other.site == written.site)
        .count()
}

fn symbol_name(block: Block, symbol: Symbol) -> String {
    shown_symbols(block.alphabet, &[symbol])
}

fn conflict(block: Block, first: Written, later: Written) -> Diagnostic {
    let (state, symbol) = (block.spell(later.source), symbol_name(block, later.symbol));
    let message = format!(
        "{state} already goes to {} on {symbol}, and a dfa has one move for each symbol",
        block.spell(first.target)
    );
    let mut labels = [later, first]
        .into_iter()
        .map(|written| block.label_of(written));
    let catch_all = labels
        .find(|label| matches!(label.kind, LabelKind::Any))
        .filter(|_| block.is_declared);
    Diagnostic::new(Code::ConflictingTransition, block.span_of(later), message)
        .with_related(block.span_of(first), "the first move")
        .with_fixes(catch_all.map(|label| Fix::replace("Write `else` for `Σ`", label.span, "else")))
        .with_fixes(
            block
                .remove_site(later)
                .map(|edits| Fix::new("Remove this move", edits)),
        )
        .with_fixes([make_nfa(block)])
}

/// The automaton with an ε-move for each regex label.
fn graph(block: Block<'_>) -> Cow<'_, Nfa> {
    let automaton = block.automaton;
    if !automaton.has_regex_labels() {
        return Cow::Borrowed(&automaton.nfa);
    }
    let mut graph = NfaBuilder::from(&*automaton.nfa);
    automaton
        .labels
        .iter()
        .for_each(|&(from, _, to)| graph.add_epsilon(from, to));
    Cow::Owned(graph.build())
}

/// For each state, whether a path from a start leads to it.
pub(super) fn reached(block: Block) -> Vec<bool> {
    reachable(&graph(block))
}

fn unreachable_states(block: Block, sink: &mut Sink) -> Vec<bool> {
    const MOST_WITH_FIXES: usize = 20;
    let (automaton, is_reached) = (block.automaton, reached(block));
    let unreached: Vec<State> = automaton
        .nfa
        .states()
        .filter(|state| !is_reached[state.index()])
        .collect();
    // They go together, since one may have moves to another.
    let mut fix = None;
    for (number, &state) in unreached.iter().enumerate() {
        sink.report(Severity::Warning, || {
            let name = block.spell(state);
            let what = if unreached.len() == 1 {
                name.clone()
            } else {
                format!("the {}", counted(unreached.len(), "unreachable state"))
            };
            let is_offered = number == 0 || unreached.len() <= MOST_WITH_FIXES;
            let fix = is_offered.then(|| {
                fix.get_or_insert_with(|| {
                    Fix::new(format!("Remove {what}"), block.remove_states(&unreached))
                })
                .clone()
            });
            Diagnostic::new(
                Code::UnreachableState,
                automaton.homes[state.index()],
                format!("no word reaches {name}"),
            )
            .with_fixes(fix)
        });
    }
    is_reached
}

/// A `dfa` needs its trap, but the other kinds can leave a move out, so there such a state is more often a slip.
fn dead_states(block: Block, is_reached: &[bool], sink: &mut Sink) {
    let automaton = block.automaton;
    if automaton.nfa.accepting_states().next().is_none() {
        return;
    }
    let distances = distances_to_accept(&graph(block));
    for state in automaton
        .nfa
        .states()
        .filter(|state| is_reached[state.index()] && distances[state.index()] == u32::MAX)
    {
        sink.report(Severity::Hint, || {
            let message = format!(
                "no word is accepted from {}: it leads to no accepting state",
                block.spell(state)
            );
            Diagnostic::new(Code::DeadState, automaton.homes[state.index()], message)
        });
    }
}

fn equivalent_pairs(block: Block, is_reached: &[bool], sink: &mut Sink) {
    let (automaton, meter) = (
        block.automaton,
        Meter::new(&Budget::new(std::time::Duration::MAX, usize::MAX)),
    );
    let Some(dfa) = (automaton.nfa.size() as u64 <= STEPS_FOR_HINTS / 16)
        .then(|| Dfa::new((*automaton.nfa).clone()))
        .flatten()
    else {
        return;
    };
    let Ok(Some(blocks)) = meter.within(STEPS_FOR_HINTS, || equivalent_states(&dfa, &meter)) else {
        return;
    };
    let mut firsts = vec![None; dfa.state_count() + 1];
    let mut states: Vec<State> = dfa
        .states()
        .filter(|state| is_reached[state.index()])
        .collect();
    states.sort_by_key(|state| automaton.homes[state.index()]);
    for state in states {
        let first = *firsts[blocks.of(state)].get_or_insert(state);
        if first != state {
            sink.report(Severity::Hint, || {
                let message = format!(
                    "{} accepts the same words as {}, so they could be one state",
                    block.spell(state),
                    block.spell(first)
                );
                Diagnostic::new(
                    Code::EquivalentStates,
                    automaton.homes[state.index()],
                    message,
                )
            });
        }
    }
}

fn suspicious_labels(block: Block, sink: &mut Sink) {
    let spells_others = |name: &str| {
        characters(name).nth(1).is_some()
            && characters(name).all(|(_, part)| block.alphabet.find(part).is_some())
    };
    let any_spells_others = block.alphabet.names().any(spells_others);
    let mut states = None;
    for (_, row) in block.tree.rows() {
        for (index, transition) in row.transitions.iter().enumerate() {
            let before = index
                .checked_sub(1)
                .map(|before| &row.transitions[before].targets);
            let mut last_target = before
                .filter(|targets| targets.items.first() == Some(&targets.span))
                .map(|targets| targets.span);
            if !any_spells_others && transition.labels.len() == 1 {
                continue;
            }
            for (position, label) in transition.labels.iter().enumerate() {
                let (text, name) = (
                    &block.source[label.span.range()],
                    name_text(block.source, label.span),
                );
                let is_symbol = matches!(label.kind, LabelKind::Symbol);
                let is_inner = is_symbol && position + 1 < transition.labels.len();
                let states = states.get_or_insert_with(|| {
                    block
                        .automaton
                        .nfa
                        .states()
                        .map(|state| block.automaton.names.get(state))
                        .collect::<Names>()
                });
                last_target = last_target
                    .filter(|_| is_inner && states.find(&name).is_some())
                    .map(|first| first.to(label.span));
                if let Some(targets) = last_target {
                    sink.report(Severity::Warning, || {
                        braceless(block.source, label.span, targets)
                    });
                } else if is_symbol && is_name(text) && spells_others(&name) {
                    let parts: Vec<_> = characters(&name)
                        .map(|(_, part)| spell_symbol(part))
                        .collect();
                    let message = format!(
                        "`{}` is read as one symbol, not as {}",
                        excerpt(text),
                        excerpt(&parts.join(" then "))
                    );
                    sink.report(Severity::Warning, || {
                        Diagnostic::new(Code::SuspiciousSymbol, label.span, message)
                            .write(parts.join(", "))
                            .write(quote(&name))
                    });
                }
            }
        }
    }
}

fn braceless(source: &str, label: Span, targets: Span) -> Diagnostic {
    let braced = excerpt(&format!("{{{}}}", &source[targets.range()]));
    let message = format!(
        "the state `{}` is read as a symbol here: several targets need braces, as in `{braced}`",
        excerpt(&source[label.range()])
    );
    let edits = vec![
        Edit::new(Span::at(targets.start()), "{"),
        Edit::new(Span::at(targets.end()), "}"),
    ];
    Diagnostic::new(Code::SuspiciousSymbol, label, message)
        .with_fixes([Fix::new(format!("Write `{braced}`"), edits)])
}
