//! Follows imports, through a loader that the caller supplies. Each file is read once.

use super::analysis::{Analysis, File};
use super::declarations::{Imported, check_file};
use super::{Code, Diagnostic};
use crate::formats::{Encoding, Foreign, Format, Reading, decode, is_fasta};
use fa_syntax::internal::{self as syntax, Import, Notation, StatementKind, excerpt};
use fa_syntax::{Fix, Span};
use rustc_hash::FxHashMap;

const LONGEST_CHAIN: usize = 64;

/// Finds and reads the files that a text imports.
pub trait Loader {
    /// A key for `path`, as the file with the key `importer` writes it. One file must always get the same key, and
    /// the key must keep the file's ending. The error says why there is no such file.
    fn locate(&self, importer: &str, path: &str) -> Result<String, String>;

    /// The bytes of the file with this key, or why they cannot be read.
    fn read(&self, key: &str) -> Result<Vec<u8>, String>;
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
    /// It was neither UTF-8 nor UTF-16.
    pub is_windows_1252: bool,
}

impl Source {
    pub fn new(key: impl Into<String>, text: impl Into<String>) -> Source {
        Source { key: key.into(), text: text.into(), ..Source::default() }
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
}

pub(super) struct Importer<'a> {
    analysis: Analysis,
    loader: &'a dyn Loader,
    stack: Vec<String>,
    visited: FxHashMap<String, Visit>,
}

