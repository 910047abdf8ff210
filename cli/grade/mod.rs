//! `fa grade`

mod archive;
mod export;
mod feedback;
mod submissions;

use crate::arguments::{Grade, GradeFormat};
use crate::files::{CannotRead, Imports, read_bytes, shown};
use crate::outcome::{Failure, Status, despite_closed_pipe, tell};
use crate::progress;
use crate::render::SourceFile;
use fa_core::internal::lower::{Purpose, Source, analyze};
use fa_core::internal::session::{self, Pace, Session};
use fa_core::{Budget, Code, Severity};
use fa_formats::{READINGS, ReadError, Reading, decode};
use fa_grade::{Class, Graded, Listed, Options, Roster, Sheet, Student};
use fa_host::{Threads, cores, file_key, in_parallel};
use std::io::Write;
use std::path::{Path, PathBuf};
use submissions::Submissions;

const MOST_SHOWN: usize = 20;

pub(crate) fn run(
    arguments: &Grade,
    budget: &Budget,
    out: &mut dyn Write,
) -> Result<Status, Failure> {
    let options = Options {
        gives_partial_credit: arguments.partial_credit,
        readings: readings(&arguments.with)?,
    };
    let (sheet, mut own_files) = read_sheet(&arguments.sheet, budget)?;
    own_files.extend(
        arguments
            .feedback
            .iter()
            .map(|folder| PathBuf::from(file_key(folder))),
    );
    let is_one = arguments.one || arguments.format == GradeFormat::Gradescope;
    let submissions = Submissions::open(&arguments.submissions, is_one, &own_files)?;
    let Roster { students, strays } = if is_one {
        lone_student(&submissions)
    } else {
        roster(&sheet, &submissions, arguments)?
    };
    if let Some(folder) = &arguments.feedback {
        std::fs::create_dir_all(folder)
            .map_err(|why| format!("cannot make the folder {}: {why}", shown(folder)))?;
    }

    progress::count("marking", students.len());
    let graded = in_parallel(&students, cores(), |student| {
        let graded = sheet.grade(
            student.clone(),
            &submissions.files_of(student),
            &options,
            budget,
        );
        progress::advance();
        graded
    });
    let mut class = Class {
        sheet: &sheet,
        students: &graded,
        mistakes: Vec::new(),
        strays: &strays,
    };
    if arguments.format == GradeFormat::Human || arguments.feedback.is_some() {
        progress::describe("grouping the mistakes".into());
        class.mistakes = fa_grade::mistakes(&sheet, &graded, &Threads(cores()), budget);
    }
    if let Some(folder) = &arguments.feedback {
        feedback::write_pages(&class, folder)?;
    }
    let printed = match arguments.format {
        GradeFormat::Human => out.write_all(fa_grade::overview(&class).as_bytes()),
        GradeFormat::Csv => export::csv(&class).and_then(|bytes| out.write_all(&bytes)),
        GradeFormat::Json => writeln!(out, "{}", export::json(&class)),
        GradeFormat::Gradescope => writeln!(out, "{}", export::gradescope(&sheet, &graded[0])),
    };
    despite_closed_pipe(printed, status(&graded))
}

fn status(graded: &[Graded]) -> Status {
    let mut answers = graded.iter().flat_map(|graded| &graded.answers);
    if answers.any(|marked| marked.status == fa_grade::Status::Undecided) {
        tell("note: some answers are undecided; --timeout and --memory give more");
        return Status::Undecided;
    }
    Status::Yes
}

fn readings(names: &[String]) -> Result<Vec<Reading>, Failure> {
    let chosen: Vec<_> = READINGS
        .into_iter()
        .filter(|(name, ..)| names.iter().any(|given| given == name))
        .collect();
    if let Some(pair) = chosen
        .windows(2)
        .find(|pair| pair[0].2.iter().any(|format| pair[1].2.contains(format)))
    {
        return Err(format!(
            "--with gives the same files two readings: {} and {}",
            pair[0].0, pair[1].0
        )
        .into());
    }
    Ok(chosen.into_iter().map(|(_, reading, _)| reading).collect())
}

/// Also gives the files that it is made of. A sheet with an error or a false claim of its own marks no one.
fn read_sheet(path: &Path, budget: &Budget) -> Result<(Sheet, Vec<PathBuf>), Failure> {
    let unreadable = |why: ReadError| CannotRead {
        path: path.into(),
        why,
    };
    let decoded =
        decode(read_bytes(path).map_err(unreadable)?).map_err(|why| unreadable(why.into()))?;
    let source = Source {
        encoding_doubt: decoded.doubt,
        ..Source::new(file_key(path), decoded.text)
    };
    let analysis = analyze(source, &Imports, Purpose::Checking);
    let session = Session::new(
        analysis,
        budget,
        session::Options { repairs: false },
        Default::default(),
    );
    session.run(&Threads(cores()), Pace::Straight, &|| {});

    let (analysis, report, name) = (session.analysis(), session.report(), shown(path));
    let (file, told) = (
        SourceFile::new(&name, analysis.text()),
        report.diagnostics.iter(),
    );
    let (errors, doubts): (Vec<_>, Vec<_>) = told
        .filter(|found| found.code.severity() != Severity::Hint)
        .partition(|found| {
            found.code.severity() == Severity::Error && found.code != Code::ClaimUndecided
        });
    for found in errors.iter().chain(&doubts).take(MOST_SHOWN) {
        tell(&format!("{}\n", file.human(found).trim_end()));
    }
    if !errors.is_empty() {
        return Err(format!("nothing is marked, since {name} has an error").into());
    }
    let sheet = Sheet::new(analysis, &Imports, budget)
        .map_err(|why| format!("cannot mark by {name}: {why}"))?;
    Ok((
        sheet,
        analysis
            .imported()
            .iter()
            .chain([&analysis.file().key])
            .map(PathBuf::from)
            .collect(),
    ))
}

fn lone_student(submissions: &Submissions) -> Roster {
    let files = submissions
        .paths
        .iter()
        .enumerate()
        .filter(|(_, path)| !path.ends_with('/'));
    let files = files
        .map(|(index, path)| Listed::new(index, path))
        .collect();
    Roster {
        students: vec![Student {
            name: submissions.name.clone(),
            files,
            ..Student::default()
        }],
        strays: Vec::new(),
    }
}

fn roster(sheet: &Sheet, submissions: &Submissions, arguments: &Grade) -> Result<Roster, Failure> {
    let roster = fa_grade::roster(sheet, &submissions.paths, submissions.packing());
    if roster.students.is_empty() {
        let place = shown(&arguments.submissions);
        return Err(format!(
            "there is no student in {place}: each is a folder, a .fa file, or the start of a name such as ada_q1.jff; \
             for one student's files, add --one"
        )
        .into());
    }
    Ok(roster)
}
