//! What a diagram panel shows on top of the picture: missing moves, and a repair.

use fa_automata::decide::Change;
use fa_automata::{State, Symbol};
use fa_base::spelling::excerpt;
use fa_core::internal::edit::{Block, Reads};
use fa_core::internal::model::{Analysis, LanguageId};
use fa_core::internal::report::changed_label;
use fa_core::internal::session::Session;
use fa_formats::fa_text::symbol_list;
use fa_formats::{Diagram, Edge, Look, Picture, Places, Typesetter};
use fa_syntax::internal::AutomatonKind;
use std::collections::BTreeMap;

/// For each state of a `dfa` that lacks moves, their symbols.
pub fn missing_moves(analysis: &Analysis, id: LanguageId) -> Vec<(State, String)> {
    let language = analysis.language(id);
    let Some(automaton) = language.automaton() else {
        return Vec::new();
    };
    if automaton.kind != AutomatonKind::Dfa {
        return Vec::new();
    }

    let mut notes = Vec::new();
    for state in automaton.nfa.states() {
        let symbols: Vec<Symbol> = automaton.nfa.missing(state, automaton.width).collect();
        if !symbols.is_empty() {
            let list = symbol_list(&language.alphabet, &symbols);
            notes.push((state, excerpt(&list)));
        }
    }
    notes
}

/// The source, the target and the label of each arrow, the label as one would type it. `None` if
/// the automaton is not written out in this file.
pub fn typed_labels(analysis: &Analysis, id: LanguageId) -> Option<Vec<(State, State, String)>> {
    let block = Block::of(analysis, id)?;
    let names = block.state_names();

    let mut labels = Vec::new();
    for from in (0..names.len()).map(State::new) {
        // All the moves to one target share an arrow.
        let mut by_target: BTreeMap<usize, Vec<Reads>> = BTreeMap::new();
        for (reads, target) in block.moves(from) {
            if let Some(to) = names.find(&target) {
                by_target.entry(to).or_default().push(reads);
            }
        }

        for (to, all) in by_target {
            labels.push((from, State::new(to), block.spell_reads(&all)));
        }
    }
    Some(labels)
}

/// A change that would make a failed claim hold.
pub struct Repair {
    pub title: String,
    /// The arrows that it would take a symbol from.
    pub wrong_arrows: Vec<(State, State)>,
    /// The states that it would make start, accept or reject.
    pub states: Vec<State>,
    /// With a ghost for each arrow that it would add, and a `+` before each symbol that it would
    /// add to another.
    pub picture: Picture,
}

/// `plain` is the automaton's picture without the repair. Its states keep their places.
pub fn repair(session: &Session, id: LanguageId, plain: &Picture) -> Option<Repair> {
    let (changes, fix) = session.repair(id)?;

    let mut diagram = plain.diagram.clone();
    let mut wrong_arrows = Vec::new();
    let mut states = Vec::new();
    for &change in &changes.list {
        // `State::DEAD` stands for no state: a start or a move that is only added, or only removed.
        match change {
            Change::Accept(state, _) => states.push(state),
            Change::Start { old, new } => states.push(if new == State::DEAD { old } else { new }),
            Change::Move {
                from,
                symbol,
                old,
                new,
            } => {
                let source = changes.source(from);
                if old != State::DEAD {
                    wrong_arrows.push((source, old));
                }

                let label = changed_label(changes, from, symbol);
                draw_new_move(&mut diagram, source, new, label);
            }
        }
    }

    let places = plain.places(&Places::default());
    Some(Repair {
        title: fix.title,
        wrong_arrows,
        states,
        picture: Picture::following(&places, diagram, Typesetter::Svg),
    })
}

fn draw_new_move(diagram: &mut Diagram, from: State, to: State, label: String) {
    let mut edges = diagram.edges.iter_mut();
    if let Some(edge) = edges.find(|edge| edge.from == from && edge.to == to) {
        // All of a ghost is new, so its symbols need no `+`.
        if edge.look == Look::Ghost {
            edge.label += &format!(", {label}");
        } else {
            edge.label += &format!(", +{label}");
            edge.look = Look::Marked;
        }
        return;
    }

    let is_shown = |state: State| diagram.nodes.iter().any(|node| node.state == state);
    if is_shown(from) && is_shown(to) {
        let look = Look::Ghost;
        diagram.edges.push(Edge {
            from,
            to,
            label,
            look,
        });
    }
}
