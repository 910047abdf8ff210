//! A condition in an exercise sheet's words, which is no notation. It is refused, with a fix if the
//! phrase is a usual one, and else with an example.

use super::lexer::{Lexeme, Sign};
use crate::tree::Problem;
use fa_base::Span;

/// A phrase and what to write for it. A capital letter stands for one token.
const PHRASES: [(&str, &str); 48] = [
    ("W has as many A as B", "#A(W) = #B(W)"),
    ("W has an even number of A", "#A(W) is even"),
    ("W has an odd number of A", "#A(W) is odd"),
    ("W contains an even number of A", "#A(W) is even"),
    ("W contains an odd number of A", "#A(W) is odd"),
    ("W has at least N A", "#A(W) >= N"),
    ("W has at most N A", "#A(W) <= N"),
    ("W has exactly N A", "#A(W) = N"),
    ("W contains at least N A", "#A(W) >= N"),
    ("W contains at most N A", "#A(W) <= N"),
    ("W contains exactly N A", "#A(W) = N"),
    ("W has even length", "|W| is even"),
    ("W has odd length", "|W| is odd"),
    ("W has length N", "|W| = N"),
    ("W is a palindrome", "W = W^R"),
    ("W is not a palindrome", "W != W^R"),
    ("N is a prime", "N is prime"),
    ("N is a prime number", "N is prime"),
    ("N is a perfect square", "N is square"),
    ("W is a multiple of N", "N divides W"),
    ("W is divisible by N", "N divides W"),
    ("W begins with A", "W starts with A"),
    ("W ends in A", "W ends with A"),
    ("W contains the substring A", "W contains A"),
    ("W contains a A", "W contains A"),
    ("W contains an A", "W contains A"),
    ("W contains no A", "W does not contain A"),
    ("W doesn't contain A", "W does not contain A"),
    ("W starts with a A", "W starts with A"),
    ("W starts with an A", "W starts with A"),
    ("W ends with a A", "W ends with A"),
    ("W ends with an A", "W ends with A"),
    ("A is a substring of W", "W contains A"),
    ("A is not a substring of W", "W does not contain A"),
    ("A not a substring of W", "W does not contain A"),
    ("A occurs in W", "W contains A"),
    ("A appears in W", "W contains A"),
    ("A does not occur in W", "W does not contain A"),
    ("A does not appear in W", "W does not contain A"),
    ("A never occurs in W", "W does not contain A"),
    ("no A in W", "W does not contain A"),
    ("there is no A in W", "W does not contain A"),
    ("W has no A", "W does not contain A"),
    ("W does not have A", "W does not contain A"),
    ("A is a prefix of W", "W starts with A"),
    ("A is not a prefix of W", "W does not start with A"),
    ("A is a suffix of W", "W ends with A"),
    ("A is not a suffix of W", "W does not end with A"),
];

/// The same for a test that leaves its subject out. `W` is then the description's one variable.
const WITHOUT_SUBJECT: [(&str, &str); 6] = [
    ("contains A", "W contains A"),
    ("does not contain A", "W does not contain A"),
    ("doesn't contain A", "W does not contain A"),
    ("no A", "W does not contain A"),
    ("starts with A", "W starts with A"),
    ("ends with A", "W ends with A"),
];

/// A word that gives English away, and an example of the notation for what it is about.
const TOPICS: [(&[&str], &str); 8] = [
    (&["some"], "exists k: n = 2k"),
    (&["palindrome", "reversal"], "w = w^R"),
    (&["multiple", "divisible"], "3 divides |w|"),
    (&["length", "long"], "|w| is even"),
    (
        &["least", "most", "exactly", "more", "fewer", "many", "than"],
        "#a(w) >= 2",
    ),
    (&["begins", "begin", "first"], "w starts with ab"),
    (
        &["where", "such", "for", "each", "all", "there"],
        "every prefix x of w: #a(x) >= #b(x)",
    ),
    (
        &["number", "has", "have", "the", "are", "occurs"],
        "#a(w) is even and w ends with b",
    ),
];

const NUMERALS: [&str; 6] = ["zero", "one", "two", "three", "four", "five"];

