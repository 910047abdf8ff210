//! Brings the moves of one state to what is wanted, and keeps as much of their text as it can.

use super::Block;
use fa_automata::{Alphabet, State, Symbol};
use fa_base::spelling::spell_state;
use fa_base::{Edit, Span};
use fa_formats::fa_text::symbol_list;
use fa_syntax::internal::{Label, LabelKind, Transition, name_text};
use std::collections::BTreeSet;

/// For [`Block::conform`]: adding, making up for `else`, removing, and making up for `else` again,
/// with some to spare.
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

/// Takes the moves to `target` out of `moves`, and gives what they read.
fn take_moves_to(moves: &mut Moves, target: &str) -> Vec<Reads> {
    let taken = moves.extract_if(.., |(_, other)| other.as_str() == target);
    taken.map(|(reads, _)| reads).collect()
}

/// Takes the moves that read this out of `moves`, and gives their targets.
fn take_moves_on(moves: &mut Moves, reads: &Reads) -> Vec<String> {
    let taken = moves.extract_if(.., |(other, _)| other == reads);
    taken.map(|(_, target)| target).collect()
}

/// What becomes of a transition.
enum Rewrite {
    Keep,
    Replace(String),
    Remove,
}

/// A transition that is split off an old one, because its moves get other targets.
struct SplitOff {
    reads: Vec<Reads>,
    targets: Vec<String>,
}

