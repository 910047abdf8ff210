//! Writes a repair into an automaton's text. It is offered as a fix only once its edits have been
//! read back.

use crate::edit::{Block, MOST_ROUNDS, Moves, Reads, single_edit};
use crate::judge::Changes;
use crate::lower::{NoImports, Purpose, Source, analyze};
use crate::model::{Analysis, LanguageId};
use fa_automata::decide::Change;
use fa_automata::{Alphabet, Nfa, State, Symbol};
use fa_base::{Edit, Notation, Span, apply_edits};
use fa_formats::fa_text::alphabet_set;
use fa_formats::machine::StateNames;
use itertools::izip;
use std::collections::{BTreeMap, BTreeSet};

/// The edits, if the text that they give reads back as just the changed automaton, with all its
/// comments.
pub(super) fn checked_edits(
    block: Block,
    notation: Option<Notation>,
    changes: &Changes,
) -> Option<Vec<Edit>> {
    // The edits are tried on the automaton's own text, after its alphabet.
    let whole = block.tree.keyword.to(block.tree.body);
    let head = if block.is_declared {
        format!("alphabet {}\n", alphabet_set(block.alphabet))
    } else {
        String::new()
    };
    let before = format!("{head}{}", &block.source[whole.range()]);
    let into_excerpt = |edit: &Edit| moved(edit, whole.start(), head.len());
    let into_file = |edit: &Edit| moved(edit, head.len(), whole.start());

    let mut excerpt = Excerpt::new(before.clone(), notation);
    let comments = excerpt.comment_count();
    let wanted = Facts::wanted(block, changes);

    let edits = if block.automaton.kind.is_deterministic() {
        let edits = block.mend(&changes.list);
        excerpt.apply(edits.iter().map(into_excerpt).collect());
        edits
    } else {
        // Each edit is made on the text that the last one left, so they are given as one.
        excerpt.conform(&changes.machine.names, &changes.list, &wanted)?;
        let edit = single_edit(&before, excerpt.analysis.text())?;
        vec![into_file(&edit)]
    };

    // The languages that its labels name are not in the excerpt.
    let has_fault = excerpt.analysis.language(excerpt.id()?).fault.is_some();
    let is_sound = !has_fault || (block.automaton.has_regex_labels() && !excerpt.is_broken());
    let keeps_comments = excerpt.comment_count() == comments;
    (is_sound && keeps_comments && Facts::of(excerpt.block()?) == wanted).then_some(edits)
}

/// The same edit, for a text in which what was at offset `from` is at `to`.
fn moved(edit: &Edit, from: usize, to: usize) -> Edit {
    let start = edit.span.start() - from + to;
    let end = edit.span.end() - from + to;
    Edit::new(Span::new(start, end), &edit.text)
}

/// An automaton's text on its own. Its methods give `None` once an edit has spoilt it.
struct Excerpt {
    analysis: Analysis,
    notation: Option<Notation>,
}

#[derive(PartialEq)]
enum Progress {
    Edited,
    NothingToDo,
}

impl Excerpt {
    fn new(text: String, notation: Option<Notation>) -> Excerpt {
        let source = Source {
            notation,
            ..Source::new("", text)
        };
        let analysis = analyze(source, &NoImports, Purpose::Checking);
        Excerpt { analysis, notation }
    }

    fn id(&self) -> Option<LanguageId> {
        self.analysis.file().declared.first().copied()
    }

    fn block(&self) -> Option<Block<'_>> {
        Block::of(&self.analysis, self.id()?)
    }

    fn comment_count(&self) -> usize {
        self.analysis.file().tree.comments.len()
    }

    fn is_broken(&self) -> bool {
        let statements = &self.analysis.file().tree.statements;
        statements.iter().any(|statement| statement.broken)
    }

    fn apply(&mut self, edits: Vec<Edit>) {
        *self = Excerpt::new(apply_edits(self.analysis.text(), &edits), self.notation);
    }

    fn edit_state(
        &mut self,
        name: &str,
        edits: impl Fn(Block, State) -> Vec<Edit>,
    ) -> Option<Progress> {
        // A state goes from the text with the last move that names it, and is brought back for its
        // turn.
        if self.block()?.state_names().find(name).is_none() {
            self.apply(self.block()?.keep_states(&[name].into_iter().collect()));
        }

        let block = self.block()?;
        let state = State::new(block.state_names().find(name)?);
        let edits = edits(block, state);
        if edits.is_empty() {
            return Some(Progress::NothingToDo);
        }

        self.apply(edits);
        Some(Progress::Edited)
    }

    /// Edits the text until it says what is `wanted`. `names` are those that `changes` use.
    fn conform(&mut self, names: &StateNames, changes: &[Change], wanted: &Facts) -> Option<()> {
        let present = Facts::of(self.block()?);

        for &change in changes {
            match change {
                Change::Accept(state, accepts) => {
                    let edits = |block: Block, state: State| block.set_accepting(state, accepts);
                    self.edit_state(&names.get(state), edits)?;
                }
                Change::Start { old, new } => {
                    for (state, starts) in [(new, true), (old, false)] {
                        if state != State::DEAD {
                            let edits = |block: Block, state: State| block.set_start(state, starts);
                            self.edit_state(&names.get(state), edits)?;
                        }
                    }
                }
                // Moves are mended below, all those of a state together.
                Change::Move { .. } => {}
            }
        }

        let sources: BTreeSet<&String> = present.moves.keys().chain(wanted.moves.keys()).collect();
        for name in sources {
            let moves = wanted.moves.get(name);
            if moves != present.moves.get(name) {
                self.conform_moves(name, &moves.cloned().unwrap_or_default())?;
            }
        }
        Some(())
    }

    fn conform_moves(&mut self, name: &str, moves: &Moves) -> Option<()> {
        for _ in 0..MOST_ROUNDS {
            let is_gone = moves.is_empty() && self.block()?.state_names().find(name).is_none();
            if is_gone {
                break;
            }

            let progress = self.edit_state(name, |block, state| block.conform(state, moves))?;
            if progress == Progress::NothingToDo {
                break;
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

    /// `label_targets` has the target of each regex label, or [`State::DEAD`] if it is removed.
    fn new(block: Block, nfa: &Nfa, alphabet: &Alphabet, label_targets: &[State]) -> Facts {
        let name = |state: State| block.automaton.names.get(state).into_owned();
        let mut moves: BTreeMap<String, Moves> = BTreeMap::new();
        let mut add = |from: State, reads: Reads, to: State| {
            let row = moves.entry(name(from)).or_default();
            row.insert((reads, name(to)));
        };

        for (from, step) in nfa.all_moves() {
            let reads = match step.symbol {
                Symbol::EPSILON => Reads::Epsilon,
                symbol => Reads::Symbol(alphabet.name(symbol).into()),
            };
            add(from, reads, step.target);
        }

        let labels = &block.automaton.labels;
        for (&(from, ..), reads, &to) in izip!(labels, block.regex_labels(), label_targets) {
            if to != State::DEAD {
                add(from, reads, to);
            }
        }

        Facts {
            starts: nfa.starts().iter().copied().map(name).collect(),
            accepting: nfa.accepting_states().map(name).collect(),
            moves,
        }
    }
}
