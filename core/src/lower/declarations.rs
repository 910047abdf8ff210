//! Checks one file: binds its names, orders its declarations, and lowers each declaration and claim.

use super::Purpose;
use super::scope::{Context, Declared, Lowered, Scope, Top};
use super::{automaton, claim, exercises};
use crate::model::{
    Analysis, Binding, Body, Code, Diagnostic, File, Language, LanguageId, Severity, Target, Term,
};
use fa_automata::{NfaBuilder, State, Symbol, components};
use fa_base::Span;
use fa_base::spelling::excerpt;
use fa_formats::{Content, Foreign};
use fa_syntax::internal::*;
use rustc_hash::FxHashMap;

/// Each level of a description that has an error is read anew, so only short operands are searched for names.
const LONGEST_SEARCHED: usize = 1000;

pub(super) enum Imported {
    File(usize),
    Alias(LanguageId),
    Foreign(Box<Foreign>),
}

/// Adds the file and its languages to the analysis. `imports` has the result of each import statement.
pub(super) fn check_file(
    analysis: &mut Analysis,
    mut file: File,
    mut imports: FxHashMap<usize, Result<Imported, Diagnostic>>,
    purpose: Purpose,
) {
    analysis.most_written_out = purpose.most_written_out();
    let (text, mut tree) = (
        std::mem::take(&mut file.text),
        std::mem::take(&mut file.tree),
    );
    std::mem::take(&mut tree.problems)
        .into_iter()
        .for_each(|problem| file.sink.push(problem.into()));
    file.sink.count_omitted_errors(tree.omitted_problems);
    let mut context = Context {
        source: &text,
        tree: &tree,
        analysis,
        file,
        with_mentions: purpose == Purpose::Editing,
        has_lost_names: false,
        unnormalized_members: None,
        split_runs: Vec::new(),
        spaced_prose: Vec::new(),
    };
    let mut brought = FxHashMap::default();
    // The top-level alphabet in force at each statement.
    let mut tops = vec![Top::None];
    let mut top_of = Vec::new();
    for (index, statement) in tree.statements.iter().enumerate() {
        match (&statement.kind, imports.remove(&index)) {
            (StatementKind::Alphabet(list), _) => {
                tops.push(Declared::read(&mut context, list).map_or(Top::Broken, Top::Declared))
            }
            (StatementKind::Unparsed(Unparsed::Alphabet), _) => tops.push(Top::Broken),
            (StatementKind::Unparsed(Unparsed::Import), _) => context.has_lost_names = true,
            (
                StatementKind::Map(MapDeclaration { name, .. })
                | StatementKind::Unparsed(Unparsed::Map(name)),
                _,
            ) => context.declare_map(*name, index, &tops[tops.len() - 1]),
            (StatementKind::Import(import), Some(Ok(Imported::File(file)))) => {
                context.bind_all(file, import.path_span)
            }
            (_, Some(Ok(imported))) => _ = brought.insert(index, imported),
            (_, Some(Err(diagnostic))) => {
                context.has_lost_names |= statement.name().is_none();
                context.file.sink.push(diagnostic);
            }
            _ => {}
        }
        if context.file.alphabets.len() + 1 < tops.len() {
            context
                .file
                .alphabets
                .push((statement.span.end(), tops[tops.len() - 1].alphabet()));
        }
        top_of.push(tops.len() - 1);
        if let Some(name) = statement.name() {
            context.declare(name, index);
        }
    }
    for (rank, id) in context.dependency_order(&tree).into_iter().enumerate() {
        let index = context.analysis.languages[id.0].statement;
        context.analysis.languages[id.0].rank = context.file.declared[0].0 + rank;
        context.define(
            id,
            &tree.statements[index],
            &tops[top_of[index]],
            brought.remove(&index),
        );
    }
    for (statement, &top) in tree.statements.iter().zip(&top_of) {
        if matches!(statement.kind, StatementKind::Unparsed(kind) if !matches!(kind, Unparsed::Map(_)))
        {
            context.mention_unparsed_names(statement.span, statement.name());
        }
        let claim = claim::lower(&mut context, statement, &tops[top]);
        let declared = statement
            .name()
            .and_then(|name| context.file.bindings.get(&*name_text(&text, name)));
        let alphabet = declared.map(|binding| &context.analysis.language(binding.id).alphabet);
        let alphabet = alphabet
            .or(claim.as_ref().map(|claim| &claim.alphabet))
            .cloned()
            .unwrap_or_default();
        context.doubt_pasted_regexes(statement, &|name| alphabet.find(name).is_some());
        context.file.claims.extend(claim);
    }
    context.doubt_split_events();
    context.doubt_spaces_in_prose();
    context.doubt_mistyped_labels();
    context.set_exercises_aside();
    let mut file = context.file;
    file.sink
        .kept
        .sort_by_key(|diagnostic| diagnostic.span.start());
    file.sink.tell_of_omitted_hints();
    file.mentions.sort_by_key(|mention| mention.span);
    analysis.files.push(File { text, tree, ..file });
}

