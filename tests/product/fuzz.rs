//! Seeded fuzzing of the parsers, the formatter and the server.
//!
//! `FA_FUZZ=SEED:ROUNDS` asks for a longer run.

use crate::editor::{Editor, URI};
use crate::features::ask_everything;
use crate::foreign::{ATT, JFLAP_8, MATA, TIMBUK, jff};
use crate::formatting::{assert_formats_safely, check_briefly};
use crate::graphviz::DOT;
use crate::shell::{project, project_files};
use fa_automata::Meter;
use fa_base::apply_edits;
use fa_core::internal::eval;
use fa_core::internal::lower::{Purpose, Source, analyze, analyze_foreign};
use fa_core::{Budget, NoImports, Severity, check};
use fa_formats::fa_text::{Place, automaton_declaration};
use fa_formats::{Format, READINGS};
use fastrand::Rng;
use serde_json::{Value, json};
use std::ops::Range;
use std::panic::{AssertUnwindSafe, catch_unwind};

/// What a mutation can insert, with a space between pieces.
const PIECES: &str = "{ } ( ) [ ] , ; : -> = == / ' \" \\ # // * + ? ^ ^{ . \
    | - ~ < > ε Σ ∅ ² ’ “ − \u{301} \u{200b} \u{feff} 😀 \0 \r \n \t \
    0 9 q0 a else eps dfa nfa gnfa partial let regex assert alphabet start accept \
    states over is import as notation \\u{ & ! @ % </ /> \
    map exercise worth 2.5 preimage distinguishes cannot pump in not and or if then exists every run of \
    mod with ^R ⁿ ₁ _ x' #a( |w| row( \\{ \\} \\mid $";

/// The protocol's code for a fault in the server itself.
const INTERNAL_ERROR: i32 = -32603;

/// A test's random numbers and its number of rounds, which `FA_FUZZ` multiplies.
fn plan(rounds: usize) -> (Rng, usize) {
    let Ok(asked) = std::env::var("FA_FUZZ") else {
        return (Rng::with_seed(17), rounds);
    };
    let (seed, factor) = asked.split_once(':').expect("FA_FUZZ is SEED:ROUNDS");
    let factor: usize = factor.parse().unwrap();
    (Rng::with_seed(seed.parse().unwrap()), rounds * factor)
}

/// A short range in a text of this length. It is often empty.
fn random_range(length: usize, random: &mut Rng) -> Range<usize> {
    let start = random.usize(..=length);
    let width = random.usize(..3) * random.usize(..6);
    start..length.min(start + width)
}

/// Some lines of a sample, after a few insertions, deletions and copies.
fn mutated(sample: &str, most_lines: usize, random: &mut Rng) -> String {
    let lines: Vec<&str> = sample.split_inclusive('\n').collect();
    let first = random.usize(..=lines.len().saturating_sub(most_lines));
    let kept = lines.iter().skip(first).take(most_lines);
    let mut text: Vec<char> = kept.flat_map(|line| line.chars()).collect();

    for _ in 0..random.usize(1..5) {
        let place = random_range(text.len(), random);
        let copied = random_range(text.len(), random);
        let inserted: Vec<char> = match random.usize(..5) {
            0 => Vec::new(),
            1 => text[copied].to_vec(),
            2 => vec![' '],
            _ => {
                let pieces: Vec<&str> = PIECES.split(' ').collect();
                random.choice(pieces).unwrap().chars().collect()
            }
        };
        text.splice(place, inserted);
    }
    text.into_iter().collect()
}

/// The cases and the examples, without their `#=>` comments, in which a change does little.
fn samples() -> Vec<String> {
    let mut paths = project_files("tests/cases", "fa");
    paths.extend(project_files("examples", "fa"));

    let mut samples = Vec::new();
    for path in paths {
        let mut sample = String::new();
        for line in std::fs::read_to_string(path).unwrap().lines() {
            let code = line.split("  #=>").next().unwrap();
            sample += code.trim_end();
            sample.push('\n');
        }
        samples.push(sample);
    }
    samples
}

#[test]
fn any_text_is_checked_fixed_and_formatted() {
    let (mut random, rounds) = plan(1500);
    let samples = samples();
    for _ in 0..rounds {
        let sample = &samples[random.usize(..samples.len())];
        assert_is_checked_fixed_and_formatted(&mutated(sample, 12, &mut random));
    }
}

