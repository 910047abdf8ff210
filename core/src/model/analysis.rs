//! All that is known about a text before any claim is decided.

use super::dependencies::Users;
use super::diagnostic::{Severity, Sink};
use super::{Automaton, Binary, Claim, Described, Diagnostic, Exercise, Map, Term, Unary};
use fa_automata::{Alphabet, Names, State};
use fa_base::Span;
use fa_logic::formula::Sort;
use fa_syntax::internal::{self as syntax, Statement, StatementKind, Tree};
use rustc_hash::{FxHashMap, FxHashSet};
use std::sync::{Arc, OnceLock};

#[derive(Default)]
pub struct Analysis {
    /// A file comes after those it imports, so the checked one is last.
    pub(crate) files: Vec<File>,
    pub languages: Vec<Language>,
    pub(crate) maps: Vec<DeclaredMap>,
    /// Every file that was asked for, whether or not it could be read.
    pub(crate) imported: Vec<String>,
    /// The moves and symbols that the texts have been written out to so far.
    pub(crate) written_out: usize,
    /// How many of those there is room for.
    pub(crate) most_written_out: usize,
    /// Rows were skipped that turned out to need their places, so this analysis is of no use.
    pub(crate) needs_all_rows: bool,
    /// Worked out when it is first asked for, which is after the whole text has been read.
    pub(crate) users: OnceLock<Users>,
}

#[derive(Default)]
pub struct File {
    pub key: String,
    pub text: String,
    pub tree: Tree,
    pub claims: Vec<Claim>,
    pub exercises: Vec<Exercise>,
    /// In the order of the text. Only the checked file has them, and only on request.
    pub mentions: Vec<Mention>,
    /// What [`Target::Symbol`] counts in.
    pub symbols: Names,
    /// Its own languages, in the order of the text.
    pub declared: Vec<LanguageId>,
    /// Its own maps, in the order of the text.
    pub maps: Vec<MapId>,
    /// What [`Target::Variable`] counts in.
    pub variables: Vec<VariableSite>,
    pub(crate) bindings: FxHashMap<String, Binding>,
    pub(crate) map_bindings: FxHashMap<String, MapBinding>,
    /// Where each top-level alphabet starts to hold. A broken line gives `None`.
    pub(crate) alphabets: Vec<(usize, Option<Arc<Alphabet>>)>,
    pub(crate) sink: Sink,
}

#[derive(Clone, Copy)]
pub(crate) struct Binding {
    pub(crate) id: LanguageId,
    pub(crate) is_duplicated: bool,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct LanguageId(pub usize);

#[derive(Clone, Copy)]
pub(crate) struct MapBinding {
    pub(crate) id: MapId,
    pub(crate) is_duplicated: bool,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct MapId(pub(crate) usize);

pub struct DeclaredMap {
    pub name: String,
    pub name_span: Span,
    /// `None` if it has an error.
    pub map: Option<Arc<Map>>,
    pub(crate) file: usize,
    pub(crate) statement: usize,
}

/// A variable of a description.
pub struct VariableSite {
    /// The same for `x₁` and `x_1`.
    pub name: String,
    /// Where it is bound, or else first used.
    pub home: Span,
    pub sort: Sort,
    /// The description that it belongs to.
    pub description: Span,
}

#[derive(Default)]
pub struct Language {
    pub name: String,
    pub name_span: Span,
    /// What it passes on to those that name it: its own alphabet, then the other symbols of the languages it names.
    pub alphabet: Arc<Alphabet>,
    pub is_declared: bool,
    /// An automaton keeps its body when it has a fault, so that it can be shown while it is being typed.
    pub body: Body,
    /// Why nothing can be decided about it.
    pub fault: Option<String>,
    /// Its only fault is that it is an exercise, or is made from one.
    pub awaits_answer: bool,
    pub file: usize,
    pub statement: usize,
    /// It is higher than that of every language it names.
    pub rank: usize,
    /// It comes from another tool's file.
    pub is_foreign: bool,
    /// What its author wrote beside it in another tool's file.
    pub notes: Vec<String>,
}

#[derive(Default)]
pub enum Body {
    #[default]
    Missing,
    Automaton(Automaton),
    Term(Term),
}

impl Language {
    pub fn automaton(&self) -> Option<&Automaton> {
        if let Body::Automaton(automaton) = &self.body {
            Some(automaton)
        } else {
            None
        }
    }

