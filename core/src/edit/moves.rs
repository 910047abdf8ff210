//! Brings the moves of one state to what is wanted, and keeps as much of their text as it can.

use super::Block;
use super::block::remove_items;
use fa_automata::{Alphabet, State, Symbol};
use fa_base::spelling::spell_state;
use fa_base::{Edit, Span};
use fa_formats::fa_text::symbol_list;
use fa_syntax::internal::{Label, LabelKind, Transition, name_text};
use std::collections::BTreeSet;

/// For [`Block::conform`]: adding, making up for `else`, removing, and making up for `else` again, with some to spare.
pub const MOST_ROUNDS: usize = 12;

/// What a move reads. Symbols are known by name, since an edit may renumber them.
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Reads {
    Symbol(String),
    Epsilon,
    /// As it is written, with its slashes.
    Regex(String),
}

/// Each with the name of its target.
pub type Moves = BTreeSet<(Reads, String)>;

/// Those of a transition: each label, with all that it reads.
type Labels<'a> = Vec<(&'a Label, Vec<Reads>)>;

/// Takes the moves that `is_taken` picks out of `moves`.
fn take(moves: &mut Moves, is_taken: impl Fn(&Reads, &str) -> bool) -> Vec<(Reads, String)> {
    moves
        .extract_if(.., |(reads, target)| is_taken(reads, target))
        .collect()
}

fn spell_targets(targets: &[String]) -> String {
    let names: Vec<_> = targets.iter().map(|name| spell_state(name)).collect();
    if let [only] = &names[..] {
        only.to_string()
    } else {
        format!("{{{}}}", names.join(", "))
    }
}

impl<'a> Block<'a> {
    pub fn moves(self, state: State) -> Moves {
        self.moves_within(state, self.tree.body)
    }

    /// Those that are written inside `span`.
    pub fn moves_within(self, state: State, span: Span) -> Moves {
        let mut moves = Moves::new();
        let transitions = self.rows_of(state).flat_map(|(_, transitions)| transitions);
        for transition in
            transitions.filter(|transition| span.range().contains(&transition.span().start()))
        {
            let targets = self.targets(transition);
            for reads in self
                .labels(state, transition)
                .into_iter()
                .flat_map(|(_, reads)| reads)
            {
                moves.extend(targets.iter().map(|target| (reads.clone(), target.clone())));
            }
        }
        moves
    }

    /// One for each regex label of the automaton, in their order.
    pub(crate) fn regex_labels(self) -> Vec<Reads> {
        let mut all = Vec::new();
        for transition in self.tree.rows().flat_map(|(_, row)| &row.transitions) {
            for label in transition
                .labels
                .iter()
                .filter(|label| matches!(label.kind, LabelKind::Regex(_)))
            {
                let reads = Reads::Regex(self.source[label.span.range()].into());
                all.extend(std::iter::repeat_n(reads, transition.targets.items.len()));
            }
        }
        all
    }

    /// As labels between commas, in the order of the alphabet.
    pub fn spell_reads(self, all: &[Reads]) -> String {
        let (mut alphabet, mut symbols, mut regexes) =
            (Alphabet::clone(self.alphabet), Vec::new(), Vec::new());
        for reads in all {
            match reads {
                Reads::Symbol(name) => symbols.push(alphabet.add(name)),
                Reads::Epsilon => symbols.push(Symbol::EPSILON),
                Reads::Regex(text) => regexes.push(text.clone()),
            }
        }
        symbols.sort_unstable();
        let plain = (!symbols.is_empty()).then(|| symbol_list(&alphabet, &symbols));
        plain
            .into_iter()
            .chain(regexes)
            .collect::<Vec<_>>()
            .join(", ")
    }

    /// One round of edits, and none if the moves are as wanted. Several rounds may be needed, since a move that comes
    /// or goes changes what `else` stands for.
    pub fn conform(self, state: State, wanted: &Moves) -> Vec<Edit> {
        let mut missing: Moves = wanted.difference(&self.moves(state)).cloned().collect();
        let mut edits = Vec::new();
        for (line, transitions) in self.rows_of(state) {
            let mut emptied = Vec::new();
            for (index, transition) in transitions.iter().enumerate() {
                match self.rewritten(state, transition, wanted, &mut missing) {
                    Some(text) if text.is_empty() => emptied.push(index),
                    Some(text) => edits.push(Edit::new(transition.span(), text)),
                    None => {}
                }
            }
            edits.extend(self.remove_transitions(line, transitions, &emptied));
        }
        // What has no transition to join is added first, so that a row does not go and come back elsewhere.
        if let Some((_, target)) = missing.first().cloned() {
            let all: Vec<Reads> = take(&mut missing, |_, to| to == target)
                .into_iter()
                .map(|(reads, _)| reads)
                .collect();
            return vec![self.add_transitions(
                state,
                &format!("{} -> {}", self.spell_reads(&all), spell_state(&target)),
            )];
        }
        self.keeping_comments(edits)
    }

