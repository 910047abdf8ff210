//! What a call of no function was meant to be: a function with another name, or an operator.

use crate::lexer::is_beside_operator;
use crate::tree::{Expr, ExprKind, FUNCTIONS, Problem};
use fa_base::Span;
use fa_base::spelling::{excerpt, nearest, normalized};

#[derive(Clone, Copy)]
enum Meant {
    Function(&'static str),
    EitherQuotient,
    Infix(&'static str),
    Complement,
    Postfix(&'static str),
    /// It changes an automaton and keeps its language.
    SameLanguage,
}

/// The names that books and other tools use, in lower case and without `_`.
const OTHER_NAMES: [(&[&str], Meant); 18] = [
    (
        &["rev", "reversal", "reversed", "mirror", "flip", "transpose"],
        Meant::Function("reverse"),
    ),
    (
        &["pre", "pref", "prefix", "init", "prefixclosure"],
        Meant::Function("prefixes"),
    ),
    (
        &["suf", "suff", "suffix", "suffixclosure"],
        Meant::Function("suffixes"),
    ),
    (
        &["sub", "substr", "substring", "factors", "infix", "infixes"],
        Meant::Function("substrings"),
    ),
    (&["interleave", "interleaving"], Meant::Function("shuffle")),
    (
        &["leftquotient", "lquotient", "derivative", "residual"],
        Meant::Function("left_quotient"),
    ),
    (
        &["rightquotient", "rquotient"],
        Meant::Function("right_quotient"),
    ),
    (
        &["card", "cardinality", "size", "len"],
        Meant::Function("count"),
    ),
    (&["quotient", "quot"], Meant::EitherQuotient),
    (&["union", "or", "alt", "cup"], Meant::Infix("|")),
    (
        &["intersection", "intersect", "inter", "and", "cap"],
        Meant::Infix("&"),
    ),
    (
        &["difference", "diff", "minus", "subtract"],
        Meant::Infix("-"),
    ),
    (
        &["concatenation", "concatenate", "concat", "cat", "seq"],
        Meant::Infix("."),
    ),
    (
        &["complement", "compl", "comp", "not", "neg", "negate"],
        Meant::Complement,
    ),
    (
        &["star", "kleene", "kleenestar", "closure"],
        Meant::Postfix("*"),
    ),
    (&["plus", "kleeneplus"], Meant::Postfix("^+")),
    (&["optional", "option", "opt"], Meant::Postfix("?")),
    (
        &[
            "minimize",
            "minimise",
            "minimal",
            "determinize",
            "determinise",
            "dfa",
            "nfa",
            "todfa",
        ],
        Meant::SameLanguage,
    ),
];

fn meant(name: &str) -> Option<Meant> {
    let functions = FUNCTIONS
        .iter()
        .map(|&(known, ..)| (known, Meant::Function(known)));
    let others = OTHER_NAMES
        .iter()
        .flat_map(|&(names, meant)| names.iter().map(move |&known| (known, meant)));
    let all: Vec<(&str, Meant)> = functions.chain(others).collect();
    // Too many words are one letter away from a short name.
    let candidates = all
        .iter()
        .map(|&(known, _)| known)
        .filter(|known| known.len() > 3 || *known == name);
    let near = nearest(name, candidates)?;
    all.iter()
        .find(|(known, _)| *known == near)
        .map(|&(_, meant)| meant)
}

pub fn problem(source: &str, name: Span, call: Span, arguments: &[Expr]) -> Problem {
    let written = excerpt(&source[name.range()]);
    let problem =
        |advice: &str| Problem::syntax(name, format!("`{written}` is not a function: {advice}"));
    let rewrite = |advice: &str, text: String| {
        let text = if is_beside_operator(source, call) {
            format!("({text})")
        } else {
            text
        };
        problem(advice).with_fix(format!("Write `{}`", excerpt(&text)), call, text)
    };
    let operand = |argument: &Expr| {
        let text = &source[argument.span.range()];
        match argument.kind {
            ExprKind::Chain(..) | ExprKind::Complement(_) => format!("({text})"),
            _ => text.to_owned(),
        }
    };
    match (
        meant(
            &normalized(&source[name.range()])
                .to_lowercase()
                .replace('_', ""),
        ),
        arguments,
    ) {
        (Some(Meant::Function(known)), _) => {
            problem(&format!("did you mean `{known}`?")).write(known)
        }
        (Some(Meant::EitherQuotient), _) => problem("say at which end")
            .write("right_quotient")
            .write("left_quotient"),
        (Some(Meant::Infix(operator)), [_, _, ..]) => {
            let operands: Vec<String> = arguments.iter().map(operand).collect();
            rewrite(
                &format!("the operator is `{operator}`"),
                operands.join(&format!(" {operator} ")),
            )
        }
        (Some(Meant::Complement), [only]) => {
            rewrite("the operator is `~`", format!("~{}", operand(only)))
        }
        (Some(Meant::Postfix(operator)), [only]) => rewrite(
            &format!("the operator is `{operator}`"),
            operand(only) + operator,
        ),
        (Some(Meant::SameLanguage), [only]) => {
            let advice = "a language is the same whatever automaton has it, and `fa convert` prints automata";
            problem(advice).with_fix(
                format!("Write `{}`", excerpt(&operand(only))),
                call,
                operand(only),
            )
        }
        _ => {
            let known = FUNCTIONS.map(|(known, ..)| known).join(", ");
            problem(&format!(
                "concatenation is `A . (B)`, and the functions are {known}"
            ))
        }
    }
}
