//! A second, quicker lowering, for the rows that the tree has left out.
//!
//! When only the languages of a text are wanted, the parser keeps just the start of each plain row
//! after the first few thousand. Here those rows are read again from their bytes, one at a time,
//! straight into moves.
//!
//! Such moves keep no places, so no message can point at one. If there may be anything to say about
//! one, this sets `needs_all_rows`, and the text is analyzed again with all its rows.

use super::Reader;
use crate::lower::parts::all_labels;
use crate::lower::slips::labels::may_be_doubted;
use crate::model::Spelling;
use fa_automata::{Move, Nfa, State, Symbol};
use fa_base::Span;
use fa_base::spelling::unnormalized_char;
use fa_syntax::internal::{LabelKind, Row, Transition};

/// Looking up a state among a million mostly waits for memory. With this many at a time, the waits
/// overlap.
const MOVES_AT_A_TIME: usize = 256;

/// A move whose target has not been looked up yet.
struct PendingMove {
    source: State,
    symbol: Symbol,
    target: Span,
}

/// The symbols of the one-byte labels met so far, which spares most labels a hash. A text of one
/// byte is ASCII.
type SymbolsByByte = [Option<Symbol>; 128];

impl Reader<'_, '_, '_> {
    fn need_all_rows(&mut self) {
        self.scope.context.analysis.needs_all_rows = true;
    }

    /// The state of each skipped row.
    pub(super) fn skipped_row_states(&mut self) -> Vec<Option<State>> {
        let names = self.tree.skipped_rows.iter();
        names.map(|&span| self.state(span)).collect()
    }

    /// `sources` are the rows' states.
    pub(super) fn skipped_moves(&mut self, sources: &[Option<State>]) -> Vec<(State, Move)> {
        let text = self.scope.context.source;
        let mut moves = Vec::new();
        let mut pending = Vec::new();
        let mut by_byte: SymbolsByByte = [None; 128];
        let mut has_label_list = false;

        // One `Row` serves for all, to save allocating.
        let mut row = Row::default();
        for (name, &source) in self.tree.skipped_rows.iter().zip(sources) {
            row.read_plain(text, name.start());

            for transition in &row.transitions {
                let count = transition.labels.len() * transition.targets.items.len();
                if !self.scope.has_room(count, transition.span()) {
                    self.need_all_rows();
                    return Vec::new();
                }

                has_label_list |= transition.labels.len() > 1;
                self.add_pending(source, transition, &mut by_byte, &mut pending);
            }

            if pending.len() >= MOVES_AT_A_TIME {
                self.find_targets(&mut pending, &mut moves);
            }
        }
        self.find_targets(&mut pending, &mut moves);

        // In `a -> p, q, b -> r`, the `q` may have been meant as a target.
        if has_label_list && !self.scope.is_declared() && self.has_symbol_named_as_state() {
            self.need_all_rows();
        }
        moves
    }

    #[inline]
    fn add_pending(
        &mut self,
        source: Option<State>,
        transition: &Transition,
        by_byte: &mut SymbolsByByte,
        pending: &mut Vec<PendingMove>,
    ) {
        for &target in &transition.targets.items {
            for label in &transition.labels {
                if let Some(symbol) = self.cached_symbol(label.span, by_byte)
                    && let Some(source) = source
                {
                    pending.push(PendingMove {
                        source,
                        symbol,
                        target,
                    });
                }
            }
        }
    }

    #[inline]
    fn cached_symbol(&mut self, label: Span, by_byte: &mut SymbolsByByte) -> Option<Symbol> {
        let &[byte] = &self.scope.context.source.as_bytes()[label.range()] else {
            return self.skipped_symbol(label);
        };

        let cached = &mut by_byte[usize::from(byte)];
        if cached.is_none() {
            *cached = self.skipped_symbol(label);
        }
        *cached
    }

    fn skipped_symbol(&mut self, label: Span) -> Option<Symbol> {
        let name = &self.scope.context.source[label.range()];
        let is_new = self.scope.alphabet.find(name).is_none();
        if is_new && may_be_doubted(name) {
            self.need_all_rows();
        }
        self.scope.symbol(name, label, Spelling::Name)
    }

    /// Empties `pending` into `moves`.
    fn find_targets(&mut self, pending: &mut Vec<PendingMove>, moves: &mut Vec<(State, Move)>) {
        let text = self.scope.context.source;
        let names = pending.iter().map(|step| &text[step.target.range()]);
        self.names.read_ahead(names);

        for step in pending.drain(..) {
            // A state with no row goes the long way, which notes whether it is named again.
            let target = match self.names.find_quickly(&text[step.target.range()]) {
                Some(index) if index < self.with_rows => Some(State::new(index)),
                _ => self.state(step.target),
            };

            if let Some(target) = target {
                let symbol = step.symbol;
                moves.push((step.source, Move { symbol, target }));
            }
        }
    }

    fn has_symbol_named_as_state(&mut self) -> bool {
        let mut symbols = self.scope.alphabet.names();
        symbols.any(|name| self.names.find(name).is_some())
    }

    /// Asks for all the rows if the finished automaton shows that the quick way was not enough.
    pub(super) fn vet_skipped_rows(&mut self, nfa: &Nfa) {
        if self.tree.skipped_rows.is_empty() {
            return;
        }

        // It may be on another row of a state that has skipped moves.
        let has_else = all_labels(self.tree).any(|label| matches!(label.kind, LabelKind::Else));

        // Skipped rows cut no ranges, and share no moves between symbols that are the same in NFC.
        let alphabet = &self.scope.alphabet;
        let is_unnormalized = |name: &str| unnormalized_char(name).is_some();
        let has_odd_symbols = alphabet.has_ranges() || alphabet.names().any(is_unnormalized);

        let has_conflict = self.tree.kind.is_deterministic() && !nfa.is_deterministic();
        if has_else || has_odd_symbols || has_conflict || self.scope.has_fault() {
            self.need_all_rows();
        }
    }
}

