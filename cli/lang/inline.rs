//! A regex or a description that is typed on the command line.
//!
//! Each is wrapped in a declaration, and analyzed as a file would be. The user never saw that
//! declaration, so its errors are moved back into the argument that they are about.

use super::warnings::{alphabet_for_words, warn_of_language, warn_of_narrowing};
use super::{Lang, errors};
use crate::arguments::Reading;
use crate::outcome::Failure;
use crate::render::SourceFile;
use fa_base::Span;
use fa_base::spelling::excerpt;
use fa_core::internal::lower::{Purpose, Source, analyze};
use fa_core::internal::model::{Analysis, Language};
use fa_core::{Code, Diagnostic, NoImports, Severity};
use fa_syntax::internal::{Kind, tokens};
use std::ops::Range;
use std::path::Path;

/// What messages call a regex on the command line, and the text that makes a declaration of it.
const REGEX_PATH: &str = "<regex>";
const REGEX_HEAD: &str = "regex R = ";

/// The same for a description.
const DESCRIPTION_PATH: &str = "<description>";
const DESCRIPTION_HEAD: &str = "let L = ";

const GIVE_AN_ALPHABET: &str = "give it with --alphabet a,b";
const GIVE_A_DIALECT: &str =
    "for a program's regex, add --dialect python, javascript, rust, pcre or posix";
const GIVE_A_NOTATION: &str = "choose with --notation textbook or --notation programming";

/// Whether all of the argument is one regex. `/tmp/a.fa` starts like one, and does not end with it.
pub(super) fn is_regex(argument: &str) -> bool {
    if argument == "//" {
        return true;
    }

    let Some(first) = tokens(argument).next() else {
        return false;
    };
    matches!(first.kind, Kind::Regex | Kind::Pattern)
        && first.span.end() == argument.trim_end().len()
}

/// A description starts with a brace, but a file's name may too.
pub(super) fn is_description(argument: &str) -> bool {
    let start = argument.trim_start();
    if !start.starts_with('{') && !start.starts_with("\\{") {
        return false;
    }

    let file = argument.rsplit_once(':').map_or(argument, |(path, _)| path);
    !Path::new(argument).exists() && !Path::new(file).exists()
}

/// `text` is the argument as a file would have it. `other` is what it will be compared with.
pub(super) fn regex(
    text: &str,
    argument: &str,
    reading: &Reading,
    other: Option<&Language>,
) -> Result<Lang, Failure> {
    let mut declaration = format!("{REGEX_HEAD}{text}");
    if let Some(set) = reading.alphabet_set() {
        declaration += &format!(" over {set}");
    }

    let analysis = analyze_declaration(declaration, reading);
    let lang = declared(analysis, "R", argument, REGEX_PATH)?;

    let better_alphabet = other.and_then(|other| alphabet_for_words(text, &other.alphabet));
    warn_of_language(&lang, REGEX_PATH, better_alphabet.as_deref());
    warn_of_narrowing(lang.language(), &lang.label);
    Ok(lang)
}

/// `alphabet` is a set in braces.
pub(super) fn description(
    argument: &str,
    alphabet: Option<String>,
    reading: &Reading,
) -> Result<Lang, Failure> {
    // The alphabet comes first, where no comment or open bracket of the argument can hide it.
    let first_line = alphabet.map_or(String::new(), |set| format!("alphabet {set}\n"));
    let text = format!("{first_line}{DESCRIPTION_HEAD}{argument}");
    let start = text.len() - argument.len();
    let analysis = analyze_declaration(text, reading);

    let is_error = |found: &&Diagnostic| found.code.severity() == Severity::Error;
    if let Some(found) = analysis.diagnostics().iter().find(is_error) {
        let rendered = description_error(analysis.text(), start, found);
        return Err(Failure::Rendered(rendered));
    }

    let lang = declared(analysis, "L", argument, DESCRIPTION_PATH)?;
    warn_of_language(&lang, DESCRIPTION_PATH, None);
    Ok(lang)
}

fn analyze_declaration(text: String, reading: &Reading) -> Analysis {
    let source = Source {
        notation: reading.notation(),
        ..Source::new("", text)
    };
    analyze(source, &NoImports, Purpose::Checking)
}

/// The language that the declaration calls `name`. Messages call it by the argument.
fn declared(analysis: Analysis, name: &str, argument: &str, path: &str) -> Result<Lang, Failure> {
    let Some(id) = analysis.find(name) else {
        return Err(errors(&analysis, path));
    };

    let lang = Lang {
        analysis,
        id,
        label: excerpt(argument),
        has_formulas: false,
        formulas: None,
    };
    lang.checked(path)
}

/// Whether `text` is a declaration that [`regex`] has made.
pub(super) fn is_made_of_a_regex(path: &str, text: &str) -> bool {
    path == REGEX_PATH && text.starts_with(REGEX_HEAD)
}

/// The diagnostic, for a text that is just this part of its own.
fn moved_into(part: &Range<usize>, found: &Diagnostic) -> Diagnostic {
    let within = |offset: usize| offset.clamp(part.start, part.end) - part.start;

    let mut moved = found.clone();
    moved.span = Span::new(within(found.span.start()), within(found.span.end()));
    moved.related.clear();
    moved
}

/// Shows an error in the description, which starts at `start`, or in the alphabet above it.
fn description_error(text: &str, start: usize, found: &Diagnostic) -> String {
    let statement = start - DESCRIPTION_HEAD.len();
    let (path, shown) = match text.find('{') {
        Some(brace) if found.span.start() < statement => ("--alphabet", brace..statement - 1),
        _ => (DESCRIPTION_PATH, start..text.len()),
    };

    let mut found = moved_into(&shown, found);
    if found.code == Code::AlphabetNeeded {
        found.fixes.clear();
        found.help = Some(GIVE_AN_ALPHABET.into());
    }
    SourceFile::new(path, &text[shown]).human(&found)
}

/// Shows an error in the regex, or in the alphabet after it.
pub(super) fn regex_error(declaration: &str, found: &Diagnostic) -> String {
    let start = REGEX_HEAD.len();
    let regex = tokens(&declaration[start..]).next();
    let end = start + regex.map_or(0, |regex| regex.span.end());
    let (path, shown) = match declaration[end..].find('{') {
        Some(brace) if found.span.start() > end => ("--alphabet", end + brace..declaration.len()),
        _ => (REGEX_PATH, start..end),
    };

    // A fix that edits what comes before the regex cannot be made on the command line.
    let mut found = moved_into(&shown, found);
    for fix in &mut found.fixes {
        if fix.edits.iter().any(|edit| edit.span.start() < start) {
            fix.title += " of a .fa file";
        }
    }

    if let Some(help) = help_by_a_flag(&found) {
        found.help = Some(help.into());
    }
    SourceFile::new(path, &declaration[shown]).human(&found)
}

/// The flag that does what the diagnostic would have done to a file.
fn help_by_a_flag(found: &Diagnostic) -> Option<&'static str> {
    // In a file, a program's regex stands between backticks.
    let mut edits = found.fixes.iter().flat_map(|fix| &fix.edits);
    let offers_a_pattern = edits.any(|edit| edit.text.contains('`'));

    if found.code == Code::AlphabetNeeded {
        Some(GIVE_AN_ALPHABET)
    } else if offers_a_pattern {
        Some(GIVE_A_DIALECT)
    } else if found.code == Code::AmbiguousNotation {
        Some(GIVE_A_NOTATION)
    } else {
        None
    }
}
