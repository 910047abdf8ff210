//! The real engines.

use fa_base::{Dialect, fenced_pattern};
use serde_json::json;
use std::io::{Seek, Write};
use std::process::Command;

const NODE: &str = r#"
const answer = ([pattern, flags, mode, words]) => {
  try { new RegExp(pattern, flags) } catch { return null }
  const regex = new RegExp(mode == "whole" ? `(?:${pattern})(?![\\s\\S])` : pattern, flags + "y");
  // A search is spelt out, since V8 also tries between the halves of a character where the standard does not.
  const starts = (word) => mode != "search" ? [0] : [...Array(word.length + 1).keys()]
    .filter((at) => !/[uv]/.test(flags) || !/[\udc00-\udfff]/.test(word[at] ?? ""));
  return words.map((word) => starts(word).some((at) => (regex.lastIndex = at, regex.test(word))));
};
for (const line of require("fs").readFileSync(0, "utf8").split("\n").filter(Boolean)) {
  console.log(JSON.stringify(answer(JSON.parse(line))));
}"#;

#[derive(Clone, Debug)]
pub struct Case {
    pub dialect: Dialect,
    pub pattern: String,
    pub flags: String,
    pub mode: &'static str,
    pub words: Vec<String>,
}

impl Case {
    pub fn as_fa(&self) -> String {
        let mode = if self.mode == "whole" {
            String::new()
        } else {
            format!(".{}", self.mode)
        };
        format!(
            "{}{mode}{}{}",
            self.dialect.name(),
            fenced_pattern(&self.pattern),
            self.flags
        )
    }
}

/// Which words match. `None` if the engine refuses the pattern.
pub type Answer = Option<Vec<bool>>;

fn output(command: &mut Command, input: &[u8]) -> std::process::Output {
    let mut file = tempfile::tempfile().unwrap();
    file.write_all(input).and_then(|()| file.rewind()).unwrap();
    command
        .env("LC_ALL", "C.UTF-8")
        .stdin(file)
        .output()
        .unwrap_or_else(|why| panic!("cannot run {command:?}: {why}"))
}

fn in_one_process(command: &mut Command, cases: &[Case]) -> Vec<Answer> {
    let lines: String = cases
        .iter()
        .map(|case| {
            format!(
                "{}\n",
                json!([case.pattern, case.flags, case.mode, case.words])
            )
        })
        .collect();

    let output = output(command, lines.as_bytes());
    assert!(
        output.status.success(),
        "{}",
        String::from_utf8_lossy(&output.stderr)
    );

    String::from_utf8(output.stdout)
        .unwrap()
        .lines()
        .map(|line| serde_json::from_str(line).unwrap())
        .collect()
}

fn rust(case: &Case) -> Answer {
    let build = |pattern: &str| {
        let has = |flag| case.flags.contains(flag);
        regex::RegexBuilder::new(pattern)
            .case_insensitive(has('i'))
            .multi_line(has('m'))
            .dot_matches_new_line(has('s'))
            .crlf(has('R'))
            .ignore_whitespace(has('x'))
            .size_limit(1 << 30)
            .build()
            .ok()
    };

    let mut regex = build(&case.pattern)?;
    if case.mode != "search" {
        let end = if case.mode == "whole" { r"\z" } else { "" };
        // A comment may run to the end of the pattern.
        regex = build(&format!("\\A(?:{}(?x)\n){end}", case.pattern)).unwrap();
    }

    Some(case.words.iter().map(|word| regex.is_match(word)).collect())
}

/// With `-z` a word may hold a line end.
fn grep(case: &Case) -> Answer {
    let mut command = Command::new("grep");
    command
        .args(["-Ezan", "-e", &case.pattern])
        .args(case.flags.chars().map(|flag| format!("-{flag}")));
    if case.mode == "whole" {
        command.arg("-x");
    }

    let input: String = case.words.iter().map(|word| format!("{word}\0")).collect();
    let output = output(&mut command, input.as_bytes());

    let text = String::from_utf8_lossy(&output.stdout);
    let matched: Vec<usize> = text
        .split('\0')
        .filter_map(|line| line.split_once(':')?.0.parse().ok())
        .collect();
    (output.status.code() != Some(2)).then(|| {
        (1..=case.words.len())
            .map(|number| matched.contains(&number))
            .collect()
    })
}

pub fn answers(dialect: Dialect, cases: &[Case]) -> Vec<Answer> {
    let script = concat!(env!("CARGO_MANIFEST_DIR"), "/tests/engines/engine.py");
    let all = match dialect {
        Dialect::Python | Dialect::Pcre => in_one_process(
            Command::new("python3").args([script, dialect.name()]),
            cases,
        ),
        Dialect::JavaScript => in_one_process(Command::new("node").args(["-e", NODE]), cases),
        Dialect::Rust => cases.iter().map(rust).collect(),
        Dialect::Posix => cases.iter().map(grep).collect(),
    };
    assert_eq!(all.len(), cases.len());
    all
}
