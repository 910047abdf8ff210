//! Files on disk, as the server and the command both read them.

use fa_core::Loader;
use fa_formats::{FILE_LIMIT, ReadError};
use std::fs::File;
use std::io::{self, ErrorKind, Read};
use std::path::{Path, PathBuf};

const MIB: u64 = 1 << 20;

/// Loads imports from disk. A key is a canonical path.
pub struct Disk;

impl Loader for Disk {
    fn locate(&self, importer: &str, path: &str) -> Result<String, String> {
        locate(Path::new(importer), path).map_err(|why| why.to_string())
    }

    fn read(&self, key: &str) -> Result<Vec<u8>, String> {
        self.read_typed(key).map_err(|why| why.to_string())
    }

    fn read_typed(&self, key: &str) -> Result<Vec<u8>, ReadError> {
        read_file(Path::new(key))
    }
}

/// A text that is in no folder has imported a relative path.
#[derive(Debug, thiserror::Error)]
#[error("save this file first, so that there is a folder to look in")]
pub struct NoFolder;

/// The key of `path`, as the file at `importer` writes it.
pub fn locate(importer: &Path, path: &str) -> Result<String, NoFolder> {
    let path = Path::new(path);
    if let Some(folder) = importer.parent()
        && folder.is_absolute()
    {
        Ok(file_key(&folder.join(path)))
    } else if path.is_absolute() {
        Ok(file_key(path))
    } else {
        Err(NoFolder)
    }
}

/// The one spelling of a file's path, whether or not the file exists yet.
pub fn file_key(path: &Path) -> String {
    let absolute = std::path::absolute(path).unwrap_or_else(|_| path.to_owned());
    let canonical = canonical(&absolute).unwrap_or(absolute);
    canonical.to_string_lossy().into_owned()
}

/// `path` with its links followed. There is none if not even its folder exists.
fn canonical(path: &Path) -> Option<PathBuf> {
    // A link's own ending says what format it is in, whatever its target is called.
    if let Ok(target) = path.canonicalize()
        && target.extension() == path.extension()
    {
        return Some(target);
    }

    let folder = path.parent()?.canonicalize().ok()?;
    Some(folder.join(path.file_name()?))
}

/// The bytes of an ordinary file that is within the limit on size.
pub fn read_file(path: &Path) -> Result<Vec<u8>, ReadError> {
    let metadata = path.metadata().map_err(describe)?;
    if metadata.is_dir() {
        return Err("it is a folder".into());
    }
    // This comes before opening it, since that could wait for ever.
    if !metadata.is_file() {
        return Err("it is a device or a pipe, not a file".into());
    }
    require_within_limit(metadata.len())?;

    // The file may hold more than its size said. One byte past the limit is enough to tell.
    let file = File::open(path).map_err(describe)?;
    let mut bytes = Vec::with_capacity(metadata.len() as usize + 1);
    file.take(FILE_LIMIT + 1)
        .read_to_end(&mut bytes)
        .map_err(describe)?;
    require_within_limit(bytes.len() as u64)?;

    Ok(bytes)
}

fn require_within_limit(size: u64) -> Result<(), ReadError> {
    if size <= FILE_LIMIT {
        return Ok(());
    }
    Err(ReadError::past_limit(format!(
        "it has {} MiB, and the limit is {} MiB",
        size.div_ceil(MIB),
        FILE_LIMIT / MIB
    )))
}

/// The common errors get the same words on every system.
fn describe(error: io::Error) -> String {
    match error.kind() {
        ErrorKind::NotFound => "there is no such file".to_owned(),
        ErrorKind::PermissionDenied => "permission is denied".to_owned(),
        _ => error.to_string(),
    }
}

/// The `.fa` files in a folder, in order, but for hidden and ignored ones. An error is a folder
/// that cannot be read.
pub fn fa_files(
    folder: &Path,
    depth: Option<usize>,
) -> impl Iterator<Item = Result<PathBuf, ignore::Error>> + use<> {
    let walk = ignore::WalkBuilder::new(folder)
        .max_depth(depth)
        .parents(false)
        .git_global(false)
        .sort_by_file_name(Ord::cmp)
        .build();

    walk.filter_map(|entry| match entry {
        Ok(entry) if is_fa_file(entry.path()) => Some(Ok(entry.into_path())),
        Ok(_) => None,
        Err(error) => Some(Err(error)),
    })
}

fn is_fa_file(path: &Path) -> bool {
    let ending = path.extension().unwrap_or_default();
    ending.eq_ignore_ascii_case("fa") && !path.is_dir()
}
