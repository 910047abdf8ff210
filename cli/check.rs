//! `fa check`: each file's diagnostics, and the verdicts of its claims.

use crate::arguments::{Check, CheckFormat};
use crate::files::{CannotRead, inputs, read_bytes, shown};
use crate::lang::analyze_file;
use crate::outcome::{Failure, Status, despite_closed_pipe, tell_error};
use crate::render::SourceFile;
use crate::{github, progress};
use fa_base::spelling::visible;
use fa_base::wording::counted;
use fa_core::internal::lower::Purpose;
use fa_core::internal::session::{Options, Pace, Session, refusal};
use fa_core::{Budget, Code, Diagnostic, Report, Severity, Verdict};
use fa_formats::{FILE_LIMIT, Format, decode};
use fa_host::{Threads, cores, in_parallel};
use serde_json::{Value, json};
use std::io::{self, Write};
use std::path::Path;

/// Diagnostics shown to a person for one file.
const MOST_SHOWN: usize = 100;

/// A file, and what was found in it.
pub(crate) struct Checked {
    pub(crate) path: String,
    /// Empty unless it is a `.fa` file, and the report has something to point at.
    pub(crate) text: String,
    pub(crate) report: Report,
}

pub(crate) fn run(
    arguments: &Check,
    budget: &Budget,
    out: &mut dyn Write,
) -> Result<Status, Failure> {
    let (inputs, mut status) = inputs(&arguments.paths);

    // The files share the cores, so a lone file has all of them for its claims.
    let threads = Threads(cores().div_ceil(inputs.len().max(1)));
    let results = in_parallel(&inputs, cores(), |input| {
        check_file(&input.path, budget, &threads, arguments)
    });

    let mut files = Vec::new();
    let mut tally = Tally::default();
    for result in results {
        match result {
            Ok(checked) => {
                tally.add(&checked.report);
                files.push(checked);
            }
            Err(why) => {
                tell_error(why);
                status = Status::Unusable;
            }
        }
    }

    // If no file could be read, the errors have said all that there is to say.
    let has_summary = !files.is_empty() || status == Status::Yes;
    let summary = has_summary.then(|| tally.summary(files.len()));

    let printed = print(&files, summary, arguments.format, out);
    despite_closed_pipe(printed, status.max(tally.status(arguments.deny_warnings)))
}

fn check_file(
    path: &Path,
    budget: &Budget,
    threads: &Threads,
    arguments: &Check,
) -> Result<Checked, CannotRead> {
    let refused = |code, message: String| Checked {
        path: shown(path),
        text: String::new(),
        report: refusal(code, message),
    };
    let unreadable = |why| CannotRead {
        path: path.into(),
        why,
    };

    if let Ok(metadata) = path.metadata()
        && metadata.len() > FILE_LIMIT
    {
        let size = metadata.len().div_ceil(1 << 20);
        let limit = FILE_LIMIT >> 20;
        let message = format!("this file has {size} MiB, and the limit is {limit} MiB");
        return Ok(refused(Code::LimitExceeded, message));
    }

    progress::describe(format!("checking {}", visible(&shown(path))));
    let bytes = read_bytes(path).map_err(unreadable)?;
    let decoded = match decode(bytes) {
        Ok(decoded) => decoded,
        Err(why) => return Ok(refused(Code::Syntax, why.to_string())),
    };
    let (analysis, format) =
        analyze_file(path, decoded, &arguments.foreign, Purpose::Checking).map_err(unreadable)?;

    let options = Options {
        repairs: !arguments.no_repairs,
    };
    let session = Session::new(analysis, budget, options, Default::default());
    session.run(threads, Pace::Straight, &|| {});
    let report = session.report();

    let has_places = !report.diagnostics.is_empty() || !report.claims.is_empty();
    let text = if format == Format::Fa && has_places {
        session.analysis().text().to_owned()
    } else {
        String::new()
    };
    Ok(Checked {
        path: shown(path),
        text,
        report,
    })
}

