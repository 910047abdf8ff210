//! A label that hardly any state of a `dfa` has. With no alphabet declared it is a symbol that
//! every other state lacks, and it is the label that is blamed.

use super::{WIDEST_AFTER_A_ROW, make_partial, short_name};
use crate::edit::Block;
use crate::model::{Code, Diagnostic, Sink, Written, all_symbols};
use fa_automata::{Nfa, State, Symbol};
use fa_base::spelling::{characters, excerpt, nearest};
use fa_base::wording::counted;
use fa_base::{Fix, Span};
use fa_formats::fa_text::symbol_list;
use fa_syntax::internal::{LabelKind, name_text};
use std::collections::{BTreeMap, BTreeSet};
use unicode_width::UnicodeWidthStr;

/// With fewer rows than this, the one with the label is as likely right as the others.
const FEWEST_ROWS: usize = 4;
/// A symbol is rare if one row has it, or no more than one in this many.
const ROWS_FOR_EACH_USE: usize = 5;
/// A fix that writes more moves than this is not worked out.
const MOST_MOVES_ADDED: usize = 2000;

pub(super) struct StrayLabel {
    /// The first move that it writes.
    pub(super) first: Written,
    /// Those of its symbols that are rare.
    pub(super) symbols: Vec<Symbol>,
    /// The symbols that its state lacks and that it probably stands for, if any.
    pub(super) meant: Vec<Symbol>,
    /// How many states have its first symbol.
    holders: usize,
}

/// The stray labels, in the order of the text. There are none unless the automaton is mostly
/// complete without them.
pub(super) fn find(block: Block) -> Vec<StrayLabel> {
    let nfa = &block.automaton.nfa;
    if block.is_declared || block.incomplete_states().next().is_none() {
        return Vec::new();
    }
    let rows: Vec<State> = nfa
        .states()
        .filter(|&state| !nfa.moves(state).is_empty())
        .collect();
    if rows.len() < FEWEST_ROWS {
        return Vec::new();
    }

    let holders = holders_by_symbol(nfa, &rows, block.automaton.width);
    let most_holders = (rows.len() / ROWS_FOR_EACH_USE).max(1);
    let is_rare = |symbol: Symbol| {
        holders
            .get(symbol.index())
            .is_some_and(|count| (1..=most_holders).contains(count))
    };
    let common: Vec<Symbol> = (0..holders.len())
        .map(Symbol::new)
        .filter(|&symbol| !is_rare(symbol))
        .collect();
    if common.is_empty() || common.len() == holders.len() {
        return Vec::new();
    }

    // At least half of the rows must have exactly the common symbols.
    let is_plain = |state: State| symbols_at(nfa, state).eq(common.iter().copied());
    let plain_rows = rows.iter().filter(|&&state| is_plain(state)).count();
    if 2 * plain_rows < rows.len() {
        return Vec::new();
    }

    // One label can write moves on several rare symbols.
    let mut labels: BTreeMap<Span, StrayLabel> = BTreeMap::new();
    for &written in &block.automaton.written {
        if !is_rare(written.symbol) {
            continue;
        }
        let label = labels
            .entry(block.label_of(written).span)
            .or_insert_with(|| StrayLabel {
                first: written,
                symbols: Vec::new(),
                meant: meant_symbols(block, written, &common),
                holders: holders[written.symbol.index()],
            });
        label.symbols.push(written.symbol);
    }
    labels.into_values().collect()
}

/// For each symbol, how many of the rows have a move on it.
fn holders_by_symbol(nfa: &Nfa, rows: &[State], width: usize) -> Vec<usize> {
    let mut holders = vec![0; width];
    for symbol in rows.iter().flat_map(|&state| symbols_at(nfa, state)) {
        if let Some(count) = holders.get_mut(symbol.index()) {
            *count += 1;
        }
    }
    holders
}

/// In their order, and each once, though a state may have conflicting moves.
fn symbols_at(nfa: &Nfa, state: State) -> impl Iterator<Item = Symbol> {
    nfa.symbol_moves(state)
        .chunk_by(|left, right| left.symbol == right.symbol)
        .map(|moves| moves[0].symbol)
}

/// What a label stands for, among the `candidates` that its state lacks.
fn meant_symbols(block: Block, written: Written, candidates: &[Symbol]) -> Vec<Symbol> {
    let label = block.label_of(written);
    if !matches!(label.kind, LabelKind::Symbol) {
        return Vec::new();
    }

    let nfa = &block.automaton.nfa;
    let is_lacking = |symbol: &Symbol| nfa.moves_on(written.source, *symbol).is_empty();
    let lacking: Vec<Symbol> = candidates.iter().copied().filter(is_lacking).collect();
    if lacking.len() <= 1 {
        return lacking;
    }

    // `ab` for `a, b`
    let name = name_text(block.source, label.span);
    let lacking_symbol = |text: &str| {
        block
            .alphabet
            .find(text)
            .filter(|symbol| lacking.contains(symbol))
    };
    let letters: Option<BTreeSet<Symbol>> = characters(&name)
        .map(|(_, letter)| lacking_symbol(letter))
        .collect();
    if let Some(letters) = letters {
        return letters.into_iter().collect();
    }

    // A typo.
    let names = lacking.iter().map(|&symbol| block.alphabet.name(symbol));
    let near = nearest(&name, names);
    near.and_then(lacking_symbol).into_iter().collect()
}

