//! Letters typed for a sign that the keyboard lacks: `e` for ε, and `U` for ∪.

use super::sign_words::SignWord;
use super::{Languages, is_exercise_symbol, is_symbol_mark, suspicion, write_all};
use crate::lower::symbols::Symbols;
use crate::model::Diagnostic;
use fa_base::spelling::{is_epsilon_word, is_name_char, is_space, quote};
use fa_base::{Fix, Span};
use fa_syntax::internal::{Mark, RegexText, marks};

const UNION_LETTERS: [&str; 4] = ["U", "u", "v", "V"];
const EPSILON_LETTERS: [&str; 2] = ["e", "E"];

pub(super) fn may_mean_epsilon(name: &str) -> bool {
    matches!(name, "e" | "E" | "Ɛ" | "є" | "Є" | "Ε" | "ℇ") || is_epsilon_word(name)
}

/// The warning for a name that stands for ε at each of `spans`, of which there is at least one.
pub(super) fn epsilon_doubt(name: &str, spans: &[Span]) -> Diagnostic {
    let message =
        format!("`{name}` is not read as the empty word, which is `ε`: the symbol is `'{name}'`");
    let fixes = [write_all("ε", spans), write_all(&quote(name), spans)];
    suspicion(spans[0], message).with_fixes(fixes)
}

/// The fix for a symbol outside the alphabet that stands for a sign.
pub(super) fn sign_fix(
    source: &str,
    regex: Option<RegexText>,
    name: &str,
    span: Span,
) -> Option<Fix> {
    if let Some(regex) = regex
        && UNION_LETTERS.contains(&name)
    {
        let spans = places(&marks(regex), name, is_between_operands)?;
        return Some(write_all("∪", &spans));
    }

    // One that is quoted was meant as a symbol.
    if &source[span.range()] != name {
        return None;
    }
    let before = &source[..span.start()];
    let after = &source[span.end()..];

    if regex.is_none()
        && let Some(word) = SignWord::of(name)
    {
        // Of the signs, a word can hold only ε.
        let sign = word.as_label()?;
        let is_in_word = before.ends_with('"') || after.starts_with('"');
        return (sign == "ε" || !is_in_word).then(|| write_all(sign, &[span]));
    }

    if !may_mean_epsilon(name) {
        return None;
    }
    if let Some(regex) = regex
        && let Some(spans) = places(&marks(regex), name, stands_alone)
    {
        return Some(write_all("ε", &spans));
    }
    let is_in_run = before.ends_with(is_name_char) || after.starts_with(is_name_char);
    (!is_in_run).then(|| write_all("ε", &[span]))
}

/// With no alphabet declared, these letters are symbols, and only the rest of the regex speaks
/// against that.
pub(super) fn in_regex(
    regex: RegexText,
    symbols: Symbols,
    languages: Languages,
) -> Vec<Diagnostic> {
    let text = &regex.source[regex.span.range()];
    if symbols.is_declared || !text.contains(['U', 'u', 'v', 'V', 'e', 'E']) {
        return Vec::new();
    }

    let marks = marks(regex);
    let is_exercise = has_only_exercise_symbols(&marks);
    let mut doubts = Vec::new();

    for letter in UNION_LETTERS {
        let spans = places_as_union(regex.source, &marks, letter, is_exercise);
        if !spans.is_empty() && !symbols.is_known(letter) {
            let message = format!("this `{letter}` is read as a symbol: union is `|` or `∪`");
            doubts.push(suspicion(spans[0], message).with_fixes([write_all("∪", &spans)]));
        }
    }

    for letter in EPSILON_LETTERS {
        if is_exercise
            && !symbols.is_known(letter)
            && !languages.has(letter)
            && let Some(spans) = places(&marks, letter, stands_alone)
        {
            doubts.push(epsilon_doubt(letter, &spans));
        }
    }
    doubts
}

/// Whether a regex has symbols besides the letters in question, and only those of an exercise.
fn has_only_exercise_symbols(marks: &[Mark]) -> bool {
    let is_in_question = |text| UNION_LETTERS.contains(&text) || EPSILON_LETTERS.contains(&text);
    let others: Vec<&str> = marks
        .iter()
        .map(|mark| mark.text)
        .filter(|&text| is_symbol_mark(text) && !is_in_question(text))
        .collect();
    !others.is_empty() && others.into_iter().all(is_exercise_symbol)
}

/// Where the letter seems to be a union.
///
/// There are two signs of that: it is always between operands in an exercise, or it is set off as
/// in `a U b`. For `U` either is enough, and the other letters need both.
fn places_as_union(source: &str, marks: &[Mark], letter: &str, is_exercise: bool) -> Vec<Span> {
    let is_set_off = |span: &Span| {
        source[..span.start()].ends_with(|c| is_space(c) || c == ')' || c == '*')
            && source[span.end()..].starts_with(|c| is_space(c) || c == '(')
    };

    if is_exercise
        && let Some(spans) = places(marks, letter, is_between_operands)
        && (letter == "U" || spans.iter().all(is_set_off))
    {
        return spans;
    }
    if letter != "U" {
        return Vec::new();
    }

    let uses = marks.iter().filter(|mark| mark.text == letter);
    uses.map(|mark| mark.span).filter(is_set_off).collect()
}

/// A mark of a regex, with those on either side of it.
#[derive(Clone, Copy)]
struct Surrounded<'a> {
    before: Option<Mark<'a>>,
    text: &'a str,
    after: Option<Mark<'a>>,
}

/// Every place of the letter, if it has any and passes `test` in each.
fn places(marks: &[Mark], letter: &str, test: fn(Surrounded) -> bool) -> Option<Vec<Span>> {
    let mut spans = Vec::new();
    for (index, mark) in marks.iter().enumerate() {
        if mark.text != letter {
            continue;
        }

        let surrounded = Surrounded {
            before: marks[..index].last().copied(),
            text: mark.text,
            after: marks.get(index + 1).copied(),
        };
        if !test(surrounded) {
            return None;
        }
        spans.push(mark.span);
    }
    (!spans.is_empty()).then_some(spans)
}

/// Whether the mark is a whole alternative, as in `(a|e)` and `(a U e)`.
fn stands_alone(mark: Surrounded) -> bool {
    let is_first = is_boundary(mark.before, ["(", "{"]) || is_one_of(mark.before, &["U"]);
    let is_last = is_boundary(mark.after, [")", "}"]) || is_one_of(mark.after, &["U"]);
    is_first && is_last
}

fn is_between_operands(mark: Surrounded) -> bool {
    // A `+` before it may be the repetition, which ends an operand.
    let follows_operand = is_one_of(mark.before, &["+"]) || !is_boundary(mark.before, ["(", "{"]);
    let precedes_operand = !is_boundary(mark.after, [")", "}"]);
    let is_repeated = is_one_of(mark.after, &["*", "∗", "?", "^", "⁺"]);
    let is_doubled = is_one_of(mark.before, &[mark.text]) || is_one_of(mark.after, &[mark.text]);
    follows_operand && precedes_operand && !is_repeated && !is_doubled
}

/// Whether an alternative ends at this neighbour. `None` is an end of the regex.
fn is_boundary(neighbour: Option<Mark>, brackets: [&str; 2]) -> bool {
    neighbour
        .is_none_or(|mark| mark.may_be_union() || mark.text == "," || brackets.contains(&mark.text))
}

fn is_one_of(neighbour: Option<Mark>, texts: &[&str]) -> bool {
    neighbour.is_some_and(|mark| texts.contains(&mark.text))
}