fn print(
    files: &[Checked],
    summary: Option<String>,
    format: CheckFormat,
    out: &mut dyn Write,
) -> io::Result<()> {
    match format {
        CheckFormat::Json => {
            let json = |file: &Checked| SourceFile::new(&file.path, &file.text).json(&file.report);
            let reports: Value = files.iter().map(json).collect();
            return writeln!(out, "{}", json!({"files": reports}));
        }
        CheckFormat::Github => github::print(files, out)?,
        CheckFormat::Human => {
            for file in files {
                print_for_people(file, out)?;
            }
        }
    }

    if let Some(summary) = summary {
        writeln!(out, "{summary}")?;
    }
    Ok(())
}

fn print_for_people(file: &Checked, out: &mut dyn Write) -> io::Result<()> {
    let Checked { path, text, report } = file;

    // Keep the gravest, and show them in the order of the file.
    let mut shown: Vec<&Diagnostic> = report.diagnostics.iter().collect();
    shown.sort_by_key(|found| found.code.severity());
    shown.truncate(MOST_SHOWN);
    shown.sort_by_key(|found| found.span.start());

    let source = SourceFile::new(path, text);
    for found in &shown {
        out.write_all(source.human(found).as_bytes())?;
    }

    let omitted = report.omitted_errors + report.omitted_warnings;
    let more = report.diagnostics.len() - shown.len() + omitted;
    if more > 0 {
        writeln!(out, "... and {more} more in {}\n", visible(path))?;
    }
    Ok(())
}

/// What was found in all the files, for the summary and the exit status.
#[derive(Default)]
struct Tally {
    /// Not counting failed and undecided claims.
    errors: usize,
    warnings: usize,
    /// Not counting claims about exercises.
    verdicts: Vec<Verdict>,
    about_exercises: usize,
}

impl Tally {
    fn add(&mut self, report: &Report) {
        let count = |severity| {
            let all = report.diagnostics.iter();
            all.filter(|found| found.code.severity() == severity)
                .count()
        };
        self.errors += count(Severity::Error) + report.omitted_errors;
        self.warnings += count(Severity::Warning) + report.omitted_warnings;

        for claim in &report.claims {
            // Such a claim has a diagnostic too, and must not be counted twice.
            if matches!(claim.verdict, Verdict::Fails | Verdict::Undecided) {
                self.errors -= 1;
            }

            if claim.awaits_answer {
                self.about_exercises += 1;
            } else {
                self.verdicts.push(claim.verdict);
            }
        }
    }

    fn claims_with(&self, verdict: Verdict) -> usize {
        self.verdicts.iter().filter(|&&own| own == verdict).count()
    }

    fn status(&self, deny_warnings: bool) -> Status {
        let has = |verdict| self.verdicts.contains(&verdict);
        let has_errors = self.errors > 0 || (deny_warnings && self.warnings > 0);

        if has_errors || has(Verdict::Fails) || has(Verdict::Skipped) {
            Status::No
        } else if has(Verdict::Undecided) {
            Status::Undecided
        } else {
            Status::Yes
        }
    }

    /// Such as "Checked 2 files: 1 warning, 3 claims hold."
    fn summary(&self, files: usize) -> String {
        if files == 0 {
            return "There are no .fa files to check.".into();
        }

        let mut parts = Vec::new();
        for (count, noun) in [(self.errors, "error"), (self.warnings, "warning")] {
            if count > 0 {
                parts.push(counted(count, noun));
            }
        }

        let mut add_claims = |count: usize, singular: &str, plural: &str| {
            if count > 0 {
                let verb = if count == 1 { singular } else { plural };
                parts.push(format!("{} {verb}", counted(count, "claim")));
            }
        };
        add_claims(self.claims_with(Verdict::Holds), "holds", "hold");
        add_claims(self.claims_with(Verdict::Fails), "fails", "fail");
        add_claims(
            self.claims_with(Verdict::Undecided),
            "is undecided",
            "are undecided",
        );
        add_claims(
            self.claims_with(Verdict::Skipped),
            "is skipped",
            "are skipped",
        );
        add_claims(
            self.about_exercises,
            "is skipped until `fa grade`",
            "are skipped until `fa grade`",
        );

        if parts.is_empty() {
            parts.push("no errors, and no claims".into());
        }
        format!("Checked {}: {}.", counted(files, "file"), parts.join(", "))
    }
}
