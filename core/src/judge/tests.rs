//! Random claims of every kind about random automata, against a plain twin.

use crate::lower::{NoImports, Purpose, Source, analyze};
use crate::model::Verdict;
use fa_automata::testing::{
    PlainDfa, all_words, construction_meters, random_dfa, random_nfa, search_meters,
    unlimited_meter,
};
use fa_automata::{Meter, Nfa, Symbol, Word};
use fastrand::Rng;
use std::cmp::Ordering;
use std::collections::BTreeSet;

const LETTERS: [&str; 2] = ["a", "b"];
const RELATIONS: [&str; 6] = ["==", "!=", "<=", ">=", "<", ">"];
const PROPERTIES: [&str; 7] = [
    "empty",
    "universal",
    "finite",
    "infinite",
    "deterministic",
    "complete",
    "minimal",
];
const MEASURES: [&str; 4] = ["states", "index", "count", "count of a length"];

struct Declared {
    name: String,
    keyword: &'static str,
    nfa: Nfa,
}

struct PlainClaim {
    /// Which relation, property or measure it tries.
    kind: String,
    text: String,
    holds: bool,
}

impl Declared {
    fn random(random: &mut Rng, name: String) -> Declared {
        let states = random.usize(1..=3);
        let (keyword, nfa) = match random.usize(..3) {
            0 => ("dfa", random_dfa(random, states, 2, 0).into_nfa()),
            1 => ("partial dfa", random_dfa(random, states, 2, 2).into_nfa()),
            _ => ("nfa", random_nfa(random, 3, 2)),
        };
        let starts = if nfa.starts().is_empty() {
            nfa.states().collect()
        } else {
            nfa.starts().to_vec()
        };
        Declared {
            name,
            keyword,
            nfa: nfa.with_starts(starts),
        }
    }

    /// Its alphabet is in either order, so that a claim has to translate its symbols.
    fn text(&self, random: &mut Rng) -> String {
        let nfa = &self.nfa;
        let alphabet = if random.bool() { "a, b" } else { "b, a" };
        let mut text = format!(
            "{} {} {{\n  alphabet {{{alphabet}}}\n",
            self.keyword, self.name
        );
        let headers = [
            ("states", nfa.states().collect()),
            ("start", nfa.starts().to_vec()),
            ("accept", nfa.accepting_states().collect()),
        ];
        for (header, states) in headers {
            let names: Vec<String> = states
                .iter()
                .map(|state| format!("q{}", state.index()))
                .collect();
            text += &format!("  {header} {{{}}}\n", names.join(", "));
        }
        for (source, step) in nfa.all_moves() {
            let label = LETTERS.get(step.symbol.index()).unwrap_or(&"ε");
            text += &format!(
                "  q{}: {label} -> q{}\n",
                source.index(),
                step.target.index()
            );
        }
        text + "}\n"
    }

    /// For each state and letter, how many moves there are.
    fn move_counts(&self) -> Vec<usize> {
        let count = |state, symbol| {
            self.nfa
                .moves(state)
                .iter()
                .filter(|step| step.symbol.index() == symbol)
                .count()
        };
        self.nfa
            .states()
            .flat_map(|state| [count(state, 0), count(state, 1)])
            .collect()
    }

    fn is_deterministic(&self) -> bool {
        let has_epsilon = self
            .nfa
            .all_moves()
            .any(|(_, step)| step.symbol == Symbol::EPSILON);
        self.nfa.starts().len() == 1
            && !has_epsilon
            && self.move_counts().iter().all(|&count| count <= 1)
    }

    fn is_minimal(&self) -> bool {
        let language = PlainDfa::of(&self.nfa, 2);
        match self.keyword {
            "dfa" => self.nfa.state_count() == language.index(),
            // It can do without the trap, unless that is its start.
            "partial dfa" if language.has_trap() => {
                self.nfa.state_count() == (language.index() - 1).max(1)
            }
            "partial dfa" => self.nfa.state_count() == language.index(),
            _ => false,
        }
    }
}

