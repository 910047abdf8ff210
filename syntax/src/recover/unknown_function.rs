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

/// What the known name that is nearest to `written` means.
fn meant(written: &str) -> Option<Meant> {
    let mut all: Vec<(&str, Meant)> = Vec::new();
    for (known, ..) in FUNCTIONS {
        all.push((known, Meant::Function(known)));
    }
    for (names, meant) in OTHER_NAMES {
        all.extend(names.iter().map(|&known| (known, meant)));
    }

    // Too many words are one letter away from a short name.
    let name = normalized(written).to_lowercase().replace('_', "");
    let known_names = all.iter().map(|&(known, _)| known);
    let near = nearest(
        &name,
        known_names.filter(|known| known.len() > 3 || *known == name),
    )?;

    let &(_, meant) = all.iter().find(|(known, _)| *known == near)?;
    Some(meant)
}

/// The problem with `call`, whose `name` is that of no function or map.
pub fn problem(source: &str, name: Span, call: Span, arguments: &[Expr]) -> Problem {
    let written = &source[name.range()];
    let problem = |advice: &str| {
        let message = format!("`{}` is not a function: {advice}", excerpt(written));
        Problem::syntax(name, message)
    };
    let replace_call = |advice: &str, text: String| {
        problem(advice).with_fix(format!("Write `{}`", excerpt(&text)), call, text)
    };
    let use_operator = |operator: &str, mut text: String| {
        if is_beside_operator(source, call) {
            text = format!("({text})");
        }
        replace_call(&format!("the operator is `{operator}`"), text)
    };
    let operand = |argument: &Expr| as_operand(source, argument);

    match (meant(written), arguments) {
        (Some(Meant::Function(known)), _) => {
            problem(&format!("did you mean `{known}`?")).write(known)
        }
        (Some(Meant::EitherQuotient), _) => {
            problem("say at which end").write_each(["right_quotient", "left_quotient"])
        }
        (Some(Meant::Infix(operator)), [_, _, ..]) => {
            let operands: Vec<String> = arguments.iter().map(operand).collect();
            use_operator(operator, operands.join(&format!(" {operator} ")))
        }
        (Some(Meant::Complement), [only]) => use_operator("~", format!("~{}", operand(only))),
        (Some(Meant::Postfix(operator)), [only]) => {
            use_operator(operator, operand(only) + operator)
        }
        (Some(Meant::SameLanguage), [only]) => {
            let advice = "a language is the same whatever automaton has it, \
                          and `fa convert` prints automata";
            replace_call(advice, operand(only))
        }
        _ => {
            let known = FUNCTIONS.map(|(known, ..)| known).join(", ");
            problem(&format!(
                "concatenation is `A . (B)`, and the functions are {known}"
            ))
        }
    }
}

/// The text of an argument, in parentheses if an operator beside it could split it.
fn as_operand(source: &str, argument: &Expr) -> String {
    let text = &source[argument.span.range()];
    match argument.kind {
        ExprKind::Chain(..) | ExprKind::Complement(_) => format!("({text})"),
        _ => text.to_owned(),
    }
}
