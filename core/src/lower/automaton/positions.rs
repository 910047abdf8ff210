//! Lowers an automaton's `positions` lines. They make no state and no error, so they cannot change
//! its meaning.

use super::Reader;
use crate::model::{Code, Diagnostic, Severity, Target};
use fa_automata::State;
use fa_base::Span;
use fa_base::spelling::{excerpt, spell_state};
use fa_formats::machine::Positions;
use fa_layout::Cell;
use fa_syntax::internal::{Position, name_text};

impl Reader<'_, '_, '_> {
    pub(super) fn positions(&mut self) -> Positions {
        let mut positions = Positions::new();

        for position in self.tree.positions() {
            let Position {
                state: span, x, y, ..
            } = *position;
            let name = name_text(self.scope.context.source, span);
            let Some(index) = self.names.find(&name) else {
                let why = "is not a state of this automaton, so its position is not used";
                self.warn_of_position(span, &name, why);
                continue;
            };

            let target = Target::State(self.id, State::new(index));
            self.scope.context.mention(span, target, false);

            let earlier = positions.insert(name.to_string(), Cell { x, y });
            if earlier.is_some() {
                let why = "has a position already, which this one replaces";
                self.warn_of_position(span, &name, why);
            }
        }
        positions
    }

    fn warn_of_position(&mut self, span: Span, name: &str, why: &str) {
        self.scope.context.file.sink.report(Severity::Warning, || {
            let message = format!("`{}` {why}", excerpt(&spell_state(name)));
            Diagnostic::new(Code::UnusedPosition, span, message)
        });
    }
}
