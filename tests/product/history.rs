//! What the server shows depends on the texts as they are, and not on the edits that led to them.

use crate::editor::Editor;
use crate::shell::Shell;
use fa_core::internal::lower::{Purpose, Source, analyze};
use fa_core::internal::session::{Options, Pace, Session, ThisThread};
use fa_core::{Budget, Diagnostic};
use fa_host::{Disk, file_key};
use fastrand::Rng;
use serde_json::{Value, json};
use std::path::Path;
use std::time::Duration;

const ODD: &str = "{ start p; accept q; p: a -> q; q: a -> p }";
const EVEN: &str = "{ start p; accept p; p: a -> q; q: a -> p }";

/// For each line of a file, what it can be.
type Choices = &'static [&'static [&'static str]];

/// Many choices differ only in which of two equal automata they mean, or in where that is.
const MAIN: Choices = &[
    &["", "# a comment", "alphabet {a}", "alphabet {a, b}"],
    &[
        "import \"lib.fa\"",
        "import \"lib.fa\"",
        "import \"lib.fa\"",
        "import \"missing.fa\"",
        "",
    ],
    &[
        "dfa M ODD",
        "dfa M ODD",
        "dfa M EVEN",
        "partial dfa M ODD",
        "nfa M ODD",
        "import \"one.fa\" as M",
        "dfa M {",
    ],
    &[
        "dfa Copy ODD",
        "dfa Copy ODD",
        "dfa Copy EVEN",
        "let Copy = M",
        "let Copy = Far",
    ],
    &[
        "let Goal = ~Copy",
        "let Goal = ~M",
        "let Goal = ~Far",
        "let Goal = Copy",
        "regex Goal = /(aa)*/",
    ],
    &[
        "assert M == Goal",
        "assert M == Goal",
        "assert Goal == M",
        "assert Copy == Goal",
        "assert M == Gaol",
    ],
    &[
        "assert M == /(aa)*/",
        "assert Copy == /(aa)*/",
        "assert Far == /(aa)*/",
        "assert M <= Far",
    ],
    &[
        "assert M is minimal",
        "assert Copy is complete",
        "assert index(Goal) == 2",
        "assert Far accepts \"a\"",
    ],
];

const LIBRARY: Choices = &[
    &[
        "dfa Far ODD",
        "dfa Far EVEN",
        "dfa Far { start x; accept y; x: a -> y; y: a -> x }",
        "regex Far = /a(aa)*/",
    ],
    &["", "", "", "# a comment", "let Broken = ("],
];

/// An open file, as the editor has it now.
struct Document {
    uri: String,
    choices: Choices,
    lines: Vec<String>,
    version: u32,
}

fn spelled(choice: &str) -> String {
    choice.replace("ODD", ODD).replace("EVEN", EVEN)
}

fn file_uri(path: &Path) -> String {
    let path = path.to_str().unwrap().replace('\\', "/");
    format!("file:///{}", path.trim_start_matches('/'))
}

impl Document {
    fn new(path: &Path, choices: Choices) -> Document {
        Document {
            uri: file_uri(path),
            choices,
            lines: choices.iter().map(|line| spelled(line[0])).collect(),
            version: 0,
        }
    }

    fn text(&self) -> String {
        self.lines.join("\n") + "\n"
    }

    /// Changes one line, by a range as in typing, or by sending the whole text.
    fn edit(&mut self, editor: &mut Editor, random: &mut Rng) {
        let line = random.usize(..self.lines.len());

        // Going back to the first choice keeps most texts free of errors, so that their claims are
        // decided.
        let choice = if random.usize(..3) == 0 {
            0
        } else {
            random.usize(..self.choices[line].len())
        };
        let range = json!({
            "start": {"line": line, "character": 0},
            "end": {"line": line, "character": self.lines[line].len()},
        });
        self.lines[line] = spelled(self.choices[line][choice]);

        let change = if random.bool() {
            json!({"range": range, "text": self.lines[line]})
        } else {
            json!({"text": self.text()})
        };
        self.version += 1;
        editor.change(&self.uri, self.version, change);
    }

    fn next_diagnostics(&self, editor: &mut Editor, version: u32) -> Value {
        let is_wanted = |message: &Value| {
            message["params"]["uri"] == self.uri && message["params"]["version"] == version
        };
        let mut diagnostics = editor.wait_for(is_wanted)["params"]["diagnostics"].take();

        // Each server has its own folder for the manual.
        for found in diagnostics.as_array_mut().unwrap() {
            found["codeDescription"] = Value::Null;
        }
        diagnostics
    }

    /// The hints, and the quick fixes with their edits.
    fn offers(&self, editor: &mut Editor) -> [Value; 2] {
        let range = json!({
            "start": {"line": 0, "character": 0},
            "end": {"line": self.lines.len(), "character": 0},
        });
        let context = json!({"diagnostics": [], "only": ["quickfix"]});
        let params = json!({"textDocument": {"uri": self.uri}, "range": range, "context": context});
        ["textDocument/inlayHint", "textDocument/codeAction"]
            .map(|method| editor.request(method, params.clone()))
    }
}

/// What a server's last publication will say. The server does not tell which one is its last.
fn final_messages(path: &Path, text: &str) -> Vec<String> {
    let analysis = analyze(Source::new(file_key(path), text), &Disk, Purpose::Editing);
    let budget = Budget::new(Duration::MAX, 2048 << 20);
    let session = Session::new(analysis, &budget, Options::default(), Default::default());
    session.run(&ThisThread, Pace::Straight, &|| {});
    session
        .report()
        .diagnostics
        .iter()
        .map(Diagnostic::full_message)
        .collect()
}

/// The diagnostics and the offers of a server that has seen only the present text.
fn seen_afresh(path: &Path, main: &Document) -> (Value, [Value; 2]) {
    let mut editor = Editor::patient();
    let awaited = final_messages(path, &main.text());
    editor.open(&main.uri, &main.text());

    loop {
        let diagnostics = main.next_diagnostics(&mut editor, 0);
        let published = diagnostics.as_array().unwrap();
        if published.iter().map(|found| &found["message"]).eq(&awaited) {
            return (diagnostics, main.offers(&mut editor));
        }
    }
}

#[test]
fn a_server_after_random_edits_shows_what_a_fresh_one_does() {
    let shell = Shell::new();
    shell.write("one.fa", spelled("dfa One ODD"));
    let path = shell.path("main.fa");
    let mut main = Document::new(&path, MAIN);
    let mut library = Document::new(&shell.path("lib.fa"), LIBRARY);

    let mut editor = Editor::patient();
    editor.open(&library.uri, &library.text());
    editor.open(&main.uri, &main.text());

    let mut random = Rng::with_seed(41);
    let mut all_seen = String::new();
    for _ in 0..120 {
        // Most edits are let to settle, which fills the server's memory. Others overtake the work
        // on the one before.
        let edits = [1, 1, 1, 4][random.usize(..4)];
        for _ in 0..edits {
            main.edit(&mut editor, &mut random);
        }
        if random.usize(..3) == 0 {
            library.edit(&mut editor, &mut random);
        }

        // Until it is saved, a line that was typed has hints in place of its errors.
        editor.notify(
            "textDocument/didSave",
            json!({"textDocument": {"uri": main.uri}}),
        );

        // The fresh server does not open the library, so it reads that from the disk.
        shell.write("lib.fa", library.text());
        let (diagnostics, offers) = seen_afresh(&path, &main);

        // A server that keeps a stale answer never gets there, and the test shows this once its
        // patience ends.
        println!(
            "{}\n{}\nawaiting {diagnostics}\n{offers:?}",
            main.text(),
            library.text()
        );
        while main.next_diagnostics(&mut editor, main.version) != diagnostics
            || main.offers(&mut editor) != offers
        {}
        editor.forget();
        all_seen += &format!("{diagnostics}{offers:?}");
    }

    // The comparison would prove little if the texts never reached these.
    for part in [
        "the claim holds if",
        "✓",
        "newText",
        "import-failed",
        "but not in",
    ] {
        assert!(all_seen.contains(part), "no text had {part}");
    }
}
