//! Keeps quiet about what is only wrong because its author has not finished typing it.
//!
//! Errors become hints, and come back when the cursor leaves or the file is saved.

use crate::problems::Problem;
use fa_automata::State;
use fa_base::{line_end, line_start};
use fa_core::internal::edit::Block;
use fa_core::internal::model::{Analysis, LanguageId, Target};
use fa_core::{Code, Fix, Severity, Span};
use fa_syntax::internal::{AutomatonKind, Kind, LineKind, StatementKind};
use std::collections::BTreeSet;

const MOST_OFFERS: usize = 20;

/// Where someone is typing.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Typing {
    pub offset: usize,
    /// They have stopped for a moment, and may be waiting to hear what is wrong with the line.
    pub has_paused: bool,
}

impl Typing {
    /// What is left of it once the cursor is at `offset`.
    pub fn moved_to(self, analysis: &Analysis, offset: usize) -> Option<Typing> {
        if self.line(analysis).touches(offset) {
            return Some(self);
        }
        let automaton = automaton_at(analysis, self.offset)?;
        if automaton_at(analysis, offset) != Some(automaton) {
            return None;
        }
        Some(Typing {
            offset,
            has_paused: true,
        })
    }

    /// The line that is being typed. All those of a description count as one.
    fn line(self, analysis: &Analysis) -> Span {
        let typed = description_at(analysis, self.offset)
            .map_or(Span::at(self.offset), |span| span.to(Span::at(self.offset)));
        Span::new(
            line_start(analysis.text(), typed.start()),
            line_end(analysis.text(), typed.end()),
        )
    }
}

/// The description that the cursor is in. One that has no `}` yet reaches to the next statement.
fn description_at(analysis: &Analysis, offset: usize) -> Option<Span> {
    let tree = &analysis.file().tree;
    let last = tree.descriptions[..tree
        .descriptions
        .partition_point(|token| token.span.start() < offset)]
        .last()?;
    let next = tree.statements.get(
        tree.statements
            .partition_point(|other| other.span.start() <= last.span.start()),
    );
    let is_open = last.kind == Kind::Unclosed && next.is_none_or(|next| offset < next.span.start());
    if is_open || offset <= last.span.end() {
        Some(last.span)
    } else {
        None
    }
}

/// The automaton that the cursor is in. One that has no `}` yet reaches to the next statement.
fn automaton_at(analysis: &Analysis, offset: usize) -> Option<LanguageId> {
    let statements = &analysis.file().tree.statements;
    let statement = statements
        [..statements.partition_point(|statement| statement.span.start() <= offset)]
        .last()?;
    let StatementKind::Automaton(tree) = &statement.kind else {
        return None;
    };
    if tree.is_closed && offset >= tree.body.end() {
        return None;
    }
    analysis.declared_at(tree.name?.start())
}

fn is_about_a_claim(problem: &Problem) -> bool {
    matches!(problem.code, Some(Code::ClaimFailed | Code::ClaimUndecided))
}

pub fn quiet(analysis: &Analysis, typing: Typing, problems: &mut Vec<Problem>) {
    if let Some(id) = automaton_at(analysis, typing.offset) {
        quiet_automaton(analysis, id, typing, problems);
    }
    if !typing.has_paused {
        let line = typing.line(analysis);
        for problem in problems {
            if line.touches(problem.span.start()) && !is_about_a_claim(problem) {
                problem.severity = Severity::Hint;
            }
        }
    }
}

