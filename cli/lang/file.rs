//! Opens a file in any format, and picks the language in it that an argument names.

use super::warnings::{warn_of_language, warn_of_reading};
use super::{Lang, errors};
use crate::arguments::{ForeignReading, Reading};
use crate::files::{CannotRead, Imports, read_bytes, shown};
use crate::outcome::Failure;
use fa_base::spelling::{excerpt, normalized};
use fa_core::internal::lower::{Purpose, Source, analyze, analyze_foreign};
use fa_core::internal::model::{Analysis, LanguageId};
use fa_formats::{Decoded, Foreign, Format, ReadError, SymbolTable, decode};
use fa_host::file_key;
use std::path::Path;

/// How many of a file's languages a message lists.
const MOST_NAMED: usize = 50;

struct Opened {
    analysis: Analysis,
    format: Format,
    formulas: Option<Formulas>,
}

/// A file whose labels are formulas. It is analyzed anew if it meets one with other propositions.
pub(super) struct Formulas {
    pub(super) path: String,
    pub(super) foreign: Foreign,
}

/// Loads `PATH` or `PATH:NAME`.
pub(super) fn load(argument: &str, reading: &Reading) -> Result<Lang, Failure> {
    let (path, name) = path_and_name(argument);
    let shown_path = shown(path);

    let opened = read_bytes(path).and_then(|bytes| {
        let decoded = decode(bytes)?;
        open(path, decoded, &reading.foreign, Purpose::Using)
    });
    let opened = opened.map_err(|why| unreadable(path, why, argument, reading))?;
    let analysis = opened.analysis;
    warn_of_reading(&analysis, &shown_path);

    let id = pick(&analysis, name, &shown_path, argument)?;
    let lang = Lang {
        label: excerpt(&analysis.language(id).name),
        analysis,
        id,
        has_formulas: opened.formulas.is_some(),
        formulas: opened.formulas,
    };

    let lang = lang.checked(&shown_path)?;
    warn_of_language(&lang, &shown_path, None);
    Ok(lang)
}

/// A colon may also be a part of the path, as in `C:\a.fa`.
fn path_and_name(argument: &str) -> (&Path, Option<&str>) {
    let whole = Path::new(argument);
    match argument.rsplit_once(':') {
        Some((path, name)) if !name.contains(['/', '\\', '.']) && !whole.exists() => {
            (Path::new(path), Some(name))
        }
        _ => (whole, None),
    }
}

fn unreadable(path: &Path, why: ReadError, argument: &str, reading: &Reading) -> Failure {
    let error = CannotRead {
        path: path.into(),
        why,
    };

    let may_be_a_regex = reading.dialect.is_some() || argument.contains(['*', '|', '(']);
    if may_be_a_regex && !path.exists() {
        return format!("{error}; a regex stands between slashes, as in '/a*b/'").into();
    }
    error.into()
}

/// The language with this name, or else the only one that the file declares.
fn pick(
    analysis: &Analysis,
    name: Option<&str>,
    path: &str,
    argument: &str,
) -> Result<LanguageId, Failure> {
    if let Some(name) = name
        && let Some(id) = analysis.find(&normalized(name))
    {
        return Ok(id);
    }

    let message = match (name, &analysis.file().declared[..]) {
        (None, [only]) => return Ok(*only),
        (_, []) if !analysis.diagnostics().is_empty() => return Err(errors(analysis, path)),
        (_, []) => format!("{path} declares no language"),
        (Some(name), _) => {
            let known = names(analysis, &analysis.in_scope());
            format!("{path} has no language named `{name}`: it has {known}")
        }
        (None, declared) => {
            let all = names(analysis, declared);
            let first = names(analysis, &declared[..1]);
            format!("{path} declares {all}: name one, as in {argument}:{first}")
        }
    };
    Err(message.into())
}

fn names(analysis: &Analysis, ids: &[LanguageId]) -> String {
    let names = ids.iter().map(|&id| analysis.language(id).name.as_str());
    let first: Vec<&str> = names.take(MOST_NAMED).collect();
    first.join(", ")
}

/// A file in any format. The error is why another tool's file cannot be read.
pub(crate) fn analyze_file(
    path: &Path,
    decoded: Decoded,
    options: &ForeignReading,
    purpose: Purpose,
) -> Result<(Analysis, Format), ReadError> {
    let opened = open(path, decoded, options, purpose)?;
    Ok((opened.analysis, opened.format))
}

fn open(
    path: &Path,
    decoded: Decoded,
    options: &ForeignReading,
    purpose: Purpose,
) -> Result<Opened, ReadError> {
    let format = Format::of(&path.to_string_lossy(), &decoded.text);
    if format == Format::Fa {
        let source = Source {
            encoding_doubt: decoded.doubt,
            ..Source::new(file_key(path), decoded.text)
        };
        return Ok(Opened {
            analysis: analyze(source, &Imports, purpose),
            format,
            formulas: None,
        });
    }

    let foreign = Foreign {
        encoding_doubt: decoded.doubt,
        ..read_foreign(path, format, &decoded.text, options)?
    };
    let path = path.to_string_lossy().into_owned();
    let formulas = foreign.propositions.is_some().then(|| Formulas {
        path: path.clone(),
        foreign: foreign.clone(),
    });
    Ok(Opened {
        analysis: analyze_foreign(&path, foreign),
        format,
        formulas,
    })
}

/// Reads another tool's file as `--with` and `--symbols` say.
fn read_foreign(
    path: &Path,
    format: Format,
    text: &str,
    options: &ForeignReading,
) -> Result<Foreign, ReadError> {
    // `--with` may also name readings that are meant for files of other formats.
    let is_given = |name: &str| options.with.iter().any(|given| given == name);
    let mut fitting = format.readings().filter(|(name, _)| is_given(name));
    let reading = fitting.next().map(|(_, reading)| reading);
    if fitting.next().is_some() {
        return Err("--with gives it two readings".into());
    }

    let table_path = match (&options.symbols, reading) {
        (Some(named), _) if format == Format::Att => named.clone(),
        (None, Some(reading)) if reading.needs_table() => {
            SymbolTable::path_beside(&path.to_string_lossy()).into()
        }
        _ => return format.read(text, reading),
    };

    let table = read_bytes(&table_path).and_then(SymbolTable::read);
    let table = table.map_err(|why| why.in_table(&shown(&table_path)))?;
    format.read_with_table(text, reading, Some(&table))
}
