//! Rename.
//!
//! A new name can change how the text around it is read: in a regex, `a` next to `b` may become the
//! symbol `ab`. So the edited files are analyzed again, and must name the same things in the same
//! places as before.

#[cfg(test)]
mod tests;

use crate::new_error::new_error;
use crate::project::{self, Files, InFile};
use crate::references::Subject;
use fa_base::apply_edits;
use fa_base::spelling::{
    composed, excerpt, is_language_name, is_name_char, only_char, quote, spell_state, spell_symbol,
};
use fa_core::internal::model::{Analysis, Mention, Spelling, Target};
use fa_core::{Edit, Span};
use fa_syntax::internal::description::{Sign, is_description, letters, lexemes, raised};
use fa_syntax::internal::{Kind, Token, name_text, tokens};

#[derive(Debug, PartialEq, Eq, thiserror::Error)]
pub enum NoRename {
    #[error("there is no language, state or symbol here")]
    NothingHere,
    #[error("a name cannot be empty")]
    Empty,
    #[error(
        "`{}` cannot name a language: use letters, digits and `_`, and start with a letter",
        excerpt(.0)
    )]
    NotLanguageName(String),
    #[error(
        "`{}` cannot name a map: use letters, digits and `_`, and start with a letter",
        excerpt(.0)
    )]
    NotMapName(String),
    #[error(
        "`{}` cannot name a variable: use one letter, with a subscript or primes if you like",
        excerpt(.0)
    )]
    NotVariableName(String),
    #[error("it stands in a superscript, and Unicode has none for `{}`", excerpt(.0))]
    NoSuperscript(String),
    #[error("a range has no name")]
    Range,
    #[error("`{}` is already in use here", excerpt(.0))]
    Taken(String),
    #[error(
        "a file of another tool is imported that has one of these symbols, and it cannot be \
         changed to match"
    )]
    InForeignFile,
    #[error("it stands in a regex, a word or a description that has an error: mend that first")]
    InUnreadText,
    #[error("it lies in the range `{0}`, which cannot follow a new name")]
    InRange(String),
    #[error("it stands in a class, which holds only single characters")]
    InClass,
    #[error("renaming it to `{}` would {change}", excerpt(name))]
    ChangesMeaning { name: String, change: Change },
}

/// What a rename would do to the meaning of a file.
#[derive(Debug, PartialEq, Eq, thiserror::Error)]
pub enum Change {
    #[error("cause an error: {0}")]
    NewError(String),
    #[error("change how other text is read")]
    OtherReading,
}

/// How a symbol is spelled in a regex or a word.
#[derive(Clone, Copy, PartialEq)]
enum Quoting {
    WhereNeeded,
    Always,
}

/// The name at `offset`, if it is one that can be changed.
pub fn name_at(analysis: &Analysis, offset: usize) -> Option<Span> {
    match Subject::at(analysis, offset)? {
        (Subject::Range(..), _) => None,
        (_, span) => Some(span),
    }
}

/// The edits of each file that names what is at `offset`.
pub fn rename(
    files: &dyn Files,
    analysis: &Analysis,
    offset: usize,
    typed: &str,
) -> Result<Vec<InFile<Vec<Edit>>>, NoRename> {
    let (old, _) = Subject::at(analysis, offset).ok_or(NoRename::NothingHere)?;
    let name = name_in(typed);
    let new = with_name(&old, &name)?;

    let renaming = Renaming {
        files,
        linked: old.files(files, &analysis.file().key),
        old,
        new,
        name,
    };
    renaming.refuse_obstacles()?;

    // A bare symbol reads better in a regex or a word, but may join its neighbours into another.
    let edits_by_file = match renaming.edits(Quoting::WhereNeeded) {
        Err(NoRename::ChangesMeaning { .. }) => renaming.edits(Quoting::Always)?,
        other => other?,
    };

    let mut edited = Vec::new();
    for (file, edits) in renaming.linked.iter().zip(edits_by_file) {
        if !edits.is_empty() {
            edited.push(InFile::new(file, edits));
        }
    }
    Ok(edited)
}