fn quiet_automaton(
    analysis: &Analysis,
    id: LanguageId,
    typing: Typing,
    problems: &mut Vec<Problem>,
) {
    let (Some(block), Some(automaton)) =
        (Block::of(analysis, id), analysis.language(id).automaton())
    else {
        return;
    };
    let StatementKind::Automaton(tree) = &analysis.statement_of(id).kind else {
        return;
    };
    let has_unread_line = tree
        .lines
        .iter()
        .any(|line| matches!(line.kind, LineKind::Unparsed));
    let (whole, line) = (analysis.statement_of(id).span, typing.line(analysis));
    let state_at = |offset: usize| match analysis.mention_at(offset)?.target {
        Target::State(owner, state) if owner == id => Some(state),
        _ => None,
    };
    let is_about_the_brace = |problem: &Problem| {
        problem.code == Some(Code::Syntax)
            && !tree.is_closed
            && !has_unread_line
            && problem.span.end() == whole.end()
    };
    let is_dfa = automaton.kind == AutomatonKind::Dfa;
    // Outside a `dfa`, an accepting state often has no moves.
    let needs_row = |state: State| {
        automaton.nfa.moves(state).is_empty()
            && !block.has_row(state)
            && (is_dfa || !automaton.nfa.is_accepting(state))
    };
    let waiting: BTreeSet<State> = automaton
        .nfa
        .states()
        .filter(|&state| needs_row(state))
        .collect();
    let is_at_waiting_state =
        |offset: usize| state_at(offset).is_some_and(|state| waiting.contains(&state));

    problems.retain(|problem| {
        problem.code != Some(Code::MissingTransition) || !is_at_waiting_state(problem.span.start())
    });
    let row_has_error = problems
        .iter()
        .any(|problem| problem.severity == Severity::Error && line.touches(problem.span.start()));
    let is_row_unfinished =
        row_has_error || (!typing.has_paused && is_at_waiting_state(typing.offset));
    if is_row_unfinished || !waiting.is_empty() {
        // The moves that are still to come will change these.
        problems.retain(|problem| {
            !matches!(
                problem.code,
                Some(Code::UnreachableState | Code::EquivalentStates | Code::DeadState)
            ) || !whole.touches(problem.span.start())
        });
    }
    for problem in problems.iter_mut() {
        let is_premature = match problem.code {
            Some(Code::MissingStart | Code::NoAcceptingState) => {
                whole.touches(problem.span.start())
            }
            Some(Code::Syntax) => is_about_the_brace(problem),
            Some(Code::ClaimFailed) => {
                is_row_unfinished && claim_rests_on(analysis, problem.span, id)
            }
            _ => false,
        };
        if is_premature {
            problem.severity = Severity::Hint;
        }
    }
    // A half-typed line may be the very row that a state lacks.
    if has_unread_line {
        return;
    }
    for &state in waiting.iter().take(MOST_OFFERS) {
        let Some(span) = automaton.home(state) else {
            continue;
        };
        // A state that looks like a slip of the finger has its warning, and needs no row.
        if !problems
            .iter()
            .any(|problem| problem.span == span && !is_about_the_brace(problem))
        {
            let code = if is_dfa {
                Some(Code::MissingTransition)
            } else {
                None
            };
            problems.push(offer_row(
                block,
                state,
                &automaton.names.spell(state),
                span,
                code,
            ));
        }
    }
}

fn offer_row(block: Block, state: State, name: &str, span: Span, code: Option<Code>) -> Problem {
    let fix = block
        .add_row(state)
        .map(|edit| Fix::new(format!("Add a row for {name}"), vec![edit]));
    let message = format!("{name} has no row yet");
    Problem {
        code,
        severity: Severity::Hint,
        span,
        message,
        related: None,
        fixes: fix.into_iter().collect(),
        stale: None,
    }
}

