//! The shape of a file: its symbols, folds, nested selections and lenses.

use crate::conversions;
use crate::rewrite::Rewrite;
use fa_base::line_start;
use fa_base::wording::counted;
use fa_core::Span;
use fa_core::internal::model::{Analysis, LanguageId, MapId};
use fa_core::internal::session::{Regularity, Session};
use fa_syntax::internal::description::Clause;
use fa_syntax::internal::{Expr, ExprKind, LineKind, List, Statement, StatementKind};

/// An outline of more states than this helps no one find anything.
const MOST_STATES: usize = 1000;

pub struct Entry {
    pub name: String,
    pub detail: String,
    pub kind: EntryKind,
    pub span: Span,
    pub name_span: Span,
    pub children: Vec<Entry>,
}

#[derive(Clone, Copy, PartialEq)]
pub enum EntryKind {
    Automaton,
    Expression,
    State,
    Map,
}

pub fn entries(analysis: &Analysis) -> Vec<Entry> {
    let entry = |&id: &LanguageId| {
        let language = analysis.language(id);
        let automaton = language.automaton();
        let states = automaton.into_iter().flat_map(|automaton| {
            automaton
                .nfa
                .states()
                .take(MOST_STATES)
                .filter_map(|state| {
                    let roles = [
                        (automaton.nfa.is_start(state), "start"),
                        (automaton.nfa.is_accepting(state), "accepting"),
                    ];
                    let detail = roles
                        .iter()
                        .filter(|(has, _)| *has)
                        .map(|(_, role)| *role)
                        .collect::<Vec<_>>()
                        .join(", ");
                    let span = automaton.home(state)?;
                    Some(Entry {
                        name: automaton.names.spell(state),
                        detail,
                        kind: EntryKind::State,
                        span,
                        name_span: span,
                        children: Vec::new(),
                    })
                })
        });
        Entry {
            name: language.name.clone(),
            detail: analysis.keyword(id).into(),
            kind: if automaton.is_some() {
                EntryKind::Automaton
            } else {
                EntryKind::Expression
            },
            span: analysis.statement_of(id).span,
            name_span: language.name_span,
            children: states.collect(),
        }
    };
    let mut all: Vec<Entry> = analysis.file().declared.iter().map(entry).collect();
    all.extend(
        analysis
            .file()
            .maps
            .iter()
            .map(|&id| map_entry(analysis, id)),
    );
    all.sort_by_key(|entry| entry.span.start());
    all
}

fn map_entry(analysis: &Analysis, id: MapId) -> Entry {
    Entry {
        name: analysis.map(id).name.clone(),
        detail: "map".into(),
        kind: EntryKind::Map,
        span: analysis.declaration_of_map(id).1.span,
        name_span: analysis.map(id).name_span,
        children: Vec::new(),
    }
}

#[derive(Clone, Copy, PartialEq)]
pub enum Fold {
    Statement,
    Comments,
}

/// Statements, and runs of comment lines. Some may lie on one line.
pub fn folds(analysis: &Analysis) -> Vec<(Span, Fold)> {
    let (text, tree) = (analysis.text(), &analysis.file().tree);
    let is_alone = |comment: &&Span| {
        text[line_start(text, comment.start())..comment.start()]
            .trim()
            .is_empty()
    };
    let alone: Vec<Span> = tree.comments.iter().filter(is_alone).copied().collect();
    let follows = |a: &Span, b: &Span| {
        matches!(
            text[a.end()..b.start()].trim_end_matches([' ', '\t']),
            "\n" | "\r\n" | "\r"
        )
    };
    let comments = alone
        .chunk_by(follows)
        .map(|run| (run[0].to(run[run.len() - 1]), Fold::Comments));
    // A block's `}` stays in view.
    let folded = |statement: &Statement| match &statement.kind {
        StatementKind::Automaton(tree) => tree
            .lines
            .last()
            .map_or(statement.span, |last| tree.keyword.to(last.span)),
        _ => statement.span,
    };
    tree.statements
        .iter()
        .map(|statement| (folded(statement), Fold::Statement))
        .chain(comments)
        .collect()
}