/// A name may be typed as a file spells it, such as `'a b'`, or without its quotes.
fn name_in(typed: &str) -> String {
    let all: Vec<Token> = tokens(typed).collect();
    match all[..] {
        [only] if matches!(only.kind, Kind::Quoted | Kind::Name) => {
            name_text(typed, only.span).into_owned()
        }
        _ => composed(typed).into_owned(),
    }
}

/// What `old` becomes, if such a thing can have this name.
fn with_name(old: &Subject, name: &str) -> Result<Subject, NoRename> {
    if name.is_empty() {
        return Err(NoRename::Empty);
    }

    let name = name.to_owned();
    match old.clone() {
        Subject::Language { .. } if !is_language_name(&name) => {
            Err(NoRename::NotLanguageName(name))
        }
        Subject::Map { .. } if !is_language_name(&name) => Err(NoRename::NotMapName(name)),
        Subject::Variable(_) if variable_name(&name).is_none() => {
            Err(NoRename::NotVariableName(name))
        }
        Subject::Range(..) => Err(NoRename::Range),

        Subject::Language { file, .. } => Ok(Subject::Language { file, name }),
        Subject::Map { file, .. } => Ok(Subject::Map { file, name }),
        Subject::State {
            file, automaton, ..
        } => Ok(Subject::State {
            file,
            automaton,
            name,
        }),
        Subject::Symbol(_) => Ok(Subject::Symbol(name)),
        // A variable is known by its number, which stays.
        Subject::Variable(number) => Ok(Subject::Variable(number)),
    }
}

/// The variable that `text` spells, if it spells just one. It is the same for `x₁` and `x_1`.
fn variable_name(text: &str) -> Option<String> {
    match &letters(text, Span::new(0, text.len()))[..] {
        [only] if only.can_be_variable() => Some(only.name()),
        _ => None,
    }
}

struct Renaming<'a> {
    files: &'a dyn Files,
    /// The files in which `old` may be named.
    linked: Vec<Analysis>,
    old: Subject,
    new: Subject,
    name: String,
}

impl Renaming<'_> {
    /// Refuses what can be seen to fail before any edit is tried.
    fn refuse_obstacles(&self) -> Result<(), NoRename> {
        if self.linked.iter().any(|file| self.is_taken_in(file)) {
            return Err(NoRename::Taken(self.name.clone()));
        }

        // A symbol may also stand where no edit can reach it.
        let Subject::Symbol(symbol) = &self.old else {
            return Ok(());
        };
        let imports_either = |file: &Analysis| {
            file.has_foreign_symbol(symbol) || file.has_foreign_symbol(&self.name)
        };
        if self.linked.iter().any(imports_either) {
            return Err(NoRename::InForeignFile);
        }

        let hides_it = |file: &Analysis| is_in_unread_text(file, symbol);
        if self.linked.iter().any(hides_it) {
            return Err(NoRename::InUnreadText);
        }
        Ok(())
    }

    fn is_taken_in(&self, file: &Analysis) -> bool {
        if let Subject::Variable(number) = self.old {
            return has_namesake(file, number, &self.name);
        }
        self.new != self.old && self.new.mentions(file).next().is_some()
    }

    /// Those of each linked file, once they are seen to keep the meaning of all.
    fn edits(&self, quoting: Quoting) -> Result<Vec<Vec<Edit>>, NoRename> {
        let mut edits_by_file = Vec::new();
        let mut new_texts = Vec::new();
        for file in &self.linked {
            let mut edits = Vec::new();
            for mention in self.old.mentions(file) {
                let spelling = spell(file.text(), mention, &self.name, quoting)?;
                edits.push(Edit::new(mention.span, spelling));
            }

            let new_text = apply_edits(file.text(), &edits);
            new_texts.push((file.file().key.as_str(), new_text));
            edits_by_file.push(edits);
        }

        // Only now that all are edited can any be read again, since they import each other.
        for before in &self.linked {
            let after = project::reanalyze(self.files, before, &new_texts);
            if let Some(change) = self.change_of_meaning(before, &after) {
                let name = self.name.clone();
                return Err(NoRename::ChangesMeaning { name, change });
            }
        }
        Ok(edits_by_file)
    }

    fn change_of_meaning(&self, before: &Analysis, after: &Analysis) -> Option<Change> {
        if let Some(error) = new_error(before, after) {
            return Some(Change::NewError(error.message.clone()));
        }

        let renamed = |subject: Subject| {
            if subject == self.old {
                self.new.clone()
            } else {
                subject
            }
        };
        let expected = subjects(before).map(renamed);
        expected.ne(subjects(after)).then_some(Change::OtherReading)
    }
}

