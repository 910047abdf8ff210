//! Follows imports, through a loader that the caller supplies. Each file is read once.

use super::declarations::{Imported, check_file};
use crate::model::{Analysis, Code, Diagnostic, File};
use fa_base::spelling::excerpt;
use fa_base::wording::listed;
use fa_base::{Fix, Notation, Span, deep};
use fa_formats::*;
use fa_syntax::internal as syntax;
use fa_syntax::internal::{Import, NotFa, Rows, StatementKind, is_fasta, parse_fa};
use rustc_hash::FxHashMap;

const LONGEST_CHAIN: usize = 64;

/// Finds and reads the files that a text imports.
pub trait Loader {
    /// A key for `path`, as the file with the key `importer` writes it. One file must always get the same key, and
    /// the key must keep the file's ending. The error says why there is no such file.
    fn locate(&self, importer: &str, path: &str) -> Result<String, String>;

    /// The bytes of the file with this key, or why they cannot be read.
    fn read(&self, key: &str) -> Result<Vec<u8>, String>;

    /// [`Loader::read`], for the loaders of the `fa` crates, which tell a file past the limit from other failures.
    #[doc(hidden)]
    fn read_typed(&self, key: &str) -> Result<Vec<u8>, ReadError> {
        Ok(self.read(key)?)
    }
}

/// The [`Loader`] for a text that stands alone: it refuses every import.
#[derive(Clone, Copy, Debug, Default)]
pub struct NoImports;

impl Loader for NoImports {
    fn locate(&self, _: &str, _: &str) -> Result<String, String> {
        Err("this text is not in a file, so there is no folder to look in".into())
    }

    fn read(&self, key: &str) -> Result<Vec<u8>, String> {
        self.locate(key, key).map(String::into_bytes)
    }
}

/// A text to check.
#[derive(Default)]
pub struct Source {
    /// What the loader knows it by.
    pub key: String,
    pub text: String,
    /// In force until its first `notation` line.
    pub notation: Option<Notation>,
    pub encoding_doubt: Option<EncodingDoubt>,
}

impl Source {
    pub fn new(key: impl Into<String>, text: impl Into<String>) -> Source {
        Source {
            key: key.into(),
            text: text.into(),
            ..Source::default()
        }
    }
}

/// What checking a file showed about its imports.
#[derive(Clone, Default)]
struct Visit {
    file: usize,
    /// The longest chain of imports from it.
    height: usize,
    /// The files that were still being checked when it led back to them.
    leads_to: Vec<String>,
    /// What the file is, if it is not `.fa` text at all.
    not_fa: Option<NotFa>,
    /// Those of the first file with Boolean labels that it imports, however deep.
    propositions: Option<Propositions>,
}

/// What following a file's imports gives, besides their languages.
#[derive(Default)]
struct Findings {
    visit: Visit,
    warnings: Vec<Diagnostic>,
    /// About imported files that are not `.fa` text. Such an import is no error until a name is missed.
    notes: Vec<String>,
}

impl Findings {
    /// Takes note of the propositions that an import's symbols are made of.
    fn meet(&mut self, propositions: Option<&Propositions>, import: &Import) {
        let Some(propositions) = propositions else {
            return;
        };
        let first = self
            .visit
            .propositions
            .get_or_insert_with(|| propositions.clone());
        if first != propositions {
            let message = "this import's formulas have other propositions than another's, so they share no symbol: \
                           import the DOT files into one file to compare them";
            self.warnings.push(Diagnostic::new(
                Code::DoubtfulLabel,
                import.path_span,
                message,
            ));
        }
    }
}

/// What an analysis is for.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Purpose {
    Checking,
    /// An editor also needs to know where each name stands.
    Editing,
    /// The text is a stranger's, and one of many that are read at once.
    Marking,
    /// Only its languages are wanted, so a large automaton gets no warnings about its states, and keeps no places.
    Using,
}

impl Purpose {
    pub(super) fn most_written_out(self) -> usize {
        match self {
            Purpose::Checking | Purpose::Editing | Purpose::Using => 30_000_000,
            Purpose::Marking => 1_000_000,
        }
    }
}

