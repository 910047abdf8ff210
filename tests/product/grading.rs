//! `fa grade`, rule by rule.

use crate::class::zipped;
use crate::shell::{FA, Shell, project};
use serde_json::{Value, json};

const ENDS_IN_A: &str = "{ start p; accept q; p: a -> q, b -> p; q: a -> q, b -> p }";

/// The exercises of one student, whose file has `answer`.
fn marked(sheet: &str, answer: &str, flags: &[&str]) -> Value {
    let shell = Shell::new();
    shell.write("sheet.fa", sheet).write("ada.fa", answer);
    let ran = shell.fa(&[
        &["grade", "sheet.fa", "ada.fa", "--one", "--format", "json"],
        flags,
    ]
    .concat());
    ran.json()["students"][0]["exercises"].take()
}

#[track_caller]
fn assert_marked(exercise: &Value, status: &str, score: f64, reason: &str) {
    let found = (
        exercise["status"].as_str().unwrap(),
        exercise["score"].as_f64().unwrap(),
    );
    assert!(
        found == (status, score)
            && exercise["reason"]
                .as_str()
                .unwrap_or_default()
                .contains(reason),
        "{exercise:#}"
    );
}

#[test]
fn the_form_is_judged_by_how_the_answer_is_built() {
    let forms = [": dfa", ": partial dfa", ": nfa", ": regex", ""];
    let answers = [
        (format!("nfa Q {ENDS_IN_A}"), "yyy-y"),
        (format!("dfa M {ENDS_IN_A}\nlet Q = M"), "yyy-y"),
        (
            "dfa Q { start p; accept q; p: a, b -> p, a -> q }".into(),
            "--y-y",
        ),
        (
            "gnfa Q { start p; accept q; p: /(a|b)*a/ -> q }".into(),
            "----y",
        ),
        ("regex Any = /a|b/\nregex Q = /<Any>*a/".into(), "---yy"),
        (format!("dfa M {ENDS_IN_A}\nregex Q = /<M>/"), "-----"),
        (
            format!("dfa M {ENDS_IN_A}\ngnfa Q {{ start p; accept q; p: /<M>/ -> q }}"),
            "-----",
        ),
        ("let Q = { w | w ends with a } over {a, b}".into(), "-----"),
        ("let Q = reverse(/a(a|b)*/)".into(), "-----"),
    ];

    for (answer, fits) in answers {
        for (form, fits) in forms.iter().zip(fits.chars()) {
            let found = marked(
                &format!("alphabet {{a, b}}\nexercise Q{form}\nassert Q == /Σ*a/"),
                &answer,
                &[],
            );
            match fits {
                'y' => assert_marked(&found[0], "right", 1.0, ""),
                _ => assert_marked(&found[0], "wrong-form", 0.0, "its language is right"),
            }
        }
    }
}

#[test]
fn an_answer_is_over_the_alphabet_of_the_sheet() {
    let sheet = |form: &str| {
        format!("alphabet {{a, b}}\nexercise Q: {form}\nassert Q == /a*/\nassert ~Q == /a*bΣ*/")
    };

    let only_a = "dfa Q { start p; accept p; p: a -> p }";
    assert_marked(
        &marked(&sheet("dfa"), only_a, &[])[0],
        "wrong-form",
        0.0,
        "p has no move on b",
    );
    assert_marked(
        &marked(&sheet("partial dfa"), only_a, &[])[0],
        "right",
        2.0,
        "",
    );

    let with_c = marked(&sheet("regex"), "regex Q = /a*|ac/", &[]);
    assert_marked(&with_c[0], "wrong", 0.0, "c is not in the alphabet");
    assert_eq!(with_c[0]["witness"], json!(["a", "c"]));

    let trapped = "dfa Q { start p; accept p; p: a -> p, b, c -> t; t: a, b, c -> t }";
    assert_marked(&marked(&sheet("dfa"), trapped, &[])[0], "right", 2.0, "");

    // With none declared, it is that of the claims.
    assert_marked(
        &marked("exercise Q: dfa\nassert Q == /a*/ - /b/", only_a, &[])[0],
        "wrong-form",
        0.0,
        "on b",
    );
}

