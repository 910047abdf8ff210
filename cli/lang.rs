//! Loads files, and the language that a LANG argument names.

use crate::arguments::{ForeignReading, Notation, One, Reading};
use crate::files::{CannotRead, Imports, read_bytes, shown};
use crate::outcome::{Failure, tell};
use crate::{patterns, render};
use fa_automata::{Meter, Nfa};
use fa_base::spelling::{excerpt, normalized};
use fa_core::internal::eval;
use fa_core::internal::lower::{Purpose, Source, analyze, analyze_foreign};
use fa_core::internal::model::{Analysis, Language, LanguageId};
use fa_core::{Budget, Code, Diagnostic, NoImports, Severity, Stopped};
use fa_formats::fa_text::alphabet_set;
use fa_formats::{Decoded, Foreign, Format, ReadError, SymbolTable, decode, share_propositions};
use fa_host::{file_key, in_parallel};
use fa_logic::Set;
use fa_syntax::internal as syntax;
use fa_syntax::internal::Kind;
use std::ops::Range;
use std::path::Path;
use std::sync::Arc;

/// What messages call a regex on the command line, and the text that makes a declaration of it.
const REGEX_PATH: &str = "<regex>";
const REGEX_HEAD: &str = "regex R = ";
/// The same for a description.
const DESCRIPTION_PATH: &str = "<description>";
const DESCRIPTION_HEAD: &str = "let L = ";

/// A file in any format. The error is why another tool's file cannot be read.
pub(crate) fn analyze_file(
    path: &Path,
    decoded: Decoded,
    options: &ForeignReading,
    purpose: Purpose,
) -> Result<(Analysis, Format), ReadError> {
    open(path, decoded, options, purpose).map(|opened| (opened.analysis, opened.format))
}

struct Opened {
    analysis: Analysis,
    format: Format,
    formulas: Option<Formulas>,
}

/// A file whose labels are formulas. It is analyzed anew if it meets one with other propositions.
struct Formulas {
    path: String,
    foreign: Foreign,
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

fn read_foreign(
    path: &Path,
    format: Format,
    text: &str,
    options: &ForeignReading,
) -> Result<Foreign, ReadError> {
    let mut fitting = format
        .readings()
        .filter(|(name, _)| options.with.iter().any(|given| given == name));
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
    format.read_with_table(
        text,
        reading,
        Some(&table.map_err(|why| why.in_table(&shown(&table_path)))?),
    )
}

pub(crate) struct Lang {
    pub(crate) analysis: Analysis,
    pub(crate) id: LanguageId,
    /// How messages name it.
    pub(crate) label: String,
    formulas: Option<Formulas>,
}

impl One {
    /// The language, and a meter whose clock starts once it is loaded.
    pub(crate) fn load(&self, budget: &Budget) -> Result<(Lang, Meter), Failure> {
        Ok((
            Lang::load(&self.lang, &self.reading)?,
            Meter::renewed(budget),
        ))
    }
}

impl Reading {
    /// `--alphabet`, in braces.
    fn alphabet_set(&self) -> Option<String> {
        let items = self.alphabet.as_deref()?;
        Some(format!(
            "{{{}}}",
            items
                .trim()
                .strip_prefix('{')
                .and_then(|rest| rest.strip_suffix('}'))
                .unwrap_or(items)
        ))
    }

    pub(crate) fn notation(&self) -> Option<fa_base::Notation> {
        self.notation.map(|notation| match notation {
            Notation::Textbook => fa_base::Notation::Textbook,
            Notation::Programming => fa_base::Notation::Programming,
        })
    }
}

/// `/tmp/a.fa` starts like a regex, and does not end with it.
fn is_regex(argument: &str) -> bool {
    let first = syntax::tokens(argument).next();
    argument == "//"
        || first.is_some_and(|token| {
            matches!(token.kind, Kind::Regex | Kind::Pattern)
                && token.span.end() == argument.trim_end().len()
        })
}

/// A file's name may start with a brace too.
fn is_description(argument: &str) -> bool {
    let file = argument.rsplit_once(':').map_or(argument, |(path, _)| path);
    ["{", "\\{"]
        .iter()
        .any(|opener| argument.trim_start().starts_with(opener))
        && !Path::new(argument).exists()
        && !Path::new(file).exists()
}

impl Lang {
    /// Without `--alphabet`, a description takes the declared alphabet of the other, as it does in a claim.
    pub(crate) fn load_pair(arguments: [&str; 2], reading: &Reading) -> Result<Vec<Lang>, Failure> {
        let position = match arguments.map(is_description) {
            [true, false] if reading.alphabet.is_none() => 0,
            [false, true] if reading.alphabet.is_none() => 1,
            _ => {
                let loaded = in_parallel(&arguments, 2, |argument| Lang::load(argument, reading));
                return Lang::over_the_same_propositions(
                    loaded.into_iter().collect::<Result<_, _>>()?,
                );
            }
        };
        let other = Lang::load(arguments[1 - position], reading)?;
        let set = if other.language().is_declared {
            Some(alphabet_set(&other.language().alphabet))
        } else {
            None
        };
        let mut both = vec![other];
        both.insert(
            position,
            Lang::description(arguments[position], set, reading)?,
        );
        Ok(both)
    }

