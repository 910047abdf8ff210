//! Random expressions over mixed alphabets, against a plain twin that works on the words
//! themselves.

use crate::lower::{NoImports, Purpose, Source, analyze};
use fa_automata::testing::{accepts, construction_meters};
use fa_automata::{Alphabet, Nfa, Word};
use fastrand::Rng;
use std::collections::BTreeSet;

/// The twin knows each language's words up to this length.
const LONGEST: usize = 4;

/// An expression, and its short words.
#[derive(Clone)]
struct Plain {
    text: String,
    words: BTreeSet<String>,
    /// It has no longer words either, so its prefixes and quotients are known too.
    is_whole: bool,
}

fn all_words(alphabet: &str) -> BTreeSet<String> {
    let mut words = BTreeSet::from([String::new()]);
    for _ in 0..LONGEST {
        let longer: Vec<String> = words
            .iter()
            .flat_map(|word| alphabet.chars().map(move |c| format!("{word}{c}")))
            .collect();
        words.extend(longer);
    }
    words
}

fn shuffles(left: &str, right: &str) -> Vec<String> {
    if left.is_empty() || right.is_empty() {
        return vec![format!("{left}{right}")];
    }
    let starting_left = shuffles(&left[1..], right)
        .into_iter()
        .map(|rest| format!("{}{rest}", &left[..1]));
    let starting_right = shuffles(left, &right[1..])
        .into_iter()
        .map(|rest| format!("{}{rest}", &right[..1]));
    starting_left.chain(starting_right).collect()
}

fn plain(text: String, words: impl IntoIterator<Item = String>, is_whole: bool) -> Plain {
    let (words, longer): (BTreeSet<String>, BTreeSet<String>) =
        words.into_iter().partition(|word| word.len() <= LONGEST);
    Plain {
        text,
        words,
        is_whole: is_whole && longer.is_empty(),
    }
}

fn pairs<'a>(left: &'a Plain, right: &'a Plain) -> impl Iterator<Item = (&'a String, &'a String)> {
    left.words
        .iter()
        .flat_map(|u| right.words.iter().map(move |v| (u, v)))
}

fn concat(text: String, left: &Plain, right: &Plain) -> Plain {
    plain(
        text,
        pairs(left, right).map(|(u, v)| format!("{u}{v}")),
        left.is_whole && right.is_whole,
    )
}

fn operand(random: &mut Rng, alphabet: &str, named: &[Plain]) -> Plain {
    let letter = |random: &mut Rng| random.choice(alphabet.chars().collect::<Vec<_>>()).unwrap();
    match random.usize(..8) {
        0 => plain("Σ".into(), alphabet.chars().map(String::from), true),
        1 => {
            let left_out = letter(random);
            plain(
                format!("/[^{left_out}]/"),
                alphabet
                    .chars()
                    .filter(|&c| c != left_out)
                    .map(String::from),
                true,
            )
        }
        2 if random.bool() => plain("∅".into(), [], true),
        2..5 if !named.is_empty() => named[random.usize(..named.len())].clone(),
        _ => {
            let word: String = (0..random.usize(..3)).map(|_| letter(random)).collect();
            plain(format!("\"{word}\""), [word], true)
        }
    }
}