/// For the description at `span`, which parses only because its English reads as variables.
pub fn english_problem(source: &str, span: Span) -> Option<Problem> {
    problem(source, &super::code(source, span))
}

/// The `w` of `{ w | … }`.
fn sole_variable<'a>(source: &'a str, code: &[Lexeme]) -> Option<&'a str> {
    let [_, name, next, ..] = code else {
        return None;
    };
    let text = &source[name.span.range()];
    let is_letter = text.len() == 1 && text.starts_with(char::is_lowercase);
    (is_letter && matches!(next.sign, Sign::SuchThat | Sign::In)).then_some(text)
}

/// The problem with a description whose condition has English in it.
pub(super) fn problem(source: &str, code: &[Lexeme]) -> Option<Problem> {
    let ends_test = |lexeme: &Lexeme| {
        lexeme.sign.is_connective() || matches!(lexeme.sign, Sign::Comma | Sign::CloseBrace)
    };
    let subject = sole_variable(source, code);

    for test in super::hints::condition(code).split(ends_test) {
        let words = words(source, test);
        if let Some(meant) = in_notation(&words, subject) {
            return Some(unreadable(test, &meant).write(meant));
        }
        for (giveaways, example) in TOPICS {
            if words.iter().any(|word| giveaways.contains(word)) {
                return Some(unreadable(test, example));
            }
        }
    }
    None
}

/// The problem with a test, which has at least one token.
fn unreadable(test: &[Lexeme], example: &str) -> Problem {
    let span = test[0].span.to(test[test.len() - 1].span);
    let message = format!("this wording cannot be read: a condition is written as in `{example}`");
    Problem::syntax(span, message)
}

fn words<'a>(source: &'a str, test: &[Lexeme]) -> Vec<&'a str> {
    let texts = test.iter().map(|lexeme| &source[lexeme.span.range()]);
    let mut words: Vec<&str> = texts.filter(|word| !word.is_empty()).collect();

    // An apostrophe ends a token.
    let is_split_word = |pair: &[&str]| matches!(pair, ["doesn'" | "doesn’", "t"]);
    if let Some(index) = words.windows(2).position(is_split_word) {
        words.splice(index..index + 2, ["doesn't"]);
    }
    words
}

/// What to write for the words, by the first phrase that they fit.
fn in_notation(words: &[&str], subject: Option<&str>) -> Option<String> {
    for (phrase, notation) in PHRASES {
        if let Some(meant) = translate(words, phrase, notation) {
            return Some(meant);
        }
    }

    let subject = subject?;
    WITHOUT_SUBJECT
        .iter()
        .find_map(|(phrase, notation)| translate(words, phrase, &notation.replace('W', subject)))
}

/// If the words fit the phrase, gives the notation with its slots, the capital letters, filled in.
fn translate(words: &[&str], phrase: &str, notation: &str) -> Option<String> {
    let wanted: Vec<&str> = phrase.split(' ').collect();
    let is_slot = |word: &str| word.starts_with(char::is_uppercase);
    let fits = |(word, own): (&&str, &&str)| is_slot(own) || word == own;
    if words.len() != wanted.len() || !words.iter().zip(&wanted).all(fits) {
        return None;
    }

    // What is counted is in the plural, and so may be a short word after `no`.
    let has_short_object = words.last().is_some_and(|last| last.chars().count() <= 3);
    let is_about_plural =
        notation.starts_with('#') || (phrase.ends_with("no A") && has_short_object);

    let mut meant = String::new();
    for character in notation.chars() {
        let slot = wanted
            .iter()
            .position(|own| is_slot(own) && own.starts_with(character));
        let Some(word) = slot.map(|index| words[index]) else {
            meant.push(character);
            continue;
        };

        if let Some(number) = NUMERALS.iter().position(|numeral| *numeral == word) {
            meant += &number.to_string();
        } else if matches!(character, 'A' | 'B') && is_about_plural && word.len() > 1 {
            // `a's` and `0s`
            meant += word
                .strip_suffix('s')
                .unwrap_or(word)
                .trim_end_matches(['\'', '’']);
        } else {
            meant += word;
        }
    }
    Some(meant)
}
