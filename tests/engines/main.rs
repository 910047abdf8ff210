//! `cargo test --test engines`: each dialect beside its real engine. Needs Python 3.11, Node 20,
//! PCRE2 10.42 and GNU grep.
//!
//! `FA_SEEDS=20` tries twenty times as many patterns. `FA_PATTERNS=FOLDER` is where real ones lie.

mod atomic_groups;
mod class_sets;
mod random;
mod real;
mod recipe;
mod wide_ranges;

use fa_automata::regex::Effort;
use fa_automata::{Alphabet, Meter, Nfa, State, Symbol, distances_to_accept};
use fa_base::Dialect;
use fa_core::internal::eval;
use fa_core::internal::lower::{Purpose, Source, analyze};
use fa_core::internal::model::{Analysis, LanguageId};
use fa_core::{Budget, Code, Language, NoImports, Severity};
use fastrand::Rng;
use real::Case;
use std::sync::Arc;

/// A pattern as `fa` reads it.
struct Read {
    analysis: Analysis,
    id: LanguageId,
    nfa: Arc<Nfa>,
}

fn meter() -> Meter {
    Meter::new(&Budget::new(std::time::Duration::from_secs(120), 4 << 30))
}

fn read(case: &Case) -> Result<Read, Code> {
    let analysis = analyze(
        Source::new("", format!("let L = {}", case.as_fa())),
        &NoImports,
        Purpose::Checking,
    );
    if let Some(error) = analysis
        .diagnostics()
        .iter()
        .find(|found| found.code.severity() == Severity::Error)
    {
        return Err(error.code);
    }

    let id = analysis.find("L").unwrap();
    Ok(Read {
        nfa: eval::nfa(&analysis, id, &meter()).unwrap(),
        analysis,
        id,
    })
}

impl Read {
    fn alphabet(&self) -> &Alphabet {
        &self.analysis.language(self.id).alphabet
    }

    fn accepts(&self, word: &str) -> bool {
        let symbols: Vec<Symbol> = word
            .chars()
            .map(|c| self.alphabet().holder(&c.to_string()).unwrap())
            .collect();
        self.nfa.accepts(&symbols, &meter()).unwrap()
    }

    /// A character that the symbol stands for.
    fn member(&self, symbol: Symbol, random: &mut Rng) -> char {
        let set = self.alphabet().members(symbol);
        let sample = self.alphabet().name(symbol).chars().next().unwrap();

        let members: Vec<char> = random::CHARACTERS
            .chars()
            .filter(|&c| set.contains(c))
            .chain([sample])
            .collect();
        random.choice(members).unwrap()
    }

    /// A word that it accepts, by a walk that soon heads for an accepting state.
    fn walk(&self, distances: &[u32], random: &mut Rng) -> Vec<char> {
        let is_alive = |state: State| distances[state.index()] < u32::MAX;
        let Some(mut state) = self
            .nfa
            .starts()
            .iter()
            .copied()
            .find(|&start| is_alive(start))
        else {
            return Vec::new();
        };

        let mut word = Vec::new();
        let free_steps = random.usize(..12) + distances[state.index()] as usize;
        for steps in 0..20 * free_steps + 50 {
            let is_free = steps < free_steps;
            let is_nearer = |symbol: Symbol, target: State| {
                distances[target.index()] + u32::from(symbol != Symbol::EPSILON)
                    == distances[state.index()]
            };
            let moves = self.nfa.moves(state).iter().filter(|step| {
                is_alive(step.target) && (is_free || is_nearer(step.symbol, step.target))
            });
            let Some(step) = random
                .choice(moves.collect::<Vec<_>>())
                .filter(|_| is_free || !self.nfa.is_accepting(state))
            else {
                break;
            };

            if step.symbol != Symbol::EPSILON {
                word.push(self.member(step.symbol, random));
            }
            state = step.target;
        }
        word
    }

    /// Some of its words, and others that are one or two slips away.
    fn words(&self, random: &mut Rng) -> Vec<String> {
        let distances = distances_to_accept(&self.nfa);
        let word = |number: usize| {
            let mut word = self.walk(&distances, random);
            for _ in 0..number % 3 {
                let place = random.usize(..=word.len());
                let symbol = Symbol::new(random.usize(..self.alphabet().len()));
                let odd = random
                    .choice(random::CHARACTERS.chars().collect::<Vec<_>>())
                    .unwrap();
                let added = [
                    None,
                    Some(odd),
                    Some(odd),
                    Some(self.member(symbol, random)),
                ][random.usize(..4)];
                word.splice(place..word.len().min(place + random.usize(..2)), added);
            }

            word.into_iter()
                .filter(|&c| c != '\0' && !random::NEWLY_CASED.contains(c))
                .collect()
        };

        (0..45).map(word).chain([String::new()]).collect()
    }
}

