//! What a diagram panel shows on top of the picture: missing moves, and a repair.

use fa_automata::decide::Change;
use fa_automata::{State, Symbol};
use fa_base::spelling::excerpt;
use fa_core::internal::edit::{Block, Reads};
use fa_core::internal::model::{Analysis, LanguageId};
use fa_core::internal::report::changed_label;
use fa_core::internal::session::Session;
use fa_formats::fa_text::symbol_list;
use fa_formats::{Edge, Look, Picture, Places, Typesetter};
use fa_syntax::internal::AutomatonKind;
use std::collections::BTreeMap;

/// For each state of a `dfa` that lacks moves, their symbols.
pub fn missing_moves(analysis: &Analysis, id: LanguageId) -> Vec<(State, String)> {
    let language = analysis.language(id);
    let Some(automaton) = language
        .automaton()
        .filter(|automaton| automaton.kind == AutomatonKind::Dfa)
    else {
        return Vec::new();
    };
    let missing = |state: State| {
        let symbols: Vec<Symbol> = automaton.nfa.missing(state, automaton.width).collect();
        (!symbols.is_empty()).then(|| (state, excerpt(&symbol_list(&language.alphabet, &symbols))))
    };
    automaton.nfa.states().filter_map(missing).collect()
}

/// The label of each arrow as one would type it. `None` if the automaton is not written out in this file.
pub fn typed_labels(analysis: &Analysis, id: LanguageId) -> Option<Vec<(State, State, String)>> {
    let block = Block::of(analysis, id)?;
    let (names, mut labels) = (block.state_names(), Vec::new());
    for from in (0..names.len()).map(State::new) {
        let mut by_target: BTreeMap<usize, Vec<Reads>> = BTreeMap::new();
        for (reads, target) in block.moves(from) {
            if let Some(to) = names.find(&target) {
                by_target.entry(to).or_default().push(reads);
            }
        }
        labels.extend(
            by_target
                .into_iter()
                .map(|(to, all)| (from, State::new(to), block.spell_reads(&all))),
        );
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
    /// With a ghost for each arrow that it would add, and a `+` before each symbol that it would add to another.
    pub picture: Picture,
}

pub fn repair(session: &Session, id: LanguageId, plain: &Picture) -> Option<Repair> {
    let ((changes, fix), mut diagram) = (session.repair(id)?, plain.diagram.clone());
    let (mut wrong_arrows, mut states) = (Vec::new(), Vec::new());
    for &change in &changes.list {
        let (from, label, old, to) = match change {
            Change::Move {
                from,
                symbol,
                old,
                new,
            } => (
                changes.source(from),
                changed_label(changes, from, symbol),
                old,
                new,
            ),
            Change::Start { old, new } => {
                states.push(if new == State::DEAD { old } else { new });
                continue;
            }
            Change::Accept(state, _) => {
                states.push(state);
                continue;
            }
        };
        if old != State::DEAD {
            wrong_arrows.push((from, old));
        }
        let is_shown = |state: State| diagram.nodes.iter().any(|node| node.state == state);
        match diagram
            .edges
            .iter_mut()
            .find(|edge| (edge.from, edge.to) == (from, to))
        {
            Some(edge) if edge.look == Look::Ghost => edge.label += &format!(", {label}"),
            Some(edge) => {
                (edge.label, edge.look) = (format!("{}, +{label}", edge.label), Look::Marked)
            }
            None if is_shown(from) && is_shown(to) => diagram.edges.push(Edge {
                from,
                to,
                label,
                look: Look::Ghost,
            }),
            None => {}
        }
    }
    let picture = Picture::following(&plain.places(&Places::default()), diagram, Typesetter::Svg);
    Some(Repair {
        title: fix.title,
        wrong_arrows,
        states,
        picture,
    })
}
