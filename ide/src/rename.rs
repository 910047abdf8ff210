//! Rename. The edited files are analyzed again, and must name the same things in the same places as before.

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
    #[error("`{}` cannot name a language: use letters, digits and `_`, and start with a letter", excerpt(.0))]
    NotLanguageName(String),
    #[error("`{}` cannot name a map: use letters, digits and `_`, and start with a letter", excerpt(.0))]
    NotMapName(String),
    #[error("`{}` cannot name a variable: use one letter, with a subscript or primes if you like", excerpt(.0))]
    NotVariableName(String),
    #[error("it stands in a superscript, and Unicode has none for `{}`", excerpt(.0))]
    NoSuperscript(String),
    #[error("a range has no name")]
    Range,
    #[error("`{}` is already in use here", excerpt(.0))]
    Taken(String),
    #[error(
        "a file of another tool is imported that has one of these symbols, and it cannot be changed to match"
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
    let name = match tokens(typed).collect::<Vec<_>>()[..] {
        [
            Token {
                kind: Kind::Quoted | Kind::Name,
                span,
            },
        ] => name_text(typed, span).into_owned(),
        _ => composed(typed).into_owned(),
    };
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
    let edits = match renaming.edits(Quoting::WhereNeeded) {
        Err(NoRename::ChangesMeaning { .. }) => renaming.edits(Quoting::Always)?,
        other => other?,
    };
    let edited = renaming
        .linked
        .iter()
        .zip(edits)
        .filter(|(_, edits)| !edits.is_empty());
    Ok(edited
        .map(|(file, edits)| InFile::new(file, edits))
        .collect())
}

fn with_name(old: &Subject, name: &str) -> Result<Subject, NoRename> {
    if name.is_empty() {
        return Err(NoRename::Empty);
    }
    match old.clone() {
        Subject::Language { .. } if !is_language_name(name) => {
            Err(NoRename::NotLanguageName(name.into()))
        }
        Subject::Language { file, .. } => Ok(Subject::Language {
            file,
            name: name.into(),
        }),
        Subject::State {
            file, automaton, ..
        } => Ok(Subject::State {
            file,
            automaton,
            name: name.into(),
        }),
        Subject::Symbol(_) => Ok(Subject::Symbol(name.into())),
        Subject::Range(..) => Err(NoRename::Range),
        Subject::Map { .. } if !is_language_name(name) => Err(NoRename::NotMapName(name.into())),
        Subject::Map { file, .. } => Ok(Subject::Map {
            file,
            name: name.into(),
        }),
        Subject::Variable(_) if variable_name(name).is_none() => {
            Err(NoRename::NotVariableName(name.into()))
        }
        Subject::Variable(number) => Ok(Subject::Variable(number)),
    }
}

/// The same for `x₁` and `x_1`.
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
    fn refuse_obstacles(&self) -> Result<(), NoRename> {
        if self.new != self.old
            && self
                .linked
                .iter()
                .any(|file| self.new.mentions(file).next().is_some())
        {
            return Err(NoRename::Taken(self.name.clone()));
        }
        if let Subject::Variable(number) = self.old
            && self
                .linked
                .iter()
                .any(|file| has_namesake(file, number, &self.name))
        {
            return Err(NoRename::Taken(self.name.clone()));
        }
        let Subject::Symbol(symbol) = &self.old else {
            return Ok(());
        };
        if self
            .linked
            .iter()
            .any(|file| file.has_foreign_symbol(symbol) || file.has_foreign_symbol(&self.name))
        {
            return Err(NoRename::InForeignFile);
        }
        if self
            .linked
            .iter()
            .any(|file| is_in_unread_text(file, symbol))
        {
            return Err(NoRename::InUnreadText);
        }
        Ok(())
    }

    /// Those of each linked file.
    fn edits(&self, quoting: Quoting) -> Result<Vec<Vec<Edit>>, NoRename> {
        let (mut all, mut texts) = (Vec::new(), Vec::new());
        for file in &self.linked {
            let mut edits = Vec::new();
            for mention in self.old.mentions(file) {
                edits.push(Edit::new(
                    mention.span,
                    spell(file.text(), mention, &self.name, quoting)?,
                ));
            }
            texts.push((file.file().key.as_str(), apply_edits(file.text(), &edits)));
            all.push(edits);
        }
        for file in &self.linked {
            let after = project::reanalyze(self.files, file, &texts);
            if let Some(change) = change_of_meaning(file, &after, &self.old, &self.new) {
                return Err(NoRename::ChangesMeaning {
                    name: self.name.clone(),
                    change,
                });
            }
        }
        Ok(all)
    }
}

