//! Whatever is printed reads back as itself, and every quick fix mends its diagnostic.

use super::check;
use crate::eval;
use crate::lower::{Loader, NoImports, Purpose, Source, analyze, read_word};
use crate::model::{Analysis, Code, Severity};
use expect_test::expect;
use fa_automata::decide::first_difference;
use fa_automata::regex::{Regex, Style};
use fa_automata::testing::{random_nfa, random_regex, unlimited, unlimited_meter};
use fa_automata::{Alphabet, Names, Nfa, State, Symbol, Word};
use fa_base::{Notation, apply_edits};
use fa_formats::fa_text::{Place, alphabet_set, automaton_declaration, regex_declaration};
use fa_formats::machine::Machine;
use fa_syntax::internal::AutomatonKind;
use fastrand::Rng;
use std::sync::Arc;

const AWKWARD: [&str; 52] = [
    "a", "b", "c", "d", "e", "p", "s", "g", "o", "go", "0", "1", "2", "10", "+", "/", "ε", "λ",
    "Σ", "∅", " ", "'", "\"", "\\", "#", "-", "−", "^", "[", "]", ",", ".", "{", "<", "|", "\n",
    "\t", "eps", "else", "start", "p'", "é", "\u{301}", "x\u{304}", "\u{200b}", "\u{a0}", "’",
    "😀", "²", "a b", "\u{1100}", "\u{1161}",
];

fn awkward_names(random: &mut Rng, count: usize) -> Names {
    let mut pool = AWKWARD[..if random.bool() { 10 } else { AWKWARD.len() }].to_vec();
    random.shuffle(&mut pool);
    pool.into_iter().take(count).collect()
}

fn analyzed(text: &str, notation: Option<Notation>) -> Analysis {
    let source = Source {
        notation,
        ..Source::new("", text)
    };
    analyze(source, &NoImports, Purpose::Checking)
}

fn assert_reads_back(text: &str, notation: Option<Notation>, nfa: &Nfa, alphabet: &Alphabet) {
    let analysis = analyzed(text, notation);
    let errors: Vec<_> = analysis
        .diagnostics()
        .iter()
        .filter(|found| found.code.severity() == Severity::Error)
        .collect();
    assert!(errors.is_empty(), "{text}\n{errors:?}");

    let id = analysis.find("L").unwrap();
    let read = &analysis.language(id).alphabet;
    assert!(read.includes(alphabet) && alphabet.includes(read), "{text}");

    let meter = unlimited_meter();
    let symbols = alphabet.clone().absorb(read);
    let built = eval::nfa(&analysis, id, &meter).unwrap();
    let difference = first_difference(&built.relabelled(&symbols), nfa, &meter);
    assert_eq!(difference, Ok(None), "{text}");
}

/// Prints the word, and reads it as a word of the text's language `L`.
fn assert_word_reads_back(
    text: &str,
    notation: Option<Notation>,
    word: &Word,
    alphabet: &Alphabet,
) {
    let analysis = analyzed(text, notation);
    let language = analysis.language(analysis.find("L").unwrap());
    let spelt = Style::new(alphabet, true, None).word(word);
    let (read, symbols) = read_word(&spelt, language).unwrap();
    assert_eq!(
        symbols.owned_word(&read),
        alphabet.owned_word(word),
        "{spelt}"
    );
}

