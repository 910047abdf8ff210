//! Links from a diagnostic's code to its entry in the manual.
//!
//! The entry is written to a file, so that following the link needs no network.

use super::locking::lock;
use super::scratch::Scratch;
use fa_core::Code;
use fa_ide::manual::entries;
use std::collections::HashMap;
use std::sync::Mutex;
use tower_lsp::lsp_types::{CodeDescription, Url};

pub(super) struct Manual {
    /// The page that has an entry for each code.
    page: &'static str,
    /// The file of each code that was asked for. A failure is kept too, and is not tried again.
    written: Mutex<HashMap<Code, Option<Url>>>,
}

impl Manual {
    pub(super) fn new(page: &'static str) -> Manual {
        Manual {
            page,
            written: Mutex::default(),
        }
    }

    pub(super) fn link(&self, code: Code, scratch: &Scratch) -> Option<CodeDescription> {
        let mut written = lock(&self.written);
        let file = written
            .entry(code)
            .or_insert_with(|| self.write_entry(code, scratch));
        file.clone().map(|href| CodeDescription { href })
    }

    fn write_entry(&self, code: Code, scratch: &Scratch) -> Option<Url> {
        let (name, entry) = entries(self.page).find(|(name, _)| *name == code.as_str())?;
        scratch.write(&format!("{name}.md"), &entry).ok()
    }
}