/// Gives how many both read. Each is tried on its own words, and on some that are made for it.
fn compare(dialect: Dialect, mut cases: Vec<Case>, random: &mut Rng) -> usize {
    let mut ours = Vec::new();
    for case in &mut cases {
        ours.push(read(case).map(|read| {
            case.words.extend(read.words(random));

            // Beside a line end, glibc lets an inner `^` or `$` match, against POSIX.
            // No line has one.
            let inner = case
                .pattern
                .trim_start_matches('^')
                .trim_end_matches('$')
                .replace("[^", "");
            case.words.retain(|word| {
                dialect != Dialect::Posix || !word.contains('\n') || !inner.contains(['^', '$'])
            });

            case.words
                .iter()
                .map(|word| read.accepts(word))
                .collect::<Vec<bool>>()
        }));

        // What is refused by name may crash its engine.
        if ours.last() == Some(&Err(Code::UnsupportedRegex)) {
            case.words.clear();
        }
    }
    let refused = ours
        .iter()
        .filter(|own| **own == Err(Code::UnsupportedRegex))
        .count();

    let mut faults = Vec::new();
    let mut count = 0;
    for ((case, ours), theirs) in cases.iter().zip(ours).zip(real::answers(dialect, &cases)) {
        match (ours, theirs) {
            (Err(Code::UnsupportedRegex), _) | (Err(Code::Syntax), None) => {}
            (Err(code), _) => faults.push(format!("{}: fa says {code:?}", case.as_fa())),
            (Ok(_), None) => faults.push(format!("{}: only the engine refuses it", case.as_fa())),
            (Ok(ours), Some(theirs)) => {
                count += 1;
                let wrong = (0..ours.len())
                    .filter(|&index| ours[index] != theirs[index])
                    .min_by_key(|&index| case.words[index].len());
                faults.extend(wrong.map(|index| {
                    format!(
                        "{}: on {:?} the engine says {}",
                        case.as_fa(),
                        case.words[index],
                        theirs[index]
                    )
                }));
            }
        }
    }

    println!(
        "{}: of {} patterns, {count} are compared and {refused} refused by name",
        dialect.name(),
        cases.len()
    );
    assert_none(faults);
    count
}

#[track_caller]
fn assert_none(mut faults: Vec<String>) {
    faults.sort_by_key(String::len);
    assert!(
        faults.is_empty(),
        "{} faults:\n{}",
        faults.len(),
        faults[..faults.len().min(25)].join("\n")
    );
}

/// Gives how many exports there were, and how many were refused.
fn compare_exports(cases: &[Case], random: &mut Rng) -> (usize, usize) {
    let all: Vec<(&Case, Read)> = cases
        .iter()
        .filter_map(|case| Some((case, read(case).ok()?)))
        .collect();

    let mut faults = Vec::new();
    let mut count = 0;
    for dialect in Dialect::ALL {
        let mut exports = Vec::new();
        let mut sources = Vec::new();
        for (case, read) in &all {
            // The few that are slow to prove count as refused.
            let meter = meter();
            let export = || {
                Ok(eval::export(
                    &read.analysis,
                    read.id,
                    dialect,
                    Effort::Quick,
                    &meter,
                ))
            };
            let Ok(Some(Ok(found))) = meter.within(60_000_000, export) else {
                continue;
            };

            let mut words = read.words(random);
            words.retain(|word| found.is_exact || !word.contains('\n'));
            exports.push(Case {
                dialect,
                pattern: found.text,
                flags: String::new(),
                mode: "whole",
                words,
            });
            sources.push((case, read));
        }
        count += exports.len();

        for ((export, (case, read)), theirs) in exports
            .iter()
            .zip(sources)
            .zip(real::answers(dialect, &exports))
        {
            let ours: Vec<bool> = export.words.iter().map(|word| read.accepts(word)).collect();
            if theirs.as_ref() != Some(&ours) {
                let word = theirs
                    .and_then(|theirs| (0..ours.len()).find(|&index| ours[index] != theirs[index]));
                let text: String = export.as_fa().chars().take(200).collect();
                faults.push(format!(
                    "{} as {text}: {:?}",
                    case.as_fa(),
                    word.map(|index| &export.words[index])
                ));
            }
        }
    }

    assert_none(faults);
    (count, Dialect::ALL.len() * all.len() - count)
}

