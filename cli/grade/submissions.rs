//! A folder or a zip file of strangers' files. Each student's are read when their turn comes, within limits of their own.

use super::archive::{Archive, BadArchive, Limits};
use crate::files::shown;
use crate::outcome::Failure;
use fa_base::spelling::{composed, excerpt};
use fa_formats::Format;
use fa_grade::{HandedIn, Packing, Student};
use std::fs::File;
use std::io::{BufReader, Cursor, Read};
use std::path::{Path, PathBuf};
use std::sync::{Mutex, PoisonError};

const OF_A_CLASS: Limits = Limits {
    entries: 50_000,
    bytes: 1 << 30,
};
/// These hold for each of a student's zip files, and for all that is read of that student.
const OF_A_STUDENT: Limits = Limits {
    entries: 1000,
    bytes: 32 << 20,
};
const LARGEST_FILE: u64 = 1 << 20;
/// Those of files that are read, besides the formats' own.
const TEXT_ENDINGS: [&str; 4] = ["", "txt", "xml", "syms"];

pub(super) const IS_LINK: &str = "it is a link, which is not followed";

pub(super) struct Submissions {
    /// That of the folder or file.
    pub(super) name: String,
    /// Within it, with `/` between their parts and after a folder's name.
    pub(super) paths: Vec<String>,
    store: Store,
}

/// Each has the place of every path.
enum Store {
    Disk(Vec<PathBuf>),
    Zip(Mutex<Archive<BufReader<File>>>, Vec<usize>),
}

fn is_hidden(path: &str) -> bool {
    path.split('/')
        .any(|part| part.starts_with('.') || part == "__MACOSX")
}

fn ending(path: &str) -> String {
    let file = path.rsplit('/').next().unwrap_or(path);
    file.rsplit_once('.')
        .map_or(String::new(), |(_, ending)| ending.to_lowercase())
}

fn text_of(name: &std::ffi::OsStr) -> String {
    composed(&name.to_string_lossy()).into_owned()
}

impl Submissions {
    /// `passed_over` are the canonical paths of the teacher's own files and folders.
    pub(super) fn open(
        path: &Path,
        is_one: bool,
        passed_over: &[PathBuf],
    ) -> Result<Submissions, Failure> {
        let refusal = |why: String| Failure::from(format!("cannot read {}: {why}", shown(path)));
        let whole = path.canonicalize().map_err(|why| match why.kind() {
            std::io::ErrorKind::NotFound => refusal("there is no such file or folder".into()),
            _ => refusal(why.to_string()),
        })?;
        let file_name = text_of(path.file_name().or(whole.file_name()).unwrap_or_default());
        if whole.is_dir() {
            let (paths, places) = walk(&whole, passed_over).map_err(refusal)?;
            return Ok(Submissions {
                name: file_name,
                paths,
                store: Store::Disk(places),
            });
        }
        let name = text_of(path.file_stem().unwrap_or_default());
        if is_one {
            return Ok(Submissions {
                name,
                paths: vec![file_name],
                store: Store::Disk(vec![whole]),
            });
        }
        if !whole.is_file() || Format::by_ending(&file_name).is_some() {
            return Err(refusal(
                "it is no folder and no zip file; for one student's file, add --one".into(),
            ));
        }
        let file = File::open(&whole).map_err(|why| refusal(why.to_string()))?;
        let (archive, mut entries) =
            Archive::open(BufReader::new(file), OF_A_CLASS).map_err(|why| match why {
                BadArchive::Broken => refusal(why.to_string()),
                _ => refusal(format!(
                    "{why}; if you trust it, unpack it and give the folder"
                )),
            })?;
        entries.retain(|entry| !is_hidden(&entry.path));
        let (paths, indices) = entries
            .into_iter()
            .map(|entry| (entry.path, entry.index))
            .unzip();
        Ok(Submissions {
            name,
            paths,
            store: Store::Zip(Mutex::new(archive), indices),
        })
    }

    pub(super) fn packing(&self) -> Packing {
        match self.store {
            Store::Disk(_) => Packing::Folder,
            Store::Zip(..) => Packing::Zip,
        }
    }

    /// A zip file among them is replaced by what it holds.
    pub(super) fn files_of(&self, student: &Student) -> Vec<HandedIn> {
        let (mut files, mut allowance) = (Vec::new(), Allowance(OF_A_STUDENT));
        for listed in &student.files {
            let path = &self.paths[listed.index];
            let content = largest_read(path)
                .and_then(|largest| self.read(listed.index, largest, &mut allowance));
            let file = HandedIn {
                path: path.clone(),
                name: listed.name.clone(),
                original: listed.original.clone(),
                content,
            };
            match &file.content {
                Ok(bytes) if ending(path) == "zip" => {
                    match unpacked(&file, bytes, &mut allowance) {
                        Ok(inner) => files.extend(inner),
                        Err(why) => files.push(HandedIn {
                            content: Err(why.to_string()),
                            ..file
                        }),
                    }
                }
                _ => files.push(file),
            }
        }
        files
    }

