//! One student's files, which are all that their imports can reach.

use fa_base::spelling::composed;
use fa_core::internal::lower::Loader;

const OUTSIDE: &str = "a submission can import only its own files";
const NOT_HANDED_IN: &str = "no such file was handed in";

/// One of a student's files.
pub struct HandedIn {
    /// Where it lies among all the submissions.
    pub path: String,
    /// Its path among the student's files, and its key as an import.
    pub name: String,
    /// The name that its author gave it.
    pub original: String,
    /// Or why it was not read.
    pub content: Result<Vec<u8>, String>,
}

pub(super) struct Folder<'a>(pub(super) &'a [HandedIn]);

impl Loader for Folder<'_> {
    fn locate(&self, importer: &str, path: &str) -> Result<String, String> {
        let path = composed(path);
        if path.starts_with(['/', '\\']) || path.contains(':') {
            return Err(OUTSIDE.into());
        }

        // The path starts at the importer's folder, and may not climb out of the student's.
        let mut parts: Vec<&str> = importer.split('/').collect();
        parts.pop();
        for part in path.split(['/', '\\']) {
            match part {
                "" | "." => {}
                ".." => _ = parts.pop().ok_or(OUTSIDE)?,
                _ => parts.push(part),
            }
        }
        let wanted = parts.join("/");

        // Canvas renames a file that is sent again, and the import still has the old name.
        let by_name = self.0.iter().find(|file| file.name == wanted);
        let by_original = || self.0.iter().find(|file| file.original == wanted);
        let file = by_name.or_else(by_original).ok_or(NOT_HANDED_IN)?;
        Ok(file.name.clone())
    }

    fn read(&self, key: &str) -> Result<Vec<u8>, String> {
        let file = self.0.iter().find(|file| file.name == key);
        file.ok_or(NOT_HANDED_IN)?.content.clone()
    }
}
