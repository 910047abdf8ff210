//! The working that `fa explain` shows between its input and its result, and its pictures.

use crate::shell::Shell;
use fa_core::{Budget, NoImports, Verdict, check};
use regex::Regex;

const SAMPLES: &str = "alphabet {a, b}
notation textbook
nfa N { start p; accept r; p: a, b -> p, a -> q; q: ε -> r, b -> r; r: a -> r, b -> p }
dfa D { start p; accept s; p: a -> q, b -> r; q: a -> s, b -> q; r: a -> s, b -> q; s: a, b -> s }
gnfa G { start p; accept q; p: /a^+ b?/ -> q; q: /Σ^2/ -> p }
regex R = /(ab)^+ a? Σ^2/
";

fn explain(arguments: &[&str]) -> String {
    let shell = Shell::new();
    shell.write("s.fa", SAMPLES);
    let ran = shell.fa(&[&["explain"], arguments].concat());
    assert_eq!(ran.status, 0, "{ran:?}");
    ran.out
}

/// The cells of each row of every table.
fn rows(html: &str) -> Vec<Vec<String>> {
    let cell = Regex::new("<td>(.*?)</td>").unwrap();
    html.lines()
        .map(|line| {
            cell.captures_iter(line)
                .map(|found| found[1].to_owned())
                .collect()
        })
        .collect()
}

fn has_row(method: &str, name: &str, expected: &[&str]) {
    let found = rows(&explain(&[
        method,
        &format!("s.fa:{name}"),
        "--format",
        "html",
    ]));
    assert!(found.iter().any(|row| row == expected), "{found:?}");
}

#[test]
fn each_step_shows_how_its_result_comes_about() {
    has_row(
        "subset",
        "N",
        &["a", "{p, q}", "{p, q}", "{p, q, r}", "new"],
    );
    has_row(
        "subset",
        "N",
        &["b", "{p} ∪ {r} ∪ {p}", "{p, r}", "{p, r}", "new"],
    );

    has_row("minimize", "D", &["B1", "p", "q ∈ B1", "r ∈ B1"]);
    has_row("minimize", "D", &["", "q", "s ∈ B2", "q ∈ B1"]);

    has_row(
        "table-filling",
        "D",
        &["p, q", "q, s ×₀", "r, q", "×₁ by &quot;a&quot;"],
    );
    has_row("table-filling", "D", &["r", "×₁", "·"]);

    has_row(
        "kleene",
        "D",
        &["R(1,4,2)", "∅ + a (ε+b)* a", "ab*a", "changed"],
    );
}

#[test]
fn a_formula_that_is_filled_in_equals_its_simplified_form() {
    let mut claims = "alphabet {a, b}\nnotation textbook\n".to_owned();
    for (method, column) in [("eliminate", 2), ("kleene", 1)] {
        for name in ["s.fa:N", "s.fa:D", "s.fa:G"] {
            let rows = rows(&explain(&[method, name, "--format", "html"]));
            for row in rows
                .iter()
                .filter(|row| row.get(column).is_some_and(|cell| cell.contains("* ")))
            {
                claims += &format!("assert /{}/ == /{}/\n", row[column], row[column + 1]);
            }
        }
    }

    let report = check("", &claims, &NoImports, &Budget::default());
    assert!(report.claims.len() > 100);
    assert!(
        report
            .claims
            .iter()
            .all(|claim| claim.verdict == Verdict::Holds),
        "{:?}",
        report.diagnostics
    );
}

#[test]
fn textbook_steps_use_only_union_concatenation_and_star() {
    for method in ["subset", "thompson", "eliminate", "kleene", "equations"] {
        for name in ["s.fa:N", "s.fa:G", "s.fa:R"] {
            let page = explain(&[method, name, "--format", "html"]);
            assert!(
                !page.contains(['|', '?', '^', 'Σ', '[']),
                "{method} {name}: {page}"
            );
        }
    }
}

#[test]
fn a_step_that_changes_the_automaton_has_its_picture_with_the_change_marked() {
    let page = explain(&["eliminate", "s.fa:D", "--order", "r,q", "--format", "html"]);
    let steps: Vec<&str> = page.split("<section>").skip(1).collect();
    let states: Vec<usize> = steps
        .iter()
        .map(|step| step.matches("class=\"node").count())
        .collect();
    assert_eq!(states, [6, 5, 4, 3, 2, 0]);
    assert_eq!(steps[1].matches("data-look=\"marked\"").count(), 2);

    let place = Regex::new(r#"data-name="s" data-x="[^"]*" data-y="[^"]*""#).unwrap();
    assert_eq!(
        place.find(steps[0]).unwrap().as_str(),
        place.find(steps[2]).unwrap().as_str()
    );

    let latex = explain(&["eliminate", "s.fa:D", "--format", "latex"]);
    assert_eq!(latex.matches("\\begin{tikzpicture}").count(), 5);
}

#[test]
fn the_ending_of_the_output_chooses_the_format() {
    let shell = Shell::new();
    shell.write(
        "s.fa",
        "dfa M { start '<p>'; accept {}; '<p>': a -> '<p>' }",
    );

    for (file, start) in [
        ("m.tex", "\\documentclass"),
        ("m.html", "<!DOCTYPE html>"),
        ("m.md", "# Minimization"),
    ] {
        shell
            .fa(&["explain", "minimize", "s.fa", "-o", file])
            .is(0, "");
        assert!(shell.read(file).starts_with(start));
    }
    assert!(
        shell.read("m.html").contains("'&lt;p&gt;'") && !shell.read("m.html").contains("'<p>'")
    );

    shell
        .fa(&["explain", "minimize", "s.fa", "-o", "m.pdf"])
        .says(2, "use .md, .tex or .html");
}

#[test]
fn a_proof_about_squares_shows_the_gap_between_them() {
    for (kind, gap) in [
        ("pumping", "`p^2 < p^2+j < p^2+2p+1`"),
        ("fooling", "`j^2 < j^2+2i+1 < j^2+2j+1`"),
    ] {
        let proof = explain(&["nonregular", "{ a^{n^2} }", "--alphabet", "a", "--by", kind]);
        assert!(proof.contains(gap), "{proof}");
    }
}