/// Adds moves to the transition that has just these targets, or starts one.
fn split_off(all: &mut Vec<SplitOff>, reads: Reads, targets: Vec<String>) {
    match all.iter_mut().find(|other| other.targets == targets) {
        Some(same) => same.reads.push(reads),
        None => all.push(SplitOff {
            reads: vec![reads],
            targets,
        }),
    }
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
    /// All that are written from `state`.
    pub fn moves(self, state: State) -> Moves {
        self.moves_within(state, self.tree.body)
    }

    /// Those that are written inside `span`.
    pub fn moves_within(self, state: State, span: Span) -> Moves {
        let mut moves = Moves::new();
        let transitions = self.rows_of(state).flat_map(|(_, transitions)| transitions);
        for transition in transitions {
            if !span.range().contains(&transition.span().start()) {
                continue;
            }

            let targets = self.targets(transition);
            for label in transition.labels.iter() {
                for reads in self.reads_of(state, label) {
                    moves.extend(targets.iter().map(|target| (reads.clone(), target.clone())));
                }
            }
        }
        moves
    }

    /// One for each regex label of the automaton, in their order.
    pub(crate) fn regex_labels(self) -> Vec<Reads> {
        let mut all = Vec::new();
        for transition in self.tree.rows().flat_map(|(_, row)| &row.transitions) {
            for label in transition.labels.iter() {
                if matches!(label.kind, LabelKind::Regex(_)) {
                    // The automaton has the label once for each target.
                    let reads = Reads::Regex(self.source[label.span.range()].into());
                    all.extend(std::iter::repeat_n(reads, transition.targets.items.len()));
                }
            }
        }
        all
    }

    /// As labels between commas, in the order of the alphabet.
    pub fn spell_reads(self, all: &[Reads]) -> String {
        // A copy, since a new move may read a new symbol.
        let mut alphabet = Alphabet::clone(self.alphabet);
        let mut symbols = Vec::new();
        let mut regexes = Vec::new();
        for reads in all {
            match reads {
                Reads::Symbol(name) => symbols.push(alphabet.add(name)),
                Reads::Epsilon => symbols.push(Symbol::EPSILON),
                Reads::Regex(text) => regexes.push(text.clone()),
            }
        }
        symbols.sort_unstable();

        let mut labels = Vec::new();
        if !symbols.is_empty() {
            labels.push(symbol_list(&alphabet, &symbols));
        }
        labels.extend(regexes);
        labels.join(", ")
    }

    /// One round of edits, and none if the moves are as wanted. Several rounds may be needed, since
    /// a move that comes or goes changes what `else` stands for.
    pub fn conform(self, state: State, wanted: &Moves) -> Vec<Edit> {
        let mut missing: Moves = wanted.difference(&self.moves(state)).cloned().collect();
        let mut edits = Vec::new();
        for (line, transitions) in self.rows_of(state) {
            let mut emptied = Vec::new();
            for (index, transition) in transitions.iter().enumerate() {
                match self.rewrite(state, transition, wanted, &mut missing) {
                    Rewrite::Keep => {}
                    Rewrite::Replace(text) => edits.push(Edit::new(transition.span(), text)),
                    Rewrite::Remove => emptied.push(index),
                }
            }
            edits.extend(self.remove_transitions(line, transitions, &emptied));
        }

        // What has no transition to join is added first, so that a row does not go and come back
        // elsewhere. The other edits wait for a later round.
        if let Some((_, target)) = missing.first().cloned() {
            let labels = self.spell_reads(&take_moves_to(&mut missing, &target));
            let transition = format!("{labels} -> {}", spell_state(&target));
            return vec![self.add_transitions(state, &transition)];
        }
        self.keeping_comments(edits)
    }

    /// The line and the transitions of each of the state's rows.
    fn rows_of(self, state: State) -> impl Iterator<Item = (Span, &'a [Transition])> {
        let rows = self.tree.rows();
        rows.filter(move |(_, row)| self.is_name_of(row.state, state))
            .map(move |(line, row)| (self.tree.lines[line].span, &row.transitions[..]))
    }

    fn targets(self, transition: &Transition) -> Vec<String> {
        let spans = transition.targets.items.iter();
        spans
            .map(|&span| name_text(self.source, span).into_owned())
            .collect()
    }

    /// All that a label in a row of `state` stands for.
    fn reads_of(self, state: State, label: &Label) -> Vec<Reads> {
        if matches!(label.kind, LabelKind::Regex(_)) {
            return vec![Reads::Regex(self.source[label.span.range()].into())];
        }

        // The automaton's moves have ranges, `Σ` and `else` already worked out.
        let written = self.automaton.written_from(state).iter();
        let own = written.filter(|&&one| self.label_of(one).span == label.span);
        let symbols: BTreeSet<Symbol> = own.map(|one| one.symbol).collect();

        let named = |symbol: Symbol| match symbol {
            Symbol::EPSILON => Reads::Epsilon,
            _ => Reads::Symbol(self.alphabet.name(symbol).into()),
        };
        symbols.into_iter().map(named).collect()
    }

    /// Makes a transition write only wanted moves. It takes over those of the `missing` moves that
    /// fit it.
    fn rewrite(
        self,
        state: State,
        transition: &Transition,
        wanted: &Moves,
        missing: &mut Moves,
    ) -> Rewrite {
        let targets = self.targets(transition);
        let is_wanted =
            |reads: &Reads, target: &String| wanted.contains(&(reads.clone(), target.clone()));
        let must_change = |reads: &Reads| match targets[..] {
            // `-> {}` is right only while no move is wanted.
            [] => wanted.iter().any(|(other, _)| other == reads),
            _ => !targets.iter().all(|target| is_wanted(reads, target)),
        };

        // What must change is written apart, grouped by its new targets.
        let mut apart: Vec<SplitOff> = Vec::new();
        let mut kept_labels: Vec<String> = Vec::new();
        let mut is_changed = false;
        for label in transition.labels.iter() {
            let all = self.reads_of(state, label).into_iter();
            let (changing, staying): (Vec<Reads>, Vec<Reads>) = all.partition(must_change);
            is_changed |= !changing.is_empty();

            // An `else` gives up by itself whatever is written apart.
            let keeps_else = matches!(label.kind, LabelKind::Else) && !staying.is_empty();
            if changing.is_empty() || keeps_else {
                kept_labels.push(self.source[label.span.range()].into());
            } else if !staying.is_empty() {
                kept_labels.push(self.spell_reads(&staying));
            }

            for reads in changing {
                let mut new_targets = targets.clone();
                new_targets.retain(|target| is_wanted(&reads, target));
                new_targets.extend(take_moves_on(missing, &reads));

                // Under `else`, only `-> {}` says that there is no move.
                if !new_targets.is_empty() || keeps_else {
                    split_off(&mut apart, reads, new_targets);
                }
            }
        }

        // Missing moves to its one target join its labels, but not beside `else` or `Σ`.
        let is_plain = |label: &Label| !matches!(label.kind, LabelKind::Else | LabelKind::Any);
        if let [only] = &targets[..]
            && (kept_labels.is_empty() || transition.labels.iter().all(is_plain))
        {
            let joining = take_moves_to(missing, only);
            if !joining.is_empty() {
                is_changed = true;
                kept_labels.push(self.spell_reads(&joining));
            }
        }

        if !is_changed {
            return Rewrite::Keep;
        }
        self.replacement(transition, &apart, &kept_labels)
    }

    /// What is split off the transition, and then the labels that keep its targets.
    fn replacement(self, old: &Transition, apart: &[SplitOff], kept_labels: &[String]) -> Rewrite {
        let mut parts = Vec::new();
        for SplitOff { reads, targets } in apart {
            let labels = self.spell_reads(reads);
            parts.push(format!("{labels} -> {}", spell_targets(targets)));
        }
        if !kept_labels.is_empty() {
            parts.push(kept_labels.join(", ") + &self.arrow_and_targets(old));
        }

        if parts.is_empty() {
            Rewrite::Remove
        } else {
            Rewrite::Replace(parts.join(", "))
        }
    }

    /// All that follows the labels, with the spaces that align the arrow.
    fn arrow_and_targets(self, transition: &Transition) -> String {
        let last_label = transition.labels[transition.labels.len() - 1].span;
        let written = &self.source[last_label.end()..transition.targets.span.end()];

        // A comment in it is moved above the line, and must not stay here too.
        if written.contains('#') {
            format!(" -> {}", spell_targets(&self.targets(transition)))
        } else {
            written.into()
        }
    }
}
