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
        rows.entry(from)
            .or_default()
            .entry(to)
            .or_default()
            .push(symbol);
    }

    let claims = claims_by_line(analysis, &completion.mended);
    let verb = if completion.mended.len() == 1 {
        "holds"
    } else {
        "hold"
    };
    let has_other_rows = block.incomplete_states().nth(1).is_some();
    let for_all = has_other_rows.then(|| {
        let edits = edits(block, block.incomplete_states(), &rows);
        Fix::new(
            format!("Add all the missing moves, so that {claims} {verb}"),
            edits,
        )
    });

    for (&state, moves) in &rows {
        let is_its_error = |found: &&mut Diagnostic| {
            found.code == Code::MissingTransition && Some(found.span) == block.automaton.home(state)
        };
        let Some(error) = diagnostics.iter_mut().find(is_its_error) else {
            continue;
        };

        let name = block.spell(state);
        let describe = |(&to, symbols): (&State, &Vec<Symbol>)| {
            format!(
                "to {} on {}",
                block.spell(to),
                all_symbols(block.alphabet, symbols)
            )
        };
        let targets = listed(moves.iter().map(describe));
        let proviso = if rows.len() > 1 {
            ", and the other missing moves are added too"
        } else {
            ""
        };
        error
            .notes
            .push(format!("{claims} {verb} if {name} goes {targets}{proviso}"));

        let to_trap = left_to_trap(block, state, moves);
        let mut title = format!("Send {name} {targets}");
        if !to_trap.is_empty() {
            let symbols = to_trap
                .iter()
                .map(|&symbol| spell_symbol(block.alphabet.name(symbol)));
            title += &format!(", and to a trap on {}", listed(symbols));
        }
        offer(
            error,
            Fix::new(title, edits(block, std::iter::once(state), &rows)),
            for_all.clone(),
        );
    }
}

/// The proved fixes come first, but for those that mend a mistyped name. A usual fix that does the same moves up.
fn offer(error: &mut Diagnostic, own: Fix, for_all: Option<Fix>) {
    const USUAL_FIXES: usize = 3;
    let place = error.fixes.len().saturating_sub(USUAL_FIXES);

    let same = error
        .fixes
        .iter()
        .position(|usual| usual.edits == own.edits)
        .filter(|&index| index >= place);
    let own = same.map_or(own, |index| error.fixes.remove(index));
    error
        .fixes
        .splice(place..place, std::iter::once(own).chain(for_all));
}

fn left_to_trap(block: Block, state: State, moves: &NewMoves) -> Vec<Symbol> {
    let missing = block.automaton.nfa.missing(state, block.automaton.width);
    missing
        .filter(|symbol| !moves.values().flatten().any(|proved| proved == symbol))
        .collect()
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
