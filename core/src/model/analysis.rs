//! All that is known about a text before any claim is decided.

use super::dependencies::Users;
use super::diagnostic::Severity;
use super::{Automaton, Binary, Body, DeclaredMap, Described, Diagnostic, File};
use super::{Language, LanguageId, MapId, Mention, Term, Unary};
use fa_automata::Alphabet;
use fa_base::Span;
use fa_syntax::internal::{self as syntax, ExprKind, Statement, StatementKind};
use rustc_hash::FxHashSet;
use std::sync::{Arc, OnceLock};

/// The checked file, the files that it imports, and the languages of them all.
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

/// The files.
impl Analysis {
    /// The checked file.
    pub fn file(&self) -> &File {
        self.files
            .last()
            .expect("an analysis of a text has its file")
    }

    pub fn text(&self) -> &str {
        &self.file().text
    }

    pub fn imported(&self) -> &[String] {
        &self.imported
    }

    /// The keys of the `.fa` files that it imports, at any remove.
    pub fn imported_texts(&self) -> Vec<String> {
        let imported = &self.files[..self.files.len() - 1];
        imported.iter().map(|file| file.key.clone()).collect()
    }

    /// All but those of failed and undecided claims, in the order of the text.
    pub fn diagnostics(&self) -> &[Diagnostic] {
        &self.file().sink.kept
    }

    /// How many diagnostics were counted and not kept.
    pub fn omitted(&self, severity: Severity) -> usize {
        self.file().sink.omitted(severity)
    }

    /// A copy of its languages with none of their texts, which is enough to decide claims but not
    /// to report on them.
    pub fn languages_only(&self) -> Analysis {
        Analysis {
            languages: self
                .languages
                .iter()
                .map(Language::without_places)
                .collect(),
            ..Analysis::default()
        }
    }
}

/// Languages and maps, and their declarations.
impl Analysis {
    pub fn language(&self, id: LanguageId) -> &Language {
        &self.languages[id.0]
    }

    /// Those of every file.
    pub(crate) fn all_languages(&self) -> impl Iterator<Item = LanguageId> {
        (0..self.languages.len()).map(LanguageId)
    }

    /// Adds a language that no text declares, and that names no other.
    pub fn add_automaton(&mut self, automaton: Automaton, alphabet: Arc<Alphabet>) -> LanguageId {
        let id = LanguageId(self.languages.len());
        self.languages.push(Language {
            body: Body::Automaton(automaton),
            alphabet,
            is_declared: true,
            ..Language::default()
        });
        id
    }

    /// The language that the checked file means by a name.
    pub fn find(&self, name: &str) -> Option<LanguageId> {
        self.file().bindings.get(name).map(|binding| binding.id)
    }

    pub fn is_duplicated(&self, name: &str) -> bool {
        let binding = self.file().bindings.get(name);
        binding.is_some_and(|binding| binding.is_duplicated)
    }

    /// The languages that the checked file can name, imported ones first.
    pub fn in_scope(&self) -> Vec<LanguageId> {
        let bindings = self.file().bindings.values();
        let mut ids: Vec<LanguageId> = bindings.map(|binding| binding.id).collect();
        ids.sort_unstable();
        ids
    }

    pub fn file_of(&self, id: LanguageId) -> &File {
        &self.files[self.language(id).file]
    }

    /// Whether the checked file declares it.
    pub fn is_local(&self, id: LanguageId) -> bool {
        self.language(id).file + 1 == self.files.len()
    }

    pub fn statement_of(&self, id: LanguageId) -> &Statement {
        &self.file_of(id).tree.statements[self.language(id).statement]
    }

    /// `dfa`, `regex`, `let` and so on.
    pub fn keyword(&self, id: LanguageId) -> &'static str {
        let statement = self.statement_of(id);
        if let Some(automaton) = self.language(id).automaton() {
            return automaton.kind.keyword();
        }

        match &statement.kind {
            StatementKind::Exercise(_) => "exercise",
            StatementKind::Definition(definition) if !definition.is_regex => "let",
            // An import may be a regex too.
            _ => "regex",
        }
    }

    /// The text of an automaton that is written out in the checked file.
    pub fn written_out(&self, id: LanguageId) -> Option<&syntax::Automaton> {
        let StatementKind::Automaton(tree) = &self.statement_of(id).kind else {
            return None;
        };
        (self.is_local(id) && tree.skipped_rows.is_empty()).then_some(tree)
    }

    /// The place of a language that is one regex between slashes, in the checked file.
    pub fn written_regex(&self, id: LanguageId) -> Option<Span> {
        let StatementKind::Definition(definition) = &self.statement_of(id).kind else {
            return None;
        };
        let is_one_regex = matches!(definition.body.kind, ExprKind::Regex(..));
        (self.is_local(id) && is_one_regex).then_some(definition.body.span)
    }

    /// The comment lines right above its declaration, and the notes that another tool's file has on
    /// it.
    pub fn documentation(&self, id: LanguageId) -> String {
        let mut lines = self.file_of(id).comments_above(self.statement_of(id));
        lines.extend(self.language(id).notes.iter().flat_map(|note| note.lines()));
        lines.join("\n")
    }

    /// Whether an automaton from another tool's file has this symbol.
    pub fn has_foreign_symbol(&self, name: &str) -> bool {
        let mut foreign = self.languages.iter().filter(|language| language.is_foreign);
        foreign.any(|language| language.alphabet.find(name).is_some())
    }

    pub fn map(&self, id: MapId) -> &DeclaredMap {
        &self.maps[id.0]
    }

    /// The file that declares a map, and the statement there.
    pub fn declaration_of_map(&self, id: MapId) -> (&File, &Statement) {
        let map = self.map(id);
        let file = &self.files[map.file];
        (file, &file.tree.statements[map.statement])
    }

    /// The maps that the checked file can name, imported ones first.
    pub fn maps_in_scope(&self) -> Vec<MapId> {
        let bindings = self.file().map_bindings.values();
        let mut ids: Vec<MapId> = bindings.map(|binding| binding.id).collect();
        ids.sort_unstable();
        ids
    }
}

