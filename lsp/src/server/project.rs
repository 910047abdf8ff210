//! The open documents and the disk as the features see them, and the answers that span files.

use super::abilities::{Abilities, FileEdits};
use super::positions::{range, text_edits};
use super::snapshot::Snapshot;
use super::{uris, views};
use fa_core::Loader;
use fa_formats::ReadError;
use fa_host::{Disk, fa_files, file_key};
use fa_ide::project::{Files, InFile};
use fa_ide::references::{self, Destination};
use fa_ide::rename::{self, NoRename};
use fa_ide::symbols;
use ropey::Rope;
use std::collections::BTreeSet;
use std::path::PathBuf;
use std::sync::Arc;
use tower_lsp::lsp_types::{
    Location, Range, ReferenceContext, SymbolInformation, Url, WorkspaceEdit,
};

/// Larger files on disk are data, and are not searched.
const LARGEST_SEARCHED: u64 = 4 << 20;
const MOST_FILES: usize = 5000;

/// The open documents, and the folders in which other files are looked for.
pub(super) struct Project {
    pub(super) open: Vec<Arc<Snapshot>>,
    pub(super) folders: Vec<PathBuf>,
}

impl Loader for Project {
    fn locate(&self, importer: &str, path: &str) -> Result<String, String> {
        uris::locate(importer, path).map_err(|why| why.to_string())
    }

    fn read(&self, key: &str) -> Result<Vec<u8>, String> {
        Disk.read(key)
    }

    fn read_typed(&self, key: &str) -> Result<Vec<u8>, ReadError> {
        Disk.read_typed(key)
    }
}

impl Files for Project {
    /// The open documents, the files in the project's folders, and those beside an open document.
    fn keys(&self) -> BTreeSet<String> {
        let mut keys = BTreeSet::new();
        for path in self.on_disk().take(MOST_FILES) {
            if let Ok(metadata) = path.metadata()
                && metadata.len() <= LARGEST_SEARCHED
            {
                keys.insert(file_key(&path));
            }
        }

        for snapshot in &self.open {
            // A diff view's old version of a file is not there to be renamed in.
            if uris::original(&snapshot.key).is_none() {
                keys.insert(snapshot.key.clone());
            }
        }
        keys
    }

    fn open_text(&self, key: &str) -> Option<String> {
        self.document(key).map(|snapshot| snapshot.rope.to_string())
    }
}

impl Project {
    /// It is lazy, since a folder may be huge. What cannot be read is passed over.
    fn on_disk(&self) -> impl Iterator<Item = PathBuf> {
        let in_folders = self
            .folders
            .iter()
            .flat_map(|folder| fa_files(folder, None));
        let beside_open = self
            .open
            .iter()
            .filter_map(|snapshot| snapshot.folder())
            .flat_map(|folder| fa_files(folder, Some(1)));

        in_folders.chain(beside_open).filter_map(Result::ok)
    }

    fn document(&self, key: &str) -> Option<&Arc<Snapshot>> {
        self.open.iter().find(|snapshot| snapshot.key == key)
    }

    /// An open document keeps the client's own spelling.
    fn uri(&self, key: &str) -> Option<Url> {
        match self.document(key) {
            Some(snapshot) => Some(snapshot.uri.clone()),
            None => Url::from_file_path(key).ok(),
        }
    }

    /// What it takes to turn the spans of a file into locations.
    fn uri_and_rope<T>(&self, file: &InFile<T>) -> Option<(Url, Rope)> {
        Some((self.uri(&file.key)?, Rope::from_str(&file.text)))
    }

    pub(super) fn definition(&self, snapshot: &Snapshot, offset: usize) -> Option<Location> {
        match references::destination(self, snapshot.analysis(), offset)? {
            Destination::File(key) => Some(Location::new(self.uri(&key)?, Range::default())),
            Destination::Place(file) => {
                let (uri, rope) = self.uri_and_rope(&file)?;
                Some(Location::new(uri, range(&rope, file.found)))
            }
        }
    }

    pub(super) fn references(
        &self,
        snapshot: &Snapshot,
        offset: usize,
        context: ReferenceContext,
    ) -> Option<Vec<Location>> {
        let mut locations = Vec::new();
        for file in references::references(self, snapshot.analysis(), offset)? {
            let Some((uri, rope)) = self.uri_and_rope(&file) else {
                continue;
            };

            for mention in &file.found {
                if context.include_declaration || !mention.is_declaration {
                    locations.push(Location::new(uri.clone(), range(&rope, mention.span)));
                }
            }
        }
        Some(locations)
    }

    pub(super) fn rename(
        &self,
        snapshot: &Snapshot,
        offset: usize,
        name: &str,
        abilities: Abilities,
    ) -> Result<WorkspaceEdit, NoRename> {
        let mut changes = Vec::new();
        for file in rename::rename(self, snapshot.analysis(), offset, name)? {
            let Some((uri, rope)) = self.uri_and_rope(&file) else {
                continue;
            };

            changes.push(FileEdits {
                uri,
                version: self.document(&file.key).map(|open| open.version),
                edits: text_edits(&rope, &file.found),
            });
        }
        Ok(abilities.workspace_edit(changes))
    }

    pub(super) fn symbols(&self, query: &str) -> Vec<SymbolInformation> {
        let mut all = Vec::new();
        for file in symbols::search(self, query) {
            let Some((uri, rope)) = self.uri_and_rope(&file) else {
                continue;
            };

            for entry in &file.found {
                all.push(views::symbol_information(entry, None, &uri, &rope));
            }
        }
        all
    }
}
