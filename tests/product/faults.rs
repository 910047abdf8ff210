//! Ordinary slips and other tools' files: runs each row of a `commands.tsv` under `tests/faults`, in its folder.
//!
//! Its columns are the arguments, the exit statuses allowed, a regex that the output must match, and one that it
//! must not.

use crate::shell::{FA, project};
use fancy_regex::Regex;
use std::process::Command;

fn fault(folder: &str, row: &str) -> Option<String> {
    let mut columns = row.split('\t');
    let [arguments, statuses, has, lacks] = std::array::from_fn(|_| columns.next().unwrap_or(""));
    let mut command = Command::new(FA);
    command
        .args(shlex::split(arguments).unwrap())
        .current_dir(project(folder))
        .env_remove("CLICOLOR_FORCE");
    let ran = command.output().unwrap();
    let output = String::from_utf8_lossy(&[ran.stdout, ran.stderr].concat()).into_owned();
    let status = ran.status.code().unwrap_or(-1).to_string();
    let matches = |pattern: &str| Regex::new(pattern).unwrap().is_match(&output).unwrap();

    let fault = if !statuses.split(' ').any(|allowed| allowed == status) {
        format!("exit status {status}, not {statuses}")
    } else if !matches(has) {
        format!("the output lacks {has}")
    } else if !lacks.is_empty() && matches(lacks) {
        format!("the output has {lacks}")
    } else {
        return None;
    };
    Some(format!("fa {arguments}: {fault}\n{output}"))
}

fn run_table(folder: &str) {
    let table = std::fs::read_to_string(project(folder).join("commands.tsv")).unwrap();
    let faults: Vec<String> = table
        .lines()
        .skip(1)
        .filter_map(|row| fault(folder, row))
        .collect();
    assert!(faults.is_empty(), "{}", faults.join("\n"));
}

#[test]
fn every_slip_gets_its_answer() {
    run_table("tests/faults");
}

#[test]
fn every_reported_fault_stays_mended() {
    run_table("tests/faults/reports");
}
