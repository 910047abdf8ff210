//! Writes a repair into a DFA's text, touching only what it changes.

use super::Block;
use super::lists::{append, remove_from_list};
use crate::model::Written;
use fa_automata::decide::Change;
use fa_automata::{State, Symbol};
use fa_base::{Edit, Span};
use fa_formats::fa_text::symbol_list;
use fa_syntax::internal::{Header, Label, LabelKind};
use std::collections::BTreeMap;

/// The new target of each move of one state that changes.
type NewTargets = BTreeMap<Symbol, State>;

impl Block<'_> {
    /// The edits that make these changes.
    pub(crate) fn mend(self, changes: &[Change]) -> Vec<Edit> {
        let mut edits = self.acceptance_edits(changes);

        // The moves of a state are edited together, since one transition may write several.
        let mut moves: BTreeMap<State, NewTargets> = BTreeMap::new();
        for &change in changes {
            match change {
                Change::Start { new, .. } => {
                    let lists = self.tree.headers(Header::Start);
                    for &span in lists.flat_map(|list| &list.items) {
                        edits.push(Edit::new(span, self.spell(new)));
                    }
                }
                Change::Move {
                    from, symbol, new, ..
                } => {
                    moves.entry(from).or_default().insert(symbol, new);
                }
                Change::Accept(..) => {}
            }
        }

        for (&state, targets) in &moves {
            edits.extend(self.move_edits(state, targets));
        }
        self.keeping_comments(edits)
    }

    fn acceptance_edits(self, changes: &[Change]) -> Vec<Edit> {
        let mut gained = Vec::new();
        let mut lost = Vec::new();
        for &change in changes {
            match change {
                Change::Accept(state, true) => gained.push(self.spell(state)),
                Change::Accept(state, false) => lost.push(state),
                Change::Start { .. } | Change::Move { .. } => {}
            }
        }

        // `accept *` has to be written out once a state no longer accepts.
        let mut edits = Vec::new();
        if !lost.is_empty()
            && let Some(star) = self.tree.accepting_star()
        {
            edits.push(Edit::new(star, self.spell_states_but(&lost)));
        }

        let is_lost = |&span: &Span| lost.iter().any(|&state| self.is_name_of(span, state));
        for list in self.tree.headers(Header::Accept) {
            let mut gone: Vec<Span> = list.items.iter().copied().filter(is_lost).collect();

            // The new names take the place of the first that goes.
            if !gained.is_empty() && !gone.is_empty() {
                edits.push(Edit::new(gone.remove(0), gained.join(", ")));
                gained.clear();
            }
            edits.extend(remove_from_list(list, |span| gone.contains(&span)));
        }

        if !gained.is_empty() {
            let names = gained.join(", ");
            edits.push(match self.tree.headers(Header::Accept).last() {
                Some(list) => append(list, &names),
                None => self.insert_first_line(&format!("accept {names}")),
            });
        }
        edits
    }

    fn spell_states_but(self, left_out: &[State]) -> String {
        let states = self.automaton.nfa.states();
        let kept: Vec<State> = states.filter(|state| !left_out.contains(state)).collect();
        if kept.is_empty() {
            "{}".into()
        } else {
            self.automaton.names.spell_list(&kept)
        }
    }

    fn target_text(self, target: State) -> String {
        if target == State::DEAD {
            "{}".into()
        } else {
            self.spell(target)
        }
    }

    fn move_text(self, symbol: Symbol, target: State) -> String {
        let label = symbol_list(self.alphabet, &[symbol]);
        format!("{label} -> {}", self.target_text(target))
    }

    fn move_edits(self, state: State, targets: &NewTargets) -> Vec<Edit> {
        let written = self.automaton.written_from(state);
        let mut by_transition: BTreeMap<Span, Vec<Written>> = BTreeMap::new();
        for &one in written {
            let (_, _, transition) = self.site(one);
            by_transition
                .entry(transition.span())
                .or_default()
                .push(one);
        }

        let mut edits = Vec::new();
        for own in by_transition.values() {
            if own.iter().any(|one| targets.contains_key(&one.symbol)) {
                edits.push(self.transition_edit(own, targets));
            }
        }

        // A move that no transition writes yet gets its own.
        let mut added = Vec::new();
        for (&symbol, &target) in targets {
            if written.iter().all(|one| one.symbol != symbol) {
                added.push(self.move_text(symbol, target));
            }
        }
        if !added.is_empty() {
            edits.push(self.add_transitions(state, &added.join(", ")));
        }
        edits
    }

    /// Rewrites the transition that writes the moves in `own`, of which some change.
    fn transition_edit(self, own: &[Written], targets: &NewTargets) -> Edit {
        let (_, _, transition) = self.site(own[0]);

        // If all its moves go to one new target, its labels can stay.
        if let Some(target) = targets.get(&own[0].symbol)
            && own
                .iter()
                .all(|one| targets.get(&one.symbol) == Some(target))
        {
            return Edit::new(transition.targets.span, self.target_text(*target));
        }

        // Otherwise those that change are written apart, before what is left.
        let mut parts = Vec::new();
        for one in own {
            if let Some(&target) = targets.get(&one.symbol) {
                parts.push(self.move_text(one.symbol, target));
            }
        }

        let labels = transition.labels.iter();
        let kept: Vec<String> = labels
            .filter_map(|label| self.rest_of_label(label, own, targets))
            .collect();
        let kept = kept.join(", ");
        if !kept.is_empty() {
            let old_targets = &self.source[transition.targets.span.range()];
            parts.push(format!("{kept} -> {old_targets}"));
        }
        Edit::new(transition.span(), parts.join(", "))
    }

    /// The label without the symbols that get new targets, or `None` if it has no others.
    fn rest_of_label(self, label: &Label, own: &[Written], targets: &NewTargets) -> Option<String> {
        let (moved, left): (Vec<Symbol>, Vec<Symbol>) = own
            .iter()
            .filter(|&&one| self.label_of(one).span == label.span)
            .map(|one| one.symbol)
            .partition(|symbol| targets.contains_key(symbol));
        if moved.is_empty() {
            return Some(self.source[label.span.range()].to_owned());
        }
        if left.is_empty() {
            return None;
        }

        let is_catch_all = matches!(label.kind, LabelKind::Any | LabelKind::Else);
        if is_catch_all && self.is_declared && left.len() > 1 {
            Some("else".into())
        } else {
            Some(symbol_list(self.alphabet, &left))
        }
    }
}
