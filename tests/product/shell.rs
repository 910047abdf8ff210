//! Runs the binary in a folder of its own.

use serde_json::Value;
use std::io::Write;
use std::path::{Path, PathBuf};
use std::process::{Command, Stdio};

pub const FA: &str = env!("CARGO_BIN_EXE_fa");

pub fn project(path: &str) -> PathBuf {
    Path::new(env!("CARGO_MANIFEST_DIR")).join(path)
}

/// The files with this ending in a folder of the project, at any depth.
pub fn project_files(folder: &str, ending: &str) -> Vec<PathBuf> {
    let paths = ignore::Walk::new(project(folder)).map(|entry| entry.unwrap().into_path());
    let mut files: Vec<PathBuf> = paths
        .filter(|path| path.extension().is_some_and(|found| found == ending))
        .collect();
    files.sort();
    assert!(!files.is_empty(), "there is no .{ending} file in {folder}");
    files
}

/// A temporary folder in which to run `fa`.
pub struct Shell(tempfile::TempDir);

/// What one run did.
#[derive(Debug)]
pub struct Ran {
    /// It is -1 if a signal ended the run.
    pub status: i32,
    pub out: String,
    pub err: String,
}

impl Ran {
    pub fn json(&self) -> Value {
        serde_json::from_str(&self.out).unwrap_or_else(|_| panic!("{self:?}"))
    }

    /// Asserts the status, and the whole of standard output.
    #[track_caller]
    pub fn is(&self, status: i32, out: &str) {
        assert_eq!(
            (self.status, self.out.as_str()),
            (status, out),
            "{}",
            self.err
        );
    }

    /// Asserts the status, and that either stream holds `part`.
    #[track_caller]
    pub fn says(&self, status: i32, part: &str) {
        let is_said = self.out.contains(part) || self.err.contains(part);
        assert!(self.status == status && is_said, "{self:#?}");
    }
}

impl Shell {
    pub fn new() -> Shell {
        Shell(tempfile::tempdir().unwrap())
    }

    /// With a copy of the project's `examples` folder.
    pub fn with_examples() -> Shell {
        let shell = Shell::new();
        for ending in ["fa", "jff"] {
            for example in project_files("examples", ending) {
                let name = example.strip_prefix(project("")).unwrap();
                let content = std::fs::read(&example).unwrap();
                shell.write(name.to_str().unwrap(), content);
            }
        }
        shell
    }

    pub fn path(&self, name: &str) -> PathBuf {
        self.0.path().join(name)
    }

    pub fn write(&self, name: &str, content: impl AsRef<[u8]>) -> &Shell {
        std::fs::create_dir_all(self.path(name).parent().unwrap()).unwrap();
        std::fs::write(self.path(name), content).unwrap();
        self
    }

    pub fn read(&self, name: &str) -> String {
        std::fs::read_to_string(self.path(name)).unwrap()
    }

    pub fn fa(&self, arguments: &[&str]) -> Ran {
        self.fa_reading("", arguments)
    }

    pub fn fa_reading(&self, input: &str, arguments: &[&str]) -> Ran {
        self.run(self.command().args(arguments), input)
    }

    /// The binary in this folder, without the variables that change its output.
    pub fn command(&self) -> Command {
        let mut command = Command::new(FA);
        command.current_dir(self.0.path());
        for variable in ["CLICOLOR_FORCE", "GITHUB_WORKSPACE", "GITHUB_STEP_SUMMARY"] {
            command.env_remove(variable);
        }
        command
    }

    pub fn run(&self, command: &mut Command, input: &str) -> Ran {
        let mut child = command
            .stdin(Stdio::piped())
            .stdout(Stdio::piped())
            .stderr(Stdio::piped())
            .spawn()
            .unwrap();

        // The program may end without reading its input.
        _ = child.stdin.take().unwrap().write_all(input.as_bytes());
        let output = child.wait_with_output().unwrap();

        let text = |bytes: &[u8]| String::from_utf8_lossy(bytes).into_owned();
        Ran {
            status: output.status.code().unwrap_or(-1),
            out: text(&output.stdout),
            err: text(&output.stderr),
        }
    }
}
