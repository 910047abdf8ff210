//! Finds the keyword or operator at a place. The tree says what it means there, since `+` and `.`
//! have two meanings.

mod entries;
mod in_description;

pub(crate) use entries::Entry;
use entries::{ENTRIES, STATES_LINE};
use fa_base::spelling::{Special, normalized, special, special_text};
use fa_base::{Count, line_end, line_start};
use fa_core::Span;
use fa_core::internal::model::Analysis;
use fa_syntax::internal::description::{Sign, lexemes};
use fa_syntax::internal::{
    AutomatonKind, Expr, ExprKind, Kind, Operator, Statement, StatementKind, tokens_in,
};

fn find(spelling: &str) -> Option<&'static Entry> {
    find_in(ENTRIES, spelling)
}

fn find_in(entries: &'static [Entry], spelling: &str) -> Option<&'static Entry> {
    let is_it = |known: &&str| known.eq_ignore_ascii_case(spelling);
    entries
        .iter()
        .find(|entry| entry.spellings.iter().any(is_it))
}

/// The spelling under which a constant has its entry.
fn of_special(special: Special) -> &'static str {
    match special {
        Special::Epsilon => "ε",
        Special::Empty => "∅",
        Special::Any => "Σ",
    }
}

/// The keyword or operator that the character at `offset` is part of.
pub(crate) fn entry_at(analysis: &Analysis, offset: usize) -> Option<(Span, &'static Entry)> {
    let text = analysis.text();
    let tree = &analysis.file().tree;
    let is_here = |span: Span| span.range().contains(&offset);

    let mut statements = tree.statements.iter();
    let statement = statements.find(|statement| is_here(statement.span))?;

    // A name or a comment may be spelt like a keyword.
    let mention = analysis.mention_at(offset);
    let is_in_name = mention.is_some_and(|mention| is_here(mention.span));
    let is_in_comment = tree.comments.iter().any(|&comment| is_here(comment));
    if is_in_name || is_in_comment {
        return None;
    }

    // An expression comes before its parts, so the last one here is the innermost.
    let roots = expressions(statement).into_iter();
    let all = roots.flat_map(Expr::descendants);
    let Some(innermost) = all.filter(|expr| is_here(expr.span)).last() else {
        return in_statement(analysis, statement, offset);
    };

    if let ExprKind::Description(_) = innermost.kind {
        return in_description(text, innermost.span, offset);
    }
    let (span, spelling) = in_expression(text, innermost, offset)?;
    Some((span, find(spelling)?))
}

/// For a place that is in none of the statement's expressions.
fn in_statement(
    analysis: &Analysis,
    statement: &Statement,
    offset: usize,
) -> Option<(Span, &'static Entry)> {
    let text = analysis.text();
    let start = line_start(text, offset).max(statement.span.start());
    let line = Span::new(start, line_end(text, offset));

    let mut tokens = analysis.file().tree.tokens(text, line);
    let token = tokens.find(|token| token.span.range().contains(&offset))?;
    let written = normalized(&text[token.span.range()]);

    if let StatementKind::Automaton(tree) = &statement.kind {
        // Elsewhere `states` is a function.
        if written.eq_ignore_ascii_case("states") {
            return Some((token.span, &STATES_LINE));
        }
        // Both words of `partial dfa` are one keyword.
        if tree.kind == AutomatonKind::PartialDfa && tree.keyword.touches(offset) {
            return Some((token.span, find("partial")?));
        }
    }

    let spelling = match (&statement.kind, token.kind) {
        (StatementKind::Assert(_), Kind::Assign) => "==",
        (StatementKind::Map(_), Kind::Arrow) => "map",
        (_, Kind::Assign) => return None,
        (_, Kind::Class) => "[…]",
        _ => match special_text(&written) {
            Some(special) => of_special(special),
            None => &written,
        },
    };
    Some((token.span, find(spelling)?))
}

fn in_description(text: &str, description: Span, offset: usize) -> Option<(Span, &'static Entry)> {
    let all = lexemes(text, description);
    let index = all
        .iter()
        .position(|lexeme| lexeme.span.range().contains(&offset))?;

    // In a run of letters, only a constant has an entry.
    if all[index].sign == Sign::Run {
        let letter = text[offset..].chars().next()?;
        let entry = find(of_special(special(letter)?))?;
        return Some((Span::new(offset, offset + letter.len_utf8()), entry));
    }

    let entry = in_description::entry_of(text, &all, index)?;
    Some((all[index].span, entry))
}

fn expressions(statement: &Statement) -> Vec<&Expr> {
    match &statement.kind {
        StatementKind::Assert(assert) => assert.claim.expressions(),
        _ => statement.declared_expressions(),
    }
}