#[test]
fn printed_regexes_automata_and_words_read_back() {
    let mut random = Rng::with_seed(11);
    for round in 0..3000 {
        let meter = unlimited_meter();
        let width = random.usize(1..8);
        let alphabet: Arc<Alphabet> = Arc::new(awkward_names(&mut random, width).iter().collect());
        let notation = [None, Some(Notation::Textbook), Some(Notation::Programming)][round % 3];
        let outer = random.bool().then_some(&*alphabet);
        let head = outer.map_or(String::new(), |outer| {
            format!("alphabet {}\n", alphabet_set(outer))
        });
        let place = Place {
            alphabet: outer,
            notation,
            may_infer: random.bool(),
        };
        let regex = random_regex(&mut random, 3, width);
        let text = head.clone() + &regex_declaration("L", &regex, &alphabet, place);
        assert_reads_back(&text, notation, &regex.to_nfa(&meter).unwrap(), &alphabet);

        let nfa = random_nfa(&mut random, 4, width);
        let mut machine = Machine::new(
            alphabet.clone(),
            awkward_names(&mut random, nfa.state_count()).into(),
            nfa,
        );
        if round % 4 == 0 {
            machine.kind = AutomatonKind::Gnfa;
            machine.regex_moves = vec![(State::new(0), regex, State::new(0))];
        }
        let language = machine.expanded(&meter).unwrap();
        for form in [
            machine.to_nfa(&meter),
            machine.to_dfa(&meter),
            machine.to_minimal(&meter),
            Ok(machine.without_trap()),
            Ok(machine),
        ] {
            assert_reads_back(
                &(head.clone() + &automaton_declaration("L", &form.unwrap(), place)),
                notation,
                &language,
                &alphabet,
            );
        }

        let word: Word = (0..random.usize(..5))
            .map(|_| Symbol::new(random.usize(..width)))
            .collect();
        assert_word_reads_back(&text, notation, &word, &alphabet);
    }
}

#[test]
fn members_that_nfc_would_replace_read_back() {
    let alphabet: Alphabet = ["K", "\u{212a}", "\u{37e}", "\u{958}"]
        .into_iter()
        .collect();
    let word: Word = alphabet.symbols().collect();
    let regex = Regex::word(&word);
    for may_infer in [false, true] {
        let text = regex_declaration(
            "L",
            &regex,
            &alphabet,
            Place {
                may_infer,
                ..Place::default()
            },
        );
        assert_reads_back(
            &text,
            None,
            &regex.to_nfa(&unlimited_meter()).unwrap(),
            &alphabet,
        );
        assert_word_reads_back(&text, None, &word, &alphabet);
    }
}

#[test]
fn a_run_that_spells_eps_reads_back() {
    let alphabet: Alphabet = ["e", "p", "s"].into_iter().collect();
    let regex = Regex::word(&alphabet.symbols().collect::<Word>());
    let text = regex_declaration(
        "L",
        &regex,
        &alphabet,
        Place {
            may_infer: true,
            ..Place::default()
        },
    );
    assert_reads_back(
        &text,
        None,
        &regex.to_nfa(&unlimited_meter()).unwrap(),
        &alphabet,
    );
}

