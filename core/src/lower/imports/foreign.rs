//! Files of other tools: the name that each needs, the reading that `with` chooses, and their
//! errors and doubts.

use super::Purpose;
use crate::lower::file::{Imported, Imports, check_file};
use crate::model::{Analysis, Code, Diagnostic, File};
use fa_base::spelling::{excerpt, is_language_name, is_name_char, normalized};
use fa_base::wording::listed;
use fa_base::{Fix, Span};
use fa_formats::{
    Foreign, Format, NamedIn, Propositions, ReadError, ReadErrorKind, Reading, share_propositions,
};
use fa_syntax::internal::{Import, StatementKind, Tree, parse};

/// Declares just the language of another tool's file, which the command line names.
pub fn analyze_foreign(path: &str, foreign: Foreign) -> Analysis {
    // It is checked as a text of one import, whose result is at hand already.
    let text = format!("import \"\" as {}", name_for_file(path));
    let mut file = File {
        tree: parse(&text, None),
        text,
        ..File::default()
    };

    let mut warn = |code, message| file.sink.push(Diagnostic::new(code, Span::at(0), message));
    if let Some(doubt) = foreign.encoding_doubt {
        warn(Code::Encoding, doubt.message("this file"));
    }
    for doubt in &foreign.doubts {
        warn(Code::DoubtfulLabel, doubt.message(NamedIn::CommandLine));
    }

    let mut imports = Imports::default();
    imports.insert(0, Ok(Imported::Foreign(Box::new(foreign))));

    let mut analysis = Analysis::default();
    check_file(&mut analysis, file, imports, Purpose::Checking);
    analysis
}

/// A language's name for what a file holds: the file's own, as near as it can be.
fn name_for_file(path: &str) -> String {
    let file = path.rsplit(['/', '\\']).next().unwrap_or(path);
    let stem = file.rsplit_once('.').map_or(file, |(stem, _)| stem);

    let name = normalized(stem).replace(|character| !is_name_char(character), "_");
    if is_language_name(&name) && !name.starts_with('_') {
        name
    } else {
        "M".into()
    }
}

/// Refuses an import that has no `as`.
pub(super) fn require_name(import: &Import) -> Result<(), Diagnostic> {
    if import.name.is_some() {
        return Ok(());
    }

    let name = name_for_file(&import.path);
    let end = Span::at(import.path_span.end());
    let fix = Fix::replace(format!("Add `as {name}`"), end, format!(" as {name}"));

    let why = "another tool's file gives its language no name, so the import needs `as Name`";
    Err(failure(import, why.into()).with_fixes([fix]))
}

/// The reading that the import's `with` names, if it has one.
pub(super) fn reading(
    source: &str,
    import: &Import,
    format: Format,
) -> Result<Option<Reading>, Diagnostic> {
    let Some(span) = import.reading else {
        return Ok(None);
    };

    for (name, reading) in format.readings() {
        if name.eq_ignore_ascii_case(&source[span.range()]) {
            return Ok(Some(reading));
        }
    }
    Err(unknown_reading(span, format))
}

fn unknown_reading(span: Span, format: Format) -> Diagnostic {
    let names: Vec<&str> = format.readings().map(|(name, _)| name).collect();
    let message = if names.is_empty() {
        "this file has one reading, so it takes no `with`".into()
    } else {
        let choices = listed(names.iter().map(|name| format!("`{name}`")));
        format!("the readings of this file are {choices}")
    };

    let error = Diagnostic::new(Code::ImportFailed, span, message);
    names.into_iter().fold(error, Diagnostic::write)
}

/// The error for an import of any kind of file.
pub(super) fn failure(import: &Import, why: ReadError) -> Diagnostic {
    let path = excerpt(&import.path);
    let message = format!("cannot import \"{path}\": {}", why.message(NamedIn::Import));
    let error = |code| Diagnostic::new(code, import.path_span, message);

    match why.kind {
        ReadErrorKind::Unreadable => error(Code::ImportFailed),
        ReadErrorKind::PastLimit => error(Code::LimitExceeded),
        ReadErrorKind::NeedsReading(reading) => {
            error(Code::ImportFailed).with_fixes(choices(import, [reading]))
        }
        ReadErrorKind::TwoReadings(readings) => {
            error(Code::ImportFailed).with_fixes(choices(import, readings))
        }
    }
}

/// The warnings about a file that could be read.
pub(super) fn doubts(import: &Import, foreign: &Foreign) -> Vec<Diagnostic> {
    let mut warnings = Vec::new();
    for doubt in &foreign.doubts {
        let message = doubt.message(NamedIn::Import);
        let warning = Diagnostic::new(Code::DoubtfulLabel, import.path_span, message);
        warnings.push(warning.with_fixes(choices(import, doubt.readings())));
    }
    warnings
}

/// A fix for each reading, if the import has none yet.
fn choices(import: &Import, readings: impl IntoIterator<Item = Reading>) -> Vec<Fix> {
    let (Some(name), None) = (import.name, import.reading) else {
        return Vec::new();
    };

    let end = Span::at(name.end());
    let fix = |choice| {
        Fix::replace(
            format!("Add `with {choice}`"),
            end,
            format!(" with {choice}"),
        )
    };
    readings.into_iter().map(Reading::name).map(fix).collect()
}

/// Puts the automata with Boolean labels that one file imports over the same symbols, so that its
/// claims can compare them. Gives their propositions, and the first of those imports.
///
/// If that cannot be done, they all fail.
pub(super) fn share_symbols<'t>(
    tree: &'t Tree,
    imports: &mut Imports,
) -> Option<(Propositions, &'t Import)> {
    let import_at = |index: usize| match &tree.statements[index].kind {
        StatementKind::Import(import) => import,
        _ => unreachable!("only imports have a result"),
    };

    let mut with_formulas: Vec<(usize, &mut Foreign)> = Vec::new();
    for (&index, imported) in imports.iter_mut() {
        if let Ok(Imported::Foreign(foreign)) = imported
            && foreign.propositions.is_some()
        {
            with_formulas.push((index, foreign));
        }
    }
    with_formulas.sort_by_key(|&(index, _)| index);
    let (indices, mut files): (Vec<usize>, Vec<&mut Foreign>) = with_formulas.into_iter().unzip();

    if let Err(why) = share_propositions(&mut files) {
        for index in indices {
            imports.insert(index, Err(failure(import_at(index), why.clone())));
        }
        return None;
    }

    let propositions = files.first()?.propositions.clone()?;
    Some((propositions, import_at(indices[0])))
}
