//! A folder or a zip file of strangers' files.
//!
//! Each student's are read when their turn comes, within limits of their own.

use crate::files::shown;
use crate::outcome::{Failure, tell};
use fa_base::spelling::{composed, excerpt, visible};
use fa_formats::Format;
use fa_grade::archive::{Archive, BadArchive, IS_LINK, Limits};
use fa_grade::{HandedIn, Packing, Student};
use std::fs::File;
use std::io::{BufReader, Cursor, Read};
use std::path::{Path, PathBuf};
use std::sync::{Mutex, PoisonError};
use walkdir::{DirEntry, WalkDir};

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

/// The endings of files that are read, besides the formats' own.
const TEXT_ENDINGS: [&str; 4] = ["", "txt", "xml", "syms"];

const IS_NESTED: &str =
    "it is a zip file inside a student's zip file, which is past the limit on nesting";

pub(super) struct Submissions {
    /// The name of the folder or file.
    pub(super) name: String,
    /// Within it, with `/` between their parts and after a folder's name.
    pub(super) paths: Vec<String>,
    store: Store,
}

/// Where each of the paths is found: its place on disk, or its index in the zip file.
enum Store {
    Disk(Vec<PathBuf>),
    Zip(Mutex<Archive<BufReader<File>>>, Vec<usize>),
}

fn is_hidden(path: &str) -> bool {
    path.split('/')
        .any(|part| part.starts_with('.') || part == "__MACOSX")
}

/// In lower case, and without its dot.
fn ending(path: &str) -> String {
    let file = path.rsplit('/').next().unwrap_or(path);
    file.rsplit_once('.')
        .map_or(String::new(), |(_, ending)| ending.to_lowercase())
}

fn text_of(name: &std::ffi::OsStr) -> String {
    composed(&name.to_string_lossy()).into_owned()
}

impl Submissions {
    /// Lists the files, and reads none. `is_one` says that they are all one student's.
    ///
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
            let why = "it is no folder and no zip file; for one student's file, add --one";
            return Err(refusal(why.into()));
        }
        Submissions::open_zip(name, &whole).map_err(refusal)
    }

    fn open_zip(name: String, path: &Path) -> Result<Submissions, String> {
        let file = File::open(path).map_err(|why| why.to_string())?;
        let opened = Archive::open(BufReader::new(file), OF_A_CLASS);
        let (archive, mut entries) = opened.map_err(|why| match why {
            BadArchive::Broken => why.to_string(),
            BadArchive::Entries { .. } | BadArchive::Size { .. } => {
                format!("{why}; if you trust it, unpack it and give the folder")
            }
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

    /// Reads a student's files. A zip file among them is replaced by what it holds.
    pub(super) fn files_of(&self, student: &Student) -> Vec<HandedIn> {
        let mut files = Vec::new();
        let mut allowance = Allowance(OF_A_STUDENT);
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
            Store::Disk(places) => read_from_disk(&places[index], largest, allowance),
        }
    }
}

/// Reads only a plain file. A link could lead to the model answers, and a pipe may never end.
fn read_from_disk(path: &Path, largest: u64, allowance: &mut Allowance) -> Result<Vec<u8>, String> {
    let metadata = path.symlink_metadata().map_err(|why| why.to_string())?;
    if metadata.is_symlink() {
        return Err(IS_LINK.into());
    }
    if !metadata.is_file() {
        return Err("it is a device or a pipe".into());
    }

    let mut file = File::open(path).map_err(|why| why.to_string())?;
    allowance.read(&mut file, metadata.len(), largest)
}

/// The paths within `folder`, and their places on disk. A folder inside that cannot be listed
/// counts as empty.
fn walk(folder: &Path, passed_over: &[PathBuf]) -> Result<(Vec<String>, Vec<PathBuf>), String> {
    let is_wanted = |entry: &DirEntry| {
        !is_hidden(&entry.file_name().to_string_lossy())
            && !passed_over.iter().any(|own| own == entry.path())
    };
    let entries = WalkDir::new(folder).min_depth(1).sort_by_file_name();

    let mut paths = Vec::new();
    let mut places = Vec::new();
    for entry in entries.into_iter().filter_entry(is_wanted) {
        let entry = match entry {
            Ok(entry) => entry,
            Err(why) if why.depth() == 0 => return Err(why.to_string()),
            Err(why) => {
                tell(&format!("warning: {}", visible(&why.to_string())));
                continue;
            }
        };

        let relative = entry.path().strip_prefix(folder).unwrap_or(entry.path());
        let parts: Vec<String> = relative.iter().map(text_of).collect();
        let mut path = parts.join("/");
        if entry.file_type().is_dir() {
            path.push('/');
        }

        paths.push(path);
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

/// The files in a student's zip file, named as if it were a folder.
fn unpacked(
    zip: &HandedIn,
    bytes: &[u8],
    allowance: &mut Allowance,
) -> Result<Vec<HandedIn>, BadArchive> {
    let (mut archive, entries) = Archive::open(Cursor::new(bytes), OF_A_STUDENT)?;

    let mut files = Vec::new();
    for entry in entries {
        if is_hidden(&entry.path) || entry.path.ends_with('/') {
            continue;
        }

        let content = if ending(&entry.path) == "zip" {
            Err(IS_NESTED.into())
        } else {
            largest_read(&entry.path).and_then(|largest| {
                archive.with_entry(entry.index, |content, size| {
                    allowance.read(content, size, largest)
                })
            })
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
    /// Reads a file that claims to have `size` bytes, and may have at most `largest`.
    fn read(&mut self, content: &mut dyn Read, size: u64, largest: u64) -> Result<Vec<u8>, String> {
        if size > largest {
            let size = size.div_ceil(1 << 20);
            let limit = largest >> 20;
            return Err(format!("it has {size} MiB, and the limit is {limit} MiB"));
        }
        self.spend(size)?;

        // A zip file may lie about `size`. One byte more is enough to tell.
        let mut bytes = Vec::new();
        let read = content.take(size + 1).read_to_end(&mut bytes);
        read.map_err(|why| format!("it cannot be read: {why}"))?;
        if bytes.len() as u64 > size {
            return Err("it is larger than its entry says".into());
        }
        Ok(bytes)
    }

    /// Counts one more file, of `size` bytes.
    fn spend(&mut self, size: u64) -> Result<(), String> {
        let left = &mut self.0;
        if left.entries == 0 || left.bytes < size {
            return Err(format!(
                "the submission is past the limit of {} files and {} MiB",
                OF_A_STUDENT.entries,
                OF_A_STUDENT.bytes >> 20
            ));
        }

        left.entries -= 1;
        left.bytes -= size;
        Ok(())
    }
}
