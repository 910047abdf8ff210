//! What a document's URI says about the file behind it.

use fa_host::{NoFolder, file_key};
use std::path::{Path, PathBuf};
use tower_lsp::lsp_types::Url;

/// [`Url::to_file_path`] alone does not look at the scheme.
fn file_path(uri: &Url) -> Option<PathBuf> {
    if uri.scheme() != "file" {
        return None;
    }
    uri.to_file_path().ok()
}

/// What the workspace knows a document by: `file:///c%3A/x` and `file:///C:/x` are one document.
pub(super) fn normal_form(uri: &Url) -> String {
    let Some(path) = file_path(uri) else {
        return uri.to_string();
    };

    // A colon this early follows the letter of a drive, as in `C:` or `/C:`.
    let mut path = path.to_string_lossy().into_owned();
    if let Some(colon) = path.find(':')
        && colon <= 2
    {
        path[..colon].make_ascii_lowercase();
    }
    path
}

/// What imports know the document by. With no file behind it, that is its URI.
pub(super) fn key(uri: &Url) -> String {
    match file_path(uri) {
        Some(path) => file_key(&path),
        None => uri.to_string(),
    }
}

/// The file of which the document with this key is another version, as in a diff view's
/// `git:/course/hw.fa?HEAD`.
pub(super) fn original(key: &str) -> Option<PathBuf> {
    // This is a file itself. On Windows its drive would pass for a scheme below.
    if Path::new(key).is_absolute() {
        return None;
    }

    let uri = Url::parse(key).ok()?;
    if uri.scheme() == "untitled" || !uri.path().starts_with('/') {
        return None;
    }

    let as_file = Url::parse(&format!("file://{}", uri.path())).ok()?;
    as_file.to_file_path().ok()
}

/// The key of an imported `path`. Another version of a file imports from that file's folder.
pub(super) fn locate(importer: &str, path: &str) -> Result<String, NoFolder> {
    match original(importer) {
        Some(file) => fa_host::locate(&file, path),
        None => fa_host::locate(Path::new(importer), path),
    }
}
