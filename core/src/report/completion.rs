//! Adds to the errors for missing moves the targets with which the claims hold.

use super::claims_by_line;
use crate::edit::Block;
use crate::judge::Completion;
use crate::model::{Analysis, Code, Diagnostic, LanguageId, all_symbols};
use fa_automata::{State, Symbol};
use fa_base::spelling::spell_symbol;
use fa_base::wording::listed;
use fa_base::{Edit, Fix};
use fa_formats::fa_text::symbol_list;
use std::collections::BTreeMap;

/// The symbols of a state's new moves, by their targets.
type NewMoves = BTreeMap<State, Vec<Symbol>>;

/// Gives each of the automaton's errors for a missing move a note, and a fix for the claims.
pub(crate) fn add_proved_fixes(
    analysis: &Analysis,
    id: LanguageId,
    completion: &Completion,
    diagnostics: &mut [Diagnostic],
) {
    let Some(block) = Block::of(analysis, id) else {
        return;
    };

    let mut rows: BTreeMap<State, NewMoves> = BTreeMap::new();
    for &(from, symbol, to) in &completion.moves {
        let row = rows.entry(from).or_default();
        row.entry(to).or_default().push(symbol);
    }

    let claims = claims_by_line(analysis, &completion.mended);
    let verb = if completion.mended.len() == 1 {
        "holds"
    } else {
        "hold"
    };
    let proviso = if rows.len() > 1 {
        ", and the other missing moves are added too"
    } else {
        ""
    };

    let has_other_rows = block.incomplete_states().nth(1).is_some();
    let for_all = has_other_rows.then(|| {
        let title = format!("Add all the missing moves, so that {claims} {verb}");
        Fix::new(title, edits(block, block.incomplete_states(), &rows))
    });

    for (&state, moves) in &rows {
        let is_its_error = |found: &&mut Diagnostic| {
            found.code == Code::MissingTransition && Some(found.span) == block.automaton.home(state)
        };
        let Some(error) = diagnostics.iter_mut().find(is_its_error) else {
            continue;
        };

        let name = block.spell(state);
        let targets = describe_moves(block, moves);
        let note = format!("{claims} {verb} if {name} goes {targets}{proviso}");
        error.notes.push(note);

        let title = format!(
            "Send {name} {targets}{}",
            describe_rest(block, state, moves)
        );
        let own = Fix::new(title, edits(block, std::iter::once(state), &rows));
        offer(error, own, for_all.clone());
    }
}

/// `to p on a and to q on b`
fn describe_moves(block: Block, moves: &NewMoves) -> String {
    listed(moves.iter().map(|(&target, symbols)| {
        let symbols = all_symbols(block.alphabet, symbols);
        format!("to {} on {symbols}", block.spell(target))
    }))
}

/// `, and to a trap on c`, if any move is still missing.
fn describe_rest(block: Block, state: State, moves: &NewMoves) -> String {
    let to_trap = left_to_trap(block, state, moves);
    if to_trap.is_empty() {
        return String::new();
    }

    let spell = |&symbol: &Symbol| spell_symbol(block.alphabet.name(symbol));
    format!(", and to a trap on {}", listed(to_trap.iter().map(spell)))
}

/// The proved fixes come first, but for those that mend a mistyped name. A usual fix that does the
/// same moves up.
fn offer(error: &mut Diagnostic, own: Fix, for_all: Option<Fix>) {
    // The usual fixes are the last ones.
    const USUAL_FIXES: usize = 3;
    let fixes = &mut error.fixes;
    let place = fixes.len().saturating_sub(USUAL_FIXES);

    let own = match fixes.iter().position(|fix| fix.edits == own.edits) {
        Some(same) if same >= place => fixes.remove(same),
        Some(_) | None => own,
    };
    fixes.splice(place..place, std::iter::once(own).chain(for_all));
}

/// The symbols on which a state lacks a move even with `moves`.
fn left_to_trap(block: Block, state: State, moves: &NewMoves) -> Vec<Symbol> {
    let is_proved = |symbol: &Symbol| moves.values().any(|symbols| symbols.contains(symbol));
    let missing = block.automaton.nfa.missing(state, block.automaton.width);
    missing.filter(|symbol| !is_proved(symbol)).collect()
}

/// Completes these states. A move that the claims need no target for goes to a trap.
fn edits(
    block: Block,
    states: impl Iterator<Item = State>,
    rows: &BTreeMap<State, NewMoves>,
) -> Vec<Edit> {
    let (trap, trap_row) = block.trap();
    let transition = |symbols: &[Symbol], target: &str| {
        format!("{} -> {target}", symbol_list(block.alphabet, symbols))
    };
    let no_moves = NewMoves::new();
    let mut needs_trap = false;
    let mut edits = Vec::new();

    for state in states {
        let moves = rows.get(&state).unwrap_or(&no_moves);
        let mut transitions: Vec<String> = moves
            .iter()
            .map(|(&to, symbols)| transition(symbols, &block.spell(to)))
            .collect();

        let to_trap = left_to_trap(block, state, moves);
        if !to_trap.is_empty() {
            transitions.push(transition(&to_trap, &trap));
            needs_trap = true;
        }
        edits.push(block.add_transitions(state, &transitions.join(", ")));
    }

    if needs_trap {
        edits.extend(trap_row);
    }
    edits
}
