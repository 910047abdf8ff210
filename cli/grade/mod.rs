//! `fa grade`: reads a sheet and the submissions, has `fa_grade` mark them, and writes the results.

mod feedback;
mod submissions;

use crate::arguments::{Grade, GradeFormat};
use crate::files::{CannotRead, Imports, read_bytes, shown};
use crate::outcome::{Failure, Status, despite_closed_pipe, tell};
use crate::progress;
use crate::render::SourceFile;
use fa_core::internal::lower::{Purpose, Source, analyze};
use fa_core::internal::session::{self, Pace, Session};
use fa_core::{Budget, Code, Diagnostic, Severity};
use fa_formats::{READINGS, ReadError, Reading, decode};
use fa_grade::export;
use fa_grade::{Class, Graded, Listed, Options, Roster, Sheet, Student};
use fa_host::{Threads, cores, file_key, in_parallel};
use std::io::Write;
use std::path::{Path, PathBuf};
use submissions::Submissions;

/// Of the sheet's own diagnostics.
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

    // The teacher's own files may lie among the submissions, and are no student's.
    let (sheet, mut own_files) = read_sheet(&arguments.sheet, budget)?;
    if let Some(folder) = &arguments.feedback {
        own_files.push(file_key(folder).into());
    }

    let is_one = arguments.one || arguments.format == GradeFormat::Gradescope;
    let submissions = Submissions::open(&arguments.submissions, is_one, &own_files)?;
    let Roster { students, strays } = if is_one {
        lone_student(&submissions)
    } else {
        roster(&sheet, &submissions, arguments)?
    };

    // If this fails, it is better to know before the marking.
    if let Some(folder) = &arguments.feedback {
        std::fs::create_dir_all(folder)
            .map_err(|why| format!("cannot make the folder {}: {why}", shown(folder)))?;
    }

    progress::count("marking", students.len());
    let graded = in_parallel(&students, cores(), |student| {
        let files = submissions.files_of(student);
        let graded = sheet.grade(student.clone(), &files, &options, budget);
        progress::advance();
        graded
    });

    // Only the overview and the teacher's page show the mistakes, which take time to group.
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

/// A wrong answer is no failure of the command, but an undecided one leaves its work unfinished.
fn status(graded: &[Graded]) -> Status {
    let mut answers = graded.iter().flat_map(|graded| &graded.answers);
    if answers.any(|marked| marked.status == fa_grade::Status::Undecided) {
        tell("note: some answers are undecided; --timeout and --memory give more");
        return Status::Undecided;
    }
    Status::Yes
}

/// The readings that `--with` names.
fn readings(names: &[String]) -> Result<Vec<Reading>, Failure> {
    let mut chosen = Vec::from(READINGS);
    chosen.retain(|(name, ..)| names.iter().any(|given| given == name));

    // The table keeps the readings of one format together.
    for pair in chosen.windows(2) {
        let (first, _, formats) = pair[0];
        let (second, _, other_formats) = pair[1];
        if formats.iter().any(|format| other_formats.contains(format)) {
            let message = format!("--with gives the same files two readings: {first} and {second}");
            return Err(message.into());
        }
    }

    Ok(chosen.into_iter().map(|(_, reading, _)| reading).collect())
}

/// Also gives the files that it is made of.
fn read_sheet(path: &Path, budget: &Budget) -> Result<(Sheet, Vec<PathBuf>), Failure> {
    let unreadable = |why: ReadError| CannotRead {
        path: path.into(),
        why,
    };
    let bytes = read_bytes(path).map_err(unreadable)?;
    let decoded = decode(bytes).map_err(|why| unreadable(why.into()))?;
    let source = Source {
        encoding_doubt: decoded.doubt,
        ..Source::new(file_key(path), decoded.text)
    };

    let analysis = analyze(source, &Imports, Purpose::Checking);
    let options = session::Options { repairs: false };
    let session = Session::new(analysis, budget, options, Default::default());
    session.run(&Threads(cores()), Pace::Straight, &|| {});

    let name = shown(path);
    let analysis = session.analysis();
    vet_sheet(&name, analysis.text(), &session.report().diagnostics)?;
    let sheet = Sheet::new(analysis, &Imports, budget)
        .map_err(|why| format!("cannot mark by {name}: {why}"))?;

    let keys = analysis.imported().iter().chain([&analysis.file().key]);
    Ok((sheet, keys.map(PathBuf::from).collect()))
}

/// Prints the sheet's errors and warnings. One with an error or a false claim marks no one.
fn vet_sheet(name: &str, text: &str, diagnostics: &[Diagnostic]) -> Result<(), Failure> {
    let mut errors = Vec::new();
    let mut doubts = Vec::new();
    for found in diagnostics {
        match found.code.severity() {
            Severity::Error if found.code != Code::ClaimUndecided => errors.push(found),
            Severity::Hint => {}
            _ => doubts.push(found),
        }
    }

    let file = SourceFile::new(name, text);
    for found in errors.iter().chain(&doubts).take(MOST_SHOWN) {
        tell(&format!("{}\n", file.human(found).trim_end()));
    }

    if !errors.is_empty() {
        return Err(format!("nothing is marked, since {name} has an error").into());
    }
    Ok(())
}

/// One student, who is named after the folder or file, and has all of it.
fn lone_student(submissions: &Submissions) -> Roster {
    let mut student = Student {
        name: submissions.name.clone(),
        ..Student::default()
    };
    for (index, path) in submissions.paths.iter().enumerate() {
        if !path.ends_with('/') {
            student.files.push(Listed::new(index, path));
        }
    }

    Roster {
        students: vec![student],
        strays: Vec::new(),
    }
}

fn roster(sheet: &Sheet, submissions: &Submissions, arguments: &Grade) -> Result<Roster, Failure> {
    let roster = fa_grade::roster(sheet, &submissions.paths, submissions.packing());
    if roster.students.is_empty() {
        let place = shown(&arguments.submissions);
        return Err(Failure::Message(format!(
            "there is no student in {place}: each is a folder, a .fa file, or the start of a name \
             such as ada_q1.jff; for one student's files, add --one"
        )));
    }
    Ok(roster)
}
