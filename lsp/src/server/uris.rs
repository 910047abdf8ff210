//! What a document's URI says about the file behind it.

use fa_host::{NoFolder, file_key};
use std::path::{Path, PathBuf};
use tower_lsp::lsp_types::Url;

fn file_path(uri: &Url) -> Option<PathBuf> {
    if uri.scheme() == "file" {
        uri.to_file_path().ok()
    } else {
        None
    }
}

/// `file:///c%3A/x` and `file:///C:/x` are one document.
pub(super) fn normal_form(uri: &Url) -> String {
    let Some(path) = file_path(uri) else {
        return uri.to_string();
    };
    let mut path = path.to_string_lossy().into_owned();
    if let Some(colon) = path.find(':').filter(|&colon| colon <= 2) {
        path[..colon].make_ascii_lowercase();
    }
    path
}

/// What imports know the document by.
pub(super) fn key(uri: &Url) -> String {
    file_path(uri).map_or_else(|| uri.to_string(), |path| file_key(&path))
}

/// The file of which the document with this key is another version, as in a diff view's `git:/course/hw.fa?HEAD`.
pub(super) fn original(key: &str) -> Option<PathBuf> {
    if Path::new(key).is_absolute() {
        return None;
    }
    let uri = Url::parse(key)
        .ok()
        .filter(|uri| uri.scheme() != "untitled" && uri.path().starts_with('/'))?;
    Url::parse(&format!("file://{}", uri.path()))
        .ok()?
        .to_file_path()
        .ok()
}

/// Another version of a file imports from that file's folder.
pub(super) fn locate(importer: &str, path: &str) -> Result<String, NoFolder> {
    match original(importer) {
        Some(file) => fa_host::locate(&file, path),
        None => fa_host::locate(Path::new(importer), path),
    }
}
