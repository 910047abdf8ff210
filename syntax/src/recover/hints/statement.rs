//! Slips in a top-level statement, and what a refused statement set out to be.

use super::Unit;
use crate::description::latex;
use crate::lexer::Kind;
use crate::recover::{claim_hints, expression_hints, hyphenated, list_hints, missing_slashes};
use crate::tree::{Problem, Unparsed};
use fa_base::keywords::STATEMENT_KEYWORDS;
use fa_base::spelling::{excerpt, nearest};
use fa_base::{Edit, Span};

const WORD_NEEDS_QUOTES: &str = "a word is written in double quotes";

/// What a refused statement set out to be. Knowing this spares later statements their errors: one
/// that uses its name is skipped.
pub(crate) fn intent(unit: Unit) -> Unparsed {
    let keyword = nearest(unit.text(0), STATEMENT_KEYWORDS);
    match (unit.kind(0), unit.kind(1)) {
        (Kind::Map, Kind::Name) => Unparsed::Map(unit.tokens[1].span),
        (Kind::AssertDisjoint, _) => Unparsed::Assert,
        (Kind::Exercise, Kind::Name) => Unparsed::Declaration(unit.tokens[1].span),
        (Kind::Any, Kind::Assign) => Unparsed::Alphabet,
        (Kind::Name, Kind::Assign) if keyword != Some("alphabet") => {
            Unparsed::Declaration(unit.tokens[0].span)
        }
        _ => intent_by_keyword(unit, keyword),
    }
}

/// `keyword` is the one that the first token is, or nearly is.
fn intent_by_keyword(unit: Unit, keyword: Option<&str>) -> Unparsed {
    let declares =
        unit.kind(1) == Kind::Name && (keyword.is_some() || unit.kind(2) == Kind::Assign);
    match keyword {
        Some("alphabet") => Unparsed::Alphabet,
        Some("notation") => Unparsed::Notation,
        Some("assert") => Unparsed::Assert,
        Some("import") => Unparsed::Import,
        _ if declares => Unparsed::Declaration(unit.tokens[1].span),
        _ => Unparsed::Other,
    }
}

/// A set in LaTeX, anywhere in the statement.
pub(super) fn pasted_latex(unit: Unit) -> Option<Problem> {
    let index = unit.find(Kind::Latex)?;
    let pasted = latex::find(unit.source, unit.tokens[index].span.start())?;
    let mut problem = pasted.problem(index == 0);

    // `L = \{ … \}` lacks its `let` as well, and one fix should mend both.
    if unit.kind(0) == Kind::Name && unit.kind(1) == Kind::Assign {
        let start = Span::at(unit.tokens[0].span.start());
        for fix in &mut problem.fixes {
            fix.edits.insert(0, Edit::new(start, "let "));
        }
    }
    Some(problem)
}

pub(super) fn hint(unit: Unit, index: usize) -> Option<Problem> {
    let known = sheet(unit, index)
        .or_else(|| claim_hints::disjointness(unit))
        .or_else(|| hyphenated_symbols(unit))
        .or_else(|| expression_hints::hint(unit, index))
        .or_else(|| symbol_list(unit, index))
        .or_else(|| missing_keyword(unit, index));
    if known.is_some() {
        return known;
    }

    // A literal that is not closed has a hint of its own, whatever the statement is.
    if unit.kind(index) == Kind::Unclosed {
        return None;
    }
    if index == 0 {
        return Some(unknown_keyword(unit));
    }
    after_keyword(unit, index)
}

/// Slips in `exercise` and `worth`.
fn sheet(unit: Unit, index: usize) -> Option<Problem> {
    match unit.kind(0) {
        Kind::Assert if index > 0 && unit.kind(index - 1) == Kind::Worth => {
            Some(unit.problem(index, "expected the claim's marks, as in `worth 2`"))
        }
        Kind::Name if unit.is_any(0, &["worth"]) && unit.kind(1) == Kind::Name => {
            Some(unit.problem(index, "`worth` comes last on the line of its claim"))
        }
        Kind::Exercise => Some(exercise(unit, index)),
        _ => None,
    }
}

fn exercise(unit: Unit, index: usize) -> Problem {
    let name = unit.text(1);
    let is_numbered =
        matches!(unit.kind(1), Kind::Number | Kind::Stray) && name.starts_with(char::is_numeric);
    if index == 1 && is_numbered {
        let problem = unit.problem(index, "an exercise's name starts with a letter or `_`");
        return problem.write(format!("Q{name}"));
    }

    if (2..=unit.last()).any(|at| unit.text(at).eq_ignore_ascii_case("worth")) {
        let message = "an exercise gets its marks from its claims: \
                       `worth` comes last on the line of a claim";
        return unit.problem(index, message);
    }

    if index == 2 && unit.is_any(2, &["dfa", "partial", "nfa", "regex"]) {
        let after_name = Span::at(unit.tokens[1].span.end());
        let problem = unit.problem(index, "expected `:` before the form");
        return problem.with_fix("Add `:`", after_name, ":");
    }

    let message = "an exercise is declared as `exercise Q1`, or with a form as `exercise Q1: dfa`";
    unit.problem(index, message)
}

/// `alphabet {SYN-ACK, FIN}`
fn hyphenated_symbols(unit: Unit) -> Option<Problem> {
    if unit.kind(0) != Kind::Alphabet {
        return None;
    }
    let names = hyphenated::names(unit.source, unit.tokens);
    hyphenated::problem(unit.source, &names)
}

/// The list of an `alphabet`, or of an `over`.
fn symbol_list(unit: Unit, index: usize) -> Option<Problem> {
    use Kind::*;
    if !matches!(unit.kind(0), Alphabet | RegexKeyword | Let | Assert) {
        return None;
    }
    list_hints::hint(unit, index)
}

