//! The moves of the rows that the tree has left out. They keep no places, so if there is anything to say about one,
//! the text is analyzed again with all its rows.

use super::Reader;
use crate::lower::slips::labels::may_be_doubted;
use crate::model::Spelling;
use fa_automata::{Move, Nfa, State, Symbol};
use fa_base::Span;
use fa_base::spelling::unnormalized_char;
use fa_syntax::internal::{LabelKind, Row};

const MOVES_AT_A_TIME: usize = 256;

impl Reader<'_, '_, '_> {
    fn need_all_rows(&mut self, is_needed: bool) {
        self.scope.context.analysis.needs_all_rows |= is_needed;
    }

    /// `sources` are the rows' states.
    pub(super) fn skipped_moves(&mut self, sources: &[Option<State>]) -> Vec<(State, Move)> {
        let (text, tree) = (self.scope.context.source, self.tree);
        let (mut moves, mut row, mut has_label_list) = (Vec::new(), Row::default(), false);
        let mut batch = Vec::new();
        let mut short: [Option<Symbol>; 128] = [None; 128];
        for (state, source) in tree.skipped_rows.iter().zip(sources) {
            row.read_plain(text, state.start());
            for transition in &row.transitions {
                has_label_list |= transition.labels.len() > 1;
                if !self.scope.has_room(
                    transition.labels.len() * transition.targets.items.len(),
                    transition.span(),
                ) {
                    self.need_all_rows(true);
                    return Vec::new();
                }
                for &span in &transition.targets.items {
                    for label in &transition.labels {
                        let symbol = match text.as_bytes()[label.span.range()] {
                            [only] if short[usize::from(only)].is_some() => {
                                short[usize::from(only)]
                            }
                            [only] => self
                                .skipped_symbol(label.span)
                                .inspect(|&symbol| short[usize::from(only)] = Some(symbol)),
                            _ => self.skipped_symbol(label.span),
                        };
                        batch.extend(
                            source
                                .zip(symbol)
                                .map(|(source, symbol)| (source, symbol, span)),
                        );
                    }
                }
            }
            if batch.len() >= MOVES_AT_A_TIME {
                self.find_targets(&mut batch, &mut moves);
            }
        }
        self.find_targets(&mut batch, &mut moves);
        // In `a -> p, q, b -> r`, the `q` may have been meant as a target.
        if has_label_list && !self.scope.is_declared() {
            let is_state_too = self
                .scope
                .alphabet
                .names()
                .any(|name| self.names.find(name).is_some());
            self.need_all_rows(is_state_too);
        }
        moves
    }

    fn find_targets(
        &mut self,
        batch: &mut Vec<(State, Symbol, Span)>,
        moves: &mut Vec<(State, Move)>,
    ) {
        let text = self.scope.context.source;
        self.names
            .read_ahead(batch.iter().map(|(.., span)| &text[span.range()]));
        for (source, symbol, span) in batch.drain(..) {
            let with_row = self
                .names
                .find_quickly(&text[span.range()])
                .filter(|&index| index < self.with_rows);
            let target = with_row.map(State::new).or_else(|| self.state(span));
            moves.extend(target.map(|target| (source, Move { symbol, target })));
        }
    }

    fn skipped_symbol(&mut self, span: Span) -> Option<Symbol> {
        let name = &self.scope.context.source[span.range()];
        self.need_all_rows(self.scope.alphabet.find(name).is_none() && may_be_doubted(name));
        self.scope.symbol(name, span, Spelling::Name)
    }

    pub(super) fn vet_skipped_rows(&mut self, nfa: &Nfa) {
        if self.tree.skipped_rows.is_empty() {
            return;
        }
        // It may be on another row of a state that has skipped moves.
        let mut labels = self
            .tree
            .rows()
            .flat_map(|(_, row)| &row.transitions)
            .flat_map(|transition| &transition.labels);
        let has_else = labels.any(|label| matches!(label.kind, LabelKind::Else));
        let alphabet = &self.scope.alphabet;
        let has_odd_symbols = alphabet.has_ranges()
            || alphabet
                .names()
                .any(|name| unnormalized_char(name).is_some());
        let has_conflict = self.tree.kind.is_deterministic() && !nfa.is_deterministic();
        self.need_all_rows(has_else || has_odd_symbols || has_conflict || self.scope.has_fault());
    }
}

#[cfg(test)]
mod tests {
    use crate::lower::imports::analyze_rows;
    use crate::lower::{NoImports, Purpose, Source};
    use crate::model::{Code, Severity};
    use fa_formats::fa_text::{Place, automaton_declaration};
    use fa_syntax::internal::{Rows, StatementKind};

    #[test]
    fn skipping_rows_changes_no_automaton_and_no_error() {
        let (mut random, mut skipped) = (fastrand::Rng::with_seed(1), 0);
        for _ in 0..3000 {
            let mut pick = |all: &[&'static str], usual: usize| {
                let count = if random.usize(..12) == 0 {
                    all.len()
                } else {
                    usual
                };
                all[random.usize(..count)]
            };
            let mut text = format!(
                "{} M {{\n{}\nstart q0\n",
                pick(&["dfa", "nfa", "partial dfa"], 3),
                pick(&["", "alphabet {b, a, c}", "states q4, q3, q2, q1, q0"], 3)
            );
            for row in ["q0", "q1", "q3", "q2"] {
                let labels = [
                    pick(&["a", "c", "e", "ab", "ε", "a, c", "q1, a"], 2),
                    pick(&["b", "a", "else", "Σ", "O"], 1),
                ];
                let targets = [(); 2]
                    .map(|()| pick(&["q0", "q1", "q2", "q3", "q4", "{q1, q4}", "q9", "{}"], 5));
                text += &format!(
                    "{}: {} -> {}, {} -> {}\n",
                    pick(&[row, "q0"], 1),
                    labels[0],
                    targets[0],
                    labels[1],
                    targets[1]
                );
                text += pick(&["", "accept q2\n", "# note\n", "oops\n"], 2);
            }
            text += "}";
            let [quick, plain] = [Rows::First(3), Rows::All].map(|rows| {
                let analysis = analyze_rows(Source::new("", text.as_str()), &NoImports, Purpose::Using, rows);
                skipped += usize::from(matches!(&analysis.file().tree.statements[0].kind, StatementKind::Automaton(tree) if !tree.skipped_rows.is_empty()));
                let language = analysis.language(analysis.find("M").unwrap());
                let machine = language.automaton().unwrap().without_regex_labels(&language.alphabet);
                let mut told: Vec<Code> = analysis.diagnostics().iter().map(|found| found.code).collect();
                told.retain(|&code| code == Code::SuspiciousSymbol || (code.severity() == Severity::Error && code != Code::MissingTransition));
                told.dedup();
                (automaton_declaration("M", &machine, Place::default()), language.fault.clone(), told)
            });
            assert_eq!(quick, plain, "{text}");
        }
        assert!(skipped > 500, "{skipped}");
    }
}