/// Each text has one slip. Shows the message and what each fix makes of the text, which must be rid
/// of that slip.
#[test]
fn every_fix_mends_its_diagnostic() {
    let texts = [
        "dfa M { initial p; accept p }",
        "dfa M { start p; final p }",
        "dfa M { start p; accept p; p -a-> p }",
        "dfa M { start p; accept p; p, a -> p }",
        "dfa M { start p; accept p; δ(p, a) = p }",
        "nfa M { start p; accept p; p: a -> p, q }",
        "nfa M { start p; accept p\n p: # -> p\n}",
        "nfa M { start p; accept p; p: + -> p }",
        "nfa M { start p; accept p; p: /a/ -> p }",
        "nfa M { start p; accept p",
        "dfaa M { start p; accept p }",
        "regex R = (a|b)*",
        "regex R = /a/ | /b/",
        "regex R = /(0+1)*(0+1)/",
        "regex R = /a{2}/",
        "regex R = /a^12/",
        "regex R = /(a|)/",
        "regex R = /\\d/",
        "regex R = /a b/ over {a, b, ' '}",
        "regex R = /Σ*a/",
        "R = /a/",
        "let A = /a/ - /b/ & /c/",
        "assert /a/ ⊂ /a*/",
        "assert /a/ accepts a",
        "assert /a?/ accepts eps",
        "assert /a*/ <= a*b*c*",
        "assert (0|1)*1 accepts \"1\"",
        "alphabet {ε}",
        "let Even = ε\nassert Evne is finite",
        "nfa M { states on, off; start on; accept on; on: a -> off; off: a -> onn }",
        "assert /open/ accepts \"opne\" over {open}",
        "nfa M {\n  accept p\n  p: a -> p\n}",
        "nfa M {\n  start p\n  accept p\n  p: a -> p, else -> p\n}",
        "dfa M { start p, q; accept p }",
        "dfa M {\n  states p\n  start p\n  accept p\n  p: a -> p  # loop\n  alphabet {a, b}\n}",
        "dfa M { start p; accept q; p: a -> q }",
        "partial dfa M { start p; accept q; p: a -> q, a -> p }",
        "dfa M { start p; accept p; p: ε -> p }",
        "nfa M { start p; accept p; p: a, b, a -> p }",
        "nfa M {\n  start p\n  accept q, p\n  q: a -> p\n}",
        "nfa M { start p; accept p; p: a, b, ab -> p }",
        "regex D = /0/\nregex R = /1 D/",
        "# Homework 3\n# Ada\n\n# Any word.\nregex R = /(0+1)*/",
        "notation programming\nregex R = /get [a-z]+( )( a | b )/",
        "notation programming\nregex R = /a +b/",
        "notation programming\nlet W = \"a b\"",
        "let W = \"a^3(ab)²b^{10}\"",
        "let W = \"0^31^2\" over {0, 1}",
        "let W = \"go^2 stop\" over {go, stop}",
        "let W = \"a^nb^n\" over {a, b}",
        "assert /a*/ accepts \"a*\"",
        "assert /a/ | /b/ rejects \"a^nb\"",
        "alphabet {[00], [01], [10], [11]}",
        "alphabet {[0,0], [0,1]}",
        "regex R = /([00]|[01])*/ over {'[00]', '[01]'}",
        "nfa M { start p; accept q; p: [01] -> p; p: [10] -> q }",
        "let W = \"[00][01]\"",
        "regex R = /^ab$|^1+$/",
        "regex R = /^[a-z]+$/",
        "regex R = /\\Aab\\z/",
        "regex R = /^$/",
        "regex R = /(?:ab)(?<x>c)(?P<y>d)/",
        "regex R = /a*b* ∩ (aa)*/",
        "let R = /a/ . /¬(ab)*/ over {a, b}",
        "regex R = /Σ*-a*/ over {a, b}",
        "regex R = /a* \\ (aa)*/",
        "regex R = /a*\\(aa)*/",
        "regex R = /(0-9)*/ over {[0-9]}",
        "alphabet {a, b}\nregex Even = /(ΣΣ)*/\nregex R = /ΣEvena/",
        "regex R = /(0|e)(1|e)/ over {0, 1}",
        "regex R = /(0|e)1/",
        "let W = \"eps\" over {0, 1}",
        "nfa M { start p; accept p; p: e -> p, 0 -> p }",
        "regex R = /(0 U 1)*(0U1)/ over {0, 1}",
        "regex R = /a v b/",
        "regex R = /a/ U /b/ u /c/",
        "dfa M { start {p,q}; accept {{p, q}}; {p,q}: 0 -> {q,p}, 1 -> ∅; {}: 0, 1 -> {} }",
        "dfa M {\n start <p,q>\n accept <p,q>\n <p,q>: 0 -> <p,q>\n}",
        "dfa M { start (p,q); accept (p,q), [r]; (p,q): 0 -> [r]; [r]: 0 -> [r] }",
        "nfa M { start p; accept p; p: a -> (p, q) }",
        "nfa M { start q0; accept q1; q0: 0 -> qo, 1 -> q1 }",
        "let A = revers(/a/)",
        "let A = union(/a/, /b/ & /c/)*",
        "let A = complement(/a/) over {a}",
        "let A = star(/a/ . /b/)",
        "assert \"a\" is not in /a/",
        "assert 01 in /a/",
        "assert 2**10 > 1",
    ];
    let mut shown = String::new();
    for text in texts {
        let analysis = analyzed(text, None);
        let [found] = analysis.diagnostics() else {
            panic!("{text}\n{:#?}", analysis.diagnostics())
        };
        shown += &format!("{text:?}\n  {}: {}\n", found.code.as_str(), found.message);
        assert!(!found.fixes.is_empty(), "{text}");
        for fix in &found.fixes {
            let mended = apply_edits(text, &fix.edits);
            let after = analyzed(&mended, None);
            assert!(
                after
                    .diagnostics()
                    .iter()
                    .all(|left| left.code != found.code && left.code != Code::Syntax),
                "{mended}"
            );
            shown += &format!("    {}: {mended:?}\n", fix.title);
        }
    }
    expect_test::expect_file!["fixes.snapshot"].assert_eq(&shown);
}

