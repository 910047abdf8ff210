//! `fa check --format github`: annotations for what GitHub will show, and the step summary for
//! the rest.

use crate::check::Checked;
use crate::outcome::tell;
use crate::render::SourceFile;
use fa_base::spelling::visible;
use fa_core::{Code, Diagnostic, Severity};
use std::collections::HashMap;
use std::fs::File;
use std::io::{self, Write};
use std::path::{Path, PathBuf};

/// GitHub shows this many annotations of each severity for a step.
const MOST_ANNOTATIONS: usize = 10;

/// GitHub drops a summary of more than 1 MiB.
const LARGEST_SUMMARY: usize = 1_000_000;

#[derive(Clone, Copy)]
struct Finding<'a> {
    /// The index of its file.
    file: usize,
    diagnostic: &'a Diagnostic,
}

impl Finding<'_> {
    fn severity(&self) -> Severity {
        self.diagnostic.code.severity()
    }
}

pub(crate) fn print(files: &[Checked], out: &mut dyn Write) -> io::Result<()> {
    let workspace = variable("GITHUB_WORKSPACE").and_then(|path| path.canonicalize().ok());
    let path_of = |file: &Checked| {
        let in_repository = path_in_repository(Path::new(&file.path), workspace.as_deref());
        in_repository.unwrap_or_else(|| file.path.clone())
    };
    let paths: Vec<String> = files.iter().map(path_of).collect();
    let sources: Vec<SourceFile> = std::iter::zip(files, &paths)
        .map(|(file, path)| SourceFile::new(path, &file.text))
        .collect();

    let mut annotated = Vec::new();
    let mut rest = Vec::new();
    for alike in by_usefulness(files).chunk_by(|one, next| one.severity() == next.severity()) {
        let (first, others) = alike.split_at(alike.len().min(MOST_ANNOTATIONS));
        annotated.extend_from_slice(first);
        rest.extend_from_slice(others);
    }
    rest.sort_by_key(|finding| (finding.file, finding.diagnostic.span.start()));

    // What the summary does not take is annotated too. Annotations past the tenth are still in
    // the step's log.
    let summarized = summarize(&rest, &sources);
    for finding in annotated.iter().chain(&rest[summarized..]) {
        let command = sources[finding.file].github(finding.diagnostic);
        out.write_all(command.as_bytes())?;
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

/// A path from the environment, unless it is unset or empty.
fn variable(name: &str) -> Option<PathBuf> {
    let value = std::env::var_os(name)?;
    (!value.is_empty()).then(|| value.into())
}

/// By severity. Then files and codes take turns, so that one slip that repeats does not crowd the
/// others out.
fn by_usefulness(files: &[Checked]) -> Vec<Finding<'_>> {
    let mut ranked = Vec::new();
    for (index, file) in files.iter().enumerate() {
        let own = codes_in_turn(&file.report.diagnostics);
        for alike in own.chunk_by(|one, next| one.code.severity() == next.code.severity()) {
            for (turn, &diagnostic) in alike.iter().enumerate() {
                let finding = Finding {
                    file: index,
                    diagnostic,
                };
                ranked.push((turn, finding));
            }
        }
    }

    ranked.sort_by_key(|&(turn, found)| (found.severity(), turn, urgency(found.diagnostic.code)));
    ranked.into_iter().map(|(_, finding)| finding).collect()
}

/// One file's diagnostics by severity, with the first of each code before the second of any.
fn codes_in_turn(diagnostics: &[Diagnostic]) -> Vec<&Diagnostic> {
    let mut seen: HashMap<Code, usize> = HashMap::new();
    let mut ranked = Vec::new();
    for found in diagnostics {
        let repeats = seen.entry(found.code).or_default();
        ranked.push((*repeats, found));
        *repeats += 1;
    }

    ranked.sort_by_key(|&(repeats, found)| (found.code.severity(), repeats, urgency(found.code)));
    ranked.into_iter().map(|(_, found)| found).collect()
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
    let absolute = std::path::absolute(path).ok()?;
    let folder = absolute.parent()?.canonicalize().ok()?;

    let mut repositories = folder
        .ancestors()
        .filter(|ancestor| ancestor.join(".git").exists());
    let root = match workspace {
        // A repository may be checked out into a folder of the workspace. One further in is a
        // submodule.
        Some(workspace) if folder.starts_with(workspace) => {
            let inside = repositories.filter(|root| root.starts_with(workspace));
            inside.last().unwrap_or(workspace)
        }
        _ => repositories.next()?,
    };

    let relative = folder.strip_prefix(root).ok()?.join(path.file_name()?);
    let parts: Vec<_> = relative.iter().map(|part| part.to_string_lossy()).collect();
    Some(parts.join("/"))
}

/// Puts the first findings in the step summary, if there is one, and gives their number.
fn summarize(findings: &[Finding], sources: &[SourceFile]) -> usize {
    if findings.is_empty() {
        return 0;
    }
    let Some(path) = variable("GITHUB_STEP_SUMMARY") else {
        return 0;
    };

    let entry = |finding: &Finding| sources[finding.file].plain(finding.diagnostic);
    append_summary(&path, findings.iter().map(entry)).unwrap_or_else(|error| {
        tell(&format!("warning: cannot write the step summary: {error}"));
        0
    })
}

/// Adds as many entries as fit, and gives their number.
fn append_summary(path: &Path, entries: impl Iterator<Item = String>) -> io::Result<usize> {
    let mut file = File::options().create(true).append(true).open(path)?;
    let used = usize::try_from(file.metadata()?.len()).unwrap_or(usize::MAX);
    let room = LARGEST_SUMMARY.saturating_sub(used);

    // Inside `<pre>`, Markdown means nothing, so only HTML is escaped.
    let mut text = String::new();
    let mut count = 0;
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
        let heading = format!("### fa check: {count} more, beyond the annotations");
        write!(file, "\n{heading}\n\n<pre>\n{text}</pre>\n")?;
    }
    Ok(count)
}
