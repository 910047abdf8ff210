//! Zip files, read in memory and within limits.

use fa_base::spelling::{composed, excerpt};
use std::io::{Read, Seek};
use zip::ZipArchive;
use zip::result::ZipError;

pub const IS_LINK: &str = "it is a link, which is not followed";

#[derive(Clone, Copy)]
pub struct Limits {
    pub entries: usize,
    /// When all is unpacked.
    pub bytes: u64,
}

#[derive(Debug, thiserror::Error)]
pub enum BadArchive {
    #[error("it is no zip file, or a broken one")]
    Broken,
    #[error("it has {count} entries, and the limit is {limit}")]
    Entries { count: usize, limit: usize },
    #[error("it unpacks to {} MiB, and the limit is {} MiB", size.div_ceil(1 << 20), limit >> 20)]
    Size { size: u64, limit: u64 },
}

pub struct Archive<R>(ZipArchive<R>);

pub struct Entry {
    pub index: usize,
    /// With `/` between its parts, and after a folder's name.
    pub path: String,
}

impl<R: Read + Seek> Archive<R> {
    /// Also lists it. Nothing is unpacked yet.
    pub fn open(reader: R, limits: Limits) -> Result<(Archive<R>, Vec<Entry>), BadArchive> {
        let mut zip = ZipArchive::new(reader).map_err(|_| BadArchive::Broken)?;
        if zip.len() > limits.entries {
            return Err(BadArchive::Entries {
                count: zip.len(),
                limit: limits.entries,
            });
        }

        let mut entries = Vec::new();
        let mut size = 0u64;
        for index in 0..zip.len() {
            let entry = zip.by_index_raw(index).map_err(|_| BadArchive::Broken)?;
            size = size.saturating_add(entry.size());

            // macOS writes UTF-8 names without the flag that says so.
            let name = match std::str::from_utf8(entry.name_raw()) {
                Ok(name) => name.into(),
                Err(_) => entry.name().map_err(|_| BadArchive::Broken)?,
            };
            let path = composed(&name).replace('\\', "/");
            entries.push(Entry {
                index,
                path: path.trim_start_matches("./").trim_start_matches('/').into(),
            });
        }

        if size > limits.bytes {
            return Err(BadArchive::Size {
                size,
                limit: limits.bytes,
            });
        }

        entries.sort_by(|one, other| one.path.cmp(&other.path));
        Ok((Archive(zip), entries))
    }

    /// Gives `read` the entry's content, and the size that it claims.
    pub fn with_entry<T>(
        &mut self,
        index: usize,
        read: impl FnOnce(&mut dyn Read, u64) -> Result<T, String>,
    ) -> Result<T, String> {
        let mut entry = self.0.by_index(index).map_err(|why| match why {
            ZipError::UnsupportedArchive(ZipError::PASSWORD_REQUIRED) => {
                "its zip file has a password".to_owned()
            }
            other => format!("it cannot be unpacked: {}", excerpt(&other.to_string())),
        })?;
        if entry.is_symlink() {
            return Err(IS_LINK.into());
        }

        let size = entry.size();
        read(&mut entry, size)
    }
}
