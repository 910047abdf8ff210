//! Follows imports depth first, and checks each file after those that it imports. Each `.fa` file
//! is read once.

use super::foreign::{self, failure};
use super::{Loader, Purpose, Source};
use crate::lower::file::{Imported, Imports, check_file};
use crate::model::{Analysis, Code, Diagnostic, File};
use fa_base::spelling::excerpt;
use fa_base::{Span, deep};
use fa_formats::{Decoded, FILE_LIMIT, Format, Propositions, ReadError, SymbolTable, decode};
use fa_syntax::internal::{Import, NotFa, Rows, StatementKind, is_fasta, parse_fa};
use rustc_hash::FxHashMap;

const LONGEST_CHAIN: usize = 64;

pub(super) fn analyze_all(
    source: Source,
    loader: &dyn Loader,
    purpose: Purpose,
    rows: Rows,
) -> Analysis {
    let mut importer = Importer {
        analysis: Analysis::default(),
        loader,
        purpose_of_imports: purpose.of_imports(),
        rows,
        open: Vec::new(),
        visited: FxHashMap::default(),
    };
    importer.analyze(source, purpose);
    importer.analysis
}

struct Importer<'a> {
    analysis: Analysis,
    loader: &'a dyn Loader,
    purpose_of_imports: Purpose,
    rows: Rows,
    /// The keys of the files whose imports are being followed. Each imports the next.
    open: Vec<String>,
    /// The `.fa` files that are done, by their keys.
    visited: FxHashMap<String, Visit>,
}

/// What checking a file showed about its imports.
#[derive(Clone, Default)]
struct Visit {
    /// Its index in the analysis.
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
    /// That of the importing file, so far.
    visit: Visit,
    warnings: Vec<Diagnostic>,
    /// About imported files that are not `.fa` text. Such an import is no error until a name is
    /// missed.
    notes: Vec<String>,
}

impl Findings {
    /// Takes note of the propositions that an import's symbols are made of.
    fn meet(&mut self, propositions: &Propositions, import: &Import) {
        let so_far = &mut self.visit.propositions;
        let first = so_far.get_or_insert_with(|| propositions.clone());
        if first != propositions {
            let message = "this import's formulas have other propositions than another's, so they \
                           share no symbol: import the DOT files into one file to compare them";
            self.warn(Code::DoubtfulLabel, import, message);
        }
    }

    fn warn(&mut self, code: Code, import: &Import, message: impl Into<String>) {
        let warning = Diagnostic::new(code, import.path_span, message);
        self.warnings.push(warning);
    }
}

