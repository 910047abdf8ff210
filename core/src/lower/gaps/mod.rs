//! The errors for the moves that a `dfa` lacks: its gaps.
//!
//! As a rule each state gets one error for all its gaps. Those that a stray label causes are
//! blamed on the label instead.

mod stray;

use crate::edit::Block;
use crate::model::{Code, Diagnostic, Severity, Sink, all_symbols};
use fa_automata::{State, Symbol};
use fa_base::wording::{counted, listed};
use fa_base::{Edit, Fix};
use fa_formats::fa_text::{shown_symbols, symbol_list};
use fa_syntax::internal::AutomatonKind;
use stray::StrayLabel;
use unicode_width::UnicodeWidthStr;

pub(super) use stray::suggest_missing_symbols;

/// An editor shows the headline at the end of the row, which takes its own share of the window.
const WIDEST_AFTER_A_ROW: usize = 36;
const MOST_IN_HEADLINE: usize = 4;

/// Reports the gaps. A mistyped state or a doubted label is often the cause, so their fixes come
/// first.
pub(super) fn report(
    block: Block,
    mistyped: &[Diagnostic],
    doubted: &[Diagnostic],
    sink: &mut Sink,
) {
    let strays = stray::find(block);
    for stray in &strays {
        sink.report(Severity::Error, || stray.diagnostic(block, doubted));
    }

    let blame = Blame::new(block, &strays);
    // All the errors share one trap state, which is worked out when the first needs it.
    let mut trap = None;
    for state in block.incomplete_states() {
        if blame.own_gaps(state).next().is_none() {
            continue;
        }

        sink.report(Severity::Error, || {
            let missing: Vec<Symbol> = blame.own_gaps(state).collect();
            let home = block.automaton.homes[state.index()];
            let respellings = mistyped
                .iter()
                .filter(|typo| typo.span == home)
                .flat_map(|typo| typo.fixes.clone());
            let relabellings = doubted.iter().map(|doubt| doubt.fixes[0].clone());
            let (trap, new_row) = trap.get_or_insert_with(|| block.trap());

            missing_moves(block, state, &missing)
                .with_fixes(respellings.chain(relabellings))
                .with_fixes(usual_fixes(block, state, &missing, trap, new_row))
        });
    }
}

/// Tells the gaps that a stray label accounts for from those that are a state's own.
struct Blame<'a> {
    block: Block<'a>,
    /// By symbol: whether only stray labels have it.
    is_stray: Vec<bool>,
    /// The moves that a stray label was probably meant for, sorted.
    meant: Vec<(State, Symbol)>,
}

impl<'a> Blame<'a> {
    fn new(block: Block<'a>, strays: &[StrayLabel]) -> Blame<'a> {
        let mut is_stray = vec![false; block.automaton.width];
        let mut meant = Vec::new();
        for stray in strays {
            for symbol in &stray.symbols {
                is_stray[symbol.index()] = true;
            }
            for &symbol in &stray.meant {
                meant.push((stray.first.source, symbol));
            }
        }
        meant.sort_unstable();
        Blame {
            block,
            is_stray,
            meant,
        }
    }

    fn own_gaps(&self, state: State) -> impl Iterator<Item = Symbol> {
        let automaton = self.block.automaton;
        let missing = automaton.nfa.missing(state, automaton.width);
        missing.filter(move |&symbol| {
            !self.is_stray[symbol.index()] && self.meant.binary_search(&(state, symbol)).is_err()
        })
    }
}

/// If the full sentence is too wide for a headline, it becomes a note.
fn missing_moves(block: Block, state: State, missing: &[Symbol]) -> Diagnostic {
    let name = block.spell(state);
    let symbols = all_symbols(block.alphabet, missing);
    let sentence = format!("{name} has no move on {symbols}");
    let home = block.automaton.homes[state.index()];
    if sentence.width() <= WIDEST_AFTER_A_ROW {
        return Diagnostic::new(Code::MissingTransition, home, sentence);
    }

    let headline = headline(block, &name, missing);
    let mut diagnostic = Diagnostic::new(Code::MissingTransition, home, headline);
    diagnostic.notes.push(sentence);
    diagnostic
}

/// The fullest wording that fits. The state's name gives way before the last symbol does, since the
/// error stands on that name.
fn headline(block: Block, name: &str, missing: &[Symbol]) -> String {
    let with_first = |count: usize| {
        let mut items: Vec<String> = missing[..count]
            .iter()
            .map(|&symbol| symbol_name(block, symbol))
            .collect();
        if count < missing.len() {
            items.push(format!("{} more", missing.len() - count));
        }
        listed(items.iter())
    };
    let lists: Vec<String> = (1..=missing.len().min(MOST_IN_HEADLINE))
        .rev()
        .map(with_first)
        .collect();

    let named = lists
        .iter()
        .map(|list| format!("{name} has no move on {list}"));
    let unnamed = lists.iter().map(|list| format!("no move on {list}"));
    let fitting = named
        .chain(unnamed)
        .find(|line| line.width() <= WIDEST_AFTER_A_ROW);

    fitting.unwrap_or_else(|| match missing {
        [only] => format!("no move on {}", short_name(block, *only)),
        _ => format!("no move on {}", counted(missing.len(), "symbol")),
    })
}

fn symbol_name(block: Block, symbol: Symbol) -> String {
    shown_symbols(block.alphabet, &[symbol])
}

fn short_name(block: Block, symbol: Symbol) -> String {
    const WIDEST: usize = 24;
    crate::model::shortened(&symbol_name(block, symbol), WIDEST)
}

/// `new_row` adds the trap, if there is none yet.
fn usual_fixes(
    block: Block,
    state: State,
    missing: &[Symbol],
    trap: &str,
    new_row: &[Edit],
) -> [Fix; 3] {
    let name = block.spell(state);
    let symbols = listed(missing.iter().map(|&symbol| symbol_name(block, symbol)));

    let mut to_trap = vec![add_moves(block, state, missing, trap)];
    to_trap.extend_from_slice(new_row);
    let target = if new_row.is_empty() {
        trap
    } else {
        "a trap state"
    };

    [
        Fix::new(format!("Send {name} to {target} on {symbols}"), to_trap),
        Fix::new(
            format!("Loop at {name} on {symbols}"),
            vec![add_moves(block, state, missing, &name)],
        ),
        make_partial(block),
    ]
}

fn add_moves(block: Block, state: State, missing: &[Symbol], target: &str) -> Edit {
    // Only with no alphabet declared are there stray symbols, which must get no move.
    if block.is_declared {
        return block.add_missing(state, target);
    }
    let symbols = symbol_list(block.alphabet, missing);
    block.add_transitions(state, &format!("{symbols} -> {target}"))
}

fn make_partial(block: Block) -> Fix {
    Fix::new(
        "Make it a `partial dfa`",
        vec![block.set_kind(AutomatonKind::PartialDfa)],
    )
}
