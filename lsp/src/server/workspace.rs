//! The open documents. Every change makes a new snapshot, and cancels the work on the one before.

use super::abilities::Abilities;
use super::diagnostics;
use super::locking::lock;
use super::manual::Manual;
use super::positions::char_index;
use super::project::Project;
use super::scratch::Scratch;
use super::settings::Settings;
use super::snapshot::{Draft, Snapshot};
use super::typist::{self, MOST_BYTES_TYPED_AT_ONCE};
use super::uris::{self, normal_form};
use fa_ide::typing::Typing;
use ropey::Rope;
use serde_json::Value;
use std::collections::HashMap;
use std::path::PathBuf;
use std::sync::atomic::{AtomicU64, Ordering};
use std::sync::{Arc, Mutex, OnceLock};
use tower_lsp::Client;
use tower_lsp::lsp_types::{TextDocumentContentChangeEvent, Url};

pub(super) struct Workspace {
    pub(super) client: Client,
    /// Set by `initialize`.
    pub(super) abilities: OnceLock<Abilities>,
    pub(super) settings: Mutex<Settings>,
    pub(super) folders: Mutex<Vec<PathBuf>>,
    pub(super) scratch: Scratch,
    pub(super) manual: Manual,
    /// Held while diagnostics are sent, so that an older version's never follow a newer one's.
    pub(super) publishing: tokio::sync::Mutex<()>,
    /// The latest snapshot of each, by the normal form of its URI.
    documents: Mutex<HashMap<String, Arc<Snapshot>>>,
    next_serial: AtomicU64,
}

/// Why there is a new snapshot.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Cause {
    /// The editor has opened or changed the text, and knows that all about it is out of date.
    Text,
    /// An import or a setting has changed, which the editor cannot know.
    Surroundings,
}

impl Workspace {
    pub(super) fn new(client: Client, manual: Manual) -> Workspace {
        Workspace {
            client,
            abilities: OnceLock::new(),
            settings: Mutex::default(),
            folders: Mutex::default(),
            scratch: Scratch::default(),
            manual,
            publishing: tokio::sync::Mutex::default(),
            documents: Mutex::default(),
            next_serial: AtomicU64::new(0),
        }
    }

    pub(super) fn abilities(&self) -> Abilities {
        self.abilities.get().copied().unwrap_or_default()
    }

    pub(super) fn snapshot(&self, uri: &Url) -> Option<Arc<Snapshot>> {
        lock(&self.documents).get(&normal_form(uri)).cloned()
    }

    pub(super) fn snapshots(&self) -> Vec<Arc<Snapshot>> {
        lock(&self.documents).values().cloned().collect()
    }

    pub(super) fn project(&self) -> Project {
        Project {
            open: self.snapshots(),
            folders: lock(&self.folders).clone(),
        }
    }

    pub(super) fn open(self: &Arc<Self>, uri: Url, version: i32, text: &str) {
        let key = uris::key(&uri);
        let draft = Draft {
            uri,
            version,
            rope: Rope::from_str(text),
            key: key.clone(),
            typing: None,
            memory: Arc::default(),
        };

        self.install(draft, Cause::Text);
        self.refresh_importers(&key);
    }

    pub(super) fn change(
        self: &Arc<Self>,
        uri: &Url,
        version: i32,
        changes: Vec<TextDocumentContentChangeEvent>,
    ) {
        let Some(old) = self.snapshot(uri) else {
            return;
        };

        let mut draft = Draft {
            version,
            typing: None,
            ..old.to_draft()
        };
        for change in changes {
            draft.typing = apply(&mut draft.rope, &change);
        }

        self.install(draft, Cause::Text);
        self.refresh_importers(&old.key);
    }

    pub(super) fn close(self: &Arc<Self>, uri: &Url) {
        let Some(old) = lock(&self.documents).remove(&normal_form(uri)) else {
            return;
        };
        old.budget.cancel();

        // Its importers go back to the file on disk.
        self.refresh_importers(&old.key);
        tokio::spawn(diagnostics::clear(self.clone(), old.uri.clone()));
    }

    pub(super) fn configure(self: &Arc<Self>, values: &Value) {
        let old = *lock(&self.settings);
        let new = old.updated(values);
        if new == old {
            return;
        }
        *lock(&self.settings) = new;

        // What was undecided may be decided now.
        for snapshot in self.snapshots() {
            self.refresh(&snapshot);
        }
    }

    /// Not every editor watches files for its server, so this is called from time to time.
    pub(super) fn notice_changes_on_disk(self: &Arc<Self>) {
        for snapshot in self.snapshots() {
            let is_stale = snapshot.memory.restamp_imports();
            if is_stale {
                self.refresh(&snapshot);
            }
        }
    }

    fn refresh_importers(self: &Arc<Self>, key: &str) {
        for snapshot in self.snapshots() {
            // A snapshot that is not analyzed yet may turn out to import it.
            let may_import = snapshot.imports(key) || !snapshot.is_analyzed();
            if may_import && snapshot.key != key {
                self.refresh(&snapshot);
            }
        }
    }

    /// Starts again on the same text.
    fn refresh(self: &Arc<Self>, old: &Snapshot) {
        self.install(old.to_draft(), Cause::Surroundings);
    }

    /// Makes `draft` the latest snapshot of its document, and starts the work on it.
    fn install(self: &Arc<Self>, draft: Draft, cause: Cause) {
        let mut documents = lock(&self.documents);
        let others = documents
            .values()
            .filter(|other| other.key != draft.key)
            .map(|other| (other.key.clone(), other.rope.clone()))
            .collect();

        let serial = self.next_serial.fetch_add(1, Ordering::Relaxed);
        let settings = *lock(&self.settings);
        let snapshot = Arc::new(Snapshot::new(draft, serial, settings, others));

        if let Some(old) = documents.insert(normal_form(&snapshot.uri), snapshot.clone()) {
            old.budget.cancel();
        }

        let unless_replaced = Arc::downgrade(&snapshot);
        tokio::spawn(typist::notice_pause(self.clone(), unless_replaced));
        tokio::spawn(diagnostics::keep_up(self.clone(), snapshot, cause));
    }
}

/// Makes one change to a text. If it looks typed, the result says where the typist is now.
fn apply(rope: &mut Rope, change: &TextDocumentContentChangeEvent) -> Option<Typing> {
    let Some(range) = change.range else {
        *rope = Rope::from_str(&change.text);
        return None;
    };

    // A range that runs backwards must not make the rope panic.
    let mut ends = [char_index(rope, range.start), char_index(rope, range.end)];
    ends.sort_unstable();
    let [start, end] = ends;

    rope.remove(start..end);
    rope.insert(start, &change.text);

    if change.text.len() > MOST_BYTES_TYPED_AT_ONCE {
        return None;
    }
    Some(Typing {
        offset: rope.char_to_byte(start) + change.text.len(),
        has_paused: false,
    })
}
