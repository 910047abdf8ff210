//! The files around a document, and which of them imports link to it.

use fa_core::Loader;
use fa_core::internal::lower::{Purpose, Source, analyze};
use fa_core::internal::model::Analysis;
use fa_formats::{ReadError, decode};
use fa_syntax::internal::is_fasta;
use std::collections::BTreeSet;

/// The files that an editor can see. As a [`Loader`] it reads them as they were saved.
pub trait Files: Loader {
    /// The `.fa` files that are worth searching, open or not.
    fn keys(&self) -> BTreeSet<String>;

    /// The text of a file that is open, which may not have been saved.
    fn open_text(&self, key: &str) -> Option<String>;
}

/// What was found in one file, with the text that its spans count in.
pub struct InFile<T> {
    pub key: String,
    pub text: String,
    pub found: T,
}

impl<T> InFile<T> {
    pub(crate) fn new(file: &Analysis, found: T) -> InFile<T> {
        InFile {
            key: file.file().key.clone(),
            text: file.text().into(),
            found,
        }
    }
}

/// Texts that stand in for those of the files with these keys.
pub(crate) type Replaced<'a> = &'a [(&'a str, String)];

/// Reads a file as the user sees it: a replaced text first, then an open one, then the saved one.
struct Overlay<'a> {
    files: &'a dyn Files,
    replaced: Replaced<'a>,
}

impl Loader for Overlay<'_> {
    fn locate(&self, importer: &str, path: &str) -> Result<String, String> {
        self.files.locate(importer, path)
    }

    fn read(&self, key: &str) -> Result<Vec<u8>, String> {
        self.read_typed(key).map_err(|why| why.to_string())
    }

    fn read_typed(&self, key: &str) -> Result<Vec<u8>, ReadError> {
        match replacement(self.replaced, key).or_else(|| self.files.open_text(key)) {
            Some(text) => Ok(text.into_bytes()),
            None => self.files.read_typed(key),
        }
    }
}

fn replacement(replaced: Replaced, key: &str) -> Option<String> {
    let (_, text) = replaced.iter().find(|(other, _)| *other == key)?;
    Some(text.clone())
}

/// `None` for a file that cannot be read, or that only shares the ending `.fa`.
pub(crate) fn text(files: &dyn Files, key: &str) -> Option<String> {
    if let Some(open) = files.open_text(key) {
        return Some(open);
    }

    let bytes = files.read(key).ok()?;
    let saved = decode(bytes).ok()?.text;
    if is_fasta(&saved) { None } else { Some(saved) }
}

fn analyze_text(files: &dyn Files, key: &str, text: String, replaced: Replaced) -> Analysis {
    let loader = Overlay { files, replaced };
    analyze(Source::new(key, text), &loader, Purpose::Editing)
}

/// What `file` would be after an edit to it, or to the files that it imports.
pub(crate) fn reanalyze(files: &dyn Files, file: &Analysis, replaced: Replaced) -> Analysis {
    let key = &file.file().key;
    let text = replacement(replaced, key).unwrap_or_else(|| file.text().into());
    analyze_text(files, key, text, replaced)
}

/// The file with this key, and those that imports link to it in either direction.
pub(crate) fn linked(files: &dyn Files, key: &str) -> Vec<Analysis> {
    let mut linked = Vec::from_iter(analyze_file(files, key));
    let mut others: Vec<Analysis> = others_that_may_import(files, key).collect();

    // A breadth-first search, in which `linked` is both the result and the queue.
    let mut next = 0;
    while let Some(file) = linked.get(next) {
        let key = file.file().key.clone();
        let imported = file.imported_texts();

        let is_neighbour = |other: &mut Analysis| {
            other.imported().contains(&key) || imported.contains(&other.file().key)
        };
        linked.extend(others.extract_if(.., is_neighbour));

        // An imported file that imports nothing itself is not among `others`.
        for key in imported {
            if !linked.iter().any(|known| known.file().key == key) {
                linked.extend(analyze_file(files, &key));
            }
        }
        next += 1;
    }
    linked
}

pub(crate) fn analyze_file(files: &dyn Files, key: &str) -> Option<Analysis> {
    Some(analyze_text(files, key, text(files, key)?, &[]))
}

/// The other files, open or not, that import the one with this key.
pub(crate) fn importers(files: &dyn Files, key: &str) -> Vec<Analysis> {
    others_that_may_import(files, key)
        .filter(|other| other.imported().iter().any(|found| found == key))
        .collect()
}

/// It takes time to analyze a file, so one without the word `import` is passed over.
fn others_that_may_import(files: &dyn Files, own_key: &str) -> impl Iterator<Item = Analysis> {
    let other_keys = files.keys().into_iter().filter(move |key| key != own_key);
    other_keys.filter_map(|key| {
        let text = text(files, &key)?;
        let may_import = text.to_ascii_lowercase().contains("import");
        may_import.then(|| analyze_text(files, &key, text, &[]))
    })
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::fixture::InMemory;

    #[test]
    fn imports_link_files_in_both_directions() {
        let files = InMemory(&[
            ("base.fa", "regex R = /a/"),
            ("left.fa", "import \"base.fa\""),
            ("right.fa", "import \"base.fa\""),
            ("stranger.fa", "regex R = /b/"),
        ]);
        let keys = |found: Vec<Analysis>| {
            found
                .iter()
                .map(|file| file.file().key.clone())
                .collect::<Vec<_>>()
        };
        assert_eq!(
            keys(linked(&files, "left.fa")),
            ["left.fa", "base.fa", "right.fa"]
        );
        assert_eq!(keys(importers(&files, "base.fa")), ["left.fa", "right.fa"]);
    }
}
