//! Files on disk, as the server and the command both read them.

use fa_core::Loader;
use fa_formats::{FILE_LIMIT, ReadError};
use std::io::{ErrorKind, Read};
use std::path::{Path, PathBuf};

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

#[derive(Debug, thiserror::Error)]
#[error("save this file first, so that there is a folder to look in")]
pub struct NoFolder;

/// The key of `path`, as the file at `importer` writes it.
pub fn locate(importer: &Path, path: &str) -> Result<String, NoFolder> {
    match importer.parent().filter(|folder| folder.is_absolute()) {
        Some(folder) => Ok(file_key(&folder.join(path))),
        None if Path::new(path).is_absolute() => Ok(file_key(Path::new(path))),
        None => Err(NoFolder),
    }
}

/// The one spelling of a file's path, whether or not the file exists yet.
pub fn file_key(path: &Path) -> String {
    let absolute = std::path::absolute(path).unwrap_or_else(|_| path.to_owned());
    let in_folder = || {
        Some(
            absolute
                .parent()?
                .canonicalize()
                .ok()?
                .join(absolute.file_name()?),
        )
    };
    // A link's own ending says what format it is in, whatever its target is called.
    let target = absolute
        .canonicalize()
        .ok()
        .filter(|target| target.extension() == absolute.extension());
    target
        .or_else(in_folder)
        .unwrap_or_else(|| absolute.clone())
        .to_string_lossy()
        .into_owned()
}

/// Refuses a device or a pipe before opening it, since that could wait for ever.
pub fn read_file(path: &Path) -> Result<Vec<u8>, ReadError> {
    let describe = |error: std::io::Error| match error.kind() {
        ErrorKind::NotFound => "there is no such file".to_owned(),
        ErrorKind::PermissionDenied => "permission is denied".to_owned(),
        _ => error.to_string(),
    };
    let metadata = path.metadata().map_err(describe)?;
    if !metadata.is_file() {
        return Err(if metadata.is_dir() {
            "it is a folder"
        } else {
            "it is a device or a pipe, not a file"
        }
        .into());
    }
    let too_large = |size: u64| {
        ReadError::past_limit(format!(
            "it has {} MiB, and the limit is {} MiB",
            size.div_ceil(1 << 20),
            FILE_LIMIT >> 20
        ))
    };
    if metadata.len() > FILE_LIMIT {
        return Err(too_large(metadata.len()));
    }
    let mut bytes = Vec::with_capacity(metadata.len() as usize + 1);
    std::fs::File::open(path)
        .and_then(|file| file.take(FILE_LIMIT + 1).read_to_end(&mut bytes))
        .map_err(describe)?;
    if bytes.len() as u64 > FILE_LIMIT {
        Err(too_large(bytes.len() as u64))
    } else {
        Ok(bytes)
    }
}

/// The `.fa` files in a folder, in order, but for hidden and ignored ones. An error is a folder that cannot be read.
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
        Ok(entry) => {
            let is_fa = entry
                .path()
                .extension()
                .is_some_and(|ending| ending.eq_ignore_ascii_case("fa"));
            if is_fa && !entry.path().is_dir() {
                Some(Ok(entry.into_path()))
            } else {
                None
            }
        }
        Err(error) => Some(Err(error)),
    })
}