/// The spans around `offset`, each inside the next.
pub fn selections(analysis: &Analysis, offset: usize) -> Vec<Span> {
    let mut spans = vec![Span::new(0, analysis.text().len())];
    let mut exprs: Vec<&Expr> = Vec::new();
    for statement in analysis
        .file()
        .tree
        .statements
        .iter()
        .filter(|statement| statement.span.touches(offset))
    {
        spans.push(statement.span);
        match &statement.kind {
            StatementKind::Alphabet(list) => spans.push(list.span),
            StatementKind::Definition(definition) => exprs.push(&definition.body),
            StatementKind::Assert(assert) => {
                spans.push(assert.span);
                exprs.extend(assert.claim.expressions());
            }
            StatementKind::Automaton(tree) => {
                spans.push(tree.body);
                for line in tree.lines.iter().filter(|line| line.span.touches(offset)) {
                    spans.push(line.span);
                    match &line.kind {
                        LineKind::Alphabet(List { span, .. })
                        | LineKind::States(_, List { span, .. }) => spans.push(*span),
                        LineKind::Row(row) => spans.extend(row.transitions.iter().flat_map(|t| {
                            [t.span(), t.targets.span]
                                .into_iter()
                                .chain(t.labels.iter().map(|label| label.span))
                        })),
                        LineKind::Positions(positions) => {
                            spans.extend(positions.iter().map(|position| position.span))
                        }
                        LineKind::AllAccept(_) | LineKind::Unparsed => {}
                    }
                }
            }
            _ => {}
        }
    }
    for expr in exprs.into_iter().flat_map(Expr::descendants) {
        spans.push(expr.span);
        if let ExprKind::Description(description) = &expr.kind {
            spans.extend(description.patterns.iter().map(|pattern| pattern.span));
            spans.extend(
                description
                    .condition
                    .iter()
                    .flat_map(Clause::descendants)
                    .map(|clause| clause.span),
            );
        }
    }
    spans.extend(analysis.mention_at(offset).map(|mention| mention.span));
    spans.retain(|span| span.touches(offset));
    spans.sort_by_key(|span| std::cmp::Reverse(span.range().len()));
    spans.dedup_by(|inner, outer| inner == outer || outer.to(*inner) != *outer);
    spans.reverse();
    spans
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Lens {
    Size,
    Diagram,
    Rewrite(Rewrite),
}

/// Each with its title, and the name of the language that it stands above.
pub fn lenses(session: &Session) -> Vec<(Lens, String, Span)> {
    const MOST_DECLARATIONS: usize = 1000;
    let analysis = session.analysis();
    let stale = conversions::stale(session, |conversion| conversion.has_given_name);

    let mut lenses = Vec::new();
    for &id in analysis.file().declared.iter().take(MOST_DECLARATIONS) {
        let language = analysis.language(id);
        let automaton = language.automaton();
        let can_convert = language.fault.is_none() && session.regularity(id) == Regularity::Regular;
        let mut add =
            |lens: Lens, title: &str| lenses.push((lens, title.to_owned(), language.name_span));

        if let Some(automaton) = automaton {
            add(Lens::Size, &counted(automaton.nfa.state_count(), "state"));
        }
        if can_convert || automaton.is_some() {
            add(Lens::Diagram, "Show diagram");
        }

        // An update takes the place of the conversion that it does again.
        let has_stale = |rewrite: Rewrite| {
            stale
                .iter()
                .any(|old| old.source == id && old.rewrite == rewrite)
        };
        let is_deterministic = automaton.is_some_and(|automaton| automaton.kind.is_deterministic());
        if can_convert && automaton.is_some() && !has_stale(Rewrite::ToRegex) {
            add(Lens::Rewrite(Rewrite::ToRegex), Rewrite::ToRegex.title());
        }
        if can_convert && !is_deterministic && !has_stale(Rewrite::ToDfa) {
            add(Lens::Rewrite(Rewrite::ToDfa), Rewrite::ToDfa.title());
        }
        if stale.iter().any(|old| old.source == id || old.result == id)
            && let Some(title) =
                conversions::update_title(analysis, &conversions::to_update(session, id))
        {
            add(Lens::Rewrite(Rewrite::Update), &title);
        }
    }
    lenses
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::fixture::at_cursor;

    #[test]
    fn selections_grow_from_the_name_to_the_file() {
        let (analysis, offset) = at_cursor("nfa M { p: a -> {p, $0q} }\n");
        let texts: Vec<&str> = selections(&analysis, offset)
            .into_iter()
            .map(|span| &analysis.text()[span.range()])
            .collect();
        assert_eq!(
            texts[..5],
            [
                "q",
                "{p, q}",
                "a -> {p, q}",
                "p: a -> {p, q}",
                "{ p: a -> {p, q} }"
            ]
        );
    }

    #[test]
    fn selections_grow_through_a_condition() {
        let (analysis, offset) = at_cursor("let L = { w | |$0w| > 1 and w contains a } over {a}");
        let texts: Vec<&str> = selections(&analysis, offset)
            .into_iter()
            .map(|span| &analysis.text()[span.range()])
            .collect();
        assert_eq!(texts[..3], ["w", "|w| > 1", "|w| > 1 and w contains a"]);
    }

    #[test]
    fn maps_are_listed_among_the_languages() {
        let (analysis, _) = at_cursor("let A = h(/a/)\nmap h { a -> ε }\nlet B = A$0");
        let listed: Vec<_> = entries(&analysis)
            .into_iter()
            .map(|entry| entry.detail + " " + &entry.name)
            .collect();
        assert_eq!(listed, ["let A", "map h", "let B"]);
    }
}
