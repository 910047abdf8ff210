//! Tests of gestures, on the automaton `M` of a text.

use super::*;
use crate::fixture::{InMemory, analyze};
use fa_automata::{State, Symbol};
use fa_base::apply_edits;
use fa_core::Budget;
use fa_core::internal::model::Automaton;
use fa_core::internal::session::Options;
use std::collections::BTreeSet;

fn after(text: &str, gesture: &Gesture) -> Result<String, NoGesture> {
    let session = Session::new(
        analyze(text),
        &Budget::default(),
        Options::default(),
        Default::default(),
    );
    let id = session.analysis().find("M").unwrap();
    Ok(apply_edits(
        text,
        &edits(&InMemory(&[("test.fa", text)]), &session, id, gesture)?,
    ))
}

fn add(from: &str, label: &str, to: &str) -> Gesture {
    Gesture::AddMove {
        from: from.into(),
        to: to.into(),
        label: label.into(),
    }
}

fn relabel(from: &str, label: &str, to: &str) -> Gesture {
    Gesture::Relabel {
        from: from.into(),
        to: to.into(),
        label: label.into(),
    }
}

fn body(kind: &str, lines: &str, gesture: Gesture) -> String {
    let text = after(
        &format!("alphabet {{a, b, c}}\n{kind} M {{ {lines} }}"),
        &gesture,
    );
    text.map_or_else(
        |why| why.to_string(),
        |text| {
            text.split_once("M { ")
                .unwrap()
                .1
                .trim_end_matches(" }")
                .into()
        },
    )
}

#[test]
fn a_move_changes_no_more_of_its_row_than_it_must() {
    for (kind, before, gesture, expected) in [
        (
            "dfa",
            "p: a -> p, b -> q, c -> p",
            add("p", "a", "r"),
            "p: a -> r, b -> q, c -> p",
        ),
        (
            "dfa",
            "p: Σ -> p",
            add("p", "b", "q"),
            "p: b -> q, a, c -> p",
        ),
        (
            "dfa",
            "p: a -> q, else -> p",
            add("p", "b", "r"),
            "p: a -> q, b -> r, else -> p",
        ),
        (
            "dfa",
            "p: a -> q, else -> p",
            relabel("p", "", "q"),
            "p: a -> {}, else -> p",
        ),
        (
            "nfa",
            "p: a -> p",
            add("p", "a, eps", "q"),
            "p: a -> p, a, ε -> q",
        ),
        ("nfa", "p: a -> q", add("p", "b", "q"), "p: a, b -> q"),
        (
            "nfa",
            "p: a -> q, b -> p",
            relabel("p", "c", "q"),
            "p: c -> q, b -> p",
        ),
        (
            "nfa",
            "p: a, b -> {p, q}",
            relabel("p", "b", "q"),
            "p: a -> p, b -> {p, q}",
        ),
        (
            "gnfa",
            "p: /a*/ -> q",
            relabel("p", "/b|c/", "q"),
            "p: /b|c/ -> q",
        ),
    ] {
        let head = "start p; accept q, r; ";
        assert_eq!(
            body(kind, &format!("{head}{before}"), gesture),
            format!("{head}{expected}")
        );
    }
}

#[test]
fn a_gesture_that_cannot_be_made_says_why() {
    let refusal = |gesture| body("dfa", "start p; p: a -> p", gesture);
    assert!(refusal(add("p", "x", "p")).contains("alphabet"));
    assert!(refusal(add("p", "eps", "p")).contains('ε'));
    for label in ["", "a -> p", "a; accept p", "a # b", "a\nb", "a,", "a b"] {
        assert!(
            refusal(add("p", label, "p")).starts_with("type symbols"),
            "{label}"
        );
    }
    for label in ["a }", "'", "{a}", "/a"] {
        assert!(
            !refusal(add("p", label, "p")).contains("start p"),
            "{label}"
        );
    }
    assert!(refusal(Gesture::ToggleStart("p".into())).contains("needs a start"));
    assert!(refusal(Gesture::Delete("z".into())).contains("no state `z`"));
    assert!(
        body(
            "dfa",
            "start p; p: a ->",
            Gesture::ToggleAccepting("p".into())
        )
        .starts_with("mend")
    );
}

#[test]
fn a_label_with_two_meanings_is_refused_with_both() {
    let text = "dfa M { start p; accept p; p: a, b -> p }";
    let refusal = after(text, &add("p", "ab", "p")).unwrap_err().to_string();
    assert!(
        refusal.ends_with("write `a, b`; or write `'ab'`"),
        "{refusal}"
    );
    assert_eq!(
        after(text, &add("p", "'ab'", "p")).unwrap(),
        text.replace("a, b", "a, b, 'ab'")
    );
}

