//! An answer depends on its question, and not on what was asked before it or beside it.

use super::*;
use crate::lower::{Loader, NoImports, Purpose, Source, analyze};
use fa_automata::regex::{Effort, NoRegex};
use fa_automata::testing::unlimited;
use fa_automata::{Meter, Stopped};
use std::sync::mpsc::channel;
use std::time::Duration;

fn session_with(text: &str, loader: &dyn Loader, budget: &Budget, memory: &Arc<Memory>) -> Session {
    let analysis = analyze(Source::new("main", text), loader, Purpose::Editing);
    Session::new(analysis, budget, Options::default(), memory.clone())
}

fn finished(session: &Session) -> Report {
    session.run(&ThisThread, Pace::QuickFirst, &|| {});
    session.report()
}

/// That of the last diagnostic.
fn help(text: &str, loader: &dyn Loader, memory: &Arc<Memory>) -> Option<String> {
    let session = session_with(text, loader, &unlimited(), memory);
    finished(&session).diagnostics.pop().unwrap().help
}

const ODD: &str = "{ start p; accept q; p: a -> q; q: a -> p }";

#[test]
fn a_repair_is_not_kept_once_its_target_names_the_automaton_itself() {
    let text =
        |name: &str| format!("dfa M {ODD}\ndfa Copy {ODD}\nlet Goal = ~{name}\nassert M == Goal");
    let memory = Arc::default();
    assert_eq!(
        help(&text("Copy"), &NoImports, &memory).unwrap(),
        "the claim holds if q is the start"
    );
    assert_eq!(help(&text("M"), &NoImports, &memory), None);
}

#[test]
fn a_repair_is_not_kept_once_the_automaton_moves_to_another_file() {
    struct Library;
    impl Loader for Library {
        fn locate(&self, _: &str, path: &str) -> Result<String, String> {
            Ok(path.into())
        }

        fn read(&self, _: &str) -> Result<Vec<u8>, String> {
            Ok(format!("dfa M {ODD}").into())
        }
    }
    let texts = [
        format!("dfa M {ODD}\nassert M == /(aa)*/"),
        "import \"lib.fa\"\nassert M == /(aa)*/".into(),
    ];
    for order in [[0, 1], [1, 0]] {
        let memory = Arc::default();
        for index in order {
            assert_eq!(help(&texts[index], &Library, &memory).is_some(), index == 0);
        }
    }
}

#[test]
fn an_answer_is_kept_while_the_text_around_it_changes() {
    let memory = Arc::default();
    let session = |text| session_with(text, &NoImports, &unlimited(), &memory);
    finished(&session("regex A = /a*/\nassert A == /a/"));

    let moved = session("let Other = ε\n\nassert A  ==  /a/ # moved\nregex A = /a*/");
    assert_eq!(
        moved.report().diagnostics[0].message,
        "\"\" is in A but not in /a/"
    );

    let changed = session("regex A = /a?/\nassert A == /a/");
    assert_eq!(changed.open_claims(), [0]);
}

#[test]
fn an_answer_about_a_description_is_kept_while_it_moves() {
    let memory = Arc::default();
    let session = |text| session_with(text, &NoImports, &unlimited(), &memory);
    finished(&session(
        "alphabet {a, b}\nlet L = { a^n b^n }\nassert L <= /a*/",
    ));

    let moved = session("alphabet {a, b}\n\nassert L <= /a*/\n# moved\nlet L = {  a^n  b^n  }");
    assert_eq!(moved.report().claims[0].verdict, Verdict::Fails);
}

/// Each text ends in one claim, which must be open at first and remembered afterwards.
fn assert_each_is_asked_anew(endings: &[String]) {
    // The terminal's analysis has keys as good as the editor's.
    for purpose in [Purpose::Checking, Purpose::Editing] {
        let memory: Arc<Memory> = Arc::default();
        for ending in endings {
            let text = format!("alphabet {{a, b}}\nlet A = /ab*/\nlet B = /b/\n{ending}");
            let session = || {
                let analysis = analyze(Source::new("main", &text), &NoImports, purpose);
                Session::new(analysis, &unlimited(), Options::default(), memory.clone())
            };
            assert_eq!(session().open_claims(), [0], "{ending}");
            finished(&session());
            assert_eq!(session().open_claims(), [0; 0], "{ending}");
        }
    }
}