impl Importer<'_> {
    /// Adds a `.fa` file to the analysis, after all that it imports.
    fn analyze(&mut self, source: Source, purpose: Purpose) -> Visit {
        let mut findings = Findings::default();
        let (mut file, not_fa) = self.parse(source);

        self.open.push(file.key.clone());
        let imports = self.follow_imports(&file, &mut findings);
        self.open.pop();

        for warning in findings.warnings {
            file.sink.push(warning);
        }
        let index = self.analysis.files.len();
        check_file(&mut self.analysis, file, imports, purpose);
        add_notes(&mut self.analysis.files[index], findings.notes);

        // A cycle concerns only the files on it, so one that closed here is not passed on.
        let mut visit = findings.visit;
        visit.leads_to.retain(|key| self.open.contains(key));
        visit.leads_to.sort();
        visit.leads_to.dedup();
        Visit {
            file: index,
            not_fa,
            ..visit
        }
    }

    /// Also gives what the text is instead, if it is not `.fa` text at all.
    fn parse(&self, source: Source) -> (File, Option<NotFa>) {
        let mut file = File {
            key: source.key,
            text: source.text,
            ..File::default()
        };

        let mut not_fa = None;
        if let Some(message) = too_large(&file.text) {
            let error = Diagnostic::new(Code::LimitExceeded, Span::at(0), message);
            file.sink.push(error);
        } else {
            (file.tree, not_fa) = parse_fa(&file.text, source.notation, self.rows);
        }

        if let Some(doubt) = source.encoding_doubt {
            let message = doubt.message("this file");
            let warning = Diagnostic::new(Code::Encoding, doubt.span(&file.text), message);
            file.sink.push(warning);
        }
        (file, not_fa)
    }

    fn follow_imports(&mut self, file: &File, findings: &mut Findings) -> Imports {
        let mut imports = Imports::default();
        for (index, statement) in file.tree.statements.iter().enumerate() {
            if let StatementKind::Import(import) = &statement.kind {
                imports.insert(index, deep(|| self.import(file, import, findings)));
            }
        }

        if let Some((propositions, first)) = foreign::share_symbols(&file.tree, &mut imports) {
            findings.meet(&propositions, first);
        }
        imports
    }

    fn import(
        &mut self,
        file: &File,
        import: &Import,
        findings: &mut Findings,
    ) -> Result<Imported, Diagnostic> {
        let failed = |why: ReadError| failure(import, why);
        let key = self.locate(file, &import.path).map_err(failed)?;

        if let Some(visit) = self.earlier_visit(&key) {
            // Only `.fa` files are visited, and those take no `with`.
            foreign::reading(&file.text, import, Format::Fa)?;
            return self.take_from(&visit, import, findings);
        }

        let decoded = self.read(&key).map_err(failed)?;
        if let Some(doubt) = decoded.doubt {
            let message = doubt.message(&quoted_path(&import.path));
            findings.warn(Code::Encoding, import, message);
        }
        let format = Format::of(&key, &decoded.text);
        let reading = foreign::reading(&file.text, import, format)?;

        if format == Format::Fa {
            let visit = self.visit(key, decoded.text).map_err(failed)?;
            return self.take_from(&visit, import, findings);
        }

        let mut table = None;
        if reading.is_some_and(|reading| reading.needs_table()) {
            table = Some(self.symbol_table(file, import).map_err(failed)?);
        }
        foreign::require_name(import)?;

        let language = format.read_with_table(&decoded.text, reading, table.as_ref());
        let language = language.map_err(failed)?;
        findings.warnings.extend(foreign::doubts(import, &language));
        Ok(Imported::Foreign(Box::new(language)))
    }

    /// The key of a path in `importer`. It is noted as asked for, whether or not it can be read.
    fn locate(&mut self, importer: &File, path: &str) -> Result<String, ReadError> {
        let key = self.loader.locate(&importer.key, path)?;
        self.analysis.imported.push(key.clone());
        Ok(key)
    }

    fn read(&self, key: &str) -> Result<Decoded, ReadError> {
        let bytes = self.loader.read_typed(key)?;
        Ok(decode(bytes)?)
    }

    /// The symbol table beside an imported AT&T file.
    fn symbol_table(&mut self, file: &File, import: &Import) -> Result<SymbolTable, ReadError> {
        let path = SymbolTable::path_beside(&import.path);
        let in_table = |why: ReadError| why.in_table(&quoted_path(&path));

        let key = self.locate(file, &path).map_err(in_table)?;
        let bytes = self.loader.read_typed(&key).map_err(in_table)?;
        SymbolTable::read(bytes).map_err(in_table)
    }

    /// What is known of a file that has been met before. One that is still open closes a cycle.
    fn earlier_visit(&self, key: &str) -> Option<Visit> {
        if let Some(visit) = self.visited.get(key) {
            return Some(visit.clone());
        }

        let is_open = self.open.iter().any(|open| open == key);
        is_open.then(|| Visit {
            leads_to: vec![key.to_owned()],
            ..Visit::default()
        })
    }

    /// Analyzes a `.fa` file that is new, unless the chain of imports is too long already.
    fn visit(&mut self, key: String, text: String) -> Result<Visit, ReadError> {
        if self.open.len() > LONGEST_CHAIN {
            return Ok(Visit {
                height: LONGEST_CHAIN,
                ..Visit::default()
            });
        }
        if let Some(message) = too_large(&text) {
            return Err(ReadError::past_limit(message));
        }

        let visit = self.analyze(Source::new(&key, text), self.purpose_of_imports);
        self.visited.insert(key, visit.clone());
        Ok(visit)
    }

    /// What an import of a `.fa` file brings, given the visit to that file.
    fn take_from(
        &self,
        visit: &Visit,
        import: &Import,
        findings: &mut Findings,
    ) -> Result<Imported, Diagnostic> {
        let path = quoted_path(&import.path);
        if let Some(not_fa) = visit.not_fa {
            let imported = &self.analysis.files[visit.file];
            let misses_its_language = import.name.is_some() && imported.declared.len() != 1;
            if is_fasta(&imported.text) || misses_its_language {
                return Err(failure(import, not_fa.message().into()));
            }
            let note = format!("in {path}, {}", not_fa.message());
            findings.notes.push(note);
        }

        if let Some(propositions) = &visit.propositions {
            findings.meet(propositions, import);
        }
        let importer = &mut findings.visit;
        importer.height = importer.height.max(visit.height + 1);
        importer.leads_to.extend_from_slice(&visit.leads_to);

        // In these two cases the file may not have been analyzed, so `visit.file` means nothing.
        if visit.leads_to.iter().any(|key| self.open.contains(key)) {
            return Err(failure(import, "it leads back to this file".into()));
        }
        if visit.height >= LONGEST_CHAIN {
            let message = format!(
                "{path} starts a chain of more than {LONGEST_CHAIN} imports, which is the limit"
            );
            let error = Diagnostic::new(Code::LimitExceeded, import.path_span, message);
            return Err(error);
        }

        if import.name.is_none() {
            return Ok(Imported::File(visit.file));
        }
        let declared = &self.analysis.files[visit.file].declared;
        if let [only] = declared[..] {
            return Ok(Imported::Alias(only));
        }
        let count = declared.len();
        let why = format!("`as` needs a file with one language, and this has {count}");
        Err(failure(import, why.into()))
    }
}

/// Adds the notes about imports that are not `.fa` text to the first error that they may explain.
fn add_notes(file: &mut File, notes: Vec<String>) {
    let mut reported = file.sink.kept.iter_mut();
    let missed =
        reported.find(|found| matches!(found.code, Code::UnknownName | Code::ImportFailed));
    if let Some(missed) = missed {
        missed.notes.extend(notes);
    }
}

/// The message, if the text is past the limit.
fn too_large(text: &str) -> Option<String> {
    if text.len() as u64 <= FILE_LIMIT {
        return None;
    }
    let size = text.len().div_ceil(1 << 20);
    let limit = FILE_LIMIT >> 20;
    Some(format!(
        "this file has {size} MiB, and the limit is {limit} MiB"
    ))
}

fn quoted_path(path: &str) -> String {
    format!("\"{}\"", excerpt(path))
}
