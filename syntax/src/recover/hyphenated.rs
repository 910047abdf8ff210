//! Names such as `SYN-SENT`, as protocols have them. All those of an automaton or an alphabet are one slip, with one
//! fix. They are not read as they stand, since `a-z` and `q0-q3` look the same and mean ranges.

use crate::lexer::{Kind, Token, tokens_in};
use crate::tree::{Line, LineKind, Problem};
use fa_base::spelling::{excerpt, quote};
use fa_base::{Edit, Fix, Span};

fn is_range(text: &str) -> bool {
    let stem = |part: &str| {
        part.trim_end_matches(|c: char| c.is_ascii_digit())
            .to_owned()
    };
    let Some((low, high)) = text.split_once('-') else {
        return false;
    };
    (low.chars().count() == 1 && high.chars().count() == 1)
        || (stem(low) == stem(high) && stem(low) != low)
}

/// `a+b` is a list in another notation, and `SYN+ACK` is one name.
fn is_joint(source: &str, three: &[Token]) -> bool {
    let is_acronym = |token: &Token| {
        token.span.range().len() > 2
            && source[token.span.range()]
                .bytes()
                .all(|byte| byte.is_ascii_uppercase())
    };
    let sign = &source[three[1].span.range()];
    sign == "-" || (sign == "+" && is_acronym(&three[0]) && is_acronym(&three[2]))
}

/// Each run of names with hyphens and no spaces between them.
pub(crate) fn names(source: &str, tokens: &[Token]) -> Vec<Span> {
    let mut found: Vec<Span> = Vec::new();
    for three in tokens.windows(3) {
        let are_joined = three[0].span.end() == three[1].span.start()
            && three[1].span.end() == three[2].span.start();
        if are_joined
            && three[0].kind == Kind::Name
            && is_joint(source, three)
            && three[2].kind == Kind::Name
        {
            match found
                .last_mut()
                .filter(|last| last.end() == three[0].span.end())
            {
                Some(last) => *last = last.to(three[2].span),
                None => found.push(three[0].span.to(three[2].span)),
            }
        }
    }
    found.retain(|span| !is_range(&source[span.range()]));
    found
}

pub(crate) fn problem(source: &str, names: &[Span]) -> Option<Problem> {
    let first = &source[names.first()?.range()];
    let others = if names.len() > 1 {
        ", and the others like it"
    } else {
        ""
    };
    let fix = |spell: fn(&str) -> String| {
        let edits = names
            .iter()
            .map(|&span| Edit::new(span, spell(&source[span.range()])))
            .collect();
        Fix::new(format!("Write `{}`{others}", excerpt(&spell(first))), edits)
    };
    let problem = Problem::syntax(
        names[0],
        format!(
            "a name with a sign in it, such as `{}`, needs single quotes",
            excerpt(first)
        ),
    );
    Some(Problem {
        fixes: vec![fix(quote), fix(|name| name.replace(['-', '+'], "_"))],
        ..problem
    })
}

/// The problem, and the numbers of the lines that it covers, ascending.
pub(crate) fn find(source: &str, lines: &[Line]) -> Option<(Problem, Vec<usize>)> {
    let (mut all, mut covered) = (Vec::new(), Vec::new());
    for (index, line) in lines
        .iter()
        .enumerate()
        .filter(|(_, line)| matches!(line.kind, LineKind::Unparsed))
    {
        let tokens: Vec<Token> = tokens_in(source, line.span).collect();
        let has = |kind: Kind| tokens.iter().any(|token| token.kind == kind);
        // `p-a->q` is a move in another notation.
        let own = if has(Kind::Arrow) && !has(Kind::Colon) {
            Vec::new()
        } else {
            names(source, &tokens)
        };
        if !own.is_empty() {
            covered.push(index);
            all.extend(own);
        }
    }
    Some((problem(source, &all)?, covered))
}