pub fn analyze(source: Source, loader: &dyn Loader, purpose: Purpose) -> Analysis {
    // More than anyone types, and than the warnings about typing look at.
    const ROWS_WITH_PLACES: usize = 2000;
    analyze_rows(
        source,
        loader,
        purpose,
        if purpose == Purpose::Using {
            Rows::First(ROWS_WITH_PLACES)
        } else {
            Rows::All
        },
    )
}

pub(super) fn analyze_rows(
    source: Source,
    loader: &dyn Loader,
    purpose: Purpose,
    rows: Rows,
) -> Analysis {
    let purpose_of_imports = if purpose == Purpose::Editing {
        Purpose::Checking
    } else {
        purpose
    };
    let (notation, encoding_doubt) = (source.notation, source.encoding_doubt);
    let (analysis, stack, visited) = Default::default();
    let mut importer = Importer {
        analysis,
        loader,
        purpose_of_imports,
        rows,
        stack,
        visited,
    };
    importer.analyze(source, purpose);
    if importer.analysis.needs_all_rows
        && let Some(File { key, text, .. }) = importer.analysis.files.pop()
    {
        drop(importer);
        return analyze_rows(
            Source {
                key,
                text,
                notation,
                encoding_doubt,
            },
            loader,
            purpose,
            Rows::All,
        );
    }
    importer.analysis
}

struct Importer<'a> {
    analysis: Analysis,
    loader: &'a dyn Loader,
    purpose_of_imports: Purpose,
    rows: Rows,
    stack: Vec<String>,
    visited: FxHashMap<String, Visit>,
}

