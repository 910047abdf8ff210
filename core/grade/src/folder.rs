//! One student's files, which are all that their imports can reach.

use fa_base::spelling::composed;
use fa_core::internal::lower::Loader;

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
        const OUTSIDE: &str = "a submission can import only its own files";
        let path = composed(path);
        if path.starts_with(['/', '\\']) || path.contains(':') {
            return Err(OUTSIDE.into());
        }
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
        let mut files = self.0.iter();
        let found = files
            .clone()
            .find(|file| file.name == wanted)
            .or_else(|| files.find(|file| file.original == wanted));
        found
            .map(|file| file.name.clone())
            .ok_or_else(|| "no such file was handed in".into())
    }

    fn read(&self, key: &str) -> Result<Vec<u8>, String> {
        self.0
            .iter()
            .find(|file| file.name == key)
            .ok_or("no such file was handed in")?
            .content
            .clone()
    }
}
