//! Hover: the facts of a language, a state, a map or a variable, or the meaning of a keyword or an operator.

use crate::glossary::{self, Entry};
use fa_core::Span;
use fa_core::internal::automata::Meter;
use fa_core::internal::explain::{Detail, Summary, description_summary, fenced, state_summary, summary};
use fa_core::internal::formats::fa_text::alphabet_set;
use fa_core::internal::logic::formula::Sort;
use fa_core::internal::model::{Analysis, LanguageId, MapId, Target, VariableSite};
use fa_core::internal::regex::Style;
use fa_core::internal::session::Session;
use fa_core::internal::wording::counted;
use fa_syntax::internal::{StatementKind, excerpt, spell_symbol, visible};

pub struct Hover {
    pub span: Span,
    pub parts: Vec<Part>,
}

/// Names, tables and regexes go in fenced blocks: Neovim lays out no Markdown table, and shows `a*b*` as `ab`.
pub enum Part {
    Code(String),
    Aligned(String),
    Comment(String),
    Markdown(String),
}

/// The language that is named here. Its hover has a short regex, if the session knows one.
pub fn language_at(analysis: &Analysis, offset: usize) -> Option<LanguageId> {
    if let Target::Language(id) = analysis.mention_at(offset)?.target { Some(id) } else { None }
}

pub fn hover(session: &Session, offset: usize, meter: &Meter) -> Option<Hover> {
    let analysis = session.analysis();
    if let Some((span, entry)) = glossary::entry_at(analysis, offset) {
        return Some(Hover { span, parts: explanation(entry) });
    }
    let (span, id) = match analysis.mention_at(offset).map(|mention| (mention.span, mention.target)) {
        Some((span, Target::State(id, state))) => {
            return Some(Hover { span, parts: facts_and_table(&state_summary(analysis, id, state, meter)?) });
        }
        Some((span, Target::Map(id))) => return Some(Hover { span, parts: map_parts(analysis, id) }),
        Some((span, Target::Variable(number))) => {
            return Some(Hover { span, parts: variable_parts(&analysis.file().variables[number]) });
        }
        Some((span, Target::Language(id))) => (span, id),
        _ if let Some(described) = analysis.description_in_claim_at(offset) => {
            return Some(Hover {
                span: described.texts.span,
                parts: facts_and_table(&description_summary(analysis, described, meter)),
            });
        }
        _ => {
            let id = analysis.declared_at(offset)?;
            let statement = analysis.statement_of(id);
            if let StatementKind::Automaton(_) = statement.kind {
                return None;
            }
            (statement.span, id)
        }
    };
    let mut summary = summary(analysis, id, Detail::Brief, meter);
    if analysis.language(id).automaton().is_some()
        && let Some(regex) = session.known_regex(id)
    {
        summary.add_regex(analysis, id, regex);
    }
    Some(Hover { span, parts: facts_and_table(&summary) })
}

fn explanation(entry: &Entry) -> Vec<Part> {
    let lead = format!("`{}` — {}", entry.spellings[0], entry.meaning);
    vec![Part::Markdown(lead), Part::Code(entry.example.into())]
}

fn variable_parts(variable: &VariableSite) -> Vec<Part> {
    let what = match variable.sort {
        Sort::Word => "A variable for a word, which may be empty. It is no symbol of the alphabet.",
        Sort::Number => "A variable for a natural number, from 0.",
    };
    vec![Part::Code(excerpt(&variable.name)), Part::Markdown(what.into())]
}

fn map_parts(analysis: &Analysis, id: MapId) -> Vec<Part> {
    const MOST_RULES: usize = 20;
    let (declared, (file, statement)) = (analysis.map(id), analysis.declaration_of_map(id));
    let mut parts = vec![Part::Code(format!("map {}", excerpt(&declared.name)))];
    let documentation = file.comments_above(statement).join("\n");
    if !documentation.is_empty() {
        parts.push(Part::Comment(documentation));
    }
    let Some(map) = &declared.map else {
        parts.push(Part::Markdown("Its declaration has an error.".into()));
        return parts;
    };
    let [source, target] = [&map.source, &map.target].map(|alphabet| excerpt(&alphabet_set(alphabet)));
    let mut lines = vec![format!("From: {source}"), format!("To:   {target}"), String::new()];
    let style = Style::new(&map.target, true, None);
    for (symbol, image) in map.source.names().zip(&map.images).take(MOST_RULES) {
        lines.push(format!("{} → {}", excerpt(&spell_symbol(symbol)), style.brief_word(image)));
    }
    if map.images.len() > MOST_RULES {
        lines.push(format!("{} left out.", counted(map.images.len() - MOST_RULES, "more symbol")));
    }
    parts.push(Part::Aligned(lines.join("\n")));
    parts
}

