//! The problems of an automaton that is being typed.
//!
//! A state is named as a target before it gets a row of its own. Until then it is *waiting*: it
//! lacks all its moves, and one hint says so in place of an error.

use super::Typing;
use crate::problems::Problem;
use fa_automata::State;
use fa_core::internal::edit::Block;
use fa_core::internal::model::{Analysis, Automaton, LanguageId, Target};
use fa_core::{Code, Fix, Severity, Span};
use fa_syntax::internal::{AutomatonKind, LineKind, StatementKind};
use std::collections::BTreeSet;

const MOST_OFFERS: usize = 20;

pub(super) struct Unfinished<'a> {
    analysis: &'a Analysis,
    id: LanguageId,
    automaton: &'a Automaton,
    block: Block<'a>,
    /// The span of its statement.
    whole: Span,
    is_closed: bool,
    has_unread_line: bool,
    waiting: BTreeSet<State>,
}

impl<'a> Unfinished<'a> {
    /// `None` unless the language is an automaton that is written out in this file.
    pub(super) fn new(analysis: &'a Analysis, id: LanguageId) -> Option<Unfinished<'a>> {
        let block = Block::of(analysis, id)?;
        let automaton = analysis.language(id).automaton()?;
        let statement = analysis.statement_of(id);
        let StatementKind::Automaton(tree) = &statement.kind else {
            return None;
        };

        let mut lines = tree.lines.iter();
        let has_unread_line = lines.any(|line| matches!(line.kind, LineKind::Unparsed));

        // Outside a `dfa`, an accepting state often has no moves.
        let nfa = &automaton.nfa;
        let is_waiting = |&state: &State| {
            let needs_moves = automaton.kind == AutomatonKind::Dfa || !nfa.is_accepting(state);
            needs_moves && nfa.moves(state).is_empty() && !block.has_row(state)
        };

        Some(Unfinished {
            analysis,
            id,
            automaton,
            block,
            whole: statement.span,
            is_closed: tree.is_closed,
            has_unread_line,
            waiting: nfa.states().filter(is_waiting).collect(),
        })
    }

    pub(super) fn quiet(&self, typing: Typing, problems: &mut Vec<Problem>) {
        problems.retain(|problem| !self.is_about_a_missing_row(problem));

        let line = typing.line(self.analysis);
        let row_has_error = problems.iter().any(|problem| {
            problem.severity == Severity::Error && line.touches(problem.span.start())
        });
        let may_be_half_a_name = !typing.has_paused && self.is_waiting_at(typing.offset);
        let is_row_unfinished = row_has_error || may_be_half_a_name;

        // The moves that are still to come will change which states are of use.
        if is_row_unfinished || !self.waiting.is_empty() {
            problems.retain(|problem| !self.is_about_a_useless_state(problem));
        }

        for problem in problems.iter_mut() {
            let is_premature = match problem.code {
                Some(Code::MissingStart | Code::NoAcceptingState) => self.holds(problem),
                Some(Code::Syntax) => self.is_about_the_brace(problem),
                Some(Code::ClaimFailed) => is_row_unfinished && self.is_used_by_claim(problem.span),
                _ => false,
            };
            if is_premature {
                problem.severity = Severity::Hint;
            }
        }

        // A half-typed line may be the very row that a state lacks.
        if !self.has_unread_line {
            self.offer_rows(problems);
        }
    }

    fn holds(&self, problem: &Problem) -> bool {
        self.whole.touches(problem.span.start())
    }

    /// Whether a waiting state is named at `offset`.
    fn is_waiting_at(&self, offset: usize) -> bool {
        let mention = self.analysis.mention_at(offset);
        match mention.map(|mention| mention.target) {
            Some(Target::State(owner, state)) => owner == self.id && self.waiting.contains(&state),
            _ => false,
        }
    }

    fn is_about_a_missing_row(&self, problem: &Problem) -> bool {
        problem.code == Some(Code::MissingTransition) && self.is_waiting_at(problem.span.start())
    }

    fn is_about_a_useless_state(&self, problem: &Problem) -> bool {
        use Code::{DeadState, EquivalentStates, UnreachableState};

        matches!(
            problem.code,
            Some(UnreachableState | EquivalentStates | DeadState)
        ) && self.holds(problem)
    }

    /// Whether the problem is only that the `}` has not been typed.
    fn is_about_the_brace(&self, problem: &Problem) -> bool {
        problem.code == Some(Code::Syntax)
            && !self.is_closed
            && !self.has_unread_line
            && problem.span.end() == self.whole.end()
    }

    /// Whether the claim at `span` rests on this automaton, if only through other languages.
    fn is_used_by_claim(&self, span: Span) -> bool {
        let claims = &self.analysis.file().claims;
        let index = claims.partition_point(|claim| claim.span < span);
        let Some(claim) = claims.get(index) else {
            return false;
        };

        let mut operands = claim.operands.iter();
        operands.any(|operand| self.analysis.depends_on(&operand.term, self.id))
    }

    fn offer_rows(&self, problems: &mut Vec<Problem>) {
        for &state in self.waiting.iter().take(MOST_OFFERS) {
            let Some(home) = self.automaton.home(state) else {
                continue;
            };

            // A state that looks like a slip of the finger has its warning, and needs no row.
            let has_warning = problems
                .iter()
                .any(|problem| problem.span == home && !self.is_about_the_brace(problem));
            if !has_warning {
                problems.push(self.offer_row(state, home));
            }
        }
    }

    fn offer_row(&self, state: State, home: Span) -> Problem {
        let name = self.automaton.names.spell(state);
        let edit = self.block.add_row(state);
        let fix = edit.map(|edit| Fix::new(format!("Add a row for {name}"), vec![edit]));

        // Only in a `dfa` does the hint stand for an error.
        let is_dfa = self.automaton.kind == AutomatonKind::Dfa;
        Problem {
            code: is_dfa.then_some(Code::MissingTransition),
            severity: Severity::Hint,
            span: home,
            message: format!("{name} has no row yet"),
            related: None,
            fixes: fix.into_iter().collect(),
            stale: None,
        }
    }
}
