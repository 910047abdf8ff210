//! `fa explain`, and what a failed claim says and offers.

use crate::editor::{Editor, URI, full_capabilities};
use crate::shell::{Shell, project};
use fa_automata::Meter;
use fa_base::apply_edits;
use fa_core::internal::explain::{METHODS, NoSteps, Subject};
use fa_core::internal::lower::{Purpose, Source, analyze};
use fa_core::{Budget, NoImports, Verdict, check};
use serde_json::json;

const SAMPLES: &str = "alphabet {a, b}
nfa Cycle { start p, s; accept r; p: ε -> q, a -> p; q: ε -> p, b -> r; r: a -> s; s: b -> s }
dfa Spare { start p; accept q, r; p: a -> q, b -> r; q: Σ -> r; r: Σ -> q; island: Σ -> p }
partial dfa Gappy { start begin; accept end; begin: a -> end; end: b -> begin }
gnfa General { start p; accept q; p: /ab*/ -> q; q: /ba/ -> p }
nfa Nothing { start p; accept {} }
regex Counted = /(a*b)^+ a? (∅ | ε | b^2)/
notation textbook
let Mixed = Gappy | /(a+bb)*/
";

#[test]
fn the_last_step_has_the_language_of_the_input() {
    let shell = Shell::new();
    shell.write("s.fa", SAMPLES);
    let result = |arguments: &[&str]| {
        let ran = shell.fa(&[&["explain"], arguments].concat());
        ran.out
            .rsplit_once("```fa\n")
            .unwrap_or_else(|| panic!("{ran:?}"))
            .1
            .replace("```", "")
    };

    for lang in [
        "Cycle", "Spare", "Gappy", "General", "Nothing", "Counted", "Mixed",
    ]
    .map(|name| format!("s.fa:{name}"))
    {
        for method in [
            "subset",
            "thompson",
            "eliminate",
            "kleene",
            "equations",
            "minimize",
            "table-filling",
            "nerode",
        ] {
            shell
                .fa_reading(&result(&[method, &lang]), &["equiv", "-", &lang])
                .says(0, "equal");
        }

        shell.write(
            "both.fa",
            format!(
                "import \"s.fa\"\nlet Both = {} & /(a|c)*b/ over {{a, b, c}}",
                &lang[5..]
            ),
        );
        shell
            .fa_reading(
                &result(&["product", &lang, "/(a|c)*b/"]),
                &["equiv", "-", "both.fa"],
            )
            .says(0, "equal");

        assert_eq!(
            result(&["table-filling", &lang]),
            result(&["minimize", &lang])
        );
        assert_eq!(
            result(&["minimize", &lang]).matches(':').count(),
            shell
                .fa(&["convert", &lang, "--to", "minimal"])
                .out
                .matches(':')
                .count()
        );
    }
}

#[test]
fn steps_use_the_order_and_the_word_that_are_given() {
    let shell = Shell::new();
    shell.write("s.fa", SAMPLES);

    let steps = shell
        .fa(&["explain", "eliminate", "s.fa:Cycle", "--order", "s,r,q,p"])
        .out;
    assert_eq!(
        steps
            .lines()
            .filter_map(|line| line.strip_prefix("## Remove "))
            .collect::<String>(),
        "`s``r``q``p`"
    );
    shell
        .fa(&["explain", "eliminate", "s.fa:Cycle", "--order", "p,p"])
        .says(2, "`p` is no state, or is in the order twice");

    shell
        .fa(&["explain", "minimize", "s.fa:Spare"])
        .says(0, "No word reaches `{island}`");

    shell
        .fa(&["explain", "pump", "s.fa:Gappy", "aba"])
        .says(0, "3           │ \"abababa\"  accepted");
    shell
        .fa(&["explain", "pump", "s.fa:Gappy", "a"])
        .says(0, "fewer than the pumping length");
    shell
        .fa(&["explain", "pump", "s.fa:Gappy", "abab"])
        .says(0, "not in the language");

    shell
        .fa(&["explain", "kleene", "/a^{20}/"])
        .says(2, "its NFA has 21 states, and the limit is 10");
}

#[test]
fn a_failed_claim_explains_itself_and_says_what_to_change() {
    let shell = Shell::new();
    let path = project("tests/cases/course/first-automata.fa");

    let ran = shell.fa(&["check", path.to_str().unwrap()]);
    for part in [
        "------- taken on the 3rd symbol",
        "note: every word of Has1101Slip is in Has1101",
        "help: the claim holds if s2 goes to s2 on 1",
    ] {
        ran.says(1, part);
    }

    assert!(
        !shell
            .fa(&["check", "--no-repairs", path.to_str().unwrap()])
            .out
            .contains("the claim holds if")
    );

    let ran = shell.fa_reading(
        "dfa M { start p; accept p; p: a -> p }\nassert M == /(aa)*/",
        &["check", "-"],
    );
    ran.says(1, "the words in M but not in /(aa)*/ are exactly /a(aa)*/");
    ran.says(1, "M has 1 state, and needs 2: it takes \"\" and \"a\" both to p, but the suffix \"\" tells them apart");
}

