//! How descriptions are read: what is refused, with which fixes, and descriptions on the
//! command line.

use crate::shell::{Shell, project};
use fa_base::apply_edits;
use fa_core::internal::lower::{Purpose, Source, analyze};
use fa_core::{Code, Diagnostic, NoImports};

fn diagnostics(text: &str) -> Vec<Diagnostic> {
    analyze(Source::new("", text), &NoImports, Purpose::Editing)
        .diagnostics()
        .to_vec()
}

/// The statement's one error, and the lines that each fix changes. It must leave no error.
fn refusal(head: &str, statement: &str) -> String {
    let text = format!("{head}\n{statement}\nlet Later = ε\n");
    let [found] = &diagnostics(&text)[..] else {
        return format!("  NOT ONE ERROR: {:?}\n", diagnostics(&text));
    };

    let mut shown = format!("  {}: {}\n", found.code.as_str(), found.message);
    for fix in &found.fixes {
        let fixed = apply_edits(&text, &fix.edits);
        let changed: Vec<&str> = fixed
            .lines()
            .filter(|line| !text.lines().any(|old| old == *line))
            .collect();
        shown += &format!("  fix: {}\n", changed.join(" ⏎ "));
        if let Some(left) = diagnostics(&fixed).first() {
            shown += &format!("  NOT MENDED: {}\n", left.message);
        }
    }
    shown
}

/// In the snapshot, a line that starts with `given` holds for the statements below it, and
/// indented lines are output.
#[test]
fn each_refusal_is_one_error_whose_fixes_are_accepted() {
    let path = project("tests/refusals.txt");

    let mut head = String::new();
    let mut shown = String::new();
    for line in std::fs::read_to_string(&path)
        .unwrap()
        .lines()
        .filter(|line| !line.starts_with(' '))
    {
        shown += &format!("{line}\n");
        if let Some(given) = line.strip_prefix("given") {
            head = given.into();
        } else if !line.is_empty() {
            shown += &refusal(&head, line);
        }
    }

    expect_test::expect_file![path].assert_eq(&shown);
    assert!(!shown.contains("  NOT "), "{shown}");
}

#[test]
fn a_backslash_after_an_operand_is_still_a_difference() {
    assert_eq!(
        diagnostics(
            "alphabet {a, b}\nlet A = /a*/\nlet B = A \\{\"a\"} # \\}\nlet C = A \\{ a^n } \\(A)"
        ),
        []
    );
}

#[test]
fn deep_or_long_descriptions_get_one_error_at_most() {
    let nested = |open: &str, core: &str, close: &str| {
        format!("{}{core}{}", open.repeat(5000), close.repeat(5000))
    };
    let too_deep = [
        format!("{{ {} }}", nested("(", "a", ")")),
        format!("{{ {} }}", nested("a^{", "n", "}")),
        format!("{{ w | {} }}", nested("(", "w = a", ")")),
        format!("{{ w | {} }}", nested("not ", "w = a", "")),
        format!("{{ w | {} }}", nested("exists x: ", "w = x", "")),
        format!("{{ w | {} }}", nested("if w = a then ", "w = a", "")),
        format!("{{ w | {} = 1 }}", nested("|", "w", "|")),
        format!("{{ w | |w| = {} }}", nested("-", "1", "")),
        format!("{{ w | |w| = {} }}", nested("1 + ", "1", "")),
        format!("{{ w | {} = a }}", nested("", "w", "^R")),
        format!("{{ w | {} = a }}", nested("reverse(", "w", ")")),
        format!("{{ w | w in {} }}", nested("(", "Σ", ")")),
        format!("{{ a^{{{}}} }}", nested("", "n", " n")),
        nested("{ w | w in ", "Σ", " }"),
    ];

    let codes = |description: &str| -> Vec<Code> {
        let text = format!("alphabet {{a, b}}\nlet L = {description}\nlet Later = ε");
        assert!(fa_syntax::format(&text).ends_with("let Later = ε\n"));
        diagnostics(&text).iter().map(|found| found.code).collect()
    };

    for description in too_deep {
        assert_eq!(
            codes(&description),
            [Code::LimitExceeded],
            "{}",
            &description[..30]
        );
    }

    for description in [
        nested("{", "", ""),
        nested("\\{", "", ""),
        format!("{{ w | {}", nested("w in (", "", "")),
    ] {
        assert_eq!(codes(&description).len(), 1, "{}", &description[..30]);
    }

    for description in [
        nested("ab", "", ""),
        nested("a, ", "b", ""),
        nested("", "w | w = a", " or w = b"),
    ] {
        assert_eq!(
            codes(&format!("{{ {description} }}")),
            [],
            "{}",
            &description[..30]
        );
    }
}

#[test]
fn a_description_is_a_lang() {
    let shell = Shell::new();
    shell
        .fa(&[
            "equiv",
            "{ a^n | n is even }",
            "/(aa)*/",
            "--alphabet",
            "a,b",
        ])
        .says(0, "equal");

    // The file's alphabet has a `b`, so the description has words that the regex lacks.
    shell.write("x.fa", "regex R = /(aa)*/ over {a, b}");
    shell
        .fa(&["equiv", "x.fa", "{ w | #a(w) is even }"])
        .says(1, "\"b\" is in { w | #a(w) is even } but not in R");
    shell.fa(&["subset", "{ a^{4n} }", "x.fa"]).says(0, "yes");
}

#[test]
fn an_error_in_a_description_is_shown_in_its_argument() {
    let shell = Shell::new();
    shell
        .fa(&["words", "{ a^n b^n }"])
        .says(2, "--alphabet a,b");
    shell
        .fa(&["words", "{ a^n b^n }", "--alphabet", "a,ε"])
        .says(2, "--alphabet:1:4");

    shell
        .fa(&["words", "{ w | w ends with c }", "--alphabet", "a,b"])
        .says(2, "<description>:1:19");
    shell
        .fa(&["words", "{ a^n", "--alphabet", "a"])
        .says(2, "has no `}`");
    shell
        .fa(&["words", "\\{ a^n \\mid n \\ge 1 \\}", "--alphabet", "a"])
        .says(2, "{ a^n | n >= 1 }");
    shell
        .fa(&["equiv", "/a*/", "{ a^n }"])
        .says(2, "--alphabet a,b");

    shell
        .write("{x}.fa", "regex R = /ab/")
        .fa(&["words", "{x}.fa:R"])
        .says(0, "ab");
}

#[test]
fn an_empty_alphabet_has_no_long_word_for_a_variable_to_take() {
    let text =
        "alphabet {}\nassert { w | exists x: |x| > |w| } is empty\nassert { w | |w| = 0 } == /ε/";
    let shell = crate::shell::Shell::new();
    let ran = shell
        .write("empty.fa", text)
        .fa(&["check", "--format", "json"]);

    let claims = &ran.json()["files"][0]["claims"];
    assert_eq!(
        [&claims[0]["verdict"], &claims[1]["verdict"]],
        ["undecided", "holds"]
    );
}