#[test]
fn other_claims_count_only_if_the_main_one_holds() {
    let sheet = "alphabet {a, b}\nexercise Q: dfa\nassert Q == /Σ*a/ worth 2.5\nassert Q is minimal worth 0.1\n\
                 assert states(Q) <= 3 worth 0.2\nexercise R\nassert R == Q\nassert states(R) <= 2";
    let three =
        "dfa Q { start s; accept q; s: a -> q, b -> p; p: a -> q, b -> p; q: a -> q, b -> p }";

    let found = marked(sheet, &format!("{three}\nregex R = /(b*a)+/"), &[]);
    assert_marked(&found[0], "partly-right", 2.7, "p is equivalent to s");
    assert_marked(&found[1], "partly-right", 1.0, "a regex is none");

    assert_marked(
        &marked(sheet, "dfa Q { start p; accept p; p: a, b -> p }", &[])[0],
        "wrong",
        0.0,
        "the empty word",
    );
    assert_marked(
        &marked(sheet, &format!("{three}\nregex R = /a/"), &[])[1],
        "wrong",
        0.0,
        "the answer to Q accepts",
    );
    assert_marked(
        &marked(sheet, &format!("nfa R {ENDS_IN_A}"), &[])[1],
        "wrong",
        0.0,
        "the answer to Q",
    );
}

#[test]
fn partial_credit_follows_its_formula() {
    let sheet = "alphabet {0, 1}\nexercise Q\nassert Q == { w | w ends with 01 } worth 10\nassert Q is infinite";
    let credit = |answer: &str| {
        marked(sheet, answer, &["--partial-credit"])[0]["score"]
            .as_f64()
            .unwrap()
    };

    // One edit in a model of three states and six moves: (8/9)².
    assert_eq!(
        credit(
            "dfa Q { start a; accept c; a: 0 -> b, 1 -> a; b: 0 -> a, 1 -> c; c: 0 -> b, 1 -> a }"
        ),
        7.9
    );

    let too_small = credit("dfa Q { start a; accept b; a: 0 -> b, 1 -> a; b: 0 -> b, 1 -> a }");
    assert!(too_small > 0.0 && too_small < 7.9, "{too_small}");
    assert_eq!(credit("regex Q = /(0|1)*01|0000000000/"), 9.0);

    for nothing in [
        "regex Q = /∅/",
        "regex Q = /(0|1)*/",
        "regex Q = /(0|1|x)*/",
        "regex Q = /1111/",
    ] {
        assert_eq!(credit(nothing), 0.0, "{nothing}");
    }
}

#[test]
fn students_are_told_apart_without_a_learning_platform() {
    let shell = Shell::new();
    shell.write(
        "class/sheet.fa",
        "exercise Q1\nassert Q1 == /a/\nexercise Q2\nassert Q2 == /b/",
    );

    let first = "regex R = /a/";
    let second = "regex R = /b/";
    shell
        .write("class/ada_q1.fa", first)
        .write("class/ada_Q02.fa", second)
        .write("class/ada_notes.txt", "");
    shell
        .write("class/ben.fa", "regex q1 = /a/")
        .write("class/cat.zip", zipped(&[("q2.fa", second)]));
    shell
        .write("class/dan/.gitignore", "*")
        .write("class/dan/hw/q1.fa", first)
        .write("class/grades.csv", "");
    std::fs::create_dir(shell.path("class/eve")).unwrap();
    #[cfg(unix)]
    std::os::unix::fs::symlink(shell.path("class/ada_q1.fa"), shell.path("class/eve/q1.fa"))
        .unwrap();

    for _ in ["without", "with the pages of the first run among them"] {
        let report = shell
            .fa(&[
                "grade",
                "class/sheet.fa",
                "class",
                "--format",
                "json",
                "--feedback",
                "class/pages",
            ])
            .json();

        let scores: Value = report["students"]
            .as_array()
            .unwrap()
            .iter()
            .map(|one| json!([one["name"], one["score"]]))
            .collect();
        assert_eq!(
            scores,
            json!([["ada", 2], ["ben", 1], ["cat", 1], ["dan", 1], ["eve", 0]])
        );
        assert_eq!(
            (&report["students"][0]["unmatched"], &report["unmatched"]),
            (&json!(["ada_notes.txt"]), &json!(["grades.csv"]))
        );
    }
}

