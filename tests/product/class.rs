//! `fa grade` on generated classes, in the layouts of Moodle and Canvas, with all that
//! real ones hold.

use crate::drawing::{Drawing, Kind};
use crate::shell::Shell;
use fastrand::Rng;
use serde_json::Value;
use std::io::Write;
use zip::write::SimpleFileOptions;

pub type Files = Vec<(String, Vec<u8>)>;

pub fn zipped(files: &[(impl AsRef<str>, impl AsRef<[u8]>)]) -> Vec<u8> {
    let mut writer = zip::ZipWriter::new(std::io::Cursor::new(Vec::new()));
    for (name, content) in files {
        writer
            .start_file(name.as_ref(), SimpleFileOptions::default())
            .unwrap();
        writer.write_all(content.as_ref()).unwrap();
    }
    writer.finish().unwrap().into_inner()
}

struct Student {
    name: String,
    files: Files,
    /// Of Q1, with a part of its reason. `None` for a generated answer.
    expected: Option<(&'static str, &'static str)>,
    drawing: Option<Drawing>,
}

fn model() -> Drawing {
    Drawing::random(Kind::Nfa, 4, &mut Rng::with_seed(5))
}

fn sheet() -> String {
    let claims = "exercise Q1\nassert Q1 == SecretModel worth 2\nexercise Q11: regex\nassert Q11 == /(ab)*baab/\n";
    format!(
        "# SecretComment\nalphabet {{a, b}}\n{}{claims}",
        model().as_fa("SecretModel").replace('q', "secret")
    )
}

fn generated() -> Vec<Student> {
    let mut random = Rng::with_seed(6);
    let names = [
        "Zoë O'Neil",
        "José María Núñez",
        "李 雷",
        "Ann Lee",
        "Ann Lee",
    ]
    .map(String::from);

    let student = |(number, name): (usize, String)| {
        let mut drawing = model();
        for _ in 0..number % 3 {
            drawing.slip(&mut random);
        }

        let file = if number % 2 == 0 {
            ("hw_Q01.jff", drawing.as_jflap())
        } else {
            ("answers.fa", drawing.as_fa("Q1"))
        };
        Student {
            name,
            files: vec![(file.0.into(), file.1.into())],
            expected: None,
            drawing: Some(drawing),
        }
    };

    names
        .into_iter()
        .chain((0..15).map(|number| format!("Student {number}")))
        .enumerate()
        .map(student)
        .collect()
}

fn odd_ones() -> Vec<Student> {
    let right = model().as_jflap().into_bytes();
    let one = |name: &str, file: &str, content: &[u8], status, reason| Student {
        name: name.into(),
        files: vec![(file.into(), content.into())],
        expected: Some((status, reason)),
        drawing: None,
    };
    let with = |mut student: Student, file: &str, content: &[u8]| {
        student.files.push((file.into(), content.into()));
        student
    };
    let markup = "nfa Q1 { start '<img src=x>'; accept '<img src=x>'; '<img src=x>': '</svg><script>' -> '<img src=x>' }";

    vec![
        one(
            "zip",
            "hw.zip",
            &zipped(&[("hw/q1.jff", &right), ("__MACOSX/hw/q1.jff", &right)]),
            "right",
            "",
        ),
        one(
            "deep",
            "hw.zip",
            &zipped(&[("more.zip", zipped(&[("q1.jff", &right)]))]),
            "unreadable",
            "nesting",
        ),
        one(
            "bomb",
            "q1.zip",
            &zipped(&[("q1.jff", vec![0; 33 << 20])]),
            "unreadable",
            "the limit is 32 MiB",
        ),
        one(
            "large",
            "q1.fa",
            &vec![b' '; (1 << 20) + 1],
            "unreadable",
            "the limit is 1 MiB",
        ),
        one("empty", "q1.jff", b"", "unreadable", "empty"),
        one("pdf", "q1.pdf", b"%PDF-1.4\n", "unreadable", "PDF"),
        one(
            "disguised",
            "q1.jff",
            b"%PDF-1.4\n\0\0\x01\xff",
            "unreadable",
            "binary",
        ),
        with(
            one("picture", "q1.jff", &right, "right", ""),
            "q1.png",
            b"\x89PNG",
        ),
        one(
            "pda",
            "q1.jff",
            b"<structure><type>pda</type></structure>",
            "unreadable",
            "pushdown",
        ),
        with(
            one("twice", "q1.jff", &right, "ambiguous", "hw_q1.jff"),
            "hw_q1.jff",
            &right,
        ),
        one("misnamed", "first.jff", &right, "missing", "Q1"),
        one(
            "escape",
            "a.fa",
            b"import \"../../sheet.fa\"\nlet Q1 = SecretModel",
            "unreadable",
            "only its own files",
        ),
        one(
            "clash",
            "a.fa",
            b"regex SecretModel = /a/\nlet Q1 = SecretModel\nassert Q1 is empty",
            "wrong",
            "should",
        ),
        with(
            one("import", "a.fa", b"import \"q1.jff\" as Q1", "right", ""),
            "q1.jff",
            &right,
        ),
        one("=1+1", "q1.jff", &right, "right", ""),
        one("<b onclick=x>", "q1.fa", markup.as_bytes(), "wrong", ""),
        one("index", "q1.jff", &right, "right", ""),
        one(
            "hungry",
            "q1.fa",
            b"regex R = /((a|b)^{1000})^{5000}/",
            "undecided",
            "memory",
        ),
    ]
}