fn assert_is_checked_fixed_and_formatted(text: &str) {
    // A panic is caught so that the failure can show the text that caused it.
    let checked = catch_unwind(|| {
        for found in check_briefly(text).diagnostics {
            let is_unprintable = |character: char| character.is_control() && character != '\n';
            assert!(text.get(found.span.range()).is_some());
            assert!(!found.full_message().contains(is_unprintable));
            for fix in &found.fixes {
                assert!(apply_edits(text, &fix.edits) != text, "{found:?}");
            }
        }
        assert_formats_safely(text);
    });
    assert!(checked.is_ok(), "{text:?}");
}

#[test]
fn any_description_is_read_fixed_coloured_and_formatted() {
    let refusals = std::fs::read_to_string(project("tests/refusals.txt")).unwrap();
    let statements = refusals
        .lines()
        .map(|line| line.trim_start_matches("  fix: "));
    let samples: Vec<&str> = statements.filter(|line| line.starts_with("let ")).collect();

    let (mut random, rounds) = plan(1500);
    for _ in 0..rounds {
        let statement = mutated(samples[random.usize(..samples.len())], 1, &mut random);
        let text = format!("alphabet {{a, b, 0, 1}}\nmap h {{ a -> \"c\" }}\n{statement}\n");
        assert_is_checked_fixed_and_formatted(&text);

        // The cursor is somewhere in the statement.
        let offset = text.floor_char_boundary(text.len() - random.usize(..=statement.len()));
        let answered = catch_unwind(|| {
            let analysis = analyze(Source::new("", text.as_str()), &NoImports, Purpose::Editing);
            fa_ide::completion::completions(&analysis, offset);
            let colours = fa_ide::highlight::highlights(&analysis);
            for pair in colours.windows(2) {
                assert!(pair[0].span.end() <= pair[1].span.start());
            }
        });
        assert!(answered.is_ok(), "{text:?} at {offset}");
    }
}

#[test]
fn any_file_of_another_tool_is_refused_or_becomes_text_without_errors() {
    let expression = "<structure><type>re</type><expression>(a+!)b*+(c|ø)</expression></structure>";
    let labelled = jff(&["a", "0,1", "[a-c]", "", "a-c"]);
    let samples = [
        (Format::Mata, MATA),
        (Format::Timbuk, TIMBUK),
        (Format::Att, ATT),
        (Format::Dot, DOT),
        (Format::Jflap, JFLAP_8),
        (Format::Jflap, &labelled),
        (Format::Jflap, expression),
    ];

    let (mut random, rounds) = plan(10_000);
    let budget = Budget::default();
    for _ in 0..rounds {
        let (format, sample) = samples[random.usize(..samples.len())];
        let text = mutated(sample, 99, &mut random);

        // A draw past the end of the list asks for no particular reading.
        let reading = READINGS
            .get(random.usize(..10))
            .map(|&(_, reading, _)| reading);
        let Ok(foreign) = format.read(&text, reading) else {
            continue;
        };

        let analysis = analyze_foreign("", foreign);
        let id = analysis.in_scope()[0];
        let machine = eval::machine(&analysis, id, &Meter::renewed(&budget)).unwrap();
        let written = automaton_declaration("M", &machine, Place::default());

        let report = check("", &written, &NoImports, &budget);
        for found in &report.diagnostics {
            assert!(
                found.code.severity() != Severity::Error,
                "{text:?}\n{written}"
            );
        }
    }
}

/// It may lie past the end of its line, or of the text.
fn random_position(random: &mut Rng) -> Value {
    json!({"line": random.u32(..13), "character": random.u32(..30)})
}

#[test]
fn the_server_answers_after_any_edit() {
    let (mut random, rounds) = plan(200);
    let samples = samples();
    let mut editor = Editor::with("");
    for round in 0..rounds as u32 {
        let text = mutated(&samples[random.usize(..samples.len())], 12, &mut random);
        editor.change(URI, 2 * round, json!({"text": text}));

        // Most edits insert. One in four has a range, which may run backwards.
        let typed = mutated("", 1, &mut random);
        let start = random_position(&mut random);
        let place = random_position(&mut random);
        let end = if round % 4 == 0 { &place } else { &start };
        let change = json!({"range": {"start": start, "end": end}, "text": typed});
        editor.change(URI, 2 * round + 1, change.clone());

        let answered = catch_unwind(AssertUnwindSafe(|| {
            ask_everything(&mut editor, &start);
            ask_everything(&mut editor, &place);
            let renamed = editor.try_request(
                "textDocument/rename",
                json!({"textDocument": {"uri": URI}, "position": place, "newName": typed}),
            );
            assert_ne!(renamed["error"]["code"], INTERNAL_ERROR);
        }));
        assert!(answered.is_ok(), "{text:?} {change} {place}");
        editor.forget();
    }
}