/// An expression over the automata, and its language.
fn operand(random: &mut Rng, automata: &[Declared]) -> (String, PlainDfa) {
    let [(x, a), (y, b)] = [(); 2].map(|()| {
        let chosen = &automata[random.usize(..automata.len())];
        (&chosen.name, PlainDfa::of(&chosen.nfa, 2))
    });
    match random.usize(..7) {
        0 => (format!("(~{x})"), a.complement()),
        1 => (
            format!("({x} - {y})"),
            a.combined(&b, |in_a, in_b| in_a && !in_b),
        ),
        2 => (
            format!("({x} & {y})"),
            a.combined(&b, |in_a, in_b| in_a && in_b),
        ),
        3 => (
            format!("({x} | {y})"),
            a.combined(&b, |in_a, in_b| in_a || in_b),
        ),
        _ => (x.clone(), a),
    }
}

/// `order` is `None` where neither language includes the other.
fn is_related(relation: &str, order: Option<Ordering>) -> bool {
    match order {
        None => relation == "!=",
        Some(Ordering::Less) => ["!=", "<=", "<"].contains(&relation),
        Some(Ordering::Equal) => ["==", "<=", ">="].contains(&relation),
        Some(Ordering::Greater) => ["!=", ">=", ">"].contains(&relation),
    }
}

fn inclusion(left: &PlainDfa, right: &PlainDfa) -> Option<Ordering> {
    let is_within = |a: &PlainDfa, b| a.combined(b, |in_a, in_b| in_a && !in_b).is_empty();
    match (is_within(left, right), is_within(right, left)) {
        (true, true) => Some(Ordering::Equal),
        (true, false) => Some(Ordering::Less),
        (false, true) => Some(Ordering::Greater),
        (false, false) => None,
    }
}

fn comparison(random: &mut Rng, automata: &[Declared], relation: &str) -> PlainClaim {
    let length = if relation == "==" {
        random.usize(2..=3)
    } else {
        2
    };
    let (texts, sides): (Vec<String>, Vec<PlainDfa>) =
        (0..length).map(|_| operand(random, automata)).unzip();
    let holds = sides
        .windows(2)
        .all(|link| is_related(relation, inclusion(&link[0], &link[1])));
    PlainClaim {
        kind: relation.into(),
        text: texts.join(&format!(" {relation} ")),
        holds,
    }
}

fn random_word(random: &mut Rng) -> Word {
    let length = random.usize(..4);
    (0..length)
        .map(|_| Symbol::new(random.usize(..2)))
        .collect()
}

fn quoted(word: &Word) -> String {
    let letters: String = word.iter().map(|symbol| LETTERS[symbol.index()]).collect();
    format!("\"{letters}\"")
}

fn membership(random: &mut Rng, automata: &[Declared], verb: &str) -> PlainClaim {
    let (subject, language) = operand(random, automata);
    let words = [random_word(random), random_word(random)];
    let list = format!("{}, {}", quoted(&words[0]), quoted(&words[1]));
    let text = if verb.ends_with("in") {
        format!("{list} {verb} {subject}")
    } else {
        format!("{subject} {verb} {list}")
    };
    let holds = words
        .iter()
        .all(|word| language.accepts(word) == ["accepts", "in"].contains(&verb));
    PlainClaim {
        kind: verb.into(),
        text,
        holds,
    }
}

fn property(random: &mut Rng, automata: &[Declared], property: &str) -> PlainClaim {
    let (text, language) = operand(random, automata);
    let automaton = &automata[random.usize(..automata.len())];
    let (subject, has_it) = match property {
        "empty" => (&text, language.is_empty()),
        "universal" => (&text, language.complement().is_empty()),
        "finite" => (&text, language.count().is_some()),
        "infinite" => (&text, language.count().is_none()),
        "regular" => (&text, true),
        "deterministic" => (&automaton.name, automaton.is_deterministic()),
        "complete" => (&automaton.name, !automaton.move_counts().contains(&0)),
        _ => (&automaton.name, automaton.is_minimal()),
    };
    let (verb, holds) = if random.bool() {
        ("is", has_it)
    } else {
        ("is not", !has_it)
    };
    PlainClaim {
        kind: format!("{verb} {property}"),
        text: format!("{subject} {verb} {property}"),
        holds,
    }
}