#[test]
fn with_no_alphabet_a_new_long_label_is_refused_where_it_may_be_a_word() {
    let text = |kind: &str, row: &str| format!("{kind} M {{ start p; accept p; {row} }}");
    for (kind, row, label, ending) in [
        ("dfa", "", "ab", "write `a, b`; or write `'ab'`"),
        ("dfa", "", "01", "write `0, 1`; or write `'01'`"),
        ("nfa", "", "c, aab", "write `a, b`; or write `'aab'`"),
        ("nfa", "", "αβ", "write `α, β`; or write `'αβ'`"),
        ("dfa", "p: a -> p", "ab", "write `a, b`; or write `'ab'`"),
        (
            "dfa",
            "p: L -> p",
            "LRLR",
            "write `L, R`; or write `'LRLR'`",
        ),
        (
            "dfa",
            "p: open -> p",
            "0110",
            "write `0, 1`; or write `'0110'`",
        ),
        (
            "gnfa",
            "",
            "ab",
            "write `/ab/`; or write `a, b`; or write `'ab'`",
        ),
    ] {
        for gesture in [add("p", label, "p"), relabel("p", label, "p")] {
            let refusal = after(&text(kind, row), &gesture).unwrap_err().to_string();
            assert!(refusal.ends_with(ending), "{label}: {refusal}");
        }
    }

    for (kind, row, label) in [
        ("dfa", "", "'ab'"),
        ("dfa", "", "open"),
        ("dfa", "", "e\u{301}"),
        ("dfa", "p: open -> p", "ack"),
        ("dfa", "p: ab -> p", "ab"),
        ("nfa", "", "eps"),
        ("gnfa", "", "/ab/"),
    ] {
        assert!(
            after(&text(kind, row), &add("p", label, "p")).is_ok(),
            "{label}"
        );
    }
    assert!(after("alphabet {ab, c}\ndfa M { start p }", &add("p", "ab", "p")).is_ok());
}

#[test]
fn a_gesture_keeps_the_quotes_that_were_written_and_adds_none() {
    let text = |row: &str| format!("dfa M {{ start p; accept p; p: {row} }}");
    assert_eq!(
        after(&text("a, ab -> p"), &add("p", "b", "p")).unwrap(),
        text("a, ab, b -> p")
    );
    let two_states = "dfa M { start p; accept q; p: a, b, 'ab' -> p }";
    assert!(
        after(two_states, &add("q", "'ab'", "q"))
            .unwrap()
            .contains("q: 'ab' -> q")
    );
}

#[test]
fn an_automaton_is_drawn_from_nothing() {
    let at = |x: i32| Cell { x, y: 0 };
    let mut text = "dfa M {}\r\n".to_owned();
    for gesture in [
        Gesture::AddState {
            cell: at(0),
            shown: Vec::new(),
        },
        Gesture::AddState {
            cell: at(15),
            shown: vec![("q0".into(), at(0))],
        },
        add("q0", "a", "q1"),
        add("q1", "a", "q1"),
        Gesture::ToggleAccepting("q1".into()),
        Gesture::Rename {
            state: "q1".into(),
            name: "the end".into(),
        },
        Gesture::Place {
            state: "q0".into(),
            cell: at(-3),
            shown: Vec::new(),
        },
    ] {
        text = after(&text, &gesture).unwrap();
    }
    let lines = [
        "dfa M {",
        "  states q0, 'the end'",
        "  start q0",
        "  accept 'the end'",
        "  q0: a -> 'the end'",
        "  'the end': a -> 'the end'",
        "  positions q0 (-0.3, 0), 'the end' (1.5, 0)",
        "}\r\n",
    ];
    assert_eq!(text, lines.join("\r\n"));
    assert_eq!(
        after(&text, &Gesture::Tidy).unwrap(),
        text.replace(&format!("{}\r\n", lines[6]), "")
    );
}

/// An automaton with no text. What a gesture does to it is plain to see, so it is the model that
/// the edits are compared with.
#[derive(Debug, PartialEq)]
struct Plain {
    states: BTreeSet<String>,
    starts: BTreeSet<String>,
    accepting: BTreeSet<String>,
    moves: BTreeSet<[String; 3]>,
    comments: usize,
}

impl Plain {
    fn of(text: &str) -> Plain {
        let analysis = analyze(text);
        let unread = analysis
            .diagnostics()
            .iter()
            .find(|found| !is_harmless(found) || found.code == Code::UnusedPosition);
        assert!(unread.is_none(), "{text}\n{unread:?}");

        let language = analysis.language(analysis.find("M").unwrap());
        let Automaton { nfa, names, .. } = language.automaton().unwrap();
        let name = |state: State| names.get(state).into_owned();
        let symbol = |symbol: Symbol| {
            if symbol == Symbol::EPSILON {
                "ε"
            } else {
                language.alphabet.name(symbol)
            }
            .into()
        };
        Plain {
            states: nfa.states().map(name).collect(),
            starts: nfa.starts().iter().copied().map(name).collect(),
            accepting: nfa.accepting_states().map(name).collect(),
            moves: nfa
                .all_moves()
                .map(|(from, step)| [name(from), symbol(step.symbol), name(step.target)])
                .collect(),
            comments: text.matches('#').count(),
        }
    }

