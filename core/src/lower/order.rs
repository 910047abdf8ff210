//! Puts a file's languages in an order in which they can be defined, and refuses cycles.

use super::context::Context;
use crate::model::{Code, Diagnostic, LanguageId};
use fa_automata::{Nfa, NfaBuilder, State, Symbol, components};
use fa_base::spelling::excerpt;
use fa_syntax::internal::{Expr, ExprKind};

/// This file's languages, each after those it names. Those on a cycle get their error and their
/// fault.
pub(super) fn dependency_order(context: &mut Context) -> Vec<LanguageId> {
    let declared = context.file.declared.clone();
    let language_of = |node: State| declared[node.index()];
    let graph = graph_of_names(context);
    let (component, order) = components(&graph);

    // A node is on a cycle just if it has an edge inside its strongly connected component.
    for node in graph.states() {
        let mut targets = graph.moves(node).iter().map(|step| step.target);
        let is_in_component = |other: &State| component[other.index()] == component[node.index()];
        if let Some(next) = targets.find(is_in_component) {
            report_cycle(context, language_of(node), language_of(next));
        }
    }

    order.into_iter().map(language_of).collect()
}

/// A graph in the shape of an automaton. It has a state for each language of the file, and a move
/// from there to each of those that it names.
fn graph_of_names(context: &Context) -> Nfa {
    let declared = &context.file.declared;
    let mut graph = NfaBuilder::default();

    for (index, &id) in declared.iter().enumerate() {
        let node = graph.state(index);
        let statement = &context.tree.statements[context.analysis.language(id).statement];
        let roots = statement.declared_expressions();

        for expr in roots.into_iter().flat_map(Expr::descendants) {
            // A file's languages are numbered in a row, after all those that it imports.
            if let ExprKind::Name(span) = expr.kind
                && let Some(binding) = context.binding_at(span)
                && !binding.is_duplicated
                && let Some(target) = binding.id.0.checked_sub(declared[0].0)
            {
                graph.add_move(node, Symbol::new(0), State::new(target));
            }
        }
    }
    graph.build()
}

/// `next` follows `id` on the cycle, and may be `id` itself.
fn report_cycle(context: &mut Context, id: LanguageId, next: LanguageId) {
    let own = context.analysis.language(id);
    let next = context.analysis.language(next);

    let mut message = format!("{} is defined in terms of itself", excerpt(&own.name));
    if own.name != next.name {
        message += &format!(", through {}", excerpt(&next.name));
    }

    let error = Diagnostic::new(Code::CyclicDefinition, own.name_span, &message);
    context.report(error);
    context.analysis.languages[id.0].fault = Some(message);
}
