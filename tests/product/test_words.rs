//! `fa words --cover` and `--random`, which make test inputs.

use crate::shell::Shell;
use std::collections::BTreeMap;

const DOOR: &str = "partial dfa Door {
  start shut
  accept shut
  shut: open -> wide, lock -> locked
  wide: close -> shut
  locked: unlock -> shut
}";

#[test]
fn a_cover_takes_every_move() {
    let shell = Shell::new();
    let ran = shell
        .write("door.fa", DOOR)
        .fa(&["words", "door.fa", "--cover"]);
    let mut events: Vec<&str> = ran.out.split_whitespace().collect();
    events.sort_unstable();
    assert_eq!(
        (ran.out.lines().count(), events),
        (1, vec!["close", "lock", "open", "unlock"])
    );
}

#[test]
fn a_cover_of_rejected_words_is_rejected() {
    let shell = Shell::new();
    let ran = shell
        .write("door.fa", DOOR)
        .fa(&["words", "door.fa", "--cover", "--rejected"]);
    let words: Vec<&str> = ran.out.lines().collect();
    assert!(!words.is_empty());

    let runs = shell.fa(&[&["run", "door.fa"], &words[..]].concat());
    assert!(
        runs.out.lines().all(|line| line.starts_with("rejected")),
        "{runs:?}"
    );
}

#[test]
fn moves_that_no_accepted_word_takes_are_counted() {
    Shell::new()
        .fa(&["words", "/ab/", "--cover"])
        .says(0, "no accepted word can take the other 6 moves");
}

#[test]
fn a_seed_gives_the_same_words_on_every_machine() {
    let draw = |seed: &str| {
        Shell::new()
            .fa(&["words", "/(0|1)*01/", "--random", "3", "--seed", seed])
            .out
    };
    assert_eq!(draw("7"), "11011011110001\n0010011011000101\n01\n");
    assert_ne!(draw("7"), draw("8"));
}

#[test]
fn lengths_are_drawn_evenly_and_so_are_the_words_of_one() {
    let ran = Shell::new().fa(&["words", "/c|(a|b)(a|b)/", "--random", "4000"]);
    let mut counts = BTreeMap::new();
    for word in ran.out.lines() {
        *counts.entry(word).or_insert(0usize) += 1;
    }

    for (word, expected) in [
        ("c", 2000),
        ("aa", 500),
        ("ab", 500),
        ("ba", 500),
        ("bb", 500),
    ] {
        assert!(counts[word].abs_diff(expected) < 100, "{counts:?}");
    }
}

#[test]
fn drawn_words_are_accepted_or_rejected_as_asked() {
    let shell = Shell::new();
    shell.write("even.fa", "alphabet {a, b}\nlet L = { a^n b^n }");
    for language in ["/(a|b)*abb/", "even.fa", "python`[a-z]+\\d`"] {
        for (flags, verdict) in [(&[][..], "accepted"), (&["--rejected"], "rejected")] {
            let drawn = shell.fa(&[
                &["words", language, "--random", "20", "--max-length", "8"],
                flags,
            ]
            .concat());
            let words: Vec<&str> = drawn.out.lines().collect();
            let runs = shell.fa(&[&["run", language, "--"], &words[..]].concat());
            let agreeing = runs.out.lines().filter(|line| line.starts_with(verdict));
            assert_eq!(agreeing.count(), 20, "{drawn:?} {runs:?}");
        }
    }
}
