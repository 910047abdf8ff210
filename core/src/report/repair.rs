//! Writes a repair into an automaton's text. It is offered as a fix only once its edits have been read back.

use crate::edit::{Block, MOST_ROUNDS, Moves, Reads, single_edit};
use crate::judge::Changes;
use crate::lower::{NoImports, Purpose, Source, analyze};
use crate::model::Analysis;
use fa_automata::decide::Change;
use fa_automata::{Nfa, State, Symbol};
use fa_base::{Edit, Notation, Span, apply_edits};
use fa_formats::fa_text::alphabet_set;
use fa_formats::machine::StateNames;
use std::collections::{BTreeMap, BTreeSet};

/// The edits, if the text that they give reads back as just the changed automaton, with all its comments.
pub(super) fn checked_edits(
    block: Block,
    notation: Option<Notation>,
    changes: &Changes,
) -> Option<Vec<Edit>> {
    let whole = block.tree.keyword.to(block.tree.body);
    let head = if block.is_declared {
        format!("alphabet {}\n", alphabet_set(block.alphabet))
    } else {
        String::new()
    };
    let moved = |edit: &Edit, from: usize, to: usize| {
        Edit::new(
            Span::new(edit.span.start() - from + to, edit.span.end() - from + to),
            &edit.text,
        )
    };
    let before = format!("{head}{}", &block.source[whole.range()]);
    let mut excerpt = Excerpt::new(before.clone(), notation);
    let (comments, wanted) = (
        excerpt.analysis.file().tree.comments.len(),
        Facts::wanted(block, changes),
    );
    let edits = if block.automaton.kind.is_deterministic() {
        let edits = block.mend(&changes.list);
        excerpt.apply(
            edits
                .iter()
                .map(|edit| moved(edit, whole.start(), head.len()))
                .collect(),
        );
        edits
    } else {
        excerpt.conform(&changes.machine.names, &changes.list, &wanted)?;
        vec![moved(
            &single_edit(&before, excerpt.analysis.text())?,
            head.len(),
            whole.start(),
        )]
    };
    let after = excerpt
        .analysis
        .language(*excerpt.analysis.file().declared.first()?);
    // The languages that its labels name are not in the excerpt.
    let is_sound =
        after.fault.is_none() || (block.automaton.has_regex_labels() && !excerpt.is_broken());
    let keeps_comments = excerpt.analysis.file().tree.comments.len() == comments;
    if is_sound && keeps_comments && Facts::of(excerpt.block()?) == wanted {
        Some(edits)
    } else {
        None
    }
}

/// An automaton's text on its own.
struct Excerpt {
    analysis: Analysis,
    notation: Option<Notation>,
}

impl Excerpt {
    fn new(text: String, notation: Option<Notation>) -> Excerpt {
        Excerpt {
            analysis: analyze(
                Source {
                    notation,
                    ..Source::new("", text)
                },
                &NoImports,
                Purpose::Checking,
            ),
            notation,
        }
    }

    fn block(&self) -> Option<Block<'_>> {
        Block::of(&self.analysis, *self.analysis.file().declared.first()?)
    }

    fn is_broken(&self) -> bool {
        self.analysis
            .file()
            .tree
            .statements
            .iter()
            .any(|statement| statement.broken)
    }

    fn apply(&mut self, edits: Vec<Edit>) {
        *self = Excerpt::new(apply_edits(self.analysis.text(), &edits), self.notation);
    }

    /// Gives whether there was anything to do. A state goes from the text with the last move that names it, and is
    /// brought back for its turn.
    fn edit_state(
        &mut self,
        name: &str,
        edits: impl Fn(Block, State) -> Vec<Edit>,
    ) -> Option<bool> {
        if self.block()?.state_names().find(name).is_none() {
            self.apply(self.block()?.keep_states(&[name].into_iter().collect()));
        }
        let edits = edits(
            self.block()?,
            State::new(self.block()?.state_names().find(name)?),
        );
        let is_needed = !edits.is_empty();
        if is_needed {
            self.apply(edits);
        }
        Some(is_needed)
    }

    fn conform(&mut self, names: &StateNames, changes: &[Change], wanted: &Facts) -> Option<()> {
        let present = Facts::of(self.block()?);
        for &change in changes {
            match change {
                Change::Accept(state, accepts) => {
                    self.edit_state(&names.get(state), |block, state| {
                        block.set_accepting(state, accepts)
                    })?;
                }
                Change::Start { old, new } => {
                    for (state, starts) in [(new, true), (old, false)]
                        .into_iter()
                        .filter(|(state, _)| *state != State::DEAD)
                    {
                        self.edit_state(&names.get(state), |block, state| {
                            block.set_start(state, starts)
                        })?;
                    }
                }
                Change::Move { .. } => {}
            }
        }
        let sources: BTreeSet<&String> = present.moves.keys().chain(wanted.moves.keys()).collect();
        for name in sources
            .into_iter()
            .filter(|&name| present.moves.get(name) != wanted.moves.get(name))
        {
            let moves = wanted.moves.get(name).cloned().unwrap_or_default();
            for _ in 0..MOST_ROUNDS {
                let is_gone = moves.is_empty() && self.block()?.state_names().find(name).is_none();
                if is_gone || !self.edit_state(name, |block, state| block.conform(state, &moves))? {
                    break;
                }
            }
        }
        Some(())
    }
}

/// An automaton by its names, which outlast edits.
#[derive(PartialEq)]
struct Facts {
    starts: BTreeSet<String>,
    accepting: BTreeSet<String>,
    /// Those of each state that has any.
    moves: BTreeMap<String, Moves>,
}

impl Facts {
    fn of(block: Block) -> Facts {
        let targets: Vec<State> = block.automaton.labels.iter().map(|&(.., to)| to).collect();
        Facts::new(block, &block.automaton.nfa, block.alphabet, &targets)
    }

    fn wanted(block: Block, changes: &Changes) -> Facts {
        let (nfa, label_targets) = changes.result();
        Facts::new(block, &nfa, &changes.machine.alphabet, &label_targets)
    }

    fn new(
        block: Block,
        nfa: &Nfa,
        alphabet: &fa_automata::Alphabet,
        label_targets: &[State],
    ) -> Facts {
        let name = |state: State| block.automaton.names.get(state).into_owned();
        let mut moves: BTreeMap<String, Moves> = BTreeMap::new();
        for (from, step) in nfa.all_moves() {
            let reads = match step.symbol {
                Symbol::EPSILON => Reads::Epsilon,
                symbol => Reads::Symbol(alphabet.name(symbol).into()),
            };
            moves
                .entry(name(from))
                .or_default()
                .insert((reads, name(step.target)));
        }
        for ((&(from, ..), reads), &to) in block
            .automaton
            .labels
            .iter()
            .zip(block.regex_labels())
            .zip(label_targets)
        {
            if to != State::DEAD {
                moves
                    .entry(name(from))
                    .or_default()
                    .insert((reads, name(to)));
            }
        }
        let starts = nfa.starts().iter().copied().map(name).collect();
        Facts {
            starts,
            accepting: nfa.accepting_states().map(name).collect(),
            moves,
        }
    }
}