/// Whether another variable of the same description has this name.
fn has_namesake(file: &Analysis, number: usize, name: &str) -> bool {
    let (variables, name) = (
        &file.file().variables,
        variable_name(name).unwrap_or_default(),
    );
    let Some(own) = variables.get(number).filter(|own| own.name != name) else {
        return false;
    };
    variables
        .iter()
        .any(|other| other.description == own.description && other.name == name)
}

fn spell(text: &str, mention: &Mention, name: &str, quoting: Quoting) -> Result<String, NoRename> {
    let joins = |c: char| is_name_char(c) || c == '\'';
    let stands_alone = !text[..mention.span.start()].ends_with(joins)
        && !text[mention.span.end()..].starts_with(joins);
    Ok(match (mention.target, mention.spelling) {
        (Target::Range(..), _) => return Err(NoRename::InRange(text[mention.span.range()].into())),
        (Target::Language(_) | Target::Map(_), _) => name.into(),
        (Target::Variable(_), _) => raised(&text[mention.span.range()], name)
            .ok_or_else(|| NoRename::NoSuperscript(name.into()))?,
        (Target::State(..), _) => spell_state(name).into(),
        (_, Spelling::InClass) => match only_char(name) {
            Some(member) => fa_automata::regex::ranges(&[member]),
            None => return Err(NoRename::InClass),
        },
        (_, Spelling::InRun)
            if quoting == Quoting::Always
                || name.ends_with('\'')
                || !(stands_alone || only_char(name).is_some()) =>
        {
            quote(name)
        }
        _ => spell_symbol(name).into(),
    })
}

/// Whether a regex, a word or a description that could not be read seems to hold the symbol.
fn is_in_unread_text(file: &Analysis, symbol: &str) -> bool {
    let (text, mentions) = (file.text(), &file.file().mentions);
    let is_read = |span: Span| {
        mentions
            .get(mentions.partition_point(|mention| mention.span < span))
            .is_some_and(|next| next.span.end() <= span.end())
    };
    let holds_symbol = |span: Span| text[span.range()].contains(symbol);
    let is_unread = |token: Token| match token.kind {
        Kind::Regex | Kind::Word => !is_read(token.span) && holds_symbol(token.span),
        _ if is_description(text, token) => lexemes(text, token.span).iter().any(|lexeme| {
            matches!(
                lexeme.sign,
                Sign::Run | Sign::Quoted | Sign::Word | Sign::Operand
            ) && !is_read(lexeme.span)
                && holds_symbol(lexeme.span)
        }),
        _ => false,
    };
    let tree = &file.file().tree;
    let broken = tree.statements.iter().filter(|statement| statement.broken);
    broken
        .flat_map(|statement| tree.tokens(text, statement.span))
        .any(is_unread)
}