    fn read(
        &self,
        index: usize,
        largest: u64,
        allowance: &mut Allowance,
    ) -> Result<Vec<u8>, String> {
        match &self.store {
            Store::Zip(archive, indices) => {
                let mut archive = archive.lock().unwrap_or_else(PoisonError::into_inner);
                archive.with_entry(indices[index], |entry, size| {
                    allowance.read(entry, size, largest)
                })
            }
            Store::Disk(places) => {
                let metadata = places[index]
                    .symlink_metadata()
                    .map_err(|why| why.to_string())?;
                if !metadata.is_file() {
                    return Err(if metadata.is_symlink() {
                        IS_LINK
                    } else {
                        "it is a device or a pipe"
                    }
                    .into());
                }
                allowance.read(
                    &mut File::open(&places[index]).map_err(|why| why.to_string())?,
                    metadata.len(),
                    largest,
                )
            }
        }
    }
}

/// A folder inside that cannot be listed counts as empty.
fn walk(folder: &Path, passed_over: &[PathBuf]) -> Result<(Vec<String>, Vec<PathBuf>), String> {
    let is_wanted = |entry: &walkdir::DirEntry| {
        !is_hidden(&entry.file_name().to_string_lossy())
            && !passed_over.iter().any(|own| own == entry.path())
    };
    let (mut paths, mut places) = (Vec::new(), Vec::new());
    for entry in walkdir::WalkDir::new(folder)
        .min_depth(1)
        .sort_by_file_name()
        .into_iter()
        .filter_entry(is_wanted)
    {
        let entry = match entry {
            Ok(entry) => entry,
            Err(why) if why.depth() == 0 => return Err(why.to_string()),
            Err(why) => {
                crate::outcome::tell(&format!(
                    "warning: {}",
                    fa_base::spelling::visible(&why.to_string())
                ));
                continue;
            }
        };
        let parts: Vec<String> = entry
            .path()
            .strip_prefix(folder)
            .unwrap_or(entry.path())
            .iter()
            .map(text_of)
            .collect();
        paths.push(parts.join("/") + if entry.file_type().is_dir() { "/" } else { "" });
        places.push(entry.into_path());
    }
    Ok((paths, places))
}

/// How large a file of this kind may be, or why none is read.
fn largest_read(path: &str) -> Result<u64, String> {
    match ending(path).as_str() {
        "zip" => Ok(OF_A_STUDENT.bytes),
        ending if TEXT_ENDINGS.contains(&ending) || Format::by_ending(path).is_some() => {
            Ok(LARGEST_FILE)
        }
        ending => Err(format!(
            "it is a {} file, and an answer is a .fa or a JFLAP file",
            excerpt(&ending.to_uppercase())
        )),
    }
}

fn unpacked(
    zip: &HandedIn,
    bytes: &[u8],
    allowance: &mut Allowance,
) -> Result<Vec<HandedIn>, BadArchive> {
    let (mut archive, entries) = Archive::open(Cursor::new(bytes), OF_A_STUDENT)?;
    let mut files = Vec::new();
    for entry in entries
        .iter()
        .filter(|entry| !is_hidden(&entry.path) && !entry.path.ends_with('/'))
    {
        let content = match ending(&entry.path).as_str() {
            "zip" => Err(
                "it is a zip file inside a student's zip file, which is past the limit on nesting"
                    .into(),
            ),
            _ => largest_read(&entry.path).and_then(|largest| {
                archive.with_entry(entry.index, |content, size| {
                    allowance.read(content, size, largest)
                })
            }),
        };
        let inside = |outer: &str| format!("{outer}/{}", entry.path);
        files.push(HandedIn {
            path: inside(&zip.path),
            name: inside(&zip.name),
            original: inside(&zip.original),
            content,
        });
    }
    Ok(files)
}

/// What may still be read of one student.
struct Allowance(Limits);

impl Allowance {
    /// A zip file may lie about `size`, so no more than that is read.
    fn read(&mut self, content: &mut dyn Read, size: u64, largest: u64) -> Result<Vec<u8>, String> {
        if size > largest {
            return Err(format!(
                "it has {} MiB, and the limit is {} MiB",
                size.div_ceil(1 << 20),
                largest >> 20
            ));
        }
        let (Some(entries), Some(bytes)) = (
            self.0.entries.checked_sub(1),
            self.0.bytes.checked_sub(size),
        ) else {
            let Limits { entries, bytes } = OF_A_STUDENT;
            return Err(format!(
                "the submission is past the limit of {entries} files and {} MiB",
                bytes >> 20
            ));
        };
        self.0 = Limits { entries, bytes };
        let mut all = Vec::new();
        content
            .take(size + 1)
            .read_to_end(&mut all)
            .map_err(|why| format!("it cannot be read: {why}"))?;
        if all.len() as u64 > size {
            Err("it is larger than its entry says".into())
        } else {
            Ok(all)
        }
    }
}
