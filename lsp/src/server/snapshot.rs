//! One version of one open document, and what a document keeps from each version to the next.

use super::abilities::{Abilities, FileEdits};
use super::handlers::in_background;
use super::locking::lock;
use super::positions::text_edits;
use super::settings::Settings;
use super::uris;
use fa_core::internal::lower::{Purpose, Source, analyze};
use fa_core::internal::model::Analysis;
use fa_core::internal::session::{self, Options, Session};
use fa_core::{Budget, Edit, Loader};
use fa_formats::ReadError;
use fa_host::Disk;
use fa_ide::typing::Typing;
use ropey::Rope;
use std::collections::HashMap;
use std::path::Path;
use std::sync::{Arc, Mutex, OnceLock};
use std::time::SystemTime;
use tower_lsp::jsonrpc;
use tower_lsp::lsp_types::{Url, WorkspaceEdit};

/// Its text never changes, so a request can work on it while the user types on.
pub(super) struct Snapshot {
    /// As the client spells it.
    pub(super) uri: Url,
    pub(super) version: i32,
    /// No two snapshots share one, though they may share a version.
    pub(super) serial: u64,
    pub(super) rope: Rope,
    /// What imports know it by.
    pub(super) key: String,
    /// Cancelled when the snapshot is out of date.
    pub(super) budget: Budget,
    pub(super) memory: Arc<Memory>,
    /// The other open documents as they were, by key.
    others: HashMap<String, Rope>,
    typing: Mutex<Option<Typing>>,
    options: Options,
    session: OnceLock<Session>,
}

/// What the next snapshot of a document is made from.
pub(super) struct Draft {
    pub(super) uri: Url,
    pub(super) version: i32,
    pub(super) rope: Rope,
    pub(super) key: String,
    pub(super) typing: Option<Typing>,
    pub(super) memory: Arc<Memory>,
}

impl Snapshot {
    pub(super) fn new(
        draft: Draft,
        serial: u64,
        settings: Settings,
        others: HashMap<String, Rope>,
    ) -> Snapshot {
        Snapshot {
            uri: draft.uri,
            version: draft.version,
            serial,
            rope: draft.rope,
            key: draft.key,
            budget: settings.budget(),
            memory: draft.memory,
            others,
            typing: Mutex::new(draft.typing),
            options: settings.options(),
            session: OnceLock::new(),
        }
    }

    /// The same text again. A clone of a rope shares its content, so this is cheap.
    pub(super) fn to_draft(&self) -> Draft {
        Draft {
            uri: self.uri.clone(),
            version: self.version,
            rope: self.rope.clone(),
            key: self.key.clone(),
            typing: self.typing(),
            memory: self.memory.clone(),
        }
    }

    /// The first call does the work, so it belongs on a blocking thread.
    pub(super) fn session(&self) -> &Session {
        self.session.get_or_init(|| {
            let source = Source::new(&self.key, self.rope.to_string());
            let analysis = analyze(source, self, Purpose::Editing);

            // A version that is out of date must not forget the imports of a newer one.
            if !self.budget.is_cancelled() {
                lock(&self.memory.imports).retain(|key, _| analysis.imported().contains(key));
            }

            let answers = self.memory.answers.clone();
            Session::new(analysis, &self.budget, self.options, answers)
        })
    }

    pub(super) fn analysis(&self) -> &Analysis {
        self.session().analysis()
    }

    /// Makes that first call, after which the main task may use the session too.
    pub(super) async fn analyze(self: Arc<Self>) -> jsonrpc::Result<()> {
        in_background(move || _ = self.session()).await
    }

    pub(super) fn is_analyzed(&self) -> bool {
        self.session.get().is_some()
    }

    pub(super) fn imports(&self, key: &str) -> bool {
        lock(&self.memory.imports).contains_key(key)
    }

    /// A document that was never saved is in none.
    pub(super) fn folder(&self) -> Option<&Path> {
        let parent = Path::new(&self.key).parent()?;
        parent.is_absolute().then_some(parent)
    }

    pub(super) fn typing(&self) -> Option<Typing> {
        *lock(&self.typing)
    }

    pub(super) fn set_typing(&self, typing: Option<Typing>) {
        *lock(&self.typing) = typing;
    }

    /// Edits of this version alone, in the form that the editor takes.
    pub(super) fn workspace_edit(&self, edits: &[Edit], abilities: Abilities) -> WorkspaceEdit {
        abilities.workspace_edit(vec![FileEdits {
            uri: self.uri.clone(),
            version: Some(self.version),
            edits: text_edits(&self.rope, edits),
        }])
    }
}

/// An import gets the text of an open document, saved or not, before that on disk.
impl Loader for Snapshot {
    fn locate(&self, importer: &str, path: &str) -> Result<String, String> {
        uris::locate(importer, path).map_err(|why| why.to_string())
    }

    fn read(&self, key: &str) -> Result<Vec<u8>, String> {
        self.read_typed(key).map_err(|why| why.to_string())
    }

    fn read_typed(&self, key: &str) -> Result<Vec<u8>, ReadError> {
        if let Some(rope) = self.others.get(key) {
            self.memory.note(key, Import::Open);
            return Ok(rope.to_string().into_bytes());
        }

        // The stamp comes first, so that a change during the reading is noticed later.
        self.memory.note(key, Import::OnDisk(Stamp::of(key)));
        Disk.read_typed(key)
    }
}

/// What a document keeps from one version to the next.
#[derive(Default)]
pub(super) struct Memory {
    answers: Arc<session::Memory>,
    /// Held while a version is analyzed, so that the versions typed meanwhile are passed over.
    pub(super) analyzing: tokio::sync::Mutex<()>,
    /// The files that the latest analysis asked for, by key.
    imports: Mutex<HashMap<String, Import>>,
}

/// Where an imported file was read from.
enum Import {
    Open,
    /// With how it looked then. A missing file has no stamp.
    OnDisk(Option<Stamp>),
}

/// Enough of a file to tell that it has changed, without reading it.
#[derive(PartialEq)]
struct Stamp {
    modified: SystemTime,
    size: u64,
}

impl Stamp {
    fn of(key: &str) -> Option<Stamp> {
        let metadata = std::fs::metadata(key).ok()?;
        Some(Stamp {
            modified: metadata.modified().ok()?,
            size: metadata.len(),
        })
    }
}

impl Memory {
    fn note(&self, key: &str, import: Import) {
        lock(&self.imports).insert(key.to_owned(), import);
    }

    /// Stamps the imports on disk anew, and tells whether any has changed since its last stamp.
    pub(super) fn restamp_imports(&self) -> bool {
        let mut has_changed = false;
        for (key, import) in lock(&self.imports).iter_mut() {
            if let Import::OnDisk(seen) = import {
                let now = Stamp::of(key);
                has_changed |= *seen != now;
                *seen = now;
            }
        }
        has_changed
    }
}
