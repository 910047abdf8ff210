//! Seeded fuzzing of the parsers, the formatter and the server. `FA_FUZZ=SEED:ROUNDS` asks for a longer run.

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
use serde_json::json;

const PIECES: &str = "{ } ( ) [ ] , ; : -> = == / ' \" \\ # // * + ? ^ ^{ . | - ~ < > ε Σ ∅ ² ’ “ − \u{301} \u{200b} \u{feff} 😀 \0 \r \n \t \
    0 9 q0 a else eps dfa nfa gnfa partial let regex assert alphabet start accept states over is import as notation \\u{ & ! @ % </ /> \
    map exercise worth 2.5 preimage distinguishes cannot pump in not and or if then exists every run of mod with ^R ⁿ ₁ _ x' #a( |w| row( \\{ \\} \\mid $";

fn plan(rounds: usize) -> (Rng, usize) {
    let asked = std::env::var("FA_FUZZ").ok().map(|plan| {
        plan.split(':')
            .map(|number| number.parse().unwrap())
            .collect::<Vec<usize>>()
    });
    asked.map_or((Rng::with_seed(17), rounds), |asked| {
        (Rng::with_seed(asked[0] as u64), rounds * asked[1])
    })
}

/// Some lines of a sample, after a few insertions, deletions and copies.
fn mutated(sample: &str, most_lines: usize, random: &mut Rng) -> String {
    let lines: Vec<&str> = sample.split_inclusive('\n').collect();
    let first = random.usize(..=lines.len().saturating_sub(most_lines));
    let mut text: Vec<char> = lines
        .iter()
        .skip(first)
        .take(most_lines)
        .flat_map(|line| line.chars())
        .collect();
    for _ in 0..random.usize(1..5) {
        let span = |random: &mut Rng| {
            Some(random.usize(..=text.len()))
                .map(|start| {
                    start
                        ..text
                            .len()
                            .min(start + random.usize(..3) * random.usize(..6))
                })
                .unwrap()
        };
        let (place, copied) = (span(random), span(random));
        let inserted: Vec<char> = match random.usize(..5) {
            0 => Vec::new(),
            1 => text[copied].to_vec(),
            2 => vec![' '],
            _ => random
                .choice(PIECES.split(' ').collect::<Vec<_>>())
                .unwrap()
                .chars()
                .collect(),
        };
        text.splice(place, inserted);
    }
    text.into_iter().collect()
}

/// Without their comments, in which a change does little.
fn samples() -> Vec<String> {
    let code = |text: String| {
        text.lines()
            .map(|line| line.split("  #=>").next().unwrap().trim_end().to_owned() + "\n")
            .collect()
    };
    [
        project_files("tests/cases", "fa"),
        project_files("examples", "fa"),
    ]
    .concat()
    .iter()
    .map(|path| code(std::fs::read_to_string(path).unwrap()))
    .collect()
}

#[test]
fn any_text_is_checked_fixed_and_formatted() {
    let ((mut random, rounds), samples) = (plan(1500), samples());
    for _ in 0..rounds {
        assert_is_checked_fixed_and_formatted(&mutated(
            &samples[random.usize(..samples.len())],
            12,
            &mut random,
        ));
    }
}

fn assert_is_checked_fixed_and_formatted(text: &str) {
    let checked = std::panic::catch_unwind(|| {
        for found in check_briefly(text).diagnostics {
            assert!(
                text.get(found.span.range()).is_some()
                    && !found
                        .full_message()
                        .contains(|c: char| c.is_control() && c != '\n')
            );
            assert!(
                found
                    .fixes
                    .iter()
                    .all(|fix| apply_edits(text, &fix.edits) != text),
                "{found:?}"
            );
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
        let offset = text.floor_char_boundary(text.len() - random.usize(..=statement.len()));
        let answered = std::panic::catch_unwind(|| {
            let analysis = analyze(Source::new("", text.as_str()), &NoImports, Purpose::Editing);
            fa_ide::completion::completions(&analysis, offset);
            let colours = fa_ide::highlight::highlights(&analysis);
            assert!(
                colours
                    .windows(2)
                    .all(|pair| pair[0].span.end() <= pair[1].span.start())
            );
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
    let ((mut random, rounds), budget) = (plan(10_000), Budget::default());
    for _ in 0..rounds {
        let (format, sample) = samples[random.usize(..samples.len())];
        let text = mutated(sample, 99, &mut random);
        let Ok(foreign) = format.read(
            &text,
            READINGS
                .get(random.usize(..10))
                .map(|&(_, reading, _)| reading),
        ) else {
            continue;
        };
        let analysis = analyze_foreign("", foreign);
        let written = automaton_declaration(
            "M",
            &eval::machine(&analysis, analysis.in_scope()[0], &Meter::renewed(&budget)).unwrap(),
            Place::default(),
        );
        let report = check("", &written, &NoImports, &budget);
        assert!(
            report
                .diagnostics
                .iter()
                .all(|found| found.code.severity() != Severity::Error),
            "{text:?}\n{written}"
        );
    }
}

#[test]
fn the_server_answers_after_any_edit() {
    let ((mut random, rounds), samples, mut editor) = (plan(200), samples(), Editor::with(""));
    for version in 0..rounds as u32 {
        let text = mutated(&samples[random.usize(..samples.len())], 12, &mut random);
        editor.change(URI, 2 * version, json!({"text": text}));
        let typed = mutated("", 1, &mut random);
        let mut position = || json!({"line": random.u32(..13), "character": random.u32(..30)});
        let (start, place) = (position(), position());
        let change = json!({"range": {"start": start, "end": if version % 4 == 0 { &place } else { &start }}, "text": typed});
        editor.change(URI, 2 * version + 1, change.clone());
        let answered = std::panic::catch_unwind(std::panic::AssertUnwindSafe(|| {
            [&start, &place]
                .into_iter()
                .for_each(|position| ask_everything(&mut editor, position));
            let renamed = editor.try_request(
                "textDocument/rename",
                json!({"textDocument": {"uri": URI}, "position": place, "newName": typed}),
            );
            assert_ne!(renamed["error"]["code"], -32603);
        }));
        assert!(answered.is_ok(), "{text:?} {change} {place}");
        editor.forget();
    }
}
