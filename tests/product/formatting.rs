//! `fa fmt` and `fa draw`.

use crate::shell::{Shell, project_files};
use fa_base::Span;
use fa_core::{Budget, Code, NoImports, Report, Verdict, check};
use fa_syntax::internal::description::{Sign, is_description, lexemes, operand_tokens};
use fa_syntax::internal::{Token, parse};

/// Adds the text of each token, and of those inside a description. A line end has none.
fn add_spellings(text: &str, tokens: impl IntoIterator<Item = Token>, all: &mut Vec<String>) {
    let spelling =
        |span: Span| Some(text[span.range()].trim_end().to_owned()).filter(|own| !own.is_empty());
    for token in tokens {
        if !is_description(text, token) {
            all.extend(spelling(token.span));
            continue;
        }

        for lexeme in lexemes(text, token.span) {
            match lexeme.sign {
                Sign::Operand => add_spellings(text, operand_tokens(text, lexeme.span), all),
                _ => all.extend(spelling(lexeme.span)),
            }
        }
    }
}

/// Formatting is idempotent, and keeps every token, comment, verdict and diagnostic.
pub fn assert_formats_safely(text: &str) {
    let formatted = fa_syntax::format(text);
    assert_eq!(fa_syntax::format(&formatted), formatted, "{text:?}");

    let spelt = |text: &str| -> Vec<String> {
        let mut all = Vec::new();
        add_spellings(
            text,
            parse(text, None).tokens(text, Span::new(0, text.len())),
            &mut all,
        );
        all
    };
    assert_eq!(spelt(&formatted), spelt(text), "{text:?}");

    let [before, after] = [text, &formatted].map(check_briefly);
    let codes = |report: &Report| -> Vec<Code> {
        let all = report.diagnostics.iter().map(|found| found.code);
        all.filter(|code| !matches!(code, Code::ClaimFailed | Code::ClaimUndecided))
            .collect()
    };
    assert_eq!(
        (codes(&after), after.claims.len()),
        (codes(&before), before.claims.len()),
        "{text:?}"
    );

    for (old, new) in before.claims.iter().zip(&after.claims) {
        if old.verdict != Verdict::Undecided && new.verdict != Verdict::Undecided {
            assert_eq!(
                (new.verdict, &new.witness),
                (old.verdict, &old.witness),
                "{text:?}"
            );
        }
    }
}

/// A claim about a description may use up any budget.
pub fn check_briefly(text: &str) -> Report {
    check(
        "",
        text,
        &NoImports,
        &Budget::new(std::time::Duration::from_millis(100), 256 << 20),
    )
}

#[test]
fn the_corpus_formats_safely() {
    for path in project_files("tests/cases", "fa") {
        assert_formats_safely(&std::fs::read_to_string(path).unwrap());
    }
}

#[test]
fn rows_become_a_table_and_a_broken_statement_stays() {
    let text = "\n\nDFA  M{\nstart:s\n\taccept {状態,}\n # rows\ns:a,b→状態 # one\n状態:a→s,b→{ s }//two\n    }\n\n\nlet  X=(M\nassert~M ∪ L (M)*  ⊆\nM";
    let tidy = "DFA M {\n  start: s\n  accept {状態,}\n  # rows\n  s:    a, b → 状態        # one\n  状態: a    → s, b → {s}  //two\n}\n\nlet  X=(M\nassert ~M ∪ L(M)* ⊆\n  M\n";
    Shell::new().fa_reading(text, &["fmt", "-"]).is(0, tidy);
}

#[test]
fn a_description_keeps_its_lines_its_comments_and_the_spaces_in_its_patterns() {
    let text = "let A={x  y0ⁿ|x,y∈{0,1}*,#0( x )>=2n and # one\n\t\t|y|=1 // two\n   }\nmap h{0->\"ab\"}\nlet B=h (A)|{ a^n }\n";
    let tidy = "let A = { x y0ⁿ | x, y ∈ {0, 1}*, #0(x) >= 2n and  # one\n  |y| = 1                                          // two\n}\n\
                map h { 0 -> \"ab\" }\nlet B = h(A) | { a^n }\n";
    assert_eq!(fa_syntax::format(text), tidy);
    assert_formats_safely(text);
    assert_formats_safely(&text.replace('\n', "\r\n"));
    assert_formats_safely("let A = { (x' )'#' | x' in Σ* } over {a, '#'}");
}

#[test]
fn fmt_checks_and_rewrites_files() {
    let shell = Shell::new();
    shell
        .write("a.fa", "let A=ε\r\n")
        .write("b.fa", "let B = ε\n");
    shell
        .fa(&["fmt", "--check"])
        .is(1, "a.fa is not formatted\n");

    shell.fa(&["fmt"]).is(0, "");
    assert_eq!(
        std::fs::read_to_string(shell.path("a.fa")).unwrap(),
        "let A = ε\r\n"
    );
    shell.fa(&["fmt", "--check", "a.fa", "b.fa"]).is(0, "");
}

#[test]
fn draw_merges_moves_into_ranges_and_hides_the_trap() {
    let shell = Shell::new();
    let draw = |more: &[&str]| {
        shell.fa(&[&["draw", "/[a-f]0|0/", "--alphabet", "0,[a-z]"], more].concat())
    };

    draw(&[]).says(0, "s0 -> s2 [id=\"move-0-2\", label=\"a–f\"");
    assert!(draw(&[]).out.contains("label=\"Σ\"") && !draw(&["--hide-trap"]).out.contains("s3"));
    draw(&["--to", "mermaid"]).says(0, "s1(((\"q1\")))");

    draw(&["-o", "picture.TEX"]).is(0, "");
    assert!(
        std::fs::read_to_string(shell.path("picture.TEX"))
            .unwrap()
            .contains("\\node[state, initial] (s0) at (0, 0) {$q_{0}$};")
    );

    draw(&["-o", "picture.bmp"]).says(2, "names no format");
    shell
        .fa(&["draw", "/a^{2000}/"])
        .says(2, "too large to draw: it has 2002 states");
}

#[test]
fn draw_says_when_mermaid_would_refuse() {
    let draw = |lang| Shell::new().fa(&["draw", lang, "--to", "mermaid", "--hide-trap"]);
    assert_eq!(draw("/a^{499}/").err, "");
    draw("/a^{500}/").says(0, "501 arrows, and Mermaid refuses more than 500");
}