fn rounds() -> usize {
    std::env::var("FA_SEEDS").map_or(1, |text| text.parse().unwrap())
}

fn random_patterns(dialect: Dialect) {
    let random = &mut Rng::with_seed(1);
    let cases: Vec<Case> = (0..1500 * rounds())
        .map(|_| random::case(random, dialect))
        .collect();
    let total = cases.len();
    assert!(compare(dialect, cases, random) > total / 4);
}

#[test]
fn python() {
    random_patterns(Dialect::Python);
}

#[test]
fn javascript() {
    random_patterns(Dialect::JavaScript);
}

#[test]
fn rust() {
    random_patterns(Dialect::Rust);
}

#[test]
fn pcre() {
    random_patterns(Dialect::Pcre);
}

#[test]
fn posix() {
    random_patterns(Dialect::Posix);
}

#[test]
fn exports_run_in_their_engines() {
    let random = &mut Rng::with_seed(2);
    let cases: Vec<Case> = (0..100 * rounds())
        .map(|number| random::case(random, Dialect::ALL[number % 5]))
        .collect();
    let (count, refused) = compare_exports(&cases, random);
    assert!(
        count > 10 * refused,
        "{count} exports, and {refused} refusals"
    );
}

/// The patterns in one field of a file of real ones.
fn real_cases(file: &str, field: &str) -> Vec<Case> {
    let folder = std::env::var("FA_PATTERNS")
        .expect("FA_PATTERNS names the folder of patterns.jsonl and edits.jsonl");
    let case = |line: &str| {
        let row: serde_json::Value = serde_json::from_str(line).unwrap();
        let text = |name: &str| row[name].as_str().unwrap().to_owned();
        let mode = ["whole", "match", "search"]
            .into_iter()
            .find(|mode| *mode == text("mode"))
            .unwrap();
        Case {
            dialect: Dialect::named(&text("dialect")).unwrap(),
            pattern: text(field),
            flags: text("flags"),
            mode,
            words: Vec::new(),
        }
    };

    std::fs::read_to_string(format!("{folder}/{file}"))
        .unwrap()
        .lines()
        .map(case)
        .collect()
}

#[test]
#[ignore = "needs FA_PATTERNS"]
fn real_patterns_are_read_and_exported() {
    let cases = real_cases("patterns.jsonl", "pattern");
    let random = &mut Rng::with_seed(3);

    let of = |dialect| {
        cases
            .iter()
            .filter(|case| case.dialect == dialect)
            .cloned()
            .collect()
    };
    let count: usize = Dialect::ALL
        .into_iter()
        .map(|dialect| compare(dialect, of(dialect), random))
        .sum();
    println!("{count} of {} real patterns are read", cases.len());
    assert!(100 * count >= 98 * cases.len());

    let some: Vec<Case> = cases
        .into_iter()
        .step_by(10usize.div_ceil(rounds()))
        .collect();
    println!("exported and refused: {:?}", compare_exports(&some, random));
}

#[test]
#[ignore = "needs FA_PATTERNS"]
fn the_engines_confirm_the_witnesses_of_real_edits() {
    let budget = || Budget::new(std::time::Duration::from_secs(20), 4 << 30);
    let language = |case: &Case| {
        Language::from_text(&format!("let L = {}", case.as_fa()), "L", &budget()).ok()
    };

    let mut checks: Vec<(Case, bool)> = Vec::new();
    for (old, new) in real_cases("edits.jsonl", "old")
        .into_iter()
        .zip(real_cases("edits.jsonl", "new"))
    {
        let (Some(before), Some(after)) = (language(&old), language(&new)) else {
            continue;
        };

        for (has, lacks, found) in [
            (&old, &new, before.word_outside(&after, &budget())),
            (&new, &old, after.word_outside(&before, &budget())),
        ] {
            if let Ok(Some(word)) = found {
                let with_word = |case: &Case| Case {
                    words: vec![word.concat()],
                    ..case.clone()
                };
                checks.extend([(with_word(has), true), (with_word(lacks), false)]);
            }
        }
    }
    println!("{} witnesses", checks.len() / 2);
    assert!(!checks.is_empty());

    for dialect in Dialect::ALL {
        let (cases, expected): (Vec<Case>, Vec<bool>) = checks
            .iter()
            .filter(|(case, _)| case.dialect == dialect)
            .cloned()
            .unzip();
        for ((case, expected), answer) in cases
            .iter()
            .zip(expected)
            .zip(real::answers(dialect, &cases))
        {
            assert_eq!(answer, Some(vec![expected]), "{case:?}");
        }
    }
}
