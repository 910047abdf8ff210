//! Lowers an automaton's `positions` lines. They make no state and no error, so they cannot change its meaning.

use super::scope::Context;
use crate::model::{Code, Diagnostic, LanguageId, Severity, Target};
use fa_automata::State;
use fa_base::spelling::{excerpt, spell_state};
use fa_formats::machine::Positions;
use fa_layout::Cell;
use fa_syntax::internal::{Automaton, name_text};

pub(super) fn lower(
    context: &mut Context,
    id: LanguageId,
    tree: &Automaton,
    mut find: impl FnMut(&str) -> Option<usize>,
) -> Positions {
    let mut positions = Positions::new();
    for position in tree.positions() {
        let name = name_text(context.source, position.state);
        let complaint = match find(&name) {
            None => "is not a state of this automaton, so its position is not used",
            Some(index) => {
                context.mention(position.state, Target::State(id, State::new(index)), false);
                if positions
                    .insert(
                        name.to_string(),
                        Cell {
                            x: position.x,
                            y: position.y,
                        },
                    )
                    .is_none()
                {
                    continue;
                }
                "has a position already, which this one replaces"
            }
        };
        context.file.sink.report(Severity::Warning, || {
            let message = format!("`{}` {complaint}", excerpt(&spell_state(&name)));
            Diagnostic::new(Code::UnusedPosition, position.state, message)
        });
    }
    positions
}