/// A measure beside a number that is at most one away from it.
fn numbers(random: &mut Rng, automata: &[Declared], measure: &str, relation: &str) -> PlainClaim {
    let (subject, language) = operand(random, automata);
    let length = random.usize(..70);
    let automaton = &automata[random.usize(..automata.len())];
    let (text, value) = match measure {
        "states" => (
            format!("states({})", automaton.name),
            Some(automaton.nfa.state_count() as u128),
        ),
        "index" => (format!("index({subject})"), Some(language.index() as u128)),
        "count" => (format!("count({subject})"), language.count()),
        _ => (
            format!("count({subject}, {length})"),
            Some(language.count_of_length(length)),
        ),
    };
    let number = (value.unwrap_or(1000) + random.u128(..3)).saturating_sub(1);
    let order = value.map_or(Ordering::Greater, |value| value.cmp(&number));
    let (text, order) = if random.bool() {
        (format!("{text} {relation} {number}"), order)
    } else {
        (format!("{number} {relation} {text}"), order.reverse())
    };
    PlainClaim {
        kind: format!("{measure} {relation}"),
        text,
        holds: is_related(relation, Some(order)),
    }
}

fn disjointness(random: &mut Rng, automata: &[Declared]) -> PlainClaim {
    let count = random.usize(2..=3);
    let (texts, sides): (Vec<String>, Vec<PlainDfa>) =
        (0..count).map(|_| operand(random, automata)).unzip();

    let mut holds = true;
    for (position, first) in sides.iter().enumerate() {
        for second in &sides[position + 1..] {
            holds &= first.combined(second, |in_a, in_b| in_a && in_b).is_empty();
        }
    }
    PlainClaim {
        kind: "disjoint".into(),
        text: format!("{} are disjoint", texts.join(", ")),
        holds,
    }
}

fn distinguishing(random: &mut Rng, automata: &[Declared]) -> PlainClaim {
    let automaton = &automata[random.usize(..automata.len())];
    let language = PlainDfa::of(&automaton.nfa, 2);
    let count = random.usize(2..=3);
    let words: Vec<Word> = (0..count).map(|_| random_word(random)).collect();

    // In a DFA of n states, a suffix of fewer than n symbols tells any two apart, if any does.
    let suffixes = all_words(2, language.index());
    let accepts = |word: &Word, suffix: &Word| language.accepts(&[&word[..], suffix].concat());
    let mut holds = true;
    for first in &words {
        for second in words.iter().filter(|&second| second != first) {
            holds &= suffixes
                .iter()
                .any(|suffix| accepts(first, suffix) != accepts(second, suffix));
        }
    }

    let set: Vec<String> = words.iter().map(quoted).collect();
    let text = format!("{} distinguishes ({})", automaton.name, set.join(" | "));
    PlainClaim {
        kind: "distinguishes".into(),
        text,
        holds,
    }
}

fn one_of_each_kind(random: &mut Rng, automata: &[Declared]) -> Vec<PlainClaim> {
    let mut claims = Vec::new();
    for relation in RELATIONS {
        claims.push(comparison(random, automata, relation));
        claims.extend(MEASURES.map(|measure| numbers(random, automata, measure, relation)));
    }
    claims.extend(
        ["accepts", "rejects", "in", "not in"].map(|verb| membership(random, automata, verb)),
    );
    claims.extend(PROPERTIES.map(|name| property(random, automata, name)));
    claims
}

/// Decides the claims under each of the meters.
fn assert_verdicts(declarations: &str, claims: &[PlainClaim], meters: &[(String, Meter)]) {
    let mut text = declarations.to_owned();
    for claim in claims {
        text += &format!("assert {}\n", claim.text);
    }
    let analysis = analyze(Source::new("", text), &NoImports, Purpose::Checking);
    assert_eq!(analysis.file().claims.len(), claims.len());

    for (claim, plain) in analysis.file().claims.iter().zip(claims) {
        let expected = if plain.holds {
            Verdict::Holds
        } else {
            Verdict::Fails
        };
        for (name, meter) in meters {
            let verdict = super::decide(&analysis, claim, meter).map(|outcome| outcome.verdict());
            assert_eq!(
                verdict,
                Ok(expected),
                "{name}:\n{declarations}assert {}",
                plain.text
            );
        }
    }
}

fn kinds_of(claims: &[PlainClaim], holds: bool) -> BTreeSet<&str> {
    let chosen = claims.iter().filter(|claim| claim.holds == holds);
    chosen.map(|claim| claim.kind.as_str()).collect()
}