    fn apply(&mut self, gesture: &Gesture, is_dfa: bool) {
        let toggle = |set: &mut BTreeSet<String>, state: &String| {
            if !set.remove(state) {
                set.insert(state.clone());
            }
        };
        match gesture {
            Gesture::AddMove { from, to, label } | Gesture::Relabel { from, to, label } => {
                if matches!(gesture, Gesture::Relabel { .. }) {
                    self.moves
                        .retain(|[source, _, target]| (source, target) != (from, to));
                }
                for symbol in label.split_terminator(", ") {
                    self.moves.retain(|[source, other, _]| {
                        !(is_dfa && source == from && other == symbol)
                    });
                    self.moves.insert([from.clone(), symbol.into(), to.clone()]);
                }
            }
            Gesture::ToggleAccepting(state) => toggle(&mut self.accepting, state),
            Gesture::ToggleStart(state) if is_dfa => self.starts = BTreeSet::from([state.clone()]),
            Gesture::ToggleStart(state) => toggle(&mut self.starts, state),
            Gesture::Delete(state) => {
                for set in [&mut self.states, &mut self.starts, &mut self.accepting] {
                    set.remove(state);
                }
                self.moves
                    .retain(|[from, _, to]| from != state && to != state);
            }
            _ => {}
        }
    }
}

/// An automaton in an awkward layout. In the rows, `@` stands for a random state.
fn random_text(random: &mut fastrand::Rng, is_dfa: bool) -> String {
    let mut rows = vec![
        "Σ -> @",
        "a -> @, else -> @",
        "[a-b] -> @, c -> @",
        "a, # inside\n b -> @",
        "b -> {}, [^b] -> @",
    ];
    if !is_dfa {
        rows.extend([
            "a, b -> {p, q}, ε -> @",
            "a -> @, a -> r, else -> {q, s}",
            "c -> # before\n {r, # amid\n s}",
        ]);
    }

    let mut lines = vec![
        "start p".to_owned(),
        random
            .choice(["accept {}", "accept q, # both\n s"])
            .unwrap()
            .into(),
    ];
    for state in ["p", "q", "r"] {
        let row = random.choice(&rows).unwrap().chars();
        let row: String = row
            .map(|c| if c == '@' { random.char('p'..='s') } else { c })
            .collect();
        lines.push(format!("{state}: {row}"));
    }

    let keyword = if is_dfa { "dfa" } else { "nfa" };
    let mut text = format!("alphabet {{a, b, c}}\n{keyword} M {{\n  ");
    for line in lines {
        text += &(line + random.choice(["\n  ", "; ", " # after\n  "]).unwrap());
    }
    text.replace('\n', random.choice(["\n", "\r\n"]).unwrap()) + "}"
}

#[test]
fn gestures_change_the_text_as_they_would_the_automaton() {
    let mut random = fastrand::Rng::with_seed(15);
    for _ in 0..400 {
        let is_dfa = random.bool();
        let mut text = random_text(&mut random, is_dfa);
        for _ in 0..8 {
            let mut plain = Plain::of(&text);
            let [Some(from), Some(to)] = [(); 2].map(|()| random.choice(&plain.states).cloned())
            else {
                break;
            };
            let label = random
                .choice(["a", "b", "a, c", "a, b, c", if is_dfa { "c" } else { "ε" }])
                .unwrap();
            let shown = plain
                .states
                .iter()
                .cloned()
                .zip((0..).map(|x| Cell { x: 10 * x, y: 0 }))
                .collect();

            let gesture = match random.u8(..9) {
                0 | 1 => add(&from, label, &to),
                2 => relabel(&from, label, &to),
                3 => relabel(&from, "", &to),
                4 => Gesture::ToggleAccepting(from),
                5 if !plain.starts.iter().eq([&from]) => Gesture::ToggleStart(from),
                6 => Gesture::Delete(from),
                7 => Gesture::Place {
                    state: from,
                    cell: Cell { x: 5, y: -12 },
                    shown,
                },
                _ => Gesture::Tidy,
            };

            let edited =
                after(&text, &gesture).unwrap_or_else(|why| panic!("{text}\n{gesture:?}\n{why}"));
            plain.apply(&gesture, is_dfa);
            assert_eq!(Plain::of(&edited), plain, "{text}\n{gesture:?}\n{edited}");
            text = edited;
        }
    }
}
