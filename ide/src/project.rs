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
    replaced
        .iter()
        .find(|(other, _)| *other == key)
        .map(|(_, text)| text.clone())
}

/// `None` for a file that cannot be read, or that only shares the ending `.fa`.
pub(crate) fn text(files: &dyn Files, key: &str) -> Option<String> {
    if let Some(open) = files.open_text(key) {
        return Some(open);
    }
    let saved = decode(files.read(key).ok()?).ok()?.text;
    if is_fasta(&saved) { None } else { Some(saved) }
}

fn analyze_text(files: &dyn Files, key: &str, text: String, replaced: Replaced) -> Analysis {
    analyze(
        Source::new(key, text),
        &Overlay { files, replaced },
        Purpose::Editing,
    )
}

/// What `file` would be after an edit to it, or to the files that it imports.
pub(crate) fn reanalyze(files: &dyn Files, file: &Analysis, replaced: Replaced) -> Analysis {
    let key = &file.file().key;
    analyze_text(
        files,
        key,
        replacement(replaced, key).unwrap_or_else(|| file.text().into()),
        replaced,
    )
}

/// The file with this key, and those that imports link to it in either direction.
pub(crate) fn linked(files: &dyn Files, key: &str) -> Vec<Analysis> {
    let mut linked = Vec::from_iter(analyze_file(files, key));
    let mut others: Vec<Analysis> = others_that_may_import(files, key).collect();
    let mut next = 0;
    while let Some(file) = linked.get(next) {
        let (key, imported) = (file.file().key.clone(), file.imported_texts());
        linked.extend(others.extract_if(.., |other| {
            other.imported().contains(&key) || imported.contains(&other.file().key)
        }));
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

fn others_that_may_import(files: &dyn Files, own_key: &str) -> impl Iterator<Item = Analysis> {
    files
        .keys()
        .into_iter()
        .filter(move |key| key != own_key)
        .filter_map(|key| {
            let text =
                text(files, &key).filter(|text| text.to_ascii_lowercase().contains("import"))?;
            Some(analyze_text(files, &key, text, &[]))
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
