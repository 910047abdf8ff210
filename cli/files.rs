//! Finds and reads the files that the command line names.

use crate::outcome::{Status, tell, tell_error};
use fa_base::spelling::visible;
use fa_core::Loader;
use fa_formats::{FILE_LIMIT, NamedIn, ReadError};
use fa_host::{Disk, fa_files, read_file};
use fa_syntax::internal::is_fasta;
use std::collections::HashSet;
use std::fs::File;
use std::io::{IsTerminal, Read};
use std::path::{Path, PathBuf};
use std::sync::{Mutex, OnceLock, PoisonError};

pub(crate) const STANDARD_INPUT: &str = "-";

#[derive(Debug, thiserror::Error)]
#[error("cannot read {}: {}", shown(path), why.message(NamedIn::CommandLine))]
pub(crate) struct CannotRead {
    pub(crate) path: PathBuf,
    pub(crate) why: ReadError,
}

/// Every file that this run has read, so that none is written over.
static FILES_READ: Mutex<Vec<PathBuf>> = Mutex::new(Vec::new());

fn note_as_read(path: &Path) {
    FILES_READ
        .lock()
        .unwrap_or_else(PoisonError::into_inner)
        .push(path.into());
}

pub(crate) fn files_read() -> Vec<PathBuf> {
    FILES_READ
        .lock()
        .unwrap_or_else(PoisonError::into_inner)
        .clone()
}

/// Loads imports from disk, and notes each as read.
pub(crate) struct Imports;

impl Loader for Imports {
    fn locate(&self, importer: &str, path: &str) -> Result<String, String> {
        Disk.locate(importer, path)
    }

    fn read(&self, key: &str) -> Result<Vec<u8>, String> {
        self.read_typed(key).map_err(|why| why.to_string())
    }

    fn read_typed(&self, key: &str) -> Result<Vec<u8>, ReadError> {
        note_as_read(Path::new(key));
        Disk.read_typed(key)
    }
}

/// Reads a file, or standard input for `-`.
pub(crate) fn read_bytes(path: &Path) -> Result<Vec<u8>, ReadError> {
    note_as_read(path);

    if path == Path::new(STANDARD_INPUT) {
        return standard_input();
    }

    // A shell's `<(command)` is a pipe that the user has asked for by name.
    if path.starts_with("/dev/fd") || path == Path::new("/dev/stdin") {
        let pipe = File::open(path).map_err(|error| ReadError::from(error.to_string()))?;
        return read_stream(pipe);
    }

    read_file(path)
}

fn standard_input() -> Result<Vec<u8>, ReadError> {
    // It is kept, since both sides of a comparison may come from it.
    static INPUT: OnceLock<Result<Vec<u8>, ReadError>> = OnceLock::new();

    // The progress line would be drawn over what the user types.
    if std::io::stdin().is_terminal() {
        crate::progress::stop();
    }
    INPUT.get_or_init(|| read_stream(std::io::stdin())).clone()
}

/// A stream may never end, so this stops one byte past the limit on files.
fn read_stream(stream: impl Read) -> Result<Vec<u8>, ReadError> {
    let mut bytes = Vec::new();
    match stream.take(FILE_LIMIT + 1).read_to_end(&mut bytes) {
        Ok(_) => Ok(bytes),
        Err(error) => Err(error.to_string().into()),
    }
}

/// The path as messages name it.
pub(crate) fn shown(path: &Path) -> String {
    if path == Path::new(STANDARD_INPUT) {
        "<stdin>".into()
    } else {
        path.display().to_string()
    }
}

pub(crate) struct Input {
    pub(crate) path: PathBuf,
    /// It was named itself, and not found in a folder.
    pub(crate) is_named: bool,
}

/// The files that `paths` name or hold, each once, and whether every folder could be read.
pub(crate) fn inputs(paths: &[PathBuf]) -> (Vec<Input>, Status) {
    let mut inputs = Vec::new();
    let mut status = Status::Yes;
    for path in paths {
        if path == Path::new(STANDARD_INPUT) || !path.is_dir() {
            inputs.push(Input {
                path: path.clone(),
                is_named: true,
            });
            continue;
        }

        for found in fa_files(path, None) {
            match found {
                Ok(path) => inputs.push(Input {
                    path: path.strip_prefix(".").unwrap_or(&path).to_owned(),
                    is_named: false,
                }),
                Err(why) => {
                    tell_error(why);
                    status = Status::Unusable;
                }
            }
        }
    }

    let mut seen = HashSet::new();
    inputs.retain(|input| seen.insert(input.path.clone()) && !is_passed_over(input));
    (inputs, status)
}

/// Whether the file was found in a folder and is FASTA, which also ends in `.fa`. Says so if it is.
fn is_passed_over(input: &Input) -> bool {
    if input.is_named || !starts_like_fasta(&input.path) {
        return false;
    }

    tell(&format!(
        "note: passing over {}, which is a FASTA sequence file",
        visible(&shown(&input.path))
    ));
    true
}

/// Only the start is read, since a genome is large.
fn starts_like_fasta(path: &Path) -> bool {
    if !path.is_file() {
        return false;
    }

    let mut start = Vec::new();
    let read = File::open(path).and_then(|file| file.take(256).read_to_end(&mut start));
    read.is_ok() && is_fasta(&String::from_utf8_lossy(&start))
}