#[test]
fn a_description_that_differs_in_any_one_part_is_asked_anew() {
    let descriptions = [
        "{ a^n b^n }",
        "{ b^n a^n }",
        "{ a^n b^m }",
        "{ a^n b^{2n} }",
        "{ a^n b^{3n} }",
        "{ a^n b^m | n < m }",
        "{ a^n b^m | n <= m }",
        "{ a^n b^m | m < n }",
        "{ a^n b^m | n < m and n > 1 }",
        "{ a^n b^m | n < m or n > 1 }",
        "{ w | #a(w) = 1 }",
        "{ w | #b(w) = 1 }",
        "{ w | #b(w) = 2 }",
        "{ w in A | #b(w) = 2 }",
        "{ w in B | #b(w) = 2 }",
        "{ w | w in A }",
        "{ w | w in B }",
        "{ w | w not in B }",
    ];
    let mut endings = Vec::new();
    for description in descriptions {
        endings.push(format!("let L = {description}\nassert L accepts \"ab\""));
    }

    // Only a language that the description names is changed.
    for regex in ["/ab/", "/ba/"] {
        endings.push(format!(
            "let C = {regex}\nassert {{ w | w in C }} accepts \"ab\""
        ));
    }

    let claims = [
        "{ a^n b^n } is regular",
        "{ a^n b^n } is not regular",
        "{ a^n b^n } distinguishes { a^p }",
        "{ a^n b^n } distinguishes { b^p }",
        "{ a^n b^n } cannot pump { a^p }",
        "{ a^n b^n } cannot pump { a^p b^p }",
        "{ a^n b^n }, { a^p } are disjoint",
    ];
    endings.extend(claims.map(|claim| format!("assert {claim}")));
    assert_each_is_asked_anew(&endings);
}

#[test]
fn a_question_that_differs_in_any_one_part_is_asked_anew() {
    let bodies = "∅; ε; \"a\"; \"b\"; /[ab]/; /[^a]/; /[^b]/; A; B; A*; A^2; A^3; A | B; A . B; \
        B . A; A . A . B; (A | B) . A; A | B . A; A & B; A - B; B - A; ~A; reverse(A); \
        prefixes(A); suffixes(A); substrings(A); shuffle(A, B); left_quotient(A, B); \
        right_quotient(A, B)";
    let automata = [
        "dfa L { start p; accept q; p: a, b -> q; q: a, b -> p }",
        "nfa L { start p; accept q; p: a, b -> q; q: a, b -> p }",
        "dfa L { start q; accept q; p: a, b -> q; q: a, b -> p }",
        "dfa L { start p; accept p; p: a, b -> q; q: a, b -> p }",
        "dfa L { start p; accept q; p: a, b -> q; q: a, b -> q }",
        "dfa L { start p; accept r; p: a, b -> r; r: a, b -> p }",
        "gnfa L { start p; accept q; p: /ab/ -> q }",
        "gnfa L { start p; accept q; p: /ba/ -> q }",
        "gnfa L { start p; accept q; q: /ba/ -> p }",
    ];
    let claims = "A == B; B == A; A != B; A <= B; A < B; A == B over {a, b, c}; A accepts \"a\"; \
        A accepts \"b\"; A rejects \"a\"; A is empty; A is not empty; A is finite; index(A) == 2; \
        index(A) == 3; index(A) < 2; count(A) == 2; count(A, 1) == 2; count(A, 2) == 2";

    let mut endings = Vec::new();
    for claim in claims.split("; ") {
        endings.push(format!("assert {claim}"));
    }
    for body in bodies.split("; ") {
        endings.push(format!("let L = {body}\nassert L == A"));
    }
    for automaton in automata {
        endings.push(format!("{automaton}\nassert L == A"));
    }
    assert_each_is_asked_anew(&endings);
}

#[test]
fn running_out_of_time_is_shown_and_not_kept() {
    let text = format!("dfa M {ODD}\nassert M == /(aa)*/");
    let memory = Arc::default();
    let no_time = Budget::new(Duration::ZERO, 2048 << 20);

    let hurried = session_with(&text, &NoImports, &no_time, &memory);
    let id = hurried.analysis().find("M").unwrap();
    assert_eq!(finished(&hurried).claims[0].verdict, Verdict::Undecided);
    let timed_out = hurried.regex(id, Effort::Full, &Meter::new(hurried.budget()));
    assert_eq!(
        timed_out,
        Err(NoRegex::Stopped(Stopped::Time(Duration::ZERO)))
    );

    let calm = session_with(&text, &NoImports, &unlimited(), &memory);
    assert_eq!(calm.known_regex(id), None);
    assert!(finished(&calm).diagnostics[0].help.is_some());
}

#[test]
#[expect(
    clippy::disallowed_methods,
    reason = "the test is the caller that supplies threads"
)]
fn a_claim_that_other_work_crowds_out_is_decided_alone() {
    let budget = Budget::new(Duration::MAX, 8 << 20);
    let session = session_with(
        "assert index(/Σ*aΣ^9/) == 1024 over {a, b}",
        &NoImports,
        &budget,
        &Arc::default(),
    );
    let (has_memory, wait) = channel();
    std::thread::scope(|scope| {
        scope.spawn(|| {
            budget.beside_others(|| {
                let meter = Meter::new(&budget);
                let mut lease = meter.lease();
                // All but a few bytes, once the lease has added its margin.
                lease.hold((8 << 20) * 8 / 17).unwrap();
                has_memory.send(()).unwrap();
                while !budget.is_awaited_alone() && session.open_claims() == [0] {
                    std::thread::yield_now();
                }
            });
        });
        wait.recv().unwrap();
        session.run(&ThisThread, Pace::Straight, &|| {});
    });
    assert_eq!(session.report().claims[0].verdict, Verdict::Holds);
}