    pub(crate) fn over_the_same_propositions(mut all: Vec<Lang>) -> Result<Vec<Lang>, Failure> {
        let formulas = all.iter_mut().filter_map(|lang| lang.formulas.as_mut());
        let mut files: Vec<&mut Foreign> = formulas.map(|formulas| &mut formulas.foreign).collect();
        share_propositions(&mut files).map_err(|why| format!("cannot compare them: {why}"))?;

        for lang in &mut all {
            if let Some(Formulas { path, foreign }) = lang.formulas.take() {
                lang.analysis = analyze_foreign(&path, foreign);
            }
        }
        Ok(all)
    }

    pub(crate) fn load(argument: &str, reading: &Reading) -> Result<Lang, Failure> {
        if is_description(argument) {
            return Lang::description(argument, reading.alphabet_set(), reading);
        }
        if let Some(pattern) = reading
            .dialect
            .and_then(|dialect| patterns::between_slashes(argument, dialect, reading.search))
        {
            return Lang::regex(&pattern, argument, reading);
        }
        if is_regex(argument) {
            if reading.search
                && !argument
                    .to_ascii_lowercase()
                    .split('`')
                    .next()
                    .is_some_and(|head| head.contains('.'))
            {
                tell(
                    "warning: --search is for a /pattern/; before backticks, write `.search` after the dialect",
                );
            }
            return Lang::regex(
                if argument == "//" { "/ /" } else { argument },
                argument,
                reading,
            );
        }
        let split = argument
            .rsplit_once(':')
            .filter(|(_, name)| !name.contains(['/', '\\', '.']) && !Path::new(argument).exists());
        let (path, name) = split.map_or((argument, None), |(path, name)| (path, Some(name)));
        let (path, shown) = (Path::new(path), shown(Path::new(path)));
        let unreadable = |why: ReadError| {
            let error = CannotRead {
                path: path.into(),
                why,
            };
            if (reading.dialect.is_some() || argument.contains(['*', '|', '('])) && !path.exists() {
                return Failure::Message(format!(
                    "{error}; a regex stands between slashes, as in '/a*b/'"
                ));
            }
            error.into()
        };
        let decoded =
            decode(read_bytes(path).map_err(unreadable)?).map_err(|why| unreadable(why.into()))?;
        let Opened {
            analysis, formulas, ..
        } = open(path, decoded, &reading.foreign, Purpose::Using).map_err(unreadable)?;
        for found in analysis
            .diagnostics()
            .iter()
            .filter(|found| matches!(found.code, Code::DoubtfulLabel | Code::Encoding))
        {
            tell(&format!(
                "warning[{}]: {}: {}",
                found.code.as_str(),
                fa_base::spelling::visible(&shown),
                found.message
            ));
        }
        let names = |ids: &[LanguageId]| {
            ids.iter()
                .map(|&id| analysis.language(id).name.as_str())
                .take(50)
                .collect::<Vec<_>>()
                .join(", ")
        };
        let id = match (name, &analysis.file().declared[..]) {
            (Some(name), _) if let Some(id) = analysis.find(&normalized(name)) => id,
            (None, [only]) => *only,
            (_, []) if !analysis.diagnostics().is_empty() => return Err(errors(&analysis, &shown)),
            (_, []) => return Err(format!("{shown} declares no language").into()),
            (Some(name), _) => {
                return Err(format!(
                    "{shown} has no language named `{name}`: it has {}",
                    names(&analysis.in_scope())
                )
                .into());
            }
            (None, all) => {
                return Err(format!(
                    "{shown} declares {}: name one, as in {argument}:{}",
                    names(all),
                    names(&all[..1])
                )
                .into());
            }
        };
        let label = excerpt(&analysis.language(id).name);
        Lang {
            analysis,
            id,
            label,
            formulas,
        }
        .checked(&shown)
    }

    /// `text` is the argument as a file would have it.
    fn regex(text: &str, argument: &str, reading: &Reading) -> Result<Lang, Failure> {
        let over = reading
            .alphabet_set()
            .map_or(String::new(), |set| format!(" over {set}"));
        let text = format!("{REGEX_HEAD}{text}{over}");
        let analysis = analyze(
            Source {
                notation: reading.notation(),
                ..Source::new("", text)
            },
            &NoImports,
            Purpose::Checking,
        );
        let id = analysis
            .find("R")
            .ok_or_else(|| errors(&analysis, REGEX_PATH))?;
        let lang = Lang {
            analysis,
            id,
            label: excerpt(argument),
            formulas: None,
        }
        .checked(REGEX_PATH)?;
        crate::lang_warnings::warn_of_narrowing(lang.language(), &lang.label);
        Ok(lang)
    }