impl Context<'_> {
    fn declare(&mut self, span: Span, statement: usize) {
        let (id, name) = (
            LanguageId(self.analysis.languages.len()),
            name_text(self.source, span).into_owned(),
        );
        self.bind(&name, id, span);
        self.mention(span, Target::Language(id), true);
        self.file.declared.push(id);
        self.analysis.languages.push(Language {
            name,
            name_span: span,
            file: self.analysis.files.len(),
            statement,
            ..Language::default()
        });
    }

    /// Finds known languages in a half-typed statement, so that they are still coloured and renamed.
    fn mention_unparsed_names(&mut self, statement: Span, own_name: Option<Span>) {
        for token in self.tree.tokens(self.source, statement).skip(1) {
            if Some(token.span) != own_name {
                self.mention_names_in(token);
            }
        }
    }

    /// The same for one token, which may be a description.
    pub(super) fn mention_names_in(&mut self, token: Token) {
        let mut pending = vec![token];
        while let Some(Token { kind, span }) = pending.pop() {
            if kind == Kind::Name {
                let name = name_text(self.source, span);
                if let Some(binding) = self.file.bindings.get(&*name) {
                    self.mention(span, Target::Language(binding.id), false);
                } else if let Some(binding) = self.file.map_bindings.get(&*name) {
                    self.mention(span, Target::Map(binding.id), false);
                }
            } else if self.with_mentions
                && description::is_description(self.source, Token { kind, span })
            {
                for lexeme in description::lexemes(self.source, span) {
                    if lexeme.sign == description::Sign::Operand
                        && lexeme.span.range().len() < LONGEST_SEARCHED
                    {
                        pending.extend(description::operand_tokens(self.source, lexeme.span));
                    }
                }
            }
        }
    }

    fn bind_all(&mut self, file: usize, span: Span) {
        for id in self.analysis.files[file].declared.clone() {
            let name = self.analysis.language(id).name.clone();
            if self.analysis.files[file].bindings[&name].id == id {
                self.bind(&name, id, span);
            }
        }
        for id in self.analysis.files[file].maps.clone() {
            if self.analysis.files[file].map_bindings[&self.analysis.map(id).name].id == id {
                self.bind_map(id, span);
            }
        }
    }

    fn bind(&mut self, name: &str, id: LanguageId, span: Span) {
        let binding = self
            .file
            .bindings
            .entry(name.to_owned())
            .or_insert(Binding {
                id,
                is_duplicated: false,
            });
        let first = if binding.id != id {
            let first = self.analysis.language(binding.id);
            (first.file, first.name_span)
        } else if let Some(map) = self.file.map_bindings.get(name) {
            let first = self.analysis.map(map.id);
            (first.file, first.name_span)
        } else {
            return;
        };
        self.report_duplicate(name, span, first);
    }

    /// Languages and maps share their names. The first to have this one is given by its file and its place there.
    pub(super) fn report_duplicate(
        &mut self,
        name: &str,
        span: Span,
        (file, first): (usize, Span),
    ) {
        if let Some(binding) = self.file.bindings.get_mut(name) {
            binding.is_duplicated = true;
        }
        if let Some(binding) = self.file.map_bindings.get_mut(name) {
            binding.is_duplicated = true;
        }
        let is_local = file == self.analysis.files.len();
        self.file.sink.report(Severity::Error, || {
            let what = if is_local { "declared" } else { "imported" };
            let diagnostic = Diagnostic::new(
                Code::DuplicateName,
                span,
                format!("`{}` is already {what}", excerpt(name)),
            );
            if is_local {
                diagnostic.with_related(first, "first declared here")
            } else {
                diagnostic
            }
        });
    }

    /// This file's languages, each after those it names. Those on a cycle get their error and their fault.
    fn dependency_order(&mut self, tree: &Tree) -> Vec<LanguageId> {
        let declared = self.file.declared.clone();
        let mut graph = NfaBuilder::default();
        for (index, id) in declared.iter().enumerate() {
            let node = graph.state(index);
            let statement = &tree.statements[self.analysis.language(*id).statement];
            for expr in statement
                .declared_expressions()
                .into_iter()
                .flat_map(Expr::descendants)
            {
                let ExprKind::Name(span) = expr.kind else {
                    continue;
                };
                let binding = self
                    .file
                    .bindings
                    .get(&*name_text(self.source, span))
                    .filter(|binding| !binding.is_duplicated);
                if let Some(target) =
                    binding.and_then(|binding| binding.id.0.checked_sub(declared[0].0))
                {
                    graph.add_move(node, Symbol::new(0), State::new(target));
                }
            }
        }
        let graph = graph.build();
        let (component, order) = components(&graph);
        for node in graph.states() {
            let targets = graph.moves(node).iter().map(|step| step.target);
            let Some(next) = targets
                .into_iter()
                .find(|next| component[next.index()] == component[node.index()])
            else {
                continue;
            };
            let [own, next] =
                [node, next].map(|node| self.analysis.language(declared[node.index()]));
            let through = if own.name == next.name {
                String::new()
            } else {
                format!(", through {}", excerpt(&next.name))
            };
            let message = format!(
                "{} is defined in terms of itself{through}",
                excerpt(&own.name)
            );
            self.file.sink.push(Diagnostic::new(
                Code::CyclicDefinition,
                own.name_span,
                &message,
            ));
            self.analysis.languages[declared[node.index()].0].fault = Some(message);
        }
        order
            .into_iter()
            .map(|node| declared[node.index()])
            .collect()
    }

    fn define(
        &mut self,
        id: LanguageId,
        statement: &Statement,
        top: &Top,
        imported: Option<Imported>,
    ) {
        let (body, lowered) = match &statement.kind {
            StatementKind::Automaton(tree) => {
                let (automaton, lowered) = automaton::lower(self, id, tree, statement, top);
                (Body::Automaton(automaton), lowered)
            }
            StatementKind::Definition(definition) => {
                // An image or a preimage has its map's alphabet, whatever is declared around it.
                let is_mapped = matches!(
                    definition.body.ungrouped().kind,
                    ExprKind::Image(..) | ExprKind::Preimage(..)
                );
                let top = if is_mapped { &Top::None } else { top };
                let mut scope = Scope::new(
                    self,
                    definition.over.as_ref(),
                    top,
                    &[&definition.body],
                    statement,
                );
                (
                    Body::Term(scope.whole_term(&definition.body)),
                    scope.finish(),
                )
            }
            StatementKind::Exercise(exercise) => {
                let lowered =
                    Scope::new(self, exercise.over.as_ref(), top, &[], statement).finish();
                (
                    exercises::stand_in(exercise.form, &lowered.alphabet),
                    lowered,
                )
            }
            _ => {
                let mut scope = Scope::new(self, None, &Top::None, &[], statement);
                match imported {
                    Some(Imported::Foreign(foreign)) => {
                        self.analysis.languages[id.0].notes = foreign.notes;
                        self.analysis.languages[id.0].is_foreign = true;
                        let (body, alphabet) = match foreign.content {
                            Content::Automaton(machine) => {
                                (Body::Automaton((&machine).into()), machine.alphabet)
                            }
                            Content::Regex(regex, alphabet) => {
                                (Body::Term((&regex).into()), alphabet)
                            }
                        };
                        (
                            body,
                            Lowered {
                                alphabet,
                                is_declared: false,
                                fault: None,
                            },
                        )
                    }
                    Some(Imported::Alias(original)) => {
                        scope.inherit_from(original, statement.span);
                        let lowered = scope.finish();
                        match self.analysis.language(original).automaton() {
                            Some(automaton) if lowered.fault.is_none() => {
                                (Body::Automaton(automaton.without_places()), lowered)
                            }
                            _ => (Body::Term(Term::Named(original)), lowered),
                        }
                    }
                    _ => {
                        scope.fail("its declaration has an error");
                        (Body::Missing, scope.finish())
                    }
                }
            }
        };
        let syntax_fault = statement.broken.then(|| {
            let mut own = self
                .file
                .sink
                .kept
                .iter()
                .filter(|found| statement.span.touches(found.span.start()));
            own.next().map_or("it has a syntax error".into(), |found| {
                found.message.clone()
            })
        });
        let is_duplicated = self.file.bindings[&self.analysis.language(id).name].is_duplicated;
        let language = &mut self.analysis.languages[id.0];
        let duplicate_fault = is_duplicated.then(|| "its name is declared twice".to_owned());
        language.fault = language
            .fault
            .take()
            .or(syntax_fault)
            .or(lowered.fault)
            .or(duplicate_fault);
        (language.alphabet, language.is_declared) = (lowered.alphabet, lowered.is_declared);
        language.body = body;
    }
}
