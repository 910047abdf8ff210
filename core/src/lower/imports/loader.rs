//! The core touches no disk, so imported files come through a loader that the caller supplies.

use fa_formats::ReadError;

/// Finds and reads the files that a text imports.
pub trait Loader {
    /// A key for `path`, as the file with the key `importer` writes it. One file must always get
    /// the same key, and the key must keep the file's ending. The error says why there is no such
    /// file.
    fn locate(&self, importer: &str, path: &str) -> Result<String, String>;

    /// The bytes of the file with this key, or why they cannot be read.
    fn read(&self, key: &str) -> Result<Vec<u8>, String>;

    /// [`Loader::read`], for the loaders of the `fa` crates, which tell a file past the limit from
    /// other failures.
    #[doc(hidden)]
    fn read_typed(&self, key: &str) -> Result<Vec<u8>, ReadError> {
        Ok(self.read(key)?)
    }
}

/// The [`Loader`] for a text that stands alone: it refuses every import.
#[derive(Clone, Copy, Debug, Default)]
pub struct NoImports;

const NO_FOLDER: &str = "this text is not in a file, so there is no folder to look in";

impl Loader for NoImports {
    fn locate(&self, _: &str, _: &str) -> Result<String, String> {
        Err(NO_FOLDER.into())
    }

    fn read(&self, _: &str) -> Result<Vec<u8>, String> {
        Err(NO_FOLDER.into())
    }
}
