//! What can be wrong with an automaton's `start` and `accept` lines.

use super::make_nfa;
use crate::edit::Block;
use crate::lower::scope::Scope;
use crate::model::{Code, Diagnostic};
use fa_base::spelling::excerpt;
use fa_base::{Edit, Fix, Span};
use fa_syntax::internal::{Header, name_text};

pub(super) fn check(block: Block, scope: &mut Scope) {
    check_starts(block, scope);

    let has_accept_line = block.tree.headers(Header::Accept).next().is_some();
    if !has_accept_line && block.tree.accepting_star().is_none() {
        scope.context.report(no_accept_line(block));
    }
}

fn check_starts(block: Block, scope: &mut Scope) {
    let lists = block.tree.headers(Header::Start);
    let mut starts = lists.flat_map(|list| &list.items).copied();
    let Some(first) = starts.next() else {
        scope.error(|_| no_start(block));
        return;
    };

    // To name one start state twice does no harm.
    let is_another = |&span: &Span| name_text(block.source, span) != name_text(block.source, first);
    if block.tree.kind.is_deterministic()
        && let Some(second) = starts.find(is_another)
    {
        scope.error(|_| second_start(block, first, second));
    }
}

fn name_of(block: Block) -> String {
    excerpt(&block.source[block.name_span().range()])
}

fn no_start(block: Block) -> Diagnostic {
    let first_state = match block.automaton.nfa.states().next() {
        Some(state) => block.spell(state),
        None => "q0".into(),
    };
    let edit = match block.tree.headers(Header::Start).next() {
        Some(empty_list) => Edit::new(empty_list.span, &first_state),
        None => block.insert_first_line(&format!("start {first_state}")),
    };
    let fix = Fix::new(format!("Start at {}", excerpt(&first_state)), vec![edit]);

    let message = format!("{} has no start state", name_of(block));
    Diagnostic::new(Code::MissingStart, block.name_span(), message).with_fixes([fix])
}

fn second_start(block: Block, first: Span, second: Span) -> Diagnostic {
    let message = "a dfa has one start state, and this is a second";
    Diagnostic::new(Code::MultipleStarts, second, message)
        .with_related(first, "the first")
        .with_fixes([make_nfa(block)])
}

fn no_accept_line(block: Block) -> Diagnostic {
    let message = format!(
        "{} has no `accept` line, so it accepts nothing; if that is meant, write `accept {{}}`",
        name_of(block)
    );
    Diagnostic::new(Code::NoAcceptingState, block.name_span(), message)
}
