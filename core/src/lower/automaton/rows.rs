//! Writes the rows out as moves: one for each symbol of a label and each of its targets.

use super::Reader;
use crate::lower::code_points::moves_of_equivalents;
use crate::model::{Code, Diagnostic, Site, Spelling, Written, all_but};
use fa_automata::{State, Symbol};
use fa_base::{Fix, Span};
use fa_syntax::internal::{AutomatonKind, Expr, Label, LabelKind, name_text};
use rustc_hash::FxHashSet;

/// The state that a label's moves leave, and where the label stands.
#[derive(Clone, Copy)]
struct Origin {
    source: State,
    span: Span,
    /// That of its first target.
    site: Site,
}

/// The labels whose symbols are known only once every other label has been read.
#[derive(Default)]
pub(super) struct Deferred {
    complements: Vec<Complement>,
    elses: Vec<Else>,
}

/// A `Σ`, or a class such as `[^a]`.
struct Complement {
    origin: Origin,
    excluded: Vec<Symbol>,
    targets: Vec<State>,
}

struct Else {
    origin: Origin,
    targets: Vec<State>,
}

impl Reader<'_, '_, '_> {
    /// `sources` are the rows' states.
    pub(super) fn read_rows(&mut self, sources: &[Option<State>]) -> Deferred {
        let mut deferred = Deferred::default();
        let mut targets = Vec::new();

        for ((line, row), source) in self.tree.rows().zip(sources) {
            // An unknown symbol is blamed once in each row.
            self.scope.blamed_symbols.clear();
            let source = source.unwrap_or(State::DEAD);

            for (transition_index, transition) in row.transitions.iter().enumerate() {
                targets.clear();
                for &span in &transition.targets.items {
                    targets.push(self.target_state(span));
                }

                for (label_index, label) in transition.labels.iter().enumerate() {
                    let site = Site {
                        line: line as u32,
                        transition: transition_index as u32,
                        label: label_index as u32,
                        target: 0,
                    };
                    let span = label.span;
                    let origin = Origin { source, span, site };
                    self.read_label(label, origin, &targets, &mut deferred);
                }
            }
        }
        deferred
    }

    fn read_label(
        &mut self,
        label: &Label,
        origin: Origin,
        targets: &[State],
        deferred: &mut Deferred,
    ) {
        let span = label.span;
        let complement_of = |excluded| Complement {
            origin,
            excluded,
            targets: targets.to_vec(),
        };

        match &label.kind {
            LabelKind::Symbol => {
                let name = name_text(self.scope.context.source, span);
                let symbol = self.scope.symbol(&name, span, Spelling::Name);
                self.write(origin, symbol.as_slice(), targets);
            }
            LabelKind::Epsilon => self.write(origin, &[Symbol::EPSILON], targets),
            LabelKind::Any => {
                self.scope.need_alphabet(span, "`Σ`");
                deferred.complements.push(complement_of(Vec::new()));
            }
            LabelKind::Else if self.scope.is_declared() || self.scope.is_uncertain => {
                let targets = targets.to_vec();
                deferred.elses.push(Else { origin, targets });
            }
            LabelKind::Else => {
                let message = "`else` needs an alphabet, and none is declared";
                let error = Diagnostic::new(Code::AlphabetNeeded, span, message);
                self.scope.need_declaration(error);
            }
            LabelKind::Class(class) => {
                let members = self.scope.class_members(class, span);
                if class.negated {
                    deferred.complements.push(complement_of(members));
                } else {
                    self.write(origin, &members, targets);
                }
            }
            LabelKind::Regex(regex) => self.read_regex_label(regex, origin, targets),
        }
    }

    fn read_regex_label(&mut self, regex: &Expr, origin: Origin, targets: &[State]) {
        let Origin { source, span, .. } = origin;
        if self.tree.kind != AutomatonKind::Gnfa {
            let fix = Fix::replace("Make it a `gnfa`", self.tree.keyword, "gnfa");
            let message = "only a `gnfa` may label a move with a regex";
            let error = Diagnostic::new(Code::Syntax, span, message).with_fixes([fix]);
            self.scope.error(|_| error);
            return;
        }

        // Each further target takes a copy of the term.
        let term = self.scope.whole_term(regex);
        let copies = targets.len().saturating_sub(1);
        if !self.scope.has_room(span.range().len() * copies, span) || source == State::DEAD {
            return;
        }

        for &target in targets {
            if target != State::DEAD {
                self.regex_moves.push((source, term.clone(), target));
            }
        }
    }

    /// Adds a move for each symbol and each target.
    fn write(&mut self, origin: Origin, symbols: &[Symbol], targets: &[State]) {
        let Origin { source, span, site } = origin;

        // `a -> {}` is kept too, since it takes `a` away from an `else`.
        let targets = if targets.is_empty() {
            &[State::DEAD]
        } else {
            targets
        };

        self.is_out_of_room |= !self.scope.has_room(symbols.len() * targets.len(), span);
        if source == State::DEAD || self.is_out_of_room {
            return;
        }

        for (index, &target) in targets.iter().enumerate() {
            let site_number = self.sites.len() as u32;
            self.sites.push(Site {
                target: index as u32,
                ..site
            });
            self.written.extend(symbols.iter().map(|&symbol| Written {
                source,
                symbol,
                target,
                site: site_number,
            }));
        }
    }

    /// Leaves all the moves sorted.
    pub(super) fn read_deferred(&mut self, deferred: Deferred) {
        for label in deferred.complements {
            let symbols = self.symbols_besides(&label.excluded);
            self.write(label.origin, &symbols, &label.targets);
        }
        self.sort_written();

        if !deferred.elses.is_empty() {
            self.read_elses(&deferred.elses);
        }
    }

    /// An `else` takes the symbols that no label of its state has, other `else`s aside. The moves
    /// so far must be sorted.
    fn read_elses(&mut self, elses: &[Else]) {
        let explicit_count = self.written.len();
        let with_regex = self.states_with_regex_labels();

        for Else { origin, targets } in elses {
            if with_regex.contains(&origin.source) {
                let message = "`else` has no clear meaning beside a regex label: list its symbols";
                let error = Diagnostic::new(Code::Syntax, origin.span, message);
                self.scope.context.report(error);
                self.scope.fail(message);
            }

            let taken = symbols_from(&self.written[..explicit_count], origin.source);
            let symbols = self.symbols_besides(&taken);
            self.write(*origin, &symbols, targets);
        }

        if self.written.len() > explicit_count {
            self.sort_written();
        }
    }

    fn states_with_regex_labels(&mut self) -> FxHashSet<State> {
        let source = self.scope.context.source;
        let mut states = FxHashSet::default();

        for (_, row) in self.tree.rows() {
            let transitions = row.transitions.iter();
            let mut labels = transitions.flat_map(|transition| &transition.labels);
            if labels.any(|label| matches!(label.kind, LabelKind::Regex(_))) {
                let index = self.names.find(&name_text(source, row.state));
                states.extend(index.map(State::new));
            }
        }
        states
    }

    /// The automaton's symbols but for `excluded`, which ascend.
    fn symbols_besides(&self, excluded: &[Symbol]) -> Vec<Symbol> {
        // They would not be stored, and going through a large alphabet for each label is slow.
        if self.is_out_of_room {
            return Vec::new();
        }
        all_but(excluded, self.scope.width()).collect()
    }

    /// Lets a `dfa`'s move on `K` serve for the Kelvin sign too, and so on.
    pub(super) fn add_moves_of_equivalents(&mut self) {
        if self.tree.kind != AutomatonKind::Dfa || self.scope.alphabet.has_ranges() {
            return;
        }

        let shared = moves_of_equivalents(self.scope.symbols(), &self.written, self.state_count());
        if !shared.is_empty() {
            self.written.extend(shared);
            self.sort_written();
        }
    }

    /// By source and symbol, and then in the order of the text.
    fn sort_written(&mut self) {
        // A table that is written out in order needs no look at its sites.
        let cell = |written: &Written| (written.source, written.symbol);
        if self.written.is_sorted_by(|a, b| cell(a) < cell(b)) {
            return;
        }

        self.written.sort_by_key(|written| {
            let site = self.sites[written.site as usize];
            let place = [site.line, site.transition, site.label, site.target];
            (cell(written), place)
        });
    }
}

/// The symbols of one state's moves, among `written`, which are sorted.
fn symbols_from(written: &[Written], source: State) -> Vec<Symbol> {
    let first = written.partition_point(|written| written.source < source);
    written[first..]
        .iter()
        .take_while(|written| written.source == source)
        .map(|written| written.symbol)
        .collect()
}