/// The place and usual spelling of the part of `expr` at `offset`, which is in none of its
/// operands.
fn in_expression<'a>(text: &'a str, expr: &Expr, offset: usize) -> Option<(Span, &'a str)> {
    let character = text[offset..].chars().next()?;
    if character.is_whitespace() {
        return None;
    }

    let here = Span::new(offset, offset + character.len_utf8());
    Some(match &expr.kind {
        // A set such as `{a, b}` is a union in the tree, with no operator in the text.
        ExprKind::Chain(..) if matches!(character, '{' | '}' | ',') => return None,
        ExprKind::Chain(Operator::Union, _) => (here, "|"),
        ExprKind::Chain(Operator::Intersection, _) => (here, "&"),
        ExprKind::Chain(Operator::Difference, _) => (here, "-"),
        ExprKind::Chain(Operator::Concatenation, _) => (here, "·"),
        ExprKind::Complement(_) => (here, "~"),
        ExprKind::Repeat(inner, count) => {
            let spelling = match *count {
                Count::STAR => "*",
                Count::PLUS => "^+",
                Count::OPTIONAL => "?",
                _ => "^n",
            };
            (Span::new(inner.span.end(), expr.span.end()), spelling)
        }
        ExprKind::Call(..) | ExprKind::Preimage(..) => {
            let name = tokens_in(text, expr.span)
                .next()
                .filter(|name| name.span.range().contains(&offset))?;
            (name.span, &text[name.span.range()])
        }
        ExprKind::Class(_) => (expr.span, "[…]"),
        ExprKind::Pattern(pattern) if offset < pattern.body.start() => {
            (Span::new(expr.span.start(), pattern.body.start()), "`…`")
        }
        ExprKind::Epsilon => (expr.span, "ε"),
        ExprKind::Empty => (expr.span, "∅"),
        ExprKind::Any => (expr.span, "Σ"),
        ExprKind::Run | ExprKind::Word(_) => (here, of_special(special(character)?)),
        _ => return None,
    })
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::fixture::{at_cursor, checked};
    use fa_syntax::internal::{FUNCTIONS, PROPERTIES, description};

    #[test]
    fn every_example_is_free_of_problems() {
        // There are no files here to import.
        for entry in ENTRIES
            .iter()
            .chain([&STATES_LINE])
            .filter(|entry| entry.spellings[0] != "import")
        {
            assert_eq!(checked(entry.example).diagnostics, [], "{}", entry.example);
        }
        for entry in in_description::ENTRIES {
            assert_eq!(
                checked(&format!("alphabet {{a, b}}\n{}", entry.example)).diagnostics,
                [],
                "{}",
                entry.example
            );
        }
    }

    #[test]
    fn every_keyword_of_a_description_has_an_entry() {
        // `with` takes the entry of its verb.
        for (word, _) in description::KEYWORDS
            .iter()
            .filter(|(_, sign)| *sign != Sign::With)
        {
            assert!(find_in(in_description::ENTRIES, word).is_some(), "{word}");
        }
    }

    #[test]
    fn every_function_and_property_has_an_entry() {
        let names = FUNCTIONS
            .iter()
            .map(|(name, ..)| name)
            .chain(PROPERTIES.iter().map(|(name, _)| name));
        assert_eq!(
            names
                .filter(|name| find(name).is_none())
                .collect::<Vec<_>>(),
            [&""; 0]
        );
    }

    #[test]
    fn the_meaning_follows_the_place() {
        let meant = |text: &str| {
            let (analysis, offset) = at_cursor(text);
            entry_at(&analysis, offset).map_or("", |(_, entry)| entry.spellings[0])
        };
        assert_eq!(meant("notation textbook\nregex R = /a$0+b/"), "|");
        assert_eq!(meant("notation programming\nregex R = /a$0+b/"), "^+");
        assert_eq!(
            meant("notation programming\nregex R = /a$0.b/ over {a, b}"),
            "Σ"
        );
        assert_eq!(meant("regex R = /a$0Σb*/ over {a, b}"), "Σ");
        assert_eq!(meant("assert $0reverse(/a/) is finite"), "reverse");
        assert_eq!(meant("assert /a/ $0= /a/"), "==");
        assert_eq!(meant("let A $0= /a/"), "");
        assert_eq!(meant("partial $0dfa M { start p }"), "partial");
        assert_eq!(meant("nfa M { $0START p; p: a -> p }"), "start");
        assert_eq!(meant("nfa M { start $0accept }"), "");
        assert_eq!(meant("nfa M { start p; p: $0λ -> p }"), "ε");
        assert_eq!(meant("nfa M { start p # $0start\n}"), "");
        let within =
            |description: &str| meant(&format!("alphabet {{a, b}}\nlet L = {description}"));
        assert_eq!(within("{ w $0| |w| > #a(w) }"), "{ … | … }");
        assert_eq!(within("{ w | |w$0| > #a(w) }"), "|x|");
        assert_eq!(within("{ w | |w| > $0#a(w) }"), "#a(x)");
        assert_eq!(within("{ w | #a(w) > 1 and w ends $0with a }"), "ends with");
        assert_eq!(within("{ w | #a(w) > 1 and w in (/a/ $0| /b/) }"), "|");
        assert_eq!(within("{ w | w != $0ε }"), "ε");
        assert_eq!(within("{ w | w != ε # $0and\n }"), "");
        assert_eq!(
            meant("assert { w | #a(w) = 1 } is $0regular over {a}"),
            "regular"
        );
    }
}
