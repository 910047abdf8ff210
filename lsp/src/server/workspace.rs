//! The open documents. Every change makes a new snapshot, and cancels the work on the one before.

use super::client::{Abilities, Settings};
use super::locking::lock;
use super::manual::Manual;
use super::project::Project;
use super::scratch::Scratch;
use super::typist::{self, MOST_BYTES_TYPED_AT_ONCE};
use super::uris::{self, normal_form};
use super::{diagnostics, positions};
use fa_core::internal::lower::{Purpose, Source, analyze};
use fa_core::internal::model::Analysis;
use fa_core::internal::session;
use fa_core::internal::session::{Options, Session};
use fa_core::{Budget, Loader};
use fa_formats::ReadError;
use fa_host::Disk;
use fa_ide::typing::Typing;
use ropey::Rope;
use std::collections::HashMap;
use std::path::PathBuf;
use std::sync::atomic::{AtomicU64, Ordering};
use std::sync::{Arc, Mutex, OnceLock};
use std::time::SystemTime;
use tower_lsp::Client;
use tower_lsp::lsp_types::{TextDocumentContentChangeEvent, Url};

pub(super) struct Workspace {
    pub(super) client: Client,
    pub(super) abilities: OnceLock<Abilities>,
    pub(super) settings: Mutex<Settings>,
    pub(super) folders: Mutex<Vec<PathBuf>>,
    pub(super) scratch: Scratch,
    pub(super) manual: Manual,
    /// Held while diagnostics are sent, so that those of an older version never follow a newer one's.
    pub(super) publishing: tokio::sync::Mutex<()>,
    documents: Mutex<HashMap<String, Arc<Snapshot>>>,
    serials: AtomicU64,
}

/// What a document keeps from one version to the next.
#[derive(Default)]
pub(super) struct Memory {
    answers: Arc<session::Memory>,
    /// Held while a version is analyzed, so that the versions typed meanwhile are passed over.
    pub(super) analyzing: tokio::sync::Mutex<()>,
    /// The files that the latest analysis asked for, and how those read from disk looked then.
    imports: Mutex<HashMap<String, Option<Stamp>>>,
}

type Stamp = Option<(SystemTime, u64)>;

fn stamp(key: &str) -> Stamp {
    std::fs::metadata(key)
        .ok()
        .and_then(|metadata| Some((metadata.modified().ok()?, metadata.len())))
}

pub(super) struct Snapshot {
    /// As the client spells it.
    pub(super) uri: Url,
    pub(super) version: i32,
    /// No two snapshots share one.
    pub(super) serial: u64,
    pub(super) rope: Rope,
    /// What imports know it by.
    pub(super) key: String,
    /// Cancelled when the snapshot is out of date.
    pub(super) budget: Budget,
    pub(super) memory: Arc<Memory>,
    /// The other open documents as they were, by key.
    pub(super) others: HashMap<String, Rope>,
    pub(super) typing: Mutex<Option<Typing>>,
    options: Options,
    session: OnceLock<Session>,
}

impl Snapshot {
    /// The first call does the work, so it belongs on a blocking thread.
    pub(super) fn session(&self) -> &Session {
        self.session.get_or_init(|| {
            let analysis = analyze(
                Source::new(&self.key, self.rope.to_string()),
                self,
                Purpose::Editing,
            );
            if !self.budget.is_cancelled() {
                lock(&self.memory.imports).retain(|key, _| analysis.imported().contains(key));
            }
            Session::new(
                analysis,
                &self.budget,
                self.options,
                self.memory.answers.clone(),
            )
        })
    }

    pub(super) fn analysis(&self) -> &Analysis {
        self.session().analysis()
    }

    pub(super) fn is_analyzed(&self) -> bool {
        self.session.get().is_some()
    }

    pub(super) fn imports(&self, key: &str) -> bool {
        lock(&self.memory.imports).contains_key(key)
    }
}

impl Loader for Snapshot {
    fn locate(&self, importer: &str, path: &str) -> Result<String, String> {
        uris::locate(importer, path).map_err(|why| why.to_string())
    }

    fn read(&self, key: &str) -> Result<Vec<u8>, String> {
        self.read_typed(key).map_err(|why| why.to_string())
    }

    fn read_typed(&self, key: &str) -> Result<Vec<u8>, ReadError> {
        let open = self.others.get(key);
        lock(&self.memory.imports).insert(
            key.to_owned(),
            if open.is_none() {
                Some(stamp(key))
            } else {
                None
            },
        );
        open.map_or_else(
            || Disk.read_typed(key),
            |rope| Ok(rope.to_string().into_bytes()),
        )
    }
}

/// Why there is a new snapshot.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Cause {
    /// The editor has opened or changed the text, and knows that all about it is out of date.
    Text,
    /// An import or a setting has changed, which the editor cannot know.
    Surroundings,
}