#[test]
fn a_repair_keeps_the_rest_of_the_text() {
    let repaired = |text: &str| {
        let report = check("", text, &NoImports, &Budget::default());
        let mended = apply_edits(text, &report.diagnostics.last().unwrap().fixes[0].edits);
        assert_eq!(
            check("", &mended, &NoImports, &Budget::default()).claims[0].verdict,
            Verdict::Holds
        );

        let (_, after_head) = mended.split_once("M {").unwrap();
        let (body, _) = after_head.rsplit_once("}\nassert").unwrap();
        body.trim().to_owned()
    };
    let with = |kind: &str, body: &str, regex: &str| {
        repaired(&format!(
            "alphabet {{a, b, c}}\n{kind} M {{ {body} }}\nassert M == /{regex}/"
        ))
    };

    assert_eq!(
        with(
            "dfa",
            "start p; accept q; p: Σ -> p # stay\nq: Σ -> q",
            "Σ*aΣ*"
        ),
        "start p; accept q; p: a -> q, else -> p # stay\nq: Σ -> q"
    );
    assert_eq!(
        with(
            "dfa",
            "start q; accept p; p: [a-b] -> p, c -> q; q: Σ -> q",
            "a*"
        ),
        "start p; accept p; p: b -> q, a -> p, c -> q; q: Σ -> q"
    );
    assert_eq!(
        with(
            "dfa",
            "start p; accept q\n p: a, # first\n b, c -> q\n q: Σ -> q",
            "a*[bc]Σ*"
        ),
        "start p; accept q\n # first\n p: a -> p, b, c -> q\n q: Σ -> q"
    );
    assert_eq!(
        with("partial dfa", "start p; accept p; p: a, c -> q", "ab*"),
        "start p; accept q; p: c -> {}, a -> q; q: b -> q"
    );
}

#[test]
fn the_editor_offers_the_repair_unless_it_is_turned_off() {
    let text = "dfa M { start p; accept p; p: a -> q; q: a -> q }\nassert M == /(aa)*/";
    let is_advised = |all: &[serde_json::Value]| {
        all.iter()
            .any(|found| found["message"].as_str().unwrap().contains("exactly"))
    };

    let mut editor = Editor::with(text);
    editor.diagnostics(URI, is_advised);
    assert!(
        editor
            .act(text, "M ==", "Send q to p on a")
            .contains("q: a -> p")
    );

    let steps = editor.action(text, "start", "Show steps: minimization");
    editor.request("workspace/executeCommand", steps["command"].clone());
    let shown = editor.wait_for(|message| message["method"] == "window/showDocument");
    assert!(
        shown["params"]["uri"]
            .as_str()
            .unwrap()
            .ends_with("M-minimize.md")
    );

    let mut editor = Editor::start(
        json!({"capabilities": full_capabilities(), "initializationOptions": {"repairs": false}}),
    );
    editor.open(URI, text);
    editor.diagnostics(URI, is_advised);
    assert!(
        editor
            .actions(text, "M ==")
            .iter()
            .all(|action| action["kind"] != "quickfix")
    );
}

#[test]
fn writing_out_the_regexes_of_a_construction_obeys_the_budget() {
    let row = |from: usize| {
        let moves: Vec<String> = (0..30)
            .map(|to| format!("s{} -> q{to}", 30 * from + to))
            .collect();
        format!("q{from}: {}\n", moves.join(", "))
    };
    let text = format!(
        "nfa M {{ start q0; accept q1\n{} }}",
        (0..30).map(row).collect::<String>()
    );
    let analysis = analyze(Source::new("", text), &NoImports, Purpose::Checking);

    for (name, method) in METHODS
        .into_iter()
        .filter(|(name, _)| ["eliminate", "equations"].contains(name))
    {
        let meter = Meter::default();
        let subject = Subject {
            analysis: &analysis,
            id: analysis.find("M").unwrap(),
            label: "M",
            meter: &meter,
        };
        let outcome = meter.within(500_000, || match method(subject) {
            Err(NoSteps::Stopped(stopped)) => Err(stopped),
            _ => Ok(()),
        });
        assert_eq!(outcome, Ok(None), "{name}");
    }
}
