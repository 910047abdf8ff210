//! `fa check`

use crate::arguments::{Check, CheckFormat};
use crate::files::{CannotRead, inputs, read_bytes, shown};
use crate::lang::analyze_file;
use crate::outcome::{Failure, Status, despite_closed_pipe, tell_error};
use crate::render::SourceFile;
use fa_base::wording::counted;
use fa_core::internal::lower::Purpose;
use fa_core::internal::session::{Options, Pace, Session, refusal};
use fa_core::{Budget, Code, Diagnostic, Report, Severity, Verdict};
use fa_formats::{FILE_LIMIT, Format, decode};

use fa_base::spelling::visible;
use fa_host::{Threads, cores, in_parallel};
use std::io::Write;
use std::path::Path;

/// Diagnostics shown to a person for one file.
const MOST_SHOWN: usize = 100;

pub(crate) struct Checked {
    pub(crate) path: String,
    pub(crate) text: String,
    pub(crate) report: Report,
}

fn check_file(
    path: &Path,
    budget: &Budget,
    threads: &Threads,
    arguments: &Check,
) -> Result<Checked, CannotRead> {
    let refused = |code, message: String| {
        Ok(Checked {
            path: shown(path),
            text: String::new(),
            report: refusal(code, message),
        })
    };
    if let Some(size) = path
        .metadata()
        .ok()
        .map(|metadata| metadata.len())
        .filter(|&size| size > FILE_LIMIT)
    {
        return refused(
            Code::LimitExceeded,
            format!(
                "this file has {} MiB, and the limit is {} MiB",
                size.div_ceil(1 << 20),
                FILE_LIMIT >> 20
            ),
        );
    }
    crate::progress::describe(format!("checking {}", visible(&shown(path))));
    let unreadable = |why| CannotRead {
        path: path.into(),
        why,
    };
    let (analysis, format) = match decode(read_bytes(path).map_err(unreadable)?) {
        Ok(decoded) => analyze_file(path, decoded, &arguments.foreign, Purpose::Checking)
            .map_err(unreadable)?,
        Err(why) => return refused(Code::Syntax, why.to_string()),
    };
    let session = Session::new(
        analysis,
        budget,
        Options {
            repairs: !arguments.no_repairs,
        },
        Default::default(),
    );
    session.run(threads, Pace::Straight, &|| {});
    let report = session.report();
    let text =
        if format != Format::Fa || (report.diagnostics.is_empty() && report.claims.is_empty()) {
            String::new()
        } else {
            session.analysis().text().to_owned()
        };
    Ok(Checked {
        path: shown(path),
        text,
        report,
    })
}

pub(crate) fn run(
    arguments: &Check,
    budget: &Budget,
    out: &mut dyn Write,
) -> Result<Status, Failure> {
    let (inputs, mut status) = inputs(&arguments.paths);

    let threads = &Threads(cores().div_ceil(inputs.len().max(1)));
    let mut files = Vec::new();
    for result in in_parallel(&inputs, cores(), |input| {
        check_file(&input.path, budget, threads, arguments)
    }) {
        match result {
            Ok(checked) => files.push(checked),
            Err(why) => {
                tell_error(why);
                status = Status::Unusable;
            }
        }
    }
    let mut tally = Tally::default();
    files.iter().for_each(|file| tally.add(&file.report));
    let summary = (!files.is_empty() || status == Status::Yes).then(|| tally.summary(files.len()));
    despite_closed_pipe(
        print(&files, summary, arguments.format, out),
        status.max(tally.status(arguments.deny_warnings)),
    )
}

fn print(
    files: &[Checked],
    summary: Option<String>,
    format: CheckFormat,
    out: &mut dyn Write,
) -> std::io::Result<()> {
    match format {
        CheckFormat::Json => {
            let json = |file: &Checked| SourceFile::new(&file.path, &file.text).json(&file.report);
            let reports: serde_json::Value = files.iter().map(json).collect();
            return writeln!(out, "{}", serde_json::json!({"files": reports}));
        }
        CheckFormat::Github => crate::github::print(files, out)?,
        CheckFormat::Human => files
            .iter()
            .try_for_each(|file| print_for_people(file, out))?,
    }
    summary.map_or(Ok(()), |summary| writeln!(out, "{summary}"))
}

fn print_for_people(
    Checked { path, text, report }: &Checked,
    out: &mut dyn Write,
) -> std::io::Result<()> {
    let source = SourceFile::new(path, text);
    let mut shown: Vec<&Diagnostic> = report.diagnostics.iter().collect();
    shown.sort_by_key(|found| found.code.severity());
    shown.truncate(MOST_SHOWN);
    shown.sort_by_key(|found| found.span.start());
    for found in &shown {
        out.write_all(source.human(found).as_bytes())?;
    }
    let more =
        report.diagnostics.len() - shown.len() + report.omitted_errors + report.omitted_warnings;
    if more > 0 {
        writeln!(out, "... and {more} more in {}\n", visible(path))?;
    }
    Ok(())
}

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
        let with = |severity| {
            report
                .diagnostics
                .iter()
                .filter(|found| found.code.severity() == severity)
                .count()
        };
        let claim_errors = report
            .claims
            .iter()
            .filter(|claim| matches!(claim.verdict, Verdict::Fails | Verdict::Undecided))
            .count();
        self.errors += with(Severity::Error) + report.omitted_errors - claim_errors;
        self.warnings += with(Severity::Warning) + report.omitted_warnings;
        for claim in &report.claims {
            if claim.awaits_answer {
                self.about_exercises += 1;
            } else {
                self.verdicts.push(claim.verdict);
            }
        }
    }

    fn status(&self, deny_warnings: bool) -> Status {
        let fails = self
            .verdicts
            .iter()
            .any(|verdict| matches!(verdict, Verdict::Fails | Verdict::Skipped));
        if self.errors > 0 || fails || (deny_warnings && self.warnings > 0) {
            Status::No
        } else if self.verdicts.contains(&Verdict::Undecided) {
            Status::Undecided
        } else {
            Status::Yes
        }
    }

    fn summary(&self, files: usize) -> String {
        if files == 0 {
            return "There are no .fa files to check.".into();
        }
        let problems = [(self.errors, "error"), (self.warnings, "warning")];
        let mut parts: Vec<String> = problems
            .iter()
            .filter(|(count, _)| *count > 0)
            .map(|&(count, noun)| counted(count, noun))
            .collect();
        let phrases = [
            (Verdict::Holds, "holds", "hold"),
            (Verdict::Fails, "fails", "fail"),
            (Verdict::Undecided, "is undecided", "are undecided"),
            (Verdict::Skipped, "is skipped", "are skipped"),
        ];
        for (verdict, one, many) in phrases {
            let count = self
                .verdicts
                .iter()
                .filter(|&&other| other == verdict)
                .count();
            parts.extend((count > 0).then(|| {
                format!(
                    "{} {}",
                    counted(count, "claim"),
                    if count == 1 { one } else { many }
                )
            }));
        }
        if self.about_exercises > 0 {
            let verb = if self.about_exercises == 1 {
                "is"
            } else {
                "are"
            };
            parts.push(format!(
                "{} {verb} skipped until `fa grade`",
                counted(self.about_exercises, "claim")
            ));
        }
        format!(
            "Checked {}: {}.",
            counted(files, "file"),
            if parts.is_empty() {
                "no errors, and no claims".into()
            } else {
                parts.join(", ")
            }
        )
    }
}
