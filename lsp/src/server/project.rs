//! The open documents and the disk as the features see them, and the answers that span several files.

use super::client::Abilities;
use super::positions::{range, text_edits};
use super::workspace::Snapshot;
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
use std::path::{Path, PathBuf};
use std::sync::Arc;
use tower_lsp::lsp_types::*;

/// Larger files on disk are data, and are not searched.
const LARGEST_SEARCHED: u64 = 4 << 20;
const MOST_FILES: usize = 5000;

/// The open documents, and the folders in which other files are looked for.
#[derive(Clone)]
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
        let in_folders = self
            .folders
            .iter()
            .flat_map(|folder| fa_files(folder, None));
        let beside = self.open.iter().filter_map(|snapshot| {
            Path::new(&snapshot.key)
                .parent()
                .filter(|folder| folder.is_absolute())
        });
        let found = in_folders
            .chain(beside.flat_map(|folder| fa_files(folder, Some(1))))
            .flatten()
            .take(MOST_FILES);
        let small = found.filter(|path| {
            path.metadata()
                .is_ok_and(|metadata| metadata.len() <= LARGEST_SEARCHED)
        });
        // A diff view's old version of a file is not there to be renamed in.
        let open = self
            .open
            .iter()
            .map(|snapshot| snapshot.key.clone())
            .filter(|key| uris::original(key).is_none());
        small.map(|path| file_key(&path)).chain(open).collect()
    }

    fn open_text(&self, key: &str) -> Option<String> {
        self.document(key).map(|snapshot| snapshot.rope.to_string())
    }
}

impl Project {
    fn document(&self, key: &str) -> Option<&Snapshot> {
        self.open
            .iter()
            .map(|snapshot| &**snapshot)
            .find(|snapshot| snapshot.key == key)
    }

    fn uri(&self, key: &str) -> Option<Url> {
        self.document(key)
            .map(|snapshot| snapshot.uri.clone())
            .or_else(|| Url::from_file_path(key).ok())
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
        with_declaration: bool,
    ) -> Option<Vec<Location>> {
        let mut locations = Vec::new();
        for file in references::references(self, snapshot.analysis(), offset)? {
            let Some((uri, rope)) = self.uri_and_rope(&file) else {
                continue;
            };
            let wanted = file
                .found
                .iter()
                .filter(|mention| with_declaration || !mention.is_declaration);
            locations.extend(
                wanted.map(|mention| Location::new(uri.clone(), range(&rope, mention.span))),
            );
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
            let version = self.document(&file.key).map(|snapshot| snapshot.version);
            changes.push((uri, version, text_edits(&rope, &file.found)));
        }
        Ok(abilities.workspace_edit(changes))
    }

    pub(super) fn symbols(&self, query: &str) -> Vec<SymbolInformation> {
        let mut all = Vec::new();
        for file in symbols::search(self, query) {
            let Some((uri, rope)) = self.uri_and_rope(&file) else {
                continue;
            };
            all.extend(
                file.found
                    .iter()
                    .map(|entry| views::symbol_information(entry, None, &uri, &rope)),
            );
        }
        all
    }
}