    /// A row cannot be empty, so its line goes with the last of them.
    pub(super) fn remove_transitions(
        self,
        line: Span,
        all: &[Transition],
        removed: &[usize],
    ) -> Vec<Edit> {
        if removed.len() == all.len() {
            return vec![self.remove_line(line)];
        }
        remove_items(
            &all.iter().map(Transition::span).collect::<Vec<_>>(),
            |index| removed.contains(&index),
        )
    }

    fn rows_of(self, state: State) -> impl Iterator<Item = (Span, &'a [Transition])> {
        let rows = self.tree.rows();
        rows.filter(move |(_, row)| {
            name_text(self.source, row.state) == self.automaton.names.get(state)
        })
        .map(move |(line, row)| (self.tree.lines[line].span, &row.transitions[..]))
    }

    fn targets(self, transition: &Transition) -> Vec<String> {
        transition
            .targets
            .items
            .iter()
            .map(|&span| name_text(self.source, span).into_owned())
            .collect()
    }

    fn labels(self, state: State, transition: &'a Transition) -> Labels<'a> {
        let reads = |label: &Label| {
            if matches!(label.kind, LabelKind::Regex(_)) {
                return vec![Reads::Regex(self.source[label.span.range()].into())];
            }
            let own = self
                .automaton
                .written_from(state)
                .iter()
                .filter(|&&one| self.label_of(one).span == label.span);
            let symbols: BTreeSet<Symbol> = own.map(|one| one.symbol).collect();
            let named = |symbol: Symbol| match symbol {
                Symbol::EPSILON => Reads::Epsilon,
                _ => Reads::Symbol(self.alphabet.name(symbol).into()),
            };
            symbols.into_iter().map(named).collect()
        };
        transition
            .labels
            .iter()
            .map(|label| (label, reads(label)))
            .collect()
    }

    /// Its new text if it changes, which is empty if it goes. It takes over those of the `missing` moves that fit it.
    fn rewritten(
        self,
        state: State,
        transition: &'a Transition,
        wanted: &Moves,
        missing: &mut Moves,
    ) -> Option<String> {
        let (labels, targets) = (self.labels(state, transition), self.targets(transition));
        let is_wanted =
            |reads: &Reads, target: &String| wanted.contains(&(reads.clone(), target.clone()));
        let must_change = |reads: &Reads| match targets[..] {
            [] => wanted.iter().any(|(other, _)| other == reads),
            _ => !targets.iter().all(|target| is_wanted(reads, target)),
        };
        // What must change is written apart, grouped by its new targets.
        let mut apart: Vec<(Vec<Reads>, Vec<String>)> = Vec::new();
        let mut kept: Vec<String> = Vec::new();
        let mut is_changed = false;
        for (label, all) in &labels {
            let (changing, staying): (Vec<Reads>, Vec<Reads>) =
                all.iter().cloned().partition(must_change);
            let keeps_else = matches!(label.kind, LabelKind::Else) && !staying.is_empty();
            is_changed |= !changing.is_empty();
            if changing.is_empty() || keeps_else {
                kept.push(self.source[label.span.range()].into());
            } else if !staying.is_empty() {
                kept.push(self.spell_reads(&staying));
            }
            for reads in changing {
                let mut new: Vec<String> = targets
                    .iter()
                    .filter(|target| is_wanted(&reads, target))
                    .cloned()
                    .collect();
                new.extend(
                    take(missing, |other, _| *other == reads)
                        .into_iter()
                        .map(|(_, target)| target),
                );
                match apart.iter_mut().find(|(_, other)| *other == new) {
                    // Under `else`, only `-> {}` says that there is no move.
                    _ if new.is_empty() && !keeps_else => {}
                    Some((group, _)) => group.push(reads),
                    None => apart.push((vec![reads], new)),
                }
            }
        }
        let is_plain =
            |(label, _): &(&Label, _)| !matches!(label.kind, LabelKind::Else | LabelKind::Any);
        if let [only] = &targets[..]
            && (kept.is_empty() || labels.iter().all(is_plain))
        {
            let joining: Vec<Reads> = take(missing, |_, to| to == only)
                .into_iter()
                .map(|(reads, _)| reads)
                .collect();
            is_changed |= !joining.is_empty();
            kept.extend((!joining.is_empty()).then(|| self.spell_reads(&joining)));
        }
        // The arrow, with the spaces that align it, is kept.
        let last_label = transition.labels[transition.labels.len() - 1].span;
        let tail = &self.source[last_label.end()..transition.targets.span.end()];
        let tail = if tail.contains('#') {
            format!(" -> {}", spell_targets(&targets))
        } else {
            tail.into()
        };
        let moved = apart
            .iter()
            .map(|(all, new)| format!("{} -> {}", self.spell_reads(all), spell_targets(new)));
        let parts: Vec<String> = moved
            .chain((!kept.is_empty()).then(|| kept.join(", ") + &tail))
            .collect();
        is_changed.then(|| parts.join(", "))
    }
}