fn moodle(students: &[Student]) -> Files {
    let mut files = vec![
        ("__MACOSX/._q1.jff".to_owned(), vec![0]),
        (".DS_Store".into(), vec![0]),
    ];
    for (id, student) in (100..).zip(students) {
        let path = |file| format!("{}_{id}_assignsubmission_file_/{file}", student.name);
        files.extend(
            student
                .files
                .iter()
                .map(|(file, content)| (path(file), content.clone())),
        );
    }
    files
}

fn canvas(students: &[Student]) -> Files {
    let mut files = Files::new();
    for (id, student) in (100..).zip(students) {
        let late = if id % 4 == 0 { "_LATE" } else { "" };
        for (file, content) in &student.files {
            let (stem, ending) = file.rsplit_once('.').unwrap();
            let path = |upload: u32, again: &str| {
                format!(
                    "{}{late}_{id}_{upload}_{stem}{again}.{ending}",
                    student.name
                )
            };
            if id % 2 == 0 {
                files.extend([
                    (path(70, ""), b"an earlier try".into()),
                    (path(80, "-1"), content.clone()),
                ]);
            } else {
                files.push((path(70, ""), content.clone()));
            }
        }
    }
    files
}

fn grade(shell: &Shell, class: &str, flags: &[&str]) -> crate::shell::Ran {
    shell.fa(&[&["grade", "sheet.fa", class, "--memory", "8"], flags].concat())
}

fn by_id(report: &Value, id: usize) -> &Value {
    let id = id.to_string();
    report["students"]
        .as_array()
        .unwrap()
        .iter()
        .find(|student| student["id"] == id)
        .unwrap()
}

fn shortest_difference(drawing: &Drawing) -> Option<usize> {
    let spell = |bits: usize, length: usize| {
        (0..length)
            .map(|place| ["a", "b"][bits >> place & 1])
            .collect::<String>()
    };

    let model = model();
    (0..10).find(|&length| {
        (0..1 << length)
            .map(|bits| spell(bits, length))
            .any(|word| drawing.accepts(&word) != model.accepts(&word))
    })
}