#[cfg(test)]
mod tests {
    use crate::lower::imports::analyze_rows;
    use crate::lower::{NoImports, Purpose, Source};
    use crate::model::{Analysis, Code, Severity};
    use fa_formats::fa_text::{Place, automaton_declaration};
    use fa_syntax::internal::{Rows, StatementKind};

    /// Most often one of the first `usual` choices, and now and then any.
    fn pick(random: &mut fastrand::Rng, choices: &[&'static str], usual: usize) -> &'static str {
        let is_unusual = random.usize(..12) == 0;
        let count = if is_unusual { choices.len() } else { usual };
        choices[random.usize(..count)]
    }

    fn random_automaton(random: &mut fastrand::Rng) -> String {
        const HEADERS: [&str; 3] = ["", "alphabet {b, a, c}", "states q4, q3, q2, q1, q0"];
        const TARGETS: [&str; 8] = ["q0", "q1", "q2", "q3", "q4", "{q1, q4}", "q9", "{}"];

        let kind = pick(random, &["dfa", "nfa", "partial dfa"], 3);
        let header = pick(random, &HEADERS, 3);
        let mut text = format!("{kind} M {{\n{header}\nstart q0\n");

        for row in ["q0", "q1", "q3", "q2"] {
            let label = pick(random, &["a", "c", "e", "ab", "ε", "a, c", "q1, a"], 2);
            let other_label = pick(random, &["b", "a", "else", "Σ", "O"], 1);
            let target = pick(random, &TARGETS, 5);
            let other_target = pick(random, &TARGETS, 5);
            let state = pick(random, &[row, "q0"], 1);

            text += &format!("{state}: {label} -> {target}, {other_label} -> {other_target}\n");
            text += pick(random, &["", "accept q2\n", "# note\n", "oops\n"], 2);
        }
        text + "}"
    }

    /// What must be the same however many rows the tree has.
    #[derive(Debug, PartialEq)]
    struct Outcome {
        automaton: String,
        fault: Option<String>,
        codes: Vec<Code>,
    }

    fn outcome(analysis: &Analysis) -> Outcome {
        let language = analysis.language(analysis.find("M").unwrap());
        let automaton = language.automaton().unwrap();
        let machine = automaton.without_regex_labels(&language.alphabet);

        let must_agree = |&code: &Code| {
            code == Code::SuspiciousSymbol
                || (code.severity() == Severity::Error && code != Code::MissingTransition)
        };
        let all_codes = analysis.diagnostics().iter().map(|found| found.code);
        let mut codes: Vec<Code> = all_codes.filter(must_agree).collect();
        codes.dedup();

        Outcome {
            automaton: automaton_declaration("M", &machine, Place::default()),
            fault: language.fault.clone(),
            codes,
        }
    }

    fn has_skipped_rows(analysis: &Analysis) -> bool {
        let kind = &analysis.file().tree.statements[0].kind;
        matches!(kind, StatementKind::Automaton(tree) if !tree.skipped_rows.is_empty())
    }

    #[test]
    fn skipping_rows_changes_no_automaton_and_no_error() {
        let mut random = fastrand::Rng::with_seed(1);
        let mut skipped = 0;

        for _ in 0..3000 {
            let text = random_automaton(&mut random);
            let analyze = |rows| {
                let source = Source::new("", text.as_str());
                analyze_rows(source, &NoImports, Purpose::Using, rows)
            };
            let quick = analyze(Rows::First(3));
            let plain = analyze(Rows::All);

            assert_eq!(outcome(&quick), outcome(&plain), "{text}");
            skipped += usize::from(has_skipped_rows(&quick));
        }
        assert!(skipped > 500, "{skipped}");
    }
}
