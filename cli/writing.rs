//! Writes files so that nothing is lost: never half of one, and never over one that was read.

use crate::files::{STANDARD_INPUT, files_read, shown};
use same_file::Handle;
use std::fs::{File, Metadata};
use std::io::Write;
use std::path::{Path, PathBuf};
use tempfile::NamedTempFile;

#[derive(Debug, thiserror::Error)]
#[error("cannot write {}: {why}", shown(path))]
pub(crate) struct CannotWrite {
    path: PathBuf,
    why: std::io::Error,
}

impl CannotWrite {
    pub(crate) fn new(path: &Path, why: impl Into<String>) -> CannotWrite {
        CannotWrite {
            path: path.into(),
            why: std::io::Error::other(why.into()),
        }
    }
}

/// Writes what a command has made.
pub(crate) fn write_result(path: &Path, content: &[u8]) -> Result<(), CannotWrite> {
    refuse_if_read(path)?;
    replace(path, content)
}

/// A file may have several names, so they are compared by what they lead to.
pub(crate) fn refuse_if_read(path: &Path) -> Result<(), CannotWrite> {
    // Writing to a pipe or a terminal loses nothing, and opening one could wait.
    let handle = |path: &Path| {
        if path.is_file() {
            Handle::from_path(path).ok()
        } else {
            None
        }
    };
    let Some(target) = handle(path) else {
        return Ok(());
    };

    for read in files_read() {
        let source = if read == Path::new(STANDARD_INPUT) {
            Handle::stdin().ok()
        } else {
            handle(&read)
        };
        if source.as_ref() == Some(&target) {
            let other_name = if read.file_name() == path.file_name() {
                "".into()
            } else {
                format!(" as {}", shown(&read))
            };
            return Err(CannotWrite::new(
                path,
                format!("this command reads it{other_name}, so choose another name"),
            ));
        }
    }
    Ok(())
}

/// Writes the whole file or leaves it as it was. A link stays a link, and the owner and permissions
/// stay too.
pub(crate) fn replace(path: &Path, content: &[u8]) -> Result<(), CannotWrite> {
    try_to_replace(path, content).map_err(|why| CannotWrite {
        path: path.into(),
        why,
    })
}

fn try_to_replace(path: &Path, content: &[u8]) -> std::io::Result<()> {
    let target = path.canonicalize().or_else(|_| std::path::absolute(path))?;
    let old = match target.metadata() {
        Ok(old) if !old.is_file() => return std::fs::write(path, content),
        Ok(old) if old.permissions().readonly() => {
            return Err(std::io::Error::other("it is read-only"));
        }
        found => found.ok(),
    };

    let new = temporary_file_in(target.parent().unwrap_or(&target))?;
    let can_take_its_place = old
        .as_ref()
        .is_none_or(|old| take_identity(new.as_file(), old));
    if let Some(old) = &old {
        new.as_file().set_permissions(old.permissions())?;
    }
    new.as_file().write_all(content)?;
    new.as_file().sync_all()?;

    if can_take_its_place {
        new.persist(&target)
            .map(drop)
            .map_err(|failed| failed.error)
    } else {
        overwrite(&target, content, new)
    }
}

/// Gives the new file the old one's owner and group. That cannot be done for another user's file,
/// and a file with several names would keep its old text under the others.
#[cfg(unix)]
fn take_identity(new: &File, old: &Metadata) -> bool {
    use std::os::unix::fs::{MetadataExt, fchown};

    let has_same_owner = new
        .metadata()
        .is_ok_and(|own| own.uid() == old.uid() && own.gid() == old.gid());
    old.nlink() == 1 && (has_same_owner || fchown(new, Some(old.uid()), Some(old.gid())).is_ok())
}

#[cfg(not(unix))]
fn take_identity(_new: &File, _old: &Metadata) -> bool {
    true
}

/// Writes into the file itself. If that breaks off, the whole text is still in `copy`.
fn overwrite(target: &Path, content: &[u8], copy: NamedTempFile) -> std::io::Result<()> {
    let mut file = File::options().write(true).open(target)?;
    let written = file
        .write_all(content)
        .and_then(|()| file.set_len(content.len() as u64));

    written
        .and_then(|()| file.sync_all())
        .map_err(|why| match copy.keep() {
            Ok((_, kept)) => {
                std::io::Error::other(format!("{why}; its new text is in {}", kept.display()))
            }
            Err(_) => why,
        })
}

/// Made as any new file is, and not private as temporary ones are.
fn temporary_file_in(folder: &Path) -> std::io::Result<NamedTempFile> {
    // `tempfile` adds its own path to an error, which means nothing to the user.
    let mut cause = None;
    let made = tempfile::Builder::new().make_in(folder, |path| {
        File::create_new(path).map_err(|error| cause.insert(error).kind().into())
    });
    made.map_err(|with_path| cause.unwrap_or(with_path))
}
