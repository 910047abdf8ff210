//! Links from a diagnostic's code to its entry in the manual, which is written to a file so that it needs no network.

use super::locking::lock;
use super::scratch::Scratch;
use fa_core::Code;
use std::collections::HashMap;
use std::sync::Mutex;
use tower_lsp::lsp_types::{CodeDescription, Url};

#[derive(Default)]
pub(super) struct Manual {
    page: &'static str,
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
        let write = || {
            let (name, entry) =
                fa_ide::manual::entries(self.page).find(|(name, _)| *name == code.as_str())?;
            scratch.write(&format!("{name}.md"), entry.as_bytes()).ok()
        };
        lock(&self.written)
            .entry(code)
            .or_insert_with(write)
            .clone()
            .map(|href| CodeDescription { href })
    }
}
