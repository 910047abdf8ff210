//! Hover: the table and facts of a language or a state.

use fa_core::internal::{Analysis, LanguageId, Summary, Target, fenced, state_summary, summary};
use fa_core::{Budget, Span};
use fa_syntax::internal::{StatementKind, visible};

pub(crate) struct Hover {
    pub(crate) span: Span,
    pub(crate) summary: Summary,
    /// The automaton that it is about, if it is about a whole one.
    pub(crate) automaton: Option<LanguageId>,
}

pub(crate) fn hover(analysis: &Analysis, offset: usize, budget: &Budget) -> Option<Hover> {
    let (span, id) = match analysis.mention_at(offset).map(|mention| (mention.span, mention.target)) {
        Some((span, Target::State(id, state))) => {
            return Some(Hover { span, summary: state_summary(analysis, id, state, budget)?, automaton: None });
        }
        Some((span, Target::Language(id))) => (span, id),
        _ => {
            let id = analysis.declared_at(offset)?;
            let statement = analysis.statement_of(id);
            let head = if let StatementKind::Automaton(tree) = &statement.kind { tree.keyword } else { statement.span };
            (Some(head).filter(|head| head.touches(offset))?, id)
        }
    };
    let automaton = analysis.language(id).automaton().map(|_| id);
    Some(Hover { span, summary: summary(analysis, id, true, budget), automaton })
}

/// Names, tables and regexes go in fenced blocks: Neovim lays out no Markdown table, and shows `a*b*` as `ab`.
pub(crate) fn markdown(summary: &Summary) -> String {
    let mut parts = vec![fenced("fa", &summary.title)];
    parts.extend((!summary.documentation.is_empty()).then(|| prose(&summary.documentation)));
    parts.push(fenced("text", &summary.body()));
    parts.join("\n\n")
}

/// A comment is plain text. It is fenced if Markdown could read any of it as markup.
fn prose(text: &str) -> String {
    let lines: Vec<_> = text.lines().map(visible).collect();
    let is_plain = |line: &str| {
        !line.contains(['*', '_', '`', '<', '[', '\\', '&', '~', '|', '$'])
            && !line.contains("://")
            && !line.starts_with(|c: char| c.is_ascii_punctuation() || c.is_ascii_digit())
    };
    if lines.iter().all(|line| is_plain(line)) { lines.join("\n") } else { fenced("text", &lines.join("\n")) }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::features::fixture::at_cursor;
    use expect_test::{Expect, expect};

    fn check(text: &str, expected: Expect) {
        let (analysis, offset) = at_cursor(text);
        expected.assert_eq(&markdown(&hover(&analysis, offset, &Budget::default()).unwrap().summary));
    }

    #[test]
    fn automaton_with_a_gap_and_wide_names() {
        check(
            "# Ends in a.\ndfa $0M { start p; accept 状態; p: a -> 状態, b -> p; 状態: a -> 状態 }",
            expect![[r#"
            ```fa
            dfa M
            ```

            Ends in a.

            ```text
                    │ a     b
            ────────┼────────
            →  p    │ 状態  p
             * 状態 │ 状態  —

            Alphabet: {a, b}
            Size:     2 states, 1 accepting, 3 moves
            Minimal:  no: 状態 has no move on b
            Words:    "a", "aa", "ba", "aaa", "baa", "bba", …
            ```"#]],
        );
    }

    #[test]
    fn regex_shows_its_minimal_dfa() {
        check(
            "# Like a*b*\nregex R = /a*b*/\nassert $0R is infinite",
            expect![[r#"
            ```fa
            regex R
            ```

            ```text
            Like a*b*
            ```

            ```text
                  │ a   b
            ──────┼───────
            →* q0 │ q0  q1
             * q1 │ q2  q1
               q2 │ q2  q2

            Alphabet:    {a, b}
            Minimal DFA: 3 states (one is a trap), 2 accepting, 6 moves
            Words:       "", "a", "b", "aa", "ab", "bb", …
            ```"#]],
        );
    }

    #[test]
    fn state() {
        check(
            "nfa N { start p; accept r; p: a -> {p, q}; q: ε -> r, b -> $0q }",
            expect![[r#"
            ```fa
            state q of N
            ```

            ```text
                 │ a  b  ε
            ─────┼────────
               q │ —  q  r

            Entered from: p on a and q on b
            Reached by:   "a"
            ```"#]],
        );
    }

    #[test]
    fn names_stay_text() {
        check(
            "nfa $0N { start '```<b>\\n\\u{1b}'; accept {} }",
            expect![[r#"
            ```fa
            nfa N
            ```

            ````text
                                │
            ────────────────────┼
            →  '```<b>\n\u{1b}' │

            Alphabet: {}
            Size:     1 state, 0 accepting, 0 moves
            Minimal:  no: it is not declared a dfa; its minimal DFA has 1 state
            Words:    none
            ````"#]],
        );
    }

    #[test]
    fn a_large_table_is_cut_and_says_so() {
        let (analysis, offset) = at_cursor("regex $0R = /a^{99}/");
        let text = markdown(&hover(&analysis, offset, &Budget::default()).unwrap().summary);
        assert!(text.contains("Showing the 20 states nearest the start, of 101."), "{text}");
    }
}
