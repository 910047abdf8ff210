//! Finds every place where one language, state, symbol, map or variable is named, in any file.

use crate::project::{self, Files, InFile};
use fa_base::spelling::only_char;
use fa_core::Span;
use fa_core::internal::model::{Analysis, Mention, Target};
use fa_syntax::internal::StatementKind;

/// What is named, in terms that hold in every file's analysis.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Subject {
    Language {
        file: String,
        name: String,
    },
    /// The automaton is given by its place among its file's declarations, since its name may be
    /// duplicated.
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
                let automaton = analysis.language(id).automaton();
                let name = automaton.map(|automaton| automaton.names.get(state).into_owned());
                let declared = &analysis.file_of(id).declared;
                Subject::State {
                    file: file(id),
                    automaton: declared.partition_point(|&other| other < id),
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

    /// What is named at `offset`, and where that name is.
    pub fn at(analysis: &Analysis, offset: usize) -> Option<(Subject, Span)> {
        let mention = analysis.mention_at(offset)?;
        Some((Subject::of(analysis, mention.target), mention.span))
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
        let all = analysis.file().mentions.iter();
        all.filter(move |mention| self.is_named_by(analysis, mention.target))
    }

    fn is_named_by(&self, analysis: &Analysis, target: Target) -> bool {
        match (self, target) {
            (Subject::Symbol(name), Target::Range(low, high)) => {
                only_char(name).is_some_and(|member| (low..=high).contains(&member))
            }
            (Subject::Symbol(name), Target::Symbol(index)) => {
                analysis.file().symbols.get(index) == name
            }
            (Subject::Range(low, high), _) => target == Target::Range(*low, *high),

            // It takes allocations to make a subject, so that is done only for the right kind.
            (Subject::Language { .. }, Target::Language(_))
            | (Subject::State { .. }, Target::State(..))
            | (Subject::Map { .. }, Target::Map(_))
            | (Subject::Variable(_), Target::Variable(_)) => Subject::of(analysis, target) == *self,
            _ => false,
        }
    }
}

/// The mentions of what is at `offset`, its declarations among them.
pub fn references(
    files: &dyn Files,
    analysis: &Analysis,
    offset: usize,
) -> Option<Vec<InFile<Vec<Mention>>>> {
    let (subject, _) = Subject::at(analysis, offset)?;

    let mut found = Vec::new();
    for file in subject.files(files, &analysis.file().key) {
        let mentions = subject.mentions(&file).copied().collect();
        found.push(InFile::new(&file, mentions));
    }
    Some(found)
}

/// Where "go to definition" leads.
pub enum Destination {
    /// An imported file, by its key.
    File(String),
    Place(InFile<Span>),
}

pub fn destination(files: &dyn Files, analysis: &Analysis, offset: usize) -> Option<Destination> {
    if let Some(path) = analysis.import_at(offset) {
        let key = files.locate(&analysis.file().key, path).ok()?;
        return Some(Destination::File(key));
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
        Target::Map(id) => {
            let (file, _) = analysis.declaration_of_map(id);
            Some((&file.key, analysis.map(id).name_span))
        }
        Target::State(id, state) => {
            let automaton = analysis.language(id).automaton()?;
            Some((here, automaton.home(state)?))
        }
        Target::Variable(number) => Some((here, analysis.file().variables[number].home)),
        target @ (Target::Symbol(_) | Target::Range(..)) => {
            let symbol = Subject::of(analysis, target);
            Some((here, home_of_symbol(analysis, &symbol, offset)?))
        }
    }
}

/// Its place in the alphabet of the statement at `offset`, or else in the nearest top-level one
/// above, or else its first use.
fn home_of_symbol(analysis: &Analysis, symbol: &Subject, offset: usize) -> Option<Span> {
    let statements = &analysis.file().tree.statements;
    let statement_of = |mention: &Mention| {
        let end = mention.span.end();
        &statements[statements.partition_point(|statement| statement.span.end() < end)]
    };
    let mentions: Vec<&Mention> = symbol.mentions(analysis).collect();

    let in_own_alphabet = mentions
        .iter()
        .find(|mention| mention.is_declaration && statement_of(mention).span.touches(offset));
    let in_alphabet_above = mentions.iter().rfind(|mention| {
        let is_in_alphabet = matches!(statement_of(mention).kind, StatementKind::Alphabet(_));
        is_in_alphabet && mention.span.start() <= offset
    });

    let home = in_own_alphabet.or(in_alphabet_above).or(mentions.first())?;
    Some(home.span)
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::fixture::at_cursor;

    #[test]
    fn a_definition_is_the_row_or_the_alphabet_in_force() {
        let defined = |text: &str| {
            let (analysis, offset) = at_cursor(text);
            let (_, span) = definition(&analysis, offset).unwrap();
            let from_there = &analysis.text()[span.start()..];
            from_there.chars().take(6).collect::<String>()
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