fn change_of_meaning(
    before: &Analysis,
    after: &Analysis,
    old: &Subject,
    new: &Subject,
) -> Option<Change> {
    if let Some(error) = new_error(before, after) {
        return Some(Change::NewError(error.message.clone()));
    }
    let named = |analysis: &Analysis, mention: &Mention| Subject::of(analysis, mention.target);
    let expected = before
        .file()
        .mentions
        .iter()
        .map(|mention| named(before, mention))
        .map(|subject| {
            if subject == *old {
                new.clone()
            } else {
                subject
            }
        });
    let found = after
        .file()
        .mentions
        .iter()
        .map(|mention| named(after, mention));
    if expected.eq(found) {
        None
    } else {
        Some(Change::OtherReading)
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::fixture::{InMemory, at_cursor};

    fn renamed(text: &str, name: &str) -> String {
        let (analysis, offset) = at_cursor(text);
        rename(
            &InMemory(&[("test.fa", analysis.text())]),
            &analysis,
            offset,
            name,
        )
        .map_or_else(
            |why| why.to_string(),
            |edits| apply_edits(analysis.text(), &edits[0].found),
        )
    }

    #[test]
    fn names_follow_into_regexes_words_and_half_typed_lines() {
        assert_eq!(
            renamed("regex $0A = /a/\nlet B = /<A>A/ | A\nassert A ==", "X"),
            "regex X = /a/\nlet B = /<X>A/ | X\nassert X =="
        );
        assert_eq!(
            renamed("nfa M { start $0p; p: p -> p; p: a -> }", "a b"),
            "nfa M { start 'a b'; 'a b': p -> 'a b'; 'a b': a -> }"
        );
        assert_eq!(
            renamed("assert /[ab]$0ab*/ accepts \"ab\"", "x"),
            "assert /[xb]xb*/ accepts \"xb\""
        );
        assert_eq!(
            renamed("assert /$0a ab/ accepts \"ab\" over {a, b}", "go"),
            "assert /go 'go'b/ accepts \"'go'b\" over {go, b}"
        );
        assert_eq!(
            renamed("assert /$0a b/ accepts \"a\"", "go"),
            "assert /'go' b/ accepts \"'go'\""
        );
    }

    #[test]
    fn a_variable_is_renamed_where_it_is_in_reach() {
        let within = |description: &str, name: &str| {
            renamed(&format!("alphabet {{a, b}}\nlet L = {description}"), name)
                .replace("alphabet {a, b}\nlet L = ", "")
        };
        assert_eq!(
            within("{ a^$0n bⁿ | n > 0 } | { a^n }", "k"),
            "{ a^k bᵏ | k > 0 } | { a^n }"
        );
        assert_eq!(
            within("{ $0x₁ax_1 | |x_{1}| > 0 }", "y'"),
            "{ y'ay' | |y'| > 0 }"
        );
        assert_eq!(
            within("{ w | (exists $0x: w = xx) or (exists x: w = xa) }", "y"),
            "{ w | (exists y: w = yy) or (exists x: w = xa) }"
        );
        assert_eq!(within("{ a^$0n b^m }", "m"), "`m` is already in use here");
        assert!(within("{ a^$0n }", "count").contains("cannot name a variable"));
        assert!(within("{ a^$0n }", "b").contains("would cause an error"));
        assert!(within("{ (ab)^$0n }", "R").contains("would change how other text is read"));
        assert!(within("{ a^$0n bⁿ }", "n_1").contains("superscript"));
    }

    #[test]
    fn maps_symbols_and_languages_are_followed_into_descriptions() {
        assert_eq!(
            renamed(
                "map $0h { a -> \"aa\" }\nlet L = { w | h(w) in h(/a/) } | preimage(h, ε) over {a}",
                "twice"
            ),
            "map twice { a -> \"aa\" }\nlet L = { w | twice(w) in twice(/a/) } | preimage(twice, ε) over {a}"
        );
        assert_eq!(
            renamed(
                "alphabet {$0a, b}\nlet L = { a^n xab | #a(x) = n and x in /a*/ }",
                "c"
            ),
            "alphabet {c, b}\nlet L = { c^n xcb | #c(x) = n and x in /c*/ }"
        );
        assert_eq!(
            renamed("regex $0A = /a/\nlet L = { w | w in A and }", "B"),
            "regex B = /a/\nlet L = { w | w in B and }"
        );
        assert!(renamed("alphabet {$0a}\nlet L = { a^n | n > }", "b").contains("mend that first"));
    }

    #[test]
    fn a_clash_or_a_change_of_meaning_is_refused() {
        assert_eq!(
            renamed("let $0A = ε\nlet B = ε", "B"),
            "`B` is already in use here"
        );
        assert!(renamed("let $0A = ε", "1st").contains("cannot name a language"));
        assert_eq!(
            renamed("let $0A = ε\nassert Typo is empty", "Typo"),
            "renaming it to `Typo` would change how other text is read"
        );
        assert_eq!(
            renamed("regex R = /$0c ab/ over {a, b, c}", "ab"),
            "renaming it to `ab` would change how other text is read"
        );
        assert!(renamed("alphabet {$0a}\nregex R = /a{2}/", "x").contains("mend that first"));
        assert!(renamed("regex R = /$0b[a-c]/", "x").contains("the range `a-c`"));
        assert!(renamed("regex R = /$0b[ab]/", "go").contains("single characters"));
    }
}