/// What a language is made of. Names may form a cycle, so each walk notes where it has been.
impl Analysis {
    /// The language that a term is just the name of.
    pub fn named(&self, term: &Term) -> Option<&Language> {
        term.as_name().map(|id| self.language(id))
    }

    /// The languages that its own declaration names.
    pub fn named_by(&self, id: LanguageId) -> Vec<LanguageId> {
        let terms = self.language(id).terms();
        terms.into_iter().flat_map(Term::names).collect()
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
        let mut seen = FxHashSet::default();
        let mut pending = vec![id];

        while let Some(next) = pending.pop() {
            if !seen.insert(next) {
                continue;
            }

            let terms = self.language(next).terms();
            let mut parts = terms.into_iter().flat_map(Term::descendants);
            if parts.any(|part| matches!(part, Term::Described(_))) {
                return true;
            }
            pending.extend(self.named_by(next));
        }
        false
    }

    /// The descriptions that a term is made of by names, `|`, `&`, `-` and `~`, each once, in the
    /// order of the text. One that is all of a language comes with that language.
    ///
    /// Under those operators a word is asked about whole, so each of these has a verdict on it.
    pub fn descriptions_in<'a>(
        &'a self,
        term: &'a Term,
    ) -> Vec<(Option<&'a Language>, &'a Described)> {
        let mut found = Vec::new();
        let mut seen = FxHashSet::default();
        let mut pending = vec![(None, term)];

        while let Some((whole_of, term)) = pending.pop() {
            match term {
                Term::Described(described) => found.push((whole_of, &**described)),
                Term::Named(id) => {
                    let language = self.language(*id);
                    if seen.insert(*id)
                        && let Body::Term(body) = &language.body
                    {
                        pending.push((Some(language), body));
                    }
                }
                Term::Union(_)
                | Term::Unary(Unary::Complement, _)
                | Term::Binary(Binary::Intersection | Binary::Difference, _) => {
                    // Reversed, so that the first part is taken off the stack first.
                    let parts = term.children().iter().rev();
                    pending.extend(parts.map(|part| (None, part)));
                }
                Term::Empty
                | Term::Word(_)
                | Term::OneOf(_)
                | Term::AllBut(_)
                | Term::Concat(_)
                | Term::Repeat(..)
                | Term::Unary(..)
                | Term::Binary(..)
                | Term::Mapped(_)
                | Term::Pattern(..) => {}
            }
        }
        found
    }
}

/// What lies at an offset of the checked file.
impl Analysis {
    /// The path of the import there.
    pub fn import_at(&self, offset: usize) -> Option<&str> {
        for statement in &self.file().tree.statements {
            if let StatementKind::Import(import) = &statement.kind
                && import.path_span.touches(offset)
            {
                return Some(&import.path);
            }
        }
        None
    }

    /// The language whose declaration it lies in.
    pub fn declared_at(&self, offset: usize) -> Option<LanguageId> {
        let declared = &self.file().declared;
        let index = declared.partition_point(|&id| self.statement_of(id).span.end() < offset);

        let id = *declared.get(index)?;
        self.statement_of(id).span.touches(offset).then_some(id)
    }

    /// The top-level alphabet in force there.
    pub fn alphabet_at(&self, offset: usize) -> Option<&Alphabet> {
        let alphabets = &self.file().alphabets;
        let (_, alphabet) = alphabets.iter().rfind(|(start, _)| *start <= offset)?;
        alphabet.as_deref()
    }

    /// Where two mentions meet, the later one.
    pub fn mention_at(&self, offset: usize) -> Option<&Mention> {
        let mentions = &self.file().mentions;
        let begun = mentions.partition_point(|mention| mention.span.start() <= offset);

        let last = mentions[..begun].last()?;
        last.span.touches(offset).then_some(last)
    }

    /// The innermost description of a claim that it lies in.
    pub fn description_in_claim_at(&self, offset: usize) -> Option<&Described> {
        let mut claims = self.file().claims.iter();
        let claim = claims.find(|claim| claim.question.is_some() && claim.span.touches(offset))?;

        // A term comes before those inside it, so the last is the innermost.
        let mut innermost = None;
        for part in claim
            .operands
            .iter()
            .flat_map(|operand| operand.term.descendants())
        {
            if let Term::Described(described) = part
                && described.texts.span.touches(offset)
            {
                innermost = Some(&**described);
            }
        }
        innermost
    }
}
