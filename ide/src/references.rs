//! Finds every place where one language, state, symbol, map or variable is named, in any file.

use crate::project::{self, Files, InFile};
use fa_base::spelling::only_char;
use fa_core::Span;
use fa_core::internal::model::{Analysis, Mention, Target};

/// What is named, in terms that hold in every file's analysis.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Subject {
    Language {
        file: String,
        name: String,
    },
    /// The automaton is given by its place among its file's declarations, since its name may be duplicated.
    State {
        file: String,
        automaton: usize,
        name: String,
    },
    Symbol(String),
    Range(char, char),
    Map {
        file: String,
        name: String,
    },
    /// By its place among those of its file, since many have one name.
    Variable(usize),
}

impl Subject {
    pub fn of(analysis: &Analysis, target: Target) -> Subject {
        let file = |id| analysis.file_of(id).key.clone();
        match target {
            Target::Language(id) => Subject::Language {
                file: file(id),
                name: analysis.language(id).name.clone(),
            },
            Target::State(id, state) => {
                let name = analysis
                    .language(id)
                    .automaton()
                    .map(|automaton| automaton.names.get(state).into_owned());
                let automaton = analysis
                    .file_of(id)
                    .declared
                    .partition_point(|&other| other < id);
                Subject::State {
                    file: file(id),
                    automaton,
                    name: name.unwrap_or_default(),
                }
            }
            Target::Symbol(index) => Subject::Symbol(analysis.file().symbols.get(index).into()),
            Target::Range(low, high) => Subject::Range(low, high),
            Target::Map(id) => Subject::Map {
                file: analysis.declaration_of_map(id).0.key.clone(),
                name: analysis.map(id).name.clone(),
            },
            Target::Variable(number) => Subject::Variable(number),
        }
    }

    pub fn at(analysis: &Analysis, offset: usize) -> Option<(Subject, Span)> {
        analysis
            .mention_at(offset)
            .map(|mention| (Subject::of(analysis, mention.target), mention.span))
    }

    /// The files in which it may be named, as seen from the one with this key.
    pub(crate) fn files(&self, files: &dyn Files, key: &str) -> Vec<Analysis> {
        match self {
            Subject::State { .. } | Subject::Variable(_) => {
                Vec::from_iter(project::analyze_file(files, key))
            }
            Subject::Language { .. }
            | Subject::Map { .. }
            | Subject::Symbol(_)
            | Subject::Range(..) => project::linked(files, key),
        }
    }

    /// Its mentions in one file. Those of a symbol include the ranges that hold it.
    pub fn mentions<'a>(&'a self, analysis: &'a Analysis) -> impl Iterator<Item = &'a Mention> {
        analysis
            .file()
            .mentions
            .iter()
            .filter(move |mention| match (self, mention.target) {
                (Subject::Symbol(name), Target::Range(low, high)) => {
                    only_char(name).is_some_and(|member| (low..=high).contains(&member))
                }
                (Subject::Symbol(name), Target::Symbol(index)) => {
                    analysis.file().symbols.get(index) == name
                }
                (Subject::Language { .. }, Target::Language(_))
                | (Subject::State { .. }, Target::State(..))
                | (Subject::Map { .. }, Target::Map(_))
                | (Subject::Variable(_), Target::Variable(_)) => {
                    Subject::of(analysis, mention.target) == *self
                }
                (Subject::Range(low, high), target) => target == Target::Range(*low, *high),
                _ => false,
            })
    }
}

/// The mentions of what is at `offset`, its declarations among them.
pub fn references(
    files: &dyn Files,
    analysis: &Analysis,
    offset: usize,
) -> Option<Vec<InFile<Vec<Mention>>>> {
    let (subject, _) = Subject::at(analysis, offset)?;
    let in_file = |file: &Analysis| InFile::new(file, subject.mentions(file).copied().collect());
    Some(
        subject
            .files(files, &analysis.file().key)
            .iter()
            .map(in_file)
            .collect(),
    )
}

/// Where "go to definition" leads.
pub enum Destination {
    /// An imported file, by its key.
    File(String),
    Place(InFile<Span>),
}

pub fn destination(files: &dyn Files, analysis: &Analysis, offset: usize) -> Option<Destination> {
    if let Some(path) = analysis.import_at(offset) {
        return files
            .locate(&analysis.file().key, path)
            .ok()
            .map(Destination::File);
    }
    let (key, span) = definition(analysis, offset)?;
    Some(Destination::Place(InFile {
        key: key.into(),
        text: project::text(files, key)?,
        found: span,
    }))
}

/// The key of the file in which what is at `offset` is defined, and the place there.
fn definition(analysis: &Analysis, offset: usize) -> Option<(&str, Span)> {
    let here = analysis.file().key.as_str();
    match analysis.mention_at(offset)?.target {
        Target::Language(id) => Some((&analysis.file_of(id).key, analysis.language(id).name_span)),
        Target::State(id, state) => Some((here, analysis.language(id).automaton()?.home(state)?)),
        Target::Map(id) => Some((
            &analysis.declaration_of_map(id).0.key,
            analysis.map(id).name_span,
        )),
        Target::Variable(number) => Some((here, analysis.file().variables[number].home)),
        target @ (Target::Symbol(_) | Target::Range(..)) => {
            // The alphabet in this statement if it has one, or else the nearest top-level one above, or the first use.
            let statements = &analysis.file().tree.statements;
            let statement = |span: Span| {
                &statements
                    [statements.partition_point(|statement| statement.span.end() < span.end())]
            };
            let subject = Subject::of(analysis, target);
            let all: Vec<&Mention> = subject.mentions(analysis).collect();
            let own = all.iter().find(|mention| {
                mention.is_declaration && statement(mention.span).span.touches(offset)
            });
            let is_top = |mention: &Mention| {
                matches!(
                    statement(mention.span).kind,
                    fa_syntax::internal::StatementKind::Alphabet(_)
                )
            };
            let above = all
                .iter()
                .rfind(|mention| is_top(mention) && mention.span.start() <= offset);
            own.or(above)
                .or(all.first())
                .map(|mention| (here, mention.span))
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::fixture::at_cursor;

    #[test]
    fn a_definition_is_the_row_or_the_alphabet_in_force() {
        let defined = |text: &str| {
            let (analysis, offset) = at_cursor(text);
            analysis.text()[definition(&analysis, offset).unwrap().1.start()..]
                .chars()
                .take(6)
                .collect::<String>()
        };
        assert_eq!(
            defined("nfa M { start $0p; accept p; p: a -> p }"),
            "p: a -"
        );
        assert_eq!(
            defined("alphabet {a, b}\nalphabet {[a-c]}\nregex R = /a$0b/"),
            "a-c]}\n"
        );
        assert_eq!(defined("assert /<$0R>/ is empty\nregex R = /a/"), "R = /a");
        assert_eq!(defined("let A = $0h(/a/)\nmap h { a -> \"b\" }"), "h { a ");
        assert_eq!(
            defined("let A = { x | exists x': x = $0x' x' } over {a}"),
            "x': x "
        );
    }
}