impl StrayLabel {
    pub(super) fn diagnostic(&self, block: Block, doubted: &[Diagnostic]) -> Diagnostic {
        let span = block.label_of(self.first).span;
        let mut diagnostic = Diagnostic::new(Code::MissingTransition, span, self.headline(block));

        let state_count = block.automaton.nfa.state_count();
        let others = counted(state_count - self.holders, "other state");
        let symbols = all_symbols(block.alphabet, &self.symbols);
        diagnostic.notes.push(format!(
            "this label makes {symbols} part of the alphabet, and {others} have no such move"
        ));

        // What a doubt about this label suggests is better than our guess.
        let relabellings = doubted
            .iter()
            .filter(|doubt| doubt.span == span)
            .map(|doubt| doubt.fixes[0].clone());
        diagnostic.fixes.extend(relabellings);
        if !self.meant.is_empty() {
            let state = block.spell(self.first.source);
            diagnostic.notes.push(format!(
                "{state} has no move on {}",
                all_symbols(block.alphabet, &self.meant)
            ));
            if diagnostic.fixes.is_empty() {
                diagnostic = diagnostic.write(symbol_list(block.alphabet, &self.meant));
            }
        }

        diagnostic.fixes.extend(self.removal(block));
        if state_count * block.automaton.width <= MOST_MOVES_ADDED {
            let title = "Send every missing move to a trap state";
            diagnostic.fixes.push(Fix::new(title, block.complete()));
        }
        diagnostic.with_fixes([make_partial(block)])
    }

    /// The fix that removes the move, if the state has no use for it.
    fn removal(&self, block: Block) -> Option<Fix> {
        // A class may also have symbols that the state needs.
        let moves = block.automaton.written_from(self.first.source);
        let at_site = moves.iter().filter(|other| other.site == self.first.site);
        let is_all_stray = at_site.count() == self.symbols.len();
        if !is_all_stray || !self.meant.is_empty() {
            return None;
        }

        let edits = block.remove_site(self.first)?;
        Some(Fix::new("Remove this move", edits))
    }

    fn headline(&self, block: Block) -> String {
        let symbol = short_name(block, self.first.symbol);
        let holders = match self.holders {
            1 => format!("{} has", block.spell(self.first.source)),
            count => format!("{count} states have"),
        };

        let line = format!("only {holders} a move on {symbol}");
        if line.width() <= WIDEST_AFTER_A_ROW {
            line
        } else {
            format!("others lack {symbol}")
        }
    }
}

/// Under a declared alphabet a stray label is refused. If its state then lacks just one symbol,
/// that is the first fix.
pub(in crate::lower) fn suggest_missing_symbols(block: Block, sink: &mut Sink) {
    // Each takes a pass over the rows.
    const MOST_LOOKED_AT: usize = 20;

    let is_inside = |found: &&mut Diagnostic| block.tree.body.touches(found.span.start());
    let latest_first = sink.kept.iter_mut().rev();
    for found in latest_first.take_while(is_inside).take(MOST_LOOKED_AT) {
        // Besides the fix that adds it to the alphabet, it may have a better one.
        if found.code != Code::UnknownSymbol || found.fixes.len() > 1 {
            continue;
        }
        let Some(state) = state_with_label(block, found.span) else {
            continue;
        };

        let automaton = block.automaton;
        let missing = automaton.nfa.missing(state, automaton.width);
        let missing: Vec<Symbol> = missing.take(2).collect();
        if missing.len() == 1 {
            let text = symbol_list(block.alphabet, &missing);
            let fix = Fix::replace(format!("Write `{}`", excerpt(&text)), found.span, text);
            found.fixes.insert(0, fix);
        }
    }
}

/// The state in whose row this plain label stands.
fn state_with_label(block: Block, span: Span) -> Option<State> {
    let (_, row) = block
        .tree
        .rows()
        .find(|(_, row)| row.span().touches(span.start()))?;
    let mut labels = row
        .transitions
        .iter()
        .flat_map(|transition| &transition.labels);
    labels.find(|label| label.span == span && matches!(label.kind, LabelKind::Symbol))?;

    let name = name_text(block.source, row.state);
    block
        .automaton
        .nfa
        .states()
        .find(|&state| block.automaton.names.get(state) == name)
}
