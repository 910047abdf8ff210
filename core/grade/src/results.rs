//! What marking finds.
//!
//! Nothing in a [`Graded`] tells of the sheet but its names, forms, marks and witnesses.

use super::answer::Answer;
use super::mistakes::Mistake;
use super::roster::Student;
use super::sheet::Sheet;
use fa_automata::Stopped;
use fa_base::spelling::visible;
use fa_core::internal::model::Verdict;
use fa_syntax::internal::Marks;

/// How an answer fares. The teacher sees mistakes in this order.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub enum Status {
    Right,
    Wrong,
    /// The main claim holds, and another does not.
    PartlyRight,
    WrongForm,
    Undecided,
    /// Several files or languages could be the answer.
    Ambiguous,
    Unreadable,
    Missing,
}

impl Status {
    pub fn as_str(self) -> &'static str {
        match self {
            Status::Right => "right",
            Status::PartlyRight => "partly-right",
            Status::Wrong => "wrong",
            Status::WrongForm => "wrong-form",
            Status::Missing => "missing",
            Status::Ambiguous => "ambiguous",
            Status::Unreadable => "unreadable",
            Status::Undecided => "undecided",
        }
    }

    pub(super) fn in_words(self) -> String {
        self.as_str().replace('-', " ")
    }
}

/// One student's answer to one exercise.
pub struct Marked {
    pub file: Option<String>,
    pub status: Status,
    pub score: Marks,
    /// Why it is not right, as a clause.
    pub reason: Option<String>,
    /// The symbols of a word that refutes the main claim.
    pub witness: Option<Vec<String>>,
    /// It would earn more if its JFLAP labels were read as lists.
    pub gains_with_lists: bool,
    /// The claims that were decided, in order.
    pub(super) checks: Vec<Checked>,
    pub(super) answer: Option<Answer>,
}

impl Marked {
    pub(super) fn with_no_score(status: Status, reason: String) -> Marked {
        Marked {
            file: None,
            status,
            score: Marks(0),
            reason: Some(reason),
            witness: None,
            gains_with_lists: false,
            checks: Vec::new(),
            answer: None,
        }
    }
}

/// The result of one claim.
pub(super) struct Checked {
    pub(super) verdict: Verdict,
    /// Why it does not hold.
    pub(super) remark: Option<String>,
    pub(super) witness: Option<Vec<String>>,
}

impl Checked {
    pub(super) fn holds() -> Checked {
        Checked {
            verdict: Verdict::Holds,
            remark: None,
            witness: None,
        }
    }

    pub(super) fn fails(remark: String) -> Checked {
        Checked {
            verdict: Verdict::Fails,
            remark: Some(remark),
            witness: None,
        }
    }

    pub(super) fn undecided(stopped: Stopped) -> Checked {
        Checked {
            verdict: Verdict::Undecided,
            remark: Some(stopped.to_string()),
            witness: None,
        }
    }
}

/// A file that answers no exercise.
pub struct Unmatched {
    pub name: String,
    /// Why it could not be read, if that was tried.
    pub problem: Option<String>,
}

/// One student's results.
pub struct Graded {
    pub student: Student,
    /// One for each task.
    pub answers: Vec<Marked>,
    pub unmatched: Vec<Unmatched>,
}

impl Graded {
    pub fn score(&self) -> Marks {
        self.answers.iter().map(|marked| marked.score).sum()
    }

    /// The files that were not marked, each with why.
    pub fn unused_files(&self) -> Vec<String> {
        let mut lines = Vec::new();
        for file in &self.unmatched {
            let why = file.problem.as_deref().unwrap_or("it fits no exercise");
            lines.push(format!("{}: {why}", visible(&file.name)));
        }
        for name in &self.student.replaced {
            lines.push(format!("{}: it was sent again", visible(name)));
        }
        lines
    }
}

/// All that the teacher sees.
pub struct Class<'a> {
    pub sheet: &'a Sheet,
    pub students: &'a [Graded],
    /// For each task.
    pub mistakes: Vec<Vec<Mistake>>,
    /// The files that are no one's.
    pub strays: &'a [String],
}