/// What each mention of the file names, in the order of the text.
fn subjects(file: &Analysis) -> impl Iterator<Item = Subject> {
    let mentions = file.file().mentions.iter();
    mentions.map(|mention| Subject::of(file, mention.target))
}

/// Whether another variable of the same description has this name.
fn has_namesake(file: &Analysis, number: usize, name: &str) -> bool {
    let name = variable_name(name).expect("`with_name` has accepted it");
    let variables = &file.file().variables;
    let Some(own) = variables.get(number) else {
        return false;
    };
    if own.name == name {
        return false;
    }

    let mut others = variables.iter();
    others.any(|other| other.description == own.description && other.name == name)
}

/// The text that takes the place of `mention`.
fn spell(text: &str, mention: &Mention, name: &str, quoting: Quoting) -> Result<String, NoRename> {
    let written = &text[mention.span.range()];
    match mention.target {
        Target::Language(_) | Target::Map(_) => Ok(name.into()),
        Target::State(..) => Ok(spell_state(name).into()),
        Target::Symbol(_) => spell_as_symbol(text, mention, name, quoting),
        Target::Variable(_) => {
            raised(written, name).ok_or_else(|| NoRename::NoSuperscript(name.into()))
        }
        Target::Range(..) => Err(NoRename::InRange(written.into())),
    }
}

fn spell_as_symbol(
    text: &str,
    mention: &Mention,
    name: &str,
    quoting: Quoting,
) -> Result<String, NoRename> {
    match mention.spelling {
        Spelling::InClass => {
            let member = only_char(name).ok_or(NoRename::InClass)?;
            Ok(fa_automata::regex::ranges(&[member]))
        }
        Spelling::InRun if quoting == Quoting::Always || needs_quotes(text, mention.span, name) => {
            Ok(quote(name))
        }
        _ => Ok(spell_symbol(name).into()),
    }
}

/// Whether the name, put bare at `span` of a run of symbols, would not be read as one symbol.
fn needs_quotes(text: &str, span: Span, name: &str) -> bool {
    let joins = |character: char| is_name_char(character) || character == '\'';
    let has_neighbour =
        text[..span.start()].ends_with(joins) || text[span.end()..].starts_with(joins);
    let is_long = only_char(name).is_none();

    name.ends_with('\'') || (is_long && has_neighbour)
}

/// Whether a regex, a word or a description that could not be read seems to hold the symbol.
fn is_in_unread_text(file: &Analysis, symbol: &str) -> bool {
    let text = file.text();
    let mentions = &file.file().mentions;

    // A part that was read has left a mention.
    let hides_symbol = |part: Span| {
        let next = mentions.partition_point(|mention| mention.span < part);
        let was_read = mentions
            .get(next)
            .is_some_and(|mention| mention.span.end() <= part.end());
        !was_read && text[part.range()].contains(symbol)
    };

    let tree = &file.file().tree;
    let broken = tree.statements.iter().filter(|statement| statement.broken);
    broken
        .flat_map(|statement| tree.tokens(text, statement.span))
        .flat_map(|token| parts_with_symbols(text, token))
        .any(hides_symbol)
}

/// The parts of a token in which symbols may be written.
fn parts_with_symbols(text: &str, token: Token) -> Vec<Span> {
    if matches!(token.kind, Kind::Regex | Kind::Word) {
        return vec![token.span];
    }
    if !is_description(text, token) {
        return Vec::new();
    }

    let mut parts = Vec::new();
    for lexeme in lexemes(text, token.span) {
        if let Sign::Run | Sign::Quoted | Sign::Word | Sign::Operand = lexeme.sign {
            parts.push(lexeme.span);
        }
    }
    parts
}