    pub(crate) fn terms(&self) -> Vec<&Term> {
        match &self.body {
            Body::Missing => Vec::new(),
            Body::Automaton(automaton) => {
                automaton.labels.iter().map(|(_, term, _)| term).collect()
            }
            Body::Term(term) => vec![term],
        }
    }
}

/// One place where a language, a state, a symbol, a map or a variable is named.
#[derive(Clone, Copy, Debug)]
pub struct Mention {
    pub span: Span,
    pub target: Target,
    pub spelling: Spelling,
    pub is_declaration: bool,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Target {
    Language(LanguageId),
    State(LanguageId, State),
    Symbol(usize),
    /// The symbols of a range in a class.
    Range(char, char),
    Map(MapId),
    Variable(usize),
}

/// Which rules a name follows where it stands.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Spelling {
    Name,
    InRun,
    InClass,
}

impl Analysis {
    /// The checked file.
    pub fn file(&self) -> &File {
        &self.files[self.files.len() - 1]
    }

    pub fn text(&self) -> &str {
        &self.file().text
    }

    pub fn imported(&self) -> &[String] {
        &self.imported
    }

    /// The keys of the `.fa` files that it imports, at any remove.
    pub fn imported_texts(&self) -> Vec<String> {
        self.files[..self.files.len() - 1]
            .iter()
            .map(|file| file.key.clone())
            .collect()
    }

    /// The path of the import at `offset`.
    pub fn import_at(&self, offset: usize) -> Option<&str> {
        self.file()
            .tree
            .statements
            .iter()
            .find_map(|statement| match &statement.kind {
                StatementKind::Import(import) if import.path_span.touches(offset) => {
                    Some(import.path.as_str())
                }
                _ => None,
            })
    }

    /// Whether an automaton from another tool's file has this symbol.
    pub fn has_foreign_symbol(&self, name: &str) -> bool {
        self.languages
            .iter()
            .any(|language| language.is_foreign && language.alphabet.find(name).is_some())
    }

    /// The languages that its own declaration names.
    pub fn named_by(&self, id: LanguageId) -> Vec<LanguageId> {
        self.language(id)
            .terms()
            .into_iter()
            .flat_map(Term::names)
            .collect()
    }

    /// Whether a term names the language, at any remove.
    pub fn depends_on(&self, term: &Term, id: LanguageId) -> bool {
        let mut seen = FxHashSet::default();
        let mut pending: Vec<LanguageId> = term.names().collect();
        while let Some(next) = pending.pop() {
            if seen.insert(next) {
                pending.extend(self.named_by(next));
            }
        }
        seen.contains(&id)
    }

    /// Whether there is a description in the language, at any remove. If not, it is regular.
    pub fn has_description(&self, id: LanguageId) -> bool {
        let (mut seen, mut pending) = (FxHashSet::default(), vec![id]);
        while let Some(next) = pending.pop() {
            if seen.insert(next) {
                let mut parts = self
                    .language(next)
                    .terms()
                    .into_iter()
                    .flat_map(Term::descendants);
                if parts.any(|part| matches!(part, Term::Described(_))) {
                    return true;
                }
                pending.extend(self.named_by(next));
            }
        }
        false
    }

    /// The descriptions that a term is made of by names, `|`, `&`, `-` and `~`, each once, in the order of the text.
    /// One that is all of a language comes with that language.
    pub fn descriptions_in<'a>(
        &'a self,
        term: &'a Term,
    ) -> Vec<(Option<&'a Language>, &'a Described)> {
        let (mut found, mut seen, mut pending) =
            (Vec::new(), FxHashSet::default(), vec![(None, term)]);
        while let Some((language, term)) = pending.pop() {
            match term {
                Term::Described(described) => found.push((language, &**described)),
                Term::Named(id)
                    if seen.insert(*id)
                        && let Body::Term(body) = &self.language(*id).body =>
                {
                    pending.push((Some(self.language(*id)), body));
                }
                Term::Union(_)
                | Term::Unary(Unary::Complement, _)
                | Term::Binary(Binary::Intersection | Binary::Difference, _) => {
                    pending.extend(term.children().iter().rev().map(|part| (None, part)));
                }
                _ => {}
            }
        }
        found
    }

