//! Writes a repair into a DFA's text, touching only what it changes.

use super::Block;
use super::block::{append, remove_from_list};
use crate::model::Written;
use fa_automata::decide::Change;
use fa_automata::{State, Symbol};
use fa_base::{Edit, Span};
use fa_formats::fa_text::symbol_list;
use fa_syntax::internal::{Header, LabelKind, name_text};
use std::collections::BTreeMap;

impl Block<'_> {
    pub(crate) fn mend(self, changes: &[Change]) -> Vec<Edit> {
        let mut edits = self.acceptance_edits(changes);
        let mut moves: BTreeMap<State, BTreeMap<Symbol, State>> = BTreeMap::new();
        for &change in changes {
            match change {
                Change::Start { new: state, .. } => edits.extend(
                    self.tree
                        .headers(Header::Start)
                        .flat_map(|list| &list.items)
                        .map(|&span| Edit::new(span, self.spell(state))),
                ),
                Change::Move {
                    from, symbol, new, ..
                } => _ = moves.entry(from).or_default().insert(symbol, new),
                Change::Accept(..) => {}
            }
        }
        for (&state, targets) in &moves {
            edits.extend(self.move_edits(state, targets));
        }
        self.keeping_comments(edits)
    }

    fn acceptance_edits(self, changes: &[Change]) -> Vec<Edit> {
        let (mut gained, mut lost) = (Vec::new(), Vec::new());
        for &change in changes {
            match change {
                Change::Accept(state, true) => gained.push(self.spell(state)),
                Change::Accept(state, false) => lost.push(state),
                Change::Start { .. } | Change::Move { .. } => {}
            }
        }
        let mut edits = Vec::new();
        if let Some(star) = self.tree.accepting_star().filter(|_| !lost.is_empty()) {
            let kept: Vec<State> = self
                .automaton
                .nfa
                .states()
                .filter(|state| !lost.contains(state))
                .collect();
            edits.push(Edit::new(
                star,
                if kept.is_empty() {
                    "{}".into()
                } else {
                    self.automaton.names.spell_list(&kept)
                },
            ));
        }
        for list in self.tree.headers(Header::Accept) {
            let is_lost = |span: &Span| {
                lost.iter()
                    .any(|&state| self.automaton.names.get(state) == name_text(self.source, *span))
            };
            let mut gone: Vec<Span> = list.items.iter().copied().filter(is_lost).collect();
            if !gained.is_empty() && !gone.is_empty() {
                edits.push(Edit::new(
                    gone.remove(0),
                    std::mem::take(&mut gained).join(", "),
                ));
            }
            edits.extend(remove_from_list(list, |span| gone.contains(&span)));
        }
        if gained.is_empty() {
            return edits;
        }
        edits.push(match self.tree.headers(Header::Accept).last() {
            Some(list) => append(list, &gained.join(", ")),
            None => self.insert_first_line(&format!("accept {}", gained.join(", "))),
        });
        edits
    }

    fn target_text(self, target: State) -> String {
        if target == State::DEAD {
            "{}".into()
        } else {
            self.spell(target)
        }
    }

    fn move_edits(self, state: State, targets: &BTreeMap<Symbol, State>) -> Vec<Edit> {
        let written = self.automaton.written_from(state);
        let spell = |symbol: Symbol| {
            format!(
                "{} -> {}",
                symbol_list(self.alphabet, &[symbol]),
                self.target_text(targets[&symbol])
            )
        };
        let mut transitions: BTreeMap<Span, Vec<Written>> = BTreeMap::new();
        for &one in written {
            transitions
                .entry(self.site(one).2.span())
                .or_default()
                .push(one);
        }
        let mut edits = Vec::new();
        for (span, own) in transitions
            .into_iter()
            .filter(|(_, own)| own.iter().any(|one| targets.contains_key(&one.symbol)))
        {
            let (transition, first) = (self.site(own[0]).2, targets.get(&own[0].symbol));
            if let Some(&target) = first
                && own.iter().all(|one| targets.get(&one.symbol) == first)
            {
                edits.push(Edit::new(transition.targets.span, self.target_text(target)));
                continue;
            }
            let kept = transition.labels.iter().filter_map(|label| {
                let symbols = own
                    .iter()
                    .filter(|&&one| self.label_of(one).span == label.span)
                    .map(|one| one.symbol);
                let (moved, left): (Vec<Symbol>, Vec<Symbol>) =
                    symbols.partition(|symbol| targets.contains_key(symbol));
                match label.kind {
                    _ if moved.is_empty() => Some(self.source[label.span.range()].to_owned()),
                    LabelKind::Any | LabelKind::Else if self.is_declared && left.len() > 1 => {
                        Some("else".into())
                    }
                    _ if left.is_empty() => None,
                    _ => Some(symbol_list(self.alphabet, &left)),
                }
            });
            let kept = kept.collect::<Vec<String>>().join(", ");
            let mut parts: Vec<String> = own
                .iter()
                .map(|one| one.symbol)
                .filter(|symbol| targets.contains_key(symbol))
                .map(spell)
                .collect();
            if !kept.is_empty() {
                parts.push(format!(
                    "{kept} -> {}",
                    &self.source[transition.targets.span.range()]
                ));
            }
            edits.push(Edit::new(span, parts.join(", ")));
        }
        let added: Vec<String> = targets
            .keys()
            .copied()
            .filter(|&symbol| written.iter().all(|one| one.symbol != symbol))
            .map(spell)
            .collect();
        if !added.is_empty() {
            edits.push(self.add_transitions(state, &added.join(", ")));
        }
        edits
    }
}
