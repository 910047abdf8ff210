//! `fa check --format github`: annotations for what GitHub will show, and the step summary for the rest.

use crate::check::Checked;
use crate::outcome::tell;
use crate::render::SourceFile;
use fa_base::spelling::visible;
use fa_core::{Code, Diagnostic};
use std::collections::HashMap;
use std::io::Write;
use std::path::{Path, PathBuf};

/// GitHub shows this many annotations of each severity for a step.
const MOST_ANNOTATIONS: usize = 10;
/// GitHub drops a summary of more than 1 MiB.
const LARGEST_SUMMARY: usize = 1_000_000;

/// A diagnostic, and the index of its file.
type Finding<'a> = (usize, &'a Diagnostic);

pub(crate) fn print(files: &[Checked], out: &mut dyn Write) -> std::io::Result<()> {
    let workspace = variable("GITHUB_WORKSPACE").and_then(|path| path.canonicalize().ok());
    let in_repository =
        |file: &Checked| path_in_repository(Path::new(&file.path), workspace.as_deref());
    let paths: Vec<String> = files
        .iter()
        .map(|file| in_repository(file).unwrap_or(file.path.clone()))
        .collect();
    let sources: Vec<SourceFile> = files
        .iter()
        .zip(&paths)
        .map(|(file, path)| SourceFile::new(path, &file.text))
        .collect();
    let (mut annotated, mut rest) = (Vec::new(), Vec::new());
    for alike in
        by_usefulness(files).chunk_by(|(_, a), (_, b)| a.code.severity() == b.code.severity())
    {
        let (first, others) = alike.split_at(alike.len().min(MOST_ANNOTATIONS));
        annotated.extend_from_slice(first);
        rest.extend_from_slice(others);
    }
    rest.sort_by_key(|&(file, found)| (file, found.span.start()));
    let mut summarized = 0;
    if !rest.is_empty()
        && let Some(path) = variable("GITHUB_STEP_SUMMARY")
    {
        match append_summary(
            &path,
            rest.iter().map(|&(file, found)| sources[file].plain(found)),
        ) {
            Ok(count) => summarized = count,
            Err(error) => tell(&format!("warning: cannot write the step summary: {error}")),
        }
    }
    // Annotations past the tenth are still in the step's log.
    for &(file, found) in annotated.iter().chain(&rest[summarized..]) {
        out.write_all(sources[file].github(found).as_bytes())?;
    }
    if summarized > 0 {
        writeln!(out, "... and {summarized} more in the step summary")?;
    }
    for (file, path) in files.iter().zip(&paths) {
        let omitted = file.report.omitted_errors + file.report.omitted_warnings;
        if omitted > 0 {
            writeln!(out, "... and {omitted} more in {}", visible(path))?;
        }
    }
    Ok(())
}

fn variable(name: &str) -> Option<PathBuf> {
    std::env::var_os(name)
        .filter(|value| !value.is_empty())
        .map(PathBuf::from)
}

/// By severity. Then files and codes take turns, so that one slip that repeats does not crowd the others out.
fn by_usefulness(files: &[Checked]) -> Vec<Finding<'_>> {
    let mut ranked = Vec::new();
    for (index, file) in files.iter().enumerate() {
        let mut seen: HashMap<Code, usize> = HashMap::new();
        let mut own = Vec::new();
        for found in &file.report.diagnostics {
            let repeats = seen.entry(found.code).or_default();
            own.push((
                (found.code.severity(), *repeats, urgency(found.code)),
                found,
            ));
            *repeats += 1;
        }
        own.sort_by_key(|&(key, _)| key);
        for alike in own.chunk_by(|(a, _), (b, _)| a.0 == b.0) {
            for (turn, &((severity, _, urgency), found)) in alike.iter().enumerate() {
                ranked.push(((severity, turn, urgency), (index, found)));
            }
        }
    }
    ranked.sort_by_key(|&(key, _)| key);
    ranked.into_iter().map(|(_, finding)| finding).collect()
}

/// What keeps a file from being read comes first, and what only ran out of time comes last.
fn urgency(code: Code) -> u8 {
    match code {
        Code::Syntax | Code::ImportFailed | Code::LimitExceeded => 0,
        Code::ClaimFailed => 1,
        Code::ClaimUndecided => 3,
        _ => 2,
    }
}

/// A file's path from the root of its repository, with `/` between its parts.
fn path_in_repository(path: &Path, workspace: Option<&Path>) -> Option<String> {
    if !path.is_file() {
        return None;
    }
    let folder = std::path::absolute(path)
        .ok()?
        .parent()?
        .canonicalize()
        .ok()?;
    let mut repositories = folder
        .ancestors()
        .filter(|ancestor| ancestor.join(".git").exists());
    let root = match workspace.filter(|workspace| folder.starts_with(workspace)) {
        // A repository may be checked out into a folder of the workspace. One further in is a submodule.
        Some(workspace) => repositories
            .filter(|root| root.starts_with(workspace))
            .last()
            .unwrap_or(workspace),
        None => repositories.next()?,
    };
    let relative = folder.strip_prefix(root).ok()?.join(path.file_name()?);
    Some(
        relative
            .iter()
            .map(|part| part.to_string_lossy())
            .collect::<Vec<_>>()
            .join("/"),
    )
}

/// Adds as many entries as fit, and gives their number. Inside `<pre>`, Markdown means nothing.
fn append_summary(path: &Path, entries: impl Iterator<Item = String>) -> std::io::Result<usize> {
    let mut file = std::fs::File::options()
        .create(true)
        .append(true)
        .open(path)?;
    let room = LARGEST_SUMMARY
        .saturating_sub(usize::try_from(file.metadata()?.len()).unwrap_or(usize::MAX));
    let (mut text, mut count) = (String::new(), 0);
    for entry in entries {
        let escaped = entry
            .replace('&', "&amp;")
            .replace('<', "&lt;")
            .replace('>', "&gt;");
        if text.len() + escaped.len() > room {
            break;
        }
        text += &escaped;
        count += 1;
    }
    if count > 0 {
        write!(
            file,
            "\n### fa check: {count} more, beyond the annotations\n\n<pre>\n{text}</pre>\n"
        )?;
    }
    Ok(count)
}