/// `Σ = {a, b}`, `L = …`, or a part of an automaton outside its block.
fn missing_keyword(unit: Unit, index: usize) -> Option<Problem> {
    let problem = |message: &str| unit.problem(index, message);
    Some(match (unit.kind(0), unit.kind(1)) {
        (Kind::Any, Kind::Assign) => {
            problem("an alphabet is declared with `alphabet`").write("alphabet")
        }
        (Kind::Name, Kind::Assign) => {
            let is_regex = matches!(unit.kind(2), Kind::Regex | Kind::Pattern) && unit.last() == 2;
            let keyword = if is_regex { "regex" } else { "let" };
            let declaration = format!("{keyword} {}", unit.text(index));
            problem("a declaration starts with `let` or `regex`").write(declaration)
        }
        (Kind::CloseBrace, _) => {
            problem("this `}` closes nothing").with_fix("Remove it", unit.tokens[0].span, "")
        }
        (Kind::Name, Kind::Colon) => problem("a row belongs between an automaton's `{` and `}`"),
        _ => return None,
    })
}

fn unknown_keyword(unit: Unit) -> Problem {
    let message = "this is no statement: one starts with `alphabet`, `dfa`, `nfa`, `regex`, \
                   `let`, `map`, `assert` or `import`";
    let keywords = STATEMENT_KEYWORDS.into_iter().chain(["exercise"]);
    let meant = misspelt(unit.text(0), keywords);
    unit.problem(0, message).write_each(meant)
}

/// The keyword that `text` is close to, but is not.
fn misspelt<'a>(text: &str, keywords: impl IntoIterator<Item = &'a str>) -> Option<&'a str> {
    nearest(text, keywords).filter(|keyword| !keyword.eq_ignore_ascii_case(text))
}

/// Slips in a statement whose keyword is right, by that keyword and the refused token.
fn after_keyword(unit: Unit, index: usize) -> Option<Problem> {
    use Kind::*;
    let text = unit.text(index);
    let problem = |message: &str| unit.problem(index, message);
    let quote_as_word = |word: &str| problem(WORD_NEEDS_QUOTES).write(format!("\"{word}\""));
    let is_in_body = (3..=unit.last()).contains(&index) && !unit.is_any(index, &["over"]);

    Some(match (unit.kind(0), unit.kind(index)) {
        (Map, OpenBrace) if index == 1 => problem("a map needs a name").write("h {"),
        (Map, Name | Quoted) if unit.kind(index - 1) == Arrow => quote_as_word(text),
        (RegexKeyword, Description) if index == 3 => {
            let message = "`regex` names one regex between slashes: `let` names a description";
            problem(message).with_fix("Write `let`", unit.tokens[0].span, "let")
        }
        (RegexKeyword | Let, Number | Stray) if index == 1 => {
            problem("a language's name starts with a letter or `_`")
        }
        (RegexKeyword, _) if is_in_body => regex_body(unit, index)?,
        (Assert, Stray) if text == "⊂" => unclear_inclusion(unit, index, "⊆", "⊊"),
        (Assert, Stray) if text == "⊃" => unclear_inclusion(unit, index, "⊇", "⊋"),
        (Let | Assert, Stray) if text == "^" => problem(
            "`^` takes `*`, `+` or a number: a complement is `~A`, and a reversal `reverse(A)`",
        ),
        _ if unit.kind(index - 1) == Over => {
            problem("expected an alphabet in braces, as in `over {a, b}`")
        }
        (Let | Assert, _) if unit.text(index - 1) == "+" => {
            let message = "between languages `+` is union: one or more is `^+`";
            unit.problem(index - 1, message).write("^+")
        }
        (Assert, Name | Number | Stray) if expects_word(unit, index) => {
            if unit.is_any(index, &["eps", "epsilon", "lambda"]) {
                let message = "the empty word is `ε`, and any other is written in double quotes";
                problem(message).write("ε").write(format!("\"{text}\""))
            } else {
                quote_as_word(text)
            }
        }
        (Assert | Let, Quoted) => quote_as_word(unit.inside(index, index)),
        (Assert, Name) => {
            let keyword = misspelt(text, ["accepts", "rejects", "over", "distinguishes"])?;
            let message = format!("expected `{keyword}`, found `{}`", excerpt(text));
            problem(&message).write(keyword)
        }
        _ => return None,
    })
}

/// The body of a `regex` is more than one regex, or has no slashes.
fn regex_body(unit: Unit, index: usize) -> Option<Problem> {
    const FIRST: usize = 3;
    let end = unit.find(Kind::Over).unwrap_or(unit.tokens.len());
    if index >= end {
        return None;
    }

    if unit.find(Kind::Regex).is_some() || unit.find(Kind::Pattern).is_some() {
        let message = "`regex` names one regex between slashes: `let` names an expression";
        let problem = unit.problem(index, message);
        return Some(problem.with_fix("Write `let`", unit.tokens[0].span, "let"));
    }
    Some(missing_slashes::problem(unit, FIRST, end - 1))
}

fn unclear_inclusion(unit: Unit, index: usize, loose: &str, strict: &str) -> Problem {
    let sign = unit.text(index);
    let message = format!("books use `{sign}` for both `{loose}` and `{strict}`");
    unit.problem(index, message).write(loose).write(strict)
}

/// Whether `index` is the place of a word in the list after `accepts` or `rejects`.
fn expects_word(unit: Unit, index: usize) -> bool {
    let opens_list = |at: usize| matches!(unit.kind(at), Kind::Accepts | Kind::Rejects);
    (0..index).any(opens_list) && (opens_list(index - 1) || unit.kind(index - 1) == Kind::Comma)
}