/// Has `draw` make claims about many sets of random automata, and decides them under each tuning.
fn assert_random_verdicts(draw: fn(&mut Rng, &[Declared]) -> Vec<PlainClaim>) {
    let mut random = Rng::with_seed(37);
    let mut meters = construction_meters();
    meters.extend(search_meters());

    let mut tried = Vec::new();
    for _ in 0..50 {
        let automata = ["A", "B", "C"].map(|name| Declared::random(&mut random, name.into()));
        let claims = draw(&mut random, &automata);
        let texts = automata.iter().map(|automaton| automaton.text(&mut random));
        assert_verdicts(&texts.collect::<String>(), &claims, &meters);
        tried.extend(claims);
    }

    // An automaton's language is always regular.
    tried.retain(|claim| !claim.kind.ends_with("regular"));
    let message = "each kind of claim should both hold and fail";
    assert_eq!(kinds_of(&tried, true), kinds_of(&tried, false), "{message}");
}

#[test]
fn comparisons_numbers_and_properties_get_the_verdict_of_their_definitions() {
    assert_random_verdicts(one_of_each_kind);
}

#[test]
fn disjoint_distinguishes_and_regular_get_the_verdict_of_their_definitions() {
    assert_random_verdicts(|random, automata| {
        vec![
            disjointness(random, automata),
            distinguishing(random, automata),
            property(random, automata, "regular"),
        ]
    });
}

/// The words `a^i b^j` for which `left × i` stands in a relation to `right × j`.
struct Balance {
    left: usize,
    relation: &'static str,
    right: usize,
}

impl Balance {
    fn text(&self) -> String {
        let Balance {
            left,
            relation,
            right,
        } = self;
        format!("{{ a^i b^j | {left} * i {relation} {right} * j }}")
    }

    fn has(&self, word: &str) -> bool {
        let i = word.matches('a').count();
        let j = word.len() - i;
        let order = (self.left * i).cmp(&(self.right * j));
        !word.contains("ba") && is_related(self.relation, Some(order))
    }

    /// With no factor 0, the words `a^i` fall into infinitely many Myhill–Nerode classes. With one,
    /// the condition asks only whether the other number is 0.
    fn is_regular(&self) -> bool {
        self.left == 0 || self.right == 0
    }

    /// Whether it has the word, and no split `uvw` with `|uv| ≤ p` and `v ≠ ε` pumps.
    fn cannot_pump(&self, word: &str, p: usize) -> bool {
        // Repeating `v` moves the balance one way, so if it ever tips, it does within this many.
        let most_copies = 2 * word.len() + 2;
        let pumps = |start: usize, end: usize| {
            (0..=most_copies).all(|copies| {
                let middle = word[start..end].repeat(copies);
                self.has(&[&word[..start], &middle, &word[end..]].concat())
            })
        };
        self.has(word) && !(1..=p).any(|end| (0..end).any(|start| pumps(start, end)))
    }
}

#[test]
fn claims_on_regularity_get_the_verdict_of_their_definitions() {
    let mut claims = Vec::new();
    for (left, right) in [(1, 1), (1, 2), (2, 1), (0, 1), (1, 0)] {
        for relation in ["==", "<=", ">="] {
            let language = Balance {
                left,
                relation,
                right,
            };
            let text = language.text();
            claims.push(PlainClaim {
                kind: "regular".into(),
                text: format!("{text} is regular"),
                holds: language.is_regular(),
            });

            // These families scale with p, so one that goes wrong does so for a small p.
            for (a_factor, b_factor) in [(1, 1), (1, 2), (2, 1)] {
                let word = |p: usize| "a".repeat(a_factor * p) + &"b".repeat(b_factor * p);
                claims.push(PlainClaim {
                    kind: "cannot pump".into(),
                    text: format!("{text} cannot pump {{ a^{{{a_factor}p}} b^{{{b_factor}p}} }}"),
                    holds: (1..=6).all(|p| language.cannot_pump(&word(p), p)),
                });
            }
        }
    }

    let meters = [("the usual tuning".to_owned(), unlimited_meter())];
    assert_verdicts("alphabet {a, b}\n", &claims, &meters);
    assert_eq!(kinds_of(&claims, true), kinds_of(&claims, false));
}
