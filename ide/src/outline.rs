//! The shape of a file: its symbols, folds, nested selections and lenses.

use crate::conversions;
use crate::rewrite::Rewrite;
use fa_automata::State;
use fa_base::line_start;
use fa_base::wording::counted;
use fa_core::Span;
use fa_core::internal::model::{Analysis, Automaton, LanguageId, MapId};
use fa_core::internal::session::{Regularity, Session};
use fa_syntax::internal::description::Clause;
use fa_syntax::internal::{Expr, ExprKind, Line, LineKind, Statement, StatementKind};
use std::cmp::Reverse;

/// An outline of more states than this helps no one find anything.
const MOST_STATES: usize = 1000;

/// Declarations after this many get no lenses.
const MOST_DECLARATIONS: usize = 1000;

/// A row of the outline.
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

/// The languages and maps of the file, in the order of the text.
pub fn entries(analysis: &Analysis) -> Vec<Entry> {
    let file = analysis.file();
    let languages = file.declared.iter().map(|&id| language_entry(analysis, id));
    let maps = file.maps.iter().map(|&id| map_entry(analysis, id));

    let mut all: Vec<Entry> = languages.chain(maps).collect();
    all.sort_by_key(|entry| entry.span.start());
    all
}

fn language_entry(analysis: &Analysis, id: LanguageId) -> Entry {
    let language = analysis.language(id);
    let mut entry = Entry {
        name: language.name.clone(),
        detail: analysis.keyword(id).into(),
        kind: EntryKind::Expression,
        span: analysis.statement_of(id).span,
        name_span: language.name_span,
        children: Vec::new(),
    };

    if let Some(automaton) = language.automaton() {
        let states = automaton.nfa.states().take(MOST_STATES);
        let children = states.filter_map(|state| state_entry(automaton, state));
        entry.kind = EntryKind::Automaton;
        entry.children = children.collect();
    }
    entry
}

/// `None` for a state that has no place in the text.
fn state_entry(automaton: &Automaton, state: State) -> Option<Entry> {
    let home = automaton.home(state)?;

    let mut roles = Vec::new();
    if automaton.nfa.is_start(state) {
        roles.push("start");
    }
    if automaton.nfa.is_accepting(state) {
        roles.push("accepting");
    }

    Some(Entry {
        name: automaton.names.spell(state),
        detail: roles.join(", "),
        kind: EntryKind::State,
        span: home,
        name_span: home,
        children: Vec::new(),
    })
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
    let text = analysis.text();
    let tree = &analysis.file().tree;

    let mut folds = Vec::new();
    for statement in &tree.statements {
        folds.push((folded_part(statement), Fold::Statement));
    }

    let has_own_line = |comment: &&Span| {
        let margin = &text[line_start(text, comment.start())..comment.start()];
        margin.trim().is_empty()
    };
    let comment_lines: Vec<Span> = tree.comments.iter().filter(has_own_line).copied().collect();

    let are_adjacent = |upper: &Span, lower: &Span| {
        let between = &text[upper.end()..lower.start()];
        matches!(between.trim_end_matches([' ', '\t']), "\n" | "\r\n" | "\r")
    };
    for run in comment_lines.chunk_by(are_adjacent) {
        folds.push((run[0].to(run[run.len() - 1]), Fold::Comments));
    }
    folds
}

fn folded_part(statement: &Statement) -> Span {
    // A block's `}` stays in view.
    if let StatementKind::Automaton(tree) = &statement.kind
        && let Some(last) = tree.lines.last()
    {
        return tree.keyword.to(last.span);
    }
    statement.span
}

/// The spans around `offset`, each inside the next.
pub fn selections(analysis: &Analysis, offset: usize) -> Vec<Span> {
    // Gather the spans of all the parts nearby, and then keep those at the cursor.
    let mut spans = vec![Span::new(0, analysis.text().len())];
    let mut roots = Vec::new();
    for statement in &analysis.file().tree.statements {
        if statement.span.touches(offset) {
            add_statement(statement, offset, &mut spans, &mut roots);
        }
    }
    for root in roots {
        add_expression(root, &mut spans);
    }
    spans.extend(analysis.mention_at(offset).map(|mention| mention.span));
    spans.retain(|span| span.touches(offset));

    // The cursor may touch two neighbours. So from the outside in, a span stays only if it lies
    // strictly inside the last one that did.
    spans.sort_by_key(|span| Reverse(span.range().len()));
    spans.dedup_by(|inner, outer| inner == outer || outer.to(*inner) != *outer);
    spans.reverse();
    spans
}

/// Adds the statement's parts to `spans`, but for its expressions, which go to `roots`.
fn add_statement<'a>(
    statement: &'a Statement,
    offset: usize,
    spans: &mut Vec<Span>,
    roots: &mut Vec<&'a Expr>,
) {
    spans.push(statement.span);
    match &statement.kind {
        StatementKind::Alphabet(list) => spans.push(list.span),
        StatementKind::Definition(definition) => roots.push(&definition.body),
        StatementKind::Assert(assert) => {
            spans.push(assert.span);
            roots.extend(assert.claim.expressions());
        }
        StatementKind::Automaton(tree) => {
            spans.push(tree.body);
            for line in tree.lines.iter().filter(|line| line.span.touches(offset)) {
                add_line(line, spans);
            }
        }
        StatementKind::Notation(_)
        | StatementKind::Import(_)
        | StatementKind::Map(_)
        | StatementKind::Exercise(_)
        | StatementKind::Unparsed(_) => {}
    }
}

fn add_line(line: &Line, spans: &mut Vec<Span>) {
    spans.push(line.span);
    match &line.kind {
        LineKind::Alphabet(list) => spans.push(list.span),
        LineKind::States(_, list) => spans.push(list.span),
        LineKind::Row(row) => {
            for transition in &row.transitions {
                spans.push(transition.span());
                spans.push(transition.targets.span);
                spans.extend(transition.labels.iter().map(|label| label.span));
            }
        }
        LineKind::Positions(positions) => {
            spans.extend(positions.iter().map(|position| position.span));
        }
        LineKind::AllAccept(_) | LineKind::Unparsed => {}
    }
}

fn add_expression(root: &Expr, spans: &mut Vec<Span>) {
    for expr in root.descendants() {
        spans.push(expr.span);

        if let ExprKind::Description(description) = &expr.kind {
            spans.extend(description.patterns.iter().map(|pattern| pattern.span));
            let clauses = description.condition.iter().flat_map(Clause::descendants);
            spans.extend(clauses.map(|clause| clause.span));
        }
    }
}

/// A note or a button on a line of its own, above a declaration.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Lens {
    Size,
    Diagram,
    Rewrite(Rewrite),
}

/// Each with its title, and the name of the language that it stands above.
pub fn lenses(session: &Session) -> Vec<(Lens, String, Span)> {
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

        let is_in_stale_pair = stale.iter().any(|old| old.source == id || old.result == id);
        if is_in_stale_pair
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
