//! The teacher's page: the marks, and each exercise's mistakes with their repairs.

use super::html::{badge, list, page, sentence, text};
use super::mistakes::Mistake;
use super::overview::WITH_LISTS;
use super::results::{Class, Graded, Marked, Status};
use fa_base::wording::counted;
use rustc_hash::FxHashSet;

const LONGEST_FILE_NAME: usize = 50;

/// A file name for each student's page, which is safe on any system and in a link, and is no one else's.
pub fn page_names(students: &[Graded]) -> Vec<String> {
    // Windows keeps all but the first of these for its devices.
    let reserved = ["index", "con", "prn", "aux", "nul"].map(String::from);
    let ports = (0..10).flat_map(|number| [format!("com{number}"), format!("lpt{number}")]);
    let mut taken: FxHashSet<String> = reserved.into_iter().chain(ports).collect();
    let mut names = Vec::new();
    for graded in students {
        let words: Vec<&str> = graded
            .student
            .name
            .split(|c: char| !c.is_alphanumeric() && c != '_')
            .filter(|word| !word.is_empty())
            .collect();
        let stem: String = if words.is_empty() {
            "student".into()
        } else {
            words.join("-").chars().take(LONGEST_FILE_NAME).collect()
        };
        let (mut name, mut number) = (stem.clone(), 1);
        while !taken.insert(name.to_lowercase()) {
            number += 1;
            name = format!("{stem}-{number}");
        }
        names.push(name + ".html");
    }
    names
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
        format!(
            r#"<a href="{}">{}</a>"#,
            text(&self.pages[student]),
            text(&self.class.name(student))
        )
    }

    fn marks(&self) -> String {
        let Class {
            sheet, students, ..
        } = self.class;
        let mut html = String::from(
            "<div class=\"wide\"><table class=\"marks\">\n<thead><tr><th>Student</th>",
        );
        for (number, task) in sheet.tasks.iter().enumerate() {
            html += &format!(
                r##"<th><a href="#exercise-{number}">{}</a><br><span class="quiet">of {}</span></th>"##,
                text(&task.name),
                task.worth
            );
        }
        html += &format!(
            "<th>Total<br><span class=\"quiet\">of {}</span></th></tr></thead>\n",
            sheet.worth()
        );
        for (student, graded) in students.iter().enumerate() {
            let cells: String = graded.answers.iter().map(cell).collect();
            html += &format!(
                "<tr><th>{}</th>{cells}<td><b>{}</b></td></tr>\n",
                self.link(student),
                graded.score()
            );
        }
        html += "</table>\n";
        if students
            .iter()
            .flat_map(|graded| &graded.answers)
            .any(|marked| marked.gains_with_lists)
        {
            html += &format!(
                "<p class=\"quiet\">* {}</p>\n",
                sentence(&format!("it {WITH_LISTS}"))
            );
        }
        html + "</div>\n"
    }

    fn mistake(&self, mistake: &Mistake) -> String {
        let links: Vec<String> = mistake
            .students
            .iter()
            .map(|&student| self.link(student))
            .collect();
        let mut html = format!(
            "<div class=\"mistake\">\n<p><b>{}</b> {} {}</p>\n",
            links.len(),
            badge(mistake.status),
            sentence(&mistake.reason)
        );
        html += &format!("<p class=\"quiet\">{}</p>\n", links.join(", "));
        if let Some(repair) = &mistake.repair {
            html += &format!(
                "<p>Repair for {}: {}.</p>\n",
                text(&self.class.name(mistake.students[0])),
                text(repair)
            );
        }
        html + "</div>\n"
    }
}

/// `pages` are the [`page_names`].
pub fn index_page(class: &Class, pages: &[String]) -> String {
    let (index, students) = (
        Index { class, pages },
        counted(class.students.len(), "student"),
    );
    let mut body = format!(
        "<header><h1>Marks of {students}</h1> <span class=\"score\">mean {} / {}</span></header>\n\
         <p class=\"quiet\">This page is for the teacher: its repairs tell of the model answers.</p>\n{}",
        class.mean(),
        class.sheet.worth(),
        index.marks()
    );
    for (number, (task, mistakes)) in class.sheet.tasks.iter().zip(&class.mistakes).enumerate() {
        let (name, right) = (text(&task.name), class.right_answers(number));
        body += &format!(
            "<section id=\"exercise-{number}\">\n<h2>{name} <span class=\"score\">{right}</span></h2>\n"
        );
        body.extend(mistakes.iter().map(|mistake| index.mistake(mistake)));
        body += "</section>\n";
    }
    let unused = class.unused_files();
    if !unused.is_empty() {
        body += &format!(
            "<section>\n<h2>Files that were not marked</h2>\n{}</section>\n",
            list(&unused)
        );
    }
    page("Marks", &body)
}
