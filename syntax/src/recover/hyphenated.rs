//! Names such as `SYN-SENT`, as protocols have them. All those of an automaton or an alphabet are
//! one slip, with one fix. They are not read as they stand, since `a-z` and `q0-q3` look the same
//! and mean ranges.

use crate::lexer::{Kind, Token, tokens_in};
use crate::recover::broken_blocks::SharedSlip;
use crate::tree::{Line, LineKind, Problem};
use fa_base::spelling::{excerpt, quote};
use fa_base::{Edit, Span};

/// `a-z` or `q0-q3`.
fn is_range(text: &str) -> bool {
    let Some((low, high)) = text.split_once('-') else {
        return false;
    };
    let are_letters = low.chars().count() == 1 && high.chars().count() == 1;
    let are_numbered = stem(low) == stem(high) && stem(low) != low;
    are_letters || are_numbered
}

/// A name without its number.
fn stem(name: &str) -> &str {
    name.trim_end_matches(|c: char| c.is_ascii_digit())
}

/// Whether `sign` makes one name of the tokens on both its sides.
fn joins(source: &str, left: Token, sign: Token, right: Token) -> bool {
    let are_names = left.kind == Kind::Name && right.kind == Kind::Name;
    let touch = left.span.end() == sign.span.start() && sign.span.end() == right.span.start();
    if !are_names || !touch {
        return false;
    }

    // `a+b` is a list in another notation, and `SYN+ACK` is one name.
    let is_acronym = |token: Token| {
        let text = &source[token.span.range()];
        text.len() > 2 && text.bytes().all(|byte| byte.is_ascii_uppercase())
    };
    match &source[sign.span.range()] {
        "-" => true,
        "+" => is_acronym(left) && is_acronym(right),
        _ => false,
    }
}

/// Each run of names with hyphens and no spaces between them.
pub(super) fn names(source: &str, tokens: &[Token]) -> Vec<Span> {
    let mut found: Vec<Span> = Vec::new();
    for three in tokens.windows(3) {
        let left = three[0];
        let right = three[2];
        if !joins(source, left, three[1], right) {
            continue;
        }
        match found.last_mut() {
            Some(run) if run.end() == left.span.end() => *run = run.to(right.span),
            _ => found.push(left.span.to(right.span)),
        }
    }

    found.retain(|span| !is_range(&source[span.range()]));
    found
}

/// One problem for all of `names`, whose fixes quote them or spell them with `_`.
pub(super) fn problem(source: &str, names: &[Span]) -> Option<Problem> {
    let first = &source[names.first()?.range()];
    let message = format!(
        "a name with a sign in it, such as `{}`, needs single quotes",
        excerpt(first)
    );
    let others = if names.len() > 1 {
        ", and the others like it"
    } else {
        ""
    };

    let mut problem = Problem::syntax(names[0], message);
    for spell in [quote, with_underscores] {
        let title = format!("Write `{}`{others}", excerpt(&spell(first)));
        let edit = |&span: &Span| Edit::new(span, spell(&source[span.range()]));
        problem = problem.with_edits(title, names.iter().map(edit).collect());
    }
    Some(problem)
}

fn with_underscores(name: &str) -> String {
    name.replace(['-', '+'], "_")
}

/// The slip, if the refused lines of an automaton have such names.
pub(super) fn find(source: &str, lines: &[Line]) -> Option<SharedSlip> {
    let mut all_names = Vec::new();
    let mut covered = Vec::new();
    for (index, line) in lines.iter().enumerate() {
        if !matches!(line.kind, LineKind::Unparsed) {
            continue;
        }

        // `p-a->q` is a move in another notation.
        let tokens: Vec<Token> = tokens_in(source, line.span).collect();
        let has = |kind: Kind| tokens.iter().any(|token| token.kind == kind);
        if has(Kind::Arrow) && !has(Kind::Colon) {
            continue;
        }

        let on_line = names(source, &tokens);
        if !on_line.is_empty() {
            covered.push(index);
            all_names.extend(on_line);
        }
    }

    Some(SharedSlip {
        problem: problem(source, &all_names)?,
        lines: covered,
    })
}