    fn description(
        argument: &str,
        alphabet: Option<String>,
        reading: &Reading,
    ) -> Result<Lang, Failure> {
        // The alphabet comes first, where no comment or open bracket of the argument can hide it.
        let first_line = alphabet.map_or(String::new(), |set| format!("alphabet {set}\n"));
        let text = format!("{first_line}{DESCRIPTION_HEAD}{argument}");
        let start = text.len() - argument.len();
        let analysis = analyze(
            Source {
                notation: reading.notation(),
                ..Source::new("", text)
            },
            &NoImports,
            Purpose::Checking,
        );
        let error = analysis
            .diagnostics()
            .iter()
            .find(|found| found.code.severity() == Severity::Error);
        if let Some(found) = error {
            return Err(Failure::Rendered(description_error(
                analysis.text(),
                start,
                found,
            )));
        }
        let id = analysis
            .find("L")
            .ok_or_else(|| errors(&analysis, DESCRIPTION_PATH))?;
        Lang {
            analysis,
            id,
            label: excerpt(argument),
            formulas: None,
        }
        .checked(DESCRIPTION_PATH)
    }

    /// Errors elsewhere in the file do not matter.
    fn checked(self, path: &str) -> Result<Lang, Failure> {
        match &self.language().fault {
            None if !self.analysis.is_duplicated(&self.language().name) => {
                for (code, message) in crate::lang_warnings::warnings(&self.analysis, self.id) {
                    tell(&format!(
                        "warning[{}]: {}: {message}",
                        code.as_str(),
                        fa_base::spelling::visible(path)
                    ));
                }
                Ok(self)
            }
            Some(fault) if self.language().awaits_answer => {
                Err(format!("{} cannot be used here: {fault}", self.label).into())
            }
            Some(fault) if !self.analysis.is_local(self.id) => {
                Err(format!("{} has an error in its own file: {fault}", self.label).into())
            }
            _ => Err(errors(&self.analysis, path)),
        }
    }

    pub(crate) fn language(&self) -> &Language {
        self.analysis.language(self.id)
    }

    /// `None` if it has no description in it.
    pub(crate) fn described_set(&self, meter: &Meter) -> Result<Option<Set>, Stopped> {
        eval::described_set(&self.analysis, self.id, meter)
    }

    pub(crate) fn nfa(&self, meter: &Meter) -> Result<Arc<Nfa>, Stopped> {
        eval::nfa(&self.analysis, self.id, meter)
    }
}

fn errors(analysis: &Analysis, path: &str) -> Failure {
    const MOST: usize = 10;
    let all = analysis.diagnostics().iter().filter(|found| {
        found.code.severity() == Severity::Error && found.code != Code::MissingTransition
    });
    if path == REGEX_PATH && analysis.text().starts_with(REGEX_HEAD) {
        return Failure::Rendered(
            all.take(MOST)
                .map(|found| regex_error(analysis.text(), found))
                .collect(),
        );
    }
    let file = render::SourceFile::new(path, analysis.text());
    Failure::Rendered(all.take(MOST).map(|found| file.human(found)).collect())
}

/// The diagnostic, for a text that is just this part of its own.
fn moved_into(part: &Range<usize>, found: &Diagnostic) -> Diagnostic {
    let within = |offset: usize| offset.clamp(part.start, part.end) - part.start;
    let mut found = found.clone();
    found.span = fa_base::Span::new(within(found.span.start()), within(found.span.end()));
    found.related.clear();
    found
}

/// Shows an error in the description, which starts at `start`, or in the alphabet on the line above it.
fn description_error(text: &str, start: usize, found: &Diagnostic) -> String {
    let statement = start - DESCRIPTION_HEAD.len();
    let (path, shown) = match text.find('{') {
        Some(brace) if found.span.start() < statement => ("--alphabet", brace..statement - 1),
        _ => (DESCRIPTION_PATH, start..text.len()),
    };
    let mut found = moved_into(&shown, found);
    if found.code == Code::AlphabetNeeded {
        found.fixes.clear();
        found.help = Some("give it with --alphabet a,b".into());
    }
    render::SourceFile::new(path, &text[shown]).human(&found)
}

/// Shows an error in the argument that it is about, and not in the declaration that was made of the arguments.
fn regex_error(declaration: &str, found: &Diagnostic) -> String {
    let start = REGEX_HEAD.len();
    let end = start
        + syntax::tokens(&declaration[start..])
            .next()
            .map_or(0, |regex| regex.span.end());
    let (path, shown) = match declaration[end..].find('{') {
        Some(brace) if found.span.start() > end => ("--alphabet", end + brace..declaration.len()),
        _ => (REGEX_PATH, start..end),
    };
    let mut found = moved_into(&shown, found);
    for fix in &mut found.fixes {
        if fix.edits.iter().any(|edit| edit.span.start() < start) {
            fix.title += " of a .fa file";
        }
    }
    found.help = match found.code {
        Code::AlphabetNeeded => Some("give it with --alphabet a,b".into()),
        _ if found
            .fixes
            .iter()
            .any(|fix| fix.edits.iter().any(|edit| edit.text.contains('`'))) =>
        {
            Some(
                "for a program's regex, add --dialect python, javascript, rust, pcre or posix"
                    .into(),
            )
        }
        Code::AmbiguousNotation => {
            Some("choose with --notation textbook or --notation programming".into())
        }
        _ => found.help,
    };
    render::SourceFile::new(path, &declaration[shown]).human(&found)
}