#[test]
fn each_gets_a_status_and_a_reason_in_every_layout() {
    let students: Vec<Student> = generated().into_iter().chain(odd_ones()).collect();
    let shell = Shell::new();
    shell.write("sheet.fa", sheet());

    for (name, files) in [("moodle", moodle(&students)), ("canvas", canvas(&students))] {
        shell.write(&format!("{name}.zip"), zipped(&files));

        let wrapped: Files = files
            .iter()
            .map(|(path, content)| (format!("all/{path}"), content.clone()))
            .collect();
        shell.write(&format!("{name}-wrapped.zip"), zipped(&wrapped));

        for (path, content) in &files {
            shell.write(&format!("{name}/{path}"), content);
        }
    }

    for class in [
        "moodle",
        "moodle.zip",
        "canvas",
        "canvas.zip",
        "canvas-wrapped.zip",
    ] {
        let ran = grade(&shell, class, &["--format", "json"]);
        let report = ran.json();
        assert_eq!(
            (ran.status, report["students"].as_array().unwrap().len()),
            (3, students.len()),
            "{class}"
        );

        let mut wrong = 0;
        for (id, student) in (100..).zip(&students) {
            let found = &by_id(&report, id)["exercises"];
            let context = format!("{} in {class}", student.name);
            assert!(
                by_id(&report, id)["name"]
                    .as_str()
                    .unwrap()
                    .starts_with(&student.name)
            );
            assert_eq!(found[1]["score"], 0, "{context}");

            let status = &found[0]["status"];
            let reason = found[0]["reason"].as_str().unwrap_or_default();
            assert_eq!(
                found[0]["score"],
                if status == "right" { 2 } else { 0 },
                "{context}"
            );

            if let Some((expected, part)) = student.expected {
                assert!(
                    status == expected && reason.contains(part),
                    "{context}: {found:#}"
                );
            } else if let Some(length) = shortest_difference(student.drawing.as_ref().unwrap()) {
                let word: String = found[0]["witness"]
                    .as_array()
                    .unwrap()
                    .iter()
                    .map(|symbol| symbol.as_str().unwrap())
                    .collect();
                let is_accepted = student.drawing.as_ref().unwrap().accepts(&word);
                assert!(
                    status == "wrong"
                        && word.len() == length
                        && is_accepted != model().accepts(&word),
                    "{context}"
                );
                assert_eq!(reason.starts_with("it accepts"), is_accepted, "{context}");
                wrong += 1;
            } else {
                assert_eq!(status, "right", "{context}");
            }
        }
        assert!(wrong >= 5);
    }
}

#[test]
fn no_one_changes_the_marks_of_another() {
    let shell = Shell::new();
    let everyone: Vec<Student> = generated().into_iter().chain(odd_ones()).collect();
    shell
        .write("sheet.fa", sheet())
        .write("few.zip", zipped(&moodle(&generated())))
        .write("all.zip", zipped(&moodle(&everyone)));

    let [few, all] = ["few.zip", "all.zip"]
        .map(|class| grade(&shell, class, &["--format", "json", "--partial-credit"]));
    assert_eq!(few.status, 0);
    for id in 100..100 + generated().len() {
        assert_eq!(by_id(&few.json(), id), by_id(&all.json(), id));
    }
}

#[test]
fn pages_and_spreadsheets_hold_only_text_and_nothing_of_the_sheet() {
    let shell = Shell::new();
    let students: Vec<Student> = generated().into_iter().chain(odd_ones()).collect();
    shell
        .write("sheet.fa", sheet())
        .write("class.zip", zipped(&moodle(&students)));

    let csv = grade(
        &shell,
        "class.zip",
        &["--format", "csv", "--feedback", "pages"],
    )
    .out;
    assert!(csv.starts_with("\u{feff}name,id,score,max_score,Q1,Q11,Q1 status,Q11 status\r\n"));
    assert!(
        csv.contains("\r\n'=1+1,134,2,3,2,0,right,missing\r\n")
            && csv.contains("\r\nJosé María Núñez,101,"),
        "{csv}"
    );

    let index = shell.read("pages/index.html");
    assert!(index.contains("Repair for ") && index.contains("&lt;b onclick=x&gt;"));

    let pages: Vec<String> = std::fs::read_dir(shell.path("pages"))
        .unwrap()
        .map(|entry| entry.unwrap().file_name().into_string().unwrap())
        .collect();
    assert_eq!(pages.len(), students.len() + 1);

    let mut with_runs = 0;
    for name in pages {
        let page = shell.read(&format!("pages/{name}"));
        assert!(
            ["<img", "<script", "<b onclick", "<link"]
                .iter()
                .all(|markup| !page.contains(markup)),
            "{name}"
        );
        if name != "index.html" {
            assert!(index.contains(&format!("href=\"{name}\"")));
            assert!(
                ["ecret", "baab/", "epair"]
                    .iter()
                    .all(|part| !page.contains(part)),
                "{page}"
            );
            with_runs += usize::from(page.contains(r#"data-look="marked" color"#));
        }
    }
    assert!(with_runs >= 5);
}