fn expression(random: &mut Rng, depth: usize, alphabet: &str, named: &[Plain]) -> Plain {
    if depth == 0 {
        return operand(random, alphabet, named);
    }
    let [a, b] = [(); 2].map(|()| {
        let depth = random.usize(..depth);
        expression(random, depth, alphabet, named)
    });
    let x = &a.text;
    let y = &b.text;
    let are_whole = a.is_whole && b.is_whole;

    // Each way to cut a word of `a` in two.
    let cuts = || {
        a.words
            .iter()
            .flat_map(|word| (0..=word.len()).map(move |cut| word.split_at(cut)))
    };

    match random.usize(..14) {
        0 => plain(
            format!("({x} & {y})"),
            &a.words & &b.words,
            a.is_whole || b.is_whole,
        ),
        1 => plain(format!("({x} - {y})"), &a.words - &b.words, a.is_whole),
        2 => plain(format!("(~{x})"), &all_words(alphabet) - &a.words, false),
        3 => concat(format!("({x} . {y})"), &a, &b),
        4 => concat(format!("({x}^2)"), &a, &a),
        5 => {
            let mut star = plain(format!("({x}*)"), [String::new()], false);
            for _ in 0..LONGEST {
                star.words.extend(concat(String::new(), &star, &a).words);
            }
            star
        }
        6 => plain(
            format!("reverse({x})"),
            a.words.iter().map(|word| word.chars().rev().collect()),
            a.is_whole,
        ),
        7 => {
            let short = pairs(&a, &b).filter(|(u, v)| are_whole || u.len() + v.len() <= LONGEST);
            plain(
                format!("shuffle({x}, {y})"),
                short.flat_map(|(u, v)| shuffles(u, v)),
                are_whole,
            )
        }
        8 if a.is_whole => plain(
            format!("prefixes({x})"),
            cuts().map(|(front, _)| front.into()),
            true,
        ),
        9 if a.is_whole => plain(
            format!("suffixes({x})"),
            cuts().map(|(_, back)| back.into()),
            true,
        ),
        10 if a.is_whole => {
            let parts = cuts().flat_map(|(_, back)| (0..=back.len()).map(|end| back[..end].into()));
            plain(format!("substrings({x})"), parts, true)
        }
        11 if a.is_whole => {
            let rests = cuts()
                .filter(|(front, _)| b.words.contains(*front))
                .map(|(_, back)| back.into());
            plain(format!("left_quotient({x}, {y})"), rests, true)
        }
        12 if a.is_whole => {
            let rests = cuts()
                .filter(|(_, back)| b.words.contains(*back))
                .map(|(front, _)| front.into());
            plain(format!("right_quotient({x}, {y})"), rests, true)
        }
        _ => plain(format!("({x} | {y})"), &a.words | &b.words, are_whole),
    }
}

/// A text, and the languages that it names.
///
/// Each statement has an alphabet of its own, in an order of its own, that holds those of the
/// statements before it.
fn random_definitions(random: &mut Rng) -> (String, Vec<Plain>) {
    let mut text = String::new();
    let mut named = Vec::new();
    let mut letters = ['c', 'a', 'b'];
    random.shuffle(&mut letters);

    for (number, width) in [1, 2, 2, 3, 3].into_iter().enumerate() {
        let mut own = letters[..width].to_vec();
        random.shuffle(&mut own);
        let members: Vec<String> = own.iter().map(char::to_string).collect();
        let set = members.join(", ");

        let defined = expression(random, 3, &String::from_iter(own), &named);
        let mut name = format!("L{number}");
        text += &format!("let {name} = {} over {{{set}}}\n", defined.text);

        // Some are known to later statements only as the label of an arrow.
        if random.usize(..4) == 0 {
            let body = format!("alphabet {{{set}}}; start p; accept q; p: /<{name}>/ -> q");
            name = format!("G{number}");
            text += &format!("gnfa {name} {{ {body} }}\n");
        }
        named.push(Plain {
            text: name,
            ..defined
        });
    }
    (text, named)
}

fn short_words_of(nfa: &Nfa, alphabet: &Alphabet) -> BTreeSet<String> {
    let symbol = |letter: char| alphabet.find(&letter.to_string()).unwrap();
    let mut words = all_words(&alphabet.names().collect::<String>());
    words.retain(|word| accepts(nfa, &word.chars().map(symbol).collect::<Word>()));
    words
}

#[test]
fn expressions_over_mixed_alphabets_have_the_words_of_their_definitions() {
    let mut random = Rng::with_seed(21);
    let meters = construction_meters();
    for _ in 0..250 {
        let (text, named) = random_definitions(&mut random);
        let analysis = analyze(Source::new("", &text), &NoImports, Purpose::Checking);

        for expected in named {
            let id = analysis.find(&expected.text).unwrap();
            let language = analysis.language(id);
            assert_eq!(language.fault, None, "{text}");

            let mut checked = Vec::new();
            for (name, meter) in &meters {
                let nfa = super::nfa(&analysis, id, meter).unwrap();
                // Most ways build the very same automaton.
                if checked.contains(&nfa) {
                    continue;
                }
                let words = short_words_of(&nfa, &language.alphabet);
                assert_eq!(
                    words, expected.words,
                    "{name}: {} in\n{text}",
                    expected.text
                );
                checked.push(nfa);
            }
        }
    }
}