fn claim_rests_on(analysis: &Analysis, span: Span, id: LanguageId) -> bool {
    let claims = &analysis.file().claims;
    let claim = claims.get(claims.partition_point(|claim| claim.span < span));
    claim.is_some_and(|claim| {
        claim
            .operands
            .iter()
            .any(|operand| analysis.depends_on(&operand.term, id))
    })
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::fixture::{at_cursor, checked};
    use fa_base::apply_edits;

    fn problems(text: &str, has_paused: bool) -> Vec<Problem> {
        let (analysis, offset) = at_cursor(text);
        let mut problems = checked(analysis.text())
            .diagnostics
            .iter()
            .map(Problem::from)
            .collect();
        quiet(&analysis, Typing { offset, has_paused }, &mut problems);
        problems
    }

    fn loud(text: &str, has_paused: bool) -> Vec<&'static str> {
        let all = problems(text, has_paused)
            .into_iter()
            .filter(|problem| problem.severity != Severity::Hint);
        all.map(|problem| problem.code.unwrap().as_str()).collect()
    }

    #[test]
    fn a_row_is_quiet_at_every_key_and_has_one_error_at_most_after_a_pause() {
        let row = "s0: 0 -> s0, 1 -> s1";
        for end in 1..=row.len() {
            let text = format!(
                "alphabet {{0, 1}}\ndfa M {{\n  start s0\n  accept s2\n  {}$0\n  s1: 0 -> s0, 1 -> s2\n  s2: Σ -> s2\n}}\n\
                 let Same = M\nassert M accepts \"11\"\nassert Same == /Σ*11Σ*/",
                &row[..end]
            );
            assert_eq!(loud(&text, false), [""; 0], "{text}");
            if !row[..end].ends_with("1 -> s") {
                assert!(loud(&text, true).len() <= 1, "{text}");
            }
        }
    }

    #[test]
    fn a_description_is_quiet_at_every_key_and_leaves_the_lines_below_alone() {
        let typed =
            "w in {a, b}* | #a(w) is even and # why\n  every run r of w: r in /a*/ or r = \"bb\"";
        for closer in ["", " }"] {
            for end in 1..=typed.len() {
                let text = format!(
                    "alphabet {{a, b}}\nlet L = {{ {}$0{closer}\n\n# The rest.\nlet M = L\nassert Typo is empty",
                    &typed[..end]
                );
                assert_eq!(loud(&text, false), ["unknown-name"], "{text}");
                assert!(loud(&text, true).len() <= 2, "{text}");
            }
        }
    }

    #[test]
    fn a_finished_row_and_the_rest_of_the_file_are_judged_at_once() {
        let text = "dfa M {\n  start p\n  accept p\n  p: a -> p$0\n}\nassert M is empty\nassert Typo is empty";
        assert_eq!(loud(text, false), ["claim-failed", "unknown-name"]);
        let text = "alphabet {a, b}\ndfa M {\n  start p\n  accept p\n  p: a -> p$0\n}\nassert /a/ is empty";
        assert_eq!(loud(text, true), ["missing-transition", "claim-failed"]);
    }

    #[test]
    fn a_state_without_a_row_gets_one_offer() {
        let text = "dfa M {\n  start p\n  accept far\n  p: a -> new, b -> p$0\n}";
        let found = problems(text, true);
        let messages: Vec<_> = found
            .iter()
            .map(|problem| (problem.severity, problem.message.as_str()))
            .collect();
        assert_eq!(
            messages,
            [
                (Severity::Hint, "far has no row yet"),
                (Severity::Hint, "new has no row yet")
            ]
        );
        let mended = apply_edits(&text.replace("$0", ""), &found[1].fixes[0].edits);
        assert!(
            mended.ends_with("b -> p\n  new: a -> new, b -> new\n}"),
            "{mended}"
        );
        assert_eq!(problems(&text.replace("dfa", "nfa"), true).len(), 1);
        assert_eq!(loud(&(text.replace("$0", "") + "$0"), true).len(), 3);
    }

    #[test]
    fn an_automaton_may_lack_its_brace_while_it_is_typed() {
        for rest in ["$0", "\n  $0", "\n  $0\nassert ε is finite"] {
            let found = problems(&format!("dfa M {{\n  start p\n  p: a -> next{rest}"), true);
            assert!(
                found
                    .iter()
                    .all(|problem| problem.severity == Severity::Hint),
                "{found:?}"
            );
            assert!(
                found
                    .iter()
                    .any(|problem| problem.message == "next has no row yet"),
                "{found:?}"
            );
        }
    }

    #[test]
    fn typing_ends_when_the_cursor_leaves_the_automaton() {
        let (analysis, offset) = at_cursor("dfa M {\n  start p\n  p: a -> q$0\n}\n");
        let typing = Typing {
            offset,
            has_paused: false,
        };
        assert_eq!(typing.moved_to(&analysis, offset - 2), Some(typing));
        assert_eq!(
            typing.moved_to(&analysis, 10),
            Some(Typing {
                offset: 10,
                has_paused: true
            })
        );
        assert_eq!(typing.moved_to(&analysis, analysis.text().len()), None);
    }
}
