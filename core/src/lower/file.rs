//! Checks one file, in three passes: binds its names, defines its languages, and lowers its claims.
//!
//! A language may be named above its declaration, so all names are bound before any is looked up.

use super::context::Context;
use super::scope::{Declared, Top};
use super::{Purpose, claim, order};
use crate::model::{Analysis, Diagnostic, File, LanguageId};
use fa_formats::Foreign;
use fa_syntax::internal::{Import, MapDeclaration, Statement, StatementKind, Unparsed};
use rustc_hash::FxHashMap;

/// What an import brings.
pub(super) enum Imported {
    /// All that the `.fa` file with this index declares, under the names that it has there.
    File(usize),
    /// The only language of a `.fa` file, under a new name.
    Alias(LanguageId),
    /// The language of another tool's file.
    Foreign(Box<Foreign>),
}

/// The result of each import of a file, by the index of its statement.
pub(super) type Imports = FxHashMap<usize, Result<Imported, Diagnostic>>;

/// Adds the file and its languages to the analysis.
pub(super) fn check_file(
    analysis: &mut Analysis,
    mut file: File,
    imports: Imports,
    purpose: Purpose,
) {
    analysis.most_written_out = purpose.most_written_out();

    // These two are taken out, so that they can be read while the rest of the file is written.
    let text = std::mem::take(&mut file.text);
    let mut tree = std::mem::take(&mut file.tree);

    for problem in std::mem::take(&mut tree.problems) {
        file.sink.push(problem.into());
    }
    file.sink.count_omitted_errors(tree.omitted_problems);

    let mut context = Context::new(&text, &tree, analysis, file, purpose);
    let tops = bind_names(&mut context, &imports);
    define_languages(&mut context, &tops, imports);
    lower_claims(&mut context, &tops);
    context.doubt_across_statements();
    context.set_exercises_aside();

    // The passes found all this in their own order, and a reader wants that of the text.
    let mut file = context.file;
    file.sink.kept.sort_by_key(|found| found.span.start());
    file.sink.tell_of_omitted_hints();
    file.mentions.sort_by_key(|mention| mention.span);
    analysis.files.push(File { text, tree, ..file });
}

/// Binds every name, and reads the alphabets and maps, which name no language. Gives the top-level
/// alphabet in force at each statement.
fn bind_names(context: &mut Context, imports: &Imports) -> Vec<Top> {
    let mut top = Top::None;
    let mut tops = Vec::new();

    for (index, statement) in context.tree.statements.iter().enumerate() {
        match &statement.kind {
            StatementKind::Alphabet(list) => {
                top = Declared::read(context, list).map_or(Top::Broken, Top::Declared);
                note_alphabet(context, statement, &top);
            }
            StatementKind::Unparsed(Unparsed::Alphabet) => {
                top = Top::Broken;
                note_alphabet(context, statement, &top);
            }
            StatementKind::Import(import) => {
                if let Some(result) = imports.get(&index) {
                    bind_import(context, import, result);
                }
            }
            StatementKind::Unparsed(Unparsed::Import) => context.has_lost_names = true,
            StatementKind::Map(MapDeclaration { name, .. })
            | StatementKind::Unparsed(Unparsed::Map(name)) => {
                context.declare_map(*name, index, &top);
            }
            StatementKind::Notation(_)
            | StatementKind::Automaton(_)
            | StatementKind::Definition(_)
            | StatementKind::Assert(_)
            | StatementKind::Exercise(_)
            | StatementKind::Unparsed(_) => {}
        }

        if let Some(name) = statement.name() {
            context.declare_language(name, index);
        }
        tops.push(top.clone());
    }
    tops
}

/// Notes that `top` holds from the end of this statement on.
fn note_alphabet(context: &mut Context, statement: &Statement, top: &Top) {
    let start = statement.span.end();
    context.file.alphabets.push((start, top.alphabet()));
}

fn bind_import(context: &mut Context, import: &Import, result: &Result<Imported, Diagnostic>) {
    match result {
        Ok(Imported::File(file)) => context.bind_all_of(*file, import.path_span),
        // The name after `as` is declared like that of any other language.
        Ok(Imported::Alias(_) | Imported::Foreign(_)) => {}
        Err(error) => {
            context.has_lost_names |= import.name.is_none();
            context.report(error.clone());
        }
    }
}

/// Each language is defined after those that it names, since it takes on their alphabets.
fn define_languages(context: &mut Context, tops: &[Top], mut imports: Imports) {
    for (position, id) in order::dependency_order(context).into_iter().enumerate() {
        // Those of imported files have lower numbers, and so lower ranks.
        let first_of_file = context.file.declared[0];
        context.analysis.languages[id.0].rank = first_of_file.0 + position;

        let index = context.analysis.language(id).statement;
        let imported = imports.remove(&index).and_then(Result::ok);
        context.define(id, &context.tree.statements[index], &tops[index], imported);
    }
}

/// Also looks over the text of every statement, now that all names and alphabets are known.
fn lower_claims(context: &mut Context, tops: &[Top]) {
    for (statement, top) in context.tree.statements.iter().zip(tops) {
        if let StatementKind::Unparsed(kind) = statement.kind
            && !matches!(kind, Unparsed::Map(_))
        {
            context.mention_unparsed_names(statement);
        }

        let claim = claim::lower(context, statement, top);
        context.doubt_pasted_regexes(statement, claim.as_ref());
        context.file.claims.extend(claim);
    }
}