/// A document's text, as the editor has it.
struct Draft {
    uri: Url,
    version: i32,
    rope: Rope,
    key: String,
    typing: Option<Typing>,
}

impl Workspace {
    pub(super) fn new(client: Client, manual: Manual) -> Workspace {
        let (abilities, settings, folders, scratch, publishing, documents, serials) =
            Default::default();
        Workspace {
            client,
            manual,
            abilities,
            settings,
            folders,
            scratch,
            publishing,
            documents,
            serials,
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
        };
        self.install(draft, Arc::default(), Cause::Text);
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
        let mut rope = old.rope.clone();
        let mut typing = None;
        for change in changes {
            let ends = change
                .range
                .map(|range| [range.start, range.end].map(|end| positions::char_index(&rope, end)));
            let [start, end] = ends.unwrap_or([0, rope.len_chars()]);
            rope.remove(start.min(end)..start.max(end));
            rope.insert(start.min(end), &change.text);
            let offset = rope.char_to_byte(start.min(end)) + change.text.len();
            let is_typed = change.range.is_some() && change.text.len() <= MOST_BYTES_TYPED_AT_ONCE;
            typing = if is_typed {
                Some(Typing {
                    offset,
                    has_paused: false,
                })
            } else {
                None
            };
        }
        let draft = Draft {
            uri: old.uri.clone(),
            version,
            rope,
            key: old.key.clone(),
            typing,
        };
        self.install(draft, old.memory.clone(), Cause::Text);
        self.refresh_importers(&old.key);
    }

    pub(super) fn close(self: &Arc<Self>, uri: &Url) {
        let Some(old) = lock(&self.documents).remove(&normal_form(uri)) else {
            return;
        };
        old.budget.cancel();
        self.refresh_importers(&old.key);
        tokio::spawn(diagnostics::clear(self.clone(), old.uri.clone()));
    }

    pub(super) fn configure(self: &Arc<Self>, values: &serde_json::Value) {
        let old = *lock(&self.settings);
        if old.updated(values) != old {
            *lock(&self.settings) = old.updated(values);
            // What was undecided may be decided now.
            for snapshot in self.snapshots() {
                self.refresh(&snapshot);
            }
        }
    }

    /// Not every editor watches files for its server, so this is called from time to time.
    pub(super) fn notice_changes_on_disk(self: &Arc<Self>) {
        for snapshot in self.snapshots() {
            let mut is_stale = false;
            for (key, seen) in lock(&snapshot.memory.imports)
                .iter_mut()
                .filter_map(|(key, seen)| Some((key, seen.as_mut()?)))
            {
                let now = stamp(key);
                is_stale |= std::mem::replace(seen, now) != now;
            }
            if is_stale {
                self.refresh(&snapshot);
            }
        }
    }

    fn refresh_importers(self: &Arc<Self>, key: &str) {
        // A snapshot that is not analyzed yet may turn out to import it.
        let may_import = |snapshot: &&Arc<Snapshot>| {
            snapshot.key != key && (snapshot.imports(key) || !snapshot.is_analyzed())
        };
        for snapshot in self.snapshots().iter().filter(may_import) {
            self.refresh(snapshot);
        }
    }

    fn refresh(self: &Arc<Self>, old: &Snapshot) {
        let (uri, rope, key, typing) = (
            old.uri.clone(),
            old.rope.clone(),
            old.key.clone(),
            *lock(&old.typing),
        );
        self.install(
            Draft {
                uri,
                version: old.version,
                rope,
                key,
                typing,
            },
            old.memory.clone(),
            Cause::Surroundings,
        );
    }

    fn install(self: &Arc<Self>, draft: Draft, memory: Arc<Memory>, cause: Cause) {
        let Draft {
            uri,
            version,
            rope,
            key,
            typing,
        } = draft;
        let mut documents = lock(&self.documents);
        let others = documents
            .values()
            .filter(|other| other.key != key)
            .map(|other| (other.key.clone(), other.rope.clone()))
            .collect();
        let (serial, budget) = (
            self.serials.fetch_add(1, Ordering::Relaxed),
            lock(&self.settings).budget(),
        );
        let (typing, options, session) = (
            Mutex::new(typing),
            lock(&self.settings).options(),
            OnceLock::new(),
        );
        let snapshot = Arc::new(Snapshot {
            uri,
            version,
            serial,
            rope,
            key,
            budget,
            memory,
            others,
            typing,
            options,
            session,
        });
        if let Some(old) = documents.insert(normal_form(&snapshot.uri), snapshot.clone()) {
            old.budget.cancel();
        }
        tokio::spawn(typist::notice_pause(
            self.clone(),
            Arc::downgrade(&snapshot),
        ));
        tokio::spawn(diagnostics::keep_up(self.clone(), snapshot, cause));
    }
}