impl Importer<'_> {
    fn analyze(&mut self, source: Source, purpose: Purpose) -> Visit {
        let mut file = File {
            key: source.key,
            text: source.text,
            ..File::default()
        };
        let mut findings = Findings::default();
        if file.text.len() as u64 > FILE_LIMIT {
            file.sink.push(Diagnostic::new(
                Code::LimitExceeded,
                Span::at(0),
                too_large(&file.text),
            ));
        } else {
            (file.tree, findings.visit.not_fa) = parse_fa(&file.text, source.notation, self.rows);
        }
        if let Some(doubt) = source.encoding_doubt {
            file.sink.push(Diagnostic::new(
                Code::Encoding,
                doubt.span(&file.text),
                doubt.message("this file"),
            ));
        }
        self.stack.push(file.key.clone());
        let mut imports = FxHashMap::default();
        for (index, statement) in file.tree.statements.iter().enumerate() {
            if let StatementKind::Import(import) = &statement.kind {
                imports.insert(index, deep(|| self.import(&file, import, &mut findings)));
            }
        }
        share_among_imports(&file, &mut imports, &mut findings);
        let Findings {
            mut visit,
            warnings,
            notes,
        } = findings;
        warnings
            .into_iter()
            .for_each(|warning| file.sink.push(warning));
        self.stack.pop();
        visit.leads_to.retain(|key| self.stack.contains(key));
        visit.leads_to.sort();
        visit.leads_to.dedup();
        check_file(&mut self.analysis, file, imports, purpose);
        let index = self.analysis.files.len() - 1;
        let mut diagnostics = self.analysis.files[index].sink.kept.iter_mut();
        if let Some(missed) =
            diagnostics.find(|found| matches!(found.code, Code::UnknownName | Code::ImportFailed))
        {
            missed.notes.extend(notes);
        }
        Visit {
            file: index,
            ..visit
        }
    }

    fn import(
        &mut self,
        file: &File,
        import: &Import,
        findings: &mut Findings,
    ) -> Result<Imported, Diagnostic> {
        let path = excerpt(&import.path);
        let failure = |why: ReadError| failure(import, why);
        let key = self
            .loader
            .locate(&file.key, &import.path)
            .map_err(|why| failure(why.into()))?;
        self.analysis.imported.push(key.clone());
        let mut decoded = None;
        if !self.visited.contains_key(&key) && !self.stack.contains(&key) {
            let read = decode(self.loader.read_typed(&key).map_err(failure)?)
                .map_err(|why| failure(why.into()))?;
            if let Some(doubt) = read.doubt {
                let message = doubt.message(&format!("\"{path}\""));
                findings
                    .warnings
                    .push(Diagnostic::new(Code::Encoding, import.path_span, message));
            }
            decoded = Some(read);
        }
        let format = decoded
            .as_ref()
            .map_or(Format::Fa, |decoded| Format::of(&key, &decoded.text));
        let reading = import
            .reading
            .map(|span| reading(&file.text, span, format))
            .transpose()?;
        if let Some(decoded) = decoded.as_ref().filter(|_| format != Format::Fa) {
            let table = match reading {
                Some(reading) if reading.needs_table() => {
                    Some(self.table(file, import).map_err(failure)?)
                }
                _ => None,
            };
            let read = || format.read_with_table(&decoded.text, reading, table.as_ref());
            return foreign(import, read, &mut findings.warnings);
        }
        let visit = match decoded {
            None => self.visited.get(&key).cloned().unwrap_or(Visit {
                leads_to: vec![key],
                ..Visit::default()
            }),
            Some(_) if self.stack.len() > LONGEST_CHAIN => Visit {
                height: LONGEST_CHAIN,
                ..Visit::default()
            },
            Some(decoded) if decoded.text.len() as u64 > FILE_LIMIT => {
                return Err(failure(ReadError::past_limit(too_large(&decoded.text))));
            }
            Some(decoded) => {
                let visit = self.analyze(Source::new(&key, decoded.text), self.purpose_of_imports);
                self.visited.insert(key, visit.clone());
                visit
            }
        };
        if let Some(not_fa) = visit.not_fa {
            let imported = &self.analysis.files[visit.file];
            if is_fasta(&imported.text) || (import.name.is_some() && imported.declared.len() != 1) {
                return Err(failure(not_fa.message().into()));
            }
            findings
                .notes
                .push(format!("in \"{path}\", {}", not_fa.message()));
        }
        findings.meet(visit.propositions.as_ref(), import);
        let importer = &mut findings.visit;
        importer.height = importer.height.max(visit.height + 1);
        importer.leads_to.extend(visit.leads_to.iter().cloned());
        if visit.leads_to.iter().any(|key| self.stack.contains(key)) {
            return Err(failure("it leads back to this file".into()));
        }
        if visit.height >= LONGEST_CHAIN {
            let message = format!(
                "\"{path}\" starts a chain of more than {LONGEST_CHAIN} imports, which is the limit"
            );
            return Err(Diagnostic::new(
                Code::LimitExceeded,
                import.path_span,
                message,
            ));
        }
        match (import.name, &self.analysis.files[visit.file].declared[..]) {
            (None, _) => Ok(Imported::File(visit.file)),
            (Some(_), [only]) => Ok(Imported::Alias(*only)),
            (Some(_), all) => Err(failure(
                format!(
                    "`as` needs a file with one language, and this has {}",
                    all.len()
                )
                .into(),
            )),
        }
    }

    /// The symbol table beside an imported AT&T file.
    fn table(&mut self, file: &File, import: &Import) -> Result<SymbolTable, ReadError> {
        let path = SymbolTable::path_beside(&import.path);
        let in_table = |why: ReadError| why.in_table(&format!("\"{}\"", excerpt(&path)));
        let key = self
            .loader
            .locate(&file.key, &path)
            .map_err(|why| in_table(why.into()))?;
        self.analysis.imported.push(key.clone());
        self.loader
            .read_typed(&key)
            .and_then(SymbolTable::read)
            .map_err(in_table)
    }
}

/// Puts the automata with Boolean labels that one file imports over the same symbols, so that its claims can compare them.
fn share_among_imports(
    file: &File,
    imports: &mut FxHashMap<usize, Result<Imported, Diagnostic>>,
    findings: &mut Findings,
) {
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

    let import_at = |index: usize| match &file.tree.statements[index].kind {
        StatementKind::Import(import) => import,
        _ => unreachable!("only imports have a result"),
    };
    match share_propositions(&mut files) {
        Ok(()) if files.is_empty() => {}
        Ok(()) => findings.meet(files[0].propositions.as_ref(), import_at(indices[0])),
        Err(why) => {
            for index in indices {
                imports.insert(index, Err(failure(import_at(index), why.clone())));
            }
        }
    }
}

fn too_large(text: &str) -> String {
    format!(
        "this file has {} MiB, and the limit is {} MiB",
        text.len().div_ceil(1 << 20),
        FILE_LIMIT >> 20
    )
}