/// The facts come first, since an editor shows only the top of a tall hover.
fn facts_and_table(summary: &Summary) -> Vec<Part> {
    let mut parts = vec![Part::Code(summary.title.clone())];
    if !summary.documentation.is_empty() {
        parts.push(Part::Comment(summary.documentation.clone()));
    }
    let blocks: Vec<String> = [summary.facts_text()].into_iter().chain(summary.table_text()).collect();
    parts.push(Part::Aligned(blocks.join("\n\n")));
    parts
}

impl Hover {
    pub fn markdown(&self) -> String {
        let render = |part: &Part| match part {
            Part::Code(text) => fenced("fa", text),
            Part::Aligned(text) => fenced("text", text),
            Part::Comment(text) => prose(text),
            Part::Markdown(text) => text.clone(),
        };
        self.parts.iter().map(render).collect::<Vec<_>>().join("\n\n")
    }

    pub fn plain_text(&self) -> String {
        let render = |part: &Part| match part {
            Part::Code(text) | Part::Aligned(text) => text.clone(),
            Part::Comment(text) => text.lines().map(visible).collect::<Vec<_>>().join("\n"),
            Part::Markdown(text) => text.replace('`', ""),
        };
        self.parts.iter().map(render).collect::<Vec<_>>().join("\n\n")
    }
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
    use crate::fixture::session_at_cursor;
    use expect_test::{Expect, expect};

    fn check(text: &str, expected: Expect) {
        let (session, offset) = session_at_cursor(text);
        expected.assert_eq(&hover(&session, offset, &Meter::default()).unwrap().markdown());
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
                Alphabet: {a, b}
                Size:     2 states, 1 accepting, 3 moves
                Minimal:  no: 状態 has no move on b
                Words:    "a", "aa", "ba", "aaa", "baa", "bba", …

                        │ a     b
                ────────┼────────
                →  p    │ 状態  p
                 * 状態 │ 状態  —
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
                Alphabet:    {a, b}
                Minimal DFA: 3 states (one is a trap), 2 accepting, 6 moves
                Words:       "", "a", "b", "aa", "ab", "bb", …

                      │ a   b
                ──────┼───────
                →* q0 │ q0  q1
                 * q1 │ q2  q1
                   q2 │ q2  q2
                ```"#]],
        );
    }

    #[test]
    fn a_description_says_whether_it_is_regular() {
        let facts = |text: &str| {
            let (session, offset) = session_at_cursor(&format!("alphabet {{a, b}}\n{text}"));
            hover(&session, offset, &Meter::default()).unwrap().plain_text()
        };
        assert!(facts("let $0L = { w | #a(w) = 1 }").contains("Regular:     yes\nMinimal DFA: 3 states"));
        assert!(facts("let $0L = ~{ a^n b^n }").contains("Regular:  no: no two words a^n can share a state"));
        assert!(facts("assert /a*/ == $0{ a^n b^n }").contains("Words:    \"\", \"ab\", \"aabb\""));
        assert!(facts("let $0L = { w | exists n: w^n in /(ab)*a/ }").contains("Regular:  unknown"));
    }

    #[test]
    fn operator() {
        check(
            "let A = /a/ $0& /b/",
            expect![[r#"
            `&` — Intersection: the words that both sides have.

            ```fa
            assert /a*b/ & /ab*/ == "ab"
            ```"#]],
        );
    }

    #[test]
    fn map() {
        check(
            "# Hides ticks.\nmap h { go, stop -> \"ab\", tick -> ε }\nlet A = $0h(/go/)",
            expect![[r#"
            ```fa
            map h
            ```

            Hides ticks.

            ```text
            From: {go, stop, tick}
            To:   {a, b}

            go → "ab"
            stop → "ab"
            tick → ""
            ```"#]],
        );
    }

    #[test]
    fn variables() {
        check(
            "let A = { x a^$0n | |x| = n } over {a}",
            expect![[r#"
            ```fa
            n
            ```

            A variable for a natural number, from 0."#]],
        );
        check(
            "let A = { x₁ a^n | |$0x_1| = n } over {a}",
            expect![[r#"
            ```fa
            x_1
            ```

            A variable for a word, which may be empty. It is no symbol of the alphabet."#]],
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
                Entered from: p on a and q on b
                Reached by:   "a"

                     │ a  b  ε
                ─────┼────────
                   q │ —  q  r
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
                Alphabet: {}
                Size:     1 state, 0 accepting, 0 moves
                Minimal:  no: it is not declared a dfa; its minimal DFA has 1 state
                Words:    none

                                    │
                ────────────────────┼
                →  '```<b>\n\u{1b}' │
                ````"#]],
        );
    }

    #[test]
    fn a_large_table_is_cut_and_says_so() {
        let (session, offset) = session_at_cursor("regex $0R = /a^{99}/");
        let text = hover(&session, offset, &Meter::default()).unwrap().markdown();
        assert!(text.contains("Showing the 20 states nearest the start, of 101."), "{text}");
    }
}
