//! Editing an automaton through its diagram. The text stays the truth: a gesture becomes an edit of it.

mod draft;
mod long_labels;
#[cfg(test)]
mod tests;

use crate::project::Files;
use crate::rename::{NoRename, rename};
use draft::Draft;
use fa_automata::{Names, State};
use fa_base::spelling::{excerpt, quote, spell_state};
use fa_base::wording::alternatives;
use fa_core::internal::edit::{Block, Moves, Reads};
use fa_core::internal::model::{Analysis, Automaton, LanguageId};
use fa_core::internal::session::Session;
use fa_core::{Code, Diagnostic, Edit, Severity, Span};
use fa_layout::Cell;
use fa_syntax::internal::{Kind, tokens};

/// In tenths of a step, as far as a `positions` line can say.
const FARTHEST: i32 = 10_000;

/// States are given by their labels in the diagram.
#[derive(Clone, Debug)]
pub enum Gesture {
    /// `shown` is where all the states are now. They are written down too, so that every output shows the same.
    Place {
        state: String,
        cell: Cell,
        shown: Vec<(String, Cell)>,
    },
    AddState {
        cell: Cell,
        shown: Vec<(String, Cell)>,
    },
    /// In a DFA, it takes its symbols from the other moves of its state.
    AddMove {
        from: String,
        to: String,
        label: String,
    },
    /// An empty label removes the arrow.
    Relabel {
        from: String,
        to: String,
        label: String,
    },
    ToggleAccepting(String),
    ToggleStart(String),
    Rename {
        state: String,
        name: String,
    },
    Delete(String),
    Tidy,
    Repair,
}

#[derive(Debug, thiserror::Error)]
pub enum NoGesture {
    #[error("only an automaton that is written out in this file can be edited here")]
    NotWrittenOut,
    #[error("mend the automaton's text first: {0}")]
    Broken(String),
    #[error("there is no state `{}` any more", excerpt(.0))]
    NoSuchState(String),
    #[error("type symbols with commas between them, such as `a, b` or `eps`")]
    NotLabels,
    #[error("{0}")]
    BadLabel(String),
    #[error("an automaton needs a start: make another state the start instead")]
    LastStart,
    #[error("no repair is known")]
    NoRepair,
    #[error(transparent)]
    Rename(#[from] NoRename),
    #[error("this change cannot be made from the diagram: make it in the text")]
    Unwritable,
}

/// The errors that leave every part of an automaton readable, and that a gesture may mend.
fn is_harmless(found: &Diagnostic) -> bool {
    found.code.severity() != Severity::Error
        || matches!(
            found.code,
            Code::MissingStart
                | Code::MultipleStarts
                | Code::MissingTransition
                | Code::ConflictingTransition
        )
}

fn first_error(
    analysis: &Analysis,
    span: Span,
    is_allowed: impl Fn(&Diagnostic) -> bool,
) -> Option<&Diagnostic> {
    let mut inside = analysis
        .diagnostics()
        .iter()
        .filter(|found| span.touches(found.span.start()));
    inside.find(|found| !is_allowed(found))
}

fn refusal_of_label(error: &Diagnostic) -> NoGesture {
    match error.code {
        // Its message would speak of the rest of the row, which the user has not typed.
        Code::Syntax => NoGesture::NotLabels,
        Code::SuspiciousSymbol => {
            NoGesture::BadLabel(format!("{}: {}", error.message, alternatives(&error.fixes)))
        }
        _ => NoGesture::BadLabel(error.message.clone()),
    }
}

/// The edits of the checked file.
pub fn edits(
    files: &dyn Files,
    session: &Session,
    id: LanguageId,
    gesture: &Gesture,
) -> Result<Vec<Edit>, NoGesture> {
    let analysis = session.analysis();
    let (language, block) = (
        analysis.language(id),
        Block::of(analysis, id).ok_or(NoGesture::NotWrittenOut)?,
    );
    let automaton = language
        .automaton()
        .filter(|_| analysis.find(&language.name) == Some(id));
    let automaton = automaton.ok_or(NoGesture::NotWrittenOut)?;
    let only_draws = matches!(gesture, Gesture::Place { .. } | Gesture::Tidy);
    let is_allowed =
        |found: &Diagnostic| only_draws || is_harmless(found) || found.code == Code::EpsilonInDfa;
    if let Some(error) = first_error(analysis, analysis.statement_of(id).span, is_allowed) {
        return Err(NoGesture::Broken(error.message.clone()));
    }
    let draft = Draft::new(files, analysis, &language.name);
    let mut editor = Editor {
        files,
        analysis,
        name: &language.name,
        automaton,
        names: block.state_names(),
        draft,
    };
    match gesture {
        Gesture::Place { state, cell, shown } => {
            let name = editor.name_of(state)?;
            editor.place(&name, *cell, shown)?;
        }
        Gesture::AddState { cell, shown } => {
            editor.add_state(&block.next_state_name(), *cell, shown)?
        }
        Gesture::AddMove { from, to, label } => editor.label(from, to, label, Old::Kept)?,
        Gesture::Relabel { from, to, label } => editor.label(from, to, label, Old::Replaced)?,
        Gesture::ToggleAccepting(label) => {
            let state = editor.state(label)?;
            editor
                .draft
                .apply(|block| block.set_accepting(state, !automaton.nfa.is_accepting(state)))?;
        }
        Gesture::ToggleStart(label) => editor.toggle_start(editor.state(label)?)?,
        Gesture::Delete(label) => editor.delete(label)?,
        Gesture::Rename { state, name } => {
            let home = automaton
                .home(editor.state(state)?)
                .ok_or(NoGesture::Unwritable)?;
            let renamed = rename(files, analysis, home.start(), name.trim())?.into_iter();
            return Ok(renamed
                .filter(|file| file.key == analysis.file().key)
                .flat_map(|file| file.found)
                .collect());
        }
        Gesture::Tidy => return Ok(block.remove_positions()),
        Gesture::Repair => {
            return session
                .repair(id)
                .map(|(_, fix)| fix.edits)
                .ok_or(NoGesture::NoRepair);
        }
    }
    editor.finish()
}

#[derive(Clone, Copy, PartialEq)]
enum Old {
    Kept,
    Replaced,
}

struct Editor<'a> {
    files: &'a dyn Files,
    analysis: &'a Analysis,
    name: &'a str,
    /// As it was before the gesture.
    automaton: &'a Automaton,
    /// The states that it is to have afterwards.
    names: Names,
    draft: Draft<'a>,
}