    /// The innermost description of a claim that `offset` lies in.
    pub fn description_in_claim_at(&self, offset: usize) -> Option<&Described> {
        let claim = self
            .file()
            .claims
            .iter()
            .find(|claim| claim.question.is_some() && claim.span.touches(offset))?;
        let parts = claim
            .operands
            .iter()
            .flat_map(|operand| operand.term.descendants());
        let descriptions = parts.filter_map(|part| {
            if let Term::Described(described) = part {
                Some(&**described)
            } else {
                None
            }
        });
        descriptions
            .filter(|described| described.texts.span.touches(offset))
            .last()
    }

    /// The language that a term is just the name of.
    pub fn named(&self, term: &Term) -> Option<&Language> {
        if let Term::Named(id) = term {
            Some(self.language(*id))
        } else {
            None
        }
    }

    /// A copy of its languages with none of their texts, which is enough to decide claims but not to report on them.
    pub fn languages_only(&self) -> Analysis {
        let copy = |language: &Language| Language {
            name: language.name.clone(),
            alphabet: language.alphabet.clone(),
            body: match &language.body {
                Body::Missing => Body::Missing,
                Body::Automaton(automaton) => Body::Automaton(automaton.without_places()),
                Body::Term(term) => Body::Term(term.clone()),
            },
            fault: language.fault.clone().filter(|_| !language.awaits_answer),
            notes: Vec::new(),
            ..*language
        };
        Analysis {
            languages: self.languages.iter().map(copy).collect(),
            ..Analysis::default()
        }
    }

    /// Adds a language that no text declares, and that names no other.
    pub fn add_automaton(
        &mut self,
        automaton: Automaton,
        alphabet: Arc<Alphabet>,
    ) -> LanguageId {
        let body = Body::Automaton(automaton);
        self.languages.push(Language {
            body,
            alphabet,
            is_declared: true,
            ..Language::default()
        });
        LanguageId(self.languages.len() - 1)
    }

    /// Those of every file.
    pub(crate) fn all_languages(&self) -> impl Iterator<Item = LanguageId> {
        (0..self.languages.len()).map(LanguageId)
    }

    /// `dfa`, `regex`, `let` and so on.
    pub fn keyword(&self, id: LanguageId) -> &'static str {
        match (self.language(id).automaton(), &self.statement_of(id).kind) {
            (Some(automaton), _) => automaton.kind.keyword(),
            (_, StatementKind::Exercise(_)) => "exercise",
            (_, StatementKind::Definition(definition)) if !definition.is_regex => "let",
            _ => "regex",
        }
    }

    /// All but those of failed and undecided claims, in the order of the text.
    pub fn diagnostics(&self) -> &[Diagnostic] {
        &self.file().sink.kept
    }

    /// How many diagnostics were counted and not kept.
    pub fn omitted(&self, severity: Severity) -> usize {
        self.file().sink.omitted(severity)
    }

    pub fn language(&self, id: LanguageId) -> &Language {
        &self.languages[id.0]
    }

    pub fn map(&self, id: MapId) -> &DeclaredMap {
        &self.maps[id.0]
    }

    /// The file that declares a map, and the statement there.
    pub fn declaration_of_map(&self, id: MapId) -> (&File, &Statement) {
        let file = &self.files[self.map(id).file];
        (file, &file.tree.statements[self.map(id).statement])
    }

    /// The maps that the checked file can name, imported ones first.
    pub fn maps_in_scope(&self) -> Vec<MapId> {
        let mut ids: Vec<MapId> = self
            .file()
            .map_bindings
            .values()
            .map(|binding| binding.id)
            .collect();
        ids.sort_unstable();
        ids
    }

    pub fn file_of(&self, id: LanguageId) -> &File {
        &self.files[self.language(id).file]
    }

