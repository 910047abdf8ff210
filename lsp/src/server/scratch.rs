//! Where tables, steps and pictures are written for the editor to open.

use std::sync::atomic::{AtomicU64, Ordering};
use std::sync::{Arc, OnceLock};
use tempfile::TempDir;
use tower_lsp::lsp_types::Url;

/// A temporary folder, made when it is first needed and removed when this is dropped.
#[derive(Default)]
pub(super) struct Scratch {
    folder: OnceLock<Result<TempDir, Arc<std::io::Error>>>,
    written: AtomicU64,
}

#[derive(Debug, thiserror::Error)]
pub(super) enum ScratchError {
    #[error("cannot write a temporary file: {0}")]
    CannotWrite(Arc<std::io::Error>),
    #[error("the temporary folder has no absolute path")]
    RelativePath,
}

impl Scratch {
    /// Each file gets a folder of its own, so that none changes under an editor that has it open.
    pub(super) fn write(&self, name: &str, content: &[u8]) -> Result<Url, ScratchError> {
        let root = self.folder.get_or_init(|| {
            tempfile::Builder::new()
                .prefix("fa-")
                .tempdir()
                .map_err(Arc::new)
        });
        let root = root
            .as_ref()
            .map_err(|error| ScratchError::CannotWrite(error.clone()))?;
        let folder = root
            .path()
            .join(self.written.fetch_add(1, Ordering::Relaxed).to_string());
        std::fs::create_dir(&folder)
            .and_then(|()| std::fs::write(folder.join(name), content))
            .map_err(|error| ScratchError::CannotWrite(error.into()))?;
        Url::from_file_path(folder.join(name)).map_err(|()| ScratchError::RelativePath)
    }
}