impl Editor<'_> {
    /// Its number before the gesture.
    fn state(&self, label: &str) -> Result<State, NoGesture> {
        let mut found = self
            .automaton
            .nfa
            .states()
            .filter(|&state| excerpt(&self.automaton.names.get(state)) == label);
        match (found.next(), found.next()) {
            (Some(state), None) => Ok(state),
            (None, _) => Err(NoGesture::NoSuchState(label.into())),
            // Two long names are cut to the same label.
            (Some(_), Some(_)) => Err(NoGesture::Unwritable),
        }
    }

    fn name_of(&self, label: &str) -> Result<String, NoGesture> {
        Ok(self.automaton.names.get(self.state(label)?).into_owned())
    }

    fn in_draft(&self, name: &str) -> Result<State, NoGesture> {
        self.draft.state(name)?.ok_or(NoGesture::Unwritable)
    }

    fn place(&mut self, name: &str, cell: Cell, shown: &[(String, Cell)]) -> Result<(), NoGesture> {
        let mut cells = vec![(self.in_draft(name)?, cell)];
        for (label, cell) in shown {
            // A dimmed state is shown, and is not there.
            if let Ok(other) = self.name_of(label)
                && other != name
                && !self.automaton.positions.contains_key(&other)
            {
                cells.push((self.in_draft(&other)?, *cell));
            }
        }
        cells.sort();
        cells.dedup_by_key(|(state, _)| *state);
        for (_, cell) in &mut cells {
            *cell = Cell {
                x: cell.x.clamp(-FARTHEST, FARTHEST),
                y: cell.y.clamp(-FARTHEST, FARTHEST),
            };
        }
        self.draft
            .apply(|block| block.set_positions(&cells))
            .map(drop)
    }

    fn add_state(
        &mut self,
        name: &str,
        cell: Cell,
        shown: &[(String, Cell)],
    ) -> Result<(), NoGesture> {
        self.names.intern(name);
        self.draft.apply(|block| block.keep_states(&self.names))?;
        if self.automaton.nfa.starts().is_empty() {
            let state = self.in_draft(name)?;
            self.draft.apply(|block| block.set_start(state, true))?;
        }
        self.place(name, cell, shown)
    }

    fn toggle_start(&mut self, state: State) -> Result<(), NoGesture> {
        let (starts, is_start) = (
            self.automaton.nfa.starts(),
            self.automaton.nfa.is_start(state),
        );
        if starts == [state] {
            return Err(NoGesture::LastStart);
        }
        self.draft
            .apply(|block| block.set_start(state, !is_start))?;
        for &old in starts
            .iter()
            .filter(|_| !is_start && self.automaton.kind.is_deterministic())
        {
            let old = self.in_draft(&self.automaton.names.get(old))?;
            self.draft.apply(|block| block.set_start(old, false))?;
        }
        Ok(())
    }

    /// What a typed label reads. It is tried on a row of its own, so that it means just what it would in the text.
    fn read(&self, from: &str, label: &str) -> Result<Vec<Reads>, NoGesture> {
        let ends_labels = |kind: Kind| {
            matches!(
                kind,
                Kind::Arrow | Kind::Semicolon | Kind::Comment | Kind::Colon
            )
        };
        if label.is_empty()
            || label.contains(['\n', '\r'])
            || tokens(label).any(|token| ends_labels(token.kind))
        {
            return Err(NoGesture::NotLabels);
        }
        let mut trial = Draft::new(self.files, self.analysis, self.name);
        let row = trial.block()?.insert_last_line(&format!(
            "{state}: {label} -> {state}",
            state = spell_state(from)
        ));
        trial.apply(|_| vec![row.clone()])?;
        let added = trial.analysis().text().len() - self.analysis.text().len();
        let span = Span::new(row.span.start(), row.span.end() + added);
        // The panel would not show the warning that a label may mean something else.
        let is_plain =
            |found: &Diagnostic| is_harmless(found) && found.code != Code::SuspiciousSymbol;
        if let Some(error) = first_error(trial.analysis(), span, is_plain) {
            return Err(refusal_of_label(error));
        }
        long_labels::refuse_doubtful(label, self.draft.language()?, trial.language()?)?;

        let state = trial.state(from)?.ok_or(NoGesture::NotLabels)?;
        let all: Vec<Reads> = trial
            .block()?
            .moves_within(state, span)
            .into_iter()
            .map(|(reads, _)| reads)
            .collect();
        if all.is_empty() {
            Err(NoGesture::NotLabels)
        } else {
            Ok(all)
        }
    }

    fn label(&mut self, from: &str, to: &str, label: &str, old: Old) -> Result<(), NoGesture> {
        let mut wanted: Moves = self.draft.block()?.moves(self.state(from)?);
        let (from, to, label) = (self.name_of(from)?, self.name_of(to)?, label.trim());
        let new = if label.is_empty() && old == Old::Replaced {
            Vec::new()
        } else {
            self.read(&from, label)?
        };
        let is_taken =
            |reads: &Reads| self.automaton.kind.is_deterministic() && new.contains(reads);
        wanted.retain(|(reads, target)| {
            if *target == to {
                old == Old::Kept
            } else {
                !is_taken(reads)
            }
        });
        wanted.extend(new.into_iter().map(|reads| (reads, to.clone())));
        self.draft.set_moves(&from, &wanted)?;
        self.restore_quotes(label)
    }

    fn delete(&mut self, label: &str) -> Result<(), NoGesture> {
        let (state, name) = (self.state(label)?, self.name_of(label)?);
        self.names = self.names.iter().filter(|other| *other != name).collect();
        let mut sources: Vec<State> = self
            .automaton
            .arrows()
            .filter(|&(from, to)| to == state && from != state)
            .map(|(from, _)| from)
            .collect();
        sources.sort();
        sources.dedup();
        // While it is still there, its position can be found and removed.
        self.draft.apply(|block| block.remove_position(state))?;
        for source in sources {
            let source = self.automaton.names.get(source);
            let mut wanted = self.draft.block()?.moves(self.in_draft(&source)?);
            wanted.retain(|(_, target)| *target != name);
            self.draft.set_moves(&source, &wanted)?;
        }
        if let Some(state) = self.draft.state(&name)? {
            self.draft.apply(|block| block.remove_state(state))?;
        }
        self.restore_quotes("")
    }

    /// Moves are written in their plainest spelling, which drops the quotes that keep `'ab'` from doubt.
    fn restore_quotes(&mut self, typed: &str) -> Result<(), NoGesture> {
        let is_old = |found: &Diagnostic| {
            self.analysis
                .diagnostics()
                .iter()
                .any(|old| old.message == found.message)
        };
        let doubts = self
            .draft
            .analysis()
            .diagnostics()
            .iter()
            .filter(|found| found.code == Code::SuspiciousSymbol);
        let fixes = doubts
            .filter(|found| !is_old(found))
            .flat_map(|found| &found.fixes);
        let text = self.draft.analysis().text();
        // A label that was never quoted keeps its warning.
        let was_written =
            |spelling: &str| typed.contains(spelling) || self.analysis.text().contains(spelling);
        let only_quotes =
            |edit: &&Edit| edit.text == quote(&text[edit.span.range()]) && was_written(&edit.text);
        let mut edits: Vec<Edit> = fixes
            .flat_map(|fix| &fix.edits)
            .filter(only_quotes)
            .cloned()
            .collect();
        edits.sort_by_key(|edit| edit.span);
        edits.dedup();
        self.draft.apply(|_| edits).map(drop)
    }

    fn finish(mut self) -> Result<Vec<Edit>, NoGesture> {
        self.draft.apply(|block| block.keep_states(&self.names))?;
        let comments = |analysis: &Analysis| analysis.file().tree.comments.len();
        let has_its_states = self.draft.block()?.state_names().len() == self.names.len();
        if !has_its_states || comments(self.draft.analysis()) != comments(self.analysis) {
            return Err(NoGesture::Unwritable);
        }
        Ok(self.draft.into_edit().into_iter().collect())
    }
}