    pub fn is_local(&self, id: LanguageId) -> bool {
        self.language(id).file + 1 == self.files.len()
    }

    pub fn statement_of(&self, id: LanguageId) -> &Statement {
        &self.file_of(id).tree.statements[self.language(id).statement]
    }

    pub fn find(&self, name: &str) -> Option<LanguageId> {
        self.file().bindings.get(name).map(|binding| binding.id)
    }

    pub fn is_duplicated(&self, name: &str) -> bool {
        self.file()
            .bindings
            .get(name)
            .is_some_and(|binding| binding.is_duplicated)
    }

    /// The languages that the checked file can name, imported ones first.
    pub fn in_scope(&self) -> Vec<LanguageId> {
        let mut ids: Vec<LanguageId> = self
            .file()
            .bindings
            .values()
            .map(|binding| binding.id)
            .collect();
        ids.sort_unstable();
        ids
    }

    /// The language whose declaration `offset` lies in.
    pub fn declared_at(&self, offset: usize) -> Option<LanguageId> {
        let declared = &self.file().declared;
        let index = declared.partition_point(|&id| self.statement_of(id).span.end() < offset);
        declared
            .get(index)
            .copied()
            .filter(|&id| self.statement_of(id).span.touches(offset))
    }

    /// The top-level alphabet in force at `offset`.
    pub fn alphabet_at(&self, offset: usize) -> Option<&Alphabet> {
        self.file()
            .alphabets
            .iter()
            .rfind(|(start, _)| *start <= offset)?
            .1
            .as_deref()
    }

    /// Where two mentions meet at `offset`, the later one.
    pub fn mention_at(&self, offset: usize) -> Option<&Mention> {
        let mentions = &self.file().mentions;
        let before =
            &mentions[..mentions.partition_point(|mention| mention.span.start() <= offset)];
        before.last().filter(|mention| mention.span.touches(offset))
    }

    /// The text of an automaton that is written out in the checked file.
    pub fn written_out(&self, id: LanguageId) -> Option<&syntax::Automaton> {
        match &self.statement_of(id).kind {
            StatementKind::Automaton(tree) if self.is_local(id) && tree.skipped_rows.is_empty() => {
                Some(tree)
            }
            _ => None,
        }
    }

    /// The place of a language that is one regex between slashes, in the checked file.
    pub fn written_regex(&self, id: LanguageId) -> Option<Span> {
        match &self.statement_of(id).kind {
            StatementKind::Definition(syntax::Definition { body, .. })
                if self.is_local(id) && matches!(body.kind, syntax::ExprKind::Regex(..)) =>
            {
                Some(body.span)
            }
            _ => None,
        }
    }

    /// The comment lines right above its declaration, and the notes that another tool's file has on it.
    pub fn documentation(&self, id: LanguageId) -> String {
        let mut lines = self.file_of(id).comments_above(self.statement_of(id));
        lines.extend(self.language(id).notes.iter().flat_map(|note| note.lines()));
        lines.join("\n")
    }
}

impl File {
    /// The comment lines right above one of its statements, without their marks.
    pub fn comments_above(&self, statement: &Statement) -> Vec<&str> {
        let File { text, tree, .. } = self;
        let mut below = statement.span.start();
        let mut lines = Vec::new();
        for comment in tree.comments[..tree
            .comments
            .partition_point(|comment| comment.start() < below)]
            .iter()
            .rev()
        {
            let is_blank = |gap: &str| {
                gap.chars()
                    .all(|c| fa_base::spelling::is_space(c) || fa_base::spelling::is_invisible(c))
            };
            let gap = &text[comment.end()..below];
            let Some(between) = gap
                .strip_prefix("\r\n")
                .or_else(|| gap.strip_prefix(['\r', '\n']))
            else {
                break;
            };
            if !is_blank(between)
                || !is_blank(&text[fa_base::line_start(text, comment.start())..comment.start()])
            {
                break;
            }
            lines.push(text[comment.range()].trim_start_matches(['#', '/']).trim());
            below = comment.start();
        }
        lines.reverse();
        lines
    }
}
