//! Where tables, steps and pictures are written for the editor to open.

use std::path::Path;
use std::sync::atomic::{AtomicU64, Ordering};
use std::sync::{Arc, OnceLock};
use std::{fs, io};
use tempfile::TempDir;
use tower_lsp::lsp_types::Url;

/// A temporary folder, made when it is first needed and removed when this is dropped.
#[derive(Default)]
pub(super) struct Scratch {
    /// A failure to make it is kept, and is shared by all that ask later.
    root: OnceLock<Result<TempDir, Arc<io::Error>>>,
    files_written: AtomicU64,
}

#[derive(Debug, thiserror::Error)]
pub(super) enum ScratchError {
    #[error("cannot write a temporary file: {0}")]
    CannotWrite(Arc<io::Error>),
    #[error("the temporary folder has no absolute path")]
    RelativePath,
}

impl From<io::Error> for ScratchError {
    fn from(error: io::Error) -> ScratchError {
        ScratchError::CannotWrite(Arc::new(error))
    }
}

impl Scratch {
    pub(super) fn write(&self, name: &str, content: &str) -> Result<Url, ScratchError> {
        // Each file gets a folder of its own, so that none changes under an editor that shows it.
        let number = self.files_written.fetch_add(1, Ordering::Relaxed);
        let folder = self.root()?.join(number.to_string());
        fs::create_dir(&folder)?;

        let file = folder.join(name);
        fs::write(&file, content)?;
        Url::from_file_path(file).map_err(|()| ScratchError::RelativePath)
    }

    fn root(&self) -> Result<&Path, ScratchError> {
        let made = self.root.get_or_init(|| {
            let made = tempfile::Builder::new().prefix("fa-").tempdir();
            made.map_err(Arc::new)
        });
        match made {
            Ok(root) => Ok(root.path()),
            Err(error) => Err(ScratchError::CannotWrite(error.clone())),
        }
    }
}
