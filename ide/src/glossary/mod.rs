//! Finds the keyword or operator at a place. The tree says what it means there, since `+` and `.` have two meanings.

mod entries;
mod in_description;

pub(crate) use entries::Entry;
use entries::{ENTRIES, STATES_LINE};
use fa_base::spelling::{Special, normalized, special, special_text};
use fa_base::{Count, line_end, line_start};
use fa_core::Span;
use fa_core::internal::model::Analysis;
use fa_syntax::internal::description::{Sign, lexemes};
use fa_syntax::internal::*;

fn find(spelling: &str) -> Option<&'static Entry> {
    find_in(ENTRIES, spelling)
}

fn find_in(entries: &'static [Entry], spelling: &str) -> Option<&'static Entry> {
    entries.iter().find(|entry| {
        entry
            .spellings
            .iter()
            .any(|known| known.eq_ignore_ascii_case(spelling))
    })
}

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
    let statement = analysis
        .file()
        .tree
        .statements
        .iter()
        .find(|statement| statement.span.range().contains(&offset))?;
    let tree = &analysis.file().tree;
    let is_named = analysis
        .mention_at(offset)
        .is_some_and(|mention| mention.span.range().contains(&offset));
    if is_named
        || tree
            .comments
            .iter()
            .any(|comment| comment.range().contains(&offset))
    {
        return None;
    }
    let all = expressions(statement)
        .into_iter()
        .flat_map(Expr::descendants);
    if let Some(innermost) = all
        .filter(|expr| expr.span.range().contains(&offset))
        .last()
    {
        if let ExprKind::Description(_) = innermost.kind {
            return in_description(text, innermost.span, offset);
        }
        let (span, spelling) = in_expression(text, innermost, offset)?;
        return Some((span, find(spelling)?));
    }
    let line = Span::new(
        line_start(text, offset).max(statement.span.start()),
        line_end(text, offset),
    );
    let token = tree
        .tokens(text, line)
        .find(|token| token.span.range().contains(&offset))?;
    let written = normalized(&text[token.span.range()]);
    let entry = match (&statement.kind, token.kind) {
        (StatementKind::Automaton(_), _) if written.eq_ignore_ascii_case("states") => &STATES_LINE,
        (StatementKind::Automaton(tree), _)
            if tree.keyword.touches(offset) && tree.kind == AutomatonKind::PartialDfa =>
        {
            find("partial")?
        }
        (StatementKind::Assert(_), Kind::Assign) => find("==")?,
        (StatementKind::Map(_), Kind::Arrow) => find("map")?,
        (_, Kind::Assign) => return None,
        (_, Kind::Class) => find("[…]")?,
        _ => find(special_text(&written).map_or(&*written, |special| of_special(special)))?,
    };
    Some((token.span, entry))
}

fn in_description(text: &str, description: Span, offset: usize) -> Option<(Span, &'static Entry)> {
    let all = lexemes(text, description);
    let index = all
        .iter()
        .position(|lexeme| lexeme.span.range().contains(&offset))?;
    if all[index].sign == Sign::Run {
        let letter = text[offset..].chars().next()?;
        return Some((
            Span::new(offset, offset + letter.len_utf8()),
            find(of_special(special(letter)?))?,
        ));
    }
    Some((
        all[index].span,
        in_description::entry_of(text, &all, index)?,
    ))
}

fn expressions(statement: &Statement) -> Vec<&Expr> {
    match &statement.kind {
        StatementKind::Assert(assert) => assert.claim.expressions(),
        _ => statement.declared_expressions(),
    }
}

/// The place and usual spelling of the part of `expr` at `offset`, which is in none of its operands.
fn in_expression<'a>(text: &'a str, expr: &Expr, offset: usize) -> Option<(Span, &'a str)> {
    let character = text[offset..]
        .chars()
        .next()
        .filter(|character| !character.is_whitespace())?;
    let here = Span::new(offset, offset + character.len_utf8());
    Some(match &expr.kind {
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
        ExprKind::Pattern(text) if offset < text.body.start() => {
            (Span::new(expr.span.start(), text.body.start()), "`…`")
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