#[test]
fn files_that_canvas_numbers_replace_only_their_own_answers() {
    let shell = Shell::new();
    shell.write(
        "sheet.fa",
        "exercise Q1\nassert Q1 == /a/\nexercise Q2\nassert Q2 == /b/",
    );
    shell
        .write("class/bo_2_98_part-1.fa", "regex Q1 = /a/; regex Q2 = /a/")
        .write("class/bo_2_100_part-2.fa", "regex Q2 = /b/");
    shell
        .write("class/fay_3_98_q1-1.fa", "regex R = /b/")
        .write("class/fay_3_100_q1.fa", "regex R = /a/");

    let students = &shell
        .fa(&["grade", "sheet.fa", "class", "--format", "json"])
        .json()["students"];
    assert_eq!(
        [
            &students[0]["score"],
            &students[1]["score"],
            &students[1]["replaced"]
        ],
        [&json!(2), &json!(1), &json!(["q1-1.fa"])]
    );
}

#[test]
fn what_cannot_be_marked_is_refused_with_its_cause() {
    let shell = Shell::new();
    shell
        .write("class/ada.fa", "")
        .write("sheet.fa", "exercise Q1\nassert Q1 == /a/");

    for (sheet, cause) in [
        ("regex R = /a/", "declares no exercise"),
        ("exercise Q1\nassert Q1 == Model", "unknown-name"),
        (
            "exercise Q1\nassert Q1 == /a/\nassert /a/ is empty",
            "nothing is marked",
        ),
        (
            "alphabet {a}\nexercise Q1\nexercise q_01",
            "cannot tell the exercises Q1 and q_01 apart",
        ),
    ] {
        shell
            .write("bad.fa", sheet)
            .fa(&["grade", "bad.fa", "class"])
            .says(2, cause);
    }

    let grade = |class: &str| shell.fa(&["grade", "sheet.fa", class]);
    grade("nowhere").says(2, "no such file or folder");
    grade("class/ada.fa").says(2, "add --one");
    shell.write("one/q1.jff", "").write("broken.zip", "PK");
    grade("one").says(2, "add --one");
    grade("broken.zip").says(2, "broken");

    let mut writer = zip::ZipWriter::new(std::io::Cursor::new(Vec::new()));
    for number in 0..50_001 {
        writer
            .add_directory(number.to_string(), zip::write::SimpleFileOptions::default())
            .unwrap();
    }
    shell.write("many.zip", writer.finish().unwrap().into_inner());
    grade("many.zip").says(2, "50001 entries, and the limit is 50000");

    // The size that the directory at the end gives an entry.
    let with_size = |size: u32| {
        let mut bytes = zipped(&[("ada/q1.fa", "regex R = /a/")]);
        let entry = bytes
            .windows(4)
            .rposition(|signature| signature == b"PK\x01\x02")
            .unwrap();
        bytes[entry + 24..entry + 28].copy_from_slice(&size.to_le_bytes());
        bytes
    };
    shell
        .write("huge.zip", with_size(2 << 30))
        .write("lying.zip", with_size(3));
    grade("huge.zip").says(2, "2048 MiB, and the limit is 1024 MiB");
    grade("lying.zip").says(0, "1 unreadable: ada");
}

#[test]
#[cfg(unix)]
fn the_gradescope_example_runs() {
    let shell = Shell::new();
    shell.write(
        "source/sheet.fa",
        std::fs::read(project("examples/grading/sheet.fa")).unwrap(),
    );
    shell.write(
        "submission/mine.fa",
        std::fs::read(project("examples/grading/class/dev/q2.fa")).unwrap(),
    );
    shell.write(
        "submission/q1.jff",
        std::fs::read(project("examples/grading/class/chloe/hw2_q01.jff")).unwrap(),
    );
    shell.write("submission/q2.fa", "regex R = /(0|10)*1?/");

    let run = |script: &str| {
        let mut command = std::process::Command::new(project("examples/grading").join(script));
        shell.run(command.env("AUTOGRADER", shell.path("")), "")
    };
    run("setup.sh").says(1, "lacks the binary");
    std::os::unix::fs::symlink(FA, shell.path("source/fa")).unwrap();
    run("setup.sh").says(0, "Checked");
    run("run_autograder").is(0, "");

    let results: Value = serde_json::from_str(&shell.read("results/results.json")).unwrap();
    let tests: Value = results["tests"]
        .as_array()
        .unwrap()
        .iter()
        .map(|test| json!([test["name"], test["score"], test["max_score"]]))
        .collect();
    assert_eq!(
        (&results["score"], tests),
        (
            &json!(2.5),
            json!([["Q1", 0, 4], ["Q2", 2.5, 2.5], ["Q3", 0, 3]])
        )
    );
    assert!(
        results["tests"][0]["output"]
            .as_str()
            .unwrap()
            .contains("it rejects \"001\"")
    );
    assert!(results["output"].as_str().unwrap().contains("mine.fa"));
}