struct Files(Vec<(String, String)>);

impl Loader for Files {
    fn locate(&self, _: &str, path: &str) -> Result<String, String> {
        Ok(path.into())
    }

    fn read(&self, key: &str) -> Result<Vec<u8>, String> {
        self.0
            .iter()
            .find(|(name, _)| name == key)
            .map(|(_, text)| text.clone().into_bytes())
            .ok_or("there is no such file".into())
    }
}

fn checked(files: &[(&str, &str)]) -> String {
    let loader = Files(
        files
            .iter()
            .map(|&(name, text)| (name.into(), text.into()))
            .collect(),
    );
    let report = check(files[0].0, files[0].1, &loader, &unlimited());
    let messages = report
        .diagnostics
        .iter()
        .map(|found| format!("{}: {}\n", found.code.as_str(), found.message));
    messages
        .chain(
            report
                .claims
                .iter()
                .map(|claim| format!("{}\n", claim.verdict.as_str())),
        )
        .collect()
}

#[test]
fn imports_bring_languages_and_nothing_else() {
    let main = "import \"b\"\nimport \"b\"\nassert Good == /0*/\nassert Bad is empty\n\
        assert Inner is empty\nassert /x/ is finite";
    let middle =
        "import \"c\"\nalphabet {0}\nlet Good = Inner*\nregex Bad = /(/\nassert Good is empty";
    expect![[r#"
        import-failed: Bad has an error in the file that it is imported from
        unknown-name: no language is named `Inner`
        holds
        skipped
        skipped
        holds
    "#]]
    .assert_eq(&checked(&[
        ("a", main),
        ("b", middle),
        ("c", "regex Inner = /0/"),
    ]));
}

#[test]
fn an_automaton_is_still_one_under_another_name() {
    let main =
        "import \"b\" as M\nassert M is deterministic\nassert states(M) == 2\nassert M is minimal";
    expect![[r#"
        claim-failed: M is not minimal: q is equivalent to p; 1 state would do
        holds
        holds
        fails
    "#]]
    .assert_eq(&checked(&[
        ("a", main),
        ("b", "dfa D { start p; accept p, q; p: a -> q; q: a -> p }"),
    ]));
}

#[test]
fn imports_that_lead_back_or_too_far_fail() {
    expect![[r#"
        import-failed: cannot import "b": it leads back to this file
        skipped
    "#]]
    .assert_eq(&checked(&[
        ("a", "import \"b\"\nassert X is empty"),
        ("b", "import \"c\""),
        ("c", "import \"a\""),
    ]));
    let chain = |length: usize| {
        let files: Vec<_> = (0..=length)
            .map(|n| {
                (
                    n.to_string(),
                    if n < length {
                        format!("import \"{}\"", n + 1)
                    } else {
                        String::new()
                    },
                )
            })
            .collect();
        checked(
            &files
                .iter()
                .map(|(name, text)| (name.as_str(), text.as_str()))
                .collect::<Vec<_>>(),
        )
    };
    assert_eq!(chain(64), "");
    assert!(chain(65).starts_with("limit-exceeded") && chain(200).starts_with("limit-exceeded"));
}
