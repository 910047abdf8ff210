//! The parts of a crate depend one way only. Cargo sees to that between crates.

use crate::shell::{project, project_files};
use regex::Regex;
use std::path::Path;

/// Stands for the parts of a crate that are not named, and for what its root passes on.
const REST: &str = "*";

/// A part may use only those before it.
const CORE: &[&str] = &[
    "model", "edit", "lower", "eval", "judge", "working", "report", "explain", "session",
    "language", REST,
];
const AUTOMATA: &[&str] = &["chars", REST, "decide", "pattern", "regex"];
const FORMATS: &[&str] = &["machine", REST];

fn rank(layers: &[&str], part: &str) -> usize {
    let position = |name: &str| layers.iter().position(|known| *known == name);
    position(part).or_else(|| position(REST)).unwrap()
}

/// What is wrong with one file of a part.
fn violations(layers: &[&str], part: &str, source: &str) -> Vec<String> {
    let code = source.split("#[cfg(test)]\nmod tests {").next().unwrap();
    let mut found = Vec::new();

    let paths = Regex::new(r"\bcrate::(\w+|\{)").unwrap();
    for path in paths.captures_iter(code) {
        if rank(layers, &path[1]) > rank(layers, part) {
            found.push(path[0].to_owned());
        }
    }

    // A method that a higher part gave to the model could be called from below, with no path to
    // show it.
    if layers == CORE && part != "model" {
        let blocks = r"impl (Analysis|File|Claim|Term|Automaton|Diagnostic) \{";
        for block in Regex::new(blocks).unwrap().find_iter(code) {
            found.push(block.as_str().to_owned());
        }
    }
    found
}

fn is_test_code(path: &Path) -> bool {
    let mut names = path.iter().map(|name| name.to_str().unwrap());
    names.any(|name| name.ends_with("tests") || name == "testing")
}

fn check_crate(folder: &str, layers: &[&str]) {
    for path in project_files(folder, "rs") {
        let within = path.strip_prefix(project(folder)).unwrap();
        let within = within.with_extension("");
        let part = within.iter().next().unwrap().to_str().unwrap();
        if part == "lib" || is_test_code(&within) {
            continue;
        }

        // In the checker, the rest is above everything, so a new part there would be unchecked.
        let has_place = layers != CORE || layers.contains(&part);
        assert!(has_place, "{part} has no place among the layers");

        let source = std::fs::read_to_string(&path).unwrap();
        let found = violations(layers, part, &source);
        assert!(found.is_empty(), "{}: {found:?}", path.display());
    }
}

#[test]
fn no_part_uses_one_above_it() {
    check_crate("core/src", CORE);
    check_crate("core/automata/src", AUTOMATA);
    check_crate("core/formats/src", FORMATS);
}

#[test]
fn a_use_from_above_is_noticed() {
    let lowering = "use crate::model::Term; crate::eval::nfa()";
    assert_eq!(violations(CORE, "lower", lowering), ["crate::eval"]);

    let evaluation = "use crate::check; impl Analysis {";
    let found = violations(CORE, "eval", evaluation);
    assert_eq!(found, ["crate::check", "impl Analysis {"]);

    let construction = "use crate::Nfa; use crate::regex::Regex;";
    assert_eq!(violations(AUTOMATA, "dfa", construction), ["crate::regex"]);
}