fn failure(import: &Import, why: ReadError) -> Diagnostic {
    let message = format!(
        "cannot import \"{}\": {}",
        excerpt(&import.path),
        why.message(NamedIn::Import)
    );
    let diagnostic = |code| Diagnostic::new(code, import.path_span, message);
    match why.kind {
        ReadErrorKind::Unreadable => diagnostic(Code::ImportFailed),
        ReadErrorKind::PastLimit => diagnostic(Code::LimitExceeded),
        ReadErrorKind::NeedsReading(reading) => {
            diagnostic(Code::ImportFailed).with_fixes(choices(import, [reading]))
        }
        ReadErrorKind::TwoReadings(readings) => {
            diagnostic(Code::ImportFailed).with_fixes(choices(import, readings))
        }
    }
}

/// A fix for each reading, if the import has none yet.
fn choices(import: &Import, readings: impl IntoIterator<Item = Reading>) -> Vec<Fix> {
    let (Some(name), None) = (import.name, import.reading) else {
        return Vec::new();
    };
    let fix = |choice| {
        Fix::replace(
            format!("Add `with {choice}`"),
            Span::at(name.end()),
            format!(" with {choice}"),
        )
    };
    readings.into_iter().map(Reading::name).map(fix).collect()
}

fn reading(source: &str, span: Span, format: Format) -> Result<Reading, Diagnostic> {
    let found = format
        .readings()
        .find(|(name, ..)| name.eq_ignore_ascii_case(&source[span.range()]));
    found.map(|(_, reading)| reading).ok_or_else(|| {
        let names: Vec<&str> = format.readings().map(|(name, _)| name).collect();
        let message = match names[..] {
            [] => "this file has one reading, so it takes no `with`".into(),
            _ => format!(
                "the readings of this file are {}",
                listed(names.iter().map(|name| format!("`{name}`")))
            ),
        };
        names.into_iter().fold(
            Diagnostic::new(Code::ImportFailed, span, message),
            Diagnostic::write,
        )
    })
}

fn foreign(
    import: &Import,
    read: impl FnOnce() -> Result<Foreign, ReadError>,
    warnings: &mut Vec<Diagnostic>,
) -> Result<Imported, Diagnostic> {
    if import.name.is_none() {
        let name = name_for_file(&import.path);
        let fix = Fix::replace(
            format!("Add `as {name}`"),
            Span::at(import.path_span.end()),
            format!(" as {name}"),
        );
        let why = "another tool's file gives its language no name, so the import needs `as Name`";
        return Err(failure(import, why.into()).with_fixes([fix]));
    }
    let foreign = read().map_err(|why| failure(import, why))?;
    for doubt in &foreign.doubts {
        let warning = Diagnostic::new(
            Code::DoubtfulLabel,
            import.path_span,
            doubt.message(NamedIn::Import),
        );
        warnings.push(warning.with_fixes(choices(import, doubt.readings())));
    }
    Ok(Imported::Foreign(Box::new(foreign)))
}

/// A language's name for what a file holds: the file's own, as near as it can be.
fn name_for_file(path: &str) -> String {
    let file = path.rsplit(['/', '\\']).next().unwrap_or(path);
    let stem = fa_base::spelling::normalized(file.rsplit_once('.').map_or(file, |(stem, _)| stem))
        .replace(|c| !fa_base::spelling::is_name_char(c), "_");
    Some(stem)
        .filter(|stem| fa_base::spelling::is_language_name(stem) && !stem.starts_with('_'))
        .unwrap_or("M".into())
}

/// Declares just the language of another tool's file, which the command line names.
pub fn analyze_foreign(path: &str, foreign: Foreign) -> Analysis {
    let text = format!("import \"\" as {}", name_for_file(path));
    let (mut analysis, mut file) = (
        Analysis::default(),
        File {
            tree: syntax::parse(&text, None),
            text,
            ..File::default()
        },
    );
    if let Some(doubt) = foreign.encoding_doubt {
        file.sink.push(Diagnostic::new(
            Code::Encoding,
            Span::at(0),
            doubt.message("this file"),
        ));
    }
    for doubt in &foreign.doubts {
        file.sink.push(Diagnostic::new(
            Code::DoubtfulLabel,
            Span::at(0),
            doubt.message(NamedIn::CommandLine),
        ));
    }
    check_file(
        &mut analysis,
        file,
        FxHashMap::from_iter([(0, Ok(Imported::Foreign(Box::new(foreign))))]),
        Purpose::Checking,
    );
    analysis
}
