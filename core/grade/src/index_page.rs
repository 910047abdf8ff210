//! The teacher's page: the marks, and each exercise's mistakes with their repairs.

use super::html::{badge, list, page, sentence, text};
use super::mistakes::Mistake;
use super::overview::WITH_LISTS;
use super::results::{Class, Graded, Marked, Status};
use fa_base::wording::counted;
use fa_syntax::internal::Marks;
use rustc_hash::FxHashSet;

const LONGEST_FILE_NAME: usize = 50;

/// A file name for each student's page, which is safe on any system and in a link, and is no one
/// else's.
pub fn page_names(students: &[Graded]) -> Vec<String> {
    // Windows keeps all but the first of these for its devices.
    let reserved = ["index", "con", "prn", "aux", "nul"].map(String::from);
    let ports = (0..10).flat_map(|number| [format!("com{number}"), format!("lpt{number}")]);
    let mut taken: FxHashSet<String> = reserved.into_iter().chain(ports).collect();

    let mut names = Vec::new();
    for graded in students {
        let stem = safe_stem(&graded.student.name);

        // Some systems ignore letter case in a file's name.
        let mut name = stem.clone();
        let mut number = 1;
        while !taken.insert(name.to_lowercase()) {
            number += 1;
            name = format!("{stem}-{number}");
        }
        names.push(name + ".html");
    }
    names
}

/// The words of a name, with hyphens between them.
fn safe_stem(name: &str) -> String {
    let is_gap = |letter: char| !letter.is_alphanumeric() && letter != '_';
    let words: Vec<&str> = name.split(is_gap).filter(|word| !word.is_empty()).collect();
    if words.is_empty() {
        return "student".into();
    }
    words.join("-").chars().take(LONGEST_FILE_NAME).collect()
}

fn cell(marked: &Marked) -> String {
    let is_plain = matches!(
        marked.status,
        Status::Right | Status::PartlyRight | Status::Wrong
    );
    let note = if is_plain {
        String::new()
    } else {
        format!("<small>{}</small>", marked.status.in_words())
    };

    let flag = if marked.gains_with_lists { "*" } else { "" };
    let title = text(marked.reason.as_deref().unwrap_or("right"));
    format!(
        r#"<td class="{}" title="{title}">{}{flag}{note}</td>"#,
        marked.status.as_str(),
        marked.score
    )
}

struct Index<'a> {
    class: &'a Class<'a>,
    pages: &'a [String],
}

impl Index<'_> {
    fn link(&self, student: usize) -> String {
        let page = text(&self.pages[student]);
        let name = text(&self.class.name(student));
        format!(r#"<a href="{page}">{name}</a>"#)
    }

    /// The table, with a row for each student.
    fn marks(&self) -> String {
        let mut html = String::from("<div class=\"wide\"><table class=\"marks\">\n");
        html += &self.table_head();

        for (student, graded) in self.class.students.iter().enumerate() {
            let link = self.link(student);
            let cells: String = graded.answers.iter().map(cell).collect();
            let score = graded.score();
            html += &format!("<tr><th>{link}</th>{cells}<td><b>{score}</b></td></tr>\n");
        }
        html += "</table>\n";

        if self.class.answers().any(|marked| marked.gains_with_lists) {
            let footnote = sentence(&format!("it {WITH_LISTS}"));
            html += &format!("<p class=\"quiet\">* {footnote}</p>\n");
        }
        html + "</div>\n"
    }

    fn table_head(&self) -> String {
        let sheet = self.class.sheet;
        let heading = |title: &str, worth: Marks| {
            format!(r#"<th>{title}<br><span class="quiet">of {worth}</span></th>"#)
        };

        let mut html = String::from("<thead><tr><th>Student</th>");
        for (number, task) in sheet.tasks.iter().enumerate() {
            let link = format!(r##"<a href="#exercise-{number}">{}</a>"##, text(&task.name));
            html += &heading(&link, task.worth);
        }
        html += &heading("Total", sheet.worth());
        html + "</tr></thead>\n"
    }

    /// A task's heading, and all its mistakes.
    fn section(&self, task: usize) -> String {
        let name = text(&self.class.sheet.tasks[task].name);
        let right = self.class.right_answers(task);

        let mut html = format!("<section id=\"exercise-{task}\">\n");
        html += &format!("<h2>{name} <span class=\"score\">{right}</span></h2>\n");
        for mistake in &self.class.mistakes[task] {
            html += &self.mistake(mistake);
        }
        html + "</section>\n"
    }

    fn mistake(&self, mistake: &Mistake) -> String {
        let students = &mistake.students;
        let mut html = format!(
            "<div class=\"mistake\">\n<p><b>{}</b> {} {}</p>\n",
            students.len(),
            badge(mistake.status),
            sentence(&mistake.reason)
        );

        let links: Vec<String> = students.iter().map(|&student| self.link(student)).collect();
        html += &format!("<p class=\"quiet\">{}</p>\n", links.join(", "));

        if let Some(repair) = &mistake.repair {
            let name = text(&self.class.name(students[0]));
            html += &format!("<p>Repair for {name}: {}.</p>\n", text(repair));
        }
        html + "</div>\n"
    }
}

/// `pages` are the [`page_names`].
pub fn index_page(class: &Class, pages: &[String]) -> String {
    let students = counted(class.students.len(), "student");
    let mean = class.mean();
    let worth = class.sheet.worth();
    let mut body = format!(
        "<header><h1>Marks of {students}</h1> \
         <span class=\"score\">mean {mean} / {worth}</span></header>\n\
         <p class=\"quiet\">This page is for the teacher: its repairs tell of the model \
         answers.</p>\n"
    );

    let index = Index { class, pages };
    body += &index.marks();
    for task in 0..class.mistakes.len() {
        body += &index.section(task);
    }

    let unused = class.unused_files();
    if !unused.is_empty() {
        let files = list(&unused);
        body += &format!("<section>\n<h2>Files that were not marked</h2>\n{files}</section>\n");
    }
    page("Marks", &body)
}
