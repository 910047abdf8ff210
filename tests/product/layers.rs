//! The core's parts depend one way only.

use crate::shell::{project, project_files};
use regex::Regex;

/// A part may use only those before it.
const LAYERS: [&str; 20] = [
    "layout", "wording", "chars", "automata", "decide", "pattern", "regex", "logic", "machine",
    "formats", "model", "edit", "lower", "eval", "judge", "report", "explain", "session", "grade",
    "language",
];

/// What is wrong with one file of a layer.
fn violations(layer: &str, source: &str) -> Vec<String> {
    let code = source.split("#[cfg(test)]\nmod tests {").next().unwrap();
    let rank = |name: &str| LAYERS.iter().position(|known| *known == name);
    let mut found = Vec::new();
    for path in Regex::new(r"\bcrate::(\w+|\{)")
        .unwrap()
        .captures_iter(code)
    {
        // The crate's root passes on items of every layer.
        if &path[1] != "deep" && rank(&path[1]).is_none_or(|used| used > rank(layer).unwrap()) {
            found.push(path[0].to_owned());
        }
    }
    // A method that a higher layer gave to the model could be called from below, with no path to show it.
    if layer != "model" {
        let methods =
            Regex::new(r"impl (Analysis|File|Claim|Term|Automaton|Diagnostic) \{").unwrap();
        found.extend(
            methods
                .find_iter(code)
                .map(|found| found.as_str().to_owned()),
        );
    }
    found
}

#[test]
fn no_layer_uses_one_above_it() {
    for path in project_files("core/src", "rs") {
        let within = path
            .strip_prefix(project("core/src"))
            .unwrap()
            .with_extension("");
        let layer = within.iter().next().unwrap().to_str().unwrap();
        if ["lib", "testing"].contains(&layer)
            || within
                .iter()
                .any(|part| part.to_str().unwrap().ends_with("tests"))
        {
            continue;
        }
        assert!(
            LAYERS.contains(&layer),
            "{layer} has no place among the layers"
        );
        assert_eq!(
            violations(layer, &std::fs::read_to_string(&path).unwrap()),
            [""; 0],
            "{}",
            path.display()
        );
    }
}

#[test]
fn a_use_from_above_is_noticed() {
    assert_eq!(
        violations("lower", "use crate::model::Term; crate::eval::nfa()"),
        ["crate::eval"]
    );
    assert_eq!(
        violations("eval", "use crate::check; impl Analysis {"),
        ["crate::check", "impl Analysis {"]
    );
}