impl<'a> Importer<'a> {
    pub(super) fn new(analysis: Analysis, loader: &'a dyn Loader) -> Importer<'a> {
        Importer { analysis, loader, stack: Vec::new(), visited: FxHashMap::default() }
    }

    pub(super) fn analyze_root(mut self, source: Source, with_mentions: bool) -> Analysis {
        self.analyze(source, with_mentions);
        self.analysis
    }

    fn analyze(&mut self, source: Source, with_mentions: bool) -> Visit {
        let mut file = File { key: source.key, text: source.text, ..File::default() };
        if let Some(refusal) = refusal(&file.text) {
            file.sink.push(refusal);
        } else {
            file.tree = syntax::parse(&file.text, source.notation);
        }
        if let Some((start, first)) =
            source.is_windows_1252.then(|| file.text.char_indices().find(|(_, c)| !c.is_ascii())).flatten()
        {
            let message = "this file is neither UTF-8 nor UTF-16, and was read as Windows-1252: save it as UTF-8";
            file.sink.push(Diagnostic::new(Code::Encoding, Span::new(start, start + first.len_utf8()), message));
        }
        self.stack.push(file.key.clone());
        let mut visit = Visit::default();
        let mut imports = FxHashMap::default();
        let mut warnings = Vec::new();
        for (index, statement) in file.tree.statements.iter().enumerate() {
            if let StatementKind::Import(import) = &statement.kind {
                imports.insert(index, crate::deep(|| self.import(&file, import, &mut visit, &mut warnings)));
            }
        }
        warnings.into_iter().for_each(|warning| file.sink.push(warning));
        self.stack.pop();
        visit.leads_to.retain(|key| self.stack.contains(key));
        visit.leads_to.sort();
        visit.leads_to.dedup();
        check_file(&mut self.analysis, file, imports, with_mentions);
        Visit { file: self.analysis.files.len() - 1, ..visit }
    }

    fn import(
        &mut self,
        file: &File,
        import: &Import,
        importer: &mut Visit,
        warnings: &mut Vec<Diagnostic>,
    ) -> Result<Imported, Diagnostic> {
        let path = excerpt(&import.path);
        let failure = |reason: String| {
            Diagnostic::new(
                if reason.contains("the limit is") { Code::LimitExceeded } else { Code::ImportFailed },
                import.path_span,
                format!("cannot import \"{path}\": {reason}"),
            )
        };
        let key = self.loader.locate(&file.key, &import.path).map_err(failure)?;
        self.analysis.imported.push(key.clone());
        let mut decoded = None;
        if !self.visited.contains_key(&key) && !self.stack.contains(&key) {
            let read = decode(self.loader.read(&key).map_err(failure)?).map_err(|why| failure(why.to_string()))?;
            // An XML file says for itself that it is not Unicode.
            if read.encoding == Encoding::Windows1252 && !read.text.starts_with('<') {
                let message =
                    format!("\"{path}\" is neither UTF-8 nor UTF-16, and was read as Windows-1252: save it as UTF-8");
                warnings.push(Diagnostic::new(Code::Encoding, import.path_span, message));
            }
            decoded = Some(read);
        }
        let format = decoded.as_ref().map_or(Format::Fa, |decoded| Format::of(&key, &decoded.text));
        let reading = import.reading.map(|span| reading(&file.text, span, format)).transpose()?;
        if let Some(decoded) = decoded.as_ref().filter(|_| format != Format::Fa) {
            return foreign(import, format, &decoded.text, reading, failure, warnings);
        }
        let visit = match decoded {
            None => self.visited.get(&key).cloned().unwrap_or(Visit { leads_to: vec![key], ..Visit::default() }),
            Some(_) if self.stack.len() > LONGEST_CHAIN => Visit { height: LONGEST_CHAIN, ..Visit::default() },
            Some(decoded) => {
                if let Some(refusal) = refusal(&decoded.text) {
                    return Err(failure(refusal.message));
                }
                let visit = self.analyze(Source::new(&key, decoded.text), false);
                self.visited.insert(key, visit.clone());
                visit
            }
        };
        importer.height = importer.height.max(visit.height + 1);
        importer.leads_to.extend(visit.leads_to.iter().cloned());
        if visit.leads_to.iter().any(|key| self.stack.contains(key)) {
            return Err(failure("it leads back to this file".into()));
        }
        if visit.height >= LONGEST_CHAIN {
            let message = format!("\"{path}\" starts a chain of more than {LONGEST_CHAIN} imports, which is the limit");
            return Err(Diagnostic::new(Code::LimitExceeded, import.path_span, message));
        }
        match (import.name, &self.analysis.files[visit.file].declared[..]) {
            (None, _) => Ok(Imported::File(visit.file)),
            (Some(_), [only]) => Ok(Imported::Alias(*only)),
            (Some(_), all) => Err(failure(format!("`as` needs a file with one language, and this has {}", all.len()))),
        }
    }
}

fn reading(source: &str, span: Span, format: Format) -> Result<Reading, Diagnostic> {
    let found = format.readings().find(|(name, ..)| name.eq_ignore_ascii_case(&source[span.range()]));
    found.map(|(_, reading)| reading).ok_or_else(|| {
        let names: Vec<&str> = format.readings().map(|(name, _)| name).collect();
        let message = match names[..] {
            [] => "this file has one reading, so it takes no `with`".into(),
            _ => format!("the readings of this file are `{}`", names.join("` and `")),
        };
        names.into_iter().fold(Diagnostic::new(Code::ImportFailed, span, message), Diagnostic::write)
    })
}

fn foreign(
    import: &Import,
    format: Format,
    text: &str,
    reading: Option<Reading>,
    failure: impl Fn(String) -> Diagnostic,
    warnings: &mut Vec<Diagnostic>,
) -> Result<Imported, Diagnostic> {
    let Some(name) = import.name else {
        let name = name_for_file(&import.path);
        let fix = Fix::replace(format!("Add `as {name}`"), Span::at(import.path_span.end()), format!(" as {name}"));
        return Err(failure("another tool's file gives its language no name, so the import needs `as Name`".into())
            .with_fixes([fix]));
    };
    let choices = format.readings().filter(|_| reading.is_none());
    let fixes: Vec<Fix> = choices
        .map(|(choice, ..)| {
            Fix::replace(format!("Add `with {choice}`"), Span::at(name.end()), format!(" with {choice}"))
        })
        .collect();
    match format.read(text, reading) {
        Ok(foreign) => {
            let doubt = |message| {
                Diagnostic::new(Code::DoubtfulLabel, import.path_span, message).with_fixes(fixes.iter().cloned())
            };
            warnings.extend(foreign.doubts.iter().map(doubt));
            Ok(Imported::Foreign(Box::new(foreign)))
        }
        Err(why) if why.contains("`with ") => Err(failure(why).with_fixes(fixes)),
        Err(why) => Err(failure(why)),
    }
}

/// A language's name for what a file holds: the file's own, as near as it can be.
fn name_for_file(path: &str) -> String {
    let file = path.rsplit(['/', '\\']).next().unwrap_or(path);
    let stem = syntax::normalized(file.rsplit_once('.').map_or(file, |(stem, _)| stem))
        .replace(|c| !syntax::is_name_char(c), "_");
    Some(stem).filter(|stem| syntax::is_language_name(stem) && !stem.starts_with('_')).unwrap_or("M".into())
}

impl Analysis {
    /// Declares just the language of another tool's file.
    pub fn of_foreign(path: &str, foreign: Foreign) -> Analysis {
        let text = format!("import \"\" as {}", name_for_file(path));
        let (mut analysis, mut file) =
            (Analysis::empty(false), File { tree: syntax::parse(&text, None), text, ..File::default() });
        foreign
            .doubts
            .iter()
            .for_each(|doubt| file.sink.push(Diagnostic::new(Code::DoubtfulLabel, Span::at(0), doubt)));
        check_file(&mut analysis, file, FxHashMap::from_iter([(0, Ok(Imported::Foreign(Box::new(foreign))))]), false);
        analysis
    }
}

/// The one message for a text that is not worth parsing.
fn refusal(text: &str) -> Option<Diagnostic> {
    if text.len() as u64 > crate::formats::FILE_LIMIT {
        let message = format!("this file has {} MiB, and the limit is 256 MiB", text.len().div_ceil(1 << 20));
        return Some(Diagnostic::new(Code::LimitExceeded, Span::at(0), message));
    }
    let start = text.find('>').filter(|_| is_fasta(text))?;
    let message = "this is a FASTA sequence file, which shares the ending `.fa`: it declares no automata";
    Some(Diagnostic::new(Code::Syntax, Span::new(start, start + 1), message))
}
